"""Random 4-modal irreducible triangulations, the graphs of Theorem 5."""

from __future__ import annotations

from random import Random

from ..embed.orientation import orient, reoriented
from .instance import Instance, at_least, instance
from .mesh import Mesh, with_random_reversals

__all__ = ["irreducible_triangulation"]


def irreducible_triangulation(n: int, *, seed: int = 0) -> Instance:
    """A 4-modal irreducible triangulation on ``n >= 5`` vertices; 0 to 3 are the outer ones.

    It grows from a wheel by splitting and flipping edges, so most large ones have no slicing floor
    plan. The seed also decides how strongly a few hubs attract new vertices. The distribution is
    not uniform.

    >>> graph, embedding = irreducible_triangulation(20, seed=1)
    >>> graph.vcount(), graph.ecount()
    (20, 53)
    """
    random = Random(at_least(0, "seed", seed))
    plane = _grow(at_least(5, "n", n), random).plane()
    plane = plane.with_outer_dart(2 * random.randrange(4) + 1)
    plane = with_random_reversals(reoriented(plane, orient(plane)), 4, 2 * plane.m, random)
    return instance(plane)


def _grow(n: int, random: Random) -> Mesh:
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
    u, v = mesh.across(d)
    if max(u, v) >= mesh.rim and len(mesh.neighbours[u] & mesh.neighbours[v]) == 2:
        mesh.flip(d)
