"""The ways in which people write a production's arrow and an item's dot, in any kind of answer."""

import re

ARROW = r"(?:-+>|—+>|→|⟶|::=|=>|⇒|➔)"
"""As a part of a larger pattern."""
ANY_ARROW = re.compile(ARROW)
DOTS = "·•.∙⋅●・‧◦。"
HAS_ITEM = re.compile(f"{ARROW}.*[{DOTS}]")
