"""Expressions, checked and compiled to closures."""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq import builtins, calls, locations, nodes, operators
from workbench.languages.qwq.definitions import ClassType, Members, check_access, unknown
from workbench.languages.qwq.locations import Location
from workbench.languages.qwq.scopes import Scope
from workbench.languages.qwq.types import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    NULL_TYPE,
    STRING,
    Frame,
    Type,
    Typed,
    constant,
)
from workbench.languages.qwq.values import NULL, copied
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import counted

LITERALS: dict[str, tuple[Type, Callable[[str], Any]]] = {
    "INTEGER": (INT, int),
    "REAL": (DOUBLE, float),
    "CHARACTER": (CHAR, lambda text: ord(text[1])),
    "STRING": (STRING, lambda text: text[1:-1]),
    "true": (BOOL, lambda _: True),
    "false": (BOOL, lambda _: False),
    "null": (NULL_TYPE, lambda _: NULL),
}


def expression(node: nodes.Expression, scope: Scope) -> Typed:
    return COMPILERS[type(node)](node, scope)


def location(node: nodes.Expression, scope: Scope) -> Location:
    target = expression(node, scope)
    assert isinstance(target, Location), "checks.py admits no other target"
    return target


def _literal(node: nodes.Literal, scope: Scope) -> Typed:
    kind, read = LITERALS[node.kind]
    return constant(kind, read(node.text), scope.at(node.offset, node.text))


def _name(node: nodes.Name, scope: Scope) -> Typed:
    name, world, owner = node.name, scope.world, scope.context.owner
    place = scope.at(node.offset, name)
    if variable := scope.local(name):
        return locations.local_variable(name, variable, place)
    if owner and name in world.members(owner).fields:
        return _member(nodes.Member(nodes.Name("this", node.offset), name, node.offset), scope)
    if name in world.variables:
        return locations.global_variable(name, world.variables[name], world.frame, place)
    if name == "this":
        raise Failure("`this` is outside any class", place)
    raise unknown("there is no variable", name, scope.visible_names(), place)


def _unary(node: nodes.Unary, scope: Scope) -> Typed:
    return operators.unary(node.operator, expression(node.operand, scope), scope.at(node.offset))


def _binary(node: nodes.Binary, scope: Scope) -> Typed:
    left, right = expression(node.left, scope), expression(node.right, scope)
    return operators.binary(node.operator, left, right, scope.at(node.offset, node.operator))


def _step(node: nodes.Step, scope: Scope) -> Typed:
    place = scope.at(node.offset, node.operator)
    return locations.stepping(location(node.target, scope), node.operator, node.is_prefix, place)


def _assign(node: nodes.Assign, scope: Scope) -> Typed:
    target, value = location(node.target, scope), expression(node.value, scope)
    code = locations.assignment(target, value, gives_value=True)
    return Typed(target.type, code, scope.at(node.offset))


def _element(node: nodes.Element, scope: Scope) -> Typed:
    array, position = expression(node.array, scope), expression(node.position, scope)
    return locations.element_of(array, position, scope.at(node.offset))


def _slice(node: nodes.Slice, scope: Scope) -> Typed:
    array, place = expression(node.array, scope), scope.at(node.offset)
    kind, whole = locations.array_type(array, place), array.code
    first, last = [
        expression(bound, scope).require(INT, "a bound of a slice").code if bound else None
        for bound in (node.start, node.stop)
    ]

    def cut(frame: Frame) -> Any:
        items = whole(frame)
        start = first(frame) if first else 0
        stop = last(frame) if last else len(items)
        if not 0 <= start <= stop <= len(items):
            size = counted(len(items), "element")
            raise Failure(f"[{start}:{stop}] is no slice of an array of {size}", place)
        return copied(items[start:stop], kind.dimensions)

    return Typed(scope.world.arrays.of(kind.element, None, place), cut, place, is_fresh=True)


def _members_of(receiver: Typed, scope: Scope, place: Place) -> Members:
    if not isinstance(receiver.type, ClassType):
        raise Failure(f"{receiver.type} has no fields or methods", place)
    return scope.world.members(receiver.type)


def _member(node: nodes.Member, scope: Scope) -> Typed:
    receiver, place = expression(node.receiver, scope), scope.at(node.offset, node.name)
    fields = _members_of(receiver, scope, place).fields
    if node.name not in fields:
        raise unknown(f"{receiver.type} has no field", node.name, list(fields), place)
    check_access(fields[node.name], scope.context, place)
    return locations.field_of(receiver, fields[node.name], place)


def _string_operation(node: nodes.StringOperation, scope: Scope) -> Typed:
    operand = expression(node.operand, scope)
    arguments = [expression(argument, scope) for argument in node.arguments]
    return builtins.string_operation(
        node.name, operand, arguments, scope.at(node.offset, node.name)
    )


def _call(node: nodes.Call, scope: Scope) -> Typed:
    world, place = scope.world, scope.at(node.offset, node.name)
    receiver = _receiver(node, scope)
    known = _members_of(receiver, scope, place).methods if receiver else world.functions
    if node.name not in known:
        missing = f"{receiver.type} has no method" if receiver else "there is no function"
        raise unknown(missing, node.name, list(known), place)
    check_access(known[node.name], scope.context, place)
    explicit = scope.resolve(node.type_argument) if node.type_argument else None
    arguments = [expression(argument, scope) for argument in node.arguments]
    site = calls.CallSite(world, known[node.name], explicit, arguments, place)
    return calls.method_call(receiver, site) if receiver else calls.function_call(site)


def _receiver(node: nodes.Call, scope: Scope) -> Typed | None:
    if node.receiver:
        return expression(node.receiver, scope)
    owner = scope.context.owner
    if owner and node.name in scope.world.members(owner).methods:
        return _name(nodes.Name("this", node.offset), scope)
    return None


COMPILERS: dict[type, Callable[[Any, Scope], Typed]] = {
    nodes.Literal: _literal,
    nodes.Name: _name,
    nodes.Unary: _unary,
    nodes.Binary: _binary,
    nodes.Step: _step,
    nodes.Assign: _assign,
    nodes.Element: _element,
    nodes.Slice: _slice,
    nodes.Member: _member,
    nodes.StringOperation: _string_operation,
    nodes.Call: _call,
}
