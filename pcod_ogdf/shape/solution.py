"""What the shape stage hands on, and the one ranking of shapes and drawings by their bends."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import IntArray
from ..model.representation import Representation


def objective_value(edge_bends: IntArray, objective: str) -> tuple[int, int, int]:
    """Return what is minimised, the most important figure first.

    These are: whether an edge has more than five bends; the independent bends after each edge's
    first; and all independent bends. The objective "bends" cares only for the last.
    """
    split = edge_bends // 2
    if objective == "bends":
        return 0, 0, int(split.sum())
    return int(split.max(initial=0) > 2), int(np.maximum(split - 1, 0).sum()), int(split.sum())


@dataclass(frozen=True)
class Solution:
    """A shape, whether its objective is proven minimal for its embedding, and who made it."""

    representation: Representation
    optimal: bool
    method: str = "ilp"  # the released results of `ilp`, and their pickles, name no method
