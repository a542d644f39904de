"""Flat chains of operators become trees, by the shunting-yard algorithm."""

from collections.abc import Mapping
from typing import Any

from workbench.languages.cmm.nodes import Binary, Chain, Definition, Expression, Program, rewritten
from workbench.lexing.tokens import Token
from workbench.source.diagnostics import ParseError
from workbench.source.text import Source
from workbench.source.wording import quoted

DEFAULT_LEVEL = 12
HIGHEST_LEVEL = 127
LEVELS = {
    # Below 1, because even a user's operator of level 1 binds tighter.
    "=": 0,
    "||": 2,
    "&&": 3,
    "|": 4,
    "^": 5,
    "&": 6,
    **dict.fromkeys(("==", "!="), 7),
    **dict.fromkeys(("<", "<=", ">", ">="), 8),
    **dict.fromkeys(("<<", ">>"), 9),
    **dict.fromkeys(("+", "-"), 10),
    **dict.fromkeys(("*", "/", "%"), 11),
}


def regrouped(program: Program, earlier: Mapping[str, int]) -> Program:
    """Group each chain whose operators are known, from `earlier` or from definitions above it."""
    levels, defined = {**LEVELS, **earlier}, set()
    unknown: list[Token] = []

    def regroup(node: Any) -> Any:
        if type(node) is not Chain:
            return node
        missing = [operator for operator in node.operators if operator.text not in levels]
        unknown.extend(missing)
        return node if missing else _tree(node, levels)

    items = []
    for item in program.items:
        items.append(rewritten(item, regroup))
        if isinstance(item, Definition) and item.level and item.name not in defined:
            defined.add(item.name)
            levels[item.name] = int(item.level.value)
    return Program(tuple(items), min(unknown, key=lambda token: token.offset, default=None))


def _tree(chain: Chain, levels: Mapping[str, int]) -> Expression:
    operands = [chain.operands[0]]
    waiting: list[Token] = []

    def reduce() -> None:
        operator, right = waiting.pop(), operands.pop()
        operands[-1] = Binary(operator.text, operands[-1], right, operator.offset)

    for operator, operand in zip(chain.operators, chain.operands[1:], strict=True):
        # `=` groups to the right, so it leaves another `=` waiting.
        lowest = levels[operator.text] + (operator.text == "=")
        while waiting and levels[waiting[-1].text] >= lowest:
            reduce()
        waiting.append(operator)
        operands.append(operand)
    while waiting:
        reduce()
    return operands[0]


def check_operators(program: Program, source: Source) -> None:
    """Raise the first of the syntax errors that no context-free grammar can see."""
    unknown = program.unknown_operator
    for item in program.items:
        level = item.level if isinstance(item, Definition) else None
        if level is None or (unknown and unknown.offset < level.offset):
            continue
        if not 1 <= int(level.value) <= HIGHEST_LEVEL:
            message = f"a precedence is from 1 to {HIGHEST_LEVEL}, not {level.value}"
            raise ParseError(message, source.at(level.offset))
    if unknown:
        place = source.at(unknown.offset, len(unknown.text))
        hint = _about_unknown(unknown.text, program)
        raise ParseError(f"unknown operator {quoted(unknown.text)}", place, hint)


def _about_unknown(symbol: str, program: Program) -> str:
    defined = [item.name for item in program.items if isinstance(item, Definition)]
    if symbol in defined:
        return "An operator is known only after the end of its definition."
    if prefix := max(filter(symbol.startswith, defined), key=len, default=""):
        return f"Is a space missing after {quoted(prefix)}?"
    if symbol in ("?", ":"):
        return "CMM has no conditional expression: use `if`."
    return f"Define it first: infix a {symbol} b = ...;"
