"""Asking an analysis for more than the parse needed, in a thread worker."""

from collections.abc import Callable
from typing import TypeVar

from workbench.analysis.analysis import CANONICAL, Analysis
from workbench.source.diagnostics import GrammarError
from workbench.tui.session import stop_if_superseded

Answer = TypeVar("Answer")


def ask(analysis: Analysis, question: Callable[[Analysis], Answer]) -> Answer:
    """Raises Superseded once the worker is cancelled."""
    stop_if_superseded("")
    budget = analysis.budget._replace(on_progress=stop_if_superseded)
    try:
        return question(analysis.within(budget))
    except GrammarError:
        # The state numbering does not fit an edited grammar.
        return question(Analysis(analysis.grammar, CANONICAL, budget))
