"""The largest inputs that are drawn. Beyond them comes a refusal, not an exhausted machine."""

from __future__ import annotations

from ..model.digraph import Digraph
from ..model.errors import TooLargeError
from .multi_edges import thinned

__all__ = ["MAX_CROSSINGS", "MAX_EDGES", "MAX_VERTICES", "require_crossings", "require_size"]

MAX_VERTICES = 2_000_000
MAX_EDGES = 8_000_000
MAX_CROSSINGS = 100_000  # in one component, before bundles are merged


def require_size(graph: Digraph) -> None:
    """Raise `TooLargeError` if the graph has too many vertices or edges."""
    for what, count, limit in ("vertices", graph.n, MAX_VERTICES), ("edges", graph.m, MAX_EDGES):
        if count > limit:
            raise TooLargeError(
                f"the graph has {count:,} {what}, and the limit is {limit:,}. Draw a part of it.",
                **{what: count},
                limit=limit,
            )


def require_crossings(graph: Digraph, expected: int = 0) -> None:
    """Raise `TooLargeError` if ``expected``, or what the graph's density forces, is too many."""
    expected = max(expected, _forced_crossings(graph.n, thinned(graph, directed=False).core.m))
    if expected > MAX_CROSSINGS:
        raise TooLargeError(
            f"the component of vertex {graph.origin.name(0)} is too far from planar: its "
            f"{graph.n:,} vertices and {graph.m:,} edges are expected to need {expected:,} "
            f"crossings or more, and the limit is {MAX_CROSSINGS:,}. Draw a part of it, or use a "
            "force-directed layout.",
            vertex=graph.origin.vertex(0),
            crossings=expected,
            limit=MAX_CROSSINGS,
        )


def _forced_crossings(n: int, m: int) -> int:
    """A lower bound for a simple graph: Euler's formula, or the crossing lemma."""
    return max(m - 3 * n, m**3 // (64 * n * n) if m >= 4 * n else 0)
