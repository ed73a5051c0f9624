"""Graphs from edges that a program holds: in a list, in a dictionary or in a data frame."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from numbers import Real
from typing import Any

import igraph
import numpy as np

from ..files.edge_list import edge_directions
from ..files.edges import mark_undirected
from ..files.headers import Header, attribute_names, find_header
from ..files.limits import MAX_EDGES, require_within
from ..files.table import Row
from ..look.values import KEY
from ..model.errors import FileFormatError, PCODError
from ..model.keyed import is_missing
from .from_networkx import set_attributes


def of_rows(rows: Iterable[Any], vertices: Iterable[Any] = ()) -> igraph.Graph:
    """Each is a source, a target, and perhaps a label or a dictionary of attributes."""
    if isinstance(rows, set | frozenset):  # whose order changes from process to process
        rows = sorted(rows, key=str)
    rows = list(islice(rows.tolist() if isinstance(rows, np.ndarray) else rows, MAX_EDGES + 1))
    require_within(len(rows), "edges")
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = dict.fromkeys(key for row in rows for key in row)
        return _of_columns({key: [row.get(key) for row in rows] for key in keys})
    edges = [list(islice(row, 4)) if _is_collection(row) else [] for row in rows]
    for e, edge in enumerate(edges):
        if len(edge) not in (2, 3) or isinstance(rows[e], Mapping):
            raise PCODError(
                f"edge {e} is {rows[e]!r:.60}, but must be (source, target) or (source, target, "
                "label). For a matrix, use igraph.Graph.Adjacency.",
                edge=e,
            )
    graph = _joined([edge[:2] for edge in edges], vertices)
    graph.es[KEY] = [tuple(edge[:2]) for edge in edges]
    set_attributes([_attributes(*edge[2:]) for edge in edges], graph.es)
    return graph


def of_mapping(given: Mapping[Any, Any]) -> igraph.Graph:
    """Each vertex has its successors, or a dictionary of them. Or these are a table's columns."""
    lists = [own for own in given.values() if isinstance(own, list | tuple | np.ndarray)]
    if len(lists) == len(given) and len(set(map(len, lists))) == 1:
        columns = {key: list(own) for key, own in given.items()}
        is_key = (_is_in(cell, given) for own in lists for cell in own)
        if all(isinstance(key, str) for key in given) and not any(is_key) and _header(columns):
            return _of_columns(columns)
    rows: list[tuple[Any, ...]] = []
    for source, own in given.items():
        if isinstance(own, Mapping):
            rows += [(source, *pair) for pair in own.items()]
        elif isinstance(own, set | frozenset):
            rows += [(source, target) for target in sorted(own, key=str)]
        elif _is_collection(own) and not (isinstance(own, tuple) and _is_in(own, given)):
            rows += [(source, target) for target in own]
        elif own is not None:
            rows.append((source, own))
    return of_rows(rows, given)


def of_frame(frame: Any) -> igraph.Graph:
    """A DataFrame of pandas or polars, with an edge in each row."""
    headings = list(frame.columns)
    if len(set(headings)) < len(headings):
        raise PCODError(f"the DataFrame has a heading twice: {headings!r:.200}")
    if headings == list(getattr(frame, "index", ())) and headings not in ([0, 1], [0, 1, 2]):
        raise PCODError(
            "the DataFrame looks like a matrix, but must have an edge in each row; use "
            "igraph.Graph.Weighted_Adjacency"
        )
    return _of_columns({heading: frame[heading].to_list() for heading in headings})


def with_columns(frame: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """A column of pandas has the edges' values in the order of the rows, whatever its index is."""
    found = dict(options)
    for name, value in options.items() if hasattr(frame, "iloc") else ():
        if name == "edge_color" and isinstance(value, str) and value in frame.columns:
            value = frame[value]  # which knows the order of its categories
        if name.startswith("edge_") and hasattr(value, "iloc") and frame.index.equals(value.index):
            found[name] = value.reset_index(drop=True)
    return found


def _of_columns(columns: Mapping[Any, list[Any]]) -> igraph.Graph:
    """The headings mean what they do in a file. A column keeps its own spelling as well."""
    headings, cells = list(map(str, columns)), list(columns.values())
    if len(cells) < 2:
        raise PCODError(f"a table needs columns for sources and targets, but has {headings}")
    require_within(len(cells[0]), "edges")
    header = _header(columns)
    if header is None:
        header = Header(_row(headings), 0, 1)
        if len(headings) > 2:
            warnings.warn(
                f"the edges run from the column {headings[0]!r} to {headings[1]!r}; to choose "
                "among the columns, call two of them source and target",
                stacklevel=2,
            )
    elif header.doubt:
        warnings.warn(f"the table {header.doubt.partition(', or')[0]}", stacklevel=2)
    graph = _joined(list(zip(cells[header.source], cells[header.target], strict=True)))
    names = attribute_names(header, None)
    label = (
        {} if header.relation is None or "label" in names.values() else {header.relation: "label"}
    )
    for i, name in (*enumerate(headings), *names.items(), *label.items()):
        graph.es[name] = [None if is_missing(cell) else cell for cell in cells[i]]
    mark_undirected(graph, edge_directions(graph))
    return graph


def _header(columns: Mapping[Any, list[Any]]) -> Header | None:
    """A row of words below it tells the reader that headings such as 0 and 1 are no edge."""
    rows = [_row(list(map(str, columns))), _row(["some"] * len(columns))._replace(line=2)]
    try:
        return find_header(rows, None, ",")
    except FileFormatError as error:
        cause = str(error).partition(": ")[2].partition("; ")[0]
        raise PCODError(f"in the table, {cause}; rename one") from None


def _row(cells: list[str]) -> Row:
    return Row(1, cells, len(cells), False, False)


def _joined(pairs: Sequence[Sequence[Any]], vertices: Iterable[Any] = ()) -> igraph.Graph:
    """The vertices are in the order of their first mention."""
    number = {vertex: v for v, vertex in enumerate(vertices)}
    for e, pair in enumerate(pairs):
        for end, what in zip(pair, ("source", "target"), strict=True):
            try:
                number.setdefault(end, len(number))
            except TypeError:
                raise PCODError(
                    f"the {what} of edge {e} is a {type(end).__name__}, which can't name a vertex",
                    edge=e,
                ) from None
            if is_missing(end):
                raise PCODError(f"edge {e} has no {what}; every row must be an edge", edge=e)
    graph = igraph.Graph(len(number), [(number[u], number[v]) for u, v in pairs], directed=True)
    graph.vs["name"] = graph.vs[KEY] = list(number)
    return graph


def _attributes(third: Any = None) -> dict[Any, Any]:
    if isinstance(third, Mapping):
        return dict(third)
    if isinstance(third, Real):
        return {"label": third, "weight": third}
    return {} if third is None else {"label": third}


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_in(value: Any, table: Mapping[Any, Any]) -> bool:
    try:
        return value in table
    except TypeError:
        return False
