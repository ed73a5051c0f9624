"""The flow's direction. Engines let it run towards higher coordinates, and only this turns it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..model.arrays import IntArray
from ..model.drawing import Drawing
from ..options import Options
from .spacing.framed import with_upright_frames

UPSIDE_DOWN = (1, -1)


@dataclass(frozen=True, eq=False)
class Flow:
    """A flow along ``axis``. ``sign`` takes an engine's x and y to the caller's, and back."""

    axis: int
    sign: IntArray

    @staticmethod
    def of(options: Options) -> Flow:
        """Return the flow that the options ask for."""
        direction = options.direction
        rises = direction == "up" or (options.style != "free" and not options.sources_on_top)
        sign = np.where([direction == "left", not rises], -1, 1)
        return Flow(int(direction not in ("left", "right")), sign)

    @property
    def name(self) -> str:
        """Return the direction as the option ``direction`` spells it."""
        return (("left", "right"), ("down", "up"))[self.axis][bool(self.sign[self.axis] > 0)]

    @property
    def matrix(self) -> IntArray:
        """Return the matrix from the caller's points to those of a flow along y."""
        return np.diag(self.sign)[:, :: 1 if self.axis else -1]

    def outward(self, drawing: Drawing, frames: int) -> Drawing:
        """Turn an engine's drawing into the caller's direction."""
        return mirrored(drawing, self.sign, frames)


def mirrored(drawing: Drawing, sign: ArrayLike, frames: int = 0) -> Drawing:
    """Multiply x and y by ``sign``, and move the lower left corner to the origin."""
    points = drawing.points * np.asarray(sign)
    return with_upright_frames(drawing.with_points(points - points.min(axis=0)), frames)


def runs_upward(drawing: Drawing) -> bool:
    """Tell whether all edges start upward, or most of them end higher than they start."""
    y, graph = drawing.coords[:, 1], drawing.graph
    starts_upward = drawing.bends[drawing.bend_start[:-1], 1] > y[graph.tail]
    return bool(starts_upward.all() or np.sign(y[graph.head] - y[graph.tail]).sum() > 0)
