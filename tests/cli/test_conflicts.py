import json
import subprocess
import sys


def conflicts(*arguments, grammar=""):
    command = [sys.executable, "-X", "utf8", "-m", "workbench", "conflicts", *arguments]
    return subprocess.run(command, input=grammar, capture_output=True, encoding="utf-8")


def test_json_holds_two_trees_of_the_example():
    done = conflicts("-", "--format", "json", grammar="E -> E + E | id")
    (found,) = json.loads(done.stdout)["conflicts"]
    assert (done.returncode, found["terminal"], found["ambiguous"]) == (0, "+", True)
    assert found["example"] == ["id", "+", "id", "+", "id"]
    assert [len(tree["children"][0]["children"]) for tree in found["trees"]] == [1, 3]


def test_settled_conflicts_are_named():
    done = conflicts("-", grammar="%left +\nE -> E + E | id")
    assert "no conflicts" in done.stdout
    assert "Precedence settled 1 conflict" in done.stdout


def test_a_picture_needs_an_ambiguity():
    assert "Two parse trees" in conflicts("-", "--format", "dot", grammar="S -> S S | a").stdout
    done = conflicts("expr", "-m", "lr0", "--format", "dot")
    assert (done.returncode, done.stdout) == (2, "")
    assert "nothing to draw" in done.stderr
