"""Random 4-modal trees and multigraphs.

They are made for testing, not to be uniform: the seed also picks the kind of graph, from long
paths to hubs, and from simple to dense with loops and parallel edges.
"""

from __future__ import annotations

from random import Random

import igraph

from ..model.arrays import ints
from ..model.embedding import Embedding
from ..model.plane import PlaneDigraph
from .growing import GrowingDigraph
from .instance import Instance, at_least, instance


def random_tree(n: int, *, seed: int = 0) -> Instance:
    """Return a random 4-modal plane tree on ``n`` vertices."""
    return random_multigraph(n, at_least(1, "n", n) - 1, seed=seed)


def random_multigraph(n: int, m: int, *, seed: int = 0) -> Instance:
    """Return a connected 4-modal plane multigraph with ``n`` vertices and ``m >= n - 1`` edges.

    >>> graph, embedding = random_multigraph(5, 20, seed=1)
    >>> graph.vcount(), graph.ecount()
    (5, 20)
    """
    n = at_least(1, "n", n)
    m = at_least(n - 1, "m", m)
    random = Random(at_least(0, "seed", seed))
    if m == 0:
        return igraph.Graph(n=1, directed=True), Embedding([[]], None)
    steps = _RandomSteps(n, m, random)
    graph = steps.graph
    while len(graph.vertex) < 2 * m:
        # Vertices and chords arrive mixed, so that loops and parallel edges get contents.
        if random.randrange(m - len(graph.vertex) // 2) < n - len(graph.modality):
            steps.add_vertex()
        else:
            steps.add_chord()
    return instance(graph.plane(random.randrange(2 * m)))


class _RandomSteps:
    """Random steps, with odds that are drawn first: a seed gives the same kind at every size."""

    def __init__(self, n: int, m: int, random: Random) -> None:
        self.random = random
        self.subdividing = random.choice((0, 0, 0.3, 0.7, 1))
        self.staying = random.choice((0, 0, 0.5, 0.9))
        self.longest = random.choice((2, 4, 8, 16))
        self.shortest = random.choice((0, 0, 1, 2))
        loop = PlaneDigraph(1, ints([0, 0]), ints([1, 0]), 0)
        edge = PlaneDigraph(2, ints([0, 1]), ints([0, 1]), 0)
        self.graph = GrowingDigraph(loop if random.randrange(m) >= n - 1 else edge)

    def add_vertex(self) -> None:
        """Subdivide a random edge, or hang a leaf into a random corner."""
        if self.random.random() < self.subdividing:
            self.graph.subdivide(self._corner() // 2)
        else:
            self.graph.add_edge_either_way(self._corner(), None, self.random)

    def add_chord(self) -> None:
        """Join two corners of a face. Over no edge that is a loop, and over one a parallel edge."""
        graph = self.graph
        first = second = self._corner()
        for _ in range(self.random.randint(self.shortest, self.longest)):
            second = graph.prev[second ^ 1]
        if not graph.add_edge_either_way(first, second, self.random):
            # A copy of an edge always fits.
            graph.add_edge_either_way(first, graph.prev[first ^ 1], self.random)

    def _corner(self) -> int:
        """Return a random corner, which favours high degrees, or a corner of the newest edge."""
        darts = len(self.graph.vertex)
        newest = self.random.random() < self.staying
        return self.random.randrange(darts - 2 if newest else 0, darts)
