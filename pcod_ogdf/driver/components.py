"""Each component is drawn by an engine, and the drawings are put side by side."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from ..geometry.fitting import fit_components, keep_distinct, make_room_for_labels
from ..geometry.packing import on_one_grid, packed, together
from ..geometry.sheet import SCREEN
from ..metrics.compaction import on_distinct_grid
from ..model.arrays import FloatArray
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.framed import groups_of_part
from ..model.plane import PlaneDigraph
from .contract import Engine, Result, Task
from .on_grid import on_grid, reach_of

_SHEET_OVER_BOXES = 2.5  # about how much larger a picture is than its boxes with their margins


def engines_for(task: Task) -> Sequence[Engine]:
    """The first that draws a component counts. The table in docs/methods.md mirrors this."""
    options = task.options
    needs_no_flow = options.direction == "any" or (
        options.direction == "auto" and options.style != "free"
    )
    if not options.is_papers_way and (task.groups or not needs_no_flow):
        return (on_grid,)
    from .papers_way import with_crossings, without_crossings  # here, for a quicker start

    return without_crossings, with_crossings if options.is_papers_way else on_grid


def by_components(task: Task, parts: Sequence[Digraph]) -> Result:
    results, method = _each_drawn(task, parts), task.options.method
    drawing, labels = _side_by_side(task, parts, results)
    largest = max(results, key=lambda result: result.drawing.graph.m, default=None)
    return Result(
        drawing,
        largest.method if largest else "none" if method == "auto" else method,
        all(result.optimal for result in results),
        sum(result.crossings for result in results),
        sum(result.junctions for result in results),
        labels=labels,
    )


def _each_drawn(whole: Task, parts: Sequence[Digraph]) -> list[Result]:
    """Components that are numbered alike and need the same room are drawn once."""
    keys = [_fingerprint(whole, part) for part in parts]
    different: dict[Hashable, Digraph] = {}
    for key, part in zip(keys, parts, strict=True):
        different.setdefault(key, part)
    whole = replace(whole, all_edges=sum(part.m for part in different.values()))
    if len(parts) > 1:
        boxes = sum(4 * reach_of(part, whole.room).prod(axis=1).sum() for part in parts)
        whole = replace(whole, screen=math.sqrt(_SHEET_OVER_BOXES * boxes / SCREEN))
    drawn = {}
    for key, part in different.items():
        groups = whole.groups if _has_frames(whole, part) else None
        task = replace(whole, graph=part, groups=groups and groups_of_part(groups, part))
        result = next(filter(None, (engine(task) for engine in engines_for(task))))
        if result.has_flow:
            result = replace(result, drawing=task.flow.outward(result.drawing, task.frames))
        drawn[key] = result
    return [drawn[key] for key in keys]


def _fingerprint(whole: Task, part: Digraph) -> Hashable:
    options, room = whole.options, whole.room
    if isinstance(part, PlaneDigraph):
        return part.vertex.tobytes(), part.next.tobytes(), part.outer_dart
    if _has_frames(whole, part):
        return id(part)
    # The paper's way does not look at each box, and a tree without a direction takes it.
    if room is None or options.is_papers_way or (options.direction == "any" and part.m < part.n):
        return part.vertex.tobytes()
    is_labelled = room.is_labelled[part.origin.edges]
    return part.vertex.tobytes(), reach_of(part, room).tobytes(), is_labelled.tobytes()


def _has_frames(whole: Task, part: Digraph) -> bool:
    """Corners come last among the vertices."""
    return part.origin.vertex(part.n - 1) >= whole.graph.n - 2 * whole.frames


def _side_by_side(
    whole: Task, parts: Sequence[Digraph], results: Sequence[Result]
) -> tuple[Drawing, FloatArray | None]:
    """The drawing of the whole graph, and the centres of its labels."""
    graph, options, room = whole.graph, whole.options, whole.room
    drawings, distinct = [result.drawing for result in results], not options.compact
    if room is None or options.is_papers_way:
        drawing = on_one_grid(graph, parts, drawings, options.cell_aspect or 1)
        drawing = on_distinct_grid(drawing) if distinct else drawing
        return (drawing, None) if room is None else make_room_for_labels(drawing, room, distinct)
    has_room = np.ones(graph.n, dtype=bool)
    for part, result in zip(parts, results, strict=True):
        has_room[part.origin.vertices] = result.has_room
    drawing, labels = fit_components(together(graph, parts, drawings), room, has_room)
    drawing, labels = packed(drawing, labels, room)
    return keep_distinct(drawing, labels, room) if distinct else (drawing, labels)
