"""Judges a drawing by its geometry alone (the definition in Section 1 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from numbers import Real
from typing import Any

import igraph
import numpy as np

from .arrays import BoolArray, IntArray, group_of, interleaved, offsets
from .digraph import has_directions
from .drawing import Drawing
from .errors import InvalidDrawingError
from .from_layout import (
    corner_name,
    drawing_of,
    edge_name,
    edge_of_bend,
    point_name,
    require_finite,
    witness,
)
from .record import DrawingRecord, is_on_levels
from .representation import EAST, NORTH, SOUTH, WEST
from .segments import Segments
from .verify_frames import frames_of
from .verify_levels import count_crossings, require_valid_levels

__all__ = ["Report", "verify"]


@dataclass(frozen=True)
class Report:
    """The measures of a valid drawing."""

    crossings: int  # crossing points: a bundle counts as one line
    bends: int
    split_complexity: int  # an edge with 2k + 1 bends has k
    distinct: bool  # each vertex and each independent bend has its own row and its own column
    upward: bool  # no edge ever runs down
    quasi_upward: bool  # every edge leaves through the North port
    rows: int
    columns: int
    junctions: int = 0  # the crossings at which an edge turns


def verify(graph: igraph.Graph, layout: Any) -> Report:
    """Check that ``layout.coords`` and ``layout.edge_routing`` are a confluent orthogonal drawing.

    Every edge must start vertically, turn at each bend and end horizontally. Edges may overlap only
    in a bundle at a common port, and otherwise meet only in crossings, which are counted. An
    edge may turn at one only if ``layout.junctions`` is positive. In an
    undirected graph, or one that `read_graph` has marked so, an edge may start at either end.
    Coordinates are compared exactly. A fault raises `InvalidDrawingError`, with ``edges``,
    ``vertices`` and ``point`` as its witness. The frames in ``layout.groups`` are checked too.

    A layout whose ``method`` is ``"levels"`` is judged by the rules of levels instead.

    >>> layout = igraph.Layout([(0, 0), (1, 1)])
    >>> layout.edge_routing = [[(0, 1)]]
    >>> verify(igraph.Graph([(0, 1)], directed=True), layout).upward
    True
    """
    drawing = drawing_of(graph, layout, InvalidDrawingError)
    if is_on_levels(layout):
        return _inspect_levels(drawing, layout)
    if not has_directions(graph):
        drawing = directed_by_geometry(drawing)
    report = inspect_drawing(drawing, declared_junctions(layout))
    frames_of(layout, drawing)
    return report


def _inspect_levels(drawing: Drawing, layout: Any) -> Report:
    """Check a layered diagram by its rules, and return its report."""
    require_finite(drawing, InvalidDrawingError)
    record: DrawingRecord = getattr(layout, "_record", None) or DrawingRecord(drawing)
    boxes, flow, turned = record.rectangles, record.flow, record.turned
    if boxes is None or flow is None or turned is None or len(boxes) != drawing.graph.n:
        raise InvalidDrawingError("a layout on levels must come from a picture of this graph")
    drawing = drawing.with_edges_turned(turned)
    lines = [[(x, y) for x, y in route] for route in drawing.routes()]
    inner = Drawing.from_routes(drawing.graph, drawing.coords, [line[1:-1] for line in lines])
    frames = frames_of(layout, inner)[1]
    require_valid_levels(drawing.graph, lines, boxes, frames, along=int(flow[0][0] == flow[1][0]))
    rises = [[q[1] - p[1] for p, q in pairwise(line)] for line in lines if line]
    return Report(
        crossings=count_crossings(lines),
        bends=len(inner.bends),
        split_complexity=int(inner.edge_bends.max(initial=0)) // 2,
        distinct=False,
        upward=all(min(of_edge) >= 0 for of_edge in rises),
        quasi_upward=all(of_edge[0] > 0 for of_edge in rises),
        rows=len(np.unique(inner.points[:, 1])),
        columns=len(np.unique(inner.points[:, 0])),
    )


def declared_junctions(layout: Any) -> bool:
    """Return whether the layout says that it has junctions."""
    count = getattr(layout, "junctions", 0)
    return isinstance(count, Real) and float(count) > 0


def count_junctions(drawing: Drawing) -> int:
    """Count the edges that turn where two bundles cross. The drawing need not be valid."""
    return int(Grid(drawing).is_junction.sum()) if np.isfinite(drawing.points).all() else 0


def inspect_drawing(drawing: Drawing, junctions: bool = False) -> Report:
    """Check a `Drawing` as `verify` does, and return its report."""
    grid = Grid(drawing)
    grid.require_valid(junctions)
    n, bend = drawing.graph.n, np.arange(len(drawing.bends))
    is_independent = (bend - np.repeat(drawing.bend_start[:-1], drawing.edge_bends)) % 2 == 1
    items = np.concatenate((np.arange(n), n + bend[is_independent]))
    return Report(
        crossings=grid.crossings,
        bends=len(bend),
        split_complexity=int(drawing.edge_bends.max(initial=0)) // 2,
        distinct=all(np.bincount(axis[items]).max(initial=0) <= 1 for axis in (grid.x, grid.y)),
        upward=not (grid.heading == SOUTH).any(),
        quasi_upward=bool((grid.port[0::2] == NORTH).all()),
        rows=int(grid.y.max(initial=-1)) + 1,
        columns=int(grid.x.max(initial=-1)) + 1,
        junctions=int(grid.is_junction.sum()),
    )


class Grid:
    """A drawing with columns and rows for coordinates, cut into the steps from corner to corner.

    A corner is a vertex or a bend, numbered like the drawing's `points`. The steps of edge ``e``
    begin at ``step_start[e]``.
    """

    def __init__(self, drawing: Drawing) -> None:
        require_finite(drawing, InvalidDrawingError)
        self.drawing = drawing
        self.x, self.y = (np.unique(axis, return_inverse=True)[1] for axis in drawing.points.T)
        corners, start = drawing.polylines()
        self.step_start = offsets(drawing.edge_bends + 1)
        self.source, self.target = np.delete(corners, start[1:] - 1), np.delete(corners, start[:-1])
        self.edge = group_of(self.step_start)
        self.dx = self.x[self.target] - self.x[self.source]
        self.dy = self.y[self.target] - self.y[self.source]

    @cached_property
    def heading(self) -> IntArray:
        """Return, for each step, the point of the compass that it runs towards."""
        return np.where(
            self.dy == 0, np.where(self.dx > 0, EAST, WEST), np.where(self.dy > 0, NORTH, SOUTH)
        )

    @cached_property
    def dart_step(self) -> IntArray:
        """Return, for each dart, the step at its vertex."""
        return interleaved(self.step_start[:-1], self.step_start[1:] - 1)

    @cached_property
    def port(self) -> IntArray:
        """Return, for each dart, the way that it leaves its vertex."""
        return (self.heading[self.dart_step] + 2 * (np.arange(len(self.dart_step)) % 2)) % 4

    @cached_property
    def first_length(self) -> IntArray:
        """Return, for each dart, how far it runs before it bends."""
        return np.abs(self.dx + self.dy)[self.dart_step]

    @cached_property
    def is_covered(self) -> BoolArray:
        """Return, for each dart, whether another one runs farther from the same port."""
        port = 4 * self.drawing.graph.vertex + self.port
        order = np.lexsort((self.first_length, port))
        covered = np.zeros(len(order), dtype=bool)
        covered[order[:-1]] = port[order[:-1]] == port[order[1:]]
        return covered

    @cached_property
    def is_junction(self) -> BoolArray:
        """Return, for each edge, whether its only bend lies where its two bundles cross."""
        return self.is_covered[0::2] & self.is_covered[1::2] & (self.drawing.edge_bends == 1)

    @cached_property
    def horizontal(self) -> Segments:
        return self._segments(self.dy == 0, self.y, self.x)

    @cached_property
    def vertical(self) -> Segments:
        return self._segments(self.dx == 0, self.x, self.y)

    @property
    def crossings(self) -> int:
        """Count the points in which a vertical and a horizontal segment cross."""
        return int(self.vertical.crossings(self.horizontal).sum())

    def require_valid(self, junctions: bool = False) -> None:
        """Raise `InvalidDrawingError` unless this is a confluent orthogonal drawing."""
        self._require_distinct_points()
        self._require_shapes()
        # Every segment ends at a corner, so any overlap or touch puts a corner on a foreign one.
        self._require_no_contact(self.vertical, self.x, self.y, end=0)
        self._require_no_contact(self.horizontal, self.y, self.x, end=1)
        if not junctions:
            self._refuse(
                self.step_start[:-1][self.is_junction],
                "has its only bend where two bundles cross, so it can't be seen",
                self.target,
            )

    def _segments(self, chosen: BoolArray, track: IntArray, position: IntArray) -> Segments:
        """Return the chosen steps as segments. Of a bundle, the longest stands for all."""
        chosen[self.dart_step[self.is_covered]] = False
        source, target = self.source[chosen], self.target[chosen]
        ends = position[source], position[target]
        return Segments(track[source], np.minimum(*ends), np.maximum(*ends), self.edge[chosen])

    def _require_distinct_points(self) -> None:
        """Raise if two corners share a point."""
        drawing = self.drawing
        cell = self.x * len(self.y) + self.y
        order = np.argsort(cell, kind="stable")
        for i in np.flatnonzero(np.diff(cell[order]) == 0)[:1]:
            a, b = order[i : i + 2].tolist()
            raise InvalidDrawingError(
                f"{corner_name(drawing, a)} and {corner_name(drawing, b)} share the point "
                f"{point_name(drawing.points[a])}",
                **witness(drawing, [a, b]),
            )

    def _require_shapes(self) -> None:
        """Raise unless each edge starts vertically, turns at each bend and ends horizontally."""
        slanted = (self.dx == 0) == (self.dy == 0)
        self._refuse(np.flatnonzero(slanted), "is neither horizontal nor vertical", self.source)
        is_vertical = self.dx == 0
        straight = (is_vertical[1:] == is_vertical[:-1]) & (self.edge[1:] == self.edge[:-1])
        self._refuse(np.flatnonzero(straight), "does not turn left or right", self.target)
        first, last = self.dart_step[0::2], self.dart_step[1::2]
        self._refuse(first[~is_vertical[first]], "does not start vertically", self.source)
        self._refuse(last[is_vertical[last]], "does not end horizontally", self.target)

    def _require_no_contact(
        self, segments: Segments, track: IntArray, position: IntArray, end: int
    ) -> None:
        """Raise if a corner lies on a foreign vertical (``end`` 0) or horizontal (1) segment.

        A bend lies on one segment by right, and a vertex on one for each port that it uses.
        """
        drawing, graph = self.drawing, self.drawing.graph
        trunks = graph.vertex[end::2][~self.is_covered[end::2]]
        allowed = np.ones(len(track), dtype=np.int64)
        allowed[: graph.n] = np.bincount(trunks, minlength=graph.n)
        for i in np.flatnonzero(segments.count_at(track, position) > allowed)[:1].tolist():
            edges = segments.edges_at(track[i], position[i])
            for e in self._incident_edges(i, end):
                edges.remove(e)
            raise InvalidDrawingError(
                f"{edge_name(graph, edges[0])} touches {corner_name(drawing, i)} at "
                f"{point_name(drawing.points[i])}",
                **witness(drawing, [i], edges[:1]),
            )

    def _incident_edges(self, corner: int, end: int) -> list[int]:
        """Return the edges of the vertical (0) or horizontal (1) segments of a corner."""
        graph = self.drawing.graph
        is_trunk = ~self.is_covered[end::2]
        if corner < graph.n:
            return list(np.flatnonzero(is_trunk & (graph.vertex[end::2] == corner)).tolist())
        e = edge_of_bend(self.drawing, corner)
        dart = 2 * e + end
        if corner != (self.target, self.source)[end][self.dart_step[dart]]:
            return [e]
        same_port = (graph.vertex == graph.vertex[dart]) & (self.port == self.port[dart])
        return list(np.flatnonzero(is_trunk & same_port[end::2]).tolist())

    def _refuse(self, steps: IntArray, fault: str, corner_of: IntArray) -> None:
        """Raise for the first of these steps, if any. ``corner_of`` has the place to name."""
        for step in steps[:1].tolist():
            e, corner = int(self.edge[step]), int(corner_of[step])
            raise InvalidDrawingError(
                f"{edge_name(self.drawing.graph, e)} {fault} at "
                f"{point_name(self.drawing.points[corner])}",
                **witness(self.drawing, [corner], [e]),
            )


def directed_by_geometry(drawing: Drawing) -> Drawing:
    """Return the drawing with every edge that starts horizontally turned around."""
    corners, start = drawing.polylines()
    y = drawing.points[:, 1]
    return drawing.with_edges_turned(y[corners[start[:-1]]] == y[corners[start[:-1] + 1]])
