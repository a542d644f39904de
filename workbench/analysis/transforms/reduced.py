"""Removing useless symbols: first those that never finish, then those that are never reached."""

from collections.abc import Iterable

from workbench.analysis.transforms.rewriter import Rewriter
from workbench.grammar.useful import deriving_only, reached_from
from workbench.source.wording import listed


def reduce(rewriter: Rewriter) -> None:
    remove_unproductive(rewriter)
    remove_unreachable(rewriter)
    remove_repeats(rewriter)


def remove_unproductive(rewriter: Rewriter) -> None:
    terminals = set(rewriter.original.terminals)
    sound = terminals | deriving_only(rewriter.productions(), terminals)
    changes = {
        head: [body for body in bodies if sound.issuperset(body)]
        for head, bodies in rewriter.rules.items()
    }
    used = (s for head, bodies in rewriter.rules.items() for b in bodies for s in (head, *b))
    barren = listed([symbol for symbol in dict.fromkeys(used) if symbol not in sound], "and")
    rewriter.rewrite(f"Remove what derives no string of terminals: {barren}", changes)


def remove_unreachable(rewriter: Rewriter, spared: Iterable[str] = ()) -> None:
    lost = unreachable(rewriter, spared)
    reason = f"Remove what cannot be reached from {rewriter.start}: {listed(lost, 'and')}"
    rewriter.rewrite(reason, dict.fromkeys(lost, ()))


def remove_repeats(rewriter: Rewriter) -> None:
    changes = {h: bodies for h, bodies in rewriter.rules.items() if len(set(bodies)) < len(bodies)}
    rewriter.rewrite("Remove alternatives that are given twice", changes)


def unreachable(rewriter: Rewriter, spared: Iterable[str] = ()) -> list[str]:
    """The nonterminals that neither the start symbol nor one of `spared` leads to."""
    found = reached_from([rewriter.start, *spared], rewriter.rules)
    return [head for head in rewriter.rules if head not in found]
