"""Text made of shared pieces, so that its length is known long before it is written out."""

from typing import Union

# How tightly a text holds together, loosest first. SIGNED is a sign before an ATOM.
SUM, PRODUCT, SIGNED, POWER, CALL, ATOM = range(6)
# Text this short is joined at once, which saves memory and steps.
SHORT = 80

Piece = Union[str, "Text"]


class Text:
    __slots__ = ("level", "pieces", "size")

    def __init__(self, level: int, *pieces: Piece) -> None:
        self.level = level
        self.size: int = sum([len(p) if isinstance(p, str) else p.size for p in pieces])
        self.pieces = pieces
        if self.size <= SHORT and len(pieces) > 1:
            self.pieces = (str(self),)

    def __str__(self) -> str:
        written: list[str] = []
        waiting: list[Piece] = [self]
        while waiting:
            piece = waiting.pop()
            if isinstance(piece, str):
                written.append(piece)
            else:
                waiting += piece.pieces[::-1]
        return "".join(written)

    def bracketed(self) -> "Text":
        return Text(ATOM, "(", self, ")")

    def at_least(self, level: int) -> "Text":
        return self if self.level >= level else self.bracketed()
