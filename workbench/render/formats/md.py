"""Markdown, with tables as GitHub writes them."""

import re
from collections.abc import Iterable, Iterator, Sequence

from workbench.render.formats.cells import encode_lines, full_rows, header_rows
from workbench.render.neutral import Block, Listing, Table
from workbench.source.wording import visible

INLINE_MARKUP = re.compile(r"[\\`*_\[\]<&|~$]")
BLOCK_MARKUP = re.compile(r"^(?=[-+#>=])|^\d+(?=[.)])")


def encode(blocks: Sequence[Block]) -> Iterator[bytes]:
    return encode_lines(markdown_lines(blocks))


def markdown_lines(blocks: Iterable[Block]) -> Iterator[str]:
    for index, block in enumerate(blocks):
        if index:
            yield ""
        if block.title:
            yield heading(block.title)
            yield ""
        yield from _listing(block) if isinstance(block, Listing) else _table(block)


def heading(title: str, level: int = 2) -> str:
    return "#" * level + " " + escape(title).replace("#", "\\#")


def escape(text: str) -> str:
    return INLINE_MARKUP.sub(r"\\\g<0>", visible(text))


def _listing(listing: Listing) -> list[str]:
    lines = [visible(line) for line in listing.lines]
    longest = max((len(run) for line in lines for run in re.findall("`+", line)), default=0)
    fence = "`" * max(3, longest + 1)
    return [f"{fence}text", *lines, fence]


def _table(table: Table) -> Iterator[str]:
    # Markdown has one header row, so under groups the column names become a bold row.
    first, *others = header_rows(table)
    yield _row(map(escape, first))
    yield _row("--:" if i in table.right_aligned else "---" for i in range(len(first)))
    for names in others:
        yield _row(map(_bold, names))
    for row in full_rows(table):
        yield _row(_bold(cell.text) if cell.mark else escape(cell.text) for cell in row)
    for note in table.notes:
        yield ""
        yield BLOCK_MARKUP.sub(r"\g<0>\\", escape(note).strip())


def _bold(text: str) -> str:
    return f"**{escape(text.strip())}**" if text.strip() else ""


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
