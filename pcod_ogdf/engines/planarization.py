"""Turns a drawing on the grid into a planarization, for the methods that need one."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..deadline import Deadline
from ..embed.limits import MAX_CROSSINGS, require_crossings, too_many_crossings
from ..model.arrays import (
    IntArray,
    close_cycles,
    group_of,
    interleaved,
    ints,
    inverse,
    offsets,
    ranges,
)
from ..model.digraph import Digraph
from ..model.plane import Planarization, PlaneDigraph
from ..model.representation import EAST, NONE, NORTH, SOUTH, WEST, Representation
from .grid.orders import GridOrders, X, Y
from .grid.search import Aim, Search

_PAIRS_AT_ONCE = 4_000_000  # of links that are tested for a crossing; this bounds the memory
# A small graph gets several runs of the search, which take as long as one for so many edges.
_MOST_RUNS, _EDGES_IN_ALL_RUNS = 8, 600


def planarized(graph: Digraph, style: str, seed: int, deadline: Deadline) -> PlaneDigraph:
    """Return a planarization of a connected graph that has a shape of this style."""
    require_crossings(graph)
    runs = _runs(graph, style, np.random.default_rng(seed), deadline)
    return min(map(plane_of, runs), key=lambda plane: plane.crossings)


def untangled(dag: Digraph, random: np.random.Generator, deadline: Deadline) -> PlaneDigraph | None:
    """Return an upward embedding if annealing happens to remove all crossings, or else None."""
    runs = iter(()) if deadline.expired else _runs(dag, "upward", random, deadline)
    return next((plane_of(orders) for orders in runs if not orders.crossings), None)


def _runs(
    graph: Digraph, style: str, random: np.random.Generator, deadline: Deadline
) -> Iterator[GridOrders]:
    """Yield the results of independent searches for few crossings, at least one."""
    for _ in range(max(1, min(_MOST_RUNS, _EDGES_IN_ALL_RUNS // graph.m))):
        yield Search(graph, Aim(style=style, minds_bends=False), graph.m, random, deadline).orders()
        if deadline.expired:
            return


def plane_of(orders: GridOrders) -> PlaneDigraph:
    """Return the grid's embedding, with the edges of each trunk and bar side by side.

    Raises `TooLargeError` if that has too many crossings.
    """
    plane = _GridSegments(orders).shape(bundled=False).plane
    if plane.crossings:
        return plane
    return PlaneDigraph(plane.n, plane.vertex, plane.next, plane.outer_dart, origin=plane.origin)


def bundled_shape(orders: GridOrders) -> Representation:
    """Return the grid's shape, with one crossing wherever a trunk or a bar is crossed."""
    return _GridSegments(orders).shape(bundled=True)


class _GridSegments:
    """The segments of a grid. Link ``k`` has the vertical ``2k`` and the horizontal ``2k + 1``.

    A segment lies on a ``line``, a column or a row. Its ``slot`` is its place among all segments
    once those of a bundle lie side by side.
    """

    def __init__(self, orders: GridOrders) -> None:
        self.orders = orders = orders.with_corner_jogs(orders.is_junction)
        self.start = 2 * offsets(orders.jog_count + 1)
        self.edge = group_of(self.start)
        tail, head = orders.rank[orders.links.tail], orders.rank[orders.links.head]
        step = head - tail
        headings = np.where(step[:, Y] > 0, NORTH, SOUTH), np.where(step[:, X] > 0, EAST, WEST)
        self.heading = interleaved(*headings)
        self.line = interleaved(tail[:, X], head[:, Y])
        # The first edge to leave a trunk lies outermost, and so does the last to join a bar.
        offset = np.sign(step) * (len(orders.rank) - np.abs(step)[:, ::-1]) * (1, -1)
        self.slot = inverse(np.lexsort((offset.reshape(-1), self.line)))
        vertical, horizontal = _crossing_links(orders, tail, head)
        self.crossed = 2 * vertical, 2 * horizontal + 1

    def shape(self, bundled: bool) -> Representation:
        """Return the shape. If it is ``bundled``, a bundle is crossed once for all its edges."""
        graph = self.orders.graph
        segment, node = self._stops(bundled)
        # A piece runs from one stop of its edge to the next. Bundled edges share the straight ones.
        edge = self.edge[segment]
        first = np.flatnonzero(edge[:-1] == edge[1:])
        piece_start = offsets(np.bincount(edge[first]))
        is_shared = bundled & (segment[first] == segment[first + 1])
        name = np.where(is_shared, node[first] * len(node) + node[first + 1], -1 - first)
        _, sample, pieces = np.unique(name, return_index=True, return_inverse=True)
        stop = (first[np.sort(sample), None] + (0, 1)).reshape(-1)
        pieces = inverse(np.argsort(sample))[pieces]

        # Sort the darts around each vertex by their ports and slots.
        vertex, segment, incoming = node[stop], segment[stop], np.arange(len(stop)) % 2
        heading, slot = self.heading[segment], self.slot[segment]
        port = (heading + 2 * incoming) % 4
        around = np.lexsort((np.where((port == EAST) | (port == SOUTH), slot, -slot), port, vertex))
        start = offsets(np.bincount(vertex))
        following, last = close_cycles(around, start), around[start[1:] - 1]
        angle = port[following] - port
        angle[last] += 4

        # The left turns minus the right turns before each segment.
        turned = np.append(0, np.cumsum((np.diff(self.heading) + 1) % 4 - 1))
        onward = np.sign(segment[np.arange(len(stop)) ^ 1] - segment)
        first_bend = np.where(onward == 0, NONE, turned[segment + onward] - turned[segment])

        outer = self._outer_dart(segment, last)
        plane = Planarization(
            len(last), vertex, following, outer, graph.n, pieces, piece_start, origin=graph.origin
        )
        turning = turned[segment[1::2]] - turned[segment[0::2]]
        return Representation.from_turning(plane, angle, turning, first_bend)

    def _outer_dart(self, segment: IntArray, last: IntArray) -> int:
        """Return a dart of the face below the lowest row.

        ``segment`` has each dart's segment, and ``last`` each vertex's last dart before East.
        """
        lowest = int(self.orders.rank[:, Y].argmin())
        bar = np.flatnonzero(self.orders.links.head == lowest) * 2 + 1
        if len(bar) == 0:
            return int(last[lowest])
        s = bar[self.slot[bar].argmin()]
        piece = np.flatnonzero((segment[0::2] <= s) & (s <= segment[1::2]))[0]
        return int(2 * piece + (self.heading[s] == EAST))

    def _stops(self, bundled: bool) -> tuple[IntArray, IntArray]:
        """Return the segment and the node of each edge's tail, crossings and head, in order."""
        graph, (vertical, horizontal) = self.orders.graph, self.crossed
        crossing = np.arange(len(vertical))
        if bundled:
            point = self.line[vertical] * len(self.orders.rank) + self.line[horizontal]
            crossing = np.unique(point, return_inverse=True)[1]
        far, way = np.full(graph.m, len(self.slot)), np.where(self.heading <= NORTH, 1, -1)
        passed = way[vertical] * self.slot[horizontal], way[horizontal] * self.slot[vertical]
        segment = np.concatenate((self.start[:-1], vertical, horizontal, self.start[1:] - 1))
        node = np.concatenate((graph.tail, np.tile(graph.n + crossing, 2), graph.head))
        order = np.lexsort((np.concatenate((-far, *passed, far)), segment))
        segment, node = segment[order], ints(node[order])
        is_new = np.append(True, (np.diff(segment) != 0) | (np.diff(node) != 0))
        return segment[is_new], node[is_new]


def _crossing_links(
    orders: GridOrders, tail: IntArray, head: IntArray
) -> tuple[IntArray, IntArray]:
    """Return, for each crossing, the link that runs vertically there, and the other one."""
    low, high = np.minimum(tail, head), np.maximum(tail, head)
    by_column = np.argsort(tail[:, X], kind="stable")
    first = np.searchsorted(tail[by_column, X], low[:, X], side="right")
    count = np.searchsorted(tail[by_column, X], high[:, X]) - first
    batch = np.cumsum(count) // _PAIRS_AT_ONCE
    found, total = [], 0
    for some in np.split(np.arange(len(tail)), np.flatnonzero(np.diff(batch)) + 1):
        vertical, horizontal = by_column[ranges(first[some], count[some])], some.repeat(count[some])
        row = head[horizontal, Y]
        crosses = (low[vertical, Y] < row) & (row < high[vertical, Y])
        found.append(np.stack((vertical[crosses], horizontal[crosses])))
        total += found[-1].shape[1]
        if total > MAX_CROSSINGS:
            raise too_many_crossings(orders.graph, total)
    vertical, horizontal = np.concatenate(found, axis=1)
    return vertical, horizontal
