"""Measures a drawing from its boxes and lines alone, whichever engine made it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import igraph
import numpy as np
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]  # one row of x and y for each
Point = tuple[float, float]
Edges = list[tuple[int, int]]

SCREEN = 1.6  # width over height
_NEAR = 1e-6  # pixels


@dataclass(frozen=True)
class Drawn:
    """An engine's result, in pixels. Each edge's line runs from its tail to its head."""

    centres: Points
    lines: list[Points]
    seconds: float
    is_curved: bool = False
    is_faulty: bool = False
    layout: object = None  # ours, to go on from


@dataclass(frozen=True)
class Figures:
    area: float
    zoom: float  # the height of the smallest screen that shows it all
    length: float  # of all edges, outside their own boxes
    crossing_points: int
    crossing_pairs: int
    false_edges: int
    backward: int
    bends: list[int]  # of each edge but the loops; empty if the edges are curves
    seconds: float
    is_faulty: bool


def measure(edges: Edges, boxes: Points, drawn: Drawn) -> Figures:
    lines, centres = [corners(line) for line in drawn.lines], drawn.centres
    low, high = centres - boxes / 2, centres + boxes / 2
    width, height = np.ptp(np.vstack([low, high, *lines]), axis=0).tolist()
    routes = list(zip(edges, lines, strict=True))
    length = sum(visible_length(line, low[[u, v]], high[[u, v]]) for (u, v), line in routes)
    bends = [] if drawn.is_curved else [len(line) - 2 for (u, v), line in routes if u != v]
    return Figures(
        width * height,
        max(height, width / SCREEN),
        length,
        *crossings(lines),
        len(false_edges(edges, lines)),
        backward_edges(edges, centres),
        bends,
        drawn.seconds,
        drawn.is_faulty,
    )


def corners(line: ArrayLike) -> Points:
    """The line without repeated points, and without those at which it goes straight on."""
    points = np.asarray(line, dtype=float)
    points = points[np.r_[True, np.abs(np.diff(points, axis=0)).max(axis=1) > _NEAR]]
    if len(points) < 3:
        return points
    steps = np.diff(points @ (1, 1j))
    return points[np.r_[True, np.abs(np.angle(steps[1:] / steps[:-1])) > 1e-4, True]]


def visible_length(line: Points, low: Points, high: Points) -> float:
    """Without what lies under the tail's and the head's box, whose corners are given."""
    length = float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())
    for end, inner, box in zip(line[[0, -1]], line[[1, -2]], np.stack((low, high), 1), strict=True):
        if ((box[0] < end) & (end < box[1])).all():
            length -= float(np.linalg.norm(inner.clip(*box) - end))
    return length


def crossings(lines: list[Points]) -> tuple[int, int]:
    """The points at which edges cross, and the pairs of edges, once for each time that they do.

    Where a bundle of two edges crosses one of three, that is one point and six pairs.
    """
    start = np.concatenate([line[:-1] @ (1, 1j) for line in lines])
    way = np.concatenate([np.diff(line @ (1, 1j)) for line in lines])
    points: set[complex] = set()
    pairs = earlier = 0
    for line in lines:
        own = slice(earlier, earlier + len(line) - 1)
        a, b = way[own, None], way[:earlier]
        apart, slant = start[:earlier] - start[own, None], (a.conj() * b).imag
        slant[np.abs(slant) <= 1e-9 * np.abs(a * b)] = np.nan  # parallel
        along_a, along_b = (apart.conj() * b).imag / slant, (apart.conj() * a).imag / slant
        is_proper = _is_inside(along_a, a) & _is_inside(along_b, b)
        pairs += int(is_proper.sum())
        points.update(np.round((start[own, None] + along_a * a)[is_proper], 2).tolist())
        earlier = own.stop
    return len(points), pairs


def _is_inside(share: Points, way: NDArray[np.complex128]) -> NDArray[np.bool_]:
    return np.minimum(share, 1 - share) * np.abs(way) > _NEAR


def false_edges(edges: Edges, lines: list[Points]) -> set[tuple[int, int]]:
    """The pairs of a tail and a head that the lines join, though the graph has no such edge.

    A reader sets out from a tail, and where edges run together may go on with any of them. The
    reader never turns at a mere crossing and never runs against a line, so this is a lower bound.
    """
    steps = [
        step
        for (tail, head), pieces in zip(edges, _pieces(lines), strict=True)
        for step in pairwise([("tail", tail), *pieces, ("head", head)])
    ]
    tracks = igraph.Graph.TupleList(steps, directed=True)
    names = tracks.vs["name"]
    heads = {v: name[1] for v, name in enumerate(names) if name[0] == "head"}
    joined = {
        (name[1], heads[reached])
        for v, name in enumerate(names)
        if name[0] == "tail"
        for reached in heads.keys() & tracks.subcomponent(v, mode="out")
    }
    return joined - set(edges)


def _pieces(lines: list[Points]) -> list[list[tuple[Point, Point]]]:
    """Each line as pairs of points, cut so that lines which run together have pieces in common."""
    routes = [list(map(tuple, line.round(2).tolist())) for line in lines]
    on_column, on_row = defaultdict(set), defaultdict(set)
    for route in routes:
        for x, y in route:
            on_column[x].add((x, y))
            on_row[y].add((x, y))

    def cut(a: Point, b: Point) -> list[Point]:
        in_line = on_column[a[0]] if a[0] == b[0] else on_row[a[1]] if a[1] == b[1] else (a, b)
        return sorted((p for p in in_line if min(a, b) <= p <= max(a, b)), reverse=b < a)

    return [
        [piece for ends in pairwise(route) for piece in pairwise(cut(*ends))] for route in routes
    ]


def backward_edges(edges: Edges, centres: Points) -> int:
    """The edges that don't advance in the best of the four directions. Loops don't count."""
    steps = np.reshape([centres[v] - centres[u] for u, v in edges if u != v], (-1, 2))
    return int((np.hstack((steps, -steps)) <= _NEAR).sum(axis=0).min())


def hits_a_box(edges: Edges, boxes: Points, centres: Points, lines: list[Points]) -> bool:
    """Whether a box overlaps another, or lies on a foreign edge of an orthogonal drawing."""
    low, high = centres - boxes / 2, centres + boxes / 2

    def hit(first: Points, second: Points) -> set[int]:
        meets = (low < np.maximum(first, second)) & (np.minimum(first, second) < high)
        return set(np.flatnonzero(meets.all(axis=1)).tolist())

    return any(len(hit(*box)) > 1 for box in zip(low, high, strict=True)) or any(
        hit(*line[i : i + 2]) - set(edge)
        for edge, line in zip(edges, lines, strict=True)
        for i in range(len(line) - 1)
    )
