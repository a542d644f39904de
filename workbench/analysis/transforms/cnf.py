"""Chomsky normal form: A → B C, A → a, and S → ε for a start symbol that is in no body.

Bodies are split before empty productions are removed; the other order can grow exponentially.
"""

from workbench.analysis.transforms.no_empty import isolate_start, remove_empty
from workbench.analysis.transforms.reduced import reduce
from workbench.analysis.transforms.rewriter import Body, Rewriter
from workbench.analysis.transforms.splitting import split_bodies

# A chain of n nullable symbols ends as n² productions, so a longer body is halved instead.
LONGEST_CHAIN = 10


def to_cnf(rewriter: Rewriter) -> None:
    reduce(rewriter)
    isolate_start(rewriter)
    _name_terminals(rewriter)
    split_bodies(rewriter, "into pairs", _cut)
    remove_empty(rewriter)
    _remove_units(rewriter)
    reduce(rewriter)


def _cut(body: Body) -> int:
    return len(body) // 2 if len(body) > LONGEST_CHAIN else int(len(body) > 2)


def _name_terminals(rewriter: Rewriter) -> None:
    rules = rewriter.rules
    used = (s for bodies in rules.values() for body in bodies if len(body) > 1 for s in body)
    names = {s: rewriter.name_for_terminal(s) for s in dict.fromkeys(used) if s not in rules}
    changes = {
        head: [tuple(names.get(s, s) for s in body) if len(body) > 1 else body for body in bodies]
        for head, bodies in rules.items()
    }
    changes |= {name: [(terminal,)] for terminal, name in names.items()}
    rewriter.rewrite("Give a nonterminal to each terminal that does not stand alone", changes)


def _remove_units(rewriter: Rewriter) -> None:
    """Going from the last rule to the first, most units name a rule that is finished already."""
    rules = rewriter.rules
    for head in reversed(list(rules)):
        bodies: list[Body] = []
        seen, pending = {head}, rules[head][::-1]
        while pending:
            body = pending.pop()
            if len(body) != 1 or body[0] not in rules:
                bodies.append(body)
            elif body[0] not in seen:
                seen.add(body[0])
                pending += reversed(rules[body[0]])
        rewriter.rewrite(
            f"Replace the unit productions of {head} by what they lead to", {head: bodies}
        )
