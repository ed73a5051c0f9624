"""An upward drawing with crossings, as two permutations.

Vertex ``v`` is item ``v`` and edge ``e`` item ``n + e``, and each item has a row and a column. An
edge rises along its tail's column (the *trunk*) to its own row, *jogs* to its own column, rises to
its head's row and follows that (the *bar*) to the head. Any columns, and any rows in topological
order, make an upward PCOD with three bends on each edge.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import IntArray, close_cycles, ints, inverse, offsets
from ..model.digraph import Digraph
from ..model.plane import Planarization, PlaneDigraph
from ..native.upward import segment_crossings
from .limits import MAX_CROSSINGS, require_crossings


@dataclass(frozen=True, eq=False)
class Grid:
    graph: Digraph
    row: IntArray
    column: IntArray

    def plane(self) -> PlaneDigraph:
        """The embedding, with the edges of each trunk and bar side by side.

        Raises `TooLargeError` if that has too many crossings.
        """
        graph, n = self.graph, self.graph.n
        # Segment 2e of each kind is the first one of edge e, and 2e + 1 the second.
        x = np.stack((self.column[graph.tail], self.column[n:], self.column[graph.head]), axis=1)
        y = np.stack((self.row[graph.tail], self.row[n:], self.row[graph.head]), axis=1)
        eastward = np.sign(np.diff(x)).reshape(-1)
        left, right = np.minimum(x[:, :2], x[:, 1:]), np.maximum(x[:, :2], x[:, 1:])
        horizontal, vertical = segment_crossings(
            np.stack((y[:, 1:], left, right), axis=2),
            np.stack((x[:, :2], y[:, :2], y[:, 1:]), axis=2),
            MAX_CROSSINGS,
        )
        count = len(vertical)
        if count > MAX_CROSSINGS:
            require_crossings(graph, count)

        # The first to leave a trunk lies outermost, and the first to join a bar on top.
        trunk_lane = eastward[0::2] * (len(self.row) - y[:, 1])
        bar_lane = np.abs(x[:, 2] - x[:, 1])
        from_left = _rank(trunk_lane.repeat(2), x[:, :2].reshape(-1))
        from_below = _rank(bar_lane.repeat(2), y[:, 1:].reshape(-1))

        # Each crossing is passed twice. A passage ends one piece and starts the next.
        segment = np.concatenate((2 * vertical, 2 * horizontal + 1))
        along = np.concatenate((from_below[horizontal], eastward[horizontal] * from_left[vertical]))
        entering = 2 * (_rank(along, segment) + segment // 4) + 1
        piece_start = offsets(np.bincount(segment // 4, minlength=graph.m) + 1)
        ends = np.stack((2 * piece_start[:-1], 2 * piece_start[1:] - 1), axis=1).reshape(-1)
        vertex = np.empty(2 * piece_start[-1], dtype=np.int64)
        vertex[ends] = graph.vertex
        vertex[entering] = vertex[entering + 1] = n + np.tile(np.arange(count), 2)

        counter_clockwise = np.stack((-1 - from_left[0::2], x[:, 1]), axis=1).reshape(-1)
        at_vertices = ends[np.lexsort((counter_clockwise, graph.vertex))]
        south, sideways, goes_east = entering[:count], entering[count:], eastward[horizontal] > 0
        at_crossings = np.stack((sideways + goes_east, south + 1, sideways + ~goes_east, south), 1)
        start = offsets(np.append(graph.degree, np.full(count, 4)))
        following = close_cycles(np.append(at_vertices, at_crossings), start)
        outer = int(at_vertices[start[self.row[:n].argmin() + 1] - 1])
        if count == 0:
            return PlaneDigraph(n, vertex, following, outer, origin=graph.origin)
        pieces = np.arange(piece_start[-1])
        return Planarization(
            n + count, vertex, following, outer, n, pieces, piece_start, origin=graph.origin
        )


def _rank(*keys: IntArray) -> IntArray:
    """Each item's place when they are sorted by the last key first."""
    return inverse(ints(np.lexsort(keys)))
