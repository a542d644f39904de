"""Simplified formulas. Each carries its text, and a key that stands for its whole structure.

Comparing keys takes one step however deep the formulas are, and ignores the order of terms and
factors, so `x*y` and `y*x` are like terms although each prints as it was written.
"""

from collections.abc import Iterable, Sequence
from hashlib import blake2b
from typing import TypeAlias

from workbench.languages.bef.formulas.text import ATOM, Text

# A term with its coefficient, or a factor with its exponent.
Part: TypeAlias = tuple["Formula", float]


def fingerprint(kind: str, contents: Iterable[str]) -> str:
    return blake2b(f"{kind}:{','.join(contents)}".encode(), digest_size=16).hexdigest()


def _unordered(parts: Sequence[Part]) -> list[str]:
    return sorted([f"{formula.key} {number!r}" for formula, number in parts])


class Formula:
    """As such: a variable, a call, or a power whose exponent is no number."""

    __slots__ = ("key", "text")

    def __init__(self, key: str, text: Text) -> None:
        self.key = key
        self.text = text

    def __str__(self) -> str:
        return str(self.text)


class Sum(Formula):
    """Terms times numbers. A lone term is a multiple, such as `2*x` or `-(a+b)`."""

    __slots__ = ("terms",)

    def __init__(self, terms: Sequence[Part], text: Text) -> None:
        super().__init__(fingerprint("+", _unordered(terms)), text)
        self.terms = terms


class Product(Formula):
    """Factors raised to numbers. A divisor has a negative exponent."""

    __slots__ = ("factors",)

    def __init__(self, factors: Sequence[Part], text: Text) -> None:
        super().__init__(fingerprint("*", _unordered(factors)), text)
        self.factors = factors


# The term whose coefficient is the constant of a sum.
ONE = Product((), Text(ATOM, "1"))

Simplified: TypeAlias = float | Formula


def terms_of(value: Simplified) -> Sequence[Part]:
    if isinstance(value, float):
        return ((ONE, value),)
    return value.terms if isinstance(value, Sum) else ((value, 1.0),)


def factors_of(formula: Formula) -> Sequence[Part]:
    return formula.factors if isinstance(formula, Product) else ((formula, 1.0),)


def split_coefficient(value: Simplified) -> Part:
    terms = terms_of(value)
    return (value, 1.0) if isinstance(value, Sum) and len(terms) > 1 else terms[0]
