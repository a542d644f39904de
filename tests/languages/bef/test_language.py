import random

import pytest
from support.bef import parsed, random_expression

from workbench.languages.bef.language import EXTENDED, LANGUAGE
from workbench.languages.bef.nodes import Assign, Binary, Call, Number, Unary, Variable
from workbench.languages.host import Host
from workbench.source.diagnostics import ParseError, ProgramError
from workbench.source.text import typed_source


def report(text, extended=False):
    with pytest.raises(ParseError) as caught:
        parsed(text, extended)
    return str(caught.value)


def outcome(text, extended, top_down):
    try:
        return parsed(text, extended, top_down)
    except ParseError as error:
        return error.diagnostic.place.offset


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize("top_down", [False, True])
def test_every_grammar_builds_the_same_tree(extended, top_down):
    [statement] = parsed("y=1-(2)-log(3,-x);", extended, top_down).statements
    difference = Binary("-", Number("1", 2), Number("2", 5), 3)
    call = Call("log", (Number("3", 12), Unary("-", Variable("x", 15), 14)), 8)
    assert statement == Assign(Variable("y", 0), Binary("-", difference, call, 7), 1)


@pytest.mark.parametrize("extended", [False, True])
def test_ll_and_lr_agree_on_random_programs(extended):
    generator = random.Random(2)
    refused = 0
    for _ in range(400):
        text = "".join(
            f"{generator.choice(['?', 'x='])}{random_expression(generator, extended, 2)};"
            for _ in range(generator.randint(1, 3))
        )
        if generator.random() < 0.5:
            cut = generator.randrange(len(text))
            text = text[:cut] + generator.choice(["", *"+-^(),;?=E1"]) + text[cut + 1 :]
        bottom_up = outcome(text, extended, top_down=False)
        assert bottom_up == outcome(text, extended, top_down=True), text
        refused += isinstance(bottom_up, int)
    assert 50 < refused < 250


@pytest.mark.parametrize(
    ("number", "legal"),
    [("1.50", "1.5"), ("10.0", "10"), ("007", "7"), ("1.", "1"), (".5", "0.5"), ("00.00", "0")],
)
def test_a_misspelt_number_shows_its_legal_spelling(number, legal):
    message = report(f"?{number};")
    assert ":1:2: " in message
    assert f"Write `{legal}`." in message


@pytest.mark.parametrize("extended", [False, True])
def test_a_long_name(extended):
    assert "This name has 33 characters" in report(f"{'a' * 33}=1;", extended)


@pytest.mark.parametrize("text", ["?sin(x+1);", "?sin(x)^2;", "?2^3^2;", "?1.50;", "?arctg(1);"])
def test_the_flag_is_named_when_it_helps(text):
    assert "--extended accepts it" in report(text)


@pytest.mark.parametrize("text", ["?x+;", "?sin(x+1)", "?2$3;"])
def test_the_flag_is_not_named_when_it_does_not_help(text):
    assert "--extended" not in report(text)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("PI=3;", "`PI` is built in"),
        ("?tan(1);", "Write `tg(x)`"),
        ("?Sin (1);", "Write `sin(x)`"),
        ("?a(b+c);", "To multiply"),
        ("?2x;", "To multiply"),
        ("?1.5e-3;", "Write `*10^-3`"),
        ("?1.2.3;", "only once"),
    ],
)
def test_common_slips(text, hint):
    assert hint in report(text)


def test_lines_printed_before_an_error_stay(capsys):
    with pytest.raises(ProgramError, match=":2:3: "):
        LANGUAGE.run(typed_source("?1;\n?1/0;\n?2;"), Host())
    assert capsys.readouterr().out == "1\n"


def test_variables_outlive_one_run(capsys):
    interpreter = EXTENDED.interpreter(Host())
    for source in map(typed_source, ["u=x+1;", "?sin(u);"]):
        assert interpreter.run(EXTENDED.parse(source), source) == 0
    assert capsys.readouterr().out == "sin(x+1)\n"
