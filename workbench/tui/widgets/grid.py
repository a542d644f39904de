"""A table of any size: it asks only for the cells that are in view."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import ClassVar, Literal, NamedTuple, get_args

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size, Spacing, clamp
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from workbench.source.wording import visible

Tone = Literal["plain", "faint", "shift", "reduce", "accept", "conflict"]

CURRENT_MARK, CONFLICT_MARK, RULE = "▶", "!", "│"
PADDING = 2
"""A column has room for a mark before its text, and a space after it."""


class Entry(NamedTuple):
    text: str
    tone: Tone = "plain"


class Position(NamedTuple):
    row: int
    column: int


class Sheet(NamedTuple):
    """What a grid shows. The rows' labels are no column: column 0 is the first beside them."""

    corner: str
    label_width: int
    label: Callable[[int], Entry]
    row_count: int
    columns: Sequence[str]
    widths: Sequence[int]
    """Of each column's entries. A longer entry is cut short."""
    entry: Callable[[int, int], Entry]
    groups: Sequence[tuple[str, int]] = ()
    """A heading above the columns, and the number of columns that it spans."""
    fits: bool = False
    """Whether the columns share the grid's width, in place of scrolling sideways."""


EMPTY_SHEET = Sheet("", 0, lambda row: Entry(""), 0, (), (), lambda row, column: Entry(""))


class Grid(ScrollView, can_focus=True):
    DEFAULT_CSS = Path(__file__).with_suffix(".tcss").read_text(encoding="utf-8")
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"grid--{part}"
        for part in (
            *get_args(Tone),
            *("header", "guide", "row", "stripe", "cursor", "current"),
        )
    }
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1, 0)", show=False),
        Binding("down", "move(1, 0)", show=False),
        Binding("left", "move(0, -1)", show=False),
        Binding("right", "move(0, 1)", show=False),
        Binding("pageup", "page(-1, 0)", show=False),
        Binding("pagedown", "page(1, 0)", show=False),
        Binding("shift+left", "page(0, -1)", show=False),
        Binding("shift+right", "page(0, 1)", show=False),
        Binding("home", "edge(0, -1)", show=False),
        Binding("end", "edge(0, 1)", show=False),
        Binding("ctrl+home", "edge(-1, 0)", show=False),
        Binding("ctrl+end", "edge(1, 0)", show=False),
        Binding("enter", "choose", show=False),
    ]

    class CellMessage(Message):
        def __init__(self, grid: "Grid") -> None:
            super().__init__()
            self.grid = grid
            self.position = grid.cursor

        @property
        def control(self) -> "Grid":
            return self.grid

    class Moved(CellMessage):
        """The cursor is on another cell."""

    class Chosen(CellMessage):
        """Enter, or a double click."""

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.sheet = EMPTY_SHEET
        self.cursor = Position(0, 0)
        self.current: Position | None = None
        """A cell that stays marked wherever the cursor goes."""
        self._label_width = 0
        self._edges = [0]
        """Where each column starts, and where the last one ends."""
        self._group_starts = [0]

    def show(self, sheet: Sheet, current: Position | None = None) -> None:
        self.sheet, self.current = sheet, current
        self._group_starts = [0, *accumulate(span for _, span in sheet.groups)]
        self._lay_out()
        self.move_to(*(current or self.cursor))

    def move_to(self, row: int, column: int) -> None:
        if self.sheet.row_count and self.sheet.columns:
            last_row, last_column = self.sheet.row_count - 1, len(self.sheet.columns) - 1
            self.cursor = Position(clamp(row, 0, last_row), clamp(column, 0, last_column))
            self._reveal_cursor()
            self.post_message(self.Moved(self))
        self.refresh()

    def action_move(self, rows: int, columns: int) -> None:
        self.move_to(self.cursor.row + rows, self.cursor.column + columns)

    def action_page(self, down: int, right: int) -> None:
        rows = self.scrollable_content_region.height - self._header_height
        columns = len(self._columns_in_view()) - 1
        self.action_move(down * max(rows, 1), right * max(columns, 1))

    def action_edge(self, down: int, right: int) -> None:
        self.action_move(down * self.sheet.row_count, right * len(self.sheet.columns))

    def action_choose(self) -> None:
        if self.sheet.row_count:
            self.post_message(self.Chosen(self))

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) is None:
            return
        row, column = self.cursor
        if is_in_rows := offset.y >= self._header_height:
            row = offset.y - self._header_height + self.scroll_offset.y
        if is_in_columns := offset.x >= self._label_width:
            column = self._column_at(offset.x - self._label_width + self.scroll_offset.x)
        if row < self.sheet.row_count and column < len(self.sheet.columns):
            self.move_to(row, column)
            if event.chain == 2 and is_in_rows and is_in_columns:
                self.action_choose()

    def on_resize(self) -> None:
        self._lay_out()
        self.call_after_refresh(self._reveal_cursor)

    @property
    def _header_height(self) -> int:
        return 2 if self.sheet.groups else 1

    @property
    def _room(self) -> int:
        return max(self.scrollable_content_region.width - self._label_width, 1)

    def _column_at(self, x: int) -> int:
        return bisect_right(self._edges, x) - 1

    def _columns_in_view(self) -> range:
        left = self.scroll_offset.x
        last = self._column_at(left + self._room - 1)
        return range(self._column_at(left), min(last + 1, len(self.sheet.columns)))

    def _lay_out(self) -> None:
        sheet = self.sheet
        wanted = max(sheet.label_width, cell_len(sheet.corner)) + PADDING + len(RULE)
        self._label_width = min(wanted, max(self.size.width * 3 // 5, PADDING + 2))
        widths = [
            max(min(max(width, cell_len(visible(name))) + PADDING, self._room), PADDING + 1)
            for name, width in zip(sheet.columns, sheet.widths, strict=True)
        ]
        self._edges = [0, *accumulate(_shared(widths, self._room) if sheet.fits else widths)]
        height = self._header_height + sheet.row_count
        self.virtual_size = Size(self._label_width + self._edges[-1], height)

    def _reveal_cursor(self) -> None:
        if self.sheet.columns and self.size:
            row, column = self.cursor
            left, right = self._edges[column : column + 2]
            fixed = Spacing(self._header_height, 0, 0, self._label_width)
            cell = Region(fixed.left + left, fixed.top + row, right - left, 1)
            self.scroll_to_region(cell, spacing=fixed, animate=False, force=True, immediate=True)

    def render_line(self, y: int) -> Strip:
        row = y - self._header_height + self.scroll_offset.y
        if not self.sheet.columns or (y >= self._header_height and row >= self.sheet.row_count):
            return Strip.blank(self.size.width, self.rich_style)
        columns = self._columns_in_view()
        if y >= self._header_height:
            base = self._row_style(row)
            label = self._label(self.sheet.label(row), row)
            cells = [self._cell(Position(row, column), base) for column in columns]
        else:
            base = self._style("header")
            names_columns = y == self._header_height - 1
            corner = self.sheet.corner if names_columns else ""
            label = Segment(_padded(corner, self._label_width - len(RULE)), base)
            cells = list(map(self._heading, columns)) if names_columns else self._groups(columns)
        hidden = self.scroll_offset.x - self._edges[columns.start]
        fixed = Strip([label, Segment(RULE, base + self._ink("faint"))])
        body = Strip(cells).crop_extend(hidden, hidden + self._room, base)
        return Strip.join([fixed, body]).adjust_cell_length(self.size.width, base)

    def _style(self, part: str) -> Style:
        return self.get_component_rich_style(f"grid--{part}")

    def _ink(self, tone: Tone) -> Style:
        """A tone without its background, to be laid over a row's."""
        style = self._style(tone)
        return Style(color=style.color, bold=style.bold)

    def _row_style(self, row: int) -> Style:
        return self._style("row" if row == self.cursor.row else "stripe" if row % 2 else "plain")

    def _width(self, column: int) -> int:
        return self._edges[column + 1] - self._edges[column]

    def _label(self, entry: Entry, row: int) -> Segment:
        style = self._style("guide") if row == self.cursor.row else self._row_style(row)
        mark = _mark(entry, self.current is not None and row == self.current.row)
        text = _padded(entry.text, self._label_width - len(RULE), mark)
        return Segment(text, style + self._ink("conflict") if entry.tone == "conflict" else style)

    def _heading(self, column: int) -> Segment:
        style = self._style("guide" if column == self.cursor.column else "header")
        return Segment(_padded(self.sheet.columns[column], self._width(column)), style)

    def _groups(self, columns: range) -> list[Segment]:
        """A group's name moves along with the view, so that it never scrolls out of sight."""
        left = self.scroll_offset.x
        segments = [Segment(" " * (left - self._edges[columns.start]))]
        for (name, span), start in zip(self.sheet.groups, self._group_starts, strict=False):
            width = self._edges[start + span] - max(self._edges[start], left)
            if width > 0:
                text = f" {name} ".ljust(min(width, self._room + 1) - 1, "─")[: width - 1] + " "
                segments.append(Segment(text, self._style("header") + self._ink("faint")))
        return segments

    def _cell(self, position: Position, base: Style) -> Segment:
        entry = self.sheet.entry(*position)
        if position == self.cursor:
            style = self._style("cursor")
        elif position == self.current:
            style = self._style("current")
        elif entry.tone == "conflict":
            style = self._style("conflict")
        else:
            style = base + self._ink(entry.tone)
        mark = _mark(entry, position == self.current)
        return Segment(_padded(entry.text, self._width(position.column), mark), style)


def _mark(entry: Entry, is_current: bool) -> str:
    return CURRENT_MARK if is_current else CONFLICT_MARK if entry.tone == "conflict" else " "


def _padded(text: str, width: int, mark: str = " ") -> str:
    room = width - PADDING
    text = visible(text)
    if cell_len(text) > room:
        text = set_cell_size(text, room - 1) + "…"
    return f"{mark}{set_cell_size(text, room)} "


def _shared(widths: Sequence[int], room: int) -> list[int]:
    """Narrow columns keep their width, and the wide ones share what is left."""
    shares = list(widths)
    for done, column in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        shares[column] = max(min(widths[column], room // (len(widths) - done)), PADDING + 1)
        room -= shares[column]
    return shares
