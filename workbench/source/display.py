"""How results display themselves in a notebook, without knowing the layer that renders them."""

from collections.abc import Callable

HTML_RENDERERS: list[Callable[[object], str]] = []
"""Empty until the public API is first used, which puts the notebook's renderer here."""


class Displayable:
    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return HTML_RENDERERS[-1](self) if HTML_RENDERERS else None
