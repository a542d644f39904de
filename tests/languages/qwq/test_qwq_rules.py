import pytest
from support.programs import run_program

BOX = "template <typename T> class Box { public: T v; def Box(T x) { v = x; } };"
PETS = """
class A { public: def f(int n) -> int { return 1; } def A() { print(f(0)); }
          protected: int p = 3; private: int s = 4; };
class B extends A { public: def f(int n) -> int { return p; } };
""".replace("\n", " ")
IDENTITY = "template <typename T> def same(T x) -> T { T y; y = x; return y; }"


@pytest.mark.parametrize(
    ("expression", "shown"),
    [
        ("2 ** 3 ** 2", "64"),
        ("-2 ** 2", "-4"),
        ("2 ** -1", "0"),
        ("(-1) ** -3", "-1"),
        ("2.0 ** -1", "0.5"),
        ("(-8.0) ** 0.5", "nan"),
        ("(-10.0) ** 999", "-inf"),
        ("0.0 ** -1", "inf"),
        ("-7 / 2", "-3"),
        ("7 / -2", "-3"),
        ("-7 // 2", "-4"),
        ("-7 % 2", "-1"),
        ("7 % -2", "1"),
        ("-7.5 % 2", "-1"),
        ("-7.5 // 2 / 3", "-1"),
        ("-1 / 0.0", "-inf"),
        ("0 / 0.0", "nan"),
        ("1234567.0", "1.23457e+06"),
        ("9223372036854775807", "9223372036854775807"),
        ("9007199254740993 == 9007199254740992.0", "1"),
        ("true || false && false", "0"),
        ("!1 < 2", "0"),
        ("true != false", "1"),
        ("-'a'", "-97"),
        ("'''", "'"),
        ("'语'", "语"),
        (r'"a\n#"', r"a\n#"),
        ('"Z" < "a"', "1"),
        ('"语法é z".uppercase.reverse', "Z é法语"),
        ('"aB  c-d".title', "AB  C-d"),
        ('"ÉA".lowercase', "Éa"),
        ('"abc".substr(1, 9) + "abc".substr(2, -1) + "abc".substr(3, 4)', "bc"),
        ("null == null", "1"),
    ],
)
def test_expression(expression, shown):
    assert run_program("qwq", f"print({expression});") == (shown + "\n", 0, "")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("int a = 1; int b = 2; a < b; print(a < b && a + 2 < b); print(a < -b);", "0 0"),
        ("int a; double d; d = a = 2.5; print(d); print(a + (a = 5) + a++ + --a);", "2 17"),
        ("array<int, 3> a; int i = 0; a[i++] = i++; a[2]++; print(a); print(i);", "0 0 1 2"),
        ("def t() -> bool { print(1); return true; } print(t() || t());", "1 1 1"),
        ("bool b = 0.5; char c = 65.9; int i = b; print(b); print(c); print(i + c);", "1 A 66"),
        ("int x = 1; if (true) { int x = x + 1; print(x); } print(x);", "2 1"),
        ("def f(int f) { int f = 2; print(f); } int f = 1; f(f);", "2"),
        ("def f() { g(); } def g() { print(x); } int x = 3; f();", "3"),
        ("int n = 4; for i in (0, n) { n = 0; print(i); i++; }", "0 2"),
        ("for (int i = 0; i < 3; i++) { if (i == 1) { continue; } print(i); }", "0 2"),
        ("def f() -> int { for (;;) { while (true) { break; } return 0; } } print(f());", "0"),
        ("array<int, 2> a; a[1] = 3; for (double x in a[1:]) { print(x / 2); }", "1.5"),
        ("array<array<int, 1>, 2> g; for (array<int, 1> r in g) { r[0] = 1; } print(g);", "0 0"),
        ("array<array<int, 1>, 2> g; g[0] = g[1]; g[0][0] = 1; print(g[:]);", "1 0"),
        ("array<int, 1> a; def f(array<int, 1> b) { b[0] = 1; } f(a); print(a);", "0"),
        ("array<int, 1> a; def f() -> int { a = a[:]; return 0; } a[f()] = 7; print(a);", "7"),
        ("array<int, 3> a; a[2] = 1; print(a[:1] == a[1:2]); print(a[:2] != a[1:]);", "1 1"),
        ("array<double, 1> a; a[0] = 0 / 0.0; print(a == a);", "0"),
        (PETS + "B b(); A a = b; B c = a; print(c == b); print(a.f(1));", "3 1 3"),
        (PETS + "A a(); A b(); array<A, 1> x; array<A, 1> y;"
         "x[0] = a; y[0] = b; print(x == y);", "1 1 0"),
        (PETS + "class C extends A {"
         "public: def f(double d) -> double { return d + 7.5; } }; C c();", "7"),
        ("class A { public: int x = y + 1; int y = 5; int z = y; }; A a(); print(a.x + a.z);", "6"),
        ("class A { public: B b(); }; class B { public: int n = 2; }; A a(); print(a.b.n);", "2"),
        (BOX + "Box<int> a(1); Box<Box<int>> b(a); print(b.v.v);", "1"),
        (BOX + "template <typename U> class Kid extends Box {}; Kid<char> k(65);"
         "template <typename V> def get(Box<V> b) -> V { return b.v; } print(get(k));", "A"),
        ("template <typename T> class C { public: def f(T x) { print(x * 2); } };"
         "C<string> c();", ""),
        ("class C { public: template <typename T> def f(T x) { print(x); } };"
         "C c(); c.f(1.5); c.template<typename int> f(1.5);", "1.5 1"),
        (IDENTITY + "array<int, 3> a; for n in (1, 3) { print(same(a[:n])); }", "0 0 0"),
        (IDENTITY + "print(template<typename char> same(66));", "B"),
        ("def f(int n) -> int { if (n == 0) { return 0; } return 1 + f(n - 1); }"
         "print(f(9000));", "9000"),
    ],
)  # fmt: skip
def test_program(program, words):
    run = run_program("qwq", program)
    assert (run.error, run.out.split()) == ("", words.split())


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("print(1 < 2 @< 3);", "unexpected `<`"),
        ("int a; a @+= 1;", "no compound assignment"),
        ("print(@'ab');", "exactly one character"),
        ('print(@"a);', "never closed"),
        ("print(@9223372036854775808);", "up to"),
        ("class C { private: @public: };", "unexpected `public`"),
        ("print(1); int @T; template <typename T> def f() {}", "is a type"),
        ("class C {}; C c = @C();", "makes an object"),
        ("template <typename int> def @f() {}", "plain name"),
        ("template <typename T> def f() { @break; }", "outside any loop"),
        ("@return;", "outside any function"),
        ("1 @= 2;", "can be changed"),
        ("print(@this);", "outside any class"),
        ("int count; print(@cuont);", "Did you mean `count`?"),
        ("int a; int @a;", "already declared"),
        ("def f() {} def @f() {}", "already declared"),
        ("@f(); def f() {}", "before its declaration"),
        ("def f() { @x = 1; } f(); int x;", "before its declaration"),
        ("@C c; class C {};", "before its declaration"),
        ("def f() { C @c(); } f(); class C {};", "before its declaration"),
        ("class A extends @B {}; class B extends A {};", "before its declaration"),
        ("for i in (0, 2) { int x; if (i == 0) { x = 1; } @x++; }", "no value yet"),
        ("if (@1) {}", "must be `bool`"),
        ("print(true @+ 1);", "does not apply"),
        ("print(\"a\" @+ 'b');", "two strings only"),
        ("double d = 1; @d++;", "must be `int`"),
        ("print(1 @// 0.0);", "division by zero"),
        ("print(0 @** -1);", "division by zero"),
        ("print(9 @** 99999999999);", "limit"),
        ("int n = 2; while (true) { n = n @* n; }", "limit"),
        ("int n = 1 @/ 0.0;", "no value as an `int`"),
        ("char c = @-1;", "no character"),
        ('print("ab".@substr(3, 4));', "cannot start at 3"),
        ("array<int, 2> a; a@[-1] = 0;", "outside an array"),
        ("array<int, 2> a; print(a@[2:1]);", "no slice"),
        ("array<int, 2> a; a = a@[1:];", "2 elements, not of 1"),
        ("array<int, 2> a; array<double, 2> b = @a;", "expected `array<double, 2>`"),
        ("@array<array<int, 99999>, 99999> a;", "limit"),
        ("def f() {} int x = @f();", "no result"),
        ("def @f() -> int {} f();", "without returning"),
        ("def f(int a) {} @f();", "takes 1 argument, not 0"),
        ("class C {}; C @c(1);", "takes no arguments"),
        ("class C {}; C c; @print(c);", "cannot be printed"),
        ("class C { public: int x; }; C c; print(c.@x);", "of `null`"),
        (PETS + "A a; a.@f(1);", "of `null`"),
        (PETS + "A a; a.@p = 1;", "is protected"),
        (PETS + "class C extends A { public: def g() { @s = 1; } };", "is private"),
        (PETS + "class C extends A { public: int @s; };", "already has a field"),
        ("class A {}; class B extends A {}; A a(); B b = @a;", "this object is `A`"),
        (BOX + "@Box b;", "needs a type argument"),
        (BOX + "Box<int> a; Box<char> b = @a;", "expected `Box<char>`"),
        (IDENTITY + "@same(null);", "cannot deduce"),
        ("template <typename T> def f(T x) { print(@-x); } f(\"a\");", "in f<string>, called at"),
        ("template <typename T> def f(T x) { @array<T, 1> a; f(a); } f(1);", "100 deep"),
        ("template <typename T> class C { public: @C<C<T>> c(); }; C<int> c();", "100 deep"),
    ],
)  # fmt: skip
def test_error_is_at_the_mark(program, message):
    run = run_program("qwq", program.replace("@", ""))
    assert (run.out, run.status) == ("", 1)
    assert run.error.startswith(f"p:1:{program.index('@') + 1}: ")
    assert message in run.error


def test_a_failure_keeps_earlier_output_and_names_the_calls():
    run = run_program("qwq", "def f(int n) {\nprint(1 / n);\n}\nf(1);\nf(0);")
    assert run.out == "1\n"
    assert run.error.startswith("p:2:9: ")
    assert "in f, called at p:5:1" in run.error


def test_each_element_of_an_array_is_followed_by_two_spaces():
    assert run_program("qwq", "array<bool, 2> a; print(a); print(a[:0]);").out == "0  0  \n\n"
