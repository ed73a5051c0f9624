"""Scripts that come out wrong where letters are only set one by one, from left to right."""

from __future__ import annotations

import re
import unicodedata
import warnings

from .scene import Scene

# India's scripts, Tibetan, Burmese, Khmer and Mongolian join their letters or reorder them.
_JOINED = re.compile("[\u0900-\u0dff\u0f00-\u109f\u1780-\u18af]")


def warn_of_unshaped(scene: Scene, back_end: str, remedy: str) -> None:
    for text in (text.text for text in scene.texts() if not text.text.isascii()):
        if _JOINED.search(text) or {"R", "AL"} & set(map(unicodedata.bidirectional, text)):
            warnings.warn(
                f"{text[:40]!r} comes out reversed or unjoined, since {back_end} can't set "
                f"right-to-left and joined scripts, such as Hebrew, Arabic and Hindi. {remedy}",
                stacklevel=2,
            )
            return
