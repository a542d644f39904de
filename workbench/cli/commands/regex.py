"""Show a regular expression as Thompson's NFA, the DFA of its subsets, and the minimal DFA."""

import re
from argparse import ArgumentParser, Namespace

from workbench.cli.lexical import emit_stages
from workbench.cli.options import budget_of, positive
from workbench.cli.output import ALL_FORMATS, Output, add_output
from workbench.lexing.stages import MAX_DFA_STATES, STAGES, pattern_stages

EXAMPLES = ('"(a|b)*abb"', '"(a|b)*abb" --stage nfa -o nfa.svg', '"-?[0-9]+" --stage min')
# Without it, argparse drops the `--` before a pattern that looks like an option.
PASSES_ARGUMENTS_ON = True


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "pattern", metavar="PATTERN", help="in Python's syntax; ε is the empty text"
    )
    parser.add_argument(
        "--stage", choices=STAGES, help="only this one (default: all; in a picture, min)"
    )
    parser.add_argument("--full", action="store_true", help="draw every state of a long row")
    parser.add_argument(
        "--max-states",
        type=positive,
        default=MAX_DFA_STATES,
        metavar="N",
        help=f"give up on a DFA with more states (default {MAX_DFA_STATES})",
    )
    add_output(parser, ALL_FORMATS)
    # argparse has no public way to let `-?[0-9]+` through as it does `-1`.
    parser._negative_number_matcher = re.compile(r"-(?!-[a-z])")


def run(options: Namespace) -> int:
    output = Output(options)
    stages = pattern_stages(options.pattern, budget_of(options))
    emit_stages(output, stages, [options.stage] if options.stage else STAGES, options.full)
    return 0
