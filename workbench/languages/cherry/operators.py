"""What each binary operator does to any two values."""

import operator

from workbench.languages.cherry.values import Value, are_equal, kind_of
from workbench.languages.numbers import NUMBERS, Operation, division_by_zero, too_many_bits
from workbench.languages.runtime import Failure, check_size
from workbench.source.text import Place
from workbench.source.wording import counted

MAX_INTEGER_BITS = 2_000_000
USES = {
    "+": "`+` adds two numbers, joins two strings, or adds an element to the list on its left.\n"
    "PRINT_RET(x) makes a string of any value.",
    "-": "`-` subtracts numbers, and `list - index` leaves out an element.",
    "*": "`*` multiplies numbers and joins two lists, and `string * integer` repeats a string.",
    "/": "`/` divides numbers, and `list / index` is an element.",
}


def located(symbol: str, place: Place) -> Operation:
    """An operator that reports its failures at a place."""
    operate = OPERATORS[symbol]

    def run(left: Value, right: Value) -> Value:
        try:
            return operate(left, right)
        except Failure as failure:
            raise failure.at(place) from None
        except ZeroDivisionError:
            raise division_by_zero().at(place) from None
        except OverflowError:
            raise Failure("the number is too large for a float", place) from None

    return run


def add(left: Value, right: Value) -> Value:
    if type(left) is list:
        return [*left, right]
    if type(left) is str and type(right) is str:
        check_size(len(left) + len(right))
    else:
        _require_numbers("+", left, right)
    return left + right


def subtract(left: Value, right: Value) -> Value:
    if type(left) is list:
        rest = left[:]
        del rest[checked_index(left, right)]
        return rest
    _require_numbers("-", left, right)
    return left - right


def multiply(left: Value, right: Value) -> Value:
    if type(left) is int and type(right) is int:
        if left.bit_length() + right.bit_length() > MAX_INTEGER_BITS:
            raise too_many_bits(MAX_INTEGER_BITS)
    elif type(left) is list and type(right) is list:
        check_size(len(left) + len(right))
        return left + right
    elif type(left) is str and type(right) is int:
        check_size(len(left) * right)
        return left * right if left and right > 0 else ""
    else:
        _require_numbers("*", left, right)
    return left * right


def divide(left: Value, right: Value) -> Value:
    if type(left) is list:
        return left[checked_index(left, right)]
    _require_numbers("/", left, right)
    is_exact = type(left) is int and type(right) is int and left % right == 0
    return left // right if is_exact else left / right


def remainder(left: Value, right: Value) -> Value:
    _require_numbers("%", left, right)
    return left % right


def power(base: Value, exponent: Value) -> Value:
    _require_numbers("^", base, exponent)
    are_integers = type(base) is int and type(exponent) is int
    if are_integers and base and (base.bit_length() - 1) * exponent > MAX_INTEGER_BITS:
        raise too_many_bits(MAX_INTEGER_BITS)
    result = base**exponent
    if type(result) is complex:
        hint = "A negative number can be raised only to a whole power."
        raise Failure("this power has no real value", hint=hint)
    return result


def _ordering(symbol: str, holds: Operation) -> Operation:
    def compare(left: Value, right: Value) -> int:
        _require_numbers(symbol, left, right)
        return 1 if holds(left, right) else 0

    return compare


def checked_index(items: list[Value], index: Value) -> int:
    if type(index) is not int:
        raise Failure(f"an index must be an integer, not {kind_of(index)}")
    if not -len(items) <= index < len(items):
        which = f"index {index}" if index.bit_length() < 64 else "the index"
        hint = f"Its indexes are 0 to {len(items) - 1}, or -1 to -{len(items)} from the end."
        message = f"{which} is out of range for a list of {counted(len(items), 'element')}"
        raise Failure(message, hint=hint if items else "")
    return index


def _require_numbers(symbol: str, left: Value, right: Value) -> None:
    if type(left) not in NUMBERS or type(right) not in NUMBERS:
        message = f"`{symbol}` cannot take {kind_of(left)} and {kind_of(right)}"
        raise Failure(message, hint=USES.get(symbol, f"`{symbol}` takes two numbers."))


OPERATORS: dict[str, Operation] = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "%": remainder,
    "^": power,
    "==": lambda left, right: 1 if are_equal(left, right) else 0,
    "!=": lambda left, right: 0 if are_equal(left, right) else 1,
    "<": _ordering("<", operator.lt),
    "<=": _ordering("<=", operator.le),
    ">": _ordering(">", operator.gt),
    ">=": _ordering(">=", operator.ge),
}
