"""Gives a drawing the room that its boxes and labels need, by sliding its `Bars`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray
from ...model.drawing import Drawing
from .bars import Bars
from .labels import SQUEEZED, arranged, bars_of
from .room import Arranged, Room

_MOST_POINTS_FOR_SEARCH, _ROUNDS = 1000, 3
_WIDE_APART = 6  # half-extents between rows at first, which leaves room for a label on each side
_TRACK = 0.5  # between any two rows, or columns, of the distinct grid
_HAIR = 1e-7  # gaps; it tells ranks apart whose coordinates are the same
_UNMOVED = 1e-3  # gaps; no more than the solver's rounding


def make_room(
    drawing: Drawing, vertex_size: FloatArray, *, distinct: bool = False, gap: float | None = None
) -> Drawing:
    """Stretch a drawing without labels around its boxes; see `make_room_for_labels`."""
    room = Room.for_boxes(vertex_size, drawing.graph.m, gap)
    return make_room_for_labels(drawing, room, distinct)[0]


def make_room_for_labels(drawing: Drawing, room: Room, distinct: bool = False) -> Arranged:
    """Stretch a valid drawing around its boxes, which are centred on the vertices.

    The shape and the crossings stay. No box touches another box or a foreign edge, no bend lies
    under a box, and no two bends share a point. A label lies on a part of its edge that no other
    edge shares, clear of everything else. With ``distinct``, each vertex and independent bend has a
    row and a column to itself.
    """
    if drawing.graph.n == 0:
        return drawing, np.empty((0, 2))
    bars, grid = bars_of(drawing.with_points(ranks(drawing.points)), room)
    points = _closed_up(bars, _wide_apart(bars, grid))
    if distinct:
        points = bars.slide(points, 0, 1, apart=_TRACK)
    return arranged(drawing, room, points)


def stretch(drawing: Drawing, room: Room) -> Arranged:
    """Make room as `make_room_for_labels` does, but only move whole rows and columns apart."""
    if drawing.graph.n == 0:
        return drawing, np.empty((0, 2))
    bars, grid = bars_of(drawing.with_points(ranks(drawing.points)), room)
    points, given = _wide_apart(bars, grid), drawing.points / room.gap
    for axis in (1, 0):
        first = np.unique(grid[: bars.first_label, axis], return_index=True)[1]
        points = bars.slide(points, axis, apart=np.diff(given[first, axis]), aligned=True)
    return arranged(drawing, room, points)


def fit_components(drawing: Drawing, room: Room, has_room: BoolArray) -> Arranged:
    """Make room for each component by itself, so that they may overlap.

    Those whose vertices are marked leave room for their boxes already, in gaps. They only close up.
    """
    if drawing.graph.n == 0:
        return drawing, np.empty((0, 2))
    component, given = room.component_of_points(drawing), drawing.points
    is_placed = np.bincount(component[: drawing.graph.n], has_room)[component, None] > 0
    grid = drawing.with_points(np.where(is_placed[: len(given)], given, ranks(given)))
    bars, points = bars_of(grid, room)
    bars = replace(bars, component=component if component.any() else None)
    points = np.where(is_placed, points, _wide_apart(bars, points))
    if is_placed.any() and len(room.labelled):
        # Labels lie squeezed in beside a bend. They get their height first, and then their width.
        narrow = bars.half_extent.copy()
        narrow[bars.first_label :, 0] = SQUEEZED / 4
        points = bars.slide(replace(bars, half_extent=narrow).slide(points, 1), 0)
    if not is_placed.all():
        return arranged(drawing, room, _closed_up(bars, points))
    # Not loose: the order in which edges leave a bundle was chosen.
    return arranged(drawing, room, bars.slide(points, 1, 0, 1, 0))


def keep_distinct(drawing: Drawing, labels: FloatArray, room: Room) -> Arranged:
    """Give each vertex and independent bend a row and a column, in a drawing with its room."""
    if drawing.graph.n == 0:
        return drawing, labels
    bars, points = bars_of(drawing.with_points(drawing.points / room.gap), room, labels / room.gap)
    return arranged(drawing, room, bars.slide(points, 0, 1, apart=_TRACK))


def widened(drawing: Drawing, labels: FloatArray, room: Room) -> Arranged:
    """Push a finished drawing apart only where something has grown. No two vertices swap."""
    bars, given = bars_of(drawing.with_points(drawing.points / room.gap), room, labels / room.gap)
    bars = replace(bars, in_order=np.arange(drawing.graph.n))
    points = min((bars.push(bars.push(given, first), 1 - first) for first in (0, 1)), key=bars.cost)
    if np.abs(points - given).max() < _UNMOVED and not np.isnan(labels[room.labelled]).any():
        return drawing, np.where(room.is_labelled[:, None], labels, np.nan)
    return arranged(drawing, room, points)


def refitted(grid: Drawing, known: FloatArray, kept: IntArray | None, room: Room) -> Arranged:
    """Close up a drawing on ranks, so that no two of the ``kept`` vertices swap.

    ``known`` has the earlier x and y of each rank, in gaps, or NaN where something new lies.
    """
    bars, squeezed = bars_of(grid, room)
    bars, rank = replace(bars, in_order=kept), np.arange(len(known))
    for axis in (0, 1):
        is_known = ~np.isnan(known[:, axis])
        at = np.interp(rank, rank[is_known], known[is_known, axis]) + _HAIR * rank
        squeezed[:, axis] = np.interp(squeezed[:, axis], rank, at)
    return arranged(grid, room, bars.cheaper(lambda *axes: bars.slide(squeezed, *axes, *axes)))


def ranks(points: FloatArray) -> FloatArray:
    """Return each coordinate's place among the different ones, up to the noise of a transform."""
    noise = 1e-12 * np.abs(points).max()
    found = np.empty_like(points)
    for axis in (0, 1):
        order = np.argsort(points[:, axis])
        values = points[order, axis]
        found[order, axis] = np.cumsum(np.diff(values, prepend=values[0]) > noise)
    return found


def _wide_apart(bars: Bars, grid: FloatArray) -> FloatArray:
    """Spread a bare grid so far that everything has room."""
    return grid * _WIDE_APART * bars.half_extent.max(axis=0)


def _closed_up(bars: Bars, wide: FloatArray) -> FloatArray:
    """Slide the bars together along both axes by turns; in a small drawing, while that gains."""
    if len(wide) > _MOST_POINTS_FOR_SEARCH:
        return bars.slide(wide, 1, 0, loose=True)

    def descended(*axes: int) -> FloatArray:
        best = bars.slide(wide, *axes, loose=True)
        for _ in range(_ROUNDS - 1):
            points = bars.slide(best, *axes, loose=True)
            if bars.cost(points) >= bars.cost(best) - 1e-3:
                break
            best = points
        return best

    return bars.cheaper(descended)
