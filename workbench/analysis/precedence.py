"""Settling a shift/reduce conflict by precedence, as yacc does."""

from itertools import filterfalse
from typing import Literal, NamedTuple

from workbench.grammar.model import Associativity, Grammar, Production

Outcome = Literal["shift", "reduce", "error"]

ON_A_TIE: dict[Associativity, Outcome] = {"left": "reduce", "right": "shift", "nonassoc": "error"}


class Resolution(NamedTuple):
    terminal: str
    production: Production
    outcome: Outcome
    reason: str


class Precedences:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.levels = grammar.declarations.precedence
        self.rank = {t: rank for rank, level in enumerate(self.levels) for t in level.terminals}

    def deciding_terminal(self, production: Production) -> str | None:
        """The terminal whose precedence a production takes: that of `%prec`, or else its last."""
        terminals = filterfalse(self.grammar.alternatives.__contains__, reversed(production.body))
        return production.precedence_of or next(terminals, None)

    def terminal_of(self, production: Production) -> str | None:
        """The deciding terminal, if it has a precedence."""
        terminal = self.deciding_terminal(production)
        return terminal if terminal in self.rank else None

    def resolve(self, production: Production, lookahead: str) -> Resolution | None:
        own = self.terminal_of(production)
        if own is None or lookahead not in self.rank:
            return None
        if self.rank[own] > self.rank[lookahead]:
            reason = f"`{own}` binds tighter than `{lookahead}`"
            return Resolution(lookahead, production, "reduce", reason)
        if self.rank[own] < self.rank[lookahead]:
            reason = f"`{lookahead}` binds tighter than `{own}`"
            return Resolution(lookahead, production, "shift", reason)
        associativity = self.levels[self.rank[own]].associativity
        if associativity not in ON_A_TIE:
            return None
        subject = f"`{own}` is" if own == lookahead else f"`{own}` and `{lookahead}` are"
        reason = f"{subject} declared %{associativity}"
        return Resolution(lookahead, production, ON_A_TIE[associativity], reason)
