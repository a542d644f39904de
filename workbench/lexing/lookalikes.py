"""Characters that an input method or a word processor puts in place of ASCII ones."""

FULL_WIDTH_SHIFT = ord("！") - ord("!")
VARIANTS = {
    "'": "‘’′ʹʼ´",
    '"': "“”″„「」",
    "-": "−–—‐‑",
    "*": "×∗",
    "/": "÷∕",
    ".": "。",
    ",": "、",
    "[": "【",
    "]": "】",
    "<": "《〈",
    ">": "》〉",
    "|": "∣",
    "^": "ˆ",
    "$": "￥",
}
PLAIN_FORMS = {
    **{code + FULL_WIDTH_SHIFT: chr(code) for code in range(ord("!"), ord("~") + 1)},
    **{ord(variant): plain for plain, variants in VARIANTS.items() for variant in variants},
}


def in_plain_form(text: str) -> str:
    """Each character gives exactly one, so offsets stay as they are."""
    return text.translate(PLAIN_FORMS)
