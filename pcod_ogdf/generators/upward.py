"""Random upward-plane digraphs, the graphs of Theorem 6."""

from __future__ import annotations

from numbers import Real
from random import Random

import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.arrays import BoolArray, close_cycles, offsets
from ..model.errors import PCODError
from ..model.plane import PlaneDigraph
from .instance import Instance, at_least, instance
from .mesh import Mesh

__all__ = ["st_graph", "upward_graph"]


def st_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """A simple plane st-graph on ``n >= 4`` vertices.

    It is an st-oriented triangulation in which each edge stays with the probability ``density``,
    or if a vertex needs it. By default the seed chooses the density, as it chooses how deeply
    separating triangles nest. The distribution is not uniform.

    >>> graph, embedding = st_graph(20, seed=1, density=1)
    >>> graph.ecount(), graph.indegree().count(0), graph.outdegree().count(0)
    (54, 1, 1)
    """
    plane, keep, random = _triangulation(n, seed, density)
    left = [np.bincount(end, minlength=n).tolist() for end in (plane.tail, plane.head)]
    spare = np.flatnonzero(~keep).tolist()
    random.shuffle(spare)
    for e, u, v in zip(spare, plane.tail[spare].tolist(), plane.head[spare].tolist(), strict=True):
        if left[0][u] == 1 or left[1][v] == 1:
            keep[e] = True
        else:
            left[0][u] -= 1
            left[1][v] -= 1
    return instance(_subgraph(plane, keep))


def upward_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """A simple connected upward-plane digraph on ``n >= 4`` vertices.

    As `st_graph`, but only a random spanning tree is sure to stay. So ``density`` runs from 0, a
    tree, to 1, a triangulation, with inner sources, inner sinks and cut vertices in between.

    >>> upward_graph(20, seed=1, density=0)[0].ecount()
    19
    """
    plane, keep, random = _triangulation(n, seed, density)
    weights = [random.random() for _ in range(plane.m)]
    keep[plane.to_igraph().spanning_tree(weights, return_tree=False)] = True
    return instance(_subgraph(plane, keep))


def _triangulation(
    n: int, seed: int, density: float | None
) -> tuple[PlaneDigraph, BoolArray, Random]:
    """An st-oriented triangulation, and the edges that are drawn to stay."""
    n, random = at_least(4, "n", n), Random(at_least(0, "seed", seed))
    if density is None:
        density = random.choice((0.0, 1.0, *(random.random() for _ in range(4))))
    elif not (isinstance(density, Real) and 0 <= density <= 1):
        raise PCODError(f"density must lie between 0 and 1, not {density!r}")
    mesh = Mesh(3)
    stacking, nesting = random.choice((0.1, 0.5, 1.0)), random.choice((0.0, 0.5, 0.98))
    latest = 2 * mesh.rim
    while mesh.n < n:
        nests = random.random() < nesting
        d = latest + 2 * random.randrange(3) if nests else mesh.random_inner_dart(random)
        latest = mesh.insert_vertex(d) if random.random() < stacking else mesh.split_edge(d)
    plane = mesh.plane()
    plane = plane.with_outer_dart(random.randrange(2 * plane.m))
    keep = np.array([random.random() < density for _ in range(plane.m)])
    return reoriented(plane, orient(plane)), keep, random


def _subgraph(plane: PlaneDigraph, keep: BoolArray) -> PlaneDigraph:
    """A connected spanning subgraph, whose outer face holds the old one."""
    kept = np.repeat(keep, 2)
    number = np.cumsum(kept) - 1
    outer = plane.outer_dart
    while not kept[outer]:
        outer = int(plane.prev[outer])
    vertex, order = plane.vertex[kept], number[plane.around[kept[plane.around]]]
    following = close_cycles(order, offsets(np.bincount(vertex)))
    return PlaneDigraph(plane.n, vertex, following, int(number[outer]))
