"""The two dialects of bef: the manual's, and the one that `--extended` selects."""

from functools import partial

from workbench.languages.bef import syntax
from workbench.languages.bef.evaluator import Evaluator
from workbench.languages.bef.nodes import Program
from workbench.languages.host import Host
from workbench.languages.language import Language
from workbench.source.diagnostics import ParseError
from workbench.source.text import Source


class Interpreter:
    def __init__(self, host: Host, extended: bool = False) -> None:
        self._host = host
        self._evaluator = Evaluator(Source("", ""), extended)

    def run(self, program: Program, source: Source) -> int:
        self._evaluator.source = source
        for statement in program.statements:
            line = self._evaluator.execute(statement)
            if line is not None:
                self._host.write(line + "\n")
        return 0


def _add_hints(error: ParseError, source: Source, extended: bool = False) -> None:
    from workbench.languages.bef import hints

    if hint := hints.about_token(error, extended):
        error.add_hint(hint)
    if not extended and hints.is_accepted(EXTENDED.grammar, source):
        error.add_hint("The manual's grammar refuses this program, but --extended accepts it.")


LANGUAGE = Language("bef", "bef", syntax, Interpreter, "bef-ll", _add_hints)
EXTENDED = Language(
    "bef-extended",
    "bef-extended",
    syntax,
    partial(Interpreter, extended=True),
    "bef-extended-ll",
    partial(_add_hints, extended=True),
)
