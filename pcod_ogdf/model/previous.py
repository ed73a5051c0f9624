"""An earlier drawing, and which of its parts a graph still has."""

from __future__ import annotations

import json
import os
import warnings
from collections import defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from pathlib import Path as File
from typing import Any

import igraph
import numpy as np

from .arrays import BoolArray, FloatArray, IntArray, ints
from .digraph import Digraph
from .errors import PCODError
from .groups import Path
from .identity import renumbered, telling, with_labels

_FARTHEST = 1e15
_KINDS = "a Picture, a layout, a dictionary of positions or the JSON of the command pcod"


@dataclass(frozen=True, eq=False)
class Kept:
    """What is left of an earlier drawing, in a graph's own numbers. Anything new is NaN or None."""

    coords: FloatArray
    routes: list[FloatArray | None]  # from the end that an edge leaves vertically
    is_turned: BoolArray  # whether that is its head, as it may be in an undirected graph
    labels: FloatArray
    frames: Mapping[Path, Sequence[float]]
    frame_labels: Mapping[Path, FloatArray]
    is_all: bool  # no vertex or edge has come or gone


@dataclass(frozen=True, eq=False)
class Previous:
    names: Sequence[Hashable] | None
    coords: FloatArray
    edges: IntArray | None  # rows of two ends; without them, edges are matched by number
    routes: list[FloatArray]
    labels: FloatArray
    frames: Mapping[Path, Sequence[float]]
    frame_labels: Mapping[Path, FloatArray]
    # How it was drawn, as far as that is known.
    is_on_levels: bool = False
    direction: str | None = None
    spacing: float | None = None
    is_bare: bool = False  # it has only positions, from some other kind of layout

    @staticmethod
    def of(value: Any) -> Previous | None:
        """From the keyword ``previous``. JSON may be parsed, or text, or a file's path."""
        if value is None or isinstance(value, Previous):
            return value
        layout = getattr(value, "layout", value)
        if isinstance(layout, igraph.Layout) and not _has_bends(layout):
            return _bare(layout.coords)
        if isinstance(layout, igraph.Layout):
            origin = getattr(layout, "_origin", {})
            edges = (
                np.frombuffer(origin["darts"], "<i4").reshape(-1, 2) if "darts" in origin else None
            )
            routes, frames = getattr(layout, "edge_routing", []), getattr(layout, "groups", {})
            names, labels, titles = map(origin.get, ("names", "labels", "frame_labels"))
            how = {"method": getattr(layout, "method", None), **origin}
            return _drawn(
                _checked(layout.coords, routes, frames, names, edges, labels, titles), how
            )
        if isinstance(value, list | np.ndarray):
            return _bare(value)
        if isinstance(value, str | bytes | os.PathLike):
            value = _parsed(value)
        if not isinstance(value, Mapping):
            raise PCODError(
                f"previous must be {_KINDS}, not a {type(value).__name__}", option="previous"
            )
        if value and all(map(_is_point, value.values())):
            return _bare(list(value.values()), list(value))
        if value.get("version", 1) != 1:
            raise _broken(
                f"its version is {value['version']!r:.20}, and this release reads version 1"
            )
        if "coords" not in value:
            raise _broken('it has no "coords", and not all its values are points')
        try:
            frames = {tuple(frame["path"]): frame["box"] for frame in value.get("groups", ())}
            titles = [frame.get("label_coords") for frame in value.get("groups", ())]
        except (TypeError, KeyError):
            raise _broken('its "groups" are not a list of paths and boxes') from None
        names, edges, labels = map(value.get, ("names", "edges", "label_coords"))
        names = with_labels(names, value.get("labels")) if isinstance(names, list) else names
        routes = value.get("routes", [])
        return _drawn(
            _checked(value["coords"], routes, frames, names, edges, labels, titles), value
        )

    def kept_in(self, graph: Digraph, directed: bool) -> Kept | None:
        """None, with a warning, if the two share no vertex."""
        old = self._vertices(graph, directed)
        if not (old >= 0).any():
            if graph.n:
                warnings.warn(
                    "previous shares no vertex with the graph, which is laid out afresh",
                    stacklevel=2,
                )
            return None
        self._match_renamed(graph, old, directed)
        coords = np.where(old[:, None] >= 0, self.coords[old], np.nan)
        ends = old[graph.vertex].reshape(-1, 2).tolist()
        waiting = defaultdict(deque)  # type: ignore[var-annotated]
        for e, (u, v) in enumerate(
            ends[: len(self.routes)] if self.edges is None else self.edges.tolist()
        ):
            waiting[(u, v) if directed else frozenset((u, v))].append((e, u, v))
        routes: list[FloatArray | None] = [None] * graph.m
        is_turned, labels = np.zeros(graph.m, dtype=bool), np.full((graph.m, 2), np.nan)
        for e, (tail, head) in enumerate(ends):
            twins = waiting[(tail, head) if directed else frozenset((tail, head))]
            if twins and min(tail, head) >= 0:
                was, u, v = twins.popleft()
                route = self.routes[was]
                if not directed and not _leads(route, self.coords[u], self.coords[v]):
                    u, v, route = v, u, route[::-1]
                if _leads(route, self.coords[u], self.coords[v]):
                    routes[e], is_turned[e], labels[e] = route, u != tail, self.labels[was]
        has_all = len(self.coords) == graph.n == (old >= 0).sum() and len(self.routes) == graph.m
        is_all = bool(has_all) and all(route is not None for route in routes)
        return Kept(coords, routes, is_turned, labels, self.frames, self.frame_labels, is_all)

    def _vertices(self, graph: Digraph, directed: bool) -> IntArray:
        """For each vertex its earlier number, or -1. Equal names are matched in their order."""
        if self.is_bare and self.names is not None:
            return _by_keys(self.names, graph)
        if self.names is None or graph.origin.names is None:
            return np.where(np.arange(graph.n) < len(self.coords), np.arange(graph.n), -1)
        old, earlier = np.full(graph.n, -1), renumbered(self.names, graph.origin.names)
        if earlier:  # vertices with the same label are told apart by their neighbours
            old[list(earlier)] = list(earlier.values())
            self._match_renamed(graph, old, directed)
        key, taken = telling if earlier else str, set(old.tolist())
        waiting: dict[str, deque[int]] = defaultdict(deque)
        for v, name in enumerate(self.names):
            waiting[key(name)].extend([v] * (v not in taken))
        for v in np.flatnonzero(old < 0).tolist():
            if twins := waiting[key(graph.origin.names[v])]:
                old[v] = twins.popleft()
        return old

    def _match_renamed(self, graph: Digraph, old: IntArray, directed: bool) -> None:
        """A new vertex with just the edges of one that is gone takes its place."""
        if self.edges is None:
            return
        is_gone = np.ones(len(self.coords), dtype=bool)
        is_gone[old[old >= 0]] = False

        def neighbours(vertex: IntArray, is_open: BoolArray, other: IntArray) -> dict[int, Any]:
            found: dict[int, list[tuple[int, int]]] = {
                v: [] for v in np.flatnonzero(is_open).tolist()
            }
            for d in np.flatnonzero(is_open[vertex]).tolist():
                found[vertex[d]].append((int(other[vertex[d ^ 1]]), d % 2 * directed))
            return {v: tuple(sorted(darts)) for v, darts in found.items()}

        waiting: dict[Any, deque[int]] = defaultdict(deque)
        stays = np.where(is_gone, -1, np.arange(len(is_gone)))
        for v, darts in neighbours(self.edges.reshape(-1), is_gone, stays).items():
            waiting[darts].append(v)
        for v, darts in neighbours(graph.vertex, old < 0, old).items():
            if waiting[darts]:
                old[v] = waiting[darts].popleft()


def _has_bends(layout: igraph.Layout) -> bool:
    """Whether it is ours, or routed like a PCOD. igraph's Sugiyama layout has routes too."""
    routes = getattr(layout, "edge_routing", None)
    try:
        return hasattr(layout, "_origin") or all(len(route) % 2 for route in routes or [()])
    except TypeError:
        return True  # so that they are refused as routes


def _is_point(value: Any) -> bool:
    is_listed = isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1
    return is_listed and len(value) > 1 and all(isinstance(own, Real) for own in value)


def _bare(points: Any, keys: Sequence[Hashable] | None = None) -> Previous:
    if getattr(points, "ndim", 1) and all(map(_is_point, points)):
        if any(len(own) > 2 for own in points):
            warnings.warn("previous has more than two dimensions; only x and y count", stacklevel=2)
        points = [own[:2] for own in points]
    found = _checked(points, [], {}, keys)
    # Only the two orders count, however small the steps between the points are.
    ranks = [np.unique(axis, return_inverse=True)[1] for axis in found.coords.T]
    return replace(found, coords=np.stack(ranks, axis=1).astype(np.float64), is_bare=True)


def _by_keys(keys: Sequence[Hashable], graph: Digraph) -> IntArray:
    """The keys are the vertices' names, perhaps as text; or, if none is, their numbers."""
    number = {key: i for i, key in enumerate(keys)}
    as_text = {str(key): i for i, key in enumerate(keys)}
    found = [
        number.get(name, as_text.get(str(name), -1)) if isinstance(name, Hashable) else -1
        for name in graph.origin.names or ()
    ]
    has_names = max(found, default=-1) >= 0
    return ints(found if has_names else [number.get(v, -1) for v in range(graph.n)])


def _leads(route: FloatArray, tail: FloatArray, head: FloatArray) -> bool:
    """Whether it starts vertically, turns at each bend and ends horizontally."""
    moves = np.diff(np.concatenate(([tail], route, [head])), axis=0) != 0
    return len(moves) % 2 == 0 and bool((moves.reshape(-1, 4) == (False, True, True, False)).all())


def _parsed(source: Any) -> Any:
    is_text = isinstance(source, bytes) or (isinstance(source, str) and source.lstrip()[:1] in "{[")
    try:
        return json.loads(source if is_text else File(source).read_bytes())
    except OSError as error:
        raise _broken(f"{os.fspath(source)!r:.200} can't be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise _broken(f"it is not JSON: {error}") from None


def _checked(
    coords: Any,
    routes: Any,
    frames: Any,
    names: Any = None,
    edges: Any = None,
    labels: Any = None,
    frame_labels: Any = None,
) -> Previous:
    points = _numbers(coords, 2, "coordinates")
    if not isinstance(routes, Sequence) or not isinstance(frames, Mapping):
        raise _broken("its routes or its groups have the wrong form")
    if names is not None and (not isinstance(names, list | tuple) or len(names) != len(points)):
        raise _broken(f"it has {len(points)} points, but not as many names")
    if edges is not None:
        edges = _numbers(edges, 2, "edges")
        if ((edges < 0) | (edges >= len(points)) | (edges % 1 > 0)).any() or len(edges) != len(
            routes
        ):
            raise _broken("its edges do not fit its vertices and its routes")
    boxes = dict(zip(frames, _numbers(list(frames.values()), 4, "frames").tolist(), strict=True))
    bends = [_numbers(route, 2, "routes") for route in routes]
    titles = dict(zip(frames, _centres(frame_labels, len(frames)), strict=True))
    ends = None if edges is None else ints(edges)
    return Previous(names, points, ends, bends, _centres(labels, len(routes)), boxes, titles)


def _drawn(previous: Previous, how: Mapping[str, Any]) -> Previous:
    direction, spacing = how.get("direction"), how.get("spacing")
    return replace(
        previous,
        is_on_levels=how.get("method") == "levels",
        direction=direction if isinstance(direction, str) else None,
        spacing=spacing if isinstance(spacing, int | float) else None,
    )


def _centres(labels: Any, count: int) -> FloatArray:
    centres = np.full((count, 2), np.nan)
    if isinstance(labels, list) and len(labels) == count:
        there = [i for i, centre in enumerate(labels) if centre is not None]
        centres[there] = _numbers([labels[i] for i in there], 2, "labels")
    return centres


def _numbers(rows: Any, width: int, what: str) -> FloatArray:
    try:
        table = np.array(rows, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        table = np.empty(())
    if (table.shape != (0,) and table.shape[1:] != (width,)) or not (
        np.abs(table) < _FARTHEST
    ).all():
        raise _broken(f"its {what} are not rows of {width} finite numbers")
    return table.reshape(-1, width)


def _broken(cause: str) -> PCODError:
    return PCODError(f"previous is not {_KINDS}: {cause}", option="previous")
