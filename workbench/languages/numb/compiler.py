"""One walk over the AST, which turns each node into a closure that takes the current frame."""

from workbench.languages.numb import expressions, statements
from workbench.languages.numb.calls import call_code
from workbench.languages.numb.nodes import (
    Binary,
    Block,
    Call,
    DictLiteral,
    Expression,
    FunctionLiteral,
    If,
    Index,
    Let,
    ListLiteral,
    Literal,
    Name,
    Return,
    Statement,
    Unary,
)
from workbench.languages.numb.operators import element
from workbench.languages.numb.scopes import Scope
from workbench.languages.numb.values import Code, Value
from workbench.source.text import Source


class Compiler:
    """Compiles the code of one scope."""

    def __init__(self, scope: Scope, source: Source) -> None:
        self._scope = scope
        self._source = source

    def statement(self, node: Statement, is_tail: bool) -> Code:
        match node:
            case Let():
                return self._let(node, is_tail)
            case Return():
                value = self.statement(node.value, is_tail=True)
                return value if is_tail else statements.early_return_code(value)
            case If():
                condition, then = self._expression(node.condition), self.block(node.then, is_tail)
                return statements.if_code(condition, then, self.block(node.otherwise, is_tail))
        return self._expression(node)

    def block(self, node: Block | None, is_tail: bool) -> Code:
        if node is None or not node.statements:
            return expressions.constant_code(None)
        leading = [self.statement(statement, is_tail=False) for statement in node.statements[:-1]]
        return statements.block_code(leading, self.statement(node.statements[-1], is_tail), is_tail)

    def _let(self, node: Let, is_tail: bool) -> Code:
        value = self.statement(node.value, is_tail=False)
        if self._scope.outer is None:
            return statements.global_let_code(self._scope.global_values, node.name, value, is_tail)
        return statements.local_let_code(self._scope.slots[node.name], value, is_tail)

    def _expression(self, node: Expression) -> Code:
        place = self._source.at(node.offset)
        match node:
            case Literal():
                return expressions.constant_code(_value_of(node))
            case Name():
                return self._scope.reader(node.name, self._source.at(node.offset, len(node.name)))
            case Unary():
                return expressions.unary_code(node.operator, self._expression(node.operand), place)
            case Binary():
                return self._binary(node)
            case Call():
                name = node.callee.name if isinstance(node.callee, Name) else None
                arguments = [self._expression(argument) for argument in node.arguments]
                return call_code(self._expression(node.callee), arguments, name, place)
            case Index():
                container, key = self._expression(node.container), self._expression(node.key)
                return expressions.operation_code(element, element, container, key, place)
            case ListLiteral():
                return expressions.list_code([self._expression(item) for item in node.items])
            case DictLiteral():
                entries = [(entry.key, self._expression(entry.value)) for entry in node.entries]
                return expressions.dict_code(entries)
            case FunctionLiteral():
                return self._function(node)

    def _binary(self, node: Binary) -> Code:
        symbol, left, right = node.operator, self._expression(node.left), node.right
        place = self._source.at(node.offset, len(symbol))
        if isinstance(right, Literal) and right.kind == "NUMBER":
            return expressions.binary_with_integer_code(symbol, left, _value_of(right), place)
        return expressions.binary_code(symbol, left, self._expression(right), place)

    def _function(self, node: FunctionLiteral) -> Code:
        scope = self._scope.of_function(node)
        body = Compiler(scope, self._source).block(node.body, is_tail=True)
        return expressions.function_code(len(node.parameters), scope.let_count, body)


def _value_of(literal: Literal) -> Value:
    match literal.kind:
        case "NUMBER":
            return int(literal.text)
        case "FLOAT":
            return float(literal.text)
        case "STRING":
            return literal.text[1:-1]
    return literal.kind == "TRUE"
