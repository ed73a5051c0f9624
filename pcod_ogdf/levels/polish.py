"""Tries a few changes to the worst edges of a small diagram, and keeps those that read better.

An end may take a side of its box, which turns a step into one bend, and an edge may find its lanes
after the others. Centred forks and joins keep their brackets, and a 2-cycle its two lines.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..model.arrays import FloatArray, IntArray
from .board import Board, Box, Choices, X, Y
from .brackets import STRAIGHT
from .lines import Point

_MOST_ATTEMPTS, _LINKS_IN_ALL_ATTEMPTS = 16, 700

# In bends: a crossing, a gap's length of ink, a gap by which a box has grown, a sheet that is e
# times as large, and an arrow that does not follow the flow into its box.
_CROSSING, _INK, _GROWTH, _AREA, _SIDEWAYS = 3.0, 0.03, 1.0, 6.0, 0.35
_FRAME = 0.7  # for crossing a frame's side
# A step below this many gaps looks cramped, and so does a second anchor on a tip or a curve.
_SHORT, _CRAMPED = 1.3, 0.8


class Attempt(NamedTuple):
    board: Board
    choices: Choices
    ys: list[float]  # of the rows
    lines: list[list[Point]]
    frames: FloatArray
    frame_labels: FloatArray


def polished(attempt: Callable[[Choices, Board | None], Attempt]) -> Attempt:
    """``attempt`` draws with some choices, and with the x's of an earlier board as its guide."""
    best = attempt(Choices(), None)
    count = min(_MOST_ATTEMPTS, _LINKS_IN_ALL_ATTEMPTS // max(len(best.board.links), 1) - 1)
    if count < 1:
        return best
    (price, crossed), tried = _judged(best), set[tuple[int, object]]()
    for _ in range(count):
        change, choices = next(
            (c for c in _changes(best, crossed) if c[0] not in tried), (None, None)
        )
        if change is None or choices is None:
            break
        tried.add(change)
        other = attempt(choices, best.board)
        if (judged := _judged(other))[0] < price - 0.01:
            best, (price, crossed) = other, judged
    return best


def _judged(attempt: Attempt) -> tuple[float, IntArray]:
    """Its price, and how often each edge is crossed."""
    board, lines = attempt.board, attempt.lines
    edge = np.repeat(np.arange(len(lines)), [max(len(line) - 1, 0) for line in lines])
    pairs = np.reshape([pair for line in lines for pair in pairwise(line)], (-1, 2, 2))
    low, high = pairs.min(axis=1).round(2), pairs.max(axis=1).round(2)
    i, j = np.nonzero((low[:, None] < high).all(axis=2) & (low < high[:, None]).all(axis=2))
    crossings = len(np.unique(np.maximum(low[i], low[j]), axis=0))
    # A segment crosses a frame once for each side that lies strictly between its ends.
    near, far = np.split(attempt.frames[board.is_closed[:-1], None], 2, axis=2)
    meets = ((low < far) & (near < high)).all(axis=2, keepdims=True)
    frames_crossed = (meets & (low < near)).sum() + (meets & (far < high)).sum()
    bends = len({(round(x, 2), round(y, 2)) for line in lines for x, y in line[1:-1]})
    short = sum(
        math.dist(p, q) < _SHORT * board.gap for line in lines for p, q in pairwise(line[1:-1])
    )
    curved = (box for box in board.boxes if board.diagram.straight[box.vertex, X] < 1)
    on_curves = sum(max(len(anchors) - 1, 0) for box in curved for anchors in box.anchors.values())
    sizes = np.array([box.size for box in board.boxes])
    centres = np.array([(box.x, attempt.ys[box.row]) for box in board.boxes])
    points = np.concatenate(
        (centres - sizes / 2, centres + sizes / 2, low, high, attempt.frames.reshape(-1, 2))
    )
    price = (
        bends
        + _CROSSING * crossings
        + _FRAME * frames_crossed
        + (_INK * (high - low).sum() + _GROWTH * (sizes - board.diagram.size).sum()) / board.gap
        + _AREA * math.log((np.ptp(points, axis=0) + 2 * board.gap).prod())
        + _SIDEWAYS * sum(attempt.choices.sideways.values())
        + _CRAMPED * (short + on_curves)
    )
    return price, np.bincount(edge[i], minlength=len(lines))


def _changes(attempt: Attempt, crossed: IntArray) -> Iterator[tuple[tuple[int, object], Choices]]:
    """Each with a name, those for the worst edges first."""
    board, choices = attempt.board, attempt.choices
    bends = {e: len(attempt.lines[e]) - 2 for e in board.routes}
    for e in sorted(bends, key=lambda e: -bends[e] - 2 * min(int(crossed[e]), 2)):
        tail, head = board.ends(e)
        if bends[e] < 2 and not crossed[e]:
            continue
        if (
            frozenset((tail, head)) in board.centred | board.twins
            and bends[e] == 2
            and not crossed[e]
        ):
            continue
        if (crossed[e] or bends[e] > 2 or len(board.groups)) and (
            len(board.routes[e]) > 1 or tail.row > head.row
        ):
            yield (2 * e, "late"), replace(choices, late=(*choices.late, e))
        for d in 2 * e + 1, 2 * e:
            anchor, other = board.anchors[d], board.anchors[d ^ 1]
            if anchor.tip.port or tail.row == head.row or board.is_ordered(d):
                continue
            # An edge that followed the flow from side to side would look like a frame.
            may_turn = (other.side[Y] or tail.row > head.row) and _is_side_open(attempt, d)
            if anchor.side[X] or may_turn:
                sideways = {**choices.sideways, d: not anchor.side[X]}
                yield (d, sideways[d]), replace(choices, sideways=sideways)


def _is_side_open(attempt: Attempt, dart: int) -> bool:
    """Whether its line could come to a side of its box from where it is before its last step."""
    board, anchor = attempt.board, attempt.board.anchors[dart]
    stops = (link.stops[1 - dart % 2] for link in board.routes[dart // 2][:: 1 - 2 * (dart % 2)])
    x = next((stop.x for stop in stops if abs(stop.x - anchor.x) > STRAIGHT), None)
    if x is None:
        return False
    low, high = sorted((x, anchor.box.x))
    others = (
        box for box in board.rows[anchor.row] if isinstance(box, Box) and box is not anchor.box
    )
    return not any(low < box.x < high for box in others)
