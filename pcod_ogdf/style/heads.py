"""The heads of edges, in Graphviz's kinds. A head is up to four parts, from the tip backward."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from .marks import CLEAR, Color, Point, Shape


class Part(NamedTuple):
    """One of the shapes that make up a head."""

    kind: str
    is_hollow: bool = False
    half: str = ""  # "l" or "r" if only that side is drawn
    fill: Color = CLEAR  # of a hollow one


@dataclass(frozen=True)
class _Kind:
    """A part's outline. Its ``corners`` are shares of its length, from the tip, and its width."""

    length: float
    width: float
    corners: tuple[Point, ...]
    is_open: bool = False  # a line, not a polygon
    has_stem: bool = False  # the edge runs through it


def _arc(start: float, stop: float) -> tuple[Point, ...]:
    """Return corners on a part's inscribed ellipse, between two angles in half turns."""
    angles = (math.pi * (start + (stop - start) * i / 20) for i in range(21))
    return tuple((0.5 - 0.5 * math.cos(angle), math.sin(angle)) for angle in angles)


_KINDS = {
    "normal": _Kind(1, 1, ((0, 0), (1, 1), (0.8, 0), (1, -1))),
    "inv": _Kind(1, 1.1, ((0, -1), (0, 1), (1, 0)), has_stem=True),
    "vee": _Kind(1, 1.15, ((1, 1), (0.08, 0), (1, -1)), is_open=True, has_stem=True),
    "crow": _Kind(1.15, 1.4, ((0, 1), (1, 0), (0, -1)), is_open=True, has_stem=True),
    "diamond": _Kind(1.55, 1.1, ((0, 0), (0.5, 1), (1, 0), (0.5, -1))),
    "dot": _Kind(0.84, 1, _arc(0, 2)[:-1]),
    "box": _Kind(0.8, 0.95, ((0, -1), (0, 1), (1, 1), (1, -1))),
    "tee": _Kind(0.55, 1.4, ((0.5, -1), (0.5, 1), (0.92, 1), (0.92, -1)), has_stem=True),
    "curve": _Kind(1, 1.2, tuple((t + 0.15, s) for t, s in _arc(-0.5, 0.5)), True, True),
    "icurve": _Kind(0.7, 1.2, _arc(0.5, 1.5), is_open=True, has_stem=True),
    "none": _Kind(0.5, 0, (), has_stem=True),
}
_HOLLOW_TRIANGLE = _Kind(1.25, 1.45, ((0.06, 0), (1, 1), (1, -1)))
_OLD_NAMES = {"ediamond": "odiamond", "open": "vee", "halfopen": "lvee", "empty": "onormal"}
_OLD_NAMES |= {"invempty": "oinv"}
_PART = re.compile(
    f"({'|'.join(sorted(_OLD_NAMES, key=len)[::-1])})|(o?)([lr]?)({'|'.join(_KINDS)})"
)

NORMAL = (Part("normal"),)
THIN = 1.0  # a thinner line gets the head of one so wide
WIDEST_USUAL_LINE = 3.0  # heads, lanes, dots and dashes are made for lines up to this width
_INTO_NORMAL = 0.7  # of a normal head's length: the line ends just past its notch, so no seam shows
_WIDEST_OUTLINE = 0.18  # of that length: a wider one would fill a hollow head


def parts_of(name: Any) -> tuple[Part, ...]:
    """Parse a name such as ``"odiamond"`` or ``"crowodot"``. ``"none"`` has no parts."""
    found = list(_PART.finditer(name[:100])) if isinstance(name, str) else []
    if not 0 < len(found) <= 4 or "".join(part[0] for part in found) != name:
        raise ValueError(
            f"{name!r:.60} is not a head: up to four of {', '.join(_KINDS)}, each perhaps after "
            "'o' for hollow and 'l' or 'r' for a half"
        )
    parts: list[Part] = []
    for old, hollow, half, kind in (part.groups() for part in found):
        if old:
            parts += parts_of(_OLD_NAMES[old])
        else:
            parts.append(Part(kind, bool(hollow) and not _KINDS[kind].is_open, half))
    while parts and parts[-1].kind == "none":
        parts.pop()
    return tuple(parts)


def filled(parts: tuple[Part, ...], fill: Color) -> tuple[Part, ...]:
    """Give the solid parts an outline, and this colour inside it."""
    return tuple(
        part
        if part.is_hollow or _KINDS[part.kind].is_open or part.kind == "none"
        else part._replace(is_hollow=True, fill=fill)
        for part in parts
    )


@dataclass(frozen=True)
class Head:
    """A head. ``unit`` is a normal one's length, and ``slope`` its half-width over that."""

    parts: tuple[Part, ...] = ()
    unit: float = 0.0
    slope: float = 0.0

    @property
    def length(self) -> float:
        return self.unit * sum(_kind(part).length for part in self.parts)

    @property
    def width(self) -> float:
        return 2 * self.unit * self.slope * max((_kind(p).width for p in self.parts), default=0)

    @property
    def covered(self) -> float:
        """How far before the tip the edge's line stops."""
        return _INTO_NORMAL * self.unit if self.parts == NORMAL else self.length

    def within(self, room: float) -> Head:
        """Return the head, shrunk if it is longer than ``room``."""
        return self if self.length <= room else replace(self, unit=self.unit * room / self.length)

    def shapes(self, tip: Point, back: Point, color: Color, line_width: float) -> list[Shape]:
        """Return the parts, then the stems that join them. ``back`` lies on the edge."""
        distance = math.dist(tip, back) or 1
        dx, dy = (back[0] - tip[0]) / distance, (back[1] - tip[1]) / distance

        def at(behind: float, aside: float) -> Point:
            return tip[0] + behind * dx - aside * dy, tip[1] + behind * dy + aside * dx

        shapes, stems, start = [], [], 0.0
        for part in self.parts:
            kind = _kind(part)
            length, width = kind.length * self.unit, kind.width * self.unit * self.slope
            low, high = -(part.half != "r"), part.half != "l"
            points = tuple(
                at(start + t * length, min(max(s, low), high) * width) for t, s in kind.corners
            )
            if points and (kind.is_open or part.is_hollow):
                outline = min(max(line_width, THIN), _WIDEST_OUTLINE * self.unit)
                shapes.append(Shape((points,), color, outline, part.fill, closed=not kind.is_open))
            elif points:
                shapes.append(Shape((points,), fill=color, closed=True))
            if not part.is_hollow and self.parts != NORMAL:
                first = start + (0 if kind.has_stem else length / 2)
                # A wide stem would fill an open head.
                stem = min(line_width, WIDEST_USUAL_LINE) if kind.is_open else line_width
                stems.append(Shape(((at(first, 0), at(start + length, 0)),), color, stem))
            start += length
        return shapes + stems


def _kind(part: Part) -> _Kind:
    """Return a part's outline. A hollow normal head is UML's plain triangle."""
    return _HOLLOW_TRIANGLE if part[:2] == ("normal", True) else _KINDS[part.kind]
