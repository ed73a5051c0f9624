"""Theorem 7: a simple 2-modal digraph has a quasi-upward PCOD with split complexity at most one.

Start from a planar L-drawing, and swing each South port round to the North, past a port that is
empty. If East and West are both in use then North is empty, by 2-modality, and the East port first
swings over the top to the West. A dart that swings by a half turn starts with two turns back.

An edge with one such end gets two more bends. If both ends swing, its own bend forms a zig-zag with
one of the four new ones; three remain. The paper needs an order of the vertices for this; on the
representation, all ports swing at once.
"""

from __future__ import annotations

import numpy as np

from ..model.plane import PlaneDigraph
from ..model.representation import EAST, NORTH, SOUTH, WEST, Representation
from .l_drawing import l_drawing_with_ports

__all__ = ["quasi_upward"]


def quasi_upward(plane: PlaneDigraph) -> Representation:
    """A shape in which every edge leaves through the North port and has at most three bends.

    Takes linear time, and refuses the graphs that `l_drawing` refuses.
    """
    shape, port = l_drawing_with_ports(plane)
    if np.count_nonzero(port == SOUTH) > np.count_nonzero(port == NORTH):
        port = (port + 2) % 4  # upside down, fewer edges need rerouting

    in_use = np.zeros((4, plane.n), dtype=bool)
    in_use[port, plane.vertex] = True
    past_west = (in_use[EAST] & ~in_use[WEST])[plane.vertex]
    blocked = (in_use[EAST] & in_use[WEST] & in_use[SOUTH])[plane.vertex]
    swing = np.zeros(2 * plane.m, dtype=np.int64)  # in half turns, counter-clockwise
    swing[(port == SOUTH) | ((port == EAST) & blocked)] = 1
    swing[(port == SOUTH) & past_west] = -1

    angle = shape.angle + 2 * (swing[plane.next] - swing)
    turning = shape.turning + 2 * (swing[1::2] - swing[0::2])
    first_bend = np.where(swing == 0, shape.covered, -swing)
    return Representation.from_turning(plane, angle, turning, first_bend)
