"""The code of a call. The commonest argument counts have their own, which needs no loop."""

from workbench.languages.numb.values import DEPTH, Code, Frame, Function, Value, kind_of
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call
from workbench.source.text import Place
from workbench.source.wording import counted, quoted

MAX_CALL_DEPTH = 12_000
"""Each waiting call keeps its arguments, so endless recursion on a growing list must stop early."""


def call_code(callee: Code, arguments: list[Code], name: str | None, place: Place) -> Code:
    """`name` is the callee's, if it is just a name."""
    site = CallSite(name, place)
    if len(arguments) == 1:
        return _call_with_one(callee, arguments[0], site)
    if len(arguments) == 2:
        return _call_with_two(callee, arguments[0], arguments[1], site)
    return _call_with_any(callee, arguments, site)


class CallSite:
    __slots__ = ("name", "place")

    def __init__(self, name: str | None, place: Place) -> None:
        self.name = name
        self.place = place

    def failed(self, error: BaseException) -> Failure:
        return failed_call(error, self.name or "a function", self.place)

    def refused(self, callee: Value, given: int) -> Failure:
        if type(callee) is not Function:
            hint = f"{quoted(self.name)} is not a function here." if self.name else ""
            return Failure(f"cannot call {kind_of(callee)}", self.place, hint)
        if callee.arity != given:
            subject = quoted(self.name) if self.name else "this function"
            message = f"{subject} takes {counted(callee.arity, 'argument')}, but is given {given}"
            return Failure(message, self.place)
        hint = f"Does the recursion ever end? The limit is {MAX_CALL_DEPTH:,} calls."
        return Failure("calls are nested too deeply", self.place, hint)


def _call_with_one(callee: Code, argument: Code, site: CallSite) -> Code:
    def call(frame: Frame) -> Value:
        function, value, depth = callee(frame), argument(frame), frame[DEPTH] + 1
        if type(function) is not Function or function.arity != 1 or depth > MAX_CALL_DEPTH:
            raise site.refused(function, 1)
        try:
            return function.body([function.outer, depth, value, *function.unset_slots])
        except CALL_FAILURES as error:
            raise site.failed(error) from None

    return call


def _call_with_two(callee: Code, first: Code, second: Code, site: CallSite) -> Code:
    def call(frame: Frame) -> Value:
        function, one, two, depth = callee(frame), first(frame), second(frame), frame[DEPTH] + 1
        if type(function) is not Function or function.arity != 2 or depth > MAX_CALL_DEPTH:
            raise site.refused(function, 2)
        try:
            return function.body([function.outer, depth, one, two, *function.unset_slots])
        except CALL_FAILURES as error:
            raise site.failed(error) from None

    return call


def _call_with_any(callee: Code, arguments: list[Code], site: CallSite) -> Code:
    given = len(arguments)

    def call(frame: Frame) -> Value:
        function, depth = callee(frame), frame[DEPTH] + 1
        values = [argument(frame) for argument in arguments]
        if type(function) is not Function or function.arity != given or depth > MAX_CALL_DEPTH:
            raise site.refused(function, given)
        try:
            return function.body([function.outer, depth, *values, *function.unset_slots])
        except CALL_FAILURES as error:
            raise site.failed(error) from None

    return call
