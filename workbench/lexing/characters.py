"""Sets of characters, kept as sorted ranges of code points that do not touch."""

from collections.abc import Iterable

CharacterSet = tuple[tuple[int, int], ...]
"""Each range holds both of its ends."""

LAST_CODE_POINT = 0x10FFFF


def merged(ranges: Iterable[tuple[int, int]]) -> CharacterSet:
    result: list[tuple[int, int]] = []
    for low, high in sorted(ranges):
        if result and low <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        else:
            result.append((low, high))
    return tuple(result)


def single(character: str) -> CharacterSet:
    return ((ord(character), ord(character)),)


def spans(*pairs: str) -> CharacterSet:
    """`spans("az", "_")` is the set that a pattern writes as `[a-z_]`."""
    return merged((ord(pair[0]), ord(pair[-1])) for pair in pairs)


def complement(characters: CharacterSet) -> CharacterSet:
    lows = [0, *(high + 1 for _, high in characters)]
    highs = [*(low - 1 for low, _ in characters), LAST_CODE_POINT]
    return tuple((low, high) for low, high in zip(lows, highs, strict=True) if low <= high)


def in_both_cases(characters: CharacterSet) -> CharacterSet:
    """Add the other case of each ASCII letter."""
    ranges = list(characters)
    for first, last in spans("AZ", "az"):
        shift = ord(chr(first).swapcase()) - first
        for low, high in characters:
            if low <= last and first <= high:
                ranges.append((max(low, first) + shift, min(high, last) + shift))
    return merged(ranges)


def contains(characters: CharacterSet, code_point: int) -> bool:
    for low, high in characters:
        if code_point <= high:
            return low <= code_point
    return False


ANYTHING = complement(())
WHITE_SPACE = spans(
    "\t\r", "\x1c ", "\x85", "\xa0", "\u1680", "\u2000\u200a", "\u2028\u2029", *"\u202f\u205f\u3000"
)
