"""What some back ends can't do, with a warning for each. It does not load matplotlib."""

from __future__ import annotations

import math
import re
import unicodedata

from ..model.errors import warn
from ..style.marks import PIXELS_PER_INCH
from .scene import Scene

_MOST_PIXELS, _LONGEST_SIDE = 64_000_000, 30_000  # of a PNG; viewers refuse much larger ones
_DEFAULT_DPI = 2 * PIXELS_PER_INCH  # sharp on dense screens
# India's scripts, Tibetan, Burmese, Khmer and Mongolian join their letters or reorder them.
_JOINED = re.compile("[\u0900-\u0dff\u0f00-\u109f\u1780-\u18af]")


def png_dpi(scene: Scene, asked: float | None) -> float:
    """Return how many pixels a PNG gets for every 96 of the scene's."""
    width, height = scene.width / PIXELS_PER_INCH, scene.height / PIXELS_PER_INCH
    most = min(math.sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    if asked is not None and asked > most:
        warn(
            f"the PNG has {most:.0f} dpi, not {asked:g}, since it may have {_MOST_PIXELS:,} pixels "
            f"and {_LONGEST_SIDE:,} on a side. SVG and PDF have no such limit."
        )
    return float(max(min(asked or _DEFAULT_DPI, most), 1 / min(width, height)))


def warn_of_unshaped_text(scene: Scene, back_end: str, remedy: str) -> None:
    """Warn of text that comes out wrong if letters are only set one by one, from left to right."""
    for text in (text.text for text in scene.texts() if not text.text.isascii()):
        if _JOINED.search(text) or {"R", "AL"} & set(map(unicodedata.bidirectional, text)):
            warn(
                f"{text[:40]!r} comes out reversed or unjoined, since {back_end} can't set "
                f"right-to-left and joined scripts, such as Hebrew, Arabic and Hindi. {remedy}"
            )
            return
