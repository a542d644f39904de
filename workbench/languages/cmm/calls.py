"""A user's functions and operators, and the closures that call them."""

from collections import defaultdict

from workbench.languages.cmm.builtins import Builtins
from workbench.languages.cmm.nodes import Declarator
from workbench.languages.cmm.scopes import Code, Frame, Globals
from workbench.languages.cmm.values import TYPES, Value, fitted
from workbench.languages.host import Host
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call
from workbench.source.text import Place
from workbench.source.wording import closest, counted

RETURNED_VOID = object()
"""What a body gives after `return;`, since None tells its blocks and loops to go on."""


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
            expected = counted(len(self.kinds), "argument")
            raise Failure(f"`{name}` takes {expected}, not {len(arguments)}", place)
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
        other = closest(name, [*defined, *self.builtins.table])
        hint = f"Did you mean `{other}`?" if other else ""
        return Failure(f"unknown function `{name}`", place, hint)


def call(name: str, arguments: list[Code], export: Code | None, world: World, place: Place) -> Code:
    """`export` gives the caller's variables, if the call is written with `!`."""
    routine, builtin = world.routines[name], world.builtins.table.get(name)

    def call_routine(frame: Frame) -> Value:
        if not routine.is_defined:
            raise world.unknown_function(name, place)
        callee = routine.new_frame(name, [argument(frame) for argument in arguments], place)
        if export:
            callee[0] = export(frame)
        try:
            result = routine.body(callee)
        except CALL_FAILURES as error:
            raise failed_call(error, name, place) from None
        return None if result is RETURNED_VOID else result

    if routine.is_defined and len(arguments) == 1 and not export:
        return _call_with_one(name, routine, arguments[0], place)
    if routine.is_defined or builtin is None:
        return call_routine

    def call_builtin(frame: Frame) -> Value:
        if routine.is_defined:
            return call_routine(frame)
        values = [argument(frame) for argument in arguments]
        try:
            return builtin(values)
        except CALL_FAILURES as error:
            raise failed_call(error, name, place) from None

    return call_builtin


def _call_with_one(name: str, routine: Routine, argument: Code, place: Place) -> Code:
    """The commonest call, which needs no loop."""

    def run(frame: Frame) -> Value:
        value = argument(frame)
        if type(value) is routine.sole_kind:
            callee = [None, value, *routine.variables]
        else:
            callee = routine.new_frame(name, [value], place)
        try:
            result = routine.body(callee)
        except CALL_FAILURES as error:
            raise failed_call(error, name, place) from None
        return None if result is RETURNED_VOID else result

    return run


def use_operator(symbol: str, operands: list[Code], world: World, place: Place) -> Code:
    invoke = call(symbol, operands, None, world, place)

    def run(frame: Frame) -> Value:
        result = invoke(frame)
        if result is None:
            hint = "End its body with an expression, or use `return`."
            raise Failure(f"the operator `{symbol}` gave no value", place, hint)
        return result

    return run
