"""What to tell someone whose syntax error would have been right in C."""

import re

from workbench.source.diagnostics import ParseError
from workbench.source.text import Source

REACH = 80
TYPE = r"(int|double|bool|string)\b"
HABITS = (
    (r"\bfor\s*\(\s*$", TYPE, "Declare the variable before the loop: `int i; for (i = 0; ...`."),
    ("", r"#\s*(include|define)\b", "CMM has no preprocessor, and its built-ins need no import."),
    (
        r"\b(float|real|char|long|short|unsigned|const)\s+$",
        r"\w",
        "A declaration starts with `int`, `double`, `bool` or `string`.",
    ),
    (rf"\(\s*{TYPE}\s*$", r"\)", "Each parameter needs a name."),
    (r"\(\s*$", rf"{TYPE}\s*\)", "CMM has no casts: use toint, todouble, tobool or tostring."),
    (
        rf"\b{TYPE}\s*\w+\s*$",
        r"\[\s*\]",
        "An array parameter needs no brackets: `int a` takes an int array too.",
    ),
    (r"\]\s*$", r"=\s*\{", "An array has no initialiser: assign to its elements one by one."),
)
"""A pattern for the text before the bad token, one for the text from it on, and the hint."""


def add_hints(error: ParseError, source: Source) -> None:
    # It replaces the parser's guess at a repair, which would mislead here.
    if hint := _about_habit(error, source):
        error.diagnostic = error.diagnostic._replace(hint=hint)


def _about_habit(error: ParseError, source: Source) -> str:
    offset = error.diagnostic.place.offset if error.diagnostic.place else 0
    before, after = source.text[max(0, offset - REACH) : offset], source.text[offset:][:REACH]
    fitting = (hint for old, new, hint in HABITS if re.search(old, before) and re.match(new, after))
    return next(fitting, "")
