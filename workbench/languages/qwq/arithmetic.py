"""The operations on numbers that differ from Python's. The caller gives a failure its place."""

import math

from workbench.languages.numbers import division_by_zero, too_many_bits
from workbench.languages.runtime import Failure

MAX_BITS = 100_000
SURROGATES = range(0xD800, 0xE000)


def _check_divisor(divisor: float) -> None:
    if divisor == 0:
        raise division_by_zero()


def floor_quotient(left: float, right: float) -> int:
    _check_divisor(right)
    return truncated(left // right)


def power(base: int, exponent: int) -> int:
    if exponent < 0:
        _check_divisor(base)
        return int(base ** (exponent % 2)) if abs(base) == 1 else 0
    if (abs(base).bit_length() - 1) * exponent > MAX_BITS:
        raise too_many_bits(MAX_BITS)
    return int(base**exponent)


def real_remainder(left: float, right: float) -> int:
    _check_divisor(right)
    return truncated(math.fmod(left, right) if math.isfinite(left) else math.nan)


def truncated(number: float) -> int:
    try:
        return int(number)
    except (OverflowError, ValueError):
        raise Failure(f"{number} has no value as an `int`") from None


def real(number: int) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def character(number: float) -> int:
    code = truncated(number)
    if not 0 <= code <= 0x10FFFF or code in SURROGATES:
        raise Failure(f"no character has the code {real(code):.15g}")
    return code
