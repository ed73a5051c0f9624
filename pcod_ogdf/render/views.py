"""Views for teaching: G_R, the independent bends and the rectangular dual."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..model.arrays import FloatArray, IntArray, interleaved
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..style import Style
from ..style.marks import Color, Shape
from .scene import Scene

_MARK: Color = (0.85, 0.22, 0.14, 1.0)
_WHITE: Color = (1.0, 1.0, 1.0, 1.0)
_TRACK: Color = (0.85, 0.22, 0.14, 0.3)
_FILL: Color = (0.99, 0.96, 0.87, 1.0)
_WALL: Color = (0.72, 0.6, 0.35, 1.0)


def with_dummy_vertices(scene: Scene, drawing: Drawing) -> Scene:
    """Mark the dummy vertices of G_R (Section 3 of the paper), where edges leave their bundles."""
    marks = (
        Shape.box((x, y), (7, 7), 0, _MARK, _MARK, 0) for x, y in covered_bends(drawing).tolist()
    )
    return replace(scene, above=tuple(marks))


def with_independent_bends(scene: Scene, drawing: Drawing) -> Scene:
    """Give each independent bend a ring, and a faint line along its row and its column."""
    bends = drawing.independent_bends.tolist()
    rings = (Shape.box((x, y), (9, 9), 4.5, _WHITE, _MARK, 2) for x, y in bends)
    tracks = (
        Shape((line,), _TRACK, 1, dashes=(3, 3))
        for x, y in bends
        for line in (((0.0, y), (scene.width, y)), ((x, 0.0), (x, scene.height)))
    )
    return replace(scene, below=tuple(tracks), above=tuple(rings))


def covered_bends(drawing: Drawing) -> FloatArray:
    """Return the bends past which another edge of the same port runs on."""
    start, vertex = drawing.bend_start, drawing.graph.vertex
    nearest = drawing.bends[interleaved(start[:-1], start[1:] - 1)]
    step = nearest - drawing.coords[vertex]
    axis = np.abs(step).argmax(axis=1)
    extent = step[np.arange(len(step)), axis]
    port = 4 * vertex + 2 * axis + (extent > 0)
    farthest = np.zeros(4 * drawing.graph.n)
    np.maximum.at(farthest, port, np.abs(extent))
    return nearest[np.abs(extent) < farthest[port]]


def through_walls(
    graph: Digraph, rectangles: IntArray, style: Style
) -> tuple[Drawing, FloatArray, FloatArray]:
    """Put each vertex in the middle of its rectangle, and each edge through the wall of its two.

    Returns that drawing, the centres of the edges' labels, and the size of each rectangle.
    """
    label = style.label_size.max(axis=0)
    cell = np.maximum(style.vertex_size.max(axis=0), label) + label + 3.2 * style.spacing
    low, high = rectangles[:, :2] * cell, rectangles[:, 2:] * cell
    tail, head = graph.tail, graph.head
    wall_low, wall_high = np.maximum(low[tail], low[head]), np.minimum(high[tail], high[head])
    crossing, centres = (wall_low + wall_high) / 2, (low + high) / 2
    normal = (wall_low == wall_high) * np.sign(centres[head] - centres[tail])
    step = normal * (style.label_size + style.spacing) / 2
    bends = np.stack((crossing - step, crossing + step), axis=1).reshape(-1, 2)
    drawing = Drawing(graph, centres, bends, 2 * np.arange(graph.m + 1))
    return drawing, crossing, high - low


def with_rectangles(scene: Scene, drawing: Drawing, sizes: FloatArray) -> Scene:
    """Put the rectangles of the dual behind the vertices."""
    rectangles = (
        Shape.box((x, y), (width, height), 0, _FILL, _WALL, 1.5)
        for (x, y), (width, height) in zip(drawing.coords.tolist(), sizes.tolist(), strict=True)
    )
    return replace(scene, below=tuple(rectangles))
