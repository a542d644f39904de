"""The functions that the grammar names with `%as`."""

from workbench.languages import builders
from workbench.languages.numb.nodes import (
    Binary,
    Block,
    Call,
    DictLiteral,
    Entry,
    Expression,
    FunctionLiteral,
    If,
    Index,
    Let,
    ListLiteral,
    Literal,
    Name,
    Program,
    Return,
    Statement,
    Unary,
)
from workbench.lexing.tokens import Token

no_items = builders.no_items
one_item = builders.one_item
append = builders.append
append_after_comma = builders.append_after_separator
first = builders.terminated
group = builders.second


def program(statements: list[Statement]) -> Program:
    return Program(statements)


def block(brace: Token, statements: list[Statement], _close: Token) -> Block:
    return Block(statements, brace.offset)


def let(keyword: Token, target: Token, _equals: Token, value: Expression | If, _end: Token) -> Let:
    return Let(target.text, value, keyword.offset)


def return_(keyword: Token, value: Expression | If, _end: Token) -> Return:
    return Return(value, keyword.offset)


def if_(keyword: Token, _open: Token, condition: Expression, _close: Token, then: Block) -> If:
    return If(condition, then, None, keyword.offset)


def if_else(
    keyword: Token,
    _open: Token,
    condition: Expression,
    _close: Token,
    then: Block,
    _else: Token,
    otherwise: Block,
) -> If:
    return If(condition, then, otherwise, keyword.offset)


def binary(left: Expression, operator: Token, right: Expression) -> Binary:
    return Binary(operator.text, left, right, operator.offset)


def unary(operator: Token, operand: Expression) -> Unary:
    return Unary(operator.text, operand, operator.offset)


def call(callee: Expression, bracket: Token, arguments: list[Expression], _close: Token) -> Call:
    return Call(callee, arguments, bracket.offset)


def index(container: Expression, bracket: Token, key: Expression, _close: Token) -> Index:
    return Index(container, key, bracket.offset)


def name(token: Token) -> Name:
    return Name(token.text, token.offset)


def literal(token: Token) -> Literal:
    return Literal(token.symbol, token.text, token.offset)


def list_(bracket: Token, items: list[Expression], _close: Token) -> ListLiteral:
    return ListLiteral(items, bracket.offset)


def dict_(brace: Token, entries: list[Entry], _close: Token) -> DictLiteral:
    return DictLiteral(entries, brace.offset)


def entry(key: Token, _colon: Token, value: Expression) -> Entry:
    return Entry(key.text[1:-1], value, key.offset)


def function(
    keyword: Token, _open: Token, names: list[Token], _close: Token, body: Block
) -> FunctionLiteral:
    return FunctionLiteral([token.text for token in names], body, keyword.offset)
