"""The one way from an entry point to a drawing, and the one choice of the engine."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..deadline import Deadline
from ..embed.limits import require_room_for_components, require_size
from ..model.arrays import BoolArray
from ..model.digraph import Digraph
from ..model.errors import BudgetError
from ..model.record import DrawingRecord, is_on_levels
from ..options import Options, topology_shape_metrics_because
from .components import by_components
from .contract import Engine, Levels, Task
from .feedback import lightest_back_edges
from .kept import kept_of
from .on_grid import on_grid
from .on_levels import on_levels
from .reading_order import for_reading
from .revision import revised
from .spacing.canvas import SCREEN, canvas_cost
from .spacing.room import Room

# Levels that are not asked for win at once if they have no crossing, and fit a screen of this
# height in pixels whose reader scrolls down by half of it. Otherwise the two pictures compete.
_SCREEN_HEIGHT, _SCROLLED = 900, 1.5
# Beside the logarithm of the area: the weights of the zoom, of the crossings, of the bends on an
# edge and of the share that runs back; and a bonus for levels, for their rows and centred forks.
_ZOOM, _CROSSINGS, _BENDS, _BACK, _BONUS = 2, 0.8, 0.8, 3.0, 1.3
_CONTEST_SIZE = 600  # vertices or edges; beyond it, levels fill many screens and only cost time


def engines_for(task: Task) -> list[Engine]:
    """Choose the engines that may draw a graph. The table in docs/engines.md mirrors this."""
    options, graph, levels = task.options, task.graph, task.levels
    needs_flow = options.direction != "any" and (
        options.direction != "auto" or options.style == "free"
    )
    pcod: Engine
    if task.kept:
        pcod = revised
    elif needs_flow and not options.is_topology_shape_metrics:
        pcod = partial(by_components, engines=[on_grid])
    else:
        # Here, so that the usual picture starts without the solvers.
        from .topology_shape_metrics import with_crossings, without_crossings

        crossing = with_crossings if options.is_topology_shape_metrics else on_grid
        pcod = partial(by_components, engines=[without_crossings, crossing])
        if task.is_picture and options.is_topology_shape_metrics:
            pcod = partial(for_reading, engine=pcod)
    if levels and graph.n and (levels.is_wanted or max(graph.n, graph.m) <= _CONTEST_SIZE):
        return [on_levels, pcod]
    return [pcod]


def draw_graph(
    graph: Digraph,
    options: Options,
    directed: bool = True,
    room: Room | None = None,
    levels: Levels | None = None,
) -> DrawingRecord:
    """Draw a graph by each of its engines until one is good enough, and return the best drawing.

    ``room`` is what a picture needs. Without it, the options' ``vertex_size`` is all.
    """
    require_size(graph)
    task = Task(
        graph,
        options.groups,
        options,
        directed,
        Deadline.after(options.time_limit),
        room=_room(graph, options, room),
        is_picture=room is not None,
        levels=levels,
        kept=kept_of(graph, options, directed),
        all_back_edges=_back_edges(graph, options) if directed else None,
    )
    records, refusal = [], None
    for engine in engines_for(task):
        try:
            record = engine(task)
        except BudgetError as error:
            if engine is not on_levels:
                raise
            refusal = str(error) if levels and levels.is_wanted else None
            continue
        assert record is not None
        records.append(record)
        if _wins_at_once(record, task):
            break
    best = min(records, key=partial(_reading_cost, task=task)) if records[1:] else records[0]
    return replace(best, groups=task.groups, not_on_levels_because=refusal)


def require_within_limits(graph: Digraph, keywords: Mapping[str, Any]) -> None:
    """Refuse early what `draw_graph` would."""
    require_size(graph)
    if not topology_shape_metrics_because(keywords):
        require_room_for_components(graph)


def _back_edges(graph: Digraph, options: Options) -> BoolArray | None:
    """Return the edges that must run against the flow, or None to let the engine choose."""
    if options.direction == "any" or options.is_topology_shape_metrics or options.previous:
        return None
    if options.back_edges is not None or options.weights is None or options.has_dot_weights:
        return options.back_edges
    return lightest_back_edges(graph, options.weights)


def _room(graph: Digraph, options: Options, of_picture: Room | None) -> Room | None:
    """Return the room that the drawing must leave, or None for a bare grid."""
    if of_picture is not None:
        return replace(of_picture, is_snug=not options.is_topology_shape_metrics)
    if options.vertex_size is None:
        return None
    room = Room.for_boxes(options.vertex_size, graph.m)
    return room.with_frames(options.groups) if options.groups else room


def _wins_at_once(record: DrawingRecord, task: Task) -> bool:
    """Tell whether a diagram on levels spares the other engine its run."""
    if not task.levels or not is_on_levels(record):
        return False
    width, height = _canvas(record, task.levels)
    fits = max(width / SCREEN, height) <= _SCREEN_HEIGHT
    return task.levels.is_wanted or (fits and not record.crossings)


def _reading_cost(record: DrawingRecord, task: Task) -> float:
    """Rate a picture by its size, crossings, bends and back edges. Lower is better."""
    assert task.levels
    edges = max(task.graph.m, 1)
    weights = None if task.options.has_dot_weights else task.weights
    back = np.average(record.is_back, weights=weights) if task.directed and task.graph.m else 0
    cost = canvas_cost(*_canvas(record, task.levels), _ZOOM, _SCREEN_HEIGHT)
    cost += _CROSSINGS * math.log(record.crossings + 3)
    cost += float(_BENDS * record.edge_bends.sum() / edges + _BACK * back)
    return cost - _BONUS if is_on_levels(record) else cost


def _canvas(record: DrawingRecord, levels: Levels) -> tuple[float, float]:
    """Return a picture's width, and as much of its height as must be seen at once."""
    coords, half_extent = record.drawing.coords, levels.diagram.size / 2 + levels.diagram.gap
    boxes = coords - half_extent, coords + half_extent
    points = np.concatenate((*boxes, record.drawing.bends, record.frames.reshape(-1, 2)))
    width, height = np.ptp(points, axis=0).tolist()
    return width, height / _SCROLLED
