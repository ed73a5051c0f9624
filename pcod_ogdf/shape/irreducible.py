"""Theorem 5: a 4-modal irreducible triangulation has a PCOD with split complexity at most one.

Each vertex sits at the centre of its rectangle in a rectangular dual, with the diagonals as its
axes. Count in eighths of a turn: the sides right, top, left and bottom lie at 0, 2, 4 and 6, and
the ports East, North, West and South at 1, 3, 5 and 7. A dart turns by ``delta = side - port`` on
its way out of the rectangle. The paper's cases all follow from one rule. Counter-clockwise around
a vertex,

- outgoing darts get North or South, and incoming darts East or West;
- the ports never decrease, and span at most a full turn;
- ``|delta| <= 5``, and ``|delta| = 5`` only on a side that has darts of both directions.

An edge turns by ``(delta_tail - delta_head) / 2`` quarter turns in all, which leaves it at most
three bends unless its deltas are 5 and -5. Deltas never grow along a side, so a dart with 5 is not
the last on its side, and one with -5 not the first. Each of the two rectangles would have to extend
beyond the other at the same end of their contact.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from ..embed.rectangular_dual import dart_sides
from ..model.arrays import BoolArray, IntArray, group_of
from ..model.plane import PlaneDigraph
from ..model.representation import Representation

__all__ = ["irreducible"]


def irreducible(plane: PlaneDigraph) -> Representation:
    """Return a shape with at most three bends on each edge, in linear time."""
    plane.require_modality(4)
    side = dart_sides(plane)
    # Cut each vertex open where its sides start again, or at the outer face if it uses one side.
    is_last = side[plane.next] < side
    outer = plane.face_darts(plane.outer_face)
    is_last[outer[side[outer] == side[plane.next[outer]]]] = True

    delta = _deltas(plane, side, is_last)
    port = side - delta
    angle = (port[plane.next] + 8 * is_last - port) // 2
    turning = (delta[0::2] - delta[1::2]) // 2
    return Representation.from_turning(plane, angle, turning, np.sign(delta))


def _deltas(plane: PlaneDigraph, side: IntArray, is_last: BoolArray) -> IntArray:
    """Return each dart's delta.

    The rule is solved once for each pattern of runs: darts with one side and one direction.
    """
    darts = _cut_open(plane, is_last)
    kind = side[darts] + darts % 2
    opens_run = is_last[plane.prev[darts]] | (kind != np.roll(kind, 1))
    run = np.cumsum(opens_run) - 1
    first_run = np.append(run[plane.start[:-1]], run[-1] + 1)
    run_vertex = group_of(first_run)
    place = np.arange(len(run_vertex)) - first_run[run_vertex]

    # Four sides and four changes of direction make at most eight runs: one hexadecimal digit each.
    code = np.add.reduceat((kind[opens_run] + 1) << 4 * place, first_run[:-1])
    patterns, pattern = np.unique(code, return_inverse=True)
    table = np.zeros((len(patterns), 8), dtype=np.int64)
    for row, digits in zip(table, patterns.tolist(), strict=True):
        kinds = tuple(int(digit, 16) - 1 for digit in reversed(f"{digits:x}"))
        row[: len(kinds)] = _run_deltas(kinds)

    delta = np.empty_like(darts)
    delta[darts] = table[pattern[run_vertex], place][run]
    return delta


def _cut_open(plane: PlaneDigraph, is_last: BoolArray) -> IntArray:
    """Return `PlaneDigraph.around`, with each vertex's list turned to end at its last dart."""
    around, start = plane.around, plane.start
    vertex = plane.vertex[around]
    last = np.flatnonzero(is_last[around])
    step: IntArray = np.arange(len(around)) + (last + 1 - 2 * start[:-1])[vertex]
    return around[start[vertex] + step % plane.degree[vertex]]


@cache
def _run_deltas(kinds: tuple[int, ...]) -> tuple[int, ...]:
    """Return the deltas that obey the rule and turn least. A kind is a side, plus 1 if incoming."""
    choices: list[tuple[int, ...]] = [()]  # the ports of the runs so far
    for kind in kinds:
        side, incoming = kind & 6, kind & 1
        most = 5 if kind ^ 1 in kinds else 3
        ports = [p for p in range(side - most, side + most + 1) if p % 4 == 3 - 2 * incoming]
        choices = [
            (*chosen, port)
            for chosen in choices
            for port in ports
            if not chosen or chosen[-1] <= port <= chosen[0] + 8
        ]
    deltas = (
        tuple((kind & 6) - port for kind, port in zip(kinds, chosen, strict=True))
        for chosen in choices
    )
    return min(deltas, key=lambda values: sum(delta * delta for delta in values))
