import html
import json
import re
import shutil
import subprocess

import pytest
from markdown_it import MarkdownIt
from support.symbols import AWKWARD, AWKWARD_GRAMMAR, AWKWARD_INPUT


@pytest.fixture
def report(workbench, folder):
    (folder / "g.bnf").write_text(AWKWARD_GRAMMAR, encoding="utf-8")

    def write(name, *arguments, status=0):
        assert workbench("report", *arguments, "-o", name).status == status
        return (folder / name).read_text(encoding="utf-8")

    return write


def steps_in(page):
    return json.loads(re.search('application/json">(.*?)</script>', page)[1])


def test_the_page_has_every_part_and_fetches_nothing(report):
    page = report("r.html", "dangling-else")
    assert re.findall('href="#(.*?)"', page) == (
        ["grammar", "sets", "methods", "automaton", "table", "conflicts"]
    )
    assert "has two parse trees" in page
    assert not re.search(r'src=|href="[^#]|url\(|@import', page)


def test_symbols_stay_text_in_the_page(report):
    page = report("r.html", "g.bnf", "-e", AWKWARD_INPUT, "-m", "lalr1")
    assert (page.count("</script>"), page.count("<!--")) == (2, 0)
    assert list(steps_in(page)["tokens"].values()) == [*AWKWARD, "$"]
    drawn = {html.unescape(text).strip() for text in re.findall("<text[^>]*>(.*?)</text>", page)}
    assert drawn >= set(AWKWARD)


def test_symbols_stay_text_in_markdown(report, folder):
    text = report("r.md", "g.bnf", "-e", AWKWARD_INPUT, "-m", "ll1")
    page = MarkdownIt().enable("table").render(text)
    assert {html.unescape(name) for name in re.findall("<th>(.*?)</th>", page)} >= set(AWKWARD)
    pictures = re.findall('<img src="(.*?)"', page)
    assert [b"<svg" in (folder / name).read_bytes() for name in pictures] == [True, True]


@pytest.mark.skipif(not (shutil.which("xelatex") and shutil.which("pdftotext")), reason="no TeX")
def test_latex_compiles_and_keeps_the_symbols(report):
    report("r.tex", "g.bnf", "-e", AWKWARD_INPUT, "-m", "lalr1")
    subprocess.run(["xelatex", "-interaction=batchmode", "r.tex"], check=True, timeout=120)
    text = subprocess.check_output(["pdftotext", "-layout", "r.pdf", "-"], encoding="utf-8")
    terminals = next(line for line in text.splitlines() if "Terminals:" in line)
    assert "".join(terminals.split()[1:]) == "".join(AWKWARD)


def test_pictures_replace_no_file(report, folder):
    report("实验 1.md", "expr")
    (picture,) = folder.glob("*.svg")
    picture.write_text("mine")
    report("实验 1.md", "expr")
    report("实验 1.md", "lr0")
    assert (picture.read_text(), len(list(folder.glob("*.svg")))) == ("mine", 2)


@pytest.mark.parametrize("method", ["ll1", "slr1"])
@pytest.mark.parametrize("text", ["id+", "id ?", ""])
def test_a_rejected_input_is_reported_up_to_its_error(report, method, text):
    page = report("r.html", "expr-ll", "-m", method, "-e", text, status=1)
    assert "The input is rejected" in page
    assert steps_in(page)["steps"][-1]["kind"] == "error"


@pytest.mark.parametrize("grammar", ["expr", "expr-ll"])
def test_a_long_parse_is_cut_with_a_word(report, grammar):
    page = report("r.html", grammar, "-e", "id+" * 600 + "id")
    data = steps_in(page)
    assert (len(data["steps"]), data["steps"][-1]["number"]) == (1000, data["total"])
    assert "Too long to show: steps 801 to" in page
    assert "The diagram is left out: it has more than 600 nodes." in page


def test_a_large_automaton_and_table_are_cut_with_a_word(report, folder):
    (folder / "big.bnf").write_text("S -> " + " ".join(f"t{n}" for n in range(300)))
    text = report("r.md", "big.bnf", "-m", "lr0")
    assert "it has more than 250 states" in text
    assert "the table is cut after row" in text


def test_a_report_needs_a_file(workbench):
    result = workbench("report", "expr")
    assert (result.status, "-o report.html" in result.err) == (2, True)
