"""Draws a planarization that OGDF has chosen without regard to the edges' directions."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..embed.repair import repaired
from ..embed.upward.angles import large_angles, require_acyclic, upward_outer_face
from ..embed.upward.search import upward_embedding
from ..model.arrays import ints
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import NotUpwardError
from ..model.plane import PlaneDigraph
from ..options import Options
from .pipeline import draw_plane
from .planarization import planarized, untangled

_NO_TIME = 1e-9  # a limit must be positive


def draw_planarization(given: PlaneDigraph, options: Options) -> tuple[Drawing, str]:
    """One component on the compact grid, and a warning if ``given`` had to change for it."""
    deadline = Deadline.after(options.time_limit)
    is_upward = options.style == "upward" or options.method == "bitonic"
    most = 2 if is_upward or options.style != "free" or options.method == "l-drawing" else 4
    if is_upward:
        plane = _upward(given, options.seed, deadline)
    else:
        plane = repaired(given, most, options.seed, deadline)
    if options.time_limit is not None:
        options = replace(options, time_limit=max(deadline.remaining, _NO_TIME))
    drawing = draw_plane(plane, options).drawing
    if plane is given:
        return drawing, ""
    v = int(given.modality[: given.n - given.crossings].argmax())
    fault = f"is not {most}-modal at" if given.modality[v] > most else "is not upward around"
    return drawing, (
        f"the embedding that OGDF chose {fault} node {given.origin.vertex(v)}, so it has been "
        f"changed. Its component's crossings: {plane.crossings}, where OGDF had {given.crossings}."
    )


def _upward(given: PlaneDigraph, seed: int, deadline: Deadline) -> PlaneDigraph:
    """No local change is known that makes an embedding upward, so the last resort is a new one."""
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
    pieces, start = plane.routes
    first, last = pieces[start[:-1]], pieces[start[1:] - 1]
    ends = np.stack((plane.tail[first], plane.head[last]), axis=1).reshape(-1)
    origin = replace(plane.origin, edges=ints(list(map(plane.origin.edge, first))))
    return Digraph(plane.n - plane.crossings, ends, origin=origin)
