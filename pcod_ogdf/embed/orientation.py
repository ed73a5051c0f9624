"""Directions for the edges of an undirected graph."""

from __future__ import annotations

import igraph
import numpy as np

from ..model.arrays import BoolArray, IntArray, ints, inverse
from ..model.digraph import Digraph, turned_darts
from ..model.plane import PlaneDigraph, with_largest_face_outside
from ..native.algorithms import st_ordering
from ..native.planarity import planar_rotation
from .augment.biconnect import biconnected, subdivided
from .loop_directions import with_loops_directed


def orient(graph: Digraph | PlaneDigraph) -> BoolArray:
    """Return which edges of a connected graph to turn round so that it draws well.

    Loops apart, the result is acyclic, and upward-planar if the graph is planar: in the embedding
    and with the outer face of a `PlaneDigraph`. A tree points away from its centre. Where the
    embedding is free, trees that hang from the graph point away from it.

    Loops in a `PlaneDigraph` get the directions with the least modality. Where that is above four,
    other edges turn too. Some nests of loops have no 4-modal directions at all.

    >>> orient(Digraph(3, np.array([0, 1, 1, 2]))).tolist()
    [True, False]
    """
    simple = graph.to_igraph()
    simple.to_undirected(mode="each")
    simple.simplify()
    # A plane graph's loops and parallel edges enclose faces, so there they count.
    edge_count = graph.m if isinstance(graph, PlaneDigraph) else simple.ecount()
    if edge_count < graph.n:
        rank = _breadth_first_rank(simple, _centre(simple))
    elif isinstance(graph, PlaneDigraph):
        rank = _upward_rank(graph)
    else:
        rank = _core_first_rank(simple)
    flip = rank[graph.tail] > rank[graph.head]
    return with_loops_directed(graph, flip) if isinstance(graph, PlaneDigraph) else flip


def away_from_centre(graph: Digraph) -> BoolArray:
    """Return which edges of a connected graph to turn so that all lead away from its middle."""
    network = graph.to_igraph(directed=False)
    rank = _breadth_first_rank(network, _centre(network))
    return rank[graph.tail] > rank[graph.head]


def reoriented(plane: PlaneDigraph, flip: BoolArray) -> PlaneDigraph:
    """Return the same plane graph with the edges marked in ``flip`` turned round."""
    dart = turned_darts(flip)
    following, outer = dart[plane.next[dart]], int(dart[plane.outer_dart])
    return PlaneDigraph(plane.n, plane.vertex[dart], following, outer, origin=plane.origin)


def _upward_rank(plane: PlaneDigraph) -> IntArray:
    """Return each vertex's place in an st-ordering of a supergraph, with s and t outside."""
    whole = biconnected(subdivided(plane, np.flatnonzero(plane.tail == plane.head)))
    return st_ordering(whole, whole.outer_dart)[: plane.n]


def _core_first_rank(simple: igraph.Graph) -> IntArray:
    """Return ranks with the 2-core in a good order, and after it the trees that hang from it."""
    core = np.flatnonzero(ints(simple.coreness()) >= 2)
    rank = _breadth_first_rank(simple, int(core[0]))
    rank += len(core)
    inner = simple.induced_subgraph(core.tolist())
    digraph = Digraph.from_igraph(inner)
    following = planar_rotation(digraph)
    if following is None:
        rank[core] = _breadth_first_rank(inner, _centre(inner))
    else:
        plane = with_largest_face_outside(PlaneDigraph(digraph.n, digraph.vertex, following, 0))
        rank[core] = inverse(np.argsort(_upward_rank(plane)))
    return rank


def _breadth_first_rank(simple: igraph.Graph, root: int) -> IntArray:
    """Return each vertex's place in a breadth-first search from ``root``."""
    return inverse(ints(simple.bfs(root)[0]))


def _centre(simple: igraph.Graph) -> int:
    """Return the middle of a long shortest path; in a tree, that is the centre."""
    end = simple.bfs(0)[0][-1]
    path = simple.get_shortest_paths(end, simple.bfs(end)[0][-1])[0]
    return int(min(path[(len(path) - 1) // 2], path[len(path) // 2]))
