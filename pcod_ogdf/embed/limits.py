"""The largest inputs that are drawn. Beyond them comes a refusal, not an exhausted machine."""

from __future__ import annotations

import numpy as np

from ..model.arrays import ints
from ..model.digraph import Digraph, components, with_source
from ..model.errors import TooLargeError
from .multi_edges import thinned

__all__ = ["MAX_CROSSINGS", "MAX_EDGES", "MAX_VERTICES"]

MAX_VERTICES = 1_000_000
MAX_EDGES = 2_000_000  # a drawing takes two to three kilobytes for each
MAX_CROSSINGS = 100_000  # pairs of edges in one component, where crossings become vertices
MAX_TANGLED_VERTICES, MAX_TANGLED_EDGES = 25_000, 125_000  # in a component that is far from planar

_REGIONS = 500  # enough that a dense minor on them has more than MAX_CROSSINGS
_FEW_CYCLES = 10_000  # a graph with fewer is never far from planar


def require_size(graph: Digraph) -> None:
    """Raise `TooLargeError` if the graph has too many vertices or edges."""
    for what, count, limit in ("vertices", graph.n, MAX_VERTICES), ("edges", graph.m, MAX_EDGES):
        if count > limit:
            raise TooLargeError(
                f"the graph has {count:,} {what}, and the limit is {limit:,}. Draw a part of it.",
                **{what: count},
                limit=limit,
            )


def require_room_on_grid(graph: Digraph) -> None:
    """Raise `TooLargeError` if a connected graph is both large and far from planar."""
    if _is_large(graph) and _expected_crossings(graph) > MAX_CROSSINGS:
        raise TooLargeError(
            f"the component of vertex {graph.origin.name(0)} has {graph.n:,} vertices and "
            f"{graph.m:,} edges. It is far from planar, and the limit for that is "
            f"{MAX_TANGLED_VERTICES:,} vertices and {MAX_TANGLED_EDGES:,} edges. "
            "Draw a part of it.",
            vertex=graph.origin.vertex(0),
            vertices=graph.n,
            edges=graph.m,
            limit=MAX_TANGLED_EDGES if graph.m > MAX_TANGLED_EDGES else MAX_TANGLED_VERTICES,
        )


def require_room_for_components(graph: Digraph) -> None:
    """Raise `TooLargeError` if some component is both large and far from planar."""
    if _is_large(graph):
        for part in components(graph):
            require_room_on_grid(part)


def require_crossings(graph: Digraph) -> None:
    """Raise `TooLargeError` if a connected graph is expected to have too large a planarization."""
    expected = _expected_crossings(graph)
    if expected > MAX_CROSSINGS:
        raise too_many_crossings(graph, expected)


def too_many_crossings(graph: Digraph, expected: int) -> TooLargeError:
    """Return the error for a connected graph that would need this many crossings."""
    return TooLargeError(
        f"the component of vertex {graph.origin.name(0)} is too far from planar for this method: "
        f"its {graph.n:,} vertices and {graph.m:,} edges are expected to need {expected:,} "
        f'crossings or more, and the limit is {MAX_CROSSINGS:,}. Use method="auto", or draw a part '
        "of it.",
        vertex=graph.origin.vertex(0),
        crossings=expected,
        limit=MAX_CROSSINGS,
    )


def _is_large(graph: Digraph) -> bool:
    """Return whether the graph is too large to be drawn if it is far from planar."""
    return graph.n > MAX_TANGLED_VERTICES or graph.m > MAX_TANGLED_EDGES


def _expected_crossings(graph: Digraph) -> int:
    """Estimate the number of crossings in linear time; zero for a planar or a small graph."""
    if graph.m**2 // 2 <= MAX_CROSSINGS:
        return 0
    simple = thinned(graph, directed=False).core
    expected = _forced_crossings(simple)
    if expected <= MAX_CROSSINGS and simple.m - simple.n > _FEW_CYCLES:
        return _forced_crossings(_regions(simple))
    return expected


def _forced_crossings(simple: Digraph) -> int:
    """Return a lower bound on a simple graph's crossings: Euler's formula or the crossing lemma."""
    n, m = simple.n, simple.m
    by_euler = max(m - 3 * n, 0)
    if m < 4 * n:
        return by_euler
    divisor = 29 if m >= 7 * n else 64  # Ackerman's constant, or the classical one
    return max(by_euler, m**3 // (divisor * n * n))


def _regions(simple: Digraph) -> Digraph:
    """Return the simple minor in which each vertex joins the nearest of a few random centres.

    That of an expander is dense, however sparse the graph itself is.
    """
    centres = np.random.default_rng(0).permutation(simple.n)[:_REGIONS]
    parent = ints(with_source(simple, centres).to_igraph().bfs(simple.n, mode="all")[2][:-1])
    parent = np.where((parent < 0) | (parent == simple.n), np.arange(simple.n), parent)
    while not np.array_equal(parent[parent], parent):  # up to the centres, by pointer doubling
        parent = parent[parent]
    regions, region = np.unique(parent, return_inverse=True)
    return thinned(Digraph(len(regions), region[simple.vertex]), directed=False).core
