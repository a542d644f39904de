"""Cleaning up when the process is told to end."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """Left to itself, SIGTERM runs no `finally`, and so leaves drafts and child processes."""
    try:
        usual = signal.signal(signal.SIGTERM, _exit)
    except ValueError:  # Only the main thread gets signals.
        usual = None
    try:
        yield
    finally:
        if usual is not None:
            signal.signal(signal.SIGTERM, usual)


def _exit(number: int, _: object) -> None:
    raise SystemExit(128 + number)
