"""Random simple 2-modal plane digraphs, the graphs that have an L-drawing by construction."""

from __future__ import annotations

from numbers import Real
from random import Random

import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.arrays import close_cycles, offsets
from ..model.errors import PCODError
from ..model.plane import PlaneDigraph
from .instance import Instance, at_least, instance
from .mesh import Mesh, with_random_reversals

__all__ = ["bimodal_graph"]


def bimodal_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """A connected simple 2-modal plane digraph on ``n >= 4`` vertices, with a random outer face.

    ``density`` runs from 0, a tree, to 1, a triangulation. By default the seed chooses it, as it
    chooses how deeply separating triangles nest. Random reversals of an upward orientation bring
    inner sources and sinks, and directed cycles. The distribution is not uniform.

    >>> graph, embedding = bimodal_graph(20, seed=1, density=1)
    >>> graph.vcount(), graph.ecount()
    (20, 54)
    """
    if density is not None and not (isinstance(density, Real) and 0 <= density <= 1):
        raise PCODError(f"density must lie between 0 and 1, not {density!r}")
    random = Random(at_least(0, "seed", seed))
    plane = _grow(at_least(4, "n", n), random).plane()
    plane = reoriented(plane, orient(plane))
    if density is None:
        density = random.choice((0.0, 1.0, 1.0, random.random(), random.random()))
    if density < 1:
        plane = _thinned(plane, density, random)
    plane = with_random_reversals(plane, 2, random.choice((1, 3)) * plane.m, random)
    plane = plane.with_outer_dart(random.randrange(2 * plane.m))
    return instance(plane)


def _grow(n: int, random: Random) -> Mesh:
    mesh = Mesh(3)
    stacking, nesting = random.choice((0.1, 0.5, 1.0)), random.choice((0.0, 0.5, 0.98))
    latest = 2 * mesh.rim
    while mesh.n < n:
        d = latest + 2 * random.randrange(3)
        if random.random() >= nesting:
            d = mesh.random_inner_dart(random)
        latest = mesh.insert_vertex(d) if random.random() < stacking else mesh.split_edge(d)
    return mesh


def _thinned(plane: PlaneDigraph, density: float, random: Random) -> PlaneDigraph:
    """A random spanning tree, and each other edge with this probability."""
    weights = [random.random() for _ in range(plane.m)]
    keep = np.array([random.random() < density for _ in range(plane.m)])
    keep[plane.to_igraph().spanning_tree(weights, return_tree=False)] = True
    kept = np.repeat(keep, 2)
    renumbered = np.cumsum(kept) - 1
    vertex = plane.vertex[kept]
    order = renumbered[plane.around[kept[plane.around]]]
    return PlaneDigraph(plane.n, vertex, close_cycles(order, offsets(np.bincount(vertex))), 0)
