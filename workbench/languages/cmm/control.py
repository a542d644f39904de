"""Closures for blocks, branches and loops.

A statement that may end its function or loop gives a signal: None to go on, BREAK, CONTINUE, or
the function's result. What any other statement gives is ignored, so an expression needs no wrapper.
"""

from typing import NamedTuple

from workbench.languages.cmm.scopes import UNDECLARED, Code, Frame
from workbench.languages.cmm.values import Value

BREAK, CONTINUE = object(), object()


class Step(NamedTuple):
    code: Code
    signals: bool = False


def nothing(_: Frame) -> None:
    return None


def signalling(step: Step) -> Code:
    """Code whose result can be trusted as a signal."""
    code = step.code

    def run(frame: Frame) -> None:
        code(frame)

    return code if step.signals else run


def sequence(steps: list[Step]) -> Step:
    if len(steps) == 1:
        return steps[0]
    codes, pairs = [step.code for step in steps], [(code, signals) for code, signals in steps]

    def run_all(frame: Frame) -> None:
        for code in codes:
            code(frame)

    def run_until_signal(frame: Frame) -> Value:
        for code, signals in pairs:
            signal = code(frame)
            if signals and signal is not None:
                return signal
        return None

    if not any(step.signals for step in steps):
        return Step(run_all)
    if len(steps) == 2 and all(step.signals for step in steps):
        first, second = codes
        return Step(lambda frame: second(frame) if (got := first(frame)) is None else got, True)
    return Step(run_until_signal, True)


def forget(slots: list[int]) -> Step:
    def run(frame: Frame) -> None:
        for slot in slots:
            frame[slot] = UNDECLARED

    return Step(run)


def branch(condition: Code, then: Step, otherwise: Step | None) -> Step:
    if otherwise is None:
        only = then.code
        return Step(lambda frame: only(frame) if condition(frame) else None, then.signals)
    signals = then.signals or otherwise.signals
    yes, no = [signalling(step) if signals else step.code for step in (then, otherwise)]
    return Step(lambda frame: yes(frame) if condition(frame) else no(frame), signals)


def loop(start: Code, condition: Code, step: Code, body: Step) -> Step:
    code = body.code

    def run_to_end(frame: Frame) -> None:
        start(frame)
        while condition(frame):
            code(frame)
            step(frame)

    def run_until_signal(frame: Frame) -> Value:
        start(frame)
        while condition(frame):
            signal = code(frame)
            if signal is not None and signal is not CONTINUE:
                return None if signal is BREAK else signal
            step(frame)
        return None

    return Step(run_until_signal, True) if body.signals else Step(run_to_end)
