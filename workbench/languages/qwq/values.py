"""Values at run time. They carry no tags, since the compiler knows every type.

A `char` is its code, an array is a list, and an object is a list of its class and its fields.
No value is None: a statement gives None to say that it did not return.
"""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq.types import BOOL, CHAR, DOUBLE, INT, STRING, ArrayType, Type

NULL = ()
"""Empty, so that reaching for a field of it raises IndexError and needs no test."""
UNSET = object()
"""In a variable that was declared without a value."""
UNDECLARED = object()
"""In a global variable whose declaration has not been passed."""

ZEROS: dict[Type, Any] = {BOOL: False, CHAR: 0, INT: 0, DOUBLE: 0.0, STRING: ""}
FORMATS: dict[Type, Callable[[Any], str]] = {
    BOOL: "{:d}".format,
    CHAR: chr,
    INT: str,
    DOUBLE: "{:g}".format,
    STRING: str,
}


def blank(kind: Type) -> Any:
    """What an element or a field starts as."""
    if not isinstance(kind, ArrayType):
        return ZEROS.get(kind, NULL)
    if kind.dimensions == 1:
        return [blank(kind.element)] * (kind.length or 0)
    return [blank(kind.element) for _ in range(kind.length or 0)]


def copied(array: list[Any], dimensions: int) -> list[Any]:
    return array[:] if dimensions == 1 else [copied(row, dimensions - 1) for row in array]


def overwrite(array: list[Any], other: list[Any], dimensions: int) -> None:
    """In place, since an unfinished `a[f()] = 1` or loop may still hold the array."""
    if dimensions == 1:
        array[:] = other
    else:
        for row, other_row in zip(array, other, strict=True):
            overwrite(row, other_row, dimensions - 1)


def flattened(array: list[Any], dimensions: int) -> list[Any]:
    for _ in range(dimensions - 1):
        array = [item for row in array for item in row]
    return array


def formatter(kind: Type) -> Callable[[Any], str] | None:
    """How `print` writes a value of the type, if it can."""
    if not isinstance(kind, ArrayType):
        return FORMATS.get(kind)
    show, dimensions = FORMATS.get(kind.scalar), kind.dimensions
    if show is None:
        return None
    return lambda array: "".join([f"{show(item)}  " for item in flattened(array, dimensions)])
