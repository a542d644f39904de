"""Marking a table by the method that was asked for, or by the one that fits it best."""

from workbench.analysis.analysis import LR_METHODS, Analysis
from workbench.grammar.model import METHOD_NAMES
from workbench.source.diagnostics import LimitError, UsageError
from workbench.tutor.marks import Marks
from workbench.tutor.tables.ll import mark_ll
from workbench.tutor.tables.lr import LRMarker
from workbench.tutor.tables.written import WrittenTable

MAX_ROWS = 3000


def mark_table(analysis: Analysis, table: WrittenTable, method: str | None) -> Marks:
    if method and (method in LR_METHODS) != table.is_lr:
        kind = "an LR" if table.is_lr else "an LL(1)"
        message = f"the answer is {kind} table, but the method is {METHOD_NAMES[method]}"
        raise UsageError(message, hint="Leave -m out, or choose the table's own method.")
    if not table.is_lr:
        return mark_ll(analysis.ll_table, table)
    if len(table.rows) > MAX_ROWS:
        raise LimitError(f"the table is past the limit of {MAX_ROWS:,} states")
    if method:
        return LRMarker(analysis.lr_table(method), table).marks()
    return _best_fit(analysis, table).marks()


def _best_fit(analysis: Analysis, table: WrittenTable) -> LRMarker:
    best = LRMarker(analysis.lr_table("slr1"), table)
    for method in ("lalr1", "lr0", "lr1"):
        is_larger = len(table.rows) > len(best.automaton.states)
        if (method == "lr1" and not is_larger) or (not best.count and not is_larger):
            continue
        try:
            other = LRMarker(analysis.lr_table(method), table)
        except LimitError:
            continue
        best = min(best, other, key=lambda marker: (marker.count, -len(marker.copies)))
    return best
