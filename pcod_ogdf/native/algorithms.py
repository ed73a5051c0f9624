"""Graph algorithms in C++, nearly all of them OGDF's.

Each docstring states the preconditions, since OGDF crashes rather than complains.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import BoolArray, IntArray, offsets
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from .bridge import call

_P_NODE = 0  # among the kinds of OGDF's triconnected components


# Connectivity and planarity


class Skeletons(NamedTuple):
    """The nodes of an SPQR-tree. Each virtual edge lies in two of them, each real edge in one."""

    graph: Digraph  # the real edges, then the virtual ones; some numbers are unused
    edges: IntArray  # node by node
    start: IntArray
    is_p_node: BoolArray


def block_of(graph: Digraph) -> IntArray:
    """Return the number of each edge's biconnected component, in a graph without loops."""
    return call("ogdf/decomposition", "blocks", n=graph.n, vertex=graph.vertex)[0]


def skeletons(block: Digraph) -> Skeletons:
    """Return the triconnected components of a biconnected loopless graph of three edges or more."""
    kind, size, edges, vertex = call(
        "ogdf/decomposition", "triconnected_components", n=block.n, vertex=block.vertex
    )
    return Skeletons(Digraph(block.n, vertex), edges, offsets(size), kind == _P_NODE)


def is_triconnected(graph: Digraph) -> bool:
    """Return whether a simple graph is triconnected."""
    return bool(call("ogdf/upward_tests", "is_triconnected", n=graph.n, vertex=graph.vertex)[0][0])


def st_ordering(graph: Digraph, dart: int) -> IntArray:
    """Return each vertex's place in an st-ordering from ``dart``'s vertex to its other end.

    The graph must be biconnected and have no loop. Directions and parallel edges are ignored.
    """
    # OGDF asks for a simple graph. On one that isn't biconnected it numbers wrongly without an
    # error, so the binding checks the result. Its search does not recurse: depth is no concern.
    ends = np.sort(graph.vertex.reshape(-1, 2), axis=1)
    _, first = np.unique(ends[:, 0] * graph.n + ends[:, 1], return_index=True)
    s, t = graph.vertex[[dart, dart ^ 1]]
    return call(
        "ogdf/st_ordering", "st_ordering", n=graph.n, vertex=ends[np.sort(first)], s=s, t=t
    )[0]


def kuratowski_edges(graph: Digraph) -> IntArray:
    """Return the edges of a subdivided K5 or K3,3 in a simple graph; none if it is planar."""
    if not graph.is_simple:
        raise ValueError("OGDF's extraction hangs on parallel edges: simplify the graph first")
    return call("ogdf/kuratowski", "kuratowski_edges", n=graph.n, vertex=graph.vertex)[0]


def single_source_rotation(graph: Digraph) -> IntArray | None:
    """Return the dart after each dart in an upward embedding, or None if there is none.

    The graph is simple and acyclic, and has one source.
    """
    result = call("ogdf/upward_tests", "embed_single_source", n=graph.n, vertex=graph.vertex)
    return result[0] if result else None


def sat_rotation(graph: Digraph) -> IntArray | None:
    """Return the dart after each dart in an upward embedding, or None if there is none.

    The graph is simple and acyclic, with any number of sources. The SAT solver gets O(m^3) clauses,
    and can't be interrupted.
    """
    result = call("ogdf/upward_tests", "embed_by_sat", n=graph.n, vertex=graph.vertex)
    return result[0] if result else None


def random_triangulation(n: int, seed: int) -> PlaneDigraph:
    """Return OGDF's ``randomPlanarBiconnectedGraph`` with ``3n - 6`` edges.

    It needs ``n >= 3`` and ``seed < 2**31``.
    """
    vertex, following = call("ogdf/random_graphs", "random_triangulation", n=n, seed=seed)
    return PlaneDigraph(n, vertex, following, 0)


# Flows and compaction


def min_cost_flow(supply: IntArray, ends: IntArray, capacity: IntArray, cost: IntArray) -> IntArray:
    """Return the flow on each arc of a feasible network, connected apart from isolated nodes.

    ``ends`` has a row with the tail and the head of each arc, and no arc is a loop.
    """
    if len(ends) == 0:
        return np.zeros(0, dtype=np.int64)
    used = np.bincount(ends.reshape(-1), minlength=len(supply)) > 0
    number = np.cumsum(used) - 1
    return call(
        "ogdf/min_cost_flow",
        "min_cost_flow",
        supply=supply[used],
        ends=number[ends],
        capacity=capacity,
        cost=cost,
    )[0]


def grid_points(
    n: int, node: IntArray, side: IntArray, path_steps: int, flow_steps: int
) -> list[IntArray]:
    """Return integer points for a connected shape without bends; they may be turned or mirrored.

    Dart ``d`` of a segment is attached to ``node[d]`` at ``side[d]``. The four sides of each node
    count counter-clockwise from anywhere. The result has the points after the improvement by
    longest paths, which minds the area, and after any by flow, which minds the edge length.
    """
    results = call(
        "ogdf/compaction",
        "compact",
        n=n,
        node=node,
        side=side,
        path_steps=path_steps,
        flow_steps=flow_steps,
    )
    return [points.reshape(-1, 2) for points in results]


# For the grid's starts; these two need no OGDF


def cycle_lengths(graph: Digraph) -> IntArray:
    """Return the length of a short cycle through each edge, or ``n + 1`` if none is found soon."""
    return call("grid/starts", "cycle_lengths", n=graph.n, vertex=graph.vertex)[0]


def meet_demands(supply: IntArray, ends: IntArray, cost: IntArray, free: IntArray) -> IntArray:
    """Return a cheapest flow that meets all demands, from a ``free`` one that costs nothing.

    ``ends`` has a row with the tail and the head of each arc. Supply may be left over.
    """
    return call("grid/starts", "meet_demands", supply=supply, ends=ends, cost=cost, free=free)[0]
