"""The rules of syntax that the grammar leaves to the AST. They hold in unused templates too."""

from collections.abc import Iterator
from typing import Any

from workbench.languages.qwq import nodes
from workbench.languages.qwq.types import SIMPLE_TYPES
from workbench.languages.runtime import Failure
from workbench.source.text import Source

LARGEST_LITERAL = str(2**63 - 1)
LOOPS = (nodes.Loop, nodes.RangeLoop, nodes.ElementLoop)
TARGETS = (nodes.Element, nodes.Member)


def check(program: nodes.Program, source: Source, earlier_types: set[str]) -> set[str]:
    """Raise the first fault, or return the type names, with those of earlier REPL entries."""
    everything = list(_walk(program))
    type_names = earlier_types.union(*(_type_names(node) for node, _, _ in everything))
    for node, in_loop, in_function in everything:
        if message := _misplaced(node, in_loop, in_function) or _malformed(node):
            raise Failure(message, source.at(node.offset))
        if _names_a_value(node) and node.name in type_names:
            raise _type_as_value(node, source)
    for item in program.items:
        if isinstance(item, nodes.Function) and item.name in type_names:
            raise _type_as_value(item, source)
    return type_names


def _walk(program: nodes.Program) -> Iterator[tuple[Any, bool, bool]]:
    """Each node, and whether it is inside a loop and inside a function."""
    pending: list[tuple[Any, bool, bool]] = [(program.items, False, False)]
    while pending:
        node, in_loop, in_function = pending.pop()
        if hasattr(node, "label"):
            yield node, in_loop, in_function
        in_loop = in_loop or isinstance(node, LOOPS)
        in_function = in_function or isinstance(node, nodes.Function)
        pending += [
            (part, in_loop, in_function)
            for part in reversed(node)
            if isinstance(part, list | tuple)
        ]


def _type_names(node: Any) -> list[str]:
    names = [node.name] if isinstance(node, nodes.Class) else []
    if isinstance(node, nodes.Class | nodes.Function) and node.type_parameter:
        names.append(node.type_parameter.name)
    return names


def _misplaced(node: Any, in_loop: bool, in_function: bool) -> str | None:
    if not isinstance(node, nodes.Jump):
        return None
    if node.keyword == "return":
        return None if in_function else "`return` is outside any function"
    return None if in_loop else f"`{node.keyword}` is outside any loop"


def _malformed(node: Any) -> str | None:
    if isinstance(node, nodes.Assign | nodes.Step):
        is_variable = isinstance(node.target, nodes.Name) and node.target.name != "this"
        if not is_variable and not isinstance(node.target, TARGETS):
            return "only a variable, an element or a field can be changed"
    elif isinstance(node, nodes.Class | nodes.Function):
        parameter = node.type_parameter
        if parameter and (parameter.argument or parameter.name in SIMPLE_TYPES):
            return "a template's parameter must be a plain name, as in `template <typename T>`"
    elif _is_too_large(node):
        return f"a whole number may be written up to {LARGEST_LITERAL}"
    return None


def _is_too_large(node: Any) -> bool:
    is_integer = isinstance(node, nodes.Literal) and node.kind == "INTEGER"
    digits = (node.text if is_integer else getattr(node, "length", None) or "").lstrip("0")
    return (len(digits), digits) > (len(LARGEST_LITERAL), LARGEST_LITERAL)


def _names_a_value(node: Any) -> bool:
    is_bare_call = isinstance(node, nodes.Call) and node.receiver is None
    return is_bare_call or isinstance(node, nodes.Name | nodes.Declare)


def _type_as_value(node: Any, source: Source) -> Failure:
    name = node.name
    hint = "A name after `class` or `typename` is a type in the whole file."
    if isinstance(node, nodes.Call):
        hint = f"`{name} x(…);` makes an object, and `this.{name}(…);` runs a parent's constructor."
    place = source.at(node.offset, len(name))
    return Failure(f"`{name}` is a type, so it cannot name a variable or function", place, hint)
