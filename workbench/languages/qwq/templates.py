"""Deducing a function template's type argument from a call."""

from workbench.languages.qwq import nodes
from workbench.languages.qwq.definitions import ClassType, FunctionDefinition
from workbench.languages.qwq.types import NULL_TYPE, VOID, ArrayType, Type
from workbench.languages.runtime import Failure
from workbench.source.text import Place


def deciding_parameter(function: nodes.Function) -> int | None:
    """The position of the first parameter whose type mentions the template's parameter."""
    for position, parameter in enumerate(function.parameters):
        innermost = parameter.type
        while innermost.argument:
            innermost = innermost.argument
        if function.type_parameter and innermost.name == function.type_parameter.name:
            return position
    return None


def deduce(function: FunctionDefinition, arguments: list[Type], place: Place) -> Type | None:
    """None for a function that is no template."""
    node = function.node
    if node.type_parameter is None:
        return None
    position = deciding_parameter(node)
    message = f"cannot deduce `{node.type_parameter.name}` for `{node.name}`"
    if position is not None:
        found = _match(node.parameters[position].type, arguments[position])
        if found not in (None, NULL_TYPE, VOID):
            return found
        message += f" from {arguments[position]}"
    raise Failure(message, place, f"Give it, as in `template<typename int> {node.name}(…)`.")


def _match(pattern: nodes.TypeName, actual: Type | None) -> Type | None:
    """Peel the same layers off both, until the pattern is the bare parameter."""
    while pattern.argument:
        if pattern.length is not None:
            actual = actual.element if isinstance(actual, ArrayType) else None
        else:
            line = actual.lineage() if isinstance(actual, ClassType) else []
            fitting = [each for each in line if each.definition.node.name == pattern.name]
            actual = fitting[0].argument if fitting else None
        pattern = pattern.argument
    return actual
