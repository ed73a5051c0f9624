"""A triangulation that grows by new vertices and changes by flips."""

from __future__ import annotations

from random import Random

from ..model.arrays import ints
from ..model.plane import PlaneDigraph


class Mesh:
    """A simple plane graph inside a fixed outer cycle, whose edges and vertices come first.

    Dart ``2e`` of an outer edge has the inside on its left. Directions have no meaning yet.
    """

    def __init__(self, rim: int) -> None:
        """Start as a wheel with ``rim`` outer vertices."""
        self.rim = rim
        self.vertex = [(d + 1) // 2 % rim for d in range(2 * rim)]
        self.next = [(d + 1 if d % 2 else d - 1) % (2 * rim) for d in range(2 * rim)]
        self.prev = self.next.copy()
        self.neighbours = [{(v - 1) % rim, (v + 1) % rim} for v in range(rim)]
        self.insert_vertex(0)

    @property
    def n(self) -> int:
        """Return the number of vertices."""
        return len(self.neighbours)

    def plane(self) -> PlaneDigraph:
        """Return the mesh as a plane digraph, with the rim around its outer face."""
        return PlaneDigraph(self.n, ints(self.vertex), ints(self.next), 1)

    def random_inner_dart(self, random: Random) -> int:
        """Return a random dart of an edge that is not on the rim."""
        return random.randrange(2 * self.rim, len(self.vertex))

    def ahead(self, d: int) -> int:
        """Return the dart after ``d`` around the face on its left."""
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

    def opposite_vertices(self, d: int) -> tuple[int, int]:
        """Return the two vertices that `flip` would join."""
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
        """Put dart ``d`` into this corner."""
        following = self.next[corner]
        self.vertex[d], self.prev[d], self.next[d] = self.vertex[corner], corner, following
        self.next[corner] = self.prev[following] = d

    def _link(self, u: int, v: int) -> None:
        """Record that two vertices are adjacent."""
        self.neighbours[u].add(v)
        self.neighbours[v].add(u)
