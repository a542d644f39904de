"""The list that every screen uses."""

from textual.geometry import Size
from textual.widgets import OptionList


class ChoiceList(OptionList):
    """Textual's own list fails when it is hidden, or the terminal leaves it no room."""

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        padding = self.get_component_styles("option-list--option").padding.width
        return super().get_content_height(container, viewport, max(width, padding + 1))

    def action_page_up(self) -> None:
        if self.scrollable_content_region:
            super().action_page_up()  # type: ignore[no-untyped-call]

    def action_page_down(self) -> None:
        if self.scrollable_content_region:
            super().action_page_down()  # type: ignore[no-untyped-call]


def is_stale(event: OptionList.OptionSelected) -> bool:
    """Whether the list has been refilled while the message was on its way."""
    return event.option not in event.option_list.options
