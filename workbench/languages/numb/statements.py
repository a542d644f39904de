"""The code of statements, each of which has a value.

A statement is a *tail* if its value is the function's result. A `return` there is just its value.
Anywhere else it gives a `Returned`, which is handed outward to the nearest tail and opened there.
"""

from workbench.languages.numb.values import Code, Frame, Value


class Returned:
    __slots__ = ("value",)

    def __init__(self, value: Value) -> None:
        self.value = value


def early_return_code(value: Code) -> Code:
    return lambda frame: Returned(value(frame))


def if_code(condition: Code, then: Code, otherwise: Code) -> Code:
    return lambda frame: otherwise(frame) if condition(frame) is False else then(frame)


def block_code(leading: list[Code], last: Code, is_tail: bool) -> Code:
    def block(frame: Frame) -> Value:
        for statement in leading:
            result = statement(frame)
            if type(result) is Returned:
                return result.value if is_tail else result
        return last(frame)

    return block if leading else last


def local_let_code(slot: int, value: Code, is_tail: bool) -> Code:
    def let(frame: Frame) -> Value:
        result = value(frame)
        if type(result) is Returned:
            return result.value if is_tail else result
        frame[slot] = result
        return result

    return let


def global_let_code(global_values: dict[str, Value], name: str, value: Code, is_tail: bool) -> Code:
    def let(frame: Frame) -> Value:
        result = value(frame)
        if type(result) is Returned:
            return result.value if is_tail else result
        global_values[name] = result
        return result

    return let
