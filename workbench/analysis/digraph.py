"""DeRemer and Pennello's Digraph: the least sets closed under "x takes all that y has"."""

from collections.abc import Iterator, Sequence


def digraph(initial: Sequence[int], takes_from: Sequence[Sequence[int]]) -> list[int]:
    """Solve F(x) = initial(x) ∪ ⋃{F(y) | y in takes_from(x)}, the sets being bit masks.

    One depth-first walk is enough, because the members of a cycle all get the same set.
    """
    sets = list(initial)
    finished = len(sets) + 1
    depth = [0 if edges else finished for edges in takes_from]
    unfinished: list[int] = []
    walk: list[tuple[int, int, Iterator[int]]] = []

    def enter(node: int) -> None:
        unfinished.append(node)
        depth[node] = len(unfinished)
        walk.append((node, depth[node], iter(takes_from[node])))

    for root in range(len(sets)):
        if not depth[root]:
            enter(root)
        while walk:
            node, entry_depth, others = walk[-1]
            for other in others:
                if not depth[other]:
                    enter(other)
                    break
                if depth[other] < depth[node]:
                    depth[node] = depth[other]
                sets[node] |= sets[other]
            else:
                walk.pop()
                if depth[node] == entry_depth:
                    for member in unfinished[entry_depth - 1 :]:
                        depth[member], sets[member] = finished, sets[node]
                    del unfinished[entry_depth - 1 :]
                if walk:
                    parent = walk[-1][0]
                    depth[parent] = min(depth[parent], depth[node])
                    sets[parent] |= sets[node]
    return sets


def members(mask: int) -> Iterator[int]:
    """The positions of the bits that are set, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
