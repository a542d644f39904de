"""Where variables live, worked out while compiling.

Each call has a frame: a list with one slot for every variable of the function. The frame of the
top level also holds the globals. Slot 0 is None, or after `f!()` the variables of the caller.
"""

from collections.abc import Callable
from typing import NamedTuple

from workbench.languages.cmm.values import Value
from workbench.languages.runtime import Failure, did_you_mean
from workbench.source.text import Place

Frame = list[Value]
Code = Callable[[Frame], Value]
Location = tuple[list[Value], int, bool]
"""A frame or an array, a position in it, and whether it takes values of any type."""
Locator = Callable[[Frame], Location]

UNDECLARED = object()
"""In a slot whose declaration has not run."""


class Variable(NamedTuple):
    slot: int
    is_certain: bool
    """False after `if (c) int x;`: only the running program knows whether x exists."""
    is_untyped: bool = False


class Globals:
    def __init__(self) -> None:
        self.frame: Frame = [None]
        self.slots: dict[str, int] = {}

    def slot(self, name: str) -> int:
        if name not in self.slots:
            self.slots[name] = len(self.frame)
            self.frame.append(UNDECLARED)
        return self.slots[name]

    def declared(self) -> list[str]:
        return [name for name, slot in self.slots.items() if self.frame[slot] is not UNDECLARED]


class Scopes:
    """The open blocks of one function, or of the top level."""

    def __init__(self, shared: Globals, is_top_level: bool) -> None:
        self.globals = shared
        self.frame: Frame = shared.frame if is_top_level else [None]
        self._blocks: list[dict[str, Variable]] = [{}]
        self._by_name: dict[str, list[Variable]] = {}
        """The variables of each name in the open blocks, innermost last."""

    @property
    def is_global(self) -> bool:
        return self.frame is self.globals.frame and len(self._blocks) == 1

    def open_block(self) -> None:
        self._blocks.append({})

    def close_block(self) -> None:
        for name in self._blocks.pop():
            self._by_name[name].pop()

    def may_exist(self, name: str) -> bool:
        """Whether the innermost block could have the name already."""
        return self.is_global or name in self._blocks[-1]

    def declare(self, name: str, is_certain: bool = True, is_untyped: bool = False) -> int:
        block, namesakes = self._blocks[-1], self._by_name.setdefault(name, [])
        if name in block:
            slot = namesakes.pop().slot
        elif self.is_global:
            slot = self.globals.slot(name)
        else:
            slot = len(self.frame)
            self.frame.append(UNDECLARED)
        block[name] = Variable(slot, is_certain, is_untyped)
        namesakes.append(block[name])
        return slot

    def candidates(self, name: str) -> list[Variable]:
        """The variables of this frame that the name may mean here, innermost first."""
        found = []
        for variable in reversed(self._by_name.get(name, [])):
            found.append(variable)
            if variable.is_certain:
                break
        return found

    def certain(self, name: str) -> Variable | None:
        found = self.candidates(name)
        return found[0] if found and found[0].is_certain else None

    def locator(self, name: str, place: Place) -> Locator:
        """Looks in the frame, then among the variables of a `!` caller, then in the globals."""
        candidates, shared = self.candidates(name), self.globals
        top, global_slot = shared.frame, shared.slot(name)

        def locate(frame: Frame) -> Location:
            for slot, _, is_untyped in candidates:
                if frame[slot] is not UNDECLARED:
                    return frame, slot, is_untyped
            inherited: dict[str, Location] | None = frame[0]
            if inherited and name in inherited:
                return inherited[name]
            if top[global_slot] is UNDECLARED:
                raise self._unknown(name, place)
            return top, global_slot, False

        return locate

    def exporter(self) -> Code:
        """Gives slot 0 of a `!` call. It is a flat copy, so a look-up never walks the callers."""
        visible = [
            (name, variable) for name in self._by_name for variable in self.candidates(name)[::-1]
        ]

        def export(frame: Frame) -> dict[str, Location]:
            locations = dict(frame[0] or {})
            for name, (slot, _, is_untyped) in visible:
                if frame[slot] is not UNDECLARED:
                    locations[name] = frame, slot, is_untyped
            return locations

        return export

    def _unknown(self, name: str, place: Place) -> Failure:
        if name in self._by_name:
            hint = "A variable exists from its declaration to the end of its block."
        else:
            known = [*self._by_name, *self.globals.declared()]
            hint = did_you_mean(name, known) or f"Declare it first, as in `int {name};`."
        return Failure(f"unknown variable `{name}`", place, hint)
