"""Advice for a program that does not parse."""

import re

from workbench.languages.bef.values import CONSTANTS, FUNCTIONS
from workbench.languages.language import bundled_parser
from workbench.lexing.tokens import ScanError
from workbench.parsing.actions import build_nothing
from workbench.source.diagnostics import ParseError
from workbench.source.text import Source
from workbench.source.wording import quoted

LONGEST_NAME = 32
NUMBER = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
EXPONENT = re.compile(r"[eE]\+?(-?[0-9]+)")
NAME = re.compile(r"[A-Za-z_]\w*", re.ASCII)
NAME_AT_END = re.compile(r"\b([A-Za-z_]\w*)\s*$", re.ASCII)
ASSIGNED_NAME = re.compile(r"(\w+)\s*=")
OTHER_SPELLINGS = {
    "tan": "tg(x)",
    "cot": "ctg(x)",
    "asin": "arcsin(x)",
    "acos": "arccos(x)",
    "atan": "arctg(x)",
    "arctan": "arctg(x)",
    "arccot": "arcctg(x)",
    "log2": "log(x)",
    "log10": "lg(x)",
    "sqrt": "x^0.5",
    "exp": "E^x",
    "pow": "x^y",
}


def is_accepted(grammar: str, source: Source) -> bool:
    try:
        bundled_parser(grammar).parse(source, build_nothing)
    except ParseError:
        return False
    return True


def about_token(error: ParseError, extended: bool) -> str | None:
    """What the text at the place of the error was probably meant to be."""
    place = error.diagnostic.place
    if place is None:
        return None
    text, offset = place.source.text, place.offset
    if offset and text[offset - 1].isdigit() and (hint := _about_number_before(text, offset)):
        return hint
    if isinstance(error, ScanError):
        return _about_spelling(text, offset)
    if (assigned := ASSIGNED_NAME.match(text, offset)) and _is_reserved(assigned[1], extended):
        return f"{quoted(assigned[1])} is built in, so it cannot be assigned."
    called = NAME_AT_END.search(text, max(0, offset - 2 * LONGEST_NAME), offset)
    if called and text.startswith("(", offset) and not _is_reserved(called[1], extended):
        return _about_function(called[1], extended)
    return None


def legal_spelling(number: str) -> str:
    whole, _, fraction = number.partition(".")
    return f"{whole.lstrip('0') or '0'}.{fraction.rstrip('0')}".removesuffix(".")


def _about_number_before(text: str, offset: int) -> str | None:
    if exponent := EXPONENT.match(text, offset):
        return f"A number has no exponent. Write {quoted(f'*10^{exponent[1]}')} in its place."
    if NAME.match(text, offset):
        return "To multiply, write `*` after the number. A name cannot start with a digit."
    if text.startswith(".", offset):
        return "A point can stand only in a number, and only once."
    return None


def _about_spelling(text: str, offset: int) -> str | None:
    if (number := NUMBER.match(text, offset)) and legal_spelling(number[0]) != number[0]:
        return f"Write {quoted(legal_spelling(number[0]))}."
    if (name := NAME.match(text, offset)) and len(name[0]) > LONGEST_NAME:
        return f"This name has {len(name[0]):,} characters."
    return None


def _about_function(name: str, extended: bool) -> str:
    meant = f"{name.lower()}(x)" if name.lower() in FUNCTIONS else OTHER_SPELLINGS.get(name.lower())
    if meant is None:
        return f"{quoted(name)} is not a function. To multiply, write `*` before the bracket."
    flag = ", with --extended" if meant.startswith("arc") and not extended else ""
    return f"{quoted(name)} is not a function here. Write {quoted(meant)}{flag}."


def _is_reserved(name: str, extended: bool) -> bool:
    return name in CONSTANTS or (name in FUNCTIONS and (extended or not name.startswith("arc")))
