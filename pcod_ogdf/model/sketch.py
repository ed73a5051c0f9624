"""The way back from a crossing-free PCOD to its representation (Section 3 of the paper)."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from .arrays import IntArray, close_cycles, interleaved, offsets, sum_by
from .drawing import Drawing
from .embedding import Embedding
from .errors import InvalidDrawingError
from .from_layout import edge_name
from .representation import LEFT, NONE, RIGHT, Representation
from .verify import Grid

__all__ = ["representations"]


def representations(drawing: Drawing) -> list[Representation]:
    """Return the representation of each component that has an edge, in `components`' order.

    Raises `InvalidDrawingError` unless the drawing is a PCOD without crossings.
    """
    grid, graph = Grid(drawing), drawing.graph
    grid.require_valid()
    crossed = grid.vertical.edge[grid.vertical.crossings(grid.horizontal) > 0]
    if len(crossed):
        e = int(crossed[0])
        raise InvalidDrawingError(
            f"{edge_name(graph, e)} is crossed; only a planar drawing has a representation",
            edges=[graph.origin.edge(e)],
        )
    left, first_bend = _turns(grid)
    covered = np.where(grid.is_covered, first_bend, NONE)
    # Counter-clockwise, a bundle has its right turns from near to far, then its left ones back.
    around = np.lexsort((-first_bend * grid.first_length, first_bend, grid.port, graph.vertex))
    start = offsets(graph.degree)
    angle = grid.port[close_cycles(around, start)] - grid.port
    last_darts = around[start[1:][graph.degree > 0] - 1]
    angle[last_darts] += 4  # their corners wrap around to the first port
    rotation = [around[a:b].tolist() for a, b in pairwise(start.tolist())]

    shapes = []
    for plane in Embedding(rotation, None).planes(graph):
        darts = plane.original_darts
        turning = 2 - angle[darts] + left[darts] - left[darts ^ 1]
        outer_face = int(sum_by(plane.face, turning, plane.face_count).argmin())
        outside = plane.with_outer_face(outer_face)
        shapes.append(Representation(outside, angle[darts], left[darts], covered[darts]))
    return shapes


def _turns(grid: Grid) -> tuple[IntArray, IntArray]:
    """Return, for each dart and seen from its vertex, its edge's left turns and its first turn."""
    drawing = grid.drawing
    before = np.flatnonzero(grid.edge[1:] == grid.edge[:-1])  # the step before each bend
    turn = np.where((grid.heading[before + 1] - grid.heading[before]) % 4 == 1, LEFT, RIGHT)
    forward = sum_by(grid.edge[before], turn == LEFT, drawing.graph.m)
    left = interleaved(forward, drawing.edge_bends - forward)
    start = drawing.bend_start
    first_bend = interleaved(turn[start[:-1]], -turn[start[1:] - 1])
    return left, first_bend
