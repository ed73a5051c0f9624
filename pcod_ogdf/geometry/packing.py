"""Puts the drawings of the components side by side."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..model.arrays import FloatArray, offsets, ranges
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from .room import Room
from .sheet import SCREEN, sheet_price

_WIDTHS, _BOXES_IN_ALL_TRIES = 12, 4_000
_ZOOM = 2  # its weight in the sheet's price
_APART = 0.5  # gaps around a component, beyond its boxes' own margins


def together(graph: Digraph, parts: Sequence[Digraph], drawings: Sequence[Drawing]) -> Drawing:
    """The drawing of ``graph`` from those of its `components`, which stay where they are."""
    count = np.zeros(graph.m, dtype=np.int64)
    for part, drawing in zip(parts, drawings, strict=True):
        count[part.origin.edges] = drawing.edge_bends
    start = offsets(count)
    coords, bends = np.zeros((graph.n, 2)), np.empty((start[-1], 2))
    for part, drawing in zip(parts, drawings, strict=True):
        coords[part.origin.vertices] = drawing.coords
        edges = part.original_darts[0::2] // 2
        bends[ranges(start[edges], count[edges])] = drawing.bends
    return Drawing(graph, coords, bends, start)


def on_one_grid(
    graph: Digraph, parts: Sequence[Digraph], drawings: Sequence[Drawing], cell_aspect: float = 1
) -> Drawing:
    """As `together`, but side by side. The drawings lie on a bare grid and start at the origin.

    ``cell_aspect`` is the width over the height that a cell of the grid will have in the end.
    """
    is_isolated = np.ones(graph.n, dtype=bool)
    for part in parts:
        is_isolated[part.origin.vertices] = False
    isolated = np.flatnonzero(is_isolated)
    extents = np.ones((len(parts) + len(isolated), 2))
    for extent, drawing in zip(extents, drawings, strict=False):
        extent += drawing.points.max(axis=0)
    corners = np.zeros_like(extents)
    if len(extents) > 1:
        left, top = _best_skyline(extents * (cell_aspect, 1)).T
        bottom = top + extents[:, 1]
        corners = np.stack(((left / cell_aspect).round(), bottom.max() - bottom), axis=1)
    moved = [d.with_points(d.points + corner) for d, corner in zip(drawings, corners, strict=False)]
    whole = together(graph, parts, moved)
    whole.coords[isolated] = corners[len(parts) :]
    return whole


def packed(drawing: Drawing, labels: FloatArray, room: Room) -> tuple[Drawing, FloatArray]:
    """The components and their labels moved apart, by their real sizes, to fill a screen."""
    component = room.component_of_points(drawing)
    if not component.any():
        return drawing, labels
    points = np.concatenate((drawing.points, labels[room.labelled]))
    reach = room.gap * (room.reach_of_points(drawing) + _APART)
    low, high = np.full((2, component.max() + 1, 2), [[[np.inf]], [[-np.inf]]])
    np.minimum.at(low, component, points - reach)
    np.maximum.at(high, component, points + reach)
    top_left = _best_skyline(high - low)
    points += (top_left * (1, -1) - np.stack((low[:, 0], high[:, 1]), axis=1))[component]
    count, labels = len(drawing.points), labels.copy()
    labels[room.labelled] = points[count:]
    return drawing.with_points(points[:count]), labels


def _best_skyline(extents: FloatArray) -> FloatArray:
    """Each box's distance from the left and from the top, on the best of a few sheets."""
    widest, ideal = extents[:, 0].max(), math.sqrt(SCREEN * extents.prod(axis=1).sum())
    tries = max(1, min(_WIDTHS, _BOXES_IN_ALL_TRIES // len(extents)))
    widths = ideal * np.geomspace(0.7, 1.5, tries + 2)[1:-1]
    if ideal < 1.5 * widest:  # one box is most of the picture
        widths = np.linspace(widest, widest + max(ideal, widest) / 2, tries)
    order = np.argsort(-extents[:, 1].round(6), kind="stable")
    boxes = extents[order].tolist()

    def cost(corners: FloatArray) -> float:
        width, height = (corners + extents[order]).max(axis=0)
        return round(sheet_price(width, height, _ZOOM), 9)

    corners = np.empty_like(extents)
    corners[order] = min(
        (_skyline(boxes, width) for width in np.unique(widths.clip(widest))), key=cost
    )
    return corners


def _skyline(boxes: list[list[float]], width: float) -> FloatArray:
    """Each box in turn goes as high as it can, and then as far left."""
    steps, placed = [(0.0, 0.0)], []  # from each x on, how far down the sheet is taken
    for box_width, box_height in boxes:
        best = math.inf, 0, 0
        for i, (x, y) in enumerate(steps):
            if i and x + box_width > width + 1e-6:
                break
            j = i + 1
            while y < best[0] and j < len(steps) and steps[j][0] < x + box_width - 1e-6:
                y, j = max(y, steps[j][1]), j + 1
            if y < best[0] - 1e-6:
                best = y, i, j
        y, i, j = best
        x = steps[i][0]
        placed.append((x, y))
        is_level = i and abs(steps[i - 1][1] - y - box_height) < 1e-6
        steps[i:j] = [(x, y + box_height), (x + box_width, steps[j - 1][1])][bool(is_level) :]
    return np.array(placed)
