from pathlib import Path

import pytest
from support.programs import Recorder

from workbench.languages.cherry.language import LANGUAGE
from workbench.languages.runtime import Failure
from workbench.source.files import read_source

EXAMPLES = Path(__file__).parents[3] / "grammars" / "examples" / "cherry"
OUTPUTS = {
    "fizzbuzz": '[1,2,"Fizz",4,"Buzz","Fizz",7,8,"Fizz","Buzz",11,"Fizz",13,14,"FizzBuzz"]\n',
    "lists": "",
    "primes": "[2,3,5,7,11,13,17,19,23,29]\n[4,9,25,49,121,169,289,361,529,841]\n129\n",
    "shift_reduce": 'reduce [20,"-",12]\nreduce [8]\nreduce [9]\n9\n',
}


def output_of(path):
    host = Recorder()
    assert LANGUAGE.run(read_source(str(path)), host) == 0
    return host.output


def run_files(folder, **files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return output_of(folder / "main")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.cherry")), ids=lambda path: path.stem)
def test_example(path):
    assert output_of(path) == OUTPUTS[path.stem]


def test_run_is_afresh_and_global_and_ends_at_return(tmp_path):
    main = 'VAR n = 0; FUN f(n) -> [RUN("part"), RUN("part"), n]; PRINT(f(9)); PRINT(n)'
    assert run_files(tmp_path, main=main, part="VAR n = n + 1; RETURN 5; 1 / 0") == "[0,0,9]\n2\n"


def test_paths_start_at_the_main_program(tmp_path):
    (tmp_path / "lib").mkdir()
    files = {"main": 'RUN("lib/a")', "lib/a": 'RUN("lib/b")', "lib/b": "PRINT(1)"}
    assert run_files(tmp_path, **files) == "1\n"


@pytest.mark.parametrize("part", ["\n1 / 0", "\n1 +", "\nBREAK", "\n@", "\nFUN f() -> x"])
def test_an_error_names_the_file_that_it_is_in(tmp_path, part):
    with pytest.raises(Failure, match=r"part:2:\d+: (.|\n)*called at .*main:1:"):
        run_files(tmp_path, main='RUN("part"); f()', part=part)


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ('"main"', "run itself"),
        ('"mian"', "no file"),
        ('"-"', "no file"),
        ('"."', "folder"),
        ('"lib\\new"', "not a file name"),
        ("1", "needs a string"),
    ],
)
def test_a_bad_run_is_reported_at_the_call(tmp_path, path, words):
    with pytest.raises(Failure, match=rf"main:2:1: (.|\n)*{words}"):
        run_files(tmp_path, main=f"\nRUN({path})")
