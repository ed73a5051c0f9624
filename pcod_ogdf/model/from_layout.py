"""Reads an igraph layout as a `Drawing`, trusting nothing about its shape."""

from __future__ import annotations

from itertools import chain
from typing import Any

import igraph
import numpy as np

from .arrays import FloatArray, offsets
from .digraph import Digraph
from .drawing import Drawing
from .errors import PCODError
from .representation import Representation


def drawing_of(graph: igraph.Graph, layout: Any, error: type[PCODError]) -> Drawing:
    """Return the drawing in an ``igraph.Layout`` or a list of points, or raise ``error``.

    Without routes, no edge bends.
    """
    if not isinstance(graph, igraph.Graph):
        raise PCODError(f"the graph must be an igraph.Graph, not {type(graph).__name__}")
    if isinstance(getattr(layout, "representation", layout), Representation):
        raise error("a representation has no coordinates until `compact` gives it some")
    digraph = Digraph.from_igraph(graph)
    coords = _points(getattr(layout, "coords", layout), "the layout's coordinates", error)
    if len(coords) != digraph.n:
        raise error(f"the layout has {len(coords)} points for {digraph.n} vertices")
    routes = getattr(layout, "edge_routing", None)
    if routes is None:
        routes = [()] * digraph.m
    try:
        counts = [len(route) for route in routes]
    except TypeError:
        raise error("edge_routing must hold a list of bends for each edge") from None
    if len(counts) != digraph.m:
        raise error(f"the layout has {len(counts)} routes for {digraph.m} edges")
    bends = _points(list(chain.from_iterable(routes)), "the bends in edge_routing", error)
    return Drawing(digraph, coords, bends, offsets(counts))


def require_finite(drawing: Drawing, error: type[PCODError]) -> None:
    """Raise ``error`` if a vertex or a bend has a coordinate that is not finite."""
    points = drawing.points
    for i in np.flatnonzero(~np.isfinite(points).all(axis=1))[:1].tolist():
        raise error(
            f"{corner_name(drawing, i)} is at {point_name(points[i])}, which is not finite",
            **witness(drawing, [i]),
        )


def witness(drawing: Drawing, corners: list[int], edges: list[int] | None = None) -> dict[str, Any]:
    """Return the evidence for a fault at these `Drawing.points`, in the caller's numbers."""
    graph = drawing.graph
    bent = [edge_of_bend(drawing, i) for i in corners if i >= graph.n]
    return {
        "vertices": [graph.origin.vertex(i) for i in corners if i < graph.n],
        "edges": sorted({graph.origin.edge(e) for e in bent + (edges or [])}),
        "point": tuple(drawing.points[corners[0]].tolist()),
    }


def edge_of_bend(drawing: Drawing, corner: int) -> int:
    """Return the edge of a bend, given by its index in the drawing's `points`."""
    return int(drawing.bend_start.searchsorted(corner - drawing.graph.n, side="right")) - 1


def corner_name(drawing: Drawing, corner: int) -> str:
    """Return what a message calls one of the drawing's `points`."""
    if corner < drawing.graph.n:
        return f"vertex {drawing.graph.origin.name(corner)}"
    return f"a bend of {edge_name(drawing.graph, edge_of_bend(drawing, corner))}"


def edge_name(graph: Digraph, e: int) -> str:
    """Return what a message calls an edge."""
    name = graph.origin.name
    return f"edge {graph.origin.edge(e)} (from {name(graph.tail[e])} to {name(graph.head[e])})"


def point_name(point: Any) -> str:
    """Return a point as a message shows it."""
    return f"({point[0]:.12g}, {point[1]:.12g})"


def _points(values: Any, what: str, error: type[PCODError]) -> FloatArray:
    """Return the values as rows of x and y, or raise ``error``."""
    try:
        points = np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        points = None
    if points is None or not (points.shape == (0,) or points.shape[1:] == (2,)):
        raise error(f"{what} must be pairs of numbers (x, y)")
    return points.reshape(-1, 2)
