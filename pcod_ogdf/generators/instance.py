"""What every generator takes and returns."""

from __future__ import annotations

from numbers import Integral

import igraph

from ..model.embedding import Embedding
from ..model.errors import GraphClassError, PCODError
from ..model.plane import PlaneDigraph

Instance = tuple[igraph.Graph, Embedding]


def instance(plane: PlaneDigraph) -> Instance:
    """Return a plane digraph as a graph and its embedding."""
    return plane.to_igraph(), Embedding.from_plane(plane)


def only_plane(graph: igraph.Graph, embedding: Embedding) -> PlaneDigraph:
    """Return an instance as a plane digraph. Raise `GraphClassError` unless it is connected."""
    planes = embedding.planes(graph)
    if len(planes) != 1 or planes[0].n != graph.vcount():
        raise GraphClassError(
            "the graph must be connected and have an edge; pass its components one by one"
        )
    return planes[0]


def at_least(least: int, name: str, value: int) -> int:
    """Return the argument as an int. Raise `PCODError` if it is none, or too small."""
    if not isinstance(value, Integral) or value < least:
        raise PCODError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)
