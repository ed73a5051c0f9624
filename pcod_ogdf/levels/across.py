"""Gives every item its x, by a linear programme that keeps the order in each row.

Links want to be straight, the more so the heavier their edges are, and a fork or a join wants to
be centred. Further rounds remove steps that are too small to read, and clear the frames' labels.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..geometry.programme import Position, Programme
from ..model.groups import NO_GROUP
from .board import (
    AFTER,
    BEFORE,
    BESIDE,
    HIGH,
    LOW,
    STEP,
    Anchor,
    Board,
    Box,
    Bridge,
    Item,
    Lane,
    Link,
    Stop,
    X,
    Y,
    solid,
)

# Prices for each pixel, where a usual edge's jog costs 1.
_CHAIN, _GROUP, _LONG, _SHARED, _BETWEEN_LANES = 4.0, 30.0, 2.0, 1.5, 3.0  # factors on that
_BACK, _WEIGHTLESS = 0.4, 0.05
_CENTRED = 5.0
_WIDTH, _FRAME_WIDTH, _NEIGHBOURS, _STUB, _IN_FRAME = 0.15, 0.3, 0.002, 0.15, 0.05
_ALIKE = 0.6  # between the sides of two frames in a row that have as many members
_SLIDE, _EASY_SLIDE = 3.0, 0.02  # an anchor leaves its place only to make its line straight
_NO_STEP, _CLEAR_STEP = 12.0, 400.0
_KEPT = 40.0  # for two vertices that would change sides
_ROUNDS = 6
_SAME = 1e-4


def place_roughly(board: Board, last: Board | None) -> None:
    """Before there are lanes: as in the ``last`` attempt, or as if each edge were one link."""
    if last is not None:
        for row, earlier in zip(board.rows, last.rows, strict=True):
            for item, was in zip(row, (i for i in earlier if not isinstance(i, Lane)), strict=True):
                item.x = was.x
        return
    across = _Across(board)
    for e, weight in enumerate(across.weights):
        across.pull_ends(e, weight)
    across.centre()
    across.solve()


def place_across(board: Board, kept: Sequence[Sequence[int]] = (), finish: bool = True) -> None:
    """Each of the ``kept`` sets of vertices stays clear of passing the next, if it can."""
    across = _Across(board)
    across.pull_links()
    across.centre()
    across.keep(kept)
    across.solve()
    rounds = 0
    while finish and across.clear_frame_labels() | (rounds < _ROUNDS and across.mend_steps(rounds)):
        across.solve()
        rounds += 1
    for row in map(solid, board.rows):
        for before, item, after in zip(row, row[1:], row[2:], strict=False):
            if isinstance(item, Bridge):
                item.x = (before.x + before.reach[HIGH] + after.x - after.reach[LOW]) / 2


class _Across:
    def __init__(self, board: Board) -> None:
        self.board, self.programme, self.walls = board, Programme(), board.walls()
        self.at: dict[Item | Anchor, Position] = {}
        self.slides: dict[Stop, tuple[int, int]] = {}
        self.straightened: dict[Link, tuple[int, int] | None] = {}
        # Each box's neighbours along the flow. An invisible leaf beside an only child counts too.
        self.children: dict[Box, set[Box]] = defaultdict(set)
        self.parents: dict[Box, set[Box]] = defaultdict(set)
        ahead = [
            (e, *ends) for e in range(board.graph.m) if (ends := board.ends(e))[0].row < ends[1].row
        ]
        inner = {tail for _, tail, _ in ahead}
        frame = board.groups.of_vertex
        shown = Counter(
            (tail, frame[head.vertex]) for e, tail, head in ahead if board.diagram.is_shown[e]
        )
        for e, tail, head in ahead:
            is_holder = head.is_ghost and head not in inner and shown[tail, frame[head.vertex]] == 1
            if board.diagram.is_shown[e] or is_holder:
                self.children[tail].add(head)
                self.parents[head].add(tail)
        self.level = {row: i for i, row in enumerate(sorted({box.row for box in board.boxes}))}
        self.weights = list(map(self._weight, range(board.graph.m)))
        self._keep_order()

    def _weight(self, e: int) -> float:
        hints, (tail, head) = self.board.hints, self.board.ends(e)
        weight = max(hints.weight[e], _WEIGHTLESS)
        if tail.row == head.row:
            return weight / 2
        if hints.are_grouped(tail.vertex, head.vertex):
            return weight * _GROUP
        if not hints.constrains[e]:
            weight *= _BACK
        if not self.board.diagram.is_shown[e]:
            return weight * (1 if head in self.children[tail] else _LONG)
        is_loose = any(max(box.size) < 1 for box in (tail, head)) and self._leaves_frame(tail, head)
        if tail.row > head.row or is_loose:  # a loose end should not pull frames out of line
            return weight * _BACK
        forks, joins = len(self.children[tail]) > 1, len(self.parents[head]) > 1
        if not forks and not joins:
            return weight * _CHAIN
        # A fork's bracket and a join's look stepped unless the edge that they share is straight.
        is_long = self.level[head.row] - self.level[tail.row] > 1
        return weight * (_LONG if is_long else 1) * (_SHARED if forks and joins else 1)

    def _leaves_frame(self, tail: Box, head: Box) -> bool:
        frames = self.board.groups.of_vertex[[tail.vertex, head.vertex]]
        return bool(frames[0] != frames[1] and NO_GROUP not in frames)

    def _keep_order(self) -> None:
        board, programme, at = self.board, self.programme, self.at
        for walls in self.walls.values():
            at.update(dict.fromkeys(walls, (programme.variable(), 0.0)))
        end = programme.variable(_WIDTH), 0.0
        start = programme.variable(), 0.0
        programme.keep_apart(start, end, 0)
        for row in filter(None, board.rows):
            at.update((item, (programme.variable(), 0.0)) for item in row if item not in at)
            chains = [solid(row)]
            if len(chains[0]) < len(row):  # ghosts keep their places among all but the lanes
                chains.append([item for item in row if not isinstance(item, Lane | Bridge)])
            for chain in filter(None, chains):
                programme.keep_apart(start, at[chain[0]], chain[0].reach[LOW])
                programme.keep_apart(at[chain[-1]], end, chain[-1].reach[HIGH])
                for a, b in pairwise(chain):
                    clear = a.reach[HIGH] + a.margin + b.margin + b.reach[LOW]
                    programme.keep_apart(at[a], at[b], clear)
                    programme.shorten(at[a], at[b], _NEIGHBOURS)
        for g in range(len(board.groups)):
            low, high = self.walls[g, LOW], self.walls[g, HIGH]
            programme.shorten(at[low[0]], at[high[0]], _FRAME_WIDTH)
            first = board.rows[low[0].row]
            inner = at[first[low[0].place + 1]], at[first[high[0].place - 1]]
            programme.pull(inner, (at[low[0]], at[high[0]]), _IN_FRAME)
            # Frames that follow each other along the flow line up, if nothing else holds them.
            h, parent = int(board.groups.end[g]), board.groups.parent
            if (
                h < len(parent)
                and parent[h] == parent[g]
                and (
                    self.walls[h, LOW][0].row > low[-1].row
                    or self.walls[h, LOW][-1].row < low[0].row
                )
            ):
                is_alike = self._members(g) == self._members(h)
                for side in (LOW, HIGH) if is_alike else (LOW,):
                    own, other = (at[self.walls[frame, side][0]] for frame in (g, h))
                    programme.pull([own], [other], _ALIKE if is_alike else _IN_FRAME)

    def _members(self, g: int) -> int:
        return int(self.board.groups.holds(g, self.board.groups.of_vertex).sum())

    def pull_ends(self, e: int, price: float) -> None:
        tail, head = self.board.ends(e)
        if tail is not head:
            self.programme.pull([self.at[tail]], [self.at[head]], price)

    def pull_links(self) -> None:
        board, programme, at = self.board, self.programme, self.at
        for box in board.boxes:
            for side in BEFORE, AFTER:
                self._add_anchors(box, box.anchors[side])
        degree = Counter(
            (stop, link.channel) for link in board.links.values() for stop in link.stops
        )
        for link in board.links.values():
            a, b = link.stops
            price = max(self.weights[e] for e in link.edges)
            if isinstance(a, Lane) and isinstance(b, Lane) and not link.turns_back:
                price = max(price, 1) * _BETWEEN_LANES
            # Of equal places for a jog, the best is a bracket that is there anyway, then the last.
            is_bracket = degree[a, link.channel] + degree[b, link.channel] > 2
            price *= 0.9 if is_bracket else 1 if isinstance(b, Anchor) else 1.02
            programme.pull([at[a]], [at[b]], price)
        for lane in board.items():
            if isinstance(lane, Lane) and lane.anchor:
                programme.pull([at[lane]], [at[lane.anchor.box]], _STUB)
        for e, weight in enumerate(self.weights):
            if e not in board.routes:
                self.pull_ends(e, weight)
            elif weight >= _CHAIN and not board.has_port(e):
                self.pull_ends(e, weight)  # whatever else ends beside it

    def _add_anchors(self, box: Box, anchors: list[Anchor]) -> None:
        """They can slide along their side, unless they are alone or have labels."""
        programme, (variable, _) = self.programme, self.at[box]
        labels = (a.carries is not None or a.darts[0] in self.board.end_label_at for a in anchors)
        is_fixed = any(labels) or box.vertex in self.board.outside_label_at
        if is_fixed or (len(anchors) == 1 and not anchors[0].tip.port):
            self.at.update((anchor, (variable, anchor.offset)) for anchor in anchors)
            return
        for anchor in anchors:
            own = self.at[anchor] = programme.variable(), 0.0
            programme.keep_apart((variable, anchor.span[0]), own, 0)
            programme.keep_apart(own, (variable, anchor.span[1]), 0)
            self.slides[anchor] = programme.pull([own], [(variable, anchor.home)], _SLIDE)
        for a, b in pairwise(anchors):
            programme.keep_apart(self.at[a], self.at[b], a.reach[1] + b.reach[0])

    def centre(self) -> None:
        """A box lies in the middle of the neighbours that only it has, on one level.

        Not so if the author has singled out one of them, or has named ports.
        """
        board, weight, left_out = self.board, {}, set()
        for e in np.flatnonzero(board.diagram.is_shown).tolist():
            tail, head = board.ends(e)
            weight[pair := frozenset((tail, head))] = board.hints.weight[e]
            if board.hints.are_grouped(tail.vertex, head.vertex) or board.has_port(e):
                left_out.add(pair)
        for ahead, behind in (self.children, self.parents), (self.parents, self.children):
            for box in board.boxes:
                others = sorted(ahead[box], key=lambda other: (other.row, other.place))
                pairs = {frozenset((box, other)) for other in others}
                if len(others) < 2 or pairs & left_out or any(len(behind[o]) > 1 for o in others):
                    continue
                weights = {weight[pair] for pair in pairs & weight.keys()}
                if len(weights) == len({other.row for other in others}) == 1:
                    half = len(others) // 2
                    middle = [others[half]] if len(others) % 2 else [others[0], others[-1]]
                    self.programme.pull([self.at[box]], [self.at[o] for o in middle], _CENTRED)
                    board.centred |= pairs

    def keep(self, sets: Sequence[Sequence[int]]) -> None:
        for first, second in pairwise(sets):
            between = self.programme.variable(), 0.0
            for v in first:
                self.programme.keep_apart(self.at[self.board.boxes[v]], between, 0, _KEPT)
            for v in second:
                self.programme.keep_apart(between, self.at[self.board.boxes[v]], 0, _KEPT)

    def solve(self) -> None:
        solution = self.programme.solve()
        x = np.array([solution[variable] + shift for variable, shift in self.at.values()])
        for thing, own in zip(self.at, x.tolist(), strict=True):
            if isinstance(thing, Anchor):
                thing.offset = own - thing.box.x
            else:
                thing.x = own

    def mend_steps(self, rounds: int) -> bool:
        """A small step is pulled straight. If it comes back, it is made large enough to read."""
        programme, step, has_changed = self.programme, STEP * self.board.gap, False
        for link in self.board.links.values():
            a, b = link.stops
            if link.turns_back or abs(b.x - a.x) < _SAME:
                continue
            a, b = (a, b) if a.x < b.x else (b, a)
            slack = sum(
                stop.span[end] * sign - stop.offset * sign
                for stop, end, sign in ((a, 1, 1), (b, 0, -1))
                if isinstance(stop, Anchor) and stop in self.slides
            )
            if link not in self.straightened:
                if b.x - a.x < max(step - _SAME, slack * (rounds == 0)):
                    self.straightened[link] = programme.pull([self.at[a]], [self.at[b]], _NO_STEP)
                    for stop in filter(self.slides.__contains__, link.stops):
                        programme.set_price(self.slides[stop], _EASY_SLIDE)
                    has_changed = True
            elif (pull := self.straightened[link]) and b.x - a.x < step - _SAME:
                programme.set_price(pull, 0)
                programme.keep_apart(self.at[a], self.at[b], step, _CLEAR_STEP)
                self.straightened[link], has_changed = None, True
        return (rounds == 0 and self._line_up_boxes()) or has_changed

    def _line_up_boxes(self) -> bool:
        """Where a straight edge joins two boxes that are nearly in line, their anchors give way."""
        board, has_changed = self.board, False
        for e in board.routes:
            tail, head = board.anchors[2 * e], board.anchors[2 * e + 1]
            is_near = _SAME < abs(tail.box.x - head.box.x) < STEP * board.gap
            if is_near and abs(tail.x - head.x) < _SAME and not (tail.tip.port or head.tip.port):
                self.pull_ends(e, 1)
                for anchor in (*tail.box.anchors[tail.side], *head.box.anchors[head.side]):
                    self.programme.set_price(self.slides.get(anchor, ()), _EASY_SLIDE)
                has_changed = True
        return has_changed

    def clear_frame_labels(self) -> bool:
        """Where lines enter a frame through the side with its label, two of them make room."""
        board, way, has_changed = self.board, self.board.diagram.top[Y], False
        if not way or not len(board.groups):
            return False
        passing = defaultdict(list)  # by channel and row
        for link in board.links.values():
            for stop in () if link.turns_back else link.stops:
                passing[link.channel, stop.row].append((stop, link.edges[0]))
        for g in np.flatnonzero(board.diagram.frame_label[:, X]).tolist():
            low, high = (self.walls[g, side][-(way > 0)] for side in (LOW, HIGH))
            lines = [
                stop
                for stop, e in passing[low.row + (way > 0), low.row]
                if low.x < stop.x < high.x and not self._is_hidden(e, g)
            ]
            posts = [low, *sorted(lines, key=lambda stop: stop.x), high]
            need = board.diagram.frame_label[g, X] + 2 * BESIDE
            if all(b.x - a.x < need - _SAME for a, b in pairwise(posts)):
                # Two anchors of one box can't move apart.
                free = (
                    p
                    for p in pairwise(posts)
                    if getattr(p[0], "box", 0) is not getattr(p[1], "box", 1)
                )
                a, b = max(free, key=lambda pair: round(pair[1].x - pair[0].x, 3))
                self.programme.keep_apart(self.at[a], self.at[b], need)
                has_changed = True
        return has_changed

    def _is_hidden(self, e: int, g: int) -> bool:
        frames = {self.board.frame_at(2 * e), self.board.frame_at(2 * e + 1)} - {NO_GROUP}
        own = self.board.groups.of_vertex[self.board.graph.vertex[2 * e : 2 * e + 2]]
        is_near_end = len(self.board.routes[e]) <= 2 and self.board.groups.holds(g, own).any()
        return bool(is_near_end) and any(f <= g < self.board.groups.end[f] for f in frames)
