"""Removing empty productions. If ε is a sentence, the start symbol alone keeps one."""

from collections.abc import Container, Iterator
from itertools import product

from workbench.analysis.transforms.reduced import remove_unproductive
from workbench.analysis.transforms.rewriter import Body, Rewriter
from workbench.analysis.transforms.splitting import split_bodies

# A body with n nullable symbols has 2ⁿ variants, so one with more than this is split first.
MOST_NULLABLE = 5


def remove_empty(rewriter: Rewriter) -> None:
    nullable = rewriter.nullable()
    if not nullable:
        return
    if rewriter.start in nullable:
        isolate_start(rewriter)

    def cut(body: Body) -> int:
        return len(body) // 2 if sum(symbol in nullable for symbol in body) > MOST_NULLABLE else 0

    split_bodies(rewriter, "that have many nullable symbols", cut)
    nullable = rewriter.nullable()
    for head, bodies in list(rewriter.rules.items()):
        found = [v for body in bodies for v in _variants(body, nullable) if v and v != (head,)]
        reason = f"Write the bodies of {head} with and without each nullable symbol"
        if head == rewriter.start and head in nullable:
            rewriter.rewrite(f"{reason}; ε stays, as it is a sentence", {head: [*found, ()]})
        elif any(not body or nullable.intersection(body) for body in bodies):
            has_only_empty = not any(map(nullable.intersection, bodies))
            rewriter.rewrite(f"Remove {head} → ε" if has_only_empty else reason, {head: found})
    remove_unproductive(rewriter)


def isolate_start(rewriter: Rewriter) -> None:
    old = rewriter.start
    if rewriter.is_used(old):
        rewriter.start = rewriter.primed_name(old)
        reason = f"Add the start symbol {rewriter.start}, since {old} is used in a body"
        rewriter.rewrite(reason, {rewriter.start: [(old,)]})


def _variants(body: Body, nullable: Container[str]) -> Iterator[Body]:
    choices = [(symbol, None) if symbol in nullable else (symbol,) for symbol in body]
    return (tuple(filter(None, chosen)) for chosen in product(*choices))
