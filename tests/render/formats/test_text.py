import re

from workbench.render.formats.cells import wrapped
from workbench.render.formats.text import text_lines
from workbench.render.neutral import Cell, Listing, Table

TABLE = Table(
    "Table",
    ["State", "标识符", "$", "E"],
    [["0", Cell("s1/r2", "conflict"), "", "1"], ["10", "表", Cell("acc", "accept")]],
    groups=[("", 1), ("ACTION", 2), ("GOTO", 1)],
    notes=["A note."],
    right_aligned=frozenset({0}),
)


def test_columns_line_up_around_chinese_text_and_marks():
    assert list(text_lines([TABLE, Listing("", ["  as given"])])) == [
        "Table",
        "      │ ACTION         │ GOTO",
        "State │ 标识符     $   │ E",
        "    0 │ s1/r2 (!)      │ 1",
        "   10 │ 表         acc │",
        "A note.",
        "",
        "  as given",
    ]


def test_colour_adds_nothing_but_colour():
    coloured = list(text_lines([TABLE], colour=True))
    assert "\x1b[1;31ms1/r2 (!)\x1b[0m" in coloured[3]
    assert [re.sub("\x1b.*?m", "", line) for line in coloured] == list(text_lines([TABLE]))


def test_rows_may_be_an_iterator():
    assert list(text_lines([Table("", ["a"], iter([["b"]]))])) == ["a", "b"]


def test_one_huge_cell_does_not_pad_the_other_rows():
    lines = list(text_lines([Table("", ["a", "b"], [["x" * 9000, "1"], ["y", "2"]])]))
    assert lines[1] == "x" * 9000 + "  1"
    assert len(lines[2]) < 200


def test_wrapping_prefers_spaces_and_counts_wide_characters():
    assert wrapped("ab cd efghijk 一二三", 5) == ["ab cd", "efghi", "jk", "一二", "三"]
