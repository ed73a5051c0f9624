"""Finding an upward embedding."""

from __future__ import annotations

from itertools import islice

from ..model.deadline import NEVER, Deadline
from ..model.digraph import Digraph
from ..model.errors import BudgetError, NotPlanarError, NotUpwardError
from ..model.plane import PlaneDigraph
from ..native.planarity import planar_rotation
from ..native.upward import sat_rotation
from .kuratowski import not_planar_error
from .modal import other_embeddings, two_modal_embedding
from .upward import require_acyclic, upward_outer_face
from .upward_kernel import kernel_of
from .upward_planarization import planarize_upward

__all__ = ["embed_upward"]


def embed_upward(
    graph: Digraph, *, allow_crossings: bool = True, seed: int = 0, deadline: Deadline = NEVER
) -> PlaneDigraph:
    require_acyclic(graph)
    try:
        return _search(graph, seed)
    except (BudgetError, NotUpwardError, NotPlanarError):
        if not allow_crossings:
            raise
    return planarize_upward(graph, seed, deadline)


def _search(graph: Digraph, seed: int) -> PlaneDigraph:
    if planar_rotation(graph) is None:
        raise not_planar_error(graph)
    kernel = kernel_of(graph)
    core, found = kernel.core, None
    if core.m:
        if two_modal_embedding(core, seed) is None:
            raise NotUpwardError("the graph has no upward embedding")
        rotations = islice(other_embeddings(core, 2, seed), 8)
        found = next(filter(None, map(upward_outer_face, rotations)), None)
        if found is None:
            if core.m > 150:
                raise BudgetError("no upward embedding was found")
            following = sat_rotation(core)
            if following is None:
                raise NotUpwardError("the graph has no upward embedding")
            found = upward_outer_face(PlaneDigraph(core.n, core.vertex, following, 0))
    following = kernel.restore_rotation(found)
    plane = upward_outer_face(PlaneDigraph(graph.n, graph.vertex, following, 0, origin=graph.origin))
    assert plane is not None
    return plane
