"""One closure for a few binary operators together, and for the VAR or IF that uses their result.

Calls are what costs time, and a closure for each node of `VAR n = n - 1` would make four. A Formula
writes the Python of a single one, in which `k0`, `k1`… are the things that a closure would hold:

    def run(frame):
        v0 = frame[k0]
        if v0 is None: v0 = k1(frame)
        v2 = v0 - k2 if type(v0) is int and … else k3(v0, k2)
        frame[k4] = v2
        return v2

No text of the program gets into it, so formulas of the same shape share one compilation.
"""

from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from workbench.languages.cherry.operators import located
from workbench.languages.cherry.values import Code, Value
from workbench.source.text import Place

INTEGERS = "type({0}) is int and type({1}) is int"
FLOATS = "type({0}) is float and type({1}) is float"
NUMBERS = f"{INTEGERS} or {FLOATS}"
COMMON_CASES = {
    "+": "{0} + {1} if " + NUMBERS,
    "-": "{0} - {1} if " + NUMBERS,
    "*": "{0} * {1} if " + INTEGERS + " and -10**9 < {1} < 10**9 or " + FLOATS,
    "/": "{0}[{1}] if type({0}) is list and type({1}) is int and 0 <= {1} < len({0})",
    "%": "{0} % {1} if " + INTEGERS + " and {1}",
    **{
        symbol: "(1 if {0} " + symbol + " {1} else 0) if " + NUMBERS
        for symbol in ("==", "!=", "<", "<=", ">", ">=")
    },
}
"""What an operator gives where it cannot fail. Every other case is left to `operators.py`."""


class Formula:
    """Each step gives the Python name of its value. The last step's value is the result."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._held: dict[str, Any] = {}
        self._result = ""

    def constant(self, value: Value) -> str:
        self._result = self._hold(value)
        return self._result

    def variable(self, key: int | str, read_further_out: Code) -> str:
        name = self._step(f"frame[{self._hold(key)}]")
        self._lines.append(f"if {name} is None: {name} = {self._call(read_further_out)}")
        return name

    def value_of(self, code: Code) -> str:
        return self._step(self._call(code))

    def operation(self, symbol: str, left: str, right: str, place: Place) -> str:
        general = f"{self._hold(located(symbol, place))}({left}, {right})"
        common = COMMON_CASES.get(symbol)
        return self._step(f"{common.format(left, right)} else {general}" if common else general)

    def as_value(self) -> Code:
        return self._finish(self._result)

    def as_assignment(self, key: int | str | None) -> Code:
        self._lines.append(f"frame[{self._hold(key)}] = {self._result}")
        return self.as_value()

    def as_condition(self, then: Code, otherwise: Code | None) -> Code:
        other = self._call(otherwise) if otherwise else "0"
        return self._finish(f"{self._call(then)} if {self._result} else {other}")

    def _hold(self, thing: object) -> str:
        name = f"k{len(self._held)}"
        self._held[name] = thing
        return name

    def _call(self, code: Code) -> str:
        return f"{self._hold(code)}(frame)"

    def _step(self, expression: str) -> str:
        self._result = f"v{len(self._lines)}"
        self._lines.append(f"{self._result} = {expression}")
        return self._result

    def _finish(self, returned: str) -> Code:
        text = "\n    ".join(["def run(frame):", *self._lines, f"return {returned}"])
        # Python tunes a code object to the values that it meets, so each formula gets a copy.
        return FunctionType(_compiled(text).replace(), self._held)


@lru_cache(maxsize=1024)
def _compiled(text: str) -> CodeType:
    names: dict[str, FunctionType] = {}
    exec(text, names)
    return names["run"].__code__
