"""The closures that call functions and a user's operators."""

from workbench.languages.cmm.scopes import Code, Frame
from workbench.languages.cmm.values import Value
from workbench.languages.cmm.world import Routine, World
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call
from workbench.source.text import Place

RETURNED_VOID = object()
"""What a body gives after `return;`, since None tells its blocks and loops to go on."""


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
