"""The LL and LR tables as the table screen needs them: a sheet, and what each cell means."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from operator import or_

from rich.cells import cell_len
from textual.content import Content

from workbench.analysis.analysis import Table
from workbench.analysis.budget import Budget
from workbench.analysis.cell_reasons import LLReasons, LRReasons
from workbench.analysis.items import Item
from workbench.analysis.ll_table import LLTable
from workbench.analysis.lr_table import LRTable
from workbench.grammar.model import Production, spelt
from workbench.parsing.steps import Step
from workbench.render.parse_tables import goto_columns
from workbench.source.wording import listed
from workbench.tui.views.phrases import BAD, FAINT, action_phrase, item_phrase, phrase
from workbench.tui.views.reason_text import reason_phrases
from workbench.tui.widgets.grid import Entry, Position, Sheet

EMPTY = Entry("·", "faint")
WIDEST_LL_COLUMN = 28
MOST_ITEMS_A_CELL = 12
QUICK_SEARCH = Budget(max_search=5_000)
"""For a reason that is looked up between two key presses."""


class TableSheet(ABC):
    sheet: Sheet

    def __init__(self, table: Table) -> None:
        self.grammar = table.grammar
        self.column_of = {symbol: index for index, symbol in enumerate(self.grammar.lookaheads)}

    @abstractmethod
    def cell_of(self, step: Step, lookahead: str) -> Position | None:
        """The cell that a step of the parse looks up, if it looks one up."""

    @abstractmethod
    def next_conflict(self, start: Position, direction: int) -> Position | None:
        """The nearest conflict after (1) or before (-1) a cell, going round the table's end."""

    @abstractmethod
    def name(self, cell: Position) -> str: ...

    @abstractmethod
    def meaning(self, cell: Position) -> Iterator[Content]: ...

    def destination(self, cell: Position) -> Position | None:
        """Where a shift or a goto leads."""
        return None


def sheet_for(table: Table) -> TableSheet:
    return LRSheet(table) if isinstance(table, LRTable) else LLSheet(table)


def _nearest(cells: Sequence[Position], start: Position, direction: int) -> Position | None:
    if direction > 0:
        return min(cells, key=lambda cell: (cell <= start, cell), default=None)
    return max(cells, key=lambda cell: (cell < start, cell), default=None)


class LLSheet(TableSheet):
    def __init__(self, table: LLTable) -> None:
        super().__init__(table)
        self.table = table
        self.reasons = LLReasons(table)
        self.heads = self.grammar.nonterminals
        self.row_of = {head: index for index, head in enumerate(self.heads)}
        self.sheet = Sheet(
            corner="Nonterminal",
            label_width=max(map(cell_len, self.heads)),
            label=self._label,
            row_count=len(self.heads),
            columns=self.grammar.lookaheads,
            widths=self._widths(),
            entry=lambda row, column: self._entry(self._productions(Position(row, column))),
        )

    def _widths(self) -> list[int]:
        """Measures each production once, however many cells it is in."""
        widths = dict.fromkeys(self.grammar.lookaheads, 1)
        for head, row in self.table.rows.items():
            own = {p.number: cell_len(spelt(p.body)) + 2 for p in self.grammar.alternatives[head]}
            for terminal, cell in row.items():
                if widths[terminal] < WIDEST_LL_COLUMN:
                    width = sum(own[production.number] + 3 for production in cell) - 3
                    widths[terminal] = max(widths[terminal], min(width, WIDEST_LL_COLUMN))
        return list(widths.values())

    def _label(self, row: int) -> Entry:
        has_conflict = any(len(cell) > 1 for cell in self.table.rows[self.heads[row]].values())
        return Entry(self.heads[row], "conflict" if has_conflict else "plain")

    def _productions(self, cell: Position) -> tuple[Production, ...]:
        return self.table.rows[self.heads[cell.row]].get(self.grammar.lookaheads[cell.column], ())

    def _entry(self, productions: Sequence[Production]) -> Entry:
        text = " / ".join(f"→ {spelt(production.body)}" for production in productions)
        return Entry(text, "conflict" if len(productions) > 1 else "plain") if text else EMPTY

    def cell_of(self, step: Step, lookahead: str) -> Position | None:
        row, column = self.row_of.get(step.stack.node.symbol), self.column_of.get(lookahead)
        return None if row is None or column is None else Position(row, column)

    def next_conflict(self, start: Position, direction: int) -> Position | None:
        cells = [
            Position(self.row_of[conflict.nonterminal], self.column_of[conflict.terminal])
            for conflict in self.table.conflicts
        ]
        return _nearest(cells, start, direction)

    def name(self, cell: Position) -> str:
        return f"M[{self.heads[cell.row]}, {self.grammar.lookaheads[cell.column]}]"

    def meaning(self, cell: Position) -> Iterator[Content]:
        head, terminal = self.heads[cell.row], self.grammar.lookaheads[cell.column]
        productions = self._productions(cell)
        situation = f"With `{head}` on top of the stack and `{terminal}` next"
        if not productions:
            yield phrase(f"{situation}: a syntax error.")
            yield from _expected(list(self.table.rows[head]))
        else:
            conflict = f", {len(productions)} productions apply: a conflict."
            yield phrase(situation, (conflict, BAD) if len(productions) > 1 else ":")
        for production in productions:
            yield phrase("  ", (f"expand by {production.numbered}", "$text-primary"))
        for reason in self.reasons.cell(head, terminal)[:MOST_ITEMS_A_CELL]:
            yield from reason_phrases(reason)


class LRSheet(TableSheet):
    def __init__(self, table: LRTable) -> None:
        super().__init__(table)
        self.table = table
        self.reasons = LRReasons(table, QUICK_SEARCH)
        self.states = list(table.automaton.states)
        self.row_of = {state: index for index, state in enumerate(self.states)}
        terminals, heads = self.grammar.lookaheads, goto_columns(self.grammar)
        self.symbols = (*terminals, *heads)
        digits = len(str(max(self.states[-1], *self.grammar.by_number)))
        single, double = max(digits + 1, len("acc")), 2 * digits + len("s/r")
        contested = reduce(or_, table.contested.values(), 0)
        self.sheet = Sheet(
            corner="State",
            label_width=digits,
            label=self._label,
            row_count=len(self.states),
            columns=self.symbols,
            widths=[double + 1 if contested & table.sets.bit[t] else single for t in terminals]
            + [max(digits, len("GOTO") // len(heads)) for _ in heads],
            entry=self._entry,
            groups=[("ACTION", len(terminals)), ("GOTO", len(heads))],
        )

    def _label(self, row: int) -> Entry:
        state = self.states[row]
        return Entry(f"{state:>4}", "conflict" if state in self.table.contested else "plain")

    def _entry(self, row: int, column: int) -> Entry:
        state, symbol = self.states[row], self.symbols[column]
        if symbol not in self.column_of:
            target = self.table.automaton.states[state].transitions.get(symbol)
            return EMPTY if target is None else Entry(str(target))
        if not (actions := self.table.actions(state).get(symbol)):
            return EMPTY
        tone = "conflict" if len(actions) > 1 else actions[0].kind
        return Entry("/".join(map(str, actions)), tone)

    def cell_of(self, step: Step, lookahead: str) -> Position | None:
        if step.stack.state is None or lookahead not in self.column_of:
            return None
        return Position(self.row_of[step.stack.state], self.column_of[lookahead])

    @cached_property
    def _conflicts(self) -> list[Position]:
        return [
            Position(self.row_of[state], self.column_of[terminal])
            for state, mask in self.table.contested.items()
            for terminal in self.table.sets.terminals_in(mask)
        ]

    def next_conflict(self, start: Position, direction: int) -> Position | None:
        return _nearest(self._conflicts, start, direction)

    def _target(self, cell: Position) -> int | None:
        state, symbol = self.states[cell.row], self.symbols[cell.column]
        if symbol not in self.column_of:
            return self.table.automaton.states[state].transitions.get(symbol)
        actions = self.table.actions(state).get(symbol, ())
        return next((action.target for action in actions if action.kind == "shift"), None)

    def destination(self, cell: Position) -> Position | None:
        """The cursor keeps its column, unless the new row has nothing there."""
        if (target := self._target(cell)) is None:
            return None
        expected = self.table.actions(target)
        if self.symbols[cell.column] in expected or not expected:
            return Position(self.row_of[target], cell.column)
        return Position(self.row_of[target], self.column_of[next(iter(expected))])

    def name(self, cell: Position) -> str:
        symbol = self.symbols[cell.column]
        part = "ACTION" if symbol in self.column_of else "GOTO"
        return f"{part}[{self.states[cell.row]}, {symbol}]"

    def meaning(self, cell: Position) -> Iterator[Content]:
        state, symbol = self.states[cell.row], self.symbols[cell.column]
        if symbol in self.column_of:
            yield from self._action_meaning(state, symbol)
        elif (target := self._target(cell)) is None:
            yield phrase(f"No item of state {state} has its dot before `{symbol}`.")
            yield phrase(("The parser never looks at this cell.", FAINT))
        else:
            yield phrase(f"When a reduction to `{symbol}` uncovers state {state}:")
            yield phrase("  ", (f"go to state {target}", "$text-primary"))
            yield from _item_lines(self._items_before(state, symbol))

    def _action_meaning(self, state: int, terminal: str) -> Iterator[Content]:
        row = self.table.actions(state)
        actions = row.get(terminal, ())
        situation = f"In state {state} with `{terminal}` next"
        if not actions:
            yield phrase(f"{situation}: a syntax error.")
            yield from _expected(list(row))
        else:
            conflict = f", {len(actions)} actions apply: a {actions[0].kind}/reduce conflict."
            yield phrase(situation, (conflict, BAD) if len(actions) > 1 else ":")
        for action in actions:
            yield phrase("  ", action_phrase(self.table, action))
            if action.kind == "shift":
                yield from _item_lines(self._items_before(state, terminal))
        for reason in self.reasons.cell(state, terminal)[:MOST_ITEMS_A_CELL]:
            # The items above are the whole reason for a plain shift.
            if any(link.rule != "goto" for link in reason.links):
                yield from reason_phrases(reason)

    def _items_before(self, state: int, symbol: str) -> list[Item]:
        items = self.reasons.items
        return [items.shown(item) for item in items.awaiting(state, symbol)]


def _item_lines(items: Sequence[Item]) -> Iterator[Content]:
    for item in items[:MOST_ITEMS_A_CELL]:
        yield phrase(("    from the item  ", FAINT), item_phrase(item))
    if len(items) > MOST_ITEMS_A_CELL:
        yield phrase((f"    and {len(items) - MOST_ITEMS_A_CELL:,} more", FAINT))


def _expected(terminals: Sequence[str]) -> Iterator[Content]:
    if terminals:
        yield phrase(("This row expects ", FAINT), listed([f"`{t}`" for t in terminals]), ".")
