"""Statements, compiled to closures that give None, a jump's signal, or the value returned."""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq import builtins, calls, locations, nodes
from workbench.languages.qwq.conversions import converted
from workbench.languages.qwq.expressions import expression, location
from workbench.languages.qwq.scopes import Scope
from workbench.languages.qwq.types import BOOL, INT, SCALARS, VOID, Code, Frame, Type, Typed
from workbench.languages.qwq.values import UNSET, blank
from workbench.languages.runtime import Failure

BREAK, CONTINUE, RETURN = object(), object(), object()


def statement(node: Any, scope: Scope) -> Code:
    return COMPILERS.get(type(node), _evaluate)(node, scope)


def sequence(steps: list[Code]) -> Code:
    if len(steps) == 1:
        return steps[0]
    if len(steps) == 2:
        first, second = steps
        return lambda frame: second(frame) if (signal := first(frame)) is None else signal

    def run(frame: Frame) -> Any:
        for step in steps:
            signal = step(frame)
            if signal is not None:
                return signal
        return None

    return run


def initial_value(node: nodes.Declare, kind: Type, scope: Scope) -> Typed | None:
    if node.arguments is not None:
        arguments = [expression(argument, scope) for argument in node.arguments]
        return calls.creation(kind, arguments, scope, scope.at(node.offset, node.name))
    return converted(expression(node.value, scope), kind) if node.value else None


def _block(node: nodes.Block, scope: Scope) -> Code:
    scope.open()
    steps = [statement(each, scope) for each in node.statements]
    scope.close()
    return sequence(steps)


def _evaluate(node: nodes.Expression, scope: Scope) -> Code:
    code = expression(node, scope).code

    def discard(frame: Frame) -> None:
        code(frame)

    return discard


def _assign(node: nodes.Assign, scope: Scope) -> Code:
    target, value = location(node.target, scope), expression(node.value, scope)
    return locations.assignment(target, value, gives_value=False)


def _declare(node: nodes.Declare, scope: Scope) -> Code:
    kind = scope.resolve(node.type)
    if value := initial_value(node, kind, scope):
        return locations.storing(scope.declare(node, kind), value.code)
    if kind in SCALARS:
        return locations.storing(scope.declare(node, kind, may_be_unset=True), lambda _: UNSET)
    return locations.storing(scope.declare(node, kind), lambda _: blank(kind))


def _print(node: nodes.Print, scope: Scope) -> Code:
    place = scope.at(node.offset, "print")
    return builtins.printing(expression(node.value, scope), scope.world.host, place)


def _condition(node: nodes.Expression, scope: Scope) -> Code:
    return expression(node, scope).require(BOOL, "a condition").code


def _if(node: nodes.If, scope: Scope) -> Code:
    test, body = _condition(node.condition, scope), _block(node.body, scope)
    if node.otherwise is None:
        return lambda frame: body(frame) if test(frame) else None
    otherwise = statement(node.otherwise, scope)
    return lambda frame: body(frame) if test(frame) else otherwise(frame)


def _loop(node: nodes.Loop, scope: Scope) -> Code:
    scope.open()
    start = [statement(node.start, scope)] if node.start else []
    test = _condition(node.condition, scope) if node.condition else lambda _: True
    step = statement(node.step, scope) if node.step else None
    body = _block(node.body, scope)
    scope.close()

    def loop(frame: Frame) -> Any:
        while test(frame):
            signal = body(frame)
            if signal is not None and signal is not CONTINUE:
                return None if signal is BREAK else signal
            if step is not None:
                step(frame)
        return None

    return sequence([*start, loop])


def _loop_body(
    node: nodes.RangeLoop | nodes.ElementLoop, kind: Type, scope: Scope
) -> tuple[int, Code]:
    """The slot of the loop's variable, and the body that can see it."""
    scope.open()
    slot, body = scope.declare(node.variable, kind), _block(node.body, scope)
    scope.close()
    return slot, body


def _range_loop(node: nodes.RangeLoop, scope: Scope) -> Code:
    first, last = [
        expression(bound, scope).require(INT, "a bound of a range").code
        for bound in (node.start, node.stop)
    ]
    slot, body = _loop_body(node, INT, scope)

    def loop(frame: Frame) -> Any:
        frame[slot], stop = first(frame), last(frame)
        while frame[slot] < stop:
            signal = body(frame)
            if signal is not None and signal is not CONTINUE:
                return None if signal is BREAK else signal
            frame[slot] += 1
        return None

    return loop


def _element_loop(node: nodes.ElementLoop, scope: Scope) -> Code:
    array, kind = expression(node.array, scope), scope.resolve(node.variable.type)
    element, whole = locations.array_type(array, array.place).element, array.code
    slot, body = _loop_body(node, kind, scope)
    convert = converted(Typed(element, lambda frame: frame[slot], array.place), kind).code

    def loop(frame: Frame) -> Any:
        for item in whole(frame):
            frame[slot] = item
            frame[slot] = convert(frame)
            signal = body(frame)
            if signal is not None and signal is not CONTINUE:
                return None if signal is BREAK else signal
        return None

    return loop


def _jump(node: nodes.Jump, scope: Scope) -> Code:
    if node.keyword != "return":
        signal = BREAK if node.keyword == "break" else CONTINUE
        return lambda _: signal
    if scope.result is None or scope.result is VOID:
        evaluation = [_evaluate(node.value, scope)] if node.value else []
        return sequence([*evaluation, lambda _: RETURN])
    if node.value is None:
        place = scope.at(node.offset, node.keyword)
        raise Failure(f"this function must return {scope.result}", place)
    return converted(expression(node.value, scope), scope.result).code


COMPILERS: dict[type, Callable[[Any, Scope], Code]] = {
    nodes.Block: _block,
    nodes.Assign: _assign,
    nodes.Declare: _declare,
    nodes.Print: _print,
    nodes.If: _if,
    nodes.Loop: _loop,
    nodes.RangeLoop: _range_loop,
    nodes.ElementLoop: _element_loop,
    nodes.Jump: _jump,
}
