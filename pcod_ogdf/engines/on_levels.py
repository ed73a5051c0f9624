"""The entry to the layered engine: turns a task into its terms, and the drawing back."""

from __future__ import annotations

from functools import partial

import numpy as np

from ..embed.orientation import away_from_centre
from ..model.arrays import BoolArray, FloatArray, IntArray, no_garbage_collection
from ..model.digraph import components
from ..model.errors import BudgetError
from ..model.groups import Groups
from ..model.record import LEVELS, DrawingRecord
from ..model.verify_levels import count_crossings
from .contract import Levels, Task, turned_edges
from .feedback import lightest_back_edges
from .kept import MOST_SWAPPED, swapped_share
from .layered.edits import kept_levels, kept_order
from .layered.engine import draw_on_levels
from .layered.hints import Hints
from .layered.layering import Layering, by_graphviz

MAX_VERTICES, MAX_EDGES, MAX_PASSES = 5_000, 10_000, 50_000  # an edge passes the levels in between
_CONTEST_PASSES = 1_500  # beyond it, levels that are not asked for would only cost time


@no_garbage_collection()
def on_levels(task: Task) -> DrawingRecord:
    """Draw a layered diagram. Raises `BudgetError` for a graph beyond Graphviz or the limits."""
    graph, levels, kept, matrix = task.graph, task.levels, task.kept, task.flow.matrix
    assert levels is not None
    hints = levels.hints
    if task.weights is not None and not task.options.has_dot_weights:
        hints = hints.with_shares(task.weights)
    if graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        raise BudgetError(f"their limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges")

    # 1. Everything is turned so that the flow runs along y, and undirected edges get a direction.
    flip = _flip(task, levels)
    graph = graph.with_edges_turned(flip)
    diagram = levels.diagram.turned(matrix).with_edges_turned(flip)
    groups = (task.groups or Groups.of([()] * graph.n)).with_edges_turned(flip)

    # 2. The levels and their order.
    if levels.given:
        coords, frames = levels.given
        x, y = (coords @ matrix).T
        layering = Layering.of(y, x, _middles(frames, matrix))
    else:
        layering = by_graphviz(
            graph, groups, diagram, hints, _back_edges(task, hints), task.deadline
        )
    if kept:
        frames = np.reshape([kept.frames.get(path, [np.nan] * 4) for path in groups.paths], (-1, 4))
        was, height = (kept.coords @ matrix).T
        if swapped_share(height[:, None], layering.level[:, None].astype(float)) > MOST_SWAPPED:
            layering = kept_levels(graph, hints, layering, height)
        layering = kept_order(graph, groups, hints, layering, was, _middles(frames, matrix))
    passes = np.maximum(abs(layering.level[graph.tail] - layering.level[graph.head]) - 1, 0).sum()
    if passes > (limit := MAX_PASSES if levels.is_wanted else _CONTEST_PASSES):
        raise BudgetError(f"its edges pass {passes:,} levels in all, and the limit is {limit:,}")

    # 3. The drawing. If too many vertices pass each other since the last one, they are held.
    draw = partial(draw_on_levels, graph, groups, diagram, hints, layering, task.deadline)
    drawn = draw()
    has_moved = (
        kept and swapped_share(kept.coords @ matrix, drawn.drawing.coords) > MOST_SWAPPED / 2
    )
    if has_moved and not task.deadline.expired:
        drawn = draw([np.flatnonzero(was == x).tolist() for x in np.unique(was[~np.isnan(was)])])
    return _turned_back(drawn, task, flip)


def _back_edges(task: Task, hints: Hints) -> BoolArray | None:
    """Return the edges that must run against the flow, or None to leave them to Graphviz."""
    if not task.kept or not task.directed:
        return task.back_edges
    # After an edit the task has none. But the levels are found anew, and must be as they were.
    if task.options.back_edges is not None or hints.shares is None:
        return task.options.back_edges
    return lightest_back_edges(task.graph, hints.shares)


def _flip(task: Task, levels: Levels) -> BoolArray:
    """Choose the undirected edges that run from their heads."""
    graph, kept = task.graph, task.kept
    if levels.turned is not None:
        return levels.turned
    if task.directed:
        return np.zeros(graph.m, dtype=bool)
    flip = turned_edges(graph, components(graph), away_from_centre)
    known = levels.hints.numbers if kept is None else (kept.coords @ task.flow.matrix)[:, 1]
    if known is None:
        return flip
    step = np.nan_to_num(known[graph.head] - known[graph.tail])
    return np.where(step == 0, flip, step < 0)


def _middles(frames: FloatArray, matrix: IntArray) -> FloatArray:
    """Return the x of each frame's middle, in the engine's coordinates."""
    return (frames.reshape(-1, 2, 2) @ matrix)[:, :, 0].mean(axis=1)


def _turned_back(drawn: DrawingRecord, task: Task, flip: BoolArray) -> DrawingRecord:
    """Turn the layered engine's drawing into the caller's direction, and count its crossings."""
    assert drawn.labels is not None and drawn.boxes is not None
    back = task.flow.matrix.T
    drawing = drawn.drawing.with_points(drawn.drawing.points @ back)
    record = DrawingRecord(
        drawing,
        LEVELS,
        crossings=count_crossings([[(x, y) for x, y in route] for route in drawing.routes()]),
        direction=task.flow.name,
        labels=drawn.labels @ back,
        frames=np.sort(drawn.frames.reshape(-1, 2, 2) @ back, axis=1).reshape(-1, 4),
        frame_labels=drawn.frame_labels @ back,
        boxes=drawn.boxes.turned(back),
        turned=np.zeros(task.graph.m, dtype=bool),
    )
    return record.with_edges_turned(flip)
