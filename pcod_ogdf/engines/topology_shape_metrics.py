"""Topology-shape-metrics as an engine: an embedding, a shape, and its compaction."""

from __future__ import annotations

import numpy as np

from ..embed.candidates import embeddings
from ..embed.limits import require_crossings
from ..metrics.compaction import compact
from ..model.drawing import Drawing
from ..model.errors import TooLargeError
from ..model.plane import PlaneDigraph
from ..model.record import DrawingRecord
from ..options import SOLVERS, Options
from ..shape.search.choice import find_shape, improve_shape
from ..shape.search.effort import Effort
from ..shape.solution import Solution
from ..shape.tree import require_tree
from .contract import Task
from .flow import mirrored
from .on_grid import GRID, search_for
from .planarization import bundled_shape, untangled


def without_crossings(task: Task) -> DrawingRecord | None:
    """Draw a planar component. None for frames, or if crossings are allowed and may be needed."""
    graph, options = task.graph, task.options
    if task.groups:
        return None
    if options.method == "tree" and not isinstance(graph, PlaneDigraph):
        require_tree(graph)  # a cycle is a clearer witness than a missing embedding
    planes = (
        iter([graph])
        if isinstance(graph, PlaneDigraph)
        else embeddings(
            graph,
            _kind_of_embedding(options),
            insist=not (options.allow_crossings and options.method in SOLVERS),
            seed=options.seed,
            deadline=task.deadline,
            untangle=untangled,
        )
    )
    first = next(planes, None)
    if first is None:
        return None
    effort = Effort(task.all_edges)
    shape = find_shape(first, options, task.deadline, alternatives=planes, effort=effort)
    return _compacted(shape, task)


def with_crossings(task: Task) -> DrawingRecord:
    """Draw a component with the crossings of the grid, and the shape of the named method."""
    require_crossings(task.graph)
    orders = search_for(task).orders()
    try:
        shape = bundled_shape(orders)
    except TooLargeError:
        if not task.deadline.expired:
            raise
        # It was the time that left so many crossings, so the best drawing so far stands.
        orders = orders.with_corner_jogs(orders.is_junction)
        return DrawingRecord(orders.drawing(orders.rank), GRID, False, orders.crossings)
    effort = Effort(task.all_edges)
    return _compacted(improve_shape(shape, task.options, task.deadline, effort), task)


def _compacted(shape: Solution, task: Task) -> DrawingRecord:
    """Give a shape its coordinates, on a bare grid."""
    options, crossings = task.options, shape.representation.plane.crossings
    drawing = compact(shape.representation, distinct=False, improve=not task.deadline.expired)
    if options.method in SOLVERS:
        drawing = _in_reading_order(drawing, options)
    if options.style != "free":
        drawing = task.flow.outward(drawing, task.frames)
    return DrawingRecord(drawing, shape.method, shape.optimal, crossings)


def _in_reading_order(drawing: Drawing, options: Options) -> Drawing:
    """Let most edges run down and to the right, as far as the style and an embedding allow."""
    graph, points = drawing.graph, drawing.points
    rightward, upward = np.sign(points[graph.head] - points[graph.tail]).sum(axis=0)
    turns_over = options.style == "free" and upward > 0
    # A half turn keeps an embedding, and a mirror does not.
    swaps_sides = rightward < 0 if options.embedding is None else turns_over
    return mirrored(drawing, np.where((swaps_sides, turns_over), -1, 1))


def _kind_of_embedding(options: Options) -> str:
    """Return the class of embeddings that the style and the method need."""
    if options.style == "upward" or options.method == "bitonic":
        return "upward"
    if options.style == "quasi-upward" or options.method == "l-drawing":
        return "2-modal"
    return "4-modal"
