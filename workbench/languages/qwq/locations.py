"""Variables, elements and fields: reading them and changing them."""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq.conversions import converted
from workbench.languages.qwq.definitions import Field, used_early
from workbench.languages.qwq.types import INT, STRING, ArrayType, Code, Frame, Type, Typed
from workbench.languages.qwq.values import NULL, UNDECLARED, UNSET, overwrite
from workbench.languages.qwq.world import Variable
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import counted

Locate = Callable[[Frame], tuple[list[Any], int]]


class Location(Typed):
    """An expression that can also be changed. `locate` finds its list and its position there."""

    __slots__ = ("locate", "store")

    def __init__(self, kind: Type, read: Code, locate: Locate, place: Place) -> None:
        super().__init__(kind, read, place)
        self.locate = locate
        self.store: Callable[[Typed], Code] | None = None
        """Makes an assignment statement that is quicker than one which calls `locate`."""


def local_variable(name: str, variable: Variable, place: Place) -> Location:
    slot = variable.slot

    def read_checked(frame: Frame) -> Any:
        value = frame[slot]
        if value is UNSET:
            raise _unset(name, place)
        return value

    read = read_checked if variable.may_be_unset else lambda frame: frame[slot]
    location = Location(variable.type, read, lambda frame: (frame, slot), place)
    location.store = lambda value: storing(slot, value.code)
    location.slot = None if variable.may_be_unset else slot
    return location


def global_variable(name: str, variable: Variable, top: Frame, place: Place) -> Location:
    slot = variable.slot

    def read(_: Frame) -> Any:
        value = top[slot]
        if value is UNSET or value is UNDECLARED:
            raise _unset(name, place) if value is UNSET else used_early(name, place)
        return value

    def locate(_: Frame) -> tuple[list[Any], int]:
        if top[slot] is UNDECLARED:
            raise used_early(name, place)
        return top, slot

    return Location(variable.type, read, locate, place)


def _unset(name: str, place: Place) -> Failure:
    return Failure(f"`{name}` has no value yet", place, "Give it one where it is declared.")


def null_failure(member: str, place: Place) -> Failure:
    hint = "`C x;` is null, and `C x();` makes an object."
    return Failure(f"cannot use `{member}` of `null`", place, hint)


def field_of(receiver: Typed, field: Field, place: Place) -> Location:
    owner, slot, owner_slot = receiver.code, field.slot, receiver.slot

    def read(frame: Frame) -> Any:
        instance = owner(frame) if owner_slot is None else frame[owner_slot]
        try:
            return instance[slot]
        except IndexError:
            raise null_failure(field.node.name, place) from None

    def locate(frame: Frame) -> tuple[list[Any], int]:
        instance = owner(frame) if owner_slot is None else frame[owner_slot]
        if instance is NULL:
            raise null_failure(field.node.name, place)
        return instance, slot

    return Location(field.type, read, locate, place)


def array_type(value: Typed, place: Place) -> ArrayType:
    if not isinstance(value.type, ArrayType):
        hint = "Use `.substr(i, j)` for a part of a string." if value.type is STRING else ""
        raise Failure(f"expected an array, but this is {value.type}", place, hint)
    return value.type


def element_of(array: Typed, position: Typed, place: Place) -> Location:
    kind = array_type(array, place).element
    whole, which = array.code, position.require(INT, "an index").code
    array_slot, index_slot = array.slot, position.slot

    def outside(items: list[Any], index: int) -> Failure:
        size = counted(len(items), "element")
        return Failure(f"index {index} is outside an array of {size}", place, "The first is 0.")

    def read(frame: Frame) -> Any:
        items = whole(frame) if array_slot is None else frame[array_slot]
        index = which(frame) if index_slot is None else frame[index_slot]
        if 0 <= index < len(items):
            return items[index]
        raise outside(items, index)

    def locate(frame: Frame) -> tuple[list[Any], int]:
        items = whole(frame) if array_slot is None else frame[array_slot]
        index = which(frame) if index_slot is None else frame[index_slot]
        if 0 <= index < len(items):
            return items, index
        raise outside(items, index)

    def store(value: Typed) -> Code:
        code, value_slot = value.code, value.slot

        def assign(frame: Frame) -> None:
            new = code(frame) if value_slot is None else frame[value_slot]
            items = whole(frame) if array_slot is None else frame[array_slot]
            index = which(frame) if index_slot is None else frame[index_slot]
            if not 0 <= index < len(items):
                raise outside(items, index)
            items[index] = new

        return assign

    location = Location(kind, read, locate, place)
    location.store = store
    return location


def storing(slot: int, code: Code) -> Code:
    def store(frame: Frame) -> None:
        frame[slot] = code(frame)

    return store


def assignment(target: Location, value: Typed, gives_value: bool) -> Code:
    """As a statement it must give None, so it does not give the value."""
    kind, locate = target.type, target.locate
    value = converted(value, kind)
    code = value.code
    dimensions = kind.dimensions if isinstance(kind, ArrayType) else 0
    if target.store and not dimensions and not gives_value:
        return target.store(value)

    def assign(frame: Frame) -> Any:
        new = code(frame)
        holder, position = locate(frame)
        if dimensions:
            overwrite(holder[position], new, dimensions)
        else:
            holder[position] = new
        return new if gives_value else None

    return assign


def stepping(target: Location, symbol: str, is_prefix: bool, place: Place) -> Typed:
    target.require(INT, f"the operand of `{symbol}`")
    locate, change = target.locate, 1 if symbol == "++" else -1

    def step(frame: Frame) -> Any:
        holder, position = locate(frame)
        old = holder[position]
        if old is UNSET:
            target.code(frame)  # Reading it raises the error that names the variable.
        holder[position] = new = old + change
        return new if is_prefix else old

    return Typed(INT, step, place)
