"""The abstract syntax tree. An `offset` is that of the token which the node's label shows."""

from typing import NamedTuple, TypeAlias


class TypeName(NamedTuple):
    name: str
    argument: "TypeName | None"
    length: str | None
    offset: int

    @property
    def label(self) -> str:
        return self.name if self.length is None else f"array of {self.length}"


class Literal(NamedTuple):
    kind: str
    """The terminal: INTEGER, STRING, true and so on."""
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


class Step(NamedTuple):
    operator: str
    target: "Expression"
    is_prefix: bool
    offset: int

    @property
    def label(self) -> str:
        return f"prefix {self.operator}" if self.is_prefix else f"postfix {self.operator}"


class Assign(NamedTuple):
    target: "Expression"
    value: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return "="


class Element(NamedTuple):
    array: "Expression"
    position: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return "[ ]"


class Slice(NamedTuple):
    array: "Expression"
    start: "Expression | None"
    stop: "Expression | None"
    offset: int

    @property
    def label(self) -> str:
        return f"[{'from' if self.start else ''}:{'to' if self.stop else ''}]"


class Member(NamedTuple):
    receiver: "Expression"
    name: str
    offset: int

    @property
    def label(self) -> str:
        return f".{self.name}"


class StringOperation(NamedTuple):
    name: str
    operand: "Expression"
    arguments: tuple["Expression", ...]
    offset: int

    @property
    def label(self) -> str:
        return f".{self.name}"


class Call(NamedTuple):
    receiver: "Expression | None"
    name: str
    type_argument: TypeName | None
    arguments: list["Expression"]
    offset: int

    @property
    def label(self) -> str:
        return f".{self.name}()" if self.receiver else f"{self.name}()"


class Declare(NamedTuple):
    type: TypeName
    name: str
    value: "Expression | None"
    arguments: list["Expression"] | None
    """For the constructor, if the declaration makes an object."""
    offset: int

    @property
    def label(self) -> str:
        return f"declare {self.name}" if self.arguments is None else f"construct {self.name}"


class Print(NamedTuple):
    value: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return "print"


class Block(NamedTuple):
    statements: list["Statement"]
    offset: int

    @property
    def label(self) -> str:
        return "block"


class If(NamedTuple):
    condition: "Expression"
    body: Block
    otherwise: "If | Block | None"
    offset: int

    @property
    def label(self) -> str:
        return "if"


class Loop(NamedTuple):
    """A `while`, or a `for` with two semicolons."""

    keyword: str
    start: "Statement | None"
    condition: "Expression | None"
    step: "Expression | None"
    body: Block
    offset: int

    @property
    def label(self) -> str:
        return self.keyword


class RangeLoop(NamedTuple):
    variable: Name
    start: "Expression"
    stop: "Expression"
    body: Block
    offset: int

    @property
    def label(self) -> str:
        return "for in range"


class ElementLoop(NamedTuple):
    variable: Declare
    array: "Expression"
    body: Block
    offset: int

    @property
    def label(self) -> str:
        return "for in array"


class Jump(NamedTuple):
    keyword: str
    """`break`, `continue` or `return`."""
    value: "Expression | None"
    offset: int

    @property
    def label(self) -> str:
        return self.keyword


class Function(NamedTuple):
    name: str
    type_parameter: TypeName | None
    parameters: list[Declare]
    result: TypeName | None
    body: Block
    offset: int

    @property
    def label(self) -> str:
        return f"template def {self.name}" if self.type_parameter else f"def {self.name}"


class Section(NamedTuple):
    access: str
    members: list[Function | Declare]
    offset: int

    @property
    def label(self) -> str:
        return self.access


class Class(NamedTuple):
    name: str
    type_parameter: TypeName | None
    parent: TypeName | None
    sections: list[Section]
    offset: int

    @property
    def label(self) -> str:
        return f"template class {self.name}" if self.type_parameter else f"class {self.name}"


class Program(NamedTuple):
    items: list["Function | Class | Statement"]

    @property
    def label(self) -> str:
        return "program"


Expression: TypeAlias = (
    Literal
    | Name
    | Unary
    | Binary
    | Step
    | Assign
    | Element
    | Slice
    | Member
    | StringOperation
    | Call
)
Statement: TypeAlias = Declare | Print | If | Loop | RangeLoop | ElementLoop | Jump | Expression
