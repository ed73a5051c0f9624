"""Gathers the links of one channel into brackets, and gives each bracket a track.

A bracket is one line across the flow, whose links all share a stop, so it belongs to one tail or to
one head.

Precondition: every stop has its x.

Postcondition: brackets that would meet lie on different tracks. Where a line comes down and another
starts below it in the same column, the first one's bracket lies on an earlier track. So edges leave
a fork before any joins.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import igraph
import numpy as np

from .layered_graph import PITCH, Link, Stop

STRAIGHT = 1e-3  # pixels; a link whose ends are this close has no bend
_NEAR = 0.6  # gaps; closer lines would seem to be one
_TIGHT = 0.3  # gaps; the least between a sidestep and other lines
# The costs of a sidestep's column, in gaps from the bracket's middle: for lying outside the bracket
# and beyond a wall; and the gain from up to a gap of clearance.
_OUTSIDE, _BEYOND_WALL, _CLEARANCE = 30, 1000, 50


@dataclass(eq=False)
class Bracket:
    """Lines come in at the x's ``before`` it, and go on at those ``after`` it.

    If it is half of a sidestep, ``rest`` is the later half.
    """

    links: list[Link]
    before: list[float]
    after: list[float]
    rest: Bracket | None = None
    track: int = 0
    span: tuple[float, float] = field(init=False)

    def __post_init__(self) -> None:
        self.span = min(self.before + self.after), max(self.before + self.after)


def brackets_of(links: Sequence[Link], walls: Sequence[float], gap: float) -> list[Bracket]:
    """Stack the brackets of links that all cross their channel, or all turn back to one row."""
    degree = Counter(stop for link in links for stop in link.stops)
    shared: dict[Stop, list[Link]] = defaultdict(list)
    for link in links:
        if abs(link.stops[0].x - link.stops[1].x) > STRAIGHT:
            shared[max(link.stops, key=degree.__getitem__)].append(link)
    brackets = []
    for fan in shared.values():
        stops = dict.fromkeys(stop for link in fan for stop in link.stops)
        before, after = (
            [s.x for s in stops if (s.row < fan[0].channel) == is_before]
            for is_before in (True, False)
        )
        brackets.append(Bracket(fan, before, after))

    # Brackets that would have to precede each other take a sidestep, in a new column.
    pairs = _precedence(brackets, gap)
    if pairs and not (network := igraph.Graph(len(brackets), pairs, directed=True)).is_dag():
        columns = sorted({*walls, *(stop.x for stop in degree)})
        for i in sorted({pairs[arc][0] for arc in network.feedback_arc_set()}):
            whole = brackets[i]
            insort(columns, x := _free_column(columns, whole, walls, gap))
            brackets.append(rest := Bracket(whole.links, [x], whole.after))
            brackets[i] = Bracket(whole.links, whole.before, [x], rest)
        pairs = _precedence(brackets, gap)
    _stack(brackets, pairs, gap)
    return brackets


def _precedence(brackets: Sequence[Bracket], gap: float) -> list[tuple[int, int]]:
    """List the pairs of brackets of which the first must lie on an earlier track."""
    after = sorted((x, i) for i, bracket in enumerate(brackets) for x in bracket.after)
    xs, pairs = [x for x, _ in after], set()
    for i, bracket in enumerate(brackets):
        for x in bracket.before:
            near = after[bisect_left(xs, x - _NEAR * gap) : bisect_right(xs, x + _NEAR * gap)]
            pairs |= {(i, j) for _, j in near if j != i}
    # A sidestep's column is clear of all others, and runs from its first half to its second.
    firsts = {i: brackets.index(b.rest) for i, b in enumerate(brackets) if b.rest}
    seconds = set(firsts.values())
    return sorted(
        {(i, j) for i, j in pairs if i not in seconds and j not in firsts} | {*firsts.items()}
    )


def _free_column(
    columns: Sequence[float], bracket: Bracket, walls: Sequence[float], gap: float
) -> float:
    """Choose a sidestep's x: well clear of all lines, and within the bracket if it can be."""
    edges = np.array([columns[0] - 2 * gap, *columns, columns[-1] + 2 * gap])
    x, clear = (edges[1:] + edges[:-1]) / 2, np.diff(edges) / 2 / gap
    middle = (np.mean(bracket.before) + np.mean(bracket.after)) / 2
    low, high = bracket.span
    crossed = sum(((x < wall) & (wall < low)) | ((high < wall) & (wall < x)) for wall in walls)
    cost = abs(x - middle) / gap + _OUTSIDE * ((x < low) | (high < x)) + _BEYOND_WALL * crossed
    cost -= _CLEARANCE * np.minimum(clear, 1)
    return float(x[np.where(clear < _TIGHT, np.inf, cost).argmin()])


def _stack(brackets: Sequence[Bracket], pairs: Sequence[tuple[int, int]], gap: float) -> None:
    """Take the brackets in an order with few crossings, and give each its first free track."""
    count = len(brackets)
    if count < 2:
        return
    low, high = np.array([bracket.span for bracket in brackets]).T
    meets = (low[:, None] < high + PITCH * gap) & (low < high[:, None] + PITCH * gap)
    # How many lines cross if the first of two brackets lies on the earlier track.
    crossed = np.zeros((count, count))
    for i, bracket in enumerate(brackets):
        for xs, row in (bracket.before, crossed[:, i]), (bracket.after, crossed[i]):
            x = np.array(xs)[:, None]
            row += ((low - STRAIGHT < x) & (x < high + STRAIGHT)).sum(axis=0)
    regret = crossed - crossed.T
    must = np.zeros((count, count), dtype=bool)
    must[tuple(np.reshape(pairs, (-1, 2)).astype(int).T)] = True
    waits, loss = must.sum(axis=0), np.maximum(regret, 0).sum(axis=1)
    track = np.full(count, -1)
    for _ in brackets:
        i = int(np.where((waits > 0) | (track >= 0), np.inf, loss).argmin())
        brackets[i].track = track[i] = int(track[meets[i] | must[:, i]].max()) + 1
        waits, loss = waits - must[i], loss - np.maximum(regret[:, i], 0)
