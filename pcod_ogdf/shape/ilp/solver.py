"""Solves an integer program with HiGHS.

Our relaxations are mostly tight and nearly integral. So the simplex method comes first, and a short
dive from its solution. Branch and cut, whose preparations alone take ten times as long, runs only
if the dive finds no solution that meets the relaxation's bound.
"""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from ...deadline import Deadline
from ...model.arrays import FloatArray, IntArray, ints
from ...model.errors import warn
from ...native import highs
from .program import IntegerProgram

_Status = highspy.HighsModelStatus
_EXPECTED = (
    _Status.kOptimal,
    _Status.kInfeasible,
    _Status.kTimeLimit,
    _Status.kSolutionLimit,
    _Status.kInterrupt,
)
_TOLERANCE, _SLACK = 1e-6, 1e-4  # for a variable, and for the objective
_DEAD_ENDS = 25  # after so many, the dive gives up


@dataclass(frozen=True)
class Outcome:
    """The result of `solve`. ``finished`` says that optimality or infeasibility is proven.

    ``values`` is None if no solution is known. Its last is the zero of an absent variable.
    """

    values: IntArray | None
    finished: bool


def solve(program: IntegerProgram, deadline: Deadline, most_nodes: int | None = None) -> Outcome:
    """Return the best solution that is found within the deadline and ``most_nodes``.

    With ``most_nodes`` zero, the dive is all, and it goes on even if it can prove nothing.
    """
    model = program.relaxation()
    simplex = _Highs(model, deadline, presolve="off")
    status = simplex.run()
    if status != _Status.kOptimal:
        return Outcome(None, finished=status == _Status.kInfeasible)
    bound = math.ceil(simplex.objective() - _SLACK)
    values = _dive(simplex, model, bound, may_exceed=most_nodes == 0)
    if values is not None:
        return Outcome(_rounded(values), finished=simplex.objective() <= bound + _SLACK)
    if most_nodes == 0:
        return Outcome(None, finished=False)

    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_
    limit = {} if most_nodes is None else {"mip_max_nodes": most_nodes}
    # Without a gap of zero, "optimal" would mean nearly optimal.
    search = _Highs(model, deadline, mip_rel_gap=0.0, **limit)
    finished = search.run() in (_Status.kOptimal, _Status.kInfeasible)
    if search.solver.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return Outcome(None, finished)
    return Outcome(_rounded(search.values()), finished)


def _dive(
    simplex: _Highs, model: highspy.HighsLp, bound: int, may_exceed: bool
) -> FloatArray | None:
    """Round one variable after the other, up or else down, if possible within the bound."""
    low, high = np.array(model.col_lower_), np.array(model.col_upper_)

    def cost_with(column: int, least: float, most: float) -> float:
        """Bound one variable, solve again, and return the objective, or infinity."""
        simplex.solver.changeColBounds(column, least, most)
        return simplex.objective() if simplex.run() == _Status.kOptimal else math.inf

    dead_ends = 0
    while dead_ends < _DEAD_ENDS:
        values = simplex.values()
        excess = values - np.floor(values + _TOLERANCE)
        column = int(excess.argmax())
        if excess[column] < _TOLERANCE:
            return values
        below = math.floor(values[column])
        up, down = (below + 1, high[column]), (low[column], below)
        chosen, cost = up, cost_with(column, *up)
        if cost > bound + _SLACK:
            dead_ends += 1
            rounded_up, chosen, cost = cost, down, cost_with(column, *down)
            if may_exceed and rounded_up < cost:
                chosen, cost = up, cost_with(column, *up)
        if cost == math.inf or (cost > bound + _SLACK and not may_exceed):
            break
        bound = math.ceil(cost - _SLACK)
        low[column], high[column] = chosen
    return None


def _rounded(values: FloatArray) -> IntArray:
    """Return the values as integers, with the zero of an absent variable at the end."""
    return ints(np.rint(np.append(values, 0)))


class _Highs:
    """A solver that heeds the deadline and Ctrl-C."""

    def __init__(self, model: highspy.HighsLp, deadline: Deadline, **options: Any) -> None:
        self.solver, self._deadline = highs.new_solver(**options), deadline
        self.solver.passModel(model)
        cancelled = self._cancelled = threading.Event()

        def poll(event: Any) -> None:
            """Stop HiGHS once its caller has been interrupted."""
            if cancelled.is_set():
                event.interrupt()

        self.solver.cbSimplexInterrupt.subscribe(poll)
        self.solver.cbMipInterrupt.subscribe(poll)

    def objective(self) -> float:
        """Return the objective of the last solution."""
        return float(self.solver.getObjectiveValue())

    def values(self) -> FloatArray:
        """Return the variables of the last solution."""
        return np.array(self.solver.getSolution().col_value)

    def run(self) -> highspy.HighsModelStatus:
        """Solve in the time that is left, and return the status. Warn if HiGHS fails."""
        if self._deadline.expired:
            return _Status.kTimeLimit
        self.solver.setOptionValue(
            "time_limit", self.solver.getRunTime() + self._deadline.remaining
        )
        try:
            status = highs.run(self.solver)
        except BaseException:
            self._cancelled.set()
            raise
        if status not in _EXPECTED:
            warn(f"HiGHS failed on the ILP ({status.name}), so edges may bend more often")
        return status
