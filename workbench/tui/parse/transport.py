"""The buttons that move through the trace, and the bar that shows the place in it."""

from workbench.render.pieces import Piece, width_of
from workbench.tui.parse.panel import Moment, Page, Panel

SPEEDS = (0.5, 1, 2, 4, 8, 16, 32)
"""Steps a second."""


class Transport(Panel, can_focus=False):
    is_playing = False
    speed: float = 2

    def lay_out(self, moment: Moment) -> Page:
        total = f"{len(moment.trace.steps):,}"
        buttons = [
            *_button("|‹", "go(0)"),
            *_button("‹ Back", "step(-1)"),
            *_button("‖ Pause" if self.is_playing else "► Play ", "play"),
            *_button("Next ›", "step(1)"),
            *_button("›|", "go_to_end"),
            Piece(f" Step {moment.number + 1:>{len(total)},}/{total} ", "heading"),
        ]
        speed = [
            *_button("-", "change_speed(-1)"),
            Piece(f" {self.speed:>3g}/s"),
            *_button("+", "change_speed(1)"),
        ]
        width = self.room.width - width_of(buttons) - width_of(speed)
        return Page.of([[*buttons, *_slider(moment, width), *speed]])


def _button(label: str, action: str) -> list[Piece]:
    return [Piece(" "), Piece(f" {label} ", "symbol", action)]


def _slider(moment: Moment, width: int) -> list[Piece]:
    last, end = len(moment.trace.steps) - 1, max(1, width - 1)
    knob = round(moment.number * end / max(1, last))
    return [
        Piece(
            "━" if column < knob else "●" if column == knob else "─",
            "handle" if column <= knob else "faint",
            f"go({round(column * last / end)})",
        )
        for column in range(width)
    ]
