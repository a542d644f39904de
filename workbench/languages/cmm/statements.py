"""Statements and definitions, compiled to closures."""

from collections.abc import Sequence

from workbench.languages.cmm import control
from workbench.languages.cmm.calls import RETURNED_VOID
from workbench.languages.cmm.control import BREAK, CONTINUE, Step
from workbench.languages.cmm.expressions import Expressions, failing
from workbench.languages.cmm.nodes import (
    Block,
    Declaration,
    Declarator,
    Definition,
    Expression,
    If,
    Jump,
    Loop,
    Statement,
)
from workbench.languages.cmm.scopes import UNDECLARED, Code, Frame, Scopes
from workbench.languages.cmm.values import (
    TYPES,
    Value,
    describe,
    fitted,
    kind_of,
    mismatch,
    new_array,
)
from workbench.languages.cmm.world import World
from workbench.languages.runtime import Failure, ProgramExit
from workbench.source.text import Place, Source


class Statements:
    """Compiles the body of one definition, or the top level if there is none."""

    def __init__(self, world: World, source: Source, owner: Definition | None = None) -> None:
        self.source = source
        self.owner = owner
        self.scopes = Scopes(world.globals, is_top_level=owner is None)
        self.expressions = Expressions(world, self.scopes, source)
        self.open_loops = 0

    def routine(self, definition: Definition) -> tuple[Frame, Code]:
        """The slots that a frame needs after the arguments, and the body."""
        for parameter in definition.parameters:
            if self.scopes.may_exist(parameter.name):
                return [], failing(_declared_twice(parameter), self._place(parameter))
            self.scopes.declare(parameter.name, is_untyped=not parameter.type)
        body = control.signalling(self.sequence([definition.body], is_last=True))
        return self.scopes.frame[1 + len(definition.parameters) :], body

    def sequence(self, statements: Sequence[Statement], is_last: bool) -> Step:
        """The statements of one scope. The value of one that `is_last` is the default result."""
        steps: list[Step] = []
        uncertain: list[int] = []
        for number, statement in enumerate(statements, 1):
            for name in _conditional_names(statement):
                if not self.scopes.may_exist(name):
                    uncertain.append(self.scopes.declare(name, is_certain=False))
            gives_value = is_last and number == len(statements)
            steps.append(self._statement(statement, gives_value, is_certain=True))
        # A block that runs again must not find the variables of its last run.
        return control.sequence([control.forget(uncertain), *steps] if uncertain else steps)

    def _statement(self, node: Statement, is_last: bool, is_certain: bool = False) -> Step:
        if isinstance(node, Block):
            self.scopes.open_block()
            step = self.sequence(node.statements, is_last)
            self.scopes.close_block()
            return step
        if isinstance(node, Declaration):
            return control.sequence([self._declare(one, is_certain) for one in node.declarators])
        if isinstance(node, If):
            return self._branch(node, is_last)
        if isinstance(node, Loop):
            return self._loop(node)
        if isinstance(node, Jump):
            jump = self._return if node.keyword == "return" else self._leave_iteration
            return Step(jump(node, self.source.at(node.offset, len(node.keyword))), True)
        return Step(self.expressions.compile(node), is_last)

    def _branch(self, node: If, is_last: bool) -> Step:
        condition = self.expressions.compile(node.condition)
        then = self._statement(node.then, is_last)
        otherwise = self._statement(node.otherwise, is_last) if node.otherwise else None
        return control.branch(condition, then, otherwise)

    def _loop(self, node: Loop) -> Step:
        start, condition, step = [
            self._optional(clause) for clause in (node.start, node.condition, node.step)
        ]
        self.open_loops += 1
        body = self._statement(node.body, is_last=False)
        self.open_loops -= 1
        return control.loop(start, condition, step, body)

    def _optional(self, node: Expression | None) -> Code:
        return self.expressions.compile(node) if node else control.nothing

    def _leave_iteration(self, node: Jump, place: Place) -> Code:
        if not self.open_loops:
            return failing(f"`{node.keyword}` is outside a loop", place)
        signal = BREAK if node.keyword == "break" else CONTINUE
        return lambda _: signal

    def _return(self, node: Jump, place: Place) -> Code:
        value = self._optional(node.value)
        if self.owner is None:
            return _exit_with(value, place)
        kind, receiver = TYPES.get(self.owner.result), f"the result of `{self.owner.name}`"

        def run(frame: Frame) -> Value:
            result = value(frame)
            if type(result) is not kind and kind and kind_of(result) is not kind:
                raise mismatch(result, kind, receiver, place)
            return RETURNED_VOID if result is None else result

        return run

    def _declare(self, node: Declarator, is_certain: bool) -> Step:
        initial, place = self._initial_value(node), self._place(node)
        may_exist = self.scopes.may_exist(node.name)
        slot = self.scopes.declare(node.name, is_certain)
        message = _declared_twice(node)

        def run(frame: Frame) -> None:
            value = initial(frame)
            if may_exist and frame[slot] is not UNDECLARED:
                raise Failure(message, place, "To give it a new value, leave out the type.")
            frame[slot] = value

        return Step(run)

    def _initial_value(self, node: Declarator) -> Code:
        kind, receiver, place = TYPES[node.type], f"`{node.name}`", self._place(node)
        if node.dimensions:
            sizes = [self.expressions.compile(size) for size in node.dimensions]
            return lambda frame: new_array(kind, [_size(s(frame), place) for s in sizes], place)
        if node.initial is None:
            return lambda _: kind()
        initial = self.expressions.compile(node.initial)

        def run(frame: Frame) -> Value:
            value = initial(frame)
            return value if type(value) is kind else fitted(value, kind, receiver, place)

        return run

    def _place(self, node: Declarator) -> Place:
        return self.source.at(node.offset, len(node.name))


def _conditional_names(statement: Statement) -> list[str]:
    """The names that unbraced bodies declare, which land in the scope around the statement."""
    names: list[str] = []
    pending: list[Statement | None] = [statement]
    while pending:
        node = pending.pop()
        if isinstance(node, If):
            pending += node.then, node.otherwise
        elif isinstance(node, Loop):
            pending.append(node.body)
        elif isinstance(node, Declaration) and node is not statement:
            names += [declarator.name for declarator in node.declarators]
    return names


def _declared_twice(node: Declarator) -> str:
    return f"`{node.name}` is already declared in this scope"


def _size(value: Value, place: Place) -> int:
    if type(value) is int and value > 0:
        return value
    found = value if type(value) is int else describe(value)
    raise Failure(f"an array's size must be an int above zero, not {found}", place)


def _exit_with(value: Code, place: Place) -> Code:
    def run(frame: Frame) -> None:
        status = value(frame)
        if type(status) is not int:
            message = f"outside a function, `return` needs an int, not {describe(status)}"
            raise Failure(message, place, "Its value is the program's exit status.")
        raise ProgramExit(status % 256)

    return run
