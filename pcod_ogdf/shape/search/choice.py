"""Which method runs, on which embedding, and which of the equally good shapes is drawn.

`_Search.drafted` and `_Search.finished` decide, with the budgets of `Effort`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...deadline import NEVER, Deadline
from ...model.errors import BudgetError
from ...model.plane import PlaneDigraph
from ...model.representation import Representation
from ...options import Options
from ..constructions import CONSTRUCTIONS, best_construction, construct
from ..flow.rounds import best_draft, repaired
from ..ilp.optimum import ilp
from ..matching import repeated_edges
from ..solution import Solution
from .draft import Draft, Goal
from .effort import COLD_SWEEPS, Effort
from .improvement import cooling, shrink, sweep, unwind

# Moves of the search for area, for each edge: a few tell two embeddings apart.
_MOVES_TO_COMPARE, _MOVES_TO_FINISH = 8, 45


def find_shape(
    plane: PlaneDigraph,
    options: Options,
    deadline: Deadline = NEVER,
    *,
    alternatives: Iterable[PlaneDigraph] = (),
    effort: Effort | None = None,
) -> Solution:
    """Return a shape for ``plane``, or for one of the ``alternatives`` if that draws better."""
    if options.method in CONSTRUCTIONS:
        return construct(plane, options.method, options.style)
    search = _Search(options, effort or Effort(plane.m), deadline)
    return search.finished(search.best_of(plane, alternatives))


def improve_shape(
    given: Representation, options: Options, deadline: Deadline, effort: Effort
) -> Solution:
    """Improve a shape whose trunks are straight: by the flow, and by the ILP if it is asked for."""
    draft = Draft.of(Goal(given.plane, options.style, options.objective), given)
    flowed = best_draft(draft.goal, options.seed, deadline, first=draft)
    return _Search(options, effort, deadline).finished(_Candidate(flowed, "flow"))


@dataclass(frozen=True)
class _Candidate:
    """A draft and the method that made it. ``size`` scores its area, or is 0 until it is shrunk."""

    draft: Draft
    method: str
    optimal: bool = False
    size: int = 0

    @property
    def rank(self) -> tuple[int, ...]:
        """Return the crossings and then the draft's rank. Lower is better."""
        return self.draft.goal.plane.crossings, *self.draft.rank


def _best(*candidates: _Candidate) -> _Candidate:
    """Return the first candidate with the lowest rank and, among those, the smallest size."""
    return min(candidates, key=lambda candidate: (candidate.rank, candidate.size))


@dataclass(frozen=True)
class _Search:
    """The search of "auto", "flow" and "ilp" for one component's shape."""

    options: Options
    effort: Effort
    deadline: Deadline

    def best_of(self, first: PlaneDigraph, alternatives: Iterable[PlaneDigraph]) -> _Candidate:
        """Draft a shape for one embedding after the other, until one has no avoidable bend."""
        best = self.drafted(first)
        others = iter(alternatives)
        # Each loop needs an independent bend, and so do all but one of some parallel edges.
        unavoidable = len(repeated_edges(first))
        for tried in range(1, self.effort.most_embeddings(first)):
            may_stop = tried >= self.effort.least_embeddings(first)
            is_least = best.draft.independent_bends <= unavoidable
            if self.deadline.expired or (may_stop and is_least):
                break
            plane = next(others, None)
            if plane is None:
                break
            other = self.drafted(plane)
            if other.rank == best.rank:
                best = best if best.size else self.shrunk(best, _MOVES_TO_COMPARE)
                other = self.shrunk(other, _MOVES_TO_COMPARE)
            best = _best(best, other)
        return best

    def drafted(self, plane: PlaneDigraph) -> _Candidate:
        """Return the best shape for one embedding that the flow and the constructions find."""
        style = self.options.style
        plane.require_modality(4 if style == "free" else 2)
        goal = Goal(plane, style, self.options.objective)
        construction = best_construction(plane, style) if self.options.method == "auto" else None
        if construction is None:
            return self.flowed(goal)
        method, bound = construction
        if self.deadline.expired or not self.effort.flow_is_quick(plane):
            return self.constructed(goal, method)

        # Where no ILP follows, a construction that may be optimal can spare us the flow.
        if (bound == 0 or method == "bitonic") and not self.effort.ilp_is_quick(plane, style):
            constructed = self.constructed(goal, method)
            if constructed.optimal or not any(constructed.draft.rank):
                return constructed
            return _best(self.flowed(goal), constructed)

        flowed = self.flowed(goal)
        # A flow that the deadline has cut short may well be worse than the construction.
        if flowed.draft.split_complexity <= bound and not self.deadline.expired:
            return flowed
        return _best(flowed, self.constructed(goal, method))

    def finished(self, best: _Candidate) -> Solution:
        """Run the ILP on the best embedding where it is due, and make the shape draw small."""
        method, plane = self.options.method, best.draft.goal.plane
        is_due = method == "ilp" or (
            method == "auto" and self.effort.ilp_is_quick(plane, self.options.style)
        )
        if is_due and not self.deadline.expired:
            best = self.solved(best)
        best = self.shrunk(best, _MOVES_TO_FINISH)
        optimal = best.optimal or not any(best.draft.rank)
        return Solution(best.draft.representation(), optimal, best.method)

    def flowed(self, goal: Goal) -> _Candidate:
        """Return the shape of the method "flow"."""
        return _Candidate(best_draft(goal, self.options.seed, self.deadline), "flow")

    def constructed(self, goal: Goal, method: str) -> _Candidate:
        """Return a construction's shape, improved by local search within its bound."""
        shape = construct(goal.plane, method, goal.style)
        draft = Draft.of(goal, shape.representation)
        if shape.optimal or self.deadline.expired:
            return _Candidate(draft, method, shape.optimal)
        polished = sweep(draft, cooling(*self.effort.polish(goal.plane)), self.options.seed)
        if polished.split_complexity <= draft.split_complexity:
            return _Candidate(polished, method)
        if method == "matching":
            return _Candidate(repaired(polished, self.options.seed, self.deadline), method)
        polished = sweep(draft, cooling(COLD_SWEEPS, 0), self.options.seed)
        keeps_bound = polished.split_complexity <= draft.split_complexity
        return _Candidate(polished if keeps_bound else draft, method)

    def solved(self, known: _Candidate) -> _Candidate:
        """Return the ILP's shape, or ``known`` if the ILP runs out of work or time."""
        goal = known.draft.goal
        nodes = self.effort.ilp_nodes(goal.plane) if self.options.method == "auto" else None
        try:
            solution = ilp(
                goal.plane,
                style=goal.style,
                objective=goal.objective,
                max_split=None if known.draft.independent_bends else 0,
                deadline=self.deadline,
                most_nodes=nodes,
            )
        except BudgetError:
            return known
        found = _Candidate(Draft.of(goal, solution.representation), "ilp", solution.optimal)
        if solution.optimal and found.rank == known.rank and known.size:
            return replace(found, draft=known.draft)  # of two optima, the one known to be small
        return found if solution.optimal or found.rank < known.rank else known

    def shrunk(self, candidate: _Candidate, moves_per_edge: int) -> _Candidate:
        """Return an equally good shape that draws smaller."""
        if self.deadline.expired:
            return candidate
        draft, plane = candidate.draft, candidate.draft.goal.plane
        aspect, seed = self.options.cell_aspect, self.options.seed
        start = draft
        if not candidate.size:
            unwound = unwind(draft, self.effort.sweeps(plane), seed)
            start = min(draft, unwound, key=lambda d: (d.rank, shrink(d, 0, aspect, seed)[1]))
        smaller, size = shrink(start, self.effort.moves(plane, moves_per_edge), aspect, seed)
        if smaller.rank > draft.rank or smaller.split_complexity > draft.split_complexity:
            return candidate
        return replace(candidate, draft=smaller, size=size)
