"""All that a running program sees of the world."""

import sys
from collections.abc import Sequence

from workbench.languages.runtime import Failure


class Host:
    def __init__(
        self, arguments: Sequence[str] = (), is_interactive: bool = False, is_confined: bool = False
    ) -> None:
        self.arguments = tuple(arguments)
        self.is_interactive = is_interactive
        """In a REPL, where an entry's value is shown and `main` is not called."""
        self.is_confined = is_confined
        """In the TUI, where a program may neither control the terminal nor start processes."""

    def write(self, text: str) -> None:
        sys.stdout.write(text)

    def flush(self) -> None:
        sys.stdout.flush()

    def read_line(self) -> str | None:
        """The next line without its line end, or None at the end of the input."""
        self.flush()
        line = sys.stdin.readline() if sys.stdin else ""
        return line.removeprefix("\ufeff").rstrip("\r\n") if line else None

    def has_terminal(self) -> bool:
        return not self.is_confined and sys.stdout.isatty()

    def require_system(self, builtin: str) -> None:
        """Call before anything that controls the terminal or starts a process."""
        if self.is_confined:
            hint = "Run the program with `workbench run`."
            raise Failure(f"`{builtin}` is not allowed inside the TUI", hint=hint)
        self.flush()
