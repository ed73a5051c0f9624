"""Plane digraphs: a rotation system, its faces and an outer face (Section 2 of the paper)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import TypeVar

import numpy as np

from .arrays import (
    BoolArray,
    IntArray,
    close_cycles,
    cycles,
    group_of,
    ints,
    inverse,
    offsets,
    ranges,
    sum_by,
)
from .digraph import Digraph
from .errors import NotModalError

_Plane = TypeVar("_Plane", bound="PlaneDigraph")


@dataclass(frozen=True, eq=False)
class PlaneDigraph(Digraph):
    """A connected digraph with at least one edge, embedded in the plane.

    ``next[d]`` follows dart ``d`` counter-clockwise around its vertex. The corner between the two
    is called corner ``d``; it belongs to the face on the left of ``d``. The outer face is on the
    left of ``outer_dart``. The constructor checks nothing: `Embedding.planes` does.
    """

    next: IntArray
    outer_dart: int

    @staticmethod
    def from_rotation(
        graph: Digraph, rotation: Sequence[Sequence[int]], outer_dart: int
    ) -> PlaneDigraph:
        """Embed a graph by a rotation, which lists each vertex's darts counter-clockwise."""
        order = np.fromiter(chain.from_iterable(rotation), np.int64, 2 * graph.m)
        following = close_cycles(order, offsets([len(darts) for darts in rotation]))
        return PlaneDigraph(graph.n, graph.vertex, following, outer_dart, origin=graph.origin)

    def with_outer_dart(self: _Plane, dart: int) -> _Plane:
        """Return the same rotation system with the face on the left of ``dart`` outside."""
        other = replace(self, outer_dart=int(dart))
        # No cached value depends on the outer face.
        for name, value in vars(self).items():
            vars(other).setdefault(name, value)
        return other

    def with_outer_face(self: _Plane, face: int) -> _Plane:
        """Return the same rotation system with this face outside."""
        return self.with_outer_dart(self.face_darts(face)[0])

    @cached_property
    def prev(self) -> IntArray:
        """Return the dart before each dart around its vertex."""
        return inverse(self.next)

    @cached_property
    def around(self) -> IntArray:
        """Return all darts, by vertex and counter-clockwise."""
        order, start = cycles(self.next)
        by_vertex = np.argsort(self.vertex[order[start[:-1]]])
        return order[ranges(start[by_vertex], np.diff(start)[by_vertex])]

    @cached_property
    def start(self) -> IntArray:
        """Return where the darts of each vertex start in `around`."""
        return offsets(self.degree)

    def rotation(self) -> list[list[int]]:
        """Return the darts of each vertex, counter-clockwise."""
        darts = self.around.tolist()
        return [darts[a:b] for a, b in pairwise(self.start.tolist())]

    @cached_property
    def face_next(self) -> IntArray:
        """Return the dart after each dart on the walk around the face on its left."""
        return self.prev[np.arange(2 * self.m) ^ 1]

    @cached_property
    def face_walks(self) -> tuple[IntArray, IntArray]:
        """Return all darts, by face and in walking order, and where each face starts."""
        return cycles(self.face_next)

    @cached_property
    def face(self) -> IntArray:
        """Return the face on the left of each dart."""
        order, start = self.face_walks
        return group_of(start)[inverse(order)]

    @property
    def face_count(self) -> int:
        """Return the number of faces, the outer one included."""
        return len(self.face_walks[1]) - 1

    @property
    def face_size(self) -> IntArray:
        """Return the number of darts on the walk around each face."""
        return np.diff(self.face_walks[1])

    @property
    def outer_face(self) -> int:
        """Return the number of the outer face."""
        return int(self.face[self.outer_dart])

    def face_darts(self, face: int) -> IntArray:
        """Return the darts that have this face on their left, in walking order."""
        order, start = self.face_walks
        return order[start[face] : start[face + 1]]

    @cached_property
    def is_switch(self) -> BoolArray:
        """Return, for each corner, whether its two edges are both incoming or both outgoing."""
        return (self.next ^ np.arange(2 * self.m)) & 1 == 0

    @cached_property
    def modality(self) -> IntArray:
        """Return, for each vertex, the number of its corners that are not switches."""
        return sum_by(self.vertex, ~self.is_switch, self.n)

    def require_modality(self, most: int) -> None:
        """Raise `NotModalError` unless the embedding is ``most``-modal."""
        v = int(self.modality[: self.n - self.crossings].argmax())
        if self.modality[v] > most:
            raise NotModalError(
                f"the embedding is not {most}-modal: incoming and outgoing edges alternate "
                f"{self.modality[v]} times around vertex {self.origin.name(v)}. Reorder its edges, "
                "or leave the embedding out to have one chosen.",
                vertex=self.origin.vertex(v),
                modality=int(self.modality[v]),
            )

    # Without crossings, each edge is a route of one piece; `Planarization` overrides these.

    @property
    def crossings(self) -> int:
        """Return how many of the vertices, the last ones, stand for crossings."""
        return 0

    @cached_property
    def routes(self) -> tuple[IntArray, IntArray]:
        """Return the pieces of every drawn edge from tail to head, and where each edge starts."""
        return np.arange(self.m), np.arange(self.m + 1)

    @cached_property
    def least_angle(self) -> IntArray:
        """Return each corner's smallest angle; at a real vertex it may grow by half turns."""
        return ints(~self.is_switch)

    @cached_property
    def at_crossing(self) -> BoolArray:
        """Return, for each dart, whether its vertex is a crossing."""
        return self.vertex >= self.n - self.crossings

    @cached_property
    def is_trunk(self) -> BoolArray:
        """Return, for each edge, whether several routes share it, so that it must not bend."""
        return np.bincount(self.routes[0], minlength=self.m) > 1


@dataclass(frozen=True, eq=False)
class Planarization(PlaneDigraph):
    """A plane digraph in which the vertices from ``real_n`` on are crossings.

    Its edges are pieces of the drawn edges and point the same way. Edge ``e`` of the drawn graph is
    made of ``pieces[piece_start[e]:piece_start[e + 1]]``. A crossing has four sides, and routes
    pass straight through it. Usually each side has one dart. Where a bundle crosses as one line,
    its routes share the piece on one side and fan out on the opposite side.
    """

    real_n: int
    pieces: IntArray
    piece_start: IntArray

    @property
    def crossings(self) -> int:
        """Return how many of the vertices, the last ones, stand for crossings."""
        return self.n - self.real_n

    @cached_property
    def routes(self) -> tuple[IntArray, IntArray]:
        """Return the pieces of every drawn edge from tail to head, and where each edge starts."""
        return self.pieces, self.piece_start

    @cached_property
    def passages(self) -> tuple[IntArray, IntArray]:
        """Return the darts by which routes enter a crossing, and those by which they leave it."""
        continues = np.ones(len(self.pieces), dtype=bool)
        continues[self.piece_start[1:] - 1] = False
        at = np.flatnonzero(continues)
        return 2 * self.pieces[at] + 1, 2 * self.pieces[at + 1]

    @cached_property
    def least_angle(self) -> IntArray:
        """Return each corner's smallest angle; at a crossing it is 0 within a side, and else 1."""
        opposite = np.arange(2 * self.m)
        entering, leaving = self.passages
        opposite[entering], opposite[leaving] = leaving, entering
        same_side = opposite == opposite[self.next]
        return ints(np.where(self.at_crossing, ~same_side, ~self.is_switch))


def with_largest_face_outside(plane: _Plane) -> _Plane:
    """Return the same rotation system with the first of its largest faces outside."""
    return plane.with_outer_face(int(plane.face_size.argmax()))
