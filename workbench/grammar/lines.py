"""Pieces of a grammar file that remember where each of their characters stood."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.grammar.draft import Word

NAME = r"<[^\W\d][\w' -]*+(?<! )>"
# A quote with a space after it is a terminal itself, as in: string -> " letters "
QUOTED = (
    r"""'(?:\\(?='(?!\S))| |'|(?! )(?:\\.|[^'\\]){1,200}+)'"""
    r'''|"(?:\\(?="(?!\S))| |"|(?! )(?:\\.|[^"\\]){1,200}+)"'''
)


class Line(NamedTuple):
    text: str
    offsets: Sequence[int]
    """The offset in the file of each character, and then that of the end."""
    indent: int = 0

    @property
    def offset(self) -> int:
        return self.offsets[0]

    def cut(self, start: int, end: int | None = None) -> "Line":
        """A part of the line, without the white space around it."""
        part = self.text[start:end]
        text = part.strip()
        start += len(part) - len(part.lstrip())
        return Line(text, self.offsets[start : start + len(text) + 1], self.indent)


class Part(NamedTuple):
    """What one line holds of a rule's right side."""

    line: Line
    label: int | None = None


class RuleText(NamedTuple):
    """A rule whose right side is not yet split into symbols."""

    head: Word
    arrow: str
    parts: list[Part]


def split_lines(text: str) -> Iterator[Line]:
    """The lines that are not blank."""
    offset = 0
    for raw in text.split("\n"):
        if stripped := raw.strip():
            indent = len(raw) - len(raw.lstrip())
            start = offset + indent
            width = len(raw[:indent].expandtabs(4))
            yield Line(stripped, range(start, start + len(stripped) + 1), width)
        offset += len(raw) + 1


def unquoted(text: str) -> str:
    """The text between quotes, where a backslash escapes the quote and itself."""
    quote, inside = text[0], text[1:-1]
    if "\\" not in inside:
        return inside
    return "\\".join(piece.replace("\\" + quote, quote) for piece in inside.split("\\\\"))


def unpadded(name: str) -> str:
    """`< a  name >` as `<a name>`."""
    inside, _, primes = name[1:].rpartition(">")
    return f"<{' '.join(inside.split())}>{primes}" if name[0] == "<" and inside.strip() else name
