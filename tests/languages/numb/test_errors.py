import pytest
from support.programs import random_programs, run_program

from workbench.grammar.loading import load_bundled


@pytest.mark.parametrize(
    ("program", "column", "words"),
    [
        ('"abc', 1, "string is never closed"),
        ("1 /*/ 2;", 3, "comment is never closed"),
        ("5 % 2;", 3, "remainder"),
        ("!true;", 1, "`~`"),
        ("true & true;", 6, "`&&`"),
        (".5;", 1, "digit before"),
        ("1e5;", 2, "no exponent"),
        ("let 名 = 1;", 5, "名"),
        (";", 1, "unexpected `;`"),
        ("x = 1;", 3, "no assignment"),
        ("let a = let b = 1;", 9, "unexpected `let`"),
        ("fn() { 1 };", 10, "`;` missing"),
        ("fn f() {};", 4, "let f = fn"),
        ("{a: 1};", 2, "double quotes"),
        ("[,];", 2, "unexpected `,`"),
        ("if (true) {} else if (true) {}", 19, "no `else if`"),
        ("1 + if (true) {};", 5, "cannot be an operand"),
        ("while (true) {}", 14, "no loops"),
        ('"a\\"b;', 5, "no escapes"),
    ],
)
def test_nothing_runs_after_a_lexical_or_syntax_error(program, column, words):
    out, status, error = run_program("numb", f"0;\n{program}")
    assert (out, status) == ("", 1)
    assert error.startswith(f"p:2:{column}: ")
    assert words in error


@pytest.mark.parametrize(
    ("program", "column", "words"),
    [
        ("1 + true;", 3, "an integer and a boolean"),
        ('"a" < "b";', 5, "two numbers"),
        ('"a" * 2;', 5, "a string and an integer"),
        ("[1] + 1;", 5, "in brackets"),
        ("1 && 1;", 3, "two booleans"),
        ("false && 1 / 0 == 1;", 12, "division by zero"),
        ("true || nothing;", 9, "unknown name `nothing`"),
        ("1.5 / 0;", 5, "division by zero"),
        (f"1. + 1{'0' * 400};", 4, "too large"),
        ("-true;", 1, "`-` to a boolean"),
        ("~[];", 1, "`~` to a list"),
        ("[1][1];", 4, "index 1 is outside"),
        ("[1][-1];", 4, "index -1 is outside"),
        ("[1][false];", 4, "not a boolean"),
        ("[1][0.];", 4, "not a float"),
        ("{}[1];", 3, "must be a string"),
        ('"a"[0];', 4, "cannot index a string"),
        ("1();", 2, "cannot call an integer"),
        ("len(1, 2);", 4, "`len` takes 1 argument, but is given 2"),
        ("fn(a, b) {}(1);", 12, "takes 2 arguments"),
        ("1(missing);", 3, "unknown name"),
        ("lenn;", 1, "Did you mean `len`?"),
        ("fn() { a; let a = 1; }();", 8, "has not run"),
        ("fn() { 1 / 0; }();", 10, "in a function, called at p:2:16"),
    ],
)
def test_a_failure_keeps_earlier_output(program, column, words):
    out, status, error = run_program("numb", f"0;\n{program} 1;")
    assert (out, status) == ("0\n", 1)
    assert error.startswith(f"p:2:{column}: ")
    assert words in error


SPELLINGS = {
    "IDEN": ["a", "f", "len", "type"],
    "NUMBER": ["0", "1", "7"],
    "FLOAT": ["0.", "2.5"],
    "STRING": ['""', '"k"'],
}


def test_generated_programs_end_in_a_result_or_a_located_error(count=400):
    rules = load_bundled("numb").token_rules
    spellings = {rule.name: [rule.pattern] for rule in rules} | SPELLINGS
    statuses = set()
    for program in random_programs("numb", spellings, count):
        run = run_program("numb", f"let a = [1]; let f = fn(a) {{ a; }}; {program}")
        assert run.out.startswith("[ 1]\n"), program
        assert run.status == 0 or run.error.startswith("p:1:"), program
        statuses.add(run.status)
    assert statuses == {0, 1}
