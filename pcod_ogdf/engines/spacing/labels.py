"""A drawing's bars, with each label squeezed in on a part of its edge that no other edge shares."""

from __future__ import annotations

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, group_of, ints
from ...model.drawing import Drawing
from ...model.errors import InvalidDrawingError
from ...model.groups import NO_GROUP
from .bars import Bars
from .framed import without_frames
from .room import Arranged, Room

SQUEEZED = 1 / 3  # of the way to the next row or column: where a label first lies


def bars_of(
    grid: Drawing, room: Room, centres: FloatArray | None = None
) -> tuple[Bars, FloatArray]:
    """Return the bars and their points. Needs neighbouring lines at least about 1 apart.

    A label that has one of the ``centres``, on its edge, lies there.
    """
    points, labelled = grid.points, room.labelled
    segments, edge = _segments(grid)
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

    wished = _beside_frames(grid, room, points[segments], edge)
    wished = wished if centres is None else np.where(np.isnan(centres), wished, centres)
    low, high = np.sort(points[segments], axis=1).transpose(1, 0, 2)
    holds = ((low - 1e-6 <= wished[edge]) & (wished[edge] <= high + 1e-6)).all(axis=1)
    host = _hosts(grid.graph.n, segments, edge, step, holds)[labelled]
    bar[len(points) + np.arange(len(host)), fixed_axis[host]] = segments[host, 0]
    squeezed = points[segments[host, 1]] + np.sign(step[host]) * SQUEEZED
    labels = np.where(holds[host, None] & (step[host] != 0), wished[labelled], squeezed)
    for axis in (0, 1):
        bar[:, axis] = np.unique(bar[:, axis], return_inverse=True)[1]
    half_extent, line = room.half_extent_of_points(grid), room.line_half_extent(grid)
    emphasis = np.ones(len(edge)) if room.emphasis is None else room.emphasis[edge]
    bars = Bars(grid.graph.n, len(points), bar, half_extent, line, segments, emphasis, room.stub)
    return bars, np.concatenate((points, labels))


def arranged(drawing: Drawing, room: Room, points: FloatArray) -> Arranged:
    """Move a drawing to the ``points`` of its bars, which are in gaps."""
    count, centres = drawing.graph.n + len(drawing.bends), np.full((drawing.graph.m, 2), np.nan)
    centres[room.labelled] = room.gap * points[count:]
    return drawing.with_points(room.gap * points[:count]), centres


def _segments(drawing: Drawing) -> tuple[IntArray, IntArray]:
    """List all segments as pairs of points, of which the second is a bend; and their edges."""
    index, start = drawing.polylines()
    edge = group_of(start)
    inside = edge[1:] == edge[:-1]
    return np.sort(np.stack((index[:-1], index[1:]), axis=1)[inside], axis=1), edge[1:][inside]


def _hosts(
    n: int, segments: IntArray, edge: IntArray, step: FloatArray, is_wished: BoolArray
) -> IntArray:
    """Choose a segment for each edge's label: a private one, horizontal and long if it can be.

    There always is one, because an edge with a label never turns at a junction.
    """
    length, is_private = np.abs(step).sum(axis=1), _ends_alone(n, segments, step)
    order = np.lexsort((-length, step[:, 0] == 0, ~is_wished, ~is_private, edge))
    return order[np.flatnonzero(np.diff(edge[order], prepend=-1))]


def _ends_alone(n: int, segments: IntArray, step: FloatArray) -> BoolArray:
    """Tell for each segment whether no other edge runs along it at its bend."""
    port = 4 * segments[:, 0] + 2 * (step[:, 0] == 0) + (step.sum(axis=1) > 0)
    length = np.abs(step).sum(axis=1)
    longest = np.zeros(port.max(initial=0) + 1)
    np.maximum.at(longest, port, length)
    return (segments[:, 0] >= n) | (length == longest[port])


def _beside_frames(grid: Drawing, room: Room, ends: FloatArray, edge: IntArray) -> FloatArray:
    """Return where the labels of frames belong, and those of edges that end at one; else NaN."""
    wished = np.full((grid.graph.m, 2), np.nan)
    if room.groups is None:
        return wished
    plain, boxes = without_frames(grid, room.frames)
    low, high = np.sort(ends, axis=1).transpose(1, 0, 2)
    for g in np.flatnonzero(room.frame_label_size.any(axis=1)).tolist():
        left, _, right, top = boxes[g]
        x = low[(low[:, 1] < top) & (top < high[:, 1]), 0]
        x = np.unique([left, right, *x[(left < x) & (x < right)]])
        widest = np.diff(x).argmax()  # between the lines that cross the top side
        wished[plain.graph.m + 2 * g + 1] = x[widest : widest + 2].mean(), top
    if room.groups.at_dart is not None:
        at_dart = room.groups.at_dart.reshape(-1, 2)
        for e in np.flatnonzero(
            (at_dart != NO_GROUP).any(axis=1) & room.is_labelled[: len(at_dart)]
        ):
            hiding = boxes[at_dart[e][at_dart[e] != NO_GROUP]]
            # On an inner segment: just past one of its ends, or past a side of one of the frames.
            for point, other in ends[edge == e][1:-1]:
                axis = int(point[0] == other[0])
                low, high = sorted((point[axis], other[axis]))
                for start in sorted({low, *(x for x in hiding[:, axis::2].flat if low < x < high)}):
                    place = np.where(np.arange(2) == axis, start + SQUEEZED, point)
                    if not ((hiding[:, :2] < place) & (place < hiding[:, 2:])).all(axis=1).any():
                        wished[e] = place
    return wished
