"""How hard to try. It depends on the size of the input alone, so that results repeat."""

from __future__ import annotations

from dataclasses import dataclass

from ...model.plane import PlaneDigraph

# Sizes count edges, and an edge with k crossings counts k + 1 times. For each style, the ILP is
# quick up to these sizes without and with crossings. Quasi-upward has a weak relaxation.
_ILP = {"free": (1_500, 200), "upward": (1_500, 200), "quasi-upward": (150, 40)}
_ILP_ALL_COMPONENTS = 5_000  # beyond, setting up many small programs would dominate
# Edges and vertices. Beyond, an annealed construction takes a third of the time, for 2% more bends.
_FLOW, _FLOW_VERTICES = 150_000, 8_000
_ILP_NODES = 30  # of branch and cut; what is not proven by then seldom is soon after
_BRANCHING_CROSSED = 50  # with crossings the relaxation is weak, and branching pays only this far

# Trying an embedding takes about linear time, so a budget of edges is shared out among them.
_MOST_EMBEDDINGS, _EDGES_FOR_BENDS = 48, 5_000  # while all so far need avoidable bends
_LEAST_EMBEDDINGS = 3  # to compare areas, which takes longer and gains less
_EDGES_FOR_AREA, _CROSSED_EDGES_FOR_AREA = 450, 120

COLD_SWEEPS = 4  # without noise, later sweeps gain next to nothing
HEAT = 4.0  # the noise with which annealing starts, in bends
_SWEEPS, _DENSE_SWEEPS = 16, 24  # the second with parallel edges or 2-cycles, which settle slowly

_UNWINDING_VISITS = 2_000_000  # about a second
_LARGE_UNWINDING = 10  # sweeps; more would take as long as all the rest

# A move of the search for area takes linear time. Beyond the first size the moves stay the same in
# number, and beyond the second in time. Too few for each edge change nothing that one could see.
_FULL_SEARCH, _CROSSED_FULL_SEARCH, _CONSTANT_TIME_SEARCH = 60, 40, 500
_FEWEST_MOVES_PER_EDGE = 0.25


@dataclass(frozen=True)
class Effort:
    """The budgets of a search. ``edges`` counts all components, so many small ones stay fast."""

    edges: int

    def ilp_is_quick(self, plane: PlaneDigraph, style: str) -> bool:
        """Return whether "auto" can afford the ILP."""
        return plane.m <= _ILP[style][plane.crossings > 0] and self.edges <= _ILP_ALL_COMPONENTS

    def ilp_nodes(self, plane: PlaneDigraph) -> int:
        """Return how far to branch and cut, if rounding the relaxation proves nothing."""
        return 0 if plane.crossings and plane.m > _BRANCHING_CROSSED else _ILP_NODES

    def flow_is_quick(self, plane: PlaneDigraph) -> bool:
        """Return whether "auto" can afford the flow."""
        return plane.m <= _FLOW and plane.n <= _FLOW_VERTICES

    def polish(self, plane: PlaneDigraph) -> tuple[int, float]:
        """Return the number of sweeps over a construction's shape, and their heat."""
        if self.flow_is_quick(plane):
            return COLD_SWEEPS, 0
        return _SWEEPS if plane.m <= 3 * plane.n else _DENSE_SWEEPS, HEAT

    def most_embeddings(self, plane: PlaneDigraph) -> int:
        """Return how many embeddings to try while they all need avoidable bends."""
        if plane.crossings:
            return self.least_embeddings(plane)
        return max(1, min(_MOST_EMBEDDINGS, _EDGES_FOR_BENDS // self._size(plane)))

    def least_embeddings(self, plane: PlaneDigraph) -> int:
        """Return how many embeddings to compare for their area."""
        edges = _CROSSED_EDGES_FOR_AREA if plane.crossings else _EDGES_FOR_AREA
        return max(1, min(_LEAST_EMBEDDINGS, edges // self._size(plane)))

    def sweeps(self, plane: PlaneDigraph) -> int:
        """Return how often to visit every vertex, at most, to unwind a shape."""
        sweeps = _UNWINDING_VISITS // self._size(plane)
        return sweeps if plane.n <= _FLOW_VERTICES else min(sweeps, _LARGE_UNWINDING)

    def moves(self, plane: PlaneDigraph, per_edge: float) -> int:
        """Return how many other shapes to weigh for their area. Each takes linear time."""
        size = self._size(plane)
        full = _CROSSED_FULL_SEARCH if plane.crossings else _FULL_SEARCH
        per_edge *= min(1, full / size) * min(1, _CONSTANT_TIME_SEARCH / size)
        return int(plane.m * per_edge) if per_edge >= _FEWEST_MOVES_PER_EDGE else 0

    def _size(self, plane: PlaneDigraph) -> int:
        """Return the number of edges among which the budgets are shared."""
        return max(self.edges, plane.m)
