"""2-modal and 4-modal embeddings, as the manual offers them. No stage imports this module."""

from __future__ import annotations

from ..deadline import NEVER, Deadline
from ..engines.planarization import planarized
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from .modality.embedding import (
    first_embedding,
    other_embeddings,
    require_input,
    two_modal_embedding,
)
from .multi_edges import thinned

__all__ = ["embed_modal", "other_embeddings", "two_modal_embedding"]


def embed_modal(
    graph: Digraph,
    most: int = 4,
    *,
    allow_crossings: bool = True,
    seed: int = 0,
    deadline: Deadline = NEVER,
) -> PlaneDigraph:
    """Return a ``most``-modal embedding of a connected digraph with an edge; ``most`` is 2 or 4.

    A plane digraph has a PCOD exactly if it is 4-modal (Section 1 of the paper). The result is
    2-modal if that is possible without crossings, and has its largest face outside. If no embedding
    is found, it is a `Planarization`, or `TooLargeError` is raised. Without ``allow_crossings``
    the error is `NotPlanarError`, `NotModalError` if there is proof that no embedding exists, or
    `BudgetError`.

    >>> import numpy as np
    >>> k5 = Digraph(5, np.array([v for b in range(5) for a in range(b) for v in (a, b)]))
    >>> embed_modal(k5).crossings
    1
    """
    require_input(graph, most)
    thin = thinned(graph, directed=True)
    plane = first_embedding(thin, most, not allow_crossings, seed, deadline)
    if plane is not None:
        return plane
    return planarized(graph, "free" if most == 4 else "quasi-upward", seed, deadline)
