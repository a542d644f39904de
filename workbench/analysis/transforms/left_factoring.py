"""Left factoring: A → α β | α γ becomes A → α A' and A' → β | γ."""

from collections.abc import Iterable
from itertools import takewhile

from workbench.analysis.transforms.reduced import remove_repeats
from workbench.analysis.transforms.rewriter import Body, Rewriter
from workbench.grammar.model import spelt
from workbench.source.wording import shortened


def left_factor(rewriter: Rewriter) -> None:
    remove_repeats(rewriter)
    factor_heads(rewriter, rewriter.rules)


def factor_heads(rewriter: Rewriter, heads: Iterable[str]) -> list[str]:
    """Gives the heads and the new nonterminals."""
    pending = list(heads)
    for head in pending:
        groups: dict[Body, list[Body]] = {}
        for body in rewriter.rules[head]:
            groups.setdefault(body[:1], []).append(body)
        pending += [_factor(rewriter, head, group) for group in groups.values() if len(group) > 1]
    return pending


def _factor(rewriter: Rewriter, head: str, group: list[Body]) -> str:
    shared = takewhile(lambda column: len(set(column)) == 1, zip(*group, strict=False))
    prefix = tuple(column[0] for column in shared)
    tail = rewriter.primed_name(head)
    bodies = [(*prefix, tail) if b[:1] == prefix[:1] else b for b in rewriter.rules[head]]
    rests = sorted((body[len(prefix) :] for body in group), key=lambda rest: not rest)
    reason = f"Factor {shortened(spelt(prefix), 60)} out of {len(group)} alternatives of {head}"
    rewriter.rewrite(reason, {head: bodies, tail: rests})
    return tail
