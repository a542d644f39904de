"""The rules that build a simplified formula from simplified operands.

A result has the value of the original wherever the original has one. It may have a value at
more points: `x/x` is 1. Where two forms are equally right, the shorter text wins.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from workbench.languages.bef import values
from workbench.languages.bef.formulas.model import (
    ONE,
    Formula,
    Part,
    Product,
    Simplified,
    Sum,
    factors_of,
    fingerprint,
    split_coefficient,
    terms_of,
)
from workbench.languages.bef.formulas.notation import Notation, text_of
from workbench.languages.bef.formulas.numerals import snapped, total
from workbench.languages.bef.formulas.text import ATOM, Text

# How many layers of brackets are opened in search of like terms.
OPENING_DEPTH = 3
LOGARITHM_TO_BASE = {2.0: "log", 10.0: "lg", math.e: "ln"}

# An operand with 1 if it is added or multiplied, -1 if it is subtracted or divides.
Operand = tuple[Simplified, float]


class Simplifier:
    def __init__(self, extended: bool) -> None:
        self._notation = Notation(extended)

    def variable(self, name: str) -> Formula:
        return Formula(f"${name}", Text(ATOM, name))

    def sum(self, operands: Iterable[Operand]) -> Simplified:
        terms = _collected(
            (term, sign * coefficient)
            for value, sign in operands
            for term, coefficient in terms_of(value)
        )
        terms = _opened(terms, lambda _, coefficient: abs(coefficient) == 1)
        best = self._sum(terms)
        # Multiplying out may overflow where the bracketed form does not.
        with suppress(values.EvaluationError):
            for _ in range(OPENING_DEPTH):
                if not any(isinstance(term, Sum) for term, _ in terms):
                    break
                if (merged := _opened_where_alike(terms)) is not terms:
                    best = _shortest(self._sum(merged), best)
                terms = _opened(terms, lambda _, __: True)
                best = _shortest(best, self._sum(terms))
        return best

    def product(self, operands: Iterable[Operand]) -> Simplified:
        coefficient = 1.0
        factors: list[Part] = []
        while True:
            for value, sign in operands:
                body, number = split_coefficient(value)
                coefficient = snapped(coefficient * number if sign > 0 else coefficient / number)
                factors += [(base, sign * exponent) for base, exponent in factors_of(body)]
            factors = _collected(factors)
            # (2*x)^0.5*(2*x)^0.5 leaves a factor that is itself a product.
            operands = [part for part in factors if _is_inner_product(part)]
            if not operands:
                return self._product(factors, coefficient)
            factors = [part for part in factors if not _is_inner_product(part)]

    def power(self, base: Simplified, exponent: Simplified) -> Simplified:
        if base == 1 or exponent == 0:
            return 1.0
        if isinstance(exponent, Formula):
            base, exponent = self.finished(base), self.finished(exponent)
            key = fingerprint("^", map(_key, (base, exponent)))
            return Formula(key, self._notation.power(base, exponent))
        whole = self.finished(base)
        if isinstance(whole, float):
            return values.power(whole, exponent)
        if abs(exponent) == 1:
            return self.product([(base, exponent)])
        kept = self._product([(whole, exponent)], 1.0)
        with suppress(values.EvaluationError):
            if spread := self._spread_power(base, exponent):
                return _shortest(spread, kept)
        return kept

    def call(self, function: str, arguments: Sequence[Simplified]) -> Simplified:
        """The arguments are finished, and not all of them are numbers."""
        if len(arguments) == 2:
            base, argument = arguments
            if isinstance(base, float):
                values.check_logarithm_base(base)
                if base in LOGARITHM_TO_BASE:
                    function, arguments = LOGARITHM_TO_BASE[base], [argument]
            if isinstance(argument, float):
                values.check_logarithm_argument(function, argument)
            if argument == 1:
                return 0.0
            if _key(base) == _key(argument):
                return 1.0
        key = fingerprint(function, map(_key, arguments))
        return Formula(key, self._notation.call(function, arguments))

    def finished(self, value: Simplified) -> Simplified:
        """The shortest form of a value that no further factor will join."""
        if not isinstance(value, Sum):
            return value
        if len(value.terms) == 1:
            if not isinstance(value.terms[0][0], Sum):
                return value
            value = _shortest(value, self.sum([(value, 1.0)]))
        terms = terms_of(value)
        common = abs(terms[0][1])
        if len(terms) == 1 or common == 1 or any(abs(number) != common for _, number in terms):
            return value
        inner = self.sum([(term, number / common) for term, number in terms])
        return _shortest(value, self.product([(common, 1.0), (inner, 1.0)])) if inner else value

    def _spread_power(self, base: Simplified, exponent: float) -> Simplified | None:
        """The power taken factor by factor, unless a sign would be lost, as in (x^2)^0.5."""
        body, coefficient = split_coefficient(base)
        factors = factors_of(body)
        if not exponent.is_integer() and (
            coefficient != 1 or len(factors) > 1 or factors[0][1] % 2 == 0
        ):
            return None
        raised = _collected((factor, snapped(inner * exponent)) for factor, inner in factors)
        return self.product([(self._product(raised, values.power(coefficient, exponent)), 1.0)])

    def _sum(self, terms: Sequence[Part]) -> Simplified:
        if not terms:
            return 0.0
        if len(terms) == 1:
            term, coefficient = terms[0]
            if term is ONE:
                return coefficient
            if coefficient == 1:
                return term
        return Sum(terms, self._notation.sum(terms))

    def _product(self, factors: Sequence[Part], coefficient: float) -> Simplified:
        if not factors or coefficient == 0:
            return coefficient
        if len(factors) == 1 and factors[0][1] == 1:
            body, inner = split_coefficient(factors[0][0])
            return self._sum(_collected([(body, snapped(coefficient * inner))]))
        return self._sum([(Product(factors, self._notation.product(factors)), coefficient)])


def _collected(parts: Iterable[Part]) -> list[Part]:
    """Add up the numbers of like parts, each where it first stands, and drop the zeros."""
    found: dict[str, Part] = {}
    for formula, number in parts:
        if earlier := found.get(formula.key):
            found[formula.key] = earlier[0], total(earlier[1], number)
        elif number:
            found[formula.key] = formula, number
    return [part for part in found.values() if part[1]]


def _opened(terms: list[Part], chosen: Callable[[Sum, float], bool]) -> list[Part]:
    """Multiply out the chosen bracketed sums. With none chosen the result is `terms` itself."""
    result: list[Part] = []
    changed = False
    for term, coefficient in terms:
        if isinstance(term, Sum) and chosen(term, coefficient):
            result += [(inner, snapped(coefficient * number)) for inner, number in term.terms]
            changed = True
        else:
            result.append((term, coefficient))
    return _collected(result) if changed else terms


def _opened_where_alike(terms: list[Part]) -> list[Part]:
    uses = Counter(inner.key for term, _ in terms for inner, _ in terms_of(term))
    return _opened(terms, lambda group, _: any(uses[inner.key] > 1 for inner, _ in group.terms))


def _is_inner_product(part: Part) -> bool:
    base, exponent = part
    is_multiple = isinstance(base, Sum) and len(base.terms) == 1
    return abs(exponent) == 1 and (is_multiple or isinstance(base, Product))


def _shortest(preferred: Simplified, other: Simplified) -> Simplified:
    return other if text_of(other).size < text_of(preferred).size else preferred


def _key(value: Simplified) -> str:
    return value.key if isinstance(value, Formula) else repr(value + 0.0)
