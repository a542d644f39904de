import pytest
from support.programs import run_program

NEST = """
let wrap = fn(x, n) { if (n == 0) { x; } else { wrap(WRAPPED, n - 1); } };
let deep = fn(n) { if (n == 0) { 1; } else { wrap(deep(n - 1), 1000); } };
"""


def last_line(program):
    run = run_program("numb", program)
    assert run.error == ""
    return run.out.splitlines()[-1]


def test_ten_thousand_nested_calls():
    assert (
        last_line("let f = fn(n) { if (n == 0) { return 0; } n + f(n - 1); }; f(10000);")
        == "50005000"
    )


@pytest.mark.parametrize("names", ["", "a", "a, b", "a, b, c"])
def test_endless_recursion_is_an_error(names):
    program = (
        f"let a = 1; let b = 2; let c = 3;\nlet f = fn({names}) {{ [f({names})]; }};\nf({names});"
    )
    error = run_program("numb", program).error
    assert error.startswith("p:2:")
    assert "nested too deeply" in error


def test_long_and_deep_programs():
    assert last_line("+".join(["1"] * 20000) + ";") == "20000"
    assert last_line("len(" + "[(" * 5000 + "1" + ")]" * 5000 + ");") == "1"
    assert last_line("if (true) {" * 5000 + "return 1; 2;" + "}" * 5000) == "1"
    assert last_line("fn(x) {" + "fn() {" * 5000 + "x;" + "}();" * 5000 + "}(1);") == "1"


def test_deep_lists_are_printed_and_compared():
    program = NEST.replace("WRAPPED", "[x]") + "[deep(100) == deep(100), deep(100)];"
    assert last_line(program) == "[ true, " + "[ " * 100_000 + "1" + "]" * 100_001


@pytest.mark.parametrize("wrapped", ['{"k": x}', "[x, x]"])
def test_a_value_too_large_to_print_can_still_be_compared(wrapped):
    run = run_program(
        "numb", NEST.replace("WRAPPED", wrapped) + "deep(100) == deep(100);\ndeep(100);"
    )
    assert run.out.endswith("true\n")
    assert run.error.startswith("p:5:5: error: the result is larger than the limit")


@pytest.mark.parametrize(("start", "operator"), [('"ab"', "+"), ("2", "*")])
def test_runaway_growth_is_refused(start, operator):
    error = run_program("numb", f"let f = fn(x) {{ f(x {operator} x); }}; f({start});").error
    assert error.startswith("p:1:21: ")
    assert "larger than the limit" in error
