"""CSV and TSV edge lists, as people, spreadsheets and graph tools save them."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

import igraph

from ..look.values import number
from .counting import count_rows
from .edges import Edge, Skipped, graph_of, mark_undirected, require_few, truth
from .foreign import refuse_arrows
from .headers import (
    ADD_A_HEADER,
    NAME_THE_COLUMNS,
    Header,
    attribute_names,
    columns_for,
    find_header,
    heading,
    id_spaces,
)
from .limits import MAX_EDGES, broken, quoted, require_within
from .networkx_list import networkx_separator, read_networkx_list
from .separators import find_separator, splits
from .table import LOOKAHEAD, NUMBER, Row, first_rows, rows_of

_COMMENT = "a comment; in an edge, put the first cell in double quotes"
_RULE = re.compile(":?---+:?")  # below the header of a table in Markdown
_TEXTS = ("label", "_port", "_markup", "tooltip", "url")  # how the names of such columns end


def read_edge_list(text: str, separators: str, columns: Sequence[str] | None) -> igraph.Graph:
    """``columns`` are the headings of the sources, the targets and perhaps the labels."""
    require_within(text.count("\n"), "lines")
    if declared := re.match(r'"?sep=([,;|\t ])"?[,;]*(?=\n)', text, re.IGNORECASE):  # for Excel
        text, separators = text[declared.end() :], declared[1]
    if not columns and (separator := networkx_separator(text)):
        return read_networkx_list(text, separator)
    samples = {separator: first_rows(text, separator) for separator in separators}
    headers = {s: found for s, rows in samples.items() if (found := find_header(rows, columns, s))}
    if headers:
        separator = min(headers, key=lambda s: (s == " ", headers[s].row.line))
        if separator != " " or not any(splits(samples[s]) for s in separators if s != " "):
            if separator == " ":
                refuse_arrows(text)
            return _with_header(text, separator, headers[separator], columns)
    if columns:
        raise broken(None, f"no row has the headings {columns[0]!r} and {columns[1]!r}")
    refuse_arrows(text)
    return _without_header(text, find_separator(text, samples))


def _with_header(
    text: str, separator: str, header: Header, columns: Sequence[str] | None
) -> igraph.Graph:
    top, ends = header.row, header.ends
    attributes = attribute_names(header, columns)

    def body(skipped: Skipped, repeats: list[int] | None) -> Iterator[Row]:
        """``repeats`` gets the last line that repeats the header. Without it, those are edges."""
        for row in rows_of(text, separator):
            if row.line <= top.line or (row.line == top.line + 1 and _is_rule(row)):
                continue
            if repeats is not None and row.cells == top.cells:
                repeats[:] = [row.line]
            elif not row.is_comment or (separator != " " and _fills(row, header)):
                yield row
            elif _could_be_edge(row, header, separator):
                skipped.add(row.line, separator.join(row.cells))

    def read(repeats: list[int] | None) -> tuple[igraph.Graph, Skipped]:
        skipped = Skipped(_COMMENT)
        edges = _edges(body(skipped, repeats), ends, attributes, len(top.cells))
        spaces = id_spaces(header)
        return graph_of(_kept_apart(list(edges), spaces) if spaces else edges), skipped

    above = [row for row in first_rows(text, separator) if row.line < top.line]
    count_rows(text, separator, top.cells, len(above))
    _count_first(text, lambda: body(Skipped(""), []))
    if header.doubt:
        _warn(top, header.doubt)
    repeats: list[int] = []
    graph, skipped = read(repeats)
    names = set(graph.vs["name"])
    if names.intersection(_ends(top, ends)):
        if repeats:  # otherwise, a second header is where two files were joined
            graph, skipped = read(None)
        if header.is_guess:
            _warn(top, f"is read as the header; if it is an edge, {ADD_A_HEADER}")
    _check_title(above, header, names)
    skipped.warn()
    relation = attributes.get(-1 if header.relation is None else header.relation)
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


def _is_rule(row: Row) -> bool:
    return all(map(_RULE.fullmatch, filter(None, row.cells)))


def _fills(row: Row, header: Header) -> bool:
    fits = max(header.ends) < len(row.cells) <= len(header.row.cells) <= row.width
    return fits and all(row.cells[end] for end in header.ends)


def _could_be_edge(comment: Row, header: Header, separator: str) -> bool:
    if separator == " ":  # all prose has several cells, and the mark itself would be the first
        return len(comment.cells) + 1 == len(header.row.cells)
    return len(comment.cells) > 1


def _check_title(rows: list[Row], header: Header, names: set[str]) -> None:
    """What stands above the header must not be an edge."""
    skipped = Skipped(f"a title, because line {header.row.line} is the header")
    for row in rows:
        fits = max(header.ends) < len(row.cells) <= len(header.row.cells)
        is_linked = fits and bool(names.intersection(row.cells[end] for end in header.ends))
        if is_linked and not row.is_comment:
            raise broken(
                row.line,
                f"this looks like an edge, yet line {header.row.line} looks like the header; "
                + ADD_A_HEADER,
            )
        if is_linked or (_fills(row, header) and not row.is_comment):
            skipped.add(row.line, ", ".join(row.cells))
    skipped.warn()


def _kept_apart(edges: list[Edge], spaces: tuple[str, str]) -> Iterator[Edge]:
    """An identifier that is both a source and a target gets the name of each one's space."""
    both = {edge.source for edge in edges} & {edge.target for edge in edges}
    for line, source, target, values in edges:
        source = f"{source} ({spaces[0]})" if source in both else source
        yield Edge(line, source, f"{target} ({spaces[1]})" if target in both else target, values)


def edge_directions(graph: igraph.Graph) -> list[bool]:
    """Gephi's column Type says Directed or Undirected; other tools have a column "directed"."""
    kinds, flags = (
        graph.es[name] if name in graph.es.attributes() else [None] * graph.ecount()
        for name in ("type", "directed")
    )
    return [
        (kind is None or str(kind).lower() != "undirected")
        and (flag is None or truth(flag) is not False)
        for kind, flag in zip(kinds, flags, strict=True)
    ]


def _without_header(text: str, separator: str) -> igraph.Graph:
    titles: list[Row] = []
    skipped = Skipped(_COMMENT)

    def body(titles: list[Row], skipped: Skipped) -> Iterator[Row]:
        has_begun = False
        for row in rows_of(text, separator):
            if not row.is_comment and (has_begun or len(row.cells) > 1):
                has_begun = True
                yield row
            elif row.is_comment and len(row.cells) in (2, 3) and separator != " ":
                skipped.add(row.line, separator.join(row.cells))
            elif not row.is_comment:
                titles.append(row)

    sample = list(islice(body([], Skipped("")), LOOKAHEAD))
    if not sample:
        raise broken(None, "the file has no edge")
    first = sample[0]
    if len(first.cells) > 3:
        raise broken(first.line, f"there are {len(first.cells)} columns; {ADD_A_HEADER}")
    count_rows(text, separator)
    _count_first(text, lambda: body([], Skipped("")))
    graph = graph_of(_edges(body(titles, skipped), (0, 1), {2: "label"}, 3))
    names = set(graph.vs["name"])
    for row in titles:
        if row.cells[0] in names:
            _ends(row, (0, 1))  # a vertex, so no title
    _check_first_edge(graph, first, sample[1:])
    _check_third_column(sample)
    _check_matrix(sample)
    skipped.warn()
    return graph


def _check_first_edge(graph: igraph.Graph, first: Row, rest: list[Row]) -> None:
    """It could be a header that we don't know, above all if no other edge touches it."""

    def is_over_numbers(i: int) -> bool:
        column = [row.cells[i] for row in rest if len(row.cells) > i]
        numbers = len(column) > 1 and all(map(NUMBER.fullmatch, column))
        return numbers and not NUMBER.fullmatch(first.cells[i])

    ends = first.cells[:2]
    stands_apart = bool(rest) and sum(graph.degree(list(set(graph.es[0].tuple)))) == 2
    over_numbers = [i for i in range(len(first.cells)) if is_over_numbers(i)]
    known = columns_for(first, 0) or columns_for(first, 1) or heading(first.cells[-1]) == "label"
    if stands_apart and (known or over_numbers):
        raise broken(
            first.line,
            f"{quoted(', '.join(first.cells))} looks like a header, but not which way the edges "
            f"run; {NAME_THE_COLUMNS}",
        )
    names = (cell for row in (first, *rest) for cell in row.cells[:2])
    are_numbers = all(map(NUMBER.fullmatch, names)) and ends != ["0", "1"]  # pandas' headings
    # Where no two edges touch, standing apart says little; then only words can be headings.
    is_odd = graph.maxdegree() > 1 or min(map(len, ends)) > 1
    if (stands_apart and is_odd and not are_numbers) or 2 in over_numbers:
        _warn(first, f"is read as an edge; if it is a header, {NAME_THE_COLUMNS}")


def _check_third_column(rows: list[Row]) -> None:
    """In SIF and in other triples the label stands in the middle."""
    if all(len(row.cells) == 3 and not NUMBER.fullmatch(row.cells[2]) for row in rows):
        sources, second, third = ({row.cells[i] for row in rows} for i in range(3))
        if sources & third and not (sources | third) & second:
            _warn(
                rows[0],
                "is read as source, target and label; if the target comes last, "
                f"{ADD_A_HEADER}, or choose the format sif",
            )


def _check_matrix(rows: list[Row]) -> None:
    """Two or three vertices have an adjacency matrix of as many columns as an edge list."""
    if all(len(row.cells) == len(rows) == 3 and {*row.cells} <= {"0", "1"} for row in rows):
        _warn(rows[0], "is read as an edge; an adjacency matrix can't be read")


def _warn(row: Row, message: str) -> None:
    warnings.warn(f"line {row.line}: {quoted(', '.join(row.cells))} {message}", stacklevel=2)


def _count_first(text: str, body: Callable[[], Iterable[Row]]) -> None:
    """With the rows that `count_rows` can't be sure of."""
    if text.count("\n") >= MAX_EDGES:
        require_few(row.line for row in body())


def _edges(
    rows: Iterable[Row], ends: tuple[int, int], attributes: dict[int, str], width: int
) -> Iterator[Edge]:
    for row in rows:
        if len(row.cells) > width:
            raise broken(
                row.line,
                f"the row has {len(row.cells)} cells for {width} columns; put a cell that has the "
                "separator in it in double quotes",
            )
        values = {attributes[i]: c for i, c in enumerate(row.cells) if c and i in attributes}
        yield Edge(row.line, *_ends(row, ends), values)


def _ends(row: Row, ends: tuple[int, int]) -> tuple[str, str]:
    for column, what in zip(ends, ("source", "target"), strict=True):
        if column >= len(row.cells) or not row.cells[column]:
            shown = quoted(", ".join(filter(None, row.cells)))
            raise broken(row.line, f"{shown} has no {what}; every row must be an edge")
    return row.cells[ends[0]], row.cells[ends[1]]


def _typed(column: list[str | None]) -> list[Any]:
    """Numbers if the column has nothing else, so that a weight or a width can be used as one."""
    with suppress(ValueError):
        if not any(re.match(r"0\d|.*_", cell) for cell in column if cell):
            return [None if cell is None else number(cell) for cell in column]
    return column
