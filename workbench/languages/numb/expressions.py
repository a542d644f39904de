"""The code of expressions, made from the code of their parts. Integers take the shortest path."""

from workbench.languages.numb.operators import ON_INTEGERS, UNARY_OPERATIONS, binary_operation
from workbench.languages.numb.values import UNSET, Code, Frame, Function, Value
from workbench.languages.numbers import Operation
from workbench.languages.runtime import Failure
from workbench.source.text import Place


def constant_code(value: Value) -> Code:
    return lambda _: value


def list_code(items: list[Code]) -> Code:
    return lambda frame: [item(frame) for item in items]


def dict_code(entries: list[tuple[str, Code]]) -> Code:
    return lambda frame: {key: value(frame) for key, value in entries}


def function_code(arity: int, let_count: int, body: Code) -> Code:
    unset_slots = [UNSET] * let_count
    return lambda frame: Function(arity, body, frame, unset_slots)


def unary_code(symbol: str, operand: Code, place: Place) -> Code:
    operate = UNARY_OPERATIONS[symbol]

    def unary(frame: Frame) -> Value:
        value = operand(frame)
        try:
            return operate(value)
        except Failure as failure:
            raise failure.at(place) from None

    return unary


def binary_code(symbol: str, left: Code, right: Code, place: Place) -> Code:
    operate = binary_operation(symbol)
    return operation_code(operate, ON_INTEGERS.get(symbol, operate), left, right, place)


def operation_code(
    operate: Operation, on_integers: Operation, left: Code, right: Code, place: Place
) -> Code:
    def binary(frame: Frame) -> Value:
        first, second = left(frame), right(frame)
        try:
            if type(first) is int and type(second) is int:
                return on_integers(first, second)
            return operate(first, second)
        except Failure as failure:
            raise failure.at(place) from None

    return binary


def binary_with_integer_code(symbol: str, left: Code, number: int, place: Place) -> Code:
    """For the likes of `n - 1`."""
    operate = binary_operation(symbol)
    on_integers = ON_INTEGERS.get(symbol, operate)

    def binary(frame: Frame) -> Value:
        first = left(frame)
        try:
            return on_integers(first, number) if type(first) is int else operate(first, number)
        except Failure as failure:
            raise failure.at(place) from None

    return binary
