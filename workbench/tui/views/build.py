"""The build screen: where one is in the construction, and the keys that move from there."""

from bisect import bisect_left, bisect_right
from contextlib import suppress
from functools import partial
from itertools import accumulate
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.message import Message
from textual.timer import Timer
from textual.widgets import Static

from workbench.tui.parse.panel import Moment
from workbench.tui.parse.transport import SPEEDS, Transport
from workbench.tui.results import Result
from workbench.tui.session import Superseded, stop_if_superseded
from workbench.tui.view import View
from workbench.tui.views.build_parts import Part, parts_of
from workbench.tui.views.phrases import FAINT, lines, phrase
from workbench.tui.widgets.grid import Grid

ROOMY_WIDTH = 140


class BuildView(View):
    """Watch the analysis being built, one step at a time: the nullable nonterminals, FIRST and
    FOLLOW round by round, and then the automaton of the method in use, closure by closure and goto
    by goto. LL(1) has no automaton; m changes the method.

    ▶ marks what the step has changed, and the other pane says why. Tab picks a pane, and ↑ ↓ scroll
    it.
    """

    CSS_PATH = "build.tcss"
    AUTO_FOCUS = "#story"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "step(-1)", "Back", priority=True, tooltip="Go one step back"),
        Binding("right", "step(1)", "Next", priority=True, tooltip="Take the next step"),
        Binding("space", "play", "Play", tooltip="Play or pause"),
        Binding("home", "go(0)", "First step", show=False, priority=True),
        Binding("end", "go_to_end", "Last step", show=False, priority=True),
        Binding("plus,equals_sign", "change_speed(1)", "Play faster", show=False),
        Binding("minus", "change_speed(-1)", "Play slower", show=False),
        Binding("n", "skip(1)", "Skip", tooltip="Go to the next round or state"),
        Binding("p", "skip(-1)", "Back to the start of a round or state", show=False),
        Binding("v", "next_part", "Part", tooltip="Go to the next part of the construction"),
    ]

    class Built(Message):
        def __init__(self, result: Result, parts: list[Part]) -> None:
            super().__init__()
            self.result = result
            self.parts = parts

    def __init__(self) -> None:
        super().__init__()
        self.parts: list[Part] = []
        self.index = 0
        self.grid = Grid(id="known")
        self._offsets = [0]
        """Where each part starts, and where the last one ends."""
        self._transport = Transport("transport")
        self._moment: Moment | None = None
        self._built: Result | None = None
        self._player: Timer | None = None

    def body(self) -> ComposeResult:
        yield Static(id="parts")
        with Container(id="panes"):
            yield self.grid
            with VerticalScroll(id="story"):
                yield Static(id="told")
        yield self._transport

    def show(self, result: Result) -> None:
        self.workers.cancel_group(self, "construction")
        if self.parts and self._built and self._built.table is result.table:
            return
        self._set_playing(False)
        self.parts = []
        self.add_class("-working")
        self.query_one("#parts", Static).update(phrase(("Working out the steps…", FAINT)))
        self.run_worker(partial(self._build, result), group="construction", thread=True)

    def on_build_view_built(self, event: Built) -> None:
        result = event.result
        if result is not self._shown:
            return
        if not self._built or self._built.grammar is not result.grammar:
            self.index = 0
        self._built, self.parts = result, event.parts
        self._offsets = list(accumulate((part.length for part in self.parts), initial=0))
        # The transport reads only how many steps a trace has.
        steps = [result.trace.steps[0]] * self._offsets[-1]
        self._moment = Moment(result.trace._replace(steps=steps), 0)
        self.remove_class("-working")
        self._go(self.index)

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= ROOMY_WIDTH, "-roomy")

    def on_screen_suspend(self) -> None:
        self._set_playing(False)

    def action_go(self, index: int) -> None:
        self._set_playing(False)
        self._go(index)

    def action_step(self, stride: int) -> None:
        self.action_go(self.index + stride)

    def action_go_to_end(self) -> None:
        self.action_go(self._offsets[-1])

    def action_skip(self, stride: int) -> None:
        if not self.parts:
            return
        number = self._part_at(max(0, self.index - (stride < 0)))
        part, offset = self.parts[number], self._offsets[number]
        if stride < 0:
            start = part.starts[max(0, bisect_left(part.starts, self.index - offset) - 1)]
        else:
            later = bisect_right(part.starts, self.index - offset)
            start = part.starts[later] if later < len(part.starts) else part.length
        self.action_go(offset + start)

    def action_next_part(self) -> None:
        if self.parts:
            self.action_go(self._offsets[(self._part_at(self.index) + 1) % len(self.parts)])

    def action_play(self) -> None:
        if not self._player and self._is_at_end:
            self._go(0)
        self._set_playing(not self._player)

    def action_change_speed(self, stride: int) -> None:
        notch = SPEEDS.index(self._transport.speed) + stride
        self._transport.speed = SPEEDS[max(0, min(notch, len(SPEEDS) - 1))]
        self._set_playing(self._player is not None)

    @property
    def _is_at_end(self) -> bool:
        return self.index >= self._offsets[-1] - 1

    def _part_at(self, index: int) -> int:
        return bisect_right(self._offsets, index) - 1

    def _build(self, result: Result) -> None:
        with suppress(Superseded):
            budget = result.analysis.budget._replace(on_progress=stop_if_superseded)
            self.post_message(self.Built(result, parts_of(result.table, budget)))

    def _go(self, index: int) -> None:
        if not self.parts:
            return
        self.index = max(0, min(index, self._offsets[-1] - 1))
        number = self._part_at(self.index)
        part, step = self.parts[number], self.index - self._offsets[number]
        self.query_one("#parts", Static).update(self._signposts(part))
        self.grid.border_title = phrase(part.title)
        self.grid.show(*part.sheet(step))
        story = self.query_one("#story")
        story.border_title = phrase(part.heading(step))
        story.scroll_home(animate=False)
        self.query_one("#told", Static).update(lines(part.story(step)))
        self._show_transport()

    def _signposts(self, current: Part) -> Content:
        names = [
            phrase((f" {part.title} ", "bold reverse" if part is current else FAINT))
            for part in self.parts
        ]
        if self._built and self._built.method == "ll1":
            names.append(phrase((" m: an LR method, for its automaton", FAINT)))
        return Content("›").join(names)

    def _show_transport(self) -> None:
        if self._moment:
            self._transport.show(self._moment._replace(number=self.index))

    def _set_playing(self, is_playing: bool) -> None:
        if self._player:
            self._player.stop()
        interval = 1 / self._transport.speed
        self._player = self.set_interval(interval, self._play_on) if is_playing else None
        self._transport.is_playing = is_playing
        self._show_transport()

    def _play_on(self) -> None:
        self._go(self.index + 1)
        if self._is_at_end:
            self._set_playing(False)
