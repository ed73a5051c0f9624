"""Each edge's line from border to border, and the place of each frame's label among them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..model.arrays import FloatArray
from ..model.groups import NO_GROUP
from .anchors import loop_length
from .board import BESIDE, Anchor, Board, Bridge, Lane, X, Y
from .brackets import STRAIGHT

Point = tuple[float, float]


def lines_of(board: Board, ys: Sequence[float], frames: FloatArray) -> list[list[Point]]:
    """An edge that is not shown has no points."""

    def border(anchor: Anchor) -> Point:
        box, side = anchor.box, anchor.side
        if side[Y]:
            return anchor.x, ys[box.row] + side[Y] * box.size[Y] / 2
        return box.x + side[X] * box.size[X] / 2, ys[box.row] + anchor.offset

    columns = {e: item.x for item in board.items() if isinstance(item, Bridge) for e in item.edges}
    for e in board.loops:
        anchor = board.anchors[2 * e]
        columns[e] = anchor.box.x + anchor.side[X] * loop_length(board, e)
    lines: list[list[Point]] = [[] for _ in range(board.graph.m)]
    for e in np.flatnonzero(board.diagram.is_shown).tolist():
        start, end = border(board.anchors[2 * e]), border(board.anchors[2 * e + 1])
        if e in columns:
            line = [start, (columns[e], start[Y]), (columns[e], end[Y]), end]
        else:
            links = board.routes[e]
            first, last = links[0].stops[0], links[-1].stops[1]
            line = [start, *[(first.x, start[Y])] * isinstance(first, Lane)]
            line += [corner for link in links for corner in link.corners]
            line += [*[(last.x, end[Y])] * isinstance(last, Lane), end]
        line = _with_corners_only(line)
        for d, way in (2 * e, -1), (2 * e + 1, 1):
            if (g := board.frame_at(d)) != NO_GROUP:
                line = _up_to_frame(line[::way], frames[g].tolist())[::way]
        lines[e] = line
    return lines


def _with_corners_only(line: list[Point]) -> list[Point]:
    kept = line[:1]
    for point in line[1:]:
        if len(kept) > 1 and any(
            abs(point[axis] - other[axis]) < STRAIGHT
            and abs(point[axis] - kept[-1][axis]) < STRAIGHT
            for axis in (X, Y)
            for other in [kept[-2]]
        ):
            kept.pop()
        kept.append(point)
    return kept


def _up_to_frame(line: list[Point], box: Sequence[float]) -> list[Point]:
    """The part before it enters the box for the last time."""
    left, top, right, bottom = box
    i = max(i for i, (x, y) in enumerate(line) if not (left < x < right and top < y < bottom))
    x, y = line[i]
    return [*line[: i + 1], (min(max(x, left), right), min(max(y, top), bottom))]


def frame_labels(
    board: Board, lines: Sequence[Sequence[Point]], frames: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The centre of each frame's label, and how much longer the frame must be before and after.

    A label lies inside the side that the reader sees on top, as near its middle as the lines allow.
    """
    top, sizes = board.diagram.top, board.diagram.frame_label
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
        best = (
            abs(places - middle).round(3) + 1e9 * np.maximum(need - STRAIGHT - widths, 0)
        ).argmin()
        centres[g, aside] = places[best]
        if widths[best] < need - STRAIGHT and aside == Y:
            lacks[g] = (need - widths[0]) / 2 if len(widths) == 1 else (need - widths[0], 0)
    return centres, lacks
