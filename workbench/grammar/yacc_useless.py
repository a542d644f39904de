"""The rules that Bison leaves out before it builds an automaton."""

from collections.abc import Container, Sequence

from workbench.grammar.model import Production


def useful_productions(
    productions: Sequence[Production], nonterminals: Container[str], start: str
) -> list[Production]:
    """Those that take part in the derivation of some sentence, in their order."""
    productive = _productive(productions, nonterminals)
    by_head: dict[str, list[Production]] = {}
    for production in productive:
        by_head.setdefault(production.head, []).append(production)
    reached, pending = {start}, [start]
    while pending:
        for production in by_head.get(pending.pop(), ()):
            pending += set(production.body) - reached
            reached.update(production.body)
    return [production for production in productive if production.head in reached]


def _productive(
    productions: Sequence[Production], nonterminals: Container[str]
) -> list[Production]:
    """A production waits until each nonterminal in its body is known to derive a sentence."""
    awaited = [{symbol for symbol in p.body if symbol in nonterminals} for p in productions]
    waiting: dict[str, list[int]] = {}
    for index, symbols in enumerate(awaited):
        for symbol in symbols:
            waiting.setdefault(symbol, []).append(index)
    ready = [index for index, symbols in enumerate(awaited) if not symbols]
    for done in ready:
        head = productions[done].head
        for index in waiting.pop(head, ()):
            awaited[index].remove(head)
            if not awaited[index]:
                ready.append(index)
    return [productions[index] for index in sorted(ready)]
