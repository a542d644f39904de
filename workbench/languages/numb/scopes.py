"""Where a name lives: in a slot of some call's frame, or among the globals.

A `let` takes effect only when it runs, and until then its name means that of an outer scope. So a
name resolves to a list of slots to try, innermost first, which ends early at a parameter.
"""

from workbench.languages.numb.nodes import FunctionLiteral, If, Let, Return, Statement
from workbench.languages.numb.values import FIRST_SLOT, OUTER, UNSET, Code, Frame, Value
from workbench.languages.runtime import Failure, did_you_mean
from workbench.source.text import Place
from workbench.source.wording import quoted

FOREIGN_NAMES = {
    "null": 'Null has no literal. An absent key gives it: `{}[""]`.',
    "print": "There is no need to print: the value of each top-level statement is shown.",
    "while": "There are no loops. Write a function that calls itself.",
}


class Scope:
    """The names of one function. The global scope has no `outer`, and no slots."""

    def __init__(self, global_values: dict[str, Value], outer: "Scope | None" = None) -> None:
        self.global_values = global_values
        self.outer = outer
        self.slots: dict[str, int] = {}
        self.first_let = FIRST_SLOT
        self.let_count = 0

    def of_function(self, function: FunctionLiteral) -> "Scope":
        scope = Scope(self.global_values, self)
        scope.slots = {name: slot for slot, name in enumerate(function.parameters, FIRST_SLOT)}
        scope.first_let += len(function.parameters)
        for name in _names_bound_in(function.body.statements):
            if name not in scope.slots:
                scope.slots[name] = scope.first_let + scope.let_count
                scope.let_count += 1
        return scope

    def parameter_slot(self, name: str) -> int | None:
        slot = self.slots.get(name, self.first_let)
        return slot if slot < self.first_let else None

    def reader(self, name: str, place: Place) -> Code:
        if (slot := self.parameter_slot(name)) is not None:
            return lambda frame: frame[slot]
        read = self._global_reader(name, place)
        if candidates := self._candidates(name):
            read = _slot_reader(candidates, read)
        return _own_slot_reader(self.slots[name], read) if name in self.slots else read

    def _candidates(self, name: str) -> list[tuple[int, int]]:
        """The outer slots, each with the number of frames to go out from the one before it."""
        candidates = []
        scope, steps = self.outer, 1
        while scope:
            if name in scope.slots:
                candidates.append((steps, scope.slots[name]))
                steps = 0
                if scope.parameter_slot(name) is not None:
                    break
            scope, steps = scope.outer, steps + 1
        return candidates

    def _global_reader(self, name: str, place: Place) -> Code:
        global_values = self.global_values

        def read_global(_: Frame) -> Value:
            try:
                return global_values[name]
            except KeyError:
                raise Failure(f"unknown name {quoted(name)}", place, self._advice(name)) from None

        return read_global

    def _advice(self, unknown: str) -> str:
        names = list(self.global_values)
        scope: Scope | None = self
        while scope:
            names += scope.slots
            scope = scope.outer
        if unknown in names:
            return "Its `let` has not run."
        guess = did_you_mean(unknown, [*names, "true", "false"])
        return guess or FOREIGN_NAMES.get(unknown, "Bind it first with `let`.")


def _own_slot_reader(slot: int, read_outer: Code) -> Code:
    def read_own(frame: Frame) -> Value:
        value = frame[slot]
        return read_outer(frame) if value is UNSET else value

    return read_own


def _slot_reader(candidates: list[tuple[int, int]], read_global: Code) -> Code:
    def read_outer(frame: Frame) -> Value:
        for steps, slot in candidates:
            while steps:
                frame = frame[OUTER]
                steps -= 1
            if frame[slot] is not UNSET:
                return frame[slot]
        return read_global(frame)

    return read_outer


def _names_bound_in(body: list[Statement]) -> list[str]:
    """An `if` opens no scope, so the `let`s in its blocks count too."""
    names, pending = [], list(body)
    while pending:
        node = pending.pop()
        if isinstance(node, Let):
            names.append(node.name)
        if isinstance(node, Let | Return):
            pending.append(node.value)
        elif isinstance(node, If):
            pending += node.then.statements
            pending += node.otherwise.statements if node.otherwise else []
    return names
