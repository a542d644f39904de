"""Marking a file, whichever kind of answer it holds."""

from collections.abc import Sequence

from workbench.analysis.analysis import Analysis
from workbench.analysis.numbering import FORMAT, word_for
from workbench.grammar.model import spelt
from workbench.source.diagnostics import FileError, UsageError
from workbench.source.files import decode, read_bytes
from workbench.tutor.automata import mark_automaton
from workbench.tutor.marks import Marks
from workbench.tutor.sets import mark_set_grids, mark_sets
from workbench.tutor.sheets.grid import Grid, transposed
from workbench.tutor.sheets.reading import text_grids, workbook_grids
from workbench.tutor.symbols import Symbols
from workbench.tutor.tables.layout import TableFinder
from workbench.tutor.tables.marking import mark_table

FORMS = """\
Is it an answer for this grammar? A table needs a header row of the grammar's symbols,
a set reads FIRST(E) = { (, id }, and an automaton lists the items of each state."""


def mark_file(
    analysis: Analysis, path: str, method: str | None = None, encoding: str | None = None
) -> Marks:
    """`analysis` should have the canonical numbering, in which no item set has two numbers."""
    data, name = read_bytes(path), "<stdin>" if path == "-" else path
    finder = TableFinder(Symbols(analysis.grammar))
    if (sheets := workbook_grids(data, name)) is not None:
        whole = [row for sheet in sheets for row in ([], *sheet)]
        marks = _as_table(analysis, finder, [whole], method) or _as_sets(analysis, sheets)
    else:
        source = decode(data, name, encoding)
        if not source.text.strip():
            raise FileError(f"{name} is empty")
        columns = (*analysis.grammar.lookaheads, *analysis.grammar.nonterminals)
        grids = list(text_grids(source.text, columns, finder.is_header))
        marks = (
            _as_table(analysis, finder, grids, method)
            or mark_automaton(analysis, source, method)
            or mark_sets(analysis, source)
            or next(filter(None, (_as_sets(analysis, [grid]) for grid in grids)), None)
        )
    if marks is None:
        raise FileError(f"{name} holds no sets, table or automaton that can be read", hint=FORMS)
    return marks


def _as_table(
    analysis: Analysis, finder: TableFinder, grids: Sequence[Grid], method: str | None
) -> Marks | None:
    table = finder.best(grids) or finder.best(map(transposed, grids))
    return mark_table(analysis, table, method) if table else None


def _as_sets(analysis: Analysis, grids: Sequence[Grid]) -> Marks | None:
    return mark_set_grids(analysis, [[[e.text for e in row] for row in grid] for grid in grids])


def numbering_text(marks: Marks) -> str:
    """The student's state numbers, as a file for --numbering."""
    if marks.mistakes or not marks.state_names:
        raise UsageError("only a correct LR table or automaton can be saved as a numbering")
    lines = [f"%format {FORMAT}", f"%automaton {'lr1' if marks.method == 'lr1' else 'lr0'}"]
    for name, prefix in marks.state_names:
        if not (number := "".join(filter(str.isdecimal, name))):
            raise UsageError(f"state {name} has no number, so the numbering cannot be saved")
        lines.append(f"{number}: {spelt(map(word_for, prefix))}")
    return "\n".join(lines) + "\n"
