"""Run a program. The extension of its file tells the language."""

from argparse import REMAINDER, ArgumentParser, Namespace

from workbench.languages.catalog import LANGUAGES, language_name_of_file, language_named
from workbench.languages.language import Host
from workbench.source.diagnostics import UsageError
from workbench.source.files import read_source

EXAMPLES = ("circle.bef", "--lang bef --extended formulas.txt")
PASSES_ARGUMENTS_ON = True


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, help="the language, whatever the extension")
    parser.add_argument("--extended", action="store_true", help="for bef: the usual mathematics")
    parser.add_argument("file", metavar="FILE", help="the program, or - for standard input")
    parser.add_argument("arguments", metavar="ARG", nargs=REMAINDER, help="passed to the program")


def run(options: Namespace) -> int:
    source = read_source(options.file)
    name = options.lang or language_name_of_file(options.file)
    if name == "bef" and options.arguments not in ([], ["--extended"]):
        raise UsageError("a bef program takes no arguments")
    extended = name == "bef" and (options.extended or bool(options.arguments))
    return language_named(name, extended).run(source, Host(options.arguments))
