"""All that is declared at the top level, and the instantiation of templates."""

from collections.abc import Callable
from functools import partial

from workbench.languages.host import Host
from workbench.languages.qwq import nodes
from workbench.languages.qwq.definitions import (
    ClassDefinition,
    ClassType,
    Context,
    Definition,
    Field,
    FunctionDefinition,
    Members,
    Routine,
    declared_twice,
    unknown,
    used_early,
)
from workbench.languages.qwq.types import SIMPLE_TYPES, ArrayTypes, Code, Frame, Type, check_depth
from workbench.languages.runtime import Failure
from workbench.source.text import Place


class Variable:
    def __init__(self, kind: Type, slot: int, may_be_unset: bool) -> None:
        self.type = kind
        self.slot = slot
        self.may_be_unset = may_be_unset


class World:
    """The two compilers are passed in, because the code that they compile instantiates in turn."""

    def __init__(
        self,
        host: Host,
        compile_function: Callable[["World", nodes.Function, Context, Routine], Code],
        compile_fields: Callable[["World", ClassType, Routine], Code],
    ) -> None:
        self.host = host
        self.frame: Frame = []
        """Of the top level, so it holds the global variables."""
        self.variables: dict[str, Variable] = {}
        self.functions: dict[str, FunctionDefinition] = {}
        self.classes: dict[str, ClassDefinition] = {}
        self.arrays = ArrayTypes()
        self.routines: list[Routine] = []
        self._compile_function = compile_function
        self._compile_fields = compile_fields

    def resolve(self, node: nodes.TypeName, context: Context) -> Type:
        place = context.source.at(node.offset, len(node.name))
        argument = self.resolve(node.argument, context) if node.argument else None
        if argument and node.length is not None:
            return self.arrays.of(argument, int(node.length), place)
        plain = SIMPLE_TYPES.get(node.name) or context.bindings.get(node.name)
        if plain is None and node.name not in self.classes:
            known = [*SIMPLE_TYPES, *context.bindings, *self.classes]
            raise unknown("there is no type", node.name, known, place)
        is_template = plain is None and self.classes[node.name].node.type_parameter is not None
        if argument and not is_template:
            raise Failure(f"`{node.name}` is not a template", place, "Remove the `<…>`.")
        if is_template and not argument:
            hint = f"Write it with one, as in `{node.name}<int>`."
            raise Failure(f"the template `{node.name}` needs a type argument", place, hint)
        return plain or self.class_type(self.classes[node.name], argument, place)

    def require_earlier(self, node: nodes.TypeName, context: Context) -> None:
        """For the places where a class may not be one that is declared further down."""
        found = None if node.name in context.bindings else self.classes.get(node.name)
        if found and found.context.source is context.source and found.node.offset > node.offset:
            raise used_early(node.name, context.source.at(node.offset, len(node.name)))
        if node.argument:
            self.require_earlier(node.argument, context)

    def class_type(self, written: ClassDefinition, argument: Type | None, at: Place) -> ClassType:
        if argument not in written.instances:
            if argument:
                check_depth(argument, at)
            written.instances[argument] = ClassType(
                written, argument, self._parent(written, argument)
            )
        return written.instances[argument]

    def _parent(self, child: ClassDefinition, argument: Type | None) -> ClassType | None:
        node, parameter = child.node.parent, child.node.type_parameter
        if node is None:
            return None
        context = child.context.binding(parameter, argument)
        place = context.source.at(node.offset, len(node.name))
        if node.name == child.node.name:
            raise Failure("a class cannot extend itself", place)
        self.require_earlier(node, context)
        if node.name in self.classes and self.classes[node.name].node.type_parameter:
            if parameter is None:
                raise Failure(f"only a template can extend the template `{node.name}`", place)
            node = node._replace(argument=parameter)
        parent = self.resolve(node, context)
        if not isinstance(parent, ClassType):
            raise Failure(f"only a class can be extended, not {parent}", place)
        return parent

    def members(self, kind: ClassType) -> Members:
        if kind.members is None:
            members = Members(self.members(kind.parent) if kind.parent else None)
            node, source = kind.definition.node, kind.definition.context.source
            context = Context(source, kind, {}).binding(node.type_parameter, kind.argument)
            for section in node.sections:
                for member in section.members:
                    self._add_member(members, member, context, section.access)
            own = members.methods.get(node.name)
            if own and own.context is context:
                members.constructor = own
            kind.members = members
        return kind.members

    def _add_member(
        self, members: Members, node: nodes.Function | nodes.Declare, context: Context, access: str
    ) -> None:
        place = context.source.at(node.offset, len(node.name))
        if isinstance(node, nodes.Function):
            if node.name in members.methods and members.methods[node.name].context is context:
                raise declared_twice(node.name, place)
            members.methods[node.name] = Definition(node, context, access)
        elif earlier := members.fields.get(node.name):
            raise Failure(f"{earlier.context.owner} already has a field `{node.name}`", place)
        else:
            kind, slot = self.resolve(node.type, context), len(members.fields) + 1
            members.fields[node.name] = Field(node, kind, slot, context, access)

    def routine(self, written: FunctionDefinition, argument: Type | None) -> Routine:
        if argument not in written.instances:
            node = written.node
            context = written.context.binding(node.type_parameter, argument)
            name = f"{context.owner.name}.{node.name}" if context.owner else node.name
            name += f"<{argument.name}>" if argument else ""
            routine = Routine(name, partial(self._compile_function, self, node, context))
            routine.definition = written
            routine.parameters = [self.resolve(each.type, context) for each in node.parameters]
            if node.result:
                routine.result = self.resolve(node.result, context)
            written.instances[argument] = routine
            self.routines.append(routine)
        return written.instances[argument]

    def initialiser(self, kind: ClassType) -> Routine:
        """The routine that gives a new object's fields their declared values."""
        if kind.initialiser is None:
            build = partial(self._compile_fields, self, kind)
            kind.initialiser = Routine(f"the fields of {kind.name}", build)
            self.routines.append(kind.initialiser)
        return kind.initialiser
