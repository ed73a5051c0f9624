"""Phase 7: makes each edge's line, and places each frame's label among the lines.

Precondition: all coordinates are assigned.

Postcondition: a line runs from border to border, and turns at each of its inner points.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...model.arrays import FloatArray
from ...model.groups import NO_GROUP
from ...model.segments import Point
from .anchors import loop_length
from .brackets import STRAIGHT
from .layered_graph import BESIDE, Anchor, Bridge, DummyNode, LayeredGraph, X, Y


def lines_of(layered: LayeredGraph, ys: Sequence[float], frames: FloatArray) -> list[list[Point]]:
    """Return each edge's line. An edge that is not shown has no points."""

    def border(anchor: Anchor) -> Point:
        box, side = anchor.box, anchor.side
        if side[Y]:
            return anchor.x, ys[box.row] + side[Y] * box.size[Y] / 2
        return box.x + side[X] * box.size[X] / 2, ys[box.row] + anchor.offset

    columns = {
        e: item.x for item in layered.items() if isinstance(item, Bridge) for e in item.edges
    }
    for e in layered.loops:
        anchor = layered.anchors[2 * e]
        columns[e] = anchor.box.x + anchor.side[X] * loop_length(layered, e)
    lines: list[list[Point]] = [[] for _ in range(layered.graph.m)]
    for e in np.flatnonzero(layered.diagram.is_shown).tolist():
        start, end = border(layered.anchors[2 * e]), border(layered.anchors[2 * e + 1])
        if e in columns:
            line = [start, (columns[e], start[Y]), (columns[e], end[Y]), end]
        else:
            links = layered.routes[e]
            first, last = links[0].stops[0], links[-1].stops[1]
            line = [corner for link in links for corner in link.corners]
            if isinstance(first, DummyNode):  # it leaves through a side
                line.insert(0, (first.x, start[Y]))
            if isinstance(last, DummyNode):
                line.append((last.x, end[Y]))
            line = [start, *line, end]
        line = _with_corners_only(line)
        for d, way in (2 * e, -1), (2 * e + 1, 1):
            if (g := layered.frame_at(d)) != NO_GROUP:
                line = _up_to_frame(line[::way], frames[g].tolist())[::way]
        lines[e] = line
    return lines


def _with_corners_only(line: list[Point]) -> list[Point]:
    """Drop the points at which a line goes straight on."""
    kept = line[:1]
    for point in line[1:]:
        if len(kept) > 1 and any(
            all(abs(point[axis] - other[axis]) < STRAIGHT for other in kept[-2:]) for axis in (X, Y)
        ):
            kept.pop()
        kept.append(point)
    return kept


def _up_to_frame(line: list[Point], box: Sequence[float]) -> list[Point]:
    """Return the part of a line before it enters the rectangle for the last time."""
    left, top, right, bottom = box
    i = max(i for i, (x, y) in enumerate(line) if not (left < x < right and top < y < bottom))
    x, y = line[i]
    return [*line[: i + 1], (min(max(x, left), right), min(max(y, top), bottom))]


def frame_labels(
    layered: LayeredGraph, lines: Sequence[Sequence[Point]], frames: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the centre of each frame's label, and the length that it lacks before and after.

    A label lies inside the side that the reader sees on top, as near its middle as the lines allow.
    """
    top, sizes = layered.diagram.top, layered.diagram.frame_label
    up, aside = (Y, X) if top[Y] else (X, Y)
    segments = np.sort(
        np.reshape([pair for line in lines for pair in pairwise(line)], (-1, 2, 2)), axis=1
    )
    centres, lacks = np.full((len(frames), 2), np.nan), np.zeros((len(frames), 2))
    for g in np.flatnonzero(sizes.any(axis=1)).tolist():
        box, need = frames[g].reshape(2, 2), sizes[g, aside] + 2 * BESIDE
        centres[g, up] = box[int(top[up] > 0), up] - top[up] * sizes[g, up] / 2
        depth = np.minimum(segments[:, 1, up] - centres[g, up], centres[g, up] - segments[:, 0, up])
        at = segments[depth > STRAIGHT - sizes[g, up] / 2, 0, aside]
        posts = np.unique([*box[:, aside], *at[(box[0, aside] < at) & (at < box[1, aside])]])
        widths, middle = np.diff(posts), box[:, aside].mean()
        places = np.minimum(np.maximum(middle, posts[:-1] + need / 2), posts[1:] - need / 2)
        lack = np.maximum(need - STRAIGHT - widths, 0)
        best = np.lexsort((abs(places - middle).round(3), lack))[0]
        centres[g, aside] = places[best]
        if widths[best] < need - STRAIGHT and aside == Y:
            lacks[g] = (need - widths[0]) / 2 if len(widths) == 1 else (need - widths[0], 0)
    return centres, lacks
