"""A drawing as rigid bars, which slide along one axis at a time.

A vertex with the segments at its North and South ports is one vertical bar, and so is each other
vertical segment; rows are alike. Bars that face each other keep their order, so sliding changes
neither the shape nor the crossings. Lengths are counted in gaps between parallel lines.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, inverse
from .separation import Separation

LINE_HALF_EXTENT = 0.5
_MOST_POINTS_FOR_LP = 4000  # beyond, the solver takes longer than all the rest
_IN_ORDER = 0.02  # keeps an order that would otherwise end in a tie
_GRAVITY = 1e-4  # settles ties, such as the place of an isolated vertex


@dataclass(frozen=True, eq=False)
class Bars:
    """The bars through a drawing's points: ``n`` vertices, the bends, and then the labels.

    ``bar[p, axis]`` is the bar that fixes this coordinate of point ``p``. Nothing foreign comes
    within ``half_extent[p]`` of the point, or within ``line[p]`` of the lines through it.
    ``segments`` holds pairs of points, the lower number first, whose lengths count by ``emphasis``.
    The segments at a vertex are longer by ``stub`` than its half-extent alone would make them. If
    each point's ``component`` is given, components slide as if the others were not there. The
    points ``in_order`` never pass each other, whether they face each other or not.
    """

    n: int
    first_label: int
    bar: IntArray
    half_extent: FloatArray
    line: FloatArray
    segments: IntArray
    emphasis: FloatArray
    stub: float = 0
    component: IntArray | None = None
    in_order: IntArray | None = None

    def slide(
        self,
        points: FloatArray,
        *axes: int,
        loose: bool = False,
        apart: FloatArray | float | None = None,
        aligned: bool = False,
    ) -> FloatArray:
        """Compact the points along each of the axes in turn, for short edges and a small canvas.

        With ``loose``, branches on opposite sides of a bundle may first pass each other. With
        ``apart``, all bars keep their order and these distances, whether they face each other or
        not. If ``aligned``, bars in one row or column move together.
        """
        for axis in axes:
            # Branches that have passed may end up in one point, so a plain slide must follow.
            for passing in (True, False) if loose else (False,):
                points = self._slid(points, axis, passing, apart, aligned)
        return points

    def _slid(
        self,
        points: FloatArray,
        axis: int,
        loose: bool,
        apart: FloatArray | float | None,
        aligned: bool,
    ) -> FloatArray:
        """Compact the points along one axis."""
        separation, variable = self._constraints(points, axis, loose, aligned)
        drawn = np.unique(variable[: self.first_label])
        if apart is not None:
            separation = separation.also(drawn[:-1], drawn[1:], apart * np.ones(len(drawn) - 1))
        cost = self._objective(variable, separation.count)
        is_exact = len(points) <= _MOST_POINTS_FOR_LP and not aligned
        x = separation.exact(cost) if is_exact else separation.greedy(cost)
        if self.first_label < len(points):
            free = np.ones(separation.count, dtype=bool)
            free[drawn] = free[[0, -1]] = False
            x = separation.centred(x, free)
        moved = points.copy()
        moved[:, axis] = x[variable].round(6)
        return moved

    def cheaper(self, closed_up: Callable[[int, int], FloatArray]) -> FloatArray:
        """Return the better of both orders of the axes. The one that goes first is tighter."""
        return min(closed_up(1, 0), closed_up(0, 1), key=self.cost)

    def push(self, points: FloatArray, axis: int) -> FloatArray:
        """Give the points their room along ``axis``, moving each forward as little as can be."""
        separation, variable = self._constraints(points, axis, False, False)
        x, moved = np.full(separation.count, -np.inf), points.copy()
        x[variable] = points[:, axis]
        moved[:, axis] = separation.pushed(x)[variable]
        return moved

    def _constraints(
        self, points: FloatArray, axis: int, loose: bool, aligned: bool
    ) -> tuple[Separation, IntArray]:
        """Return what keeps the bars apart, and each point's variable."""
        points = self._side_by_side(points, 1 - axis)
        bar = self.bar[:, axis]
        count = int(bar.max()) + 1
        position = np.empty(count)
        position[bar] = points[:, axis]
        branches = self._branches(points, axis) if loose else np.empty((0, 2), dtype=np.int64)
        caps, cap_across = _caps(points, axis, branches)
        places = np.concatenate((position, caps))
        order = np.argsort(places, kind="stable")
        is_new = np.ones(len(order), dtype=bool)
        if aligned:
            is_drawn = np.isin(order, bar[: self.first_label])  # a label's bar stays free
            is_new[1:] = (np.diff(places[order]) > 0) | ~is_drawn[1:]
        variable = np.cumsum(is_new)[inverse(order)]

        owner, half_extent, low, high = self._rectangles(points, axis, branches[:, 1])
        separation = Separation.of_rectangles(
            np.concatenate((variable[owner], variable[count:])),
            np.concatenate((half_extent, np.zeros(len(caps)))),
            np.concatenate((low, cap_across - LINE_HALF_EXTENT)),
            np.concatenate((high, cap_across + LINE_HALF_EXTENT)),
        )
        if self.stub:
            ports = self.segments[
                (self.segments[:, 0] < self.n) & (np.diff(bar[self.segments]) != 0)[:, 0]
            ]
            before, after = np.sort(variable[bar[ports]], axis=1).T
            separation = separation.also(
                before, after, self.half_extent[ports[:, 0], axis] + LINE_HALF_EXTENT + self.stub
            )
        if self.in_order is not None:
            kept = self.in_order[np.argsort(variable[bar[self.in_order]])]
            chain, apart = variable[bar[kept]], np.minimum(np.diff(points[kept, axis]), _IN_ORDER)
            separation = separation.also(chain[:-1], chain[1:], apart)
        return separation, variable[bar]

    def cost(self, points: FloatArray) -> float:
        """Return what the slides minimise: the edges' lengths and the canvas's sides."""
        steps = np.abs(points[self.segments[:, 0]] - points[self.segments[:, 1]])
        length = (steps * self.emphasis[:, None]).sum()
        canvas = (points + self.half_extent).max(axis=0) - (points - self.half_extent).min(axis=0)
        return float(length + self._canvas_weight * canvas.sum())

    def _side_by_side(self, points: FloatArray, axis: int) -> FloatArray:
        """Move the components apart along this axis, so that none faces another."""
        if self.component is None:
            return points
        stride = np.ceil(np.ptp(points[:, axis]) + 2 * self.half_extent.max() + 1)
        moved = points.copy()
        moved[:, axis] += stride * self.component
        return moved

    @cached_property
    def _canvas_weight(self) -> float:
        return float(np.sqrt(self.n))

    @cached_property
    def _is_box(self) -> BoolArray:
        point = np.arange(len(self.bar))
        return (point < self.n) | (point >= self.first_label)

    def _objective(self, variable: IntArray, count: int) -> FloatArray:
        """Return the cost of a unit of each variable. The last one is the canvas's far side."""
        ends = np.sort(variable[self.segments], axis=1)
        low, high = (np.bincount(end, self.emphasis, count) for end in ends.T)
        cost = high - low + _GRAVITY
        cost[-1] = self._canvas_weight
        return cost

    def _rectangles(
        self, points: FloatArray, axis: int, open_ends: IntArray
    ) -> tuple[IntArray, FloatArray, FloatArray, FloatArray]:
        """List each bar's line, then the boxes: their bars, half-extents and spans across."""
        bar, across = self.bar[:, axis], points[:, 1 - axis]
        count = int(bar.max()) + 1
        overhang, thickness = self.line[:, 1 - axis].copy(), np.zeros(count)
        np.maximum.at(thickness, bar, self.line[:, axis])
        overhang[open_ends] = 0
        low, high = np.full(count, np.inf), np.full(count, -np.inf)
        np.minimum.at(low, bar, across - overhang)
        np.maximum.at(high, bar, across + overhang)
        box = self._is_box
        return (
            np.concatenate((np.arange(count), bar[box])),
            np.concatenate((thickness, self.half_extent[box, axis])),
            np.concatenate((low, across[box] - self.half_extent[box, 1 - axis])),
            np.concatenate((high, across[box] + self.half_extent[box, 1 - axis])),
        )

    def _branches(self, points: FloatArray, axis: int) -> IntArray:
        """List the pairs of a vertex and a bend at which an edge leaves a bundle along ``axis``."""
        pairs = self.segments
        along = self.bar[pairs[:, 0], axis] != self.bar[pairs[:, 1], axis]
        pairs = pairs[along & (pairs[:, 0] < self.n)]
        port = _port(points, axis, pairs)
        return pairs[np.bincount(port)[port] > 1]


def _port(points: FloatArray, axis: int, pairs: IntArray) -> IntArray:
    """Number the ports: ``2v + 1`` where the bend lies above vertex ``v``, and else ``2v``."""
    return 2 * pairs[:, 0] + (points[pairs[:, 1], axis] > points[pairs[:, 0], axis])


def _caps(points: FloatArray, axis: int, branches: IntArray) -> tuple[FloatArray, FloatArray]:
    """Place a lid, which no branch may pass, just past each bundle's end: along, and across."""
    ports, port = np.unique(_port(points, axis, branches), return_inverse=True)
    sign = 2.0 * (ports % 2) - 1
    farthest = np.full(len(ports), -np.inf)
    np.maximum.at(farthest, port, sign[port] * points[branches[:, 1], axis])
    return sign * (farthest + LINE_HALF_EXTENT / 4), points[ports // 2, 1 - axis]
