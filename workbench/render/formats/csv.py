"""CSV that Excel opens as it was written."""

import codecs
import re
from collections.abc import Iterator, Sequence

from workbench.render.formats.cells import encode_lines, full_rows, header_rows
from workbench.render.neutral import Block, Listing
from workbench.source.wording import visible

# What Excel would take for a formula or a date. Apostrophes before it count too, so that
# the one that we add can always be told from the user's own.
MISREAD = re.compile(r"'*\s*(?:[-=+@＝＋－＠]|\d+(?:[/-]\d+){1,2}$)")
# Where the comma is the decimal sign, Excel splits at semicolons.
NEEDS_QUOTES = re.compile('[",;]')


def encode(blocks: Sequence[Block]) -> Iterator[bytes]:
    # Without the mark, Excel reads the file in the local code page.
    yield codecs.BOM_UTF8
    yield from encode_lines((",".join(map(_field, row)) for row in _rows(blocks)), "\r\n")


def guarded(text: str) -> str:
    return f"'{text}" if MISREAD.match(text) else text


def _field(text: str) -> str:
    text = guarded(visible(text))
    return '"' + text.replace('"', '""') + '"' if NEEDS_QUOTES.search(text) else text


def _rows(blocks: Sequence[Block]) -> Iterator[Sequence[str]]:
    for index, block in enumerate(blocks):
        if index:
            yield []
        # A lone table starts with its header, as programs that read CSV expect.
        if block.title and len(blocks) > 1:
            yield [block.title]
        if isinstance(block, Listing):
            yield from ([line] for line in block.lines)
            continue
        yield from header_rows(block)
        yield from ([cell.text for cell in row] for row in full_rows(block))
        if block.notes:
            yield []
            yield from ([note] for note in block.notes)
