"""The operators. Static types choose the operation, and the operands' shapes choose the closure."""

import operator
from typing import Any

from workbench.languages.numbers import (
    ARITHMETIC,
    COMPARISONS,
    Operation,
    quotient,
    real_power,
    real_quotient,
    remainder,
    too_many_bits,
)
from workbench.languages.qwq import arithmetic
from workbench.languages.qwq.conversions import check_length, converted, may_match
from workbench.languages.qwq.definitions import ClassType
from workbench.languages.qwq.types import (
    BOOL,
    DOUBLE,
    INT,
    NULL_TYPE,
    NUMBERS,
    STRING,
    ArrayType,
    Code,
    Frame,
    Type,
    Typed,
    constant,
)
from workbench.languages.qwq.values import flattened
from workbench.languages.runtime import Failure, check_size
from workbench.source.text import Place

IDENTITIES: dict[str, Operation] = {"==": operator.is_, "!=": operator.is_not}
ON_BOOLS: dict[str, Operation] = {"&&": operator.and_, "||": operator.or_, **IDENTITIES}
FALLIBLE: dict[tuple[str, Type], tuple[Operation, Type]] = {
    ("/", INT): (quotient, INT),
    ("//", INT): (arithmetic.floor_quotient, INT),
    ("%", INT): (remainder, INT),
    ("**", INT): (arithmetic.power, INT),
    ("/", DOUBLE): (real_quotient, DOUBLE),
    ("//", DOUBLE): (arithmetic.floor_quotient, INT),
    ("%", DOUBLE): (arithmetic.real_remainder, INT),
    ("**", DOUBLE): (real_power, DOUBLE),
}


def unary(symbol: str, operand: Typed, place: Place) -> Typed:
    code = operand.code
    if symbol == "!":
        operand.require(BOOL, "the operand of `!`")
        return Typed(BOOL, lambda frame: not code(frame), place)
    if operand.type not in NUMBERS:
        raise Failure(f"`{symbol}` needs a number, not {operand.type}", place)
    kind = DOUBLE if operand.type is DOUBLE else INT
    if symbol == "+":
        return Typed(kind, code, place)
    if operand.constant is not None:
        return constant(kind, -operand.constant, place)
    return Typed(kind, lambda frame: -code(frame), place)


def binary(symbol: str, left: Typed, right: Typed, place: Place) -> Typed:
    one, other = left.type, right.type
    if one in NUMBERS and other in NUMBERS and symbol not in ("&&", "||"):
        return _numeric(symbol, left, right, place)
    if one is other is BOOL and symbol in ON_BOOLS:
        return Typed(BOOL, _direct(ON_BOOLS[symbol], left, right), place)
    if one is other is STRING and symbol in COMPARISONS:
        return Typed(BOOL, _direct(COMPARISONS[symbol], left, right), place)
    if one is other is STRING and symbol == "+":
        return Typed(STRING, _located(_joined, left, right, place), place)
    if symbol in IDENTITIES:
        if _is_reference(one) and _is_reference(other):
            return Typed(BOOL, _direct(IDENTITIES[symbol], left, right), place)
        if isinstance(one, ArrayType) and isinstance(other, ArrayType) and may_match(one, other):
            # The copy keeps the left value from what evaluating the right side does to it.
            compare = _array_comparison(one, symbol == "==")
            return Typed(BOOL, _located(compare, converted(left, one), right, place), place)
    hint = "`+` joins two strings only." if symbol == "+" and STRING in (one, other) else ""
    raise Failure(f"`{symbol}` does not apply to {one} and {other}", place, hint)


def _is_reference(kind: Type) -> bool:
    return kind is NULL_TYPE or isinstance(kind, ClassType)


def _numeric(symbol: str, left: Typed, right: Typed, place: Place) -> Typed:
    kind = DOUBLE if DOUBLE in (left.type, right.type) else INT
    if kind is DOUBLE:
        left, right = converted(left, DOUBLE), converted(right, DOUBLE)
    if symbol in COMPARISONS:
        return Typed(BOOL, _direct(COMPARISONS[symbol], left, right), place)
    if kind is INT and symbol == "*" and left.constant is None and right.constant is None:
        return Typed(INT, _bounded_product(left.code, right.code, place), place)
    if symbol in ("+", "-") and left.slot is not None and (right.constant or 0) > 0:
        slot, change = left.slot, right.constant if symbol == "+" else -right.constant
        return Typed(kind, lambda frame: frame[slot] + change, place)
    if symbol in ARITHMETIC:
        return Typed(kind, _direct(ARITHMETIC[symbol], left, right), place)
    if kind is INT and symbol in ("/", "%") and (right.constant or 0) > 0:
        return Typed(INT, _by_positive_constant(symbol, left.code, right.constant), place)
    operation, result = FALLIBLE[symbol, kind]
    return Typed(result, _located(operation, left, right, place), place)


def _direct(operation: Operation, left: Typed, right: Typed) -> Code:
    """For an operation that cannot fail. A variable or constant is read without a call."""
    first, second, known = left.code, right.code, right.constant
    slot, other_slot = left.slot, right.slot
    if slot is not None and known is not None:
        return lambda frame: operation(frame[slot], known)
    if slot is not None and other_slot is not None:
        return lambda frame: operation(frame[slot], frame[other_slot])
    if slot is not None:
        return lambda frame: operation(frame[slot], second(frame))
    if known is not None:
        return lambda frame: operation(first(frame), known)
    return lambda frame: operation(first(frame), second(frame))


def _located(operation: Operation, left: Typed, right: Typed, place: Place) -> Code:
    first, second = left.code, right.code

    def operate(frame: Frame) -> Any:
        one, other = first(frame), second(frame)
        try:
            return operation(one, other)
        except Failure as failure:
            raise failure.at(place) from None

    return operate


def _bounded_product(first: Code, second: Code, place: Place) -> Code:
    """Repeated squaring would otherwise fill the memory within a few dozen steps."""
    most = arithmetic.MAX_BITS

    def multiply(frame: Frame) -> Any:
        product = first(frame) * second(frame)
        if product.bit_length() > most:
            raise too_many_bits(most).at(place)
        return product

    return multiply


def _by_positive_constant(symbol: str, dividend: Code, divisor: int) -> Code:
    if symbol == "%":
        return lambda frame: n % divisor if (n := dividend(frame)) >= 0 else -(-n % divisor)
    return lambda frame: n // divisor if (n := dividend(frame)) >= 0 else -(-n // divisor)


def _joined(one: str, other: str) -> str:
    check_size(len(one) + len(other))
    return one + other


def _array_comparison(kind: ArrayType, when_equal: bool) -> Operation:
    same = operator.is_ if _is_reference(kind.scalar) else operator.eq

    def compare(one: list[Any], other: list[Any]) -> bool:
        check_length(other, len(one))
        pairs = map(same, flattened(one, kind.dimensions), flattened(other, kind.dimensions))
        return all(pairs) == when_equal

    return compare
