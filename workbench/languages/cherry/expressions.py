"""The closures for operators and calls, each made from the closures of its parts."""

from collections.abc import Sequence

from workbench.languages.cherry.operators import INTEGER_SHORTCUTS, OPERATORS, as_failure
from workbench.languages.cherry.values import NUMBERS, Code, Frame, Function, Value, kind_of
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call
from workbench.source.text import Place
from workbench.source.wording import counted, quoted

OPERATOR_FAILURES = (Failure, ArithmeticError)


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


def binary(symbol: str, left: Code, right: Code, place: Place) -> Code:
    if symbol == "AND":
        return lambda frame: right(frame) if left(frame) else 0
    if symbol == "OR":
        return lambda frame: left(frame) or right(frame)
    operate, shortcut = OPERATORS[symbol], INTEGER_SHORTCUTS.get(symbol)

    def run(frame: Frame) -> Value:
        one, other = left(frame), right(frame)
        if shortcut and type(one) is int and type(other) is int:
            return +shortcut(one, other)  # The sign makes 1 or 0 of a bool.
        try:
            return operate(one, other)
        except OPERATOR_FAILURES as error:
            raise as_failure(error).at(place) from None

    return run


def binary_with_integer(symbol: str, left: Code, integer: int, place: Place) -> Code:
    """Most operations are like `n - 1`, where a call and a check can be spared."""
    operate, shortcut = OPERATORS[symbol], INTEGER_SHORTCUTS[symbol]

    def run(frame: Frame) -> Value:
        one = left(frame)
        if type(one) is int:
            return +shortcut(one, integer)
        try:
            return operate(one, integer)
        except OPERATOR_FAILURES as error:
            raise as_failure(error).at(place) from None

    return run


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
        if type(called) is not Function or len(called.parameters) != given:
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
    wanted = counted(len(called.parameters), "argument")
    hint = f"Its form is {quoted(called.name + '(' + ', '.join(called.parameters) + ')')}."
    return Failure(f"{quoted(called.name)} takes {wanted}, not {given}", place, hint)
