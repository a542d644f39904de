"""The closures for signs, logic, functions and calls, each made from the closures of its parts."""

from collections.abc import Sequence

from workbench.languages.cherry.values import Code, Frame, Function, Value, kind_of
from workbench.languages.numbers import NUMBERS
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call, wrong_count
from workbench.source.text import Place
from workbench.source.wording import quoted


def constant(value: Value) -> Code:
    return lambda _: value


def list_of(items: Sequence[Code]) -> Code:
    return lambda frame: [item(frame) for item in items]


def unary(symbol: str, operand: Code, place: Place) -> Code:
    if symbol == "NOT":
        return lambda frame: 0 if operand(frame) else 1
    sign = -1 if symbol == "-" else 1

    def signed(frame: Frame) -> Value:
        value = operand(frame)
        if type(value) not in NUMBERS:
            raise Failure(f"the sign `{symbol}` needs a number, not {kind_of(value)}", place)
        return sign * value

    return signed


def logical(symbol: str, left: Code, right: Code) -> Code:
    if symbol == "AND":
        return lambda frame: right(frame) if left(frame) else 0
    return lambda frame: left(frame) or right(frame)


def function(name: str | None, parameters: Sequence[str], body: Code, variables: int) -> Code:
    title = name or "<anonymous>"
    text, unset = f"<function {title}>", [None] * variables
    return lambda frame: Function(title, parameters, body, [*unset, frame], text)


def call(callee: Code, arguments: Sequence[Code], place: Place) -> Code:
    given = len(arguments)

    def run(frame: Frame) -> Value:
        called = callee(frame)
        inner = []
        for argument in arguments:
            inner.append(argument(frame))  # A comprehension would cost a call of its own.
        if type(called) is not Function or called.arity != given:
            raise _bad_call(called, given, place)
        inner += called.rest_of_frame
        try:
            return called.body(inner)
        except CALL_FAILURES as error:
            raise failed_call(error, called.name, place) from None

    return run


def _bad_call(called: Value, given: int, place: Place) -> Failure:
    if type(called) is not Function:
        hint = "An element is written `list / index`." if type(called) is list else ""
        return Failure(f"only a function can be called, and this is {kind_of(called)}", place, hint)
    hint = f"Its form is {quoted(called.name + '(' + ', '.join(called.parameters) + ')')}."
    return wrong_count(called.name, called.arity, given, place, hint)
