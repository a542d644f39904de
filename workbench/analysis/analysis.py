"""Everything that follows from one grammar, each part computed once and only when asked for."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from workbench.analysis.automaton import Automaton, FollowLookaheads, Lookaheads, State
from workbench.analysis.budget import Budget
from workbench.analysis.items import ItemSpace
from workbench.analysis.ll_table import LLTable
from workbench.analysis.lr0 import lr0_states
from workbench.analysis.lr_table import LRTable
from workbench.analysis.sets import Sets
from workbench.grammar.model import METHOD_NAMES, Grammar
from workbench.source.diagnostics import Diagnostic, FileError, GrammarError, LimitError, UsageError
from workbench.source.files import read_source
from workbench.source.wording import listed

METHODS = tuple(METHOD_NAMES)
LR_METHODS = METHODS[1:]
CANONICAL = "canonical"

Table = LLTable | LRTable


class Verdict(NamedTuple):
    method: str
    states: int | None = None
    conflicts: int | None = None
    refusal: str = ""
    """Why there are no figures: the limit that the method ran into."""


class Analysis:
    def __init__(
        self, grammar: Grammar, numbering: str | None = None, budget: Budget | None = None
    ) -> None:
        """`numbering` is a numbering file, or "canonical" to ignore the grammar's own."""
        self.grammar = grammar
        self.budget = budget or Budget()
        self.sets = Sets(grammar)
        self.sets.check_size()
        self._numbering_choice = numbering
        self._lr_tables: dict[str, LRTable] = {}
        self._refusals: dict[tuple[str, int], Diagnostic] = {}

    def within(self, budget: Budget) -> "Analysis":
        """The same analysis under another budget, with all that is known so far."""
        twin = object.__new__(Analysis)
        vars(twin).update(vars(self), budget=budget)
        return twin

    def table(self, method: str) -> Table:
        return self.ll_table if method == "ll1" else self.lr_table(method)

    @cached_property
    def ll_table(self) -> LLTable:
        return LLTable(self.sets)

    def lr_table(self, method: str) -> LRTable:
        if method not in self._lr_tables:
            self._lr_tables[method] = LRTable(self._numbered(self._automaton(method)))
        return self._lr_tables[method]

    def verdict(self, method: str) -> Verdict:
        try:
            table = self.table(method)
        except LimitError as error:
            return Verdict(method, refusal=error.diagnostic.message)
        states = len(table.automaton.states) if isinstance(table, LRTable) else None
        return Verdict(method, states, table.conflict_count)

    def default_method(self, among: Sequence[str] = METHODS) -> str:
        """The grammar's own choice, else the simplest method without conflicts, else LALR(1)."""
        if (own := self.grammar.declarations.method) and own in among:
            return own
        for method in ("ll1", "slr1", "lalr1", "lr1"):
            if method == "lr1" and not self._may_be_lr1():
                break
            if method in among and self.verdict(method).conflicts == 0:
                return method
        return "lalr1"

    def _may_be_lr1(self) -> bool:
        """Merging states makes only reduce/reduce conflicts, so LR(1) has all the others too."""
        conflicts = self.lr_table("lalr1").conflicts
        return all(conflict.actions[0].kind != "shift" for conflict in conflicts)

    @cached_property
    def _space(self) -> ItemSpace:
        return ItemSpace(self.grammar)

    @cached_property
    def _lr0(self) -> dict[int, State]:
        with self._refused_once("lr0"):
            return lr0_states(self._space, self.budget)

    @contextmanager
    def _refused_once(self, automaton: str) -> Iterator[None]:
        """Reaching the limit on states takes long, and a second try would end the same way."""
        key = automaton, self.budget.max_states
        if refusal := self._refusals.get(key):
            raise LimitError(refusal.message, hint=refusal.hint)
        try:
            yield
        except LimitError as error:
            self._refusals[key] = error.diagnostic
            raise

    def _automaton(self, method: str) -> Automaton:
        if method == "lr0":
            return Automaton(method, self._lr0, Lookaheads(self.sets, self._space))
        if method == "slr1":
            return Automaton(method, self._lr0, FollowLookaheads(self.sets, self._space))
        if method == "lalr1":
            from workbench.analysis.lalr import LalrLookaheads

            lookaheads = LalrLookaheads(self.sets, self._space, self._lr0, self.budget)
            return Automaton(method, self._lr0, lookaheads)
        if method == "lr1":
            from workbench.analysis.lr1 import lr1_automaton

            with self._refused_once("lr1"):
                return lr1_automaton(self.sets, self._space, self._lr0, self.budget)
        raise UsageError(f"{method!r} is not a method", hint=f"Choose {listed(METHODS)}.")

    def _numbered(self, automaton: Automaton) -> Automaton:
        own = self.grammar.declarations.numbering
        path = self._numbering_choice or (
            own and os.path.join(os.path.dirname(self.grammar.source.name), own)
        )
        if not path or path == CANONICAL:
            return automaton
        from workbench.analysis.numbering import read_numbering, renumbered

        try:
            numbering = read_numbering(read_source(path))
        except FileError as error:
            hint = "It should hold the state numbering; --numbering canonical does without."
            raise GrammarError(error.diagnostic.message, hint=hint) from None
        fits = numbering.is_for_lr1 == (automaton.method == "lr1")
        return renumbered(automaton, numbering) if fits else automaton
