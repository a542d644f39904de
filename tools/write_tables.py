"""Rewrite tables/ from grammars/: `python tools/write_tables.py [FOLDER]`."""

import sys
from pathlib import Path

from workbench.cli.main import main

TABLES = Path(__file__).parents[1] / "tables"
COMMANDS = {
    "bef-ll-sets.md": "sets bef-ll",
    "bef-sets.md": "sets bef",
    "bef-ll-predictive.md": "table bef-ll",
    "bef-ll-predictive.xlsx": "table bef-ll",
    "bef-shift-reduce.md": "table bef",
    "bef-shift-reduce.xlsx": "table bef",
    "bef-automaton.svg": "dfa bef",
}

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else TABLES
    sys.exit(
        max(main([*line.split(), "-o", str(folder / name)]) for name, line in COMMANDS.items())
    )
