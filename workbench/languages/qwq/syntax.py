"""The functions that the grammar names with `%as`."""

from typing import Any

from workbench.languages import builders
from workbench.languages.qwq import nodes
from workbench.languages.qwq.nodes import Block, Declare, Expression, Statement, TypeName
from workbench.lexing.tokens import Token

empty = builders.no_items
first = builders.one_item
append = builders.append
append_after_comma = builders.append_after_separator
terminated = builders.terminated
second = builders.second


def program(items: list[nodes.Function | nodes.Class | Statement]) -> nodes.Program:
    return nodes.Program(items)


def simple_type(word: Token) -> TypeName:
    return TypeName(word.text, None, None, word.offset)


def template_type(word: Token, _open: Token, argument: TypeName, _close: Token) -> TypeName:
    return TypeName(word.text, argument, None, word.offset)


def array_type(*parts: Any) -> TypeName:
    word, _, item, _, length, _ = parts
    return TypeName(word.text, item, length.text, word.offset)


def template_head(
    _template: Token, _open: Token, _word: Token, inner: TypeName, _close: Token
) -> TypeName:
    return inner


def template(head: TypeName, plain: nodes.Function | nodes.Class) -> nodes.Function | nodes.Class:
    return plain._replace(type_parameter=head)


def function(*parts: Any) -> nodes.Function:
    _, word, _, parameters, _, result, body = parts
    return nodes.Function(word.text, None, parameters, result, body, word.offset)


def class_definition(*parts: Any) -> nodes.Class:
    _, word, extended, _, public, protected, private, _, _ = parts
    return nodes.Class(word.text, None, extended, public + protected + private, word.offset)


def parent(_extends: Token, word: Token) -> TypeName:
    return simple_type(word)


def section(*parts: Any) -> list[nodes.Section]:
    earlier, access, _, members = parts
    return append(earlier, nodes.Section(access.text, members, access.offset))


def block(opening: Token, statements: list[Statement], _close: Token) -> Block:
    return Block(statements, opening.offset)


def declare(kind: TypeName, word: Token) -> Declare:
    return Declare(kind, word.text, None, None, word.offset)


def initialise(kind: TypeName, word: Token, _equals: Token, value: Expression) -> Declare:
    return Declare(kind, word.text, value, None, word.offset)


def construct(*parts: Any) -> Declare:
    kind, word, _, arguments, _ = parts
    return Declare(kind, word.text, None, arguments, word.offset)


def output(word: Token, _open: Token, value: Expression, *_rest: Token) -> nodes.Print:
    return nodes.Print(value, word.offset)


def conditional(*parts: Any) -> nodes.If:
    word, _, condition, _, body, otherwise = parts
    return nodes.If(condition, body, otherwise, word.offset)


def while_loop(*parts: Any) -> nodes.Loop:
    word, _, condition, _, body = parts
    return nodes.Loop(word.text, None, condition, None, body, word.offset)


def stepping_loop(*parts: Any) -> nodes.Loop:
    word, _, start, _, condition, _, step, _, body = parts
    return nodes.Loop(word.text, start, condition, step, body, word.offset)


def range_loop(*parts: Any) -> nodes.RangeLoop:
    word, variable, _, _, start, _, stop, _, body = parts
    return nodes.RangeLoop(name(variable), start, stop, body, word.offset)


def element_loop(*parts: Any) -> nodes.ElementLoop:
    word, _, variable, _, array, _, body = parts
    return nodes.ElementLoop(variable, array, body, word.offset)


def jump(word: Token, _semicolon: Token) -> nodes.Jump:
    return nodes.Jump(word.text, None, word.offset)


def leave(word: Token, value: Expression | None, _semicolon: Token) -> nodes.Jump:
    return nodes.Jump(word.text, value, word.offset)


def assign(target: Expression, equals: Token, value: Expression) -> nodes.Assign:
    return nodes.Assign(target, value, equals.offset)


def binary(left: Expression, operator: Token, right: Expression) -> nodes.Binary:
    return nodes.Binary(operator.text, left, right, operator.offset)


def name_less_than(left: Token, operator: Token, right: Expression) -> nodes.Binary:
    return binary(name(left), operator, right)


def unary(operator: Token, operand: Expression) -> nodes.Unary:
    return nodes.Unary(operator.text, operand, operator.offset)


def step_before(operator: Token, target: Expression) -> nodes.Step:
    return nodes.Step(operator.text, target, True, operator.offset)


def step_after(target: Expression, operator: Token) -> nodes.Step:
    return nodes.Step(operator.text, target, False, operator.offset)


def element(array: Expression, bracket: Token, position: Expression, _: Token) -> nodes.Element:
    return nodes.Element(array, position, bracket.offset)


def part(*parts: Any) -> nodes.Slice:
    array, bracket, start, _, stop, _ = parts
    return nodes.Slice(array, start, stop, bracket.offset)


def member(receiver: Expression, _dot: Token, word: Token) -> nodes.Member:
    return nodes.Member(receiver, word.text, word.offset)


def method_call(receiver: Expression, _dot: Token, bare: nodes.Call) -> nodes.Call:
    return bare._replace(receiver=receiver)


def substring(*parts: Any) -> nodes.StringOperation:
    operand, _, word, _, start, _, stop, _ = parts
    return nodes.StringOperation(word.text, operand, (start, stop), word.offset)


def string_operation(operand: Expression, _dot: Token, word: Token) -> nodes.StringOperation:
    return nodes.StringOperation(word.text, operand, (), word.offset)


def name(word: Token) -> nodes.Name:
    return nodes.Name(word.text, word.offset)


def literal(token: Token) -> nodes.Literal:
    return nodes.Literal(token.symbol, token.text, token.offset)


def call(word: Token, _open: Token, arguments: list[Expression], _close: Token) -> nodes.Call:
    return nodes.Call(None, word.text, None, arguments, word.offset)


def explicit_call(head: TypeName, *rest: Any) -> nodes.Call:
    return call(*rest)._replace(type_argument=head)
