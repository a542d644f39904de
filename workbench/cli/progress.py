"""A line on the terminal that says what is going on, once work has taken a second."""

import sys
import time

DELAY_SECONDS = 1.0
REDRAW_SECONDS = 0.1


class ProgressLine:
    def __init__(self) -> None:
        self._width = 0
        self._due: float | None = None

    def start(self) -> None:
        self._due = time.monotonic() + DELAY_SECONDS if sys.stderr.isatty() else None

    def show(self, progress: str) -> None:
        if self._due is not None and time.monotonic() >= self._due:
            self._draw(f"{progress[:70]}...")
            self._due = time.monotonic() + REDRAW_SECONDS

    def clear(self) -> None:
        """Call before printing anything else."""
        if self._width:
            self._draw("")

    def _draw(self, text: str) -> None:
        print(text.ljust(self._width), end="\r", file=sys.stderr, flush=True)
        self._width = len(text)


PROGRESS = ProgressLine()
