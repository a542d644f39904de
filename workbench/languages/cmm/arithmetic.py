"""Closures for the built-in binary operators.

Each tries the common case, two ints whose result needs no wrapping, and leaves the rest to
`apply_binary`. An operand that is a constant or a slot of the frame is read without a call.
"""

import operator
from typing import NamedTuple

from workbench.languages.cmm.operators import ON_INTS, apply_binary
from workbench.languages.cmm.scopes import Code, Frame
from workbench.languages.cmm.values import LARGEST, SMALLEST, Value
from workbench.source.text import Place

DIVISIONS = {"/": operator.floordiv, "%": operator.mod}
"""Python's division agrees with C's as long as neither side is negative."""


class Operand(NamedTuple):
    code: Code
    slot: int | None
    constant: int | None


def operation(symbol: str, left: Operand, right: Operand, place: Place) -> Code:
    if symbol in DIVISIONS:
        return _division(symbol, left.code, right.code, place)
    if left.slot is not None and right.constant is not None:
        return _slot_with_constant(symbol, left.slot, right.constant, place)
    if left.slot is not None and right.slot is not None:
        return _slot_with_slot(symbol, left.slot, right.slot, place)
    if right.slot is not None:
        return _any_with_slot(symbol, left.code, right.slot, place)
    return _any_with_any(symbol, left.code, right.code, place)


def _division(symbol: str, left: Code, right: Code, place: Place) -> Code:
    divide = DIVISIONS[symbol]

    def run(frame: Frame) -> Value:
        a, b = left(frame), right(frame)
        if type(a) is int and type(b) is int and a >= 0 and b > 0:
            return divide(a, b)
        return apply_binary(symbol, a, b, place)

    return run


def _slot_with_constant(symbol: str, slot: int, b: int, place: Place) -> Code:
    on_ints = ON_INTS[symbol]

    def run(frame: Frame) -> Value:
        a = frame[slot]
        if type(a) is int and SMALLEST <= (result := on_ints(a, b)) <= LARGEST:
            return result
        return apply_binary(symbol, a, b, place)

    return run


def _slot_with_slot(symbol: str, left: int, right: int, place: Place) -> Code:
    on_ints = ON_INTS[symbol]

    def run(frame: Frame) -> Value:
        a, b = frame[left], frame[right]
        if type(a) is int and type(b) is int and SMALLEST <= (result := on_ints(a, b)) <= LARGEST:
            return result
        return apply_binary(symbol, a, b, place)

    return run


def _any_with_slot(symbol: str, left: Code, right: int, place: Place) -> Code:
    on_ints = ON_INTS[symbol]

    def run(frame: Frame) -> Value:
        a, b = left(frame), frame[right]
        if type(a) is int and type(b) is int and SMALLEST <= (result := on_ints(a, b)) <= LARGEST:
            return result
        return apply_binary(symbol, a, b, place)

    return run


def _any_with_any(symbol: str, left: Code, right: Code, place: Place) -> Code:
    on_ints = ON_INTS[symbol]

    def run(frame: Frame) -> Value:
        a, b = left(frame), right(frame)
        if type(a) is int and type(b) is int and SMALLEST <= (result := on_ints(a, b)) <= LARGEST:
            return result
        return apply_binary(symbol, a, b, place)

    return run
