"""Makes one graph of what a reader finds in a file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import igraph

from ..attributes import GROUP_STYLES, HEAD_PATH, PATH, TAIL_PATH
from ..model.errors import warn
from ..model.groups import Path
from ..style.labels import markup
from ..style.labels.content import plain_text
from .limits import MAX_TEXT, broken, quoted, require_within
from .unshown import Unshown

Attributes = Mapping[str, Any]
Wanted = str | int | None  # the option ``graph`` of `read_graph`

_MOST_LISTED = 20  # graphs in one message


def choose_graph(names: Sequence[str], lines: Sequence[int], wanted: Wanted) -> int:
    """Return the index of the graph with the wanted name, or else with that number from 1.

    ``lines`` says where the graphs begin. The first two are enough.
    """
    if wanted is None and len(names) == 1:
        return 0
    is_name = isinstance(wanted, str) and wanted != "" and wanted in names
    if is_name and names.count(wanted) == 1:
        return names.index(wanted)
    digits = "" if is_name else str(wanted)
    if digits.isdecimal() and len(digits) < 10 and 1 <= int(digits) <= len(names):
        return int(digits) - 1
    listed = [f"{i} {quoted(name)}" if name else str(i) for i, name in enumerate(names, 1)]
    if len(listed) > _MOST_LISTED:
        listed[_MOST_LISTED:] = ["..."]
    listing = ", ".join(listed)
    if wanted is None:
        raise broken(
            lines[1],
            f"a second graph begins; choose one by name or number with the graph option: {listing}",
        )
    cause = "several graphs are called" if is_name else "there is no graph"
    raise broken(None, f"{cause} {quoted(str(wanted))}; the file has {listing}")


class Builder:
    """Vertices and edges in the order of the file. An edge may come before its vertices."""

    def __init__(self) -> None:
        self.groups: dict[Path, Attributes] = {}  # their styles; members have the attribute `PATH`
        self.unshown = Unshown()
        self._number: dict[str, int] = {}
        self._vertices: list[Attributes] = []
        self._edges: list[Attributes] = []
        self._ends: list[tuple[str, str, int | None]] = []  # with the edge's line
        self._groups_with_edges: dict[str, Path] = {}

    def add_vertex(self, name: str, attributes: Attributes, line: int | None = None) -> None:
        """Add a vertex, or raise if its name is taken."""
        if name in self._number:
            raise broken(line, f"a second node has the id {quoted(name)}")
        require_within(len(self._vertices) + 1, "vertices", line)
        _require_short(name, line)
        _require_short(attributes.get("label"), line)
        self._number[name] = len(self._vertices)
        self._vertices.append(attributes)

    def add_node(
        self, path: Path, attributes: Attributes, line: int, *, is_group: bool, has_edge: bool
    ) -> None:
        """Add a node of a format in which nodes nest. Its ``path`` ends with its own id.

        One with nodes inside becomes a group, whose edges lead to a hidden member.
        """
        name = str(path[-1])
        if not is_group:
            self.add_vertex(name, {**attributes, PATH: path[:-1]} if path[1:] else attributes, line)
            return
        self.groups[path] = {"label": attributes.get("name", name), **attributes}
        if has_edge:
            self._groups_with_edges[name] = path
            hidden = {"shape": "hidden", "style": "invisible", "label_size": 0, PATH: path}
            self.add_vertex(name, {**attributes, **hidden}, line)

    def add_edge(
        self, source: str, target: str, attributes: Attributes, line: int | None = None
    ) -> None:
        """Add an edge between the vertices with these names."""
        require_within(len(self._edges) + 1, "edges", line)
        _require_short(attributes.get("label"), line)
        self._ends.append((source, target, line))
        self._edges.append(attributes)

    def graph(
        self,
        directed: bool = True,
        of_graph: Attributes | None = None,
        defaults: tuple[Attributes, Attributes] = ({}, {}),
    ) -> igraph.Graph:
        """Return the graph, and warn of what is lost. ``defaults`` are of vertices and edges."""
        graph = igraph.Graph(n=len(self._number), edges=self._numbered_ends(), directed=True)
        graph["undirected"] = not directed
        for key, value in (of_graph or {}).items():
            graph[key] = value
        if self._groups_with_edges:
            self._end_edges_at_frames()

        of_vertices = _columns(self._vertices, defaults[0])
        _fill_names_and_labels(of_vertices, list(self._number))
        of_edges = _columns(self._edges, defaults[1])
        labels = filter(None, of_vertices["label"] + of_edges["label"])
        require_within(sum(map(len, labels)), "characters in its labels")
        for items, columns in (graph.vs, of_vertices), (graph.es, of_edges):
            for key, column in columns.items():
                items[key] = column
        if self.groups:
            graph[GROUP_STYLES] = self.groups
            self._warn_of_empty_group(of_vertices.get(PATH, ()))
        self.unshown.warn()
        return graph

    def _numbered_ends(self) -> list[tuple[int, int]]:
        """Return the edges as pairs of vertex numbers, or raise if an end is not declared."""
        for source, target, line in self._ends:
            for name in source, target:
                if name not in self._number:
                    raise broken(line, f"an edge ends at {quoted(name)}, but no node has that id")
        return [(self._number[source], self._number[target]) for source, target, _ in self._ends]

    def _end_edges_at_frames(self) -> None:
        """Give each edge that ends at a group the path of that group."""
        for e, (source, target, _) in enumerate(self._ends):
            for name, key in (source, TAIL_PATH), (target, HEAD_PATH):
                if name in self._groups_with_edges:
                    self._edges[e] = {**self._edges[e], key: self._groups_with_edges[name]}

    def _warn_of_empty_group(self, paths: Iterable[Path | None]) -> None:
        """Warn of the first labelled group that none of the vertices' ``paths`` runs through."""
        used = {path[:i] for path in set(paths) if path for i in range(len(path) + 1)}
        for path, style in self.groups.items():
            if path not in used and style.get("label"):
                warn(f"the group {quoted(style['label'])} has no node, so it is not drawn")
                return


class Edge(NamedTuple):
    """An edge of a format that does not declare its vertices."""

    line: int
    source: str
    target: str | None  # None declares just the source
    values: dict[str, Any]


def graph_of_edges(edges: Iterable[Edge]) -> igraph.Graph:
    """Return the graph of these edges, with the vertices in the order of their first mention."""
    builder = Builder()
    names: dict[str, str] = {}  # one copy of each, however many rows repeat it
    keys: set[str] = set()
    count = 0
    for line, source, target, values in edges:
        for name in source, target:
            if name is not None and name not in names:
                builder.add_vertex(name, {}, line)
                names[name] = name
        if target is not None:
            count += 1
            keys.update(values)
            require_within(count * len(keys), "attribute values", line)
            builder.add_edge(names[source], names[target], values, line)
    return builder.graph()


def _columns(rows: list[Attributes], defaults: Attributes) -> dict[str, list[Any]]:
    """Return a list of values for ``label`` and for each key that a row or the defaults have."""
    keys = dict.fromkeys(["label", *defaults])
    keys.update((key, None) for row in rows for key in row)
    require_within(len(keys) * len(rows), "attribute values")
    _require_short(defaults.get("label"), None)
    return {key: [row.get(key, defaults.get(key)) for row in rows] for key in keys}


def _fill_names_and_labels(columns: dict[str, list[Any]], ids: list[str]) -> None:
    """Give each vertex a unique name, and a label: its markup's text, its name or its id."""
    labels = columns["label"]
    for v, source in enumerate(columns.get("label_markup", ())):
        if source and labels[v] is None:
            with suppress(ValueError):  # the picture will say so
                labels[v] = plain_text(markup.parse(str(source)))
    names = [None if name in (None, "") else str(name) for name in columns.get("name", ids)]
    for v, label in enumerate(labels):
        if label is None:
            labels[v] = names[v] or ids[v]
    # igraph numbers the nodes that it writes, and keeps their identifiers in this attribute.
    are_unique = None not in names and len(set(names)) == len(names)
    columns["name"] = names if are_unique else ids


def _require_short(text: str | None, line: int | None) -> None:
    """Raise if an identifier or a label is too long."""
    if text and len(text) > MAX_TEXT:
        require_within(len(text), "characters in one identifier or label", line)
