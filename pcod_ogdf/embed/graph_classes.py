"""The checks that a graph is in the class that an algorithm needs, each with a witness."""

from __future__ import annotations

import numpy as np

from ..model.arrays import BoolArray, IntArray, offsets, ranges
from ..model.digraph import Digraph, component_of
from ..model.errors import GraphClassError, PCODError
from ..model.plane import PlaneDigraph

_OTHER_METHOD = 'To draw any other digraph, use method="auto".'
_NOT_A_COMPONENT = "the graph must be connected and have an edge: embed its components"


def require_edge(graph: Digraph) -> None:
    """Raise `PCODError` unless the graph is a `Digraph` with an edge."""
    if not isinstance(graph, Digraph):
        raise PCODError(
            f"the graph must be a Digraph, not a {type(graph).__name__}; see Digraph.from_igraph"
        )
    if graph.m == 0:
        raise PCODError(_NOT_A_COMPONENT)


def require_connected(graph: Digraph) -> None:
    """Raise `PCODError` unless the graph is a connected `Digraph` with an edge."""
    require_edge(graph)
    if component_of(graph).any():
        raise PCODError(_NOT_A_COMPONENT)


def require_simple(plane: PlaneDigraph, needed: str) -> None:
    """Raise `GraphClassError` on a crossing, a loop, parallel edges or a 2-cycle."""
    if plane.crossings:
        raise GraphClassError(
            f"the graph is not {needed}: it has {plane.crossings} crossings. {_OTHER_METHOD}",
            crossings=plane.crossings,
        )
    if plane.is_simple:
        return
    tail, head, origin = plane.tail, plane.head, plane.origin
    edges = np.flatnonzero(tail == head)[:1]
    if len(edges):
        reason = f"edge {origin.edge(edges[0])} is a loop at vertex {origin.name(tail[edges[0]])}"
    else:
        pair = np.minimum(tail, head) * plane.n + np.maximum(tail, head)
        order = np.argsort(pair, kind="stable")
        repeat = np.argmax(np.diff(pair[order]) == 0)
        edges = order[repeat : repeat + 2]
        first, second = edges
        reason = (
            f"edges {origin.edge(first)} and {origin.edge(second)} "
            f"{'run in parallel' if tail[first] == tail[second] else 'form a 2-cycle'} between "
            f"vertices {origin.name(tail[first])} and {origin.name(head[first])}"
        )
    raise GraphClassError(
        f"the graph is not {needed}: {reason}. {_OTHER_METHOD}",
        edges=[origin.edge(e) for e in edges],
    )


def require_irreducible(plane: PlaneDigraph) -> None:
    """Raise `GraphClassError` unless the graph is an irreducible triangulation.

    That is a simple graph whose outer face is a 4-cycle, whose other faces are triangles, and
    which has no other triangle. The witness is a ``face`` or a ``triangle``, as a list of vertices,
    or the ``edges`` that make it a multigraph.
    """
    require_simple(plane, "an irreducible triangulation")
    outer = plane.outer_face
    if plane.face_size[outer] != 4 or plane.n < 4:
        reason = f"its outer face, with {plane.face_size[outer]} sides, is not a cycle of four"
        raise _refusal(plane, reason, "face", plane.face_darts(outer))
    for face in np.flatnonzero(plane.face_size != 3).tolist():
        if face != outer:
            reason = f"an inner face has {plane.face_size[face]} sides, not three"
            raise _refusal(plane, reason, "face", plane.face_darts(face))
    triangles = separating_triangles(plane)
    if len(triangles):
        raise _refusal(plane, "it has a separating triangle", "triangle", triangles[0])


def _refusal(plane: PlaneDigraph, reason: str, kind: str, darts: IntArray) -> GraphClassError:
    """Return the error of `require_irreducible`, with these darts' vertices as its witness."""
    vertices = plane.vertex[darts].tolist()
    return GraphClassError(
        f"the graph is not an irreducible triangulation: {reason} (vertices "
        f"{plane.origin.listing(vertices)}). {_OTHER_METHOD}",
        **{kind: [plane.origin.vertex(v) for v in vertices]},
    )


def separating_triangles(plane: PlaneDigraph) -> IntArray:
    """Return a row of three darts, in walking order, for each 3-cycle that bounds no face.

    Each triangle is found at its vertex of least degree. The pairs of edges tried there number at
    most the sum over all edges of the smaller end's degree, which is linear in a planar graph
    (Chiba and Nishizeki, 1985).
    """
    # Each edge by the dart at its earlier end, sorted by both ends.
    darts = np.arange(0, 2 * plane.m, 2) + _is_later(plane, plane.tail, plane.head)
    key = plane.vertex[darts] * plane.n + plane.vertex[darts ^ 1]
    order = np.argsort(key, kind="stable")
    darts, key = darts[order], key[order]
    low, high = np.divmod(key, plane.n)

    # All pairs of these darts at one vertex, except the two sides of a triangular face.
    position = np.arange(plane.m)
    later = offsets(np.bincount(low))[low + 1] - position - 1
    first, second = np.repeat(position, later), ranges(position + 1, later)
    partner = _across_triangular_face(plane, darts)
    apart = (partner[first] != darts[second]) & (partner[second] != darts[first])
    first, second = first[apart], second[apart]

    # Look up the third edge of each pair.
    swap = _is_later(plane, high[first], high[second])
    first, second = np.where(swap, second, first), np.where(swap, first, second)
    wanted = high[first] * plane.n + high[second]
    found = np.minimum(np.searchsorted(key, wanted), plane.m - 1)
    closed = key[found] == wanted
    return np.stack((darts[first[closed]], darts[found[closed]], darts[second[closed]] ^ 1), axis=1)


def _is_later(plane: PlaneDigraph, u: IntArray, v: IntArray) -> BoolArray:
    """Return whether ``u`` comes after ``v`` in the order by degree, then by number."""
    degree = plane.degree
    return np.where(degree[u] == degree[v], u > v, degree[u] > degree[v])


def _across_triangular_face(plane: PlaneDigraph, darts: IntArray) -> IntArray:
    """Return the dart after each of these around its vertex; -1 if no triangle lies between."""
    following = plane.next[darts]
    is_triangle = plane.next[plane.next[following ^ 1] ^ 1] == darts ^ 1
    return np.where(is_triangle, following, -1)
