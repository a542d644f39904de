"""Every table reaches every format through the command line, with its symbols as text."""

import csv
import html
import re

import openpyxl
import pytest
from markdown_it import MarkdownIt
from support.symbols import AWKWARD, AWKWARD_GRAMMAR, AWKWARD_INPUT

IN_LATEX = {
    "</script>": r"\textless{}/script\textgreater{}",
    "<!--": r"\textless{}!--",
    '"': r"\textquotedbl{}",
    "\\": r"\textbackslash{}",
    "&": r"\&",
    "%": r"\%",
    "_": r"\_",
    "|": r"\textbar{}",
}
EACH_FIRST = "S -> " + " | ".join(AWKWARD_GRAMMAR.split()[2:])
TABLES = {
    "sets": (["sets", "first.bnf"], AWKWARD),
    "ll": (["table", "g.bnf", "-m", "ll1"], AWKWARD),
    "lr": (["table", "g.bnf", "-m", "lalr1"], AWKWARD),
    "trace": (["parse", "g.bnf", "-e", AWKWARD_INPUT, "--trace"], AWKWARD),
    "subsets": (["regex", '&"%_=如', "--stage", "dfa"], list('&"%_=如')),
}


def cells_of(path):
    if path.suffix == ".xlsx":
        cells = [c for sheet in openpyxl.load_workbook(path) for row in sheet for c in row]
        assert all(cell.data_type != "f" for cell in cells)
        return [str(cell.value) for cell in cells]
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".csv":
        cells = [cell for row in csv.reader(text.splitlines()) for cell in row]
        assert not any(cell.startswith("=") for cell in cells)
        return cells
    if path.suffix == ".tex":
        return [line for line in text.splitlines() if line.endswith(r" \\")]
    if path.suffix == ".md":
        text = MarkdownIt().enable("table").render(text)
    cells = re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", text)
    return [html.unescape(re.sub("<[^>]*>", "", cell)) for cell in cells]


@pytest.mark.parametrize("extension", ["md", "csv", "tex", "html", "xlsx"])
@pytest.mark.parametrize("table", TABLES)
def test_every_table_in_every_format(workbench, folder, table, extension):
    (folder / "g.bnf").write_text(AWKWARD_GRAMMAR, encoding="utf-8")
    (folder / "first.bnf").write_text(EACH_FIRST, encoding="utf-8")
    arguments, symbols = TABLES[table]
    assert workbench(*arguments, "-o", f"out.{extension}").status == 0
    cells = cells_of(folder / f"out.{extension}")
    wanted = [IN_LATEX.get(s, s) if extension == "tex" else s for s in symbols]
    assert [symbol for symbol in wanted if not any(symbol in cell for cell in cells)] == []
