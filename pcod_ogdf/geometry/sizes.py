"""Room for vertex boxes and edge labels, by compaction with the real sizes."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..model.arrays import FloatArray
from ..model.drawing import Drawing
from .bars import Bars
from .labels import arranged, bars_of
from .room import Arranged, Room

_MOST_POINTS_FOR_LP, _MOST_POINTS_FOR_SEARCH = 4000, 1000
_OWN_TRACK = 0.5  # between any two rows, or columns, of the distinct grid
_ROUNDS = 3
SPREAD = 6  # reaches between rows, which leaves room for a label on each side


def make_room(
    drawing: Drawing, vertex_size: FloatArray, *, distinct: bool = False, gap: float | None = None
) -> Drawing:
    """`make_room_for_labels`, where there are none."""
    room = Room.for_boxes(vertex_size, drawing.graph.m, gap)
    return make_room_for_labels(drawing, room, distinct)[0]


def make_room_for_labels(drawing: Drawing, room: Room, distinct: bool = False) -> Arranged:
    """Stretch a valid drawing around its boxes, which are centred on the vertices.

    The shape and the crossings stay. No box touches another box or a foreign edge, no bend lies
    under a box, and no two bends share a point. A label lies on a part of its edge that no other
    edge shares, clear of everything else. With ``distinct``, each vertex and independent bend has a
    row and a column of its own.
    """

    def close_up(bars: Bars, spread: FloatArray) -> FloatArray:
        points = closed_up(bars, spread)
        return on_own_tracks(bars, points) if distinct else points

    return _arrange(drawing, room, close_up)


def stretch(drawing: Drawing, room: Room) -> Arranged:
    """As `make_room_for_labels`, but rows and columns stay whole and only ever move apart."""
    return _arrange(drawing, room, partial(_widen, given=drawing.points / room.gap))


def _arrange(
    drawing: Drawing, room: Room, close_up: Callable[[Bars, FloatArray], FloatArray]
) -> Arranged:
    """Spread the drawing until everything fits, then let it close up."""
    if drawing.graph.n == 0:
        return drawing, np.empty((0, 2))
    bars, grid = bars_of(drawing.with_points(ranks(drawing.points)), room)
    return arranged(drawing, room, close_up(bars, grid * SPREAD * bars.reach.max(axis=0)))


def is_small(points: FloatArray) -> bool:
    """Whether a linear programme is quick."""
    return len(points) <= _MOST_POINTS_FOR_LP


def ranks(points: FloatArray) -> FloatArray:
    """Each coordinate's place among the different ones, up to the noise of a transform."""
    noise = 1e-12 * np.abs(points).max()
    found = np.empty_like(points)
    for axis in (0, 1):
        order = np.argsort(points[:, axis])
        values = points[order, axis]
        found[order, axis] = np.cumsum(np.diff(values, prepend=values[0]) > noise)
    return found


def closed_up(bars: Bars, spread: FloatArray) -> FloatArray:
    """Slide the bars together in x and y by turns. The axis that goes first comes out tighter."""
    if len(spread) <= _MOST_POINTS_FOR_SEARCH:
        return min((_descend(bars, spread, first) for first in (1, 0)), key=bars.price)
    return _round(bars, spread, 1, exact=is_small(spread))


def on_own_tracks(bars: Bars, points: FloatArray) -> FloatArray:
    for axis in (0, 1):
        points = bars.slide(points, axis, exact=is_small(points), apart=_OWN_TRACK)
    return points


def _widen(bars: Bars, spread: FloatArray, given: FloatArray) -> FloatArray:
    """Slide whole rows and columns, no closer than they were given."""
    points = spread
    for axis in (1, 0):
        first = np.unique(spread[: bars.first_label, axis], return_index=True)[1]
        apart = np.diff(given[first, axis])
        points = bars.slide(points, axis, exact=False, apart=apart, aligned=True)
    return points


def _descend(bars: Bars, points: FloatArray, first_axis: int) -> FloatArray:
    best = _round(bars, points, first_axis, exact=True)
    for _ in range(_ROUNDS - 1):
        points = _round(bars, best, first_axis, exact=True)
        if bars.price(points) >= bars.price(best) - 1e-3:
            break
        best = points
    return best


def _round(bars: Bars, points: FloatArray, first_axis: int, *, exact: bool) -> FloatArray:
    for axis in (first_axis, 1 - first_axis):
        points = bars.slide(points, axis, exact=exact, loose=True)
        points = bars.slide(points, axis, exact=exact)
    return points
