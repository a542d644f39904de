"""Operations on values of which at least one is a formula.

Simplifying after each `+` would make a sum of n terms cost n*n steps. A run of `+` and `-`, or
of `*` and `/`, is therefore noted as a chain, and simplified once, when its result is needed.
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from workbench.languages.bef import values
from workbench.languages.bef.formulas.model import Formula, Simplified
from workbench.languages.bef.formulas.simplify import Operand, Simplifier

LONGEST_FORMULA = 5_000_000
# A chain with text this short is cheap to simplify, so its errors need not wait.
SHORT_CHAIN = 100

Value: TypeAlias = "float | Formula | Chain"


class Chain:
    """`left` joined with `right`, or with its inverse if `sign` is -1, not yet simplified."""

    __slots__ = ("is_sum", "left", "result", "right", "sign", "size")

    def __init__(self, is_sum: bool, left: Value, right: Value, sign: float) -> None:
        self.is_sum = is_sum
        self.left = left
        self.right = right
        self.sign = sign
        self.size: int = _size(left) + 1 + _size(right)
        self.result: Simplified | None = None

    def operands(self) -> Iterator[Operand]:
        waiting: list[tuple[Value, float]] = [(self, 1.0)]
        while waiting:
            value, sign = waiting.pop()
            if not isinstance(value, Chain):
                yield value, sign
            elif value.result is not None:
                yield value.result, sign
            else:
                waiting += [(value.right, sign * value.sign), (value.left, sign)]


class Algebra:
    def __init__(self, extended: bool) -> None:
        self._rules = Simplifier(extended)

    def variable(self, name: str) -> Value:
        return self._rules.variable(name)

    def negate(self, value: Value) -> Value:
        if isinstance(value, Chain) and value.is_sum and value.size > SHORT_CHAIN:
            return self.operate("-", 0.0, value)
        return self.operate("*", -1.0, value)

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        is_sum = operator in "+-"
        neutral = 0 if is_sum else 1
        if right == neutral:
            return left
        if left == neutral and operator in "+*":
            return right
        left, right = self._linkable(left, operator), self._linkable(right, operator)
        if isinstance(left, Chain) and isinstance(right, Chain):
            # With one chain in each link, shared chains cannot multiply the work.
            if left.size < right.size:
                left = self._simplified(left)
            else:
                right = self._simplified(right)
        if isinstance(left, float) and isinstance(right, float):
            return values.operate(operator, left, right)
        if operator == "^":
            return _within_limit(self._rules.power(self._simplified(left), self._simplified(right)))
        if operator == "/" and isinstance(right, float):
            values.check_divisor(right)
        if not is_sum and (left == 0 or right == 0):
            return 0.0
        chain = Chain(is_sum, left, right, -1.0 if operator in "-/" else 1.0)
        return self._simplified(chain) if chain.size > 2 * LONGEST_FORMULA else chain

    def call(self, function: str, arguments: Sequence[Value]) -> Value:
        simplified = [self.finished(argument) for argument in arguments]
        numbers = [argument for argument in simplified if isinstance(argument, float)]
        if len(numbers) == len(simplified):
            return values.call(function, numbers)
        return _within_limit(self._rules.call(function, simplified))

    def stored(self, value: Value) -> Value:
        """What a variable keeps. A long chain stays open, for the next statement to extend."""
        return self._simplified(value) if _size(value) <= SHORT_CHAIN else value

    def finished(self, value: Value) -> Simplified:
        return self._rules.finished(self._simplified(value))

    def _linkable(self, value: Value, operator: str) -> Value:
        """`value` itself if it is a chain that `operator` continues, else its result."""
        if isinstance(value, Chain) and value.result is None:
            continued = "+-" if value.is_sum else "*/"
            if operator in continued:
                return value
        return self._simplified(value)

    def _simplified(self, value: Value) -> Simplified:
        if not isinstance(value, Chain):
            return value
        if value.result is None:
            collect = self._rules.sum if value.is_sum else self._rules.product
            value.result = _within_limit(collect(value.operands()))
            value.left = value.right = 0.0  # lets the links go
        return value.result


def _size(value: Value) -> int:
    if isinstance(value, float):
        return 1
    return value.size if isinstance(value, Chain) else value.text.size


def _within_limit(value: Simplified) -> Simplified:
    if _size(value) > LONGEST_FORMULA:
        raise values.EvaluationError(
            f"the formula grows past the limit of {LONGEST_FORMULA:,} characters",
            "Give its variables values before this statement, so that it is a number.",
        )
    return value
