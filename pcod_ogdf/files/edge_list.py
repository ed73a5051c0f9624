"""CSV and TSV edge lists, as people and spreadsheets save them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import igraph

from .builder import Builder
from .limits import broken, quoted, require_within
from .table import (
    ADD_A_HEADER,
    SEPARATORS,
    Header,
    Row,
    columns_for,
    find_header,
    first_rows,
    heading,
    rows_of,
)

_LABELS = ("label", "edgelabel", "event")
_NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?")


def read_edge_list(text: str, separators: str, columns: Sequence[str] | None) -> igraph.Graph:
    """``columns`` are the headings of the sources, the targets and perhaps the labels."""
    require_within(text.count("\n"), "lines")
    if declared := re.match(r'"?sep=([,;|\t ])"?[,;]*(?=\n)', text, re.IGNORECASE):  # for Excel
        text, separators = text[declared.end() :], declared[1]
    samples = {separator: first_rows(text, separator) for separator in separators}
    headers = {s: header for s, rows in samples.items() if (header := find_header(rows, columns))}
    if headers:
        separator = min(headers, key=lambda s: (s == " ", headers[s].row.line))
        if separator != " " or not any(_splits(samples[s]) for s in separators if s != " "):
            return _with_header(list(rows_of(text, separator)), headers[separator], columns)
    if columns:
        raise broken(None, f"no row has the headings {columns[0]!r} and {columns[1]!r}")
    return _without_header(list(rows_of(text, _separator(text, samples))))


def _with_header(rows: list[Row], header: Header, columns: Sequence[str] | None) -> igraph.Graph:
    headings, ends = header.row.cells, (header.source, header.target)
    below = [row for row in rows if row.line > header.row.line and not row.is_comment]
    body = [row for row in below if row.cells != headings]
    names = {name for row in body for name in _ends(row, ends)}
    if names.intersection(_ends(header.row, ends)):
        body = below  # otherwise, a second header is where two files were joined
    for row in rows:
        if row.line >= header.row.line:
            break
        fits = max(ends) < len(row.cells) <= len(headings)
        if fits and names.intersection(row.cells[end] for end in ends):
            raise broken(
                row.line,
                f"this looks like an edge, yet line {header.row.line} looks like the header; "
                + ADD_A_HEADER,
            )
    keys = [heading(cell) for cell in headings]
    wanted = [heading(name) for name in columns[2:]] if columns and columns[2:] else _LABELS
    label = next((keys.index(key) for key in wanted if key in keys), None)
    if label is None and columns and columns[2:]:
        raise broken(header.row.line, f"no column is called {columns[2]!r}")
    if label is not None and keys.count(keys[label]) > 1:
        raise broken(header.row.line, f"two columns are called {quoted(headings[label])}")
    others = {
        i: "_".join(cell.lower().split())
        for i, cell in enumerate(headings)
        if cell and i not in ends and keys[i] != "label"
    }
    return _graph(body, ends, others | ({} if label is None else {label: "label"}), len(headings))


def _without_header(rows: list[Row]) -> igraph.Graph:
    body = _below_title(rows)
    names = {name for row in body[1:] for name in _ends(row, (0, 1))}
    if not body:
        raise broken(None, "the file has no edge")
    first = body[0]
    for row in rows:
        if row is first:
            break
        if row.cells[0] in names or row.cells[0] in first.cells[:2]:
            _ends(row, (0, 1))  # a vertex, so no title
    if len(first.cells) > 3:
        raise broken(first.line, f"there are {len(first.cells)} columns; {ADD_A_HEADER}")
    stands_apart = len(body) > 1 and not names.intersection(first.cells[:2])
    if stands_apart and _looks_like_header(first, body[1:]):
        raise broken(
            first.line,
            f"{quoted(', '.join(first.cells))} looks like a header, but not which way the edges "
            "run; call the columns source and target, or choose them with the columns option",
        )
    graph = _graph(body, (0, 1), {2: "label"}, 3)
    if stands_apart and len(body) > 3 and len(graph.connected_components("weak")) == 2:
        warnings.warn(
            f"line {first.line}: {quoted(', '.join(first.cells))} is read as an edge; if it is a "
            "header, call the columns source and target, or choose them with the columns option",
            stacklevel=2,
        )
    return graph


def _looks_like_header(first: Row, rest: list[Row]) -> bool:
    def is_over_numbers(i: int) -> bool:
        column = [row.cells[i] for row in rest if len(row.cells) > i]
        numbers = len(column) > 1 and all(map(_NUMBER.fullmatch, column))
        return numbers and not _NUMBER.fullmatch(first.cells[i])

    known = columns_for(first, 0) or columns_for(first, 1) or heading(first.cells[-1]) == "label"
    return bool(known) or any(map(is_over_numbers, range(len(first.cells))))


def _separator(text: str, samples: dict[str, list[Row]]) -> str:
    """The one separator that splits the rows."""
    fitting = [s for s, rows in samples.items() if s != " " and _splits(rows)]
    if len(fitting) > 1 and fitting[0] != "\t":
        raise broken(
            _below_title(samples[fitting[0]])[0].line,
            f"the cells could be separated by {' or by '.join(SEPARATORS[s] for s in fitting)}; "
            + ADD_A_HEADER,
        )
    if fitting:
        return fitting[0]
    # None splits all rows. With the best one, the reader will name the first row that it doesn't.
    split = {s: sum(len(row.cells) > 1 for row in samples[s]) for s in samples if s != " "}
    best = max(split, key=split.__getitem__, default=None)
    words = _below_title(samples.get(" ", []))
    if words and all(len(row.cells) == 2 or _is_weighted(row) for row in words):
        return " "
    if best and split[best]:
        return best
    first = next((row for row in rows_of(text, best or " ") if not row.is_comment), None)
    if first is None:
        raise broken(None, "the file has no edge")
    kinds = " or ".join(SEPARATORS[s] for s in samples)
    raise broken(
        first.line, f"{quoted(first.cells[0])} is not a source and a target, separated by {kinds}"
    )


def _splits(rows: list[Row]) -> bool:
    body = _below_title(rows)
    return 2 * len(body) >= min(sum(not row.is_comment for row in rows), 3) and {
        len(row.cells) > 1 for row in body
    } == {True}


def _is_weighted(row: Row) -> bool:
    return len(row.cells) == 3 and bool(_NUMBER.fullmatch(row.cells[2]))


def _below_title(rows: list[Row]) -> list[Row]:
    rows = [row for row in rows if not row.is_comment]
    return rows[next((i for i, row in enumerate(rows) if len(row.cells) > 1), len(rows)) :]


def _ends(row: Row, ends: tuple[int, int]) -> tuple[str, str]:
    for column, what in zip(ends, ("source", "target"), strict=True):
        if column >= len(row.cells) or not row.cells[column]:
            shown = quoted(", ".join(filter(None, row.cells)))
            raise broken(row.line, f"{shown} has no {what}; every row must be an edge")
    return row.cells[ends[0]], row.cells[ends[1]]


def _graph(
    body: list[Row], ends: tuple[int, int], columns: dict[int, str], width: int
) -> igraph.Graph:
    builder = Builder()
    for row in body:
        if len(row.cells) > width:
            raise broken(
                row.line,
                f"the row has {len(row.cells)} cells for {width} columns; put a cell that has the "
                "separator in it in double quotes",
            )
        names = _ends(row, ends)
        for name in names:
            if name not in builder:
                builder.add_vertex(name, {}, row.line)
        values = {columns[i]: cell for i, cell in enumerate(row.cells) if cell and i in columns}
        builder.add_edge(*names, values, row.line)
    graph = builder.graph()
    for name in set(graph.es.attributes()) - {"label"}:
        graph.es[name] = _typed(graph.es[name])
    return graph


def _typed(column: list[str | None]) -> list[Any]:
    """Numbers if the column has nothing else, so that a weight or a width can be used as one."""
    with suppress(ValueError):
        if not any(re.match(r"0\d|.*_", cell) for cell in column if cell):
            return [None if cell is None else float(cell) for cell in column]
    return column
