"""Extends a simple 2-modal plane digraph to a triangulation that has a planar L-drawing.

Every face but an inner triangle is filled in the same way, which needs no search for free chords:

- an edge ``u -> v`` of its walk gets a *shadow* ``s`` with ``u -> s -> v``;
- consecutive shadows are joined to a ring, by edges that run like the edges which they shadow;
- a *centre* gets an edge from every vertex of the ring.

Where two edges of the walk end in one vertex, their ring edges meet in a *saddle*, which has edges
to that vertex and to the centre. Saddles are 4-modal, and can't be avoided: no 2-modal
triangulation contains a face with two such sinks between 2-modal vertices. But a saddle has
degree four and lies on no separating triangle, so a rectangular dual gives it one edge on each
side and in each port. All other vertices are 2-modal, since an old one gets each new edge next to
an old edge of the same direction.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from ...model.arrays import IntArray
from ...model.plane import PlaneDigraph


def bimodal_triangulation(plane: PlaneDigraph) -> PlaneDigraph:
    """Return the triangulation, in which the old vertices, edges and darts keep their numbers.

    The graph needs two edges. The outer dart of the result is on the ring of the old outer face,
    and joins two shadows.
    """
    is_filled = plane.face_size != 3
    is_filled[plane.outer_face] = True
    walked = np.flatnonzero(is_filled[plane.face])  # one shadow for each of these darts
    count = len(walked)
    index = np.empty(2 * plane.m, dtype=np.int64)
    index[walked] = np.arange(count)
    after, before = index[plane.face_next[walked]], index[plane.next[walked] ^ 1]
    backward = walked & 1
    sink = np.flatnonzero(backward < backward[after])  # the shadows that a saddle follows

    shadow = plane.n + np.arange(count)
    saddle = plane.n + count + np.arange(len(sink))
    first_centre = plane.n + count + len(sink)
    centre = first_centre + (np.cumsum(is_filled) - 1)[plane.face[walked]]
    start, end = plane.vertex[walked], plane.vertex[walked ^ 1]
    onward = shadow[after]
    onward[sink] = saddle

    edges = _Edges(plane)
    to_start = edges.add(shadow, start, 1 - backward)
    to_end = edges.add(shadow, end, backward)
    to_onward = edges.add(shadow, onward, backward)
    to_centre = edges.add(shadow, centre, 0)
    saddle_to_end = edges.add(saddle, end[sink], 0)
    saddle_to_onward = edges.add(saddle, shadow[after[sink]], 1)
    saddle_to_centre = edges.add(saddle, centre[sink], 0)

    # What the next shadow sees of the ring behind it, of the centre and of the vertex between.
    arriving, last_spoke, last_tie = to_onward.copy(), to_centre.copy(), to_end.copy()
    arriving[sink], last_spoke[sink] = saddle_to_onward, saddle_to_centre
    last_tie[sink] = saddle_to_end

    # Along each of these paths, a dart is followed by the next one around their vertex.
    following = np.empty(edges.darts, dtype=np.int64)
    following[: 2 * plane.m] = plane.next
    for path in (
        (to_start, to_end, to_onward, to_centre, arriving[before] ^ 1, to_start),
        (saddle_to_end, saddle_to_onward, saddle_to_centre, to_onward[sink] ^ 1, saddle_to_end),
        (walked[after], to_start[after] ^ 1, last_tie ^ 1),
        (saddle_to_end ^ 1, to_end[sink] ^ 1),
        (to_end ^ 1, walked ^ 1),
        (last_spoke ^ 1, to_centre[after] ^ 1),
        (to_centre[sink] ^ 1, saddle_to_centre ^ 1),
    ):
        for darts, successors in pairwise(path):
            following[darts] = successors

    outer = (plane.face[walked] == plane.outer_face) & (arriving == to_onward)
    n = first_centre + int(is_filled.sum())
    return PlaneDigraph(n, edges.vertex(), following, int(to_onward[outer.argmax()]))


class _Edges:
    """The edges of a graph and those added to it."""

    def __init__(self, plane: PlaneDigraph) -> None:
        """Start with the edges of ``plane``."""
        self._parts = [plane.vertex]
        self.darts = 2 * plane.m

    def add(self, here: IntArray, there: IntArray, incoming: IntArray | int) -> IntArray:
        """Join ``here`` and ``there``, and return the darts at ``here``."""
        darts = 2 * np.arange(len(here)) + incoming
        vertex = np.empty(2 * len(here), dtype=np.int64)
        vertex[darts], vertex[darts ^ 1] = here, there
        self._parts.append(vertex)
        first = self.darts
        self.darts += len(vertex)
        return first + darts

    def vertex(self) -> IntArray:
        """Return the vertex of every dart, old and new."""
        return np.concatenate(self._parts)
