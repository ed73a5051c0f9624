"""With the covered bends fixed, the best angles and turning are a min-cost flow.

A vertex gives its spare angle to its faces, and an edge that turns further left passes angle from
the face on its left to the one on its right. A unit of flow is a half turn, which keeps every
edge's bends odd, or in the quasi-upward style a full turn, which keeps every port.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...deadline import Deadline
from ...model.arrays import IntArray, ints, sum_by
from ...model.representation import LEFT, RIGHT, seen_from_darts
from ...native.algorithms import min_cost_flow
from ..network_flow import primal_dual
from ..search.draft import Draft

_MOST_ARCS_FOR_SIMPLEX = 15_000  # OGDF's takes quadratic time
_BEND_OVER_TIE = 16  # a bend outweighs the unit costs that only break ties
_UNLIMITED = 1 << 24
_STEPS = 3  # after so many units, the cost of bending an edge further no longer grows


def rebalance(
    draft: Draft,
    deadline: Deadline,
    random: np.random.Generator | None = None,
    *,
    bend_or_end: bool = True,
) -> Draft:
    """Return the cheapest draft with these covered bends. The given faces need not be closed.

    Of equally cheap ones it stays near the draft or, with ``random``, near a random shape: left to
    itself, a solver breaks all ties the same way, which winds the drawing into a spiral.
    Without ``bend_or_end`` any switch may have a zero angle, covered or not.
    """
    plane = draft.goal.plane
    unit = 2 if draft.goal.style == "free" else 4
    angle = draft.angle % unit
    if bend_or_end:
        angle[(angle == 0) & (draft.cover != RIGHT) & (draft.cover[plane.next] != LEFT)] = unit
    straightest = draft.cover[0::2] - draft.cover[1::2]
    off = draft.turning - straightest
    prefers_left, prefers_wide = off > 0, draft.angle > angle
    if random is not None:
        prefers_left = random.random(plane.m) < 0.5
        drawn = plane.start[:-1] + random.integers(plane.degree)
        prefers_wide = np.bincount(plane.around[drawn], minlength=2 * plane.m) > 0
    lowest = prefers_left - unit // 2
    turning = straightest + (off - lowest) % unit + lowest

    spare = (4 - sum_by(plane.vertex, angle, plane.n)) // unit
    dart_turning = seen_from_darts(turning)
    lacking = 4 - sum_by(plane.face, 2 - angle + dart_turning, plane.face_count)
    lacking[plane.outer_face] -= 8

    corners = np.flatnonzero(spare[plane.vertex] > 0)
    edges, way, capacity, cost = _bend_arcs(draft, turning, unit)
    source = 2 * edges + (way < 0)
    tails = np.concatenate((plane.face_count + plane.vertex[corners], plane.face[source]))
    heads = np.concatenate((plane.face[corners], plane.face[source ^ 1]))
    network = (
        np.concatenate((lacking // unit, spare)),
        np.stack((tails, heads), axis=1),
        np.concatenate((spare[plane.vertex[corners]], capacity)),
        np.concatenate((ints(~prefers_wide[corners]), _BEND_OVER_TIE * cost + 1)),
    )
    is_small = len(tails) <= _MOST_ARCS_FOR_SIMPLEX
    flow = min_cost_flow(*network) if is_small else primal_dual(*network, deadline)
    angle[corners] += unit * flow[: len(corners)]
    turning += unit * sum_by(edges, way * flow[len(corners) :], plane.m)
    return replace(draft, angle=angle, turning=turning)


def _bend_arcs(draft: Draft, turning: IntArray, unit: int) -> tuple[IntArray, ...]:
    """Return for each arc its edge, the way that it turns that edge, its capacity and its cost."""
    goal, plane = draft.goal, draft.goal.plane
    elsewhere = draft.route_bends[goal.route] - draft.piece_bends
    way = np.array([LEFT, RIGHT])[:, None, None]
    bends = draft.bends_with(turning + way * unit * np.arange(_STEPS + 1)[:, None])
    total = np.where(plane.is_trunk, goal.trunk_bend * bends, goal.route_cost(elsewhere + bends))
    cost = np.diff(total, axis=1)
    is_last = cost == cost[:, -1:]
    needed = np.ones(cost.shape, dtype=bool)
    needed[:, 1:] = ~is_last[:, :-1]
    needed &= plane.face[0::2] != plane.face[1::2]
    side, _, edges = np.nonzero(needed)
    return edges, way.reshape(-1)[side], np.where(is_last[needed], _UNLIMITED, 1), cost[needed]
