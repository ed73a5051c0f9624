"""Reads the embedding of a diagram on levels, whose bundles may turn together."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from .bundles import Point
from .components import component_of
from .drawing import Drawing
from .errors import EmbeddingError
from .verify_levels import count_crossings


def read_levels_embedding(drawing: Drawing) -> tuple[list[list[int]], list[int]]:
    """Each vertex's darts counter-clockwise, and an outer dart for each component with an edge."""
    graph, centres = drawing.graph, [(x, y) for x, y in drawing.coords.tolist()]
    routes = [[(x, y) for x, y in route] for route in drawing.routes()]
    if crossings := count_crossings(routes):
        raise EmbeddingError(
            f"the picture on levels has {crossings:,} crossings, so it is no sketch"
        )
    vertex = graph.vertex.tolist()
    lines = [
        [centres[v], *routes[d // 2][:: 1 - 2 * (d % 2)], centres[vertex[d ^ 1]]]
        for d, v in enumerate(vertex)
    ]
    rotation: list[list[int]] = [[] for _ in centres]
    for d in sorted(range(len(lines)), key=lambda d: _bearing(lines[d])):
        rotation[vertex[d]].append(d)

    # A dart's face lies on its left, so the outer face is the one with the least signed area.
    before = {d: darts[i - 1] for darts in rotation for i, d in enumerate(darts)}
    faces: dict[int, list[tuple[float, int]]] = {}
    component, unseen = component_of(graph).tolist(), np.ones(len(lines), dtype=bool)
    for first in range(len(lines)):
        area, d = 0.0, first
        if unseen[first]:
            while unseen[d]:
                area += sum(p[0] * q[1] - p[1] * q[0] for p, q in pairwise(lines[d]))
                unseen[d], d = False, before[d ^ 1]
            faces.setdefault(component[vertex[first]], []).append((area, first))
    return rotation, [min(faces[part])[1] for part in sorted(faces)]


def _bearing(line: list[Point]) -> list[tuple[float, float]]:
    """Sorts counter-clockwise. In a bundle, the first to turn right comes first, and so on."""
    key = [(math.atan2(line[1][1] - line[0][1], line[1][0] - line[0][0]), 0.0)]
    for p, q, r in zip(line[1:], line[2:], line[3:-1], strict=False):
        left = np.sign((q[0] - p[0]) * (r[1] - q[1]) - (q[1] - p[1]) * (r[0] - q[0]))
        key.append((left, -left * math.dist(p, q)))
    return [*key, (0, 0)]
