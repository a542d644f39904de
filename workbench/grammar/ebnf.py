"""Recognising EBNF, and rewriting its brackets and repetitions as helper rules."""

import re
from collections.abc import Sequence
from itertools import pairwise

from workbench.grammar.draft import MAX_PRODUCTIONS, Draft, Rule, Word, too_many_productions
from workbench.grammar.empty import MARKS, WORDS, Empties
from workbench.source.wording import quoted

CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
POSTFIX = ("?", "*", "+")
OPERATORS = {*CLOSER_OF, *CLOSER_OF.values(), *POSTFIX, "|", ","}
# BNF needs quotes round these too, so they do not show that a file quotes its terminals.
ALWAYS_QUOTED = {"|", "||", "->", "→", "::=", "//", "/*", "*/", "'", '"', "%", *MARKS, *WORDS}
CHARACTER_RANGE = re.compile(r"(?:\w-\w)+|\.\.\.?|…")

Body = tuple[Word, ...]


def _operator(word: Word) -> str:
    return word.text if not word.is_quoted and word.text in OPERATORS else ""


def looks_like_ebnf(sides: Sequence[Sequence[Word]]) -> bool:
    """Whether the file quotes its terminals and uses an operator as only EBNF would."""
    words = [word for side in sides for word in side]
    quotes = [word.text for word in words if word.is_quoted and word.text not in ALWAYS_QUOTED]
    bare = [word.text for word in words if not word.is_quoted and word.text not in OPERATORS]
    stray = [text for text in bare if not re.search(r"[\w'\"…]|\.\.", text)]
    if not quotes or len(stray) > sum(not text.isalnum() for text in quotes) // 4:
        return False
    if _has_iso_commas(sides):
        return True
    return any(map(_shows_ebnf, sides)) and (len(quotes) > 2 or all(map(_is_balanced, sides)))


def _is_balanced(side: Sequence[Word]) -> bool:
    operators = [_operator(word) for word in side]
    return all(operators.count(left) == operators.count(right) for left, right in CLOSER_OF.items())


def _shows_ebnf(side: Sequence[Word]) -> bool:
    """`E + T` and `( E )` are more probably terminals that lack their quotes."""
    depth = 0
    for index, word in enumerate(side):
        operator = _operator(word)
        depth += (operator == "(") - (operator == ")")
        following = _operator(side[index + 1]) if index + 1 < len(side) else "|"
        if operator in ("[", "{") and following != CLOSER_OF[operator]:
            return True
        if depth > 0 and (operator == "|" or word.is_quoted):
            return True
        if operator in POSTFIX and index and _operator(before := side[index - 1]) not in ("|", "("):
            is_joined = word.offset == before.offset + len(before.text)
            if is_joined or before.is_quoted or before.text == ")" or following in ("|", ")"):
                return True
    return False


def _has_iso_commas(sides: Sequence[Sequence[Word]]) -> bool:
    """ISO 14977 puts a comma between any two symbols."""
    pairs = [(_operator(a), _operator(b)) for side in sides for a, b in pairwise(side)]
    return any(second == "," for _, second in pairs) and ("", "") not in pairs


class Expander:
    """The helpers recur on the right, which suits LL(1) as well as LR."""

    def __init__(self, draft: Draft, sides: Sequence[Sequence[Word]], empties: Empties) -> None:
        self.draft = draft
        self.empties = empties
        self.skips_commas = _has_iso_commas(sides)
        self.taken = {word.text for side in sides for word in side} | empties.taken
        self.helpers: list[Rule] = []
        self._names: dict[object, str] = {}
        self._counts: dict[str, int] = {}

    def expand(self, head: Word, words: Sequence[Word]) -> list[Word]:
        """One alternative, with a helper's name in place of each construct."""
        # For each open bracket its alternatives; an alternative is a list of operands.
        stack: list[tuple[Word, list[list[Body]]]] = [(head, [[]])]
        for word in words:
            operator, alternatives = _operator(word), stack[-1][1]
            if operator in CLOSER_OF:
                stack.append((word, [[]]))
            elif operator in CLOSER_OF.values():
                opener = stack.pop()[0]
                if not stack or CLOSER_OF[opener.text] != operator:
                    raise self._misplaced(word, "has no opening bracket to match")
                stack[-1][1][-1].append(self._bracketed(head, opener, alternatives))
            elif operator == "|":
                alternatives.append([])
            elif operator in POSTFIX:
                if not alternatives[-1]:
                    raise self._misplaced(word, "follows nothing that it could apply to")
                alternatives[-1].append(self._repeated(head, word, alternatives[-1].pop()))
            elif not (operator == "," and self.skips_commas):
                self._refuse_range(word)
                alternatives[-1].append((word,))
        if len(stack) > 1:
            raise self._misplaced(stack[-1][0], "never closes")
        return [word for operand in stack[0][1][0] for word in operand]

    def _misplaced(self, word: Word, problem: str) -> Exception:
        hint = "If it is a terminal, put it in quotes. If the file is not EBNF, use --notation bnf."
        return self.draft.error(f"this {quoted(word.text)} {problem}", word.offset, hint)

    def _refuse_range(self, word: Word) -> None:
        is_free = not word.is_quoted and word.text not in self.empties.taken
        if is_free and CHARACTER_RANGE.fullmatch(word.text):
            hint = "List its members, or declare a token: %token digit /[0-9]/"
            raise self.draft.error("a rule cannot hold a range of characters", word.offset, hint)

    def _bracketed(self, head: Word, opener: Word, alternatives: list[list[Body]]) -> Body:
        joined = ([word for operand in operands for word in operand] for operands in alternatives)
        bodies = [self.empties.without_empties(body) for body in joined]
        if opener.text == "(" and len(bodies) == 1:
            return bodies[0]
        kind = {"(": "group", "[": "opt", "{": "list"}[opener.text]
        return (self._helper(head, kind, bodies, opener.offset),)

    def _repeated(self, head: Word, operator: Word, operand: Body) -> Body:
        if operator.text != "+":
            kind = "opt" if operator.text == "?" else "list"
            return (self._helper(head, kind, [operand], operator.offset),)
        if len(operand) > 1:
            operand = (self._helper(head, "group", [operand], operator.offset),)
        return (*operand, self._helper(head, "list", [operand], operator.offset))

    def _helper(self, head: Word, kind: str, bodies: list[Body], offset: int) -> Word:
        key = (kind, *(tuple((word.text, word.is_quoted) for word in body) for body in bodies))
        if key in self._names:
            return Word(self._names[key], offset)
        named = [
            w for body in bodies for w in body if not w.is_quoted and w.text not in self._counts
        ]
        stem = named[0] if len(named) == 1 and named[0].text.strip("<>").isidentifier() else head
        name = Word(self._fresh(stem.text, kind), offset)
        self._names[key] = name.text
        if kind != "group":
            tail = (name,) if kind == "list" else ()
            bodies = [*((*body, *tail) for body in bodies if body), ()]
        self.helpers += [Rule(name, body, offset) for body in bodies]
        if len(self.helpers) > MAX_PRODUCTIONS:
            raise too_many_productions(self.draft.source.at(offset))
        return name

    def _fresh(self, stem: str, kind: str) -> str:
        """`arg_list`, then `arg_list2`; `<arg>` gives `<arg_list>`."""
        left, right = ("<", ">") if stem[0] == "<" else ("", "")
        base = left + re.sub(r"\W+", "_", stem).strip("_") + f"_{kind}"
        first = name = base + right
        while name in self.taken:
            self._counts[first] = self._counts.get(first, 1) + 1
            name = f"{base}{self._counts[first]}{right}"
        self._counts.setdefault(name, 1)
        self.taken.add(name)
        return name
