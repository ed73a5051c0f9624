"""From the levels and their order to a finished diagram, as one list of phases."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...deadline import Deadline
from ...model.arrays import FloatArray
from ...model.digraph import Digraph
from ...model.drawing import Drawing
from ...model.groups import Groups
from ...model.record import Boxes, DrawingRecord
from ..spacing.diagram import Diagram
from .anchors import put_labels, settle_anchors
from .brackets import STRAIGHT
from .hints import Hints
from .layered_graph import Choices, LayeredGraph
from .layering import Layering
from .lines import frame_labels, lines_of
from .plans import plan_edges
from .polish import Attempt, polished
from .routing import route_edges
from .rows import make_rows
from .x_coordinates import assign_x, guess_x
from .y_coordinates import YCoordinates

_GRACE = 0.5  # seconds after the deadline, in which a diagram of usual size is finished properly


def draw_on_levels(
    graph: Digraph,
    groups: Groups,
    diagram: Diagram,
    hints: Hints,
    layering: Layering,
    deadline: Deadline,
    kept: Sequence[Sequence[int]] = (),
) -> DrawingRecord:
    """Draw a graph that has a vertex, with these levels and in this order.

    ``kept`` has sets of vertices that should stay in this order in x. Polishing ends at the
    deadline. From the *cutoff*, a little later, the phases only do what a valid drawing needs.
    """
    cutoff = Deadline.after(deadline.remaining + _GRACE)

    def attempt(choices: Choices, last: LayeredGraph | None) -> Attempt:
        """Run the phases once."""
        layered = make_rows(graph, groups, diagram, hints, layering)
        plans = plan_edges(layered, choices)
        if any(plan.has_choice for plan in plans):
            guess_x(layered, last, cutoff)
        route_edges(layered, plans, choices.late, cutoff)
        settle_anchors(layered)
        if any(plan.label_row is not None for plan in plans):
            assign_x(layered, cutoff, kept, finish=False)
            put_labels(layered)
        assign_x(layered, cutoff, kept)
        return _with_lines(layered, choices)

    layered, _, ys, lines, frames, titles = polished(attempt, deadline)
    drawing = Drawing.from_routes(graph, [(box.x, ys[box.row]) for box in layered.boxes], lines)
    labels = {e: (item.x + x, ys[item.row] + y) for e, (item, x, y) in layered.label_at.items()}
    boxes = Boxes(
        np.array([box.size for box in layered.boxes]),
        _table(layered.outside_label_at, graph.n),
        _table(layered.end_label_at, 2 * graph.m),
    )
    has_label = diagram.label.any(axis=1, keepdims=True)
    centres = np.where(has_label, _table(labels, graph.m), np.nan)
    drawing = drawing.with_points(_snapped(drawing.points))
    return DrawingRecord(drawing, frames=frames, labels=centres, frame_labels=titles, boxes=boxes)


def _with_lines(layered: LayeredGraph, choices: Choices) -> Attempt:
    """Assign the y's and make the lines.

    A frame whose label runs along the flow may have to grow, the inner ones first.
    """
    stack, end = YCoordinates(layered), layered.groups.end
    while True:
        ys, frames = stack.place()
        lines = lines_of(layered, ys, frames)
        titles, lacks = frame_labels(layered, lines, frames)
        short = np.flatnonzero(lacks.any(axis=1)).tolist()
        if not short:
            return Attempt(layered, choices, ys, lines, frames, titles)
        innermost = [g for g in short if not lacks[g + 1 : end[g]].any()]
        stack.padding[innermost] += lacks[innermost]


def _table(points: dict[int, tuple[float, float]], count: int) -> FloatArray:
    """Return a row for each number, which is NaN if it has no point."""
    return np.reshape([points.get(i, (np.nan, np.nan)) for i in range(count)], (-1, 2))


def _snapped(points: FloatArray) -> FloatArray:
    """Make coordinates the same that differ by a rounding error."""
    for values in points.T:
        order = values.argsort()
        is_new = np.diff(values[order], prepend=-np.inf) > STRAIGHT
        values[order] = values[order][is_new][np.cumsum(is_new) - 1].round(6)
    return points
