"""The marks that make up a picture: shapes and texts. Lengths are CSS pixels; y grows upward."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

Point = tuple[float, float]
Color = tuple[float, float, float, float]  # red, green, blue and opacity, from 0 to 1
# "M" moves to a point, "L" draws a line to it, "C" is a cubic curve of three points, "Z" closes.
Step = tuple[str, tuple[Point, ...]]

Font = frozenset[str]  # back ends know "bold", "italic" and "mono"

PLAIN: Font = frozenset()
CLEAR: Color = (0.0, 0.0, 0.0, 0.0)
PIXELS_PER_INCH, POINTS_PER_INCH = 96, 72
POINTS_PER_PIXEL = POINTS_PER_INCH / PIXELS_PER_INCH
_ARC = 0.5523  # control points this far towards the corner make a quarter circle


@dataclass(frozen=True)
class Shape:
    """Polylines, or polygons if ``closed``, with their corners rounded by ``radius``.

    ``dashes`` has the lengths of a dash and a gap, in line widths.
    """

    pieces: tuple[tuple[Point, ...], ...]
    stroke: Color = CLEAR
    width: float = 0.0
    fill: Color = CLEAR
    radius: float = 0.0
    closed: bool = False
    dashes: tuple[float, ...] = ()

    @staticmethod
    def box(
        centre: Point, size: Point, radius: float, fill: Color, stroke: Color, width: float
    ) -> Shape:
        """Make a rectangle with rounded corners."""
        (x, y), dx, dy = centre, size[0] / 2, size[1] / 2
        corners = ((x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy))
        return Shape((corners,), stroke, width, fill, min(radius, dx, dy), closed=True)

    @property
    def is_stroked(self) -> bool:
        return self.width > 0 and self.stroke[3] > 0

    def outline(self) -> Iterator[Step]:
        """Yield the steps that draw the shape."""
        for points in self.pieces:
            if self.closed and self.radius:
                start = towards(points[-1], points[0], self.radius)
                yield "M", (start,)
                yield from self._corners((points[-1], *points, points[0]))
            else:
                yield "M", points[:1]
                yield from self._corners(points)
                yield "L", points[-1:]
            if self.closed:
                yield "Z", ()

    def _corners(self, points: tuple[Point, ...]) -> Iterator[Step]:
        for before, corner, after in zip(points, points[1:], points[2:], strict=False):
            yield "L", (towards(corner, before, self.radius),)
            if self.radius:
                handle = self.radius * (1 - _ARC)
                handles = towards(corner, before, handle), towards(corner, after, handle)
                yield "C", (*handles, towards(corner, after, self.radius))


@dataclass(frozen=True)
class Text:
    """One line, centred on ``x`` with its baseline at ``y``. ``width`` is the room that it has.

    With an ``align`` of -1 or 1 it is flush with the left or the right end of that room.
    """

    x: float
    y: float
    text: str
    size: float
    color: Color
    width: float
    font: Font = PLAIN
    align: int = 0

    @property
    def anchor(self) -> float:
        """Return the x at which it is aligned."""
        return self.x + self.align * self.width / 2


def hex_color(color: Color) -> str:
    """Write a colour as ``#rrggbb``, without the opacity."""
    return "#" + "".join(f"{round(255 * part):02x}" for part in color[:3])


@lru_cache(maxsize=1 << 14)  # a row or a column is written many times
def number(value: float) -> str:
    """Write a number to a hundredth, with no exponent and no trailing zeros."""
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def towards(start: Point, goal: Point, distance: float) -> Point:
    """Return the point at this distance from the start, in the direction of the goal."""
    share = distance / (math.dist(start, goal) or 1)
    return start[0] + share * (goal[0] - start[0]), start[1] + share * (goal[1] - start[1])
