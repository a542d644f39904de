"""Where names live: globals in a dictionary, and a function's own in the slots of a frame.

Which scopes may hold a name is known when compiling. Which of them has set it is known only when
it is read, so a read tries them from the inside out.
"""

from typing import Any

from workbench.languages.cherry import nodes
from workbench.languages.cherry.values import Code, Frame, Value
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import quoted


class Scope:
    """That of a function or, if it has no outer one, the top level."""

    def __init__(self, variables: dict[str, Value]) -> None:
        self.globals = variables
        self.slots: dict[str, int] = {}
        self.outer: Scope | None = None
        self.arity = 0
        self.size = 0

    def inside(self, function: nodes.Fun) -> "Scope":
        inner = Scope(self.globals)
        inner.outer = self
        inner.arity = inner.size = len(function.parameters)
        inner.slots = {name: slot for slot, name in enumerate(function.parameters)}
        for name in _assigned_names(function.body):
            if name not in inner.slots:
                inner.slots[name] = inner.size
                inner.size += 1
        return inner

    def key(self, name: str) -> int | str | None:
        """Where the current frame keeps a name, if it can hold it."""
        if self.outer:
            return self.slots.get(name)
        self.globals.setdefault(name, None)
        return name

    def reader(self, name: str, place: Place) -> Code:
        read = self._global_reader(name, place)
        for depth, scope in reversed(list(enumerate(self._functions()))):
            if name in scope.slots:
                slot = scope.slots[name]
                read = _slot_reader(depth, slot, None if slot < scope.arity else read)
        return read

    def _global_reader(self, name: str, place: Place) -> Code:
        variables = self.globals
        variables.setdefault(name, None)

        def read(_: Frame) -> Value:
            value = variables[name]
            if value is None:
                raise self._unset(name, place)
            return value

        return read

    def _functions(self) -> list["Scope"]:
        """The scopes of the enclosing functions, innermost first."""
        scopes, scope = [], self
        while scope.outer:
            scopes.append(scope)
            scope = scope.outer
        return scopes

    def _unset(self, name: str, place: Place) -> Failure:
        from workbench.languages.cherry.hints import about_unset_name

        known = [other for other, value in self.globals.items() if value is not None]
        known += [local for scope in self._functions() for local in scope.slots]
        return Failure(f"{quoted(name)} is not defined", place, about_unset_name(name, known))


def _slot_reader(depth: int, slot: int, further_out: Code | None) -> Code:
    """A parameter is always set, so nothing further out is needed for it."""

    def read_local(frame: Frame) -> Value:
        value = frame[slot]
        return further_out(frame) if value is None and further_out else value

    def read_enclosing(frame: Frame) -> Value:
        owner = frame
        for _ in steps:
            owner = owner[-1]
        value = owner[slot]
        return further_out(frame) if value is None and further_out else value

    steps = range(depth)
    return read_enclosing if depth else read_local


def _assigned_names(body: nodes.Node) -> list[str]:
    """The names that a body writes to, leaving out the bodies of the functions inside it."""
    names = []
    pending: list[Any] = [body]
    while pending:
        part = pending.pop()
        if isinstance(part, nodes.Fun):
            names += [part.name] if part.name else []
        elif isinstance(part, tuple | list):
            if isinstance(part, nodes.Assign):
                names.append(part.target.name)
            elif isinstance(part, nodes.For):
                names.append(part.counter.name)
            pending += part
    return names
