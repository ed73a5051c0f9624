"""Finds the header of a table, as people, Neo4j, R and pandas write it, and names the columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from .limits import broken, quoted
from .table import Row, below_title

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
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("origin", "destination")),
    *(("tail", "head"), ("parent", "child"), ("caller", "callee"), ("von", "nach")),
    *(("quelle", "ziel"), ("origin", "dest"), ("src", "dest"), ("source", "destination")),
    *(("source", "dest"), ("src", "target")),
)
# Knowledge graphs write a triple from its head to its tail, the other way round than Graphviz.
_TRIPLES = (
    *(("head", "tail"), ("subject", "object"), ("headentity", "tailentity")),
    *(("headid", "tailid"), ("headname", "tailname"), ("subj", "obj")),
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
    row: Row
    source: int
    target: int
    label: int | None = None  # unless a column is called so
    is_guess: bool = False  # its headings could be vertices
    relation: int | None = None  # of triples: a label that stays an attribute too
    doubt: str = ""

    @property
    def ends(self) -> tuple[int, int]:
        return self.source, self.target


def find_header(rows: list[Row], names: Sequence[str] | None, separator: str) -> Header | None:
    """The first row that has these two names, or else the usual ones for source and target."""
    for row in rows:
        found = [columns_for(row, end, names) for end in (0, 1)]
        pairs = [] if names else _complete_pairs(row)
        if not names and (triples := _header_of_triples(row, pairs)):
            return _over_row_names(triples, rows)
        if not all(found):
            continue
        if separator == " " and row.is_comment and sorted(found) != [[0], [1]]:
            continue  # prose, such as "# roads from town to town"
        if len(pairs) > 1:
            first, second = (" to ".join(quoted(row.cells[i]) for i in pair) for pair in pairs[:2])
            raise broken(
                row.line,
                f"the header is ambiguous: both {first} and {second} could be meant; rename "
                "one pair, or choose with the columns option",
            )
        found = [[column] for column in pairs[0]] if pairs else found
        for columns in found:
            if len(columns) > 1:
                first, second = (quoted(row.cells[column]) for column in columns[:2])
                raise broken(
                    row.line,
                    f"both {first} and {second} could be meant; rename one, or choose with the "
                    "columns option",
                )
        return _over_row_names(Header(row, found[0][0], found[1][0]), rows)
    header = None if names else _neo4j_header(rows) or _counted_header(below_title(rows))
    return header and _over_row_names(header, rows)


def _complete_pairs(row: Row) -> list[tuple[int, int]]:
    """Sources and targets in the same words and the same form, as ``from_id`` and ``to_id`` are."""
    columns: dict[str, dict[tuple[str, str], list[int]]] = {}
    for i, cell in enumerate(row.cells):
        if found := _END.fullmatch(heading(cell)):
            form = found["before"] or "", found["after"]
            columns.setdefault(found["source"] or found["target"], {}).setdefault(form, []).append(
                i
            )
    pairs: list[tuple[int, int]] = []
    taken: set[str] = set()
    for words in _PAIRS:
        sources, targets = (columns.get(word, {}) for word in words)
        forms = [form for form in sources if form in targets]
        if forms and taken.isdisjoint(words):
            taken.update(words)
            # Beside source and target, source_name and target_name only describe them.
            for form in [("", "")] if ("", "") in forms else forms:
                pairs += product(sources[form][:2], targets[form][:2])
    return pairs


def _header_of_triples(row: Row, pairs: list[tuple[int, int]]) -> Header | None:
    keys = [heading(cell) for cell in row.cells]
    relation = next((i for i, key in enumerate(keys) if _RELATION.fullmatch(key)), None)
    for words in _TRIPLES:
        if row.is_comment or any(keys.count(word) != 1 for word in words):
            continue
        first, last = map(keys.index, words)
        if set(pairs) - {(last, first)}:
            return None  # the usual headings are there too
        relation = first + 1 if relation is None and last == first + 2 else relation
        doubt = f"is read from {{}}; if the edges run the other way, {NAME_THE_COLUMNS}"
        if relation is not None:
            is_odd = bool(pairs) and last < first
            return Header(
                row, first, last, None, False, relation, is_odd * doubt.format("head to tail")
            )
        if pairs and first < last:
            return Header(row, last, first, doubt=doubt.format("tail to head"))
    return None


def columns_for(row: Row, end: int, names: Sequence[str] | None = None) -> list[int]:
    """The cells that could head the column of the sources (0) or of the targets (1)."""
    keys = [heading(cell) for cell in row.cells]
    if names:
        return [i for i, key in enumerate(keys) if key == heading(names[end])]
    group = ("source", "target")[end]
    columns = [i for i, key in enumerate(keys) if (found := _END.fullmatch(key)) and found[group]]
    plain = [i for i in columns if keys[i] in (_SOURCES, _TARGETS)[end][:2]]
    return plain or columns


def heading(cell: str) -> str:
    """A column's name without its case and its punctuation."""
    return re.sub(r"[\W_]", "", cell.casefold()) or cell


def attribute_names(header: Header, columns: Sequence[str] | None) -> dict[int, str]:
    """The edge attribute that each column becomes."""
    cells, line = header.row.cells, header.row.line
    label_heading = columns[2] if columns and columns[2:] else None
    if _is_neo4j(header) and not columns:  # it writes since:int and :TYPE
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
    """With :START_ID(Person) and :END_ID(Film), the same identifier means two vertices."""
    found = [_NEO4J_ENDS[end].fullmatch(header.row.cells[header.ends[end]]) for end in (0, 1)]
    source, target = (match and match["space"] for match in found)
    return (source, target) if source and target and source != target else None


def _is_neo4j(header: Header) -> bool:
    return bool(_NEO4J_ENDS[0].fullmatch(header.row.cells[header.source]))


def _neo4j_header(rows: list[Row]) -> Header | None:
    for row in rows:
        sources, targets = (
            [i for i, cell in enumerate(row.cells) if end.fullmatch(cell)] for end in _NEO4J_ENDS
        )
        if len(sources) == len(targets) == 1:
            types = (i for i, cell in enumerate(row.cells) if cell.lower() in _NEO4J_TYPES)
            is_sure = ":" in row.cells[sources[0]] or len(row.cells) > 3
            return Header(row, sources[0], targets[0], next(types, None), not is_sure)
    return None


def _counted_header(rows: list[Row]) -> Header | None:
    """V1, V2 or 0, 1, unless the vertices below are named in the same way."""
    if not rows:
        return None
    cells = rows[0].cells
    first = int(not cells[0])  # an unnamed column has the rows' numbers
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
    if is_edge and not first:
        return None
    is_third = cells[first + 2 :] == [f"{stem}3" if stem else "2"]
    return Header(rows[0], first, first + 1, first + 2 if is_third else None, not first)


def _over_row_names(header: Header, rows: list[Row]) -> Header:
    """R's write.table begins each row with its quoted number, and gives that column no heading."""
    top = header.row
    below = [row for row in rows if row.line > top.line]
    numbers = {row.cells[0] for row in below if row.is_quoted and row.width == top.width + 1}
    if not below or len(numbers) < len(below) or not all(map(str.isdecimal, numbers)):
        return header
    columns = {name: getattr(header, name) for name in ("source", "target", "label", "relation")}
    moved = {name: i + 1 for name, i in columns.items() if i is not None}
    return header._replace(row=top._replace(cells=["", *top.cells]), is_guess=False, **moved)
