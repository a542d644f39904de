"""The seed of the commands that use chance."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from random import randrange

from workbench.cli.console import tell
from workbench.source.diagnostics import Diagnostic
from workbench.source.wording import quoted

MOST_DIGITS = 30


def add_seed(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=_seed, metavar="S", help="a number that repeats the result")


def _seed(text: str) -> int:
    if not text.isdecimal() or len(text) > MOST_DIGITS:
        raise ArgumentTypeError(f"{quoted(text)} is not a number of 1 to {MOST_DIGITS} digits")
    return int(text)


def seed_of(options: Namespace) -> int:
    if options.seed is not None:
        return int(options.seed)
    seed = randrange(1_000_000)
    tell(Diagnostic(f"--seed {seed} gives this result again", severity="note"))
    return seed
