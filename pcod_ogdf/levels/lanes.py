"""Finds each edge its anchors and its lanes, one edge after the other.

Needs a rough x for every item. An edge takes the way with the fewest crossings and the least
detour. It may first ride along with edges of its tail, and in the end with those of its head.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..geometry.diagram import Side
from ..model.arrays import FloatArray
from ..model.groups import NO_GROUP
from .board import HIGH, LOW, PITCH, Anchor, Board, Box, Bridge, Item, Lane, Link, Stop, Wall, X, Y
from .exits import Exit, Plan

# In crossings: a lane, a jog, a gap's length of detour, and a lane in a foreign frame.
_LANE, _JOG, _DETOUR, _TRESPASS = 0.12, 0.15, 0.025, 0.5
_WALL = 0.4  # crossing a frame's side
_OUT_OF_ORDER = 20  # leaving on the wrong side of a sibling, against the author's `ordering`
_CLOSED = 1e9
_BEAM = 24  # how many ways are followed from one row to the next
_FAR = 1e7


class _Spot(NamedTuple):
    """A stop that exists, or the ``place`` in a row where one would be made."""

    row: int
    place: float
    stop: Stop | None = None
    side: Side | None = None  # at an end


class _Way(NamedTuple):
    price: float
    x: float
    spot: _Spot
    before: _Way | None


def route_edges(board: Board, plans: list[Plan], late: Sequence[int]) -> None:
    def turn(plan: Plan) -> tuple[int, ...]:
        """Edges without a choice come first, so that the others can avoid them."""
        put_off = late.index(plan.edge) if plan.edge in late else -1
        return put_off, len(plan.rows), len(plan.tail.sides) + len(plan.head.sides)

    router = _Router(board, late)
    for plan in sorted(plans, key=turn):
        router.route(plan)


class _Router:
    def __init__(self, board: Board, late: Sequence[int]) -> None:
        self.board, self.late = board, late
        self.ends: dict[tuple[Hashable, Side], Stop] = {}  # by bundle
        self.lanes: dict[tuple[Hashable, int], list[Lane]] = defaultdict(list)  # by bundle and row
        self.gaps = list(map(self._gaps_of, board.rows))
        # What must not be crossed in each channel: links, and the walls that pass through.
        self.chords: list[list[Item | Anchor]] = [[] for _ in range(len(board.rows) + 1)]
        self.weights: list[list[float]] = [[] for _ in self.chords]
        for walls in board.walls().values():
            for upper, lower in pairwise(walls):
                self.chords[lower.row] += upper, lower
                self.weights[lower.row].append(_WALL * board.diagram.is_frame_shown[upper.frame])

    def _gaps_of(self, row: list[Item]) -> FloatArray:
        """For each gap between items: its least and greatest x, a toll, and its innermost frame."""
        gaps = np.tile([-_FAR, _FAR, 0, NO_GROUP], (len(row) + 1, 1))
        for i, item in enumerate(row):
            clear = item.margin + PITCH / 2 * self.board.gap
            gaps[i, 1], gaps[i + 1, 0] = (
                item.x - item.reach[LOW] - clear,
                item.x + item.reach[HIGH] + clear,
            )
            gaps[i + 1, 3] = gaps[i, 3]
            if isinstance(item, Box) and item.is_ghost:
                gaps[i, 1], gaps[i + 1, 0] = _FAR, -_FAR
            if isinstance(item, Wall):
                gaps[i + 1, 3] = (
                    item.frame if item.side == LOW else self.board.groups.parent[item.frame]
                )
            elif isinstance(item, Bridge):
                gaps[item.ends[0].place + 1 : item.ends[1].place + 1, 2] += len(item.edges)
        gaps[:, 0] = np.maximum.accumulate(gaps[:, 0])
        gaps[::-1, 1] = np.minimum.accumulate(gaps[::-1, 1])
        is_tight = gaps[:, 0] > gaps[:, 1]
        gaps[is_tight, :2] = gaps[is_tight, :2].mean(axis=1, keepdims=True)
        return gaps

    def route(self, plan: Plan) -> None:
        first, last = self._end_spots(plan.tail), self._end_spots(plan.head)
        if not plan.has_choice:
            self._build(plan, [first[0][0], last[0][0]], [0, 0])
            return
        way: _Way | None = self._best_way(plan, first, last)
        steps = []
        while way:
            steps.append(way)
            way = way.before
        self._build(plan, [step.spot for step in steps[::-1]], [step.x for step in steps[::-1]])

    def _best_way(
        self,
        plan: Plan,
        first: tuple[list[_Spot], FloatArray],
        last: tuple[list[_Spot], FloatArray],
    ) -> _Way:
        """A shortest path through the rows. Nothing is shared in the row of the edge's label."""
        start, goal = plan.tail.box.x, plan.head.box.x
        ways = [
            _Way(price, x, spot, None)
            for spot, (_, low, high, price) in zip(first[0], first[1].tolist(), strict=True)
            for x in {min(max(x, low), high) for x in (start, goal)}
        ]
        frame_prices, hidden = self._frame_prices(plan)
        finished, channel = [], plan.tail.channel
        is_ordered = [self.board.is_ordered(end.dart) for end in (plan.tail, plan.head)]
        may_fork, may_join = not is_ordered[0], plan.label_row is None and not is_ordered[1]
        for row in plan.rows:
            may_fork &= row != plan.label_row
            if may_join and (joins := self._shared(plan.head.bundle, row)):
                spots = [_Spot(row, lane.place, lane) for lane in joins]
                table = np.array([(lane.place, lane.x, lane.x, 0) for lane in joins])
                finished.append(self._finish(ways, channel, spots, table))
            may_join |= row == plan.label_row and not is_ordered[1]

            low, high, toll, frame = self.gaps[row].T
            toll = toll + _LANE + frame_prices[frame.astype(int)]
            if row == plan.label_row:
                toll += _CLOSED * hidden[frame.astype(int)]
            for end, is_kept in zip((plan.tail, plan.head), is_ordered, strict=True):
                if is_kept and row == end.box.row + end.way:
                    toll += _OUT_OF_ORDER * self._siblings_passed(end, len(toll))
            table = np.stack((np.arange(len(toll)) - 0.5, low, high, toll), axis=1)
            price, x, source = self._step(ways, channel, row, table)
            best = np.argsort(price + _DETOUR / self.board.gap * abs(x - goal), kind="stable")
            ways = [
                _Way(price[i], x[i], _Spot(row, i - 0.5), ways[source[i]])
                for i in best[:_BEAM].tolist()
            ]
            for lane in self._shared(plan.tail.bundle, row) if may_fork else ():
                ways.append(_Way(0, lane.x, _Spot(row, lane.place, lane), None))
            channel += plan.rows.step
        finished.append(self._finish(ways, channel, *last))
        return min(finished, key=lambda way: way.price)

    def _siblings_passed(self, end: Exit, gaps: int) -> FloatArray:
        """For each gap in the row next to an end: how many of its box's edges it is wrong for."""
        board, passed = self.board, np.zeros(gaps)
        for anchor in end.box.anchors[0, end.way]:
            for d in (d for d in anchor.darts if d % 2 == end.dart % 2):
                stop = board.routes[d // 2][-(d % 2)].stops[1 - d % 2]
                if stop.row == end.box.row + end.way:
                    passed += (np.arange(gaps) - 0.5 < stop.place) == (d < end.dart)
        return passed

    def _shared(self, bundle: Hashable, row: int) -> list[Lane]:
        return [lane for lane in self.lanes[bundle, row] if bundle in (lane.fork, lane.join)]

    def _finish(
        self, ways: list[_Way], channel: int, spots: list[_Spot], table: FloatArray
    ) -> _Way:
        price, x, source = self._step(ways, channel, spots[0].row, table)
        i = int(price.argmin())
        return _Way(price[i], x[i], spots[i], ways[source[i]])

    def _step(
        self, ways: Sequence[_Way], channel: int, row: int, table: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """For each spot of a table, the price and the x of the best way there, and its source.

        A table has a place, a least and a greatest x, and a price for each.
        """
        place, low, high, toll = table.T
        price, x, came = np.array([(way.price, way.x, way.spot.place) for way in ways]).T[
            :, :, None
        ]
        there = np.clip(x, low, high)
        detour = abs(there - x) / self.board.gap
        total = price + toll + _DETOUR * detour + _JOG * (detour > 1e-3)
        if self.chords[channel]:
            # Around the channel's rim, two links cross if their ends alternate.
            rim = [_on_rim(end.place, end.row, channel) for end in self.chords[channel]]
            first, last = np.sort(np.reshape(rim, (-1, 2)), axis=1).T
            here = _on_rim(came, ways[0].spot.row, channel)
            ahead = _on_rim(place[:, None], row, channel)
            weight = np.array(self.weights[channel], dtype=np.float32)
            total += (((first < here) & (here < last)) * weight) @ (
                (ahead < first) | (last < ahead)
            ).T
            total += (((here < first) | (last < here)) * weight) @ (
                (first < ahead) & (ahead < last)
            ).T
        source, each = total.round(5).argmin(axis=0), np.arange(len(place))
        return total[source, each].round(5), there[source, each], source

    def _frame_prices(self, plan: Plan) -> tuple[FloatArray, FloatArray]:
        """By frame, and last for none: what a lane costs there, and whether its line is hidden."""
        groups = self.board.groups
        if not len(groups):
            return np.zeros(1), np.zeros(1)
        frames = np.append(np.arange(len(groups)), NO_GROUP)
        own = groups.of_vertex[[plan.tail.box.vertex, plan.head.box.vertex]]
        is_own = groups.holds(frames, own[0]) | groups.holds(frames, own[1])
        is_inside = groups.holds(groups.around(own[:1], own[1:])[0], frames)
        hidden = np.zeros(len(frames))
        for g in {self.board.frame_at(end.dart) for end in (plan.tail, plan.head)} - {NO_GROUP}:
            hidden += groups.holds(g, frames)
        return _TRESPASS * (plan.edge not in self.late) * (
            self.board.is_closed & ~is_own
        ) + _CLOSED * ~is_inside, hidden

    def _end_spots(self, end: Exit) -> tuple[list[_Spot], FloatArray]:
        """Where an end may lie, and their table. By a side, it lies on a lane next to its box."""
        box, row, spots, table = end.box, self.board.rows[end.box.row], [], []
        for side, price in end.sides.items():
            stop = self.ends.get((end.bundle, side))
            anchor = Anchor(box, side, self.board.diagram.tips[end.dart])
            if side[Y]:
                x = box.x + anchor.wish * box.size[X]
                spots.append(_Spot(box.row, anchor.place, stop, side))
                table.append((anchor.place, x, x, price))
                continue
            # The lanes that are there already, from the box outward.
            others: list[Anchor] = []
            while 0 <= (i := box.place + side[X] * (len(others) + 1)) < len(row):
                lane = row[i]
                if not (isinstance(lane, Lane) and lane.anchor and lane.anchor.box is box):
                    break
                others.append(lane.anchor)
            low, high = self.gaps[box.row][i + (side == LOW), :2]
            if stop:
                spots.append(_Spot(box.row, stop.place, stop, side))
                table.append((stop.place, low, high, price - _LANE))
                continue
            # An inner lane must start further on, or the outer one's stub crosses it.
            ahead = [
                end.way * (other.wish - anchor.wish) * (other.rank[0] == end.way)
                for other in others
            ]
            for count in range(len(others) + 1):
                crossed = sum(x < 0 for x in ahead[:count]) + sum(x > 0 for x in ahead[count:])
                place = box.place + side[X] * (count + 0.5)
                spots.append(_Spot(box.row, place, None, side))
                table.append((place, low, high, price + crossed))
        return spots, np.array(table)

    def _build(self, plan: Plan, spots: list[_Spot], xs: Sequence[float]) -> None:
        """Makes the stops that are new, and the links."""
        board, e = self.board, plan.edge
        made: dict[int, Stop] = {}
        # From the right, so that the places of the others stay as they are.
        for i in sorted(range(len(spots)), key=lambda i: -spots[i].place):
            spot, end = spots[i], plan.head if i else plan.tail
            made[i] = spot.stop or self._new_stop(spot, xs[i], end)
        stops = [made[i] for i in range(len(spots))]

        may_fork, may_join = True, plan.label_row is None
        for i, (spot, lane) in enumerate(zip(spots, stops, strict=True)):
            if spot.stop or spot.side or not isinstance(lane, Lane):
                continue
            lane.previous, lane.following = stops[i - 1], stops[i + 1]
            if lane.row == plan.label_row:
                lane.labelled, may_fork = e, False
            lane.fork = plan.tail.bundle if may_fork else None
            lane.join = plan.head.bundle if may_join else None
            may_join |= lane.row == plan.label_row
            for end in plan.tail, plan.head:
                self.lanes[end.bundle, lane.row].append(lane)

        # A lane that edges of one tail share is no longer open to those of one head, and so on.
        while isinstance(lane := stops[0], Lane) and lane.previous:
            lane.join = None
            stops.insert(0, lane.previous)
        while isinstance(lane := stops[-1], Lane) and lane.following:
            lane.fork = None
            stops.append(lane.following)

        for stop, end in (stops[0], plan.tail), (stops[-1], plan.head):
            anchor = stop.anchor if isinstance(stop, Lane) else stop
            assert anchor
            anchor.darts.append(end.dart)
            board.anchors[end.dart] = anchor
        if plan.label_row is None and board.diagram.label[e].any():
            board.anchors[2 * e].carries = e
        for i, pair in enumerate(pairwise(stops)):
            if pair not in board.links:
                channel = plan.tail.channel + i * plan.rows.step
                board.links[pair] = Link(channel, pair)
                self.chords[channel] += pair
                self.weights[channel].append(1)
            board.links[pair].edges.append(e)
        board.routes[e] = [board.links[pair] for pair in pairwise(stops)]

    def _new_stop(self, spot: _Spot, x: float, end: Exit) -> Stop:
        if spot.side is None:
            return self._new_lane(spot, x)
        anchor = Anchor(end.box, spot.side, self.board.diagram.tips[end.dart], rank=(end.way,))
        end.box.anchors[spot.side].append(anchor)
        stop = anchor if spot.side[Y] else self._new_lane(spot, x, anchor)
        self.ends[end.bundle, spot.side] = stop
        return stop

    def _new_lane(self, spot: _Spot, x: float, anchor: Anchor | None = None) -> Lane:
        row, i = self.board.rows[spot.row], round(spot.place + 0.5)
        lane = Lane(row=spot.row, margin=PITCH / 2 * self.board.gap, x=x, anchor=anchor)
        row.insert(i, lane)
        for place, item in enumerate(row[i:], i):
            item.place = place
        gaps = self.gaps[spot.row] = np.insert(
            self.gaps[spot.row], i, self.gaps[spot.row][i], axis=0
        )
        gaps[i, :2], gaps[i + 1, :2] = np.minimum(gaps[i, :2], x), np.maximum(gaps[i + 1, :2], x)
        if anchor:  # nothing passes between a box and its own lanes
            gaps[i + (anchor.side == LOW), 2] = _CLOSED
        return lane


def _on_rim(place: Any, row: int, channel: int) -> Any:
    """The rim runs along the row before a channel, and back along the row after it."""
    return place if row < channel else _FAR - place
