"""Every fuzz target on its seeds, and the inputs that once showed a fault."""

import re

import pytest
from fuzz.seeds import seeds_of
from fuzz.targets import TARGETS, attempt, time_limit

from workbench.grammar.loading import grammar_from_text
from workbench.grammar.writer import write_grammar

BOUNDS = re.compile("is not allowed|cannot read lists.cherry|limit of 200 states")
"""What the targets themselves forbid."""
HANG_SECONDS = 10
STATE = "I0:\nE -> .E+T\n"
HANGS = {
    "dashes after a state": STATE + "I0 " + "-" * 4000 + "x",
    "blanks after a state": STATE + "I0 " + " " * 4000 + "x",
    "symbols run together": "".join(f"FIRST({head}) = {{{'(' * 19_000}x}}\n" for head in "ETF"),
}


@pytest.mark.parametrize("target", TARGETS)
def test_a_target_takes_its_seeds(target):
    reports = [attempt(target, seed) for seed in seeds_of(target)]
    assert "" in reports
    assert [report for report in reports if report and not BOUNDS.search(report)] == []


@pytest.mark.parametrize("name", HANGS)
def test_a_long_run_in_an_answer_is_marked(name):
    with time_limit(HANG_SECONDS):
        assert attempt("answer", HANGS[name].encode()) == ""


@pytest.mark.parametrize(
    ("target", "program", "refusal"),
    [
        ("cmm", 'system("");', "`system` is not allowed"),
        ("cherry", 'RUN("other.cherry")', "cannot read other.cherry"),
    ],
)
def test_a_fuzzed_program_is_confined(target, program, refusal):
    assert refusal in attempt(target, program.encode())


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("id makes= E", ["id_makes → E"]),
        ('my s = "a", my t ;\nmy t = "b" ;', ["my_s → a my_t", "my_t → b"]),
        ('my s = "a", my_s ;\nmy_s = "b" ;', ["my_s' → a my_s", "my_s → b"]),
    ],
)
def test_a_name_of_several_words_is_written_as_one(text, rules):
    copy = grammar_from_text(write_grammar(grammar_from_text(text)))
    assert [str(production) for production in copy.productions] == rules
