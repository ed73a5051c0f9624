"""The errors that have a Kuratowski subgraph as their witness."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray
from ..model.digraph import Digraph
from ..model.errors import NotModalError, NotPlanarError
from ..native.algorithms import kuratowski_edges
from .multi_edges import edge_subgraph, halved, may_alternate, thinned


def not_planar_error(graph: Digraph) -> NotPlanarError:
    """Return the error to raise for this graph, which must not be planar.

    Its witness has the ``edges`` of a subdivided K5 or K3,3, that ``kind``, and the five or six
    branch ``vertices``.
    """
    edges = _kuratowski_subgraph(graph)
    branches = np.flatnonzero(edge_subgraph(graph, edges).degree > 2).tolist()
    kind = "K5" if len(branches) == 5 else "K3,3"
    origin = graph.origin
    return NotPlanarError(
        f"the graph is not planar: {len(edges)} of its edges form a subdivided {kind} on the "
        f"vertices {origin.listing(branches)}. Pass allow_crossings=True, with the method auto, "
        "to draw it anyway.",
        kind=kind,
        vertices=[origin.vertex(v) for v in branches],
        edges=[origin.edge(e) for e in edges.tolist()],
    )


def not_two_modal_error(graph: Digraph) -> NotModalError:
    """Return the error to raise for this planar graph, which must have no 2-modal embedding.

    Its witness has ``edges`` that have none by themselves: one of the ``vertices`` is 4-modal in
    each of their embeddings. ``vertex`` is the first of those.
    """
    thin = thinned(graph, directed=True)
    edges = _kuratowski_subgraph(halved(thin.core, may_alternate(thin.core)))
    edges = thin.kept[edges[edges < thin.core.m]]
    vertices = np.flatnonzero(may_alternate(edge_subgraph(graph, edges))).tolist()
    origin = graph.origin
    where = "vertex" if len(vertices) == 1 else "one of the vertices"
    return NotModalError(
        "the graph is planar but has no 2-modal embedding: incoming and outgoing edges always "
        f"alternate four times or more around {where} {origin.listing(vertices)}. Use "
        "the method auto, in the free style or with crossings allowed.",
        vertex=origin.vertex(vertices[0]),
        vertices=[origin.vertex(v) for v in vertices],
        edges=[origin.edge(e) for e in edges.tolist()],
    )


def _kuratowski_subgraph(graph: Digraph) -> IntArray:
    """Return the edges of a subdivided K5 or K3,3 in a multigraph that is not planar."""
    # By Euler's formula, any 3n - 5 edges of a simple graph hold such a subgraph.
    simple = thinned(graph, directed=False).kept[: 3 * graph.n - 5]
    edges = np.sort(simple[kuratowski_edges(edge_subgraph(graph, simple))])
    if len(edges) == 0:
        raise ValueError("the graph is planar")
    return edges
