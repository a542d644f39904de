"""The built-in functions. Each takes the list of its arguments, however many there are."""

import math
import re
import time
from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

from workbench.languages.cmm.system import SCREEN_CALLS, System
from workbench.languages.cmm.values import (
    BLANKS,
    INTEGER,
    LARGEST,
    TYPE_NAMES,
    Array,
    Value,
    kind_of,
    parse_int,
    text_of,
    to_double,
    to_int,
    wrapped,
)
from workbench.languages.host import Host
from workbench.languages.numbers import real_power
from workbench.languages.runtime import Failure, ProgramExit

if TYPE_CHECKING:
    from random import Random

Builtin = Callable[[list[Value]], Value]


class Builtins:
    def __init__(self, host: Host) -> None:
        self.host = host
        self.system = System(host)
        reader = Reader(host)
        self.table: dict[str, Builtin] = {
            **PURE,
            **{name: partial(self.system.screen_call, name) for name in SCREEN_CALLS},
            "print": partial(self._print, ""),
            **dict.fromkeys(("println", "puts"), partial(self._print, "\n")),
            "read": lambda _: reader.take(f"[^{BLANKS}]+"),
            "readint": lambda _: parse_int(reader.take(INTEGER) or "0"),
            "readln": lambda _: reader.rest_of_line(),
            **dict.fromkeys(("random", "rand"), self._random),
            "srand": self._seed,
            "time": lambda _: wrapped(int(time.time())),
            "exit": _exit,
            "system": self.system.run_commands,
            "UnixFork": lambda _: self.system.fork(),
        }

    def _print(self, end: str, values: list[Value]) -> None:
        self.host.write("".join([text_of(value) + " " for value in values]) + end)

    @cached_property
    def _generator(self) -> "Random":
        from random import Random

        return Random()

    def _random(self, values: list[Value]) -> int:
        bounds = [to_int(value) for value in values[:2]] or [LARGEST + 1]
        low, high = [0, *bounds][-2:]
        if low >= high:
            raise Failure(f"there is no int from {low} up to but not including {high}")
        return self._generator.randrange(low, high)

    def _seed(self, values: list[Value]) -> None:
        self._generator.seed(values[0] if values and type(values[0]) is int else 0)


class Reader:
    """The input, taken a word, a number or a line at a time."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._line = ""
        self._position = 0

    def take(self, pattern: str) -> str:
        """Skip white space, then take what matches, if anything does."""
        while self._has_text() and self._line[self._position] in BLANKS:
            self._position += 1
        match = re.compile(pattern).match(self._line, self._position)
        if match is None:
            return ""
        self._position = match.end()
        return match[0]

    def rest_of_line(self) -> str:
        rest = self._line[self._position : -1] if self._has_text() else ""
        self._position = len(self._line)
        return rest

    def _has_text(self) -> bool:
        if self._position == len(self._line):
            line = self._host.read_line()
            self._line, self._position = "" if line is None else line + "\n", 0
        return bool(self._line)


def _exit(values: list[Value]) -> None:
    raise ProgramExit(to_int(values[0]) % 256 if values else 0)


def _strlen(values: list[Value]) -> int:
    return len(values[0].encode(errors="replace")) if values and type(values[0]) is str else 0


def _len(values: list[Value]) -> int:
    return len(values[0]) if values and type(values[0]) is Array else _strlen(values)


def _conversion(convert: Callable[[Value], Value]) -> Builtin:
    """Converting void gives the zero value that a wrong number of arguments calls for."""
    return lambda values: convert(values[0] if len(values) == 1 else None)


def _maths(function: Callable[[float], float]) -> Builtin:
    """Where Python raises an exception, C gives an infinity or NaN."""

    def run(values: list[Value]) -> float:
        if not values:
            return 0.0
        x = to_double(values[0])
        try:
            return function(x)
        except OverflowError:
            return math.inf
        except ValueError:
            return -math.inf if x == 0 else math.nan

    return run


def _pow(values: list[Value]) -> float:
    if len(values) != 2:
        return 0.0
    return real_power(to_double(values[0]), to_double(values[1]))


PURE: dict[str, Builtin] = {
    "len": _len,
    "strlen": _strlen,
    "typeof": lambda values: TYPE_NAMES[kind_of(values[0])] if values else "Nil",
    "toint": _conversion(to_int),
    "todouble": _conversion(to_double),
    "tobool": _conversion(bool),
    "tostring": _conversion(text_of),
    "str": _conversion(text_of),
    "sqrt": _maths(math.sqrt),
    "exp": _maths(math.exp),
    "log": _maths(math.log),
    "log10": _maths(math.log10),
    "pow": _pow,
}
