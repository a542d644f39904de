"""Large grammars, as Bison files: C from the installed pycparser, and one shaped like SQL."""

import random


def yacc_text(rules, precedence=()):
    heads = dict.fromkeys(head for head, _ in rules)
    terminals = dict.fromkeys(s for _, body in rules for s in body if s not in heads)
    lines = [f"%token {' '.join(terminals)}"]
    lines += [f"%{associativity} {' '.join(names)}" for associativity, *names in precedence]
    lines += ["%%", *(f"{head}: {' '.join(body) or '%empty'};" for head, body in rules)]
    return "\n".join(lines) + "\n"


def c_grammar():
    from pycparser.c_parser import CParser

    start, *productions = (str(p).split() for p in CParser().cparser.productions)
    rules = [(head, [s for s in body if s != "<empty>"]) for head, _, *body in productions]
    rules.sort(key=lambda rule: rule[0] != start[2])
    return yacc_text(rules, CParser.precedence)


def sql_like_grammar():
    """What makes PostgreSQL's grammar costly: hundreds of keywords that are also names, allowed in
    hundreds of states, and many statements that share lists and expressions."""
    chance = random.Random(1)
    soft = [f"SOFT{n}" for n in range(350)]
    reserved = [f"WORD{n}" for n in range(120)]
    operators = [f"OP{n}" for n in range(24)]
    rules = [("script", ["script", "SEMI", "statement"]), ("script", ["statement"])]
    rules += [("name", ["IDENT"]), ("name", ["soft"]), *(("soft", [word]) for word in soft)]
    rules += [("names", ["name"]), ("names", ["names", "COMMA", "name"])]
    rules += [("values", ["value"]), ("values", ["values", "COMMA", "value"])]
    rules += [("value", ["value", operator, "value"]) for operator in operators]
    rules += [("value", ["name"]), ("value", ["NUMBER"]), ("value", ["LP", "value", "RP"])]
    rules += [("value", ["name", "LP", "values", "RP"])]
    operands = ["name", "names", "value", "values"]
    for number in range(400):
        head = f"clause{number}"
        for keyword in chance.sample(reserved[:60], 3):
            rules.append((head, [keyword, *chance.choice([[], [chance.choice(operands)]])]))
    openings = chance.sample([(a, b) for a in reserved[60:] for b in soft], 715)
    for number, opening in enumerate(openings):
        clause = f"clause{number % 400}"
        body = [*opening, chance.choice(operands), chance.choice(reserved[60:]), clause]
        rules += [("statement", [f"statement{number}"]), (f"statement{number}", body)]
    levels = [("left", *operators[n : n + 2]) for n in range(0, len(operators), 2)]
    return yacc_text(rules, levels)
