"""From the levels and their order to a finished diagram, as one list of phases."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.diagram import Boxes, Diagram
from ..model.arrays import FloatArray
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.groups import Groups
from ..model.hints import Hints
from .across import place_across, place_roughly
from .along import Along
from .anchors import put_labels, settle_anchors
from .board import Board, Choices
from .brackets import STRAIGHT
from .exits import plan_edges
from .lanes import route_edges
from .lines import frame_labels, lines_of
from .order import Order
from .polish import Attempt, polished
from .rows import board_of


class OnLevels(NamedTuple):
    """The drawing's routes begin and end at the borders of the boxes. A missing label is at NaN."""

    drawing: Drawing
    boxes: Boxes
    labels: FloatArray
    frames: FloatArray
    frame_labels: FloatArray


def draw_on_levels(
    graph: Digraph,
    groups: Groups,
    diagram: Diagram,
    hints: Hints,
    order: Order,
    kept: Sequence[Sequence[int]] = (),
) -> OnLevels:
    """Needs a vertex. ``kept`` has sets of vertices that should stay in this order across."""

    def attempt(choices: Choices, last: Board | None) -> Attempt:
        board = board_of(graph, groups, diagram, hints, order)
        plans = plan_edges(board, choices)
        if any(plan.has_choice for plan in plans):
            place_roughly(board, last)
        route_edges(board, plans, choices.late)
        settle_anchors(board)
        if any(plan.label_row is not None for plan in plans):
            place_across(board, kept, finish=False)
            put_labels(board)
        place_across(board, kept)
        return _with_lines(board, choices)

    board, _, ys, lines, frames, titles = polished(attempt)
    drawing = Drawing.from_routes(graph, [(box.x, ys[box.row]) for box in board.boxes], lines)
    labels = {e: (item.x + x, ys[item.row] + y) for e, (item, x, y) in board.label_at.items()}
    boxes = Boxes(
        np.array([box.size for box in board.boxes]),
        _table(board.outside_label_at, graph.n),
        _table(board.end_label_at, 2 * graph.m),
    )
    has_label = diagram.label.any(axis=1, keepdims=True)
    centres = np.where(has_label, _table(labels, graph.m), np.nan)
    return OnLevels(drawing.with_points(_snapped(drawing.points)), boxes, centres, frames, titles)


def _with_lines(board: Board, choices: Choices) -> Attempt:
    """A frame whose label runs along the flow may have to grow, the inner ones first."""
    along, end = Along(board), board.groups.end
    while True:
        ys, frames = along.place()
        lines = lines_of(board, ys, frames)
        titles, lacks = frame_labels(board, lines, frames)
        short = np.flatnonzero(lacks.any(axis=1)).tolist()
        if not short:
            return Attempt(board, choices, ys, lines, frames, titles)
        innermost = [g for g in short if not lacks[g + 1 : end[g]].any()]
        along.padding[innermost] += lacks[innermost]


def _table(points: dict[int, tuple[float, float]], count: int) -> FloatArray:
    return np.reshape([points.get(i, (np.nan, np.nan)) for i in range(count)], (-1, 2))


def _snapped(points: FloatArray) -> FloatArray:
    """Coordinates that differ by a rounding error become the same."""
    for values in points.T:
        order = values.argsort()
        is_new = np.diff(values[order], prepend=-np.inf) > STRAIGHT
        values[order] = values[order][is_new][np.cumsum(is_new) - 1].round(6)
    return points
