"""Arithmetic on real numbers. Every result is finite, or an `EvaluationError` says why not."""

import math
from collections.abc import Callable, Sequence

CONSTANTS = {"PI": math.pi, "E": math.e}

QUARTER_TURN = math.pi / 2
# Beyond this, floats lie too far apart to tell a multiple of PI/2 from its neighbours.
LARGEST_EXACT_ANGLE = 1e11
ANGLE_ROUNDING = 5e-14
# The value at 0, 1, 2 and 3 quarter turns; None at a pole.
AT_QUARTER_TURNS: dict[str, tuple[float | None, ...]] = {
    "sin": (0.0, 1.0, 0.0, -1.0),
    "cos": (1.0, 0.0, -1.0, 0.0),
    "tg": (0.0, None, 0.0, None),
    "ctg": (None, 0.0, None, 0.0),
}
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tg": math.tan,
    "ctg": lambda angle: 1 / math.tan(angle),
    "log": math.log2,
    "lg": math.log10,
    "ln": math.log,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctg": math.atan,
    "arcctg": lambda x: math.atan2(1, x),
}


class EvaluationError(Exception):
    """An operation has no result. The evaluator adds the place."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.hint = hint


def shown(value: float) -> str:
    return f"{value:g}" if value else "0"


def finite(value: float) -> float:
    if math.isinf(value):
        raise EvaluationError("overflow: the number is too large", "The largest is about 1.8e+308.")
    return value


def operate(operator: str, left: float, right: float) -> float:
    if operator == "+":
        return finite(left + right)
    if operator == "-":
        return finite(left - right)
    if operator == "*":
        return finite(left * right)
    if operator == "/":
        check_divisor(right)
        return finite(left / right)
    return power(left, right)


def check_divisor(divisor: float) -> None:
    if divisor == 0:
        raise EvaluationError("division by zero")


def power(base: float, exponent: float) -> float:
    if base == 0 and exponent < 0:
        raise EvaluationError(f"division by zero: 0 is raised to the power {shown(exponent)}")
    if base < 0 and not exponent.is_integer():
        raise EvaluationError(
            f"({shown(base)})^{_exactly(exponent)} has no real value",
            "A negative base needs a whole exponent.",
        )
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return finite(math.inf)


def call(function: str, arguments: Sequence[float]) -> float:
    if len(arguments) == 2:
        return _logarithm(*arguments)
    (argument,) = arguments
    if function in AT_QUARTER_TURNS and (turns := _quarter_turns(argument)) is not None:
        exact = AT_QUARTER_TURNS[function][turns % 4]
        if exact is None:
            poles = "odd multiples of PI/2" if function == "tg" else "multiples of PI"
            raise EvaluationError(
                f"{function}({shown(argument)}) is undefined",
                f"{function} has no value at {poles}.",
            )
        return exact
    if function in ("log", "lg", "ln"):
        check_logarithm_argument(function, argument)
    if function in ("arcsin", "arccos") and abs(argument) > 1:
        raise EvaluationError(
            f"{function} needs an argument from -1 to 1, not {_exactly(argument)}"
        )
    return finite(FUNCTIONS[function](argument))


def _logarithm(base: float, argument: float) -> float:
    check_logarithm_base(base)
    check_logarithm_argument("log", argument)
    result = math.log(argument) / math.log(base)
    # The quotient for log(10,1000) falls just short of 3.
    whole = float(round(result))
    try:
        return whole if base**whole == argument else result
    except OverflowError:
        return result


def check_logarithm_base(base: float) -> None:
    if base <= 0 or base == 1:
        raise EvaluationError(
            f"log needs a positive base other than 1, not {shown(base)}",
            "In log(a,b) the base is a.",
        )


def check_logarithm_argument(function: str, argument: float) -> None:
    if argument <= 0:
        raise EvaluationError(f"{function} needs a positive argument, not {shown(argument)}")


def _quarter_turns(angle: float) -> int | None:
    """The k for which `angle` is k*PI/2 up to rounding. Tiny and whole angles are as written."""
    if angle == 0:
        return 0
    if abs(angle) > LARGEST_EXACT_ANGLE or angle.is_integer():
        return None
    turns = round(angle / QUARTER_TURN)
    tolerance = max(ANGLE_ROUNDING, 4 * math.ulp(angle))
    return turns if turns and abs(angle - turns * QUARTER_TURN) <= tolerance else None


def _exactly(value: float) -> str:
    """All the digits, where six would hide what is wrong by showing a whole number."""
    rounded = float(shown(value))
    return repr(value) if rounded != value and rounded.is_integer() else shown(value)
