"""The predictive table, and ACTION and GOTO."""

from collections.abc import Sequence
from typing import Any

from workbench.analysis.ll_table import LLTable
from workbench.analysis.lr_table import Action, LRTable
from workbench.grammar.model import METHOD_NAMES, Grammar, Production
from workbench.render.grammars import production_json
from workbench.render.neutral import Block, Cell, Listing, Table
from workbench.render.rows import ComputedRows, Row
from workbench.source.wording import counted

MAX_LISTED_CONFLICTS = 50


def table_blocks(table: LLTable | LRTable) -> list[Block]:
    if isinstance(table, LLTable):
        return [ll_grid(table), *conflict_listing(table)]
    productions = [production.numbered for production in table.grammar.augmented_productions]
    return [lr_grid(table), Listing("Productions", productions), *conflict_listing(table)]


def table_title(table: LLTable | LRTable) -> str:
    facts = [counted(table.conflict_count, "conflict") if table.conflict_count else "no conflicts"]
    if isinstance(table, LRTable):
        facts.insert(0, counted(len(table.automaton.states), "state"))
    return f"{METHOD_NAMES[table.method]} table of {table.grammar.name}: {', '.join(facts)}"


def ll_grid(table: LLTable) -> Table:
    grammar = table.grammar

    def row(index: int) -> Row:
        cells = table.rows[head := grammar.nonterminals[index]]
        return [head, *(_cell(cells.get(t, ()), "  /  ") for t in grammar.lookaheads)]

    rows = ComputedRows(len(grammar.nonterminals), row)
    return Table(table_title(table), ("Nonterminal", *grammar.lookaheads), rows)


def goto_columns(grammar: Grammar) -> list[str]:
    return [head for head in grammar.nonterminals if head != grammar.start_production.head]


def lr_grid(table: LRTable) -> Table:
    terminals, heads = table.grammar.lookaheads, goto_columns(table.grammar)
    numbers = list(table.automaton.states)

    def row(index: int) -> Row:
        actions, gotos = table.actions(numbers[index]), table.gotos(numbers[index])
        return [
            str(numbers[index]),
            *(_cell(actions.get(terminal, ()), "/") for terminal in terminals),
            *(str(gotos.get(head, "")) for head in heads),
        ]

    return Table(
        table_title(table),
        ("State", *terminals, *heads),
        ComputedRows(len(numbers), row),
        groups=[("", 1), ("ACTION", len(terminals)), *([("GOTO", len(heads))] if heads else [])],
        right_aligned=frozenset({0}),
    )


def _cell(entries: Sequence[Action] | Sequence[Production], separator: str) -> str | Cell:
    text = separator.join(map(str, entries))
    if len(entries) > 1:
        return Cell(text, "conflict")
    return Cell(text, "accept") if text == "acc" else text


def conflict_listing(table: LLTable | LRTable) -> list[Block]:
    if isinstance(table, LLTable):
        lines = [
            f"{c.nonterminal} on {c.terminal}: {' or '.join(p.numbered for p in c.productions)}"
            for c in table.conflicts[:MAX_LISTED_CONFLICTS]
        ]
    else:
        lines = [
            f"state {c.state} on {c.terminal}: {' or '.join(map(str, c.actions))} ({c.kind})"
            for c in table.conflicts[:MAX_LISTED_CONFLICTS]
        ]
    if table.conflict_count > len(lines):
        lines.append(f"and {table.conflict_count - len(lines):,} more")
    return [Listing("Conflicts", lines)] if lines else []


def table_json(table: LLTable | LRTable) -> dict[str, Any]:
    common = {"method": table.method, "conflicts": table.conflict_count}
    if isinstance(table, LLTable):
        return common | {
            "productions": [production_json(p) for p in table.grammar.productions],
            "predict": {
                head: {terminal: [p.number for p in cell] for terminal, cell in row.items()}
                for head, row in table.rows.items()
            },
        }
    states = table.automaton.states
    return common | {
        "productions": [production_json(p) for p in table.grammar.augmented_productions],
        "start_state": table.automaton.start,
        "action": {
            state: {t: [str(action) for action in cell] for t, cell in table.actions(state).items()}
            for state in states
        },
        "goto": {state: gotos for state in states if (gotos := table.gotos(state))},
    }
