import pytest
from support.programs import Recorder, Run, run_program

from workbench.languages.cherry.language import LANGUAGE
from workbench.languages.language import execute
from workbench.languages.outlines import typed_outline
from workbench.languages.runtime import Failure
from workbench.source.text import typed_source

VALUES = {
    "[2 ^ 3 ^ 2, -2 ^ 2, 2 ^ -1 * 4, --3, +-3, 007]": "[512,-4,2.0,3,-3,7]",
    "[3 > 2 > 1, 1 == 2 < 1, NOT 1 == 2, 1 OR 0 AND 0, NOT 0 AND 5]": "[0,1,1,0,5]",
    "[20 / 10, 7 / 2, 5.0 / 2.5, -17 % 5, 5.5 % -2, 0 ^ 0]": "[2,3.5,2.0,3,-0.5,1]",
    "[0.1 + 0.2, 10.0 ^ 20, 10 ^ -5, -0.0]": "[0.30000000000000004,1e+20,1e-05,-0.0]",
    "[10 ^ 400 / 10 ^ 399, 1 ^ 10 ^ 30, 0 ^ 10 ^ 30, (-8) ^ 2.0]": "[10,1,0,64.0]",
    '["ab" * 2, "ab" * -10 ^ 30, "" * 10 ^ 30, "a" + "b"]': '["abab","","","ab"]',
    "[[1] + [2], [1] * [2], [1, 2, 3] - -1, [4, 5] / -2]": "[[1,[2]],[1,2],[1,2],4]",
    '[1 == 1.0, [1, [2]] == [1.0, [2]], "1" == 1, [] != 0, [[1]] == [1]]': "[1,1,0,1,0]",
    "[PRINT == PRINT, (FUN () -> 1) == (FUN () -> 1)]": "[1,0]",
    '["" AND x, 0.0 AND x, [] OR "", [0] OR x, NOT "", NOT LEN]': '[0,0,"",[0],1,0]',
    r'"\q\\n\"\t;#' + '\n"': 'q\\n"\t;#\n',
    "[TRUE, True, FALSE, False, NULL, MATH_PI]": "[1,1,0,0,0,3.141592653589793]",
    "[FUN f() -> 1, FUN () -> 1]": "[<function f>,<function <anonymous>>]",
    "[IS_NUM, CLS]": "[<built-in function is_number>,<built-in function clear>]",
    '[IS_NUM(1.5), IS_STR(1), IS_LIST(""), IS_FUN(LEN), CLEAR()]': "[1,0,0,1,0]",
    "[VAR a = VAR b = 2, a + b]": "[2,4]",
    "[VAR a = 1, a + (VAR a = 5) * a, IF 0.0 THEN 1 ELSE 2]": "[1,26,2]",
    "1 + IF 1 THEN 2 ELSE 3 + 4": "3",
    "[IF 0 THEN 1, IF 1 THEN; 5; END, IF 0 THEN; 5; ELSE 6]": "[0,0,6]",
    "IF 1 THEN; 5 END + 2": "2",
    "[FOR i = 0 TO 1 STEP 0.5 THEN i, FOR VAR i = 3 TO 0 STEP -2 THEN i, i]": "[[0,0.5],[3,1],1]",
    "FOR i = 0 TO 9 THEN IF i == 1 THEN CONTINUE ELIF i == 3 THEN BREAK ELSE i": "[0,2]",
    "FOR i = 0 TO 3 THEN VAR i = i * 10": "[0,10,20]",
    "FOR i = 0 TO 3 THEN 1 + (IF i == 1 THEN CONTINUE ELSE i)": "[1,3]",
    "FOR i = 0 TO 3 THEN WHILE IF i THEN BREAK THEN 1": "[[]]",
    "[WHILE 0 THEN 1, WHILE 0 THEN; 1; END, FOR i = 0 TO 1 STEP 0 THEN BREAK]": "[[],0,[]]",
    "FUN (x); RETURN x END(4)": "4",
}
PROGRAMS = {
    "": "",
    "# only a comment": "",
    "IF 0 THEN\n IF 1 THEN PRINT(1)\nELSE PRINT(2)": "2",
    "IF 1 THEN\n IF 0 THEN PRINT(1) ELSE PRINT(2)\nEND": "2",
    "IF 0 THEN\n IF 0 THEN 1 ELSE 2 ELSE PRINT(3)": "3",
    "IF 0 THEN 1 ELIF 1 THEN\n PRINT(2) ELIF 1 THEN 3 ELSE\n\n 4\n\nEND": "2",
    "IF 0 THEN\n 1\nELSE IF 1 THEN\n PRINT(2)\nEND": "2",
    "IF 0 THEN IF 1 THEN\n 1\nEND ELSE PRINT(2)": "2",
    "IF 0 THEN WHILE 1 THEN 1 ELSE PRINT(2)": "2",
    "VAR and = 1; VAR end = 2; PRINT(and + end)": "3",
    "PRINT(1); IF 1 THEN RETURN PRINT(2); PRINT(3)": "1 2",
    "VAR g = 1; FUN f() -> VAR g = g + 1; PRINT([f(), f(), g])": "[2,2,1]",
    "FUN f(); VAR g = FUN () -> x; VAR x = 5; RETURN g; END; PRINT((f())())": "5",
    "FUN a(x) -> FUN (y) -> FUN () -> VAR x = x + y; PRINT(((a(1))(2))())": "3",
    "VAR i = 7; FUN f() -> FOR i = 0 TO 2 THEN i; PRINT([f(), i])": "[[0,1],7]",
    "FUN f(); 5; END; FUN g(); RETURN; END; PRINT([f(), g()])": "[0,0]",
    "FUN f(x); IF x THEN RETURN 1; PRINT(2); IF x THEN 3; END; PRINT(f(0)); PRINT(f(1))": "2 0 1",
    "FUN f() -> FOR i = 0 TO 9 THEN IF i == 2 THEN RETURN -i; PRINT(f())": "-2",
    "FUN f(); PRINT(IF 1 THEN RETURN 4); END; PRINT(f())": "4",
    "VAR a = [1]; VAR b = a; a + 2; a - 0; EXTEND(b, a); PRINT(POP(a, -1)); PRINT(a)": "1 [1]",
    "VAR a = [1]; APPEND(a, a); PRINT(a); PRINT(a == [1, a])": "[1,[...]] 1",
    "VAR a = [1, []]; PRINT([a, a, [a]])": "[[1,[]],[1,[]],[[1,[]]]]",
}
# Each has the place of its error, and some words from the report.
ERRORS = [
    ("A = 1", "1:3", "defined with VAR"),
    ("IF a = 1 THEN 2", "1:6", "write `==`"),
    ("VAR 12AB", "1:5", "starts with a letter"),
    ("VAR TO = 1", "1:5", "is a keyword"),
    ("VAR a = 1 + \n2", "1:13", "must follow `+`"),
    ("[1\n]", "1:3", "must be closed"),
    ("IF 1 THEN 2\nELIF 3 THEN 4\nELSE 5 END", "2:1", "ELIF condition THEN\n"),
    ("IF 1 THEN 2 END", "1:13", "takes no END"),
    ("IF 1 THEN\n 2\nELSE 3\nEND", "4:1", "takes no END"),
    ("IF 1 THEN\nEND", "2:1", "at least one statement"),
    ("IF 1 THEN\n 2\nEND IF", "3:5", "END alone"),
    ("\nFUN f()\n WHILE 1 THEN\n  1\n END\n IF 1 THEN 2", "6:13", "FUN on line 2 has no END"),
    ("IF 1 THEN\n 1\nend", "3:4", "write `END`"),
    ("IF 1 THEN\n 1\nELSE\n 2\nELSE 3", "5:1", "has had its ELSE"),
    ("if x THEN 1", "1:4", "write `IF`"),
    ("1 and 2", "1:3", "write `AND`"),
    ("f(1)(2)", "1:5", "(f(1))(2)"),
    ("a[0]", "1:2", "list / index"),
    ("PRINT 1", "1:7", "go in brackets"),
    ("1 + NOT 2", "1:5", "brackets round the NOT"),
    ("1e5", "1:2", "exponent"),
    ("1.", "1:1", "both sides"),
    ("1 + .5", "1:5", "both sides"),
    ('1\n"a\nb', "2:1", "never closed"),
    ("PRINT(1); BREAK", "1:11", "outside a loop"),
    ("WHILE 1 THEN FUN () -> IF 1 THEN CONTINUE", "1:34", "same function"),
    ("print(1)", "1:1", "Did you mean `PRINT`?"),
    ("FUN f() -> x\nFUN g(x) -> f()\ng(1)", "1:12", "in f, called at p:2:13"),
    ("FUN f(a) -> a\nf()", "2:1", "takes 1 argument, not 0"),
    ("\n3(1)", "2:2", "this is an integer"),
    ('\nLEN("a")', "2:1", "needs a list, not a string"),
    ("POP([], 0)", "1:1", "out of range"),
    ("EXTEND([], 1)", "1:1", "needs a list"),
    ("INPUT()", "1:1", "no more input"),
    ("[1] / 0.0", "1:5", "must be an integer"),
    ("[1] - 1", "1:5", "out of range"),
    ('2 * "a"', "1:3", "an integer and a string"),
    ('"a" < "b"', "1:5", "two numbers"),
    ('-"a"', "1:1", "needs a number"),
    ("1 % 0.0", "1:3", "by zero"),
    ("0 ^ -1", "1:3", "by zero"),
    ("(-8) ^ 0.5", "1:6", "no real value"),
    ("10.0 ^ 400", "1:6", "too large"),
    ("10 ^ 400 + 0.5", "1:10", "too large"),
    ("9 ^ 9 ^ 9", "1:3", "limit"),
    ('"a" * 10 ^ 12', "1:5", "limit"),
    ("VAR a = [1]; FOR i = 0 TO 99 THEN VAR a = [a, a]\nPRINT(a)", "2:1", "limit"),
    ('FOR i = 0 TO "a" THEN 1', "1:14", "end of a FOR"),
]


@pytest.mark.parametrize("expression", VALUES)
def test_value(expression):
    assert run_program("cherry", f"PRINT({expression})") == Run(VALUES[expression] + "\n")


@pytest.mark.parametrize("program", PROGRAMS)
def test_program(program):
    run = run_program("cherry", program)
    assert (run.out.split(), run.error) == (PROGRAMS[program].split(), "")


@pytest.mark.parametrize(("program", "place", "words"), ERRORS)
def test_error(program, place, words):
    run = run_program("cherry", program)
    assert (run.out, run.status) == ("", 1)
    assert run.error.startswith(f"p:{place}: ")
    assert words in run.error


def test_input_is_a_float_only_with_digits_on_both_sides():
    run = run_program("cherry", "PRINT(FOR i = 0 TO 5 THEN INPUT())", "-1.50\n12\n1.\n 2.5\n\n")
    assert run.out == '[-1.5,"12","1."," 2.5",""]\n'


def test_input_int_asks_again():
    run = run_program("cherry", "PRINT(INPUT_INT())", "1_0\n 2.5\n +7 \n")
    again = "must be an integer. Try again!"
    assert run.out == f"'1_0' {again}\n' 2.5' {again}\n7\n"


def test_repl_shows_values_and_survives_errors():
    host = Recorder(is_interactive=True)
    interpreter = LANGUAGE.interpreter(host)

    def enter(text):
        source = typed_source(text)
        execute(interpreter, LANGUAGE.parse(source), source)

    enter("FUN f(x) -> 6 / x")
    with pytest.raises(Failure):
        enter("VAR a = 2; f(0)")
    for entry in ("f(a)", '"s"', "FOR i = 0 TO 2 THEN PRINT(i)", "FOR i = 0 TO 2 THEN i"):
        enter(entry)
    assert host.output == '3\n"s"\n0\n1\n[0,1]\n'


def test_ast_outline():
    (function,) = typed_outline(LANGUAGE.parse(typed_source("FUN f(a, b) -> -a"))).children
    assert [function.label, function.children[0].label] == ["FUN f(a, b)", "-"]
