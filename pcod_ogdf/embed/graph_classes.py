"""Recognises the graphs that have a rectangular dual or an L-drawing by construction."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray
from ..model.errors import GraphClassError
from ..model.plane import PlaneDigraph
from .triangles import separating_triangles

_OTHER_METHOD = 'To draw any other digraph, use method="auto".'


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
        first, second = edges = order[np.argmin(np.diff(pair[order])) :][:2]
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
    for face in np.flatnonzero(plane.face_size != 3)[:2]:
        if face != outer:
            reason = f"an inner face has {plane.face_size[face]} sides, not three"
            raise _refusal(plane, reason, "face", plane.face_darts(face))
    for darts in separating_triangles(plane)[:1]:
        raise _refusal(plane, "it has a separating triangle", "triangle", darts)


def _refusal(plane: PlaneDigraph, reason: str, kind: str, darts: IntArray) -> GraphClassError:
    vertices = plane.vertex[darts].tolist()
    return GraphClassError(
        f"the graph is not an irreducible triangulation: {reason} (vertices "
        f"{plane.origin.listing(vertices)}). {_OTHER_METHOD}",
        **{kind: [plane.origin.vertex(v) for v in vertices]},
    )
