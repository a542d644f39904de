"""Reading BNF and EBNF: normalise the text, detect its notation, then parse it (stage 3)."""

from bisect import bisect_right

from workbench.grammar.choices import NO_CHOICES, Choices
from workbench.grammar.detect import find_rules, splitting
from workbench.grammar.directives import Directive
from workbench.grammar.draft import Draft, Rule, Word
from workbench.grammar.empty import Empties
from workbench.grammar.lines import RuleText
from workbench.grammar.model import Grammar
from workbench.grammar.normalise import normalise
from workbench.grammar.symbols import Splitter, declared_terminals
from workbench.source.text import Source
from workbench.source.wording import quoted

EBNF_SIGNS = frozenset("()[]{}?*+,")


def read_bnf(source: Source, choices: Choices = NO_CHOICES) -> Grammar:
    draft = Draft(source, choices)
    directives, lines = normalise(draft)
    for line in directives:
        Directive(draft, line.text, line.offset).read()
    if choices.start:
        draft.declarations = draft.declarations._replace(start=choices.start)
        draft.declared_at.pop("start", None)
    texts = find_rules(draft, lines)
    for rule in _parse(draft, texts):
        draft.add_rule(rule)
    _warn_of_repeats(draft)
    return draft.finish()


def _parse(draft: Draft, texts: list[RuleText]) -> list[Rule]:
    how = splitting(draft, texts)
    sides = _split(draft, texts, how)
    ebnf_sides = _as_ebnf(draft, texts, sides)
    rules = [
        rule
        for text, side in zip(texts, ebnf_sides or sides, strict=True)
        for rule in _alternatives(draft, text, side, nests=bool(ebnf_sides))
    ]
    taken = {text.head.text for text in texts} | declared_terminals(draft)
    empties = Empties(draft, taken, (rule.body for rule in rules))
    helpers: list[Rule] = []
    if ebnf_sides:
        from workbench.grammar.ebnf import Expander

        expander = Expander(draft, [rule.body for rule in rules], empties)
        rules = [rule._replace(body=tuple(expander.expand(rule.head, rule.body))) for rule in rules]
        helpers = expander.helpers
    elif how != "spaced" and not draft.choices.symbols:
        _note_splitting(draft, rules, how)
    return [Rule(r.head, empties.without_empties(r.body), *r[2:]) for r in rules] + helpers


def _split(draft: Draft, texts: list[RuleText], how: str) -> list[list[Word]]:
    split = Splitter(draft, texts, how).split
    return [[word for part in text.parts for word in split(part.line)] for text in texts]


def _as_ebnf(draft: Draft, texts: list[RuleText], sides: list[list[Word]]) -> list[list[Word]]:
    """The right sides split as EBNF, or nothing if the file is not in it."""
    if draft.choices.notation:
        return _split(draft, texts, "ebnf") if draft.choices.notation == "ebnf" else []
    bare = "".join([word.text for side in sides for word in side if not word.is_quoted])
    has_quotes = any(word.is_quoted for side in sides for word in side)
    may_hide_quotes = '"' in bare or "('" in bare or "['" in bare or "{'" in bare
    if EBNF_SIGNS.isdisjoint(bare) or not (has_quotes or may_hide_quotes):
        return []
    from workbench.grammar.ebnf import looks_like_ebnf

    sides = _split(draft, texts, "ebnf")
    signs = [w for side in sides for w in side if w.text in EBNF_SIGNS and not w.is_quoted]
    if not signs:
        return []
    sign, offset = quoted(signs[0].text), signs[0].offset
    if looks_like_ebnf(sides):
        message = f"the file quotes its terminals, so {sign} is read as EBNF"
        draft.guess("ebnf", message, offset, "--notation bnf")
        return sides
    if has_quotes:
        draft.guess("ebnf", f"{sign} is read as a terminal, not as EBNF", offset, "--notation ebnf")
    return []


def _alternatives(draft: Draft, text: RuleText, words: list[Word], nests: bool) -> list[Rule]:
    """Where brackets nest, a bar between them does not end the alternative."""
    found: list[tuple[int, list[Word]]] = [(text.head.offset, [])]
    depth = 0
    for word in words:
        if word.text == "|" and not word.is_quoted and depth <= 0:
            found.append((word.offset, []))
            continue
        if nests and not word.is_quoted:
            depth += (word.text in ("(", "[", "{")) - (word.text in (")", "]", "}"))
        found[-1][1].append(word)
    starts = [part.line.offset for part in text.parts]
    rules = []
    for opened_at, body in found:
        if not body and text.arrow != ":" and draft.choices.notation != "plain":
            draft.guess("blank", "a blank alternative is read as the empty string", opened_at)
        offset = body[0].offset if body else opened_at
        label = text.parts[max(0, bisect_right(starts, offset) - 1)].label
        rules.append(_rule(text.head, body, offset, label))
    return rules


def _rule(head: Word, words: list[Word], offset: int, label: int | None) -> Rule:
    suffixes: dict[str, Word] = {}
    while len(words) > 1 and words[-2].text in ("%prec", "%as") and not words[-2].is_quoted:
        suffixes[words[-2].text] = words[-1]
        words = words[:-2]
    action = suffixes["%as"].text if "%as" in suffixes else None
    return Rule(head, tuple(words), offset, label, suffixes.get("%prec"), action)


def _note_splitting(draft: Draft, rules: list[Rule], how: str) -> None:
    for rule in rules:
        body = rule.body
        for index in range(1, len(body)):
            if not draft.source.text[body[index].offset - 1].isspace():
                spelt = quoted(" ".join(word.text for word in body))
                message = f"symbols are run together, so they are split into {how}, as in {spelt}"
                draft.guess("symbols", message, rule.offset, "--symbols spaced")
                return


def _warn_of_repeats(draft: Draft) -> None:
    seen = set()
    for rule in draft.rules:
        key = (rule.head.text, *[(word.text, word.is_quoted) for word in rule.body])
        if key in seen:
            message = f"{quoted(rule.head.text)} has this alternative already"
            hint = "Remove one of the two: with both, the grammar is ambiguous."
            draft.note(message, rule.offset, "warning", hint)
        seen.add(key)
