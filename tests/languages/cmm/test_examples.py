from pathlib import Path

import pytest
from support.programs import run_program

from workbench.grammar.loading import bundled_path

EXAMPLES = Path(bundled_path("cmm")).parent / "examples" / "cmm"
OUTPUTS = {
    "operators": ["gcd: 12", "lcm: 60", "mixed: 13 12", "larger: 4 fig"],
    "binding": [
        "a book",
        "    part of a book",
        "        part of part of a book",
        "(a plain call is back at the margin)",
    ],
    "folding": ["a week has 604800 seconds"],
    "queens": [". Q . .", ". . . Q", "Q . . .", ". . Q ."],
}


def text_of(name):
    return (EXAMPLES / f"{name}.cmm").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", OUTPUTS)
def test_output(name):
    expected = "".join(line + " \n" for line in OUTPUTS[name])
    assert run_program("cmm", text_of(name), arguments=["4"]) == (expected, 0, "")


def test_queens_fails_without_a_solution():
    assert run_program("cmm", text_of("queens"), arguments=["3"]).status == 1


def test_the_snake_eats_until_it_meets_the_wall():
    # A user's function hides a built-in: this is a screen of 3 by 6, with food at its right end.
    idle = "InitScr EndWin NoEcho StartColor"
    one = "ColorPair AttrOn AttrOff Timeout"
    screen = [
        *(f"void Nc{name}() ;" for name in idle.split()),
        *(f"int Nc{name}(int a) 0;" for name in one.split()),
        *(f"void Nc{name}(bool on) ;" for name in ("CursSet", "Keypad")),
        *(f"void Nc{name}(int a, int b, int c) ;" for name in ("MvAddCh", "InitPair")),
        "void NcMvAddStr(int y, int x, string s) ;",
        "int NcGetMaxY() 3; int NcGetMaxX() 6; int NcGetCh() -1; int random(int n) 10;",
    ]
    result = run_program("cmm", text_of("snake") + "\n".join(screen), is_confined=True)
    assert result == ("Game over. Score: 1 \n", 0, "")
