"""The one way from a door to a drawing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..embed.limits import require_room_for_components, require_size
from ..embed.orientation import reoriented
from ..geometry.room import Room
from ..metrics.compaction import compact
from ..model.components import components
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.framed import tied_components, with_corners, without_frames
from ..model.plane import PlaneDigraph
from ..options import Options, papers_way_because
from .components import by_components
from .contract import Result, Task
from .earlier import directions, kept_of
from .flow import Flow
from .on_levels import Levels, levels_or
from .revision import revised
from .tries import best_of_tries


def require_within_limits(graph: Digraph, keywords: Mapping[str, Any]) -> None:
    """Refuse early what `draw_graph` would."""
    require_size(graph)
    if not papers_way_because(keywords):
        require_room_for_components(graph)


def draw_graph(
    graph: Digraph,
    options: Options,
    directed: bool = True,
    room: Room | None = None,
    levels: Levels | None = None,
) -> Result:
    """``room`` is what a picture needs; by default, the options' ``vertex_size`` is all."""
    require_size(graph)
    groups = options.groups
    deadline, flow = Deadline.after(options.time_limit), Flow.of(options)
    if levels is not None:
        task = Task(graph, groups, options, directed, room, flow, deadline)
        return levels_or(lambda: draw_graph(graph, options, directed, room), task, levels)
    if room is not None and options.is_papers_way:
        return best_of_tries(lambda own: draw_graph(graph, own, directed), options, directed, room)
    if room is not None:
        room = replace(room, is_snug=True)
    elif options.vertex_size is not None:
        room = Room.for_boxes(options.vertex_size, graph.m)
        room = room.with_frames(groups) if groups else room
    kept = kept_of(graph, options, directed)

    # 1. Directions, and the frames as a part of the graph.
    planes = None if options.embedding is None else options.embedding.planes(graph)
    flip = np.zeros(graph.m, dtype=bool)
    if not directed:
        flip = directions(graph, planes or components(graph), kept)
        planes = planes and [reoriented(plane, flip[plane.origin.edges]) for plane in planes]
        groups = groups and groups.with_edges_turned(flip)
        room = room and replace(room, groups=groups)
    whole = with_corners(graph.with_edges_turned(flip), len(groups or ()))

    # 2. The drawing, with its boxes.
    task = Task(whole, groups, options, directed, room, flow, deadline)
    if kept is not None:
        result = revised(task, kept)
    else:
        parts = planes or components(whole, tied_components(whole, groups) if groups else None)
        result = by_components(task, parts)

    # 3. In the caller's terms.
    drawing, frames = without_frames(result.drawing, task.frames)
    frames = frames if room is None else room.with_label_bands(frames)
    direction = None if options.direction == "any" or options.is_papers_way else task.flow.name
    return replace(
        result, drawing=drawing.with_edges_turned(flip), frames=frames, direction=direction
    )


def draw_plane(plane: PlaneDigraph, options: Options) -> Result:
    """One component on the compact grid, with exactly this embedding and these crossings."""
    from ..shape.search.choice import find_shape  # here, for a quicker start

    shape = find_shape(plane, options, Deadline.after(options.time_limit))
    drawing = compact(shape.representation, distinct=False)
    return Result(drawing, shape.method, shape.optimal, plane.crossings)
