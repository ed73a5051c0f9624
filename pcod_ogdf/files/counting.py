"""Counts a file's nodes and edges, which is far cheaper than keeping them up to the limit."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .decoding import line_at
from .limits import LIMITS, require_within

_PIECE = 1 << 16  # characters that are counted at a time


def count_first(text: str, mark: str, opening: re.Pattern[str]) -> None:
    """Each node and edge has the ``mark``.

    ``opening`` finds a node with its first group, an edge with its second, and what hides them,
    such as a comment, with neither.
    """
    most_nodes, most_edges = LIMITS["vertices"], LIMITS["edges"]
    if text.count(mark) <= min(most_nodes, most_edges):
        return
    nodes = edges = 0
    for found in opening.finditer(text):
        nodes, edges = nodes + bool(found[1]), edges + bool(found[2])
        if nodes > most_nodes or edges > most_edges:
            require_within(nodes, "vertices", line_at(text, found.start()))
            require_within(edges, "edges", line_at(text, found.start()))


def count_rows(text: str, separator: str, header: Sequence[str] = (), titles: int = 0) -> None:
    """Refuses a table with too many lines that are surely edges, without a step for each.

    ``header`` has its cells, and ``titles`` counts the rows above it.
    """
    most, gap = LIMITS["edges"], " \t" if separator == " " else separator
    if len(text) < 4 * most:
        return
    blank = f'[ \t\xa0"{separator}]*'
    heading = f"|{blank.join(map(re.escape, header))}{blank}$" * bool(header)
    skipped = rf"{blank}(?:(?:#|%|//) |#?${heading})"
    no_edge = re.compile(rf"\n(?!(?!{skipped})[^{gap}\n]*[{gap}])", re.MULTILINE)
    rows, start, size, is_quoted = -titles, 0, _PIECE, False
    while start < len(text):
        end = text.find("\n", start + size)
        end = len(text) if end < 0 else end
        piece = "\n" + text[start:end]
        lines, parts = piece.count("\n"), piece.split('"')
        in_quotes = "".join(parts[not is_quoted :: 2]).count("\n")
        more = max(lines - in_quotes - len(no_edge.findall(piece)), 0)
        if rows + more <= most:
            rows, start, is_quoted = rows + more, end + 1, is_quoted ^ (len(parts) % 2 == 0)
        elif lines > 1:
            size //= 2  # to find the line
        else:
            require_within(most + 1, "edges", line_at(text, start))
