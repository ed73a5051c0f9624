"""Keeps things apart along one axis, in their order: a drawing's rectangles, or a box's slots."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import highspy
import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, ints, offsets
from ...model.errors import warn
from ...native import highs

# Rectangles that overlap by less than this only touch.
_TOUCH = 1e-4


@dataclass(frozen=True, eq=False)
class Separation:
    """The constraints ``x[after] - x[before] >= distance``, sorted by ``after``.

    The variables are numbered in their present order, so ``before < after``. The first and the
    last are walls around all others.
    """

    count: int
    before: IntArray
    after: IntArray
    distance: FloatArray

    @staticmethod
    def of_rectangles(
        variable: IntArray, half_extent: FloatArray, low: FloatArray, high: FloatArray
    ) -> Separation:
        """Separate rectangles that are centred on their variables and span ``low..high`` across.

        Variables count from 1. A sweep keeps the skyline of the rectangles behind it, so the number
        of constraints is linear; the others follow from them.
        """
        count = int(variable.max()) + 2
        order = np.lexsort((half_extent, variable))
        variable = np.concatenate(([0], variable[order], [count - 1]))
        half_extent = np.concatenate(([0.0], half_extent[order], [0.0]))
        lows = [-math.inf, *(low[order] + _TOUCH).tolist(), -math.inf]
        highs = [math.inf, *(high[order] - _TOUCH).tolist(), math.inf]
        steps, owners = [-math.inf], [0]  # from steps[i] on, owners[i] is the front rectangle
        behind: list[int] = []
        seen = [0]
        for first, end in pairwise(offsets(np.bincount(variable))[1:].tolist()):
            for r in range(first, end):
                visible = owners[bisect_right(steps, lows[r]) - 1 : bisect_left(steps, highs[r])]
                behind += visible
                seen.append(len(visible))
            for r in range(first, end):
                i, j = bisect_left(steps, lows[r]), bisect_right(steps, highs[r])
                steps[i:j], owners[i:j] = (lows[r], highs[r]), (r, owners[j - 1])
        a, b = ints(behind), np.repeat(np.arange(len(variable)), seen)
        return _strongest(count, variable[a], variable[b], half_extent[a] + half_extent[b])

    def exact(self, cost: FloatArray) -> FloatArray:
        """Return the positions of least cost, from a linear program."""
        rows = len(self.before)
        upper = np.full(self.count, np.inf)
        upper[0] = 0
        solver = highs.new_solver(solver="simplex")
        solver.addVars(self.count, np.zeros(self.count), upper)
        solver.changeColsCost(self.count, np.arange(self.count, dtype=np.int32), cost)
        columns = np.stack((self.before, self.after), axis=1).astype(np.int32).reshape(-1)
        start = np.arange(0, 2 * rows, 2, dtype=np.int32)
        signs = np.tile([-1.0, 1.0], rows)
        solver.addRows(rows, self.distance, np.full(rows, np.inf), 2 * rows, start, columns, signs)
        status = highs.run(solver)
        if status != highspy.HighsModelStatus.kOptimal:
            warn(f"HiGHS failed on a compaction ({status.name}), so the drawing may be larger")
            return self.greedy(cost)
        return np.array(solver.getSolution().col_value)

    def greedy(self, cost: FloatArray) -> FloatArray:
        """Take longest paths, then sweep each way and move variables to where they cost less."""
        x = np.zeros(self.count)
        inner = np.ones(self.count, dtype=bool)
        inner[[0, -1]] = False
        self._settle(x, np.arange(self.count) > 0)
        x = -self._mirrored()._settle(-x[::-1], (inner & (cost <= 0))[::-1])[::-1]
        return self._settle(x, inner & (cost >= 0))

    def pushed(self, x: FloatArray) -> FloatArray:
        """Raise ``x`` as little as the constraints need, in place."""
        return self._raise(x, np.ones(len(self.after), dtype=bool))

    def centred(self, x: FloatArray, free: BoolArray) -> FloatArray:
        """Put the free variables halfway between their extremes."""
        lowest = self._settle(x.copy(), free)
        highest = -self._mirrored()._settle(-x[::-1], free[::-1])[::-1]
        return (lowest + highest) / 2

    def _settle(self, x: FloatArray, moves: BoolArray) -> FloatArray:
        """Move the chosen variables as far back as they can go, in place."""
        x[moves] = -np.inf
        return self._raise(x, moves[self.after])

    def _raise(self, x: FloatArray, chosen: BoolArray) -> FloatArray:
        """Meet the chosen constraints by moving their later variables forward, in place."""
        at = x.data
        columns = (self.before[chosen], self.after[chosen], self.distance[chosen])
        for a, b, distance in zip(*(column.tolist() for column in columns), strict=True):
            if at[a] + distance > at[b]:
                at[b] = at[a] + distance
        return x

    def _mirrored(self) -> Separation:
        """Return the same constraints, read from the other end."""
        last = self.count - 1
        return _strongest(self.count, last - self.after, last - self.before, self.distance)

    def also(self, before: IntArray, after: IntArray, distance: FloatArray) -> Separation:
        """Add these constraints."""
        return _strongest(
            self.count,
            np.concatenate((self.before, before)),
            np.concatenate((self.after, after)),
            np.concatenate((self.distance, distance)),
        )


def _strongest(count: int, before: IntArray, after: IntArray, distance: FloatArray) -> Separation:
    """Keep one constraint for each pair of variables."""
    pair = after * count + before
    order = np.argsort(pair, kind="stable")
    first = np.flatnonzero(np.diff(pair[order], prepend=-1))
    kept = order[first]
    return Separation(count, before[kept], after[kept], np.maximum.reduceat(distance[order], first))


class Slot(NamedTuple):
    """The place of an edge's end along a side of a box.

    It lies between ``least`` and ``most``, near its ``wish``, and extends ``back`` and ``forth``.
    """

    least: float
    wish: float
    most: float
    back: float
    forth: float


def placed(slots: Sequence[Slot]) -> list[float] | None:
    """Place the slots in their order and clear of each other. Returns None if they don't fit."""
    steps = [a.forth + b.back for a, b in pairwise(slots)]

    def pushed_on(places: list[float]) -> list[float]:
        for i, step in enumerate(steps):
            places[i + 1] = max(places[i + 1], places[i] + step)
        return places

    def pushed_back(places: list[float]) -> list[float]:
        for i, step in reversed(list(enumerate(steps))):
            places[i] = min(places[i], places[i + 1] - step)
        return places

    first, last = pushed_on([s.least for s in slots]), pushed_back([s.most for s in slots])
    if any(a > b + 1e-9 for a, b in zip(first, last, strict=True)):
        return None
    # Halfway between both pushes, a crowd is centred on what it wishes for.
    on, back = pushed_on([s.wish for s in slots]), pushed_back([s.wish for s in slots])
    return [
        min(max((a + b) / 2, low), high)
        for a, b, low, high in zip(on, back, first, last, strict=True)
    ]
