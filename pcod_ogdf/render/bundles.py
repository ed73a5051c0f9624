"""The ink of edges that share a line: the line is drawn once, and a junction gets a dot."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ..look.marks import CLEAR, Point, Shape, towards
from ..model.bundles import shared_lengths, stretches

_DOT, _DOT_PER_WIDTH = 3.4, 1.6  # a junction's diameter, in pixels


def inked_once(lines: Sequence[Shape], routes: Sequence[Sequence[Point]]) -> list[Shape]:
    """Of the lines of one bundle that look alike, only one reaches its end.

    The others begin where they branch off. Last come the dots: one for each edge that turns where
    both of its lines go on. ``routes`` has each line's corners, with its ends.
    """
    pieces = [list(map(list, line.pieces)) for line in lines]
    for way in 1, -1:
        ends = [own[-(way < 0)][::way] for own in pieces]
        walks = stretches([line.pieces[-(way < 0)][::way] for line in lines])
        inked: dict[object, float] = {}
        # The line that goes furthest comes first, and inks the way for the others.
        for e in sorted(range(len(lines)), key=lambda e: [-length for _, length in walks[e]]):
            line, points, skipped = lines[e], ends[e], 0
            for i, (stretch, length) in enumerate(walks[e]):
                key = stretch, line.stroke, line.width, line.dashes
                if key not in inked:
                    inked[key] = length - line.radius
                elif skipped == i < len(points) - 2:
                    skipped, covered = i + 1, min(inked[key], length - line.radius)
            if skipped:
                start = towards(points[skipped - 1], points[skipped], covered)
                pieces[e][-(way < 0)] = [start, *points[skipped:]][::way]
    strokes = [
        replace(line, pieces=tuple(map(tuple, own)))
        for line, own in zip(lines, pieces, strict=True)
    ]

    dots = {}
    forks, joins = (shared_lengths([route[::way] for route in routes]) for way in (1, -1))
    for line, route, fork, join in zip(lines, routes, forks, joins, strict=True):
        i = len(fork)  # the corner at which it leaves its fork
        if not (fork and join and i + len(join) == len(route) - 1):
            continue
        if fork[-1] > math.dist(route[i - 1], route[i]) and join[-1] > math.dist(*route[i : i + 2]):
            size = _DOT + _DOT_PER_WIDTH * line.width
            dots[route[i]] = Shape.box(route[i], (size, size), size, line.stroke, CLEAR, 0)
    return [*strokes, *dots.values()]
