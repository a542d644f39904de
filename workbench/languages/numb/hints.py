"""Advice for a program that does not parse, mostly about habits from other languages."""

import re

from workbench.parsing.errors import UnexpectedToken
from workbench.source.diagnostics import ParseError
from workbench.source.text import Source

LOOP_HEAD = re.compile(r"\s*(while|for)\b")
EXPONENT = re.compile(r"[0-9.][eE][-+]?[0-9]")


def add_hints(error: ParseError, source: Source) -> None:
    if hint := _about_token(error, source):
        error.add_hint(hint)


def _about_token(error: ParseError, source: Source) -> str | None:
    if not isinstance(error, UnexpectedToken):
        return None
    found, expected, text = error.found, error.expected, source.text
    if LOOP_HEAD.match(source.line_at(found.offset)):
        return "There are no loops. Write a function that calls itself."
    if found.symbol == "IF" and expected == ("LBRACE",):
        return "There is no `else if`. Write `else { if (…) { … } }`."
    if found.symbol == "IF" and "NUMBER" in expected:
        return "An `if` cannot be an operand or an argument. Bind it first: `let x = if …;`."
    if found.symbol == "ASSIGN" and "EQU" in expected:
        return "There is no assignment. Write `let name = …;` to bind, or `==` to compare."
    if found.symbol == "IDEN" and expected == ("LPAREN",):
        return "Both `if` and `fn` take `(` next. To name a function, write `let f = fn(x) { … };`."
    if "STRING" in expected and "NUMBER" not in expected:
        return "A `{` here opens a dict, whose keys are strings in double quotes."
    if found.offset and EXPONENT.match(text, found.offset - 1):
        return "A number has no exponent."
    if text.endswith('\\"', 0, found.offset):
        return "A string has no escapes, so it ended at the quote after the backslash."
    return None
