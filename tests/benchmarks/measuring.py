"""Timing whole processes side by side."""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median_low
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


# A child's peak memory starts at its parent's, so a small process does the starting.
STARTER = """
import os, sys, time
output, *command = sys.argv[1:]
streams = [(os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600)]
started = time.perf_counter()
child = os.posix_spawnp(command[0], command, os.environ, file_actions=streams)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - started, usage.ru_maxrss)
sys.exit(status != 0)
"""


def cost_of(command, output=os.devnull):
    starter = [PYTHON, "-S", "-c", STARTER, output, *command]
    report = subprocess.run(starter, capture_output=True, check=True, env=ENVIRONMENT)
    seconds, peak = map(float, report.stdout.split())
    return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def side_by_side(*commands, rounds=5):
    """The median cost of each command. They take turns, so that a busy spell hits them all."""
    turns = [[cost_of(command) for command in commands] for _ in range(rounds)]
    return medians(turns)


def medians(turns):
    """Not the best: a short run fits into a quiet spell more often than a long one does."""
    return [median_low(costs) for costs in zip(*turns, strict=True)]


def at_most(work, ratio, limit, megabytes=None):
    return Row(work, f"{ratio:.2f}×", f"at most {limit}×", ratio <= limit, megabytes)


def at_least(work, ratio, limit, megabytes=None):
    return Row(work, f"{ratio:.2f}×", f"at least {limit}×", ratio >= limit, megabytes)
