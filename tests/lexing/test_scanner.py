import random
import re

import pytest

from workbench.grammar.loading import grammar_from_text
from workbench.lexing import dfa, matcher
from workbench.lexing.scanner import Scanner
from workbench.lexing.tokens import ScanError, Token
from workbench.source.diagnostics import GrammarError, LimitError
from workbench.source.text import typed_source

LANGUAGE = r"""
%token id /[a-z]+/
%token str /"([^"\\\n]|\\n)*"/
%error /[a-z0-9]+/ a name has no digits
%nested (* *)
S -> if id str ; && / *
"""
COMMENTS = r"%skip /\/\*.*?\*\/|#.*| /" + LANGUAGE
EXPR = "E -> id + ( E ) | x' | ε"
PATTERNS = ["a+", "a*b", "(ab)+", "[ab]c?", "c[ab]*c", "(aa)+c", "b{2,3}", "a[ab ]*c"]


def scan(grammar, text):
    return Scanner(grammar_from_text(grammar)).scan(typed_source(text))


def naive_scan(rules, text):
    tokens, start = [], 0
    while start < len(text):
        matches = [
            (end, -rank, name)
            for rank, (name, pattern) in enumerate(rules)
            for end in range(start + 1, len(text) + 1)
            if pattern.fullmatch(text, start, end)
        ]
        if not matches:
            return tokens, start
        end, _, name = max(matches)
        tokens += [Token(name, text[start:end], start)] if name else []
        start = end
    return tokens, None


def test_the_scanner_agrees_with_naive_longest_match():
    rng = random.Random(3)
    for _ in range(150):
        declared = [(f"t{i}", pattern) for i, pattern in enumerate(rng.sample(PATTERNS, 3))]
        lines = [f"%token {name} /{pattern}/" for name, pattern in declared]
        scanner = Scanner(grammar_from_text("\n".join([*lines, "S -> a ab t0 t1 t2"])))
        rules = [(n, re.compile(p)) for n, p in [("a", "a"), ("ab", "ab"), *declared, ("", " ")]]
        for _ in range(8):
            text = "".join(rng.choices("abc ", [20, 4, 1, 1], k=rng.randrange(70)))
            try:
                result = scanner.scan(typed_source(text))[:-1], None
            except ScanError as error:
                result = error.tokens, error.diagnostic.place.offset
            assert result == naive_scan(rules, text), (declared, text)


@pytest.mark.parametrize(
    ("grammar", "text", "symbols"),
    [
        (LANGUAGE, "if\u3000iffy\xa0;", "if id ;"),
        (LANGUAGE, "a (* b (*) *) c *) ;(**)", "id ;"),
        (COMMENTS, "/* a */ b /* c */ ; # d", "id ;"),
        ("%token nl /\\n/\nS -> a nl", "a \n a", "a nl a"),
        ("%token LE '<='\nS -> LE", "<= LE", "LE LE"),
        (EXPR, "id+id $ ", "id + id"),
        (EXPR, "id#", "id"),
        (EXPR, " ε\n", ""),
        (EXPR, "（x′＋x’）", "( x' + x' )"),
        ("S -> a ab bc", "ab abc", "ab a bc"),
        ("S -> a #", "a#$", "a #"),
    ],
)
def test_symbols(grammar, text, symbols):
    assert [token.symbol for token in scan(grammar, text)] == [*symbols.split(), "$"]


def test_the_end_marker_stands_after_the_last_token():
    assert scan(LANGUAGE, " ab (* *)\n") == [Token("id", "ab", 1), Token("$", "", 3)]
    assert scan(LANGUAGE, "") == [Token("$", "", 0)]


@pytest.mark.parametrize(
    ("grammar", "text", "words", "offset"),
    [
        (LANGUAGE, "a b2", "a name has no digits", 2),
        (LANGUAGE, "a；", "full-width semicolon.*Type `;`", 1),
        (LANGUAGE, "a “b”", 'Type `"`', 2),
        (LANGUAGE, "a\u200b", "zero width space", 1),
        (LANGUAGE, 'a "b\n"', "string is never closed", 2),
        (LANGUAGE, r'a "\q"', r"escape `\\q`", 2),
        (LANGUAGE, "a (* (* *)", "comment is never closed", 2),
        (LANGUAGE, "a & b", "start of `&&`", 2),
        ("%skip /\\{[^}]*\\}/\nS -> a", "a{ b", "comment is never closed", 1),
        (COMMENTS, "a\n", "line break", 1),
        (EXPR, "id y", "names: `id`, `\\+`", 3),
        (EXPR, "id$id", "unexpected character `\\$`", 2),
    ],
)
def test_errors(grammar, text, words, offset):
    with pytest.raises(ScanError, match=words) as caught:
        scan(grammar, text)
    assert caught.value.diagnostic.place.offset == offset
    assert len(caught.value.tokens) == 1


@pytest.mark.parametrize(
    ("pattern", "report"), [("a*", "1:11: .*empty string"), ("a$", "1:12: .*anchor")]
)
def test_a_bad_pattern_is_located_in_the_grammar(pattern, report):
    with pytest.raises(GrammarError, match=report):
        scan(f"%token t /{pattern}/\nS -> t", "")


def test_unclosed_comments_stay_within_the_linear_budget(monkeypatch):
    monkeypatch.setattr(matcher, "SPARE_STEPS", 0)
    assert len(scan(COMMENTS, "/* " * 10_000)) == 20_001
    with pytest.raises(LimitError, match="readings of the text"):
        scan("%token t /a{1,999}b/\nS -> a t", "a" * 5_000)


def test_a_pattern_that_blows_up_is_stopped(monkeypatch):
    monkeypatch.setattr(dfa, "MAX_WORK", 50_000)
    text = "".join(random.Random(4).choices("ab", k=5_000))
    with pytest.raises(LimitError, match="subset construction"):
        scan("%token t /[ab]*a[ab]{30}/\nS -> t", text)
