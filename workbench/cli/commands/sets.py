"""Show the nullable nonterminals and the FIRST, FOLLOW and predict sets."""

from argparse import ArgumentParser, Namespace

from workbench.cli.options import add_grammar, load_analysis
from workbench.cli.output import Output, add_output
from workbench.render.grammars import predict_json, sets_blocks, sets_json

EXAMPLES = ("expr-ll", "bef -o sets.md")


def add_arguments(parser: ArgumentParser) -> None:
    add_grammar(parser)
    add_output(parser)


def run(options: Namespace) -> int:
    output = Output(options)
    sets = load_analysis(options).sets
    output.emit(lambda: sets_blocks(sets), lambda: sets_json(sets) | predict_json(sets))
    return 0
