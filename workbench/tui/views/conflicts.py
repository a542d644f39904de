"""The conflicts screen."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import ClassVar

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from workbench.analysis.analysis import Analysis
from workbench.analysis.conflicts.explanation import Explainer, Explanation
from workbench.parsing.examples import typed_text
from workbench.render.conflicts import (
    ambiguity_graph,
    conflict_name,
    explanation_lines,
    explanation_listing,
    overview_lines,
)
from workbench.render.parse_tables import table_title
from workbench.render.pieces import Line, Piece
from workbench.source.text import typed_source
from workbench.source.wording import visible
from workbench.tui.document import Document
from workbench.tui.results import Result
from workbench.tui.saving import may_discard
from workbench.tui.session import Superseded
from workbench.tui.view import Export, View
from workbench.tui.views.analysis_view import file_stem
from workbench.tui.views.background import ask
from workbench.tui.widgets.choice_list import ChoiceList

STYLES = {
    "heading": "bold",
    "symbol": "$text-primary",
    "token": "bold $text-success",
    "error": "bold $text-error",
    "faint": "$text-muted",
}
WIDE = 120


class ConflictsView(View):
    """The cells of the table that hold more than one entry. For the chosen one you see an input
    that gets there, a sentence for each choice, and what helps. • marks how far the parser has
    read. Where the grammar is ambiguous, one sentence is shown with two parse trees.

    The arrow keys choose a conflict, and Page Up and Page Down scroll its explanation.
    """

    CSS_PATH = "conflicts.tcss"
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("p", "parse", "Parse example", tooltip="Step through the example's parse"),
        Binding("pagedown", "page(1)", "Scroll down", priority=True),
        Binding("pageup", "page(-1)", "Scroll up", show=False, priority=True),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.listed = ChoiceList(id="conflicts")
        self.pane = VerticalScroll(Static(id="explanation"), id="pane")
        self.result: Result | None = None
        self.explained: dict[int, Explanation] = {}

    @property
    def explanation(self) -> Explanation | None:
        index = self.listed.highlighted
        return None if index is None else self.explained.get(index)

    def body(self) -> ComposeResult:
        yield self.listed
        yield self.pane

    def show(self, result: Result) -> None:
        if self.result and self.result.table is result.table:
            return
        self.result, self.explained = result, {}
        conflicts = result.table.conflicts
        self.listed.clear_options()
        self.listed.add_options(Content(visible(conflict_name(c))) for c in conflicts)
        self.listed.display = bool(conflicts)
        self.listed.border_title = "Conflicts"
        self.pane.border_title = Content(visible(table_title(result.table)))
        if conflicts:
            self.listed.highlighted = 0
            self.listed.focus()
        else:
            self._write([[Piece("Looking at the other methods…", "faint")]])
            self._in_background(partial(self._survey, result))
        self.refresh_bindings()

    def on_resize(self) -> None:
        self.set_class(self.size.width >= WIDE, "-wide")
        self.call_after_refresh(self._draw)

    def on_option_list_option_highlighted(self) -> None:
        index = self.listed.highlighted
        if self.result and index is not None and index not in self.explained:
            self._write([[Piece("Searching…", "faint")]])
            self._in_background(partial(self._explain, self.result, index))
        self.pane.scroll_home(animate=False)
        self._draw()

    def exports(self) -> Sequence[Export]:
        result, explanation = self.result, self.explanation
        if not (result and explanation):
            return ()
        number = (self.listed.highlighted or 0) + 1
        stem = file_stem(result, result.method, "conflict", str(number))
        listing = partial(explanation_listing, result.table, explanation, number)
        exports = [Export("The explanation", stem, lambda: [listing()])]
        if explanation.readings:
            graph = partial(ambiguity_graph, result.table, explanation)
            exports.insert(0, Export("The two parse trees", f"{stem}-trees", graph=graph))
        return exports

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "parse" or bool(self.explanation and self.explanation.sentence)

    def action_page(self, direction: int) -> None:
        self.pane.scroll_relative(y=direction * (self.pane.size.height - 1), animate=False)

    @work
    async def action_parse(self) -> None:
        if not (self.result and self.explanation and (sentence := self.explanation.sentence)):
            return
        text = typed_text(self.result.grammar, sentence.terminals)
        if text is None:
            self.notify("No text was found that the scanner reads as this example.")
        elif await may_discard(self.app, [self.session.input]):
            self.session.open(input=Document(typed_source(text)))
            self.app.switch_mode("parse")

    def _in_background(self, job: Callable[[], Callable[[], None]]) -> None:
        """`job` runs in a thread, and gives what the screen is then to do."""

        def run() -> None:
            try:
                self.app.call_from_thread(job())
            except Superseded:
                return

        self.run_worker(run, group="conflicts", thread=True, exclusive=True)

    def _explain(self, result: Result, index: int) -> Callable[[], None]:
        def question(analysis: Analysis) -> Explanation:
            return Explainer(analysis, result.table).explain([result.table.conflicts[index]])[0]

        explanation = ask(result.analysis, question)

        def finish() -> None:
            if result is self.result:
                self.explained[index] = explanation
                self._draw()

        return finish

    def _survey(self, result: Result) -> Callable[[], None]:
        overview = ask(result.analysis, partial(overview_lines, table=result.table))
        texts = ["This table has no conflicts. Press m for the next method.", "", *overview]
        return lambda: self._write([[Piece(t)] for t in texts]) if result is self.result else None

    def _draw(self) -> None:
        if self.result and self.explanation:
            width = self.pane.scrollable_content_region.width
            self._write(list(explanation_lines(self.result.table, self.explanation, width)))
        self.refresh_bindings()

    def _write(self, lines: Sequence[Line]) -> None:
        contents = (
            Content.assemble(*((visible(piece.text), STYLES.get(piece.role, "")) for piece in line))
            for line in lines
        )
        self.query_one("#explanation", Static).update(Content("\n").join(contents))
