"""The shortest sentences, by a best-first search that builds strings from the terminals up.

A string that a symbol derives is ranked by the shortest sentence that could hold it there. So
sentences come out in order of length, and no string is built that only longer ones need.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from workbench.analysis.budget import Budget
from workbench.grammar.model import Grammar

TERMINALS_PER_STEP = 50
"""Building a string costs one step of the budget, and one more for so many terminals."""

EMPTY = 0


class Sentences(NamedTuple):
    found: tuple[tuple[str, ...], ...]
    is_whole_language: bool
    refusal: str = ""
    """Why there are fewer than were asked for, though the language may have more."""


class _Pair(NamedTuple):
    """A production with a body of two. Symbols are numbers, and EMPTY fills a shorter body."""

    head: int
    left: int
    right: int


def shortest_sentences(grammar: Grammar, count: int, budget: Budget) -> Sentences:
    search = _Search(grammar)
    found = search.strings[search.start]
    refusal = ""
    while search.queue and len(found) <= count:
        if search.steps > budget.max_search:
            if len(found) < count:
                refusal = (
                    f"the search for sentences went past the limit of {budget.max_search:,} steps"
                )
            break
        search.advance()
        if search.rounds % 1024 == 0:
            budget.report(f"sentences: {len(found):,} found")
    # Sorting those of one length would make a short list differ from the start of a longer one.
    sentences = tuple(tuple(grammar.terminals[ord(c) - 1] for c in s) for s in found[:count])
    return Sentences(sentences, not search.queue and len(found) <= count, refusal)


class _Search:
    """A string of terminals is a `str` with one character for each, to join and hash fast."""

    def __init__(self, grammar: Grammar) -> None:
        numbers = {s: n for n, s in enumerate((*grammar.terminals, *grammar.nonterminals), 1)}
        leaves = {EMPTY: ""} | {numbers[t]: chr(numbers[t]) for t in grammar.terminals}
        pairs = _pairs(grammar, numbers)
        lengths = _shortest_lengths(pairs, {leaf: len(text) for leaf, text in leaves.items()})
        pairs = [pair for pair in pairs if pair.left in lengths and pair.right in lengths]
        self.start = numbers[grammar.start]
        self.contexts = _shortest_contexts(pairs, lengths, self.start)
        self.strings: dict[int, list[str]] = {symbol: [] for symbol in self.contexts}
        self.strings |= {leaf: [text] for leaf, text in leaves.items()}
        self.known: set[tuple[int, str]] = set()
        self.waiting: dict[int, list[tuple[_Pair, int, int]]] = {}
        self.queue: list[tuple[int, int, str, _Pair, int, int]] = []
        self.steps = self.rounds = 0
        for pair in pairs:
            if pair.head in self.contexts:
                self._offer(pair, 0, 0)

    def advance(self) -> None:
        _, _, string, pair, i, j = heappop(self.queue)
        self.rounds += 1
        if (pair.head, string) not in self.known:
            self.known.add((pair.head, string))
            self.strings[pair.head].append(string)
            for waiter in self.waiting.pop(pair.head, ()):
                self._offer(*waiter)
        self._offer(pair, i, j + 1)
        if j == 0:
            self._offer(pair, i + 1, 0)

    def _offer(self, pair: _Pair, i: int, j: int) -> None:
        """Queue the left symbol's string `i` joined to the right one's `j`, once both exist."""
        for symbol, index in (pair.left, i), (pair.right, j):
            if index >= len(self.strings[symbol]):
                self.waiting.setdefault(symbol, []).append((pair, i, j))
                return
        string = self.strings[pair.left][i] + self.strings[pair.right][j]
        self.steps += 1 + len(string) // TERMINALS_PER_STEP
        around, depth = self.contexts[pair.head]
        # On a tie the symbol nearest the start goes first, so a string becomes a sentence at once.
        heappush(self.queue, (around + len(string), depth, string, pair, i, j))


def _pairs(grammar: Grammar, numbers: dict[str, int]) -> list[_Pair]:
    """A longer body is paired off, level by level, under new symbols."""
    pairs = []
    inner: dict[tuple[int, int], int] = {}
    for production in grammar.productions:
        body = [numbers[symbol] for symbol in grammar.shifted(production)]
        while len(body) > 2:
            couples = zip(body[::2], body[1::2], strict=False)
            odd_one = body[-1:] if len(body) % 2 else []
            body = [inner.setdefault(c, len(numbers) + len(inner) + 1) for c in couples] + odd_one
        pairs.append(_Pair(numbers[production.head], *[*body, EMPTY, EMPTY][:2]))
    return pairs + [_Pair(head, *couple) for couple, head in inner.items()]


def _shortest_lengths(pairs: list[_Pair], leaves: dict[int, int]) -> dict[int, int]:
    """Knuth's generalisation of Dijkstra's algorithm. A symbol that derives nothing is left out."""
    uses: dict[int, list[_Pair]] = {}
    for pair in pairs:
        for symbol in (pair.left, pair.right):
            uses.setdefault(symbol, []).append(pair)
    lengths: dict[int, int] = {}
    queue = sorted((length, leaf) for leaf, length in leaves.items())
    while queue:
        length, symbol = heappop(queue)
        if symbol not in lengths:
            lengths[symbol] = length
            for head, left, right in uses.get(symbol, ()):
                if left in lengths and right in lengths:
                    heappush(queue, (lengths[left] + lengths[right], head))
    return lengths


def _shortest_contexts(
    pairs: list[_Pair], lengths: dict[int, int], start: int
) -> dict[int, tuple[int, int]]:
    """For each symbol, the fewest terminals around it in a sentence, and its depth in that tree."""
    by_head: dict[int, list[_Pair]] = {}
    for pair in pairs:
        by_head.setdefault(pair.head, []).append(pair)
    contexts: dict[int, tuple[int, int]] = {}
    queue = [(0, 0, start)]
    while queue:
        around, depth, symbol = heappop(queue)
        if symbol not in contexts:
            contexts[symbol] = around, depth
            for _, left, right in by_head.get(symbol, ()):
                heappush(queue, (around + lengths[right], depth + 1, left))
                heappush(queue, (around + lengths[left], depth + 1, right))
    return contexts
