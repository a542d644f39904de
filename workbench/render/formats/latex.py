"""LaTeX for xelatex: a document that stands alone, or a fragment for a report.

Tables are set in a fixed-width font, so their widths can be worked out here. One that is too
wide gets smaller type, then wrapped cells, and at last is cut into bands of columns.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, zip_longest

from workbench.render.formats.cells import (
    column_widths,
    encode_lines,
    full_rows,
    group_spans,
    rereadable,
    width_of,
    wrapped,
)
from workbench.render.neutral import Block, Cell, Listing, Table
from workbench.source.wording import visible

PREAMBLE = r"""% Compile with xelatex.
\documentclass{article}
\usepackage[a4paper,margin=15mm,includefoot]{geometry}
\usepackage{longtable}
\usepackage{xeCJK}
\defaultfontfeatures[\rmfamily]{}
\IfFontExistsTF{DejaVuSans.ttf}
  {\setmainfont{DejaVuSans.ttf}[BoldFont=DejaVuSans-Bold.ttf]
   \setmonofont{DejaVuSansMono.ttf}[BoldFont=DejaVuSansMono-Bold.ttf]}
  {\IfFontExistsTF{Consolas}{\setmainfont{Arial}\setmonofont{Consolas}}
    {\IfFontExistsTF{Menlo}{\setmainfont{Helvetica}\setmonofont{Menlo}}{}}}
\newcommand{\chinesefont}[1]{\setCJKmainfont{#1}\setCJKmonofont{#1}[Scale=1.2]}
\IfFontExistsTF{Noto Sans CJK SC}{\chinesefont{Noto Sans CJK SC}}
  {\IfFontExistsTF{Microsoft YaHei}{\chinesefont{Microsoft YaHei}}
    {\chinesefont{FandolHei-Regular.otf}}}
\xeCJKsetup{CJKecglue={}}
\setlength{\parindent}{0pt}"""

# In points: the line of the page above, less a little for rules.
LINE_WIDTH = 500
# In ems.
CHARACTER_WIDTH = 0.61
CELL_PADDING = 1.0
FONT_SIZES = (10, 9, 8, 7)
LISTING_FONT_SIZE = 9
NARROWEST_WRAP = 20
# In characters: what an arrow set as mathematics takes beyond its own cell.
ARROW_EXCESS = 0.66
# A table does not keep to its heading by itself.
ROOM_FOR_A_HEADING = r"\par\ifdim\dimexpr\pagegoal-\pagetotal\relax<9\baselineskip\newpage\fi"

MATHEMATICS = {"ε": "varepsilon", "→": "rightarrow", "⇒": "Rightarrow", "·": "cdot", "•": "bullet"}
ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    # After the end of a row, these would be read as its options.
    | {character: f"{{{character}}}" for character in "[]*"}
    | {character: rf"\ensuremath{{\{name}}}" for character, name in MATHEMATICS.items()}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
    }
)


def encode(blocks: Sequence[Block]) -> Iterator[bytes]:
    opening = [PREAMBLE, r"\begin{document}"]
    return encode_lines(chain(opening, _fragment_lines(blocks), [r"\end{document}"]))


def latex_fragment(blocks: Iterable[Block]) -> str:
    """The body alone. It needs the package longtable, and xeCJK or ctex for Chinese."""
    return "\n".join(_fragment_lines(blocks))


def escape(text: str) -> str:
    return visible(text).translate(ESCAPES)


def _verbatim(text: str) -> str:
    return escape(text).replace(" ", "~")


def _fragment_lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        yield ROOM_FOR_A_HEADING
        yield rf"\subsection*{{{escape(block.title)}}}" if block.title else r"\par\medskip"
        if isinstance(block, Listing):
            yield from _listing_lines(block)
        else:
            yield from _table_lines(rereadable(block))
            yield from (rf"\noindent {escape(note)}\par" for note in block.notes)


def _font(size: int) -> str:
    return rf"\ttfamily\fontsize{{{size}}}{{{size * 1.25:g}}}\selectfont"


def _listing_lines(listing: Listing) -> Iterator[str]:
    width = int(LINE_WIDTH / LISTING_FONT_SIZE / CHARACTER_WIDTH)
    yield "{" + _font(LISTING_FONT_SIZE)
    for line in listing.lines:
        for part in wrapped(visible(line), width):
            yield rf"\noindent\mbox{{{_verbatim(part)}}}\par"
    yield "}"


def _table_lines(table: Table) -> Iterator[str]:
    if not table.columns:
        return
    # A marked cell needs room for its frame.
    texts = ([cell.text + " " * bool(cell.mark) for cell in row] for row in full_rows(table))
    names = [visible(name) for name in table.columns]
    natural = column_widths(chain([names], texts), len(names))
    for heading, first, count in group_spans(table):
        natural[first] += max(0, width_of(heading) - sum(natural[first : first + count]))
    size = next((size for size in FONT_SIZES if _fits(natural, size)), FONT_SIZES[-1])
    widths = _narrowed(natural, size)
    yield "{" + _font(size) + rf"\setlength{{\tabcolsep}}{{{CELL_PADDING / 2 * size - 0.2:g}pt}}"
    yield r"\renewcommand{\arraystretch}{1.35}\setlength{\fboxsep}{1pt}"
    for band in _bands(widths, size):
        yield from _band_lines(table, band, widths)
    yield "}"


def _fits(widths: Sequence[int], size: int) -> bool:
    return (sum(widths) * CHARACTER_WIDTH + len(widths) * CELL_PADDING) * size <= LINE_WIDTH


def _narrowed(widths: list[int], size: int) -> list[int]:
    """Cut the widest columns down until the table fits or they would be hard to read."""
    for most in range(min(max(widths), LINE_WIDTH), NARROWEST_WRAP, -1):
        if _fits(narrowed := [min(width, most) for width in widths], size):
            return narrowed
    return [min(width, NARROWEST_WRAP) for width in widths]


def _bands(widths: Sequence[int], size: int) -> list[list[int]]:
    """Runs of columns that fit the page, each led by the column that names the rows."""
    bands = [[0]]
    for column in range(1, len(widths)):
        if not _fits([widths[index] for index in (*bands[-1], column)], size):
            bands.append([0])
        bands[-1].append(column)
    return bands


def _band_lines(table: Table, band: Sequence[int], widths: Sequence[int]) -> Iterator[str]:
    def row_lines(row: Sequence[Cell], is_heading: bool = False) -> Iterator[str]:
        # Each wrapped line is a row of its own, so that a page can end inside a tall cell.
        for parts in zip_longest(*(wrapped(row[i].text, widths[i]) for i in band), fillvalue=""):
            cells = (Cell(part, row[i].mark) for part, i in zip(parts, band, strict=True))
            yield " & ".join(_cell(cell, is_heading) for cell in cells) + r" \\"
        yield r"\hline"

    alignments = "|".join("r" if index in table.right_aligned else "l" for index in band)
    yield rf"\begin{{longtable}}[l]{{|{alignments}|}}"
    yield _measuring_line(table, band, widths)
    yield r"\hline"
    if table.groups:
        yield _group_line(table, band)
    yield from row_lines([Cell(visible(name)) for name in table.columns], is_heading=True)
    yield r"\endhead"
    for row in full_rows(table):
        yield from row_lines(row)
    yield r"\end{longtable}"


def _measuring_line(table: Table, band: Sequence[int], widths: Sequence[int]) -> str:
    """An unseen row of the widest cells. Without it, columns line up only on a second run."""
    widest = [Cell("")] * len(band)
    for row in full_rows(table):
        for place, column in enumerate(band):
            text, mark = row[column]
            parts = (Cell(part, mark) for part in wrapped(text, widths[column]))
            widest[place] = max(widest[place], *parts, key=_printed_width)
    return " & ".join(_cell(cell, is_heading=False) for cell in widest) + r" \kill"


def _printed_width(cell: Cell) -> float:
    arrows = cell.text.count("→") + cell.text.count("⇒")
    return width_of(cell.text) + ARROW_EXCESS * arrows + bool(cell.mark) / 2


def _group_line(table: Table, band: Sequence[int]) -> str:
    headings = [heading for heading, _, size in group_spans(table) for _ in range(size)]
    cells: list[str] = []
    for heading, columns in groupby(band, headings.__getitem__):
        rules = "c|" if cells else "|c|"
        text = _cell(Cell(heading), is_heading=True)
        cells.append(rf"\multicolumn{{{len(list(columns))}}}{{{rules}}}{{{text}}}")
    return " & ".join(cells) + r" \\ \hline"


def _cell(cell: Cell, is_heading: bool) -> str:
    text = _verbatim(cell.text)
    if text and cell.mark:
        return rf"\fbox{{\textbf{{{text}}}}}"
    return rf"\textbf{{{text}}}" if text and is_heading else text
