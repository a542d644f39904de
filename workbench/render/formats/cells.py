"""What the writers share: reading cells, measuring and wrapping text, encoding lines."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from workbench.render.neutral import Cell, Table
from workbench.source.wording import display_width, visible

LINES_A_PIECE = 1000


def text_of(cell: str | Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def full_rows(table: Table) -> Iterator[list[Cell]]:
    """The rows, filled out to the table's width, with control characters spelt out."""
    for row in table.rows:
        cells = [Cell(visible(text_of(c)), "" if isinstance(c, str) else c.mark) for c in row]
        yield cells + [Cell("")] * (len(table.columns) - len(cells))


def rereadable(table: Table) -> Table:
    """For writers that measure before they write, which would use up an iterator."""
    return table._replace(rows=list(table.rows)) if isinstance(table.rows, Iterator) else table


def group_spans(table: Table) -> list[tuple[str, int, int]]:
    """Each group's heading, first column and size. Together they cover every column."""
    spans, first = [], 0
    for heading, size in table.groups:
        if size:
            spans.append((visible(heading), first, size))
            first += size
    if spans and first < len(table.columns):
        spans.append(("", first, len(table.columns) - first))
    return spans


def header_rows(table: Table) -> list[list[str]]:
    """The headings as plain rows, a group's heading standing over its first column."""
    groups = [text for name, _, size in group_spans(table) for text in [name, *[""] * (size - 1)]]
    names = [visible(name) for name in table.columns]
    return [groups, names] if groups else [names]


def column_widths(rows: Iterable[Sequence[str]], count: int) -> list[int]:
    widths = [0] * count
    remaining = iter(rows)
    # A column at a time, so that the loop over cells runs inside `max` and `map`.
    while batch := list(islice(remaining, LINES_A_PIECE)):
        for index, column in enumerate(zip(*batch, strict=True)):
            widths[index] = max(widths[index], *map(width_of, set(column)))
    return widths


class _CharacterWidths(dict[int, str]):
    """For `str.translate`: turns a character into as many spaces as it is wide."""

    def __missing__(self, code: int) -> str:
        self[code] = " " * display_width(chr(code))
        return self[code]


_AS_SPACES = _CharacterWidths()


def width_of(text: str) -> int:
    """`display_width`, with each character looked up only once."""
    return len(text) if text.isascii() else len(text.translate(_AS_SPACES))


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` cells, broken at a space where there is one."""
    if width_of(text) <= width:
        return [text]
    lines, start = [], 0
    while start < len(text):
        end = min(start + width, len(text))
        while end > start + 1 and width_of(text[start:end]) > width:
            end -= 1
        if end < len(text) and (space := text.rfind(" ", start + 1, end + 1)) > 0:
            lines.append(text[start:space])
            start = space + 1
        else:
            lines.append(text[start:end])
            start = end
    return lines


def encode_lines(lines: Iterable[str], ending: str = "\n") -> Iterator[bytes]:
    remaining = iter(lines)
    while batch := list(islice(remaining, LINES_A_PIECE)):
        yield (ending.join(batch) + ending).encode("utf-8", "backslashreplace")
