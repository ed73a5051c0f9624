"""The driver: each component takes the paper's way or the grid, then all get their room."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..embed.limits import require_size
from ..embed.orientation import orient, reoriented
from ..geometry.fitting import fit_components, keep_distinct
from ..geometry.packing import on_shelves, packed, together
from ..geometry.room import Room
from ..geometry.sizes import make_room_for_labels
from ..metrics.compaction import compact, on_distinct_grid
from ..model.arrays import BoolArray, FloatArray
from ..model.components import components
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.framed import tied_components, with_corners, without_frames
from ..model.plane import PlaneDigraph
from ..model.previous import Kept
from ..options import Options
from ..shape.search.choice import find_shape
from .revision import revised
from .ways import Result, Ways


def draw_graph(
    graph: Digraph, options: Options, directed: bool = True, room: Room | None = None
) -> Result:
    """``room`` is what a picture needs; by default, the options' ``vertex_size`` is all."""
    require_size(graph)
    groups = options.groups
    if room is None and options.vertex_size is not None:
        room = Room.for_boxes(options.vertex_size, graph.m)
        room = room.with_frames(groups) if groups else room
    kept = options.previous.kept_in(graph, directed) if options.previous else None

    # 1. Directions, and the frames as a part of the graph.
    planes = None if options.embedding is None else options.embedding.planes(graph)
    flip = np.zeros(graph.m, dtype=bool)
    if not directed:
        flip = _directions(graph, planes or components(graph), kept)
        planes = planes and [reoriented(plane, flip[plane.origin.edges]) for plane in planes]
        groups = groups and groups.with_edges_turned(flip)
        room = room and replace(room, groups=groups)
    whole = with_corners(graph.with_edges_turned(flip), len(groups or ()))

    # 2. The drawing, with its boxes.
    ways = Ways(options, groups, directed, room, Deadline.after(options.time_limit))
    if kept is not None:
        result = revised(whole, kept, ways)
    else:
        parts = planes or components(whole, tied_components(whole, groups) if groups else None)
        result = _together(whole, parts, ways.draw(parts), options, room)

    # 3. In the caller's terms.
    drawing, frames = without_frames(result.drawing, len(groups or ()))
    frames = frames if room is None else room.with_label_bands(frames)
    return replace(result, drawing=drawing.with_edges_turned(flip), frames=frames)


def draw_plane(plane: PlaneDigraph, options: Options) -> Result:
    """One component on the compact grid, with exactly this embedding and these crossings."""
    shape = find_shape(plane, options, Deadline.after(options.time_limit))
    drawing = compact(shape.representation, distinct=False)
    return Result(drawing, shape.method, shape.optimal, plane.crossings)


def _directions(graph: Digraph, parts: Sequence[Digraph], kept: Kept | None) -> BoolArray:
    """Which edges of an undirected graph to turn round so that it draws well, or as before."""
    flip = np.zeros(graph.m, dtype=bool)
    for part in parts:
        flip[part.origin.edges] = orient(part)
    if kept is None:
        return flip
    # New edges run the way that most earlier ones do, and away from the vertices that stay.
    has_route = np.array([route is not None for route in kept.routes], dtype=bool)
    height = kept.coords[:, 1]
    rises = np.sign(height[graph.head] - height[graph.tail]) * np.where(kept.is_turned, -1, 1)
    height = np.nan_to_num(height if rises[has_route].sum() > 0 else -height, nan=np.inf)
    rank = np.lexsort((kept.coords[:, 0], height)).argsort()
    return np.where(has_route, kept.is_turned, rank[graph.tail] > rank[graph.head])


def _together(
    graph: Digraph,
    parts: Sequence[Digraph],
    results: Sequence[Result],
    options: Options,
    room: Room | None,
) -> Result:
    drawing, labels = _arranged(graph, parts, results, options, room)
    largest = max(results, key=lambda result: result.drawing.graph.m, default=None)
    return Result(
        drawing,
        largest.method if largest else "none" if options.method == "auto" else options.method,
        all(result.optimal for result in results),
        sum(result.crossings for result in results),
        sum(result.junctions for result in results),
        labels=labels,
    )


def _arranged(
    graph: Digraph,
    parts: Sequence[Digraph],
    results: Sequence[Result],
    options: Options,
    room: Room | None,
) -> tuple[Drawing, FloatArray | None]:
    """The drawing of the whole graph, and the centres of its labels."""
    drawings, distinct = [result.drawing for result in results], not options.compact
    if room is None or options.is_papers_way:
        drawing = on_shelves(graph, parts, drawings, options.cell_aspect or 1)
        drawing = on_distinct_grid(drawing) if distinct else drawing
        return (drawing, None) if room is None else make_room_for_labels(drawing, room, distinct)
    has_room = np.ones(graph.n, dtype=bool)
    for part, result in zip(parts, results, strict=True):
        has_room[part.origin.vertices] = result.has_room
    drawing, labels = fit_components(together(graph, parts, drawings), room, has_room)
    drawing, labels = packed(drawing, labels, room)
    return keep_distinct(drawing, labels, room) if distinct else (drawing, labels)
