"""Random parts of st-oriented triangulations: the graphs of Theorems 6 and 7."""

from __future__ import annotations

from numbers import Real
from random import Random

import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.arrays import BoolArray, close_cycles, offsets
from ..model.errors import PCODError
from ..model.plane import PlaneDigraph
from .directions import with_reversals
from .instance import Instance, at_least, instance
from .mesh import Mesh

# A seed first draws one of each: how often a new vertex goes into a face, not onto an edge; and how
# often it goes next to the latest one, so that separating triangles nest.
_STACKING, _NESTING = (0.1, 0.5, 1.0), (0.0, 0.5, 0.98)


def st_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """Return a simple plane st-graph on ``n >= 4`` vertices.

    It is an st-oriented triangulation in which each edge stays with the probability ``density``,
    or if a vertex needs it. By default the seed chooses the density, as it chooses how deeply
    separating triangles nest. The distribution is not uniform.

    >>> graph, embedding = st_graph(20, seed=1, density=1)
    >>> graph.ecount(), graph.indegree().count(0), graph.outdegree().count(0)
    (54, 1, 1)
    """
    plane, keep, random = _triangulation(n, seed, density)
    outdegree = np.bincount(plane.tail, minlength=n).tolist()
    indegree = np.bincount(plane.head, minlength=n).tolist()
    spare = np.flatnonzero(~keep).tolist()
    random.shuffle(spare)
    for e, u, v in zip(spare, plane.tail[spare].tolist(), plane.head[spare].tolist(), strict=True):
        if outdegree[u] == 1 or indegree[v] == 1:
            keep[e] = True
        else:
            outdegree[u] -= 1
            indegree[v] -= 1
    return instance(_subgraph(plane, keep))


def upward_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """Return a simple connected upward-plane digraph on ``n >= 4`` vertices.

    As `st_graph`, but only a random spanning tree is sure to stay. So ``density`` runs from 0, a
    tree, to 1, a triangulation, with inner sources, inner sinks and cut vertices in between.

    >>> upward_graph(20, seed=1, density=0)[0].ecount()
    19
    """
    plane, keep, random = _triangulation(n, seed, density)
    keep[_random_spanning_tree(plane, random)] = True
    return instance(_subgraph(plane, keep))


def bimodal_graph(n: int, *, seed: int = 0, density: float | None = None) -> Instance:
    """Return a connected simple 2-modal plane digraph on ``n >= 4`` vertices.

    ``density`` is as in `upward_graph`. Random reversals of an upward orientation bring directed
    cycles, and the outer face is random. The distribution is not uniform.

    >>> graph, embedding = bimodal_graph(20, seed=1, density=1)
    >>> graph.vcount(), graph.ecount()
    (20, 54)
    """
    _require_density(density)
    n, random = at_least(4, "n", n), Random(at_least(0, "seed", seed))
    # It grows as in `_triangulation`, but each released seed depends on the order of these draws.
    mesh, stacking, nesting = Mesh(3), random.choice(_STACKING), random.choice(_NESTING)
    latest = 2 * mesh.rim
    while mesh.n < n:
        d = latest + 2 * random.randrange(3)
        if random.random() >= nesting:
            d = mesh.random_inner_dart(random)
        latest = mesh.insert_vertex(d) if random.random() < stacking else mesh.split_edge(d)
    plane = mesh.plane()
    plane = reoriented(plane, orient(plane))
    if density is None:
        density = random.choice((0.0, 1.0, 1.0, random.random(), random.random()))
    if density < 1:
        tree = _random_spanning_tree(plane, random)
        keep = np.array([random.random() < density for _ in range(plane.m)])
        keep[tree] = True
        plane = _subgraph(plane, keep)
    edges = [random.randrange(plane.m) for _ in range(random.choice((1, 3)) * plane.m)]
    plane = with_reversals(plane, edges, 2)
    return instance(plane.with_outer_dart(random.randrange(2 * plane.m)))


def _require_density(density: float | None) -> None:
    """Raise `PCODError` unless the density is None or a probability."""
    if density is not None and not (isinstance(density, Real) and 0 <= density <= 1):
        raise PCODError(f"density must lie between 0 and 1, not {density!r}")


def _random_spanning_tree(plane: PlaneDigraph, random: Random) -> list[int]:
    """Return the edges of the minimum spanning tree under random weights."""
    weights = [random.random() for _ in range(plane.m)]
    return list(plane.to_igraph().spanning_tree(weights, return_tree=False))


def _triangulation(
    n: int, seed: int, density: float | None
) -> tuple[PlaneDigraph, BoolArray, Random]:
    """Return an st-oriented triangulation, the edges that are drawn to stay, and the generator."""
    n, random = at_least(4, "n", n), Random(at_least(0, "seed", seed))
    _require_density(density)
    if density is None:
        density = random.choice((0.0, 1.0, *(random.random() for _ in range(4))))
    mesh, stacking, nesting = Mesh(3), random.choice(_STACKING), random.choice(_NESTING)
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
    """Return the connected spanning subgraph of these edges. Its outer face holds the old one."""
    kept = np.repeat(keep, 2)
    number = np.cumsum(kept) - 1
    outer = plane.outer_dart
    while not kept[outer]:
        outer = int(plane.prev[outer])
    vertex, order = plane.vertex[kept], number[plane.around[kept[plane.around]]]
    following = close_cycles(order, offsets(np.bincount(vertex)))
    return PlaneDigraph(plane.n, vertex, following, int(number[outer]))
