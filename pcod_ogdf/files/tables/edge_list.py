"""Reads CSV and TSV edge lists, as people, spreadsheets and graph tools save them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

import igraph

from ...style.values import number
from ..builder import Edge, graph_of_edges
from ..data import edge_directions, mark_undirected
from ..limits import LIMITS, broken, require_within
from ..unshown import Skipped
from .foreign import refuse_diagrams
from .headerless import read_headerless, splits
from .headers import ADD_A_HEADER, Header, attribute_names, find_header, id_spaces
from .networkx_list import networkx_separator, read_networkx_list
from .rows import AS_A_COMMENT, Row, edges_of, first_rows, require_few_rows, rows_of

_EXCEL_SEPARATOR = re.compile(r'"?sep=([,;|\t ])"?[,;]*(?=\n)', re.IGNORECASE)  # a first line
_RULE = re.compile(":?---+:?")  # below the header of a table in Markdown
_TEXTS = ("label", "_port", "_markup", "tooltip", "url")  # columns that end so never hold numbers
# How R, pandas, spreadsheets and databases write a missing number.
_MISSING = re.compile(r"NA|<NA>|#?N/A|NULL|\\N", re.IGNORECASE)


def read_edge_list(text: str, separators: str, columns: Sequence[str] | None) -> igraph.Graph:
    """Return the graph of a table whose cells one of the ``separators`` parts.

    ``columns`` are the headings of the sources, the targets and perhaps the labels.
    """
    require_within(text.count("\n"), "lines")
    if declared := _EXCEL_SEPARATOR.match(text):
        text, separators = text[declared.end() :], declared[1]
    if not columns and (separator := networkx_separator(text)):
        return read_networkx_list(text, separator)
    samples = {separator: first_rows(text, separator) for separator in separators}
    headers = {s: found for s, rows in samples.items() if (found := find_header(rows, columns, s))}
    # Names may have spaces in them, so spaces separate only where nothing else does.
    if by_signs := [s for s in headers if s != " "]:
        separator = min(by_signs, key=lambda s: headers[s].row.line)
        return _read_with_header(text, separator, headers[separator], columns)
    if headers and not any(splits(samples[s]) for s in separators if s != " "):
        refuse_diagrams(text)
        return _read_with_header(text, " ", headers[" "], columns)
    if columns:
        raise broken(None, f"no row has the headings {columns[0]!r} and {columns[1]!r}")
    refuse_diagrams(text)
    return read_headerless(text, samples)


def _read_with_header(
    text: str, separator: str, header: Header, columns: Sequence[str] | None
) -> igraph.Graph:
    """Return the graph of the rows below the header, whose other columns become attributes."""
    top = header.row
    attributes = attribute_names(header, columns)
    titles = [row for row in first_rows(text, separator) if row.line < top.line]
    require_few_rows(text, separator, top.cells, len(titles))
    if header.doubt:
        top.warn(header.doubt)

    # A repeated header is where two files were joined, unless its headings are vertices too.
    body = _Body(text, separator, header, skips_repeats=True)
    graph = body.graph(attributes)
    names = set(graph.vs["name"])
    if names.intersection(top.ends(header.ends)):
        if body.has_repeats:
            body = _Body(text, separator, header, skips_repeats=False)
            graph = body.graph(attributes)
        if header.is_guess:
            top.warn(f"is read as the header; if it is an edge, {ADD_A_HEADER}")
    _check_titles(titles, header, names)
    body.comments.warn()

    relation = None if header.relation is None else attributes.get(header.relation)
    if relation in graph.es.attributes() and "label" not in attributes.values():
        graph.es["label"] = graph.es[relation]
    for name in graph.es.attributes():
        if not name.endswith(_TEXTS):
            graph.es[name] = _typed(graph.es[name])
    mark_undirected(graph, edge_directions(graph))
    if "type" in graph.es.attributes():  # Gephi's third kind of edge
        for edge in graph.es.select(lambda edge: str(edge["type"]).lower() == "mutual"):
            edge["arrowtail"] = "normal"
    return graph


class _Body:
    """One pass over the rows below a header, and what it has left out."""

    def __init__(self, text: str, separator: str, header: Header, skips_repeats: bool) -> None:
        self._text, self._separator, self._header = text, separator, header
        self._skips_repeats = skips_repeats
        self.has_repeats = False  # of the header
        self.comments = Skipped(AS_A_COMMENT)

    def graph(self, attributes: dict[int, str]) -> igraph.Graph:
        """Return the graph of the rows. ``attributes`` has a name for each column to keep."""
        header = self._header
        edges = edges_of(self._rows(), header.ends, attributes, len(header.row.cells))
        spaces = id_spaces(header)
        return graph_of_edges(_with_id_spaces(edges, spaces) if spaces else edges)

    def _rows(self) -> Iterator[Row]:
        """Yield the rows that are edges."""
        top, by_spaces = self._header.row, self._separator == " "
        for row in rows_of(self._text, self._separator):
            if row.line <= top.line or (row.line == top.line + 1 and _is_rule(row)):
                continue
            if self._skips_repeats and row.cells == top.cells:
                self.has_repeats = True
            elif not row.is_comment or (not by_spaces and _fills_columns(row, self._header)):
                yield row
            elif self._could_be_edge(row):
                self.comments.add(row.line, self._separator.join(row.cells))

    def _could_be_edge(self, comment: Row) -> bool:
        """Return whether a comment has enough of an edge's form to be worth a warning."""
        if self._separator == " ":  # all prose has several cells, and the mark would be the first
            return len(comment.cells) + 1 == len(self._header.row.cells)
        return len(comment.cells) > 1


def _is_rule(row: Row) -> bool:
    """Return whether the row is the line of dashes in a Markdown table."""
    return all(map(_RULE.fullmatch, filter(None, row.cells)))


def _has_end_columns(row: Row, header: Header) -> bool:
    """Return whether the row has cells for a source and a target, and no more than the header."""
    return max(header.ends) < len(row.cells) <= len(header.row.cells)


def _fills_columns(row: Row, header: Header) -> bool:
    """Return whether the row is as wide as the header, and has a source and a target."""
    is_as_wide = _has_end_columns(row, header) and row.width >= len(header.row.cells)
    return is_as_wide and all(row.cells[end] for end in header.ends)


def _check_titles(rows: list[Row], header: Header, names: set[str]) -> None:
    """Raise if a row above the header names a vertex, and warn if it only has an edge's form."""
    skipped = Skipped(f"a title, because line {header.row.line} is the header")
    for row in rows:
        has_vertex = _has_end_columns(row, header) and any(
            row.cells[i] in names for i in header.ends
        )
        if has_vertex and not row.is_comment:
            raise broken(
                row.line,
                f"this looks like an edge, yet line {header.row.line} looks like the header; "
                + ADD_A_HEADER,
            )
        if has_vertex or (_fills_columns(row, header) and not row.is_comment):
            skipped.add(row.line, ", ".join(row.cells))
    skipped.warn()


def _with_id_spaces(edges: Iterable[Edge], spaces: tuple[str, str]) -> Iterator[Edge]:
    """Yield the edges, with its ID space behind each name that is both a source and a target."""
    listed = list(islice(edges, LIMITS["edges"] + 1))  # the builder refuses the last of so many
    both = {edge.source for edge in listed} & {edge.target for edge in listed}
    for line, source, target, values in listed:
        source = f"{source} ({spaces[0]})" if source in both else source
        target = f"{target} ({spaces[1]})" if target in both else target
        yield Edge(line, source, target, values)


def _typed(column: list[str | None]) -> list[Any]:
    """Return the column as numbers if its other cells are missing. 007 and 1_000 are names."""
    cells = [None if cell is None or _MISSING.fullmatch(cell) else cell for cell in column]
    with suppress(ValueError):
        if any(cells) and not any(re.match(r"0\d|.*_", cell) for cell in cells if cell):
            return [None if cell is None else number(cell) for cell in cells]
    return column
