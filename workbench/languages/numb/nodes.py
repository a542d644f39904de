"""The abstract syntax tree. An `offset` is that of the node's operator, bracket or first token."""

from typing import NamedTuple, TypeAlias


class Literal(NamedTuple):
    kind: str
    """The terminal: NUMBER, FLOAT, STRING, TRUE or FALSE."""
    text: str
    offset: int

    @property
    def label(self) -> str:
        return self.text


class Name(NamedTuple):
    name: str
    offset: int

    @property
    def label(self) -> str:
        return self.name


class Unary(NamedTuple):
    operator: str
    operand: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return self.operator


class Binary(NamedTuple):
    operator: str
    left: "Expression"
    right: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return self.operator


class Call(NamedTuple):
    callee: "Expression"
    arguments: list["Expression"]
    offset: int

    @property
    def label(self) -> str:
        return "call"


class Index(NamedTuple):
    container: "Expression"
    key: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return "index"


class ListLiteral(NamedTuple):
    items: list["Expression"]
    offset: int

    @property
    def label(self) -> str:
        return "list"


class Entry(NamedTuple):
    key: str
    value: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return f'"{self.key}":'


class DictLiteral(NamedTuple):
    entries: list[Entry]
    offset: int

    @property
    def label(self) -> str:
        return "dict"


class Block(NamedTuple):
    statements: list["Statement"]
    offset: int

    @property
    def label(self) -> str:
        return "block"


class FunctionLiteral(NamedTuple):
    parameters: list[str]
    body: Block
    offset: int

    @property
    def label(self) -> str:
        return f"fn({', '.join(self.parameters)})"


class If(NamedTuple):
    condition: "Expression"
    then: Block
    otherwise: Block | None
    offset: int

    @property
    def label(self) -> str:
        return "if"


class Let(NamedTuple):
    name: str
    value: "Expression | If"
    offset: int

    @property
    def label(self) -> str:
        return f"let {self.name}"


class Return(NamedTuple):
    value: "Expression | If"
    offset: int

    @property
    def label(self) -> str:
        return "return"


class Program(NamedTuple):
    statements: list["Statement"]

    @property
    def label(self) -> str:
        return "program"


Expression: TypeAlias = (
    Literal | Name | Unary | Binary | Call | Index | ListLiteral | DictLiteral | FunctionLiteral
)
Statement: TypeAlias = Let | Return | If | Expression
