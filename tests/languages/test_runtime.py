import subprocess
import sys

import pytest
from support.programs import run_program

WITH_LITTLE_MEMORY = (
    "import workbench.languages.memory as memory; memory.MAX_MEMORY = 2**27;"
    "from workbench.cli.main import main; exit(main())"
)


@pytest.mark.skipif(sys.platform == "win32", reason="memory is not watched on Windows")
def test_runaway_memory_is_a_located_error(folder):
    (folder / "p.cherry").write_text("FUN f(xs) -> f(xs + 1)\nf([])")
    command = [sys.executable, "-c", WITH_LITTLE_MEMORY, "run", "p.cherry"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("p.cherry:1:")
    assert "out of memory" in done.stderr


def test_a_long_call_stack_is_cut_in_the_middle():
    error = run_program("cherry", "FUN f(n) -> 1 / n + f(n - 1)\nf(100)").error
    assert [line.strip() for line in error.splitlines()[-2:]] == [
        "… 96 more calls",
        "in f, called at p:2:1",
    ]
