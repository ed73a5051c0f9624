"""OGDF's compaction of an orthogonal shape."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray
from .bridge import call


def grid_points(n: int, node: IntArray, side: IntArray, improvement_steps: int) -> IntArray:
    """Integer points for a connected shape without bends; they may be turned or mirrored.

    Dart ``d`` of a segment is attached to ``node[d]`` at ``side[d]``. The four sides of each node
    count counter-clockwise from anywhere.
    """
    return np.stack(call("compaction", "compact", n, node, side, improvement_steps), axis=1)
