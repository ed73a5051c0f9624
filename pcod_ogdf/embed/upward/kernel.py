"""What is left of a DAG without the parts that never decide whether it is upward-planar.

A leaf can be drawn as small as need be, a vertex with one edge in and one out lies on an edge, and
a parallel edge runs beside its twin. Vertex ``v`` is called item ``v``, and edge ``e`` item
``n + e``.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...model.arrays import (
    AFTER,
    BEFORE,
    IntArray,
    close_cycles,
    interleaved,
    ints,
    inverse,
    offsets,
    ranks_with_insertions,
)
from ...model.digraph import Digraph, darts_of
from ...model.plane import PlaneDigraph
from ...model.representation import port_walk
from .angles import large_angles


@dataclass(frozen=True, eq=False)
class Kernel:
    """A ``graph``, the ``core`` that is left of it, which may be one vertex, and what is gone."""

    graph: Digraph
    core: Digraph
    items: IntArray  # for each item of the core, its item in the graph
    removed: list[tuple[int, int, int]]  # an item, the item that it lay next to, and on which side

    def restore_ranks(self, rank: IntArray) -> IntArray:
        """Extend an order of the core's items, from bottom to top or from left to right."""
        order = self.items[np.argsort(rank, kind="stable")]
        return ranks_with_insertions(order, reversed(self.removed), self.graph.n + self.graph.m)

    def restore_rotation(self, upward: PlaneDigraph | None) -> IntArray:
        """Extend an upward embedding of the core to a rotation of the graph.

        ``upward`` is None if the core has no edge.
        """
        graph, n = self.graph, self.core.n
        from_left = np.zeros((2, len(self.items)), dtype=np.int64)
        if upward is not None:
            # The fans of outgoing and of incoming edges are the ports of a shape with these angles.
            ends_fan = ints(~upward.is_switch)
            ends_fan[large_angles(upward)] = 1
            position = inverse(port_walk(upward, ends_fan)[0])
            from_left[:, n:] = -position[0::2], position[1::2]
        at_tail, at_head = (self.restore_ranks(rank)[graph.n :] for rank in from_left)
        counter_clockwise = interleaved(-1 - at_tail, at_head)
        return close_cycles(np.lexsort((counter_clockwise, graph.vertex)), offsets(graph.degree))


def kernel_of(graph: Digraph) -> Kernel:
    """Shrink a connected DAG as far as possible. The core is simple."""
    n = graph.n
    tail, head = graph.tail.tolist(), graph.head.tolist()
    alive = [True] * (n + graph.m)
    degree, edge_sum = graph.degree.tolist(), [0] * n
    outgoing, out_sum = np.bincount(graph.tail, minlength=n).tolist(), [0] * n
    between: dict[int, int] = {}  # the first edge with each pair of ends
    removed: list[tuple[int, int, int]] = []
    waiting = list(range(n))

    def remove(item: int, anchor: int, side: int = AFTER) -> None:
        """Record that an item is gone, and on which side of which other it belongs."""
        alive[item] = False
        removed.append((item, anchor, side))

    def detach(e: int) -> None:
        """Take edge ``e`` from both its ends, which may then be removable."""
        out_sum[tail[e]] -= e
        outgoing[tail[e]] -= 1
        for v in tail[e], head[e]:
            edge_sum[v] -= e
            degree[v] -= 1
            waiting.append(v)

    def remove_if_parallel(e: int) -> None:
        """Remove edge ``e`` if an earlier one has the same ends."""
        twin = between.setdefault(tail[e] * n + head[e], e)
        if twin != e:
            detach(e)
            remove(n + e, n + twin)

    # The sums of the edge numbers tell the last one or two edges of a vertex.
    for e in range(graph.m):
        out_sum[tail[e]] += e
        edge_sum[tail[e]] += e
        edge_sum[head[e]] += e
        remove_if_parallel(e)
    while waiting:
        v = waiting.pop()
        if alive[v] and degree[v] == 1:
            e, side = edge_sum[v], BEFORE if outgoing[v] else AFTER
            detach(e)
            remove(v, n + e, side)
            remove(n + e, tail[e] + head[e] - v, side)
        elif alive[v] and degree[v] == 2 and outgoing[v] == 1:
            lower, upper = edge_sum[v] - out_sum[v], out_sum[v]
            head[lower] = head[upper]
            edge_sum[head[upper]] += lower - upper
            remove(n + upper, v)
            remove(v, n + lower)
            remove_if_parallel(lower)

    items = np.flatnonzero(alive)
    ends = interleaved(tail, head)[darts_of(items[items >= n] - n)]
    core = Digraph(sum(alive[:n]), np.searchsorted(items, ends))
    return Kernel(graph, core, items, removed)
