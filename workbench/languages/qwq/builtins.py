"""The string operations, and `print`."""

from collections.abc import Callable

from workbench.languages.host import Host
from workbench.languages.qwq.conversions import applied
from workbench.languages.qwq.types import INT, STRING, VOID, Code, Frame, Typed
from workbench.languages.qwq.values import formatter
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import counted

RAISED = {code: code - 32 for code in range(ord("a"), ord("z") + 1)}
LOWERED = {upper: lower for lower, upper in RAISED.items()}


def _title(text: str) -> str:
    return " ".join([word[:1].translate(RAISED) + word[1:] for word in text.split(" ")])


OPERATIONS: dict[str, Callable[[str], str]] = {
    "reverse": lambda text: text[::-1],
    "title": _title,
    "uppercase": lambda text: text.translate(RAISED),
    "lowercase": lambda text: text.translate(LOWERED),
}


def string_operation(name: str, operand: Typed, arguments: list[Typed], place: Place) -> Typed:
    if operand.type is not STRING:
        raise Failure(f"`.{name}` needs a `string`, not {operand.type}", place)
    if name in OPERATIONS:
        return applied(OPERATIONS[name], operand, STRING, place)
    whole = operand.code
    first, last = [bound.require(INT, "a bound of `substr`").code for bound in arguments]

    def substring(frame: Frame) -> object:
        text, start, stop = whole(frame), first(frame), last(frame)
        if not 0 <= start <= len(text):
            size = counted(len(text), "character")
            raise Failure(f"`substr` cannot start at {start} in a string of {size}", place)
        return text[start : max(start, stop)]

    return Typed(STRING, substring, place)


def printing(value: Typed, host: Host, place: Place) -> Code:
    code, show = value.code, formatter(value.type)
    if value.type is VOID:
        raise Failure("there is nothing to print", place, "A function without `->` has no result.")

    def write(frame: Frame) -> None:
        result = code(frame)
        if show is None:
            raise Failure(f"{value.type} cannot be printed", place, "Print an object's fields.")
        host.write(show(result) + "\n")

    return write
