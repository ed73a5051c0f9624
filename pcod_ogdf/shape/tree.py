"""Theorem 2: every 4-modal tree has a PCOD with one bend on each edge."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray, ints, inverse
from ..model.digraph import Digraph
from ..model.errors import GraphClassError
from ..model.plane import PlaneDigraph
from ..model.representation import LEFT, NONE, RIGHT, Representation

__all__ = ["tree"]

# The paper's drawing with the parent in the lower left corner: the edge from the parent enters
# at the West port and, seen from there, bends left. Clockwise from it, the five classes of subtrees
# take the ports West, North, East, South and West, and bend as listed. All other cases are turned
# or mirrored images of this one.
_BEND_OF_CLASS = ints((RIGHT, RIGHT, LEFT, RIGHT, LEFT))


def tree(plane: PlaneDigraph) -> Representation:
    """Return a planar L-drawing of a 4-modal tree, in linear time (Theorem 2).

    Each subtree lies in one quadrant of its parent. A tree that points away from its root comes out
    upward. A cycle raises `GraphClassError`, with its vertices and edges as the witness.

    >>> from pcod_ogdf.generators import random_tree
    >>> graph, embedding = random_tree(30, seed=1)
    >>> tree(embedding.planes(graph)[0]).split_complexity
    0
    """
    require_tree(plane)
    plane.require_modality(4)
    root = _root(plane)
    # The walk round the one face goes down each edge before it comes back up.
    walk = np.roll(plane.face_walks[0], -int((plane.vertex[plane.face_walks[0]] == root).argmax()))
    time = inverse(walk)
    down = walk[time[walk] < time[walk ^ 1]]
    parent = plane.vertex[down]
    to_parent = np.empty(plane.n, dtype=np.int64)
    to_parent[root], to_parent[plane.vertex[down ^ 1]] = walk[0], down ^ 1

    counter_clockwise = _class_from(plane, to_parent)[down]
    if_left = _BEND_OF_CLASS[plane.modality[parent] - counter_clockwise]
    if_right = -_BEND_OF_CLASS[counter_clockwise]
    bend_to_parent = [LEFT] * plane.n
    steps = np.stack((parent, plane.vertex[down ^ 1], if_left, if_right))
    for v, child, left, right in zip(*steps.tolist(), strict=True):
        bend_to_parent[child] = -(left if bend_to_parent[v] == LEFT else right)

    bend = ints(bend_to_parent)
    angle = plane.least_angle.copy()
    angle[np.where(bend == LEFT, to_parent, plane.prev[to_parent])] += 4 - plane.modality
    # The edge to the parent runs farthest in its port, so no bend is covered from both ends.
    first_bend = np.full(2 * plane.m, NONE)
    first_bend[down] = -bend[plane.vertex[down ^ 1]]
    return Representation.from_turning(
        plane, angle, first_bend[0::2] - first_bend[1::2], first_bend
    )


def require_tree(graph: Digraph) -> None:
    """Raise `GraphClassError` with a cycle, if this connected graph has one."""
    if graph.m < graph.n:
        return
    darts = _cycle(graph)
    vertices, origin = graph.vertex[darts].tolist(), graph.origin
    raise GraphClassError(
        "method 'tree' draws only trees and forests, but, directions aside, there is the cycle "
        f"{origin.listing([*vertices, vertices[0]], ' - ')}. Use method='auto' or 'incremental'.",
        cycle=[origin.vertex(v) for v in vertices],
        edges=[origin.edge(d // 2) for d in darts],
    )


def _root(plane: PlaneDigraph) -> int:
    """Return a source or a sink, whichever are fewer, as the neighbour of the paper's leaf."""
    sources, sinks = (
        np.flatnonzero(np.bincount(ends, minlength=plane.n) == 0)
        for ends in (plane.head, plane.tail)
    )
    candidates = min(sources, sinks, key=len)
    return int(candidates[plane.degree[candidates].argmax()])


def _class_from(plane: PlaneDigraph, first: IntArray) -> IntArray:
    """Count each dart's changes of direction, counter-clockwise from its vertex's ``first``."""
    changes = plane.least_angle[plane.around]
    place = inverse(plane.around)
    before = (np.cumsum(changes) - changes)[place]
    origin = first[plane.vertex]
    return before - before[origin] + plane.modality[plane.vertex] * (place < place[origin])


def _cycle(graph: Digraph) -> list[int]:
    """Return the darts along the cycle that the first edge outside a breadth-first tree closes."""
    vertex = graph.vertex.tolist()
    parent = ints(graph.to_igraph().bfs(0, mode="all")[2])
    parent[0] = -1
    upward = np.flatnonzero(parent[graph.vertex] == graph.vertex[np.arange(2 * graph.m) ^ 1])
    to_parent = dict(zip(graph.vertex[upward].tolist(), upward.tolist(), strict=True))
    in_tree = {d // 2 for d in to_parent.values()}
    edge = next(e for e in range(graph.m) if e not in in_tree)

    def to_root(v: int) -> list[int]:
        """Return the darts on the tree's path from ``v`` to the root."""
        darts = []
        while v in to_parent:
            darts.append(to_parent[v])
            v = vertex[darts[-1] ^ 1]
        return darts

    from_tail, from_head = to_root(vertex[2 * edge]), to_root(vertex[2 * edge + 1])
    while from_tail and from_head and from_tail[-1] == from_head[-1]:
        del from_tail[-1], from_head[-1]
    return [2 * edge, *from_head, *(d ^ 1 for d in reversed(from_tail))]
