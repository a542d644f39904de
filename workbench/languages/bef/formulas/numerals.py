"""The numbers inside a formula: arithmetic that forgives rounding, and their spelling."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from workbench.languages.bef.values import finite

ROUNDING = 1e-15
LARGEST_DENOMINATOR = 10_000


def snapped(number: float) -> float:
    """Undo the rounding that would keep x/49*49 from being x."""
    whole = float(round(finite(number)))
    return whole if abs(number - whole) <= ROUNDING * min(abs(number), 1e9) else number


def total(first: float, second: float) -> float:
    """A sum in which 0.1+0.2 and -0.3 cancel."""
    result = first + second
    if abs(result) <= ROUNDING * abs(first) and not first.is_integer():
        return 0.0
    return snapped(result)


@lru_cache(maxsize=1024)
def numeral(magnitude: float) -> str:
    """An integer in full, any other number to six significant digits; never an exponent."""
    if not magnitude.is_integer():
        is_whole = float(f"{magnitude:.15g}").is_integer()
        return str(round(magnitude)) if is_whole else _rounded(magnitude, 6)
    # The float for 10^23 is 100000000000000008388608, whose last digits are noise.
    short = _rounded(magnitude, 12)
    if magnitude > 2**53 and math.isclose(float(short), magnitude, rel_tol=ROUNDING):
        return short
    return str(int(magnitude))


def _rounded(magnitude: float, digits: int) -> str:
    return format(Decimal(f"{magnitude:.{digits}g}"), "f")


@lru_cache(maxsize=1024)
def ratios(magnitude: float) -> tuple[tuple[str, str], ...]:
    """The ways to write a coefficient as a multiplier and a divisor: 0.5*x or x/2."""
    found = [(numeral(magnitude), "1")]
    if magnitude.is_integer() or math.isinf(1 / magnitude):
        return tuple(found)
    fraction = Fraction(magnitude).limit_denominator(LARGEST_DENOMINATOR)
    for above, below in (
        (str(fraction.numerator), str(fraction.denominator)),
        ("1", numeral(1 / magnitude)),
    ):
        if math.isclose(float(above) / float(below), magnitude, rel_tol=10 * ROUNDING):
            found.append((above, below))
    return tuple(found)
