"""The transitive reduction, of graphs with cycles too."""

from __future__ import annotations

from typing import Any

import igraph
import numpy as np

from ..attributes import BACK
from ..engines.feedback import lightest_back_edges
from ..model.arrays import BoolArray, FloatArray, interleaved, ints, inverse
from ..model.digraph import Digraph, has_directions
from ..model.errors import PCODError, TooLargeError
from ..weights import steering_weights
from . import graphs
from .comparison import ADDED, REMOVED, changes_of

MAX_VERTICES = 20_000  # each has a bit for every other one, which takes up to 25 MB


def transitive_reduction(graph: Any) -> igraph.Graph:
    """Drop the edges that longer ways imply. Who reaches whom stays the same.

    If there are cycles, a set of edges that breaks them all is kept, and the rest is reduced. By
    the attribute ``weight`` it is light, and the lightest if it has up to about 25 edges. In the
    picture, just those edges run against the flow, and a note counts the dropped ones. Of parallel
    edges that run forward, the heaviest stays. The edges that a `diff` has marked as added or
    removed all stay.

    Args:
        graph: whatever `draw` takes, if it is directed. It is not modified.

    Raises:
        TooLargeError: beyond 20,000 vertices.

    >>> transitive_reduction([("a", "b"), ("b", "c"), ("a", "c")]).get_edgelist()
    [(0, 1), (1, 2)]
    """
    return reduced_by(graph, True)


def reduced_by(graph: Any, weighed_by: str | bool) -> igraph.Graph:
    """Do `transitive_reduction` by an attribute. True stands for ``weight``, and False for none."""
    result = graphs.copy_of(graph)
    if not has_directions(result):
        raise PCODError("the transitive reduction needs a directed graph")
    if result.vcount() > MAX_VERTICES:
        raise TooLargeError(
            f"the graph has {result.vcount():,} vertices, and the limit of the transitive "
            f"reduction is {MAX_VERTICES:,}; fold it or focus it first",
            limit=MAX_VERTICES,
        )
    whole, given = Digraph.from_igraph(result), steering_weights(result, weighed_by)
    changes = changes_of(result, result.es)
    exists = graphs.is_visible(result.es) & (changes != REMOVED)
    weights = np.where(exists, 1.0 if given is None else given, 0)

    is_back = lightest_back_edges(whole, weights)
    forward = np.flatnonzero(exists & ~is_back & (whole.tail != whole.head))
    dag = Digraph(whole.n, interleaved(whole.tail[forward], whole.head[forward]))
    implied = forward[_is_implied(dag, weights[forward]) & (changes[forward] != ADDED)]

    result.es[BACK] = is_back.tolist()
    result.delete_edges(implied.tolist())
    graphs.remember_names(result, ())
    graphs.add_note(result, (len(implied), "implied edge", "implied edges"))
    return result


def _is_implied(dag: Digraph, weights: FloatArray) -> BoolArray:
    """Mark the edges that have another way from their tail to their head, or a heavier twin."""
    height = inverse(ints(dag.to_igraph().topological_sorting(mode="in")))
    tail, head = height[dag.tail], height[dag.head]
    # Lower tails come first, and a tail's highest head first: only a higher one can reach it.
    order = np.lexsort((-weights, -head, tail))
    below = [0] * dag.n  # for each height, a bit for each that it reaches
    implied = []
    for e, u, v in zip(order.tolist(), tail[order].tolist(), head[order].tolist(), strict=True):
        if below[u] >> v & 1:
            implied.append(e)
        else:
            below[u] |= below[v] | 1 << v
    return np.isin(np.arange(dag.m), implied)
