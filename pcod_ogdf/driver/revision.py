"""The grid for a graph that has a previous drawing. All components stay on one grid."""

from __future__ import annotations

import math
import warnings
from itertools import cycle, islice

import numpy as np

from ..geometry.fitting import keep_distinct, ranks, refitted, widened
from ..geometry.room import Room
from ..geometry.sheet import sheet_price
from ..grid.component import size_price
from ..grid.edits import edits
from ..grid.frames import are_valid, unframed, with_boxes
from ..grid.orders import Orders
from ..metrics.compaction import on_distinct_grid
from ..model.arrays import FloatArray
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import InvalidDrawingError
from ..model.framed import with_frames, without_corners
from ..model.previous import Kept
from ..model.verify import inspect_drawing
from .contract import Result, Task
from .earlier import MOST_SWAPPED, swapped_share, with_ties_broken
from .on_grid import search_for, stays_visible

_MOST_TRIES, _VERTICES_IN_ALL_TRIES = 6, 1_000  # places for what is new, compared by their room
# Vertices that don't face each other may pass, if each percent of the pairs that do so saves this
# many percent of the area.
_SWAP = 1.5
_TOO_NARROW = 0.9  # gaps; a drawing with a shorter segment was not made for this room


def revised(task: Task, kept: Kept) -> Result:
    """The task's edges have the directions that are drawn."""
    graph, options, frames, flow = task.graph, task.options, task.frames, task.flow
    room = task.room or Room(np.zeros((graph.n, 2)), np.zeros((graph.m, 2)), 1, True, task.groups)
    result = _unchanged(task, kept, room)
    if result is not None:
        return result

    # 1. What is new may have a few places.
    scale = _scale(without_corners(graph, frames), kept, room)
    search, is_bare = search_for(task), options.previous is not None and options.previous.is_bare
    starts = with_ties_broken(flow.inward(kept)) if is_bare else [flow.inward(kept)]
    series = [edits(search, start, stays_visible(task), room.is_labelled) for start in starts]
    places = (next(own) for own in cycle(series))
    has_news = np.isnan(kept.coords).any() or frames or any(route is None for route in kept.routes)
    tries = max(1, min(_MOST_TRIES, _VERTICES_IN_ALL_TRIES // graph.n)) if has_news else 1
    may_swap = options.compact and math.comb(graph.n, 2) >= 1 / MOST_SWAPPED
    may_swap &= graph.n <= _VERTICES_IN_ALL_TRIES
    seen = set()
    found: list[tuple[float, int, Drawing, FloatArray, Orders]] = []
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
            swapped = (
                swapped_share(kept.coords[edit.kept], drawing.coords[edit.kept]) if may_swap else 0
            )
            width, height = (
                np.ptp(drawing.points, axis=0) + room.vertex_size.mean(axis=0) + room.gap
            )
            cost = edit.cost + 2 * size_price(plain) * (
                sheet_price(width, height, 0) + _SWAP * swapped
            )
            if swapped <= MOST_SWAPPED or in_order is edit.kept:
                found.append((cost, len(found), drawing, labels, plain))
            if not swapped:
                break
        if task.deadline.expired:
            break

    # 3. The cheapest is finished.
    _, _, drawing, labels, plain = min(found)
    if is_bare and (frames or options.style != "free"):
        _warn_if_rearranged(kept, drawing, "its groups" if frames else f"style={options.style!r}")
    if task.room is None:
        drawing = (
            drawing.with_points(ranks(drawing.points))
            if options.compact
            else on_distinct_grid(drawing)
        )
    elif not options.compact:
        drawing, labels = keep_distinct(drawing, labels, room)
    optimal, junctions = not plain.jog_count.any(), int(plain.is_junction.sum())
    return Result(drawing, "grid", optimal, plain.crossings, junctions, labels=labels)


def _warn_if_rearranged(kept: Kept, drawing: Drawing, cause: str) -> None:
    sample = slice(0, len(kept.coords), 1 + len(kept.coords) // _VERTICES_IN_ALL_TRIES)
    if (swapped := swapped_share(kept.coords[sample], drawing.coords[sample])) > MOST_SWAPPED:
        warnings.warn(
            f"the given positions don't suit a drawing with {cause}, so {swapped:.0%} of the pairs "
            "of vertices have changed places",
            stacklevel=2,
        )


def _unchanged(task: Task, kept: Kept, room: Room) -> Result | None:
    """The previous drawing itself, if it is one of this graph and meets the options."""
    graph, options, groups = task.graph, task.options, task.groups
    paths = groups.paths if groups else ()
    if not kept.is_all or kept.frames.keys() != set(paths):
        return None
    if task.room and options.previous and (options.previous.spacing or 0) > room.gap:
        return None
    plain = without_corners(graph, len(paths))
    drawing = Drawing.from_routes(
        plain, kept.coords, [r.tolist() for r in kept.routes if r is not None]
    )
    boxes = np.reshape([kept.frames[path] for path in paths], (-1, 4))
    boxes[:, 3] -= room.frame_label_size[:, 1] / 2
    orders, framed = Orders.of_drawing(drawing), with_frames(drawing, boxes)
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
    if groups and not are_valid(with_boxes(orders, _items(drawing), boxes), groups):
        return None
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
    return Result(framed, "grid", optimal, report.crossings, report.junctions, labels=labels)


def _items(drawing: Drawing) -> FloatArray:
    return np.concatenate((drawing.coords, drawing.independent_bends))


def _scale(graph: Digraph, kept: Kept, room: Room) -> float:
    """What turns the previous coordinates into gaps. A drawing without boxes is enlarged."""
    ends = zip(kept.routes, kept.coords[graph.tail], kept.coords[graph.head], strict=True)
    lines = (np.concatenate(([u], route, [v])) for route, u, v in ends if route is not None)
    steps = [np.abs(np.diff(line, axis=0)).sum(axis=1).min() for line in lines]
    if not steps:
        points = np.unique(kept.coords[~np.isnan(kept.coords[:, 0])], axis=0)
        steps = np.abs(np.diff(points, axis=0)).max(axis=1).tolist()
    shortest = float(min(steps, default=room.gap))
    if shortest >= _TOO_NARROW * room.gap:
        return 1 / room.gap
    return 2 * float(room.box_reach.mean(axis=0).max()) / shortest
