"""G_R, the graph of maximum degree four behind a representation (Section 3 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import IntArray, group_of, interleaved, offsets
from ..model.representation import LEFT, NONE, RIGHT, Representation, port_walk

__all__ = ["OrthogonalGraph", "orthogonal_graph"]

_AHEAD, _BACK = 0, 2  # sides of a bend, for whoever arrives from the edge's tail


@dataclass(frozen=True, eq=False)
class OrthogonalGraph:
    """G_R with a node for every bend, so that all its edges are straight segments.

    The nodes are the vertices, then the bends of each edge from tail to head; those of edge ``e``
    start at ``bend_start[e]``. Segment ``s`` has the darts ``2s`` and ``2s + 1``, and dart ``d`` is
    attached to ``node[d]`` at ``side[d]``, counted counter-clockwise in the node's own frame.
    ``turn`` has the direction of each bend, and ``dummies`` lists the nodes of the covered ones.
    """

    n: int
    node: IntArray
    side: IntArray
    bend_start: IntArray
    turn: IntArray
    dummies: IntArray


def orthogonal_graph(shape: Representation) -> OrthogonalGraph:
    """Return G_R: one edge of each port is its trunk, and the others branch off at dummies."""
    plane = shape.plane
    count = shape.left[0::2] + shape.left[1::2]
    bend_start = offsets(count)
    turn = _turns(shape, bend_start)

    # First every edge on its own, as a path of segments from its tail to its head.
    arriving = 2 * (np.arange(len(turn)) + group_of(bend_start)) + 1
    first_segment = bend_start[:-1] + np.arange(plane.m)
    end = interleaved(2 * first_segment, 2 * (first_segment + count) + 1)
    node = np.empty(2 * (len(turn) + plane.m), dtype=np.int64)
    side = np.empty_like(node)
    node[arriving] = node[arriving + 1] = plane.n + np.arange(len(turn))
    side[arriving], side[arriving + 1] = _BACK, (_AHEAD + turn) % 4
    angles = shape.angle[plane.around]
    node[end], side[end[plane.around]] = plane.vertex, (np.cumsum(angles) - angles) % 4

    # Then each first segment of a port starts where the one before it branches off.
    branching, following = _branch_order(shape)
    branch = end[branching] ^ 1
    node[end[following]], side[end[following]] = node[branch], (side[branch] + 2) % 4
    return OrthogonalGraph(plane.n + len(turn), node, side, bend_start, turn, node[branch])


def _turns(shape: Representation, bend_start: IntArray) -> IntArray:
    """Return all bends from tail to head: a covered one, left turns, right turns, a covered one."""
    at_tail, at_head = shape.covered[0::2], -shape.covered[1::2]
    free_lefts = shape.left[0::2] - (at_tail == LEFT) - (at_head == LEFT)
    lefts_end = bend_start[:-1] + (at_tail != NONE) + free_lefts
    turn = np.where(np.arange(bend_start[-1]) < lefts_end[group_of(bend_start)], LEFT, RIGHT)
    turn[bend_start[:-1][at_tail != NONE]] = at_tail[at_tail != NONE]
    turn[bend_start[1:][at_head != NONE] - 1] = at_head[at_head != NONE]
    return turn


def _branch_order(shape: Representation) -> tuple[IntArray, IntArray]:
    """Return the darts that branch off a trunk, and for each the next one farther out on it."""
    darts, start = port_walk(shape.plane, shape.angle)
    port = group_of(start)
    place = np.arange(len(darts)) - start[port]
    size = np.diff(start)
    rights = np.add.reduceat(shape.covered[darts] == RIGHT, start[:-1], dtype=np.int64)
    trunk = np.minimum(rights, size - 1)[port]
    # The paper lets one side branch off first. Taking turns keeps the two sides level.
    from_right, from_left = 2 * place, 2 * (size[port] - 1 - place) + 1
    distance = np.where(place < trunk, from_right, from_left)
    distance[place == trunk] = 2 * size[port[place == trunk]]
    outward = darts[np.argsort(3 * start[port] + distance, kind="stable")]
    branches = np.flatnonzero(port[1:] == port[:-1])
    return outward[branches], outward[branches + 1]
