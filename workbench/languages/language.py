"""The pattern that every language follows: a grammar, an AST, and an interpreter for it."""

import sys
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple, Protocol

from workbench.analysis.analysis import Analysis
from workbench.grammar.loading import load_bundled
from workbench.parsing.actions import named_actions
from workbench.parsing.parser import TableParser
from workbench.source.diagnostics import ParseError
from workbench.source.text import Source


class Host:
    """All that a running program sees of the world. This one is the console."""

    def __init__(self, arguments: Sequence[str] = ()) -> None:
        self.arguments = tuple(arguments)

    def write(self, text: str) -> None:
        sys.stdout.write(text)


class Interpreter(Protocol):
    def run(self, program: Any, source: Source) -> int:
        """Run an AST and return the exit status. What it defines stays for the next call."""


class Language(NamedTuple):
    name: str
    grammar: str
    """The name of its bundled grammar."""
    builders: object
    """The module with the functions that the grammar names after `%as`."""
    interpreter: Callable[[Host], Interpreter]
    ll_grammar: str | None = None
    """A second grammar of the same language, for LL(1)."""
    add_hints: Callable[[ParseError, Source], None] | None = None
    """Adds to a lexical or syntax error what only the language can know."""

    def parse(self, source: Source, top_down: bool = False) -> Any:
        """The program's AST."""
        parser = bundled_parser((top_down and self.ll_grammar) or self.grammar)
        try:
            return parser.parse(source, named_actions(self.builders))
        except ParseError as error:
            if self.add_hints:
                self.add_hints(error, source)
            raise

    def run(self, source: Source, host: Host) -> int:
        return self.interpreter(host).run(self.parse(source), source)


@cache
def bundled_parser(name: str) -> TableParser:
    """The parser of a bundled grammar. No state number is shown, so no numbering is read."""
    analysis = Analysis(load_bundled(name), numbering="canonical")
    return TableParser(analysis.table(analysis.default_method()))
