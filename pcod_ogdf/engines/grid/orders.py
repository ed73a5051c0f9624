"""A drawing as two orders (an L-drawing, after Angelini et al., arXiv 1509.00684).

The *items* are the vertices, and then the *jogs* of each edge from its tail on. Every item has a
column and a row to itself. A *link* joins two items that follow each other on an edge: it runs
along the first one's column, the trunk, to the second one's row, the bar, and turns once. An edge
with k jogs has 2k + 1 bends. Any two orders are a drawing, as long as each loop has a jog and at
most one of some parallel edges has none.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, group_of, inverse, offsets, ranges
from ...model.digraph import Digraph
from ...model.drawing import Drawing
from ...model.segments import Segments

X, Y = 0, 1


@dataclass(frozen=True, eq=False)
class GridOrders:
    """A grid. ``rank`` holds each item's column and row."""

    graph: Digraph
    jog_count: IntArray
    rank: IntArray

    @staticmethod
    def by_keys(graph: Digraph, jog_count: IntArray, keys: FloatArray | IntArray) -> GridOrders:
        """Order the items by their coordinates; on a tie, by those of the other axis."""
        x, y = keys.T
        rank = np.stack((inverse(np.lexsort((y, x))), inverse(np.lexsort((x, y)))), axis=1)
        return GridOrders(graph, jog_count, rank)

    @staticmethod
    def of_drawing(drawing: Drawing) -> GridOrders:
        """Return a drawing's grid, which has its crossings. The jogs are the independent bends."""
        keys = np.concatenate((drawing.coords, drawing.independent_bends))
        return GridOrders.by_keys(drawing.graph, drawing.edge_bends // 2, keys)

    @cached_property
    def links(self) -> Digraph:
        """The graph of the items. The links of each edge follow each other, from its tail on."""
        graph, start = self.graph, offsets(self.jog_count + 1)
        ends = np.empty((start[-1], 2), dtype=np.int64)
        ends[start[:-1], 0], ends[start[1:] - 1, 1] = graph.tail, graph.head
        into_jog = ranges(start[:-1], self.jog_count)
        ends[into_jog, 1] = ends[into_jog + 1, 0] = graph.n + np.arange(len(into_jog))
        return Digraph(len(self.rank), ends.reshape(-1))

    @cached_property
    def _spans(self) -> tuple[IntArray, IntArray]:
        """Where each item's bar (along X) and its trunk (along Y) begin and end."""
        low, high = self.rank.copy(), self.rank.copy()
        tail, head = self.links.tail, self.links.head
        for axis, owner, other in (X, head, tail), (Y, tail, head):
            np.minimum.at(low[:, axis], owner, self.rank[other, axis])
            np.maximum.at(high[:, axis], owner, self.rank[other, axis])
        return low, high

    @cached_property
    def crossings(self) -> int:
        """The points where a trunk passes through a bar, junctions included."""
        (low, high), item = self._spans, np.arange(len(self.rank))
        bars, trunks = (
            Segments(*(a[high[:, axis] > low[:, axis]] for a in columns))
            for axis in (X, Y)
            for columns in [(self.rank[:, 1 - axis], low[:, axis], high[:, axis], item)]
        )
        at_items = ((low < self.rank) & (self.rank < high)).all(axis=1)
        return int(trunks.crossings(bars).sum() - at_items.sum())

    @cached_property
    def is_junction(self) -> BoolArray:
        """For each edge, whether its one bend lies where its trunk and its bar both go on."""
        (low, high), tail, head = self._spans, self.graph.tail, self.graph.head
        x, y = self.rank[tail, X], self.rank[head, Y]
        inside = (low[head, X] < x) & (x < high[head, X]) & (low[tail, Y] < y) & (y < high[tail, Y])
        return inside & (self.jog_count == 0)

    @property
    def starts_back(self) -> BoolArray:
        """For each edge, whether it leaves its tail towards lower rows."""
        first = self.links.head[offsets(self.jog_count + 1)[:-1]]
        return self.rank[first, Y] < self.rank[self.graph.tail, Y]

    def backward(self, axis: int) -> int:
        """Count the heads that come before their tails."""
        return int((self.rank[self.graph.head, axis] < self.rank[self.graph.tail, axis]).sum())

    def with_corner_jogs(self, edges: BoolArray) -> GridOrders:
        """Give these edges, which have no jog, one just inside their bend. That adds no crossing.

        A loop gets it diagonally beside its vertex. The jogs in one corner are nested.
        """
        if not edges.any():
            return self
        tail, head = self.rank[self.graph.tail[edges]], self.rank[self.graph.head[edges]]
        is_loop = (tail == head).all(axis=1)
        inward = np.where(is_loop[:, None], 1, np.sign(head - tail) * (1, -1))
        depth = np.arange(1, len(tail) + 1)[:, None] / (2 * len(tail) + 2)
        new = np.stack((tail[:, X], head[:, Y]), axis=1) + inward * depth
        count = self.jog_count + edges
        at = self.graph.n + offsets(self.jog_count)[:-1][edges]
        return GridOrders.by_keys(
            self.graph, count, np.insert(self.rank.astype(float), at, new, axis=0)
        )

    def mirrored(self, axis: int) -> GridOrders:
        rank = self.rank.copy()
        rank[:, axis] = len(rank) - 1 - rank[:, axis]
        return replace(self, rank=rank)

    def transposed(self) -> GridOrders:
        """Swap rows and columns. That gives a drawing of the graph with all edges turned round."""
        n, start = self.graph.n, offsets(self.jog_count)
        edge = group_of(start)
        jogs = start[edge] + start[edge + 1] - 1 - np.arange(start[-1])
        rank = np.concatenate((self.rank[:n], self.rank[n + jogs]))[:, ::-1]
        turned = self.graph.with_edges_turned(np.ones(self.graph.m, dtype=bool))
        return GridOrders(turned, self.jog_count, rank)

    def with_jogs_up_to(self, most: IntArray | int) -> GridOrders:
        """Drop the later jogs of the edges that have more. That may add crossings."""
        count = np.minimum(self.jog_count, most)
        kept = self.graph.n + ranges(offsets(self.jog_count)[:-1], count)
        keys = np.concatenate((self.rank[: self.graph.n], self.rank[kept]))
        return GridOrders.by_keys(self.graph, count, keys)

    def of_subgraph(self, graph: Digraph) -> GridOrders:
        """Return the grid of a graph that consists of our first vertices and first edges."""
        count = self.jog_count[: graph.m]
        jogs = self.rank[self.graph.n : self.graph.n + count.sum()]
        return GridOrders.by_keys(graph, count, np.concatenate((self.rank[: graph.n], jogs)))

    def drawing(self, at: FloatArray | IntArray) -> Drawing:
        """Return the drawing in which the items have these coordinates."""
        links, at = self.links, at.astype(np.float64)
        corners = np.stack((at[links.tail, X], at[links.head, Y]), axis=1)
        stops = np.stack((corners, at[links.head]), axis=1).reshape(-1, 2)
        bends = np.delete(stops, 2 * offsets(self.jog_count + 1)[1:] - 1, axis=0)
        return Drawing(self.graph, at[: self.graph.n], bends, offsets(2 * self.jog_count + 1))


def needs_jog(graph: Digraph, jog_count: IntArray) -> BoolArray:
    """Mark the loops, and all parallel edges but the first of those with the fewest jogs."""
    order = np.argsort(jog_count, kind="stable")
    needed = np.ones(graph.m, dtype=bool)
    ends = graph.tail * graph.n + graph.head
    needed[order[np.unique(ends[order], return_index=True)[1]]] = False
    return needed | (graph.tail == graph.head)
