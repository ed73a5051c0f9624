"""The canvas: what it costs, and how the components' drawings are packed to keep that low."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...model.arrays import FloatArray, offsets, ranges
from ...model.digraph import Digraph
from ...model.drawing import Drawing
from .room import Room

SCREEN = 1.6  # width over height
_WIDTHS, _BOXES_IN_ALL_TRIES = 12, 4_000
_ZOOM = 2  # its weight in the canvas's cost
_APART = 0.5  # gaps around a component, beyond its boxes' margins


def canvas_cost(width: float, height: float, zoom_weight: float, screen: float = 0) -> float:
    """Rate a canvas: it should be small, and a screen should show it without zooming out far.

    That is the logarithm of the area, and with a weight that of the height of a screen that shows
    it. Fitting a lower screen than ``screen`` gains nothing. annealing.h has the same formula.
    """
    return math.log(width * height) + zoom_weight * math.log(max(width / SCREEN, height, screen))


def together(graph: Digraph, parts: Sequence[Digraph], drawings: Sequence[Drawing]) -> Drawing:
    """Join the drawings of a graph's `components`, which stay where they are."""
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
    """Join drawings side by side. They lie on a bare grid and start at the origin.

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
    """Move the components and their labels apart, by their real sizes, to fill a screen."""
    component = room.component_of_points(drawing)
    if not component.any():
        return drawing, labels
    points = np.concatenate((drawing.points, labels[room.labelled]))
    half_extent = room.gap * (room.half_extent_of_points(drawing) + _APART)
    low, high = np.full((2, component.max() + 1, 2), [[[np.inf]], [[-np.inf]]])
    np.minimum.at(low, component, points - half_extent)
    np.maximum.at(high, component, points + half_extent)
    top_left = _best_skyline(high - low)
    points += (top_left * (1, -1) - np.stack((low[:, 0], high[:, 1]), axis=1))[component]
    count, labels = len(drawing.points), labels.copy()
    labels[room.labelled] = points[count:]
    return drawing.with_points(points[:count]), labels


def _best_skyline(extents: FloatArray) -> FloatArray:
    """Return each box's distance from the left and the top, on the best of a few canvases."""
    widest, ideal = extents[:, 0].max(), math.sqrt(SCREEN * extents.prod(axis=1).sum())
    tries = max(1, min(_WIDTHS, _BOXES_IN_ALL_TRIES // len(extents)))
    widths = ideal * np.geomspace(0.7, 1.5, tries + 2)[1:-1]
    if ideal < 1.5 * widest:  # one box is most of the picture
        widths = np.linspace(widest, widest + max(ideal, widest) / 2, tries)
    order = np.argsort(-extents[:, 1].round(6), kind="stable")
    boxes = extents[order].tolist()

    def cost(corners: FloatArray) -> float:
        width, height = (corners + extents[order]).max(axis=0)
        return round(canvas_cost(width, height, _ZOOM), 9)

    corners = np.empty_like(extents)
    corners[order] = min(
        (_skyline(boxes, width) for width in np.unique(widths.clip(widest))), key=cost
    )
    return corners


def _skyline(boxes: list[list[float]], width: float) -> FloatArray:
    """Put each box in turn as high as it can go, and then as far left."""
    steps, placed = [(0.0, 0.0)], []  # from each x on, how far down the canvas is taken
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
        steps[i:j] = (x, y + box_height), (x + box_width, steps[j - 1][1])
        if i and abs(steps[i - 1][1] - y - box_height) < 1e-6:
            del steps[i]  # it is level with the step before
    return np.array(placed)
