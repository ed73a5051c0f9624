"""A planarization whose edges can be taken out, and put back with the fewest crossings."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..model.arrays import cycles, group_of, ints, offsets
from ..model.digraph import darts_of
from ..model.plane import Planarization, PlaneDigraph

_NONE = -1


class Rerouting:
    """A planarization in linked lists. Pieces, darts and corners are those of `Planarization`.

    There are no trunks. A piece keeps its number for as long as it lasts, and no number is used
    twice.
    """

    def __init__(self, plane: PlaneDigraph) -> None:
        """Copy a planarization. Where the two edges of a crossing only touch, they come apart."""
        self._plane, n = plane, plane.n - plane.crossings
        pieces, start = plane.routes
        after, edge = np.full((2, plane.m), _NONE)
        after[pieces[:-1]], edge[pieces] = pieces[1:], group_of(start)
        after[pieces[start[1:] - 1]] = _NONE
        self.crossings = plane.crossings
        self.edge: list[int] = edge.tolist()  # of each piece
        self._after: list[int] = after.tolist()  # each piece's successor in its edge
        self._first: list[int] = pieces[start[:-1]].tolist()  # each edge's piece at its tail
        self._tail: list[int] = plane.tail[pieces[start[:-1]]].tolist()
        self._head: list[int] = plane.head[pieces[start[1:] - 1]].tolist()
        self._vertex: list[int] = np.where(plane.at_crossing, _NONE, plane.vertex).tolist()
        self._next: list[int] = plane.next.tolist()
        self._prev: list[int] = plane.prev.tolist()
        self._any_dart: list[int] = plane.around[plane.start[:n]].tolist()  # of each vertex

        crosses = plane.next[plane.next[1::2]] == 2 * after
        touching = pieces[((after != _NONE) & ~crosses)[pieces]].tolist()
        for p in reversed(touching):  # a piece is joined to its successor before it goes itself
            self._join(p)
        self.crossings -= len(touching) // 2

    def copy(self) -> Rerouting:
        """Return a copy that can be changed by itself."""
        other = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list):
                setattr(other, name, value.copy())
        return other

    def runs(self, v: int) -> list[list[int]]:
        """Return the darts of ``v``, cut wherever incoming and outgoing ones alternate."""
        darts = self._around(v)
        cuts = [i for i, d in enumerate(darts) if (d ^ darts[i - 1]) & 1]
        if not cuts:
            return [darts]
        return [*(darts[a:b] for a, b in pairwise(cuts)), darts[cuts[-1] :] + darts[: cuts[0]]]

    def reroute(self, edges: list[int], most: int) -> None:
        """Take these edges out, and put each back with the fewest crossings.

        No modality grows beyond ``most`` from what it is without these edges.
        """
        for e in edges:
            self._remove(e)
        for e in edges:
            if self._tail[e] == self._head[e]:
                self._insert_loop(e)
            else:
                self._insert(e, most)

    def plane(self) -> PlaneDigraph:
        """Return the present planarization, in which most darts of the outer face stay outside."""
        given, n = self._plane, len(self._any_dart)
        routes = [list(self._route(e)) for e in range(len(self._first))]
        darts = darts_of(ints([p for route in routes for p in route]))
        number = np.full(len(self._next), _NONE)
        number[darts] = np.arange(len(darts))
        following, vertex = number[ints(self._next)[darts]], ints(self._vertex)[darts]
        order, start = cycles(following)
        is_dummy = vertex[order] == _NONE
        vertex[order[is_dummy]] = n + np.unique(group_of(start)[is_dummy], return_inverse=True)[1]

        lengths, (pieces, piece_start) = list(map(len, routes)), given.routes
        origin = replace(
            given.origin,
            vertices=ints([*map(given.origin.vertex, range(n)), *[_NONE] * self.crossings]),
            edges=np.repeat(list(map(given.origin.edge, pieces[piece_start[:-1]])), lengths),
        )
        parts = n + self.crossings, vertex, following, 0  # the outer face is chosen below
        plane = PlaneDigraph(*parts, origin=origin)
        if self.crossings:
            plane = Planarization(*parts, n, np.arange(plane.m), offsets(lengths), origin=origin)
        outer = number[given.face_darts(given.outer_face)]
        votes = np.bincount(plane.face[outer[outer != _NONE]], minlength=plane.face_count)
        return plane.with_outer_face(int(np.lexsort((plane.face_size, votes))[-1]))

    def _route(self, e: int) -> Iterator[int]:
        """Yield the pieces of edge ``e`` from tail to head."""
        p = self._first[e]
        while p != _NONE:
            yield p
            p = self._after[p]

    def _around(self, v: int) -> list[int]:
        """Return the darts of the real vertex ``v``, counter-clockwise."""
        if self._any_dart[v] == _NONE:
            return []
        darts = [self._any_dart[v]]
        while self._next[darts[-1]] != darts[0]:
            darts.append(self._next[darts[-1]])
        return darts

    def _remove(self, e: int) -> None:
        """Take out edge ``e``, and join the pieces of the edges that it has crossed."""
        for p in list(self._route(e)):
            self._detach(2 * p)
            if self._after[p] != _NONE:
                beside = self._next[2 * p + 1], self._prev[2 * p + 1]
                self._join(next(d for d in beside if d & 1) // 2)
                self.crossings -= 1
            self._detach(2 * p + 1)

    def _insert_loop(self, e: int) -> None:
        """Put back a loop around nothing, between an incoming and an outgoing edge if it can be."""
        v = self._tail[e]
        after_incoming = (run[-1] for run in self.runs(v) if run and run[-1] & 1)
        corner = next(after_incoming, self._any_dart[v])
        p = self._first[e] = self._new_piece(e, v, v)
        self._attach(2 * p + 1, corner)
        self._attach(2 * p, 2 * p + 1)

    def _insert(self, e: int, most: int) -> None:
        """Put back an edge along a shortest path in the dual that keeps its ends ``most``-modal."""
        tail, head = self._tail[e], self._head[e]
        starts, goals = self._corners(tail, 0, most), self._corners(head, 1, most)
        start, crossed, goal = self._dual_path(starts, goals)
        corners = []  # at each new crossing, the one where the edge arrives and where it leaves
        for d in crossed:
            q = self._split(d // 2)
            # The corner at the head of the crossed piece now belongs to the new one.
            start, goal = (2 * q + 1 if corner == d | 1 else corner for corner in (start, goal))
            corners += [d, 2 * q] if d & 1 else [2 * q, d + 1]
        corners, ends = [start, *corners, goal], [tail, *[_NONE] * len(crossed), head]
        route = [self._new_piece(e, u, v) for u, v in pairwise(ends)]
        for d, corner in enumerate(corners, 2 * route[0]):
            self._attach(d, corner)
        for p, q in pairwise(route):
            self._after[p] = q
        self._first[e] = route[0]
        self.crossings += len(crossed)

    def _corners(self, v: int, end: int, most: int) -> list[int]:
        """Return the corners of ``v`` that may take a further tail (``end`` 0) or head (1)."""
        has_room = len(self.runs(v)) < most
        return [d for d in self._around(v) if has_room or end in (d & 1, self._next[d] & 1)]

    def _dual_path(self, starts: list[int], goals: list[int]) -> tuple[int, list[int], int]:
        """Return a shortest dual path: a start, the darts crossed from their left, and a goal."""
        entry: dict[int, int] = {}  # for each dart of a face that is reached, the one it came by
        waiting, is_start, is_goal = deque(starts if goals else ()), set(starts), set(goals)
        while waiting:
            d = first = waiting.popleft()
            while d not in entry:
                entry[d] = first
                if d in is_goal:
                    crossed = []
                    while first not in is_start:
                        crossed.append(first ^ 1)
                        first = entry[first ^ 1]
                    return first, crossed[::-1], d
                waiting.append(d ^ 1)
                d = self._prev[d ^ 1]
        # The graph has come apart without this edge, so either part may lie in any face.
        return next(iter(starts), _NONE), [], next(iter(goals), _NONE)

    def _new_piece(self, e: int, tail: int, head: int) -> int:
        """Return the number of a new piece of edge ``e``, which is in no rotation yet."""
        self.edge.append(e)
        self._after.append(_NONE)
        self._vertex += tail, head
        self._next += _NONE, _NONE
        self._prev += _NONE, _NONE
        return len(self.edge) - 1

    def _split(self, p: int) -> int:
        """Cut piece ``p`` in two, and return the new piece, which takes over the head's end."""
        q = self._new_piece(self.edge[p], _NONE, _NONE)
        self._after[p], self._after[q] = q, self._after[p]
        self._replace(2 * p + 1, 2 * q + 1)
        self._vertex[2 * p + 1] = _NONE
        self._attach(2 * p + 1, _NONE)
        self._attach(2 * q, 2 * p + 1)
        return q

    def _join(self, p: int) -> None:
        """Take piece ``p`` out of the crossing at its head, and merge its successor into it."""
        q = self._after[p]
        self._after[p] = self._after[q]
        self._detach(2 * p + 1)
        self._detach(2 * q)
        self._replace(2 * q + 1, 2 * p + 1)

    def _replace(self, old: int, new: int) -> None:
        """Put dart ``new`` in the place of dart ``old``."""
        self._vertex[new] = self._vertex[old]
        self._attach(new, old)
        self._detach(old)

    def _attach(self, d: int, corner: int) -> None:
        """Put dart ``d`` into a corner. Without one, it is the only dart of its vertex."""
        before, after = (d, d) if corner == _NONE else (corner, self._next[corner])
        self._next[before], self._prev[d] = d, before
        self._next[d], self._prev[after] = after, d
        if self._vertex[d] != _NONE:
            self._any_dart[self._vertex[d]] = d

    def _detach(self, d: int) -> None:
        """Take dart ``d`` out of the rotation of its vertex."""
        before, after = self._prev[d], self._next[d]
        self._next[before], self._prev[after] = after, before
        if self._vertex[d] != _NONE:
            self._any_dart[self._vertex[d]] = _NONE if after == d else after
