"""How hard to try. It depends on the size of the input alone, so that results repeat."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.plane import PlaneDigraph

# Sizes count edges, and an edge with k crossings counts k + 1 times. For each style, the ILP is
# quick up to these sizes without and with crossings. Quasi-upward has a weak relaxation.
_ILP = {"free": (1_500, 200), "upward": (1_500, 200), "quasi-upward": (150, 40)}
_ILP_ALL_COMPONENTS = 5_000
_FLOW = 150_000
_BRANCHING_CROSSED = 50


@dataclass(frozen=True)
class Effort:
    """``edges`` counts all components, so that a great many small ones stay fast."""

    edges: int

    def ilp_is_quick(self, plane: PlaneDigraph, style: str) -> bool:
        return plane.m <= _ILP[style][plane.crossings > 0] and self.edges <= _ILP_ALL_COMPONENTS

    def ilp_nodes(self, plane: PlaneDigraph) -> int:
        """How far to branch and cut, if rounding the relaxation proves nothing."""
        return 0 if plane.crossings and plane.m > _BRANCHING_CROSSED else 30

    def flow_is_quick(self, plane: PlaneDigraph) -> bool:
        return plane.m <= _FLOW

    def most_embeddings(self, plane: PlaneDigraph) -> int:
        """How many embeddings to try while they all need avoidable bends."""
        if plane.crossings:
            return self.least_embeddings(plane)
        return max(1, min(48, 5_000 // self._size(plane)))

    def least_embeddings(self, plane: PlaneDigraph) -> int:
        """How many embeddings to compare for their area."""
        return max(1, min(3, (120 if plane.crossings else 450) // self._size(plane)))

    def sweeps(self, plane: PlaneDigraph) -> int:
        """How often to visit every vertex, at most, to unwind a shape."""
        return 2_000_000 // self._size(plane)

    def moves(self, plane: PlaneDigraph, per_edge: float) -> int:
        """How many other shapes to weigh for their area. Each takes linear time."""
        size = self._size(plane)
        per_edge *= min(1, (40 if plane.crossings else 60) / size) * min(1, 500 / size)
        return int(plane.m * per_edge) if per_edge >= 0.25 else 0

    def _size(self, plane: PlaneDigraph) -> int:
        return max(self.edges, plane.m)
