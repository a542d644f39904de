"""Rows that are computed when they are looked at, so that a huge table costs nothing to make."""

from collections.abc import Callable, Iterator, Sequence

from workbench.render.neutral import Cell

Row = Sequence[str | Cell]


class ComputedRows:
    def __init__(self, count: int, row_at: Callable[[int], Row]) -> None:
        self.count = count
        self.row_at = row_at

    def __len__(self) -> int:
        return self.count

    def __iter__(self) -> Iterator[Row]:
        return map(self.row_at, range(self.count))
