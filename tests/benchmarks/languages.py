"""The languages against plain Python: their workloads, and their start-up."""

from pathlib import Path
from statistics import geometric_mean

from measuring import BEFCOMPILER, PYTHON, WORKBENCH, at_most, cost_of, side_by_side

WORKLOADS = Path(__file__).parent / "workloads"
ONE_LINERS = {"cmm": "println(1);", "cherry": "PRINT(1)", "numb": "1;", "qwq": "print(1);"}


def start_up(scratch):
    commands = {"`befcompiler -c`": [BEFCOMPILER, "-c", "-f", scratch / "one.bef"]}
    (scratch / "one.bef").write_text("x=1;y=2;?x+y;")
    for language, line in ONE_LINERS.items():
        (scratch / f"one.{language}").write_text(line)
        commands[f"a one-line {language} program"] = [WORKBENCH, "run", scratch / f"one.{language}"]
    empty, *costs = side_by_side([PYTHON, "-c", "pass"], *commands.values(), rounds=20)
    for name, cost in zip(commands, costs, strict=True):
        limit = 5 if "bef" in name else 10
        ratio = cost.seconds / empty.seconds
        yield at_most(f"{name}, to `python -c pass`", ratio, limit, cost.megabytes)


def workloads(scratch):
    """Each side's own start-up is taken off, since Python's would flatter us."""
    for language, line in ONE_LINERS.items():
        (scratch / f"one.{language}").write_text(line)
        ours_idle, python_idle = side_by_side(
            [WORKBENCH, "run", scratch / f"one.{language}"], [PYTHON, "-c", "pass"], rounds=5
        )
        ratios, peak = [], 0
        for program in sorted((WORKLOADS / language).glob(f"*.{language}")):
            commands = [WORKBENCH, "run", program], [PYTHON, program.with_suffix(".py")]
            for command in commands:
                cost_of(command, scratch / "out")
                assert (scratch / "out").read_text() == program.with_suffix(".out").read_text()
            ours, python = side_by_side(*commands)
            ratios.append(
                (ours.seconds - ours_idle.seconds) / (python.seconds - python_idle.seconds)
            )
            peak = max(peak, ours.megabytes)
        yield at_most(f"{language} workloads, to plain Python", geometric_mean(ratios), 15, peak)
