"""The functions that the grammar names with `%as`.

A lone `;` is None: lists leave it out, and as a body it becomes an empty block.
"""

import re
from typing import Any

from workbench.languages import builders
from workbench.languages.cmm.grouping import DEFAULT_LEVEL, regrouped
from workbench.languages.cmm.nodes import (
    Block,
    Call,
    Chain,
    Declaration,
    Declarator,
    Definition,
    Element,
    Expression,
    If,
    Jump,
    Literal,
    Loop,
    Name,
    Program,
    Statement,
    Unary,
)
from workbench.lexing.tokens import Token

ESCAPES = dict(zip("abfnrtv0?\\'\"", "\a\b\f\n\r\t\v\0?\\'\"", strict=True))

Body = Statement | None
Subscript = tuple[Expression, Token]


empty = builders.no_items
first = builders.one_item
group = builders.second


def append(items: list[Any], *rest: Any) -> list[Any]:
    """The new item is the last of `rest`; a comma may come before it."""
    if rest[-1] is not None:
        items.append(rest[-1])
    return items


def program(items: list[Definition | Statement]) -> Program:
    return regrouped(Program(tuple(items)), {})


def function(
    result: Token, word: Token, _open: Token, parameters: list[Declarator], close: Token, body: Body
) -> Definition:
    statement = _body(body, close)
    return Definition(result.text, None, word.text, tuple(parameters), statement, word.offset)


def parameter(kind: Token, word: Token) -> Declarator:
    return Declarator(kind.text, word.text, word.offset)


def infix(
    keyword: Token, digits: Token | None, left: Token, symbol: Token, right: Token, body: Body
) -> Definition:
    level = literal(digits) if digits else Literal(DEFAULT_LEVEL, keyword.offset)
    operands = (bare(left), bare(right))
    return Definition("", level, symbol.text, operands, _body(body, right), symbol.offset)


def infix_formula(*parts: Any) -> Definition:
    keyword, digits, left, symbol, right, _equals, value, _semicolon = parts
    return infix(keyword, digits, left, symbol, right, value)


def block(opening: Token, statements: list[Statement], _close: Token) -> Block:
    return Block(tuple(statements), opening.offset)


def declaration(kind: Token, declarators: list[Declarator], _semicolon: Token) -> Declaration:
    return Declaration(tuple(one._replace(type=kind.text) for one in declarators), kind.offset)


def bare(word: Token) -> Declarator:
    return Declarator("", word.text, word.offset)


def initialised(word: Token, _equals: Token, value: Expression) -> Declarator:
    return bare(word)._replace(initial=value)


def array(word: Token, subscripts: list[Subscript]) -> Declarator:
    return bare(word)._replace(dimensions=tuple(size for size, _ in subscripts))


def branch(keyword: Token, _open: Token, condition: Expression, close: Token, then: Body) -> If:
    return If(condition, _body(then, close), None, keyword.offset)


def two_branches(*parts: Any) -> If:
    *head, keyword, otherwise = parts
    return branch(*head)._replace(otherwise=_body(otherwise, keyword))


def while_loop(word: Token, _open: Token, condition: Expression, close: Token, body: Body) -> Loop:
    return Loop(word.text, None, condition, None, _body(body, close), word.offset)


def for_loop(*parts: Any) -> Loop:
    word, _open, start, semicolon, condition, _semicolon, step, close, body = parts
    condition = condition or Literal(True, semicolon.offset)
    return Loop(word.text, start, condition, step, _body(body, close), word.offset)


def return_jump(keyword: Token, value: Expression | None, _semicolon: Token) -> Jump:
    return Jump(keyword.text, value, keyword.offset)


def loop_jump(keyword: Token, _semicolon: Token) -> Jump:
    return Jump(keyword.text, None, keyword.offset)


def simple_statement(value: Expression | None, _semicolon: Token) -> Body:
    return value


def extend(chain: list[Any], operator: Token, operand: Expression) -> list[Any]:
    chain += operator, operand
    return chain


def expression(chain: list[Any]) -> Any:
    """`chain` has an operator at each odd position."""
    return chain[0] if len(chain) == 1 else Chain(tuple(chain[::2]), chain[1::2], chain[1].offset)


def unary(operator: Token, operand: Expression) -> Unary:
    return Unary(operator.text, operand, operator.offset)


def name(word: Token) -> Name:
    return Name(word.text, word.offset)


def call(word: Token, _open: Token, arguments: list[Expression], _close: Token) -> Call:
    return Call(word.text, tuple(arguments), False, word.offset)


def dynamic_call(word: Token, _mark: Token, *rest: Any) -> Call:
    return call(word, *rest)._replace(is_dynamic=True)


def subscript(opening: Token, position: Expression, _close: Token) -> Subscript:
    return position, opening


def element(indexed: Expression, brackets: Subscript) -> Element:
    position, opening = brackets
    return Element(indexed, position, opening.offset)


def literal(token: Token) -> Literal:
    return Literal(_value(token.symbol, token.text), token.offset)


def _value(symbol: str, text: str) -> int | float | bool | str:
    if symbol == "Int":
        # Python counts leading zeros towards its limit on digits.
        return int(text, 16) if "x" in text.lower() else int(text.lstrip("0") or "0")
    if symbol == "Double":
        return float(text)
    if symbol in ("true", "false"):
        return symbol == "true"
    content = text[1:-1]
    if "\\" in content:
        content = re.sub(r"\\(.)", lambda pair: ESCAPES.get(pair[1], pair[0]), content)
    return ord(content) if symbol == "Char" else content


def _body(statement: Body, before: Token) -> Statement:
    return statement or Block((), before.offset)
