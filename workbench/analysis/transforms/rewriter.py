"""Rules that are being rewritten, with a record of each step."""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import NamedTuple

from workbench.analysis.budget import Budget
from workbench.grammar.draft import MAX_PRODUCTIONS
from workbench.grammar.model import Declarations, Grammar, Production, is_bracketed, primed
from workbench.grammar.useful import deriving_only
from workbench.source.diagnostics import LimitError

MAX_SYMBOLS = 1_000_000
"""The symbols that all steps together may write."""
MOST_PRIMES = 3

Body = tuple[str, ...]
Rule = tuple[str, Body]


class Rewrite(NamedTuple):
    reason: str
    removed: tuple[Rule, ...]
    added: tuple[Rule, ...]


class Rewriter:
    def __init__(self, grammar: Grammar, budget: Budget) -> None:
        self.original = grammar
        self.budget = budget
        self.start = grammar.start
        self.rules = {
            head: [grammar.shifted(production) for production in alternatives]
            for head, alternatives in grammar.alternatives.items()
        }
        self.steps: list[Rewrite] = []
        self.size = len(grammar.productions)
        self.origins: dict[str, str] = {}
        """For each new nonterminal, the one of the original grammar that it stems from."""
        self._symbols_written = 0
        self._last_numbers: dict[str, int] = {}
        self._taken = _names_in(grammar)

    def fork(self) -> "Rewriter":
        """A copy to try something on."""
        twin = copy(self)
        vars(twin).update(
            {k: copy(v) for k, v in vars(self).items() if type(v) in (dict, set, list)}
        )
        return twin

    def adopt(self, fork: "Rewriter") -> None:
        vars(self).update(vars(fork))

    def rewrite(self, reason: str, changes: Mapping[str, Iterable[Body]]) -> None:
        """Give some nonterminals other alternatives. One that is left with none is gone."""
        removed: list[Rule] = []
        added: list[Rule] = []
        for head, bodies in changes.items():
            old = self.rules.get(head, [])
            new = dict.fromkeys(self._within_limits(bodies, self.size - len(old)))
            kept = set(old).intersection(new)
            added += [(head, body) for body in new if body not in kept]
            for body in old:
                if body not in kept:
                    removed.append((head, body))
                kept.discard(body)
            self.size += len(new) - len(old)
            self.rules[head] = list(new)
            if not new:
                del self.rules[head]
        if removed or added:
            self.steps.append(Rewrite(reason, tuple(removed), tuple(added)))
        self.budget.report(f"rewriting: {len(self.steps):,} steps, {self.size:,} productions")

    def gathered(self, bodies: Iterable[Body]) -> list[Body]:
        """As a list, unless they are past the limits."""
        return list(self._within_limits(bodies, 0))

    def substituted(self, body: Body, position: int = 0) -> Iterator[Body]:
        """`body` with each alternative of the nonterminal at `position` in its place."""
        for inner in self.rules[body[position]]:
            yield body[:position] + inner + body[position + 1 :]

    def primed_name(self, origin: str) -> str:
        """E gives E', E'' and E''', and then numbers, which are easier to tell apart."""
        name = primed(origin, self._taken)
        if name.count("'") > MOST_PRIMES:
            return self.numbered_name(origin)
        return self._claim(name, origin)

    def numbered_name(self, origin: str, stem: str = "") -> str:
        stem = stem or self.origins.get(origin, origin)
        bracketed = is_bracketed(stem)
        bare = (stem[1:-1] if bracketed else stem).rstrip("'") or "X"
        bare += "_" if bare[-1].isdigit() else ""
        while True:
            number = self._last_numbers[bare] = self._last_numbers.get(bare, 0) + 1
            name = f"<{bare}{number}>" if bracketed else f"{bare}{number}"
            if name not in self._taken:
                return self._claim(name, origin)

    def name_for_terminal(self, terminal: str) -> str:
        """T_a for `a`, and T_1, T_2... for terminals that are no words."""
        style = "<{}>" if is_bracketed(self.start) else "{}"
        name = style.format(f"T_{terminal}")
        if terminal.replace("_", "").isalnum() and name not in self._taken:
            return self._claim(name, name)
        return self.numbered_name(name, stem=style.format("T_"))

    def nullable(self) -> frozenset[str]:
        return deriving_only(self.productions(), ())

    def is_used(self, symbol: str) -> bool:
        return any(symbol in body for bodies in self.rules.values() for body in bodies)

    def productions(self) -> list[Production]:
        """New nonterminals follow the one that they stem from, but a new start symbol leads."""
        ranks = {head: rank for rank, head in enumerate(self.original.nonterminals)}

        def rank(head: str) -> int:
            is_new_start = head == self.start and head in self.origins
            return -1 if is_new_start else ranks.get(self.origins.get(head, head), len(ranks))

        rules = [(head, body) for head in sorted(self.rules, key=rank) for body in self.rules[head]]
        return [Production(number, *rule) for number, rule in enumerate(rules, 1)]

    def grammar(self) -> Grammar:
        """The rules as they stand, for analysis."""
        return Grammar(self.productions(), Declarations(self.start, self.original.end_marker))

    def _claim(self, name: str, origin: str) -> str:
        self._taken.add(name)
        self.origins[name] = self.origins.get(origin, origin)
        return name

    def _within_limits(self, bodies: Iterable[Body], others: int) -> Iterator[Body]:
        distinct: set[Body] = set()
        for body in bodies:
            distinct.add(body)
            self._symbols_written += len(body) + 1
            if others + len(distinct) > MAX_PRODUCTIONS:
                raise _too_large(f"{MAX_PRODUCTIONS:,} productions")
            if self._symbols_written > MAX_SYMBOLS:
                raise _too_large(f"{MAX_SYMBOLS:,} symbols written")
            yield body


def _too_large(limit: str) -> LimitError:
    hint = "Transform a part of the grammar, or keep it as it is and use an LR method."
    return LimitError(f"the rewritten grammar grows past the limit of {limit}", hint=hint)


def _names_in(grammar: Grammar) -> set[str]:
    declared = grammar.declarations
    return {
        *grammar.nonterminals,
        *grammar.lookaheads,
        *declared.named_terminals,
        *(text for rule in declared.token_rules for text in (rule.name, rule.pattern)),
        *(name for level in declared.precedence for name in level.terminals),
        *(p.precedence_of for p in grammar.productions if p.precedence_of),
    }
