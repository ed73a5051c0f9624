"""A picture from a layout that the caller gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import igraph
import numpy as np

from ..driver.contract import Result
from ..driver.flow import STEPS, UPSIDE_DOWN, mirrored, runs_upward
from ..driver.pipeline import draw_graph
from ..geometry.fitting import stretch
from ..layout import FIGURES, PCODLayout
from ..look import Look
from ..model.arrays import ints, no_garbage_collection
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import InvalidDrawingError, PCODError
from ..model.framed import with_frames, without_frames
from ..model.from_layout import drawing_of, require_finite
from ..model.groups import Groups
from ..model.verify import Grid, declared_junctions, verify
from ..model.verify_frames import frames_of
from ..options import Options
from .wish_for_levels import levels_of

_KEEP_IT = "To keep the arrangement of any other layout, pass it as previous=layout."


def on_given_levels(
    graph: igraph.Graph, digraph: Digraph, layout: Any, keywords: Mapping[str, Any]
) -> tuple[Look, Groups | None, Result]:
    """Drawn anew for the look, with the layout's direction, levels and order."""
    verify(graph, layout)
    step = tuple(np.sign(np.subtract(*layout._flow[::-1])).tolist())
    direction = next((name for name, own in STEPS.items() if own == step), None)
    if direction is None:
        raise InvalidDrawingError(
            "a layout on levels may only be turned by multiples of 90 degrees"
        )
    groups = Groups.of(layout._paths) if layout.groups else None
    if groups and (at := layout._origin["at_frames"]):
        groups = replace(groups, at_dart=ints(at))
    look = Look.of(graph, keywords, groups)
    frames = np.reshape([layout.groups[path] for path in groups.paths] if groups else (), (-1, 4))
    levels = replace(
        levels_of(graph, look, is_wanted=True),
        turned=np.array(layout._origin["turned"], dtype=bool),
        given=(np.array(layout.coords), frames),
    )
    options = Options(direction=direction, groups=groups)
    return (
        look,
        groups,
        draw_graph(digraph, options, graph.is_directed(), look.room(groups), levels),
    )


def around_given(
    graph: igraph.Graph, layout: Any, keywords: Mapping[str, Any]
) -> tuple[Look, Groups | None, Result]:
    """A given PCOD, stretched to have room for the look."""
    drawing = checked_drawing(graph, layout)
    groups, boxes = frames_of(layout, drawing)
    with no_garbage_collection():
        look = Look.of(graph, keywords, groups, drawing)
    room, framed = look.room(groups), with_frames(drawing, boxes)
    if keywords.get("sources_on_top") and runs_upward(drawing):
        framed = mirrored(framed, UPSIDE_DOWN, room.frames)
    framed, labels = stretch(_at_least(framed, 1.5 * look.spacing), room)
    drawing, boxes = without_frames(framed, room.frames)
    figures = {name: getattr(layout, name, getattr(PCODLayout(), name)) for name in FIGURES}
    return (
        look,
        groups,
        Result(drawing, **figures, labels=labels, frames=room.with_label_bands(boxes)),
    )


def checked_drawing(graph: igraph.Graph, layout: Any) -> Drawing:
    if isinstance(layout, str | Mapping):
        raise PCODError(
            f"layout must come from layout_pcod or be left out, not be a {type(layout).__name__}. "
            + _KEEP_IT
        )
    try:
        drawing = drawing_of(graph, layout, InvalidDrawingError)
        require_finite(drawing, InvalidDrawingError)
        # After a quarter turn, and in an undirected graph, edges may start horizontally.
        index, start = drawing.polylines()
        y = drawing.points[index, 1]
        Grid(drawing.with_edges_turned(y[start[:-1]] == y[start[:-1] + 1])).require_valid(
            declared_junctions(layout)
        )
    except InvalidDrawingError as error:
        raise InvalidDrawingError(
            f"the layout is not a PCOD: {error}. Take it from layout_pcod for this graph, and turn "
            f"it only by multiples of 90 degrees. {_KEEP_IT}",
            **error.witness,
        ) from None
    return drawing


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
