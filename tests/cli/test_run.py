import pytest

HELLO = {
    "bef": "?6*7;",
    "cmm": "print(6*7);",
    "cherry": "PRINT(6*7)",
    "numb": "6*7;",
    "qwq": "print(6*7);",
}


@pytest.mark.parametrize("language", HELLO)
def test_the_extension_tells_the_language(workbench, folder, language):
    (folder / f"p.{language}").write_text(HELLO[language])
    result = workbench("run", f"p.{language}")
    assert (result.status, result.out.strip(), result.err) == (0, "42", "")
    assert "└── " in workbench("run", f"p.{language}", "--ast").out


def test_an_unknown_extension_lists_the_known(workbench, folder):
    (folder / "p.c").write_text("")
    result = workbench("run", "p.c")
    assert result.status == 2
    assert ".cherry" in result.err
    assert workbench("run", "p.c", "--lang", "cmm") == (0, "", "")


def test_arguments_reach_the_program(workbench, folder):
    (folder / "p.cmm").write_text("int main(string a) { print(a); return 3; }")
    assert workbench("run", "p.cmm", "-x", "--help") == (3, "[-x, --help] ", "")
    assert workbench("run", "p.cmm", "--", "--ast").out == "[--ast] "


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        ("bef", ["x =", "6;", "?1/0;", "?)", "?x*7;"]),
        ("cmm", ["int f() {", "", "return 6; }", "1/0;", ")", "print(f()*7);"]),
        ("cherry", ["FUN f()", "RETURN 6", "END", "1/0", ")", "PRINT(f()*7)"]),
        ("numb", ["let f = fn() {", "6; };", "1/0;", ")", "f()*7;"]),
        ("qwq", ["def f() -> int {", "return 6; }", "print(1/0);", ")", "print(f()*7);"]),
    ],
)
def test_the_repl_joins_lines_and_survives_errors(workbench, language, lines):
    result = workbench("run", "--lang", language, stdin="\n".join(lines))
    assert (result.status, result.out.split()[-1]) == (0, "42")
    assert result.err.count("error:") == 2
