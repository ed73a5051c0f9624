"""What a picture on levels needs room for, and where everything lies in the end. In pixels."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray
from ...model.digraph import turned_darts

Side = tuple[int, int]  # of a box: the step that leads out through it


class Port(NamedTuple):
    """A part of a vertex's box, and the sides through which an edge may get to it.

    The corners are shares of the box's size, from its centre. A side is direct unless other cells
    lie between it and that part.
    """

    low: tuple[float, float]
    high: tuple[float, float]
    sides: tuple[Side, ...]
    direct: tuple[Side, ...]

    def is_part(self, axis: int) -> bool:
        """Tell whether it is shorter than the box along this axis."""
        return self.high[axis] - self.low[axis] < 0.99

    def turned(self, matrix: IntArray) -> Port:
        low, high = np.sort(np.array([self.low, self.high]) @ matrix, axis=0).tolist()
        sides, direct = (tuple(side_of(side, matrix) for side in some) for some in self[2:])
        return Port(tuple(low), tuple(high), sides, direct)


class Tip(NamedTuple):
    """One end of an edge. Only tips of one ``kind`` at one ``port`` may share a line."""

    kind: Hashable
    head_width: float
    head_length: float
    port: Port | None


@dataclass(frozen=True, eq=False)
class Diagram:
    """The sizes of a picture's parts: rows of a width and a height, zero for what is absent."""

    size: FloatArray
    straight: FloatArray  # the share of each box's width and height at which edges may end
    outside_label: FloatArray
    tips: Sequence[Tip]  # for each dart
    end_label: FloatArray
    label: FloatArray
    is_shown: BoolArray  # for each edge
    frame_label: FloatArray
    is_frame_shown: BoolArray
    gap: float
    top: Side = (0, 1)  # where the reader's top and right are
    right: Side = (1, 0)

    def turned(self, matrix: IntArray) -> Diagram:
        """Multiply each row of coordinates by a matrix that mirrors or transposes."""
        sizes = "size", "straight", "outside_label", "end_label", "label", "frame_label"
        return replace(
            self,
            **{name: getattr(self, name) @ abs(matrix) for name in sizes},
            tips=[
                tip._replace(port=tip.port.turned(matrix)) if tip.port else tip for tip in self.tips
            ],
            top=side_of(self.top, matrix),
            right=side_of(self.right, matrix),
        )

    def with_edges_turned(self, turn: BoolArray) -> Diagram:
        """Swap the two ends of these edges."""
        darts = turned_darts(turn)
        tips = [self.tips[d] for d in darts.tolist()]
        return replace(self, tips=tips, end_label=self.end_label[darts])


def side_of(side: Side, matrix: IntArray) -> Side:
    """Return the side that this one becomes under a matrix that mirrors or transposes."""
    x, y = (side @ matrix).tolist()
    return x, y
