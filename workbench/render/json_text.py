"""JSON at any depth."""

import json
from collections.abc import Iterator
from typing import Any


class Punctuation(str):
    """Text that goes into the output as it is."""


def json_text(data: Any, ascii_only: bool = False) -> str:
    try:
        return json.dumps(data, ensure_ascii=ascii_only)
    except RecursionError:
        return "".join(_pieces(data, ascii_only))


def _pieces(data: Any, ascii_only: bool) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=ascii_only).encode
    pending = [data]
    while pending:
        value = pending.pop()
        if isinstance(value, Punctuation):
            yield value
        elif isinstance(value, dict | list | tuple) and value:
            is_dict = isinstance(value, dict)
            pairs = value.items() if isinstance(value, dict) else enumerate(value)
            pending.append(Punctuation("}" if is_dict else "]"))
            for index, (key, member) in reversed(list(enumerate(pairs))):
                lead = ", " if index else "{" if is_dict else "["
                pending += [member, Punctuation(f"{lead}{encode(str(key))}: " if is_dict else lead)]
        else:
            yield encode(value)
