"""A grid as a plane digraph with crossings, for the methods that need one."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..embed.limits import MAX_CROSSINGS, require_crossings, too_many_crossings
from ..grid.orders import Orders, X, Y
from ..grid.search import Aim, Search
from ..model.arrays import IntArray, close_cycles, group_of, ints, inverse, offsets, ranges
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.plane import Planarization, PlaneDigraph
from ..model.representation import EAST, NONE, NORTH, SOUTH, WEST, Representation

_PAIRS_AT_ONCE = 4_000_000
_MOST_RUNS, _EDGES_IN_ALL_RUNS = 8, 600


def planarized(graph: Digraph, style: str, seed: int, deadline: Deadline) -> PlaneDigraph:
    """A planarization of a connected graph that has a shape of this style."""
    require_crossings(graph)
    runs = _runs(graph, style, np.random.default_rng(seed), deadline)
    return min(map(plane_of, runs), key=lambda plane: plane.crossings)


def untangled(dag: Digraph, random: np.random.Generator, deadline: Deadline) -> PlaneDigraph | None:
    """An upward embedding, if annealing happens to remove all crossings."""
    runs = iter(()) if deadline.expired else _runs(dag, "upward", random, deadline)
    return next((plane_of(orders) for orders in runs if not orders.crossings), None)


def _runs(
    graph: Digraph, style: str, random: np.random.Generator, deadline: Deadline
) -> Iterator[Orders]:
    for _ in range(max(1, min(_MOST_RUNS, _EDGES_IN_ALL_RUNS // graph.m))):
        yield Search(graph, Aim(style=style, minds_bends=False), graph.m, random, deadline).orders()
        if deadline.expired:
            return


def plane_of(orders: Orders) -> PlaneDigraph:
    """The embedding, with the edges of each trunk and bar side by side.

    Raises `TooLargeError` if that has too many crossings.
    """
    plane = _Segments(orders).shape(bundled=False).plane
    if plane.crossings:
        return plane
    return PlaneDigraph(plane.n, plane.vertex, plane.next, plane.outer_dart, origin=plane.origin)


def bundled_shape(orders: Orders) -> Representation:
    """The grid's own shape. Its plane has one crossing wherever a trunk or a bar is crossed."""
    return _Segments(orders).shape(bundled=True)


class _Segments:
    """Link ``k`` has the vertical segment ``2k`` and the horizontal one ``2k + 1``.

    A segment lies on a ``line``, a column or a row. Its ``lane`` tells it from the others there.
    """

    def __init__(self, orders: Orders) -> None:
        self.orders = orders = orders.with_corner_jogs(orders.is_junction)
        self.start = 2 * offsets(orders.jog_count + 1)
        self.edge = group_of(self.start)
        tail, head = orders.rank[orders.links.tail], orders.rank[orders.links.head]
        step = head - tail
        headings = np.where(step[:, Y] > 0, NORTH, SOUTH), np.where(step[:, X] > 0, EAST, WEST)
        self.heading = np.stack(headings, axis=1).reshape(-1)
        self.line = np.stack((tail[:, X], head[:, Y]), axis=1).reshape(-1)
        # The first edge to leave a trunk lies outermost, and so does the last to join a bar.
        offset = np.sign(step) * (len(orders.rank) - np.abs(step)[:, ::-1]) * (1, -1)
        self.lane = inverse(np.lexsort((offset.reshape(-1), self.line)))
        vertical, horizontal = _crossing_links(orders, tail, head)
        self.crossed = 2 * vertical, 2 * horizontal + 1

    def shape(self, bundled: bool) -> Representation:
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

        vertex, segment, incoming = node[stop], segment[stop], np.arange(len(stop)) % 2
        heading, lane = self.heading[segment], self.lane[segment]
        port = (heading + 2 * incoming) % 4
        around = np.lexsort((np.where((port == EAST) | (port == SOUTH), lane, -lane), port, vertex))
        start = offsets(np.bincount(vertex))
        following, last = close_cycles(around, start), around[start[1:] - 1]
        angle = port[following] - port
        angle[last] += 4
        turned = np.append(
            0, np.cumsum((np.diff(self.heading) + 1) % 4 - 1)
        )  # left, up to a segment
        onward = np.sign(segment[np.arange(len(stop)) ^ 1] - segment)
        first_bend = np.where(onward == 0, NONE, turned[segment + onward] - turned[segment])

        outer = self._outer_dart(segment, last)
        plane = Planarization(
            len(last), vertex, following, outer, graph.n, pieces, piece_start, origin=graph.origin
        )
        turning = turned[segment[1::2]] - turned[segment[0::2]]
        return Representation.from_turning(plane, angle, turning, first_bend)

    def _outer_dart(self, segment: IntArray, last: IntArray) -> int:
        """The face below the lowest row. ``last`` has each vertex's last dart before East."""
        lowest = int(self.orders.rank[:, Y].argmin())
        bar = np.flatnonzero(self.orders.links.head == lowest) * 2 + 1
        if len(bar) == 0:
            return int(last[lowest])
        s = bar[self.lane[bar].argmin()]
        piece = np.flatnonzero((segment[0::2] <= s) & (s <= segment[1::2]))[0]
        return int(2 * piece + (self.heading[s] == EAST))

    def _stops(self, bundled: bool) -> tuple[IntArray, IntArray]:
        """Along each edge its tail, its crossings and its head: their segments and numbers."""
        graph, (vertical, horizontal) = self.orders.graph, self.crossed
        crossing = np.arange(len(vertical))
        if bundled:
            point = self.line[vertical] * len(self.orders.rank) + self.line[horizontal]
            crossing = np.unique(point, return_inverse=True)[1]
        far, way = np.full(graph.m, len(self.lane)), np.where(self.heading <= NORTH, 1, -1)
        passed = way[vertical] * self.lane[horizontal], way[horizontal] * self.lane[vertical]
        segment = np.concatenate((self.start[:-1], vertical, horizontal, self.start[1:] - 1))
        node = np.concatenate((graph.tail, np.tile(graph.n + crossing, 2), graph.head))
        order = np.lexsort((np.concatenate((-far, *passed, far)), segment))
        segment, node = segment[order], ints(node[order])
        is_new = np.append(True, (np.diff(segment) != 0) | (np.diff(node) != 0))
        return segment[is_new], node[is_new]


def _crossing_links(orders: Orders, tail: IntArray, head: IntArray) -> tuple[IntArray, IntArray]:
    """For each crossing of two links, the one that runs vertically there and the other."""
    low, high = np.minimum(tail, head), np.maximum(tail, head)
    by_column = np.argsort(tail[:, X], kind="stable")
    first = np.searchsorted(tail[by_column, X], low[:, X], side="right")
    count = np.searchsorted(tail[by_column, X], high[:, X]) - first
    batch = np.cumsum(count) // _PAIRS_AT_ONCE
    found, total = [], 0
    for some in np.split(np.arange(len(tail)), np.flatnonzero(np.diff(batch)) + 1):
        vertical, horizontal = by_column[ranges(first[some], count[some])], some.repeat(count[some])
        row = head[horizontal, Y]
        found.append(
            np.stack((vertical, horizontal))[
                :, (low[vertical, Y] < row) & (row < high[vertical, Y])
            ]
        )
        total += found[-1].shape[1]
        if total > MAX_CROSSINGS:
            raise too_many_crossings(orders.graph, total)
    vertical, horizontal = np.concatenate(found, axis=1)
    return vertical, horizontal
