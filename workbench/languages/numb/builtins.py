"""The built-in functions. They are ordinary values, whose bodies happen to be written in Python."""

from workbench.languages.numb.values import FIRST_SLOT, TYPE_NAMES, Frame, Function, Value


def _len(frame: Frame) -> Value:
    value = frame[FIRST_SLOT]
    if type(value) in (list, str, dict):
        return len(value)
    return value.arity if type(value) is Function else value


def _type(frame: Frame) -> str:
    return TYPE_NAMES[type(frame[FIRST_SLOT])]


BUILTINS = {"len": Function(1, _len, [], []), "type": Function(1, _type, [], [])}
