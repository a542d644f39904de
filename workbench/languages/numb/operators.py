"""What the operators do. The compiled code adds the place to a failure."""

import operator

from workbench.languages.numb.values import Value, kind_of
from workbench.languages.numbers import (
    ARITHMETIC,
    COMPARISONS,
    NUMBERS,
    Operation,
    division_by_zero,
    quotient,
)
from workbench.languages.runtime import Failure, check_size
from workbench.source.wording import counted

MAX_PRODUCT_BITS = 4_000_000
"""Repeated squaring would otherwise run for hours before it filled the memory."""


def _multiply_integers(left: int, right: int) -> int:
    if left.bit_length() + right.bit_length() > MAX_PRODUCT_BITS:
        raise Failure(f"the product is larger than the limit of {MAX_PRODUCT_BITS:,} bits")
    return left * right


def _divide_floats(left: float, right: float) -> float:
    if not right:
        raise division_by_zero()
    return left / right


ON_FLOATS: dict[str, Operation] = {**ARITHMETIC, **COMPARISONS, "/": _divide_floats}
ON_INTEGERS: dict[str, Operation] = {**ON_FLOATS, "*": _multiply_integers, "/": quotient}


def binary_operation(symbol: str) -> Operation:
    """The operator for operands of any kind."""
    if symbol in ("&&", "||"):
        return _logical(symbol)
    return {"+": _add, "==": equal, "!=": _unequal}.get(symbol) or _numeric(symbol)


def _numeric(symbol: str) -> Operation:
    on_integers, on_floats = ON_INTEGERS[symbol], ON_FLOATS[symbol]

    def calculate(left: Value, right: Value) -> Value:
        if type(left) not in NUMBERS or type(right) not in NUMBERS:
            raise _mismatch(symbol, left, right)
        if type(left) is int and type(right) is int:
            return on_integers(left, right)
        try:
            return on_floats(float(left), float(right))
        except OverflowError:
            raise Failure("the integer is too large to become a float") from None

    return calculate


_add_numbers = _numeric("+")


def _add(left: Value, right: Value) -> Value:
    if type(left) is type(right) and type(left) in (list, str):
        check_size(len(left) + len(right))
        return left + right
    return _add_numbers(left, right)


def _logical(symbol: str) -> Operation:
    combine: Operation = operator.and_ if symbol == "&&" else operator.or_

    def decide(left: Value, right: Value) -> Value:
        if type(left) is not bool or type(right) is not bool:
            raise _mismatch(symbol, left, right)
        return combine(left, right)

    return decide


def _mismatch(symbol: str, left: Value, right: Value) -> Failure:
    if symbol in ("&&", "||"):
        hint = "It takes two booleans, such as the results of comparisons."
    elif symbol != "+":
        hint = "It takes two numbers."
    elif list in (type(left), type(right)):
        hint = "To add one element to a list, put it in brackets: `items + [x]`."
    else:
        hint = "It takes two numbers, two strings or two lists."
    return Failure(f"cannot apply `{symbol}` to {kind_of(left)} and {kind_of(right)}", hint=hint)


def equal(left: Value, right: Value) -> bool:
    """By content. Python's own `==` would recurse, and would take `true` for 1."""
    pending = [(left, right)]
    seen: set[tuple[int, int]] = set()
    while pending:
        left, right = pending.pop()
        kind = type(left)
        if kind is not type(right):
            if not _are_equal_as_floats(left, right):
                return False
        elif kind is not list and kind is not dict:
            if left != right:
                return False
        elif len(left) != len(right) or (kind is dict and left.keys() != right.keys()):
            return False
        elif (id(left), id(right)) not in seen:
            seen.add((id(left), id(right)))
            pending += [
                (left[key], right[key]) for key in (left if kind is dict else range(len(left)))
            ]
    return True


def _unequal(left: Value, right: Value) -> bool:
    return not equal(left, right)


def _are_equal_as_floats(left: Value, right: Value) -> bool:
    try:
        return type(left) in NUMBERS and type(right) in NUMBERS and float(left) == float(right)
    except OverflowError:
        return False


def _negate(value: Value) -> Value:
    if type(value) not in NUMBERS:
        hint = "It takes a number. To negate a boolean, write `~`."
        raise Failure(f"cannot apply `-` to {kind_of(value)}", hint=hint)
    return -value


def _opposite(value: Value) -> Value:
    if type(value) is bool:
        return not value
    if type(value) not in NUMBERS:
        hint = "It takes a boolean or a number."
        raise Failure(f"cannot apply `~` to {kind_of(value)}", hint=hint)
    return -value


UNARY_OPERATIONS = {"-": _negate, "~": _opposite}


def element(container: Value, key: Value) -> Value:
    if type(container) is list:
        if type(key) is not int:
            raise Failure(f"a list's index must be an integer, not {kind_of(key)}")
        if not 0 <= key < len(container):
            raise _out_of_range(key, len(container))
        return container[key]
    if type(container) is not dict:
        raise Failure(f"cannot index {kind_of(container)}", hint="Only lists and dicts take `[ ]`.")
    if type(key) is not str:
        raise Failure(f"a dict's key must be a string, not {kind_of(key)}")
    return container.get(key)


def _out_of_range(position: int, length: int) -> Failure:
    which = f"index {position}" if position.bit_length() <= 64 else "the index"
    hint = f"Its indexes run from 0 to {length - 1}." if length else ""
    return Failure(f"{which} is outside a list of {counted(length, 'element')}", hint=hint)
