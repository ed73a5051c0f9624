"""The separating triangles of a simple plane graph."""

from __future__ import annotations

import numpy as np

from ..model.arrays import BoolArray, IntArray, inverse, offsets, ranges
from ..model.plane import PlaneDigraph


def separating_triangles(plane: PlaneDigraph) -> IntArray:
    """A row of three darts, in walking order, for each 3-cycle that bounds no face.

    Each triangle is found at its vertex of least degree. The pairs of edges tried there number at
    most the sum over all edges of the smaller end's degree, which is linear in a planar graph
    (Chiba and Nishizeki, 1985).
    """
    rank = inverse(np.argsort(plane.degree, kind="stable"))[plane.vertex]
    rising = 2 * np.arange(plane.m) + (rank[0::2] > rank[1::2])
    key = rank[rising] * plane.n + rank[rising ^ 1]
    order = np.argsort(key)
    rising, key = rising[order], key[order]

    low = rank[rising]
    position = np.arange(plane.m)
    later = offsets(np.bincount(low))[low + 1] - position - 1
    first, second = np.repeat(rising, later), rising[ranges(position + 1, later)]
    apart = ~(_share_a_triangle(plane, first, second) | _share_a_triangle(plane, second, first))
    first, second = first[apart], second[apart]

    wanted = rank[first ^ 1] * plane.n + rank[second ^ 1]
    found = np.minimum(np.searchsorted(key, wanted), plane.m - 1)
    return np.stack((first, rising[found], second ^ 1), axis=1)[key[found] == wanted]


def _share_a_triangle(plane: PlaneDigraph, first: IntArray, second: IntArray) -> BoolArray:
    """Whether ``second`` follows ``first`` around their vertex, across a face of three edges."""
    shared = plane.next[first] == second
    far_edge = plane.next[second[shared] ^ 1] ^ 1
    shared[shared] = plane.next[far_edge] == first[shared] ^ 1
    return shared
