"""Finding a grammar, in a file or among the bundled ones, and reading it."""

import os

from workbench.grammar.bnf import read_bnf
from workbench.grammar.model import Grammar
from workbench.source.diagnostics import FileError
from workbench.source.files import read_source
from workbench.source.text import Source, typed_source
from workbench.source.wording import closest

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
IN_WHEEL = os.path.join(PACKAGE, "grammars")
IN_CHECKOUT = os.path.join(os.path.dirname(PACKAGE), "grammars")
BUNDLED_FOLDER = IN_WHEEL if os.path.isdir(IN_WHEEL) else IN_CHECKOUT


def load_grammar(name_or_path: str | os.PathLike[str]) -> Grammar:
    """Read a grammar file, or the bundled grammar of that name."""
    return read_grammar(grammar_source(os.fspath(name_or_path)))


def load_bundled(name: str) -> Grammar:
    """Read a bundled grammar, whatever files the current folder holds."""
    return read_grammar(read_source(bundled_path(name)))


def grammar_from_text(text: str) -> Grammar:
    """Read a grammar from the text of a grammar file."""
    return read_grammar(typed_source(text, "<grammar>"))


def read_grammar(source: Source) -> Grammar:
    return read_bnf(source)


def grammar_source(name_or_path: str, encoding: str | None = None) -> Source:
    if not os.path.isfile(name_or_path) and name_or_path in bundled_names():
        return read_source(bundled_path(name_or_path))
    try:
        return read_source(name_or_path, encoding)
    except FileError as error:
        if not os.path.exists(name_or_path) and not error.diagnostic.hint:
            similar = closest(name_or_path, bundled_names(), likeness=0.6)
            error.add_hint(f"Did you mean the bundled grammar {similar}?" if similar else "")
            error.add_hint("`workbench grammars` lists the bundled grammars.")
        raise


def bundled_names() -> list[str]:
    files = os.listdir(BUNDLED_FOLDER)
    return sorted(name.removesuffix(".bnf") for name in files if name.endswith(".bnf"))


def bundled_path(name: str) -> str:
    return os.path.join(BUNDLED_FOLDER, f"{name}.bnf")


def bundled_name(grammar: Grammar | Source) -> str | None:
    """The name of the bundled file that `grammar` was read from, if it was."""
    path = grammar.source.name if isinstance(grammar, Grammar) else grammar.name
    name = os.path.basename(path).removesuffix(".bnf")
    return name if path == bundled_path(name) else None
