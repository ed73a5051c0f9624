"""Upward embeddings, as the manual offers them. No stage imports this module."""

from __future__ import annotations

from ..deadline import NEVER, Deadline
from ..engines.planarization import planarized, untangled
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from .graph_classes import require_connected
from .upward.search import upward_embedding

__all__ = ["embed_upward"]


def embed_upward(
    graph: Digraph, *, allow_crossings: bool = True, seed: int = 0, deadline: Deadline = NEVER
) -> PlaneDigraph:
    """Return an upward embedding of a connected digraph with an edge, as Theorem 6 needs it.

    A directed cycle raises `NotUpwardError`. If no embedding is found, the result is an upward
    `Planarization`, or `TooLargeError` is raised. Without ``allow_crossings`` the error is
    `NotPlanarError`, `NotUpwardError` if there is proof that no embedding exists, or `BudgetError`.

    >>> import numpy as np
    >>> k5 = Digraph(5, np.array([v for b in range(5) for a in range(b) for v in (a, b)]))
    >>> embed_upward(k5).crossings
    1
    """
    require_connected(graph)
    plane = upward_embedding(graph, not allow_crossings, seed, deadline, untangled)
    if plane is not None:
        return plane
    return planarized(graph, "upward", seed, deadline)
