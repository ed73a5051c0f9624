"""Random triangulations: the two samplers of the paper's experiment, and Theorem 5's graphs."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from itertools import pairwise
from random import Random

import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.arrays import ints
from ..model.plane import PlaneDigraph
from ..native.algorithms import random_triangulation
from .directions import with_reversals
from .instance import Instance, at_least, instance
from .mesh import Mesh


def uniform_triangulation(n: int, *, seed: int = 0) -> Instance:
    """Return a uniformly random rooted triangulation on ``n >= 3`` vertices, st-oriented.

    The root is the embedding's outer dart. After Poulalhon and Schaeffer, "Optimal Coding and
    Sampling of Triangulations", Algorithmica 46 (2006).

    >>> uniform_triangulation(10, seed=1)[0].ecount()
    24
    """
    random = np.random.default_rng(at_least(0, "seed", seed))
    closure = _Closure(at_least(3, "n", n))
    contour = closure.decode(_tree_code(closure.n - 2, random))
    root_edge = closure.complete(closure.close_stems(contour))
    # Each of the edge's two darts roots the closure of one balanced rooting of the tree.
    return _st_oriented(closure.plane(2 * root_edge + int(random.integers(2))))


def ogdf_triangulation(n: int, *, seed: int = 0) -> Instance:
    """Return OGDF's ``randomPlanarBiconnectedGraph`` with ``3n - 6`` edges, st-oriented."""
    random = np.random.default_rng(at_least(0, "seed", seed))
    plane = random_triangulation(at_least(3, "n", n), int(random.integers(2**31)))
    return _st_oriented(replace(plane, outer_dart=int(random.integers(2 * plane.m))))


def _st_oriented(plane: PlaneDigraph) -> Instance:
    """Return the instance with its edges directed by an st-ordering."""
    return instance(reoriented(plane, orient(plane)))


def _tree_code(nodes: int, random: np.random.Generator) -> list[bool]:
    """Return the contour of a uniform plane tree with two stems on each node, rooted at a stem.

    True steps down to a new node. False passes a stem, or steps up if the node has both of its own.
    """
    word = random.permutation(4 * nodes - 2) < nodes - 1
    # With steps of +3 and -1 the word sums to -2. By the cycle lemma two of its rotations stay
    # above -2 until the end: those that start where the two lowest levels are first reached.
    height = np.cumsum(np.where(word, 3, -1))
    level = height.min() + random.integers(2)
    start = np.flatnonzero(np.append(0, height) == level)[0]
    return list(np.roll(word, -start).tolist())


class _Closure:
    """Closes the stems of a tree into triangles.

    The contour lists the darts of the one open face. A stem is an edge that has no head yet.
    """

    def __init__(self, n: int) -> None:
        self.n = n
        self.vertex: list[int] = []
        self.triangles: list[int] = []

    def decode(self, code: list[bool]) -> list[int]:
        """Build the tree that `_tree_code` describes, and return its contour."""
        contour = []
        path, stems, way_back = [0], [0], []
        for down in code:
            if down:
                contour.append(self._edge(path[-1], len(stems)))
                way_back.append(contour[-1] ^ 1)
                path.append(len(stems))
                stems.append(0)
            elif stems[path[-1]] < 2:
                contour.append(self._edge(path[-1], -1))
                stems[path[-1]] += 1
            else:
                contour.append(way_back.pop())
                path.pop()
        return contour

    def close_stems(self, contour: list[int]) -> list[int]:
        """Close each stem that two sides follow. The rest of the contour begins with a stem."""
        rest: deque[int] = deque()
        for dart in contour:
            self._append(rest, dart)
        while not self._is_stem(rest[0]):
            self._append(rest, rest.popleft())
        return list(rest)

    def complete(self, contour: list[int]) -> int:
        """Join the remaining stems to two new vertices, and return the edge between those."""
        is_stem = list(map(self._is_stem, contour))
        # One side separates two stems, but for two places where they are neighbours.
        a, b = (i for i in range(len(contour)) if is_stem[i - 1] and is_stem[i])
        chains = contour[a:b], contour[b:] + contour[:a]
        root = self._edge(self.n - 1, self.n - 2)
        for i, chain in enumerate(chains):
            for stem in chain[::2]:
                self.vertex[stem ^ 1] = self.n - 2 + i
            for side, (before, after) in zip(chain[1::2], pairwise(chain[::2]), strict=True):
                self.triangles += side, after, before ^ 1
            self.triangles += chain[-1] ^ 1, chains[1 - i][0], root + i
        return root // 2

    def plane(self, outer_dart: int) -> PlaneDigraph:
        """Return the triangulation that the recorded triangles form."""
        triangles = ints(self.triangles).reshape(-1, 3)
        following = np.empty(len(self.vertex), dtype=np.int64)
        following[np.roll(triangles, -1, axis=1)] = triangles ^ 1
        return PlaneDigraph(self.n, ints(self.vertex), following, outer_dart)

    def _edge(self, tail: int, head: int) -> int:
        """Add an edge, and return its dart at the tail. A stem has the head -1."""
        self.vertex += tail, head
        return len(self.vertex) - 2

    def _is_stem(self, dart: int) -> bool:
        """Return whether this dart's edge has no head yet."""
        return self.vertex[dart ^ 1] < 0

    def _append(self, rest: deque[int], dart: int) -> None:
        """Add a dart to the open contour, and close every stem that two sides now follow."""
        rest.append(dart)
        is_stem = self._is_stem
        while len(rest) > 2 and is_stem(rest[-3]) and not (is_stem(rest[-2]) or is_stem(rest[-1])):
            second, first, stem = rest.pop(), rest.pop(), rest[-1]
            self.vertex[stem ^ 1] = self.vertex[second ^ 1]
            self.triangles += first, second, stem ^ 1


def irreducible_triangulation(n: int, *, seed: int = 0) -> Instance:
    """Return a 4-modal irreducible triangulation on ``n >= 5`` vertices; 0 to 3 are outside.

    It grows from a wheel by splitting and flipping edges, so most large ones have no slicing floor
    plan. The seed also decides how strongly a few hubs attract new vertices. The distribution is
    not uniform.

    >>> graph, embedding = irreducible_triangulation(20, seed=1)
    >>> graph.vcount(), graph.ecount()
    (20, 53)
    """
    random = Random(at_least(0, "seed", seed))
    plane = _irreducible_mesh(at_least(5, "n", n), random).plane()
    plane = plane.with_outer_dart(2 * random.randrange(4) + 1)
    edges = [random.randrange(plane.m) for _ in range(2 * plane.m)]
    return instance(with_reversals(reoriented(plane, orient(plane)), edges, 4))


def _irreducible_mesh(n: int, random: Random) -> Mesh:
    """Return a random irreducible triangulation, without directions."""
    mesh = Mesh(4)
    attraction = random.choice((0.0, 0.3, 0.8))
    while mesh.n < n:
        d = mesh.random_inner_dart(random)
        if random.random() < attraction and mesh.ahead(d) >= 2 * mesh.rim:
            d = mesh.ahead(d)  # the edge that faces a vertex drawn by its degree
        mesh.split_edge(d)
        if random.random() >= attraction:
            _flip_if_irreducible(mesh, mesh.random_inner_dart(random))
    return mesh


def _flip_if_irreducible(mesh: Mesh, d: int) -> None:
    """Flip an edge, unless that makes a separating triangle or a chord of the rim."""
    u, v = mesh.opposite_vertices(d)
    if max(u, v) >= mesh.rim and len(mesh.neighbours[u] & mesh.neighbours[v]) == 2:
        mesh.flip(d)
