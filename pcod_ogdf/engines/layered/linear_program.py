"""A linear program of positions on a line, which may grow from one solve to the next."""

from __future__ import annotations

import math
from collections.abc import Sequence

import highspy
import numpy as np

from ...model.arrays import FloatArray
from ...model.errors import BudgetError
from ...native import highs

Position = tuple[int, float]  # a variable, and a constant that is added to it


class LinearProgram:
    """Positions, the distances that they must keep, and the distances that cost."""

    def __init__(self) -> None:
        self._solver = highs.new_solver(solver="simplex")
        self._costs: list[float] = []
        self._rows: list[tuple[Sequence[tuple[int, float]], float, float]] = []

    def variable(self, cost: float = 0) -> int:
        """Add a variable that is never negative, and return its number."""
        self._costs.append(cost)
        return len(self._costs) - 1

    def set_cost(self, variables: Sequence[int], cost: float) -> None:
        for variable in variables:
            self._costs[variable] = cost

    def shorten(self, first: Position, second: Position, cost: float) -> None:
        """Charge for the distance between two positions whose order is known."""
        self._costs[first[0]] -= cost
        self._costs[second[0]] += cost

    def keep_apart(
        self, first: Position, second: Position, least: float, cost: float = math.inf
    ) -> None:
        """Keep the second at least this far beyond the first, or charge for each unit less."""
        slack = [(self.variable(cost), 1.0)] if cost < math.inf else []
        self._add([(second, 1), (first, -1)], slack, least, math.inf)

    def pull(
        self, these: Sequence[Position], those: Sequence[Position], cost: float
    ) -> tuple[int, int]:
        """Charge for the distance between two means. Returns the variables that carry the cost."""
        more, less = self.variable(cost), self.variable(cost)
        terms = [(at, 1 / len(these)) for at in these] + [(at, -1 / len(those)) for at in those]
        self._add(terms, [(more, -1), (less, 1)], 0, 0)
        return more, less

    def _add(
        self,
        terms: Sequence[tuple[Position, float]],
        slack: Sequence[tuple[int, float]],
        least: float,
        most: float,
    ) -> None:
        """Add the constraint that the terms and the slack sum to between these bounds."""
        factors, constant = dict(slack), 0.0
        for (variable, shift), factor in terms:
            factors[variable] = factors.get(variable, 0) + factor
            constant += factor * shift
        entries = [entry for entry in factors.items() if entry[1]]
        self._rows.append((entries, least - constant, most - constant))

    def solve(self) -> FloatArray:
        """Hand the solver what is new, and return the cheapest values of the variables."""
        solver, count, rows = self._solver, len(self._costs), self._rows
        new = count - solver.getNumCol()
        solver.addVars(new, np.zeros(new), np.full(new, np.inf))
        solver.changeColsCost(count, np.arange(count, dtype=np.int32), np.array(self._costs))
        if rows:
            entries, least, most = zip(*rows, strict=True)
            start = np.cumsum([0, *map(len, entries)], dtype=np.int32)
            columns, factors = np.reshape([entry for row in entries for entry in row], (-1, 2)).T
            solver.addRows(
                len(rows),
                np.array(least),
                np.array(most),
                start[-1],
                start[:-1],
                columns.astype(np.int32),
                factors.copy(),
            )
            self._rows = []
        status = highs.run(solver)
        if status != highspy.HighsModelStatus.kOptimal:
            raise BudgetError(f"HiGHS failed on the coordinates ({status.name})")
        return np.array(solver.getSolution().col_value)
