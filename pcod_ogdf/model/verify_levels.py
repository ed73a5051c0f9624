"""Judges a diagram on levels by its geometry.

Lines are orthogonal, run from their tail's box to their head's, and keep clear of other boxes. Two
run together only from their common tail on or up to their common head, and an edge has left the
first kind of bundle before it joins the second. A line across the flow has one tail or one head.
"""

from __future__ import annotations

import math
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NoReturn

import numpy as np

from .arrays import FloatArray, ints
from .digraph import Digraph
from .errors import InvalidDrawingError
from .from_layout import edge_name
from .segments import Point, Segments, shared_lengths, stretches

Lines = Sequence[Sequence[Point]]

_ROUNDING = 1e-5  # of the drawing's size: how far an end may lie from its border after a transform
# What happens at one stop of the sweep, in this order. A segment is tested twice, so that it meets
# both the boxes that end there and those that begin.
_SEGMENT, _BOX_ENDS, _FLAT_BOX, _BOX_BEGINS, _SEGMENT_AGAIN = range(5)


def require_valid_levels(
    graph: Digraph, lines: Lines, boxes: FloatArray, frames: FloatArray, along: int
) -> None:
    """Raise `InvalidDrawingError` unless a diagram keeps the rules of levels.

    ``along`` is the axis of the flow. An edge without points is not shown. It takes O(s log s) time
    for s segments and boxes, and a look at all frames for each edge that ends at one.
    """
    for e, line in enumerate(lines):
        for p, q in pairwise(line):
            if (p[0] == q[0]) == (p[1] == q[1]):
                _refuse(graph, "has a segment that is neither horizontal nor vertical", p, e)
    _require_attached_ends(graph, lines, boxes, frames)
    for axis in 0, 1:
        _require_clear_boxes(graph, lines, boxes, axis)
    _require_true_bundles(graph, lines, along)
    _require_forks_before_joins(graph, lines)


def _refuse(graph: Digraph, fault: str, point: Sequence[float], *edges: int) -> NoReturn:
    message = f"{edge_name(graph, edges[0])} {fault}"
    raise InvalidDrawingError(message, edges=sorted(edges), vertices=[], point=tuple(point))


def _require_attached_ends(
    graph: Digraph, lines: Lines, boxes: FloatArray, frames: FloatArray
) -> None:
    """Raise unless each end lies on the border of its vertex, or of a frame around that."""
    darts = [d for d in range(2 * graph.m) if lines[d // 2]]
    points = np.reshape([lines[d // 2][-(d % 2)] for d in darts], (-1, 2))
    at, error = boxes[graph.vertex[darts]], _ROUNDING * (1 + abs(boxes).max(initial=0))
    for i in np.flatnonzero(~(abs(_distance(at, points)) < error)).tolist():
        around = frames[_distance(frames, (at[i, :2] + at[i, 2:]) / 2) <= 0]
        if not (abs(_distance(around, points[i])) < error).any():
            _refuse(graph, "does not reach its vertex", points[i].tolist(), darts[i] // 2)


def _distance(boxes: FloatArray, points: FloatArray) -> FloatArray:
    """Return the distance of a point, or of one for each box, from the borders; negative inside."""
    return np.maximum(boxes[:, :2] - points, points - boxes[:, 2:]).max(axis=1)


def _require_clear_boxes(graph: Digraph, lines: Lines, boxes: FloatArray, axis: int) -> None:
    """Sweep along an axis. Raise if boxes overlap, or a perpendicular segment touches a stranger.

    The boxes on the sweep line don't overlap, so a sorted list finds those in any range.
    """
    other = 1 - axis
    events: list[tuple[float, int, float, float, int]] = []
    for v, box in enumerate(boxes.tolist()):
        first, last, span = box[axis], box[axis + 2], (box[other], box[other + 2])
        if first < last and span[0] < span[1]:
            events += (first, _BOX_BEGINS, *span, v), (last, _BOX_ENDS, *span, v)
        elif first == last:
            events.append((first, _FLAT_BOX, *span, v))
    for e, line in enumerate(lines):
        for p, q in pairwise(line):
            if p[axis] == q[axis]:
                low, high = sorted((p[other], q[other]))
                events += (p[axis], _SEGMENT, low, high, e), (p[axis], _SEGMENT_AGAIN, low, high, e)

    ends = graph.vertex.reshape(-1, 2).tolist()
    active: list[tuple[float, float, int]] = []
    for at, kind, low, high, number in sorted(events):
        if kind == _BOX_ENDS:
            del active[bisect_left(active, (low, high, number))]
            continue
        # The first three boxes in the range are enough, since an edge may touch only two.
        i = bisect_left(active, low, key=lambda box: box[1])
        for begin, end, v in active[i : i + 3]:
            if kind in (_SEGMENT, _SEGMENT_AGAIN):
                if begin <= high and v not in ends[number]:
                    point = (at, max(low, begin)) if axis == 0 else (max(low, begin), at)
                    _refuse(graph, f"touches vertex {graph.origin.name(v)}", point, number)
            elif begin < high and low < end:
                pair = sorted((v, number))
                names = graph.origin.listing(pair, " and ")
                raise InvalidDrawingError(f"the vertices {names} overlap", vertices=pair, edges=[])
        if kind == _BOX_BEGINS:
            insort(active, (low, high, number))


def _require_true_bundles(graph: Digraph, lines: Lines, along: int) -> None:
    """Raise unless lines run together only from a tail or to a head, also on one bracket."""
    forks = stretches(lines)
    joins = [walk[::-1] for walk in stretches([line[::-1] for line in lines])]
    vertex = graph.vertex.tolist()
    for axis, run in _runs(lines, touching=True):
        # Along the run, the segments that are open must all have come one way, or all go one way.
        events = sorted(
            (x, step, e, i) for low, high, e, i in run for x, step in ((low, 1), (high, -1))
        )
        open_ones: list[Counter[tuple[int, int]]] = [Counter(), Counter()]
        for _, step, e, i in events:
            for end, walks in enumerate((forks, joins)):
                key = vertex[2 * e + end], walks[e][i][0]
                open_ones[end][key] += step
                if not open_ones[end][key]:
                    del open_ones[end][key]
            if step > 0 and min(map(len, open_ones)) > 1:
                fault = "runs into an edge with which it has no end in common"
                _refuse(graph, fault, lines[e][i], e)
        edges = [e for *_, e, _ in run]
        if axis != along and all(len({vertex[2 * e + end] for e in edges}) > 1 for end in (0, 1)):
            point = lines[edges[0]][run[0][3]]
            _refuse(graph, "seems to join other tails and heads", point, *edges)


def _require_forks_before_joins(graph: Digraph, lines: Lines) -> None:
    """Raise if the parts that a line shares at its two ends overlap."""
    ahead, behind = shared_lengths(lines), shared_lengths([line[::-1] for line in lines])
    for e, line in enumerate(lines):
        lengths = list(map(math.dist, line, line[1:]))
        shared = sum(map(min, lengths, ahead[e])) + sum(map(min, lengths[::-1], behind[e]))
        if shared > sum(lengths) and not math.isclose(shared, sum(lengths)):
            _refuse(graph, "joins one bundle before it has left another", line[0], e)


def count_crossings(lines: Lines) -> int:
    """Count the points where two lines cross. A bundle counts as one line."""
    tables: tuple[list[tuple[float, ...]], ...] = [], []
    for axis, run in _runs(lines, touching=False):
        _, _, e, i = run[0]
        tables[axis].append((lines[e][i][1 - axis], run[0][0], max(high for _, high, *_ in run)))
    if not all(tables):
        return 0
    values = np.unique(np.concatenate(tables))
    across, down = (
        Segments(track, low, high, track)
        for track, low, high in (ints(values.searchsorted(table)).T for table in tables)
    )
    return int(down.crossings(across).sum())


def _runs(
    lines: Lines, touching: bool
) -> Iterator[tuple[int, list[tuple[float, float, int, int]]]]:
    """List each straight line's axis and its segments, each with its ends, edge and number.

    Segments make one line if they overlap, or with ``touching`` if they meet end to end.
    """
    tracks = defaultdict(list)
    for e, line in enumerate(lines):
        for i, (p, q) in enumerate(pairwise(line)):
            axis = int(p[0] == q[0])
            tracks[axis, p[1 - axis]].append((min(p[axis], q[axis]), max(p[axis], q[axis]), e, i))
    for (axis, _), segments in tracks.items():
        run: list[tuple[float, float, int, int]] = []
        end = -math.inf
        for segment in sorted(segments):
            if run and (segment[0] > end if touching else segment[0] >= end):
                yield axis, run
                run = []
            run.append(segment)
            end = max(end, segment[1])
        yield axis, run
