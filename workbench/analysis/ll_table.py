"""The LL(1) predictive table."""

from typing import NamedTuple

from workbench.analysis.sets import Sets
from workbench.grammar.model import Production
from workbench.source.display import Displayable


class LLConflict(NamedTuple):
    nonterminal: str
    terminal: str
    productions: tuple[Production, ...]


class LLTable(Displayable):
    method = "ll1"

    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self.grammar = sets.grammar
        self.rows = {head: self._row(head) for head in self.grammar.nonterminals}
        """For each nonterminal and lookahead, the productions to expand by, earliest first."""
        self.conflicts = tuple(
            LLConflict(head, terminal, cell)
            for head, row in self.rows.items()
            for terminal, cell in row.items()
            if len(cell) > 1
        )
        self.conflict_count = len(self.conflicts)

    def __repr__(self) -> str:
        return f"<LL(1) table of {self.grammar.name}: {len(self.conflicts)} conflicts>"

    def _row(self, head: str) -> dict[str, tuple[Production, ...]]:
        cells: dict[str, list[Production]] = {}
        for production in self.grammar.alternatives[head]:
            for terminal in self.sets.predict(production):
                cells.setdefault(terminal, []).append(production)
        return {t: tuple(cells[t]) for t in sorted(cells, key=self.sets.bit.__getitem__)}
