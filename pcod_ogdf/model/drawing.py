"""A drawing as arrays of points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np
from numpy.typing import ArrayLike

from .arrays import BoolArray, FloatArray, IntArray, offsets, ranges
from .digraph import Digraph


@dataclass(frozen=True, eq=False)
class Drawing:
    """A point for each vertex, and the bends of all edges from tail to head; y grows upward.

    The bends of edge ``e`` are ``bends[bend_start[e]:bend_start[e + 1]]``.
    """

    graph: Digraph
    coords: FloatArray
    bends: FloatArray
    bend_start: IntArray

    @staticmethod
    def from_routes(
        graph: Digraph, coords: ArrayLike, routes: Sequence[Sequence[Sequence[float]]]
    ) -> Drawing:
        """Return the drawing with these points, and a list of bends for each edge."""
        points = np.array(coords, dtype=np.float64).reshape(-1, 2)
        bends = np.array(list(chain.from_iterable(routes)), dtype=np.float64).reshape(-1, 2)
        return Drawing(graph, points, bends, offsets([len(route) for route in routes]))

    def routes(self) -> list[list[list[float]]]:
        """List for each edge its bends, as igraph's ``edge_routing`` has them."""
        bends = self.bends.tolist()
        return [bends[a:b] for a, b in pairwise(self.bend_start.tolist())]

    @property
    def edge_routing(self) -> list[list[list[float]]]:
        """Return the `routes`. By igraph's name, a drawing serves wherever a layout does."""
        return self.routes()

    @property
    def edge_bends(self) -> IntArray:
        """Count each edge's bends."""
        return np.diff(self.bend_start)

    @property
    def points(self) -> FloatArray:
        """Return the points of the vertices, and then those of the bends."""
        return np.concatenate((self.coords, self.bends))

    @property
    def independent_bends(self) -> FloatArray:
        """Return every second bend of each edge."""
        place = np.arange(len(self.bends)) - np.repeat(self.bend_start[:-1], self.edge_bends)
        return self.bends[place % 2 == 1]

    def polylines(self) -> tuple[IntArray, IntArray]:
        """Return all edges from tail to head as indices into `points`, and where each starts."""
        start = offsets(self.edge_bends + 2)
        index = np.empty(start[-1], dtype=np.int64)
        index[start[:-1]], index[start[1:] - 1] = self.graph.tail, self.graph.head
        index[ranges(start[:-1] + 1, self.edge_bends)] = self.graph.n + np.arange(len(self.bends))
        return index, start

    def segment_lengths(self) -> FloatArray:
        """Return the length of every segment of every edge, in an orthogonal drawing."""
        index, start = self.polylines()
        steps = np.abs(np.diff(self.points[index], axis=0)).sum(axis=1)
        return np.delete(steps, start[1:-1] - 1)  # those lead from one edge to the next

    def with_points(self, points: FloatArray) -> Drawing:
        """Return the drawing with all its `points` moved."""
        return Drawing(self.graph, points[: self.graph.n], points[self.graph.n :], self.bend_start)

    def with_edges_turned(self, turn: BoolArray) -> Drawing:
        """Return the same lines, with tail and head swapped on some edges."""
        first, count = self.bend_start[:-1][turn], self.edge_bends[turn]
        order, turned = np.arange(len(self.bends)), ranges(first, count)
        order[turned] = np.repeat(2 * first + count - 1, count) - turned
        graph = self.graph.with_edges_turned(turn)
        return Drawing(graph, self.coords, self.bends[order], self.bend_start)
