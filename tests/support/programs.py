"""Running programs of the bundled languages, and making up some from their grammars."""

import random
import sys
from typing import NamedTuple

from workbench.grammar.loading import load_bundled
from workbench.languages.catalog import language_named
from workbench.languages.host import Host
from workbench.source.diagnostics import WorkbenchError
from workbench.source.text import typed_source

# A stack too small for calls that go through C. From 3.13 on, Python itself needs the usual size to
# free any long chain of objects.
SMALL_STACK_KB = 1024 if sys.version_info < (3, 13) else 8192


class Recorder(Host):
    def __init__(self, stdin="", **options):
        super().__init__(**options)
        self.lines = stdin.splitlines()
        self.output = ""

    def write(self, text):
        self.output += text

    def read_line(self):
        return self.lines.pop(0) if self.lines else None


class Run(NamedTuple):
    out: str
    status: int = 0
    error: str = ""


def run_program(language, text, stdin="", **options):
    host = Recorder(stdin, **options)
    try:
        status = language_named(language).run(typed_source(text, "p"), host)
    except WorkbenchError as error:
        return Run(host.output, error.exit_status, str(error))
    return Run(host.output, status)


def random_programs(language, spellings, count, seed=1, avoid=()):
    """Sentences of a grammar. `spellings` has some texts for each kind of token."""
    grammar, chance = load_bundled(language), random.Random(seed)
    productions = [p for p in grammar.productions if not set(p.body) & set(avoid)]
    height = dict.fromkeys(grammar.terminals, 0)

    def height_of(production):
        return 1 + max((height.get(symbol, 10**6) for symbol in production.body), default=0)

    for production in productions * 40:
        height[production.head] = min(height_of(production), height.get(production.head, 10**6))
    choices = {h: [p for p in productions if p.head == h] for h in grammar.nonterminals}
    for _ in range(count):
        words, pending, freedom = [], [grammar.start], chance.randint(10, 120)
        while pending:
            symbol = pending.pop()
            if symbol not in choices:
                words.append(chance.choice(spellings.get(symbol, [symbol])))
                continue
            freedom -= 1
            is_free = freedom > 0 and chance.random() < 0.6
            fitting = [
                p for p in choices[symbol] if height_of(p) <= (999 if is_free else height[symbol])
            ]
            pending += reversed(chance.choice(fitting).body)
        yield " ".join(words)
