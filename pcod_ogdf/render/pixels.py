"""How fine a PNG is. An image map has to know that too, and should not wait for matplotlib."""

from __future__ import annotations

import math
import warnings

from ..look.marks import PIXELS_PER_INCH
from .scene import Scene

_MOST_PIXELS, _LONGEST_SIDE = 64_000_000, 30_000


def resolution(scene: Scene, asked: float | None) -> float:
    """In dots for every 96 of the scene's pixels; by default twice as many."""
    width, height = scene.width / PIXELS_PER_INCH, scene.height / PIXELS_PER_INCH
    most = min(math.sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    if asked is not None and asked > most:
        warnings.warn(
            f"the PNG has {most:.0f} dpi, not {asked:g}, since it may have {_MOST_PIXELS:,} pixels "
            f"and {_LONGEST_SIDE:,} on a side. SVG and PDF have no such limit.",
            stacklevel=2,
        )
    return float(max(min(asked or 2 * PIXELS_PER_INCH, most), 1 / min(width, height)))
