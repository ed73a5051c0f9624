"""How each edge leaves its ends: as a small loop, over a bridge, or through the channels.

Needs the first rows. Afterwards the loops and bridges have their anchors, the rows for labels are
there, and every other edge that is shown has a `Plan`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..geometry.diagram import Side
from ..model.groups import NO_GROUP
from .board import (
    HIGH,
    LOW,
    SIDES,
    Anchor,
    Board,
    Box,
    Bridge,
    Choices,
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
_SMALL = 80  # edges; in a larger diagram, bundles save more than they confuse
_FEW = 4  # so many lines of their own still fit on a side of a box


@dataclass(frozen=True)
class Exit:
    """One end of an edge. Its first link lies before its box's row or after it, by ``way``."""

    dart: int
    box: Box
    way: int
    sides: dict[Side, float]  # with their prices
    bundle: Hashable  # ends with the same one may share an anchor

    @property
    def channel(self) -> int:
        return self.box.row + (self.way > 0)


@dataclass
class Plan:
    edge: int
    tail: Exit
    head: Exit
    label_row: int | None = None

    @property
    def has_choice(self) -> bool:
        return bool(self.rows) or any(side[X] for side in (*self.tail.sides, *self.head.sides))

    @property
    def rows(self) -> range:
        """Those that it passes."""
        first, last = self.tail.channel, self.head.channel
        return range(first, last) if first <= last else range(first - 1, last - 1, -1)


def plan_edges(board: Board, choices: Choices) -> list[Plan]:
    shown = np.flatnonzero(board.diagram.is_shown).tolist()
    placed = _add_bridges(board, shown)
    placed |= _add_loops(board, [e for e in shown if e not in placed])
    planner = _Planner(board, [e for e in shown if e not in placed], choices)
    plans = list(map(planner.plan, planner.edges))

    # A label needs a lane. It gets a row of its own only if its edge passes none.
    labelled = [plan for plan in plans if board.diagram.label[plan.edge].any()]
    spans = {g: {wall.row for wall in walls} for (g, _), walls in board.walls().items()}
    channels = set()
    for plan in labelled:
        if plan.tail.box.row == plan.head.box.row:
            continue
        # Between two frames at which its edge ends, if there is such a channel.
        hidden = [spans.get(board.frame_at(end.dart), ()) for end in (plan.tail, plan.head)]
        if not any(all(row not in span for span in hidden) for row in plan.rows):
            low, high = sorted((plan.tail.box.row, plan.head.box.row))
            ahead = range(low + 1, high + 1)
            channels.add(min(ahead, key=lambda c: sum(c in s and c - 1 in s for s in hidden)))
    add_label_rows(board, channels)
    spans = {g: {wall.row for wall in walls} for (g, _), walls in board.walls().items()}
    levels = {box.row for box in board.boxes}
    for plan in labelled:
        hidden = [spans.get(board.frame_at(end.dart), ()) for end in (plan.tail, plan.head)]
        plan.label_row = min(
            plan.rows, key=lambda row: (any(row in s for s in hidden), row in levels), default=None
        )
    return plans


def _allows(board: Board, dart: int, side: Side) -> bool:
    port = board.diagram.tips[dart].port
    return port is None or side in (port.direct or port.sides)


def _has_cell(board: Board, e: int) -> bool:
    """Whether one of its ends must keep to a part of a side that runs along the flow."""
    ports = (tip.port for tip in board.diagram.tips[2 * e : 2 * e + 2])
    return any(port and port.is_part(Y) for port in ports)


def _attach(board: Board, dart: int, side: Side, rank: tuple[float, ...]) -> None:
    box = board.boxes[board.graph.vertex[dart]]
    board.anchors[dart] = Anchor(box, side, board.diagram.tips[dart], [dart], rank)
    box.anchors[side].append(board.anchors[dart])


def _add_bridges(board: Board, edges: list[int]) -> set[int]:
    """Edges between neighbours in a row run straight across. Returns them."""
    following: dict[Box, Box] = {}
    for row in board.rows:
        boxes = [item for item in solid(row) if isinstance(item, Box)]
        following.update(pairwise(boxes))
    between: dict[Box, list[int]] = defaultdict(list)  # the darts at each bridge's low end
    for d in (2 * e + end for e in edges for end in (0, 1)):
        low, high = (board.boxes[v] for v in board.graph.vertex[[d, d ^ 1]])
        if following.get(low) is high and _allows(board, d, HIGH) and _allows(board, d ^ 1, LOW):
            between[low].append(d)
    placed = set()
    for low, darts in between.items():
        # An edge between cells may need a step, and there is room for only one.
        plain = [d for d in darts if not _has_cell(board, d // 2)]
        darts = plain or [d for d in darts if not board.diagram.label[d // 2].any()][:1]
        if not darts:
            continue
        for d in darts:
            _attach(board, d, HIGH, (0, d))
            _attach(board, d ^ 1, LOW, (0, d))
            board.anchors[d].is_pinned = board.anchors[d ^ 1].is_pinned = bool(plain)
            placed.add(d // 2)
        # It lies outside the frames that hold only one of its ends.
        row, high = board.rows[low.row], following[low]
        items = row[row.index(low) + 1 : row.index(high)]
        depth = np.cumsum([0, *(-i.side[X] if isinstance(i, Wall) else 0 for i in items)])
        bridge = Bridge(row=low.row, margin=0, ends=(low, high), edges=[d // 2 for d in darts])
        row.insert(row.index(low) + 1 + int(depth.argmin()), bridge)
    return placed


def _add_loops(board: Board, edges: list[int]) -> set[int]:
    """Loops lie side by side on the two sides that the flow leaves free. Returns them."""
    loops: dict[Box, list[int]] = defaultdict(list)
    for e in edges:
        tail, head = board.ends(e)
        if tail is head:
            loops[tail].append(e)
    liked = side_along(X, board.beside(X))
    for box, own in loops.items():
        for e in own:
            sides = [
                side
                for side in (liked, (-liked[X], 0))
                if _allows(board, 2 * e, side) and _allows(board, 2 * e + 1, side)
            ]
            if sides and (len(own) == 1 or not _has_cell(board, e)):
                side = min(sides, key=lambda side: len(box.anchors[side]))
                for d in 2 * e, 2 * e + 1:
                    _attach(board, d, side, (-1, d))
                board.loops.append(e)
    return set(board.loops)


class _Planner:
    def __init__(self, board: Board, edges: list[int], choices: Choices) -> None:
        self.board, self.edges, self.sideways = board, edges, choices.sideways
        self.copies: Counter[Hashable] = Counter()
        self.taken: set[tuple[Box, int]] = set()  # the ways of edges that follow the flow
        self.count = Counter(self._kind(d) for e in edges for d in (2 * e, 2 * e + 1))
        pairs = set(map(board.ends, edges))
        for tail, head in pairs:
            if tail.row < head.row:
                self.taken |= {(tail, 1), (head, -1)}
            if head.row - tail.row == 1 and (head, tail) in pairs:
                board.twins.add(frozenset((tail, head)))

    def plan(self, e: int) -> Plan:
        board, darts, boxes = self.board, (2 * e, 2 * e + 1), self.board.ends(e)
        tips = [board.diagram.tips[d] for d in darts]
        has_label = board.diagram.label[e].any()
        ends_at_frame = any(board.frame_at(d) != NO_GROUP for d in darts)
        step = int(np.sign(boxes[1].row - boxes[0].row))

        def price(ways: tuple[int, int]) -> float:
            sides = (self._sides(d, way) for d, way in zip(darts, ways, strict=True))
            cheapest = sum(min(own.values(), default=np.inf) for own in sides)
            if step:
                return cheapest + _WRONG_WAY * ((ways[0] != step) + (ways[1] == step))
            # Within a row an edge turns back, unless a frame would hide its label there.
            is_usual = (ways[0] == ways[1]) != (has_label and ends_at_frame)
            return cheapest + (0 if is_usual else 100 * _WRONG_WAY)

        choices = ((-1, -1), (1, 1), (1, -1), (-1, 1))
        is_plain = step and not tips[0].port and not tips[1].port
        ways = (step, -step) if is_plain else min(choices, key=price)

        # Edges that would coincide from end to end lie side by side instead.
        twin = boxes, tuple(tips), ways
        own: Hashable = self.copies[twin]
        self.copies[twin] += 1
        if ends_at_frame or (has_label and not step) or frozenset(boxes) in board.twins:
            own = "alone", e
        ends = []
        for d, box, way in zip(darts, boxes, ways, strict=True):
            bundle = self._kind(d), way, ("alone", e) if self._keeps_apart(d) else own
            ends.append(Exit(d, box, way, self._sides(d, way), bundle))
        return Plan(e, ends[0], ends[1])

    def _kind(self, dart: int) -> Hashable:
        """Ends of one kind may run as one."""
        tail, head = self.board.ends(dart // 2)
        step = (head.row > tail.row) - (head.row < tail.row)
        return head if dart % 2 else tail, dart % 2, self.board.diagram.tips[dart], step

    def _keeps_apart(self, dart: int) -> bool:
        """Whether an end gets a line of its own, though it could share one with a few others.

        An edge that leaves one bundle and joins another is hard to follow. And without arrowheads,
        a join looks like a line between its tails.
        """
        tips = self.board.diagram.tips[dart & ~1 : (dart | 1) + 1]
        forks, joins = (self.count[self._kind(d)] for d in (dart & ~1, dart | 1))
        if len(self.edges) > _SMALL:
            return False
        if dart % 2 == 0:
            return joins > _FEW and 1 < forks < _FEW
        is_headless = not any(tip.head_length for tip in tips)
        return 1 < joins <= _FEW and (forks > 1 or is_headless) and not tips[1].port

    def _sides(self, dart: int, way: int) -> dict[Side, float]:
        """The sides through which an end may go this way, with their prices."""
        port, ahead = self.board.diagram.tips[dart].port, side_along(Y, way)
        if dart in self.sideways and not port:
            return {LOW: 0, HIGH: 0} if self.sideways[dart] else {ahead: 0}
        if port:
            return {
                side: _SIDEWAYS * (side != ahead) + _INDIRECT * (side not in port.direct)
                for side in SIDES
                if side in port.sides and side[Y] != -way
            }
        tail, head = self.board.ends(dart // 2)
        box = head if dart % 2 else tail
        is_crowded = (box, way) in self.taken
        if tail.row == head.row:
            return {ahead: _CROWDED * is_crowded}
        # An edge that runs back keeps out of the others' way, unless it has a twin to run beside.
        has_twin = frozenset((tail, head)) in self.board.twins
        if tail.row < head.row or has_twin or not is_crowded:
            return {ahead: 0}
        return {ahead: _CROWDED, LOW: _SIDEWAYS, HIGH: _SIDEWAYS}
