"""Judges a diagram on levels by its geometry.

Lines are orthogonal, run from their tail's box to their head's, and keep clear of other boxes. Two
run together only from their common tail on or up to their common head, and an edge has left the
first kind of bundle before it joins the second. A line across the flow has one tail or one head.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NoReturn

import numpy as np

from .arrays import FloatArray, ints
from .bundles import Point, shared_lengths, stretches
from .digraph import Digraph
from .errors import InvalidDrawingError
from .from_layout import edge_name
from .segments import Segments


def require_valid_levels(
    graph: Digraph,
    lines: Sequence[Sequence[Point]],
    boxes: FloatArray,
    frames: FloatArray,
    along: int,
) -> None:
    """``along`` is the axis of the flow. An edge without points is not shown."""

    def refuse(fault: str, point: Sequence[float], *edges: int) -> NoReturn:
        raise InvalidDrawingError(
            f"{edge_name(graph, edges[0])} {fault}",
            edges=sorted(edges),
            vertices=[],
            point=tuple(point),
        )

    for e, line in enumerate(lines):
        for p, q in pairwise(line):
            if (p[0] == q[0]) == (p[1] == q[1]):
                refuse("has a segment that is neither horizontal nor vertical", p, e)
        for point, v in zip(
            (line[0], line[-1]) if line else (), graph.vertex[2 * e :], strict=False
        ):
            around = np.concatenate((boxes[v : v + 1], frames))
            around = around[_distance(around, (boxes[v, :2] + boxes[v, 2:]) / 2) <= 0]
            if not (abs(_distance(around, point)) < 1e-5 * (1 + abs(boxes).max())).any():
                refuse("does not reach its vertex", point, e)
    _require_clear_boxes(graph, lines, boxes, refuse)

    forks, joins = (
        stretches(lines),
        [walk[::-1] for walk in stretches([own[::-1] for own in lines])],
    )
    for axis, run in _runs(lines, touching=True):
        # Along the run, the segments that are open must all have come one way, or all go one way.
        events = sorted(
            (x, step, e, i) for low, high, e, i in run for x, step in ((low, 1), (high, -1))
        )
        open_ones: list[Counter[tuple[int, int]]] = [Counter(), Counter()]
        for _, step, e, i in events:
            for end, walks in enumerate((forks, joins)):
                key = int(graph.vertex[2 * e + end]), walks[e][i][0]
                open_ones[end][key] += step
                if not open_ones[end][key]:
                    del open_ones[end][key]
            if step > 0 and min(map(len, open_ones)) > 1:
                refuse("runs into an edge with which it has no end in common", lines[e][i], e)
        edges = [e for *_, e, _ in run]
        if axis != along and min(len(set(ends[edges])) for ends in (graph.tail, graph.head)) > 1:
            refuse("seems to join other tails and heads", lines[edges[0]][run[0][3]], *edges)
    ahead, behind = shared_lengths(lines), shared_lengths([line[::-1] for line in lines])
    for e, line in enumerate(lines):
        own = list(map(math.dist, line, line[1:]))
        if sum(map(min, own, ahead[e])) + sum(map(min, own[::-1], behind[e])) > sum(own) * (
            1 + 1e-9
        ):
            refuse("joins one bundle before it has left another", line[0], e)


def count_crossings(lines: Sequence[Sequence[Point]]) -> int:
    """The points where two lines cross. A bundle counts as one line."""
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
    lines: Sequence[Sequence[Point]], touching: bool
) -> Iterator[tuple[int, list[tuple[float, float, int, int]]]]:
    """The sets of segments that make one straight line, each with its ends, edge and number."""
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


def _distance(boxes: FloatArray, point: Sequence[float] | FloatArray) -> FloatArray:
    """From each box's border; it is negative inside."""
    return np.maximum(boxes[:, :2] - point, point - boxes[:, 2:]).max(axis=1)


def _require_clear_boxes(
    graph: Digraph,
    lines: Sequence[Sequence[Point]],
    boxes: FloatArray,
    refuse: Callable[..., NoReturn],
) -> None:
    edge = np.repeat(np.arange(graph.m), [max(len(line) - 1, 0) for line in lines])
    segments = np.reshape([pair for line in lines for pair in pairwise(line)], (-1, 2, 2))
    low, high = segments.min(axis=1), segments.max(axis=1)
    for v, box in enumerate(boxes):
        meets = ((box[:2] <= high) & (low <= box[2:])).all(axis=1) & (box[:2] < box[2:]).all()
        for i in np.flatnonzero(meets & (graph.tail[edge] != v) & (graph.head[edge] != v)):
            refuse(f"touches vertex {graph.origin.name(v)}", low[i].tolist(), int(edge[i]))
        for w in np.flatnonzero(
            ((box[:2] < boxes[:v, 2:]) & (boxes[:v, :2] < box[2:])).all(axis=1)
        ):
            names = graph.origin.listing([int(w), v], " and ")
            raise InvalidDrawingError(
                f"the vertices {names} overlap", vertices=[int(w), v], edges=[]
            )
