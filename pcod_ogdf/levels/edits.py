"""The order on each level after an edit: what stays keeps its order, and the rest is dot's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import igraph
import numpy as np

from ..model.arrays import FloatArray
from ..model.digraph import Digraph
from ..model.groups import Groups
from ..model.hints import Hints
from .order import Order

_ROUNDS = 8  # how far from the vertices that stay their places are handed on


def kept_order(
    graph: Digraph,
    groups: Groups,
    hints: Hints,
    fresh: Order,
    was: FloatArray,
    frames_were: FloatArray,
) -> Order:
    """``was`` and ``frames_were`` have the earlier places across the flow, or NaN."""
    place, level = was.copy(), fresh.level
    by_dot = np.lexsort((fresh.place, level))
    for row in np.split(by_dot, np.flatnonzero(np.diff(level[by_dot])) + 1):
        # Where dot agrees with the earlier order, it also says between which the new ones lie.
        known = row[~np.isnan(was[row])]
        if len(known) > 1 and (np.diff(was[known]) > 0).all():
            place[row] = np.interp(fresh.place[row], fresh.place[known], was[known])
    # Any other lies among its neighbours, or else last.
    ends, others = graph.vertex, graph.vertex[np.arange(2 * graph.m) ^ 1]
    for _ in range(_ROUNDS):
        is_known = ~np.isnan(place[others])
        count = np.bincount(ends, is_known, graph.n)
        total = np.bincount(ends[is_known], place[others][is_known], graph.n)
        place = np.where(np.isnan(place) & (count > 0), total / np.maximum(count, 1), place)
    place = np.nan_to_num(place, nan=np.nanmax(place) + 1)
    place += 1e-3 * fresh.place.argsort().argsort() / graph.n  # dot settles the ties

    for members in _ordered_by_author(graph, hints, fresh):
        place[sorted(members, key=fresh.place.__getitem__)] = np.sort(place[members])
    middles = [place[groups.holds(g, groups.of_vertex)].mean() for g in range(len(groups))]
    return Order(level, place, np.where(np.isnan(frames_were), middles, frames_were))


def _ordered_by_author(graph: Digraph, hints: Hints, fresh: Order) -> Iterator[list[int]]:
    """Sets of vertices on one level whose order follows from ``ordering`` or from their edges."""
    level, fans = fresh.level, defaultdict(set)
    for d, v in enumerate(graph.vertex.tolist()):
        if hints.ordering[v] == ("out", "in")[d % 2]:
            other = int(graph.vertex[d ^ 1])
            fans[v, level[other]].add(other)
    yield from map(sorted, fans.values())
    is_flat = (level[graph.tail] == level[graph.head]) & np.array(hints.constrains, dtype=bool)
    flat = igraph.Graph(graph.n, graph.vertex.reshape(-1, 2)[is_flat].tolist())
    yield from (members for members in flat.connected_components() if len(members) > 1)
