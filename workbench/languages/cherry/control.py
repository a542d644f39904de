"""The closures for blocks, loops and jumps.

An IF can stand in any expression, and so can the jump inside it. Hence jumps are exceptions.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from workbench.languages.cherry.values import Code, Frame, Value, kind_of
from workbench.languages.numbers import NUMBERS
from workbench.languages.runtime import Failure
from workbench.source.text import Place

Counter: TypeAlias = Callable[[Frame], Iterable[Value]]


class Break(Exception):
    pass


class Continue(Exception):
    pass


class Returned(Exception):
    """Its one argument is the value."""


def jump(keyword: str) -> Code:
    signal = Break if keyword == "BREAK" else Continue

    def run(_: Frame) -> Value:
        raise signal

    return run


def leave(value: Code) -> Code:
    def run(frame: Frame) -> Value:
        raise Returned(value(frame))

    return run


def catching_return(body: Code) -> Code:
    def run(frame: Frame) -> Value:
        try:
            return body(frame)
        except Returned as returned:
            return returned.args[0]

    return run


def sequence(steps: Sequence[Code]) -> Code:
    """It yields the value of the last step."""
    *earlier, last = steps

    def run(frame: Frame) -> Value:
        for step in earlier:
            step(frame)
        return last(frame)

    return run if earlier else last


def while_loop(condition: Code, body: Code, collects: bool) -> Code:
    def run(frame: Frame) -> Value:
        values = []
        while condition(frame):
            try:
                value = body(frame)
            except Continue:
                continue
            except Break:
                break
            if collects:
                values.append(value)
        return values if collects else 0

    return run


def for_loop(key: Value, counter: Counter, body: Code, collects: bool) -> Code:
    def run(frame: Frame) -> Value:
        values = []
        for number in counter(frame):
            frame[key] = number
            try:
                value = body(frame)
            except Continue:
                continue
            except Break:
                break
            if collects:
                values.append(value)
        return values if collects else 0

    return run


def counter(bounds: Sequence[Code], places: Sequence[Place]) -> Counter:
    """The numbers of a FOR, from its start, end and step."""

    def numbers(frame: Frame) -> Iterable[Value]:
        start, end, step = values = [bound(frame) for bound in bounds]
        if type(start) is int and type(end) is int and type(step) is int and step:
            return range(start, end, step)
        for role, value, place in zip(("start", "end", "step"), values, places, strict=True):
            if type(value) not in NUMBERS:
                raise Failure(f"the {role} of a FOR must be a number, not {kind_of(value)}", place)
        return _count(start, end, step, places[-1])

    return numbers


def _count(number: float, end: float, step: float, place: Place) -> Iterator[float]:
    while number > end if step < 0 else number < end:
        yield number
        try:
            number += step
        except OverflowError:
            raise Failure("the counter is too large for a float", place) from None
