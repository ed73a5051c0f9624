"""Local improvement: each vertex in turn gets the ports and covered bends that cost least.

`sweep` removes bends. Equally good shapes range from spirals to plain ones, so `unwind` and
`shrink` then choose among them.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...model.arrays import FloatArray, group_of
from ...model.plane import PlaneDigraph
from ...model.representation import seen_from_darts
from ...native.port_search import BEND, Costs, lower_area, lower_cost, lower_twist
from .draft import Draft, Goal

_TIES = 24  # noise that only picks among equally good choices
# A sweep turns a vertex only a little, so a tighter spiral takes more of them.
_LEAST_SWEEPS, _SWEEPS_PER_QUARTER_TURN = 6, 4
_TRUNK_OVER_EDGE = 64  # so high that no saving on edges pays for a bend on a trunk
_MOST_STEPS, _CLOSE_ENOUGH = 400, 1e-6  # of conjugate gradients; the result only guides a search


def sweep(draft: Draft, noise: Sequence[int], seed: int) -> Draft:
    """Visit all vertices once for each level of noise. Below `BEND`, the cost never rises.

    The first visit also gives a vertex the covered bends that its zero angles lack.
    """
    goal = draft.goal
    costs = Costs(goal.route, goal.beyond_three, goal.trunk_bend)
    return Draft(goal, *lower_cost(goal.plane, draft.state, goal.style, costs, seed, noise))


def cooling(sweeps: int, hottest: float) -> list[int]:
    """Return levels of noise that fall from ``hottest`` bends to the mere breaking of ties."""
    return [max(_TIES, round(hottest * BEND * (1 - (i + 2) / sweeps))) for i in range(sweeps)]


def unwind(draft: Draft, most_sweeps: int, seed: int) -> Draft:
    """Return a draft that costs no more, with its edges nearer to their natural directions."""
    goal, wound = draft.goal, _twist(draft)
    sweeps = min(most_sweeps, int(_LEAST_SWEEPS + _SWEEPS_PER_QUARTER_TURN * abs(wound).max()))
    state = lower_twist(goal.plane, draft.state, goal.style, _strict(goal), seed, wound, sweeps)
    return Draft(goal, *state)


def shrink(draft: Draft, moves: int, cell_aspect: float | None, seed: int) -> tuple[Draft, int]:
    """Return a draft that costs no more and draws smaller, and its score: lower is better.

    ``cell_aspect`` is that of the vertices' boxes with their margins, or None for points.
    """
    goal = draft.goal
    state, score = lower_area(
        goal.plane, draft.state, goal.style, _strict(goal), seed, moves, cell_aspect
    )
    return Draft(goal, *state), score


def _strict(goal: Goal) -> Costs:
    """Return the paper's weights, under which a better objective is never given away."""
    m = goal.plane.m
    return Costs(goal.route, m if goal.beyond_three else 0, on_trunk=_TRUNK_OVER_EDGE * m)


def _twist(draft: Draft) -> FloatArray:
    """Return for each edge the quarter turns counter-clockwise to its natural direction.

    The natural directions are those in which every face turns evenly all the way round, as nearly
    as the two faces of each edge can agree. They depend on the embedding alone.
    """
    plane = draft.goal.plane
    walk, start = plane.face_walks
    face = group_of(start)
    turning = seen_from_darts(draft.turning)[walk]
    direction = np.cumsum(2 - draft.angle[walk] + turning) - turning / 2
    rotation = np.where(np.arange(plane.face_count) == plane.outer_face, -4, 4)
    lag = (rotation / plane.face_size)[face] * (np.arange(len(walk)) - start[face]) - direction
    wish = np.empty(len(walk))
    wish[walk] = lag - (np.bincount(face, lag) / plane.face_size)[face]
    wish += _reconciled(plane, wish[1::2] - wish[0::2])[plane.face]
    agreed = (wish[0::2] + wish[1::2]) / 2
    return agreed - agreed.mean()


def _reconciled(plane: PlaneDigraph, difference: FloatArray) -> FloatArray:
    """Return a number for each face, so that left minus right is about each ``difference``.

    Least squares, by conjugate gradients. Sums avoid BLAS, whose rounding varies with its threads.
    """
    left, right, faces = plane.face[0::2], plane.face[1::2], plane.face_count

    def divergence(on_edges: FloatArray) -> FloatArray:
        """Return for each face the sum over its edges, negated where it lies on their right."""
        net = np.bincount(left, on_edges, faces) - np.bincount(right, on_edges, faces)
        return net.astype(np.float64, copy=False)

    solution, residual = np.zeros(faces), divergence(difference)
    direction = residual / plane.face_size
    error = (residual * direction).sum()
    for _ in range(_MOST_STEPS):
        if error < _CLOSE_ENOUGH * faces:
            break
        image = divergence(direction[left] - direction[right])
        step = error / (direction * image).sum()
        solution += step * direction
        residual -= step * image
        scaled = residual / plane.face_size
        before, error = error, (residual * scaled).sum()
        direction = scaled + error / before * direction
    return solution
