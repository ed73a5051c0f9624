"""Finds two straight segments that meet, with the sweep of Shamos and Hoey on exact integers."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple

from .arrays import FloatArray

Point = tuple[int, int]


class Segment(NamedTuple):
    """A straight part of an ``edge``, between two points."""

    first: Point
    last: Point
    edge: int


class Contact(NamedTuple):
    """A segment that meets ``other``, or runs through the ``point`` of something else."""

    segment: Segment
    other: Segment | None = None
    point: Point | None = None


def exact_points(points: FloatArray) -> tuple[list[Point], int]:
    """Return finite points times a common scale that makes them integers, and that scale."""
    ratios = [value.as_integer_ratio() for value in points.reshape(-1).tolist()]
    scale = max((denominator for _, denominator in ratios), default=1)  # all are powers of two
    values = [numerator * (scale // denominator) for numerator, denominator in ratios]
    return list(zip(values[0::2], values[1::2], strict=True)), scale


def turn(a: Point, b: Point, c: Point) -> int:
    """Return 1 if ``c`` is left of the line from ``a`` to ``b``, -1 if it is right, and else 0."""
    area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return (area > 0) - (area < 0)


def first_contact(points: Sequence[Point], segments: Sequence[Segment]) -> Contact | None:
    """Return what keeps segments between these points from being a plane graph, if anything."""
    starting: dict[Point, list[Segment]] = {point: [] for point in points}
    for a, b, edge in segments:
        starting[min(a, b)].append(Segment(min(a, b), max(a, b), edge))
    bottom_up = cmp_to_key(_compare_slopes)
    active: list[Segment] = []  # those that meet the sweep line, from the bottom up
    for point in sorted(starting):
        low = high = _first_not_below(active, point)
        while high < len(active) and turn(active[high].first, active[high].last, point) == 0:
            if active[high].last != point:
                return Contact(active[high], point=point)
            high += 1
        active[low:high] = new = sorted(starting[point], key=bottom_up)
        for below, above in pairwise(active[max(low - 1, 0) : low + len(new) + 1]):
            coincide = (below.first, below.last) == (above.first, above.last)
            if coincide or _cross(below, above):
                return Contact(below, other=above)
    return None


def meeting_point(s: Segment, t: Segment, scale: int) -> tuple[float, float]:
    """Return where two segments cross, unscaled; if they coincide, their first end."""
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = s.first, s.last, t.first, t.last
    # The point lies at the fraction part / whole of s. If they coincide, both would be zero.
    whole = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx) or 1
    part = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)
    x, y = ax * whole + part * (bx - ax), ay * whole + part * (by - ay)
    return x / (whole * scale), y / (whole * scale)


def _compare_slopes(s: Segment, t: Segment) -> int:
    """Compare two segments that start in one point; the lower one comes first."""
    return -turn(s.first, s.last, t.last)


def _first_not_below(active: list[Segment], point: Point) -> int:
    """Return the index of the first active segment that runs through the point or above it."""
    return bisect_left(active, 0, key=lambda s: -turn(s.first, s.last, point))


def _cross(s: Segment, t: Segment) -> bool:
    """Return whether two segments cross in a point that is an end of neither."""
    return (
        turn(s.first, s.last, t.first) * turn(s.first, s.last, t.last) < 0
        and turn(t.first, t.last, s.first) * turn(t.first, t.last, s.last) < 0
    )
