"""The functions that the grammar names with `%as`."""

from typing import TypeAlias

from workbench.languages import builders
from workbench.languages.cherry import nodes
from workbench.languages.cherry.nodes import Node
from workbench.lexing.tokens import Token

Branches: TypeAlias = tuple[Node, Node, Node | None]
"""A condition, the body that it guards, and what follows ELIF or ELSE."""


nothing = builders.nothing
first = builders.one_item
append = builders.append_after_separator
closed = builders.terminated
second = builders.second
group = builders.second


def empty_program(_gap: object) -> nodes.Program:
    return nodes.Program((), 0)


def program(_before: object, statements: list[Node], _after: object) -> nodes.Program:
    return nodes.Program(statements, 0)


def block(_before: object, statements: list[Node], _after: object) -> nodes.Block:
    return nodes.Block(statements, statements[0].offset)


def leave(keyword: Token, value: Node | None = None) -> nodes.Return:
    return nodes.Return(value, keyword.offset)


def jump(keyword: Token) -> nodes.Jump:
    return nodes.Jump(keyword.text, keyword.offset)


def assign(keyword: Token, name: Token, _equals: Token, value: Node) -> nodes.Assign:
    return nodes.Assign(variable(name), value, keyword.offset)


def binary(left: Node, operator: Token, right: Node) -> nodes.Binary:
    return nodes.Binary(operator.text, left, right, operator.offset)


def unary(operator: Token, operand: Node) -> nodes.Unary:
    return nodes.Unary(operator.text, operand, operator.offset)


def call(callee: Node, opening: Token, arguments: list[Node] | None, _close: Token) -> nodes.Call:
    offset = callee.offset if isinstance(callee, nodes.Variable) else opening.offset
    return nodes.Call(callee, arguments or (), offset)


def number(digits: Token) -> nodes.Number:
    return nodes.Number(digits.text, digits.offset)


def string(literal: Token) -> nodes.String:
    return nodes.String(literal.text, literal.offset)


def variable(name: Token) -> nodes.Variable:
    return nodes.Variable(name.text, name.offset)


def list_of(opening: Token, items: list[Node] | None, _close: Token) -> nodes.ListOf:
    return nodes.ListOf(items or (), opening.offset)


def conditional(keyword: Token, branches: Branches) -> nodes.If:
    return nodes.If(*branches, keyword.offset)


def branch(condition: Node, _then: Token, body: Node, otherwise: Node) -> Branches:
    return condition, body, otherwise


def last_branch(condition: Node, _then: Token, body: Node, _end: Token | None = None) -> Branches:
    return condition, body, None


def for_loop(
    keyword: Token,
    counter: Token,
    _equals: Token,
    start: Node,
    _to: Token,
    end: Node,
    step: Node | None,
    _then: Token,
    body: Node,
) -> nodes.For:
    return nodes.For(variable(counter), start, end, step, body, keyword.offset)


def while_loop(keyword: Token, condition: Node, _then: Token, body: Node) -> nodes.While:
    return nodes.While(condition, body, keyword.offset)


def function(
    keyword: Token,
    title: Token | None,
    _open: Token,
    parameters: list[Token] | None,
    _close: Token,
    body: Node,
) -> nodes.Fun:
    names = [parameter.text for parameter in parameters or ()]
    return nodes.Fun(title.text if title else None, names, body, keyword.offset)
