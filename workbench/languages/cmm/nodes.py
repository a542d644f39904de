"""The abstract syntax tree. An `offset` is that of the token which the node's label shows."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from workbench.lexing.tokens import Token
from workbench.source.wording import visible


class Literal(NamedTuple):
    value: int | float | bool | str
    offset: int

    @property
    def label(self) -> str:
        value = self.value
        return f'"{visible(value)}"' if isinstance(value, str) else str(value).lower()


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
    """Also an assignment, and a use of a user's operator."""

    operator: str
    left: "Expression"
    right: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return self.operator


class Chain(NamedTuple):
    """Operands with operators between them, not grouped yet."""

    operands: tuple["Expression", ...]
    operators: list[Token]
    offset: int

    @property
    def label(self) -> str:
        return "chain " + " ".join(operator.text for operator in self.operators)


class Call(NamedTuple):
    name: str
    arguments: tuple["Expression", ...]
    is_dynamic: bool
    offset: int

    @property
    def label(self) -> str:
        return self.name + ("!()" if self.is_dynamic else "()")


class Element(NamedTuple):
    array: "Expression"
    position: "Expression"
    offset: int

    @property
    def label(self) -> str:
        return "[]"


class Declarator(NamedTuple):
    """One variable or parameter. An operand of a user's operator has no type."""

    type: str
    name: str
    offset: int
    initial: "Expression | None" = None
    dimensions: tuple["Expression", ...] = ()

    @property
    def label(self) -> str:
        suffix = "[]" * len(self.dimensions) + (" =" if self.initial else "")
        return f"{self.type} {self.name}{suffix}".lstrip()


class Declaration(NamedTuple):
    declarators: tuple[Declarator, ...]
    offset: int

    @property
    def label(self) -> str:
        return "declare"


class Block(NamedTuple):
    statements: tuple["Statement", ...]
    offset: int

    @property
    def label(self) -> str:
        return "{}"


class If(NamedTuple):
    condition: "Expression"
    then: "Statement"
    otherwise: "Statement | None"
    offset: int

    @property
    def label(self) -> str:
        return "if"


class Loop(NamedTuple):
    keyword: str
    start: "Expression | None"
    condition: "Expression"
    step: "Expression | None"
    body: "Statement"
    offset: int

    @property
    def label(self) -> str:
        return self.keyword


class Jump(NamedTuple):
    """`return`, `break` or `continue`."""

    keyword: str
    value: "Expression | None"
    offset: int

    @property
    def label(self) -> str:
        return self.keyword


class Definition(NamedTuple):
    """A function, which has a result type, or an operator, which has a precedence level."""

    result: str
    level: Literal | None
    name: str
    parameters: tuple[Declarator, ...]
    body: "Statement"
    offset: int

    @property
    def label(self) -> str:
        return f"infix {self.name}" if self.level else f"{self.result} {self.name}()"


class Program(NamedTuple):
    items: tuple["Definition | Statement", ...]
    unknown_operator: Token | None = None
    """The first one that kept a chain from being grouped."""

    @property
    def label(self) -> str:
        return "program"


Expression: TypeAlias = Literal | Name | Unary | Binary | Chain | Call | Element
Statement: TypeAlias = Declaration | Block | If | Loop | Jump | Expression


def rewritten(root: Any, change: Callable[[Any], Any]) -> Any:
    """A copy of a tree in which each node has gone through `change`, children first."""
    nodes = [root]
    for node in nodes:
        for field in node:
            if type(field) is tuple:
                nodes += field
            elif isinstance(field, tuple):
                nodes.append(field)
    copies: dict[int, Any] = {}
    for node in reversed(nodes):
        fields = [
            tuple([copies[id(child)] for child in field])
            if type(field) is tuple
            else copies.get(id(field), field)
            for field in node
        ]
        copies[id(node)] = change(node._make(fields))
    return copies[id(root)]
