"""The manual's translation scheme: every expression gets a `val`, or failing that a `code`."""

from typing import TYPE_CHECKING, NamedTuple

from workbench.languages.bef import values
from workbench.languages.bef.nodes import (
    Assign,
    Binary,
    Call,
    Constant,
    Expression,
    Number,
    Statement,
    Unary,
    Variable,
)
from workbench.source.diagnostics import ProgramError
from workbench.source.text import Source

if TYPE_CHECKING:
    from workbench.languages.bef.formulas.algebra import Algebra, Value


class Attributes(NamedTuple):
    """`val` is None where the manual has NOT EXIST. `code` is what `?` would print."""

    val: float | None
    code: str


class Evaluator:
    """The variables of one run. `source` is the text that the nodes' offsets point into."""

    def __init__(self, source: Source, extended: bool = False) -> None:
        self.source = source
        self._extended = extended
        self._variables: dict[str, Value] = {}
        self._loaded_algebra: Algebra | None = None

    def execute(self, statement: Statement) -> str | None:
        """Run one statement, and return the line that it prints, if any."""
        value = self._evaluate(statement.value)
        try:
            if not isinstance(statement, Assign):
                return self._attributes(value).code
            if not isinstance(value, float):
                value = self._algebra.stored(value)
        except values.EvaluationError as error:
            raise self._located(error, statement) from None
        self._variables[statement.target.name] = value
        return None

    def attributes(self, expression: Expression) -> Attributes:
        """The attributes of `expression` with the variables as they are now."""
        try:
            return self._attributes(self._evaluate(expression))
        except values.EvaluationError as error:
            raise self._located(error, expression) from None

    @property
    def _algebra(self) -> "Algebra":
        # A program of numbers alone starts faster without the formula modules.
        if self._loaded_algebra is None:
            from workbench.languages.bef.formulas.algebra import Algebra

            self._loaded_algebra = Algebra(self._extended)
        return self._loaded_algebra

    def _attributes(self, value: "Value") -> Attributes:
        if not isinstance(value, float):
            value = self._algebra.finished(value)
        if isinstance(value, float):
            return Attributes(value, values.shown(value))
        return Attributes(None, str(value))

    def _evaluate(self, expression: Expression) -> "Value":
        stack: list[Value] = []
        for node in _operands_first(expression):
            try:
                stack.append(self._apply(node, stack))
            except values.EvaluationError as error:
                raise self._located(error, node) from None
        return stack[0]

    def _apply(self, node: Expression, stack: list["Value"]) -> "Value":
        """The value of `node`, whose operands are taken off the stack."""
        if isinstance(node, Binary):
            right, left = stack.pop(), stack.pop()
            if isinstance(left, float) and isinstance(right, float):
                return values.operate(node.operator, left, right)
            return self._algebra.operate(node.operator, left, right)
        if isinstance(node, Number):
            return values.finite(float(node.text))
        if isinstance(node, Variable):
            known = self._variables.get(node.name)
            return self._algebra.variable(node.name) if known is None else known
        if isinstance(node, Constant):
            return values.CONSTANTS[node.name]
        if isinstance(node, Unary):
            operand = stack.pop()
            if node.operator == "+":
                return operand
            return -operand if isinstance(operand, float) else self._algebra.negate(operand)
        arguments = [stack.pop() for _ in node.arguments][::-1]
        numbers = [argument for argument in arguments if isinstance(argument, float)]
        if len(numbers) == len(arguments):
            return values.call(node.function, numbers)
        return self._algebra.call(node.function, arguments)

    def _located(self, error: values.EvaluationError, node: Expression | Statement) -> ProgramError:
        return ProgramError(str(error), self.source.at(node.offset, len(node.label)), error.hint)


def _operands_first(expression: Expression) -> list[Expression]:
    """The nodes in the order in which a shift-reduce parser completes them."""
    backwards: list[Expression] = []
    waiting = [expression]
    while waiting:
        node = waiting.pop()
        backwards.append(node)
        if isinstance(node, Binary):
            waiting += (node.left, node.right)
        elif isinstance(node, Unary):
            waiting.append(node.operand)
        elif isinstance(node, Call):
            waiting += node.arguments
    return backwards[::-1]
