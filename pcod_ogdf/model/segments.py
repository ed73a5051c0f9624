"""Axis-parallel segments: where they meet, and how far lines made of them run together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import pairwise

import numpy as np

from .arrays import IntArray, offsets

Point = tuple[float, float]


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
        """Return, for each point, how many segments hold it, their ends included."""
        width = max(self.high.max(initial=0), position.max(initial=0)) + 1
        point = track * width + position
        begun = np.sort(self.track * width + self.low).searchsorted(point, side="right")
        ended = np.sort(self.track * width + self.high).searchsorted(point, side="left")
        return begun - ended

    def edges_at(self, track: int, position: int) -> list[int]:
        """Return the edges of the segments that hold one point."""
        holds = (self.track == track) & (self.low <= position) & (position <= self.high)
        return list(self.edge[holds].tolist())

    def crossings(self, perpendicular: Segments) -> IntArray:
        """Return how many of the ``perpendicular`` segments each one crosses, ends not counted."""
        by_low, by_high = np.argsort(perpendicular.low), np.argsort(perpendicular.high)
        # Those that span our track have begun before it and have not ended yet.
        begun = perpendicular.low[by_low].searchsorted(self.track, side="left")
        ended = perpendicular.high[by_high].searchsorted(self.track, side="right")
        # Of both kinds, count those below each of our ends: four queries for each segment.
        half, count = len(perpendicular.track), len(self.track)
        below = _count_below(
            values=perpendicular.track[np.concatenate((by_low, by_high))],
            first=np.repeat([0, half], 2 * count),
            end=np.concatenate((begun, begun, half + ended, half + ended)),
            bound=np.tile(np.concatenate((self.high, self.low + 1)), 2),
        )
        begun_below_high, begun_to_low, ended_below_high, ended_to_low = below.reshape(4, count)
        return (begun_below_high - begun_to_low) - (ended_below_high - ended_to_low)


def _count_below(values: IntArray, first: IntArray, end: IntArray, bound: IntArray) -> IntArray:
    """Return, for each query, how many of ``values[first:end]`` are below its ``bound``.

    All queries descend a wavelet matrix together, one bit at a time.
    """
    result = np.zeros(len(bound), dtype=np.int64)
    largest = int(max(values.max(initial=0), bound.max(initial=0)))
    for bit in reversed(range(largest.bit_length())):
        # Each query follows the values that agree with its bound in all higher bits.
        is_zero = values >> bit & 1 == 0
        zeros = offsets(is_zero)
        zeros_first, zeros_end = zeros[first], zeros[end]
        bound_has_one = bound >> bit & 1 == 1
        result += np.where(bound_has_one, zeros_end - zeros_first, 0)
        first = np.where(bound_has_one, zeros[-1] + first - zeros_first, zeros_first)
        end = np.where(bound_has_one, zeros[-1] + end - zeros_end, zeros_end)
        values = np.concatenate((values[is_zero], values[~is_zero]))
    return result


def stretches(lines: Sequence[Sequence[Point]]) -> list[list[tuple[int, float]]]:
    """Return a number and the length for each segment of each line.

    Segments have the same number if their lines have come the same way, and now head the same way.
    """
    numbers: dict[Hashable, int] = {}
    walks = []
    for line in lines:
        walk, number = [], -1
        for p, q in pairwise(line):
            heading = q[0] > p[0], q[0] < p[0], q[1] > p[1]
            number = numbers.setdefault((number, p, heading), len(numbers))
            walk.append((number, math.dist(p, q)))
        walks.append(walk)
    return walks


def shared_lengths(lines: Sequence[Sequence[Point]]) -> list[list[float]]:
    """Return, for each line, how far others run along each of the first segments that it shares.

    The length is that of the longest segment that another line has with the same number in
    `stretches`, and so may exceed the line's.
    """
    walks, lengths = stretches(lines), defaultdict(list)
    for walk in walks:
        for number, length in walk:
            lengths[number].append(length)
    two_longest = {
        number: nlargest(2, found) for number, found in lengths.items() if len(found) > 1
    }

    def longest_other(number: int, length: float) -> float:
        """Return the greatest length with this number, once ``length`` itself is left out."""
        longest, second = two_longest[number]
        return second if length == longest else longest

    return [
        [longest_other(number, length) for number, length in walk if number in two_longest]
        for walk in walks
    ]
