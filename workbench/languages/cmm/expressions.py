"""Expressions, compiled to closures that take a frame and give a value."""

from collections.abc import Callable
from typing import Any, NoReturn

from workbench.languages.cmm import storage
from workbench.languages.cmm.arithmetic import Operand, operation
from workbench.languages.cmm.calls import call, use_operator
from workbench.languages.cmm.nodes import Binary, Call, Element, Expression, Literal, Name, Unary
from workbench.languages.cmm.operators import ON_INTS, apply_unary
from workbench.languages.cmm.scopes import Code, Frame, Locator, Scopes
from workbench.languages.cmm.world import World
from workbench.languages.runtime import Failure
from workbench.source.text import Place, Source


def failing(message: str, place: Place, hint: str = "") -> Callable[[Frame], NoReturn]:
    """For a mistake that is plain already, but is an error only if it is reached."""

    def fail(_: Frame) -> NoReturn:
        raise Failure(message, place, hint)

    return fail


class Expressions:
    def __init__(self, world: World, scopes: Scopes, source: Source) -> None:
        self.world = world
        self.scopes = scopes
        self.source = source

    def compile(self, node: Expression) -> Code:
        closure = COMPILERS[type(node)](self, node)
        # CPython tunes a piece of code to the callees that it meets, so each gets its own copy.
        closure.__code__ = closure.__code__.replace()
        return closure

    def _literal(self, node: Literal) -> Code:
        value = node.value
        return lambda _: value

    def _name(self, node: Name) -> Code:
        return storage.read_variable(node.name, self.scopes, self._place(node, node.name))

    def _element(self, node: Element) -> Code:
        array, position = self._operand(node.array), self._operand(node.position)
        return storage.read_element(array, position, self._place(node))

    def _call(self, node: Call) -> Code:
        arguments = [self.compile(argument) for argument in node.arguments]
        export = self.scopes.exporter() if node.is_dynamic else None
        return call(node.name, arguments, export, self.world, self._place(node, node.name))

    def _unary(self, node: Unary) -> Code:
        symbol, operand, place = node.operator, self.compile(node.operand), self._place(node)
        if symbol == "!":
            return lambda frame: not operand(frame)
        return lambda frame: apply_unary(symbol, operand(frame), place)

    def _binary(self, node: Binary) -> Code:
        symbol, place = node.operator, self._place(node, node.operator)
        if symbol == "=":
            return self._assignment(node)
        if symbol in ON_INTS:
            return operation(symbol, self._operand(node.left), self._operand(node.right), place)
        left, right = self.compile(node.left), self.compile(node.right)
        if symbol == "&&":
            return lambda frame: bool(right(frame)) if left(frame) else False
        if symbol == "||":
            return lambda frame: True if left(frame) else bool(right(frame))
        return use_operator(symbol, [left, right], self.world, place)

    def _operand(self, node: Expression) -> Operand:
        variable = self.scopes.certain(node.name) if isinstance(node, Name) else None
        value = node.value if isinstance(node, Literal) else None
        constant = value if type(value) is int else None
        return Operand(self.compile(node), variable.slot if variable else 0, constant)

    def _assignment(self, node: Binary) -> Code:
        target, value, place = node.left, self.compile(node.right), self._place(node)
        if isinstance(target, Element):
            array, position = self._operand(target.array), self._operand(target.position)
            return storage.assign_element(array, position, value, self._place(target), place)
        variable = self.scopes.certain(target.name) if isinstance(target, Name) else None
        if variable and not variable.is_untyped:
            code = storage.assign_slot(variable.slot, value, _wording(target), place)
            change = _constant_change(node)
            return storage.count(variable.slot, change, code) if change else code
        return storage.assign(self._locator(target, place), value, _wording(target), place)

    def _locator(self, target: Expression, equals: Place) -> Locator:
        if isinstance(target, Name):
            return self.scopes.locator(target.name, self._place(target, target.name))
        if isinstance(target, Element):
            array, position = self.compile(target.array), self.compile(target.position)
            return storage.element_locator(array, position, self._place(target))
        if isinstance(target, Binary) and target.operator == "=":
            place = self._place(target)
            locate, value = self._locator(target.left, place), self.compile(target.right)
            return storage.assignment_locator(locate, value, _wording(target.left), place)
        message = "only a variable or an element can be assigned to"
        return failing(message, equals, "To compare, write `==`.")

    def _place(self, node: Expression, text: str = " ") -> Place:
        return self.source.at(node.offset, len(text))


def _constant_change(assignment: Binary) -> int:
    """What `i = i + 2` or `i = i - 2` adds. Any other assignment gives 0."""
    match assignment:
        case Binary(_, Name(target), Binary("+" | "-" as sign, Name(name), Literal(size))):
            if name == target and type(size) is int:
                return size if sign == "+" else -size
    return 0


def _wording(target: Expression) -> str:
    return f"`{target.name}`" if isinstance(target, Name) else "the target"


COMPILERS: dict[type, Callable[[Expressions, Any], Code]] = {
    Literal: Expressions._literal,
    Name: Expressions._name,
    Element: Expressions._element,
    Call: Expressions._call,
    Unary: Expressions._unary,
    Binary: Expressions._binary,
}
