"""Values are Python's own, with None for null, and are never modified."""

from collections.abc import Callable
from typing import Any, TypeAlias

Value: TypeAlias = Any
Frame: TypeAlias = list[Any]
"""One call: the frame in which its function was made, its depth, its arguments, its `let`s."""
OUTER, DEPTH, FIRST_SLOT = 0, 1, 2
Code: TypeAlias = Callable[[Frame], Value]
"""What an expression or a statement is compiled to."""

UNSET = object()
"""In the slot of a name whose `let` has not run."""


class Function:
    __slots__ = ("arity", "body", "outer", "unset_slots")

    def __init__(self, arity: int, body: Code, outer: Frame, unset_slots: list[object]) -> None:
        self.arity = arity
        self.body = body
        self.outer = outer
        self.unset_slots = unset_slots


TYPE_NAMES: dict[type, str] = {
    int: "integer",
    float: "float",
    bool: "boolean",
    str: "string",
    list: "list",
    dict: "dict",
    Function: "function",
    type(None): "null",
}


def kind_of(value: Value) -> str:
    """For messages: "an integer", "a list" or "null"."""
    name = TYPE_NAMES[type(value)]
    return name if value is None else f"{'an' if name == 'integer' else 'a'} {name}"
