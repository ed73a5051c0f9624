"""A shape while the heuristics work on it, and the objective that they lower."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.arrays import IntArray, group_of, sum_by
from ...model.plane import PlaneDigraph
from ...model.representation import Representation
from ..solution import objective_value

# The extra cost of each bend after an edge's third. The paper's weight is the number of edges, but
# so high a cost would trap a local search. With crossings, straight trunks come first.
_BEYOND_THREE, _BEYOND_THREE_CROSSED = 16, 1


@dataclass(frozen=True, eq=False)
class Goal:
    """A plane digraph, the style that its shape must have, and what its bends cost."""

    plane: PlaneDigraph
    style: str
    objective: str
    trunk_bend: int = 12  # the cost of a bend on a trunk, which may have none in the end

    @property
    def beyond_three(self) -> int:
        """Return the extra cost of each bend after an edge's third."""
        if self.objective == "bends":
            return 0
        return _BEYOND_THREE_CROSSED if self.plane.crossings else _BEYOND_THREE

    @cached_property
    def route(self) -> IntArray:
        """Return for each piece the edge that it belongs to, or -1 for a trunk."""
        pieces, start = self.plane.routes
        route = np.empty(self.plane.m, dtype=np.int64)
        route[pieces] = group_of(start)
        return np.where(self.plane.is_trunk, -1, route)

    def route_cost(self, bends: IntArray) -> IntArray:
        """Return the cost of edges with so many bends."""
        return bends + self.beyond_three * np.maximum(bends - 3, 0)


@dataclass(frozen=True, eq=False)
class Draft:
    """Angles and net turning that close every face, and the way each dart first bends."""

    goal: Goal
    angle: IntArray
    turning: IntArray
    cover: IntArray

    @staticmethod
    def of(goal: Goal, shape: Representation) -> Draft:
        """Return a finished shape as a draft."""
        return Draft(goal, shape.angle, shape.turning, shape.covered)

    @property
    def state(self) -> tuple[IntArray, IntArray, IntArray]:
        """Return the arrays that the local search changes."""
        return self.angle, self.turning, self.cover

    @cached_property
    def piece_bends(self) -> IntArray:
        """Return the number of bends on each piece."""
        return self.bends_with(self.turning)

    def bends_with(self, turning: IntArray) -> IntArray:
        """Return the bends that each piece would have with this turning."""
        at_tail, at_head = self.cover[0::2], self.cover[1::2]
        return np.abs(at_tail) + np.abs(at_head) + np.abs(turning - at_tail + at_head)

    @cached_property
    def route_bends(self) -> IntArray:
        """Return the number of bends on each edge, over all its pieces."""
        pieces, start = self.goal.plane.routes
        return sum_by(group_of(start), self.piece_bends[pieces], len(start) - 1)

    @cached_property
    def rank(self) -> tuple[int, ...]:
        """Return the bends on trunks, and then the objective. Lower is better."""
        on_trunks = int(self.piece_bends[self.goal.plane.is_trunk].sum())
        return on_trunks, *objective_value(self.route_bends, self.goal.objective)

    @property
    def independent_bends(self) -> int:
        """Return the number of independent bends on all edges."""
        return self.rank[-1]

    @property
    def split_complexity(self) -> int:
        """Return the most independent bends on one edge."""
        return int(self.route_bends.max()) // 2

    def representation(self) -> Representation:
        """Return the finished shape, without the covered bends that no zero angle needs."""
        return Representation.from_turning(self.goal.plane, self.angle, self.turning, self.cover)
