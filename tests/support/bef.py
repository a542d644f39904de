"""Running bef programs, and making random ones."""

from workbench.languages.bef.evaluator import Evaluator
from workbench.languages.bef.language import EXTENDED, LANGUAGE
from workbench.source.text import typed_source


def parsed(text, extended=False, top_down=False):
    return (EXTENDED if extended else LANGUAGE).parse(typed_source(text), top_down)


def printed(text, extended=False):
    evaluator = Evaluator(typed_source(text), extended)
    lines = map(evaluator.execute, parsed(text, extended).statements)
    return [line for line in lines if line is not None]


def value_of(expression, given, extended):
    text = "".join(f"{name}={value:.8f}1;" for name, value in given.items()) + f"?{expression};"
    *assignments, output = parsed(text, extended).statements
    evaluator = Evaluator(typed_source(text), extended)
    for assignment in assignments:
        evaluator.execute(assignment)
    return evaluator.attributes(output.value).val


def random_expression(generator, extended, depth=4):
    if depth == 0 or generator.random() < 0.1:
        return generator.choice(["x", "y", "z", "x", "y", "-x", "0", "1", "2", "3", "-1", "0.5"])
    left, right = (random_expression(generator, extended, depth - 1) for _ in range(2))
    forms = ["{}+{}", "{}-({})", "({})*({})", "{}*{}", "({})/({})", "2*({})", "-({})", "({})^2"]
    rarer = ["({})^({})", "({})^0.5", "({})^-3", "sin(({}))", "ln(({}))", "log(({}),({}))"]
    if extended:
        rarer += ["-{}", "arctg({})", "cos({})^2", "2^{}"]
    return generator.choice(forms * 2 + rarer).format(left, right)
