"""Reads the embedding of a diagram on levels, whose bundles may turn together."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from .digraph import Digraph, component_of
from .drawing import Drawing
from .errors import EmbeddingError
from .segments import Point
from .verify_levels import count_crossings


def read_levels_embedding(drawing: Drawing) -> tuple[list[list[int]], list[int]]:
    """Return each vertex's darts counter-clockwise, and each component's outer dart."""
    graph, centres = drawing.graph, [(x, y) for x, y in drawing.coords.tolist()]
    routes = [[(x, y) for x, y in route] for route in drawing.routes()]
    if crossings := count_crossings(routes):
        raise EmbeddingError(
            f"the picture on levels has {crossings:,} crossings, so it is no sketch"
        )
    vertex = graph.vertex.tolist()
    lines: list[list[Point]] = []  # for each dart, from its vertex to the other end
    for e, route in enumerate(routes):
        line = [centres[vertex[2 * e]], *route, centres[vertex[2 * e + 1]]]
        lines += line, line[::-1]
    rotation: list[list[int]] = [[] for _ in centres]
    for d in sorted(range(len(lines)), key=lambda d: _bearing(lines[d])):
        rotation[vertex[d]].append(d)
    return rotation, _outer_darts(graph, rotation, lines)


def _outer_darts(graph: Digraph, rotation: list[list[int]], lines: list[list[Point]]) -> list[int]:
    """Return a dart of the outer face of each component that has an edge."""
    # A dart's face lies on its left, so the outer face is the one with the least signed area.
    before = {d: darts[i - 1] for darts in rotation for i, d in enumerate(darts)}
    faces: dict[int, list[tuple[float, int]]] = {}  # by component: each face's area, and a dart
    component = component_of(graph)[graph.vertex].tolist()
    unseen = np.ones(len(lines), dtype=bool)
    for first in range(len(lines)):
        if not unseen[first]:
            continue
        area, d = 0.0, first
        while unseen[d]:
            area += sum(p[0] * q[1] - p[1] * q[0] for p, q in pairwise(lines[d]))
            unseen[d], d = False, before[d ^ 1]
        faces.setdefault(component[first], []).append((area, first))
    return [min(faces[part])[1] for part in sorted(faces)]


def _bearing(line: list[Point]) -> list[tuple[float, float]]:
    """Return a key that sorts the lines from a vertex counter-clockwise.

    In a bundle, the first to turn right comes first, and the first to turn left last.
    """
    key = [(math.atan2(line[1][1] - line[0][1], line[1][0] - line[0][0]), 0.0)]
    for p, q, r in zip(line[1:], line[2:], line[3:-1], strict=False):
        left = np.sign((q[0] - p[0]) * (r[1] - q[1]) - (q[1] - p[1]) * (r[0] - q[0]))
        key.append((left, -left * math.dist(p, q)))
    return [*key, (0, 0)]
