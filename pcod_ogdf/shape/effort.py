"""How hard to try. It depends on the size of the input alone, so that results repeat."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.plane import PlaneDigraph

# Sizes count edges, and an edge with k crossings counts k + 1 times.
_ILP_PLANAR, _ILP_CROSSED, _ILP_WHOLE_GRAPH = 600, 60, 3_000
_FLOW_PLANAR = 150_000
ILP_NODES = 50  # of branch and bound, when nobody asked for the ILP by name


@dataclass(frozen=True)
class Effort:
    """``edges`` counts all components, so that a great many small ones stay fast."""

    edges: int

    def ilp_is_quick(self, plane: PlaneDigraph) -> bool:
        most = _ILP_CROSSED if plane.crossings else _ILP_PLANAR
        return plane.m <= most and self.edges <= _ILP_WHOLE_GRAPH

    def flow_is_quick(self, plane: PlaneDigraph) -> bool:
        return plane.m <= _FLOW_PLANAR

    @property
    def most_embeddings(self) -> int:
        """How many embeddings to try while they all need avoidable bends."""
        return max(1, min(64, 8_000 // self.edges))

    @property
    def least_embeddings(self) -> int:
        """How many embeddings to compare for their area."""
        return max(1, min(4, 800 // self.edges))

    def moves(self, plane: PlaneDigraph, per_edge: float) -> int:
        """How many other shapes to weigh for their area. Each takes linear time."""
        size = max(self.edges, plane.m)
        per_edge *= min(1, (200 / size) ** 2)
        return int(plane.m * per_edge) if per_edge >= 0.25 else 0
