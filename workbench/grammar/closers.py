"""What ends a rule without being part of it: a semicolon, a full stop or a label."""

import re

from workbench.grammar.comments import masked
from workbench.grammar.draft import Draft
from workbench.grammar.lines import Part, RuleText
from workbench.source.wording import quoted

TRAILING_LABEL = re.compile(r"(?<!\S)\((\d{1,6})\)$")


def without_trailing_labels(rules: list[RuleText]) -> list[RuleText]:
    """`E -> E + T  (1)`, when every line ends so and the numbers rise."""
    found = [TRAILING_LABEL.search(part.line.text) for rule in rules for part in rule.parts]
    labels = [int(match[1]) for match in found if match]
    if len(labels) < max(2, len(found)) or labels != sorted(set(labels)):
        return rules
    numbers = iter(labels)

    def relabelled(part: Part) -> Part:
        return Part(part.line.cut(0, part.line.text.rindex("(")), next(numbers))

    return [rule._replace(parts=[relabelled(part) for part in rule.parts]) for rule in rules]


def without_closers(draft: Draft, rules: list[RuleText], seen: str) -> list[RuleText]:
    """`seen` holds the marks that stand between two rules on one line."""
    closers = _closers(rules) + seen if rules else ""
    for rule in rules:
        line, label = rule.parts[-1]
        if line.text and line.text[-1] in closers:
            rule.parts[-1] = Part(line.cut(0, len(line.text) - 1), label)
            if rule.arrow != ":":
                message = f"the {quoted(line.text[-1])} that closes each rule is not a terminal"
                draft.guess("closer", message, line.offsets[-2], "--notation plain")
    return rules


def _closers(rules: list[RuleText]) -> str:
    """The characters that, at the end of a rule, only close it."""
    texts = [masked(" ".join(part.line.text for part in rule.parts)) for rule in rules]
    ends = [text[-1:] for text in texts]
    has_quotes = any("\0" in text for text in texts)
    is_several = len(rules) > 1
    if all(text == "." or text.endswith((" .", "\t.")) for text in texts):
        return "."
    if set(ends) == {"."} and (is_several or has_quotes):
        return "."
    if rules[0].arrow in (":", "=") and (has_quotes or 2 * ends.count(";") > len(rules)):
        return ";"
    if is_several and set(ends[:-1]) <= {",", ";"} and ends[-1] == ".":
        return ",;."
    if set(ends) == {";"}:
        is_only_at_ends = all(text.count(";") == 1 for text in texts)
        heads = len({rule.head.text for rule in rules})
        is_habit = heads > 2 or (heads > 1 and (len(rules) > 2 or "|" in "".join(texts)))
        return ";" if has_quotes or (is_only_at_ends and is_habit) else ""
    return ""
