"""Repeats the phases with small changes to the worst edges, and keeps those that read better.

An end may take a side of its box, which turns a step into one bend, and an edge may be routed after
the others. Centred forks and joins keep their brackets, and a 2-cycle its two lines. Only small
diagrams are polished.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...deadline import Deadline
from ...model.arrays import FloatArray, IntArray
from ...model.segments import Point
from .brackets import STRAIGHT
from .layered_graph import Box, Choices, LayeredGraph, X, Y

_MOST_ATTEMPTS, _LINKS_IN_ALL_ATTEMPTS = 16, 700  # the budget of work
_LEAST_GAIN = 0.01  # a change that gains less is a tie

# In bends: a crossing, a gap's length of ink, a gap by which a box has grown, a canvas that is e
# times as large, and an arrow that does not follow the flow into its box.
_CROSSING, _INK, _GROWTH, _AREA, _SIDEWAYS = 3.0, 0.03, 1.0, 6.0, 0.35
_FRAME = 0.7  # for crossing a frame's side
# A step below this many gaps looks cramped, and so does a second anchor on a tip or a curve.
_SHORT, _CRAMPED = 1.3, 0.8


class Attempt(NamedTuple):
    """The outcome of one run through the phases."""

    layered: LayeredGraph
    choices: Choices
    ys: list[float]  # of the rows
    lines: list[list[Point]]
    frames: FloatArray
    frame_labels: FloatArray


def polished(
    attempt: Callable[[Choices, LayeredGraph | None], Attempt], deadline: Deadline
) -> Attempt:
    """Return the best of several attempts, of which only the first may begin after the deadline.

    ``attempt`` draws with some choices, and with the x's of an earlier attempt as its guide.
    """
    best = attempt(Choices(), None)
    count = min(_MOST_ATTEMPTS, _LINKS_IN_ALL_ATTEMPTS // max(len(best.layered.links), 1) - 1)
    if count < 1:
        return best
    (cost, crossed), tried = _judged(best), set[tuple[int, object]]()
    for _ in range(count):
        untried = (change for change in _changes(best, crossed) if change[0] not in tried)
        if deadline.expired or (found := next(untried, None)) is None:
            break
        change, choices = found
        tried.add(change)
        other = attempt(choices, best.layered)
        if (judged := _judged(other))[0] < cost - _LEAST_GAIN:
            best, (cost, crossed) = other, judged
    return best


def _judged(attempt: Attempt) -> tuple[float, IntArray]:
    """Return an attempt's cost, and how often each edge is crossed."""
    layered, lines = attempt.layered, attempt.lines
    edge = np.repeat(np.arange(len(lines)), [max(len(line) - 1, 0) for line in lines])
    pairs = np.reshape([pair for line in lines for pair in pairwise(line)], (-1, 2, 2))
    low, high = pairs.min(axis=1).round(2), pairs.max(axis=1).round(2)
    i, j = np.nonzero((low[:, None] < high).all(axis=2) & (low < high[:, None]).all(axis=2))
    crossings = len(np.unique(np.maximum(low[i], low[j]), axis=0))
    # A segment crosses a frame once for each side that lies strictly between its ends.
    near, far = np.split(attempt.frames[layered.is_closed[:-1], None], 2, axis=2)
    meets = ((low < far) & (near < high)).all(axis=2, keepdims=True)
    frames_crossed = (meets & (low < near)).sum() + (meets & (far < high)).sum()
    bends = len({(round(x, 2), round(y, 2)) for line in lines for x, y in line[1:-1]})
    short = sum(
        math.dist(p, q) < _SHORT * layered.gap for line in lines for p, q in pairwise(line[1:-1])
    )
    curved = (box for box in layered.boxes if layered.diagram.straight[box.vertex, X] < 1)
    on_curves = sum(max(len(anchors) - 1, 0) for box in curved for anchors in box.anchors.values())
    sizes = np.array([box.size for box in layered.boxes])
    centres = np.array([(box.x, attempt.ys[box.row]) for box in layered.boxes])
    points = np.concatenate(
        (centres - sizes / 2, centres + sizes / 2, low, high, attempt.frames.reshape(-1, 2))
    )
    cost = (
        bends
        + _CROSSING * crossings
        + _FRAME * frames_crossed
        + (_INK * (high - low).sum() + _GROWTH * (sizes - layered.diagram.size).sum()) / layered.gap
        + _AREA * math.log((np.ptp(points, axis=0) + 2 * layered.gap).prod())
        + _SIDEWAYS * sum(attempt.choices.sideways.values())
        + _CRAMPED * (short + on_curves)
    )
    return cost, np.bincount(edge[i], minlength=len(lines))


def _changes(attempt: Attempt, crossed: IntArray) -> Iterator[tuple[tuple[int, object], Choices]]:
    """List the changes to try, each with a name. Those for the worst edges come first."""
    layered, choices = attempt.layered, attempt.choices
    bends = {e: len(attempt.lines[e]) - 2 for e in layered.routes if e not in layered.main}
    for e in sorted(bends, key=lambda e: -bends[e] - 2 * min(int(crossed[e]), 2)):
        tail, head = layered.ends(e)
        is_settled = (
            bends[e] == 2 and frozenset((tail, head)) in layered.centred | layered.two_cycles
        )
        if not crossed[e] and (bends[e] < 2 or is_settled):
            continue
        has_choice = len(layered.routes[e]) > 1 or tail.row > head.row
        if has_choice and (crossed[e] or bends[e] > 2 or len(layered.groups)):
            yield (2 * e, "late"), replace(choices, late=(*choices.late, e))
        for d in 2 * e + 1, 2 * e:
            anchor, other = layered.anchors[d], layered.anchors[d ^ 1]
            if anchor.tip.port or tail.row == head.row or layered.is_ordered(d):
                continue
            # An edge that followed the flow from side to side would look like a frame.
            may_turn = (other.side[Y] or tail.row > head.row) and _is_side_open(attempt, d)
            if anchor.side[X] or may_turn:
                sideways = {**choices.sideways, d: not anchor.side[X]}
                yield (d, sideways[d]), replace(choices, sideways=sideways)


def _is_side_open(attempt: Attempt, dart: int) -> bool:
    """Tell whether a line could come to a side of its box from before its last step."""
    layered, anchor = attempt.layered, attempt.layered.anchors[dart]
    links = layered.routes[dart // 2]
    stops = (link.stops[1 - dart % 2] for link in (reversed(links) if dart % 2 else links))
    x = next((stop.x for stop in stops if abs(stop.x - anchor.x) > STRAIGHT), None)
    if x is None:
        return False
    low, high = sorted((x, anchor.box.x))
    others = (
        box for box in layered.rows[anchor.row] if isinstance(box, Box) and box is not anchor.box
    )
    return not any(low < box.x < high for box in others)
