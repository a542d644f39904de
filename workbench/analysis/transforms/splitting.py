"""Cutting long bodies in two, for the transformations that need short ones."""

from collections.abc import Callable

from workbench.analysis.transforms.rewriter import Body, Rewriter


def split_bodies(rewriter: Rewriter, reason: str, cut: Callable[[Body], int]) -> None:
    """`cut` says where to cut a body, or 0 to leave it. Equal pieces share a nonterminal."""
    names: dict[Body, str] = {}
    for head in list(rewriter.rules):
        changes = {head: list(rewriter.rules[head])}
        pending = [head]
        for owner in pending:
            for index, body in enumerate(changes[owner]):
                if not (position := cut(body)):
                    continue
                pieces = body[:position], body[position:]
                for piece in pieces:
                    if len(piece) > 1 and piece not in names:
                        names[piece] = name = rewriter.numbered_name(head)
                        changes[name] = [piece]
                        pending.append(name)
                changes[owner][index] = tuple(names.get(piece, piece[0]) for piece in pieces)
        rewriter.rewrite(f"Split the bodies of {head} {reason}", changes)
