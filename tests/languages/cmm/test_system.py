"""Processes, the terminal, the REPL and the machine's stack."""

import os
import subprocess
import sys

import pytest
from support.programs import SMALL_STACK_KB, run_program

from workbench.languages.cmm.system import SCREEN_CALLS

posix = pytest.mark.skipif(os.name != "posix", reason="needs fork, curses and a POSIX shell")
WORKBENCH = [sys.executable, "-c", "import workbench.cli.main as m; raise SystemExit(m.main())"]
RUN = [*WORKBENCH, "run", "--lang", "cmm"]
LEAVE_SCREEN = b"\x1b[?1049l"


def command(text, *arguments, wrapper=()):
    line = [*wrapper, *RUN, *arguments]
    return subprocess.run(line, input=text, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("name", ["system", "UnixFork", *SCREEN_CALLS])
def test_a_confined_program_is_refused(name):
    assert f"`{name}` is not allowed" in run_program("cmm", f"{name}();", is_confined=True).error


def test_a_missing_feature_is_a_clear_error(monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    monkeypatch.setitem(sys.modules, "curses", None)
    assert "p:1:1: error: `UnixFork` needs fork" in run_program("cmm", "UnixFork();").error
    assert "p:1:1: error: `NcGetCh` needs curses" in run_program("cmm", "NcGetCh();").error


@posix
def test_output_is_flushed_before_a_command_and_a_fork():
    text = 'print(1); system("echo 2", "echo 3"); print(4); if (UnixFork() == 0) print("child");'
    assert command(text, "-").stdout == "1 2\n3\n4 child "


@posix
def test_the_screen_needs_a_terminal():
    result = command("print(NcGetCh(), NcColorPair(2), NcAttrOn()); NcInitScr();", "-")
    assert result.stdout == "-1 512 0 "
    assert "needs a terminal" in result.stderr


@posix
@pytest.mark.parametrize(("ending", "status"), [("", 0), ("exit(3);", 3), ("1 / 0;", 1)])
def test_the_terminal_is_restored(tmp_path, ending, status):
    import termios

    program = tmp_path / "p.cmm"
    program.write_text(
        f'NcInitScr(); NcNoEcho(); NcTimeout(0); NcMvAddStr(1, 1, "hi"); NcGetCh(); {ending}'
    )
    ours, theirs = os.openpty()
    before = termios.tcgetattr(theirs)
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    environment = {**os.environ, "TERM": "xterm"}
    result = subprocess.run([*RUN, str(program)], env=environment, timeout=60, **streams)
    after, shown = termios.tcgetattr(theirs), os.read(ours, 65536)
    os.close(ours)
    os.close(theirs)
    assert (result.returncode, after) == (status, before)
    on_screen, afterwards = shown.split(LEAVE_SCREEN)
    assert b"hi" in on_screen
    assert (b"division by zero" in afterwards) == (status == 1)


def test_the_repl_keeps_definitions_and_survives_errors():
    entries = [
        "int x = 2;",
        "infix 9 a @ b {\n a * 10 + b;\n}",
        "int f() g() + x;",
        "f();",
        "int y = 1 / 0;",
        "int g() 5;",
        "int y = f();",
        "x = 1;",
        "x + 1 @ y;",
        "int g() 6;",
        "f();",
        "void main() print(0);",
    ]
    result = command("\n".join(entries))
    assert result.stdout == "27\n7\n"
    assert result.stderr.count("error:") == 2


DEEP = {
    "calls": ("int f(int n) f(n); f(1);", None),
    "dynamic calls": ("int g; int f(int a, int b) f!(a, g); f(1, 2);", None),
    "operators": ("infix a @ b = f(); int f() { int a[len(1 @ 2)]; } f();", None),
    "sum": ("int x = 1; print(" + "+".join(["x"] * 20_000) + ");", "20000 "),
    "brackets": ("int x = 1; print(" + "-(" * 5000 + "x" + ")" * 5000 + ");", "1 "),
    "blocks": ("int x = 1;" + "if (x) { x;" * 5000 + "print(x);" + "}" * 5000, "1 "),
    "array": ("int a" + "[1]" * 100_000 + "; print(len(str(a)));", "200001 "),
}


@posix
@pytest.mark.parametrize("kind", DEEP)
def test_depth_needs_no_machine_stack(kind):
    text, output = DEEP[kind]
    result = command(
        text, "-", wrapper=["sh", "-c", f'ulimit -s {SMALL_STACK_KB}; exec "$@"', "sh"]
    )
    assert (result.returncode, result.stdout) == ((0, output) if output else (1, ""))
    assert output or "calls are nested too deeply" in result.stderr
