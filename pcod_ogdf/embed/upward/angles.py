"""Whether an embedding is upward, after Bertolazzi, Di Battista, Liotta and Mannino (1994).

In an upward drawing, each source and each sink has one *large* angle, below or above it. A face
with 2k switches holds k - 1 of these, the outer face k + 1. An acyclic 2-modal embedding is upward
exactly if the sources and sinks can be dealt out to their faces in those numbers.
"""

from __future__ import annotations

import numpy as np

from ...model.arrays import IntArray, interleaved, ints, sum_by
from ...model.digraph import Digraph
from ...model.errors import NotUpwardError
from ...model.plane import PlaneDigraph

__all__ = ["large_angles"]


def require_acyclic(graph: Digraph) -> None:
    """Raise `NotUpwardError` if there is a directed cycle; the witness lists it."""
    edges = _directed_cycle(graph)
    if edges:
        origin, cycle = graph.origin, graph.tail[edges].tolist()
        raise NotUpwardError(
            f"the graph has no upward drawing, because of the "
            f"{'loop' if len(cycle) == 1 else 'directed cycle'} "
            f"{origin.listing([*cycle, cycle[0]], ' -> ')}. "
            'Use style="quasi-upward", which allows cycles.',
            cycle=[origin.vertex(v) for v in cycle],
            edges=[origin.edge(e) for e in edges],
        )


def is_st_graph(plane: PlaneDigraph) -> bool:
    """Return whether it is acyclic, with one source and one sink, both on the outer face.

    >>> path = PlaneDigraph.from_rotation(Digraph(3, ints([0, 1, 1, 2])), [[0], [1, 2], [3]], 0)
    >>> is_st_graph(path)
    True
    """
    ends = np.flatnonzero(plane.modality == 0)
    outside = plane.vertex[plane.face_darts(plane.outer_face)]
    return len(ends) == 2 and bool(np.isin(ends, outside).all()) and not _directed_cycle(plane)


def large_angles(plane: PlaneDigraph) -> IntArray:
    """Return, for each source and sink, the corner with its large angle in some upward drawing.

    Raises `NotModalError` or `NotUpwardError` if this embedding, with its outer face, has none.

    >>> path = PlaneDigraph.from_rotation(Digraph(3, ints([0, 1, 1, 2])), [[0], [1, 2], [3]], 0)
    >>> large_angles(path).tolist()
    [0, 3]
    """
    require_acyclic(plane)
    plane.require_modality(2)
    wanted = wanted_inside(plane)
    wanted[plane.outer_face] += 2
    corners = deal(plane, wanted)
    missing = wanted - np.bincount(plane.face[corners], minlength=plane.face_count)
    if missing.any():
        raise _not_upward_error(plane, int(missing.argmax()))
    return corners


def upward_outer_face(plane: PlaneDigraph) -> PlaneDigraph | None:
    """Return an acyclic 2-modal rotation with an outer face that makes it upward, or None."""
    wanted = wanted_inside(plane)
    corners = deal(plane, wanted)
    if len(corners) < wanted.sum():
        return None
    # Two sources or sinks are left over, and the outer face must take two more. A vertex can move
    # to any of its faces, and push out a vertex that is there.
    spare = np.setdiff1d(np.flatnonzero(plane.modality == 0), plane.vertex[corners])
    free = np.flatnonzero(plane.modality[plane.vertex] == 0)
    tails = np.concatenate((plane.vertex[free], plane.n + plane.face[corners]))
    heads = np.concatenate((plane.n + plane.face[free], plane.vertex[corners]))
    moves = Digraph(plane.n + plane.face_count, interleaved(tails, heads))
    first, second = np.array(moves.to_igraph().distances(spare.tolist()))[:, plane.n :]
    # The paths to a nearest common face share no vertex, so both moves can be made.
    steps = first + second
    if np.isinf(steps.min()):
        return None
    face = np.where(steps == steps.min(), plane.face_size, 0).argmax()
    return plane.with_outer_face(int(face))


def _directed_cycle(graph: Digraph) -> list[int]:
    """Return the edges of a directed cycle in their order; none if the graph is acyclic."""
    loops = np.flatnonzero(graph.tail == graph.head)
    if len(loops):
        return [int(loops[0])]
    network = graph.to_igraph()
    if network.is_dag():
        return []
    strong = ints(network.connected_components(mode="strong").membership)
    edge = int(np.argmax(strong[graph.tail] == strong[graph.head]))
    back = network.get_shortest_path(int(graph.head[edge]), int(graph.tail[edge]), output="epath")
    return [edge, *back]


def wanted_inside(plane: PlaneDigraph) -> IntArray:
    """Return how many large angles each face holds if it is an inner face."""
    return sum_by(plane.face, plane.is_switch, plane.face_count) // 2 - 1


def deal(plane: PlaneDigraph, wanted: IntArray) -> IntArray:
    """Return as many corners for large angles as a maximum flow finds.

    Each source or sink gives at most one, and each face takes at most what is ``wanted``.
    """
    corners = np.flatnonzero((plane.modality[plane.vertex] == 0) & (wanted[plane.face] > 0))
    vertices, vertex = np.unique(plane.vertex[corners], return_inverse=True)
    faces, face = np.unique(plane.face[corners], return_inverse=True)
    source, sink = len(vertices) + len(faces), len(vertices) + len(faces) + 1
    tails = (vertex, np.full(len(vertices), source), np.arange(len(vertices), source))
    heads = (len(vertices) + face, np.arange(len(vertices)), np.full(len(faces), sink))
    arcs = interleaved(np.concatenate(tails), np.concatenate(heads))
    capacity = [1] * (len(corners) + len(vertices)) + wanted[faces].tolist()
    flow = Digraph(sink + 1, arcs).to_igraph().maxflow(source, sink, capacity).flow
    return corners[np.array(flow[: len(corners)]) > 0]


def _not_upward_error(plane: PlaneDigraph, face: int) -> NotUpwardError:
    """Return the error for a face that lacks large angles, with an outer face that would do."""
    origin, darts = plane.origin, plane.face_darts(face)
    vertices = plane.vertex[darts[~plane.at_crossing[darts]]].tolist()
    other = upward_outer_face(plane)
    advice = "No other outer face helps: leave the embedding out to have one chosen."
    if other is not None:
        advice = f"It is upward with outer_dart={origin.dart(other.outer_dart)}."
    return NotUpwardError(
        f"the embedding is not upward: too few sources and sinks can point into the "
        f"{'outer ' if face == plane.outer_face else ''}face on the left of dart "
        f"{origin.dart(darts[0])}, with the vertices {origin.listing(vertices)}. {advice}",
        face=[origin.vertex(v) for v in vertices],
        dart=origin.dart(darts[0]),
    )
