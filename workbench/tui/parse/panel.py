"""What the panels of the parse screen share: each draws only the lines that are in view."""

from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple, get_args

from rich.segment import Segment
from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from workbench.languages.bef.attribution import Attribution
from workbench.languages.translation import Translation
from workbench.lexing.tokens import Token
from workbench.parsing.steps import Step, Trace
from workbench.render.pieces import Line, Role
from workbench.source.diagnostics import Diagnostic
from workbench.source.wording import display_width, visible


class Moment(NamedTuple):
    """One step of one trace."""

    trace: Trace
    number: int
    """The step's index."""
    translation: Translation | None = None
    is_translating: bool = False

    @property
    def step(self) -> Step:
        return self.trace.steps[self.number]

    @property
    def lookahead(self) -> Token:
        return self.trace.tokens[self.step.position]

    @property
    def attribution(self) -> Attribution | None:
        return self.translation.attribution if self.translation else None

    @property
    def failure(self) -> tuple[int, Diagnostic] | None:
        return self.translation.failure if self.translation else None

    @property
    def calls_for_a_pause(self) -> bool:
        """At a conflict, and where the program fails."""
        fails = self.failure is not None and self.failure[0] == self.number
        return fails or len(self.step.options) > 1


class Page(NamedTuple):
    """A panel's content. `line` is asked only for the lines in view."""

    length: int
    line: Callable[[int], Line]
    header: Sequence[Line] = ()
    """Lines that stay at the top."""
    width: int = 0
    focus: tuple[int, int] = (0, 0)
    """The column and line to keep in view."""

    @classmethod
    def of(cls, lines: Sequence[Line]) -> "Page":
        return cls(len(lines), lines.__getitem__)


class PageView(ScrollView):
    """Draws a page, and runs the action of a piece that is clicked."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"panel--{role}" for role in get_args(Role)}
    page = Page.of(())

    def current_page(self) -> Page | None:
        raise NotImplementedError

    def redraw(self) -> None:
        if self.display and self.size and (page := self.current_page()):
            self.page = page
            self.virtual_size = Size(page.width, len(page.header) + page.length)
            self._follow()
            self.refresh()

    @property
    def room(self) -> Size:
        """The space inside the border, less a column in case a scroll bar appears."""
        return Size(max(1, self.container_size.width - 1), self.container_size.height)

    def on_resize(self) -> None:
        self.redraw()

    def on_click(self, event: events.Click) -> None:
        if not (offset := event.get_content_offset(self)):
            return
        column = offset.x + self.scroll_offset.x
        for piece in self._line_at(offset.y):
            column -= display_width(piece.text)
            if column < 0 and piece.action:
                self.call_next(self.screen.run_action, piece.action)
                return
            if column < 0:
                break
        if event.chain == 2 and self.can_focus:
            self.call_next(self.screen.run_action, "maximise")

    def render_line(self, y: int) -> Strip:
        segments = [
            Segment(piece.text, self.get_component_rich_style(f"panel--{piece.role}"))
            for piece in self._line_at(y)
        ]
        left = self.scroll_offset.x
        return Strip(segments).crop_extend(left, left + self.size.width, self.rich_style)

    def _line_at(self, y: int) -> Line:
        if y < len(self.page.header):
            return self.page.header[y]
        number = y - len(self.page.header) + self.scroll_offset.y
        return self.page.line(number) if number < self.page.length else ()

    def _follow(self) -> None:
        column, row = self.page.focus
        rows = self.room.height - len(self.page.header) - (self.page.width > self.room.width)
        x = _kept_in_view(column, self.scroll_offset.x, self.room.width, self.room.width // 3)
        y = _kept_in_view(row, self.scroll_offset.y, rows, rows // 3)
        self.scroll_to(x, y, animate=False, immediate=True, force=True)


class Panel(PageView, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("shift+left", "page_left"),
        Binding("shift+right", "page_right"),
    ]

    def __init__(self, id: str, title: str = "") -> None:
        super().__init__(id=id)
        self.moment: Moment | None = None
        self._titles = ("", "")
        self.entitle(title)

    def lay_out(self, moment: Moment) -> Page:
        raise NotImplementedError

    def current_page(self) -> Page | None:
        return self.lay_out(self.moment) if self.moment else None

    def show(self, moment: Moment) -> None:
        self.moment = moment
        self.redraw()

    def entitle(self, title: str, subtitle: str = "") -> None:
        if (title, subtitle) != self._titles:
            self._titles = title, subtitle
            self.border_title = Content(visible(title)) if title else None
            self.border_subtitle = Content(subtitle) if subtitle else None


def _kept_in_view(place: int, start: int, extent: int, margin: int) -> int:
    return max(0, min(max(start, place + margin + 1 - extent), place - margin))
