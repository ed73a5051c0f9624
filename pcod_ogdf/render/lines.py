"""The edges of a scene: their lines from frame to frame, their heads and their labels."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..look import Look
from ..look.edges import EdgeLook
from ..look.lanes import BEFORE_LABEL, LABEL_PADDING, End
from ..look.marks import Point, Shape, Text, towards
from .bundles import inked_once
from .scene import Edge

_TIGHT = 0.44  # of the spacing: the widest curve in a bracket


@dataclass(frozen=True)
class Course:
    """An edge's corners from frame to frame, the centre of its label, and what it ends in.

    Its labels lie on its line, and ``depths`` tells how far the frame at each end lies inside the
    bounds of its vertex. Or they lie beside it, and ``end_labels`` has the centres of those two.
    """

    route: list[Point]
    label: Point
    ends: Sequence[End]
    depths: Sequence[float] = ()
    end_labels: Sequence[Point] = ()


@dataclass(frozen=True)
class _Ending:
    """What the edges of one lane share. Their lines stop ``length`` before the frame.

    Nothing is drawn up to ``gap`` before it.
    """

    shapes: tuple[Shape, ...]
    texts: tuple[Text, ...]
    length: float
    gap: float = 0
    trim: Sequence[Shape] = ()  # the strokes under or through its texts


def edges_along(
    courses: dict[int, Course], look: Look
) -> tuple[list[Edge], list[Shape], list[Shape], dict[int, list[Point]]]:
    """The edges, their ink, the shapes of their labels, and their corners from tip to tip."""
    # Rare colours go on top, so that a marked edge shows all the way through its bundles.
    frequency = Counter(look.edges[e].color for e in courses)
    order = sorted(courses, key=lambda e: (-frequency[look.edges[e].color], e))

    def lane(e: int, end: int) -> Hashable:
        (x, y), (u, v) = courses[e].route[:-3:-1] if end else courses[e].route[:2]
        return x, y, u > x, u < x, v > y, courses[e].ends[end].kind

    darts = [(e, end) for e in order for end in (0, 1)]
    darts.sort(key=lambda dart: courses[dart[0]].ends[dart[1]].head.unit)
    topmost = {lane(*dart): dart for dart in darts}
    endings = {key: _ending(courses[e], look.edges[e], end) for key, (e, end) in topmost.items()}
    edges, trim, drawn = [], [shape for own in endings.values() for shape in own.trim], {}
    for e in order:
        course, edge = courses[e], look.edges[e]
        route, tail, head = course.route, endings[lane(e, 0)], endings[lane(e, 1)]
        radius = min(look.corner_radius, _TIGHT * look.spacing if course.end_labels else math.inf)
        start = _short_of(route[0], route[1], tail.length)
        stop = _short_of(route[-1], route[-2], head.length)
        line = _line((start, *route[1:-1], stop), course, edge, radius)
        drawn[e] = [
            towards(route[0], route[1], tail.gap),
            *route[1:-1],
            towards(route[-1], route[-2], head.gap),
        ]
        texts: tuple[Text, ...] = ()
        if edge.label:
            label = edge.label.typeset(course.label, edge.color)
            texts = tuple(label.texts)
            trim += label.shapes
        arrows = head.shapes[: bool(edge.ends[1].head.parts)]
        marks = (*head.shapes[len(arrows) :], *tail.shapes)
        edges.append(
            Edge(
                look.vertex[2 * e],
                look.vertex[2 * e + 1],
                line,
                arrows[0] if arrows else None,
                texts,
                marks,
                edge.link,
                edge.tooltip,
                (*tail.texts, *head.texts),
                number=e,
            )
        )
    ink = inked_once([edge.line for edge in edges], [courses[e].route for e in order])
    return edges, ink, trim, drawn


def segment_of(route: Sequence[Point], label: Point) -> int:
    """The one on which the label lies."""

    def detour(i: int) -> float:
        p, q = route[i : i + 2]
        return math.dist(p, label) + math.dist(label, q) - math.dist(p, q)

    return min(range(len(route) - 1), key=detour)


def _ending(course: Course, look: EdgeLook, end: int) -> _Ending:
    tip, back = course.route[:-3:-1] if end else course.route[:2]
    own = course.ends[end]
    head, label = own.head.within(0.9 * math.dist(tip, back)), own.label

    def shapes(at: Point) -> list[Shape]:
        return head.shapes(at, back, look.color, look.width) if head.parts else []

    if not label or course.end_labels:
        if not label:
            return _Ending(tuple(shapes(tip)), (), head.covered)
        said = label.typeset(course.end_labels[end])
        return _Ending(tuple(shapes(tip)), tuple(said.texts), head.covered, 0, said.shapes)
    length = label.size(LABEL_PADDING)[abs(tip[1] - back[1]) > abs(tip[0] - back[0])]
    if own.own_label is not None:  # it can't reach its cell, so it ends at that cell's name
        start = course.depths[end] + BEFORE_LABEL / 2
        said = label.typeset(towards(tip, back, start + length / 2))
        start += length
        heads = tuple(shapes(towards(tip, back, start)))
        return _Ending(heads, tuple(said.texts), start + head.covered, start, said.shapes)
    start = max(head.length, course.depths[end]) + BEFORE_LABEL
    stub = Shape(
        ((towards(tip, back, head.covered), towards(tip, back, start)),), look.color, look.width
    )
    said = label.typeset(towards(tip, back, start + length / 2))
    return _Ending((*shapes(tip), stub), tuple(said.texts), start + length, 0, said.shapes)


def _short_of(tip: Point, back: Point, distance: float) -> Point:
    return towards(tip, back, min(distance, 0.98 * math.dist(tip, back)))


def _line(route: tuple[Point, ...], course: Course, look: EdgeLook, radius: float) -> Shape:
    """The edge's line, which may pause for its label, with the widest curves that fit."""
    pauses = look.label and not course.end_labels
    pieces = _around(route, course.label, look.label_size) if pauses else (route,)
    for points in pieces:
        last = len(points) - 2
        for i, (p, q) in enumerate(pairwise(points)):
            if corners := (i > 0) + (i < last):
                radius = min(radius, math.dist(p, q) / corners)
    return Shape(pieces, look.color, look.width, radius=radius, dashes=look.dashes)


def _around(route: tuple[Point, ...], label: Point, size: Point) -> tuple[tuple[Point, ...], ...]:
    i = segment_of(route, label)
    reach = size[abs(route[i][0] - route[i + 1][0]) < 1e-6] / 2
    pause, resume = towards(label, route[i], reach), towards(label, route[i + 1], reach)
    return (*route[: i + 1], pause), (resume, *route[i + 1 :])
