"""Show the LL(1) predictive table, or the ACTION and GOTO tables of an LR method."""

from argparse import ArgumentParser, Namespace

from workbench.cli.options import add_grammar, add_method, chosen_table, load_analysis
from workbench.cli.output import Output, add_output
from workbench.render.parse_tables import table_blocks, table_json

EXAMPLES = ("expr -m slr1", "bef-ll -o table.xlsx")


def add_arguments(parser: ArgumentParser) -> None:
    add_grammar(parser)
    add_method(parser)
    add_output(parser)


def run(options: Namespace) -> int:
    output = Output(options)
    table = chosen_table(load_analysis(options), options)
    output.emit(lambda: table_blocks(table), lambda: table_json(table))
    return 0
