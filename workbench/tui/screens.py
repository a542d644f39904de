"""The screens, in the order of their keys. Each is imported when it is first opened."""

from importlib import import_module
from typing import Any, NamedTuple

from textual.screen import Screen


class ScreenEntry(NamedTuple):
    mode: str
    key: str
    module: str
    class_name: str

    @property
    def title(self) -> str:
        return self.mode.capitalize()

    def create(self) -> Screen[Any]:
        module = import_module(f"workbench.tui.{self.module}")
        screen: Screen[Any] = getattr(module, self.class_name)()
        return screen


SCREENS = (
    ScreenEntry("parse", "1", "parse.screen", "ParseView"),
    ScreenEntry("sets", "2", "views.sets", "SetsView"),
    ScreenEntry("table", "3", "views.table", "TableView"),
    ScreenEntry("automaton", "4", "views.automaton", "AutomatonView"),
    ScreenEntry("edit", "5", "views.edit", "EditView"),
    ScreenEntry("open", "o", "views.picker", "PickerView"),
)
