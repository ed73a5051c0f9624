"""A picture from a layout that the caller gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import igraph
import numpy as np

from ..attributes import DOT_WEIGHT
from ..engines.flow import UPSIDE_DOWN, mirrored, runs_upward
from ..engines.pipeline import draw_graph
from ..engines.spacing.fitting import stretch
from ..engines.spacing.framed import with_frames, without_frame_edges
from ..layout import FIGURES
from ..model.arrays import no_garbage_collection
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import InvalidDrawingError, PCODError
from ..model.from_layout import drawing_of, require_finite
from ..model.record import STEPS, DrawingRecord
from ..model.verify import Grid, declared_junctions, directed_by_geometry, verify
from ..model.verify_frames import frames_of
from ..options import Options
from ..style import Style
from ..weights import steering_weights
from .levels_keyword import levels_of

_KEEP_IT = "To keep the arrangement of any other layout, pass it as previous=layout."


def on_given_levels(
    graph: igraph.Graph, digraph: Digraph, layout: Any, keywords: Mapping[str, Any]
) -> tuple[Style, DrawingRecord]:
    """Draw a diagram anew for its style, with the layout's direction, levels and order."""
    verify(graph, layout)
    given = layout._record
    step = tuple(np.sign(given.flow[1] - given.flow[0]).tolist())
    direction = next((name for name in STEPS if STEPS[name] == step), None)
    if direction is None:
        raise InvalidDrawingError(
            "a layout on levels may only be turned by multiples of 90 degrees"
        )
    groups = given.groups if layout.groups else None
    style = Style.of(graph, keywords, groups)
    frames = np.reshape([layout.groups[path] for path in groups.paths] if groups else (), (-1, 4))
    options = Options(
        direction=direction,
        groups=groups,
        weights=steering_weights(graph, True),
        has_dot_weights=DOT_WEIGHT in graph.es.attributes(),
    )
    levels = replace(
        levels_of(graph, style, options, is_wanted=True),
        turned=given.turned,
        given=(np.array(layout.coords), frames),
    )
    return style, draw_graph(digraph, options, graph.is_directed(), style.room(groups), levels)


def around_given(
    graph: igraph.Graph, digraph: Digraph, layout: Any, keywords: Mapping[str, Any]
) -> tuple[Style, DrawingRecord]:
    """Stretch a given PCOD until it has room for its style."""
    drawing = replace(checked_drawing(graph, layout), graph=digraph)
    groups, boxes = frames_of(layout, drawing)
    with no_garbage_collection():
        style = Style.of(graph, keywords, groups, drawing)
    room, framed = style.room(groups), with_frames(drawing, boxes)
    if keywords.get("sources_on_top") and runs_upward(drawing):
        framed = mirrored(framed, UPSIDE_DOWN, room.frames)
    framed, labels = stretch(_at_least(framed, 1.5 * style.spacing), room)
    figures = {name: getattr(layout, name) for name in FIGURES if hasattr(layout, name)}
    if "crossings" not in figures:
        figures["crossings"] = Grid(drawing).crossings
    record = DrawingRecord(framed, **figures, groups=groups, labels=labels)
    record = replace(record, direction=_direction_of(layout, record))
    return style, without_frame_edges(record, room.frame_label_size[:, 1])


def _direction_of(layout: Any, record: DrawingRecord) -> str | None:
    """Return the direction that a layout was made for; if it has moved since, its edges' own."""
    made = getattr(layout, "_record", None)
    if made is None or made.direction is None:
        return None
    if np.array_equal(made.drawing.coords, layout.coords):
        return str(made.direction)
    # Edges leave vertically unless the layout has had a quarter turn.
    drawing = record.drawing
    first_step = drawing.bends[:1] - drawing.coords[drawing.graph.tail[:1]]
    is_turned = bool(first_step[:, 0].any())
    is_vertical = (made.direction in ("down", "up")) != is_turned
    names = ("down", "up") if is_vertical else ("right", "left")
    return min(names, key=lambda name: replace(record, direction=name).is_back.sum())


def checked_drawing(graph: igraph.Graph, layout: Any) -> Drawing:
    """Read a given layout, and raise unless it is a PCOD of the graph."""
    if isinstance(layout, str | Mapping):
        raise PCODError(
            f"layout must come from layout_pcod or be left out, not be a {type(layout).__name__}. "
            + _KEEP_IT
        )
    try:
        drawing = drawing_of(graph, layout, InvalidDrawingError)
        require_finite(drawing, InvalidDrawingError)
        # After a quarter turn, and in an undirected graph, edges may start horizontally.
        Grid(directed_by_geometry(drawing)).require_valid(declared_junctions(layout))
    except InvalidDrawingError as error:
        raise InvalidDrawingError(
            f"the layout is not a PCOD: {error}. Take it from layout_pcod for this graph, and turn "
            f"it only by multiples of 90 degrees. {_KEEP_IT}",
            **error.witness,
        ) from None
    return drawing


def _at_least(drawing: Drawing, length: float) -> Drawing:
    """Enlarge a drawing, if need be, until its shortest segment is about this long."""
    steps, points = drawing.segment_lengths(), drawing.points
    if not steps.any():
        steps = np.diff(np.unique(points))
    shortest = steps[steps > 0].min(initial=length)
    # A layout made for boxes in pixels is at the right scale already.
    return drawing if shortest > length / 4 else drawing.with_points(points * (length / shortest))
