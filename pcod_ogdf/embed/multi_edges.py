"""The graphs that are embedded in place of a digraph: a thinned one, and one with halved vertices.

Loops and parallel edges are taken out, and put back afterwards. Neither decides whether a k-modal
embedding exists: a parallel edge beside its twin adds no alternation, and nested loops add none to
a vertex that has both directions.

If a vertex is split into an in-half and an out-half, every planar embedding is 2-modal there.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.arrays import (
    BoolArray,
    IntArray,
    close_cycles,
    cycles,
    interleaved,
    ints,
    inverse,
    offsets,
)
from ..model.digraph import Digraph, darts_of


@dataclass(frozen=True, eq=False)
class Thinned:
    """A graph and its ``core``: all vertices, no loop, and one edge of each group of parallels."""

    graph: Digraph
    core: Digraph
    kept: IntArray  # for each edge of the core, its number in the graph
    group: IntArray  # for each edge of the graph, its edge of the core; -1 for a loop

    @cached_property
    def simple(self) -> Thinned:
        """Return the core, thinned further to one edge of each 2-cycle."""
        return thinned(self.core, directed=False)

    def restore(self, following: IntArray, rank: IntArray | None = None) -> IntArray:
        """Turn a rotation of the core into one of the graph.

        A group's edges lie side by side: counter-clockwise at the tail of the core's edge, they
        come in the order of ``rank``, or else of their numbers.
        """
        graph = self.graph
        if self.core.m == graph.m:
            return following
        darts = np.flatnonzero(self.group.repeat(2) >= 0)
        group = self.group[darts // 2]
        at_head = graph.vertex[darts] != self.core.tail[group]
        place = darts // 2 if rank is None else rank[darts // 2]
        position = inverse(cycles(following)[0])[2 * group + at_head]
        order = darts[np.lexsort((np.where(at_head, -place, place), position, graph.vertex[darts]))]
        return _with_loops(graph, order)


def thinned(graph: Digraph, *, directed: bool) -> Thinned:
    """Drop loops and parallel edges; unless ``directed``, one edge of each 2-cycle as well."""
    proper = np.flatnonzero(graph.tail != graph.head)
    a, b = graph.tail[proper], graph.head[proper]
    key = a * graph.n + b if directed else np.minimum(a, b) * graph.n + np.maximum(a, b)
    _, first, pair = np.unique(key, return_index=True, return_inverse=True)
    by_number = np.argsort(first)
    kept = proper[first[by_number]]
    group = np.full(graph.m, -1)
    group[proper] = inverse(by_number)[pair]
    return Thinned(graph, edge_subgraph(graph, kept), kept, group)


def edge_subgraph(graph: Digraph, edges: IntArray) -> Digraph:
    """Return the graph with all vertices, and with these edges in this order."""
    return Digraph(graph.n, graph.vertex[darts_of(edges)])


def halved(graph: Digraph, which: BoolArray) -> Digraph:
    """Return the graph with ``which`` vertices split into an out-half and a new in-half.

    The edges that join the halves come last.
    """
    vertices = np.flatnonzero(which)
    in_half = np.arange(graph.n)
    in_half[vertices] = graph.n + np.arange(len(vertices))
    tails = np.concatenate((graph.tail, vertices))
    heads = np.concatenate((in_half[graph.head], in_half[vertices]))
    return Digraph(graph.n + len(vertices), interleaved(tails, heads))


def may_alternate(graph: Digraph) -> BoolArray:
    """Return, for each vertex, whether some rotation makes it more than 2-modal."""
    outgoing = np.bincount(graph.tail, minlength=graph.n)
    return (outgoing > 1) & (graph.degree - outgoing > 1)


def _with_loops(graph: Digraph, order: IntArray) -> IntArray:
    """Return the rotation in which the loops join ``order``: the other darts, vertex by vertex."""
    loops = np.flatnonzero(graph.tail == graph.head)
    if len(loops):
        loops = loops[np.argsort(graph.tail[loops], kind="stable")]
        start = offsets(np.bincount(graph.vertex[order], minlength=graph.n))
        after, first_dart = _loop_corners(order, start, graph.tail[loops])
        # Loops that share a corner are nested: all open before the first one closes.
        depth = np.arange(1, len(loops) + 1)
        inside = np.concatenate((np.zeros_like(order), depth, 2 * len(loops) + 1 - depth))
        position = np.concatenate((2 * np.arange(len(order)), after, after))
        order = np.concatenate((order, 2 * loops + first_dart, 2 * loops + 1 - first_dart))
        order = order[np.lexsort((inside, position, graph.vertex[order]))]
    return close_cycles(order, offsets(graph.degree))


def _loop_corners(order: IntArray, start: IntArray, vertex: IntArray) -> tuple[IntArray, IntArray]:
    """Return each loop's place, in half steps along ``order``, and its end that comes first.

    A vertex deals its loops out to the corners where the direction changes anyway. A source or a
    sink has none, but can afford two loops back to back.
    """
    turn = np.arange(len(vertex)) - np.searchsorted(vertex, vertex)  # among its vertex's loops
    if len(order) == 0:
        return turn % 2, turn % 2
    following = close_cycles(np.arange(len(order)), start)
    changes = np.flatnonzero((order ^ order[following]) & 1)
    first = np.searchsorted(changes, start[vertex])
    count = np.searchsorted(changes, start[vertex + 1]) - first
    mixed = count > 0
    corner = start[vertex]
    corner[mixed] = changes[first[mixed] + turn[mixed] % count[mixed]]
    second = ints(~mixed & (turn % 2 == 1))
    return 2 * corner + second, (order[corner] % 2) ^ second
