"""Giving a value to something of a declared type: converting, checking and copying."""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq import arithmetic
from workbench.languages.qwq.definitions import ClassType
from workbench.languages.qwq.types import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    NULL_TYPE,
    SCALARS,
    VOID,
    ArrayType,
    Frame,
    Type,
    Typed,
    constant,
)
from workbench.languages.qwq.values import NULL, copied
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import counted

SCALAR_CONVERSIONS: dict[Type, Callable[[Any], Any]] = {
    BOOL: bool,
    CHAR: arithmetic.character,
    INT: arithmetic.truncated,
    DOUBLE: arithmetic.real,
}


def converted(value: Typed, target: Type) -> Typed:
    kind = value.type
    if isinstance(kind, ArrayType) and isinstance(target, ArrayType) and may_match(kind, target):
        return _array_copy(value, kind, target)
    if kind is target:
        return value
    if kind in SCALARS and target in SCALARS:
        if target is DOUBLE and value.constant is not None:
            return constant(DOUBLE, float(value.constant), value.place)
        return applied(SCALAR_CONVERSIONS[target], value, target, value.place)
    if isinstance(target, ClassType):
        if kind is NULL_TYPE or (isinstance(kind, ClassType) and target in kind.lineage()):
            return Typed(target, value.code, value.place)
        if kind in target.lineage():
            return _descendant(value, target)
    hint = "A function without `->` has no result." if kind is VOID else ""
    raise Failure(f"expected {target}, but this is {kind}", value.place, hint)


def applied(function: Callable[[Any], Any], operand: Typed, result: Type, place: Place) -> Typed:
    code = operand.code

    def apply(frame: Frame) -> Any:
        value = code(frame)
        try:
            return function(value)
        except Failure as failure:
            raise failure.at(place) from None

    return Typed(result, apply, place)


def may_match(one: ArrayType, other: ArrayType) -> bool:
    lengths = (one.length, other.length)
    return one.element is other.element and (one is other or None in lengths)


def check_length(array: list[Any], length: int) -> list[Any]:
    if len(array) != length:
        raise Failure(f"expected an array of {counted(length, 'element')}, not of {len(array):,}")
    return array


def _array_copy(value: Typed, kind: ArrayType, target: ArrayType) -> Typed:
    length, dimensions = target.length, kind.dimensions
    checked = value
    if kind.length is None and length is not None:
        checked = applied(lambda array: check_length(array, length), value, target, value.place)
    code = checked.code
    copy = code if value.is_fresh else lambda frame: copied(code(frame), dimensions)
    return Typed(target, copy, value.place, is_fresh=True)


def _descendant(value: Typed, target: ClassType) -> Typed:
    """A variable of an ancestor's type may hold a fitting object, which only the run can tell."""

    def check(instance: Any) -> Any:
        if instance is not NULL and target not in instance[0].lineage():
            raise Failure(f"expected {target}, but this object is {instance[0]}")
        return instance

    return applied(check, value, target, value.place)
