"""Cherry's interpreter: the globals, and the files that run in them."""

import os

from workbench.languages.cherry import nodes, syntax
from workbench.languages.cherry.builtins import predefined
from workbench.languages.cherry.compiler import compile_program
from workbench.languages.cherry.values import Code, shown
from workbench.languages.host import Host
from workbench.languages.language import Language, hints_of
from workbench.languages.runtime import Failure
from workbench.source.diagnostics import WorkbenchError
from workbench.source.files import read_source
from workbench.source.text import Source
from workbench.source.wording import quoted

MAX_OPEN_FILES = 3_000
COMMANDS = ("PRINT", "CLEAR", "CLS", "APPEND", "EXTEND", "RUN")
"""The built-ins whose result is always 0."""


class Interpreter:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._globals = predefined(host, self._run_file)
        self._folder = ""
        self._open_files = 0
        self._compiled: dict[Source, Code] = {}

    def run(self, program: nodes.Program, source: Source) -> int:
        self._folder = os.path.dirname(source.name)
        last = program.statements[-1] if program.statements else None
        is_shown = self._host.is_interactive and _is_worth_showing(last)
        value = compile_program(program, source, self._globals, is_shown)(self._globals)
        if is_shown:
            self._host.write(shown(value) + "\n")
        return 0

    def _run_file(self, path: str) -> None:
        if self._open_files >= MAX_OPEN_FILES:
            message = f"`RUN` is nested more than {MAX_OPEN_FILES:,} deep"
            raise Failure(message, hint="Does a file run itself, perhaps by way of another?")
        code = self._load(path)
        self._open_files += 1
        try:
            code(self._globals)
        finally:
            self._open_files -= 1

    def _load(self, path: str) -> Code:
        """The file is read every time, and compiled again only if it has changed."""
        if not path or min(path) < " ":
            raise Failure(f"{quoted(path)} is not a file name", hint="Write `/` between folders.")
        path = os.path.join(self._folder, path)
        try:
            # To the reader, a bare `-` means the standard input.
            source = read_source(os.path.join(os.curdir, path) if path == "-" else path)
            if source not in self._compiled:
                program = LANGUAGE.parse(source)
                self._compiled[source] = compile_program(program, source, self._globals)
        except WorkbenchError as error:
            problem = error.diagnostic
            raise Failure(problem.message, problem.place, problem.hint) from None
        return self._compiled[source]


def _is_worth_showing(node: nodes.Node | None) -> bool:
    """The REPL is silent after a definition or a command."""
    match node:
        case None | nodes.Assign() | nodes.Block() | nodes.Return() | nodes.Jump():
            return False
        case nodes.Fun():
            return node.name is None
        case nodes.Call(callee=nodes.Variable(name=name)):
            return name not in COMMANDS
        case nodes.If():
            return _is_worth_showing(node.then) or _is_worth_showing(node.otherwise)
        case nodes.For() | nodes.While():
            return _is_worth_showing(node.body)
        case _:
            return True


LANGUAGE = Language("cherry", "cherry", syntax, Interpreter, add_hints=hints_of("cherry"))
