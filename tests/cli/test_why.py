import json

import pytest


def test_first_and_follow_are_both_answered(workbench):
    status, out, _ = workbench("sets", "bef", "--why", "expr", "-")
    assert status == 0
    assert "`-` is in FIRST(<expr>)" in out and "`-` is in FOLLOW(<expr>)" in out


@pytest.mark.parametrize("empty", ["ε", "eps", ""])
def test_the_empty_string(workbench, empty):
    status, out, _ = workbench("sets", "expr-ll", "--why", "E’", empty, "--format", "json")
    answer = json.loads(out)
    assert (status, answer["first"]["holds"], answer["follow"]["holds"]) == (0, True, False)
    assert answer["first"]["because"][0]["production"] == 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("sets bef --why exprr +", "Did you mean `<expr>`?"),
        ("sets expr --why E T", "`T` is not a terminal"),
        ("table expr --why 99 +", "from 0 to 11"),
        ("table expr --why 0 idd", "Did you mean `id`?"),
        ("table expr-ll --why 0 id", "-m lalr1"),
    ],
)
def test_an_unknown_name_is_refused_with_help(workbench, arguments, words):
    status, out, err = workbench(*arguments.split())
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("form", ["text", "json", "csv", "md", "html"])
def test_a_cell_says_where_slr_would_reduce(workbench, form):
    arguments = ["table", "lalr-not-slr", "-m", "lalr1", "--why", "I2", "=", "--format", form]
    status, out, _ = workbench(*arguments)
    assert status == 0 and "SLR(1) would reduce here" in out
