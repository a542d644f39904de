"""Show or draw the automaton of LR items. A large drawing is folded unless --full is given."""

from argparse import ArgumentParser, Namespace

from workbench.analysis.analysis import LR_METHODS
from workbench.cli.options import add_grammar, add_method, load_analysis
from workbench.cli.output import ALL_FORMATS, Output, add_output
from workbench.render.automata import automaton_blocks, automaton_graph, automaton_json

EXAMPLES = ("expr -m lr1", "bef -o bef.svg", "bef --state 9 -o state9.png")


def add_arguments(parser: ArgumentParser) -> None:
    add_grammar(parser)
    add_method(parser, LR_METHODS)
    parser.add_argument("--state", type=int, metavar="N", help="only this state and its neighbours")
    detail = parser.add_mutually_exclusive_group()
    detail.add_argument("--full", action="store_const", const=True, help="draw every item and edge")
    detail.add_argument(
        "--folded",
        dest="full",
        action="store_const",
        const=False,
        help="fold closure items, and name much-used targets in place of drawing their edges",
    )
    add_output(parser, ALL_FORMATS)


def run(options: Namespace) -> int:
    output = Output(options)
    analysis = load_analysis(options)
    table = analysis.lr_table(options.method or analysis.default_method(LR_METHODS))
    output.emit(
        lambda: automaton_blocks(table, options.state),
        lambda: automaton_json(table, options.state),
        lambda: automaton_graph(table, full=options.full, around=options.state),
    )
    return 0
