"""Puts the drawings of the components side by side, on shelves."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..model.arrays import FloatArray, offsets, ranges
from ..model.digraph import Digraph
from ..model.drawing import Drawing

_ASPECT = 1.4  # width over height of the whole, as on a screen


def pack(
    graph: Digraph, parts: Sequence[Digraph], drawings: Sequence[Drawing], cell_aspect: float = 1
) -> Drawing:
    """The drawing of ``graph`` from those of its `components`, which start at the origin.

    ``cell_aspect`` is the width over the height that a cell of the grid will have in the end.
    """
    isolated = np.flatnonzero(graph.degree == 0)
    extents = np.ones((len(parts) + len(isolated), 2))
    count = np.zeros(graph.m, dtype=np.int64)
    for i, (part, drawing) in enumerate(zip(parts, drawings, strict=True)):
        extents[i] += drawing.points.max(axis=0)
        count[part.origin.edges] = drawing.edge_bends
    corners = _shelve(extents, _ASPECT / cell_aspect)

    start = offsets(count)
    coords, bends = np.empty((graph.n, 2)), np.empty((start[-1], 2))
    coords[isolated] = corners[len(parts) :]
    for part, drawing, corner in zip(parts, drawings, corners, strict=False):
        coords[part.origin.vertices] = drawing.coords + corner
        edges = part.original_darts[0::2] // 2
        bends[ranges(start[edges], count[edges])] = drawing.bends + corner
    return Drawing(graph, coords, bends, start)


def in_reading_order(drawing: Drawing, *, may_turn: bool, may_mirror: bool) -> Drawing:
    """Turned by half or mirrored, so that most edges run down and to the right."""
    graph, points = drawing.graph, drawing.points
    rightward, upward = np.sign(points[graph.head] - points[graph.tail]).sum(axis=0)
    turn = may_turn and upward > 0
    reverse = (rightward < 0 if may_mirror else turn, turn)
    return drawing.with_points(np.where(reverse, points.max(axis=0) - points, points))


def _shelve(extents: FloatArray, aspect: float) -> FloatArray:
    """The lower left corner of each box. The tallest come first, from the top left."""
    if len(extents) == 0:
        return extents
    width = max(extents[:, 0].max(), np.sqrt(aspect * extents.prod(axis=1).sum()))
    order = np.argsort(-extents[:, 1], kind="stable")
    placed = []
    x = top = bottom = 0.0
    for box_width, box_height in extents[order].tolist():
        if x > 0 and x + box_width / 2 > width:
            x, top = 0.0, bottom
        placed.append((x, top - box_height))
        x, bottom = x + box_width, min(bottom, top - box_height)
    corners = np.empty_like(extents)
    corners[order] = placed
    return corners - (0, bottom)
