"""The ink of edges that share a line: the line is drawn once, and a junction gets a dot."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ..look.marks import CLEAR, Point, Shape, towards

_DOT, _DOT_PER_WIDTH = 3.4, 1.6  # a junction's diameter, in pixels


def inked_once(lines: Sequence[Shape], routes: Sequence[Sequence[Point]]) -> list[Shape]:
    """Of the lines of one port that look alike, only the longest reaches it.

    The others begin where they branch off, as do dashes that a solid line would hide. Last come
    the dots: one for each edge that turns where its trunk and its bar both go on. ``routes`` has
    each line's corners, with its ends.
    """
    longest: dict[object, float] = {}  # by port, and by port and look
    ends = []
    for line, route in zip(lines, routes, strict=True):
        for port, bend in (route[0], route[1]), (route[-1], route[-2]):
            key = port, (bend[0] > port[0], bend[0] < port[0], bend[1] > port[1])
            alike, length = (key, line.stroke, line.width, line.dashes), math.dist(port, bend)
            longest[key] = max(longest.get(key, 0), length)
            longest[alike] = max(longest.get(alike, -math.inf), length - line.radius)
            ends.append((key, alike, length))

    strokes, dots = [], []
    for e, (line, route) in enumerate(zip(lines, routes, strict=True)):
        pieces, own = list(map(list, line.pieces)), ends[2 * e : 2 * e + 2]
        for (_, alike, length), end, inner in zip(own, (0, -1), (1, -2), strict=True):
            points = pieces[end]
            covered = max(longest[alike], longest.get((*alike[:-1], ()), -math.inf))
            if length - line.radius < covered and len(points) > 2:
                points[end] = towards(points[inner], points[end], line.radius)
        strokes.append(replace(line, pieces=tuple(map(tuple, pieces))))
        if len(route) == 3 and all(length < longest[key] for key, _, length in own):
            size = _DOT + _DOT_PER_WIDTH * line.width
            dots.append(Shape.box(route[1], (size, size), size, line.stroke, CLEAR, 0))
    return strokes + dots
