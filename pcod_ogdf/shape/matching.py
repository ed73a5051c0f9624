"""Every simple 4-modal plane digraph has a PCOD with split complexity at most one.

The paper leaves this open; docs/three-bends.md has the proof. Fix any angles, give each edge three
bends, and say that a bend belongs to the face in which it is concave. Condition (i) then says how
many bends each face needs, and all that is left to choose are *tokens*:

- An edge's token is its middle bend, which goes to the face on its left or on its right.
- A port's token goes to one of the faces that the port touches. Its darts first bend away from
  that face, so each zero angle gets a bend and the bend-or-end property holds.

One maximum flow moves the tokens until every face has what it needs.
"""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray, group_of, ints, sum_by
from ..model.errors import GraphClassError
from ..model.plane import PlaneDigraph
from ..model.representation import LEFT, NONE, RIGHT, Representation, port_walk
from .incremental import incremental
from .network_flow import maximum_flow

__all__ = ["matching"]

# Twice the tokens that a corner asks for, by its angle: w in the proof.
CORNER_WEIGHT = ints((3, 4, 3, 2, 1))


def matching(plane: PlaneDigraph) -> Representation:
    """Return a shape with at most three bends on each edge, for a simple 4-modal plane digraph.

    2-cycles are allowed. A loop or two parallel edges raise `GraphClassError`, with these ``edges``
    as the witness.

    >>> from pcod_ogdf.generators import g_k
    >>> graph, embedding = g_k(3)
    >>> matching(embedding.planes(graph)[0]).split_complexity
    1
    """
    _require_simple_digraph(plane)
    # Any angles would do. Theorem 4's shape leaves the flow little to move.
    return with_three_bends(incremental(plane))


def with_three_bends(shape: Representation) -> Representation:
    """Return a shape with the same angles and at most three bends on each edge.

    The tokens start where ``shape`` has its bends, so most edges stay as they are. Its faces need
    not be closed. Only with loops or parallel edges can there be no such shape, which raises
    `GraphClassError`.
    """
    plane, angle = shape.plane, shape.angle
    first_bend, middle_bend = _nearest_three_bends(shape)

    # The places of the tokens: of a port, right of its first dart and left of each dart; of an
    # edge, the same for its dart at the tail alone. The darts before a token's place bend right.
    port_darts, port_start = port_walk(plane, angle)
    darts = np.concatenate((port_darts, 2 * np.arange(plane.m)))
    start = np.concatenate((port_start[:-1], len(port_darts) + np.arange(plane.m + 1)))
    bend = np.concatenate((first_bend[port_darts], middle_bend))
    token = group_of(start)
    faces = np.insert(plane.face[darts], start[:-1], plane.face[darts[start[:-1]] ^ 1])
    place = sum_by(token, bend == RIGHT, len(start) - 1)

    place = _matched(faces, start + np.arange(len(start)), place, tokens_needed(plane, angle))

    bend = np.where(np.arange(len(darts)) - start[token] < place[token], RIGHT, LEFT)
    first_bend[port_darts], middle_bend = np.split(bend, [len(port_darts)])
    turning = first_bend[0::2] + middle_bend - first_bend[1::2]
    return Representation.from_turning(plane, angle, turning, first_bend)


def tokens_needed(plane: PlaneDigraph, angle: IntArray) -> IntArray:
    """Return for each face the number of tokens that gives it the rotation of condition (i)."""
    need = sum_by(plane.face, CORNER_WEIGHT[angle], plane.face_count) // 2 - 2
    need[plane.outer_face] += 4
    return need


def _nearest_three_bends(shape: Representation) -> tuple[IntArray, IntArray]:
    """Return a first bend for each dart and a middle bend for each edge.

    They keep the covered bends, and the turning of every edge that has at most three bends.
    """
    first_bend = shape.covered.copy()
    # The turning that no bend accounts for yet, from tail to head.
    rest = shape.turning - first_bend[0::2] + first_bend[1::2]
    for end, sign in (0, 1), (1, -1):
        bend = np.where(first_bend[end::2] == NONE, np.where(rest > 0, LEFT, RIGHT), NONE)
        first_bend[end::2] += sign * bend
        rest -= bend
    return first_bend, np.where(rest > 0, LEFT, RIGHT)


def _matched(faces: IntArray, start: IntArray, place: IntArray, need: IntArray) -> IntArray:
    """Return a new place for each token, so that each face holds as many as it needs.

    Token ``t`` may lie in the ``faces[start[t]:start[t + 1]]``, and its place counts among those.
    """
    face_count, token = len(need), group_of(start)
    held = start[:-1] + place
    excess = np.bincount(faces[held], minlength=face_count) - need
    if not excess.any():
        return place
    # A unit of flow takes a token out of its face and puts it into another.
    free = np.flatnonzero(faces != faces[held][token])
    tails = np.concatenate((face_count + token[free], faces[held]))
    heads = np.concatenate((faces[free], face_count + np.arange(len(held))))
    supply = np.concatenate((excess, np.zeros_like(held)))
    flow, sent = maximum_flow(supply, tails, heads, np.ones_like(tails))
    if sent < excess[excess > 0].sum():
        raise GraphClassError("with these angles, a loop or a parallel edge needs five bends")
    taken = free[flow[: len(free)] > 0]
    held[token[taken]] = taken
    return held - start[:-1]


def repeated_edges(plane: PlaneDigraph) -> IntArray:
    """Return the loops, and each edge that has the tail and the head of an earlier one."""
    is_repeated = np.ones(plane.m, dtype=bool)
    is_repeated[np.unique(plane.tail * plane.n + plane.head, return_index=True)[1]] = False
    return np.flatnonzero(is_repeated | (plane.tail == plane.head))


def _require_simple_digraph(plane: PlaneDigraph) -> None:
    """Raise `GraphClassError` on a crossing, a loop or parallel edges."""
    if plane.crossings:
        raise GraphClassError("method 'matching' draws no crossings; use method='auto'")
    repeated = repeated_edges(plane)
    if len(repeated) == 0:
        return
    edge, origin = repeated[0], plane.origin
    tail, head = plane.tail[edge], plane.head[edge]
    if tail == head:
        edges = [origin.edge(edge)]
        reason = f"edge {edges[0]} is a loop at vertex {origin.name(tail)}"
    else:
        earlier = int(np.argmax((plane.tail == tail) & (plane.head == head)))
        edges = [origin.edge(earlier), origin.edge(edge)]
        reason = (
            f"edges {edges[0]} and {edges[1]} both run from vertex {origin.name(tail)} "
            f"to vertex {origin.name(head)}"
        )
    raise GraphClassError(
        f"method 'matching' draws no loops and no parallel edges, but {reason}. "
        "Use method='auto' or 'incremental'.",
        edges=edges,
    )
