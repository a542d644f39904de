"""The ways of writing the empty string."""

from collections.abc import Iterable, Sequence

from workbench.grammar.draft import Draft, Word
from workbench.grammar.model import EPSILON
from workbench.source.wording import quoted

SURE = (EPSILON, "%empty")
WORDS = {"ε", "λ", "eps", "epsilon", "lambda", "empty", "%empty", "''", '""', "空", "<空>"}
WORDS |= {"空串", "<空串>", "<empty>", "<epsilon>", "<ε>", "\\epsilon", "\\varepsilon", "\\lambda"}
MARKS = {"$", "#", "@", "~", "∈"}


class Empties:
    """Knows which alternatives of one file stand for the empty string."""

    def __init__(self, draft: Draft, taken: set[str], bodies: Iterable[Sequence[Word]]) -> None:
        """`taken` holds the heads and the declared terminals."""
        self.draft = draft
        self.is_plain = draft.choices.notation == "plain"
        self.sure = {EPSILON} if self.is_plain else set(SURE) - taken
        self.taken = taken
        self.marks = MARKS - {word.text for body in bodies if len(body) > 1 for word in body}

    def without_empties(self, body: Sequence[Word]) -> tuple[Word, ...]:
        if len(body) == 1 and self._is_empty(body[0]):
            return ()
        return tuple([word for word in body if word.text not in self.sure or word.is_quoted])

    def _is_empty(self, word: Word) -> bool:
        text, chosen = word.text, self.draft.choices.epsilon
        if word.is_quoted or text in self.taken or text in self.sure:
            return False
        if chosen or self.is_plain:
            return text == chosen
        if text not in self.marks and text.lower() not in WORDS:
            return False
        message = f"{quoted(text)} is read as the empty string"
        self.draft.guess(f"empty {text}", message, word.offset, "--epsilon ε")
        return True
