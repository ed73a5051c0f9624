"""The grid for a graph that has a previous drawing. All components stay on one grid."""

from __future__ import annotations

import math
from itertools import cycle, islice

import numpy as np

from ..metrics.compaction import on_distinct_grid
from ..model.arrays import FloatArray
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import InvalidDrawingError, warn
from ..model.record import DrawingRecord
from ..model.verify import inspect_drawing
from ..previous import POSITIONS
from .contract import Task
from .grid.component import size_cost
from .grid.edits import edits
from .grid.frames import are_valid, unframed, with_boxes
from .grid.orders import GridOrders
from .kept import MOST_SWAPPED, Kept, swapped_share
from .on_grid import GRID, search_for, stays_visible, with_emphasis
from .spacing.canvas import canvas_cost
from .spacing.fitting import keep_distinct, ranks, refitted, widened
from .spacing.framed import with_frames, without_corners
from .spacing.room import Room

_MOST_TRIES, _VERTICES_IN_ALL_TRIES = 6, 1_000  # places for what is new, compared by their room
# Vertices that don't face each other may pass, if each percent of the pairs that do so saves this
# many percent of the area.
_SWAP_COST = 1.5
_TOO_NARROW = 0.9  # gaps; a drawing with a shorter segment was not made for this room


def revised(task: Task) -> DrawingRecord:
    """Draw the graph so that it keeps the order of its previous drawing."""
    assert task.kept is not None
    turn = np.zeros(task.graph.m, dtype=bool)
    if not task.directed:
        turn = task.kept.turned_edges(task.graph)
    return task.unframed(_revised(with_emphasis(task.framed(turn)), task.kept), turn)


def _revised(task: Task, kept: Kept) -> DrawingRecord:
    """Try a few places for what is new, close each drawing up, and finish the cheapest."""
    graph, options, frames, flow = task.graph, task.options, task.frames, task.flow
    room = task.room or Room(np.zeros((graph.n, 2)), np.zeros((graph.m, 2)), 1, True, task.groups)
    if unchanged := _unchanged(task, kept, room):
        return unchanged

    # 1. What is new may have a few places.
    scale = _scale(without_corners(graph, frames), kept, room)
    search, start = search_for(task), kept.mirrored(flow.sign)
    has_only_positions = options.previous is not None and options.previous.method == POSITIONS
    starts = start.with_ties_broken() if has_only_positions else [start]
    series = [edits(search, start, stays_visible(task), room.is_labelled) for start in starts]
    places = (next(from_start) for from_start in cycle(series))
    has_new_items = (
        np.isnan(kept.coords).any() or frames or any(route is None for route in kept.routes)
    )
    tries = max(1, min(_MOST_TRIES, _VERTICES_IN_ALL_TRIES // graph.n)) if has_new_items else 1
    may_swap = options.compact and math.comb(graph.n, 2) >= 1 / MOST_SWAPPED
    may_swap &= graph.n <= _VERTICES_IN_ALL_TRIES
    seen = set()
    found: list[tuple[float, int, Drawing, FloatArray, GridOrders]] = []
    for edit in islice(places, tries):
        orders, plain = edit.orders, unframed(edit.orders, frames)
        if (key := (orders.rank.tobytes(), orders.jog_count.tobytes())) in seen:
            continue
        seen.add(key)
        grid = flow.outward(orders.drawing(orders.rank), frames)
        known = np.where(flow.sign < 0, -edit.known[::-1], edit.known) * scale  # by rank

        # 2. Each is closed up: freely if few vertices swap then, else with more of them held.
        inner = edit.kept[graph.degree[edit.kept] > 1]
        for in_order in (None, inner, edit.kept) if may_swap else (edit.kept,):
            drawing, labels = refitted(grid, known, in_order, room)
            swapped = 0.0
            if may_swap:
                swapped = swapped_share(kept.coords[edit.kept], drawing.coords[edit.kept])
            cost = edit.cost + 2 * size_cost(plain) * _room_cost(drawing, room, swapped)
            if swapped <= MOST_SWAPPED or in_order is edit.kept:
                found.append((cost, len(found), drawing, labels, plain))
            if not swapped:
                break
        if task.deadline.expired:
            break

    # 3. The cheapest is finished.
    _, _, drawing, labels, plain = min(found)
    if has_only_positions and (frames or options.style != "free"):
        _warn_if_rearranged(kept, drawing, "its groups" if frames else f"style={options.style!r}")
    if task.room is None and options.compact:
        drawing = drawing.with_points(ranks(drawing.points))
    elif task.room is None:
        drawing = on_distinct_grid(drawing)
    elif not options.compact:
        drawing, labels = keep_distinct(drawing, labels, room)
    optimal, junctions = not plain.jog_count.any(), int(plain.is_junction.sum())
    return DrawingRecord(drawing, GRID, optimal, plain.crossings, junctions, labels=labels)


def _room_cost(drawing: Drawing, room: Room, swapped: float) -> float:
    """Return the cost of a drawing's canvas, and of the share of its pairs that have swapped."""
    width, height = np.ptp(drawing.points, axis=0) + room.vertex_size.mean(axis=0) + room.gap
    return canvas_cost(width, height, 0) + _SWAP_COST * swapped


def _warn_if_rearranged(kept: Kept, drawing: Drawing, cause: str) -> None:
    """Warn if many pairs of vertices have changed places, judging by a sample."""
    sample = slice(0, len(kept.coords), 1 + len(kept.coords) // _VERTICES_IN_ALL_TRIES)
    if (swapped := swapped_share(kept.coords[sample], drawing.coords[sample])) > MOST_SWAPPED:
        warn(
            f"the given positions don't suit a drawing with {cause}, so {swapped:.0%} of the pairs "
            "of vertices have changed places"
        )


def _unchanged(task: Task, kept: Kept, room: Room) -> DrawingRecord | None:
    """Return the previous drawing itself, if it is one of this graph and meets the options."""
    graph, options, groups = task.graph, task.options, task.groups
    paths = groups.paths if groups else ()
    if not kept.is_all or kept.frames.keys() != set(paths):
        return None
    if task.room and options.previous and (options.previous.spacing or 0) > room.gap:
        return None

    # It must be valid for these options.
    plain = without_corners(graph, len(paths))
    drawing = Drawing.from_routes(
        plain, kept.coords, [r.tolist() for r in kept.routes if r is not None]
    )
    boxes = np.reshape([kept.frames[path] for path in paths], (-1, 4))
    boxes[:, 3] -= room.frame_label_size[:, 1] / 2
    orders, framed = GridOrders.of_drawing(drawing), with_frames(drawing, boxes)
    try:
        upright = drawing.with_points(drawing.points * (1, task.flow.sign[1]))
        report = inspect_drawing(upright, options.junctions)
        inspect_drawing(framed, options.junctions)
    except InvalidDrawingError:
        return None
    is_styled = {"free": True, "upward": report.upward, "quasi-upward": report.quasi_upward}
    if not is_styled[options.style] or not (options.compact or report.distinct):
        return None
    if (orders.is_junction & stays_visible(task)[: plain.m]).any():
        return None
    items = np.concatenate((drawing.coords, drawing.independent_bends))
    if groups and not are_valid(with_boxes(orders, items, boxes), groups):
        return None

    # It must have room for the boxes and the labels, or nearly so.
    labels = np.concatenate((kept.labels, np.full((2 * len(paths), 2), np.nan)))
    labels[plain.m + 1 :: 2] = np.reshape([kept.frame_labels[path] for path in paths], (-1, 2))
    if task.room is None:
        framed = framed.with_points(ranks(framed.points)) if (framed.points % 1).any() else framed
    elif (
        _scale(plain, kept, room) * room.gap > 1
        or np.isnan(kept.labels[room.is_labelled[: plain.m]]).any()
    ):
        return None
    else:
        framed, labels = widened(framed, labels, room)
    optimal = report.split_complexity == 0
    return DrawingRecord(framed, GRID, optimal, report.crossings, report.junctions, labels=labels)


def _scale(graph: Digraph, kept: Kept, room: Room) -> float:
    """Return the factor from the previous coordinates to gaps. A bare drawing is enlarged."""
    ends = zip(kept.routes, kept.coords[graph.tail], kept.coords[graph.head], strict=True)
    lines = (np.concatenate(([u], route, [v])) for route, u, v in ends if route is not None)
    steps = [np.abs(np.diff(line, axis=0)).sum(axis=1).min() for line in lines]
    if not steps:
        points = np.unique(kept.coords[~np.isnan(kept.coords[:, 0])], axis=0)
        steps = np.abs(np.diff(points, axis=0)).max(axis=1).tolist()
    shortest = float(min(steps, default=room.gap))
    if shortest >= _TOO_NARROW * room.gap:
        return 1 / room.gap
    return 2 * float(room.box_half_extent.mean(axis=0).max()) / shortest
