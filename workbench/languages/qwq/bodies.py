"""The bodies of routines: a function's statements, and the declared values of a class's fields."""

from typing import Any

from workbench.languages.qwq import locations, nodes
from workbench.languages.qwq.definitions import ClassType, Context, Routine
from workbench.languages.qwq.expressions import expression
from workbench.languages.qwq.scopes import Scope
from workbench.languages.qwq.statements import initial_value, sequence, statement
from workbench.languages.qwq.types import VOID, Code, Frame
from workbench.languages.qwq.world import World
from workbench.languages.runtime import Failure


def compile_function(
    world: World, node: nodes.Function, context: Context, routine: Routine
) -> Code:
    scope = Scope(world, context, routine.result)
    for parameter, kind in zip(node.parameters, routine.parameters, strict=True):
        scope.declare(parameter, kind)
    given = scope.size
    scope.open()
    steps = [statement(each, scope) for each in node.body.statements]
    room = [None] * (scope.size - given)

    def run(frame: Frame) -> Any:
        if room:
            frame += room
        for step in steps:
            result = step(frame)
            if result is not None:
                return result
        if routine.result is not VOID:
            message = f"`{node.name}` ended without returning {routine.result}"
            raise Failure(message, scope.at(node.offset, node.name), "Add a `return` at its end.")
        return None

    return run


def compile_fields(world: World, kind: ClassType, _routine: Routine) -> Code:
    steps = []
    for field in world.members(kind).fields.values():
        scope = Scope(world, field.context)
        if value := initial_value(field.node, field.type, scope):
            this = expression(nodes.Name("this", field.node.offset), scope)
            target = locations.field_of(this, field, value.place)
            steps.append(locations.assignment(target, value, gives_value=False))
    return sequence(steps)
