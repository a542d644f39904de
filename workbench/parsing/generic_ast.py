"""An AST for any grammar: chains collapsed, brackets dropped, operators lifted."""

from collections import deque

from workbench.grammar.model import EPSILON, Grammar
from workbench.lexing.tokens import Token
from workbench.parsing.tree import Outline, Tree, fold

BRACKETS = {"(": ")", "[": "]", "{": "}"}
SEPARATORS = (",", ";")


class Tail(Outline):
    """What `E' → + T E'` has gathered: operations that still lack their left operand."""


class Mark(Outline):
    """A token of punctuation."""


class Run(Outline):
    """A node named after its nonterminal, which a list's recursion may lengthen at either end."""

    children: deque[Outline]


def generic_ast(root: Tree | Token, grammar: Grammar) -> Outline:
    optional = {production.head for production in grammar.productions if not production.body}

    def branch(tree: Tree, values: list[Outline | None]) -> Outline | None:
        parts = [value for value in values if value is not None]
        if tree.symbol in optional and (tail := _tail(tree, parts)):
            return tail
        return _node(tree, parts) if parts else None

    return fold(root, _leaf, branch) or Outline(EPSILON, is_token=True)


def _leaf(token: Token) -> Outline:
    is_mark = not any(map(str.isalnum, token.text)) and not token.text.startswith(('"', "'", "_"))
    return (Mark if is_mark else Outline)(token.text, is_token=True)


def _is_operator(part: Outline) -> bool:
    return isinstance(part, Mark) and part.label not in (*SEPARATORS, *"()[]{}")


def _is_operand(part: Outline) -> bool:
    return not isinstance(part, Mark | Tail)


def _tail(tree: Tree, parts: list[Outline]) -> Tail | None:
    if len(parts) not in (2, 3) or not _is_operator(parts[0]) or not _is_operand(parts[1]):
        return None
    tail = parts[2] if len(parts) == 3 else Tail(tree.symbol, deque())
    if not isinstance(tail, Tail) or not isinstance(tail.children, deque):
        return None
    tail.children.appendleft(Outline(parts[0].label, [parts[1]]))
    return tail


def _node(tree: Tree, parts: list[Outline]) -> Outline:
    if len(parts) == 2 and _is_operand(parts[0]) and isinstance(parts[1], Tail):
        left = parts[0]
        for operation in parts[1].children:
            left = Outline(operation.label, [left, *operation.children])
        return left
    if _is_word_operation(tree, parts):
        return Outline(parts[1].label, [parts[0], parts[2]])
    kept = [p for p in parts if not isinstance(p, Mark) or _is_operator(p)]
    pair = (parts[0].label, parts[-1].label)
    if isinstance(parts[0], Mark) and pair in BRACKETS.items() and (pair[0] != "(" or not kept):
        is_list = len(kept) == 1 and isinstance(kept[0], Run)
        return Outline(" ".join(pair), kept[0].children if is_list else kept)
    if len(kept) < 2:
        return (kept or parts)[0]
    operators = [part for part in kept if isinstance(part, Mark)]
    if len(operators) == 1 and len(kept) <= 3:
        return Outline(operators[0].label, [part for part in kept if part is not operators[0]])
    return _run(tree, kept)


def _is_word_operation(tree: Tree, parts: list[Outline]) -> bool:
    """Like `B → B and C`."""
    if len(parts) != 3 or [type(child) for child in tree.children] != [Tree, Token, Tree]:
        return False
    return parts[1].label.isalpha()


def _run(tree: Tree, parts: list[Outline]) -> Run:
    """A list is flattened: an item and the rest of the list, or the list so far and an item."""
    first, last = parts[0], parts[-1]
    if len(parts) == 2 and isinstance(first, Run) and first.label == tree.symbol:
        first.children.append(last)
        return first
    if len(parts) == 2 and isinstance(last, Run) and _continues_list(tree.children[-1], last):
        last.children.appendleft(first)
        last.label = tree.symbol
        return last
    return Run(tree.symbol, deque(parts))


def _continues_list(node: Tree | Token, run: Run) -> bool:
    return isinstance(node, Tree) and node.symbol == run.label == node.production.body[-1]
