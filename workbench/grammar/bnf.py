"""The reader of BNF: `A -> b C | ε`, and the same with <names> and symbols run together."""

import re
from collections.abc import Iterator

from workbench.grammar.directives import Directive
from workbench.grammar.draft import Draft, Rule, Word
from workbench.grammar.model import EPSILON, Grammar
from workbench.source.text import Source

NAME = r"<[^\W\d][\w' -]*(?<! )>"
RULE_START = re.compile(rf"\s*(?:\((\d{{1,6}})\)\s*)?({NAME}|[^\s|]+?)\s*(?:->|→)")
QUOTED = r"""'[^']+'|"[^"]+\""""
SPACED_SYMBOL = rf"{QUOTED}|\||[^\s|]+"
SYMBOL_BESIDE_NAMES = (
    rf"{QUOTED}|{NAME}|%?\w+'*|[|()\[\]{{}},;]|(?:(?!{NAME})[^\w\s|()\[\]{{}},;])+"
)


def read_bnf(source: Source) -> Grammar:
    draft = Draft(source)
    bodies: list[tuple[Word, int | None, list[Word]]] = []
    for line in _lines(source):
        text = line.text
        if text.startswith("%"):
            Directive(draft, text, line.offset).read()
        elif text.startswith("|") and bodies:
            bodies[-1][2].append(line)
        elif match := RULE_START.match(text):
            head = Word(match[2], line.offset + match.start(2))
            body = Word(text[match.end() :], line.offset + match.end())
            bodies.append((head, int(match[1]) if match[1] else None, [body]))
        else:
            raise draft.error("this line is not a rule", line.offset, "Write it like: A -> b C | ε")
    has_names = any(head.text.startswith("<") for head, _, _ in bodies)
    symbol = re.compile(SYMBOL_BESIDE_NAMES if has_names else SPACED_SYMBOL)
    for head, label, lines in bodies:
        words = [_word(match, line) for line in lines for match in symbol.finditer(line.text)]
        for alternative in _alternatives(words):
            draft.add_rule(_rule(head, label, alternative))
    return draft.finish()


def _lines(source: Source) -> Iterator[Word]:
    offset = 0
    for line in source.text.split("\n"):
        text = line.lstrip()
        if text and not text.startswith(("#", "//")):
            yield Word(text, offset + len(line) - len(text))
        offset += len(line) + 1


def _word(match: re.Match[str], line: Word) -> Word:
    text = match[0]
    is_quoted = len(text) > 2 and text[0] == text[-1] and text[0] in "'\""
    return Word(text[1:-1] if is_quoted else text, line.offset + match.start(), is_quoted)


def _alternatives(words: list[Word]) -> list[list[Word]]:
    alternatives: list[list[Word]] = [[]]
    for word in words:
        if word.text == "|" and not word.is_quoted:
            alternatives.append([])
        else:
            alternatives[-1].append(word)
    return alternatives


def _rule(head: Word, label: int | None, words: list[Word]) -> Rule:
    offset = (words[0] if words else head).offset
    suffixes: dict[str, Word] = {}
    while len(words) > 1 and words[-2].text in ("%prec", "%as") and not words[-2].is_quoted:
        suffixes[words[-2].text] = words[-1]
        words = words[:-2]
    body = tuple(word for word in words if word.is_quoted or word.text != EPSILON)
    action = suffixes["%as"].text if "%as" in suffixes else None
    return Rule(head, body, offset, label, suffixes.get("%prec"), action)
