"""Rectangular duals of irreducible triangulations, in linear time.

G. Kant and X. He, "Regular edge labeling of 4-connected plane graphs and its applications in graph
drawing problems", Theoretical Computer Science 172 (1997). The labelling, in
bindings/duals/edge_labelling.h, says which side of its rectangle each dart crosses. That is all
that the shapes need; coordinates follow from it by longest paths.
"""

from __future__ import annotations

import igraph
import numpy as np

from ..model.arrays import IntArray, interleaved, ints, inverse
from ..model.digraph import Digraph, component_of
from ..model.embedding import Embedding
from ..model.errors import GraphClassError, NotPlanarError, PCODError
from ..model.plane import PlaneDigraph, with_largest_face_outside
from ..native.duals import edge_labelling
from ..native.planarity import planar_rotation
from .graph_classes import require_irreducible
from .kuratowski import not_planar_error
from .limits import require_size

__all__ = ["rectangular_dual"]

RIGHT_SIDE, TOP_SIDE = 0, 2  # in eighths of a turn; left is 4 and bottom 6


def rectangular_dual(graph: igraph.Graph, embedding: Embedding | None = None) -> IntArray:
    """Return integers ``x0, y0, x1, y1`` for each vertex of an irreducible triangulation.

    The rectangles tile a larger one, no four meet in a point, and two touch exactly if their
    vertices are adjacent. The directions of the edges play no part. Any other graph gets a
    `GraphClassError` that names a separating triangle or a face of the wrong size.

    The rectangles follow each other as the ``embedding`` says, with y growing upward, and the outer
    vertices get the four sides. Without one, the result is such a dual or its mirror image.

    >>> edges = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 0), (4, 1), (4, 2), (4, 3)]
    >>> wheel = igraph.Graph(edges, directed=True)
    >>> rotation = [[0, 7, 9], [2, 1, 11], [4, 3, 13], [6, 5, 15], [14, 12, 10, 8]]
    >>> rectangular_dual(wheel, Embedding(rotation, 0)).tolist()
    [[0, 2, 3, 3], [2, 1, 3, 2], [0, 0, 3, 1], [0, 1, 1, 2], [1, 1, 2, 2]]
    """
    plane = _only_plane(graph, embedding)
    side = dart_sides(plane)
    x0, x1 = _extents(plane, side, RIGHT_SIDE, TOP_SIDE)
    y0, y1 = _extents(plane, side, TOP_SIDE, RIGHT_SIDE)
    return np.stack((x0, y0, x1, y1), axis=1)


def dart_sides(plane: PlaneDigraph) -> IntArray:
    """Return the side of its rectangle that each dart crosses, or raise `GraphClassError`."""
    require_irreducible(plane)
    outer_walk = plane.face_darts(plane.outer_face)
    if plane.n == 4 and plane.degree[plane.vertex[outer_walk[0]]] == 3:
        outer_walk = np.roll(outer_walk, 1)  # the only graph with a chord, which must run across
    return edge_labelling(plane, outer_walk)


def _only_plane(graph: igraph.Graph, embedding: Embedding | None) -> PlaneDigraph:
    """Return a connected graph with the given embedding, or with the one that it needs."""
    if not isinstance(graph, igraph.Graph) or not isinstance(embedding, Embedding | None):
        raise PCODError(
            "rectangular_dual takes an igraph.Graph and an Embedding or None, not a "
            f"{type(graph).__name__} and a {type(embedding).__name__}"
        )
    whole = Digraph.from_igraph(graph)
    require_size(whole)
    if whole.m == 0 or not graph.is_connected(mode="weak"):
        raise GraphClassError(
            "the graph is not an irreducible triangulation, which is connected and has at least "
            "four vertices. Only such a graph is given a rectangular dual.",
            components=len(graph.connected_components(mode="weak")),
        )
    if embedding is not None:
        return embedding.planes(whole)[0]
    following = planar_rotation(whole)
    if following is None:
        witness = not_planar_error(whole).witness
        raise NotPlanarError("the graph is not planar, so it has no rectangular dual", **witness)
    # An irreducible triangulation has only one set of faces.
    plane = PlaneDigraph(whole.n, whole.vertex, following, 0, origin=whole.origin)
    return with_largest_face_outside(plane)


def _extents(
    plane: PlaneDigraph, side: IntArray, along: int, across: int
) -> tuple[IntArray, IntArray]:
    """Return where each rectangle starts and ends in the direction ``along``."""
    n, vertex = plane.n, plane.vertex
    # Border v is the start of rectangle v, and n + v its end. Touching borders form one wall.
    touching = np.flatnonzero(side == along)
    contacts = Digraph(2 * n, interleaved(n + vertex[touching], vertex[touching ^ 1]))
    wall = component_of(contacts)
    start, end = wall[:n], wall[n:]
    # Neighbours in the other direction overlap: each starts before the other ends.
    beside = np.flatnonzero(side % 4 == across)
    before = np.concatenate((start, start[vertex[beside]]))
    after = np.concatenate((end, end[vertex[beside ^ 1]]))
    position = _longest_paths(Digraph(int(wall.max()) + 1, interleaved(before, after)))
    position[np.setdiff1d(end, start)] = position.max()
    return position[start], position[end]


def _longest_paths(dag: Digraph) -> IntArray:
    """Return, for each vertex, the number of edges on the longest path that ends there."""
    rank = inverse(ints(dag.to_igraph().topological_sorting()))
    order = np.argsort(rank[dag.tail])
    length = [0] * dag.n
    for u, v in zip(dag.tail[order].tolist(), dag.head[order].tolist(), strict=True):
        length[v] = max(length[v], length[u] + 1)
    return ints(length)
