"""Constant folding and dead-code removal. Neither changes what a program does."""

from typing import Any

from workbench.languages.cmm.nodes import (
    Binary,
    Block,
    If,
    Jump,
    Literal,
    Loop,
    Program,
    Statement,
    Unary,
    rewritten,
)
from workbench.languages.cmm.operators import ON_INTS, apply_binary, apply_unary
from workbench.languages.runtime import Failure
from workbench.source.text import Source

LONGEST_FOLDED_STRING = 1000
"""Without a limit, a long sum of strings would keep a copy of each of its prefixes."""


def simplified(program: Program, source: Source) -> Program:
    def simplify(node: Any) -> Any:
        rule = RULES.get(type(node))
        try:
            return rule(node, source) if rule else node
        except Failure:
            # 1 / 0 is an error only if it is reached, and only after the earlier output.
            return node

    items = [rewritten(item, simplify) for item in program.items]
    return Program(tuple(item for item in items if not _is_empty(item)))


def _fold_unary(node: Unary, source: Source) -> Statement:
    if not isinstance(node.operand, Literal):
        return node
    value = apply_unary(node.operator, node.operand.value, source.at(node.offset))
    return Literal(value, node.offset)


def _fold_binary(node: Binary, source: Source) -> Statement:
    symbol, left, right, offset = node
    if not isinstance(left, Literal):
        return node
    is_logical = symbol in ("&&", "||")
    if is_logical and bool(left.value) == (symbol == "||"):
        return Literal(bool(left.value), offset)
    if not isinstance(right, Literal):
        return node
    if is_logical:
        return Literal(bool(right.value), offset)
    if symbol not in ON_INTS:
        return node
    value = apply_binary(symbol, source.at(offset), left.value, right.value)
    is_long = isinstance(value, str) and len(value) > LONGEST_FOLDED_STRING
    return node if is_long else Literal(value, offset)


def _choose_branch(node: If, _: Source) -> Statement:
    if not isinstance(node.condition, Literal):
        return node
    return node.then if node.condition.value else node.otherwise or Block((), node.offset)


def _drop_idle_loop(node: Loop, _: Source) -> Statement:
    if not isinstance(node.condition, Literal) or node.condition.value:
        return node
    # The empty block comes last because a loop's default value is void.
    nothing = Block((), node.offset)
    return Block((node.start, nothing), node.offset) if node.start else nothing


def _drop_dead_statements(node: Block, _: Source) -> Statement:
    kept: list[Statement] = []
    for statement in node.statements:
        # A last statement stays even if it is idle: it gives the default value.
        if kept and (_is_empty(kept[-1]) or isinstance(kept[-1], Literal)):
            kept.pop()
        kept.append(statement)
        if isinstance(statement, Jump):
            break
    return Block(tuple(kept), node.offset)


def _is_empty(node: object) -> bool:
    return isinstance(node, Block) and not node.statements


RULES: dict[type, Any] = {
    Unary: _fold_unary,
    Binary: _fold_binary,
    If: _choose_branch,
    Loop: _drop_idle_loop,
    Block: _drop_dead_statements,
}
