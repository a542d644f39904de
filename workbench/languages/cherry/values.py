"""Cherry's values are Python's int, float, str and list, and the Function below.

Lists may be nested to any depth and may hold themselves, so they are walked with loops.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from workbench.languages.runtime import check_size

Value: TypeAlias = Any
Frame: TypeAlias = Any
"""The variables of the running code, with None for those that are unset.

At the top level it is the dictionary of globals. In a call it is a list: the arguments, the
function's other variables, and last the frame in which the function was defined.
"""
Code: TypeAlias = Callable[[Frame], Value]
"""What a node is compiled to."""

ESCAPES = {"n": "\n", "t": "\t"}


class Function:
    __slots__ = ("arity", "body", "name", "parameters", "rest_of_frame", "text")

    def __init__(
        self, name: str, parameters: Sequence[str], body: Code, rest_of_frame: Frame, text: str
    ) -> None:
        self.name = name
        self.parameters = parameters
        self.arity = len(parameters)
        self.body = body
        self.rest_of_frame = rest_of_frame
        """What a call puts after the arguments. For a built-in, nothing."""
        self.text = text

    def __str__(self) -> str:
        return self.text


KINDS = {int: "an integer", float: "a float", str: "a string", list: "a list"}


def kind_of(value: Value) -> str:
    return KINDS.get(type(value), "a function")


def string_value(literal: str) -> str:
    characters = iter(literal[1:-1])
    pieces = []
    for character in characters:
        if character == "\\":
            escaped = next(characters)
            pieces.append(ESCAPES.get(escaped, escaped))
        else:
            pieces.append(character)
    return "".join(pieces)


def are_equal(one: Value, other: Value) -> bool:
    if type(one) is not list or type(other) is not list:
        return bool(one == other)
    pending, seen = [(one, other)], set()
    while pending:
        left, right = pending.pop()
        if type(left) is not list or type(right) is not list:
            if left != right:
                return False
        elif len(left) != len(right):
            return False
        elif (id(left), id(right)) not in seen:
            seen.add((id(left), id(right)))
            pending += zip(left, right, strict=True)
    return True


def printed(value: Value) -> str:
    return value if type(value) is str else shown(value)


def shown(value: Value) -> str:
    """The form that a value has inside a list, where a string is in quotes."""
    if type(value) is list:
        return _ListWriter().text_of(value)
    return f'"{value}"' if type(value) is str else str(value)


class _ListWriter:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.size = 0
        self.path: list[tuple[int, Iterator[Value]]] = []
        self.starts: dict[int, int] = {}
        """Where each list on the path starts among the pieces, by its identity."""
        self.finished: dict[int, slice] = {}
        """A list met again is copied, or sharing could make the work exponential."""

    def text_of(self, root: list[Value]) -> str:
        self._enter(root)
        while self.path:
            identity, items = self.path[-1]
            item = next(items, None)
            if item is None:
                self._leave(identity)
                continue
            if len(self.pieces) > self.starts[identity] + 1:
                self._write(",")
            if type(item) is list:
                self._enter(item)
            else:
                self._write(shown(item))
        return "".join(self.pieces)

    def _enter(self, items: list[Value]) -> None:
        identity = id(items)
        if identity in self.starts:
            self._write("[...]")
        elif identity in self.finished:
            self._write("".join(self.pieces[self.finished[identity]]))
        else:
            self.starts[identity] = len(self.pieces)
            self.path.append((identity, iter(items)))
            self._write("[")

    def _leave(self, identity: int) -> None:
        self._write("]")
        self.path.pop()
        self.finished[identity] = slice(self.starts.pop(identity), len(self.pieces))

    def _write(self, text: str) -> None:
        self.size += len(text)
        check_size(self.size)
        self.pieces.append(text)
