import pytest
from support.programs import run_program

BIG = "1" + "0" * 400
INFINITY = f"{BIG}.0"


@pytest.mark.parametrize(
    ("program", "lines"),
    [
        ("", ""),
        ("007; 2.; 8.0; 0.1 + 0.2; -0.0; // end", "7|2.0|8.0|0.30000000000000004|-0.0"),
        ('/* /* 注释 */ "a\\"; "二\n行"; /**/ "// /*";', "a\\|二|行|// /*"),
        ("let lets = 1; let _if2 = lets;", "1|1"),
        ("10 - 3 - 2; 100 / 10 / 5; 1 + 2 * 3; -[2][0] * ~3;", "5|2|7|6"),
        ("true || true && false; 1 < 2 == 2 >= 3; 1 == 1 && 2 <= 2;", "true|false|true"),
        ("7 / 2; -7 / 2; 7 / -2; -7 / -2; 0 / -2; 7 / 2.0;", "3|-3|-3|3|0|3.5"),
        ("~true; ~~false; ~2.5; --1;", "false|false|-2.5|1"),
        (f"{'9' * 5000} + 1;", "1" + "0" * 5000),
        (
            '1 == 1.0; 1 == true; 0 != false; [1] == [true]; "1" == 1;',
            "true|false|true|false|false",
        ),
        (
            "9007199254740993 == 9007199254740992.; 9007199254740993 > 9007199254740992.;",
            "true|false",
        ),
        (f"{BIG} == 1.0; {INFINITY};", "false|inf"),
        (f"let a = [{INFINITY} * 0]; a == a;", "[ nan]|false"),
        ('{"a": 1, "b": [2]} == {"b": [2.], "a": 1}; {"a": 1} == {"b": 1};', "true|false"),
        ('len == len; fn() {} == fn() {}; {}["a"] == fn() {}();', "true|false|true"),
        (
            'let a = [1,]; a + a; a; "a" + "b"; [[], [["s"]]];',
            "[ 1]|[ 1, 1]|[ 1]|ab|[ [], [ [ s]]]",
        ),
        ("let a = [1]; [a, [a], a];", "[ 1]|[ [ 1], [ [ 1]], [ 1]]"),
        (
            'if (0) {1;} if ("") {2;}; if ({}["k"]) {3;} if (false) {4;} if (true) {}',
            "1|2|3|null|null",
        ),
        ("if (true) { let a = 1; } a; if (false) {} else { 2; } (3);", "1|1|2|3"),
        ("if (true) { return 1; 2; } return 3; 4;", "1|3|4"),
        ("let a = 0; let a = if (true) { return 1; }; a;", "0|1|0"),
        ("fn() { let a = if (true) { if (true) { return 1; } 2; }; 3; }();", "1"),
        ("fn() { if (true) { return if (true) { return 1; 2; }; } 3; }();", "1"),
        ("fn() { let a = if (true) { return 1; }; }(); fn() { let a = 2; }();", "1|2"),
        ("fn() { fn() { return 1; 2; }(); 3; }();", "3"),
        ("let x = 1; fn() { let x = x + 1; x; }(); x;", "1|2|1"),
        ("fn(x) { fn(c) { if (c) { let x = 2; } fn() { x; }; }; }(1)(false)();", "1"),
        ("fn(x) { fn(c) { if (c) { let x = 2; } fn() { x; }; }; }(1)(true)();", "2"),
        ("fn(x) { let f = fn() { x; }; let x = 2; f(); }(1);", "2"),
        ("let f = fn() { y; }; let y = 1; f(); let y = 2; f();", "A function.|1|1|2|2"),
        ("let x = 1; fn(x) { fn(y) { y; }; }(2)(x);", "1|1"),
        (
            "fn(a, b, c,) { [c, b, a]; }(1, 2, 3,); fn(a, a) { let b = 0; a; }(1, 2);",
            "[ 3, 2, 1]|2",
        ),
        ('len("中文"); len([1]); len({"a": 1, "a": 2}); len(fn(a, b) {}); len(len);', "2|1|1|2|1"),
        ('len(12); len(1.5); len(false); len({}["a"]);', "12|1.5|false|null"),
        ('[type(1), type(1.), type(true), type("")];', "[ integer, float, boolean, string]"),
        ('[type([]), type({}), type(type), type({}["a"])];', "[ list, dict, function, null]"),
        ("let len = type; len(1);", "A function.|integer"),
    ],
)
def test_program_shows(program, lines):
    expected = "".join(f"{line}\n" for line in lines.split("|") if line)
    assert run_program("numb", program) == (expected, 0, "")


def test_a_repeated_key_keeps_its_first_place_and_last_value():
    words = run_program("numb", '{"a": 1, "b": 2, "a": 3};').out.split()
    assert " ".join(words) == "{ key: a value: 3 key: b value: 2 }"


def test_a_dict_is_indented_in_a_dict_but_not_in_a_list():
    assert run_program("numb", '{"d": {}, "l": [{}, 1]};').out == (
        "{\n    key:\n        d\n    value:\n        {\n        }\n\n"
        "    key:\n        l\n    value:\n        [ {\n}\n, 1]\n}\n\n"
    )
