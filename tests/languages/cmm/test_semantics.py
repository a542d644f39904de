"""The rules of docs/cmm.md, each with a program that shows it."""

from itertools import product

import pytest
from support.programs import run_program

VALUES = {
    "017, 0x1f, 0X7FFFFFFF, 3., 'A', '\\''": "17 31 2147483647 3.000000 65 39",
    "0" * 5000 + "7": "7",
    '"a\\qb", "\\\\n", len("\\0你")': "a\\qb \\n 4",
    "2147483647 + 1, 65536 * 65536, -(-2147483647 - 1)": "-2147483648 0 -2147483648",
    "(-2147483647 - 1) / -1, -7 / 2, -7 % 2, 7 % -2": "-2147483648 -3 -1 1",
    "1 << 33, 1 << 31, -8 >> 1, 1 << -1, ~5": "2 -2147483648 -4 -2147483648 -6",
    "1 / 0., -1 / 0., 1 / -0., 0 / 0., 1 % 0., -5.5 % 2": "inf -inf -inf nan nan -1.500000",
    '1 + 2 + "a" + 1 + 2.5 + true': "3a12.500000true",
    '"Z" < "a", false < true, 1 == 1.0, 2 && "x", 0.0 || ""': "true true true true false",
    "1 | 2 ^ 3 & 4, 1 + 2 << 1, 1 < 2 == true, 8 - 2 - 1": "3 6 true 5",
    'toint(" -12x"), toint(-2.9), toint(true), todouble("1e2x")': "-12 -2 1 100.000000",
    "toint(1, 2), pow(2), pow(2, 2, 2), sqrt(4, 1), tobool()": "0 0.000000 0.000000 2.000000 false",
    "sqrt(-1), log(0), log10(-1), exp(999), pow(-8, 0.5)": "nan -inf nan inf nan",
    "pow(0, -1), pow(-10, 999), pow(-10, 998)": "inf -inf inf",
    "typeof(), typeof(print()), typeof('a'), len(5), random(3, 4)": "Nil void int 0 3",
}
PROGRAMS = {
    "int i = 2147483647; print(i = i + 1, i = i - 2);": "-2147483648 2147483646",
    "double d; string s; print(d = d - 1, s = s + 1);": "-1.000000 1",
    "/* a /* b */ c */ print(1); // d": "1",
    "if (1) if (0) print(1); else print(2);": "2",
    "int i; for (;;) { i = i + 1; if (i < 3) continue; break; } print(i);": "3",
    "double d = 1; int a, b; print(d = 2, a = b = 3, (a = 4) = 5, a);": "2.000000 3 5 5",
    "int a[2], i; a[i] = i = 1; print(a, i + (i = 5), strlen(a), !a);": "[1, 0] 6 0 false",
    "int a[2][1]; int r = a[1]; r[0] = 7; print(a, typeof(a));": "[[0], [7]] int",
    "int a[2], b[1]; a[0] = a[1] = b; b[0] = a; print(a);": "[[[...]], [[...]]]",
    "int f() { int a[2]; a; } print(f()[1] = 4);": "4",
    "int x = 1; { print(x); int x = x + 1; print(x); } print(x);": "1 2 1",
    "int x = 9, i; for (; i < 2; i = i + 1) { if (i == 0) int x = 1; print(x); }": "1 9",
    "int x; { while (x == 0) int x = 5; print(x); } print(x);": "5 0",
    "int f(int x) { int x = x + 1; x; } print(f(1));": "2",
    "int len(int x) 7; int len(int x) 8; print(len(1));": "7",
    "void f() { 2.5; ; } int g() { 1; if (false) 2; } print(f(), typeof(g()));": "2.500000 void",
    "int f() { 1; if (true) ; } int g() { for (3; 0;) ; } print(typeof(f()), !g());": "void true",
    "void f() { while (1) { return; } print(1); } print(typeof(f()));": "void",
    "int f() { while (1) return 0; 5; } print(f());": "0",
    "int x = 1; void f() x = 5; { int x; f!(); print(x); } print(x);": "5 1",
    "int x = 1; int f() x; int g() f(); int h() f!(); { int x = 2; print(g!(), h!()); }": "1 2",
    "infix 1 a @ b = a - b; int x; x = 9 @ 2 @ 1 + 1; print(x);": "5",
    "infix 10 a @ b = a * b; infix 1 a @ b = 0; print(1 + 2 @ 3 + 1);": "10",
    "infix 127 a $$ b = a + b; print(-1 $$(3) * 2);": "4",
    'infix a @ b { a = "s"; return a + b; } print(1 @ 2);': "s2",
    "int f(int n) if (n) 1 + f(n - 1); else 0; print(f(10000));": "10000",
    "srand(3); int a = rand(); srand(3); print(a == rand());": "true",
    "if (false) { 1 / 0; break; nothing(); } print(false && 1 / 0);": "false",
}
ERRORS = {
    "print(1); 2147483648;": "1:11: error: this int is larger",
    "print(1); 0x80000000;": "1:11: error: this int is larger",
    'print(1); "abc': "1:11: error: this string is never closed",
    "/* /* */": "1:1: error: this comment is never closed",
    "'ab';": "1:1: error: single quotes",
    "int do;": "1:5: error: `do` is reserved",
    "int i; i++;": "1:9: error: CMM has no ++",
    "int i; i += 1;": "1:10: error: CMM has no compound",
    "1e5;": "1:1: error: a number cannot have an exponent",
    "int a[2] = 5;": "1:10: error: unexpected `=`",
    "int a[2]; (a)[0];": "1:14: error: unexpected `[`",
    "{ int f() 1; }": "1:8: error: unexpected `(`",
    "print(1); 1 @ 2; infix a @ b = 1;": "1:13: error: unknown operator `@`",
    "infix a @ b = a @ b;": "1:17: error: unknown operator `@`",
    "print(1); if (false) 1 @ 2;": "1:24: error: unknown operator `@`",
    "infix 128 a @ b = 1;": "1:7: error: a precedence is from 1 to 127",
    "infix a @ b {} 1 @ 2;": "1:18: error: the operator `@` gave no value",
    "infix a @ b = x; { int x; 1 @ 2; }": "1:15: error: unknown variable `x`",
    "1 % 0;": "1:3: error: division by zero",
    "true + 1;": "1:6: error: `+` cannot be applied to a bool and an int",
    '1 == "1";': "1:3: error: `==` cannot be applied",
    "int a[1]; a == a;": "1:13: error: `==` cannot be applied to an int array",
    "-true;": "1:1: error: `-` needs a number",
    "1 = 2;": "1:3: error: only a variable or an element",
    "int x = 1.5;": "1:5: error: `x` must be an int, not a double",
    "int a[1]; double d = a;": "1:18: error: `d` must be a double, not an int array",
    "int a[1], b[1]; a = b;": "1:19: error: `a` holds an array",
    "int a[1]; a[-1];": "1:12: error: index -1 is out of range",
    "int a[1]; a[false] = print(1);": "1:12: error: an index must be an int",
    "string s; s[0];": "1:12: error: only an array can be indexed",
    "int a[0];": "1:5: error: an array's size",
    "int a[99999][99999];": "1:5: error: the result is larger",
    "while (true) int x;": "1:18: error: `x` is already declared",
    "{ int x; int x; }": "1:14: error: `x` is already declared",
    "int f(int a, int a) 1; f(1, 2);": "1:18: error: `a` is already declared",
    "prnt(1);": "1:1: error: unknown function `prnt`",
    "int f(int a) a; f();": "1:17: error: `f` takes 1 argument, not 0",
    "int f(int a) a; f(true);": "1:17: error: the argument `a` of `f` must be an int",
    "double f() return 1; f();": "1:12: error: the result of `f` must be a double",
    "int f() return; f();": "1:9: error: the result of `f` must be an int, not void",
    "void f() break; while (1) f();": "1:10: error: `break` is outside a loop",
    "return;": "1:1: error: outside a function",
    "int main(int n) 0;": "1:5: error: `main` takes no parameter",
    'toint("x");': "1:1: error: the string `x` does not start with a number",
    "random(0);": "1:1: error: there is no int",
}


def run(text, **options):
    return run_program("cmm", text, is_confined=True, **options)


@pytest.mark.parametrize("arguments", VALUES, ids=lambda text: text[:40])
def test_values(arguments):
    assert run(f"println({arguments});") == (VALUES[arguments] + " \n", 0, "")


@pytest.mark.parametrize("text", PROGRAMS)
def test_programs(text):
    assert run(text) == (PROGRAMS[text] + " ", 0, "")


@pytest.mark.parametrize("text", ERRORS)
def test_errors_have_their_place(text):
    result = run(text)
    assert (result.out, result.status) == ("", 1)
    assert result.error.startswith("p:" + ERRORS[text])


def test_the_int_token_ends_exactly_at_the_limit():
    for number in [2**31 + sign * 10**power - 1 for sign in (-1, 0, 1) for power in range(10)]:
        assert run(f"print({number});").out == (f"{number} " if number < 2**31 else "")


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("int x; void main() x = 3;", 3),
        ("int main() return -1;", 255),
        ('string main() "258 apples";', 2),
        ("int main(string args) if (args) len(args) + 7;", 7),
        ("return 4; int main() 5;", 4),
        ("void f() exit(6.5); f(); exit(7);", 6),
    ],
)
def test_exit_status(text, status):
    assert run(text).status == status


def test_input_is_taken_piece_by_piece():
    text = "print(readint(), readint(), read(), readln(), readln(), read(), readint(), readln());"
    assert run(text, stdin="\n -12ab c d\nnext\n").out == "-12 0 ab  c d next  0  "


def test_an_error_keeps_the_output_and_shows_the_calls():
    result = run("int total;\nvoid f() totl;\nvoid g() f();\nprint(1); g();")
    assert result.out == "1 "
    assert [line.strip() for line in result.error.splitlines()[3:]] == [
        "Did you mean `total`?",
        "in f, called at p:3:10",
        "in g, called at p:4:11",
    ]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("for (int i = 0; i < 3; i = i + 1) ;", "before the loop"),
        ("#include <stdio.h>", "no preprocessor"),
        ("float x;", "A declaration starts with"),
        ("int f(int) 1;", "needs a name"),
        ("int x = (int) 2.5;", "no casts"),
        ("int f(int a[]) 1;", "needs no brackets"),
        ("int a[2] = {1, 2};", "no initialiser"),
        ("1 ? 2 : 3;", "no conditional expression"),
        ("infix a @ b = a; 1 @-2;", "space missing after `@`"),
    ],
)
def test_habits_from_c_get_a_hint(text, hint):
    assert hint in run(text).error


@pytest.mark.parametrize("symbol", ["+", "-", "*", "/", "%", "<<", ">>", "&", "<", ">=", "=="])
def test_variables_give_what_constants_give(symbol):
    numbers = ["(-2147483647 - 1)", "2147483647", "-7", "1", "33"]
    for a, b in product(numbers, repeat=2):
        pairs = product(("a", a, "+a"), ("b", b, "+b"))
        uses = ", ".join(f"{left} {symbol} {right}" for left, right in pairs)
        assert len(set(run(f"int a = {a}, b = {b}; print({uses});").out.split())) == 1
