"""Draws a planarization that OGDF has chosen without regard to the edges' directions."""

from __future__ import annotations

from dataclasses import replace

from ..deadline import Deadline
from ..embed.repair import repaired
from ..embed.upward.angles import large_angles, require_acyclic, upward_outer_face
from ..embed.upward.search import upward_embedding
from ..metrics.compaction import compact
from ..model.arrays import interleaved, ints
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import NotUpwardError
from ..model.plane import PlaneDigraph
from ..options import Options
from ..shape.search.choice import find_shape
from .planarization import planarized, untangled


def draw_planarization(given: PlaneDigraph, options: Options) -> tuple[Drawing, str]:
    """Draw one component on the compact grid, and return it with a warning or an empty text."""
    deadline = Deadline.after(options.time_limit)
    is_upward = options.style == "upward" or options.method == "bitonic"
    modality = 2 if is_upward or options.style != "free" or options.method == "l-drawing" else 4
    if is_upward:
        plane = _upward(given, options.seed, deadline)
    else:
        plane = repaired(given, modality, options.seed, deadline)
    drawing = compact(find_shape(plane, options, deadline).representation, distinct=False)
    if plane is given:
        return drawing, ""
    v = int(given.modality[: given.n - given.crossings].argmax())
    fault = (
        f"is not {modality}-modal at" if given.modality[v] > modality else "is not upward around"
    )
    return drawing, (
        f"the embedding that OGDF chose {fault} node {given.origin.vertex(v)}, so it has been "
        f"changed. Its component's crossings: {plane.crossings}, where OGDF had {given.crossings}."
    )


def _upward(given: PlaneDigraph, seed: int, deadline: Deadline) -> PlaneDigraph:
    """Return an upward embedding: the given one repaired, or as the last resort a new one."""
    graph = _without_crossings(given)
    require_acyclic(graph)
    plane = repaired(given, 2, seed, deadline)
    if plane.to_igraph().is_dag():
        try:
            large_angles(plane)
            return plane
        except NotUpwardError:
            if (turned := upward_outer_face(plane)) is not None:
                return turned
    found = upward_embedding(graph, False, seed, deadline, untangled)
    return planarized(graph, "upward", seed, deadline) if found is None else found


def _without_crossings(plane: PlaneDigraph) -> Digraph:
    """Return the graph that was planarized."""
    pieces, start = plane.routes
    first, last = pieces[start[:-1]], pieces[start[1:] - 1]
    ends = interleaved(plane.tail[first], plane.head[last])
    origin = replace(plane.origin, edges=ints(list(map(plane.origin.edge, first))))
    return Digraph(plane.n - plane.crossings, ends, origin=origin)
