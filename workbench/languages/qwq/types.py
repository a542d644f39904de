"""Static types, and compiled expressions, which carry one.

Each type exists once, so types are compared with `is`.
"""

from collections.abc import Callable
from typing import Any

from workbench.languages.runtime import Failure, check_size
from workbench.source.text import Place

Frame = list[Any]
"""The variables of one call. In a method, slot 0 is `this`."""
Code = Callable[[Frame], Any]

MAX_TYPE_DEPTH = 100


class Type:
    def __init__(self, name: str, depth: int = 0) -> None:
        self.name = name
        self.depth = depth
        """How many pairs of angle brackets nest in its name."""

    def __str__(self) -> str:
        return f"`{self.name}`"


class ArrayType(Type):
    def __init__(self, element: Type, length: int | None) -> None:
        name = f"array<{element.name}, {'?' if length is None else length}>"
        super().__init__(name, element.depth + 1)
        self.element = element
        self.length = length
        """None for a slice, whose length is known only at run time."""
        inner = element if isinstance(element, ArrayType) else None
        self.dimensions: int = inner.dimensions + 1 if inner else 1
        self.scalar: Type = inner.scalar if inner else element
        self.size: int = max(1, length or 0) * (inner.size if inner else 1)


BOOL, CHAR, INT, DOUBLE, STRING = map(Type, ("bool", "char", "int", "double", "string"))
NULL_TYPE, VOID = Type("null"), Type("no value")
SIMPLE_TYPES = {kind.name: kind for kind in (BOOL, CHAR, INT, DOUBLE, STRING)} | {"float": DOUBLE}
NUMBERS = (CHAR, INT, DOUBLE)
SCALARS = (BOOL, *NUMBERS)


class ArrayTypes:
    def __init__(self) -> None:
        self._known: dict[tuple[Type, int | None], ArrayType] = {}

    def of(self, element: Type, length: int | None, place: Place) -> ArrayType:
        if (element, length) not in self._known:
            check_depth(element, place)
            array = ArrayType(element, length)
            check_size(array.size, place)
            self._known[element, length] = array
        return self._known[element, length]


def check_depth(argument: Type, place: Place) -> None:
    if argument.depth >= MAX_TYPE_DEPTH:
        hint = "Does a template use itself with an ever larger type?"
        raise Failure(f"types may nest only {MAX_TYPE_DEPTH} deep", place, hint)


class Typed:
    """A compiled expression, with what lets its user pick a faster closure."""

    __slots__ = ("code", "constant", "is_fresh", "place", "slot", "type")

    def __init__(self, kind: Type, code: Code, place: Place, is_fresh: bool = False) -> None:
        self.type = kind
        self.code = code
        self.place = place
        self.is_fresh = is_fresh
        """An array that nothing else refers to, so it needs no copy."""
        self.constant: Any = None
        """The value, if it is known already."""
        self.slot: int | None = None
        """Where the value is, if reading the frame is all that the code does."""

    def require(self, kind: Type, role: str) -> "Typed":
        if self.type is not kind:
            hint = "Compare it with something, as in `x != 0`." if kind is BOOL else ""
            raise Failure(f"{role} must be {kind}, not {self.type}", self.place, hint)
        return self


def constant(kind: Type, value: Any, place: Place) -> Typed:
    typed = Typed(kind, lambda _: value, place)
    typed.constant = value
    return typed
