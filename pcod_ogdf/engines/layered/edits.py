"""The levels and their order after an edit: what stays keeps its order, and the rest is dot's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import igraph
import numpy as np

from ...model.arrays import FloatArray
from ...model.digraph import Digraph
from ...model.groups import Groups
from .hints import Hints
from .layering import Layering
from .linear_program import LinearProgram

_LENGTH = 0.1  # a level more on an edge, where a vertex that moves by one costs 1
_ROUNDS = 8  # how far from the vertices that stay their places are handed on


def kept_levels(graph: Digraph, hints: Hints, fresh: Layering, was: FloatArray) -> Layering:
    """Return the levels nearest to the earlier ones that order the edges' ends as dot does now.

    ``was`` has the earlier y's, or NaN.
    """
    if hints.numbers is not None or any(kind != "same" for kind, _, _ in hints.ranks):
        return fresh  # these say more than how two vertices lie
    program, stays = LinearProgram(), np.flatnonzero(~np.isnan(was))
    at = [(program.variable(), 0.0) for _ in range(graph.n)]
    earlier = np.unique(was[stays], return_inverse=True)[1]
    top = program.variable()
    for v, level in zip(stays.tolist(), earlier.tolist(), strict=True):
        program.pull([at[v]], [(top, level)], 1)
    pairs = graph.vertex.reshape(-1, 2)[np.array(hints.constrains, dtype=bool)].tolist()
    for pair in pairs + [[members[0], v] for _, _, members in hints.ranks for v in members]:
        first, last = sorted(pair, key=lambda v: int(fresh.level[v]))
        is_flat = fresh.level[first] == fresh.level[last]
        program.keep_apart(at[first], at[last], 0 if is_flat else 1)
        if is_flat:
            program.keep_apart(at[last], at[first], 0)
        program.shorten(at[first], at[last], _LENGTH)
    return Layering.of(program.solve()[: graph.n].round(), fresh.place, fresh.frame_place)


def kept_order(
    graph: Digraph,
    groups: Groups,
    hints: Hints,
    fresh: Layering,
    was: FloatArray,
    frames_were: FloatArray,
) -> Layering:
    """Order each level as it was, and put new vertices among their neighbours.

    ``was`` and ``frames_were`` have the earlier x's, or NaN.
    """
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
    return Layering(level, place, np.where(np.isnan(frames_were), middles, frames_were))


def _ordered_by_author(graph: Digraph, hints: Hints, fresh: Layering) -> Iterator[list[int]]:
    """List the sets of vertices on one level that ``ordering`` or their edges put in order."""
    level, fans = fresh.level, defaultdict(set)
    for d, v in enumerate(graph.vertex.tolist()):
        if hints.is_ordered(v, d):
            other = int(graph.vertex[d ^ 1])
            fans[v, level[other]].add(other)
    yield from map(sorted, fans.values())
    is_flat = (level[graph.tail] == level[graph.head]) & np.array(hints.constrains, dtype=bool)
    flat = igraph.Graph(graph.n, graph.vertex.reshape(-1, 2)[is_flat].tolist())
    yield from (members for members in flat.connected_components() if len(members) > 1)
