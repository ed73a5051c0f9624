"""The error for a graph that is not planar, with a Kuratowski subgraph as its witness."""

from __future__ import annotations

import numpy as np

from ..model.digraph import Digraph
from ..model.errors import NotPlanarError
from ..native.kuratowski import kuratowski_edges
from .multi_edges import edge_subgraph, thinned

__all__ = ["not_planar_error"]


def not_planar_error(graph: Digraph) -> NotPlanarError:
    """The error to raise for this graph, which must not be planar.

    Its witness has the ``edges`` of a subdivided K5 or K3,3, that ``kind``, and the five or six
    branch ``vertices``.
    """
    # By Euler's formula, any 3n - 5 edges of a simple graph hold such a subgraph.
    simple = thinned(graph, directed=False).kept[: 3 * graph.n - 5]
    edges = np.sort(simple[kuratowski_edges(edge_subgraph(graph, simple))])
    if len(edges) == 0:
        raise ValueError("the graph is planar")
    branches = np.flatnonzero(edge_subgraph(graph, edges).degree > 2).tolist()
    kind = "K5" if len(branches) == 5 else "K3,3"
    origin = graph.origin
    return NotPlanarError(
        f"the graph is not planar: {len(edges)} of its edges form a subdivided {kind} on the "
        f"vertices {origin.listing(branches)}. Pass allow_crossings=True to draw it with crossings.",
        kind=kind,
        vertices=[origin.vertex(v) for v in branches],
        edges=[origin.edge(e) for e in edges.tolist()],
    )
