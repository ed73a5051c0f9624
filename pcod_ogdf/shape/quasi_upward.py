"""Theorem 7: a simple 2-modal digraph has a quasi-upward PCOD with split complexity at most one.

Start from a planar L-drawing, and swing each South port round to the North, past a port that is
empty. If East and West are both in use then North is empty, by 2-modality, and one of them first
swings over the top to the other. A dart that swings by a half turn starts with two turns back.

An edge with one such end gets at most two more bends. If both ends swing, its own bend forms a
zig-zag with one of the four new ones; three remain. The paper needs an order of the vertices for
this; on the representation, all ports swing at once.
"""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray, sum_by
from ..model.plane import PlaneDigraph
from ..model.representation import EAST, NORTH, SOUTH, WEST, Representation
from .l_drawing import l_drawing_with_ports

__all__ = ["quasi_upward"]


def quasi_upward(plane: PlaneDigraph) -> Representation:
    """Return a shape in which every edge leaves northward and has at most three bends.

    Takes linear time, and refuses the graphs that `l_drawing` refuses.
    """
    shape, port = l_drawing_with_ports(plane)
    if np.count_nonzero(port == SOUTH) > np.count_nonzero(port == NORTH):
        port = (port + 2) % 4  # upside down, fewer edges need rerouting

    swing = _swings(plane, port)
    angle = shape.angle + 2 * (swing[plane.next] - swing)
    turning = shape.turning + 2 * (swing[1::2] - swing[0::2])
    first_bend = np.where(swing == 0, shape.covered, -swing)
    return Representation.from_turning(plane, angle, turning, first_bend)


def _swings(plane: PlaneDigraph, port: IntArray) -> IntArray:
    """Return each dart's swing in half turns, counter-clockwise."""

    def count(here: int, there: int) -> IntArray:
        """Return how many of each vertex's edges join these two ports."""
        return sum_by(plane.vertex, (port == here) & (far_port == there), plane.n)

    far_port = port[np.arange(2 * plane.m) ^ 1]
    in_use = np.zeros((4, plane.n), dtype=bool)
    in_use[port, plane.vertex] = True
    blocked = in_use[EAST] & in_use[WEST] & in_use[SOUTH]
    # Either way round keeps the bound. Where both are open, take the one that spares more edges.
    past_west = np.select(
        (blocked, in_use[EAST] | in_use[WEST]),
        (count(EAST, NORTH) > count(WEST, NORTH), in_use[EAST]),
        count(SOUTH, EAST) > count(SOUTH, WEST),
    )[plane.vertex]
    in_the_way = blocked[plane.vertex] & (port == np.where(past_west, WEST, EAST))
    return np.where(past_west, -1, 1) * ((port == SOUTH) | in_the_way)
