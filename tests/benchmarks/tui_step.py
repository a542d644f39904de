"""The cost of a step in a trace of 100,000 steps, over that of a step in the manual's example.

Run: python tests/benchmarks/tui_step.py
A step's cost is the processor time from the key's action until the screen has been drawn.
"""

import asyncio
import random
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.tui import running

MOST = 2
SAMPLES = 38
MANUAL = "x=1;y=2;?x+y;"
CASES = (("bef", MANUAL, MANUAL * 2570), ("bef-ll", MANUAL, (MANUAL + "\n") * 2000))


async def median_cost(pilot, indices):
    costs = []
    for index in indices:
        start = time.process_time()
        pilot.app.screen.action_go(index)
        await pilot.pause()
        costs.append(time.process_time() - start)
    return statistics.median(costs)


async def measure(grammar, short, long, size):
    async with running(grammar, short, size=size) as pilot:
        await median_cost(pilot, range(5))
        base = await median_cost(pilot, range(1, SAMPLES + 1))
    async with running(grammar, long, size=size) as pilot:
        total = len(pilot.app.session.result.trace.steps)
        places = {
            "start": range(1, SAMPLES + 1),
            "middle": range(total // 2, total // 2 + SAMPLES),
            "end": range(total - SAMPLES, total),
            "jumps": random.Random(1).sample(range(total), SAMPLES),
        }
        ratios = {name: await median_cost(pilot, at) / base for name, at in places.items()}
    figures = "  ".join(f"{name} {ratio:.2f}" for name, ratio in ratios.items())
    print(
        f"{grammar:7}{size[0]:4}x{size[1]}  {total:,} steps  base {base * 1000:.0f} ms  {figures}"
    )
    return max(ratios.values())


def main():
    sizes = (80, 24), (160, 50)
    worst = max(asyncio.run(measure(*case, size)) for case in CASES for size in sizes)
    print(f"worst ratio {worst:.2f}; at most {MOST} is allowed")
    return int(worst > MOST)


if __name__ == "__main__":
    sys.exit(main())
