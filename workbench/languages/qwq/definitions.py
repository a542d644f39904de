"""Functions and classes: as they are written, and as instances for one type argument."""

from collections.abc import Callable
from typing import Generic, TypeVar

from workbench.languages.qwq import nodes
from workbench.languages.qwq.types import VOID, Code, Frame, Type
from workbench.languages.runtime import Failure, did_you_mean
from workbench.source.text import Place, Source

Node = TypeVar("Node", nodes.Function, nodes.Class)
Instance = TypeVar("Instance")


class Context:
    """Where a piece of code is written: its file, its class, and what `T` stands for."""

    def __init__(
        self, source: Source, owner: "ClassType | None", bindings: dict[str, Type]
    ) -> None:
        self.source = source
        self.owner = owner
        self.bindings = bindings

    def binding(self, parameter: nodes.TypeName | None, argument: Type | None) -> "Context":
        bound = {parameter.name: argument} if parameter and argument else {}
        return Context(self.source, self.owner, self.bindings | bound)


class Definition(Generic[Node, Instance]):
    """One that is no template has a single instance, under the key None."""

    def __init__(self, node: Node, context: Context, access: str = "public") -> None:
        self.node: Node = node
        self.context = context
        self.access = access
        self.instances: dict[Type | None, Instance] = {}
        self.is_passed = context.owner is not None
        """Whether the run has reached it. A method is reached with its class."""

    @property
    def place(self) -> Place:
        return self.context.source.at(self.node.offset, len(self.node.name))

    def require_passed(self) -> None:
        if not self.is_passed:
            raise used_early(self.node.name)


class Routine:
    """A function with known types. Its body is compiled on demand, at the latest when called."""

    def __init__(self, name: str, build: Callable[["Routine"], Code]) -> None:
        self.name = name
        self.parameters: list[Type] = []
        self.result = VOID
        self.definition: FunctionDefinition | None = None
        self._build = build
        self._code: Code | None = None
        self.run: Code = self._first_run

    def compile(self) -> Code:
        self._code = self._code or self._build(self)
        return self._code

    def forget_code(self) -> None:
        self._code, self.run = None, self._first_run

    def _first_run(self, frame: Frame) -> object:
        if self.definition:
            self.definition.require_passed()
        self.run = self.compile()
        return self.run(frame)


class Field:
    def __init__(
        self, node: nodes.Declare, kind: Type, slot: int, context: Context, access: str
    ) -> None:
        self.node = node
        self.type = kind
        self.slot = slot
        self.context = context
        self.access = access


class Members:
    """Those of a class, with the inherited ones first."""

    def __init__(self, inherited: "Members | None") -> None:
        self.fields: dict[str, Field] = dict(inherited.fields) if inherited else {}
        self.methods: dict[str, FunctionDefinition] = dict(inherited.methods) if inherited else {}
        self.constructor: FunctionDefinition | None = inherited.constructor if inherited else None


class ClassType(Type):
    def __init__(
        self, definition: "ClassDefinition", argument: Type | None, parent: "ClassType | None"
    ) -> None:
        name = definition.node.name
        if argument:
            super().__init__(f"{name}<{argument.name}>", argument.depth + 1)
        else:
            super().__init__(name)
        self.definition = definition
        self.argument = argument
        self.parent = parent
        self.members: Members | None = None
        """Worked out when first needed, since a field may have the type of a larger instance."""
        self.initialiser: Routine | None = None

    def lineage(self) -> list["ClassType"]:
        """Itself, then its ancestors."""
        line = [self]
        while parent := line[-1].parent:
            line.append(parent)
        return line


FunctionDefinition = Definition[nodes.Function, Routine]
ClassDefinition = Definition[nodes.Class, ClassType]


def check_access(member: Field | FunctionDefinition, user: Context, place: Place) -> None:
    owner = member.context.owner
    if member.access == "public" or user.owner is owner:
        return
    if member.access == "protected" and user.owner and owner in user.owner.lineage():
        return
    others = " and its descendants" if member.access == "protected" else ""
    hint = f"Only the code of {owner}{others} may use it."
    raise Failure(f"`{member.node.name}` is {member.access}", place, hint)


def used_early(name: str, place: Place | None = None) -> Failure:
    hint = "Move the declaration further up."
    return Failure(f"`{name}` is used before its declaration has been passed", place, hint)


def declared_twice(name: str, place: Place) -> Failure:
    return Failure(f"`{name}` is already declared here", place, "Give one of them another name.")


def unknown(message: str, name: str, known: list[str], place: Place) -> Failure:
    return Failure(f"{message} `{name}`", place, did_you_mean(name, known))
