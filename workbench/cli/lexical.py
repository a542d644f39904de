"""The output that `regex` and `dfa --lexer` share."""

from collections.abc import Sequence

from workbench.cli.output import Output
from workbench.lexing.stages import Stages
from workbench.render.lexical import stages_json
from workbench.render.lexical_graphs import stage_graph
from workbench.render.lexical_tables import stage_blocks
from workbench.source.diagnostics import LimitError


def emit_stages(output: Output, stages: Stages, wanted: Sequence[str], full: bool) -> None:
    """A picture shows the last of the stages."""
    try:
        output.emit(
            lambda: stage_blocks(stages, wanted),
            lambda: stages_json(stages, wanted),
            lambda: stage_graph(stages, wanted[-1], full),
        )
    except LimitError as error:
        if "--state " not in error.diagnostic.hint:
            raise
        # Only an LR automaton can be drawn a state at a time.
        raise LimitError(error.diagnostic.message, hint="Write a .dot or .txt file.") from None
