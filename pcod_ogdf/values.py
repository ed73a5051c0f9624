"""The one resolver of keywords that give a value to each vertex, edge or group."""

from __future__ import annotations

import difflib
from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral
from typing import Any

import igraph

from .attributes import EARLIER_NAMES, FOLDED, KEY
from .model.errors import PCODError, warn
from .model.groups import Path

LEFT_OUT = object()  # the value of an item that a dictionary or a Series does not mention
_NUMBERED = ("vertex ID", "edge ID")  # what igraph calls the index of its data frames


def is_missing(value: Any) -> bool:
    """Tell whether a value is None, NaN of any type, or one of pandas' marks for the same."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return hasattr(value, "__float__") and not getattr(value, "ndim", 0) and bool(value != value)


def is_blank(value: Any) -> bool:
    """Tell whether a value is missing or an empty text, which is how files leave one out."""
    return is_missing(value) or (isinstance(value, str) and not value)


def is_series(value: Any) -> bool:
    """Tell whether a value is a pandas Series, or a view of networkx that acts like one."""
    is_pandas = hasattr(value, "to_dict") and getattr(value, "ndim", None) == 1
    return is_pandas or type(value).__name__.endswith(("NodeDataView", "DegreeView"))


def is_function(value: Any) -> bool:
    return callable(value) and not isinstance(value, Iterable)


def is_same(first: Any, second: Any) -> bool:
    """Tell whether two values are equal, whatever they are."""
    try:
        return first is second or bool(first == second)
    except (TypeError, ValueError):  # arrays, and pandas' NA
        return False


def earlier_names(graph: igraph.Graph) -> Set[Hashable]:
    """Return the names of the vertices and groups that a summary was made from, if it is one."""
    return graph[EARLIER_NAMES] if EARLIER_NAMES in graph.attributes() else frozenset()


class Items(ABC):
    """The vertices, the edges or the groups of a graph, with their attributes in ``table``."""

    kind: str
    plural: str

    def __init__(self, table: igraph.VertexSeq | igraph.EdgeSeq) -> None:
        self.table = table
        self._earlier = earlier_names(table.graph)

    def __len__(self) -> int:
        return len(self.table)

    def resolve(self, value: Any, option: str, *, strict: bool = False) -> Any:
        """Return a value for each item, or `LEFT_OUT`, if ``value`` is in a form that names them.

        Those forms are an attribute's name, a dictionary, a Series, a function and a clustering.
        Anything else comes back as it is. A key that names no item draws a warning, or with
        ``strict`` an error.
        """
        if isinstance(value, str):
            return self.table[value] if value in self.table.attributes() else value
        if isinstance(value, igraph.Clustering):
            return value.membership
        if isinstance(value, Mapping):
            return self._from_dictionary(value, option, strict)
        if is_series(value) and self._is_for_whole_graph(value):
            return self._from_dictionary(dict(_pairs_of(value)), option, strict)
        if is_series(value):
            found = self._from_series(value, option)
            return [found.get(i, LEFT_OUT) for i in range(len(self))]
        if is_function(value):
            return list(map(value, self._arguments()))
        return value

    def one_each(self, value: Any, option: str, *, strict: bool = False) -> list[Any]:
        """Return a value or None for each item, and refuse a single value for all of them."""
        values = self.resolve(value, option, strict=strict)
        if isinstance(values, str):
            raise PCODError(
                f"{option} names the attribute {value!r}, but the {self.plural} have only "
                f"{self.public_attributes()}",
                option=option,
            )
        if not isinstance(values, Iterable) or isinstance(values, Set):
            raise PCODError(
                f"{option} must have a value for each {self.kind}, not be {value!r:.60}",
                option=option,
            )
        values = [None if item is LEFT_OUT else item for item in values]
        if len(values) != len(self):
            raise PCODError(
                f"{option} has {len(values)} values for {len(self)} {self.plural}", option=option
            )
        return values

    def public_attributes(self) -> list[str]:
        return [name for name in self.table.attributes() if not name.startswith("_")]

    @abstractmethod
    def keys(self) -> list[list[Any]]:
        """List what a dictionary may call each item. An earlier key outranks a later one."""

    def _names(self) -> list[list[Any]]:
        """List what the index of a Series may call each item."""
        return self.keys()

    def _arguments(self) -> Iterable[Any]:
        """Return what a function is called with: networkx's own nodes and edges, or igraph's."""
        return self.table[KEY] if KEY in self.table.attributes() else self.table

    def _from_dictionary(self, given: Mapping[Any, Any], option: str, strict: bool) -> list[Any]:
        found = matching_keys(self.keys(), given)
        used = {key for keys in found for key in keys}
        if unknown := [key for key in given if key not in used and not self._was_known(key)]:
            self._report_unknown(unknown, option, strict)
        self._check_matches(found, option)
        return [given[keys[0]] if keys else LEFT_OUT for keys in found]

    def _was_known(self, key: Any) -> bool:
        """Tell whether a key names something that a summary has left out."""
        return key in self._earlier or _as_text(key) in self._earlier

    def _check_matches(self, found: list[list[Any]], option: str) -> None:  # noqa: B027
        """Warn of keys that contradict each other. By default the first one simply counts."""

    def _report_unknown(self, unknown: list[Any], option: str, strict: bool) -> None:
        names = [keys[0] for keys in self._names() if keys]
        others = f", nor are {len(unknown) - 1:,} more of its keys" if unknown[1:] else ""
        message = f"{option}: {unknown[0]!r:.60} is no {self.kind}{others}."
        message += suggestion(unknown[0], names)
        if strict:
            raise PCODError(message, option=option)
        warn(message)

    def _is_for_whole_graph(self, series: Any) -> bool:
        """Tell whether a Series was made for the graph of which this one is a summary."""
        index = [key for key, _ in _pairs_of(series)] if self._earlier else []
        is_by_position = len(index) == len(self) and all(isinstance(k, Integral) for k in index)
        is_unique = len(set(index)) == len(index)
        return bool(index) and not is_by_position and is_unique and all(map(self._was_known, index))

    def _from_series(self, series: Any, option: str) -> dict[int, Any]:
        """Return the values by the items' numbers: by the index if it names them, else in order."""
        pairs = _pairs_of(series)
        if getattr(getattr(series, "index", None), "name", None) in _NUMBERED:
            return dict(pairs)
        index, values = [key for key, _ in pairs], [value for _, value in pairs]
        names, numbers = self._names(), list(range(len(self)))
        is_whole = len(index) == len(self)
        if is_whole and all(key in row for key, row in zip(index, names, strict=True)):
            return dict(enumerate(values))  # parallel edges too, which have one name
        known = {name for row in names for name in row}
        are_numbers = all(isinstance(key, Integral) for key in index)
        for keys in index, list(map(_as_text, index)):
            shared = known.intersection(keys)
            # A count of rows from 0 meets vertices that count from 1 by mere chance.
            if shared and (not are_numbers or shared in (known, set(keys))):
                if len(set(keys)) < len(keys):
                    raise PCODError(f"{option}: its index has a name twice", option=option)
                table = dict(zip(keys, values, strict=True))
                return {
                    i: table[row[0]] for i, row in enumerate(matching_keys(names, table)) if row
                }
        if is_whole:
            if are_numbers and index != numbers and sorted(index) == numbers:
                warn(
                    f"{option}: the Series counts by position, since its index holds no names; if "
                    "it holds the graph's numbers, pass its to_dict()"
                )
            return dict(enumerate(values))
        if are_numbers and set(index) <= set(numbers):
            return dict(pairs)
        raise PCODError(
            f"{option}: it has {len(index)} values, but needs {len(self)}, or an index of names",
            option=option,
        )


class Vertices(Items):
    """A vertex is called by its name, or by its number if that is nobody's name.

    A folded vertex is also called as its group is, and else takes the value that its members share.
    """

    kind, plural = "vertex", "vertices"

    def __init__(self, graph: igraph.Graph, always_numbered: bool = False) -> None:
        super().__init__(graph.vs)
        # networkx does not number its nodes.
        self._is_numbered = always_numbered or KEY not in graph.vs.attributes()

    def keys(self) -> list[list[Any]]:
        keys = self._names()
        taken = {name for (name,) in keys}
        for v, (row, path) in enumerate(zip(keys, column(self.table, FOLDED), strict=True)):
            if path:
                row += [key for key in (path, path[-1]) if key not in taken]
            if self._is_numbered and v not in taken and v not in self._earlier:
                row.append(v)
        return keys

    def _names(self) -> list[list[Any]]:
        return [[name] for name in names_of(self.table.graph)]

    def _from_dictionary(self, given: Mapping[Any, Any], option: str, strict: bool) -> list[Any]:
        values = super()._from_dictionary(given, option, strict)
        for v, members in enumerate(members_of(self.table.graph)):
            if members and values[v] is LEFT_OUT:
                shared = [given[name] for name in members if name in given]
                if shared and all(is_same(shared[0], value) for value in shared):
                    values[v] = shared[0]
        return values

    def _check_matches(self, found: list[list[Any]], option: str) -> None:
        for v, keys in enumerate(found):
            if v in keys[1:]:
                warn(
                    f"{option}: the name {keys[0]!r} and the number {v} mean the same vertex; "
                    "the name counts"
                )
                break


class Edges(Items):
    """An edge is called by its number or its ends. Ends also mean all parallel edges."""

    kind, plural = "edge", "edges"

    def __init__(self, graph: igraph.Graph) -> None:
        super().__init__(graph.es)

    def keys(self) -> list[list[Any]]:
        graph = self.table.graph

        def both_ways(key: tuple[Any, ...]) -> list[tuple[Any, ...]]:
            return [key] if graph.is_directed() else [key, (key[1], key[0], *key[2:])]

        if KEY in self.table.attributes():
            return [[*both_ways(key), *both_ways(key[:2])] for key in self.table[KEY]]
        names, ends = names_of(graph), graph.get_edgelist()
        named = [both_ways((names[u], names[v])) for u, v in ends]
        taken = {key for keys in named for key in keys}
        return [
            [e, *named[e], *(k for k in both_ways(pair) if not (k in taken or self._was_known(k)))]
            for e, pair in enumerate(ends)
        ]

    def _was_known(self, key: Any) -> bool:
        return isinstance(key, tuple) and len(key) > 1 and all(map(super()._was_known, key[:2]))

    def _names(self) -> list[list[Any]]:
        return [[key for key in keys if isinstance(key, tuple)] for keys in self.keys()]


class NamedGroups(Items):
    """A group is called by its path or by its name, which is the path's last part."""

    kind, plural = "group", "groups"

    def __init__(self, graph: igraph.Graph, paths: Sequence[Path]) -> None:
        super().__init__(igraph.Graph(len(paths)).vs)
        self._paths, self._earlier = paths, earlier_names(graph)

    def keys(self) -> list[list[Any]]:
        return [[path, path[-1]] for path in self._paths]

    def _arguments(self) -> Iterable[Any]:
        return [path[-1] for path in self._paths]

    def _report_unknown(self, unknown: list[Any], option: str, strict: bool) -> None:
        if self._paths:
            raise PCODError(f"{option}: there is no group {unknown[0]!r}", option=option)


def column(items: igraph.VertexSeq | igraph.EdgeSeq, name: str) -> list[Any]:
    """Return an attribute's values, which are all None if there is no such attribute."""
    return list(items[name]) if name in items.attributes() else [None] * len(items)


def members_of(graph: igraph.Graph) -> list[Sequence[Any]]:
    """List each folded vertex's members. Others have none, and a caller may have deleted them."""
    pairs = zip(column(graph.vs, FOLDED), column(graph.vs, "members"), strict=True)
    return [
        members if path and isinstance(members, list | tuple) else () for path, members in pairs
    ]


def names_of(graph: igraph.Graph) -> list[Any]:
    """List the vertices' names: networkx's nodes, or the attribute ``name``, or their numbers."""
    for attribute in KEY, "name":
        if attribute in graph.vs.attributes():
            return [name if isinstance(name, Hashable) else None for name in graph.vs[attribute]]
    return list(range(graph.vcount()))


def matching_keys(keys: Sequence[Sequence[Any]], given: Collection[Any]) -> list[list[Any]]:
    """List for each item those of its ``keys`` that are ``given``.

    A given key that matches nothing may still match as text, since pandas reads as numbers what
    `read_graph` keeps as text.
    """
    found = [[key for key in row if key in given] for row in keys]
    used = {key for row in found for key in row}
    if spare := {_as_text(key): key for key in given if key not in used}:
        for row, matched in zip(keys, found, strict=True):
            if row and not matched and (text := _as_text(row[0])) in spare:
                matched.append(spare[text])
    return found


def suggestion(unknown: Any, names: Iterable[Any]) -> str:
    """Return a sentence with the names that are nearest to an unknown one, or nothing."""
    if not isinstance(unknown, str):
        return ""
    texts = [name for name in names if isinstance(name, str)]
    nearest = difflib.get_close_matches(unknown, texts, n=3, cutoff=0.7)
    return f" Did you mean {' or '.join(map(repr, nearest))}?" if nearest else ""


def _pairs_of(series: Any) -> list[tuple[Any, Any]]:
    return list(series.items() if hasattr(series, "to_dict") else series)


def _as_text(key: Any) -> Any:
    return tuple(map(str, key)) if isinstance(key, tuple) else str(key)
