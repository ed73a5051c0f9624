"""Makes a picture by topology-shape-metrics, turned so that it reads from the top left."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..model.arrays import FloatArray
from ..model.drawing import Drawing
from ..model.errors import PCODError
from ..model.record import DrawingRecord
from ..options import Options
from .contract import Engine, Task
from .flow import UPSIDE_DOWN, runs_upward
from .spacing.canvas import canvas_cost
from .spacing.fitting import make_room_for_labels
from .spacing.room import Room

_UPWARD_EDGES = 240  # on a larger DAG, the search for an upward embedding takes too long
_ZOOM, _CANVAS = 2, 1 / 8  # the zoom's weight in the canvas's cost, and the weight of that cost
# A picture counts as this much larger if all its edges run to the left, or up.
_SIDEWAYS, _DOWNWARD = 0.3, 1.5


def for_reading(task: Task, engine: Engine) -> DrawingRecord:
    """Draw on a bare grid, make room, and return the mirror image that reads best."""
    options, room = task.options, task.room
    assert room is not None
    bare = replace(task, options=replace(options, compact=True, sources_on_top=False), room=None)
    images = []
    for record in _drawings(bare, engine):
        drawing, labels = make_room_for_labels(record.drawing, room, not options.compact)
        roomy = replace(record, drawing=drawing, labels=labels)
        images += [_mirrored(roomy, sign) for sign in _mirrors(options)]

    best = images[0]
    if len(images) > 1 and task.graph.m:
        # The other styles have their own vertical flow.
        downward = _DOWNWARD if options.style == "free" else 0
        flow = np.array([_SIDEWAYS, downward]) if task.directed else np.zeros(2)
        best = min(images, key=lambda image: _reading_cost(image.drawing, room, flow))
    if options.sources_on_top and runs_upward(best.drawing):
        return _mirrored(best, UPSIDE_DOWN)
    return best


def _drawings(task: Task, engine: Engine) -> list[DrawingRecord]:
    """Draw the graph, and a small DAG upward too. Only the best by the objective are returned."""
    from ..shape.solution import objective_value  # here, for a quicker start

    options, graph = task.options, task.graph
    records = [engine(task)]
    is_free = options.method == "auto" and options.style == "free" and options.embedding is None
    is_small = 0 < graph.m <= _UPWARD_EDGES and not task.deadline.expired
    if is_free and is_small and task.directed and graph.to_igraph().is_dag():
        with suppress(PCODError):  # it is not upward-planar, or the budget is spent
            upward = engine(replace(task, options=replace(options, style="upward")))
            # Among free shapes, it is known to be optimal only if each edge bends once.
            records.append(upward and replace(upward, optimal=len(upward.drawing.bends) == graph.m))
    rated = [(objective_value(r.edge_bends, options.objective), r) for r in records if r]
    least = min(value for value, _ in rated)
    return [record for value, record in rated if value == least]


def _mirrored(record: DrawingRecord, sign: tuple[int, int]) -> DrawingRecord:
    assert record.labels is not None
    drawing = record.drawing.with_points(record.drawing.points * sign)
    return replace(record, drawing=drawing, labels=record.labels * sign)


def _mirrors(options: Options) -> list[tuple[int, int]]:
    """List the allowed signs: a mirror changes the embedding, and upside down the style."""
    if options.method != "auto" or options.embedding is not None:
        return [(1, 1)]
    return [(1, 1), (-1, 1), (1, -1), (-1, -1)] if options.style == "free" else [(1, 1), (-1, 1)]


def _reading_cost(drawing: Drawing, room: Room, flow: FloatArray) -> float:
    """Rate a drawing: lower for short edges, a small canvas, and a flow from the top left."""
    graph, coords, half_extent = drawing.graph, drawing.coords, room.vertex_size / 2
    points = np.concatenate((coords - half_extent, coords + half_extent, drawing.bends))
    width, height = np.ptp(points, axis=0)
    length = drawing.segment_lengths().sum()
    size = np.sqrt(length) * np.exp(_CANVAS * canvas_cost(width, height, _ZOOM))
    is_source = graph.degree > 0
    is_source[graph.head[graph.head != graph.tail]] = False
    read = coords * (1, -1)  # grows in the direction of reading
    # Where everything lies on a cycle, the first edge usually leaves the start.
    sources = read[is_source] if is_source.any() else read[graph.tail[:1]]
    depth = (sources.mean(axis=0) - read.min(axis=0)) / (width, height)
    against = np.mean(read[graph.head] < read[graph.tail], axis=0)
    return round(float(size * (1 + flow @ (against + depth / 2))), 3)
