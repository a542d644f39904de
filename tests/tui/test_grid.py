from support.tui import in_event_loop, screen_text
from textual.app import App

from workbench.tui.widgets.grid import Entry, Grid, Sheet


class Huge(App):
    def __init__(self):
        super().__init__()
        self.asked, self.chosen = set(), []

    def compose(self):
        yield Grid()

    def on_mount(self):
        columns = [f"c{index}" for index in range(1300)]
        sheet = Sheet("State", 4, lambda r: Entry(str(r)), 6000, columns, [9] * 1300, self.entry)
        self.query_one(Grid).show(sheet)

    def entry(self, row, column):
        self.asked.add((row, column))
        return Entry(f"{row}:{column}")

    def on_grid_chosen(self, event):
        self.chosen.append(event.position)


@in_event_loop
async def test_only_cells_in_view_are_computed_and_the_headers_stay():
    async with Huge().run_test() as pilot:
        await pilot.press("ctrl+end", "end", "enter")
        text = screen_text(pilot.app)
        assert "State" in text and "c1299" in text and "5999:1299" in text and "\n 5999" in text
        assert pilot.app.chosen == [(5999, 1299)]
        assert len(pilot.app.asked) < 1000


@in_event_loop
async def test_a_double_click_chooses_a_cell():
    async with Huge().run_test() as pilot:
        await pilot.double_click(Grid, offset=(21, 3))
        await pilot.pause()
        assert pilot.app.chosen == [(2, 1)]
