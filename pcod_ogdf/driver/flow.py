"""The flow's direction. Engines let it run towards higher coordinates, and only this turns it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..model.arrays import IntArray
from ..model.drawing import Drawing
from ..model.framed import with_upright_frames
from ..model.previous import Kept
from ..options import Options

UPSIDE_DOWN = (1, -1)
STEPS = {"down": (0, -1), "up": (0, 1), "right": (1, 0), "left": (-1, 0)}


@dataclass(frozen=True, eq=False)
class Flow:
    """It runs along ``axis``. ``sign`` takes an engine's x and y to the caller's, and back."""

    axis: int
    sign: IntArray

    @staticmethod
    def of(options: Options) -> Flow:
        direction = options.direction
        rises = direction == "up" or (options.style != "free" and not options.sources_on_top)
        sign = np.where([direction == "left", not rises], -1, 1)
        return Flow(int(direction not in ("left", "right")), sign)

    @property
    def name(self) -> str:
        return (("left", "right"), ("down", "up"))[self.axis][bool(self.sign[self.axis] > 0)]

    @property
    def matrix(self) -> IntArray:
        """For the engine that always lets it run along y: from the caller's points to its own."""
        return np.diag(self.sign)[:, :: 1 if self.axis else -1]

    def inward(self, kept: Kept) -> Kept:
        """An earlier drawing as an engine would have made it."""
        sign = self.sign
        return replace(
            kept,
            coords=kept.coords * sign,
            routes=[None if route is None else route * sign for route in kept.routes],
            frames={path: (np.tile(sign, 2) * box).tolist() for path, box in kept.frames.items()},
        )

    def outward(self, drawing: Drawing, frames: int) -> Drawing:
        """An engine's drawing as the caller sees it."""
        return mirrored(drawing, self.sign, frames)


def mirrored(drawing: Drawing, sign: ArrayLike, frames: int = 0) -> Drawing:
    """The drawing with x and y multiplied by ``sign``, and its lower left corner at the origin."""
    points = drawing.points * np.asarray(sign)
    return with_upright_frames(drawing.with_points(points - points.min(axis=0)), frames)


def runs_upward(drawing: Drawing) -> bool:
    """Whether all edges start upward, or most of them end higher than they start."""
    y, graph = drawing.coords[:, 1], drawing.graph
    starts_upward = drawing.bends[drawing.bend_start[:-1], 1] > y[graph.tail]
    return bool(starts_upward.all() or np.sign(y[graph.head] - y[graph.tail]).sum() > 0)
