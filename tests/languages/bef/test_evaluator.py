import subprocess
import sys

import pytest
from support.bef import parsed, printed

from workbench.languages.bef.evaluator import Attributes, Evaluator
from workbench.source.diagnostics import ProgramError
from workbench.source.text import typed_source


@pytest.mark.parametrize(
    ("program", "lines"),
    [
        ("x=1;y=2;?x+y;", "3"),
        ("x=0;?x;x=2;x=x*x;?x;", "0 4"),
        ("y=x;x=2;?y;", "x"),
        ("?-2^2;?10-3-2;?8/4/2;?3--2;?0^0;?-2^3;", "4 5 1 5 1 -8"),
        ("?1/3;?1234567;?0.00001234;?-0;?0*-1;", "0.333333 1.23457e+06 1.234e-05 0 0"),
        ("?log(2,8);?log(8);?lg(1000);?ln(E);?log(10,1000)-3;", "3 3 3 1 0"),
        ("?sin(PI);?cos((PI/2));?tg(-PI);?ctg((3*PI/2));?sin((1000001*PI));", "0 0 0 0 0"),
        ("?sin(0.0000000001);?tg((10^-20));?ctg((10^-20));", "1e-10 1e-20 1e+20"),
        ("?sin((PI+0.00000001));?sin((10^22));", "-1e-08 -0.852201"),
    ],
)
def test_values(program, lines):
    assert printed(program) == lines.split()


def test_extended_values():
    program = "?-2^2;?2^3^2;?2^-1;?--1;?1.50+.5+007+1.;?arcsin(1);?arccos(1);?arcctg(-1);"
    assert printed(program, extended=True) == [
        "-4",
        "512",
        "0.5",
        "1",
        "10",
        "1.5708",
        "0",
        "2.35619",
    ]


@pytest.mark.parametrize(
    ("expression", "column", "message"),
    [
        ("1/0", 3, "division by zero"),
        ("0^-1", 3, "division by zero"),
        ("1+ln(0)", 4, "positive argument"),
        ("log(1,8)", 2, "base"),
        ("log(2,-8)", 2, "positive argument"),
        ("(-8)^0.5", 6, "no real value"),
        ("10^400", 4, "overflow"),
        ("10^308*10", 8, "overflow"),
        ("9" * 400, 2, "overflow"),
        ("tg(PI/2)", 2, "undefined"),
        ("ctg(0)", 2, "undefined"),
        ("arcsin(1.0000001)", 2, "not 1.0000001"),
    ],
)
def test_errors_have_a_place(expression, column, message):
    with pytest.raises(ProgramError, match=f":2:{column}: .*{message}"):
        printed(f"?1;\n?{expression};", extended=True)


def test_deep_nesting():
    assert printed(f"?{'-(' * 10_000}1{')' * 10_000};") == ["1"]


def test_attributes_follow_the_statements_run_so_far():
    text = "x=2;u=x*y;?x+1;"
    first, second, third = parsed(text).statements
    evaluator = Evaluator(typed_source(text))
    assert evaluator.attributes(third.value) == Attributes(None, "x+1")
    assert [evaluator.execute(statement) for statement in (first, second, third)] == [
        None,
        None,
        "3",
    ]
    assert evaluator.attributes(third.value) == Attributes(3.0, "3")
    assert evaluator.attributes(second.target) == Attributes(None, "2*y")


def test_numbers_alone_do_not_load_the_formula_modules():
    script = """
import sys
from workbench.languages.bef.evaluator import Evaluator
from workbench.languages.bef.nodes import Number, Variable
from workbench.source.text import typed_source
for node in Number("1", 0), Variable("x", 0):
    Evaluator(typed_source("")).attributes(node)
    print(any("bef.formulas" in name for name in sys.modules))
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout.split() == ["False", "True"]
