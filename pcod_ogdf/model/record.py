"""The record of a drawing: what engines return, layouts keep, and pictures are composed from."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from .arrays import BoolArray, FloatArray, IntArray
from .digraph import turned_darts
from .drawing import Drawing
from .groups import Groups
from .segments import Point

LEVELS = "levels"  # the method of a layered diagram, which is no PCOD
STEPS = {"down": (0, -1), "up": (0, 1), "right": (1, 0), "left": (-1, 0)}


def is_on_levels(drawn: object) -> bool:
    """Tell whether a record or any kind of layout is a layered diagram."""
    return getattr(drawn, "method", None) == LEVELS


@dataclass(frozen=True, eq=False)
class Boxes:
    """The sizes that the vertices got on levels, and the offsets from them to their labels."""

    size: FloatArray
    outside_label: FloatArray
    end_label: FloatArray  # for each dart

    def turned(self, matrix: IntArray) -> Boxes:
        """Return the boxes of a drawing that this matrix has mirrored or transposed."""
        return Boxes(self.size @ abs(matrix), self.outside_label @ matrix, self.end_label @ matrix)

    def with_edges_turned(self, turn: BoolArray) -> Boxes:
        """Return the boxes with tail and head swapped on some edges."""
        return replace(self, end_label=self.end_label[turned_darts(turn)])


@dataclass(frozen=True, eq=False)
class DrawingRecord:
    """A drawing, and all that is known about it.

    A rectangle is a row ``(x_min, y_min, x_max, y_max)``. A label is given by its centre, which is
    NaN if there is no such label.
    """

    drawing: Drawing
    method: str = ""
    optimal: bool = False
    crossings: int = 0
    junctions: int = 0
    direction: str | None = None  # that it was drawn for
    groups: Groups | None = None
    frames: FloatArray = field(default_factory=lambda: np.empty((0, 4)))  # for each group

    # Once there is room for labels.
    labels: FloatArray | None = None  # for each edge
    frame_labels: FloatArray = field(default_factory=lambda: np.empty((0, 2)))

    # Once it is a picture.
    spacing: float | None = None
    rectangles: FloatArray | None = None  # of the vertices
    lines: list[list[Point]] | None = None  # the edges as they are shown
    not_on_levels_because: str | None = None  # if they were wanted

    # On levels, where the routes begin and end at the borders of the boxes.
    boxes: Boxes | None = None
    turned: BoolArray | None = None  # the undirected edges that run from their heads
    flow: FloatArray | None = None  # two points, of which the second lies further along the flow

    @property
    def edge_bends(self) -> IntArray:
        """Count each edge's bends. On levels, the two ends of a route are none."""
        ends = 2 if is_on_levels(self) else 0
        return np.maximum(self.drawing.edge_bends - ends, 0)

    @property
    def is_back(self) -> BoolArray:
        """Mark the edges whose head lies before their tail in the flow.

        A drawing that was made for no direction flows down, or up if more of its edges do.
        """
        coords, graph = self.drawing.coords, self.drawing.graph
        steps = (coords[graph.head] - coords[graph.tail]).round(3)
        direction = self.direction or ("up" if np.sign(steps[:, 1]).sum() > 0 else "down")
        return np.asarray(steps @ STEPS[direction] < 0)

    def with_edges_turned(self, turn: BoolArray) -> DrawingRecord:
        """Return the same drawing with tail and head swapped on some edges."""
        lines = self.lines and [
            line[::-1] if is_turned else line
            for line, is_turned in zip(self.lines, turn, strict=True)
        ]
        return replace(
            self,
            drawing=self.drawing.with_edges_turned(turn),
            groups=self.groups and self.groups.with_edges_turned(turn),
            lines=lines,
            boxes=self.boxes and self.boxes.with_edges_turned(turn),
            turned=None if self.turned is None else self.turned ^ turn,
        )
