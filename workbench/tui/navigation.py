"""The top line: the screens, and what is open."""

import os

from textual.app import RenderResult
from textual.content import Content
from textual.style import Style
from textual.widget import Widget

from workbench.grammar.model import METHOD_NAMES
from workbench.source.wording import shortened, visible
from workbench.tui.screens import SCREENS, ScreenEntry
from workbench.tui.session import Session


class NavigationBar(Widget):
    _session: Session | None = None

    def on_mount(self) -> None:
        self.auto_links = False
        self.set_interval(0.25, self._show_progress)

    def describe(self, session: Session) -> None:
        self._session = session
        self.refresh()

    def render(self) -> RenderResult:
        status = self._status()
        # Where there is no room for every title, the longest ones are cut first.
        for longest in (12, 6, 5, 4, 3, 0):
            tabs = Content("").join(self._tab(entry, longest) for entry in SCREENS)
            if (spare := self.size.width - tabs.cell_length - status.cell_length) > 0:
                break
        return tabs + " " * spare + status

    def _show_progress(self) -> None:
        if self._session and self._session.progress:
            self.refresh()

    def _tab(self, entry: ScreenEntry, longest: int) -> Content:
        if entry.mode == self.app.current_mode:
            return Content.styled(f" {entry.key} {entry.title} ", "bold reverse")
        tab = Content.assemble(
            (f" {entry.key}", "bold $text-accent"), f" {entry.title[:longest]}".rstrip()
        )
        return (tab + " " * (longest > 6)).stylize(_on_click(f"app.switch_mode('{entry.mode}')"))

    def _status(self) -> Content:
        session = self._session
        if session is None:
            return Content("")
        if session.progress:
            return Content.styled(f"{session.progress}… ", "italic")
        name = os.path.basename(session.grammar.source.name).removesuffix(".bnf")
        unsaved = "*" if session.grammar.is_modified or session.input.is_modified else ""
        method = METHOD_NAMES[session.result.method] if session.result else ""
        label = Content.styled(f"{method} ", "bold").stylize(_on_click("app.next_method"))
        return Content(f"{shortened(visible(name), self.size.width // 6)}{unsaved} ") + label


def _on_click(action: str) -> Style:
    return Style.from_meta({"@click": action})
