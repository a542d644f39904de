"""The top level of a program or of a REPL entry: its definitions declared, its items compiled."""

from workbench.languages.qwq import nodes
from workbench.languages.qwq.definitions import (
    ClassDefinition,
    Context,
    Definition,
    FunctionDefinition,
    declared_twice,
)
from workbench.languages.qwq.expressions import expression
from workbench.languages.qwq.scopes import Scope
from workbench.languages.qwq.statements import sequence, statement
from workbench.languages.qwq.types import VOID, Code, Frame
from workbench.languages.qwq.values import NULL, UNDECLARED, formatter
from workbench.languages.qwq.world import World


class Compiler:
    def __init__(self, world: World) -> None:
        self._world = world

    def compile(self, program: nodes.Program, context: Context) -> Code:
        world = self._world
        for item in program.items:
            if isinstance(item, nodes.Function | nodes.Class):
                self._declare(item, context)
        scope = Scope(world, context, result=None)
        steps = [self._item(item, scope) for item in program.items]
        world.frame += [UNDECLARED] * (scope.size - len(world.frame))
        world.variables.update(scope.blocks[0])
        for item in program.items:
            if isinstance(item, nodes.Function | nodes.Class) and not item.type_parameter:
                self._check_definition(item)
        return sequence(steps)

    def _declare(self, node: nodes.Function | nodes.Class, context: Context) -> None:
        earlier = self._definition(node)
        if earlier and earlier.context is context:
            raise declared_twice(node.name, context.source.at(node.offset, len(node.name)))
        if isinstance(node, nodes.Function):
            self._world.functions[node.name] = Definition(node, context)
        else:
            self._world.classes[node.name] = Definition(node, context)

    def _definition(
        self, node: nodes.Function | nodes.Class
    ) -> FunctionDefinition | ClassDefinition | None:
        if isinstance(node, nodes.Function):
            return self._world.functions.get(node.name)
        return self._world.classes.get(node.name)

    def _item(self, node: nodes.Function | nodes.Class | nodes.Statement, scope: Scope) -> Code:
        if isinstance(node, nodes.Function | nodes.Class):
            definition = self._definition(node)
            return lambda _: setattr(definition, "is_passed", True)
        may_show = self._world.host.is_interactive and not isinstance(node, nodes.Assign)
        if may_show and isinstance(node, nodes.Expression):
            return _showing(node, scope)
        return statement(node, scope)

    def _check_definition(self, node: nodes.Function | nodes.Class) -> None:
        """Report its type errors before the run. Only a template has to wait for its types."""
        world = self._world
        if isinstance(node, nodes.Function):
            functions, routines = [world.functions[node.name]], []
        else:
            definition = world.classes[node.name]
            kind = world.class_type(definition, None, definition.place)
            methods = world.members(kind).methods.values()
            functions = [method for method in methods if method.context.owner is kind]
            routines = [world.initialiser(kind)]
        # In the REPL, a body may mention what a later entry declares.
        if not world.host.is_interactive:
            routines += [world.routine(f, None) for f in functions if not f.node.type_parameter]
            for routine in routines:
                routine.compile()


def _showing(node: nodes.Expression, scope: Scope) -> Code:
    value = expression(node, scope)
    show = formatter(value.type)

    def run(frame: Frame) -> None:
        result = value.code(frame)
        if value.type is not VOID:
            text = show(result) if show else "null" if result is NULL else f"<{value.type.name}>"
            scope.world.host.write(text + "\n")

    return run
