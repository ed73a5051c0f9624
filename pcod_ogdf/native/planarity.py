"""OGDF's planarity test, and a count of edges that often saves loading OGDF for it."""

from __future__ import annotations

import heapq

from ..model.arrays import IntArray
from ..model.digraph import Digraph
from .bridge import call
from .loader import is_loaded

_MOST_CONTRACTIONS = 5_000  # they take a few percent of the time in which OGDF loads


def planar_rotation(graph: Digraph) -> IntArray | None:
    """Return the dart after each dart in some planar embedding, or None if there is none.

    Loops, parallel edges and several components are fine.
    """
    if not is_loaded() and has_dense_minor(graph):
        return None
    result = call("ogdf/planarity", "planar_embed", n=graph.n, vertex=graph.vertex)
    return result[0] if result else None


def is_known_to_cross(graph: Digraph) -> bool:
    """Return whether the graph is not planar, as far as that can be told without loading OGDF."""
    return planar_rotation(graph) is None if is_loaded() else has_dense_minor(graph)


def has_dense_minor(graph: Digraph) -> bool:
    """Return whether contractions lead to a minor with more edges than Euler allows, 3n - 6.

    The vertex of least degree joins the neighbour with which it shares the fewest others, since
    that loses the fewest edges. True proves that the graph is not planar; False proves nothing.
    """
    simple = graph.to_igraph(directed=False).simplify()
    around = dict(enumerate(map(set, simple.get_adjlist())))
    waiting, m = sorted((len(others), v) for v, others in around.items()), simple.ecount()
    while len(around) > max(4, graph.n - _MOST_CONTRACTIONS):
        if m > 3 * len(around) - 6:
            return True
        degree, v = heapq.heappop(waiting)
        if v not in around or degree != len(around[v]):
            continue  # another entry has its present degree
        if others := around.pop(v):
            shared, heir = min((len(others & around[u]), u) for u in others)
            m -= 1 + shared
            for u in others - {heir}:
                around[heir].add(u)
                around[u].add(heir)
            for u in others:
                around[u].remove(v)
                heapq.heappush(waiting, (len(around[u]), u))
    return False
