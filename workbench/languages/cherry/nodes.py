"""The abstract syntax tree. An `offset` is where an error in the node is reported."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias


class Number(NamedTuple):
    text: str
    offset: int

    @property
    def label(self) -> str:
        return self.text


class String(NamedTuple):
    text: str
    """As it is written, with its quotes and escapes."""
    offset: int

    @property
    def label(self) -> str:
        return self.text


class Variable(NamedTuple):
    name: str
    offset: int

    @property
    def label(self) -> str:
        return self.name


class ListOf(NamedTuple):
    items: Sequence["Node"]
    offset: int

    @property
    def label(self) -> str:
        return "list"


class Unary(NamedTuple):
    operator: str
    operand: "Node"
    offset: int

    @property
    def label(self) -> str:
        return self.operator


class Binary(NamedTuple):
    operator: str
    left: "Node"
    right: "Node"
    offset: int

    @property
    def label(self) -> str:
        return self.operator


class Assign(NamedTuple):
    target: Variable
    value: "Node"
    offset: int

    @property
    def label(self) -> str:
        return "VAR"


class Call(NamedTuple):
    callee: "Node"
    arguments: Sequence["Node"]
    offset: int

    @property
    def label(self) -> str:
        return "call"


class If(NamedTuple):
    """An ELIF is an If in the place of `otherwise`."""

    condition: "Node"
    then: "Node"
    otherwise: "Node | None"
    offset: int

    @property
    def label(self) -> str:
        return "IF"


class For(NamedTuple):
    counter: Variable
    start: "Node"
    end: "Node"
    step: "Node | None"
    body: "Node"
    offset: int

    @property
    def label(self) -> str:
        return "FOR"


class While(NamedTuple):
    condition: "Node"
    body: "Node"
    offset: int

    @property
    def label(self) -> str:
        return "WHILE"


class Fun(NamedTuple):
    name: str | None
    parameters: Sequence[str]
    body: "Node"
    offset: int

    @property
    def label(self) -> str:
        return f"FUN {self.name or ''}({', '.join(self.parameters)})"


class Return(NamedTuple):
    value: "Node | None"
    offset: int

    @property
    def label(self) -> str:
        return "RETURN"


class Jump(NamedTuple):
    """BREAK or CONTINUE."""

    keyword: str
    offset: int

    @property
    def label(self) -> str:
        return self.keyword


class Block(NamedTuple):
    """A body that starts on a new line. Any other node in its place is an inline body."""

    statements: Sequence["Node"]
    offset: int

    @property
    def label(self) -> str:
        return "block"


class Program(NamedTuple):
    statements: Sequence["Node"]
    offset: int

    @property
    def label(self) -> str:
        return "program"


Operation: TypeAlias = Unary | Binary | Assign | Call
Control: TypeAlias = If | For | While | Return | Jump | Block
Node: TypeAlias = Number | String | Variable | ListOf | Fun | Operation | Control
