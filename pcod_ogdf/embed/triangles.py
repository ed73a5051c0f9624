"""The separating triangles of a simple plane graph."""

from __future__ import annotations

import numpy as np

from ..model.arrays import BoolArray, IntArray, offsets, ranges
from ..model.plane import PlaneDigraph


def separating_triangles(plane: PlaneDigraph) -> IntArray:
    """A row of three darts, in walking order, for each 3-cycle that bounds no face.

    Each triangle is found at its vertex of least degree. The pairs of edges tried there number at
    most the sum over all edges of the smaller end's degree, which is linear in a planar graph
    (Chiba and Nishizeki, 1985).
    """
    darts = np.arange(0, 2 * plane.m, 2) + _is_later(plane, plane.tail, plane.head)
    key = plane.vertex[darts] * plane.n + plane.vertex[darts ^ 1]
    order = np.argsort(key, kind="stable")
    darts, key = darts[order], key[order]
    low, high = np.divmod(key, plane.n)

    position = np.arange(plane.m)
    later = offsets(np.bincount(low))[low + 1] - position - 1
    first, second = np.repeat(position, later), ranges(position + 1, later)
    partner = _across_triangular_face(plane, darts)
    apart = (partner[first] != darts[second]) & (partner[second] != darts[first])
    first, second = first[apart], second[apart]

    swap = _is_later(plane, high[first], high[second])
    first, second = np.where(swap, second, first), np.where(swap, first, second)
    wanted = high[first] * plane.n + high[second]
    found = np.minimum(np.searchsorted(key, wanted), plane.m - 1)
    closed = key[found] == wanted
    return np.stack((darts[first[closed]], darts[found[closed]], darts[second[closed]] ^ 1), axis=1)


def _is_later(plane: PlaneDigraph, u: IntArray, v: IntArray) -> BoolArray:
    """Whether ``u`` comes after ``v`` in the order by degree, then by number."""
    return plane.degree[u] + (u > v) > plane.degree[v]


def _across_triangular_face(plane: PlaneDigraph, darts: IntArray) -> IntArray:
    """The dart after each of these around its vertex, or -1 if the face between is no triangle."""
    following = plane.next[darts]
    is_triangle = plane.next[plane.next[following ^ 1] ^ 1] == darts ^ 1
    return np.where(is_triangle, following, -1)
