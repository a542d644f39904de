"""The names that one body can see, each resolved to a slot of its frame."""

from workbench.languages.qwq import nodes
from workbench.languages.qwq.definitions import Context, declared_twice
from workbench.languages.qwq.types import VOID, Type
from workbench.languages.qwq.world import Variable, World
from workbench.source.text import Place


class Scope:
    def __init__(self, world: World, context: Context, result: Type | None = VOID) -> None:
        """`result` is the function's, or None for the top level."""
        self.world = world
        self.context = context
        self.result = result
        self.size = len(world.frame) if self.is_top_level else 0
        self.blocks: list[dict[str, Variable]] = [{}]
        self._shadowing: dict[str, list[Variable]] = {}
        if context.owner:
            self.declare(nodes.Name("this", 0), context.owner)

    @property
    def is_top_level(self) -> bool:
        return self.result is None

    def at(self, offset: int, text: str = " ") -> Place:
        return self.context.source.at(offset, len(text))

    def resolve(self, node: nodes.TypeName) -> Type:
        if self.is_top_level:
            self.world.require_earlier(node, self.context)
        return self.world.resolve(node, self.context)

    def open(self) -> None:
        self.blocks.append({})

    def close(self) -> None:
        for name in self.blocks.pop():
            self._shadowing[name].pop()

    def declare(
        self, node: nodes.Name | nodes.Declare, kind: Type, may_be_unset: bool = False
    ) -> int:
        if node.name in self.blocks[-1]:
            raise declared_twice(node.name, self.at(node.offset, node.name))
        variable = self.blocks[-1][node.name] = Variable(kind, self.size, may_be_unset)
        self._shadowing.setdefault(node.name, []).append(variable)
        self.size += 1
        return variable.slot

    def local(self, name: str) -> Variable | None:
        variables = self._shadowing.get(name)
        return variables[-1] if variables else None

    def visible_names(self) -> list[str]:
        owner = self.context.owner
        fields = self.world.members(owner).fields if owner else {}
        return [*(name for block in self.blocks for name in block), *fields, *self.world.variables]
