"""The grid as an engine."""

from __future__ import annotations

import numpy as np

from ..embed.limits import require_room_on_grid
from ..embed.upward.angles import require_acyclic
from ..geometry.bars import LINE_REACH
from ..geometry.room import Room
from ..grid.component import Needs, draw_component
from ..grid.orders import X, Y
from ..grid.search import Aim, Search
from ..model.arrays import BoolArray, FloatArray
from ..model.digraph import Digraph
from ..model.framed import without_corners
from .contract import Result, Task


def on_grid(task: Task) -> Result:
    graph, room = task.graph, task.room
    reach, has_label = reach_of(graph, room), np.zeros(graph.m, dtype=bool)
    if room is not None:
        has_label = room.is_labelled[graph.origin.edges]
    # A frame's first corner has come with the reach of its label. The width goes to the frame as a
    # whole, and the height to the corner that will be on top once the flow is turned.
    corners = reach[graph.n - 2 * task.frames :].reshape(-1, 2, 2)
    frame_width, corners[:, :, X] = 2 * corners[:, 0, X], LINE_REACH
    if task.flow.sign[Y] > 0:
        corners[:] = corners[:, ::-1].copy()
    wants_small_sheet = task.options.compact or room is not None
    needs = Needs(
        reach, frame_width, has_label, stays_visible(task), task.screen, wants_small_sheet
    )
    drawing, crossings, junctions = draw_component(search_for(task), needs)
    optimal = len(drawing.bends) == graph.m
    return Result(drawing, "grid", optimal, crossings, junctions, has_room=True, has_flow=True)


def search_for(task: Task) -> Search:
    options, graph, direction = task.options, task.graph, task.options.direction
    plain = without_corners(graph, task.frames)
    require_room_on_grid(plain)
    if options.style == "upward":
        require_acyclic(plain)
    is_free = not options.is_papers_way  # or else the grid only chooses the crossings
    has_flow = is_free and direction != "any" and (task.directed or direction != "auto")
    aim = Aim(
        flow_axis=task.flow.axis if has_flow else None,
        keeps_planar=is_free and direction == "auto" and options.style == "free",
        counts_every_edge=direction != "auto",
        style=options.style,
        junctions=is_free and options.junctions,
    )
    random = np.random.default_rng(options.seed)
    return Search(graph, aim, max(task.all_edges, graph.m, 1), random, task.deadline, task.groups)


def stays_visible(task: Task) -> BoolArray:
    """The edges that must not turn at a junction."""
    if task.room is None or not task.options.junctions:
        return np.full(task.graph.m, not task.options.junctions)
    return task.room.is_labelled[task.graph.original_darts[0::2] // 2]


def reach_of(part: Digraph, room: Room | None) -> FloatArray:
    return np.full((part.n, 2), LINE_REACH) if room is None else room.reach_with_labels(part)
