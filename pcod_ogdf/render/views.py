"""Views for teaching: G_R, the independent bends and the rectangular dual."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..look import Look
from ..look.marks import Color, Shape
from ..model.arrays import FloatArray, IntArray
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from .scene import Scene

_MARK: Color = (0.85, 0.22, 0.14, 1.0)
_WHITE: Color = (1.0, 1.0, 1.0, 1.0)
_TRACK: Color = (0.85, 0.22, 0.14, 0.3)
_ROOM: Color = (0.99, 0.96, 0.87, 1.0)
_WALL: Color = (0.72, 0.6, 0.35, 1.0)


def with_dummy_vertices(scene: Scene, drawing: Drawing) -> Scene:
    """G_R (Section 3 of the paper) has a dummy vertex wherever an edge leaves a bundle."""
    marks = (
        Shape.box((x, y), (7, 7), 0, _MARK, _MARK, 0) for x, y in covered_bends(drawing).tolist()
    )
    return replace(scene, above=tuple(marks))


def with_independent_bends(scene: Scene, drawing: Drawing) -> Scene:
    """Each independent bend gets a ring, and a faint line along its row and its column."""
    bends = drawing.independent_bends.tolist()
    rings = (Shape.box((x, y), (9, 9), 4.5, _WHITE, _MARK, 2) for x, y in bends)
    tracks = (
        Shape((line,), _TRACK, 1, dashes=(3, 3))
        for x, y in bends
        for line in (((0.0, y), (scene.width, y)), ((x, 0.0), (x, scene.height)))
    )
    return replace(scene, below=tuple(tracks), above=tuple(rings))


def covered_bends(drawing: Drawing) -> FloatArray:
    """The bends past which another edge of the same port runs on."""
    start, vertex = drawing.bend_start, drawing.graph.vertex
    nearest = drawing.bends[np.stack((start[:-1], start[1:] - 1), axis=1).reshape(-1)]
    step = nearest - drawing.coords[vertex]
    axis = np.abs(step).argmax(axis=1)
    reach = step[np.arange(len(step)), axis]
    port = 4 * vertex + 2 * axis + (reach > 0)
    farthest = np.zeros(4 * drawing.graph.n)
    np.maximum.at(farthest, port, np.abs(reach))
    return nearest[np.abs(reach) < farthest[port]]


def through_walls(
    graph: Digraph, rectangles: IntArray, look: Look
) -> tuple[Drawing, FloatArray, FloatArray]:
    """Each vertex in the middle of its rectangle, and each edge through the wall of its two.

    Returns that drawing, the centres of the edges' labels, and the size of each rectangle.
    """
    label = look.label_size.max(axis=0)
    cell = np.maximum(look.vertex_size.max(axis=0), label) + label + 3.2 * look.spacing
    low, high = rectangles[:, :2] * cell, rectangles[:, 2:] * cell
    tail, head = graph.tail, graph.head
    wall_low, wall_high = np.maximum(low[tail], low[head]), np.minimum(high[tail], high[head])
    door, centres = (wall_low + wall_high) / 2, (low + high) / 2
    across = (wall_low == wall_high) * np.sign(centres[head] - centres[tail])
    step = across * (look.label_size + look.spacing) / 2
    bends = np.stack((door - step, door + step), axis=1).reshape(-1, 2)
    drawing = Drawing(graph, centres, bends, 2 * np.arange(graph.m + 1))
    return drawing, door, high - low


def with_rectangles(scene: Scene, drawing: Drawing, sizes: FloatArray) -> Scene:
    rooms = (
        Shape.box((x, y), (width, height), 0, _ROOM, _WALL, 1.5)
        for (x, y), (width, height) in zip(drawing.coords.tolist(), sizes.tolist(), strict=True)
    )
    return replace(scene, below=tuple(rooms))
