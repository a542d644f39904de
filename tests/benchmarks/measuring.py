"""Timing whole processes side by side."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

SCRIPTS = Path(sys.executable).parent
PYTHON, WORKBENCH, BEFCOMPILER = sys.executable, SCRIPTS / "workbench", SCRIPTS / "befcompiler"
# Without cached bytecode, start-up would measure Python's compiler.
ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Row(NamedTuple):
    work: str
    figure: str
    target: str
    is_met: bool
    megabytes: float | None = None


def cost_of(command, output=os.devnull):
    with open(output, "wb") as sink:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, stderr=subprocess.DEVNULL, env=ENVIRONMENT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def side_by_side(*commands, rounds=3):
    """The best cost of each command. They take turns, so that a busy spell hits them all."""
    turns = [[cost_of(command) for command in commands] for _ in range(rounds)]
    return [min(costs) for costs in zip(*turns, strict=True)]


def at_most(work, ratio, limit, megabytes=None):
    return Row(work, f"{ratio:.2f}×", f"at most {limit}×", ratio <= limit, megabytes)


def at_least(work, ratio, limit, megabytes=None):
    return Row(work, f"{ratio:.2f}×", f"at least {limit}×", ratio >= limit, megabytes)
