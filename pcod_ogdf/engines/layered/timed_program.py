"""A linear program that gives a feasible solution if there is no time for the best one."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...deadline import Deadline
from ...model.arrays import FloatArray
from ...model.errors import BudgetError
from .linear_program import LinearProgram, Position

_ERROR = 1e-7  # of rounding, by which a distance may be too short

Distance = tuple[int, int, float]  # two variables, and the least by which the second is greater


class TimedProgram(LinearProgram):
    """Remembers the distances that must hold. All else in the program is a wish with a cost."""

    def __init__(self, cutoff: Deadline) -> None:
        super().__init__()
        self._cutoff = cutoff
        self._distances: list[Distance] = []

    def keep_apart(
        self, first: Position, second: Position, least: float, cost: float = math.inf
    ) -> None:
        super().keep_apart(first, second, least, cost)
        if cost == math.inf:
            self._distances.append((first[0], second[0], least + first[1] - second[1]))

    def solve_or_approach(self, guess: dict[int, float]) -> FloatArray:
        """Return the best solution, or after the cutoff a feasible one near some guessed values."""
        if not self._cutoff.expired:
            # HiGHS's clock runs on from one solve to the next.
            seconds = self._solver.getRunTime() + self._cutoff.remaining
            self._solver.setOptionValue("time_limit", seconds)
            try:
                return self.solve()
            except BudgetError:
                if self._solver.getRunTime() < seconds:
                    raise
        values = np.zeros(len(self._costs))
        values[list(guess)] = list(guess.values())
        # The mean of two feasible solutions is feasible, and spreads a crowd to both sides.
        mirrored = [(second, first, least) for first, second, least in reversed(self._distances)]
        return (_pushed_up(values, self._distances) - _pushed_up(-values, mirrored)) / 2


def _pushed_up(start: FloatArray, distances: Sequence[Distance]) -> FloatArray:
    """Raise values as little as the distances require, by Bellman and Ford's method.

    A few sweeps are enough, since the distances of a row come in its order.
    """
    values = start.tolist()
    for _ in range(len(values) + 1):
        has_changed = False
        for first, second, least in distances:
            if values[second] < values[first] + least - _ERROR:
                values[second], has_changed = values[first] + least, True
        if not has_changed:
            return np.array(values)
    raise BudgetError("its distances contradict each other")
