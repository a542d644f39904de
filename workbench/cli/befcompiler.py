"""The `befcompiler` command of the manual. It must start fast, so each mode imports its own."""

import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence

from workbench import __version__
from workbench.cli.console import run_command
from workbench.source.files import read_source
from workbench.source.text import Source, typed_source

MODES = {
    ("-l",): "lexical analysis: list the tokens",
    ("--ptd",): "parse top down with the LL(1) table: the steps, then the tree",
    ("--pbu",): "parse bottom up with the SLR(1) table: the steps, then the tree",
    ("-c", "--calc"): "calculate: print the value or formula of each ? statement",
}
SWITCHES = {
    "--no-trace": "leave the steps out",
    "--extended": "the usual mathematics: nested functions, arcsin and its kin, any numeral",
    "--tui": "step through the parse on the screen: top down with --ptd, else bottom up",
}
EPILOG = """\
Without -f the program is read from standard input; on a terminal, up to an empty line.

examples:
  befcompiler -c -f circle.bef
  echo "x=1;y=2;?x+y;" | befcompiler --pbu"""


def main(arguments: Sequence[str] | None = None) -> int:
    return run_command(lambda: _run(arguments))


def _argument_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="befcompiler",
        description="A compiler for a language of elementary functions.",
        epilog=EPILOG,
        # A fixed width spares the import that would measure the terminal.
        formatter_class=lambda prog: RawDescriptionHelpFormatter(prog, width=100),
        allow_abbrev=False,
    )
    for flags, job in MODES.items():
        parser.add_argument(*flags, action="store_true", help=job)
    parser.add_argument("-f", dest="file", metavar="FILE", help="read the program from a file")
    for flag, job in SWITCHES.items():
        parser.add_argument(flag, action="store_true", help=job)
    parser.add_argument("--version", action="version", version=f"befcompiler {__version__}")
    return parser


def _run(arguments: Sequence[str] | None) -> int:
    parser = _argument_parser()
    options, unknown = parser.parse_known_args(arguments)
    if unknown:
        hint = "" if unknown[0].startswith("-") else " (a file is given with -f)"
        parser.error(f"unrecognized arguments: {' '.join(unknown)}{hint}")
    if not (options.l or options.ptd or options.pbu or options.calc or options.tui):
        parser.print_help()
        return 0
    return _run_modes(options, _program(options.file))


def _run_modes(options: Namespace, source: Source) -> int:
    from workbench.languages.catalog import language_named
    from workbench.languages.language import Host

    language = language_named("bef", options.extended)
    if options.tui:
        from workbench.cli.tui_launcher import launch
        from workbench.grammar.loading import bundled_path

        method = "ll1" if options.ptd else None
        return launch(read_source(bundled_path(language.grammar)), source, method)
    if options.l or options.ptd or options.pbu:
        from workbench.cli.bef_listings import print_parse, print_tokens

        if options.l:
            print_tokens(language.grammar, source)
        for wanted, grammar in (options.ptd, language.ll_grammar), (options.pbu, language.grammar):
            if wanted and grammar:
                print_parse(grammar, source, steps=not options.no_trace)
    return language.run(source, Host()) if options.calc else 0


def _program(path: str | None) -> Source:
    if path is not None or not (sys.stdin and sys.stdin.isatty()):
        return read_source("-" if path is None else path)
    lines: list[str] = []
    while True:
        print(">> ", end="", file=sys.stdout if sys.stdout.isatty() else sys.stderr, flush=True)
        line = sys.stdin.buffer.readline().decode(sys.stdin.encoding, "replace")
        if not line.strip():
            return typed_source("".join(lines), "<stdin>")
        lines.append(line)
