"""The `%as` functions that no language needs its own of: lists, and dropping punctuation."""

from typing import Any, TypeVar

Part = TypeVar("Part")


def nothing(*_punctuation: object) -> None:
    return None


def no_items(*_punctuation: object) -> list[Any]:
    return []


def one_item(item: Part) -> list[Part]:
    return [item]


def append(earlier: list[Part], item: Part, *_terminator: object) -> list[Part]:
    earlier.append(item)
    return earlier


def append_after_separator(earlier: list[Part], _separator: object, item: Part) -> list[Part]:
    earlier.append(item)
    return earlier


def terminated(part: Part, _terminator: object) -> Part:
    return part


def second(_before: object, part: Part, *_after: object) -> Part:
    """What follows a keyword, or stands in brackets."""
    return part
