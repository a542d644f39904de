"""Calls of functions, methods and constructors, with dispatch on an object's actual class."""

from collections.abc import Callable
from typing import Any

from workbench.languages.qwq.conversions import converted
from workbench.languages.qwq.definitions import ClassType, FunctionDefinition, Routine, check_access
from workbench.languages.qwq.locations import null_failure
from workbench.languages.qwq.scopes import Scope
from workbench.languages.qwq.templates import deciding_parameter, deduce
from workbench.languages.qwq.types import VOID, ArrayType, Code, Frame, Type, Typed
from workbench.languages.qwq.values import NULL, blank
from workbench.languages.qwq.world import World
from workbench.languages.runtime import CALL_FAILURES, Failure, failed_call, wrong_count
from workbench.source.text import Place


class CallSite:
    """A call whose arguments have been checked against the function that its types select."""

    def __init__(
        self,
        world: World,
        function: FunctionDefinition,
        explicit: Type | None,
        arguments: list[Typed],
        place: Place,
    ) -> None:
        node = function.node
        if len(arguments) != len(node.parameters):
            raise wrong_count(node.name, len(node.parameters), len(arguments), place)
        if explicit and not node.type_parameter:
            raise Failure(f"`{node.name}` is not a template", place)
        self.world, self.function, self.explicit, self.place = world, function, explicit, place
        self.type_argument = explicit or deduce(function, [each.type for each in arguments], place)
        self.routine = world.routine(function, self.type_argument)
        pairs = zip(arguments, self.routine.parameters, strict=True)
        self.arguments = [converted(argument, kind).code for argument, kind in pairs]
        self.first_slot = 1 if function.context.owner else 0
        if isinstance(self.type_argument, ArrayType) and self.type_argument.length is None:
            self.routine = self._by_length(self.routine, self.type_argument.element)

    def typed(self, code: Code) -> Typed:
        return Typed(self.routine.result, code, self.place, is_fresh=True)

    def routine_for(self, actual: ClassType) -> Routine:
        """What runs for an object of that class: the method itself, or one that overrides it."""
        override = self.world.members(actual).methods[self.function.node.name]
        if override is self.function:
            return self.routine
        return self._redirected(override, self.routine.parameters)

    def _redirected(self, function: FunctionDefinition, kinds: list[Type]) -> Routine:
        """Another function, called with the frame that was made for this one."""
        arguments = [
            Typed(kind, _reading(slot), self.place, is_fresh=True)
            for slot, kind in enumerate(kinds, self.first_slot)
        ]
        explicit = self.explicit if function.node.type_parameter else None
        other = CallSite(self.world, function, explicit, arguments, self.place)
        routine, result = other.routine, self.routine.result
        if (routine.parameters, routine.result) == (self.routine.parameters, result):
            return routine
        codes = [_reading(0)] * self.first_slot + other.arguments
        call = other.typed(lambda frame: routine.run([code(frame) for code in codes]))
        adapted = call if result is VOID else converted(call, result)
        return Routine(routine.name, lambda _: adapted.code)

    def _by_length(self, general: Routine, element: Type) -> Routine:
        """A slice decides `T`, so the instance is chosen when its length is known."""
        position = deciding_parameter(self.function.node) or 0
        instances: dict[int, Routine] = {}

        def choose(frame: Frame) -> Any:
            length = len(frame[self.first_slot + position])
            if length not in instances:
                kinds = general.parameters.copy()
                kinds[position] = self.world.arrays.of(element, length, self.place)
                instances[length] = self._redirected(self.function, kinds)
            return instances[length].run(frame)

        chooser = Routine(general.name, lambda _: choose)
        chooser.parameters, chooser.result = general.parameters, general.result
        return chooser


def _reading(slot: int) -> Code:
    return lambda frame: frame[slot]


def _frame_maker(arguments: list[Code]) -> Callable[[Frame], Frame]:
    if not arguments:
        return lambda _: []
    if len(arguments) == 1:
        (only,) = arguments
        return lambda frame: [only(frame)]
    if len(arguments) == 2:
        first, second = arguments
        return lambda frame: [first(frame), second(frame)]
    return lambda frame: [argument(frame) for argument in arguments]


def function_call(site: CallSite) -> Typed:
    routine, place, make_frame = site.routine, site.place, _frame_maker(site.arguments)
    only = site.arguments[0] if len(site.arguments) == 1 else None

    def call(frame: Frame) -> Any:
        inner = make_frame(frame) if only is None else [only(frame)]
        try:
            return routine.run(inner)
        except CALL_FAILURES as error:
            raise failed_call(error, routine.name, place) from None

    return site.typed(call)


def method_call(receiver: Typed, site: CallSite) -> Typed:
    owner, arguments, place = receiver.code, site.arguments, site.place
    by_class: dict[ClassType, Routine] = {}

    def call(frame: Frame) -> Any:
        instance = owner(frame)
        if instance is NULL:
            raise null_failure(site.function.node.name, place)
        inner = [instance]
        for argument in arguments:
            inner.append(argument(frame))
        routine = by_class.get(instance[0])
        if routine is None:
            routine = by_class[instance[0]] = site.routine_for(instance[0])
        try:
            return routine.run(inner)
        except CALL_FAILURES as error:
            raise failed_call(error, routine.name, place) from None

    return site.typed(call)


def creation(kind: Type, arguments: list[Typed], scope: Scope, place: Place) -> Typed:
    if not isinstance(kind, ClassType):
        raise Failure(f"{kind} has no constructor", place, "Give it a value with `=`.")
    members = scope.world.members(kind)
    routines, codes = [scope.world.initialiser(kind)], []
    if members.constructor:
        check_access(members.constructor, scope.context, place)
        site = CallSite(scope.world, members.constructor, None, arguments, place)
        routines, codes = [*routines, site.routine], site.arguments
    elif arguments:
        raise Failure(f"{kind} has no constructor, so it takes no arguments", place)
    make_frame, kinds = _frame_maker(codes), [field.type for field in members.fields.values()]

    def create(frame: Frame) -> Any:
        given, running = make_frame(frame), routines[0]
        try:
            kind.definition.require_passed()
            instance = [kind, *[blank(each) for each in kinds]]
            for running in routines:
                running.run([instance, *given])
        except CALL_FAILURES as error:
            raise failed_call(error, running.name, place) from None
        return instance

    return Typed(kind, create, place)
