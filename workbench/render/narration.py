"""A step of a parse in one plain sentence: what the parser does, and why."""

from workbench.analysis.lr_table import LRTable
from workbench.analysis.precedence import Resolution
from workbench.grammar.model import Production, spelt
from workbench.parsing.steps import Move, Step, Trace
from workbench.source.wording import quoted


def narrate(trace: Trace, index: int) -> str:
    step = trace.steps[index]
    if step.move.kind == "error":
        return f"Stop, because {_why_stuck(trace, step)}."
    return sentence(trace, step, step.move)


def sentence(trace: Trace, step: Step, move: Move) -> str:
    """`move` is one of the step's options, which need not be the one taken."""
    lookahead = trace.tokens[step.position].symbol
    if move.production:
        verb = move.kind.capitalize()
        why = _why_reduce if move.kind == "reduce" else _why_expand
        return f"{verb} by {move.production.numbered}, because {why(trace, step, move.production)}."
    if move.kind == "accept":
        return f"Accept, because {_why_accept(trace)}."
    token = _token(trace, step)
    if move.kind == "match":
        return f"Match {token}, because {quoted(lookahead)} is on top of the stack."
    return f"Shift {token} and go to state {move.target}, because {_why_shift(trace, step)}."


def conflict_sentence(trace: Trace, step: Step) -> str:
    lookahead = quoted(trace.tokens[step.position].symbol)
    count = len(step.options)
    if step.stack.state is None:
        return f"Conflict: {step.stack.text} has {count} productions for {lookahead}."
    kind = f"{step.options[0].kind.capitalize()}/reduce"
    return f"{kind} conflict: state {step.stack.state} has {count} actions for {lookahead}."


def _token(trace: Trace, step: Step) -> str:
    token = trace.tokens[step.position]
    is_plain = token.text in (token.symbol, "")
    return quoted(token.symbol) if is_plain else f"{token.symbol} {quoted(token.text)}"


def _why_accept(trace: Trace) -> str:
    if trace.table.method == "ll1":
        return "the input is used up and nothing is left to find"
    return f"the input is used up and the stack holds a whole {trace.table.grammar.start}"


def _why_shift(trace: Trace, step: Step) -> str:
    if resolution := _resolution(trace, step, "shift"):
        return f"{resolution.reason}, which rules out reducing by {resolution.production.numbered}"
    assert isinstance(trace.table, LRTable) and step.stack.state is not None
    lookahead = trace.tokens[step.position].symbol
    items = trace.table.automaton.items(step.stack.state)
    return f"the item {next(i for i in items if i.next_symbol == lookahead)} expects it"


def _why_reduce(trace: Trace, step: Step, production: Production) -> str:
    resolution = _resolution(trace, step, "reduce")
    if resolution and resolution.production == production:
        return f"{resolution.reason}, which rules out the shift"
    lookahead = quoted(trace.tokens[step.position].symbol)
    if trace.table.method == "lr0":
        return "its item is complete, and LR(0) reduces whatever comes next"
    if trace.table.method == "slr1":
        return f"{lookahead} is in FOLLOW({production.head})"
    return f"{lookahead} is a lookahead of its complete item in state {step.stack.state}"


def _why_expand(trace: Trace, step: Step, production: Production) -> str:
    sets, lookahead = trace.table.sets, trace.tokens[step.position].symbol
    body = spelt(production.body)
    if production.body[:1] == (lookahead,):
        return f"its body starts with the lookahead {quoted(lookahead)}"
    if sets.first_of(production.body)[0] & sets.bit[lookahead]:
        return f"{quoted(lookahead)} is in FIRST({body})"
    vanishes = f"{body} can be empty and " if production.body else ""
    return f"{vanishes}{quoted(lookahead)} is in FOLLOW({production.head})"


def _why_stuck(trace: Trace, step: Step) -> str:
    lookahead = trace.tokens[step.position].symbol
    if not lookahead:
        return "the scanner cannot make a token of what comes next"
    if step.options:
        return f"the parser would repeat these steps without ever reading {quoted(lookahead)}"
    if resolution := _resolution(trace, step, "error"):
        return f"{resolution.reason}, which allows neither a shift nor a reduction"
    top = step.stack.node.symbol
    if step.stack.state is not None:
        return f"state {step.stack.state} has no action for {quoted(lookahead)}"
    if top in trace.table.grammar.alternatives:
        return f"{top} has no production for {quoted(lookahead)}"
    return f"the stack calls for {quoted(top)} but the lookahead is {quoted(lookahead)}"


def _resolution(trace: Trace, step: Step, outcome: str) -> Resolution | None:
    if not isinstance(trace.table, LRTable) or step.stack.state is None:
        return None
    wanted = trace.tokens[step.position].symbol, outcome
    settled = trace.table.resolutions(step.stack.state)
    return next((r for r in settled if (r.terminal, r.outcome) == wanted), None)
