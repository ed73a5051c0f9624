"""Each component is drawn by an engine, and the drawings are put side by side."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from ..embed.orientation import orient, reoriented
from ..metrics.compaction import on_distinct_grid
from ..model.arrays import FloatArray
from ..model.digraph import Digraph, components
from ..model.drawing import Drawing
from ..model.plane import PlaneDigraph
from ..model.record import DrawingRecord
from .contract import Engine, Task, turned_edges
from .on_grid import GRID, effective_weights, half_extent_of, with_emphasis, with_heavy_edges_short
from .spacing.canvas import SCREEN, on_one_grid, packed, together
from .spacing.fitting import fit_components, keep_distinct, make_room_for_labels
from .spacing.framed import groups_of_part, tied_components

_CANVAS_OVER_BOXES = 2.5  # about how much larger a picture is than its boxes with their margins


def by_components(task: Task, engines: Sequence[Engine]) -> DrawingRecord:
    """Draw each component by the first of the engines that takes it, and pack the drawings."""
    graph, options = task.graph, task.options

    # 1. Undirected edges get a direction, and the frames become a part of the graph.
    planes = None if options.embedding is None else options.embedding.planes(graph)
    turn = turned_edges(graph, () if task.directed else planes or components(graph), orient)
    if planes and not task.directed:
        planes = [reoriented(plane, turn[plane.origin.edges]) for plane in planes]
    whole = with_emphasis(task.framed(turn))
    ties = tied_components(whole.graph, whole.groups) if whole.groups else None
    parts = planes or components(whole.graph, ties)

    # 2. The drawings, side by side.
    records = _each_drawn(whole, parts, engines)
    drawing, labels = _side_by_side(whole, parts, records)
    method = "none" if options.method == "auto" else options.method
    if records:
        method = max(records, key=lambda record: record.drawing.graph.m).method
    record = DrawingRecord(
        drawing,
        method,
        all(record.optimal for record in records),
        sum(record.crossings for record in records),
        sum(record.junctions for record in records),
        labels=labels,
    )
    return task.unframed(record, turn)


def _each_drawn(
    whole: Task, parts: Sequence[Digraph], engines: Sequence[Engine]
) -> list[DrawingRecord]:
    """Draw the components. Those that are numbered alike and need the same room are drawn once."""
    keys = [_fingerprint(whole, part) for part in parts]
    different: dict[Hashable, Digraph] = {}
    for key, part in zip(keys, parts, strict=True):
        different.setdefault(key, part)
    whole = replace(whole, all_edges=sum(part.m for part in different.values()))
    if len(parts) > 1:
        boxes = sum(4 * half_extent_of(part, whole.room).prod(axis=1).sum() for part in parts)
        whole = replace(whole, screen=math.sqrt(_CANVAS_OVER_BOXES * boxes / SCREEN))
    drawn = {}
    for key, part in different.items():
        groups = whole.groups if _has_frames(whole, part) else None
        task = replace(whole, graph=part, groups=groups and groups_of_part(groups, part))
        record = next(filter(None, (engine(task) for engine in engines)))
        drawn[key] = with_heavy_edges_short(task, record)
    return [drawn[key] for key in keys]


def _fingerprint(whole: Task, part: Digraph) -> Hashable:
    """Return a key that two components share only if the same drawing suits both."""
    options, room = whole.options, whole.room
    if isinstance(part, PlaneDigraph):
        return part.vertex.tobytes(), part.next.tobytes(), part.outer_dart
    if _has_frames(whole, part):
        return id(part)
    key, weights = [part.vertex.tobytes()], None
    if options.weights is not None or whole.all_back_edges is not None:
        task = replace(whole, graph=part, groups=None)
        weights = effective_weights(task)
        key += [
            b"" if values is None else values.tobytes() for values in (weights, task.back_edges)
        ]
    # Topology-shape-metrics does not look at each box, and draws the trees without a direction.
    is_plain_tree = options.direction == "any" and part.m < part.n and weights is None
    if room is None or options.is_topology_shape_metrics or is_plain_tree:
        return tuple(key)
    is_labelled = room.is_labelled[part.origin.edges]
    return *key, half_extent_of(part, room).tobytes(), is_labelled.tobytes()


def _has_frames(whole: Task, part: Digraph) -> bool:
    """Tell whether a component has a frame's corner. Those come last among the vertices."""
    return part.origin.vertex(part.n - 1) >= whole.graph.n - 2 * whole.frames


def _side_by_side(
    whole: Task, parts: Sequence[Digraph], records: Sequence[DrawingRecord]
) -> tuple[Drawing, FloatArray | None]:
    """Return the drawing of the whole graph, and the centres of its labels."""
    graph, options, room = whole.graph, whole.options, whole.room
    drawings, distinct = [record.drawing for record in records], not options.compact
    if room is None or options.is_topology_shape_metrics:
        drawing = on_one_grid(graph, parts, drawings, options.cell_aspect or 1)
        drawing = on_distinct_grid(drawing) if distinct else drawing
        return (drawing, None) if room is None else make_room_for_labels(drawing, room, distinct)
    has_room = np.ones(graph.n, dtype=bool)
    for part, record in zip(parts, records, strict=True):
        has_room[part.origin.vertices] = record.method == GRID  # the others lie on a bare grid
    drawing, labels = fit_components(together(graph, parts, drawings), room, has_room)
    drawing, labels = packed(drawing, labels, room)
    return keep_distinct(drawing, labels, room) if distinct else (drawing, labels)
