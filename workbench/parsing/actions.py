"""Semantic actions: what a driver makes of each production that it completes."""

from collections.abc import Callable
from functools import partial
from typing import Any

from workbench.grammar.model import Production
from workbench.lexing.tokens import Token
from workbench.parsing.tree import Tree, fold
from workbench.source.diagnostics import GrammarError

Builder = Callable[..., Any]
"""Takes the values of a body, and gives the value of its head."""
Actions = Callable[[Production], Builder | None]
"""Finds a production's builder. None passes on the value of its only symbol."""


def build_tree(production: Production) -> Builder:
    return partial(Tree, production)


def build_nothing(_: Production) -> Builder:
    return _nothing


def _nothing(*_: object) -> None:
    return None


def named_actions(builders: object) -> Actions:
    """`%as name` calls the function of that name in a module, class or object.

    Without `%as`, a body of one symbol passes its value on, an empty one gives None, and a longer
    one gives the tuple of its values.
    """

    def builder_of(production: Production) -> Builder | None:
        if production.action is None:
            return {0: _nothing, 1: None}.get(len(production.body), lambda *values: values)
        builder: Builder | None = getattr(builders, production.action, None)
        if not callable(builder):
            raise GrammarError(f"there is no function `{production.action}`", production.place)
        return builder

    return builder_of


def apply_actions(root: Tree | Token, actions: Actions) -> Any:
    """The value that a parse with these actions would have given for a finished tree."""

    def build(tree: Tree, values: list[Any]) -> Any:
        builder = actions(tree.production)
        return builder(*values) if builder else values[0]

    return fold(root, lambda token: token, build)
