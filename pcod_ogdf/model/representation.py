"""The confluent orthogonal representation (Section 3 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .arrays import BoolArray, IntArray, interleaved, ints, inverse, sum_by
from .errors import InvalidDrawingError
from .plane import PlaneDigraph

LEFT, NONE, RIGHT = 1, 0, -1
EAST, NORTH, WEST, SOUTH = range(4)


@dataclass(frozen=True, eq=False)
class Representation:
    """The shape of a PCOD. Each dart ``d`` stands for the paper's entry ``r = (e, v, a, s, b)``.

    ``angle[d]`` is *a*, the quarter turns from ``d`` to the next dart counter-clockwise.
    ``left[d]`` is *s*, the left turns on the edge when it is walked from ``d``'s vertex.
    ``covered[d]`` is *b*: `LEFT` or `RIGHT` if the first bend of that walk is covered, else `NONE`.

    A shape fixes its drawing up to a half turn. By convention dart 0 leaves through the North
    port, so a shape in which all outgoing darts agree comes out (quasi-)upward.
    """

    plane: PlaneDigraph
    angle: IntArray
    left: IntArray
    covered: IntArray

    @staticmethod
    def from_turning(
        plane: PlaneDigraph, angle: ArrayLike, turning: ArrayLike, first_bend: ArrayLike
    ) -> Representation:
        """Return the shape with the fewest bends that has these angles and this net turning.

        ``turning[e]`` counts left minus right turns from tail to head. ``first_bend[d]`` is the way
        that dart ``d`` first bends, seen from its vertex, or `NONE` if it doesn't matter. It is
        kept only where the bend-or-end property needs it: one dart of each port goes uncovered.
        """
        angles, net = ints(angle), ints(turning)
        covered = _needed_covers(plane, angles, net, ints(first_bend))
        at_tail, at_head = covered[0::2], covered[1::2]
        rest = net - at_tail + at_head
        left = np.empty(2 * plane.m, dtype=np.int64)
        left[0::2] = np.maximum(rest, 0) + (at_tail == LEFT) + (at_head == RIGHT)
        left[1::2] = left[0::2] - net
        return Representation(plane, angles, left, covered)

    def without_zigzags(self) -> Representation:
        """Return the shape without the pairs of an uncovered left and right turn on one edge."""
        return Representation.from_turning(self.plane, self.angle, self.turning, self.covered)

    @property
    def turning(self) -> IntArray:
        """Return each edge's left minus its right turns from tail to head."""
        return self.left[0::2] - self.left[1::2]

    @cached_property
    def edge_bends(self) -> IntArray:
        """Return the number of bends on each drawn edge, over all its pieces."""
        pieces, start = self.plane.routes
        return np.add.reduceat((self.left[0::2] + self.left[1::2])[pieces], start[:-1])

    @property
    def bends(self) -> int:
        """Return the number of bends on all edges together."""
        return int(self.edge_bends.sum())

    @property
    def split_complexity(self) -> int:
        """Return the least ``k`` such that no edge has more than ``2k + 1`` bends."""
        return int(self.edge_bends.max()) // 2

    def check(self) -> None:
        """Raise `InvalidDrawingError` unless the five conditions of feasibility hold."""
        plane, angle, left, covered = self.plane, self.angle, self.left, self.covered
        twin = np.arange(2 * plane.m) ^ 1

        spare = angle - plane.least_angle
        wrong_angle = (spare < 0) | (spare % 2 == 1) | (plane.at_crossing & (spare > 0))
        _refuse(wrong_angle, "dart", "its angle does not fit the directions of its two edges")
        _refuse(np.abs(covered) > 1, "dart", "its covered bend is not LEFT, NONE or RIGHT")

        rotation = sum_by(plane.face, 2 - angle + left - left[twin], plane.face_count)
        rotation[plane.outer_face] *= -1
        _refuse(rotation != 4, "face", "(i) its rotation is not 4, or -4 for the outer face")
        total = sum_by(plane.vertex, angle, plane.n)
        _refuse(total != 4, "vertex", "(ii) its angles do not add up to a full turn")
        uncounted = left < ints(covered == LEFT) + (covered[twin] == RIGHT)
        _refuse(uncounted, "dart", "(iii) it has fewer left turns than covered ones")
        overlap = (angle == 0) & (covered != RIGHT) & (covered[plane.next] != LEFT)
        _refuse(overlap, "dart", "(iv) its angle is zero, yet neither edge bends away")
        _refuse(self.edge_bends % 2 == 0, "edge", "(v) its number of bends is even")
        bent_trunk = plane.is_trunk & (left[0::2] + left[1::2] > 0)
        _refuse(bent_trunk, "edge", "it is shared by several routes, yet it bends")


def seen_from_darts(turning: IntArray) -> IntArray:
    """Return, for each dart, the net turning of its edge as it is walked from that end."""
    return interleaved(turning, -turning)


def port_walk(plane: PlaneDigraph, angle: IntArray) -> tuple[IntArray, IntArray]:
    """Return all darts, port by port and counter-clockwise within each, and where ports start."""
    around, start = plane.around, plane.start
    vertex = plane.vertex[around]
    position = np.arange(len(around))
    opens_port = angle[plane.prev[around]] > 0
    # Turn each vertex's list so that no port wraps around its end.
    opening = np.maximum.reduceat(np.where(opens_port, position, 0), start[:-1])
    turned = start[vertex] + (position - opening[vertex]) % plane.degree[vertex]
    source = inverse(turned)
    return around[source], np.append(np.flatnonzero(opens_port[source]), len(around))


def _needed_covers(
    plane: PlaneDigraph, angle: IntArray, turning: IntArray, first_bend: IntArray
) -> IntArray:
    """Return the first bends that must be covered.

    A port in which all darts bend leaves one of them uncovered: the one that saves the most bends.
    """
    # A port reads R...R L...L counter-clockwise. Only the last R or the first L can be its trunk.
    after = np.where(angle == 0, first_bend[plane.next], LEFT)
    before = np.where(angle[plane.prev] == 0, first_bend[plane.prev], RIGHT)
    last_right = (first_bend == RIGHT) & (after == LEFT)
    first_left = (first_bend == LEFT) & (before == RIGHT)
    rival = np.flatnonzero(last_right & (angle == 0))

    twin = np.arange(2 * plane.m) ^ 1
    rest = seen_from_darts(turning) - first_bend + first_bend[twin]
    saves = rest * first_bend < 0
    left_wins = saves[plane.next[rival]] & ~saves[rival]
    uncover = last_right | first_left
    uncover[np.where(left_wins, rival, plane.next[rival])] = False
    return np.where(uncover, NONE, first_bend)


def _refuse(broken: BoolArray, part: str, reason: str) -> None:
    """Raise `InvalidDrawingError` for the first dart, face, vertex or edge that is ``broken``."""
    if broken.any():
        index = int(broken.argmax())
        raise InvalidDrawingError(
            f"the representation is not feasible at {part} {index}: {reason}", **{part: index}
        )
