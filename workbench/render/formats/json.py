"""JSON for results that have no JSON form of their own."""

import json
from collections.abc import Iterator, Sequence

from workbench.render.formats.cells import encode_lines, text_of
from workbench.render.neutral import Block, Graph, Listing


def encode(blocks: Sequence[Block]) -> Iterator[bytes]:
    yield _encoded({"blocks": [_block_data(block) for block in blocks]})


def encode_graph(graph: Graph) -> bytes:
    nodes = [
        {
            "name": node.name,
            "title": node.title,
            "sections": node.sections,
            "marks": sorted(node.marks),
            "links": node.links,
            "warnings": node.warnings,
        }
        for node in graph.nodes
    ]
    edges = [edge._asdict() for edge in graph.edges]
    return _encoded({"title": graph.title, "nodes": nodes, "edges": edges})


def _block_data(block: Block) -> dict[str, object]:
    if isinstance(block, Listing):
        return {"title": block.title, "lines": list(block.lines)}
    rows = [[text_of(cell) for cell in row] for row in block.rows]
    return {"title": block.title, "columns": block.columns, "rows": rows, "notes": block.notes}


def _encoded(data: object) -> bytes:
    return b"".join(encode_lines([json.dumps(data, ensure_ascii=False)]))
