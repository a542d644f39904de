"""The smallest parts of a pattern: characters, escapes, classes and counts."""

from workbench.lexing.characters import (
    LAST_CODE_POINT,
    CharacterSet,
    complement,
    in_both_cases,
    merged,
    single,
    spans,
)
from workbench.source.diagnostics import GrammarError
from workbench.source.text import Place
from workbench.source.wording import quoted

DIGITS = "0123456789"
OCTAL_DIGITS = "01234567"
HEX_DIGITS = "0123456789abcdefABCDEF"
HEX_WIDTHS = {"x": 2, "u": 4, "U": 8}
CONTROLS = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
SHORTHANDS = {"d": spans("09"), "s": spans("\t\r", " "), "w": spans("09", "AZ", "_", "az")}
QUANTIFIERS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
LONGEST_COUNT = 100


class RegexReader:
    """A position in a pattern, whose first character stands at `place`."""

    def __init__(self, pattern: str, place: Place) -> None:
        self.pattern = pattern
        self.place = place
        self.position = 0

    def error(self, message: str, start: int, hint: str = "") -> GrammarError:
        """An error about the text from `start` to the present position."""
        place = self.place.source.at(self.place.offset + start, max(1, self.position - start))
        return GrammarError(message, place, hint)

    def refusal(self, construct: str, start: int, hint: str = "") -> GrammarError:
        return self.error(f"{construct} {self.since(start)} is not supported", start, hint)

    def since(self, start: int) -> str:
        return quoted(self.pattern[start : self.position])

    def peek(self, length: int = 1) -> str:
        return self.pattern[self.position : self.position + length]

    def take(self) -> str:
        character = self.peek()
        self.position += len(character)
        return character

    def accept(self, text: str) -> bool:
        found = self.pattern.startswith(text, self.position)
        self.position += len(text) * found
        return found

    def take_while(self, allowed: str, most: int) -> str:
        ahead = self.peek(most)
        taken = ahead[: len(ahead) - len(ahead.lstrip(allowed))]
        self.position += len(taken)
        return taken

    def take_until(self, closer: str, start: int) -> str:
        end = self.pattern.find(closer, self.position)
        if end < 0:
            raise self.error(f"{self.since(start)} has no closing `{closer}`", start)
        taken, self.position = self.pattern[self.position : end], end + 1
        return taken

    def quantifier(self) -> tuple[int, int | None] | None:
        """The least and the most repeats. A brace that opens no count is left, as plain text."""
        start = self.position
        if self.peek() in QUANTIFIERS:
            return QUANTIFIERS[self.take()]
        if not self.accept("{"):
            return None
        least = self.take_while(DIGITS, LONGEST_COUNT)
        has_comma = self.accept(",")
        most = self.take_while(DIGITS, LONGEST_COUNT) if has_comma else least
        if not ((least or has_comma) and self.accept("}")):
            self.position = start
            return None
        if least and most and int(least) > int(most):
            raise self.error(f"the count {self.since(start)} runs backwards", start)
        return int(least or 0), int(most) if most else None

    def character_class(self, ignore_case: bool) -> CharacterSet:
        """What follows a `[`. A `]` that comes first is a member."""
        start = self.position - 1
        is_negated = self.accept("^")
        ranges = list(self._class_range(start))
        while not self.accept("]"):
            ranges += self._class_range(start)
        members = in_both_cases(merged(ranges)) if ignore_case else merged(ranges)
        return complement(members) if is_negated else members

    def _class_range(self, class_start: int) -> CharacterSet:
        start = self.position
        if not self.peek():
            raise self.error("this `[` is never closed", class_start, "The character is `\\[`.")
        self._refuse_posix_class()
        low = self._class_member()
        if self.peek(2) in ("-", "-]") or not self.accept("-"):
            return single(low) if isinstance(low, str) else low
        high = self._class_member()
        hint = "For a hyphen, write `\\-`."
        if not (isinstance(low, str) and isinstance(high, str)):
            raise self.error(f"{self.since(start)} is not a range of characters", start, hint)
        if low > high:
            raise self.error(f"the range {self.since(start)} runs backwards", start, hint)
        return spans(low + high)

    def _refuse_posix_class(self) -> None:
        start = self.position
        name, closer, _ = self.peek(len("[:xdigit:]")).partition(":]")
        if closer and name.startswith("[:") and name[2:].isalpha():
            self.position += len(name + closer)
            raise self.refusal("the POSIX class", start, "Write ranges, as in `[A-Za-z0-9]`.")

    def _class_member(self) -> str | CharacterSet:
        return self.escape(in_class=True) if self.accept("\\") else self.take()

    def escape(self, in_class: bool = False) -> str | CharacterSet:
        """What follows a backslash: one character, or the set that a shorthand stands for."""
        start = self.position - 1
        letter = self.take()
        if not letter:
            raise self.error("the pattern ends in a backslash", start, "The character is `\\\\`.")
        if not (letter.isascii() and letter.isalnum()):
            return letter
        if letter.lower() in SHORTHANDS:
            members = SHORTHANDS[letter.lower()]
            return members if letter.islower() else complement(members)
        if letter in "AZzbB" and not in_class:
            construct = "the word boundary" if letter in "bB" else "the anchor"
            raise self.refusal(construct, start, "Leave it out: the longest match ends a token.")
        if letter in CONTROLS:
            return CONTROLS[letter]
        if letter in HEX_WIDTHS:
            return self._hex_escape(start, HEX_WIDTHS[letter])
        if letter in DIGITS:
            return self._octal_escape(start, letter, in_class)
        if letter == "N" and self.accept("{"):
            return self._named_character(start)
        if letter in "pP":
            hint = "Write ranges: `[\\u4e00-\\u9fff]` holds the common Chinese characters."
            raise self.refusal("the Unicode property", start, hint)
        raise self.error(f"{self.since(start)} is not a known escape", start)

    def _hex_escape(self, start: int, width: int) -> str:
        digits = self.take_while(HEX_DIGITS, width)
        if len(digits) < width:
            raise self.error(f"{self.since(start)} needs {width} hexadecimal digits", start)
        if int(digits, 16) > LAST_CODE_POINT:
            raise self.error(f"{self.since(start)} is past the last Unicode character", start)
        return chr(int(digits, 16))

    def _octal_escape(self, start: int, first: str, in_class: bool) -> str:
        digits = first + self.take_while(OCTAL_DIGITS, 2)
        is_octal = first in OCTAL_DIGITS
        if not (in_class or first == "0" or (is_octal and len(digits) == 3)):
            raise self.refusal("the back-reference", start, "It is not regular.")
        if not is_octal or int(digits, 8) > 0o377:
            raise self.error(f"{self.since(start)} is not an octal escape up to `\\377`", start)
        return chr(int(digits, 8))

    def _named_character(self, start: int) -> str:
        from unicodedata import lookup

        try:
            (character,) = iter(lookup(self.take_until("}", start)))
        except (KeyError, ValueError):
            raise self.error(f"{self.since(start)} names no character", start) from None
        return character
