"""List the bundled grammars. Any command takes their names in place of a file."""

from argparse import ArgumentParser, Namespace

from workbench.cli.output import Output, add_output
from workbench.grammar.loading import bundled_names, bundled_path, load_bundled
from workbench.render.neutral import Table

EXAMPLES = ("", "--format json")


def add_arguments(parser: ArgumentParser) -> None:
    add_output(parser)


def run(options: Namespace) -> int:
    output = Output(options)
    declared = {name: load_bundled(name).declarations for name in bundled_names()}
    rows = [(name, found.about, "".join(found.examples[:1])) for name, found in declared.items()]
    data = [
        {"name": name, "about": found.about, "examples": found.examples, "path": bundled_path(name)}
        for name, found in declared.items()
    ]
    table = Table("Bundled grammars", ("Name", "What it teaches", "Example input"), rows)
    output.emit(lambda: [table], lambda: {"grammars": data})
    return 0
