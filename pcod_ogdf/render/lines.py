"""The edges of a scene: their lines from outline to outline, their heads and their labels."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..style import Style
from ..style.contrast import WHITE, over
from ..style.edges import EdgeStyle
from ..style.heads import WIDEST_USUAL_LINE
from ..style.lanes import BEFORE_LABEL, LABEL_PADDING, End
from ..style.marks import Point, Shape, Text, towards
from .bundles import inked_once, junction_dots
from .scene import Edge, edge_id

_TIGHT = 0.44  # of the spacing: the widest curve on levels, where two must fit in one gap
_VISIBLE_RIM = 1.5  # pixels by which a line must be wider than one on top of it to be seen
_HEAD_SHARE = 0.9  # of its segment: the most that a head takes
_CUT_SHARE = 0.98  # of a segment: the most that is cut off, so that it keeps its direction


@dataclass(frozen=True)
class Route:
    """An edge's corners from outline to outline, the centre of its label, and its two ends.

    On the grid its labels lie on its line, and ``depths`` tells how far the outline at each end
    lies inside its vertex's bounds. On levels they lie beside it, the two at ``end_labels``.
    """

    points: list[Point]
    label: Point
    ends: Sequence[End]
    depths: Sequence[float] = ()
    end_labels: Sequence[Point] = ()

    def tip(self, end: int) -> tuple[Point, Point]:
        """Return the tip at the tail (0) or at the head (1), and the corner before it."""
        return (self.points[-1], self.points[-2]) if end else (self.points[0], self.points[1])


@dataclass(frozen=True)
class _LaneMarks:
    """The head and the label that the edges of one lane share."""

    shapes: tuple[Shape, ...]
    texts: tuple[Text, ...]
    length: float  # the lines stop this far before the outline
    gap: float = 0  # nothing is drawn up to this far before it
    trim: Sequence[Shape] = ()  # the strokes under or through the texts


def edges_along(
    routes: dict[int, Route], parents: Sequence[str], style: Style
) -> tuple[list[Edge], list[Shape], list[Shape], dict[int, list[Point]]]:
    """Return the edges, their ink, the shapes in their labels, and their corners tip to tip."""
    order = _painting_order(routes, style)

    def lane(e: int, end: int) -> Hashable:
        (x, y), (u, v) = routes[e].tip(end)
        return x, y, u > x, u < x, v > y, routes[e].ends[end].kind

    # A lane gets the largest of its heads, and among those the topmost.
    darts = [(e, end) for e in order for end in (0, 1)]
    darts.sort(key=lambda dart: routes[dart[0]].ends[dart[1]].head.unit)
    leading = {lane(*dart): dart for dart in darts}
    marks = {key: _lane_marks(routes[e], style.edges[e], end) for key, (e, end) in leading.items()}

    edges, trim, corners = [], [shape for shared in marks.values() for shape in shared.trim], {}
    for e in order:
        route, edge, tail, head = routes[e], style.edges[e], marks[lane(e, 0)], marks[lane(e, 1)]
        bends = route.points[1:-1]
        corners[e] = [towards(*route.tip(0), tail.gap), *bends, towards(*route.tip(1), head.gap)]
        start, stop = _short_of(*route.tip(0), tail.length), _short_of(*route.tip(1), head.length)
        radius = min(style.corner_radius, _TIGHT * style.spacing if route.end_labels else math.inf)
        texts: tuple[Text, ...] = ()
        if edge.label:
            label = edge.label.typeset(route.label, edge.color)
            texts = tuple(label.texts)
            trim += label.shapes
        arrow, others = None, head.shapes
        if edge.ends[1].head.parts and head.shapes:
            arrow, others = head.shapes[0], head.shapes[1:]
        edges.append(
            Edge(
                style.vertex[2 * e],
                style.vertex[2 * e + 1],
                _line((start, *bends, stop), route, edge, radius),
                arrow,
                texts,
                marks=(*others, *tail.shapes),
                end_labels=(*tail.texts, *head.texts),
                number=e,
                id=edge_id(e),
                parent=parents[e],
                link=edge.link,
                tooltip=edge.tooltip,
            )
        )
    lines = [edge.line for edge in edges]
    paints = [(style.edges[e].color, style.edges[e].dashes) for e in order]
    dots = junction_dots(lines, [routes[e].points for e in order], over(style.background, WHITE))
    ink = [*map(_ending_in_a_dash, inked_once(lines, paints)), *dots]
    return edges, ink, trim, corners


def _painting_order(routes: dict[int, Route], style: Style) -> list[int]:
    """Put rare colours on top, so that a marked edge shows all the way through its bundles.

    If some lines are wide, the width comes first: a thin line must lie on them to be seen.
    But a marked edge goes below a plain one only if it is wide enough to show on both sides.
    """
    frequency = Counter(style.edges[e].color for e in routes)
    order = sorted(routes, key=lambda e: (-frequency[style.edges[e].color], e))
    if any(style.edges[e].width > WIDEST_USUAL_LINE for e in routes):
        commonest = style.edges[order[0]].color

        def depth(e: int) -> float:
            edge = style.edges[e]
            return edge.width if edge.color == commonest else edge.width - _VISIBLE_RIM

        order.sort(key=depth, reverse=True)
    return order


def segment_of(points: Sequence[Point], label: Point) -> int:
    """Return the number of the segment on which a label lies."""

    def detour(i: int) -> float:
        p, q = points[i : i + 2]
        return math.dist(p, label) + math.dist(label, q) - math.dist(p, q)

    return min(range(len(points) - 1), key=detour)


def _lane_marks(route: Route, style: EdgeStyle, end: int) -> _LaneMarks:
    """Place the head and the label at one end of an edge."""
    tip, back = route.tip(end)
    head = route.ends[end].head.within(_HEAD_SHARE * math.dist(tip, back))
    label = route.ends[end].label

    def head_at(point: Point) -> tuple[Shape, ...]:
        return tuple(head.shapes(point, back, style.color, style.width)) if head.parts else ()

    if not label:
        return _LaneMarks(head_at(tip), (), head.covered)
    if route.end_labels:
        placed = label.typeset(route.end_labels[end])
        return _LaneMarks(head_at(tip), tuple(placed.texts), head.covered, trim=placed.shapes)
    length = label.size(LABEL_PADDING)[abs(tip[1] - back[1]) > abs(tip[0] - back[0])]
    if route.ends[end].label_at_cell is not None:
        # It can't reach its cell, so it ends at that cell's name.
        start = route.depths[end] + BEFORE_LABEL / 2
        placed, gap = label.typeset(towards(tip, back, start + length / 2)), start + length
        shapes = head_at(towards(tip, back, gap))
        return _LaneMarks(shapes, tuple(placed.texts), gap + head.covered, gap, placed.shapes)
    start = max(head.length, route.depths[end]) + BEFORE_LABEL
    stub = towards(tip, back, head.covered), towards(tip, back, start)
    shapes = *head_at(tip), Shape((stub,), style.color, style.width)
    placed = label.typeset(towards(tip, back, start + length / 2))
    return _LaneMarks(shapes, tuple(placed.texts), start + length, trim=placed.shapes)


def _short_of(tip: Point, back: Point, distance: float) -> Point:
    """Return the point so far before the tip, but still on its segment."""
    return towards(tip, back, min(distance, _CUT_SHARE * math.dist(tip, back)))


def _line(points: tuple[Point, ...], route: Route, style: EdgeStyle, radius: float) -> Shape:
    """Return an edge's line, which may pause for its label, with the widest curves that fit."""
    pauses = style.label and not route.end_labels
    pieces = _around_label(points, route.label, style.label_size) if pauses else (points,)
    for piece in pieces:
        last = len(piece) - 2
        for i, (p, q) in enumerate(pairwise(piece)):
            if corners := (i > 0) + (i < last):
                radius = min(radius, math.dist(p, q) / corners)
    line = Shape(pieces, style.color, style.width, radius=radius, dashes=_dashes(style))
    return _ending_in_a_dash(line)


def _dashes(style: EdgeStyle) -> tuple[float, ...]:
    """Return a line's dashes. On a wide line they grow less, or a gap would swallow a bend."""
    if style.width <= WIDEST_USUAL_LINE:
        return style.dashes
    factor = math.sqrt(WIDEST_USUAL_LINE / style.width)
    return tuple(length * factor for length in style.dashes)


def _ending_in_a_dash(line: Shape) -> Shape:
    """Stretch the dashes of a wide line a little, so that no gap parts it from its head."""
    if not line.dashes or line.width <= WIDEST_USUAL_LINE:
        return line
    points, (dash, gap) = line.pieces[-1], line.dashes
    saved_by_curves = (len(points) - 2) * (2 - math.pi / 2) * line.radius
    length = (sum(math.dist(p, q) for p, q in pairwise(points)) - saved_by_curves) / line.width
    gaps = round((length - dash) / (dash + gap))
    if gaps < 1:
        return line
    factor = length / (dash + gaps * (dash + gap))
    return replace(line, dashes=(dash * factor, gap * factor))


def _around_label(
    points: tuple[Point, ...], label: Point, size: Point
) -> tuple[tuple[Point, ...], ...]:
    """Cut a line into the piece before a label and the piece after it."""
    i = segment_of(points, label)
    half = size[abs(points[i][0] - points[i + 1][0]) < 1e-6] / 2
    pause, resume = towards(label, points[i], half), towards(label, points[i + 1], half)
    return (*points[: i + 1], pause), (resume, *points[i + 1 :])
