"""Counts where axis-parallel segments meet, in O(m log m) however often they do."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import IntArray, offsets


@dataclass(frozen=True, eq=False)
class Segments:
    """Parallel segments on an integer grid: each spans ``low`` to ``high`` on its ``track``.

    A track is a row for horizontal segments and a column for vertical ones. ``edge`` names an edge
    that runs along the whole segment.
    """

    track: IntArray
    low: IntArray
    high: IntArray
    edge: IntArray

    def count_at(self, track: IntArray, position: IntArray) -> IntArray:
        """For each point, how many segments hold it, their ends included."""
        width = max(self.high.max(initial=0), position.max(initial=0)) + 1
        point = track * width + position
        begun = np.sort(self.track * width + self.low).searchsorted(point, side="right")
        ended = np.sort(self.track * width + self.high).searchsorted(point, side="left")
        return begun - ended

    def edges_at(self, track: int, position: int) -> list[int]:
        """The edges of the segments that hold one point."""
        holds = (self.track == track) & (self.low <= position) & (position <= self.high)
        return list(self.edge[holds].tolist())

    def crossings(self, across: Segments) -> IntArray:
        """For each segment, how many of the perpendicular ones it crosses, ends not counted."""
        count, own = len(across.track), len(self.track)
        by_low, by_high = np.argsort(across.low), np.argsort(across.high)
        # Those that span our track have begun before it and have not ended yet.
        begun = across.low[by_low].searchsorted(self.track, side="left")
        ended = across.high[by_high].searchsorted(self.track, side="right")
        below = _count_below(
            values=across.track[np.concatenate((by_low, by_high))],
            first=np.repeat([0, count], 2 * own),
            end=np.concatenate((begun, begun, count + ended, count + ended)),
            bound=np.tile(np.concatenate((self.high, self.low + 1)), 2),
        ).reshape(4, own)
        return below[0] - below[1] - below[2] + below[3]


def _count_below(values: IntArray, first: IntArray, end: IntArray, bound: IntArray) -> IntArray:
    """For each query, how many of ``values[first:end]`` are below ``bound``: a wavelet matrix."""
    result = np.zeros(len(bound), dtype=np.int64)
    largest = int(max(values.max(initial=0), bound.max(initial=0)))
    for bit in reversed(range(largest.bit_length())):
        # Each query follows the values that agree with its bound in all higher bits.
        is_zero = values >> bit & 1 == 0
        zeros = offsets(is_zero)
        zeros_first, zeros_end = zeros[first], zeros[end]
        bound_has_one = bound >> bit & 1 == 1
        result += bound_has_one * (zeros_end - zeros_first)
        first = np.where(bound_has_one, zeros[-1] + first - zeros_first, zeros_first)
        end = np.where(bound_has_one, zeros[-1] + end - zeros_end, zeros_end)
        values = np.concatenate((values[is_zero], values[~is_zero]))
    return result
