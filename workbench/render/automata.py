"""An LR automaton as a diagram, as a listing and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from workbench.analysis.automaton import Automaton
from workbench.analysis.items import Item
from workbench.analysis.lr_table import Action, LRTable
from workbench.grammar.model import METHOD_NAMES
from workbench.render.neutral import Block, BoxPart, Edge, Graph, Listing, Mark, Node
from workbench.source.diagnostics import UsageError
from workbench.source.wording import counted, display_width, listed

# Up to these sizes, every edge is drawn and every item is shown.
MOST_EDGES_IN_FULL = 28
MOST_ITEMS_IN_FULL = 110
# In a folded diagram, a state with more edges into it than this is named, not pointed at.
MOST_ARROWS_INTO_A_STATE = 2
# Bounds on a neighbourhood and on a box, which `full=True` lifts.
MOST_NEIGHBOURS_A_SIDE = 20
MOST_ROWS_A_SECTION = 30
MOST_LOOKAHEADS = 24


class Move(NamedTuple):
    source: int
    symbol: str
    target: int


def automaton_graph(
    table: LRTable,
    *,
    full: bool | None = None,
    around: int | None = None,
    current: int | None = None,
) -> Graph:
    """The diagram, or with `around` one state's neighbourhood. `full=None` folds a large one."""
    automaton = table.automaton
    notes: list[str] = []
    if around is None:
        numbers = list(automaton.states)
        drawn = _moves(automaton, numbers)
        if not (len(drawn) <= MOST_EDGES_IN_FULL if full is None else full):
            drawn = _main_moves(automaton)
        item_count = sum(len(s.kernel) + len(s.closure) for s in automaton.states.values())
        shows_all = item_count <= MOST_ITEMS_IN_FULL if full is None else full
        unfolded = set(numbers if shows_all else ())
    else:
        _require_state(automaton, around)
        drawn, notes = _moves_around(automaton, around, None if full else MOST_NEIGHBOURS_A_SIDE)
        numbers = sorted({around, *(n for move in drawn for n in (move.source, move.target))})
        unfolded = set(numbers if full else [around] if full is None else ())
        current = around if current is None else current
    arrows = set(drawn)
    nodes = []
    for number in numbers:
        moves = _moves(automaton, [number]) if around in (None, number) else []
        nodes.append(
            Node(
                name=str(number),
                title=str(number),
                sections=_sections(automaton, number, number in unfolded, is_bounded=not full),
                marks=frozenset(_marks(table, number, current)),
                links=[(move.symbol, str(move.target)) for move in moves if move not in arrows],
                warnings=_conflict_summary(table, number),
            )
        )
    edges = [Edge(str(move.source), str(move.target), move.symbol) for move in drawn]
    return Graph(_title(table, around), nodes, edges, notes=notes, legend=_legend(nodes))


def _moves(automaton: Automaton, sources: Sequence[int]) -> list[Move]:
    return [
        Move(source, symbol, target)
        for source in sources
        for symbol, target in automaton.states[source].transitions.items()
    ]


def _main_moves(automaton: Automaton) -> list[Move]:
    """One shortest way into every state, and all of them where a state has few ways in."""
    moves = []
    queue, depth = [automaton.start], {automaton.start: 0}
    for source in queue:
        for move in _moves(automaton, [source]):
            if move.target not in depth:
                depth[move.target] = depth[source] + 1
                queue.append(move.target)
                moves.append(move)
            elif (
                depth[move.target] > depth[source]
                and len(automaton.predecessors[move.target]) <= MOST_ARROWS_INTO_A_STATE
            ):
                moves.append(move)
    return moves


def _moves_around(
    automaton: Automaton, number: int, most: int | None
) -> tuple[list[Move], list[str]]:
    """The moves into and out of a state, and a note of the sources that were left out."""
    symbol = automaton.accessing_symbol(number) or ""
    sources = [source for source in automaton.predecessors[number] if source != number]
    inward = [Move(source, symbol, number) for source in sources[:most]]
    others = [str(source) for source in sources[len(inward) :]]
    notes = [f"Also entered from {listed(others, 'and')}."] if others else []
    return inward + _moves(automaton, [number])[:most], notes


def _sections(
    automaton: Automaton, number: int, is_unfolded: bool, is_bounded: bool
) -> list[list[tuple[str, str]]]:
    def rows(items: Sequence[int]) -> list[tuple[str, str]]:
        shown = items[:MOST_ROWS_A_SECTION] if is_bounded else items
        found = [_item_row(automaton.item(number, item), is_bounded) for item in shown]
        left_out = len(items) - len(shown)
        return [*found, (f"… and {left_out:,} more", "")] if left_out else found

    state = automaton.states[number]
    if not state.closure:
        return [rows(state.kernel)]
    if is_unfolded or len(state.closure) == 1:
        return [rows(state.kernel), rows(state.closure)]
    # An empty rule stays in view: it is a reduction, which no edge would reveal.
    reductions = [item for item in state.complete if item not in state.kernel]
    folded = counted(len(state.closure) - len(reductions), "closure item")
    return [rows(state.kernel), [*rows(reductions), (f"+ {folded}", "")]]


def _item_row(item: Item, is_bounded: bool) -> tuple[str, str]:
    """The dot is a bullet here, to be seen from the back of a room."""
    head, body = item.production.head, item.production.body
    text = " ".join([head, "→", *body[: item.dot], "•", *body[item.dot :]])
    lookaheads = item.lookaheads
    if is_bounded and lookaheads and len(lookaheads) > MOST_LOOKAHEADS:
        lookaheads = (*lookaheads[:MOST_LOOKAHEADS], f"… ({len(lookaheads):,} in all)")
    return text, _braced(lookaheads)


def _braced(lookaheads: Sequence[str] | None) -> str:
    """Spaces part the members, since a comma may be one of them."""
    return "" if lookaheads is None else " ".join(["{", *lookaheads, "}"])


def _marks(table: LRTable, number: int, current: int | None = None) -> list[Mark]:
    applies: dict[Mark, bool] = {
        "start": number == table.automaton.start,
        "accept": table.automaton.is_accepting(number),
        "conflict": number in table.contested,
        "current": number == current,
    }
    return [mark for mark, is_so in applies.items() if is_so]


def _conflicts(table: LRTable, number: int) -> dict[str, tuple[Action, ...]]:
    row = table.actions(number) if number in table.contested else {}
    return {terminal: cell for terminal, cell in row.items() if len(cell) > 1}


def _conflict_summary(table: LRTable, number: int) -> list[str]:
    by_kind: dict[str, list[str]] = {}
    for terminal, cell in _conflicts(table, number).items():
        by_kind.setdefault(f"{cell[0].kind}/reduce", []).append(terminal)
    return [f"{kind} on {listed(terminals, 'and', 8)}" for kind, terminals in by_kind.items()]


def _legend(nodes: Sequence[Node]) -> list[tuple[BoxPart, str]]:
    legend: list[tuple[BoxPart, str]] = [("plain", "kernel items")]
    if any(len(node.sections) > 1 for node in nodes):
        legend.append(("shaded", "closure items"))
    if any(aside for node in nodes for _, aside in node.sections[0]):
        legend.append(("aside", "{ lookaheads }"))
    if any(node.links for node in nodes):
        legend.append(("link", "X ⇒ n: an edge on X to state n"))
    return legend


def _title(table: LRTable, around: int | None) -> str:
    name = table.grammar.name.removesuffix(".bnf")
    title = f"{METHOD_NAMES[table.method]} automaton of {name}"
    if around is not None:
        return f"{title}: state {around} and its neighbours"
    title += f": {counted(len(table.automaton.states), 'state')}"
    return f"{title}, {counted(table.conflict_count, 'conflict')}" if table.contested else title


def _require_state(automaton: Automaton, number: int) -> None:
    if number not in automaton.states:
        hint = f"Its states run from {min(automaton.states)} to {max(automaton.states)}."
        method = METHOD_NAMES[automaton.method]
        raise UsageError(f"the {method} automaton has no state {number}", hint=hint)


def _listed_states(automaton: Automaton, around: int | None) -> list[int]:
    """All the states, or one state followed by its neighbours."""
    if around is None:
        return list(automaton.states)
    _require_state(automaton, around)
    neighbours = {*automaton.predecessors[around], *automaton.states[around].transitions.values()}
    return [around, *sorted(neighbours - {around})]


def automaton_blocks(table: LRTable, around: int | None = None) -> list[Block]:
    numbers = _listed_states(table.automaton, around)
    return [Listing(_title(table, around), _StateLines(table, numbers))]


class _StateLines:
    """Made as they are read, since a large automaton has millions of closure items."""

    def __init__(self, table: LRTable, numbers: Sequence[int]) -> None:
        self.table = table
        self.numbers = numbers

    def __iter__(self) -> Iterator[str]:
        for number in self.numbers:
            marks = _marks(self.table, number)
            yield ""
            yield f"state: {number}" + (f"  ({', '.join(marks)})" if marks else "")
            for index, paragraph in enumerate(filter(None, _paragraphs(self.table, number))):
                if index:
                    yield ""
                yield from (f"  {line}" for line in paragraph)


def _paragraphs(table: LRTable, number: int) -> list[list[str]]:
    """A state's kernel, closure, transitions, and conflicts both open and settled."""
    state = table.automaton.states[number]
    rows = [(str(item), _braced(item.lookaheads)) for item in table.automaton.items(number)]
    width = max(display_width(text) for text, _ in rows)
    items = [
        f"{text}{' ' * (width - display_width(text))}   {aside}".rstrip() for text, aside in rows
    ]
    conflicts = [
        f"conflict on {terminal}: {' or '.join(_spelt_out(table, action) for action in cell)}"
        for terminal, cell in _conflicts(table, number).items()
    ]
    settled = [
        f"settled on {each.terminal}: {each.outcome}, as {each.reason}"
        for each in table.resolutions(number)
    ]
    return [
        items[: len(state.kernel)],
        items[len(state.kernel) :],
        [f"{symbol} : {target}" for symbol, target in state.transitions.items()],
        conflicts + settled,
    ]


def _spelt_out(table: LRTable, action: Action) -> str:
    if action.kind == "reduce":
        return f"reduce {table.grammar.by_number[action.target].numbered}"
    return f"shift {action.target}" if action.kind == "shift" else "accept"


def automaton_json(table: LRTable, around: int | None = None) -> dict[str, Any]:
    automaton = table.automaton
    states = [_state_json(table, number) for number in _listed_states(automaton, around)]
    return {"method": table.method, "start": automaton.start, "states": states}


def _state_json(table: LRTable, number: int) -> dict[str, Any]:
    automaton = table.automaton
    items = automaton.items(number)
    return {
        "number": number,
        "kernel": [_item_json(item) for item in items if item.is_kernel],
        "closure": [_item_json(item) for item in items if not item.is_kernel],
        "transitions": dict(automaton.states[number].transitions),
        "accepting": automaton.is_accepting(number),
        "conflicts": {t: list(map(str, cell)) for t, cell in _conflicts(table, number).items()},
    }


def _item_json(item: Item) -> dict[str, Any]:
    number, head, body = item.production[:3]
    data = {"production": number, "head": head, "body": list(body), "dot": item.dot}
    return data if item.lookaheads is None else {**data, "lookaheads": list(item.lookaheads)}
