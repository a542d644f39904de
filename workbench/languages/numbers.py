"""The arithmetic that several languages define in the same way."""

import math
import operator
from collections.abc import Callable
from typing import Any

from workbench.languages.runtime import Failure

Operation = Callable[[Any, Any], Any]

NUMBERS = (int, float)
ARITHMETIC: dict[str, Operation] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
"""Without division, on which the languages differ."""
COMPARISONS: dict[str, Operation] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def division_by_zero() -> Failure:
    return Failure("division by zero")


def too_many_bits(limit: int) -> Failure:
    return Failure(f"the result is larger than the limit of {limit:,} bits")


def quotient(left: int, right: int) -> int:
    """Rounded toward zero as in C, where Python rounds down."""
    if not right:
        raise division_by_zero()
    return left // right if (left < 0) is (right < 0) else -(-left // right)


def remainder(left: int, right: int) -> int:
    """What `quotient` leaves, so it has the sign of `left`."""
    if not right:
        raise division_by_zero()
    return left % abs(right) if left >= 0 else -(-left % abs(right))


def real_quotient(left: float, right: float) -> float:
    """As in C, dividing by zero gives `inf` or `nan`."""
    return left / right if right else left * math.copysign(math.inf, right)


def real_power(base: float, exponent: float) -> float:
    """As C's `pow`, which gives `inf` or `nan` where Python raises an error."""
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf
