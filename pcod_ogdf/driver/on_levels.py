"""Levels as an engine, and the choice between it and the others. It draws the graph whole."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..embed.orientation import away_from_centre
from ..geometry.diagram import Diagram
from ..geometry.sheet import SCREEN, sheet_price
from ..grid.cycles import CLOSING, dominance
from ..levels.edits import kept_levels, kept_order
from ..levels.engine import OnLevels, draw_on_levels
from ..levels.order import Order, by_graphviz
from ..model.arrays import BoolArray, FloatArray, IntArray, no_garbage_collection
from ..model.components import components
from ..model.errors import BudgetError
from ..model.groups import Groups
from ..model.hints import Hints
from ..model.previous import Kept
from ..model.verify_levels import count_crossings
from .contract import Result, Task
from .earlier import MOST_SWAPPED, kept_of, swapped_share

MAX_VERTICES, MAX_EDGES, MAX_PASSES = 5_000, 10_000, 50_000  # an edge passes the levels in between
_SECONDS = 60  # for Graphviz

# "auto" takes levels at once if they have no crossing, and fit a screen of this height in pixels
# whose reader scrolls down by half of it. Otherwise the two pictures compete.
_SCREEN, _SCROLLED = 900, 1.5
# Beside the logarithm of the area: the weights of the zoom, of the crossings, of the bends on an
# edge and of the share that runs back; and a bonus for levels, for their rows and centred forks.
_ZOOM, _CROSSINGS, _BENDS, _BACK, _BONUS = 2, 0.8, 0.8, 3.0, 1.3
# Beyond this, levels are sheets of many screens, and trying them only costs time.
_CONTEST_EDGES, _CONTEST_PASSES = 600, 1_500


@dataclass(frozen=True, eq=False)
class Levels:
    """What a picture that may be on levels hands to the driver."""

    diagram: Diagram
    hints: Hints
    is_wanted: bool  # or else only if they read better
    turned: BoolArray | None = None  # the undirected edges that a file has named from their heads
    given: tuple[FloatArray, FloatArray] | None = None  # a layout's vertices and frames


def levels_or(otherwise: Callable[[], Result], task: Task, levels: Levels) -> Result:
    """The task's graph has no corners."""
    graph = task.graph
    if not graph.n or not (levels.is_wanted or max(graph.n, graph.m) <= _CONTEST_EDGES):
        return otherwise()
    try:
        with no_garbage_collection():
            result = on_levels(task, levels)
    except BudgetError as error:
        return replace(otherwise(), instead_because=str(error) if levels.is_wanted else None)
    width, height = _sheet(result, levels)
    if levels.is_wanted or (not result.crossings and max(width / SCREEN, height) <= _SCREEN):
        return result

    grid = otherwise()
    return result if _price(result, task, levels) - _BONUS <= _price(grid, task, levels) else grid


def _price(result: Result, task: Task, levels: Levels) -> float:
    graph, along = task.graph, (result.drawing.coords @ task.flow.matrix)[:, 1]
    ends = 2 if result.boxes else 0  # routes on levels have those too
    bends = np.maximum(result.drawing.edge_bends - ends, 0).sum()
    back = np.count_nonzero(along[graph.head] < along[graph.tail]) if task.directed else 0
    tangle = _CROSSINGS * math.log(result.crossings + 3)
    tangle += float(_BENDS * bends + _BACK * back) / max(graph.m, 1)
    return sheet_price(*_sheet(result, levels), _ZOOM, _SCREEN) + tangle


def _sheet(result: Result, levels: Levels) -> tuple[float, float]:
    drawing, reach = result.drawing, levels.diagram.size / 2 + levels.diagram.gap
    frames = np.reshape(() if result.frames is None else result.frames, (-1, 2))
    points = np.concatenate((drawing.coords - reach, drawing.coords + reach, drawing.bends, frames))
    width, height = np.ptp(points, axis=0).tolist()
    return width, height / _SCROLLED


def on_levels(task: Task, levels: Levels) -> Result:
    """Raises `BudgetError` for a graph that is beyond Graphviz or the limits."""
    graph, hints, matrix = task.graph, levels.hints, task.flow.matrix
    if graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        raise BudgetError(f"their limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges")

    # 1. Everything is turned so that the flow runs along y, and undirected edges get a direction.
    kept = kept_of(graph, task.options, task.directed)
    flip = _flip(task, levels, kept)
    graph, diagram = (
        graph.with_edges_turned(flip),
        levels.diagram.turned(matrix).with_edges_turned(flip),
    )
    groups = (task.groups or Groups.of([()] * graph.n)).with_edges_turned(flip)

    # 2. The levels and their order.
    if levels.given:
        coords, frames = levels.given
        order = Order.of((coords @ matrix)[:, 1], (coords @ matrix)[:, 0], _middles(frames, matrix))
    else:
        seconds = max(1, math.ceil(min(_SECONDS, task.deadline.remaining)))
        closing = (dominance(graph) == CLOSING) & (hints.numbers is None)
        order = by_graphviz(graph, groups, diagram, hints, closing, seconds)
    if kept:
        frames = np.reshape([kept.frames.get(path, [np.nan] * 4) for path in groups.paths], (-1, 4))
        was, height = (kept.coords @ matrix).T
        if swapped_share(height[:, None], order.level[:, None].astype(float)) > MOST_SWAPPED:
            order = kept_levels(graph, hints, order, height)
        order = kept_order(graph, groups, hints, order, was, _middles(frames, matrix))
    passes = np.maximum(abs(order.level[graph.tail] - order.level[graph.head]) - 1, 0).sum()
    if passes > (limit := MAX_PASSES if levels.is_wanted else _CONTEST_PASSES):
        raise BudgetError(f"its edges pass {passes:,} levels in all, and the limit is {limit:,}")

    # 3. The drawing. If too many vertices pass each other since the last one, they are held.
    drawn = draw_on_levels(graph, groups, diagram, hints, order)
    if kept and swapped_share(kept.coords @ matrix, drawn.drawing.coords) > MOST_SWAPPED / 2:
        columns = [np.flatnonzero(was == x).tolist() for x in np.unique(was[~np.isnan(was)])]
        drawn = draw_on_levels(graph, groups, diagram, hints, order, columns)
    return _turned_back(drawn, task, flip)


def _flip(task: Task, levels: Levels, kept: Kept | None) -> BoolArray:
    graph = task.graph
    if task.directed or levels.turned is not None:
        return np.zeros(graph.m, dtype=bool) if levels.turned is None else levels.turned
    flip = np.zeros(graph.m, dtype=bool)
    for part in components(graph):
        flip[part.origin.edges] = away_from_centre(part)
    known = levels.hints.numbers if kept is None else (kept.coords @ task.flow.matrix)[:, 1]
    step = (
        np.zeros(graph.m) if known is None else np.nan_to_num(known[graph.head] - known[graph.tail])
    )
    return np.where(step == 0, flip, step < 0)


def _middles(frames: FloatArray, matrix: IntArray) -> FloatArray:
    return (frames.reshape(-1, 2, 2) @ matrix)[:, :, 0].mean(axis=1)


def _turned_back(drawn: OnLevels, task: Task, flip: BoolArray) -> Result:
    back = task.flow.matrix.T
    drawing = drawn.drawing.with_points(drawn.drawing.points @ back)
    crossings = count_crossings([[(x, y) for x, y in route] for route in drawing.routes()])
    return Result(
        drawing.with_edges_turned(flip),
        "levels",
        False,
        crossings,
        labels=np.concatenate((drawn.labels, drawn.frame_labels.repeat(2, axis=0))) @ back,
        frames=np.sort(drawn.frames.reshape(-1, 2, 2) @ back, axis=1).reshape(-1, 4),
        direction=task.flow.name,
        boxes=drawn.boxes.turned(back).with_edges_turned(flip),
        turned=flip,
    )
