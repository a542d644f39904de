"""The public functions and classes, which `workbench/__init__.py` hands out."""

import warnings

from workbench.analysis.analysis import Analysis, Table
from workbench.grammar.loading import grammar_from_text, load_grammar
from workbench.grammar.model import Grammar
from workbench.lexing.tokens import Token
from workbench.parsing.errors import conflict_warning
from workbench.parsing.parser import TableParser
from workbench.parsing.tree import Tree
from workbench.source.diagnostics import GrammarError, ParseError, WorkbenchError
from workbench.source.text import typed_source

__all__ = [
    "Grammar",
    "GrammarError",
    "ParseError",
    "Parser",
    "Token",
    "Tree",
    "WorkbenchError",
    "build_table",
    "grammar_from_text",
    "load_grammar",
]


def build_table(grammar: Grammar, method: str | None = None) -> Table:
    """The table of "ll1", "lr0", "slr1", "lalr1" or "lr1"; by default, the simplest that fits."""
    if not isinstance(grammar, Grammar):
        raise TypeError("expected a Grammar; workbench.load_grammar() reads one")
    analysis = Analysis(grammar)
    return analysis.table(method or analysis.default_method())


class Parser:
    """A scanner and a parser generated from a grammar."""

    def __init__(self, grammar: Grammar, method: str | None = None) -> None:
        self.table = build_table(grammar, method)
        self._parser = TableParser(self.table)
        if self.table.conflict_count:
            warnings.warn(conflict_warning(self.table), stacklevel=2)

    def parse(self, text: str) -> Tree:
        """The parse tree of `text`. Raises ParseError if it is not in the language."""
        tree: Tree = self._parser.parse(typed_source(text))
        return tree
