"""The appendix's ILP, tightened, and extended to the upward styles and to crossings.

The appendix has variables for both entries of an edge. Here an edge has one variable ``e``, for the
direction of its single bend, and counts its further pairs of left and of right turns. A covered
bend has a variable only next to a switch, where it can be of use. The rows of condition (iii) are
joined by those that complete the convex hull of one edge's choices. With them the relaxation is
nearly integral, which `solver` exploits.
"""

from __future__ import annotations

import numpy as np

from ...model.arrays import IntArray, group_of, sum_by
from ...model.plane import PlaneDigraph
from ...model.representation import NORTH, Representation, seen_from_darts
from ..headings import crossing_strand
from .program import ABSENT, INFINITY, IntegerProgram, Term


class Formulation:
    """The program for one plane digraph; ``cap`` bounds the split complexity of every edge."""

    def __init__(self, plane: PlaneDigraph, style: str, objective: str, cap: int | None) -> None:
        self.plane, self.program = plane, IntegerProgram()
        self.every_edge = np.ones(plane.m, dtype=bool)
        self._add_angles()
        self._add_bends(INFINITY if cap is None else cap, objective)
        self._add_covers()
        self._close_faces()
        if style != "free":
            self._add_headings(upward=style == "upward")

    def read(self, values: IntArray) -> Representation:
        """Return the shape that a solution stands for."""
        angle = self.plane.least_angle + 2 * values[self.half_turns]
        turning = self.base_turning + sum(c * values[v] for c, v in self.turning)
        first_bend = values[self.covered_left] - values[self.covered_right]
        return Representation.from_turning(self.plane, angle, turning, first_bend)

    def _add_angles(self) -> None:
        """Add condition (ii): each vertex shares out the half turns that its modality leaves."""
        plane = self.plane
        spare = (4 - sum_by(plane.vertex, plane.least_angle, plane.n)) // 2
        at_dart = spare[plane.vertex]
        self.half_turns = self.program.variables(at_dart > 0, high=at_dart)
        self.program.equate(spare > 0, (1, self.half_turns, plane.vertex), to=spare)

    def _add_bends(self, cap: float, objective: str) -> None:
        """Add condition (v) and the objective. Only a whole edge needs an odd number of bends."""
        plane, program = self.plane, self.program
        self.whole = whole = ~(plane.at_crossing[0::2] | plane.at_crossing[1::2])
        self.single_left = program.variables(whole)
        most = np.where(whole, cap, 2 * cap + 1)
        self.lefts = program.variables(~plane.is_trunk, high=most, cost=whole)
        self.rights = program.variables(~plane.is_trunk, high=most, cost=whole)
        self.step = np.where(whole, 2, 1)
        self.base_turning = -whole.astype(np.int64)
        self.turning: list[tuple[IntArray | int, IntArray]] = [
            (2, self.single_left),
            (self.step, self.lefts),
            (-self.step, self.rights),
        ]

        pieces, start = plane.routes
        route = group_of(start)
        crossed = np.diff(start) > 1
        added = [(1, self.lefts[pieces], route), (1, self.rights[pieces], route)]
        split = program.variables(crossed, high=cap, cost=1)
        program.equate(crossed, *added, (-2, split), to=1)
        if cap < INFINITY:
            program.require(~crossed, *added, high=cap)
        if objective == "split" and cap > 1:
            beyond_one = program.variables(np.ones_like(crossed), high=cap - 1, cost=len(crossed))
            program.require(~crossed, *added, (-1, beyond_one), high=1)
            program.require(crossed, (1, split), (-1, beyond_one), high=1)

    def _add_covers(self) -> None:
        """Add conditions (iii) and (iv), on the covered bends."""
        plane, program, whole = self.plane, self.program, self.whole
        may_close = (plane.least_angle == 0) & (plane.degree[plane.vertex] > 1)
        right = self.covered_right = program.variables(may_close)
        left = self.covered_left = program.variables(may_close[plane.prev])
        program.require(may_close, (1, self.half_turns), (1, right), (1, left[plane.next]), low=1)
        program.require((left != ABSENT) & (right != ABSENT), (1, left), (1, right), high=1)

        sides = (
            (left[0::2], right[1::2], self.lefts, -1, np.zeros(plane.m)),
            (right[0::2], left[1::2], self.rights, 1, whole),
        )
        for at_tail, at_head, turns, sign, given in sides:
            single = (sign, self.single_left)
            both = (at_tail != ABSENT) & (at_head != ABSENT)
            program.require(
                both, (1, at_tail), (1, at_head), single, (-self.step, turns), high=given
            )
            for cover in (at_tail, at_head):
                wanted = (cover != ABSENT) & (whole | ~both)
                program.require(wanted, (1, cover), single, (-1, turns), high=given)
        coverable = (left != ABSENT) | (right != ABSENT)
        covers: list[Term] = [(1, side[end::2]) for side in (left, right) for end in (0, 1)]
        pairs: list[Term] = [(-1, self.lefts), (-1, self.rights)]
        program.require(whole & coverable[0::2] & coverable[1::2], *covers, *pairs, high=1)

    def _close_faces(self) -> None:
        """Add condition (i), on the rotation of each face."""
        plane = self.plane
        on_left, on_right = plane.face[0::2], plane.face[1::2]
        rotation = np.full(plane.face_count, 4)
        rotation[plane.outer_face] = -4
        base = seen_from_darts(self.base_turning)
        rotation -= sum_by(plane.face, 2 - plane.least_angle + base, plane.face_count)
        terms: list[Term] = [(-2, self.half_turns, plane.face)]
        for coefficient, variables in self.turning:
            terms += [(coefficient, variables, on_left), (-coefficient, variables, on_right)]
        self.program.equate(np.ones(plane.face_count, dtype=bool), *terms, to=rotation)

    def _add_headings(self, upward: bool) -> None:
        """Tie angles and turning to the compass, with every outgoing dart at the North port."""
        plane, program = self.plane, self.program
        real, incoming = ~plane.at_crossing, np.arange(2 * plane.m) % 2 == 1
        # An edge runs through a dart with the heading fixed + scale * choice.
        from_east = program.variables(real & incoming)
        is_crossing = np.arange(plane.n) >= plane.n - plane.crossings
        spin = program.variables(is_crossing, high=1 if upward else 3)
        choice = np.where(real, from_east, spin[plane.vertex])
        scale = np.where(real, 2, 1)
        fixed = np.where(real, np.where(incoming, 0, NORTH), crossing_strand(plane))

        # The port is 2 - heading for an incoming dart. One corner of each vertex passes South.
        port, after = np.where(incoming, 2, NORTH), plane.next
        passes_south = program.variables(real)
        program.equate(
            real,
            *((2, self.half_turns), (2, from_east[after]), (-2, from_east), (-4, passes_south)),
            to=port[after] - port - plane.least_angle,
        )
        windings = program.variables(self.every_edge & (not upward), low=-INFINITY, high=INFINITY)
        program.equate(
            self.every_edge,
            *self.turning,
            *((scale[0::2], choice[0::2]), (-scale[1::2], choice[1::2]), (-4, windings)),
            to=fixed[1::2] - fixed[0::2] - self.base_turning,
        )
        if upward:  # no covered bend may point an edge southward
            left, right = self.covered_left, self.covered_right
            program.require(
                left != ABSENT, (1, left), (1, choice), high=np.where(real, 1, 2 - fixed)
            )
            program.require(right != ABSENT, (1, right), (-1, choice), high=fixed)
