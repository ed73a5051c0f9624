"""Extends an upward-plane digraph to a plane st-graph, by saturating its faces.

The steps are those of Bertolazzi, Di Battista, Liotta and Mannino (1994).
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from ...model.arrays import IntArray, ints, offsets
from ...model.plane import PlaneDigraph


def saturate(plane: PlaneDigraph, large: IntArray) -> PlaneDigraph:
    """Return a plane st-graph that begins with the vertices and edges of ``plane``.

    ``large`` comes from `large_angles`. Each of these corners gets one new edge, and the new
    vertices are s and t. A plane st-graph is returned as it is.
    """
    if len(large) == 2:
        return plane
    growing = _Growing(plane, large)
    walk = plane.face_walks[0]
    switches = walk[plane.is_switch[walk]]
    count = np.bincount(plane.face[switches], minlength=plane.face_count)
    unsaturated = count > 2
    unsaturated[plane.outer_face] = False
    corners = switches[unsaturated[plane.face[switches]]].tolist()
    for first, end in pairwise(offsets(count[unsaturated]).tolist()):
        growing.cut_off_st_faces(corners[first:end])
    outer = switches[plane.face[switches] == plane.outer_face].tolist()
    return growing.with_s_and_t(growing.cut_off_st_faces(outer))


class _Growing:
    """A rotation system to which edges are added."""

    def __init__(self, plane: PlaneDigraph, large: IntArray) -> None:
        """Copy the rotation, with room for one new edge at each large angle."""
        self.n, self.m = plane.n, plane.m
        room = np.zeros(2 * len(large), dtype=np.int64)
        # Memory views read and write single items faster than arrays do.
        self.vertex = np.concatenate((plane.vertex, room)).data
        self.next = np.concatenate((plane.next, room)).data
        self.is_large = np.bincount(large, minlength=2 * plane.m).data

    def cut_off_st_faces(self, switches: list[int]) -> list[int]:
        """Cut a face wherever a large angle is followed by two small ones.

        Returns the large angles that are left, which only the outer face has.
        """
        is_large = self.is_large
        # Start where the small angles are furthest ahead, so that no such triple wraps around.
        balance = lowest = start = 0
        for i, corner in enumerate(switches, 1):
            balance += 1 if is_large[corner] else -1
            if balance < lowest:
                lowest, start = balance, i
        rest: list[int] = []
        for corner in switches[start:] + switches[:start]:
            is_small = not is_large[corner]
            while is_small and len(rest) > 1 and is_large[rest[-2]] and not is_large[rest[-1]]:
                self._insert(self._new_edge(rest[-2]), corner)
                del rest[-2:]
            rest.append(corner)
        return [corner for corner in rest if is_large[corner]]

    def with_s_and_t(self, large: list[int]) -> PlaneDigraph:
        """Join s and t to the last sources and sinks, which form two runs along the outer face."""
        darts = ints([self._new_edge(corner) for corner in large])
        vertex, following = ints(self.vertex), ints(self.next)
        for end in (0, 1):
            star = darts[darts % 2 == end]
            vertex[star], following[star] = self.n + end, np.roll(star, -1)
        last_at_s = darts[np.argmax(darts % 2 < np.roll(darts, -1) % 2)]
        return PlaneDigraph(self.n + 2, vertex, following, int(last_at_s))

    def _new_edge(self, large: int) -> int:
        """Start an edge into a source or out of a sink, and return its loose end."""
        loose = 2 * self.m + large % 2
        self.m += 1
        self._insert(loose ^ 1, large)
        return loose

    def _insert(self, dart: int, corner: int) -> None:
        """Put a new dart into a corner."""
        self.vertex[dart] = self.vertex[corner]
        self.next[dart] = self.next[corner]
        self.next[corner] = dart
