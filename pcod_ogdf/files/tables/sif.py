"""Reads Cytoscape's SIF: a source, a kind of interaction and any number of targets in a line."""

from __future__ import annotations

from collections.abc import Iterator

import igraph

from ..builder import Edge, graph_of_edges
from ..limits import broken, quoted, require_within
from ..unshown import Skipped
from .edge_list import read_edge_list
from .headers import end_columns
from .rows import COMMENT, clean, first_rows, lines_of, require_few_rows

# The kinds that Cytoscape's manual lists, and the one that it writes by default.
_KINDS = ("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with")


def is_sif(text: str) -> bool:
    """Return whether each of the first rows has one of Cytoscape's kinds in second place."""
    rows = [row.cells for row in first_rows(text, _separator(text)) if len(row.cells) > 1]
    return bool(rows) and all(len(cells) > 2 and cells[1] in _KINDS for cells in rows)


def read_sif(text: str) -> igraph.Graph:
    """Return the graph of a SIF file, with the kinds as the edges' labels."""
    require_within(text.count("\n"), "lines")
    separator = _separator(text)
    rows = first_rows(text, separator)
    if rows and all(end_columns(rows[0])):  # SIF has no header, so this is a table
        return read_edge_list(text, separator, None)
    require_few_rows(text, separator)
    skipped = Skipped("a comment")
    graph = graph_of_edges(_edges(text, separator, skipped))
    skipped.warn()
    return graph


def _separator(text: str) -> str:
    """Return a tab if there is one anywhere, which makes spaces a part of the names."""
    return "\t" if "\t" in text else " "


def _edges(text: str, separator: str, skipped: Skipped) -> Iterator[Edge]:
    """Yield an edge to each target of each line. A name alone declares a vertex."""
    for number, line in lines_of(text):
        cells = [cell for cell in map(clean, line.split(separator)) if cell]
        if cells and COMMENT.match(line) and (separator == " " or len(cells) < 3):
            skipped.add(number, line.strip())
        elif len(cells) == 1:
            yield Edge(number, cells[0], None, {})
        elif len(cells) == 2:
            raise broken(
                number,
                f"{quoted(' '.join(cells))} has no target; "
                "SIF has a source, a kind and the targets",
            )
        else:
            for target in cells[2:]:
                yield Edge(number, cells[0], target, {"label": cells[1]})
