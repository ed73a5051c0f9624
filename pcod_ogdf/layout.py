"""The door for igraph: `layout_pcod` and the layout that it returns."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from itertools import chain
from typing import Any

import igraph
import numpy as np

from .driver.pipeline import draw_graph
from .model.arrays import FloatArray, no_garbage_collection
from .model.digraph import Digraph
from .model.drawing import Drawing
from .model.errors import PCODError
from .model.groups import Groups, Path
from .options import Options

__all__ = ["PCODLayout", "layout_pcod"]

FIGURES = "method", "optimal", "crossings", "junctions"  # those that making room does not change


def _with_bends(primitive: Callable[..., Any]) -> Callable[..., Any]:
    """One of igraph's methods, applied to the vertices and the bends together."""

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

    def __init__(self, coords: Sequence[Sequence[float]] | None = None, dim: int | None = None):
        super().__init__(coords, dim)
        self.edge_routing: list[list[list[float]]] = []
        self.split_complexity = self.bends = self.crossings = self.junctions = 0
        self.method = ""
        self.optimal = False
        self.groups: dict[Path, tuple[float, ...]] = {}
        self._paths: list[Path] | None = None  # each vertex's group, for `verify`
        self._origin: dict[str, Any] = {}  # what `previous` needs to know of the graph
        # On levels: each vertex's box, and two points of which the second lies along the flow.
        self._boxes: list[tuple[float, ...]] = []
        self._flow: list[list[float]] | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles of earlier releases lack some attributes."""
        self.__dict__.update(vars(PCODLayout()) | state)

    def __copy__(self) -> PCODLayout:
        other = type(self)(self.coords, self.dim)
        other.__dict__.update({**vars(self), "_coords": other._coords})
        other.edge_routing = [list(map(copy.copy, route)) for route in self.edge_routing]
        other.groups, other._flow = dict(self.groups), copy.deepcopy(self._flow)
        return other

    # igraph builds center, fit_into and bounding_box from these.
    mirror = _with_bends(igraph.Layout.mirror)
    scale = _with_bends(igraph.Layout.scale)
    translate = _with_bends(igraph.Layout.translate)
    transform = _with_bends(igraph.Layout.transform)
    to_radial = _with_bends(igraph.Layout.to_radial)
    boundaries = _with_bends(igraph.Layout.boundaries)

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

    @contextmanager
    def _all_points(self) -> Iterator[igraph.Layout]:
        bends = list(chain(*self.edge_routing, self._flow or ()))
        boxes = [*self.groups.values(), *self._boxes]
        corners = [[x, y] for box in boxes for x in box[0::2] for y in box[1::2]]
        points = igraph.Layout([*self, *bends, *corners], self.dim)
        yield points
        self._coords = points[: len(self)]
        for bend, moved in zip(bends, points[len(self) :], strict=False):
            bend[:] = moved
        if (moved := points[len(self) + len(bends) :]) != corners:
            table = np.reshape(moved, (-1, 4, 2))
            boxes = list(map(tuple, np.hstack((table.min(axis=1), table.max(axis=1))).tolist()))
            self.groups.update(zip(self.groups, boxes, strict=False))
            self._boxes = boxes[len(self.groups) :]


@Options.explained
@Options.as_keywords()
def layout_pcod(graph: igraph.Graph, **options: Any) -> PCODLayout:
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
    result = draw_graph(digraph, chosen, directed=graph.is_directed())
    layout = as_layout(result.drawing, result, chosen.groups, result.frames)
    layout._origin["direction"] = result.direction
    return layout


def as_layout(
    drawing: Drawing,
    source: object,
    groups: Groups | None = None,
    frames: Any = None,
    names: Sequence[object] | None = None,
    labels: FloatArray | None = None,
) -> PCODLayout:
    """With those of the ``source``'s figures that making room does not change."""
    with no_garbage_collection():
        layout = PCODLayout(drawing.coords.tolist(), 2)
        layout.edge_routing = drawing.routes()
    if groups:
        layout.groups = dict(zip(groups.paths, map(tuple, frames.tolist()), strict=True))
        layout._paths = list(map(groups.path_of, range(drawing.graph.n)))
    names = names or drawing.graph.origin.names
    layout._origin = {
        "names": names and list(map(str, names)),
        "darts": drawing.graph.vertex.astype("<i4").tobytes(),
    }
    if labels is not None:
        centres = [None if math.isnan(x) else [x, y] for x, y in labels.tolist()]
        layout._origin |= {
            "labels": centres[: drawing.graph.m],
            "frame_labels": centres[drawing.graph.m :],
        }
    is_on_levels = getattr(source, "method", None) == "levels"
    bends = np.maximum(drawing.edge_bends - 2 * is_on_levels, 0)
    layout.bends, layout.split_complexity = int(bends.sum()), int(bends.max(initial=0)) // 2
    for name in FIGURES:
        setattr(layout, name, getattr(source, name, getattr(layout, name)))
    return layout


# igraph has no public way to register a layout.
igraph.Graph.layout_pcod = layout_pcod
igraph.Graph._layout_mapping["pcod"] = "layout_pcod"
