"""Splitting the right side of a rule into symbols and bars."""

import re

from workbench.grammar.detect import PLAIN_NAME
from workbench.grammar.draft import Draft, Word
from workbench.grammar.lines import NAME, QUOTED, Line, RuleText, unpadded, unquoted

PLAIN_QUOTED = r"""'(?:\\.|[^'\\])++'|"(?:\\.|[^"\\])++\""""
BAR = r"(?<=[^\s|] )\|\|(?= [^\s|])|\|"
SUFFIX = r"%(?:prec|as)(?=\s)|(?:(?<=%prec )|(?<=%as ))[^\s|]+"
STANDS_ALONE = r"()\[\]{},;"


class Splitter:
    """`how` is `spaced`, `words`, `characters` or `ebnf`."""

    def __init__(self, draft: Draft, rules: list[RuleText], how: str) -> None:
        self.heads = {rule.head.text for rule in rules}
        self.declared = declared_terminals(draft)
        self.is_plain = draft.choices.notation == "plain"
        if self.is_plain and how == "spaced":
            pattern = rf"({PLAIN_QUOTED})(?!\S)|{PLAIN_NAME}(?!\S)|\S+"
        elif how == "spaced":
            pattern = rf"({QUOTED})|{self._whole_names()}{BAR}|[^\s|]+"
        elif how == "characters":
            pattern = rf"({QUOTED})|{self._characters(draft)}"
        else:
            pattern = rf"({QUOTED})|{self._words(draft, rules, how == 'ebnf')}"
        self.symbol = re.compile(pattern)

    def split(self, line: Line) -> list[Word]:
        words, offsets = [], line.offsets
        for match in self.symbol.finditer(line.text):
            text = match[0]
            if match[1]:
                words.append(Word(unquoted(text), offsets[match.start()], True))
            else:
                is_padded = " " in text and not self.is_plain
                words.append(Word(unpadded(text) if is_padded else text, offsets[match.start()]))
        return words

    def _whole_names(self) -> str:
        return _any_of({head for head in self.heads if " " in head})

    def _characters(self, draft: Draft) -> str:
        whole = {*self.heads, *self.declared, "id", "num", draft.choices.epsilon or ""}
        long_names = _any_of({name for name in whole if len(name) > 1}, "(?!')")
        empty = r"(?<![^\s|])(?i:eps|epsilon|lambda|%?empty|<空>|空串|\\\w+|''|\"\")(?![^\s|])"
        primes = r"(?:'+(?![^\w\s|]'))?"
        return rf"{empty}|{SUFFIX}|{long_names}[A-Z][₀-₉]*{primes}|\S[₀-₉]*"

    def _words(self, draft: Draft, rules: list[RuleText], is_ebnf: bool) -> str:
        usual = re.compile(rf"{NAME}|\w+'*")
        unusual = {n for n in self.heads | self.declared if len(n) > 1 and not usual.fullmatch(n)}
        names = _any_of({name for name in unusual if name[0].isalnum()}, r"(?!\w)")
        names += _any_of({name for name in unusual if not name[0].isalnum()})
        if any(
            draft.source.text[rule.head.offset + 1].isspace()
            for rule in rules
            if rule.head.text[0] == "<"
        ):
            names += r"< ?\w[\w' -]{0,80}+>|"
        primes = "'*" if any("'" in head for head in self.heads) else r"(?:'+(?!\S{1,9}'))?"
        word = r"\w+(?:-\w+)*" if is_ebnf else r"\w+"
        alone = STANDS_ALONE + "?*+" * is_ebnf
        run = rf"""[^\w\s](?:(?!{NAME}|['"]\S{{1,20}}['"])[^\w\s|{alone}])*"""
        keyword = r"%(?:empty|prec|as)\b|\\(?:var)?epsilon"
        return rf"""{names}{NAME}|{keyword}|{word}{primes}|{BAR}|''|""|[{alone}]|{run}"""


def declared_terminals(draft: Draft) -> set[str]:
    rules = draft.declarations.token_rules
    ranked = (name for level in draft.declarations.precedence for name in level.terminals)
    tokens = (rule.name for rule in rules if rule.kind in ("token", "literal"))
    return {*draft.named_terminals, *ranked, *tokens}


def _any_of(names: set[str], then: str = "") -> str:
    """A pattern's first alternatives: these names, the longest first."""
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    return f"(?:{'|'.join(map(re.escape, longest_first))}){then}|" if names else ""
