"""CMM as a whole: its definitions first, then its top level, then `main`."""

from workbench.languages.cmm import control, syntax
from workbench.languages.cmm.calls import call
from workbench.languages.cmm.grouping import check_operators, regrouped
from workbench.languages.cmm.nodes import Binary, Definition, Expression, Program, Statement
from workbench.languages.cmm.scopes import Code
from workbench.languages.cmm.simplify import simplified
from workbench.languages.cmm.statements import Statements
from workbench.languages.cmm.values import array_of, text_of, to_int
from workbench.languages.cmm.world import World
from workbench.languages.host import Host
from workbench.languages.language import Language, hints_of
from workbench.languages.runtime import Failure
from workbench.source.text import Source


class Interpreter:
    def __init__(self, host: Host, simplifies: bool = True) -> None:
        self._host = host
        self._world = World(host)
        # A REPL shows the value of an expression, and `if (true) 1;` must not turn into one.
        self._simplifies = simplifies and not host.is_interactive
        self._levels: dict[str, int] = {}
        """Of the operators that earlier entries of a REPL have defined."""

    def run(self, program: Program, source: Source) -> int:
        if program.unknown_operator:
            program = regrouped(program, self._levels)
        check_operators(program, source)
        if self._simplifies:
            program = simplified(program, source)
        definitions = self._define(program, source)
        try:
            return self._start(program, definitions.get("main"), source)
        finally:
            self._world.builtins.system.restore_terminal()

    def _start(self, program: Program, main: Definition | None, source: Source) -> int:
        statements = [item for item in program.items if not isinstance(item, Definition)]
        self._run_top_level(statements, source)
        return self._run_main(main, source) if main and not self._host.is_interactive else 0

    def _define(self, program: Program, source: Source) -> dict[str, Definition]:
        definitions: dict[str, Definition] = {}
        for item in program.items:
            if isinstance(item, Definition):
                definitions.setdefault(item.name, item)
        # Calls are compiled better if they know that their function exists.
        for name, definition in definitions.items():
            self._world.routines[name].define(definition.parameters, [], control.nothing)
        for name, definition in definitions.items():
            variables, body = Statements(self._world, source, definition).routine(definition)
            self._world.routines[name].define(definition.parameters, variables, body)
            if definition.level:
                self._levels[name] = int(definition.level.value)
        return definitions

    def _run_top_level(self, statements: list[Statement], source: Source) -> None:
        is_shown = self._host.is_interactive and bool(statements) and _is_query(statements[-1])
        step = Statements(self._world, source).sequence(statements, is_last=is_shown)
        value = step.code(self._world.globals.frame)
        if is_shown and value is not None:
            self._host.write(text_of(value) + "\n")

    def _run_main(self, main: Definition, source: Source) -> int:
        place = source.at(main.offset, len(main.name))
        if [parameter.type for parameter in main.parameters] not in ([], ["string"]):
            hint = "Write `main()` or `main(string args)`."
            raise Failure("`main` takes no parameter, or one string", place, hint)
        words = array_of(str, list(self._host.arguments))
        arguments: list[Code] = [lambda _: words] if main.parameters else []
        result = call(main.name, arguments, None, self._world, place)(self._world.globals.frame)
        try:
            return to_int(result) % 256
        except Failure as failure:
            failure.add_hint("The value of `main`'s last statement is the exit status.")
            raise failure.at(place) from None


def _is_query(statement: Statement) -> bool:
    is_assignment = isinstance(statement, Binary) and statement.operator == "="
    return isinstance(statement, Expression) and not is_assignment


def _final_ast(program: Program, source: Source) -> Program:
    check_operators(program, source)
    return simplified(program, source)


LANGUAGE = Language(
    "cmm", "cmm", syntax, Interpreter, add_hints=hints_of("cmm"), simplify=_final_ast
)
