"""The entry point for igraph: `layout_pcod` and the layout that it returns."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, wraps
from itertools import chain
from typing import TYPE_CHECKING, Any

import igraph
import numpy as np

from .engines.pipeline import draw_graph
from .keywords import LayoutKeywords, Unpack
from .model.arrays import FloatArray, no_garbage_collection
from .model.digraph import Digraph, Origin
from .model.embedding import Embedding
from .model.errors import PCODError
from .model.groups import Path
from .model.record import DrawingRecord, is_on_levels
from .options import Options
from .pickles import record_from_state, state_of_record

__all__ = ["PCODLayout", "layout_pcod"]

FIGURES = "method", "optimal", "crossings", "junctions"  # those that making room does not change


def _with_bends(primitive: Callable[..., Any]) -> Callable[..., Any]:
    """Extend one of igraph's transforms from the vertices to all points of the drawing."""

    @wraps(primitive)
    def method(self: PCODLayout, *args: Any, **kwds: Any) -> Any:
        with self._all_points() as points:
            return primitive(points, *args, **kwds)

    return method


class PCODLayout(igraph.Layout):
    """An `igraph.Layout` with the routes of the edges. Every transform moves them along.

    Attributes:
        edge_routing: for each edge its bends from tail to head, as ``[x, y]`` lists. On levels,
            the points where it meets its two boxes come first and last.
        split_complexity: the most independent bends on one edge.
        bends: the number of bends on all edges.
        crossings: the number of crossing points; a bundle counts as one line.
        junctions: how many of those are the bend of an edge, from its trunk into its bar.
        groups: ``{path: (x_min, y_min, x_max, y_max)}``, a frame for each group and its ancestors.
        method: the method that ran; with several components, on the one with the most edges.
        optimal: whether the objective is proven minimal for the embedding used.
    """

    if not TYPE_CHECKING:  # mypy can't see that igraph's class has a ``__dict__``
        __slots__ = ("_record",)  # so that ``vars`` of two equal layouts are equal

    def __init__(self, coords: Sequence[Sequence[float]] | None = None, dim: int | None = None):
        super().__init__(coords, dim)
        self.edge_routing: list[list[list[float]]] = []
        self.split_complexity = self.bends = self.crossings = self.junctions = 0
        self.method = ""
        self.optimal = False
        self.groups: dict[Path, tuple[float, ...]] = {}
        # It is read only for what the attributes above don't say.
        self._record: DrawingRecord | None = None

    @cached_property
    def embedding(self) -> Embedding | None:
        """The embedding and the outer face that are drawn, or None if edges cross.

        With it, `layout_pcod` draws the same plane graph again, by another method.
        """
        if self.crossings or self._record is None:
            return None
        graph = self._record.drawing.graph.to_igraph()
        try:
            embedding = Embedding.from_layout(graph, self)
            embedding.planes(graph)
        except PCODError:  # invisible edges may cross, and a caller may have moved points
            return None
        return embedding

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | state_of_record(self._record)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Restore a pickle. Those of earlier releases lack some attributes."""
        self.__dict__.update(vars(PCODLayout()) | state)
        self._record = record_from_state(self.__dict__)

    def __copy__(self) -> PCODLayout:
        other = type(self)(self.coords, self.dim)
        other.__dict__.update({**vars(self), "_coords": other._coords})
        other._record = self._record
        other.edge_routing = [list(map(copy.copy, route)) for route in self.edge_routing]
        other.groups = dict(self.groups)
        return other

    # igraph builds center, fit_into and bounding_box from these, and from boundaries.
    mirror = _with_bends(igraph.Layout.mirror)
    scale = _with_bends(igraph.Layout.scale)
    translate = _with_bends(igraph.Layout.translate)
    transform = _with_bends(igraph.Layout.transform)
    to_radial = _with_bends(igraph.Layout.to_radial)

    def boundaries(self, border: float = 0) -> Any:
        """Return the least and the greatest coordinates, bends and frames included."""
        points = [*self, *chain(*self.edge_routing), *_corners(self._rectangles())]
        return igraph.Layout(points, self.dim).boundaries(border)

    def rotate(self, angle: float, dim1: int = 0, dim2: int = 1, **kwds: Any) -> None:
        """Rotate by ``angle`` degrees. Quarter turns are exact, so edges stay axis-parallel."""
        with self._all_points() as points:
            if angle % 90:
                points.rotate(angle, dim1, dim2, **kwds)
                return
            origin = list(kwds.get("origin", [0] * self.dim))
            points.translate([-value for value in origin])
            for row in points:
                for _ in range(int(angle // 90) % 4):
                    row[dim1], row[dim2] = -row[dim2], row[dim1]
            points.translate(origin)

    def _rectangles(self) -> list[Sequence[float]]:
        """List the frames, and on levels then the vertices' boxes, at which the routes end."""
        boxes = self._record.rectangles if self._record and is_on_levels(self._record) else None
        return [*self.groups.values(), *([] if boxes is None else boxes.tolist())]

    @contextmanager
    def _all_points(self) -> Iterator[igraph.Layout]:
        """Lend out all points as one plain layout, and take them back once they have moved."""
        record = self._record
        marks: dict[str, Any] = {
            name: table.copy()
            for name in ("labels", "frame_labels", "flow")
            if (table := getattr(record, name, None)) is not None
        }
        rows = [row for table in marks.values() for row in table if not np.isnan(row[0])]
        others = [*chain(*self.edge_routing), *rows]
        corners = _corners(self._rectangles())
        points = igraph.Layout([*self, *others, *corners], self.dim)
        yield points

        self._coords, moved = points[: len(self)], points[len(self) :]
        for point, place in zip(others, moved, strict=False):
            point[:] = place
        rectangles = _bounding_boxes(moved[len(others) :])
        self.groups.update(zip(self.groups, map(tuple, rectangles.tolist()), strict=False))
        self.__dict__.pop("embedding", None)  # a mirror changes it
        if record:
            boxes = rectangles[len(self.groups) :] if is_on_levels(record) else None
            self._record = replace(record, **marks, rectangles=boxes, lines=None)


def _corners(rectangles: Sequence[Sequence[float]]) -> list[list[float]]:
    return [[x, y] for box in rectangles for x in box[0::2] for y in box[1::2]]


def _bounding_boxes(corners: Sequence[Sequence[float]]) -> FloatArray:
    """Return a rectangle around each four corners."""
    table = np.reshape(corners, (-1, 4, 2))
    return np.hstack((table.min(axis=1), table.max(axis=1)))


@Options.explained
@Options.as_keywords()
def layout_pcod(graph: igraph.Graph, **options: Unpack[LayoutKeywords]) -> PCODLayout:
    """Lay out a graph so that each edge starts vertically and ends horizontally.

    Args:
        graph: is not modified. If it is undirected, directions are chosen that draw well, and each
            route runs from igraph's source to its target.
        {options}

    Raises:
        PCODError: or one of its subclasses, with the evidence in ``witness``.

    >>> layout = layout_pcod(igraph.Graph([(0, 1), (1, 2), (2, 0)], directed=True))
    >>> layout.bends, layout.split_complexity, layout.optimal
    (3, 0, True)

    Reference: Cornelsen and Diatzko, "Planar Confluent Orthogonal Drawings of 4-Modal Digraphs",
    GD 2022, arXiv 2208.13446.
    """
    if not isinstance(graph, igraph.Graph):
        raise PCODError(
            f"layout_pcod takes an igraph.Graph, not a {type(graph).__name__}; convert it, "
            "for example with igraph.Graph.from_networkx or read_graph, or take draw(graph).layout"
        )
    chosen = Options.of(graph, options)
    with no_garbage_collection():
        digraph = Digraph.from_igraph(graph)
    return as_layout(draw_graph(digraph, chosen, directed=graph.is_directed()))


def as_layout(record: DrawingRecord) -> PCODLayout:
    """Turn the record of a drawing into the layout that callers see."""
    drawing, bends = record.drawing, record.edge_bends
    with no_garbage_collection():
        layout = PCODLayout(drawing.coords.tolist(), 2)
        layout.edge_routing = drawing.routes()
    if record.groups:
        frames = map(tuple, record.frames.tolist())
        layout.groups = dict(zip(record.groups.paths, frames, strict=True))
    layout.bends, layout.split_complexity = int(bends.sum()), int(bends.max(initial=0)) // 2
    for name in FIGURES:
        setattr(layout, name, getattr(record, name))
    # The names as text, so that a layout keeps none of the caller's objects alive.
    names = drawing.graph.origin.names
    origin = Origin(names=names and list(map(str, names)))
    graph = Digraph(drawing.graph.n, drawing.graph.vertex, origin=origin)
    layout._record = replace(record, drawing=replace(drawing, graph=graph))
    return layout


# igraph has no public way to register a layout.
igraph.Graph.layout_pcod = layout_pcod
igraph.Graph._layout_mapping["pcod"] = "layout_pcod"
