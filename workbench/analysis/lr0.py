"""The canonical collection of LR(0) item sets."""

from workbench.analysis.automaton import State
from workbench.analysis.budget import Budget
from workbench.analysis.items import ItemSpace

UNNUMBERED = -1


class Closure:
    """The items that some awaited nonterminals add, and where they lead.

    Many states await the same nonterminals, and all of them share this work.
    """

    def __init__(self, space: ItemSpace, awaited: tuple[str, ...]) -> None:
        self.items = space.closure(awaited)
        self.moves, self.complete = space.moves(self.items)
        self.targets = dict.fromkeys(self.moves, UNNUMBERED)
        """For each symbol, the next state when no kernel item moves over that symbol too."""
        self.unnumbered = tuple(self.moves)


def lr0_states(space: ItemSpace, budget: Budget) -> dict[int, State]:
    """Number the item sets breadth first, taking symbols in their order after the dots."""
    kernels: list[tuple[int, ...]] = []
    numbers: dict[frozenset[int] | int, int] = {}
    closures: dict[tuple[str, ...], Closure] = {}
    size = 0

    def number_of(kernel: tuple[int, ...]) -> int:
        # Most kernels have one item, and need no set to make their order irrelevant.
        key = frozenset(kernel) if len(kernel) > 1 else kernel[0]
        number = numbers.setdefault(key, len(kernels))
        if number == len(kernels):
            kernels.append(kernel)
            budget.check_states(len(kernels), "LR(0)")
        return number

    def state_of(kernel: tuple[int, ...]) -> State:
        nonlocal size
        awaited = space.awaited(kernel)
        if awaited not in closures:
            closures[awaited] = Closure(space, awaited)
            size += len(closures[awaited].items) + len(closures[awaited].moves)
        closure = closures[awaited]
        moves, complete = space.moves(kernel)
        own = {s: number_of(items + closure.moves.get(s, ())) for s, items in moves.items()}
        for symbol in closure.unnumbered:
            if symbol not in own:
                closure.targets[symbol] = number_of(closure.moves[symbol])
        closure.unnumbered = tuple(filter(own.__contains__, closure.unnumbered))
        # The kernel's symbols come first, and the kernel's targets win.
        transitions = {**own, **closure.targets, **own}
        size += len(kernel) + len(transitions)
        budget.check_size(size, "LR(0)")
        return State(kernel, closure.items, complete + closure.complete, transitions)

    number_of((space.start,))
    return {number: state_of(kernel) for number, kernel in enumerate(kernels)}
