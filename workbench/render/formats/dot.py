"""Graphviz's DOT language. All of the user's text goes into HTML-like labels."""

from collections.abc import Iterator

from workbench.render.formats.cells import width_of, wrapped
from workbench.render.formats.direction import depths, runs_downwards
from workbench.render.formats.palette import (
    ASIDE,
    EDGE_INKS,
    HEADING,
    INK,
    LINK,
    MARK_FILLS,
    MARK_INKS,
    MUTED,
    RULE,
    SHADE,
)
from workbench.render.neutral import BoxPart, Graph, Mark, Node
from workbench.source.wording import shortened, visible

# Fixed-width fonts are all about as wide, so an SVG's text fits its boxes on other machines too.
FONTS = "DejaVu Sans Mono,Menlo,Consolas,Noto Sans CJK SC,Microsoft YaHei,PingFang SC,monospace"
# Graphviz rounds each character to whole pixels. At this size they are whole already.
FONT_SIZE = 12.5
WIDEST_TEXT = 56
WIDEST_ASIDE = 26
WIDEST_LINKS = 34
WIDEST_CAPTION = 90
LONGEST_TEXT = 2000

LAYOUTS = {
    "automaton": "nodesep=0.25, ranksep=0.4",
    "tree": "ordering=out, nodesep=0.2, ranksep=0.32, splines=line",
}
EDGE_STYLES = {"automaton": "arrowsize=0.8", "tree": "dir=none"}
# Where a node has several marks, the first of these gives its colour.
MARK_ORDER: tuple[Mark, ...] = ("current", "conflict", "accept", "start")
MARK_SIGNS = {"current": "★", "conflict": "▲", "accept": "◎", "start": "▶"}
PART_SAMPLES = {
    "plain": ("FFFFFF", INK),
    "shaded": (SHADE, MUTED),
    "aside": ("FFFFFF", ASIDE),
    "link": ("FFFFFF", LINK),
}
# Graphviz expands `\N` and its kin even here, and trips over a lone `]`.
ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "]": "&#93;", "\\": "\\\\"}
)


def dot_source(graph: Graph, settings: str = "", fonts: str = FONTS) -> str:
    """`settings` are further attributes of the graph, such as its resolution."""
    font = f'fontname="{fonts}", fontcolor="#{INK}"'
    lines = [
        f"graph [{LAYOUTS[graph.layout]}, {font}, pad=0.2, labelloc=t, {settings}]",
        f'node [{font}, fontsize={FONT_SIZE}, color="#{MUTED}"]',
        f'edge [{font}, fontsize=15, color="#{MUTED}", {EDGE_STYLES[graph.layout]}]',
        *_direction_lines(graph),
    ]
    if caption := "".join(_caption_rows(graph)):
        lines.append(f'label=<<table border="0" cellspacing="2">{caption}</table>>')
    for index, node in enumerate(graph.nodes):
        name = _name(node.name)
        lines.append(f"{name} [id={_name('node-' + node.name)}, {_node_attributes(node)}]")
        if "start" in node.marks:
            lines.append(f'"entry {index}" [shape=point, style=invis, width=0.01]')
            lines.append(f'"entry {index}" -> {name} [penwidth=2, weight=10]')
    lines += _edge_lines(graph)
    return "digraph diagram {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _direction_lines(graph: Graph) -> Iterator[str]:
    if graph.layout == "tree":
        yield "edge [tailport=s, headport=n]"
        return
    depth = depths(graph)
    if not runs_downwards(graph, depth):
        yield "rankdir=LR"
        if all(depth[edge.target] > depth[edge.source] for edge in graph.edges):
            yield "edge [headport=w]"


def _edge_lines(graph: Graph) -> Iterator[str]:
    """An edge has the colour of its label, which tells whose label it is where edges crowd."""
    inks: dict[str, str] = {}
    for source, target, label in graph.edges:
        line = f"{_name(source)} -> {_name(target)}"
        if label:
            ink = inks.setdefault(label, EDGE_INKS[len(inks) % len(EDGE_INKS)])
            text = _text(f" {label} ", WIDEST_ASIDE)
            line += f' [color="#{ink}", fontcolor="#{ink}", label=<<b>{text}</b>>]'
        yield line


def _name(name: str) -> str:
    return '"' + visible(name).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _text(text: str, width: int = WIDEST_TEXT) -> str:
    lines = wrapped(visible(shortened(text, LONGEST_TEXT)), width)
    # An empty element is a syntax error.
    return "<br/>".join(line.translate(ESCAPES) or " " for line in lines)


def _inked(markup: str, ink: str) -> str:
    return f'<font color="#{ink}">{markup}</font>'


def _cell(markup: str, attributes: str = "") -> str:
    return f'<td align="left" balign="left" valign="top"{attributes}>{markup}</td>'


def _marks(node: Node) -> list[Mark]:
    return [mark for mark in MARK_ORDER if mark in node.marks]


def _node_attributes(node: Node) -> str:
    marks = _marks(node)
    ink = MARK_INKS[marks[0]] if marks else MUTED
    is_stressed = "current" in marks or "conflict" in marks
    outline = f'color="#{ink}", penwidth={3 if is_stressed else 1.2}'
    if "accept" in marks:
        outline += ", peripheries=2"
    if node.shape == "box":
        return f"shape=box, margin=0.025, width=0, height=0, {outline}, label=<{_box(node)}>"
    shape, style, fill = {
        "circle": ("circle" if width_of(node.title) < 5 else "ellipse", "filled", "FFFFFF"),
        "branch": ("box", "filled,rounded", HEADING),
        "leaf": ("box", "filled", "FFFFFF"),
    }[node.shape]
    fill = MARK_FILLS[marks[0]] if marks else fill
    label = f"<b>{_text(node.title)}</b>" if node.shape == "leaf" else _text(node.title)
    return (
        f'shape={shape}, style="{style}", fillcolor="#{fill}", {outline}, '
        f'margin="0.1,0.05", width=0.4, height=0.36, fontsize=15, label=<{label}>'
    )


def _box(node: Node) -> str:
    marks = _marks(node)
    heading = f'<font point-size="16"><b>{_text(node.title)}</b></font>'
    badges = "".join(_inked(f"<b> {MARK_SIGNS[m]} {m}</b>", MARK_INKS[m]) for m in marks)
    fill = MARK_FILLS[marks[0]] if marks else HEADING
    parts = [_panel([[heading, badges] if badges else [heading]], fill)]
    for index, rows in enumerate(node.sections):
        fill, ink = PART_SAMPLES["shaded" if index else "plain"]
        cells = [
            [_inked(_text(text), ink)]
            + [_inked(_text(f" {aside}", WIDEST_ASIDE), ASIDE)] * bool(aside)
            for text, aside in rows
        ]
        parts.append(_panel(cells, fill))
    parts.append(_panel(_link_rows(node), "FFFFFF", ruled=True))
    warnings = [[_inked(_text(warning), MARK_INKS["conflict"])] for warning in node.warnings]
    parts.append(_panel(warnings, MARK_FILLS["conflict"]))
    return f'<table border="0" cellspacing="0" cellpadding="3">{"".join(parts)}</table>'


def _panel(rows: list[list[str]], fill: str, ruled: bool = False) -> str:
    """One band of a box. In a row of two, the second cell keeps to the right."""
    lines = []
    for index, (first, *rest) in enumerate(rows):
        look = f' bgcolor="#{fill}"'
        if ruled and not index:
            look += f' border="1" sides="T" color="#{RULE}"'
        cells = _cell(first, look if rest else f'{look} colspan="2"')
        cells += "".join(f'<td align="right" balign="right"{look}>{aside}</td>' for aside in rest)
        lines.append(f"<tr>{cells}</tr>")
    return "".join(lines)


def _link_rows(node: Node) -> list[list[str]]:
    """As many links on a line as fit, none of them broken."""
    room = max([WIDEST_LINKS, *(width_of("".join(row)) for rows in node.sections for row in rows)])
    lines: list[str] = []
    for label, target in node.links:
        link = f"{label} ⇒ {target}"
        if lines and width_of(f"{lines[-1]}   {link}") <= min(room, WIDEST_TEXT):
            lines[-1] += f"   {link}"
        else:
            lines.append(link)
    return [[_inked("<br/>".join(map(_text, lines)), LINK)]] if lines else []


def _caption_rows(graph: Graph) -> Iterator[str]:
    if graph.title:
        title = _text(graph.title, WIDEST_CAPTION)
        yield f'<tr><td><font point-size="20"><b>{title}</b></font></td></tr>'
    if keys := "".join(_legend_key(part, meaning) for part, meaning in graph.legend):
        table = f'<table border="0" cellspacing="6" cellpadding="3"><tr>{keys}</tr></table>'
        yield f"<tr><td>{table}</td></tr>"
    for note in graph.notes:
        yield f"<tr><td>{_inked(_text(note, WIDEST_CAPTION), MUTED)}</td></tr>"


def _legend_key(part: BoxPart, meaning: str) -> str:
    fill, ink = PART_SAMPLES[part]
    return f'<td border="1" color="#{RULE}" bgcolor="#{fill}">{_inked(_text(meaning), ink)}</td>'
