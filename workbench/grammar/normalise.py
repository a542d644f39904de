"""Stage 1 of reading: the lines of a file, in ordinary characters and without comments."""

from workbench.grammar.draft import Draft
from workbench.grammar.lines import Line, split_lines

COMMENT_MARKS = ("#", "//")
BODY_KEYWORDS = ("%empty", "%prec", "%as")
# The other directives hold patterns or free text, which must stay as they are.
DIRECTIVES_OF_SYMBOLS = ("%left", "%right", "%nonassoc", "%precedence", "%start", "%end")


def normalise(draft: Draft) -> tuple[list[Line], list[Line]]:
    """The directive lines, and the other lines."""
    lines = list(split_lines(draft.source.text))
    if draft.choices.notation != "plain":
        lines = _tidied(draft, lines)
    lines = [line for line in lines if not line.text.startswith(COMMENT_MARKS)]
    directives = [line for line in lines if is_directive(line.text)]
    others = [line for line in lines if not is_directive(line.text)]
    if draft.choices.notation != "plain" and _holds(others, *COMMENT_MARKS):
        from workbench.grammar.comments import without_trailing_comments

        others = without_trailing_comments(draft, others)
    return directives, others


def is_directive(text: str) -> bool:
    return text[0] == "%" and text[1:2].isalpha() and text.split()[0] not in BODY_KEYWORDS


def is_verbatim(text: str) -> bool:
    return text.startswith(COMMENT_MARKS) or (
        is_directive(text) and not text.startswith(DIRECTIVES_OF_SYMBOLS)
    )


def _tidied(draft: Draft, lines: list[Line]) -> list[Line]:
    """Most files need none of this, so the code for it is loaded only on demand."""
    open_to_change = [line for line in lines if not is_verbatim(line.text)]
    if not all(_is_ordinary(line.text) for line in open_to_change):
        from workbench.grammar.characters import in_ordinary_characters

        open_to_change = lines = in_ordinary_characters(draft, lines)
    if _holds(open_to_change, "/*", "(*", "`", "~~~"):
        from workbench.grammar.comments import without_block_comments, without_markdown

        lines = without_block_comments(draft, without_markdown(draft, lines))
    return lines


def _is_ordinary(text: str) -> bool:
    return "\x1b" not in text and text.replace("ε", "").replace("→", "").isascii()


def _holds(lines: list[Line], *marks: str) -> bool:
    text = "\n".join([line.text for line in lines])
    return any(mark in text for mark in marks)
