"""A line on the terminal that says what is going on, once work has taken a second."""

import sys
import time
from _thread import allocate_lock, start_new_thread

DELAY_SECONDS = 1.0
REDRAW_SECONDS = 0.2


class ProgressLine:
    """A thread draws the line, so that it also moves during work that reports nothing."""

    def __init__(self) -> None:
        self._text = ""
        self._width = 0
        self._lock = allocate_lock()
        self._is_started = False

    def show(self, progress: str) -> None:
        self._text = progress
        if not self._is_started:
            self._is_started = True
            if sys.stderr.isatty():
                start_new_thread(self._keep_drawing, (time.monotonic(),))

    def clear(self) -> None:
        """Call before printing anything else. The line stays away until the next `show`."""
        with self._lock:
            self._text = ""
            if self._width:
                self._draw("")

    def _keep_drawing(self, started: float) -> None:
        time.sleep(DELAY_SECONDS)
        while True:
            with self._lock:
                if self._text:
                    self._draw(f"{self._text[:64]}... {time.monotonic() - started:.0f} s")
            time.sleep(REDRAW_SECONDS)

    def _draw(self, text: str) -> None:
        print(text.ljust(self._width), end="\r", file=sys.stderr, flush=True)
        self._width = len(text)


PROGRESS = ProgressLine()
