"""Room for a program's calls in one piece of memory.

CPython keeps frames in chunks of 16 KB and frees a chunk as soon as it is empty. A recursion that
goes to and fro across the end of a chunk then spends most of its time asking the system for memory.
A chunk's size is rounded up to a power of two, so one huge frame leaves as much room again.
"""

from collections.abc import Callable


def with_room(work: Callable[[], int]) -> int:
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=2**19)
