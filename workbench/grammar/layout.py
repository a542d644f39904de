"""Finding rules in any layout: every arrow, label, title and way of going on to the next line."""

import re
from collections.abc import Iterator

from workbench.grammar.closers import without_closers, without_trailing_labels
from workbench.grammar.comments import masked
from workbench.grammar.detect import CAPITAL, NOT_A_RULE, RULE_HINT
from workbench.grammar.draft import Draft, Word
from workbench.grammar.lines import Line, Part, RuleText, unpadded
from workbench.source.wording import quoted

ARROW = (
    r"-{1,4} ?>|: ?: ?=|={1,2}>|:=|:-(?=\s)|-?[→⟶⇒⟹↦⇾⇨⭢➔➜➝➞➡🡒🡪]"
    r"|\\(?:to|rightarrow|Rightarrow|longrightarrow)\b"
)
# These are common terminals, so they are arrows only in a file that has no better one.
WEAK_ARROW = r"::?|="
BULLET = r"(?:[-*•·●▪◦>]\s+|[•●▪◦])?"
LABEL = BULLET + r"(?:(?:[(\[]\s?|[rRpP](?=\d+[:.)]))?(?P<label>\d{1,6})(?:\s?[)\].:、]\.?|\s)\s*)?"
HEAD = r"<[^<>|]{1,80}>'*|[\w$@][^\s|:=,;()<]{0,200}?"
ISO_HEAD = r"[^\W\d]\w*(?: \w+){1,5}(?=\s*=)"
TITLE = re.compile(
    r"(?:[^|>→]{0,40}?(?<![A-Za-z])G\w{0,2}'?\s?[\[(]\s?(?P<start><[^<>]+>|[\w']+)\s?[\])]"
    r"[^\x00-\x7f→]{0,8}\s*[:=]?|[^|>→:]{0,60}:(?![:=]))\s*"
)
BAR_LINE = re.compile(rf"{LABEL}(?=\|)")
NEXT_HEAD = re.compile(
    rf"(?P<gap>\s*[;,]\s*|\s*\.\s+|\s+|(?=\(\d))(?P<rule>{LABEL}(?P<head>{HEAD}))\s*$"
)
RULER = re.compile(r"[-=_*]{3,}")
LOOK_BACK = 100


def rules_in_any_layout(draft: Draft, lines: list[Line]) -> list[RuleText]:
    lines = [line for line in lines if not RULER.fullmatch(line.text)]
    layout = Layout(draft, lines)
    for line in layout.after_the_title(layout.with_heads_joined(lines)):
        layout.add(line)
    rules = without_closers(draft, without_trailing_labels(layout.rules), layout.closers)
    heads = {rule.head.text for rule in rules}
    if layout.start and not draft.declarations.start:
        if layout.start.text in heads:
            draft.declarations = draft.declarations._replace(start=layout.start.text)
            message = f"the title makes {quoted(layout.start.text)} the start symbol"
            draft.guess("start", message, layout.start.offset, "--start")
        else:
            message = f"the title names {quoted(layout.start.text)}, which has no rule"
            draft.note(message, layout.start.offset, "warning", "--start sets the start symbol.")
    return rules


def _rule_start(arrow: str, head: str = HEAD) -> re.Pattern[str]:
    return re.compile(rf"{LABEL}(?P<head>{head})\s*+(?P<arrow>{arrow})")


class Layout:
    """Gathers lines into rules."""

    def __init__(self, draft: Draft, lines: list[Line]) -> None:
        self.draft = draft
        self.rules: list[RuleText] = []
        self.start: Word | None = None
        """The start symbol that a title names."""
        self.indent = 0
        self.closers = ""
        self.rule_start = _rule_start(ARROW)
        self.ends_rules = sum(line.text.endswith((";", " .")) for line in lines)
        self.is_weak = self._has_weak_arrows(lines)
        arrow = f"{ARROW}|{WEAK_ARROW}" if self.is_weak else ARROW
        if self.is_weak:
            self.rule_start = _rule_start(arrow, f"{HEAD}|{ISO_HEAD}")
        self.arrow_line = re.compile(rf"{LABEL}(?P<arrow>{arrow})")
        self.is_closed_layout = self.is_weak and self.ends_rules > 0

    def _has_weak_arrows(self, lines: list[Line]) -> bool:
        texts = [line.text for line in lines]
        strong = re.compile(rf"(?:{TITLE.pattern})??{LABEL}(?:{HEAD})?\s*+(?:{ARROW})")
        weak = re.compile(rf"{LABEL}(?:{HEAD})?\s*+(?:{WEAK_ARROW})")
        count = sum(bool(strong.match(text)) for text in texts)
        if not count:
            return True
        others = sum(bool(weak.match(text) and not strong.match(text)) for text in texts)
        return count <= others <= self.ends_rules

    def with_heads_joined(self, lines: list[Line]) -> list[Line]:
        """A head that is alone on its line goes with the arrow on the next."""
        lone_head = re.compile(rf"{LABEL}(?:{HEAD})")
        joined: list[Line] = []
        for line in lines:
            last = joined[-1] if joined else None
            if last and self.arrow_line.match(line.text) and lone_head.fullmatch(last.text):
                offsets = [*last.offsets, *line.offsets]
                joined[-1] = Line(f"{last.text} {line.text}", offsets, last.indent)
            else:
                joined.append(line)
        return joined

    def after_the_title(self, lines: list[Line]) -> list[Line]:
        for index, line in enumerate(lines):
            title = TITLE.match(line.text)
            rest = line.cut(title.end()) if title else line
            if title and title["start"]:
                self.start = Word(unpadded(title["start"]), line.offsets[title.start("start")])
            elif self._is_first_rule(line, lines[index + 1 : index + 2]):
                return lines[index:]
            if self.rule_start.match(rest.text):
                return [rest, *lines[index + 1 :]]
            if index == len(lines) - 1 or re.search(r"\||>(?!\])|→|^\w+ [-=<] (?![({])", rest.text):
                raise self.draft.error(NOT_A_RULE, rest.offset, RULE_HINT)
            if not (title and title["start"]):
                kind = "count" if line.text.isdigit() else "title"
                message = f"{quoted(line.text)} is skipped as a {kind}, since it has no arrow"
                self.draft.note(message, line.offset)
        return []

    def _is_first_rule(self, line: Line, following: list[Line]) -> bool:
        """`Grammar:` is a title when a rule comes right after it."""
        match = self.rule_start.match(line.text)
        is_bare = match and match["arrow"] == ":" and match.end() == len(line.text)
        return bool(match) and not (
            is_bare and following and self.rule_start.match(following[0].text)
        )

    def add(self, line: Line) -> None:
        match = self.rule_start.match(line.text)
        if match and not self._is_wrapped(line, match["arrow"]):
            self.indent = line.indent
            self._open(line, match)
            self._extend(line.cut(match.end()), _label(match))
        elif match := BAR_LINE.match(line.text):
            self._extend(line.cut(match.end()), _label(match))
        elif (match := self.arrow_line.match(line.text)) and not self._is_wrapped(
            line, match["arrow"]
        ):
            self.rules.append(self.rules[-1]._replace(parts=[]))
            self._extend(line.cut(match.end()), _label(match))
        else:
            self._continue(line)

    def _is_wrapped(self, line: Line, arrow: str) -> bool:
        """In `id := E`, indented under a rule with another arrow, `:=` is a terminal."""
        if not self.rules or arrow == self.rules[-1].arrow:
            return False
        may_be_terminal = self.is_weak or arrow in (":=", "=>")
        return may_be_terminal and line.indent > self.indent

    def _open(self, line: Line, match: re.Match[str]) -> None:
        head = Word(unpadded(match["head"]), line.offsets[match.start("head")])
        self.rules.append(RuleText(head, match["arrow"], []))

    def _continue(self, line: Line) -> None:
        rule = self.rules[-1]
        last = rule.parts[-1].line.text
        is_unfinished = last.endswith("|") or (
            self.is_closed_layout and last[-1:] not in (";", ".")
        )
        if not (is_unfinished or line.indent > self.indent or line.text in (";", ".")):
            hint = f"{RULE_HINT}\nTo go on with the rule above, indent it or start it with |."
            raise self.draft.error(NOT_A_RULE, line.offset, hint)
        is_list = rule.arrow == ":" and not rule.parts[0].line.text and not is_unfinished
        if is_list and last and not self.is_closed_layout:
            message = f"each line under {quoted(rule.head.text)} is read as one alternative"
            self.draft.guess("list", message, line.offset)
            line = Line(f"| {line.text}", [line.offset, line.offset, *line.offsets])
        elif last and not is_unfinished and line.text not in (";", "."):
            message = (
                "this indented line goes on with the alternative above; a | would start another"
            )
            self.draft.guess("wrap", message, line.offset)
        self._extend(line, None)

    def _extend(self, line: Line, label: int | None) -> None:
        """Add a line to the open rule, and open any further rules that it holds."""
        parts = self.rules[-1].parts
        label = parts[-1].label if label is None and parts else label
        done = 0
        for end, start, arrow_end in self._further_rules(line.text, self.rules[-1].arrow):
            opening = line.cut(start, arrow_end)
            if match := self.rule_start.match(opening.text):
                self.rules[-1].parts.append(Part(line.cut(done, end), label))
                self._open(opening, match)
                done, label = arrow_end, _label(match)
                if match["arrow"] != ":":
                    message = "a second rule starts on this line"
                    self.draft.guess("several", message, opening.offset, "--notation plain")
        self.rules[-1].parts.append(Part(line.cut(done), label))

    def _further_rules(self, text: str, arrow: str) -> Iterator[tuple[int, int, int]]:
        """For each: where the rule before it ends, where it starts, and where its arrow ends."""
        if arrow not in text:
            return
        text, done = masked(text), 0
        for found in re.finditer(re.escape(arrow), text):
            match = NEXT_HEAD.search(text, max(done, found.start() - LOOK_BACK), found.start())
            if match and self._parts_two_rules(match, text, done):
                closer = match["gap"].rstrip()
                if closer.strip() not in self.closers:
                    self.closers += closer.strip()
                yield match.start() + len(closer), match.start("rule"), found.end()
                done = found.end()

    def _parts_two_rules(self, match: re.Match[str], text: str, body_start: int) -> bool:
        """An arrow may also be a terminal, as in `T -> ( T -> T )`."""
        gap, head = match["gap"], match["head"]
        before = text[max(body_start, match.start() - LOOK_BACK) : match.start()].strip()
        if ";" in gap or (gap.strip() == "." and (gap[0] == " " or text.endswith("."))):
            return True
        if self.is_weak or not before or before.endswith("|") or "." in gap:
            return False
        if before.count("(") > before.count(")"):
            return False
        if match["label"] or (len(gap.expandtabs(4)) > 1 and gap.isspace() and "\t" not in before):
            return True
        is_tight = all(len(body.split()) < 2 for body in before.split("|"))
        is_named = "," in gap or head in text[max(0, match.start() - LOOK_BACK) : match.start()]
        is_joined = not text[match.end() - 1].isspace()
        return bool(re.fullmatch(CAPITAL, head)) and (is_joined or (is_tight and is_named))


def _label(match: re.Match[str]) -> int | None:
    return int(match["label"]) if match["label"] else None
