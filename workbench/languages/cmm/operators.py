"""What the built-in operators mean, for the running program and for constant folding alike."""

import math
import operator

from workbench.languages.cmm.values import Value, describe, text_of, wrapped
from workbench.languages.numbers import (
    ARITHMETIC,
    COMPARISONS,
    NUMBERS,
    Operation,
    division_by_zero,
    quotient,
    real_quotient,
    remainder,
)
from workbench.languages.runtime import Failure, check_size
from workbench.source.text import Place


def _fmod(a: float, b: float) -> float:
    return math.fmod(a, b) if b and math.isfinite(a) else math.nan


ON_DOUBLES: dict[str, Operation] = {**ARITHMETIC, **COMPARISONS, "/": real_quotient, "%": _fmod}
ON_INTS: dict[str, Operation] = {
    **ARITHMETIC,
    **COMPARISONS,
    "/": quotient,
    "%": remainder,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": lambda a, b: a << (b & 31),
    ">>": lambda a, b: a >> (b & 31),
}
"""Before wrapping."""


def apply_binary(symbol: str, place: Place, a: Value, b: Value) -> Value:
    left, right = type(a), type(b)
    if left is int and right is int:
        if b == 0 and symbol in ("/", "%"):
            raise division_by_zero().at(place)
        result = ON_INTS[symbol](a, b)
        return result if symbol in COMPARISONS else wrapped(result)
    if left in NUMBERS and right in NUMBERS and symbol in ON_DOUBLES:
        return ON_DOUBLES[symbol](a, b)
    if symbol == "+" and (left is str or right is str):
        return _joined(a, b, place)
    if symbol in COMPARISONS and left is right and left in (str, bool):
        # The order of code points is the order of their UTF-8 bytes.
        return COMPARISONS[symbol](a, b)
    message = f"`{symbol}` cannot be applied to {describe(a)} and {describe(b)}"
    raise Failure(message, place, f"It needs {_needs(symbol)}.")


def _joined(a: Value, b: Value, place: Place) -> str:
    try:
        left, right = text_of(a), text_of(b)
    except Failure as failure:
        raise failure.at(place) from None
    check_size(len(left) + len(right), place)
    return left + right


def _needs(symbol: str) -> str:
    if symbol in COMPARISONS:
        return "two numbers, two strings or two bools"
    if symbol == "+":
        return "two numbers, or a string on either side"
    return "two numbers" if symbol in ON_DOUBLES else "two ints"


def apply_unary(symbol: str, value: Value, place: Place) -> Value:
    if symbol == "!":
        return not value
    if type(value) is int:
        return ~value if symbol == "~" else wrapped(-value) if symbol == "-" else value
    if type(value) is float and symbol != "~":
        return -value if symbol == "-" else value
    needed = "an int" if symbol == "~" else "a number"
    raise Failure(f"`{symbol}` needs {needed}, not {describe(value)}", place)
