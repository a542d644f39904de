"""Recording a parse by watching its driver."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from workbench.analysis.budget import Budget
from workbench.analysis.ll_table import LLTable
from workbench.analysis.lr_table import Action, LRTable
from workbench.grammar.model import Production
from workbench.lexing.tokens import Token
from workbench.parsing.actions import Actions, build_nothing, build_tree
from workbench.parsing.driver import Driver, LazyRows, Stuck
from workbench.parsing.ll_driver import LLDriver
from workbench.parsing.lr_driver import LRDriver
from workbench.parsing.parser import PausedCollector, TableParser
from workbench.parsing.steps import Cell, Move, Sprout, Step, Trace
from workbench.source.diagnostics import LimitError, ParseError
from workbench.source.text import Source

MAX_STEPS = 2_000_000
TOKENS_PER_REPORT = 1000
ERROR, MATCH, ACCEPT = Move("error"), Move("match"), Move("accept")

Choices = Mapping[int, int]
"""For the index of a step at a conflict, the index of the option to take."""


class TraceTooLong(LimitError):
    def __init__(self, tokens: Sequence[Token], steps: Sequence[Step]) -> None:
        message = f"the trace is longer than the limit of {len(steps):,} steps"
        super().__init__(message, hint="Parse without a trace, or trace a shorter input.")
        self.tokens = tokens
        self.steps = steps


def trace(
    parser: TableParser,
    source: Source,
    choices: Choices = MappingProxyType({}),
    budget: Budget | None = None,
    max_steps: int = MAX_STEPS,
) -> Trace:
    """Record every step. A rejected input gives the steps up to its error."""
    table = parser.table
    with PausedCollector():
        tokens, scan_error = parser.scan(source)
        recorder = _recorder(parser, tokens, choices, build_tree)
        recorder.max_steps = max_steps
        try:
            for start in range(0, len(tokens), TOKENS_PER_REPORT):
                recorder.driver.run(tokens[start : start + TOKENS_PER_REPORT])
                if budget:
                    budget.report(f"parsing: {len(recorder.steps):,} steps")
        except Stuck as stuck:
            steps = recorder.steps
            steps[-1] = steps[-1]._replace(move=ERROR)
            before = None
            if choices:
                before = _recorder(parser, tokens, choices, build_nothing).driver
                before.run(tokens[: steps[-1].position])
            error = parser.explain(stuck, tokens, source, scan_error, before)
            return Trace(table, source, tokens, steps, None, error)
    return Trace(table, source, tokens, recorder.steps, recorder.driver.values[-1], None)


def trace_or_beginning(parser: TableParser, source: Source, max_steps: int) -> Trace:
    """Past `max_steps`, give the first steps and the outcome of a plain parse."""
    try:
        return trace(parser, source, max_steps=max_steps)
    except TraceTooLong as long:
        beginning = Trace(parser.table, source, long.tokens, long.steps, None, None, is_cut=True)
    try:
        return beginning._replace(tree=parser.parse(source))
    except ParseError as error:
        return beginning._replace(error=error)


def _recorder(
    parser: TableParser, tokens: Sequence[Token], choices: Choices, actions: Actions
) -> "Recorder":
    if isinstance(parser.table, LRTable):
        return LRRecorder(parser.table, tokens, choices, actions)
    return LLRecorder(parser.table, tokens, choices, actions)


class Recorder:
    driver: Driver
    max_steps = MAX_STEPS

    def __init__(self, tokens: Sequence[Token], choices: Choices, bottom: Cell) -> None:
        self.tokens = tokens
        self.choices = choices
        self.steps: list[Step] = []
        self.position = 0
        self.finished = bottom

    def mirror_values(self, state: int | None = None) -> Cell:
        """Between two steps the driver pops some values and pushes at most one."""
        values = self.driver.values
        if values and (self.finished.node is not values[-1] or state is not None):
            while self.finished.below and self.finished.height > len(values):
                self.finished = self.finished.below
            self.finished = Cell(values[-1], self.finished, state)
        return self.finished

    def record(self, token: Token, stack: Cell, options: tuple[Move, ...]) -> int:
        """Add a step, and return the index of the option that it takes."""
        if len(self.steps) >= self.max_steps:
            raise TraceTooLong(self.tokens, self.steps)
        self.position += token is not self.tokens[self.position]
        choice = self.choices.get(len(self.steps), 0)
        choice = choice if 0 <= choice < len(options) else 0
        move = options[choice] if options else ERROR
        self.steps.append(Step(self.position, stack, move, options, self.finished))
        return choice


class LRRecorder(Recorder):
    driver: LRDriver

    def __init__(
        self, table: LRTable, tokens: Sequence[Token], choices: Choices, actions: Actions
    ) -> None:
        marker = table.grammar.end_marker
        super().__init__(
            tokens, choices, Cell(Token(marker, marker, 0), None, table.automaton.start)
        )
        self.table = table
        self.options = LazyRows(self._options)
        self.driver = LRDriver(table, actions, self._watch)

    def _watch(self, token: Token) -> Action | None:
        state = self.driver.states[-1]
        choice = self.record(token, self.mirror_values(state), self.options[state, token.symbol])
        return self.table.actions(state)[token.symbol][choice] if choice else None

    def _options(self, cell: tuple[int, str]) -> tuple[Move, ...]:
        return tuple(map(self._move, self.table.actions(cell[0]).get(cell[1], ())))

    def _move(self, action: Action) -> Move:
        if action.kind == "reduce":
            return Move("reduce", self.table.grammar.by_number[action.target])
        return Move("shift", target=action.target) if action.kind == "shift" else ACCEPT


class LLRecorder(Recorder):
    def __init__(
        self, table: LLTable, tokens: Sequence[Token], choices: Choices, actions: Actions
    ) -> None:
        grammar = table.grammar
        bottom = Cell(Token(grammar.end_marker, grammar.end_marker, 0), None)
        super().__init__(tokens, choices, bottom)
        self.table = table
        self.stack = Cell(Sprout(grammar.start, None), bottom)
        self.options = LazyRows(self._options)
        self.driver = LLDriver(table, actions, self._watch)

    def _watch(self, token: Token) -> Production | None:
        self.mirror_values()
        top = self.stack
        choice = self.record(token, top, self.options[top.node.symbol, token.symbol])
        move = self.steps[-1].move
        if isinstance(top.node, Sprout) and top.below and move is not ERROR:
            self.stack = top.below
            self._grow(top.node, move.production, token)
        return move.production if choice else None

    def _grow(self, sprout: Sprout, production: Production | None, token: Token) -> None:
        sprout.step = len(self.steps) - 1
        if production is None:
            sprout.token = token
            return
        sprout.children = [Sprout(s, sprout) for s in self.table.grammar.shifted(production)]
        for child in reversed(sprout.children):
            self.stack = Cell(child, self.stack)

    def _options(self, cell: tuple[str, str]) -> tuple[Move, ...]:
        top, lookahead = cell
        if top == lookahead:
            return (ACCEPT if top == self.table.grammar.end_marker else MATCH,)
        productions = self.table.rows.get(top, {}).get(lookahead, ())
        return tuple(Move("expand", production) for production in productions)
