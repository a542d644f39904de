"""Telling comments and Markdown from rules, where `#`, `//` and `/*` may be terminals too."""

import re

from workbench.grammar.draft import Draft
from workbench.grammar.lines import QUOTED, Line
from workbench.grammar.normalise import is_directive, is_verbatim
from workbench.source.wording import quoted

FENCE = re.compile(r"(?:```+|~~~+) ?[\w+-]*")
INLINE_CODE = re.compile(r"(?:[-*] |\d+\. )?`[^`\s][^`]*`")
QUOTED_OR_PRIMED = re.compile(rf"\w'+(?![^\w\s|]')|({QUOTED})")
BLOCK_OPENER = re.compile(r"/\*|\(\*(?=\s)|^\(\*")
BLOCK_CLOSERS = {"/*": "*/", "(*": "*)"}
LINE_MARK = re.compile(r"(?<=\s)#|(?<![:/])//")
WORD = re.compile(r"\w+")
BEFORE_AN_ALTERNATIVE = ("|", "->", "→", "::=")
MOST_MARKS_IN_A_LINE = 20


def masked(text: str) -> str:
    """The text with what is quoted blotted out, so that a search finds only the notation."""
    if "'" not in text and '"' not in text:
        return text
    return QUOTED_OR_PRIMED.sub(lambda found: "\0" * len(found[1] or "") or found[0], text)


def without_markdown(draft: Draft, lines: list[Line]) -> list[Line]:
    fences = [index for index, line in enumerate(lines) if FENCE.fullmatch(line.text)]
    if len(fences) < 2:
        return [_without_backticks(line) for line in lines if not FENCE.fullmatch(line.text)]
    blocks = zip(fences[::2], [*fences[1::2], len(lines)], strict=False)
    inside = [line for start, end in blocks for line in lines[start + 1 : end]]
    if len(inside) + len(fences) < len(lines):
        draft.note("only the text between the Markdown fences is read", lines[fences[0]].offset)
    return inside


def _without_backticks(line: Line) -> Line:
    code = INLINE_CODE.fullmatch(line.text)
    return line._replace(text=line.text.replace("`", " ")).cut(0) if code else line


def without_block_comments(draft: Draft, lines: list[Line]) -> list[Line]:
    last_line_with = {
        closer: max((i for i, line in enumerate(lines) if closer in line.text), default=-1)
        for closer in BLOCK_CLOSERS.values()
    }
    kept, awaited = [], ""
    for index, line in enumerate(lines):
        if awaited:
            end = line.text.find(awaited)
            line, awaited = (line.cut(0, 0), awaited) if end < 0 else (line.cut(end + 2), "")
        if line.text and not is_verbatim(line.text) and not is_directive(line.text):
            to_come = [closer for closer, last in last_line_with.items() if last > index]
            line, awaited = _blank_out_blocks(draft, line, to_come)
        if line.text:
            kept.append(line)
    return kept


def _blank_out_blocks(draft: Draft, line: Line, to_come: list[str]) -> tuple[Line, str]:
    """The line without its comments, and the closer of one that it leaves open."""
    text, pieces, done, awaited = line.text, [], 0, ""
    last = {closer: text.rfind(closer) for closer in BLOCK_CLOSERS.values()}
    for match in BLOCK_OPENER.finditer(masked(text)):
        start, closer = match.start(), BLOCK_CLOSERS[match[0]]
        if start < done:
            continue
        if last[closer] >= match.end():
            end = text.find(closer, match.end()) + 2
        elif closer in to_come and (start == 0 or text[match.end() : match.end() + 9].strip(" |")):
            end, awaited = len(text), closer
        elif start == 0:
            raise draft.error("this comment never closes", line.offset, f"End it with {closer}")
        else:
            continue
        if awaited or text[match.end() : end - 2].strip() != "|":
            pieces += [text[done:start], " " * (end - start)]
            done = end
    return line._replace(text="".join(pieces) + text[done:]).cut(0), awaited


def without_trailing_comments(draft: Draft, lines: list[Line]) -> list[Line]:
    known = {"id", "num"}
    for line in lines:
        known.update(WORD.findall(LINE_MARK.split(masked(line.text), maxsplit=1)[0]))
    return [_without_trailing_comment(draft, line, known) for line in lines]


def _without_trailing_comment(draft: Draft, line: Line, known: set[str]) -> Line:
    text = masked(line.text)
    for mark in list(LINE_MARK.finditer(text))[:MOST_MARKS_IN_A_LINE]:
        before, after = text[: mark.start()], text[mark.end() :]
        if _starts_a_comment(before, mark[0], after, known):
            if not _is_set_off(before):
                message = f"{quoted(line.text[mark.start() :])} is read as a comment"
                draft.guess("comment", message, line.offsets[mark.start()], "--notation plain")
            return line.cut(0, mark.start())
    return line


def _is_set_off(before: str) -> bool:
    return before.endswith(("  ", "\t", "\t "))


def _starts_a_comment(before: str, mark: str, after: str, known: set[str]) -> bool:
    """A mark is a terminal when what follows it reads as symbols and not as prose."""
    next_words = LINE_MARK.split(after.partition("|")[0].partition("%")[0], maxsplit=1)[0]
    words = WORD.findall(next_words)
    strange = [word for word in words if word not in known and (len(word) > 1 or word > "\u2e80")]
    if not next_words.strip():
        return False
    if before.rstrip().endswith(BEFORE_AN_ALTERNATIVE):
        is_about_empty = next_words.strip().lower() in ("empty", "epsilon", "nothing", "ε", "空")
        return is_about_empty or (mark == "//" and bool(strange) and len(strange) == len(words))
    if not before[-1].isspace():
        return before[-1] == ";" or any(not word.isascii() for word in strange)
    if _is_set_off(before):
        return bool(strange) or not after.startswith(("\t", "  "))
    if mark == "#" and after[0].isascii() and after[0].isalpha():
        return len(strange) > 1
    is_among_alternatives = "|" in after and len(strange) < 2
    return bool(strange) and not is_among_alternatives
