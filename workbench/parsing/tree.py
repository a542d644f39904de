"""Parse trees, and the plain outline in which any tree is shown."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from workbench.grammar.model import EPSILON, Production
from workbench.lexing.tokens import Token
from workbench.source.display import Displayable

Value = TypeVar("Value")


class Tree(Displayable):
    """A node of a parse tree. Its leaves are tokens."""

    __slots__ = ("children", "production")

    def __init__(self, production: Production, *children: "Tree | Token") -> None:
        self.production = production
        self.children = children

    def __repr__(self) -> str:
        return f"<Tree {self.production}>"

    @property
    def symbol(self) -> str:
        return self.production.head

    def tokens(self) -> Iterator[Token]:
        """The leaves, from left to right."""
        pending: list[Tree | Token] = [self]
        while pending:
            node = pending.pop()
            if isinstance(node, Tree):
                pending += reversed(node.children)
            else:
                yield node


class Outline:
    """A labelled tree: what is left of a parse tree or an AST when it is only to be drawn."""

    __slots__ = ("children", "is_token", "label")

    def __init__(self, label: str, children: Sequence["Outline"] = (), is_token: bool = False):
        self.label = label
        self.children = children
        self.is_token = is_token

    def __repr__(self) -> str:
        return f"<Outline {self.label}>"


def fold(
    root: Tree | Token,
    leaf: Callable[[Token], Value],
    branch: Callable[[Tree, list[Value]], Value],
) -> Value:
    """Compute a value for each node from those of its children, at any depth."""
    parents_first: list[Tree | Token] = []
    pending = [root]
    while pending:
        parents_first.append(node := pending.pop())
        if isinstance(node, Tree):
            pending += node.children
    values: list[Value] = []
    for node in reversed(parents_first):
        if isinstance(node, Tree):
            first_child = len(values) - len(node.children)
            values[first_child:] = [branch(node, values[first_child:])]
        else:
            values.append(leaf(node))
    return values[0]


def parse_outline(root: Tree | Token, show_epsilon: bool = False) -> Outline:
    """A parse tree as it is drawn. Textbook pictures hang an ε under an empty production."""
    nothing = [Outline(EPSILON, is_token=True)] if show_epsilon else []
    return fold(
        root,
        lambda token: Outline(token.text, is_token=True),
        lambda tree, children: Outline(tree.symbol, children or nothing),
    )
