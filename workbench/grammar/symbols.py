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
        # Compiling a pattern takes longer than reading a small grammar, so it is kept short.
        text = "".join([part.line.text for rule in rules for part in rule.parts])
        self.has_quotes = "'" in text or '"' in text
        quotes = f"({QUOTED if self.has_quotes else '(?!)'})"
        if self.is_plain and how == "spaced":
            pattern = rf"({PLAIN_QUOTED})(?!\S)|{PLAIN_NAME}(?!\S)|\S+"
        elif how == "spaced":
            pattern = rf"{quotes}|{self._whole_names()}{BAR}|[^\s|]+"
        elif how == "characters":
            pattern = rf"{quotes}|{self._characters(draft)}"
        else:
            pattern = rf"{quotes}|{self._words(draft, rules, how == 'ebnf')}"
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
        unusual = {name for name in self.heads | self.declared if not _is_usual(name)}
        names = _any_of({name for name in unusual if name[0].isalnum()}, r"(?!\w)")
        names += _any_of({name for name in unusual if not name[0].isalnum()})
        if any(
            draft.source.text[rule.head.offset + 1].isspace()
            for rule in rules
            if rule.head.text[0] == "<"
        ):
            names += r"< ?\w[\w' -]{0,80}+>|"
        word = r"\w+(?:-\w+)*" if is_ebnf else r"\w+"
        stop = NAME
        if self.has_quotes:
            word += "'*" if any("'" in head for head in self.heads) else r"(?:'+(?!\S{1,9}'))?"
            word += "|''|\"\""
            stop += r"""|['"]\S{1,20}['"]"""
        alone = STANDS_ALONE + "?*+" * is_ebnf
        run = rf"\S(?:(?!{stop})[^\w\s|{alone}])*"
        return rf"{names}{NAME}|%(?:empty|prec|as)\b|\\\w+|{word}|{BAR}|[{alone}]|{run}"


def declared_terminals(draft: Draft) -> set[str]:
    rules = draft.declarations.token_rules
    ranked = (name for level in draft.declarations.precedence for name in level.terminals)
    tokens = (rule.name for rule in rules if rule.kind in ("token", "literal"))
    return {*draft.named_terminals, *ranked, *tokens}


def _is_usual(name: str) -> bool:
    """Whether the general pattern keeps this name whole."""
    inside = name[1:-1] if name[0] + name[-1] == "<>" else name.rstrip("'")
    return len(name) == 1 or inside.isidentifier()


def _any_of(names: set[str], then: str = "") -> str:
    """A pattern's first alternatives: these names, the longest first."""
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    return f"(?:{'|'.join(map(re.escape, longest_first))}){then}|" if names else ""
