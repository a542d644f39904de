"""All that is defined at the top level: globals, functions and operators."""

from collections import defaultdict

from workbench.languages.cmm.builtins import Builtins
from workbench.languages.cmm.nodes import Declarator
from workbench.languages.cmm.scopes import Code, Frame, Globals
from workbench.languages.cmm.values import TYPES, Value, fitted
from workbench.languages.host import Host
from workbench.languages.runtime import Failure, did_you_mean, wrong_count
from workbench.source.text import Place


class Routine:
    """Calls hold on to it before it is defined, and a REPL may define it again."""

    __slots__ = ("body", "is_defined", "kinds", "parameters", "sole_kind", "variables")

    def __init__(self) -> None:
        self.is_defined = False
        self.sole_kind: type | None = None

    def define(self, parameters: tuple[Declarator, ...], variables: Frame, body: Code) -> None:
        self.is_defined = True
        self.parameters = parameters
        self.kinds = [TYPES.get(parameter.type) for parameter in parameters]
        self.sole_kind = self.kinds[0] if len(parameters) == 1 else None
        self.variables = variables
        self.body = body

    def new_frame(self, name: str, arguments: list[Value], place: Place) -> Frame:
        if len(arguments) != len(self.kinds):
            raise wrong_count(name, len(self.kinds), len(arguments), place)
        for at, kind in enumerate(self.kinds):
            if kind and type(arguments[at]) is not kind:
                receiver = f"the argument `{self.parameters[at].name}` of `{name}`"
                arguments[at] = fitted(arguments[at], kind, receiver, place)
        return [None, *arguments, *self.variables]


class World:
    """What all parts of a program share, and a REPL keeps."""

    def __init__(self, host: Host) -> None:
        self.globals = Globals()
        self.routines: defaultdict[str, Routine] = defaultdict(Routine)
        self.builtins = Builtins(host)

    def unknown_function(self, name: str, place: Place) -> Failure:
        defined = [other for other, routine in self.routines.items() if routine.is_defined]
        hint = did_you_mean(name, [*defined, *self.builtins.table])
        return Failure(f"unknown function `{name}`", place, hint)
