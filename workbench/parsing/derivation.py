"""The leftmost or rightmost derivation that a parse tree stands for."""

from collections.abc import Iterator
from typing import NamedTuple

from workbench.grammar.model import Production
from workbench.lexing.tokens import Token
from workbench.parsing.tree import Tree

# Whole forms would grow with the square of the input.
REACH = 40


class Rewrite(NamedTuple):
    production: Production
    form: tuple[str, ...]
    """The sentential form afterwards, cut with … beyond REACH symbols from the rewritten one."""


def derivation(root: Tree, rightmost: bool) -> Iterator[Rewrite]:
    """Work inwards from one end: `done` holds the terminals there, `pending` all the rest."""
    done: list[str] = []
    pending: list[Tree | Token] = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, Token):
            done.append(node.symbol)
            continue
        pending += node.children if rightmost else reversed(node.children)
        form = [
            *["…"] * (len(done) > REACH),
            *done[-REACH:],
            *(waiting.symbol for waiting in reversed(pending[-REACH:])),
            *["…"] * (len(pending) > REACH),
        ]
        yield Rewrite(node.production, tuple(reversed(form) if rightmost else form))
