"""Makes graphs of the edges that a program holds in a list, a dictionary or a DataFrame."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from numbers import Real
from types import SimpleNamespace
from typing import Any

import igraph
import numpy as np

from ..attributes import KEY, ROW
from ..model.errors import FileFormatError, PCODError, warn
from ..values import earlier_names, is_missing
from .data import edge_directions, mark_undirected
from .from_networkx import set_attributes
from .limits import MAX_EDGES, require_within
from .tables.headers import Header, attribute_names, find_header
from .tables.rows import Row

# What a graph keeps of a pandas DataFrame, beside the values of its columns.
CATEGORIES = "_pcod_categories"  # of the graph: for each categorical column, their order


def of_rows(rows: Iterable[Any], vertices: Iterable[Any] = ()) -> igraph.Graph:
    """Return the graph of rows that are a source, a target, and perhaps a label or attributes.

    They may also be dictionaries by heading. The ``vertices`` come first, and need no edge.
    """
    if isinstance(rows, set | frozenset):  # whose order changes from process to process
        rows = sorted(rows, key=str)
    elif isinstance(rows, np.ndarray):
        rows = rows.tolist()
    rows = list(islice(rows, MAX_EDGES + 1))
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
    graph = _graph_of_pairs([edge[:2] for edge in edges], vertices)
    graph.es[KEY] = [tuple(edge[:2]) for edge in edges]
    set_attributes([_attributes(*edge[2:]) for edge in edges], graph.es)
    return graph


def of_mapping(given: Mapping[Any, Any]) -> igraph.Graph:
    """Return the graph of a dictionary that has each vertex's successors, or a table's columns."""
    if _is_table(given):
        return _of_columns({heading: list(column) for heading, column in given.items()})
    rows: list[tuple[Any, ...]] = []
    for source, targets in given.items():
        is_one_vertex = isinstance(targets, tuple) and _is_in(targets, given)
        if isinstance(targets, Mapping):
            rows += [(source, target, third) for target, third in targets.items()]
        elif isinstance(targets, set | frozenset):
            rows += [(source, target) for target in sorted(targets, key=str)]
        elif _is_collection(targets) and not is_one_vertex:
            rows += [(source, target) for target in targets]
        elif targets is not None:
            rows.append((source, targets))
    return of_rows(rows, given)


def _is_table(given: Mapping[Any, Any]) -> bool:
    """Return whether a dictionary has equally long columns, under headings that no cell names."""
    columns = given.values()
    return (
        all(isinstance(key, str) for key in given)
        and all(isinstance(column, list | tuple | np.ndarray) for column in columns)
        and len(set(map(len, columns))) == 1
        and not any(_is_in(cell, given) for column in columns for cell in column)
        and _header(list(given)) is not None
    )


def of_frame(frame: Any) -> igraph.Graph:
    """Return the graph of a DataFrame of pandas or polars that has an edge in each row."""
    headings = list(frame.columns)
    if len(set(headings)) < len(headings):
        raise PCODError(f"the DataFrame has a heading twice: {headings!r:.200}")
    if headings == list(getattr(frame, "index", ())) and headings not in ([0, 1], [0, 1, 2]):
        raise PCODError(
            "the DataFrame looks like a matrix, but must have an edge in each row; use "
            "igraph.Graph.Weighted_Adjacency"
        )
    columns = {heading: frame[heading].to_list() for heading in headings}
    if not hasattr(frame, "iloc"):  # polars has no index
        return _of_columns(columns)
    categorical = frame.select_dtypes("category")
    graph = _of_columns(columns, {h: list(categorical[h].cat.categories) for h in categorical})
    graph.es[ROW] = _with_none(frame.index)
    return graph


def with_columns(graph: igraph.Graph, options: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options with what the graph has kept of a DataFrame.

    A Series with the frame's index has the edges' values in the order of the rows, whatever that
    index is. A categorical column that gives colours keeps the order of its categories.
    """
    result = dict(options)
    if ROW not in graph.es.attributes():
        return result
    categories = graph[CATEGORIES] if CATEGORIES in graph.attributes() else {}
    for name, value in options.items():
        if not name.startswith("edge_") and name != "weights":
            continue
        is_series, rows = hasattr(value, "iloc") and value.ndim == 1, graph.es[ROW]
        if is_series and _with_none(value.index) == rows:
            result[name] = value.reset_index(drop=True)
        elif is_series and earlier_names(graph) and _has_rows(value, rows):
            result[name] = value.reindex(rows).reset_index(drop=True)
        elif name.endswith("color") and isinstance(value, str) and value in categories:
            result[name] = _Categorical(graph.es[value], value, categories[value])
    return result


def _has_rows(series: Any, rows: list[Any]) -> bool:
    """Tell whether a Series is for the whole frame, of which a summary has kept these rows."""
    is_longer = len(series) > len(rows)
    return is_longer and series.index.is_unique and {*rows} <= {None, *series.index}


class _Categorical(list[Any]):
    """An attribute's values with its name and its categories, as a Series of pandas has them."""

    def __init__(self, values: list[Any], name: str, categories: list[Any]) -> None:
        super().__init__(values)
        self.name, self.dtype = name, SimpleNamespace(categories=categories)


def _of_columns(
    columns: Mapping[Any, list[Any]], categories: Mapping[Any, list[Any]] | None = None
) -> igraph.Graph:
    """Return the graph of a table. Each column is an attribute as in a file, and as it is spelled.

    ``categories`` has those of the categorical columns, in their order.
    """
    headings, cells = list(map(str, columns)), list(columns.values())
    if len(cells) < 2:
        raise PCODError(f"a table needs columns for sources and targets, but has {headings}")
    require_within(len(cells[0]), "edges")
    header = _header(headings)
    if header is None:
        header = Header(_row(headings, line=1), 0, 1)
        if len(headings) > 2:
            warn(
                f"the edges run from the column {headings[0]!r} to {headings[1]!r}; to choose "
                "among the columns, call two of them source and target"
            )
    elif header.doubt:
        warn(f"the table {header.doubt.partition(', or')[0]}")
    graph = _graph_of_pairs(list(zip(cells[header.source], cells[header.target], strict=True)))
    names = attribute_names(header, None)
    column_of = {heading: i for i, heading in enumerate(headings)}  # by attribute
    for i, name in names.items():
        column_of.setdefault(name, i)  # beside Type, type is still its own column
    if header.relation is not None:
        column_of.setdefault("label", header.relation)
    for name, i in column_of.items():
        graph.es[name] = _with_none(cells[i])
    if categories:
        keys = list(columns)
        graph[CATEGORIES] = {
            name: categories[keys[i]] for name, i in column_of.items() if keys[i] in categories
        }
    mark_undirected(graph, edge_directions(graph))
    return graph


def _header(headings: list[str]) -> Header | None:
    """Return what the headings would mean in a file, or None. Raise if they are ambiguous."""
    # A row of words below tells the reader that headings such as 0 and 1 are no edge.
    rows = [_row(headings, line=1), _row(["some"] * len(headings), line=2)]
    try:
        return find_header(rows, None, ",")
    except FileFormatError as error:
        cause = str(error).partition(": ")[2].partition("; ")[0]
        raise PCODError(f"in the table, {cause}; rename one") from None


def _row(cells: list[str], line: int) -> Row:
    """Return the cells as a plain row of a file."""
    return Row(line, cells, len(cells), is_comment=False, is_quoted=False)


def _graph_of_pairs(pairs: Sequence[Sequence[Any]], vertices: Iterable[Any] = ()) -> igraph.Graph:
    """Return the graph of these edges, with the vertices in the order of their first mention."""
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
    """Return the attributes that an edge's third item gives. A number is its weight too."""
    if isinstance(third, Mapping):
        return dict(third)
    if isinstance(third, Real):
        return {"label": third, "weight": third}
    return {} if third is None else {"label": third}


def _with_none(cells: Iterable[Any]) -> list[Any]:
    """Return the cells with None for each of the marks for a missing value."""
    return [None if is_missing(cell) else cell for cell in cells]


def _is_collection(value: Any) -> bool:
    """Return whether the value holds several others, which a text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_in(value: Any, table: Mapping[Any, Any]) -> bool:
    """Return whether the value is a key of the dictionary. It need not be hashable."""
    try:
        return value in table
    except TypeError:
        return False
