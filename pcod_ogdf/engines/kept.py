"""Matches a previous drawing with a graph, and finds what is kept of it."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ..identity import label_or_name, renumbered
from ..model.arrays import BoolArray, FloatArray, IntArray, ints
from ..model.digraph import Digraph
from ..model.errors import warn
from ..model.groups import Path
from ..model.record import STEPS, DrawingRecord
from ..options import Options
from ..previous import POSITIONS, UNKNOWN_END
from ..values import matching_keys
from .flow import Flow

MOST_SWAPPED = 0.04  # the share of all pairs of vertices that may pass each other after an edit
_WITH_THE_FLOW = 0.6  # the least share of its edges that a drawing for a direction has along it


@dataclass(frozen=True, eq=False)
class Kept:
    """What is left of a previous drawing, in a graph's own numbers. Anything new is NaN or None."""

    coords: FloatArray
    routes: list[FloatArray | None]  # from the end that an edge leaves vertically
    is_turned: BoolArray  # whether that is its head, as it may be in an undirected graph
    labels: FloatArray
    frames: Mapping[Path, Sequence[float]]
    frame_labels: Mapping[Path, FloatArray]
    is_all: bool  # no vertex or edge has come or gone

    def mirrored(self, sign: IntArray) -> Kept:
        """Return it with x and y multiplied by ``sign``."""
        return replace(
            self,
            coords=self.coords * sign,
            routes=[None if route is None else route * sign for route in self.routes],
            frames={path: (np.tile(sign, 2) * box).tolist() for path, box in self.frames.items()},
        )

    def with_ties_broken(self) -> list[Kept]:
        """List the ways to tilt the rows and columns that vertices share, at whole coordinates."""
        known = self.coords[~np.isnan(self.coords[:, 0])]
        signs = ((1, -1) if len(np.unique(axis)) < len(axis) else (0,) for axis in known.T)
        tilt = self.coords[:, ::-1] / (2 * np.abs(known).max() + 2)
        return [replace(self, coords=self.coords + tilt * sign) for sign in product(*signs)]

    def turned_edges(self, graph: Digraph) -> BoolArray:
        """Choose the edges of an undirected graph that run from their heads, as they did before.

        New edges run the way that most earlier ones do, and away from the vertices that stay.
        """
        has_route = np.array([route is not None for route in self.routes], dtype=bool)
        height = self.coords[:, 1]
        rises = np.sign(height[graph.head] - height[graph.tail]) * np.where(self.is_turned, -1, 1)
        height = np.nan_to_num(height if rises[has_route].sum() > 0 else -height, nan=np.inf)
        rank = np.lexsort((self.coords[:, 0], height)).argsort()
        return np.where(has_route, self.is_turned, rank[graph.tail] > rank[graph.head])


def kept_of(graph: Digraph, options: Options, directed: bool) -> Kept | None:
    """Return what is kept of ``options.previous``; None without one, or for another direction."""
    previous, direction = options.previous, Flow.of(options).name
    if previous is None:
        return None
    if previous.direction in STEPS and options.direction != "any":
        return kept_in(graph, previous, directed) if previous.direction == direction else None
    kept = kept_in(graph, previous, directed)
    if kept is None or previous.method == POSITIONS:
        return kept
    if options.direction not in STEPS or not directed:
        return kept
    # It does not say what it was drawn for, so its edges have to.
    along = kept.coords @ STEPS[direction]
    steps = (along[graph.head] - along[graph.tail])[graph.head != graph.tail]
    return kept if (steps > 0).sum() >= _WITH_THE_FLOW * (~np.isnan(steps)).sum() else None


def kept_in(graph: Digraph, previous: DrawingRecord, directed: bool) -> Kept | None:
    """Return what a graph keeps of a drawing; None, with a warning, if they share no vertex."""
    before = previous.drawing
    old = _earlier_numbers(graph, previous, directed)
    if not (old >= 0).any():
        if graph.n:
            warn("previous shares no vertex with the graph, which is laid out afresh")
        return None
    _match_renamed(graph, before.graph, old, directed)
    routes, is_turned, labels = _kept_edges(graph, previous, old, directed)
    paths = previous.groups.paths if previous.groups else ()
    has_all = before.graph.n == graph.n == (old >= 0).sum() and before.graph.m == graph.m
    return Kept(
        np.where(old[:, None] >= 0, before.coords[old], np.nan),
        routes,
        is_turned,
        labels,
        dict(zip(paths, previous.frames.tolist(), strict=True)),
        dict(zip(paths, previous.frame_labels, strict=True)),
        bool(has_all) and all(route is not None for route in routes),
    )


def _kept_edges(
    graph: Digraph, previous: DrawingRecord, old: IntArray, directed: bool
) -> tuple[list[FloatArray | None], BoolArray, FloatArray]:
    """Return the ``routes``, ``is_turned`` and ``labels`` of `Kept`, given the earlier numbers."""
    before = previous.drawing
    # Parallel edges are matched in their order, and edges without known ends by their numbers.
    ends = old[graph.vertex].reshape(-1, 2).tolist()
    old_ends = before.graph.vertex.reshape(-1, 2).tolist()
    if UNKNOWN_END in before.graph.vertex:
        old_ends = ends[: before.graph.m]
    waiting: dict[Hashable, deque[tuple[int, int, int]]] = defaultdict(deque)
    for e, (u, v) in enumerate(old_ends):
        waiting[(u, v) if directed else frozenset((u, v))].append((e, u, v))
    routes: list[FloatArray | None] = [None] * graph.m
    is_turned, labels = np.zeros(graph.m, dtype=bool), np.full((graph.m, 2), np.nan)
    for e, (tail, head) in enumerate(ends):
        twins = waiting[(tail, head) if directed else frozenset((tail, head))]
        if not twins or min(tail, head) < 0:
            continue
        was, u, v = twins.popleft()
        route = before.bends[before.bend_start[was] : before.bend_start[was + 1]]
        if not directed and not _is_pcod_route(route, before.coords[u], before.coords[v]):
            u, v, route = v, u, route[::-1]
        if _is_pcod_route(route, before.coords[u], before.coords[v]):
            routes[e], is_turned[e] = route, u != tail
            labels[e] = np.nan if previous.labels is None else previous.labels[was]
    return routes, is_turned, labels


def swapped_share(before: FloatArray, after: FloatArray) -> float:
    """Return the share of the pairs of earlier points that have changed sides or heights."""
    stays = ~np.isnan(before[:, 0])
    before, after, count = before[stays], after[stays], int(stays.sum())
    # Row by row, so that the memory stays small.
    swapped = sum(
        ((before - p) * (after - q) < 0).any(axis=1).sum()
        for p, q in zip(before, after, strict=True)
    )
    return float(swapped / max(1, count * (count - 1)))


def _earlier_numbers(graph: Digraph, previous: DrawingRecord, directed: bool) -> IntArray:
    """Return each vertex's earlier number, or -1. Equal names are matched in their order."""
    before = previous.drawing.graph
    old_names, names = before.origin.names, graph.origin.names
    if previous.method == POSITIONS and old_names is not None:
        return _by_keys(old_names, graph)
    if old_names is None or names is None:
        return np.where(np.arange(graph.n) < before.n, np.arange(graph.n), -1)
    old, earlier = np.full(graph.n, -1), renumbered(old_names, names)
    if earlier:  # vertices with the same label are told apart by their neighbours
        old[list(earlier)] = list(earlier.values())
        _match_renamed(graph, before, old, directed)
    key, taken = label_or_name if earlier else str, set(old.tolist())
    waiting: dict[str, deque[int]] = defaultdict(deque)
    for v, name in enumerate(old_names):
        if v not in taken:
            waiting[key(name)].append(v)
    for v in np.flatnonzero(old < 0).tolist():
        if twins := waiting[key(names[v])]:
            old[v] = twins.popleft()
    return old


def _by_keys(keys: Sequence[Hashable], graph: Digraph) -> IntArray:
    """Find each vertex among a dictionary's keys: by name, or, if no key is a name, by number."""
    number = {key: i for i, key in enumerate(keys)}
    names = [[name] if isinstance(name, Hashable) else [] for name in graph.origin.names or ()]
    found = matching_keys(names, number)
    if not any(found):
        return ints([number.get(v, -1) for v in range(graph.n)])
    return ints([number[matched[0]] if matched else -1 for matched in found])


def _match_renamed(graph: Digraph, before: Digraph, old: IntArray, directed: bool) -> None:
    """Let a new vertex with just the edges of one that is gone take its place in ``old``."""
    if not before.m or UNKNOWN_END in before.vertex:
        return
    is_gone = np.ones(before.n, dtype=bool)
    is_gone[old[old >= 0]] = False

    def neighbours(
        vertex: IntArray, is_unmatched: BoolArray, earlier_number: IntArray
    ) -> dict[int, Hashable]:
        """Return the earlier numbers of each unmatched vertex's neighbours, with directions."""
        found: dict[int, list[tuple[int, int]]] = {
            v: [] for v in np.flatnonzero(is_unmatched).tolist()
        }
        for d in np.flatnonzero(is_unmatched[vertex]).tolist():
            found[vertex[d]].append((int(earlier_number[vertex[d ^ 1]]), d % 2 if directed else 0))
        return {v: tuple(sorted(darts)) for v, darts in found.items()}

    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    stays = np.where(is_gone, -1, np.arange(before.n))
    for v, darts in neighbours(before.vertex, is_gone, stays).items():
        waiting[darts].append(v)
    for v, darts in neighbours(graph.vertex, old < 0, old).items():
        if waiting[darts]:
            old[v] = waiting[darts].popleft()


def _is_pcod_route(route: FloatArray, tail: FloatArray, head: FloatArray) -> bool:
    """Tell whether a route starts vertically, turns at each bend and ends horizontally."""
    moves = np.diff(np.concatenate(([tail], route, [head])), axis=0) != 0
    return len(moves) % 2 == 0 and bool((moves.reshape(-1, 4) == (False, True, True, False)).all())
