"""Loops, and trees that hang from a graph. They never need a crossing, so they are put in last."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...model.arrays import (
    AFTER,
    BoolArray,
    FloatArray,
    IntArray,
    ints,
    inverse,
    ranks_with_insertions,
    sum_by,
)
from ...model.digraph import Digraph
from .orders import GridOrders, X, Y


@dataclass(frozen=True, eq=False)
class Pendants:
    """A graph split into its core and what hangs from that.

    ``core`` has these ``vertices`` and ``edges`` of ``graph``. It may be a single vertex.
    """

    graph: Digraph
    core: Digraph
    vertices: IntArray
    edges: IntArray
    peeled: IntArray  # the dart of each other vertex towards the core, the outermost first

    @staticmethod
    def of(graph: Digraph, back_edges: BoolArray | None = None) -> Pendants:
        """Peel the trees off, leaf by leaf. Their edges will run on, so back edges stay."""
        darts = np.flatnonzero(np.repeat(graph.tail != graph.head, 2))
        degree = np.bincount(graph.vertex[darts], minlength=graph.n).tolist()
        if back_edges is not None:
            for v in graph.vertex[back_edges.repeat(2)].tolist():
                degree[v] += 1  # so it never becomes a leaf
        dart_sum = sum_by(graph.vertex[darts], darts, graph.n).tolist()  # tells the last dart
        vertex, peeled = graph.vertex.tolist(), []
        leaves = [v for v in range(graph.n) if degree[v] == 1]
        for v in leaves:
            if degree[v] == 1:
                d = dart_sum[v]
                anchor = vertex[d ^ 1]
                peeled.append(d)
                degree[v], degree[anchor] = 0, degree[anchor] - 1
                dart_sum[anchor] -= d ^ 1
                if degree[anchor] == 1:
                    leaves.append(anchor)
        vertices = np.delete(np.arange(graph.n), graph.vertex[ints(peeled)])
        edges = np.setdiff1d(darts[0::2] // 2, ints(peeled) // 2)
        ends = np.searchsorted(vertices, graph.vertex.reshape(-1, 2)[edges].reshape(-1))
        return Pendants(graph, Digraph(len(vertices), ends), vertices, edges, ints(peeled))

    def root_of(self, v: int) -> int:
        """Return the core's number for this vertex, or for the one from which its tree hangs."""
        children, anchors = self.graph.vertex[self.peeled], self.graph.vertex[self.peeled ^ 1]
        for child, anchor in zip(children.tolist(), anchors.tolist(), strict=True):
            v = anchor if v == child else v
        return int(np.searchsorted(self.vertices, v))

    def restored(
        self, core: GridOrders, flow: tuple[bool, bool], weights: FloatArray | None = None
    ) -> GridOrders:
        """Add the pendants to the core's grid, with no new crossing.

        Along the axes with a ``flow``, their edges run on. Each pendant vertex goes right beside
        its anchor, the heaviest nearest. Siblings take the two sides by turns.
        """
        graph = self.graph
        jogs = graph.n + np.arange(len(core.rank) - core.graph.n)
        items, count = np.concatenate((self.vertices, jogs)), graph.n + len(jogs)
        anchor, is_successor = graph.vertex[self.peeled ^ 1], self.peeled % 2
        # An anchor is put in before its children. Their order is that of their numbers.
        turn = np.full(graph.n, -1)
        turn[graph.vertex[self.peeled[::-1]]] = np.arange(len(anchor))
        child = graph.vertex[self.peeled]
        weight = np.zeros(len(child)) if weights is None else weights[self.peeled // 2]
        rank = np.empty((count, 2), dtype=np.int64)
        for axis in (X, Y):
            is_along = is_successor == axis  # the siblings branch off a line along this axis
            forward = np.lexsort((child, is_successor, turn[anchor], anchor))
            by_turns = (inverse(forward) + turn[anchor]) % 2
            follows = flow[axis] or (axis == Y and not flow[X])
            side = is_successor if follows else by_turns
            latest_nearest = np.where(is_along & (side == AFTER), -child, child)
            order = np.lexsort((latest_nearest, weight, anchor, turn[anchor]))
            steps = zip(
                child[order].tolist(), anchor[order].tolist(), side[order].tolist(), strict=True
            )
            rank[:, axis] = ranks_with_insertions(items[inverse(core.rank[:, axis])], steps, count)
        jog_count = np.zeros(graph.m, dtype=np.int64)
        jog_count[self.edges] = core.jog_count
        return GridOrders(graph, jog_count, rank).with_corner_jogs(graph.tail == graph.head)
