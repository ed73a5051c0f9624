"""The ink of edges that share a line: the line is drawn once, and a junction gets a dot."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from ..model.segments import stretches
from ..style.heads import WIDEST_USUAL_LINE
from ..style.marks import CLEAR, Color, Point, Shape, towards

_DOT, _DOT_PER_WIDTH = 3.4, 1.6  # a junction's diameter, in pixels
_BESIDE_DOT = 1.0  # pixels between a dot and its curve; with less they melt into a blob
_LEAST_BULGE = 1.25  # pixels by which a dot must stand out from its crossing to be seen
_WIDEST_UNDER_DOT = 5.0  # pixels; a dot that stands out from a wider line is a blob itself
_HOLE = 0.6  # of the wider line: the diameter of a dot that lies inside its crossing


def inked_once(lines: Sequence[Shape], paints: Sequence[Hashable]) -> list[Shape]:
    """Return the lines without the parts that another of the same paint covers.

    Of those in one bundle only the widest reaches its end. The others begin where they branch off.
    """
    pieces = [list(line.pieces) for line in lines]
    for end, step in (0, 1), (-1, -1):
        walks = stretches([line.pieces[end][::step] for line in lines])
        mixed = _of_mixed_paint(walks, paints)
        # For each stretch and paint, the longest segment so far, and how much of that is straight.
        inked: dict[Hashable, tuple[float, float]] = {}
        # Of equally wide lines, that which goes furthest comes first and inks the way for the rest.
        ranks = [
            (line.width, [length for _, length in walk])
            for line, walk in zip(lines, walks, strict=True)
        ]
        for e in sorted(range(len(lines)), key=ranks.__getitem__, reverse=True):
            line, points, skipped, covered = lines[e], pieces[e][end][::step], 0, 0.0
            for i, (stretch, length) in enumerate(walks[e]):
                # Another paint may lie between two widths, so there the wider covers nothing.
                key = stretch, paints[e], line.width if stretch in mixed else None
                longest, straight = inked.get(key, (0, 0))
                if longest and skipped == i and (i < len(points) - 2 or length > longest):
                    skipped, covered = i + 1, min(straight, length - line.radius)
                if length > longest:
                    inked[key] = length, length - line.radius
            if skipped:
                p, q = points[skipped - 1 : skipped + 1]
                start = towards(p, q, min(covered, math.dist(p, q)))
                pieces[e][end] = (start, *points[skipped:])[::step]
    return [replace(line, pieces=tuple(left)) for line, left in zip(lines, pieces, strict=True)]


def _of_mixed_paint(
    walks: Sequence[list[tuple[int, float]]], paints: Sequence[Hashable]
) -> set[int]:
    """Return the stretches along which lines of different paints run."""
    first: dict[int, Hashable] = {}
    return {
        stretch
        for walk, paint in zip(walks, paints, strict=True)
        for stretch, _ in walk
        if first.setdefault(stretch, paint) != paint
    }


def junction_dots(
    lines: Sequence[Shape], routes: Sequence[Sequence[Point]], background: Color
) -> list[Shape]:
    """Return a dot for each edge that turns where both of its bundles go on.

    ``routes`` has each line's corners, with its ends.
    """
    forks = _widths_going_on(lines, routes)
    joins = _widths_going_on(lines, [route[::-1] for route in routes])
    dots = {}
    for line, route, fork, join in zip(lines, routes, forks, joins, strict=True):
        for corner, trunk, bar in zip(route[1:-1], fork, reversed(join), strict=True):
            if trunk is not None and bar is not None:
                dots[corner] = _dot(corner, line, trunk, bar, background)
    return list(dots.values())


def _widths_going_on(
    lines: Sequence[Shape], routes: Sequence[Sequence[Point]]
) -> Iterator[list[float | None]]:
    """Yield for each route's bends the width of the bundle that goes straight on there, or None."""
    walks = stretches(routes)
    furthest: dict[int, dict[float, float]] = defaultdict(dict)  # by stretch, and by width
    for line, walk in zip(lines, walks, strict=True):
        for stretch, length in walk:
            furthest[stretch][line.width] = max(furthest[stretch].get(line.width, 0), length)
    for walk in walks:
        yield [
            max((width for width, far in furthest[stretch].items() if far > length), default=None)
            for stretch, length in walk[:-1]
        ]


def _dot(corner: Point, line: Shape, trunk: float, bar: float, background: Color) -> Shape:
    """Return the dot where a line turns, at the crossing of two bundles of these widths.

    Among wide lines it keeps clear of the curve. Where it can't, it is a hole in the crossing.
    """
    diagonal, wider = math.hypot(trunk, bar), max(trunk, bar)
    size, color = _DOT + _DOT_PER_WIDTH * diagonal / math.sqrt(2), line.stroke
    if max(line.width, wider) > WIDEST_USUAL_LINE:
        to_curve = (math.sqrt(2) - 1) * line.radius - line.width / 2
        clear, visible = 2 * (to_curve - _BESIDE_DOT), diagonal + 2 * _LEAST_BULGE
        size = max(min(size, clear), visible)
        if wider > (_WIDEST_UNDER_DOT if clear >= visible else WIDEST_USUAL_LINE):
            size, color = _HOLE * wider, background
    return Shape.box(corner, (size, size), size, color, CLEAR, 0)
