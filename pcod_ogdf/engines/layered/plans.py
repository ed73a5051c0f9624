"""Phase 2: decides how each edge runs: as a small loop, over a bridge, or through the channels.

Precondition: the rows have their boxes and walls.

Postcondition: loops and bridges have their anchors, the rows for labels are there, and every other
edge that is shown has a `Plan`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...model.groups import NO_GROUP
from ..spacing.diagram import Side
from .layered_graph import (
    HIGH,
    LOW,
    SIDES,
    Anchor,
    Box,
    Bridge,
    Choices,
    LayeredGraph,
    Wall,
    X,
    Y,
    side_along,
    solid,
)
from .rows import add_label_rows

# In crossings: what it costs to leave by a side, and to reach a port past other cells.
_SIDEWAYS, _INDIRECT, _CROWDED = 0.3, 3.0, 0.8
_WRONG_WAY = 5.0  # and to leave against the way that the edge has to go
_UNUSUAL_WAY = 100 * _WRONG_WAY  # within a row, only a port makes an edge do so
_SMALL_DIAGRAM = 80  # edges; in a larger diagram, bundles save more than they confuse
_FEW = 4  # so many separate lines still fit on a side of a box


@dataclass(frozen=True)
class PlannedEnd:
    """One end of an edge. Its first link lies before its box's row or after it, by ``way``."""

    dart: int
    box: Box
    way: int
    sides: dict[Side, float]  # with their costs
    bundle: Hashable  # ends with the same one may share an anchor

    @property
    def channel(self) -> int:
        return self.box.row + (self.way > 0)


@dataclass
class Plan:
    """How an edge may leave its two ends, and the row in which its label lies."""

    edge: int
    tail: PlannedEnd
    head: PlannedEnd
    label_row: int | None = None

    @property
    def has_choice(self) -> bool:
        """Whether there is more than one way to route it."""
        return bool(self.rows) or any(side[X] for side in (*self.tail.sides, *self.head.sides))

    @property
    def rows(self) -> range:
        """The rows that it passes, from its tail on."""
        first, last = self.tail.channel, self.head.channel
        return range(first, last) if first <= last else range(first - 1, last - 1, -1)


def plan_edges(layered: LayeredGraph, choices: Choices) -> list[Plan]:
    """Attach the bridges and the loops, and plan the other edges."""
    shown = np.flatnonzero(layered.diagram.is_shown).tolist()
    placed = _add_bridges(layered, shown)
    placed |= _add_loops(layered, [e for e in shown if e not in placed])
    planner = _Planner(layered, [e for e in shown if e not in placed], choices)
    plans = list(map(planner.plan, planner.edges))
    _choose_label_rows(layered, [plan for plan in plans if layered.diagram.label[plan.edge].any()])
    return plans


def _choose_label_rows(layered: LayeredGraph, plans: list[Plan]) -> None:
    """Choose where each label lies beside a dummy node. A row is added if its edge passes none."""

    def rows_of_frames() -> dict[int, set[int]]:
        return {g: {wall.row for wall in walls} for (g, _), walls in layered.walls().items()}

    def hidden_rows(plan: Plan) -> list[set[int]]:
        """Return the rows of the frames at which the edge is shown to end."""
        return [spans.get(layered.frame_at(end.dart), set()) for end in (plan.tail, plan.head)]

    spans, channels = rows_of_frames(), set()
    for plan in plans:
        low, high = sorted((plan.tail.box.row, plan.head.box.row))
        hidden = hidden_rows(plan)
        if low < high and all(any(row in span for span in hidden) for row in plan.rows):
            # Between the two frames, if there is such a channel.
            ahead = range(low + 1, high + 1)
            channels.add(min(ahead, key=lambda c: sum(c in s and c - 1 in s for s in hidden)))
    add_label_rows(layered, channels)

    spans, levels = rows_of_frames(), layered.level_of_row()
    for plan in plans:
        hidden = hidden_rows(plan)
        plan.label_row = min(
            plan.rows, key=lambda row: (any(row in s for s in hidden), row in levels), default=None
        )


def _allows(layered: LayeredGraph, dart: int, side: Side) -> bool:
    """Tell whether an end's port can be reached through this side."""
    port = layered.diagram.tips[dart].port
    return port is None or side in (port.direct or port.sides)


def _has_cell(layered: LayeredGraph, e: int) -> bool:
    """Tell whether one of its ends must keep to a part of a side that runs along the flow."""
    ports = (tip.port for tip in layered.diagram.tips[2 * e : 2 * e + 2])
    return any(port and port.is_part(Y) for port in ports)


def _attach(layered: LayeredGraph, dart: int, side: Side, rank: tuple[float, ...]) -> None:
    """Give an end an anchor that it shares with no other."""
    box = layered.boxes[layered.graph.vertex[dart]]
    layered.anchors[dart] = Anchor(box, side, layered.diagram.tips[dart], [dart], rank)
    box.anchors[side].append(layered.anchors[dart])


def _add_bridges(layered: LayeredGraph, edges: list[int]) -> set[int]:
    """Let the edges between neighbours in a row run straight across, and return them."""
    following: dict[Box, Box] = {}
    for row in layered.rows:
        boxes = [item for item in solid(row) if isinstance(item, Box)]
        following.update(pairwise(boxes))
    between: dict[Box, list[int]] = defaultdict(list)  # the darts at each bridge's low end
    for d in (2 * e + end for e in edges for end in (0, 1)):
        low, high = (layered.boxes[v] for v in layered.graph.vertex[[d, d ^ 1]])
        if (
            following.get(low) is high
            and _allows(layered, d, HIGH)
            and _allows(layered, d ^ 1, LOW)
        ):
            between[low].append(d)
    placed = set()
    for low, darts in between.items():
        # An edge between cells may need a step, and there is room for only one.
        plain = [d for d in darts if not _has_cell(layered, d // 2)]
        darts = plain or [d for d in darts if not layered.diagram.label[d // 2].any()][:1]
        if not darts:
            continue
        for d in darts:
            _attach(layered, d, HIGH, (0, d))
            _attach(layered, d ^ 1, LOW, (0, d))
            layered.anchors[d].is_pinned = layered.anchors[d ^ 1].is_pinned = bool(plain)
            placed.add(d // 2)
        # It lies outside the frames that hold only one of its ends.
        row, high = layered.rows[low.row], following[low]
        items = row[row.index(low) + 1 : row.index(high)]
        depth = np.cumsum([0, *(-i.side[X] if isinstance(i, Wall) else 0 for i in items)])
        bridge = Bridge(row=low.row, margin=0, ends=(low, high), edges=[d // 2 for d in darts])
        row.insert(row.index(low) + 1 + int(depth.argmin()), bridge)
    return placed


def _add_loops(layered: LayeredGraph, edges: list[int]) -> set[int]:
    """Put loops side by side on the two sides that the flow leaves free, and return them."""
    loops: dict[Box, list[int]] = defaultdict(list)
    for e in edges:
        tail, head = layered.ends(e)
        if tail is head:
            loops[tail].append(e)
    liked = side_along(X, layered.beside(X))
    for box, at_box in loops.items():
        for e in at_box:
            sides = [
                side
                for side in (liked, (-liked[X], 0))
                if _allows(layered, 2 * e, side) and _allows(layered, 2 * e + 1, side)
            ]
            if sides and (len(at_box) == 1 or not _has_cell(layered, e)):
                side = min(sides, key=lambda side: len(box.anchors[side]))
                for d in 2 * e, 2 * e + 1:
                    _attach(layered, d, side, (-1, d))
                layered.loops.append(e)
    return set(layered.loops)


class _Planner:
    """Chooses the ways and the bundles of the edges that run through the channels."""

    def __init__(self, layered: LayeredGraph, edges: list[int], choices: Choices) -> None:
        self.layered, self.edges, self.sideways = layered, edges, choices.sideways
        self.copies: Counter[Hashable] = Counter()
        self.taken: set[tuple[Box, int]] = set()  # the ways of edges that follow the flow
        self.count = Counter(self._kind(d) for e in edges for d in (2 * e, 2 * e + 1))
        pairs = set(map(layered.ends, edges))
        for tail, head in pairs:
            if tail.row < head.row:
                self.taken |= {(tail, 1), (head, -1)}
            if head.row - tail.row == 1 and (head, tail) in pairs:
                layered.two_cycles.add(frozenset((tail, head)))

    def plan(self, e: int) -> Plan:
        """Plan one edge."""
        layered, darts, boxes = self.layered, (2 * e, 2 * e + 1), self.layered.ends(e)
        tips = [layered.diagram.tips[d] for d in darts]
        has_label = layered.diagram.label[e].any()
        ends_at_frame = any(layered.frame_at(d) != NO_GROUP for d in darts)
        step = int(np.sign(boxes[1].row - boxes[0].row))

        def cost(ways: tuple[int, int]) -> float:
            """Rate the two ways in which the ends may leave their rows."""
            sides = (self._sides(d, way) for d, way in zip(darts, ways, strict=True))
            cheapest = sum(min(costs.values(), default=np.inf) for costs in sides)
            if step:
                return cheapest + _WRONG_WAY * ((ways[0] != step) + (ways[1] == step))
            # Within a row an edge turns back, unless a frame would hide its label there.
            is_usual = (ways[0] == ways[1]) != (has_label and ends_at_frame)
            return cheapest + (0 if is_usual else _UNUSUAL_WAY)

        all_ways = ((-1, -1), (1, 1), (1, -1), (-1, 1))
        is_plain = step and not tips[0].port and not tips[1].port
        ways = (step, -step) if is_plain else min(all_ways, key=cost)

        # Edges that would coincide from end to end lie side by side instead.
        course = boxes, tuple(tips), ways
        line: Hashable = self.copies[course]
        self.copies[course] += 1
        if ends_at_frame or (has_label and not step) or frozenset(boxes) in layered.two_cycles:
            line = "alone", e
        ends = []
        for d, box, way in zip(darts, boxes, ways, strict=True):
            bundle = self._kind(d), way, ("alone", e) if self._keeps_apart(d) else line
            ends.append(PlannedEnd(d, box, way, self._sides(d, way), bundle))
        return Plan(e, ends[0], ends[1])

    def _kind(self, dart: int) -> Hashable:
        """Return what ends must have in common to run as one."""
        tail, head = self.layered.ends(dart // 2)
        step = (head.row > tail.row) - (head.row < tail.row)
        return head if dart % 2 else tail, dart % 2, self.layered.diagram.tips[dart], step

    def _keeps_apart(self, dart: int) -> bool:
        """Tell whether an end gets a line to itself, though it could share one with a few others.

        An edge that leaves one bundle and joins another is hard to follow. And without arrowheads,
        a join looks like a line between its tails.
        """
        tips = self.layered.diagram.tips[dart & ~1 : (dart | 1) + 1]
        forks, joins = (self.count[self._kind(d)] for d in (dart & ~1, dart | 1))
        if len(self.edges) > _SMALL_DIAGRAM:
            return False
        if dart % 2 == 0:
            return joins > _FEW and 1 < forks < _FEW
        is_headless = not any(tip.head_length for tip in tips)
        return 1 < joins <= _FEW and (forks > 1 or is_headless) and not tips[1].port

    def _sides(self, dart: int, way: int) -> dict[Side, float]:
        """Return the sides through which an end may go this way, with their costs."""
        port, ahead = self.layered.diagram.tips[dart].port, side_along(Y, way)
        if dart in self.sideways and not port:
            return {LOW: 0, HIGH: 0} if self.sideways[dart] else {ahead: 0}
        if port:
            return {
                side: _SIDEWAYS * (side != ahead) + _INDIRECT * (side not in port.direct)
                for side in SIDES
                if side in port.sides and side[Y] != -way
            }
        tail, head = self.layered.ends(dart // 2)
        box = head if dart % 2 else tail
        is_crowded = (box, way) in self.taken
        if tail.row == head.row:
            return {ahead: _CROWDED * is_crowded}
        # An edge that runs back keeps out of the others' way, unless it is half of a 2-cycle.
        is_two_cycle = frozenset((tail, head)) in self.layered.two_cycles
        if tail.row < head.row or is_two_cycle or not is_crowded:
            return {ahead: 0}
        return {ahead: _CROWDED, LOW: _SIDEWAYS, HIGH: _SIDEWAYS}
