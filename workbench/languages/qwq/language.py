"""qwq's interpreter: a program is checked, compiled and run, and what it declares is kept."""

from workbench.languages.host import Host
from workbench.languages.language import Language
from workbench.languages.qwq import nodes, syntax
from workbench.languages.qwq.bodies import compile_fields, compile_function
from workbench.languages.qwq.checks import check
from workbench.languages.qwq.compiler import Compiler
from workbench.languages.qwq.definitions import Context
from workbench.languages.qwq.values import UNDECLARED
from workbench.languages.qwq.world import World
from workbench.source.text import Source


class Interpreter:
    def __init__(self, host: Host) -> None:
        self._world = World(host, compile_function, compile_fields)
        self._type_names: set[str] = set()

    def run(self, program: nodes.Program, source: Source) -> int:
        world = self._world
        type_names = check(program, source, self._type_names)
        variables, functions = world.variables.copy(), world.functions.copy()
        classes = world.classes.copy()
        try:
            Compiler(world).compile(program, Context(source, None, {}))(world.frame)
            self._type_names = type_names
        finally:
            # What a failed entry did not reach is not declared.
            world.variables = variables | {
                name: variable
                for name, variable in world.variables.items()
                if world.frame[variable.slot] is not UNDECLARED
            }
            world.functions = functions | {n: f for n, f in world.functions.items() if f.is_passed}
            world.classes = classes | {n: c for n, c in world.classes.items() if c.is_passed}
            # The next entry may declare a name anew, so bodies look their names up again.
            for routine in world.routines:
                routine.forget_code()
        return 0


LANGUAGE = Language("qwq", "qwq", syntax, Interpreter)
