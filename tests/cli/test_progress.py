import io
import sys
import time

from workbench.cli import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_progress_is_drawn_on_a_terminal_and_wiped(monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", Terminal())
    line = progress.ProgressLine()
    line.show("64 states")
    for _ in range(1000):
        time.sleep(0 if sys.stderr.getvalue() else 0.01)
    line.clear()
    first, *_, wiped, after = sys.stderr.getvalue().split("\r")
    assert first.startswith("64 states... ")
    assert (wiped, after) == (" " * len(first), "")
