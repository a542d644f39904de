"""Stopping a program whose memory runs away, while there is still room to report it."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

MAX_MEMORY = 2 * 2**30
CHECK_SECONDS = 0.05


@contextmanager
def watched_memory() -> Iterator[None]:
    """Raise MemoryError past the limit. A limit set with the system would leave none for that."""
    if sys.platform == "win32":
        yield
        return
    import resource

    def peak() -> int:
        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit

    def check(*_: object) -> None:
        if peak() > limit:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            raise MemoryError

    # The peak never falls, so an earlier program of the same process may have raised it.
    limit = max(MAX_MEMORY, peak() + MAX_MEMORY // 8)
    try:
        usual = signal.signal(signal.SIGVTALRM, check)
    except ValueError:  # Only the main thread gets signals.
        yield
        return
    signal.setitimer(signal.ITIMER_VIRTUAL, CHECK_SECONDS, CHECK_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, usual)
