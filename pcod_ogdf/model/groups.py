"""Nested groups of vertices, and the forms in which callers give them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import Any

import igraph
import numpy as np

from .arrays import BoolArray, IntArray, ints
from .errors import PCODError, TooLargeError
from .keyed import by_item, is_blank, is_keyed

Path = tuple[Hashable, ...]

NO_GROUP = -1
MAX_NESTING = 100
# What a file says about its groups: a dictionary of their looks, and three attributes with paths.
LOOKS, PATH, TAIL_PATH, HEAD_PATH = "groups", "group_path", "tail_group", "head_group"
_FORMS = "for each vertex a name, a tuple of names from the outermost group inward, or None"


@dataclass(frozen=True, eq=False)
class Groups:
    """The groups that have a member, in preorder: ``g`` holds those from ``g`` up to ``end[g]``."""

    paths: Sequence[Path]
    of_vertex: IntArray  # the innermost one, or `NO_GROUP`
    at_dart: IntArray | None = None  # the group at whose frame an edge is shown to end

    @staticmethod
    def of(paths: Sequence[Path]) -> Groups:
        """From a path for each vertex. Siblings keep the order of their first members."""
        first: dict[Path, int] = {}
        for path in dict.fromkeys(paths):
            if len(path) > MAX_NESTING:
                raise TooLargeError(
                    f"groups are nested {len(path):,} deep, and the limit is {MAX_NESTING}",
                    limit=MAX_NESTING,
                )
            for depth in range(1, len(path) + 1):
                first.setdefault(path[:depth], len(first))
        ordered = sorted(first, key=lambda path: [first[path[: i + 1]] for i in range(len(path))])
        number = {path: g for g, path in enumerate(ordered)} | {(): NO_GROUP}
        return Groups(ordered, ints([number[path] for path in paths]))

    def __len__(self) -> int:
        return len(self.paths)

    @cached_property
    def number(self) -> dict[Path, int]:
        return {path: g for g, path in enumerate(self.paths)}

    @cached_property
    def parent(self) -> IntArray:
        return ints([self.number.get(path[:-1], NO_GROUP) for path in self.paths])

    @cached_property
    def end(self) -> IntArray:
        end = np.arange(len(self)) + 1
        for g in reversed(np.flatnonzero(self.parent != NO_GROUP).tolist()):
            end[self.parent[g]] = max(end[self.parent[g]], end[g])
        return end

    def holds(self, outer: IntArray | int, inner: IntArray) -> BoolArray:
        return np.asarray((outer == NO_GROUP) | ((outer <= inner) & (inner < self.end[outer])))

    def around(self, first: IntArray, second: IntArray) -> IntArray:
        """For each pair of groups the innermost one that holds both."""
        while not (found := self.holds(first, second)).all():
            first = np.where(found, first, self.parent[first])
        return first

    def path_of(self, v: int) -> Path:
        return () if self.of_vertex[v] == NO_GROUP else self.paths[self.of_vertex[v]]

    def with_edges_turned(self, turn: BoolArray) -> Groups:
        darts = np.arange(2 * len(turn)) ^ np.repeat(turn, 2)
        return self if self.at_dart is None else replace(self, at_dart=self.at_dart[darts])

    def ending_at_frames(self, vertex: IntArray, paths: Sequence[Path | None]) -> Groups:
        """With a path, or None, for each dart. It counts if the edge does cross that frame."""
        at = ints([self.number.get(path or (), NO_GROUP) for path in paths])
        own, other = self.of_vertex[vertex], self.of_vertex[vertex[np.arange(len(at)) ^ 1]]
        return replace(
            self, at_dart=np.where(self.holds(at, own) & ~self.holds(at, other), at, NO_GROUP)
        )


def groups_for(graph: igraph.Graph, value: Any, keys: Sequence[Any] | None = None) -> Groups | None:
    """From the keyword ``groups``. ``keys`` are what a dictionary calls the vertices."""
    if value is None or value is False:
        return None
    if isinstance(value, Groups):
        return value
    if isinstance(value, str):
        if value not in graph.vs.attributes():
            raise PCODError(
                f"groups names the attribute {value!r}, but the vertices have only "
                f"{graph.vs.attributes()}",
                option="groups",
            )
        value = graph.vs[value]
    elif isinstance(value, igraph.Clustering):
        value = value.membership
    elif isinstance(value, igraph.Cover):
        value = [set(groups) for groups in value.membership]
    elif isinstance(value, Mapping):
        value = _by_vertex(graph, value, keys)
    elif is_keyed(value):
        has_names = "name" in graph.vs.attributes()
        names = keys or (graph.vs["name"] if has_names else range(graph.vcount()))
        found = by_item(value, [[name] for name in names], "groups")
        value = [found.get(v) for v in range(graph.vcount())]
    elif callable(value) and not isinstance(value, Iterable):
        value = list(map(value, keys or graph.vs))
    return groups_from(value, graph.vcount())


def groups_from(values: Any, n: int) -> Groups | None:
    """From a value for each vertex."""
    if is_keyed(values):
        values = by_item(values, [[v] for v in range(n)], "groups")
    if isinstance(values, Mapping) and all(
        isinstance(v, Integral) and 0 <= int(v) < n for v in values
    ):
        values = [values.get(v) for v in range(n)]
    if not isinstance(values, Iterable) or isinstance(values, str | Set | Mapping):
        raise PCODError(f"groups must have {_FORMS}, not be {values!r:.60}", option="groups")
    paths = [_path(value, v) for v, value in enumerate(values)]
    if len(paths) != n:
        raise PCODError(
            f"groups has {len(paths)} values for {n} vertices; it must have {_FORMS}",
            option="groups",
        )
    return Groups.of(paths) or None


def _by_vertex(
    graph: igraph.Graph, given: Mapping[Any, Any], keys: Sequence[Any] | None
) -> list[Any]:
    if keys is None and "name" in graph.vs.attributes():
        keys = graph.vs["name"]
    number = {key: v for v, key in enumerate(keys or ()) if isinstance(key, Hashable)}
    if not number.keys() >= given.keys():
        number = dict(enumerate(range(graph.vcount()))) | number
    values: list[Any] = [None] * graph.vcount()
    for key, value in given.items():
        if key not in number:
            raise PCODError(
                f"groups has the key {key!r}, which is no vertex; a dictionary must have {_FORMS}",
                option="groups",
            )
        values[number[key]] = value
    return values


def _path(value: Any, v: int) -> Path:
    if isinstance(value, Set):
        if len(value) > 1:
            raise PCODError(
                f"the groups {', '.join(sorted(map(repr, value)))} overlap in vertex {v}, but "
                "frames must nest or lie apart. Give nested groups as a tuple, outermost first.",
                vertex=v,
                option="groups",
            )
        value = next(iter(value), None)
    names = value if isinstance(value, tuple | list | np.ndarray) else (value,)
    path = tuple(name.item() if isinstance(name, np.generic) else name for name in names)
    path = tuple(name for name in path if not is_blank(name))
    try:
        hash(path)
    except TypeError:
        raise PCODError(
            f"groups must have {_FORMS}, but vertex {v} has {value!r:.60}",
            vertex=v,
            option="groups",
        ) from None
    return path
