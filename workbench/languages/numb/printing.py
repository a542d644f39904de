"""The text of a value, made with a loop because values nest to any depth."""

from typing import TypeAlias

from workbench.languages.numb.values import Function, Value
from workbench.languages.runtime import check_size

Part: TypeAlias = str | tuple[Value, int]
"""Finished text, or a list or dict with its indent."""


def text_of(value: Value) -> str:
    root = _part(value, 0)
    if isinstance(root, str):
        return root
    pieces: list[str] = []
    size = 0
    # A value that occurs again is copied, so a text that doubles at each level is soon refused.
    spans: dict[tuple[int, int], slice] = {}
    unfinished = [(iter(_parts(*root)), (id(value), 0), 0)]
    while unfinished:
        parts, key, start = unfinished[-1]
        part = next(parts, None)
        if part is None:
            spans[key] = slice(start, len(pieces))
            unfinished.pop()
            continue
        if not isinstance(part, str):
            inner = (id(part[0]), part[1])
            if inner not in spans:
                unfinished.append((iter(_parts(*part)), inner, len(pieces)))
                continue
            part = "".join(pieces[spans[inner]])
        size += len(part)
        check_size(size)
        pieces.append(part)
    return "".join(pieces)


def _part(value: Value, indent: int) -> Part:
    if isinstance(value, list | dict):
        return value, indent
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Function):
        return "A function."
    return "null" if value is None else str(value)


def _parts(value: Value, indent: int) -> list[Part]:
    return _list_parts(value) if isinstance(value, list) else _dict_parts(value, indent)


def _list_parts(items: list[Value]) -> list[Part]:
    parts: list[Part] = ["["]
    for position, item in enumerate(items):
        parts += (", " if position else " ", _part(item, 0))
    return [*parts, "]"]


def _dict_parts(entries: dict[str, Value], indent: int) -> list[Part]:
    margin = " " * indent
    parts: list[Part] = [margin, "{\n"]
    for key, value in entries.items():
        parts += (margin, "    key:\n", margin, f"        {key}\n", margin, "    value:\n")
        if not isinstance(value, dict):
            parts += (margin, "        ")
        parts += (_part(value, indent + 8), "\n")
    return [*parts, margin, "}\n"]
