"""An integer program, written a family of rows at a time."""

from __future__ import annotations

import highspy
import numpy as np
from numpy.typing import ArrayLike

from ...model.arrays import FloatArray, IntArray, offsets

INFINITY = highspy.kHighsInf
ABSENT = -1  # in place of a variable that is known to be zero

# coefficient, variables, and the row of each variable if it isn't simply one for each row
Term = tuple[ArrayLike, IntArray] | tuple[ArrayLike, IntArray, IntArray]


class IntegerProgram:
    """Minimises a linear objective with integer costs.

    A variable is its index, and `ABSENT` has the value zero.
    """

    def __init__(self) -> None:
        self._columns: list[FloatArray] = []
        self._rows: list[FloatArray] = []
        self._entries: list[tuple[IntArray, IntArray, FloatArray]] = []
        self._column_count = self._row_count = 0

    def variables(
        self, wanted: ArrayLike, low: ArrayLike = 0, high: ArrayLike = 1, cost: ArrayLike = 0
    ) -> IntArray:
        """Add an integer variable wherever ``wanted`` is true; return them, `ABSENT` elsewhere."""
        mask = np.asarray(wanted, dtype=bool)
        table = np.empty((3, len(mask)))
        table[0], table[1], table[2] = low, high, cost
        self._columns.append(table[:, mask])
        index = np.where(mask, self._column_count + np.cumsum(mask) - 1, ABSENT)
        self._column_count += int(mask.sum())
        return index

    def require(
        self,
        wanted: ArrayLike,
        *terms: Term,
        low: ArrayLike = -INFINITY,
        high: ArrayLike = INFINITY,
    ) -> None:
        """Add a row ``low <= sum of terms <= high`` wherever ``wanted`` is true."""
        mask = np.asarray(wanted, dtype=bool)
        table = np.empty((2, len(mask)))
        table[0], table[1] = low, high
        self._rows.append(table[:, mask])
        index = self._row_count + np.cumsum(mask) - 1
        self._row_count += int(mask.sum())
        for term in terms:
            variables = term[1]
            row = term[2] if len(term) == 3 else np.arange(len(mask))
            used = mask[row] & (variables != ABSENT)
            coefficient = np.full(len(variables), term[0], dtype=np.float64)
            self._entries.append((index[row[used]], variables[used], coefficient[used]))

    def equate(self, wanted: ArrayLike, *terms: Term, to: ArrayLike) -> None:
        """Add a row ``sum of terms == to`` wherever ``wanted`` is true."""
        self.require(wanted, *terms, low=to, high=to)

    def relaxation(self) -> highspy.HighsLp:
        """Return the program without its demand for integers."""
        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = self._column_count, self._row_count
        model.col_lower_, model.col_upper_, model.col_cost_ = np.concatenate(self._columns, axis=1)
        model.row_lower_, model.row_upper_ = np.concatenate(self._rows, axis=1)
        row, column, value = (np.concatenate(part) for part in zip(*self._entries, strict=True))
        # HiGHS refuses two entries in one cell, as a bridge has in the row of its face.
        cell, merged = np.unique(column * self._row_count + row, return_inverse=True)
        total = np.bincount(merged, weights=value)
        column, row = np.divmod(cell[total != 0], self._row_count)
        model.a_matrix_.start_ = offsets(np.bincount(column, minlength=self._column_count))
        model.a_matrix_.index_, model.a_matrix_.value_ = row, total[total != 0]
        return model
