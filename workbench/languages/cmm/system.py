"""The built-ins that start processes or control the terminal."""

import os
from collections.abc import Callable
from importlib import import_module
from typing import Any

from workbench.languages.cmm.values import Value, text_of, to_int
from workbench.languages.host import Host
from workbench.languages.runtime import Failure

OK, FAILED = 0, -1

SCREEN_CALLS: dict[str, tuple[str, tuple[Callable[[Value], Value], ...]]] = {
    "NcInitScr": ("initscr", ()),
    "NcEndWin": ("endwin", ()),
    "NcNoEcho": ("noecho", ()),
    "NcStartColor": ("start_color", ()),
    "NcCursSet": ("curs_set", (bool,)),
    "NcKeypad": ("keypad", (bool,)),
    "NcTimeout": ("timeout", (to_int,)),
    "NcGetCh": ("getch", ()),
    "NcGetMaxY": ("getmaxyx", ()),
    "NcGetMaxX": ("getmaxyx", ()),
    "NcMvAddCh": ("addch", (to_int, to_int, to_int)),
    "NcMvAddStr": ("addstr", (to_int, to_int, text_of)),
    "NcInitPair": ("init_pair", (to_int, to_int, to_int)),
    "NcAttrOn": ("attron", (to_int,)),
    "NcAttrOff": ("attroff", (to_int,)),
    "NcColorPair": ("color_pair", (to_int,)),
}
"""The function of curses or of its window behind each, and how its arguments are converted."""


class System:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._curses: Any = None
        self._window: Any = None
        self._screen_owner = 0
        """The process that opened the screen. A forked child must not close it as it ends."""

    def run_commands(self, values: list[Value]) -> None:
        self._host.require_system("system")
        import subprocess

        for value in values:
            try:
                subprocess.run(text_of(value), shell=True, check=False)
            except (OSError, ValueError) as error:
                raise Failure(f"the command cannot be run: {error}") from None

    def fork(self) -> int:
        self._host.require_system("UnixFork")
        fork: Callable[[], int] | None = getattr(os, "fork", None)
        if fork is None:
            raise _unavailable("UnixFork", "fork")
        try:
            return fork()
        except OSError:
            return FAILED

    def screen_call(self, name: str, values: list[Value]) -> int | None:
        self._host.require_system(name)
        self._load_curses(name)
        if name == "NcInitScr":
            self._open_screen()
            return None
        if name == "NcTimeout":
            self._call_curses(name, values or [-1])
            return None
        return self._call_curses(name, values)

    def restore_terminal(self) -> None:
        if self._screen_owner == os.getpid() and not self._curses.isendwin():
            self._call_curses("NcEndWin", [])

    def _load_curses(self, name: str) -> None:
        try:
            self._curses = self._curses or import_module("curses")
        except ImportError:
            raise _unavailable(name, "curses") from None

    def _open_screen(self) -> None:
        if not self._host.has_terminal():
            raise Failure("`NcInitScr` needs a terminal", hint="Do not redirect the output.")
        self._screen_owner = os.getpid()
        try:
            self._window = self._curses.initscr()
        except self._curses.error as error:
            self._screen_owner = 0
            hint = "Is the environment variable TERM right?"
            raise Failure(f"the screen cannot be opened: {error}", hint=hint) from None

    def _call_curses(self, name: str, values: list[Value]) -> int:
        function, converters = SCREEN_CALLS[name]
        if len(values) < len(converters):
            return 0
        arguments = [convert(value) for convert, value in zip(converters, values, strict=False)]
        if name == "NcColorPair":
            # As C's macro does: Python's function would refuse before colour is started.
            return int(arguments[0] & 0xFF) << 8
        if self._window is None:
            return FAILED
        holder = self._window if hasattr(self._window, function) else self._curses
        try:
            result = getattr(holder, function)(*arguments)
        except (self._curses.error, ValueError, OverflowError):
            return FAILED
        if function == "getmaxyx":
            result = result[name == "NcGetMaxX"]
        return OK if result is None else int(result)


def _unavailable(name: str, feature: str) -> Failure:
    hint = "Run the program on Linux, macOS or WSL."
    return Failure(f"`{name}` needs {feature}, which this platform does not have", hint=hint)
