import math
import random
import re

import pytest
from support.bef import printed, random_expression, value_of

from workbench.source.diagnostics import ProgramError

SIMPLIFIED = """
x-x 0 | x/x 1 | 2*x+3*x 5*x | x*y+y*x 2*x*y | x*x x^2 | (a+b)-a b | 2*(a+b)-a a+2*b
x/2 x/2 | x/3*3 x | x/49*49 x | 0-x -x | x^0 1 | 1^x 1 | x^1/1 x | 0/x 0 | -(-x) x
x+1+2 x+3 | 1+x+2 3+x | x--2 x+2 | x*1+0*y+0 x | 2*x*3 6*x | 0.1*x+0.2*x-0.3*x 0
(a+b)*2 2*(a+b) | c-(a+b) c-a-b | c/(a*b) c/a/b | -(a+b)*c -(a+b)*c | (x+1)/3 (x+1)/3
2*(a+b)-a+3*(c+d+e) a+2*b+3*(c+d+e) | 3*(a+b+c)+a+b+c 4*(a+b+c) | 2*(x+1)+3 2*x+5
3*(x+1)*y/3 (x+1)*y | (a+b)/(b+a) 1 | 2*(3*(a+b)+c)-6*a 6*b+2*c | x/3+x/3 2*x/3
x/0.3 x/0.3 | x+1/3 x+0.333333 | 1/(2*x) 0.5/x | 1/(1/x) x | x*x*y/x^3 y/x | x*PI 3.14159*x
10^7*x 10000000*x | 10^23+x 100000000000000000000000+x | 2^64+x 18446744073709551616+x
x+PI/10^9 x+0.00000000314159 | x+1234567.5 x+1234570 | x+0.9999999 x+1 | x*1.0000001 x
x+1000000000000001-1000000000000000 x+1
-2^x (-2)^x | x^-y x^(-y) | x^-2 1/x^2 | -a^2 a^2 | -a^3 -(a^3) | 0-a^2 -(a^2) | -a^0.5 (-a)^0.5
(x^2)^0.5 (x^2)^0.5 | (x^0.5)^2 x | (x^2)^3 x^6 | (2*x)^2 4*x^2 | (a*b*c)^2 (a*b*c)^2
(2*x)^2000 (2*x)^2000 | y*(2*x)^0.5*(2*x)^0.5 2*y*x | (x^y)^z (x^y)^z
0-sin(x) -(sin(x)) | sin(x)*-y -y*sin(x) | sin(x)*sin(x) (sin(x))^2 | sin(-x) sin(-x)
sin((x+1))-sin((1+x)) 0 | sin((0-x^2)) sin(-(x^2)) | cos((x-x)) 1 | sin((sin(x))) sin((sin(x)))
log(x,x) 1 | log(x,1) 0 | log(2,x) log(x) | log(10,x) lg(x) | log(3,(x*y)) log(3,(x*y))
"""
EXTENDED = """
sin(x+1) sin(x+1) | sin(cos(x))^2 sin(cos(x))^2 | 0-sin(x) -sin(x) | -x^2 -(x^2)
(-x)^y (-x)^y | x^y^z x^y^z | (x^y)^z (x^y)^z | 2^-x 2^(-x) | arctg(1.50*x) arctg(1.5*x)
"""


def pairs(table):
    return [entry.split() for entry in re.split(r"[|\n]", table.strip())]


@pytest.mark.parametrize(("expression", "formula"), pairs(SIMPLIFIED))
def test_simplified_form(expression, formula):
    assert printed(f"?{expression};") == [formula]


@pytest.mark.parametrize(("expression", "formula"), pairs(EXTENDED))
def test_simplified_form_in_the_extended_grammar(expression, formula):
    assert printed(f"?{expression};", extended=True) == [formula]


def test_each_formula_keeps_its_own_order():
    assert printed("?a+b;?b+a;?x*y;?y*x;") == ["a+b", "b+a", "x*y", "y*x"]


def test_a_formula_that_cancels_is_a_value():
    assert printed("u=x-x+10^7;?u;?1/3+x-x;") == ["1e+07", "0.333333"]


@pytest.mark.parametrize(
    ("program", "column", "message"),
    [
        ("?x/0;", 3, "division by zero"),
        ("?1/(x-x);", 3, "division by zero"),
        ("?0/(x*y-y*x);", 3, "division by zero"),
        ("?y/(2*(a+b)-2*a-2*b);", 3, "division by zero"),
        ("?(x-x)^-1;", 7, "division by zero"),
        ("?ln((0*x));", 2, "positive argument"),
        ("?log(1,x);", 2, "base"),
        ("?log(x,-1);", 2, "positive argument"),
        ("y=x*10^200*10^200;", 2, "overflow"),
    ],
)
def test_known_faults_are_errors_in_formulas_too(program, column, message):
    with pytest.raises(ProgramError, match=f"1:{column}: .*{message}"):
        printed(program)


def test_a_formula_that_keeps_doubling_is_refused():
    with pytest.raises(ProgramError, match=r":2[0-5]:\d+: .*5,000,000 characters"):
        printed("x=x*x+x;\n" * 100)


def test_deep_formulas():
    depth = 3000
    nested = "sin((" * depth + "x+1" + "))" * depth
    assert printed(f"?{nested};?{nested}-{nested};") == [nested, "0"]


def test_long_sums_in_any_grouping():
    names = [f"v{i}" for i in range(3000)]
    whole = "+".join(names)
    assert printed(f"?{whole};") == [whole]
    assert printed(f"?{'+('.join(names)}{')' * (len(names) - 1)};") == [whole]
    assert printed("s=0;" + "".join(f"s=s+{name};" for name in names) + "?s;") == [whole]


def test_a_long_sum_added_to_itself_does_not_double_the_work():
    whole = "+".join(f"v{i}" for i in range(60))
    assert printed(f"s={whole};{'s=s+s;' * 50}?s;") == [f"{2**50}*({whole})"]


@pytest.mark.parametrize("extended", [False, True])
def test_a_printed_formula_reads_back_with_the_same_value(extended):
    generator = random.Random(1)
    compared = 0
    for _ in range(600):
        expression = random_expression(generator, extended)
        given = {name: generator.uniform(-2, 3) for name in "xyz"}
        try:
            expected = value_of(expression, given, extended)
        except ProgramError:
            continue
        [formula] = printed(f"?{expression};", extended)
        # Six digits are a rounding that an ill-conditioned formula can magnify at will.
        if not re.search(r"[\d.]{6}|e[+-]", formula):
            found = value_of(formula, given, extended)
            assert math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-9), (expression, formula)
            compared += 1
    assert compared > 200
