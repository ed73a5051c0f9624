"""Finds the header of a table, as people, Neo4j, R and pandas write it, and names the columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ..limits import broken, quoted
from .rows import Row, below_title

ADD_A_HEADER = "name the columns source and target in a first line"
NAME_THE_COLUMNS = "call the columns source and target, or choose them with the columns option"

_SOURCES = ("source", "from", "src", "tail", "origin", "parent", "caller", "von", "quelle")
_TARGETS = ("target", "to", "dst", "dest", "destination", "head", "child", "callee", "nach", "ziel")
_END = re.compile(
    f"(?P<before>node|vertex)?(?:(?P<source>{'|'.join(_SOURCES)})|(?P<target>{'|'.join(_TARGETS)}))"
    "(?P<after>(?:node|vertex|state)?(?:id|name)?)"
)
# Headings that belong together. Of two pairs that share a column, the earlier one counts.
_PAIRS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("origin", "destination"),
    ("tail", "head"),
    ("parent", "child"),
    ("caller", "callee"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origin", "dest"),
    ("src", "dest"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "target"),
)
# Knowledge graphs write a triple from its head to its tail, the other way round than Graphviz.
_TRIPLES = (
    ("head", "tail"),
    ("subject", "object"),
    ("headentity", "tailentity"),
    ("headid", "tailid"),
    ("headname", "tailname"),
    ("subj", "obj"),
)
_RELATION = re.compile("(rel|relation|relationship|predicate|pred|property|verb)(type|id|name)?")
_LABELS = ("label", "edgelabel", "event")
_NEO4J_ENDS = tuple(
    re.compile(rf"[^:]*:{end}[ _]ID(?:\((?P<space>[^()]*)\))?|_{end}|{end}[ _]?(?:ID|NODE)", re.I)
    for end in ("START", "END")
)
_NEO4J_TYPES = (":type", "_type")
# What R and pandas call columns that have no names, and what people do: a stem and a count.
_COUNTED = re.compile(r"(?P<stem>V|X|Var|(?i:node|vertex)[ _]?)1|0")


class Header(NamedTuple):
    """A table's header, and the numbers of the columns that mean something."""

    row: Row
    source: int
    target: int
    label: int | None = None  # unless a column is called so
    is_guess: bool = False  # its headings could be vertices
    relation: int | None = None  # of triples: a label that stays an attribute too
    doubt: str = ""  # a warning that the edges may run the other way

    @property
    def ends(self) -> tuple[int, int]:
        """Return the columns of the source and the target."""
        return self.source, self.target


def find_header(rows: list[Row], names: Sequence[str] | None, separator: str) -> Header | None:
    """Return the first row that has the two ``names``, or else usual headings for the ends."""
    for row in rows:
        if header := _header_by_words(row, names, separator):
            return _over_row_names(header, rows)
    header = None if names else _neo4j_header(rows) or _counted_header(below_title(rows))
    return header and _over_row_names(header, rows)


def _header_by_words(row: Row, names: Sequence[str] | None, separator: str) -> Header | None:
    """Return the row as a header if it names a source and a target. Raise if it is ambiguous."""
    pairs = [] if names else _complete_pairs(row)
    if not names and (triples := _header_of_triples(row, pairs)):
        return triples
    sources, targets = end_columns(row, names)
    if not (sources and targets):
        return None
    if separator == " " and row.is_comment and sorted(sources + targets) != [0, 1]:
        return None  # prose, such as "# roads from town to town"
    if len(pairs) > 1:
        first, second = (" to ".join(quoted(row.cells[i]) for i in pair) for pair in pairs[:2])
        raise broken(
            row.line,
            f"the header is ambiguous: both {first} and {second} could be meant; rename "
            "one pair, or choose with the columns option",
        )
    if pairs:
        return Header(row, *pairs[0])
    for columns in sources, targets:
        if len(columns) > 1:
            first, second = (quoted(row.cells[column]) for column in columns[:2])
            raise broken(
                row.line,
                f"both {first} and {second} could be meant; rename one, or choose with the "
                "columns option",
            )
    return Header(row, sources[0], targets[0])


def _complete_pairs(row: Row) -> list[tuple[int, int]]:
    """Return the pairs of columns whose headings belong together, as ``from_id`` and ``to_id``."""
    columns: dict[str, dict[tuple[str, str], list[int]]] = {}  # by word, and by what is around it
    for i, cell in enumerate(row.cells):
        if found := _END.fullmatch(heading(cell)):
            forms_of_word = columns.setdefault(found["source"] or found["target"], {})
            forms_of_word.setdefault((found["before"] or "", found["after"]), []).append(i)
    pairs: list[tuple[int, int]] = []
    taken: set[str] = set()
    for words in _PAIRS:
        sources, targets = (columns.get(word, {}) for word in words)
        forms = [form for form in sources if form in targets]
        if forms and taken.isdisjoint(words):
            taken.update(words)
            # Beside source and target, source_name and target_name only describe them.
            if ("", "") in forms:
                forms = [("", "")]
            for form in forms:
                pairs += product(sources[form][:2], targets[form][:2])
    return pairs


def _header_of_triples(row: Row, pairs: list[tuple[int, int]]) -> Header | None:
    """Return the row as the header of a knowledge graph, if it is one.

    ``pairs`` has its `_complete_pairs`, among which head and tail appear the other way round.
    """
    keys = [heading(cell) for cell in row.cells]
    relation = next((i for i, key in enumerate(keys) if _RELATION.fullmatch(key)), None)
    for words in _TRIPLES:
        if row.is_comment or any(keys.count(word) != 1 for word in words):
            continue
        first, last = map(keys.index, words)
        if set(pairs) - {(last, first)}:
            return None  # the usual headings are there too
        if relation is None and last == first + 2:
            relation = first + 1
        doubt = f"is read from {{}}; if the edges run the other way, {NAME_THE_COLUMNS}"
        if relation is not None:
            header = Header(row, first, last, relation=relation)
            if pairs and last < first:
                return header._replace(doubt=doubt.format("head to tail"))
            return header
        if pairs and first < last:  # without a relation, the words mean what they do in Graphviz
            return Header(row, last, first, doubt=doubt.format("tail to head"))
    return None


def end_columns(row: Row, names: Sequence[str] | None = None) -> list[list[int]]:
    """Return two lists: the columns that could hold the sources, and those for the targets."""
    keys = [heading(cell) for cell in row.cells]
    if names:
        return [[i for i, key in enumerate(keys) if key == heading(name)] for name in names[:2]]
    matches = [_END.fullmatch(key) for key in keys]
    result = []
    for end, plain_words in ("source", ("source", "from")), ("target", ("target", "to")):
        columns = [i for i, found in enumerate(matches) if found and found[end]]
        result.append([i for i in columns if keys[i] in plain_words] or columns)
    return result


def heading(cell: str) -> str:
    """Return a column's name without its case and its punctuation."""
    return re.sub(r"[\W_]", "", cell.casefold()) or cell


def attribute_names(header: Header, columns: Sequence[str] | None) -> dict[int, str]:
    """Return the edge attribute that each column becomes, by the column's number."""
    cells, line = header.row.cells, header.row.line
    label_heading = columns[2] if columns and columns[2:] else None
    if _NEO4J_ENDS[0].fullmatch(cells[header.source]) and not columns:  # since:int and :TYPE
        cells = [cell.partition(":")[0] or cell[1:] for cell in cells]
    keys = [heading(cell) for cell in cells]
    wanted = [heading(label_heading)] if label_heading else _LABELS
    label = next((keys.index(key) for key in wanted if key in keys), None)
    if label is None and label_heading:
        raise broken(line, f"no column is called {label_heading!r}")
    if label is not None and keys.count(keys[label]) > 1:
        raise broken(line, f"two columns are called {quoted(cells[label])}")
    label = header.label if label is None else label
    names = {} if label is None else {label: "label"}
    taken = {"label"}
    for i, cell in enumerate(cells):
        if i not in (*header.ends, label) and (cell or i):  # the first may hold the rows' numbers
            name = "_".join(cell.lower().split()) or f"column_{i + 1}"
            names[i] = f"{name}_{i + 1}" if name in taken else name
            taken.add(names[i])
    return names


def id_spaces(header: Header) -> tuple[str, str] | None:
    """Return Neo4j's ID spaces if the ends have two, as in :START_ID(Person), :END_ID(Film)."""
    found = [_NEO4J_ENDS[end].fullmatch(header.row.cells[header.ends[end]]) for end in (0, 1)]
    source, target = (match and match["space"] for match in found)
    return (source, target) if source and target and source != target else None


def _neo4j_header(rows: list[Row]) -> Header | None:
    """Return the first row with one :START_ID and one :END_ID, in any of Neo4j's spellings."""
    for row in rows:
        sources, targets = (
            [i for i, cell in enumerate(row.cells) if end.fullmatch(cell)] for end in _NEO4J_ENDS
        )
        if len(sources) == len(targets) == 1:
            types = (i for i, cell in enumerate(row.cells) if cell.lower() in _NEO4J_TYPES)
            is_sure = ":" in row.cells[sources[0]] or len(row.cells) > 3
            return Header(row, sources[0], targets[0], next(types, None), is_guess=not is_sure)
    return None


def _counted_header(rows: list[Row]) -> Header | None:
    """Return a first row such as V1, V2 or 0, 1, unless the vertices below are named like that."""
    if not rows:
        return None
    cells = rows[0].cells
    first = 0 if cells[0] else 1  # an unnamed column has the rows' numbers
    found = _COUNTED.fullmatch(cells[first])
    if not found:
        return None
    stem = found["stem"] or ""
    if cells[first + 1 : first + 2] != [f"{stem}2" if stem else "1"]:
        return None
    # R quotes its headings. Without quotes, X1 above Y1 is a vertex like it.
    stems = f"{stem}|[A-Z]" if len(stem) == 1 and not rows[0].is_quoted else stem
    alike = re.compile(rf"({stems})-?\d+(\.\d+)?")
    names = [cell for row in rows[1:] for cell in row.cells[:2]]
    is_edge = any(map(alike.fullmatch, names)) if names else not (stem and rows[0].is_quoted)
    if is_edge and first == 0:
        return None
    label = first + 2 if cells[first + 2 :] == [f"{stem}3" if stem else "2"] else None
    return Header(rows[0], first, first + 1, label, is_guess=first == 0)


def _over_row_names(header: Header, rows: list[Row]) -> Header:
    """Return the header, moved right by a column if the rows begin with their quoted numbers.

    R's write.table gives that column no heading.
    """
    top = header.row
    below = [row for row in rows if row.line > top.line]
    numbers = {row.cells[0] for row in below if row.is_quoted and row.width == top.width + 1}
    if not below or len(numbers) < len(below) or not all(map(str.isdecimal, numbers)):
        return header
    columns = {name: getattr(header, name) for name in ("source", "target", "label", "relation")}
    moved = {name: i + 1 for name, i in columns.items() if i is not None}
    return header._replace(row=top._replace(cells=["", *top.cells]), is_guess=False, **moved)
