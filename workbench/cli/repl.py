"""Read, run and print, one entry at a time."""

import sys

from workbench.cli.console import tell
from workbench.languages.host import Host
from workbench.languages.language import Interpreter, Language, execute
from workbench.languages.runtime import ProgramExit
from workbench.source.diagnostics import ParseError, WorkbenchError
from workbench.source.text import Source, typed_source


def repl(language: Language) -> int:
    is_terminal = sys.stdin.isatty()
    if is_terminal:
        _enable_history()
        leave = "Ctrl+Z Enter" if sys.platform == "win32" else "Ctrl+D"
        print(f"{language.name}: an empty line ends an unfinished entry; {leave} leaves.")
    session = Repl(language, language.interpreter(Host(is_interactive=True)))
    try:
        while True:
            try:
                session.take(input(session.prompt if is_terminal else ""))
            except KeyboardInterrupt:
                if not is_terminal:
                    raise
                session.lines.clear()
                print("\nInterrupted.", file=sys.stderr)
            except EOFError:
                print(end="\n" * is_terminal)
                session.finish_entry()
                return 0
    except ProgramExit as stop:
        return stop.status


class Repl:
    def __init__(self, language: Language, interpreter: Interpreter) -> None:
        self.language = language
        self.interpreter = interpreter
        self.lines: list[str] = []
        self.entries = 0
        self.ends_on_blank = sys.stdin.isatty()
        """Text from a pipe may have blank lines inside a function."""

    @property
    def prompt(self) -> str:
        return (
            "...".rjust(len(self.language.name) + 1) + " "
            if self.lines
            else f"{self.language.name}> "
        )

    def take(self, line: str) -> None:
        if line.strip() or (self.lines and not self.ends_on_blank):
            self.lines.append(line)
            self._try_entry(may_continue=True)
        else:
            self.finish_entry()

    def finish_entry(self) -> None:
        if self.lines:
            self._try_entry(may_continue=False)

    def _try_entry(self, may_continue: bool) -> None:
        source = typed_source("\n".join(self.lines), f"<entry {self.entries + 1}>")
        try:
            execute(self.interpreter, self.language.parse(source), source)
        except WorkbenchError as error:
            if may_continue and _is_unfinished(error, source):
                return
            tell(error.diagnostic)
        self.lines.clear()
        self.entries += 1


def _is_unfinished(error: WorkbenchError, source: Source) -> bool:
    place = error.diagnostic.place
    is_in_entry = place is not None and place.source is source
    return isinstance(error, ParseError) and error.is_unfinished and is_in_entry


def _enable_history() -> None:
    """Importing readline gives input() history and editing. Windows consoles have their own."""
    from contextlib import suppress

    with suppress(ImportError):
        import readline  # noqa: F401
