"""The grid as an engine."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..embed.limits import require_room_on_grid
from ..embed.upward.angles import require_acyclic
from ..model.arrays import BoolArray, FloatArray
from ..model.digraph import Digraph
from ..model.record import DrawingRecord
from .contract import Task
from .flow import mirrored
from .grid.component import Needs, draw_component, placed
from .grid.orders import GridOrders, X, Y
from .grid.search import Aim, Search
from .spacing.bars import LINE_HALF_EXTENT
from .spacing.framed import without_corners
from .spacing.room import Room, emphasis_of

GRID = "grid"  # the method's name
_SHORTENED_UP_TO = 2_000  # edges; in a larger planar drawing, annealing takes long and gains little


def on_grid(task: Task) -> DrawingRecord:
    """Draw one component on the grid, with room for its boxes, in gaps."""
    drawing, crossings, junctions = draw_component(search_for(task), _needs(task))
    optimal = len(drawing.bends) == task.graph.m
    return DrawingRecord(
        task.flow.outward(drawing, task.frames), GRID, optimal, crossings, junctions
    )


def with_heavy_edges_short(task: Task, record: DrawingRecord) -> DrawingRecord:
    """Let the grid rearrange another engine's planar drawing by weight, with no more bends."""
    if record.method == GRID or task.graph.m > _SHORTENED_UP_TO or effective_weights(task) is None:
        return record
    search = search_for(task)
    start = GridOrders.of_drawing(mirrored(record.drawing, task.flow.sign))
    drawing = placed(
        search, search.shortened(replace(start, graph=task.graph)), _needs(task)
    ).drawing
    optimal = record.optimal or len(drawing.bends) == task.graph.m
    return DrawingRecord(task.flow.outward(drawing, task.frames), GRID, optimal)


def _needs(task: Task) -> Needs:
    """Work out the room that a component's boxes, labels and frames need."""
    graph, room = task.graph, task.room
    half_extent, has_label = half_extent_of(graph, room), np.zeros(graph.m, dtype=bool)
    if room is not None:
        has_label = room.is_labelled[graph.origin.edges]
    # A frame's first corner has come with the half-extent of its label. The width goes to the
    # frame as a whole, and the height to the corner that will be on top once the flow is turned.
    corners = half_extent[graph.n - 2 * task.frames :].reshape(-1, 2, 2)
    frame_width, corners[:, :, X] = 2 * corners[:, 0, X], LINE_HALF_EXTENT
    if task.flow.sign[Y] > 0:
        corners[:] = corners[:, ::-1].copy()
    wants_small_canvas = task.options.compact or room is not None
    return Needs(
        half_extent, frame_width, has_label, stays_visible(task), task.screen, wants_small_canvas
    )


def search_for(task: Task) -> Search:
    """Set up the search for a task's graph, or raise if the grid can't draw it."""
    options, graph, direction = task.options, task.graph, task.options.direction
    plain = without_corners(graph, task.frames)
    require_room_on_grid(plain)
    if options.style == "upward":
        require_acyclic(plain)
    is_free = not options.is_topology_shape_metrics  # or else the grid only chooses the crossings
    has_flow = is_free and direction != "any" and (task.directed or direction != "auto")
    aim = Aim(
        flow_axis=task.flow.axis if has_flow else None,
        keeps_planar=is_free and direction == "auto" and options.style == "free",
        counts_every_edge=direction != "auto",
        weighs_back_edges=task.directed and has_flow and not options.has_dot_weights,
        style=options.style,
        junctions=is_free and options.junctions,
    )
    random = np.random.default_rng(options.seed)
    search = Search(graph, aim, max(task.all_edges, graph.m, 1), random, task.deadline, task.groups)
    search.weights = effective_weights(task)
    if has_flow and (back_edges := task.back_edges) is not None:
        search.back_edges = back_edges[: plain.m]
    return search


def effective_weights(task: Task) -> FloatArray | None:
    """Return the weights without the frames' sides, or None if they have no say in the drawing."""
    if (weights := task.weights) is None or task.options.is_topology_shape_metrics:
        return None
    weights = weights[: task.graph.m - 2 * task.frames]
    return weights if (weights != weights[:1]).any() else None


def with_emphasis(task: Task) -> Task:
    """Tell the room of a whole, framed graph how much each edge's length counts."""
    if task.room is None or (weights := effective_weights(task)) is None:
        return task
    emphasis = np.append(emphasis_of(weights), np.ones(2 * task.frames))
    return replace(task, room=replace(task.room, emphasis=emphasis))


def stays_visible(task: Task) -> BoolArray:
    """Tell for each edge whether it must not turn at a junction."""
    if task.room is None or not task.options.junctions:
        return np.full(task.graph.m, not task.options.junctions)
    return task.room.is_labelled[task.graph.original_darts[0::2] // 2]


def half_extent_of(part: Digraph, room: Room | None) -> FloatArray:
    """Return how far each vertex of a component keeps others away, in gaps."""
    return (
        np.full((part.n, 2), LINE_HALF_EXTENT)
        if room is None
        else room.half_extent_with_labels(part)
    )
