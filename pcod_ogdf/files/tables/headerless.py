"""Reads a table without a header, and tells the user where that takes a guess."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

import igraph

from ..builder import graph_of_edges
from ..limits import broken, quoted
from ..unshown import Skipped
from .headers import ADD_A_HEADER, NAME_THE_COLUMNS, end_columns, heading
from .rows import (
    AS_A_COMMENT,
    LOOKAHEAD,
    NUMBER,
    SEPARATORS,
    Row,
    below_title,
    edges_of,
    require_few_rows,
    rows_of,
)


def read_headerless(text: str, samples: dict[str, list[Row]]) -> igraph.Graph:
    """Return the graph of rows that are a source, a target and perhaps a label.

    ``samples`` has the first rows as each possible separator splits them.
    """
    separator = _find_separator(text, samples)
    titles: list[Row] = []
    skipped = Skipped(AS_A_COMMENT)

    def body() -> Iterator[Row]:
        """Yield the rows of edges, and note the titles and the comments."""
        has_begun = False
        for row in rows_of(text, separator):
            if row.is_comment:
                if len(row.cells) in (2, 3) and separator != " ":
                    skipped.add(row.line, separator.join(row.cells))
            elif has_begun or len(row.cells) > 1:
                has_begun = True
                yield row
            else:
                titles.append(row)

    rows = body()
    sample = list(islice(rows, LOOKAHEAD))
    if not sample:
        raise broken(None, "the file has no edge")
    first = sample[0]
    if len(first.cells) > 3:
        raise broken(first.line, f"there are {len(first.cells)} columns; {ADD_A_HEADER}")
    require_few_rows(text, separator)
    graph = graph_of_edges(edges_of(chain(sample, rows), (0, 1), {2: "label"}, width=3))
    names = set(graph.vs["name"])
    for row in titles:
        if row.cells[0] in names:  # a vertex, so this is an edge that has lost its target
            raise row.lacks("target")
    _check_first_edge(graph, sample)
    _check_three_columns(sample)
    skipped.warn()
    return graph


def splits(rows: list[Row]) -> bool:
    """Return whether a separator has split all rows below the title, and those are not too few."""
    body = below_title(rows)
    # One row below two unsplit ones is more likely a name with that character in it.
    is_enough = len(body) > 1 or (len(body) == 1 and sum(not row.is_comment for row in rows) < 3)
    return is_enough and all(len(row.cells) > 1 for row in body)


def _find_separator(text: str, samples: dict[str, list[Row]]) -> str:
    """Return the one separator that splits the rows. Tabs win, and spaces come last."""
    signs = [separator for separator in samples if separator != " "]
    fitting = [sign for sign in signs if splits(samples[sign])]
    if len(fitting) > 1 and fitting[0] != "\t":
        either = " or by ".join(SEPARATORS[sign] for sign in fitting)
        line = below_title(samples[fitting[0]])[0].line
        raise broken(line, f"the cells could be separated by {either}; {ADD_A_HEADER}")
    if fitting:
        return fitting[0]
    by_spaces = below_title(samples.get(" ", []))
    if by_spaces and all(_is_pair(row) for row in by_spaces):
        return " "
    # None splits all rows. With the best one, the reader will name the first row that it doesn't.
    split_rows = {sign: sum(len(row.cells) > 1 for row in samples[sign]) for sign in signs}
    best = max(signs, key=split_rows.__getitem__, default=" ")
    if split_rows.get(best):
        return best
    first = next((row for row in rows_of(text, best) if not row.is_comment), None)
    if first is None:
        raise broken(None, "the file has no edge")
    kinds = " or ".join(SEPARATORS[separator] for separator in samples)
    raise broken(
        first.line, f"{quoted(first.cells[0])} is not a source and a target, separated by {kinds}"
    )


def _is_pair(row: Row) -> bool:
    """Return whether the row is two names and perhaps a weight."""
    return len(row.cells) == 2 or (len(row.cells) == 3 and bool(NUMBER.fullmatch(row.cells[2])))


def _check_first_edge(graph: igraph.Graph, sample: list[Row]) -> None:
    """Raise or warn if the first edge could be a header that we don't know."""
    first, *rest = sample

    def is_word_over_numbers(i: int) -> bool:
        """Return whether column ``i`` has numbers in all rows but the first."""
        column = [row.cells[i] for row in rest if len(row.cells) > i]
        are_numbers = len(column) > 1 and all(map(NUMBER.fullmatch, column))
        return are_numbers and not NUMBER.fullmatch(first.cells[i])

    ends = first.cells[:2]
    is_isolated = bool(rest) and sum(graph.degree(list(set(graph.es[0].tuple)))) == 2
    over_numbers = [i for i in range(len(first.cells)) if is_word_over_numbers(i)]
    has_heading = any(end_columns(first)) or heading(first.cells[-1]) == "label"
    if is_isolated and (has_heading or over_numbers):
        raise broken(
            first.line,
            f"{first.quoted} looks like a header, but not which way the edges run; "
            + NAME_THE_COLUMNS,
        )
    names = (cell for row in sample for cell in row.cells[:2])
    are_numbers = all(map(NUMBER.fullmatch, names)) and ends != ["0", "1"]  # pandas' headings
    # Where no two edges touch, being isolated says little; then only words can be headings.
    is_odd = graph.maxdegree() > 1 or min(map(len, ends)) > 1
    if (is_isolated and is_odd and not are_numbers) or 2 in over_numbers:
        first.warn(f"is read as an edge; if it is a header, {NAME_THE_COLUMNS}")


def _check_three_columns(rows: list[Row]) -> None:
    """Warn if three columns look like triples with the label in the middle, or like a matrix."""
    if any(len(row.cells) != 3 for row in rows):
        return
    first, second, third = ({row.cells[i] for row in rows} for i in range(3))
    if not any(map(NUMBER.fullmatch, third)) and first & third and not (first | third) & second:
        rows[0].warn(
            "is read as source, target and label; if the target comes last, "
            f"{ADD_A_HEADER}, or choose the format sif"
        )
    if len(rows) == 3 and first | second | third <= {"0", "1"}:
        rows[0].warn("is read as an edge; an adjacency matrix can't be read")
