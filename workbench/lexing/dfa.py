"""The subset construction, done lazily: a state is made when the input first leads to it."""

from bisect import bisect_right
from collections.abc import Container

from workbench.lexing.nfa import Nfa
from workbench.source.diagnostics import LimitError

MAX_WORK = 4_000_000
NO_PATTERN = -1


class State(dict[str, "State"]):
    """A set of NFA states. `state[character]` is the next one, worked out at first use."""

    __slots__ = ("dfa", "members", "pattern")

    def __init__(self, dfa: "Dfa", members: tuple[int, ...], pattern: int) -> None:
        self.dfa = dfa
        self.members = members
        self.pattern = pattern
        """The index of the first pattern that it accepts, or NO_PATTERN."""

    def __missing__(self, character: str) -> "State":
        first = self.dfa.first_alike(character)
        target = self[character] = self.dfa.move(self, first) if character == first else self[first]
        return target


class Dfa:
    def __init__(self, nfa: Nfa, shortest: Container[int] = ()) -> None:
        """The patterns whose indexes are in `shortest` go no further once they have matched."""
        self.nfa = nfa
        self.shortest = shortest
        ranges = {span for label in set(nfa.labels.values()) for span in label}
        self.boundaries = sorted({0, *(end for low, high in ranges for end in (low, high + 1))})
        """No edge of the NFA tells apart the code points from one boundary up to the next."""
        self.work = 0
        """The number of NFA states visited so far, which bounds both time and memory."""
        self.max_work = MAX_WORK
        self.states: dict[tuple[int, ...], State] = {}
        self.start = self._state(nfa.closure([0]))
        self.dead = self._state(set())

    def first_alike(self, character: str) -> str:
        return chr(self.boundaries[bisect_right(self.boundaries, ord(character)) - 1])

    def move(self, state: State, character: str) -> State:
        reached = self.nfa.closure(self.nfa.move(state.members, character))
        self.work += len(state.members) + len(reached)
        if self.work > self.max_work:
            raise LimitError(
                f"the subset construction is past the limit of {self.max_work:,} steps",
                hint="Simplify the patterns. A count after a repeat, as in `.*a.{30}`, is costly.",
            )
        return self._state(reached)

    def _state(self, reached: set[int]) -> State:
        accepted = {self.nfa.accepting[end]: end for end in reached & self.nfa.accepting.keys()}
        for pattern, end in accepted.items():
            if pattern in self.shortest:
                start = self.nfa.starts[pattern]
                reached = {member for member in reached if not start <= member < end}
        members = tuple(sorted(reached))
        if members not in self.states:
            self.states[members] = State(self, members, min(accepted, default=NO_PATTERN))
        return self.states[members]
