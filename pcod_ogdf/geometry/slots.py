"""Places for the ends of edges along one side of a box."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple


class Slot(NamedTuple):
    """It lies between ``least`` and ``most``, near its ``wish``, and reaches out both ways."""

    least: float
    wish: float
    most: float
    back: float
    forth: float


def placed(slots: Sequence[Slot]) -> list[float] | None:
    """A place for each slot, in their order and clear of each other; None if they don't fit."""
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
