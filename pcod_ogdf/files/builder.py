"""Collects what a reader finds, and makes the graph."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import igraph

from ..look.labels import markup
from ..look.labels.content import plain_text
from ..model.groups import HEAD_PATH, LOOKS, PATH, TAIL_PATH, Path
from .limits import MAX_TEXT, broken, quoted, require_within
from .unshown import Unshown

Attributes = Mapping[str, Any]


class Builder:
    """Vertices and edges in the order of the file. An edge may come before its vertices."""

    def __init__(self) -> None:
        self._number: dict[str, int] = {}
        self._vertices: list[Attributes] = []
        self._edges: list[Attributes] = []
        self.groups: dict[Path, Attributes] = {}  # their looks; members have the attribute `PATH`
        self._ends: list[tuple[str, str, int | None]] = []
        self._group_nodes: dict[str, Path] = {}
        self.unshown = Unshown()

    def __contains__(self, name: str) -> bool:
        return name in self._number

    def add_vertex(self, name: str, attributes: Attributes, line: int | None = None) -> None:
        if name in self._number:
            raise broken(line, f"a second node has the id {quoted(name)}")
        require_within(len(self._vertices) + 1, "vertices", line)
        _require_short(name, line)
        _require_short(attributes.get("label"), line)
        self._number[name] = len(self._vertices)
        self._vertices.append(attributes)

    def add_group(self, path: Path, attributes: Attributes, has_edge: bool, line: int) -> None:
        """A node with nodes inside. If it has edges, they lead to a hidden member."""
        name = str(path[-1])
        self.groups[path] = {"label": attributes.get("name", name), **attributes}
        if has_edge:
            self._group_nodes[name] = path
            hidden = {"shape": "hidden", "style": "invisible", "label_size": 0, PATH: path}
            self.add_vertex(name, {**attributes, **hidden}, line)

    def add_edge(
        self, source: str, target: str, attributes: Attributes, line: int | None = None
    ) -> None:
        require_within(len(self._edges) + 1, "edges", line)
        _require_short(attributes.get("label"), line)
        self._ends.append((source, target, line))
        self._edges.append(attributes)

    def graph(
        self,
        directed: bool = True,
        defaults: tuple[Attributes, Attributes] = ({}, {}),
        own: Attributes | None = None,
    ) -> igraph.Graph:
        """``defaults`` are for the vertices and the edges, and ``own`` is the graph's."""
        number = self._number
        for source, target, line in self._ends:
            for name in source, target:
                if name not in number:
                    raise broken(line, f"an edge ends at {quoted(name)}, but no node has that id")
        for e, ends in enumerate(self._ends if self._group_nodes else ()):
            for end, key in (ends[0], TAIL_PATH), (ends[1], HEAD_PATH):
                if end in self._group_nodes:
                    self._edges[e] = {**self._edges[e], key: self._group_nodes[end]}
        edges = [(number[source], number[target]) for source, target, _ in self._ends]
        graph = igraph.Graph(n=len(number), edges=edges, directed=True)
        graph["undirected"] = not directed
        for key, value in (own or {}).items():
            graph[key] = value

        of_vertices = _columns(self._vertices, defaults[0])
        identifiers = list(number)
        names = [_text(name) for name in of_vertices.get("name", identifiers)]
        for v, marked in enumerate(of_vertices.get("label_markup", ())):
            if marked and of_vertices["label"][v] is None:
                with suppress(ValueError):  # the picture will say so
                    of_vertices["label"][v] = plain_text(markup.parse(str(marked)))
        labels = zip(of_vertices["label"], names, identifiers, strict=True)
        of_vertices["label"] = [next(text for text in row if text is not None) for row in labels]
        # igraph numbers the nodes that it writes, and keeps their identifiers in this attribute.
        names_identify = None not in names and len(set(names)) == len(names)
        of_vertices["name"] = names if names_identify else identifiers
        of_edges = _columns(self._edges, defaults[1])
        written = of_vertices["label"] + of_edges["label"]
        require_within(sum(map(len, filter(None, written))), "characters in its labels")
        for items, columns in (graph.vs, of_vertices), (graph.es, of_edges):
            for key, column in columns.items():
                items[key] = column
        if self.groups:
            graph[LOOKS] = self.groups
            used = {
                path[:i]
                for path in set(of_vertices.get(PATH, ()))
                if path
                for i in range(len(path) + 1)
            }
            for path, looks in self.groups.items():
                if path not in used and looks.get("label"):
                    message = f"the group {quoted(looks['label'])} has no node, so it is not drawn"
                    warnings.warn(message, stacklevel=2)
                    break
        self.unshown.warn()
        return graph


def _columns(rows: list[Attributes], defaults: Attributes) -> dict[str, list[Any]]:
    keys = dict.fromkeys(["label", *defaults])
    keys.update((key, None) for row in rows for key in row)
    require_within(len(keys) * len(rows), "attribute values")
    _require_short(defaults.get("label"), None)
    return {key: [row.get(key, defaults.get(key)) for row in rows] for key in keys}


def _text(value: Any) -> str | None:
    return None if value is None or value == "" else str(value)


def _require_short(text: str | None, line: int | None) -> None:
    if text and len(text) > MAX_TEXT:
        require_within(len(text), "characters in one identifier or label", line)
