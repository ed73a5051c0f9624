"""What a drawing needs room for: boxes, labels and frames. Half-extents are counted in gaps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray
from ...model.digraph import Digraph, component_of
from ...model.drawing import Drawing
from ...model.groups import Groups
from .bars import LINE_HALF_EXTENT
from .framed import tied_components

# Clear space around a box and a label. A port needs room for an arrowhead and a curve.
_BOX_MARGIN, _LABEL_MARGIN = 0.85, 0.35

_LEAST_EMPHASIS = 0.1  # even an edge without weight should not wander

# A drawing, and the centre of each edge's label, or NaN if its size is zero.
Arranged = tuple[Drawing, FloatArray]


@dataclass(frozen=True, eq=False)
class Room:
    """The widths and heights of the vertices' boxes and of the edges' labels, which may be zero.

    Parallel lines stay at least ``gap`` apart. If it ``is_snug``, that is all the room around a box
    too, except at the ports that are in use. With ``groups``, it is for a graph with their corners.
    The edges of a vertex's ports may run side by side, up to its ``lanes`` away in x and in y.
    """

    vertex_size: FloatArray
    label_size: FloatArray
    gap: float
    is_snug: bool = False
    groups: Groups | None = None
    lanes: FloatArray | None = None
    emphasis: FloatArray | None = None  # how much each edge's length counts; see `emphasis_of`

    @staticmethod
    def for_boxes(vertex_size: FloatArray, edges: int, gap: float | None = None) -> Room:
        """Make the room for boxes alone. By default the gap is half a typical shorter side."""
        gap = _suitable_gap(vertex_size) if gap is None else gap
        return Room(vertex_size, np.zeros((edges, 2)), gap)

    def with_frames(self, groups: Groups, label_size: FloatArray | None = None) -> Room:
        """Add the frames. A label belongs to its frame's top side, which is as thick as it."""
        labels = np.zeros((2 * len(groups), 2))
        corners = np.concatenate((self.vertex_size, labels))
        labels[1::2] = 0 if label_size is None else label_size
        return replace(
            self,
            vertex_size=corners,
            label_size=np.concatenate((self.label_size, labels)),
            groups=groups,
        )

    @property
    def frames(self) -> int:
        return len(self.groups or ())

    @property
    def frame_label_size(self) -> FloatArray:
        return self.label_size[len(self.label_size) - 2 * self.frames + 1 :: 2]

    @property
    def stub(self) -> float:
        """How much longer the segments at a vertex are than its half-extent makes them."""
        return _BOX_MARGIN - LINE_HALF_EXTENT if self.is_snug else 0

    @cached_property
    def is_labelled(self) -> BoolArray:
        return np.asarray(self.label_size.any(axis=1))

    @cached_property
    def labelled(self) -> IntArray:
        return np.flatnonzero(self.is_labelled)

    @cached_property
    def box_half_extent(self) -> FloatArray:
        """How far each box keeps others away."""
        return self.vertex_size / (2 * self.gap) + (
            LINE_HALF_EXTENT if self.is_snug else _BOX_MARGIN
        )

    @cached_property
    def label_half_extent(self) -> FloatArray:
        """How far each edge's label keeps others away."""
        half_extent = np.maximum(self.label_size / (2 * self.gap) + _LABEL_MARGIN, LINE_HALF_EXTENT)
        return half_extent * self.is_labelled[:, None]

    def line_half_extent(self, drawing: Drawing) -> FloatArray:
        """Return how far the lines through the vertices, bends and labels keep others away."""
        n, count = drawing.graph.n, drawing.graph.n + len(drawing.bends)
        half_extent = np.full((count + len(self.labelled), 2), LINE_HALF_EXTENT)
        for top in slice(n - 2 * self.frames, n, 2), slice(count - 2 * self.frames + 1, count, 2):
            half_extent[top, 1] += self.frame_label_size[:, 1] / (2 * self.gap)
        if self.lanes is not None:
            lanes = np.zeros((n, 2))
            lanes[: len(self.lanes)] = self.lanes / self.gap
            half_extent[:n] += lanes
            start, graph = drawing.bend_start, drawing.graph
            for v, bend in (graph.tail, start[:-1]), (graph.head, start[1:] - 1):
                across = np.abs(drawing.bends[bend] - drawing.coords[v]).argmin(axis=1)
                half_extent[n + bend, across] += lanes[v, across]
        return half_extent

    def half_extent_of_points(self, drawing: Drawing) -> FloatArray:
        """Return how far the vertices, bends and labels themselves keep others away."""
        boxes = (
            self.box_half_extent,
            np.zeros_like(drawing.bends),
            self.label_half_extent[self.labelled],
        )
        return np.maximum(np.concatenate(boxes), self.line_half_extent(drawing))

    def component_of_points(self, drawing: Drawing) -> IntArray:
        """Return the component of each vertex, bend and label. A frame ties its members."""
        graph = drawing.graph
        component = tied_components(graph, self.groups) if self.groups else component_of(graph)
        of_edge = component[graph.tail]
        return np.concatenate(
            (component, of_edge.repeat(drawing.edge_bends), of_edge[self.labelled])
        )

    def half_extent_with_labels(self, part: Digraph) -> FloatArray:
        """Return a component's half-extents, as if each label lay beside its edge's head."""
        half_extent, labels = self.box_half_extent[part.origin.vertices], np.zeros((part.n, 2))
        np.maximum.at(labels, part.head, self.label_half_extent[part.origin.edges])
        return np.maximum(half_extent + labels * (1, 0), labels)


def emphasis_of(weights: FloatArray) -> FloatArray:
    """Return how much the length of each edge counts. The mean is 1.

    It grows with the root of the weight, so that a few large counts don't outweigh all the rest.
    """
    roots = np.sqrt(weights)
    if not roots.any():
        return np.ones(len(weights))
    return np.asarray(_LEAST_EMPHASIS + (1 - _LEAST_EMPHASIS) * roots / roots.mean())


def _suitable_gap(vertex_size: FloatArray) -> float:
    """Return half of the shorter side of a typical box."""
    sides = np.where(vertex_size > 0, vertex_size, np.inf).min(axis=1)
    sides = sides[np.isfinite(sides)]
    if len(sides) == 0:
        return 1.0
    # A gap far below the largest box would drown in rounding errors.
    return max(float(np.median(sides)) / 2, float(vertex_size.max()) * 1e-4)
