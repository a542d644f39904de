"""The predefined globals. A built-in takes the list of its arguments, whose length is checked."""

import os
from collections.abc import Callable

from workbench.languages.cherry.operators import checked_index
from workbench.languages.cherry.values import KINDS, Code, Frame, Function, Value, kind_of, printed
from workbench.languages.host import Host
from workbench.languages.numbers import NUMBERS
from workbench.languages.runtime import Failure, check_size

CONSTANTS = {"TRUE": 1, "True": 1, "FALSE": 0, "False": 0, "NULL": 0, "MATH_PI": 3.141592653589793}
PRINTED_NAMES = {"IS_NUM": "is_number", "IS_STR": "is_string", "IS_FUN": "is_function"}
CLEAR_SCREEN = "\x1b[2J\x1b[H"


def predefined(host: Host, run_file: Callable[[str], None]) -> dict[str, Value]:
    def run(arguments: Frame) -> int:
        run_file(_require(str, arguments[0], "RUN"))
        return 0

    console = Console(host)
    table: list[tuple[str, list[str], Code]] = [
        ("PRINT", ["value"], console.print),
        ("PRINT_RET", ["value"], lambda arguments: printed(arguments[0])),
        ("INPUT", [], console.input),
        ("INPUT_INT", [], console.input_integer),
        ("CLEAR", [], console.clear),
        ("IS_NUM", ["value"], _is_one_of(*NUMBERS)),
        ("IS_STR", ["value"], _is_one_of(str)),
        ("IS_LIST", ["value"], _is_one_of(list)),
        ("IS_FUN", ["value"], _is_one_of(Function)),
        ("APPEND", ["list", "value"], _append),
        ("POP", ["list", "index"], _pop),
        ("EXTEND", ["list", "other"], _extend),
        ("LEN", ["list"], lambda arguments: len(_require(list, arguments[0], "LEN"))),
        ("RUN", ["path"], run),
    ]
    functions = {name: _builtin(name, parameters, body) for name, parameters, body in table}
    return {**CONSTANTS, **functions, "CLS": functions["CLEAR"]}


def _builtin(name: str, parameters: list[str], body: Code) -> Function:
    text = f"<built-in function {PRINTED_NAMES.get(name, name.lower())}>"
    return Function(name, parameters, body, [], text)


class Console:
    def __init__(self, host: Host) -> None:
        self._host = host

    def print(self, arguments: Frame) -> int:
        self._host.write(printed(arguments[0]) + "\n")
        return 0

    def input(self, _: Frame) -> float | str:
        line = self._read_line()
        whole, _point, fraction = line.partition(".")
        return float(line) if _is_integer(whole) and _is_digits(fraction) else line

    def input_integer(self, _: Frame) -> int:
        while not _is_integer((line := self._read_line()).strip()):
            self._host.write(f"'{line}' must be an integer. Try again!\n")
        return int(line.strip())

    def clear(self, _: Frame) -> int:
        if self._host.has_terminal():
            if os.name == "nt":
                # The older Windows console shows escape codes as text.
                self._host.flush()
                os.system("cls")
            else:
                self._host.write(CLEAR_SCREEN)
        return 0

    def _read_line(self) -> str:
        line = self._host.read_line()
        if line is None:
            raise Failure("there is no more input to read")
        return line


def _is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _is_integer(text: str) -> bool:
    return _is_digits(text[1:] if text.startswith(("+", "-")) else text)


def _is_one_of(*kinds: type) -> Code:
    return lambda arguments: 1 if type(arguments[0]) in kinds else 0


def _append(arguments: Frame) -> int:
    items, value = arguments
    _require(list, items, "APPEND").append(value)
    return 0


def _pop(arguments: Frame) -> Value:
    items, index = arguments
    return _require(list, items, "POP").pop(checked_index(items, index))


def _extend(arguments: Frame) -> int:
    items, other = arguments
    check_size(len(_require(list, items, "EXTEND")) + len(_require(list, other, "EXTEND")))
    items.extend(other)
    return 0


def _require(kind: type, value: Value, builtin: str) -> Value:
    if type(value) is not kind:
        raise Failure(f"`{builtin}` needs {KINDS[kind]}, not {kind_of(value)}")
    return value
