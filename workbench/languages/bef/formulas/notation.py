"""How formulas are written, with just the brackets that the grammar in use asks for."""

from collections.abc import Sequence

from workbench.languages.bef.formulas.model import ONE, Formula, Part, Simplified, factors_of
from workbench.languages.bef.formulas.numerals import numeral, ratios
from workbench.languages.bef.formulas.text import (
    ATOM,
    CALL,
    POWER,
    PRODUCT,
    SIGNED,
    SUM,
    Piece,
    Text,
)


def text_of(value: Simplified) -> Text:
    if isinstance(value, Formula):
        return value.text
    digits = numeral(abs(value))
    return Text(SIGNED, "-" + digits) if value < 0 else Text(ATOM, digits)


class Notation:
    def __init__(self, extended: bool) -> None:
        self._extended = extended
        # What may stand bare after a sign or beside `^`.
        self._operand = CALL if extended else ATOM

    def call(self, function: str, arguments: Sequence[Simplified]) -> Text:
        pieces: list[Piece] = []
        for text in map(text_of, arguments):
            bare = self._extended or text.level in (SIGNED, ATOM)
            pieces += [",", text if bare else text.bracketed()]
        return Text(CALL, function, "(", *pieces[1:], ")")

    def power(self, base: Simplified, exponent: Simplified) -> Text:
        raised = text_of(exponent).at_least(POWER if self._extended else ATOM)
        return Text(POWER, text_of(base).at_least(self._operand), "^", raised)

    def sum(self, terms: Sequence[Part]) -> Text:
        first = self._term(*terms[0])
        pieces: list[Piece] = [first]
        for term, coefficient in terms[1:]:
            pieces += ["-" if coefficient < 0 else "+", self._term(term, abs(coefficient))]
        return Text(SUM, *pieces) if len(terms) > 1 else first

    def product(self, factors: Sequence[Part], coefficient: float = 1.0) -> Text:
        above = [self._factor(base, exponent) for base, exponent in factors if exponent > 0]
        below = [self._factor(base, -exponent) for base, exponent in factors if exponent < 0]
        spellings = [
            self._quotient(
                above if multiplier == "1" and above else [Text(ATOM, multiplier), *above],
                below if divisor == "1" else [Text(ATOM, divisor), *below],
                negative=coefficient < 0,
            )
            for multiplier, divisor in ratios(abs(coefficient))
        ]
        return min(spellings, key=lambda text: text.size)

    def _term(self, term: Formula, coefficient: float) -> Text:
        if term is ONE:
            return text_of(coefficient)
        if coefficient == 1:
            return term.text.at_least(PRODUCT)
        return self.product(factors_of(term), coefficient)

    def _factor(self, base: Formula, exponent: float) -> Text:
        return base.text.at_least(POWER) if numeral(exponent) == "1" else self.power(base, exponent)

    def _quotient(self, above: list[Text], below: list[Text], negative: bool) -> Text:
        first, *others = self._negated(above) if negative else above
        pieces: list[Piece] = []
        for operator, factors in (("*", others), ("/", below)):
            for factor in factors:
                pieces += [operator, factor]
        return Text(PRODUCT, first, *pieces) if pieces else first

    def _negated(self, factors: list[Text]) -> list[Text]:
        """The sign goes on a factor that needs no brackets for it, and that factor goes first."""
        index = next((i for i, text in enumerate(factors) if text.level >= self._operand), 0)
        signed = Text(SIGNED, "-", factors[index].at_least(self._operand))
        return [signed, *factors[:index], *factors[index + 1 :]]
