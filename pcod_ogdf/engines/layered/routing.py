"""Phase 3: routes the edges through the rows, one after the other.

An edge takes the path with the fewest crossings and the least detour. It may first run along with
edges of its tail, and in the end with those of its head.

Precondition: the edges are planned, and every item has a rough x.

Postcondition: each planned edge has its two anchors, a dummy node in each row that it passes, and
the links between them. The order in each row is final.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...deadline import Deadline
from ...model.arrays import FloatArray
from ...model.groups import NO_GROUP
from ..spacing.diagram import Side
from .layered_graph import (
    HIGH,
    LOW,
    PITCH,
    Anchor,
    Box,
    Bridge,
    DummyNode,
    Item,
    LayeredGraph,
    Link,
    Stop,
    Wall,
    X,
    Y,
)
from .plans import Plan, PlannedEnd

# In crossings: a dummy node, a jog, a gap's length of detour, and a row in a foreign frame.
_DUMMY, _JOG, _DETOUR, _TRESPASS = 0.12, 0.15, 0.025, 0.5
_WALL = 0.4  # crossing a frame's side
_OUT_OF_ORDER = 20  # leaving on the wrong side of a sibling, against the author's `ordering`
_CLOSED = 1e9  # where no edge may pass
_BEAM = 24  # how many paths are followed from one row to the next
_FAR = 1e7  # beyond every x and every place


class _Spot(NamedTuple):
    """A stop that exists, or the ``place`` in a row where one would be made."""

    row: int
    place: float
    stop: Stop | None = None
    side: Side | None = None  # at an end


class _Path(NamedTuple):
    """A path from an edge's tail up to a ``spot``, which it reaches at ``x``."""

    cost: float
    x: float
    spot: _Spot
    before: _Path | None


def route_edges(
    layered: LayeredGraph, plans: list[Plan], late: Sequence[int], cutoff: Deadline
) -> None:
    """Route the planned edges, the ``late`` ones last. After the cutoff, crossings are free."""

    def turn(plan: Plan) -> tuple[int, ...]:
        """Put the main path and edges without a choice first, so that others can avoid them."""
        put_off = late.index(plan.edge) if plan.edge in late else -1
        return (
            put_off,
            plan.edge not in layered.main,
            len(plan.rows),
            len(plan.tail.sides) + len(plan.head.sides),
        )

    router = _Router(layered, late)
    for plan in sorted(plans, key=turn):
        router.is_hurried = cutoff.expired
        router.route(plan)


class _Router:
    """Routes edges, and keeps track of what later ones can share or must avoid.

    A *table* has a row for each spot that a path may take: its place, its least and its greatest x,
    and its cost.
    """

    def __init__(self, layered: LayeredGraph, late: Sequence[int]) -> None:
        self.layered, self.late = layered, late
        self.is_hurried = False
        self.detour_cost, self.jog_cost = _DETOUR, _JOG  # for the edge that is being routed
        self.ends: dict[tuple[Hashable, Side], Stop] = {}  # by bundle
        # By bundle and row.
        self.dummies: dict[tuple[Hashable, int], list[DummyNode]] = defaultdict(list)
        self.spaces = list(map(self._spaces_of, layered.rows))
        # What must not be crossed in each channel: links, and the walls that pass through.
        self.chords: list[list[Item | Anchor]] = [[] for _ in range(len(layered.rows) + 1)]
        self.crossing_costs: list[list[float]] = [[] for _ in self.chords]
        for walls in layered.walls().values():
            for upper, lower in pairwise(walls):
                self.chords[lower.row] += upper, lower
                self.crossing_costs[lower.row].append(
                    _WALL * layered.diagram.is_frame_shown[upper.frame]
                )

    def _spaces_of(self, row: list[Item]) -> FloatArray:
        """List each space between items: its least and greatest x, cost and innermost frame."""
        spaces = np.tile([-_FAR, _FAR, 0, NO_GROUP], (len(row) + 1, 1))
        for i, item in enumerate(row):
            clear = item.margin + PITCH / 2 * self.layered.gap
            spaces[i, 1] = item.x - item.half_extent[LOW] - clear
            spaces[i + 1, 0] = item.x + item.half_extent[HIGH] + clear
            spaces[i + 1, 3] = spaces[i, 3]
            if isinstance(item, Box) and item.is_ghost:
                spaces[i, 1], spaces[i + 1, 0] = _FAR, -_FAR
            if isinstance(item, Wall):
                spaces[i + 1, 3] = (
                    item.frame if item.side == LOW else self.layered.groups.parent[item.frame]
                )
            elif isinstance(item, Bridge):
                spaces[item.ends[0].place + 1 : item.ends[1].place + 1, 2] += len(item.edges)
        spaces[:, 0] = np.maximum.accumulate(spaces[:, 0])
        spaces[::-1, 1] = np.minimum.accumulate(spaces[::-1, 1])
        is_tight = spaces[:, 0] > spaces[:, 1]
        spaces[is_tight, :2] = spaces[is_tight, :2].mean(axis=1, keepdims=True)
        return spaces

    def route(self, plan: Plan) -> None:
        """Find an edge's cheapest path, and add it to the layered graph."""
        importance = self.layered.importance[plan.edge]
        self.detour_cost, self.jog_cost = importance * _DETOUR, importance * _JOG
        first, last = self._end_spots(plan.tail), self._end_spots(plan.head)
        if not plan.has_choice:
            self._build(plan, [first[0][0], last[0][0]], [0, 0])
            return
        path: _Path | None = self._cheapest_path(plan, first, last)
        steps = []
        while path:
            steps.append(path)
            path = path.before
        self._build(plan, [step.spot for step in steps[::-1]], [step.x for step in steps[::-1]])

    def _cheapest_path(
        self,
        plan: Plan,
        first: tuple[list[_Spot], FloatArray],
        last: tuple[list[_Spot], FloatArray],
    ) -> _Path:
        """Search the rows for the cheapest path. Nothing is shared in the row of the label."""
        start, goal = plan.tail.box.x, plan.head.box.x
        paths = [
            _Path(cost, x, spot, None)
            for spot, (_, low, high, cost) in zip(first[0], first[1].tolist(), strict=True)
            for x in {min(max(x, low), high) for x in (start, goal)}
        ]
        frame_costs, hidden = self._frame_costs(plan)
        finished, channel = [], plan.tail.channel
        is_ordered = [self.layered.is_ordered(end.dart) for end in (plan.tail, plan.head)]
        may_fork, may_join = not is_ordered[0], plan.label_row is None and not is_ordered[1]
        for row in plan.rows:
            may_fork &= row != plan.label_row
            if may_join and (joins := self._shared(plan.head.bundle, row)):
                spots = [_Spot(row, dummy.place, dummy) for dummy in joins]
                table = np.array([(dummy.place, dummy.x, dummy.x, 0) for dummy in joins])
                finished.append(self._finish(paths, channel, spots, table))
            may_join |= row == plan.label_row and not is_ordered[1]

            low, high, spot_cost, frame = self.spaces[row].T
            spot_cost = spot_cost + _DUMMY + frame_costs[frame.astype(int)]
            if row == plan.label_row:
                spot_cost += _CLOSED * hidden[frame.astype(int)]
            for end, is_kept in zip((plan.tail, plan.head), is_ordered, strict=True):
                if is_kept and row == end.box.row + end.way:
                    spot_cost += _OUT_OF_ORDER * self._siblings_passed(end, len(spot_cost))
            table = np.stack((np.arange(len(spot_cost)) - 0.5, low, high, spot_cost), axis=1)
            cost, x, source = self._step(paths, channel, row, table)
            outlook = cost + self.detour_cost / self.layered.gap * abs(x - goal)
            best = outlook.argsort(kind="stable")
            paths = [
                _Path(cost[i], x[i], _Spot(row, i - 0.5), paths[source[i]])
                for i in best[: 1 if self.is_hurried else _BEAM].tolist()
            ]
            for dummy in self._shared(plan.tail.bundle, row) if may_fork else ():
                paths.append(_Path(0, dummy.x, _Spot(row, dummy.place, dummy), None))
            channel += plan.rows.step
        finished.append(self._finish(paths, channel, *last))
        return min(finished, key=lambda path: path.cost)

    def _siblings_passed(self, end: PlannedEnd, spaces: int) -> FloatArray:
        """Count, for each space in the row next to an end, the siblings that it is wrong for."""
        layered, passed = self.layered, np.zeros(spaces)
        for anchor in end.box.anchors[0, end.way]:
            for d in (d for d in anchor.darts if d % 2 == end.dart % 2):
                stop = layered.routes[d // 2][-(d % 2)].stops[1 - d % 2]
                if stop.row == end.box.row + end.way:
                    passed += (np.arange(spaces) - 0.5 < stop.place) == (d < end.dart)
        return passed

    def _shared(self, bundle: Hashable, row: int) -> list[DummyNode]:
        """Return the dummy nodes of a row that are still open to this bundle."""
        return [dummy for dummy in self.dummies[bundle, row] if bundle in (dummy.fork, dummy.join)]

    def _finish(
        self, paths: list[_Path], channel: int, spots: list[_Spot], table: FloatArray
    ) -> _Path:
        """Extend the paths to the spots in which they may end, and return the cheapest."""
        cost, x, source = self._step(paths, channel, spots[0].row, table)
        i = int(cost.argmin())
        return _Path(cost[i], x[i], spots[i], paths[source[i]])

    def _step(
        self, paths: Sequence[_Path], channel: int, row: int, table: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Return for each spot of a table the cheapest path's cost, its x, and which it extends."""
        place, low, high, spot_cost = table.T
        so_far = np.array([(path.cost, path.x, path.spot.place) for path in paths])
        cost, x, came = so_far.T[:, :, None]
        there = np.clip(x, low, high)
        detour = abs(there - x) / self.layered.gap
        total = cost + spot_cost + self.detour_cost * detour + self.jog_cost * (detour > 1e-3)
        if self.chords[channel] and not self.is_hurried:
            # Around the channel's rim, two links cross if their ends alternate.
            rim = [_on_rim(end.place, end.row, channel) for end in self.chords[channel]]
            first, last = np.sort(np.reshape(rim, (-1, 2)), axis=1).T
            here = _on_rim(came, paths[0].spot.row, channel)
            ahead = _on_rim(place[:, None], row, channel)
            weight = np.array(self.crossing_costs[channel], dtype=np.float32)
            starts_in, starts_out = (first < here) & (here < last), (here < first) | (last < here)
            ends_in, ends_out = (first < ahead) & (ahead < last), (ahead < first) | (last < ahead)
            total += (starts_in * weight) @ ends_out.T
            total += (starts_out * weight) @ ends_in.T
        source, each = total.round(5).argmin(axis=0), np.arange(len(place))
        return total[source, each].round(5), there[source, each], source

    def _frame_costs(self, plan: Plan) -> tuple[FloatArray, FloatArray]:
        """Return by frame, and last for none, a dummy node's cost there and if it is hidden."""
        groups = self.layered.groups
        if not len(groups):
            return np.zeros(1), np.zeros(1)
        frames = np.append(np.arange(len(groups)), NO_GROUP)
        ends = groups.of_vertex[[plan.tail.box.vertex, plan.head.box.vertex]]
        holds_an_end = groups.holds(frames, ends[0]) | groups.holds(frames, ends[1])
        is_inside = groups.holds(groups.around(ends[:1], ends[1:])[0], frames)
        costs = np.where(is_inside, 0, _CLOSED)
        if plan.edge not in self.late:
            costs += _TRESPASS * (self.layered.is_closed & ~holds_an_end)
        hidden = np.zeros(len(frames))
        for g in {self.layered.frame_at(end.dart) for end in (plan.tail, plan.head)} - {NO_GROUP}:
            hidden += groups.holds(g, frames)
        return costs, hidden

    def _end_spots(self, end: PlannedEnd) -> tuple[list[_Spot], FloatArray]:
        """List the spots of an end, and their table. At a side, it takes a dummy node."""
        box, row, spots, table = end.box, self.layered.rows[end.box.row], [], []
        for side, cost in end.sides.items():
            stop = self.ends.get((end.bundle, side))
            anchor = Anchor(box, side, self.layered.diagram.tips[end.dart])
            if side[Y]:
                x = box.x + anchor.wish * box.size[X]
                spots.append(_Spot(box.row, anchor.place, stop, side))
                table.append((anchor.place, x, x, cost))
                continue
            # The dummy nodes that are there already, from the box outward.
            others: list[Anchor] = []
            while 0 <= (i := box.place + side[X] * (len(others) + 1)) < len(row):
                dummy = row[i]
                if not (isinstance(dummy, DummyNode) and dummy.anchor and dummy.anchor.box is box):
                    break
                others.append(dummy.anchor)
            low, high = self.spaces[box.row][i + (side == LOW), :2]
            if stop:
                spots.append(_Spot(box.row, stop.place, stop, side))
                table.append((stop.place, low, high, cost - _DUMMY))
                continue
            # An inner one must start further on, or the outer one's stub crosses it.
            ahead = [
                end.way * (other.wish - anchor.wish) * (other.rank[0] == end.way)
                for other in others
            ]
            for count in range(len(others) + 1):
                crossed = sum(x < 0 for x in ahead[:count]) + sum(x > 0 for x in ahead[count:])
                place = box.place + side[X] * (count + 0.5)
                spots.append(_Spot(box.row, place, None, side))
                table.append((place, low, high, cost + crossed))
        return spots, np.array(table)

    def _build(self, plan: Plan, spots: list[_Spot], xs: Sequence[float]) -> None:
        """Make the stops of a path that are new, and its links."""
        layered, e = self.layered, plan.edge
        made: dict[int, Stop] = {}
        # From the right, so that the places of the others stay as they are.
        for i in sorted(range(len(spots)), key=lambda i: -spots[i].place):
            spot, end = spots[i], plan.head if i else plan.tail
            made[i] = spot.stop or self._new_stop(spot, xs[i], end)
        stops = [made[i] for i in range(len(spots))]

        may_fork, may_join = True, plan.label_row is None
        for i, (spot, dummy) in enumerate(zip(spots, stops, strict=True)):
            if spot.stop or spot.side or not isinstance(dummy, DummyNode):
                continue
            dummy.previous, dummy.following = stops[i - 1], stops[i + 1]
            if dummy.row == plan.label_row:
                dummy.labelled, may_fork = e, False
            dummy.fork = plan.tail.bundle if may_fork else None
            dummy.join = plan.head.bundle if may_join else None
            may_join |= dummy.row == plan.label_row
            for end in plan.tail, plan.head:
                self.dummies[end.bundle, dummy.row].append(dummy)

        # A dummy node that a fork shares is no longer open to a join, and the other way round.
        while isinstance(dummy := stops[0], DummyNode) and dummy.previous:
            dummy.join = None
            stops.insert(0, dummy.previous)
        while isinstance(dummy := stops[-1], DummyNode) and dummy.following:
            dummy.fork = None
            stops.append(dummy.following)

        for stop, end in (stops[0], plan.tail), (stops[-1], plan.head):
            anchor = stop.anchor if isinstance(stop, DummyNode) else stop
            assert anchor
            anchor.darts.append(end.dart)
            layered.anchors[end.dart] = anchor
        if plan.label_row is None and layered.diagram.label[e].any():
            layered.anchors[2 * e].carries = e
        for i, pair in enumerate(pairwise(stops)):
            if pair not in layered.links:
                channel = plan.tail.channel + i * plan.rows.step
                layered.links[pair] = Link(channel, pair)
                self.chords[channel] += pair
                self.crossing_costs[channel].append(1)
            layered.links[pair].edges.append(e)
        layered.routes[e] = [layered.links[pair] for pair in pairwise(stops)]

    def _new_stop(self, spot: _Spot, x: float, end: PlannedEnd) -> Stop:
        """Make a dummy node, an anchor, or at a box's side both."""
        if spot.side is None:
            return self._new_dummy(spot, x)
        anchor = Anchor(end.box, spot.side, self.layered.diagram.tips[end.dart], rank=(end.way,))
        end.box.anchors[spot.side].append(anchor)
        stop = anchor if spot.side[Y] else self._new_dummy(spot, x, anchor)
        self.ends[end.bundle, spot.side] = stop
        return stop

    def _new_dummy(self, spot: _Spot, x: float, anchor: Anchor | None = None) -> DummyNode:
        """Insert a dummy node in its row, which splits a space in two."""
        row, i = self.layered.rows[spot.row], round(spot.place + 0.5)
        dummy = DummyNode(row=spot.row, margin=PITCH / 2 * self.layered.gap, x=x, anchor=anchor)
        row.insert(i, dummy)
        for place, item in enumerate(row[i:], i):
            item.place = place
        spaces = self.spaces[spot.row] = np.insert(
            self.spaces[spot.row], i, self.spaces[spot.row][i], axis=0
        )
        spaces[i, :2], spaces[i + 1, :2] = (
            np.minimum(spaces[i, :2], x),
            np.maximum(spaces[i + 1, :2], x),
        )
        if anchor:  # nothing passes between a box and the dummy nodes of its anchors
            spaces[i + (anchor.side == LOW), 2] = _CLOSED
        return dummy


def _on_rim(place: Any, row: int, channel: int) -> Any:
    """Return a place on a channel's rim: along the row before it, and back along the next."""
    return place if row < channel else _FAR - place
