"""Closures that read and write variables and elements."""

from workbench.languages.cmm.arithmetic import Operand
from workbench.languages.cmm.scopes import UNDECLARED, Code, Frame, Location, Locator, Scopes
from workbench.languages.cmm.values import LARGEST, SMALLEST, Array, Value, describe, fitted
from workbench.languages.runtime import Failure
from workbench.source.text import Place
from workbench.source.wording import counted


def read_variable(name: str, scopes: Scopes, place: Place) -> Code:
    if variable := scopes.certain(name):
        slot = variable.slot
        return lambda frame: frame[slot]
    locate = scopes.locator(name, place)
    top, global_slot = scopes.globals.frame, scopes.globals.slot(name)

    def search(frame: Frame) -> Value:
        holder, position, _ = locate(frame)
        return holder[position]

    def read_global(frame: Frame) -> Value:
        value = top[global_slot]
        return value if frame[0] is None and value is not UNDECLARED else search(frame)

    return search if scopes.candidates(name) else read_global


def read_element(array: Operand, position: Operand, place: Place) -> Code:
    (array_code, array_slot, _), (position_code, position_slot, _) = array, position

    def run(frame: Frame) -> Value:
        elements = frame[array_slot] if array_slot else array_code(frame)
        at = frame[position_slot] if position_slot else position_code(frame)
        if type(elements) is Array and type(at) is int and 0 <= at < len(elements):
            return elements[at]
        raise _bad_index(elements, at, place)

    return run


def element_locator(array: Code, position: Code, place: Place) -> Locator:
    def locate(frame: Frame) -> Location:
        elements, at = array(frame), position(frame)
        if type(elements) is Array and type(at) is int and 0 <= at < len(elements):
            return elements, at, False
        raise _bad_index(elements, at, place)

    return locate


def _bad_index(elements: Value, at: Value, place: Place) -> Failure:
    if type(elements) is not Array:
        return Failure(f"only an array can be indexed, not {describe(elements)}", place)
    if type(at) is not int:
        return Failure(f"an index must be an int, not {describe(at)}", place)
    hint = f"The array has {counted(len(elements), 'element')}, and indexes start at 0."
    return Failure(f"index {at} is out of range", place, hint)


def assign_slot(slot: int, value: Code, target: str, place: Place) -> Code:
    def run(frame: Frame) -> Value:
        new = value(frame)
        if type(new) is not type(frame[slot]) or type(new) is Array:
            new = _replacement(frame[slot], new, False, target, place)
        frame[slot] = new
        return new

    return run


def count(slot: int, change: int, in_general: Code) -> Code:
    """`i = i + 1`, the step of nearly every loop."""

    def run(frame: Frame) -> Value:
        old = frame[slot]
        if type(old) is int and SMALLEST <= (new := old + change) <= LARGEST:
            frame[slot] = new
            return new
        return in_general(frame)

    return run


def assign_element(
    array: Operand, position: Operand, value: Code, bracket: Place, equals: Place
) -> Code:
    (array_code, array_slot, _), (position_code, position_slot, _) = array, position

    def run(frame: Frame) -> Value:
        elements = frame[array_slot] if array_slot else array_code(frame)
        at = frame[position_slot] if position_slot else position_code(frame)
        if type(elements) is not Array or type(at) is not int or not 0 <= at < len(elements):
            raise _bad_index(elements, at, bracket)
        new = value(frame)
        if type(new) is not type(elements[at]) or type(new) is Array:
            new = _replacement(elements[at], new, False, "this element", equals)
        elements[at] = new
        return new

    return run


def assign(locate: Locator, value: Code, target: str, place: Place) -> Code:
    def run(frame: Frame) -> Value:
        holder, at, is_untyped = locate(frame)
        new = value(frame)
        if type(new) is not type(holder[at]) or type(new) is Array:
            new = _replacement(holder[at], new, is_untyped, target, place)
        holder[at] = new
        return new

    return run


def assignment_locator(locate: Locator, value: Code, target: str, place: Place) -> Locator:
    """For `(a = b) = c`, which assigns to `a` twice."""

    def run(frame: Frame) -> Location:
        holder, at, is_untyped = location = locate(frame)
        new = value(frame)
        holder[at] = _replacement(holder[at], new, is_untyped, target, place)
        return location

    return run


def _replacement(old: Value, new: Value, is_untyped: bool, target: str, place: Place) -> Value:
    if type(old) is Array:
        message = f"{target} holds an array, so it cannot be assigned to"
        raise Failure(message, place, "Assign to its elements, or declare a new variable.")
    is_widened = type(old) is float and type(new) is int
    return new if is_untyped and not is_widened else fitted(new, type(old), target, place)
