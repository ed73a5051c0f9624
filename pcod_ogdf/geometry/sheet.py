"""What makes a sheet good: it is small, and a screen shows it without zooming out far."""

from __future__ import annotations

import math

SCREEN = 1.6  # width over height


def sheet_price(width: float, height: float, zoom_weight: float, screen: float = 0) -> float:
    """The logarithm of the area, and with a weight that of the height of a screen that shows it.

    A sheet gains nothing by fitting a lower screen than ``screen``. The inner loop of the grid's
    search has this formula in C++.
    """
    return math.log(width * height) + zoom_weight * math.log(max(width / SCREEN, height, screen))
