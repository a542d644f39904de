"""Values, their text forms and their conversions.

int, double, bool and string are Python's int, float, bool and str, and void is None. A variable
keeps no type of its own: the value in it always has the declared one.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

from workbench.languages.runtime import Failure, check_size
from workbench.source.text import Place
from workbench.source.wording import quoted

Value = Any

VOID = type(None)
TYPES: dict[str, type] = {"int": int, "double": float, "bool": bool, "string": str, "void": VOID}
TYPE_NAMES = {kind: name for name, kind in TYPES.items()}
SMALLEST, LARGEST = -(2**31), 2**31 - 1
BLANKS = " \t\n\r\f\v"
INTEGER = r"[-+]?[0-9]+"
DECIMAL = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?"
ROW_COST = 10
"""An inner array takes about as much memory as this many elements."""


class Array(list[Value]):
    __slots__ = ("kind",)
    kind: type

    def __bool__(self) -> bool:
        return True


def array_of(kind: type, elements: list[Value]) -> Array:
    array = Array(elements)
    array.kind = kind
    return array


def new_array(kind: type, sizes: list[int], place: Place) -> Array:
    """Built from the innermost rows outwards."""
    rows, cost = 1, 0
    for size in sizes:
        cost += (rows - 1) * ROW_COST
        rows *= size
        check_size(rows + cost, place)
    level: list[Value] = [kind()] * rows
    for size in reversed(sizes):
        level = [array_of(kind, level[at : at + size]) for at in range(0, len(level), size)]
    outermost: Array = level[0]
    return outermost


def wrapped(number: int) -> int:
    """The 32-bit int with the same low bits."""
    return (number - SMALLEST & 0xFFFFFFFF) + SMALLEST


def kind_of(value: Value) -> type:
    return value.kind if type(value) is Array else type(value)


def describe_kind(kind: type) -> str:
    return {int: "an ", VOID: ""}.get(kind, "a ") + TYPE_NAMES[kind]


def describe(value: Value) -> str:
    return describe_kind(kind_of(value)) + (" array" if type(value) is Array else "")


def fitted(value: Value, kind: type, receiver: str, place: Place) -> Value:
    """The value as a variable, element or parameter of that type holds it."""
    if kind_of(value) is kind:
        return value
    if kind is float and type(value) is int:
        return float(value)
    raise mismatch(value, kind, receiver, place)


def mismatch(value: Value, kind: type, receiver: str, place: Place) -> Failure:
    is_convertible = kind is not VOID and type(value) not in (Array, VOID)
    hint = f"Convert it with to{TYPE_NAMES[kind]}(...)." if is_convertible else ""
    return Failure(f"{receiver} must be {describe_kind(kind)}, not {describe(value)}", place, hint)


def text_of(value: Value) -> str:
    kind = type(value)
    if kind is str or kind is int:
        return str(value)
    if kind is float:
        return f"{value:f}"
    if kind is bool:
        return "true" if value else "false"
    return "" if value is None else _array_text(value)


def _array_text(root: Array) -> str:
    pieces, length = ["["], 0
    # The arrays whose bracket is open, by identity, each with the elements that it has left.
    opened: dict[int, Iterator[tuple[int, Value]]] = {id(root): enumerate(root)}
    path = [id(root)]
    while path:
        for position, element in opened[path[-1]]:
            is_array = type(element) is Array
            is_new = is_array and id(element) not in opened
            text = "[" if is_new else "[...]" if is_array else text_of(element)
            pieces.append(", " + text if position else text)
            length += len(text) + 2
            check_size(length)
            if is_new:
                opened[id(element)] = enumerate(element)
                path.append(id(element))
                break
        else:
            pieces.append("]")
            del opened[path.pop()]
    return "".join(pieces)


def to_int(value: Value) -> int:
    if type(value) is str:
        return parse_int(_leading_number(INTEGER, value))
    if type(value) is Array or (type(value) is float and not math.isfinite(value)):
        what = describe(value) if type(value) is Array else text_of(value)
        raise Failure(f"{what} cannot be converted to an int")
    return wrapped(int(value or 0))


def to_double(value: Value) -> float:
    if type(value) is str:
        return float(_leading_number(DECIMAL, value))
    if type(value) is Array:
        raise Failure(f"{describe(value)} cannot be converted to a double")
    return 0.0 if value is None else float(value)


def parse_int(text: str) -> int:
    # 2**32 divides 10**32, so earlier digits cannot change the wrapped value.
    size = int(text.lstrip("+-")[-32:])
    return wrapped(-size if text[0] == "-" else size)


def _leading_number(pattern: str, text: str) -> str:
    number = re.match(pattern, text.lstrip(BLANKS))
    if number is None:
        what = f"the string {quoted(text)}" if text else "an empty string"
        raise Failure(f"{what} does not start with a number")
    return number[0]
