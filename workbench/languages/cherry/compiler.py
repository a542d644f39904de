"""One pass over the AST, which turns each node into a closure and refuses misplaced jumps."""

from collections.abc import Sequence

from workbench.languages.cherry import control, expressions, nodes
from workbench.languages.cherry.formulas import Formula
from workbench.languages.cherry.nodes import Node
from workbench.languages.cherry.scopes import Scope
from workbench.languages.cherry.values import Code, Value, string_value
from workbench.languages.runtime import Failure
from workbench.source.text import Place, Source

ZERO = expressions.constant(0)
LOGICAL = ("AND", "OR")
FORMULA_DEPTH = 3
"""Operators nested deeper start a formula of their own, which keeps shapes small and few."""


def compile_program(
    program: nodes.Program, source: Source, variables: dict[str, Value], yields_last: bool = False
) -> Code:
    compiler, statements = Compiler(source, Scope(variables)), program.statements
    steps = [compiler.compile(s, yields_last and s is statements[-1]) for s in statements]
    return control.catching_return(control.sequence(steps or [ZERO]))


class Compiler:
    """It compiles one function's body, or the top level of a file."""

    def __init__(self, source: Source, scope: Scope) -> None:
        self._source = source
        self._scope = scope
        self._open_loops = 0
        self._raises_return = False

    def compile(self, node: Node, is_used: bool = True) -> Code:
        """Where the value is not used, an inline loop need not collect a list."""
        match node:
            case nodes.Variable():
                return self._scope.reader(node.name, self._place(node, node.name))
            case nodes.Number():
                return expressions.constant(_number(node))
            case nodes.String():
                return expressions.constant(string_value(node.text))
            case nodes.ListOf():
                return expressions.list_of([self.compile(item) for item in node.items])
            case nodes.Unary():
                operand = self.compile(node.operand)
                return expressions.unary(node.operator, operand, self._place(node))
            case nodes.Binary() if node.operator in LOGICAL:
                left, right = self.compile(node.left), self.compile(node.right)
                return expressions.logical(node.operator, left, right)
            case nodes.Binary():
                return self._formula(node).as_value()
            case nodes.Assign():
                return self._formula(node.value).as_assignment(self._scope.key(node.target.name))
            case nodes.Call():
                return self._call(node)
            case nodes.Fun():
                return self._function(node)
            case _:
                return self._control(node, is_used)

    def _control(self, node: nodes.Control, is_used: bool) -> Code:
        match node:
            case nodes.Block():
                steps = [self.compile(statement, False) for statement in node.statements]
                return control.sequence([*steps, ZERO] if is_used else steps)
            case nodes.If():
                condition, then = self._formula(node.condition), self.compile(node.then, is_used)
                otherwise = self.compile(node.otherwise, is_used) if node.otherwise else None
                return condition.as_condition(then, otherwise)
            case nodes.While():
                holds = self.compile(node.condition)
                return control.while_loop(holds, *self._loop_body(node.body, is_used))
            case nodes.For():
                return self._for(node, is_used)
            case nodes.Return():
                self._raises_return = True
                return control.leave(self._returned(node))
            case nodes.Jump():
                return self._jump(node)

    def _formula(self, node: Node) -> Formula:
        formula = Formula()
        self._add_steps(formula, node, FORMULA_DEPTH)
        return formula

    def _add_steps(self, formula: Formula, node: Node, depth: int) -> str:
        match node:
            case nodes.Number():
                return formula.constant(_number(node))
            case nodes.Variable() if (key := self._scope.key(node.name)) is not None:
                return formula.variable(key, self.compile(node))
            case nodes.Binary(operator=symbol) if depth and symbol not in LOGICAL:
                left = self._add_steps(formula, node.left, depth - 1)
                right = self._add_steps(formula, node.right, depth - 1)
                return formula.operation(symbol, left, right, self._place(node, symbol))
            case _:
                return formula.value_of(self.compile(node))

    def _call(self, node: nodes.Call) -> Code:
        callee = self.compile(node.callee)
        arguments = [self.compile(argument) for argument in node.arguments]
        name = node.callee.name if isinstance(node.callee, nodes.Variable) else "("
        return expressions.call(callee, arguments, self._place(node, name))

    def _for(self, node: nodes.For, is_used: bool) -> Code:
        bounds = [node.start, node.end, node.step or nodes.Number("1", node.offset)]
        places = [self._place(bound) for bound in bounds]
        counter = control.counter([self.compile(bound) for bound in bounds], places)
        body, collects = self._loop_body(node.body, is_used)
        return control.for_loop(self._scope.key(node.counter.name), counter, body, collects)

    def _loop_body(self, body: Node, is_used: bool) -> tuple[Code, bool]:
        collects = is_used and not isinstance(body, nodes.Block)
        self._open_loops += 1
        code = self.compile(body, collects)
        self._open_loops -= 1
        return code, collects

    def _jump(self, node: nodes.Jump) -> Code:
        if not self._open_loops:
            owner = " of the same function" if self._scope.outer else ""
            hint = f"It must be in the body of a FOR or WHILE{owner}."
            place = self._place(node, node.keyword)
            raise Failure(f"`{node.keyword}` is outside a loop", place, hint)
        return control.jump(node.keyword)

    def _function(self, node: nodes.Fun) -> Code:
        scope = self._scope.inside(node)
        body = Compiler(self._source, scope).function_body(node.body)
        code = expressions.function(node.name, node.parameters, body, scope.size - scope.arity)
        if node.name is None:
            return code
        formula = Formula()
        formula.value_of(code)
        return formula.as_assignment(self._scope.key(node.name))

    def function_body(self, body: Node) -> Code:
        code = self._result_of(body) if isinstance(body, nodes.Block) else self.compile(body)
        return control.catching_return(code) if self._raises_return else code

    def _result_of(self, node: Node | None) -> Code:
        """For the last thing that a block function does. A RETURN there needs no exception."""
        match node:
            case None:
                return ZERO
            case nodes.Return():
                return self._returned(node)
            case nodes.Block():
                return self._result_of_statements(node.statements)
            case nodes.If():
                condition, then = self._formula(node.condition), self._result_of(node.then)
                return condition.as_condition(then, self._result_of(node.otherwise))
            case _:
                return control.sequence([self.compile(node, False), ZERO])

    def _result_of_statements(self, statements: Sequence[Node]) -> Code:
        """What follows `IF … THEN RETURN …` is in effect its ELSE."""
        steps: list[Code] = []
        guards: list[tuple[list[Code], Formula, Code]] = []
        for node in statements[:-1]:
            if isinstance(node, nodes.If) and not node.otherwise and _ends_in_return(node.then):
                guards.append((steps, self._formula(node.condition), self._result_of(node.then)))
                steps = []
            else:
                steps.append(self.compile(node, False))
        rest = control.sequence([*steps, self._result_of(statements[-1])])
        for earlier, condition, then in reversed(guards):
            rest = control.sequence([*earlier, condition.as_condition(then, rest)])
        return rest

    def _returned(self, node: nodes.Return) -> Code:
        return self.compile(node.value) if node.value else ZERO

    def _place(self, node: Node, spelling: str = " ") -> Place:
        return self._source.at(node.offset, len(spelling))


def _number(node: nodes.Number) -> float:
    return float(node.text) if "." in node.text else int(node.text)


def _ends_in_return(body: Node) -> bool:
    return isinstance(body.statements[-1] if isinstance(body, nodes.Block) else body, nodes.Return)
