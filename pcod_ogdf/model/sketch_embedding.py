"""Reads a rotation system and the outer faces from a crossing-free sketch with any slopes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cmp_to_key
from itertools import pairwise
from typing import NoReturn

from .digraph import component_of
from .drawing import Drawing
from .errors import EmbeddingError
from .from_layout import edge_name, point_name, require_finite
from .sweep import Point, Segment, exact_points, first_contact, meeting_point, turn


def read_embedding(drawing: Drawing) -> tuple[list[list[int]], list[int]]:
    """Return each vertex's darts counter-clockwise, and each component's outer dart."""
    sketch = _Sketch(drawing)
    sketch.require_no_crossing()
    beside = _side_by_side(sketch.around, sketch.twins)
    rotation = [[d for dart in darts for d in beside[dart]] for darts in sketch.around]
    outer = {part: beside[dart][-1] for part, dart in sketch.outer_darts().items()}
    for v, loops in sketch.bare_loops.items():
        outside_loops = _nest_loops(rotation[v], loops)
        outer.setdefault(sketch.component[v], outside_loops)
    return rotation, [outer[part] for part in sorted(outer)]


class _Sketch:
    """The distinct lines of a sketch. Of several edges on one line, the first stands for all."""

    def __init__(self, drawing: Drawing) -> None:
        """Find the lines, and sort their darts around each vertex."""
        require_finite(drawing, EmbeddingError)
        self.graph = drawing.graph
        self.vertex: list[int] = self.graph.vertex.tolist()
        self.component: list[int] = component_of(self.graph).tolist()
        points, self.scale = exact_points(drawing.points)
        self.owner: dict[Point, int] = {}  # ~v for the point of vertex v, e for a bend of edge e
        for v, point in enumerate(points[: self.graph.n]):
            self._claim(point, ~v)
        self.line: dict[int, tuple[Point, ...]] = {}  # from a dart's vertex to the other end
        self.twins: dict[int, list[int]] = {}  # the darts that start the same line as an even dart
        self.bare_loops: dict[int, list[int]] = defaultdict(list)
        corners, start = (array.tolist() for array in drawing.polylines())
        dart_of: dict[tuple[Point, ...], int] = {}
        for e, (a, b) in enumerate(pairwise(start)):
            line = _without_idle_bends(points[i] for i in corners[a:b])
            if len(line) == 1:
                self.bare_loops[self.vertex[2 * e]].append(e)
            elif line in dart_of:
                self.twins[dart_of[line] & ~1].append(2 * e + dart_of[line] % 2)
            else:
                self.line[2 * e], self.line[2 * e + 1] = line, line[::-1]
                dart_of[line[::-1]], dart_of[line] = 2 * e + 1, 2 * e
                self.twins[2 * e] = [2 * e]
                for point in line[1:-1]:
                    self._claim(point, e)
        self.around: list[list[int]] = [[] for _ in range(self.graph.n)]
        for dart in self.line:
            self.around[self.vertex[dart]].append(dart)
        for darts in self.around:
            darts.sort(key=cmp_to_key(self._compare))

    def require_no_crossing(self) -> None:
        """Raise `EmbeddingError` if lines meet other than at a vertex or in a bundle."""
        begin = self._unshared_beginnings()
        segments = []
        for d in self.twins:
            line = self.line[d]
            if len(line) == 3 and line[0] == line[2]:
                raise EmbeddingError(
                    f"the sketch leaves the inside of the loop {edge_name(self.graph, d // 2)} "
                    "undecided: give it two bends or more, or none",
                    edges=[d // 2],
                )
            unshared = (begin[d], *line[1:-1], begin[d + 1])
            segments += [Segment(a, b, d // 2) for a, b in pairwise(unshared)]
        contact = first_contact(list(self.owner), segments)
        if contact and contact.other:
            place = meeting_point(contact.segment, contact.other, self.scale)
            self._refuse(contact.segment.edge, "crosses", contact.other.edge, place)
        if contact and contact.point:
            owner = self.owner[contact.point]
            self._refuse(contact.segment.edge, "touches", owner, self._place(contact.point))

    def outer_darts(self) -> dict[int, int]:
        """Return an outer dart for each component with a line, found at its leftmost point."""
        leftmost: dict[int, tuple[Point, int]] = {}
        for d in self.twins:
            part, candidate = self.component[self.vertex[d]], (min(self.line[d]), d)
            leftmost[part] = min(leftmost.get(part, candidate), candidate)
        return {part: self._outer_dart(point, d) for part, (point, d) in leftmost.items()}

    def _claim(self, point: Point, owner: int) -> None:
        """Record who lies at a point, or raise `EmbeddingError` if something else does."""
        if point in self.owner:
            self._refuse(self.owner[point], "shares a point with", owner, self._place(point))
        self.owner[point] = owner

    def _outer_dart(self, point: Point, d: int) -> int:
        """Return a dart of the outer face, given a component's leftmost point on ``d``'s line."""
        if self.owner[point] < 0:
            return self.around[~self.owner[point]][-1]
        i = self.line[d].index(point)
        turns_left = turn(*self.line[d][i - 1 : i + 2]) > 0
        return d ^ 1 if turns_left else d

    def _unshared_beginnings(self) -> dict[int, Point]:
        """Return, for each dart, where the last shorter dart of its bundle has left it."""
        bundles: list[list[int]] = []
        for darts in self.around:
            for i, d in enumerate(darts):
                if i == 0 or self._compare_directions(darts[i - 1], d):
                    bundles.append([])
                bundles[-1].append(d)
        begin = {d: line[0] for d, line in self.line.items()}
        covering: dict[Point, int] = {}
        for bundle in bundles:
            for shorter, longer in pairwise(sorted(bundle, key=self._first_length)):
                point = begin[longer] = self.line[shorter][1]
                if self.owner[point] < 0:
                    self._refuse(longer // 2, "touches", self.owner[point], self._place(point))
                if point in covering:
                    self._refuse(longer // 2, "crosses", covering[point], self._place(point))
                covering[point] = longer // 2
        return begin

    def _compare(self, d: int, other: int) -> int:
        """Compare two darts of a vertex, counter-clockwise from just after South.

        A bundle fans out from right to left.
        """
        by_direction = self._compare_directions(d, other)
        return by_direction or (-1 if self._fan_key(d) < self._fan_key(other) else 1)

    def _compare_directions(self, d: int, other: int) -> int:
        """Compare the directions in which two darts leave their vertex; 0 if they form a bundle."""
        centre, p, q = self.line[d][0], self.line[d][1], self.line[other][1]
        if (p < centre) != (q < centre):  # the eastern half comes first
            return 1 if p < centre else -1
        return -turn(centre, p, q)

    def _fan_key(self, d: int) -> tuple[int, int]:
        """Return a key that sorts a bundle: right turns from near to far, then left ones back."""
        side = turn(*self.line[d][:3]) if len(self.line[d]) > 2 else 0
        return side, -side * self._first_length(d)

    def _first_length(self, d: int) -> int:
        """Return the length of a dart's first segment, in the Manhattan metric."""
        (x, y), (bend_x, bend_y) = self.line[d][:2]
        return abs(bend_x - x) + abs(bend_y - y)

    def _place(self, point: Point) -> tuple[float, float]:
        """Return a point in the sketch's coordinates."""
        return point[0] / self.scale, point[1] / self.scale

    def _refuse(self, one: int, verb: str, other: int, place: tuple[float, float]) -> NoReturn:
        """Raise `EmbeddingError` for a contact of two things, each ``~v`` or an edge."""
        first, second = (
            f"vertex {self.graph.origin.name(~i)}" if i < 0 else edge_name(self.graph, i)
            for i in (one, other)
        )
        raise EmbeddingError(
            f"in the sketch, {first} {verb} {second} at {point_name(place)}; move them apart",
            vertices=sorted(~i for i in (one, other) if i < 0),
            edges=sorted({i for i in (one, other) if i >= 0}),
            point=place,
        )


def _without_idle_bends(points: Iterable[Point]) -> tuple[Point, ...]:
    """Return the line without repeated points and without those where it runs straight on."""
    line: list[Point] = []
    for point in points:
        if line and point == line[-1]:
            continue
        collinear = len(line) > 1 and turn(line[-2], line[-1], point) == 0
        if collinear and (line[-2] < line[-1]) == (line[-1] < point):
            line.pop()
        line.append(point)
    return tuple(line)


def _side_by_side(around: list[list[int]], twins: dict[int, list[int]]) -> dict[int, list[int]]:
    """Return, for each line's dart, all darts on that line in counter-clockwise order.

    Opposite edges can lie in two orders. The busiest vertices choose first, each so that its
    incoming and outgoing edges alternate as little as they can.
    """
    beside: dict[int, list[int]] = {}

    def settle(dart: int, direction_first: int) -> None:
        """Order the edges of a line at both ends; here the outgoing (0) or incoming (1) lead."""
        darts = [d ^ (dart % 2) for d in twins[dart & ~1]]
        beside[dart] = sorted(darts, key=lambda d: d % 2 != direction_first)
        beside[dart ^ 1] = [d ^ 1 for d in reversed(beside[dart])]

    for dart, darts in twins.items():
        if all(d % 2 == 0 for d in darts):
            settle(dart, 0)
    for darts in sorted(around, key=len, reverse=True):
        first = next((i for i, dart in enumerate(darts) if dart in beside), 0)
        direction = 0
        for dart in darts[first:] + darts[:first]:
            if dart not in beside:
                settle(dart, direction)
            direction = beside[dart][-1] % 2
    return beside


def _nest_loops(darts: list[int], loops: list[int]) -> int:
    """Nest the loops in a corner where they add no alternation; return a dart outside them."""
    corners = (i for i in range(len(darts)) if darts[i - 1] % 2 == 0 and darts[i] % 2 == 1)
    i = next(corners, 0)
    darts[i:i] = [2 * e for e in loops] + [2 * e + 1 for e in reversed(loops)]
    return 2 * loops[0] + 1
