"""The process in which the TUI runs a program, so that it can always be stopped.

The first line of standard input is JSON: the language's name, and the program's name and text. The
rest is the program's own input.
"""

import json
import sys

from workbench.cli.console import run_command
from workbench.languages.catalog import language_named
from workbench.languages.host import Host
from workbench.source.text import Source


def _run() -> int:
    language, name, text = json.loads(sys.stdin.readline())
    language, *variant = language.split("-")
    host = Host(is_confined=True)
    return language_named(language, "extended" in variant).run(Source(name, text), host)


if __name__ == "__main__":
    sys.exit(run_command(_run))
