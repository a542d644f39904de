import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = "x=1;y=2;?x+y;"
MANUAL_TRACE = Path(__file__).parents[1] / "support" / "manual_trace.tsv"
COMMAND = [sys.executable, "-c", "from workbench.cli.befcompiler import main; exit(main())"]


def test_the_trace_is_the_manuals(befcompiler):
    wanted = ["".join(row.split()) for row in MANUAL_TRACE.read_text().splitlines()]
    rows = befcompiler("--pbu", stdin=PROGRAM).out.split("\n\n")[0].splitlines()[1:]
    assert len(rows) == len(wanted) == 40
    for row, cells in zip(rows, wanted, strict=True):
        assert "".join(row.split()[1:]).startswith(cells)


def test_modes_run_in_the_manuals_order(befcompiler):
    lines = befcompiler("-c", "--pbu", "--no-trace", "-l", stdin="?PI;").out.splitlines()
    assert lines[:4] == [
        "< Operation\t?\t>",
        "< Constant\tPI\t>",
        "< Delimiter\t;\t>",
        "└── <program>",
    ]
    assert lines[-1] == "3.14159"


@pytest.mark.parametrize("mode", ["--ptd", "--pbu"])
def test_the_steps_up_to_an_error_are_shown(befcompiler, mode):
    result = befcompiler(mode, stdin="x=1\n?x;")
    assert result.status == 1
    assert result.out.splitlines()[-1].endswith("error")
    assert result.err.startswith("<stdin>:2:1: error: unexpected `?`")
    assert "Is `;` missing" in result.err


def test_a_long_trace_and_tree_have_bounded_lines(befcompiler):
    lines = befcompiler("--pbu", stdin="x=1;" * 400).out.splitlines()
    assert len(lines) > 400 * 20
    assert max(map(len, lines)) < 450


@pytest.mark.parametrize(("name", "says"), [("nowhere", "no file"), (".", "folder"), ("b", "text")])
def test_unreadable_files(befcompiler, folder, name, says):
    (folder / "b").write_bytes(bytes(range(256)))
    result = befcompiler("-c", "-f", name)
    assert (result.status, result.out) == (2, "")
    assert says in result.err


def test_an_empty_program_is_rejected(befcompiler):
    result = befcompiler("-c", stdin="")
    assert result.status == 1
    assert "<stdin>:1:1:" in result.err


def test_no_mode_prints_the_help(befcompiler):
    assert befcompiler().out == befcompiler("-h").out != ""


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_without_box_drawing(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([*COMMAND, "--pbu"], input=b"?1;", capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"`-- <program>" in done.stdout


def started(folder):
    (folder / "p.bef").write_text("x=1;" * 20_000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = subprocess.Popen([*COMMAND, "-l", "-f", "p.bef"], **pipes)
    process.stdout.readline()
    return process


def test_a_closed_pipe_ends_quietly(folder):
    with started(folder) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(
    os.name == "nt" or signal.getsignal(signal.SIGINT) == signal.SIG_IGN,
    reason="SIGINT cannot be sent here",
)
def test_ctrl_c_ends_cleanly(folder):
    with started(folder) as process:
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1].strip(), process.wait()) == (b"Interrupted.", 130)
