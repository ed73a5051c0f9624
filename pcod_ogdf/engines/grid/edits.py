"""The grid of an edited graph: what was there keeps both its orders, and the rest is searched.

Only a style or new groups can force what was there to move, and then as little as they need.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, ints, inverse, offsets
from ...model.digraph import Digraph, with_source
from ...model.groups import Groups
from ..kept import Kept
from .frames import are_valid, in_strips, tight_boxes, with_boxes, with_private_ends
from .orders import GridOrders, X, Y, needs_jog
from .search import Search
from .starts import in_flow_order, layered

_NUDGE = 0.2  # of a rank: what is new goes beside an item, and passes no other


@dataclass(frozen=True, eq=False)
class Edit:
    """One grid for the edited graph.

    ``known`` has each rank's earlier coordinates, or NaN. The ``kept`` vertices have both.
    """

    orders: GridOrders
    known: FloatArray
    kept: IntArray
    cost: float


def edits(
    search: Search, kept: Kept, stays_visible: BoolArray, has_label: BoolArray
) -> Iterator[Edit]:
    """Yield one grid after the other, each with other places for what is new.

    ``kept`` is mirrored so that the flow runs towards higher values.
    """
    start, is_new, has_jogs = _start(search, kept)
    corners = np.zeros(start.graph.n - len(is_new), dtype=bool)
    is_free = np.append(is_new | np.isnan(kept.coords[:, X]), ~corners)
    may_change = np.append(~has_jogs, corners)
    while True:
        orders = search.with_free_items(start, is_free, may_change)
        cost = search.cost(orders, search.aim.costs())
        if search.groups:
            orders = with_private_ends(orders, search.groups, has_label)
        orders = orders.with_corner_jogs(orders.is_junction & stays_visible)
        yield Edit(orders, *_known(orders, kept, ~is_free), cost)


def _start(search: Search, kept: Kept) -> tuple[GridOrders, BoolArray, BoolArray]:
    """Return a valid grid, the vertices that it has moved, and the edges whose routes it keeps."""
    graph, groups, is_new = search.plain, search.groups, np.isnan(kept.coords[:, X])
    orders, has_route = _as_before(search, kept, is_new)
    if groups is None:
        return orders, is_new, has_route

    # The earlier frames; or else tight ones, without and then with moving the regrouped vertices.
    for is_new in is_new, is_new | _are_regrouped(kept, groups):  # noqa: B020
        if is_new.all():
            break
        orders, has_route = _as_before(search, kept, is_new)
        keys = _inside_their_frames(orders, groups, is_new, has_route)
        framed = with_boxes(orders, keys, tight_boxes(orders, keys, groups, _NUDGE / 8 / graph.n))
        if are_valid(framed, groups) and search.keeps_style(framed):
            return framed, is_new, has_route
    is_new = np.isnan(kept.coords[:, X])
    orders, has_route = _as_before(search, kept, is_new)
    return in_strips(orders, groups, search.strip_axis), is_new, np.zeros_like(has_route)


def _as_before(search: Search, kept: Kept, is_new: BoolArray) -> tuple[GridOrders, BoolArray]:
    """Rebuild the grid without frames, and tell which edges keep their routes.

    New vertices lie beside a neighbour, or else after all others.
    """
    graph = search.plain
    has_route = np.array([route is not None for route in kept.routes], dtype=bool)
    has_route &= ~is_new[graph.tail] & ~is_new[graph.head]
    jogs = [
        route[1::2]
        for route, has in zip(kept.routes, has_route, strict=True)
        if has and route is not None
    ]
    count = np.zeros(graph.m, dtype=np.int64)
    count[has_route] = [len(some) for some in jogs]
    keys = np.concatenate((np.where(is_new[:, None], np.inf, kept.coords), *jogs))
    keys = GridOrders.by_keys(graph, count, keys).rank.astype(np.float64)
    if is_new.any():
        anchor = _nearest_kept(graph, is_new)
        order = layered(graph, search.feedback[: graph.m], search.random).rank[: graph.n]
        beside = np.where(anchor[:, None] >= 0, keys[anchor], len(keys))
        keys[: graph.n][is_new] = (beside + _NUDGE * (1 + order / graph.n))[is_new]
    orders = GridOrders.by_keys(graph, count, keys)
    lacks_jog = needs_jog(graph, count) & (count == 0)
    orders = orders.with_corner_jogs(lacks_jog)
    if search.aim.style == "upward":
        orders = in_flow_order(orders, np.zeros(graph.m, dtype=bool), Y)
    elif search.aim.style == "quasi-upward":
        lacks_jog |= orders.starts_back
        orders = _starting_onward(orders)
    return orders, has_route & ~lacks_jog


def _nearest_kept(graph: Digraph, is_new: BoolArray) -> IntArray:
    """Find for each vertex a kept one that is few edges away, or -1."""
    network = with_source(graph, np.flatnonzero(~is_new)).to_igraph(directed=False)
    order, _, parent = network.bfs(graph.n)
    anchor = [-1] * graph.n
    for v in order[1:]:
        anchor[v] = v if parent[v] == graph.n else anchor[parent[v]]
    return ints(anchor)


def _starting_onward(orders: GridOrders) -> GridOrders:
    """Give each edge that starts against the rows one jog, right after its tail."""
    graph, wrong = orders.graph, orders.starts_back
    orders = orders.with_jogs_up_to(np.where(wrong, 0, orders.jog_count))
    jogs = orders.rank[graph.tail[wrong]] + np.linspace(0, _NUDGE, wrong.sum() + 1)[1:, None]
    at = graph.n + offsets(orders.jog_count)[:-1][wrong]
    keys = np.insert(orders.rank.astype(np.float64), at, jogs, axis=0)
    return GridOrders.by_keys(graph, orders.jog_count + wrong, keys)


def _are_regrouped(kept: Kept, groups: Groups) -> BoolArray:
    """Mark the vertices in an earlier frame that is not theirs now, or outside one that is."""
    moved = np.zeros(len(kept.coords), dtype=bool)
    for path, box in kept.frames.items():
        if path in groups.number:
            low, high = np.sort(np.reshape(box, (2, 2)), axis=0)
            inside = ((low < kept.coords) & (kept.coords < high)).all(axis=1)
            moved |= inside != groups.holds(groups.number[path], groups.of_vertex)
    return moved


def _inside_their_frames(
    orders: GridOrders, groups: Groups, is_new: BoolArray, has_route: BoolArray
) -> FloatArray:
    """Return keys with each new vertex at the corner of its nearest group with a kept member."""
    graph, keys, count = orders.graph, orders.rank.astype(np.float64), len(groups)
    is_old = np.append(~is_new, has_route.repeat(orders.jog_count))
    old = np.where(is_old[:, None], keys, np.nan)
    corner = np.append(tight_boxes(orders, old, groups, _NUDGE)[:, 2:], [[len(keys)] * 2], axis=0)
    for g, parent in enumerate(groups.parent.tolist()):
        corner[g] = corner[g] if np.isfinite(corner[g]).all() else corner[parent]
    new = np.flatnonzero(is_new)
    place = inverse(np.lexsort((keys[new, Y], -groups.of_vertex[new])))
    if len(new):
        step = (place[:, None] + 1) / len(new) * _NUDGE / 2 / (count + 1)
        keys[new] = corner[groups.of_vertex[new]] + step
    # The jogs of the other edges follow their ends.
    edges = np.flatnonzero(~has_route & (orders.jog_count > 0))
    jogs = graph.n + offsets(orders.jog_count)[edges]
    keys[jogs] = keys[graph.tail[edges]] + 1e-9 * np.arange(1, len(edges) + 1)[:, None]
    return keys


def _known(orders: GridOrders, kept: Kept, stays: BoolArray) -> tuple[FloatArray, IntArray]:
    """Return the ranks' earlier coordinates, and the most vertices that are still in order."""
    graph, before = orders.graph, np.full(orders.rank.shape, np.nan)
    vertices = np.flatnonzero(stays)
    before[vertices] = kept.coords[vertices]
    known = np.full_like(before, np.nan)
    for axis in (X, Y):
        by_rank = vertices[np.argsort(orders.rank[vertices, axis])]
        rising = by_rank[_longest_rising(before[by_rank, axis].tolist())]
        known[orders.rank[rising, axis], axis] = before[rising, axis]
        stays = stays & np.isin(np.arange(graph.n), rising)
    return known, np.flatnonzero(stays)


def _longest_rising(values: list[float]) -> list[int]:
    """Return the positions of a longest subsequence that never falls."""
    ends: list[float] = []
    last: list[int] = []
    before = []
    for i, value in enumerate(values):
        length = bisect_right(ends, value)
        before.append(last[length - 1] if length else -1)
        ends[length : length + 1], last[length : length + 1] = [value], [i]
    found = [last[-1]]
    while before[found[-1]] >= 0:
        found.append(before[found[-1]])
    return found[::-1]
