"""The characters that slides, word processors and input methods put in place of ordinary ones."""

import re
from unicodedata import normalize

from workbench.grammar.draft import Draft
from workbench.grammar.lines import Line
from workbench.grammar.normalise import is_verbatim
from workbench.source.wording import quoted

# Those from U+F000 on are what the Symbol and Wingdings fonts leave on the clipboard.
LOOK_ALIKES = {
    "'": "\u2018\u2019\u2032\u02b9\u02bc\u00b4\uf0a2",
    "''": "\u2033",
    '"': "\u201c\u201d\u201e",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212",
    "|": "\u2223\u2502\u2503\u00a6\u4e28\u01c0\uf07c\uf0bd",
    "*": "\u2217",
    "<": "\u3008\u2329",
    ">": "\u3009\u232a",
    "[": "\u3010",
    "]": "\u3011",
    ".": "\u3002",
    ":": "\u2236",
    "::": "\u2237",
    ":=": "\u2254",
    "::=": "\u2a74",
    "→": "\uf0ae\uf0e0\uf0e8\uffeb",
    "ε": "\u03f5\u025b\u0454\u0404\u2107\uf065",
}
ORDINARY = {odd: usual for usual, odd_ones in LOOK_ALIKES.items() for odd in odd_ones}
# Full-width and small forms, ligatures, bracketed numbers and the letters of equation editors.
COMPATIBLE = re.compile(
    "[\uff01-\uff5e\ufe50-\ufe6b\ufb00-\ufb06\u2474-\u249b\U0001d400-\U0001d7ff]"
)
INVISIBLE = r"\x1b\[[\d;]*[mK]|[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufe0e\ufe0f\ufeff]"
SINGLE, DOUBLE = "'\u2018\u2019\uff07", '"\u201c\u201d\uff02'
PIECE = re.compile(
    rf"(?P<invisible>{INVISIBLE})"
    rf"|(?P<quoted>(?<![\w{SINGLE}])[{SINGLE}][^\s{SINGLE}][^{SINGLE}]{{0,200}}+[{SINGLE}]"
    rf"|[{DOUBLE}][^\s{DOUBLE}][^{DOUBLE}]{{0,200}}+[{DOUBLE}])"
    r"|(?P<name>[\u27e8\u300a\u2039]\w[\w '\u2019\u2032-]{0,80}+(?<! )[\u27e9\u300b\u203a])"
    r"|[^\x00-\x7f]"
)


def in_ordinary_characters(draft: Draft, lines: list[Line]) -> list[Line]:
    tidy = []
    for line in lines:
        line = line if is_verbatim(line.text) else _replaced(draft, line, visible_too=False)
        if line.text and not is_verbatim(line.text):
            line = _replaced(draft, line, visible_too=True)
        if line.text:
            tidy.append(line)
    return tidy


def _replaced(draft: Draft, line: Line, visible_too: bool) -> Line:
    """Invisible characters go first, since they may hide the start of a directive or comment."""
    text: list[str] = []
    offsets: list[int] = []
    done = 0
    for match in PIECE.finditer(line.text):
        old, start = match[0], match.start()
        new = "" if match["invisible"] else _ordinary_piece(match) if visible_too else old
        if new == old:
            continue
        text += (line.text[done:start], new)
        offsets += line.offsets[done:start]
        offsets += [line.offsets[start + min(i, len(old) - 1)] for i in range(len(new))]
        done = match.end()
        if new.strip():
            message = f"{quoted(old)} is read as {quoted(new)}, and so on for other look-alikes"
            draft.guess("characters", message, line.offsets[start], "--notation plain")
    if not done:
        return line
    whole = "".join(text) + line.text[done:]
    return Line(whole, [*offsets, *line.offsets[done:]], line.indent).cut(0)


def _ordinary_piece(match: re.Match[str]) -> str:
    text = match[0]
    if match["quoted"]:
        return _ordinary(text[0]) + text[1:-1] + _ordinary(text[-1])
    if match["name"]:
        return f"<{''.join(map(_ordinary, text[1:-1]))}>"
    return _ordinary(text)


def _ordinary(character: str) -> str:
    if character.isspace():
        return "  " if character == "\u3000" else " "
    if "①" <= character <= "⑳":
        return f"({normalize('NFKC', character)})"
    if COMPATIBLE.match(character):
        character = normalize("NFKC", character)
    return ORDINARY.get(character, character)
