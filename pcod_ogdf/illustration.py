"""The driver behind a picture: the look, a layout, room for boxes and labels, then the scene."""

from __future__ import annotations

import difflib
import inspect
from collections.abc import Mapping
from typing import Any

import igraph
import numpy as np

from .embed.rectangular_dual import rectangular_dual
from .layout import PCODLayout, layout_pcod
from .metrics.sizes import make_room_for_labels, stretch
from .model.arrays import no_garbage_collection
from .model.drawing import Drawing
from .model.embedding import Embedding
from .model.errors import InvalidDrawingError, PCODError
from .model.from_layout import drawing_of, require_finite
from .options import require_choice
from .render import views
from .render.compose import compose, on_sheet
from .render.from_networkx import as_igraph
from .render.look import KEYWORDS, Look
from .render.scene import Scene

# ``vertex_size`` belongs to the look, which adds what the labels need.
_LAYOUT_KEYWORDS = tuple(
    name for name in inspect.signature(layout_pcod).parameters if name not in ("graph", *KEYWORDS)
)
_MARKS = {"G_R": views.with_dummy_vertices, "independent-bends": views.with_independent_bends}
_VIEWS = (*_MARKS, "rectangular-dual")


def illustrate(graph: Any, layout: Any, options: Mapping[str, Any]) -> tuple[Scene, PCODLayout]:
    """See `draw`. Returns the scene, and the layout in its coordinates."""
    graph = as_igraph(graph)
    _require_known(options, has_layout=layout is not None)
    asked = {name: options[name] for name in _LAYOUT_KEYWORDS if name in options}
    view = options.get("view")
    if view is not None:
        require_choice("view", view, _VIEWS)
    # The user has no say in a layout that is free in both its style and its embedding.
    may_mirror = layout is None and asked.get("embedding") is None
    is_free = may_mirror and asked.get("style", "free") == "free"
    defaults: dict[str, Any] = {"sources_on_top": is_free}
    if view in _MARKS:
        defaults["corner_radius"] = 0
    look = Look.of(graph, {**defaults, **{k: v for k, v in options.items() if _counts(k, v)}})
    if view == "rectangular-dual":
        return _rectangular_dual(graph, layout, asked, look)

    if layout is None:
        layout = layout_pcod(graph, **{**asked, "compact": True})
        drawing = _drawing(graph, layout)
        if may_mirror:
            drawing = _in_reading_direction(drawing, keep_y=not is_free)
        distinct = not asked.get("compact", True)
        drawing, labels = make_room_for_labels(
            drawing, look.vertex_size, look.label_size, distinct=distinct, gap=look.spacing
        )
    else:
        drawing = _at_least(_drawing(graph, layout), 1.5 * look.spacing)
        drawing, labels = stretch(drawing, look.vertex_size, look.label_size, gap=look.spacing)
    with no_garbage_collection():
        drawing, labels, sheet = on_sheet(drawing, labels, look.vertex_size, look)
        scene = compose(drawing, labels, sheet, look)
        return _MARKS[view](scene, drawing) if view else scene, _layout(drawing, layout)


def _counts(name: str, value: Any) -> bool:
    """None asks for the default, but it hides labels and the background."""
    return value is not None or name in ("vertex_label", "edge_label", "background")


def _require_known(options: Mapping[str, Any], has_layout: bool) -> None:
    known = (*KEYWORDS, *_LAYOUT_KEYWORDS, "view")
    for name in options:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1, cutoff=0.8)
            hint = f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(known)}."
            raise PCODError(f"a picture has no option {name!r}. {hint}", option=name)
        if has_layout and name in _LAYOUT_KEYWORDS:
            raise PCODError(
                f"{name} can't change the layout that is given; pass it to layout_pcod, or leave "
                "the layout out",
                option=name,
            )


def _drawing(graph: igraph.Graph, layout: Any) -> Drawing:
    if isinstance(layout, str | Mapping):
        raise PCODError(
            f"layout must come from layout_pcod, or be left out, but it is a {type(layout).__name__}"
        )
    drawing = drawing_of(graph, layout, InvalidDrawingError)
    require_finite(drawing, InvalidDrawingError)
    return drawing


def _in_reading_direction(drawing: Drawing, keep_y: bool) -> Drawing:
    """Mirrored so that most edges run to the right and up, which the sheet may turn into down."""
    graph = drawing.graph
    trend = np.sign(drawing.coords[graph.head] - drawing.coords[graph.tail]).sum(axis=0)
    if not trend.all() and graph.m:  # in a cycle, start with the first vertex
        trend = np.where(trend, trend, drawing.coords.mean(axis=0) - drawing.coords[0])
    flip = np.where(trend < 0, -1, 1)
    return drawing.with_points(drawing.points * (flip[0], 1 if keep_y else flip[1]))


def _at_least(drawing: Drawing, length: float) -> Drawing:
    """Enlarged, if need be, until its shortest segment is about this long."""
    index, start = drawing.polylines()
    steps = np.delete(np.abs(np.diff(drawing.points[index], axis=0)).sum(axis=1), start[1:-1] - 1)
    points = drawing.points
    if not steps.any():
        steps = np.diff(np.unique(points))
    shortest = steps[steps > 0].min(initial=length)
    # A layout made for boxes in pixels is at the right scale already.
    return drawing if shortest > length / 4 else drawing.with_points(points * (length / shortest))


def _rectangular_dual(
    graph: igraph.Graph, layout: Any, asked: dict[str, Any], look: Look
) -> tuple[Scene, PCODLayout]:
    embedding = asked.get("embedding")
    if layout is None:
        layout = layout_pcod(graph, **{"method": "rectangular-dual", **asked})
    digraph = _drawing(graph, layout).graph
    rectangles = rectangular_dual(graph, embedding or Embedding.from_layout(graph, layout))
    drawing, labels, sizes = views.through_walls(digraph, rectangles, look)
    drawing, labels, sheet = on_sheet(drawing, labels, sizes, look)
    scene = views.with_rectangles(compose(drawing, labels, sheet, look), drawing, sizes)
    return scene, _layout(drawing, None)


def _layout(drawing: Drawing, source: Any) -> PCODLayout:
    """The drawing as a layout. Making room changes none of the ``source``'s figures."""
    layout = PCODLayout(drawing.coords.tolist(), 2)
    layout.edge_routing = drawing.routes()
    layout.bends = len(drawing.bends)
    layout.split_complexity = int(drawing.edge_bends.max(initial=0)) // 2
    if isinstance(source, PCODLayout):
        layout.crossings, layout.method = source.crossings, source.method
        layout.optimal = source.optimal
    return layout
