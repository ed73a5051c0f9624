"""Makes a plane digraph loopless and biconnected; no vertex gets a higher modality.

Both steps keep the numbers of all vertices and edges, and append the new ones.
"""

from __future__ import annotations

import numpy as np

from ...model.arrays import IntArray, close_cycles, interleaved, inverse
from ...model.plane import PlaneDigraph


def subdivided(plane: PlaneDigraph, edges: IntArray) -> PlaneDigraph:
    """Return the graph with a new vertex on each of these edges.

    Edge ``edges[i]`` now ends in the vertex ``n + i``, and edge ``m + i`` is its second half.
    """
    count = np.arange(len(edges))
    heads, leaving = 2 * edges + 1, 2 * (plane.m + count)
    moved = np.arange(2 * plane.m)
    moved[heads] = leaving + 1
    vertex, following = np.empty((2, 2 * (plane.m + len(edges))), dtype=np.int64)
    vertex[moved], following[moved] = plane.vertex, moved[plane.next]
    vertex[heads] = vertex[leaving] = plane.n + count
    following[heads], following[leaving] = leaving, heads
    return PlaneDigraph(plane.n + len(edges), vertex, following, int(moved[plane.outer_dart]))


def biconnected(plane: PlaneDigraph) -> PlaneDigraph:
    """Return a biconnected supergraph of a loopless plane digraph.

    The graph is biconnected once no face meets a vertex twice. So wherever the walk around a face
    passes only vertices that it has met before, a bypass from ``u`` to ``w`` cuts that stretch off.
    At both ends it copies the direction of the stretch, which keeps the modality. If those
    directions disagree, the bypass is a path of two edges. The outer face is part of the old one.
    """
    first, last = _repeated_stretches(plane)
    if len(first) == 0:
        return plane
    at_u, at_w = first, last ^ 1
    is_path = at_u % 2 == at_w % 2
    edge = plane.m + np.arange(len(first))
    second_edge = np.where(is_path, plane.m + len(first) + np.cumsum(is_path) - 1, edge)
    from_u, from_w = 2 * edge + at_u % 2, 2 * second_edge + at_w % 2
    middle = interleaved(from_u[is_path] ^ 1, from_w[is_path] ^ 1)

    n = plane.n + len(middle) // 2
    vertex = np.empty(2 * (plane.m + len(first)) + len(middle), dtype=np.int64)
    vertex[: 2 * plane.m] = plane.vertex
    vertex[from_u], vertex[from_w] = plane.vertex[at_u], plane.vertex[at_w]
    vertex[middle] = plane.n + np.arange(len(middle)) // 2

    # Each old dart has a slot before it and a slot after it.
    place = inverse(plane.around)
    slots = np.full((2 * plane.m, 3), -1)
    slots[place[at_w], 0] = from_w
    slots[:, 1] = plane.around
    slots[place[at_u], 2] = from_u
    order = np.concatenate((slots[slots >= 0], middle))
    following = close_cycles(order, np.searchsorted(vertex[order], np.arange(n + 1)))
    return PlaneDigraph(n, vertex, following, plane.outer_dart)


def _repeated_stretches(plane: PlaneDigraph) -> tuple[IntArray, IntArray]:
    """Return the first and last dart of each longest walk whose inner vertices its face has met."""
    walk, _ = plane.face_walks
    _, first_visit = np.unique(plane.face[walk] * plane.n + plane.vertex[walk], return_index=True)
    is_new = np.zeros(2 * plane.m, dtype=bool)
    is_new[walk[first_visit]] = True
    leaves_new, reaches_new = is_new[walk], is_new[plane.face_next[walk]]
    return walk[leaves_new & ~reaches_new], walk[~leaves_new & reaches_new]
