"""Which polylines begin alike, and how far they run together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from heapq import nlargest
from itertools import pairwise

Point = tuple[float, float]


def stretches(lines: Sequence[Sequence[Point]]) -> list[list[tuple[int, float]]]:
    """A number and the length for each segment of each line.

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
    """For each line's first segments, which others share: how far the furthest of those runs."""
    walks, lengths = stretches(lines), defaultdict(list)
    for walk in walks:
        for number, length in walk:
            lengths[number].append(length)
    longest = {number: nlargest(2, own) for number, own in lengths.items() if len(own) > 1}
    return [
        [
            longest[number][length == longest[number][0]]
            for number, length in walk
            if number in longest
        ]
        for walk in walks
    ]
