"""NumbLang: a program shows the value of each of its top-level statements."""

from workbench.languages.host import Host
from workbench.languages.language import Language, hints_of
from workbench.languages.numb import syntax
from workbench.languages.numb.builtins import BUILTINS
from workbench.languages.numb.compiler import Compiler
from workbench.languages.numb.nodes import Program
from workbench.languages.numb.printing import text_of
from workbench.languages.numb.scopes import Scope
from workbench.languages.numb.values import Frame
from workbench.languages.runtime import Failure
from workbench.source.text import Source


class Interpreter:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._globals = Scope(dict(BUILTINS))

    def run(self, program: Program, source: Source) -> int:
        compiler = Compiler(self._globals, source)
        top_frame: Frame = [None, 0]
        for statement in program.statements:
            # As a tail, a top-level statement is all that a `return` in it ends.
            code = compiler.statement(statement, is_tail=True)
            try:
                self._host.write(text_of(code(top_frame)) + "\n")
            except Failure as failure:
                raise failure.at(source.at(statement.offset)) from None
        return 0


LANGUAGE = Language("numb", "numb", syntax, Interpreter, add_hints=hints_of("numb"))
