"""A triangulation that grows at random, for `irreducible_triangulation` and `bimodal_graph`."""

from __future__ import annotations

from random import Random

from ..embed.orientation import reoriented
from ..model.arrays import ints
from ..model.plane import PlaneDigraph


class Mesh:
    """A simple plane graph inside a fixed outer cycle, whose edges and vertices come first.

    Dart ``2e`` of an outer edge has the inside on its left. Directions have no meaning yet.
    """

    def __init__(self, rim: int) -> None:
        """A wheel with ``rim`` outer vertices."""
        self.rim = rim
        self.vertex = [(d + 1) // 2 % rim for d in range(2 * rim)]
        self.next = [(d + 1 if d % 2 else d - 1) % (2 * rim) for d in range(2 * rim)]
        self.prev = self.next.copy()
        self.neighbours = [{(v - 1) % rim, (v + 1) % rim} for v in range(rim)]
        self.insert_vertex(0)

    @property
    def n(self) -> int:
        return len(self.neighbours)

    def plane(self) -> PlaneDigraph:
        return PlaneDigraph(self.n, ints(self.vertex), ints(self.next), 1)

    def random_inner_dart(self, random: Random) -> int:
        return random.randrange(2 * self.rim, len(self.vertex))

    def ahead(self, d: int) -> int:
        """The dart after ``d`` around the face on its left."""
        return self.prev[d ^ 1]

    def insert_vertex(self, d: int) -> int:
        """Join a new vertex to all corners of the face left of ``d``; return a dart of it."""
        corners = [d]
        while self.ahead(corners[-1]) != d:
            corners.append(self.ahead(corners[-1]))
        centre, first = self.n, len(self.vertex)
        self.neighbours.append(set())
        for i, corner in enumerate(corners):
            self.vertex += centre, -1
            self.next += first + 2 * ((i + 1) % len(corners)), -1
            self.prev += first + 2 * ((i - 1) % len(corners)), -1
            self._attach(first + 2 * i + 1, corner)
            self._link(centre, self.vertex[corner])
        return first

    def split_edge(self, d: int) -> int:
        """Put a vertex of degree four on an inner edge; return a dart of it."""
        new = self.insert_vertex(d)
        self.flip(d)
        return new

    def across(self, d: int) -> tuple[int, int]:
        """The two vertices that `flip` would join."""
        return self.vertex[self.next[d] ^ 1], self.vertex[self.next[d ^ 1] ^ 1]

    def flip(self, d: int) -> None:
        """Replace an inner edge by the other diagonal of its two triangles."""
        corners = self.next[d] ^ 1, self.next[d ^ 1] ^ 1
        for dart in d, d ^ 1:
            self.neighbours[self.vertex[dart]].remove(self.vertex[dart ^ 1])
            self.next[self.prev[dart]] = self.next[dart]
            self.prev[self.next[dart]] = self.prev[dart]
        self._attach(d, corners[0])
        self._attach(d ^ 1, corners[1])
        self._link(self.vertex[d], self.vertex[d ^ 1])

    def _attach(self, d: int, corner: int) -> None:
        following = self.next[corner]
        self.vertex[d], self.prev[d], self.next[d] = self.vertex[corner], corner, following
        self.next[corner] = self.prev[following] = d

    def _link(self, u: int, v: int) -> None:
        self.neighbours[u].add(v)
        self.neighbours[v].add(u)


def with_random_reversals(
    plane: PlaneDigraph, most: int, tries: int, random: Random
) -> PlaneDigraph:
    """Turn random edges round where both ends stay ``most``-modal. There must be no loop."""
    vertex, following, previous = plane.vertex.data, plane.next.data, plane.prev.data
    modality = plane.modality.tolist()
    incoming = bytearray([0, 1] * plane.m)

    def gain(d: int) -> int:
        if following[d] == d:
            return 0
        return 2 - 2 * (
            (incoming[d] ^ incoming[following[d]]) + (incoming[d] ^ incoming[previous[d]])
        )

    for _ in range(tries):
        d = 2 * random.randrange(plane.m)
        u, v = vertex[d], vertex[d + 1]
        at_u, at_v = modality[u] + gain(d), modality[v] + gain(d + 1)
        if at_u <= most and at_v <= most:
            modality[u], modality[v] = at_u, at_v
            incoming[d], incoming[d + 1] = incoming[d + 1], incoming[d]
    return reoriented(plane, ints(incoming[0::2]) == 1)
