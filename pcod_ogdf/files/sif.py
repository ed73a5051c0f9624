"""Cytoscape's SIF: a source, a kind of interaction and any number of targets in each line."""

from __future__ import annotations

from collections.abc import Iterator

import igraph

from .counting import count_rows
from .edge_list import read_edge_list
from .edges import Edge, Skipped, graph_of, require_few
from .headers import columns_for
from .limits import MAX_EDGES, broken, quoted, require_within
from .table import COMMENT, clean, first_rows, lines_of

# The kinds that Cytoscape's manual lists, and the one that it writes by default.
_KINDS = ("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with")


def is_sif(text: str) -> bool:
    """Whether the content alone tells: no row has anything but a usual kind in second place."""
    rows = [row.cells for row in first_rows(text, _separator(text)) if len(row.cells) > 1]
    return bool(rows) and all(len(cells) > 2 and cells[1] in _KINDS for cells in rows)


def read_sif(text: str) -> igraph.Graph:
    require_within(text.count("\n"), "lines")
    separator = _separator(text)
    for row in first_rows(text, separator)[:1]:
        if columns_for(row, 0) and columns_for(row, 1):  # SIF has no header, so this is a table
            return read_edge_list(text, separator, None)
    count_rows(text, separator)
    if text.count(separator) > MAX_EDGES:
        require_few(line for line, cells in _rows(text, Skipped("")) for _ in cells[2:])
    skipped = Skipped("a comment")
    graph = graph_of(edge for line, cells in _rows(text, skipped) for edge in _edges(line, cells))
    skipped.warn()
    return graph


def _separator(text: str) -> str:
    """One tab anywhere makes spaces a part of the names."""
    return "\t" if "\t" in text else " "


def _rows(text: str, skipped: Skipped) -> Iterator[tuple[int, list[str]]]:
    separator = _separator(text)
    for number, line in lines_of(text):
        cells = [cell for cell in map(clean, line.split(separator)) if cell]
        if cells and COMMENT.match(line) and (separator == " " or len(cells) < 3):
            skipped.add(number, line.strip())
        elif cells:
            yield number, cells


def _edges(line: int, cells: list[str]) -> list[Edge]:
    if len(cells) == 2:
        raise broken(
            line,
            f"{quoted(' '.join(cells))} has no target; SIF has a source, a kind and the targets",
        )
    edges = [Edge(line, cells[0], target, {"label": cells[1]}) for target in cells[2:]]
    return edges or [Edge(line, cells[0], None, {})]
