"""Longest match where the automaton must back up, and comments that nest."""

from workbench.lexing.dfa import NO_PATTERN, Dfa
from workbench.source.diagnostics import LimitError
from workbench.source.text import Source

CHECKPOINT_SPACING = 16
SPARE_STEPS = 2_000_000
STEPS_PER_CHARACTER = 32


class Matcher:
    """Finds longest matches in one text, in linear time.

    With many unclosed `/*`, each would be followed to the end of the text. So a run notes where it
    went in vain, and a later run stops when it comes to the same place in the same state.
    """

    def __init__(self, dfa: Dfa, source: Source) -> None:
        self.dfa = dfa
        self.source = source
        self.horizon = 0
        """The offset of the furthest character that a run has looked at."""
        self._hopeless: set[tuple[int, int]] = set()
        self._steps_left = SPARE_STEPS + STEPS_PER_CHARACTER * len(source.text)

    def longest(self, start: int) -> tuple[int, int]:
        """The index of the pattern, or NO_PATTERN, and the offset where its match ends."""
        text, state, dead = self.source.text, self.dfa.start, self.dfa.dead
        pattern, end, offset = NO_PATTERN, start, start
        since_match: list[tuple[int, int]] = []
        for offset in range(start, len(text)):
            state = state[text[offset]]
            if state is dead:
                break
            if state.pattern != NO_PATTERN:
                pattern, end = state.pattern, offset + 1
                since_match.clear()
            elif offset % CHECKPOINT_SPACING == 0:
                if (offset, id(state)) in self._hopeless:
                    break
                since_match.append((offset, id(state)))
        self._hopeless.update(since_match)
        self.horizon = max(self.horizon, offset)
        self._steps_left -= offset - end
        if self._steps_left < 0:
            raise LimitError(
                f"the scanner is past the limit of {STEPS_PER_CHARACTER} readings of the text",
                self.source.at(start),
                "A pattern keeps reading far ahead and then failing. Make its count smaller.",
            )
        return pattern, end


def end_of_nested(text: str, offset: int, opener: str, closer: str) -> int | None:
    """Where the comment ends that is open at `offset`."""
    depth, closing = 1, -1
    while depth:
        if closing < offset:
            closing = text.find(closer, offset)
            if closing < 0:
                return None
        opening = text.find(opener, offset, closing + len(opener) - 1)
        if opening < 0:
            depth, offset = depth - 1, closing + len(closer)
        else:
            depth, offset = depth + 1, opening + len(opener)
    return offset
