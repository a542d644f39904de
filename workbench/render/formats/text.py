"""Plain text in aligned columns, written a line at a time."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from workbench.render.formats.cells import (
    column_widths,
    encode_lines,
    group_spans,
    rereadable,
    width_of,
)
from workbench.render.neutral import Block, Cell, Listing, Table
from workbench.source.wording import visible

GAP = "  "
GROUP_GAP = " │ "
# A wider cell sticks out of its column, so that it cannot pad every other row.
WIDEST_COLUMN = 160

SIGNS = {"start": "(start)", "accept": "(accept)", "conflict": "(!)", "current": "(current)"}
STYLES = {"heading": "1", "start": "34", "accept": "1;32", "conflict": "1;31", "current": "7"}


def encode(blocks: Sequence[Block]) -> Iterator[bytes]:
    return encode_lines(text_lines(blocks))


def text_lines(blocks: Iterable[Block], colour: bool = False) -> Iterator[str]:
    """The lines, without line ends. A blank line stands between two blocks."""
    for index, block in enumerate(blocks):
        if index:
            yield ""
        if block.title:
            yield _styled(visible(block.title), "heading" if colour else "")
        if isinstance(block, Listing):
            yield from map(visible, block.lines)
        else:
            yield from _table_lines(rereadable(block), colour)
            yield from map(visible, block.notes)


def signed(cell: Cell) -> str:
    """A cell's text and the sign of its mark, unless the text says as much: `acc`."""
    text = visible(cell.text)
    word = text.lower()
    if not cell.mark or cell.mark in word or (len(word) > 2 and cell.mark.startswith(word)):
        return text
    return f"{text} {SIGNS[cell.mark]}".lstrip()


def _styled(text: str, style: str) -> str:
    return f"\x1b[{STYLES[style]}m{text}\x1b[0m" if style and text else text


def _texts(row: Sequence[str | Cell], count: int) -> list[str]:
    texts = [cell if isinstance(cell, str) else signed(cell) for cell in row]
    if not "".join(texts).isprintable():
        texts = [visible(text) for text in texts]
    return texts + [""] * (count - len(texts))


def _table_lines(table: Table, colour: bool) -> Iterator[str]:
    count = len(table.columns)
    names = _texts(table.columns, count)
    measured = column_widths((_texts(row, count) for row in table.rows), count)
    widths = [min(max(w, width_of(n)), WIDEST_COLUMN) for w, n in zip(measured, names, strict=True)]
    gaps = [GAP] * count
    headings = []
    for heading, first, size in group_spans(table):
        last = first + size - 1
        room = sum(widths[first : last + 1]) + len(GAP) * (size - 1)
        spare = room - width_of(heading)
        widths[last] += max(0, -spare)
        gaps[last] = GROUP_GAP if last + 1 < count else GAP
        headings.append(heading + " " * spare + gaps[last])
    columns = [(widths[i], i in table.right_aligned, gaps[i]) for i in range(count)]
    for line in ("".join(headings), _line(names, columns)):
        if line.strip(" │"):
            yield _styled(line.rstrip(" "), "heading" if colour else "")
    for row in table.rows:
        texts = _texts(row, count)
        if colour and any(isinstance(cell, Cell) for cell in row):
            yield _coloured_line(row, texts, columns)
        else:
            yield _line(texts, columns)


Column = tuple[int, bool, str]
"""Its width, whether it is aligned right, and the gap after it."""


@lru_cache(maxsize=4096)
def _padded(text: str, column: Column) -> str:
    width, is_right_aligned, gap = column
    padding = " " * (width - width_of(text))
    return padding + text + gap if is_right_aligned else text + padding + gap


def _line(texts: Sequence[str], columns: Sequence[Column]) -> str:
    return "".join(map(_padded, texts, columns)).rstrip(" ")


def _coloured_line(row: Sequence[str | Cell], texts: list[str], columns: list[Column]) -> str:
    parts = list(map(_padded, texts, columns))
    for index, cell in enumerate(row):
        if isinstance(cell, Cell):
            parts[index] = parts[index].replace(texts[index], _styled(texts[index], cell.mark), 1)
    return "".join(parts).rstrip(" ")
