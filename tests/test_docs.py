"""What the docs show is what happens."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)(?: (\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page, *kinds):
    """(kind, file name, text) of the fenced blocks of some kinds."""
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    return [block for block in found if block[0] in kinds]


def pages_with(kind):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, kind)]


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page, folder):
    names = {"__name__": "example"}
    for kind, _, text in blocks(page, "python", "pycon"):
        if kind == "python":
            exec(text, names)
        else:
            test = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            outcome = doctest.DocTestRunner().run(test, clear_globs=False)
            assert (outcome.failed, outcome.attempted > 0) == (0, True)
            names = test.globs


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands(page, folder, workbench, befcompiler):
    """A block that opens with ```text NAME is a file. A line `...` stands for any lines."""
    commands = {"workbench": workbench, "befcompiler": befcompiler}
    for kind, name, text in blocks(page, "text", "console"):
        if name:
            (folder / name).write_text(text, encoding="utf-8")
        for shown in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:] if kind == "console" else ():
            line, _, wanted = shown.partition("\n")
            program, *arguments = shlex.split(line, comments=True)
            result = commands[program](*arguments)
            parts = re.split(r"^\.\.\.$\n?", wanted.rstrip(), flags=re.MULTILINE)
            pattern = ".*".join(map(re.escape, parts))
            either_order = (result.err + result.out, result.out + result.err)
            assert any(re.fullmatch(pattern, got.rstrip(), re.DOTALL) for got in either_order), (
                f"$ {line}\n{result.err}{result.out}"
            )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
