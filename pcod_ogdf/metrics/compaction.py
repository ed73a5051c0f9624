"""From a representation to a drawing: G_R, OGDF's compaction, and the turn that makes it a PCOD."""

from __future__ import annotations

import numpy as np

from ..model.arrays import IntArray, group_of, inverse, offsets, ranges
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.representation import Representation
from ..native.algorithms import grid_points
from .orthogonal_graph import OrthogonalGraph, orthogonal_graph

__all__ = ["compact"]

# Improvement takes superlinear time. Up to so many nodes of G_R: steps by longest paths, by flow.
_IMPROVEMENT = ((600, (6, 2)), (3_000, (6, 0)), (12_000, (1, 0)))


def compact(shape: Representation, distinct: bool = True, *, improve: bool = True) -> Drawing:
    """Draw a feasible representation on the grid, with the lower left corner at the origin.

    On the paper's ``distinct`` grid, each vertex and each independent bend has a row and a column
    of its own. Otherwise they share rows and columns where they can. Without ``improve``, only
    the first phase of the compaction runs.
    """
    drawing = _join_pieces(shape, _compact_pieces(shape, improve=improve))
    return on_distinct_grid(drawing) if distinct else drawing


def _compact_pieces(shape: Representation, *, improve: bool = True) -> Drawing:
    """Return the drawing on the compact grid piece by piece, with the crossings as vertices."""
    plane = shape.plane
    graph = orthogonal_graph(shape)
    steps = next((steps for most, steps in _IMPROVEMENT if improve and graph.n <= most), (0, 0))
    choices = map(_without_gaps, grid_points(graph.n, graph.node, graph.side, *steps))
    points = _upright(min(choices, key=lambda points: _size(points, graph)), graph)
    dense = (points - points.min(axis=0)).astype(float)
    return Drawing(plane, dense[: plane.n], dense[plane.n :], graph.bend_start)


def on_distinct_grid(drawing: Drawing) -> Drawing:
    """Give each vertex and independent bend its own row and column, in the order that they have.

    Points that shared a row or a column had segments there that didn't meet, so any order will do.
    """
    index, start = drawing.polylines()
    # An edge has an odd number of points. The first, third, ... are free; the rest follow them.
    edge = group_of(start)
    dependent = np.flatnonzero((np.arange(len(index)) - start[edge]) % 2 == 1)
    points = drawing.points
    is_free = np.ones(len(points), dtype=bool)
    is_free[index[dependent]] = False
    x, y = points[is_free].T
    points[is_free] = np.stack((inverse(np.lexsort((y, x))), inverse(np.lexsort((x, y)))), axis=1)
    points[index[dependent], 0] = points[index[dependent - 1], 0]
    points[index[dependent], 1] = points[index[dependent + 1], 1]
    return drawing.with_points(points)


def _upright(points: IntArray, graph: OrthogonalGraph) -> IntArray:
    """Turn and mirror the points so that edge 0 starts northward and bends turn as they should."""
    ends = graph.node.reshape(-1, 2)
    north = np.sign(points[ends[0, 1]] - points[ends[0, 0]])
    arriving = int(np.diff(graph.bend_start).nonzero()[0][0])  # the segment before the first bend
    before, after = np.sign(np.diff(points[ends[arriving : arriving + 2]], axis=1))[:, 0]
    unmirrored = (before[0] * after[1] - before[1] * after[0]) * graph.turn[0]
    east = unmirrored * np.array([north[1], -north[0]])
    return points @ np.stack((east, north), axis=1)


def _without_gaps(points: IntArray) -> IntArray:
    """Return the points with all empty rows and columns closed up."""
    axes = (points - points.min(axis=0)).T
    return np.stack([np.cumsum(np.bincount(axis) > 0)[axis] for axis in axes], axis=1)


def _size(points: IntArray, graph: OrthogonalGraph) -> float:
    """Return the area times the total edge length."""
    length = np.abs(points[graph.node[0::2]] - points[graph.node[1::2]]).sum()
    return float(points.max(axis=0).prod()) * float(length)


def _join_pieces(shape: Representation, by_piece: Drawing) -> Drawing:
    """Return the drawing with each edge's pieces joined, and without the crossings' vertices."""
    plane = shape.plane
    if not plane.crossings:
        return by_piece
    pieces, start = plane.routes
    ends = np.stack((plane.tail[pieces[start[:-1]]], plane.head[pieces[start[1:] - 1]]), axis=1)
    graph = Digraph(plane.n - plane.crossings, ends.reshape(-1), origin=plane.origin)
    bends = by_piece.bends[ranges(by_piece.bend_start[pieces], by_piece.edge_bends[pieces])]
    return Drawing(graph, by_piece.coords[: graph.n], bends, offsets(shape.edge_bends))
