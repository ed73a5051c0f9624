"""Room for vertex boxes and edge labels, by compaction with the real sizes."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..model.arrays import BoolArray, FloatArray, IntArray, group_of, ints
from ..model.drawing import Drawing
from ..model.errors import InvalidDrawingError
from .bars import LINE_REACH, Bars

# Clear space around a box and a label, in gaps. A port needs room for an arrowhead and a curve.
_BOX_MARGIN, _LABEL_MARGIN = 0.85, 0.35
_MOST_POINTS_FOR_LP, _MOST_POINTS_FOR_SEARCH = 4000, 1000
_OWN_TRACK = 0.5  # between any two rows, or columns, of the distinct grid
_ROUNDS = 3


def make_room(
    drawing: Drawing, vertex_size: FloatArray, *, distinct: bool = False, gap: float | None = None
) -> Drawing:
    """Stretch a valid drawing around boxes of these widths and heights, centred on the vertices.

    The shape and the crossings stay. No box touches another box or a foreign edge, no bend lies
    under a box, and no two bends share a point. With ``distinct``, each vertex and independent bend
    has a row and a column of its own. Parallel lines end up at least ``gap`` apart, by default half
    of a typical box's shorter side.
    """
    no_labels = np.zeros((drawing.graph.m, 2))
    return make_room_for_labels(drawing, vertex_size, no_labels, distinct=distinct, gap=gap)[0]


def make_room_for_labels(
    drawing: Drawing,
    vertex_size: FloatArray,
    label_size: FloatArray,
    *,
    distinct: bool = False,
    gap: float | None = None,
) -> tuple[Drawing, FloatArray]:
    """As `make_room`, and the centre of each edge's label, or NaN if its size is zero.

    A label lies on a part of its edge that no other edge shares, clear of everything else.
    """
    gap = _suitable_gap(vertex_size) if gap is None else gap
    return _arrange(drawing, vertex_size, label_size, gap, partial(_compact, distinct=distinct))


def stretch(
    drawing: Drawing, vertex_size: FloatArray, label_size: FloatArray, *, gap: float
) -> tuple[Drawing, FloatArray]:
    """As `make_room_for_labels`, but rows and columns stay whole and only ever move apart."""
    widen = partial(_widen, given=drawing.points / gap)
    return _arrange(drawing, vertex_size, label_size, gap, widen)


def _arrange(
    drawing: Drawing,
    vertex_size: FloatArray,
    label_size: FloatArray,
    gap: float,
    close_up: Callable[[Bars, FloatArray], FloatArray],
) -> tuple[Drawing, FloatArray]:
    """Spread the drawing until everything fits, then let it close up."""
    centres = np.full((drawing.graph.m, 2), np.nan)
    if drawing.graph.n == 0:
        return drawing, centres
    labelled = np.flatnonzero(label_size.any(axis=1))
    box_reach = vertex_size / (2 * gap) + _BOX_MARGIN
    label_reach = np.maximum(label_size[labelled] / (2 * gap) + _LABEL_MARGIN, LINE_REACH)
    bars, grid = _bars(
        drawing.with_points(_ranks(drawing.points)), box_reach, labelled, label_reach
    )
    points = gap * close_up(bars, grid * 6 * bars.reach.max(axis=0))
    centres[labelled] = points[bars.first_label :]
    return drawing.with_points(points[: bars.first_label]), centres


def _suitable_gap(vertex_size: FloatArray) -> float:
    sides = np.where(vertex_size > 0, vertex_size, np.inf).min(axis=1)
    sides = sides[np.isfinite(sides)]
    if len(sides) == 0:
        return 1.0
    # A gap far below the largest box would drown in rounding errors.
    return max(float(np.median(sides)) / 2, float(vertex_size.max()) * 1e-4)


def _ranks(points: FloatArray) -> FloatArray:
    """Each coordinate's place among the different ones, up to the noise of a transform."""
    noise = 1e-12 * np.abs(points).max()
    ranks = np.empty_like(points)
    for axis in (0, 1):
        order = np.argsort(points[:, axis])
        values = points[order, axis]
        ranks[order, axis] = np.cumsum(np.diff(values, prepend=values[0]) > noise)
    return ranks


def _segments(drawing: Drawing) -> tuple[IntArray, IntArray]:
    """All segments as pairs of points, and the edge of each."""
    index, start = drawing.polylines()
    edge = group_of(start)
    inside = edge[1:] == edge[:-1]
    return np.stack((index[:-1], index[1:]), axis=1)[inside], edge[1:][inside]


def _bars(
    grid: Drawing, box_reach: FloatArray, labelled: IntArray, label_reach: FloatArray
) -> tuple[Bars, FloatArray]:
    """The drawing's bars, and its points with the labels squeezed in next to a bend."""
    points = grid.points
    segments, edge = _segments(grid)
    segments = np.sort(segments, axis=1)  # a vertex comes first, so the second point is a bend
    step = points[segments[:, 0]] - points[segments[:, 1]]
    fixed_axis = ints(step[:, 0] != 0)
    goes_straight = (edge[1:] == edge[:-1]) & (fixed_axis[1:] == fixed_axis[:-1])
    if goes_straight.any() or (np.count_nonzero(step, axis=1) != 1).any() or 0 in grid.edge_bends:
        raise InvalidDrawingError(
            "the layout's edges must bend, and run horizontally and vertically by turns. Take the "
            "layout from layout_pcod, and turn it only by multiples of 90 degrees."
        )
    bar = np.repeat(np.arange(len(points) + len(labelled))[:, None], 2, axis=1)
    bar[segments[:, 1], fixed_axis] = segments[:, 0]

    host = _label_hosts(grid.graph.n, segments, edge, step)[labelled]
    bar[len(points) + np.arange(len(host)), fixed_axis[host]] = segments[host, 0]
    labels = points[segments[host, 1]] + np.sign(step[host]) / 3
    for axis in (0, 1):
        bar[:, axis] = np.unique(bar[:, axis], return_inverse=True)[1]
    reach = np.concatenate((box_reach, np.full(grid.bends.shape, LINE_REACH), label_reach))
    return Bars(grid.graph.n, len(points), bar, reach, segments), np.concatenate((points, labels))


def _label_hosts(n: int, segments: IntArray, edge: IntArray, step: FloatArray) -> IntArray:
    """For each edge the segment for its label: a private one, horizontal and long if it can be.

    There always is one, because no bend is covered on both of its segments.
    """
    length = np.abs(step).sum(axis=1)
    order = np.lexsort((-length, step[:, 0] == 0, ~_ends_alone(n, segments, step), edge))
    return order[np.flatnonzero(np.diff(edge[order], prepend=-1))]


def _ends_alone(n: int, segments: IntArray, step: FloatArray) -> BoolArray:
    """For each segment, whether no other edge runs along it at its bend."""
    port = 4 * segments[:, 0] + 2 * (step[:, 0] == 0) + (step.sum(axis=1) > 0)
    length = np.abs(step).sum(axis=1)
    longest = np.zeros(port.max(initial=0) + 1)
    np.maximum.at(longest, port, length)
    return (segments[:, 0] >= n) | (length == longest[port])


def _compact(bars: Bars, spread: FloatArray, distinct: bool) -> FloatArray:
    """Slide the bars together in x and y by turns. The axis that goes first comes out tighter."""
    exact = len(spread) <= _MOST_POINTS_FOR_LP
    if len(spread) <= _MOST_POINTS_FOR_SEARCH:
        points = min((_descend(bars, spread, first) for first in (1, 0)), key=bars.price)
    else:
        points = _round(bars, spread, 1, exact=exact)
    if distinct:
        for axis in (0, 1):
            points = bars.slide(points, axis, exact=exact, apart=_OWN_TRACK)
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
