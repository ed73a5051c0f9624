"""Closes up drawings that have about the room that they need, and keeps their arrangement."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..model.arrays import BoolArray, FloatArray, IntArray
from ..model.drawing import Drawing
from .bars import Bars
from .labels import SQUEEZED, arranged, bars_of
from .room import Arranged, Room
from .sizes import SPREAD, closed_up, is_small, on_own_tracks, ranks

_HAIR = 1e-7  # gaps; it tells ranks apart whose coordinates are the same
_UNMOVED = 1e-3


def fit_components(drawing: Drawing, room: Room, has_room: BoolArray) -> Arranged:
    """As `make_room_for_labels`, but for each component by itself, so they may overlap.

    Those whose vertices are marked leave room for their boxes already, in gaps. They only close up.
    """
    if drawing.graph.n == 0:
        return drawing, np.empty((0, 2))
    component, given = room.component_of_points(drawing), drawing.points
    is_placed = np.bincount(component[: drawing.graph.n], has_room)[component, None] > 0
    grid = drawing.with_points(np.where(is_placed[: len(given)], given, ranks(given)))
    bars, points = bars_of(grid, room)
    bars = replace(bars, component=component if component.any() else None)
    points = points * np.where(is_placed, 1, SPREAD * bars.reach.max(axis=0))
    if is_placed.any():
        points = _with_labels_wedged_in(bars, points)
    if not is_placed.all():
        return arranged(drawing, room, closed_up(bars, points))
    for axis in (1, 0, 1, 0):  # not loose: the order in which edges leave a bundle was chosen
        points = bars.slide(points, axis, exact=is_small(points))
    return arranged(drawing, room, points)


def keep_distinct(drawing: Drawing, labels: FloatArray, room: Room) -> Arranged:
    """A drawing that has its room, with a row and a column for each vertex and independent bend."""
    if drawing.graph.n == 0:
        return drawing, labels
    bars, points = bars_of(drawing.with_points(drawing.points / room.gap), room, labels / room.gap)
    return arranged(drawing, room, on_own_tracks(bars, points))


def widened(drawing: Drawing, labels: FloatArray, room: Room) -> Arranged:
    """A finished drawing, pushed apart only where something has grown. No two vertices swap."""
    bars, given = bars_of(drawing.with_points(drawing.points / room.gap), room, labels / room.gap)
    bars = replace(bars, in_order=np.arange(drawing.graph.n))
    points = min(
        (bars.push(bars.push(given, first), 1 - first) for first in (0, 1)), key=bars.price
    )
    if np.abs(points - given).max() < _UNMOVED and not np.isnan(labels[room.labelled]).any():
        return drawing, np.where(room.is_labelled[:, None], labels, np.nan)
    return arranged(drawing, room, points)


def refitted(grid: Drawing, known: FloatArray, kept: IntArray | None, room: Room) -> Arranged:
    """A drawing on ranks, closed up so that no two of the ``kept`` vertices swap.

    ``known`` has the earlier x and y of each rank, in gaps, or NaN where something new lies.
    """
    bars, squeezed = bars_of(grid, room)
    bars, rank = replace(bars, in_order=kept), np.arange(len(known))
    for axis in (0, 1):
        is_known = ~np.isnan(known[:, axis])
        at = np.interp(rank, rank[is_known], known[is_known, axis]) + _HAIR * rank
        squeezed[:, axis] = np.interp(squeezed[:, axis], rank, at)
    tries = []
    for first in (1, 0):
        points = squeezed
        for axis in (first, 1 - first) * 2:
            points = bars.slide(points, axis, exact=is_small(points))
        tries.append(points)
    return arranged(grid, room, min(tries, key=bars.price))


def _with_labels_wedged_in(bars: Bars, points: FloatArray) -> FloatArray:
    """Labels that lie squeezed in beside a bend get their height first, and then their width."""
    if bars.first_label == len(points):
        return points
    reach, exact = bars.reach.copy(), is_small(points)
    reach[bars.first_label :, 0] = SQUEEZED / 4
    return bars.slide(replace(bars, reach=reach).slide(points, 1, exact=exact), 0, exact=exact)
