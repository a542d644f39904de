import re
import subprocess
import sys

import pytest
from support.programs import SMALL_STACK_KB, random_programs, run_program

SPELLINGS = {
    "NEWLINE": ["\n", ";"],
    "name": ["a", "b", "f", "s", "LEN", "POP", "APPEND", "PRINT", "EXTEND"],
    "number": ["0", "1", "2", "2.5"],
    "string": ['""', '"x"'],
}
PRELUDE = 'VAR a = 3; VAR b = [1, [2]]; VAR s = "s"; FUN f(x) -> x\n'
DEEP_LISTS = "VAR a = []; VAR b = []; FOR i = 0 TO 100000 THEN; VAR a = [a]; VAR b = [b]; END\n"
DEEP_CLOSURES = "FUN w(g) -> FUN () -> g; VAR f = 0; FOR i = 0 TO 100000 THEN VAR f = w(f)\n"
DEEP = {
    "calls": ("FUN f(n) -> IF n THEN 1 + f(n - 1) ELSE 0; PRINT(f(10000))", "10000"),
    "endless": ("FUN f() -> FOR i = 0 TO 1 STEP 0.5 THEN [-f()]; f()", "nested too deeply"),
    "endless bound": ("FUN f(); FOR i = 0 TO LEN(f()) THEN RETURN; END; f()", "nested too deeply"),
    "sum": ("PRINT(" + "+".join(["1"] * 20000) + ")", "20000"),
    "powers": ("PRINT(" + "^".join(["1"] * 20000) + ")", "1"),
    "brackets": ("PRINT(LEN(" + "[(" * 5000 + "1" + ")]" * 5000 + "))", "1"),
    "blocks": ("IF 1 THEN\n" * 5000 + "PRINT(7)" + "\nEND" * 5000, "7"),
    "functions": ("FUN () -> " * 5000 + "x; PRINT(7)", "7"),
    "lists": (DEEP_LISTS + "PRINT([a == b, PRINT_RET(a) == PRINT_RET(b)])", "[1,1]"),
    "closures": (DEEP_CLOSURES + "PRINT(VAR f = 7)", "7"),
}
ON_A_SMALL_STACK = """
import sys, threading
from workbench.languages.cherry.language import LANGUAGE
from workbench.languages.host import Host
from workbench.source.diagnostics import WorkbenchError
from workbench.source.text import typed_source

def run():
    try:
        LANGUAGE.run(typed_source(sys.stdin.read()), Host())
    except WorkbenchError as error:
        print(error.diagnostic.headline)

threading.stack_size(int(sys.argv[1]) * 1024)
threading.Thread(target=run).start()
"""


@pytest.mark.parametrize("name", DEEP)
def test_depth_needs_no_machine_stack(name):
    program, ending = DEEP[name]
    command = [sys.executable, "-c", ON_A_SMALL_STACK, str(SMALL_STACK_KB)]
    done = subprocess.run(command, input=program, capture_output=True, text=True, check=True)
    assert done.stdout.endswith(ending + "\n")


def test_generated_programs_end_in_a_result_or_a_located_error():
    statuses = set()
    for program in random_programs("cherry", SPELLINGS, 400, avoid=["WHILE", "STEP"]):
        run = run_program("cherry", PRELUDE + program)
        assert run.status == 0 or re.match(r"p:\d+:\d+: error: ", run.error), program
        statuses.add(run.status)
    assert statuses == {0, 1}
