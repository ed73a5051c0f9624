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
        lines = more = piece.count("\n")
        quotes = 0
        if is_quoted or not _is_plain(piece, separator, header):
            parts = piece.split('"')
            in_quotes, quotes = "".join(parts[not is_quoted :: 2]).count("\n"), len(parts) - 1
            more = max(lines - in_quotes - len(no_edge.findall(piece)), 0)
        if rows + more <= most:
            rows, start, is_quoted = rows + more, end + 1, is_quoted ^ (quotes % 2 == 1)
        elif lines > 1:
            size //= 2  # to find the line
        else:
            require_within(most + 1, "edges", line_at(text, start))


def _is_plain(piece: str, separator: str, header: Sequence[str]) -> bool:
    """Whether each line surely is a row with a first cell. A few passes beat a pattern here."""
    data, gap = piece.encode() + b"\n", separator.encode()
    padding = b'" \t'.replace(gap, b"")
    bare, heading = (
        own.translate(None, padding) for own in (data, separator.join(header).encode())
    )
    if any(mark in piece for mark in ("#", "% ", "// ", "\xa0")) or (header and heading in bare):
        return False

    def only(kept: bytes) -> bytes:
        return data.translate(None, bytes(range(256)).translate(None, kept))

    has_cells = b"\n" + gap not in bare and b"\n\n" not in only(b"\n" + gap)
    return has_cells and b'"' not in only(b'"\n').replace(b'""', b"")
