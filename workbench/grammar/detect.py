"""Stage 2 of reading: where the rules are, and how their symbols are told apart."""

import re

from workbench.grammar.draft import Draft, Word
from workbench.grammar.lines import NAME, Line, Part, RuleText

PLAIN_NAME = r"<\w[^<>]*+(?<!\s)>"
PLAIN_RULE_START = rf"(?:\((\d{{1,6}})\)\s*)?({PLAIN_NAME}|\S+(?=\s+(?:->|→))|\S+?)\s*(->|→)\s*"
USUAL_RULE_START = rf"(?:\((\d{{1,6}})\)\s*)?({NAME}|[^\W\d]\w*+'*)\s*(->|→)\s*"
CAPITAL = r"[A-Z](?:_?[\d₀-₉]|['`\"])*"
NOT_A_RULE = "this line is not a rule"
RULE_HINT = "Write it like: A -> b C | ε"


def find_rules(draft: Draft, lines: list[Line]) -> list[RuleText]:
    if draft.choices.notation == "plain":
        found = _one_rule_a_line(lines, re.compile(PLAIN_RULE_START))
        if isinstance(found, Line):
            raise draft.error(NOT_A_RULE, found.offset, RULE_HINT)
        return found
    found = _one_rule_a_line(lines, re.compile(USUAL_RULE_START))
    if isinstance(found, Line) or _may_hold_more(found):
        from workbench.grammar.layout import rules_in_any_layout

        return rules_in_any_layout(draft, lines)
    return found


def _one_rule_a_line(lines: list[Line], rule_start: re.Pattern[str]) -> list[RuleText] | Line:
    """The rules, or else the first line that starts with neither a head nor a bar."""
    rules: list[RuleText] = []
    for line in lines:
        if line.text[0] == "|" and rules:
            rules[-1].parts.append(Part(line, rules[-1].parts[0].label))
        elif match := rule_start.match(line.text):
            body = Line(line.text[match.end() :], line.offsets[match.end() :])
            head = Word(match[2], line.offsets[match.start(2)])
            label = int(match[1]) if match[1] else None
            rules.append(RuleText(head, match[3], [Part(body, label)]))
        else:
            return line
    return rules


def _may_hold_more(rules: list[RuleText]) -> bool:
    """Whether the right sides may hold further rules, closers or labels."""
    if any(rule.arrow in part.line.text for rule in rules for part in rule.parts):
        return True
    ends = [rule.parts[-1].line.text[-2:] for rule in rules]
    closed = [end.endswith((".", ";", ",")) or end.rstrip(")").isdigit() for end in ends]
    return 2 * sum(closed) >= len(rules) > 0


def splitting(draft: Draft, rules: list[RuleText]) -> str:
    """How symbols are told apart: `spaced`, `words` or `characters`."""
    if draft.choices.symbols or draft.choices.notation == "plain":
        return draft.choices.symbols or "spaced"
    heads = {rule.head.text for rule in rules}
    if any(head[0] == "<" for head in heads):
        return "words"
    text = "|".join([part.line.text for rule in rules for part in rule.parts])
    bodies = [body.partition(" %prec ")[0].partition(" %as ")[0] for body in text.split("|")]
    if all(len(body.split()) < 2 for body in bodies):
        if all(re.fullmatch(CAPITAL, head) for head in heads):
            return "characters"
        if any(_joins_a_head(body.strip(), heads) for body in bodies):
            return "words"
    is_quote_joined = "'" in text and re.search(r"\w'[^\w\s|']{1,3}'", text)
    return "words" if is_quote_joined and not any("'" in head for head in heads) else "spaced"


def _joins_a_head(body: str, heads: set[str]) -> bool:
    """As `expr+term` does, and `end-expr` does not."""
    words = re.findall(r"[\w$%.-]+'*", body)
    return body not in heads and not heads.isdisjoint(words)
