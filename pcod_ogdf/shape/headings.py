"""The compass directions that the upward styles prescribe, shared by the ILP and the flow."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray
from ..model.plane import PlaneDigraph


def crossing_strand(plane: PlaneDigraph) -> IntArray:
    """Return 1 for a crossing's darts on the route that runs a left turn from the other, else 0."""
    around = plane.around
    angles = plane.least_angle[around]
    side = np.empty_like(around)
    side[around] = np.cumsum(angles) - angles
    travel = (side + 2 * (np.arange(len(side)) % 2)) % 4
    relative = (travel - travel[around[plane.start[:-1]]][plane.vertex]) % 4
    first_is_left = np.bincount(plane.vertex[relative == 3], minlength=plane.n) > 0
    return np.where(plane.at_crossing, (relative + first_is_left[plane.vertex]) % 4, 0)
