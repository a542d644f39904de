"""What the user may settle, by an option or a directive, that the reader would otherwise guess."""

from typing import NamedTuple

NOTATIONS = ("plain", "bnf", "ebnf", "yacc")
SPLITTINGS = ("spaced", "words", "characters")


class Choices(NamedTuple):
    """None leaves a matter to the file's directives, and then to the reader."""

    notation: str | None = None
    symbols: str | None = None
    epsilon: str | None = None
    start: str | None = None
    encoding: str | None = None


NO_CHOICES = Choices()
