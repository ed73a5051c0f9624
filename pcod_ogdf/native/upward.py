"""OGDF's upward planarity tests. Each takes a simple, connected, acyclic digraph."""

from __future__ import annotations

from ..model.arrays import IntArray
from ..model.digraph import Digraph
from .bridge import call


def single_source_rotation(graph: Digraph) -> IntArray | None:
    """For each dart the next one in an upward embedding, or None if there is no such embedding."""
    result = call("upward_tests", "embed_single_source", graph.n, graph.vertex)
    return result[0] if result else None


def sat_rotation(graph: Digraph) -> IntArray | None:
    """The same for any number of sources. It can't be interrupted, and has O(m^3) clauses."""
    result = call("upward_tests", "embed_by_sat", graph.n, graph.vertex)
    return result[0] if result else None


def is_triconnected(graph: Digraph) -> bool:
    return bool(call("upward_tests", "is_triconnected", graph.n, graph.vertex)[0][0])


def segment_crossings(horizontal: IntArray, vertical: IntArray, most: int) -> list[IntArray]:
    """The horizontal and the vertical of each crossing; incomplete if there are more than ``most``.

    A segment is a row of three: where it lies, and from where to where it runs.
    """
    return call("upward_crossings", "segment_crossings", horizontal, vertical, most)
