"""A graph with its groups' frames as a part of it.

Each group adds two vertices, opposite corners of its frame, and two edges that join them both ways.
Drawn with one bend each, those are the four sides. So every stage that keeps lines apart and in
order does that for frames too. In a finished drawing the first corner is the top left one.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...model.arrays import FloatArray, IntArray, interleaved, offsets
from ...model.digraph import Digraph, component_of, darts_of
from ...model.drawing import Drawing
from ...model.groups import NO_GROUP, Groups
from ...model.record import DrawingRecord


def with_corners(graph: Digraph, frames: int) -> Digraph:
    """Append the corners and the sides of so many frames."""
    corner = graph.n + np.arange(2 * frames)
    sides = interleaved(corner, corner.reshape(-1, 2)[:, ::-1].reshape(-1))
    return Digraph(graph.n + 2 * frames, np.append(graph.vertex, sides), origin=graph.origin)


def without_corners(graph: Digraph, frames: int) -> Digraph:
    """Undo `with_corners`."""
    return Digraph(
        graph.n - 2 * frames, graph.vertex[: 2 * graph.m - 4 * frames], origin=graph.origin
    )


def with_frames(drawing: Drawing, boxes: FloatArray) -> Drawing:
    """Add frames to a drawing. Each of the ``boxes`` has the least x and y, and the greatest."""
    corners, bends = (boxes[:, columns].reshape(-1, 2) for columns in ([0, 3, 2, 1], [0, 1, 2, 3]))
    return Drawing(
        with_corners(drawing.graph, len(boxes)),
        np.concatenate((drawing.coords, corners)),
        np.concatenate((drawing.bends, bends)),
        offsets(np.append(drawing.edge_bends, np.ones(len(bends), dtype=np.int64))),
    )


def without_frames(drawing: Drawing, frames: int) -> tuple[Drawing, FloatArray]:
    """Return the drawing and the boxes that `with_frames` takes, whichever corners it has."""
    graph = without_corners(drawing.graph, frames)
    start, corners = drawing.bend_start[: graph.m + 1], drawing.coords[graph.n :].reshape(-1, 2, 2)
    boxes = np.concatenate((corners.min(axis=1), corners.max(axis=1)), axis=1)
    return Drawing(graph, drawing.coords[: graph.n], drawing.bends[: start[-1]], start), boxes


def without_frame_edges(record: DrawingRecord, frame_label_height: FloatArray) -> DrawingRecord:
    """Turn the corners and sides of a drawing's frames into its ``frames`` and ``frame_labels``.

    A frame's top side is as thick as its label is high, and is shown up to its upper edge.
    """
    drawing, frames = without_frames(record.drawing, len(frame_label_height))
    frames[:, 3] += frame_label_height / 2
    record = replace(record, drawing=drawing, frames=frames)
    if record.labels is None:
        return record
    m = drawing.graph.m
    return replace(record, labels=record.labels[:m], frame_labels=record.labels[m + 1 :: 2])


def with_upright_frames(drawing: Drawing, frames: int) -> Drawing:
    """Put each frame's first corner at its top left."""
    return with_frames(*without_frames(drawing, frames)) if frames else drawing


def tied_components(graph: Digraph, groups: Groups) -> IntArray:
    """Number the components of a graph with corners. Those that share a frame count as one."""
    corner = graph.n - 2 * len(groups) + 2 * np.arange(len(groups))
    inner = np.concatenate((np.arange(len(groups.of_vertex)), corner))
    outer = np.concatenate((groups.of_vertex, groups.parent))
    ties = np.stack((inner, corner[outer]), axis=1)[outer != NO_GROUP].reshape(-1)
    return component_of(Digraph(graph.n, np.append(graph.vertex, ties)))


def groups_of_part(groups: Groups, part: Digraph) -> Groups:
    """Return the groups of one of the `tied_components`, in that component's numbers."""
    vertices, edges, n = part.origin.vertices, part.origin.edges, len(groups.of_vertex)
    assert vertices is not None and edges is not None
    held = (vertices[vertices >= n][::2] - n) // 2
    local = np.full(len(groups) + 1, NO_GROUP)
    local[held] = np.arange(len(held))
    darts = darts_of(edges[: len(edges) - 2 * len(held)])
    at_dart = None if groups.at_dart is None else local[groups.at_dart[darts]]
    paths = [groups.paths[g] for g in held.tolist()]
    return Groups(paths, local[groups.of_vertex[vertices[vertices < n]]], at_dart)
