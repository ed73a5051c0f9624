"""Phase 5, coordinate assignment in x: a linear program that keeps the order in each row.

Links want to be straight, the more so the heavier their edges are, and a fork or a join wants to be
centred. Further rounds remove steps that are too small to read, and clear the frames' labels.

Precondition: the anchors are settled, and the items measured.

Postcondition: every item and anchor has its x, and the items of a row are clear of each other.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...deadline import Deadline
from ...model.groups import NO_GROUP
from .layered_graph import (
    AFTER,
    BEFORE,
    BESIDE,
    HIGH,
    LOW,
    STEP,
    Anchor,
    Box,
    Bridge,
    DummyNode,
    Item,
    LayeredGraph,
    Link,
    Stop,
    X,
    Y,
    solid,
)
from .linear_program import Position
from .timed_program import TimedProgram

# Factors on the weight of an edge.
_CHAIN = 4.0  # it is no part of a fork or a join
_GROUP = 30.0  # its ends have the same `group` in DOT
_LONG = 2.0  # it passes a level
_SHARED = 1.5  # it leaves a fork and enters a join
_BACK = 0.4  # it runs back, or does not constrain the levels
_WEIGHTLESS = 0.05  # the least weight: even such an edge is straight where that is free
# Factors on the cost of a link, which choose where an edge jogs.
_BETWEEN_DUMMIES, _IN_BRACKET, _NOT_LAST = 3.0, 0.9, 1.02

# Costs for each pixel, where a usual edge's jog costs 1.
_MAIN = 5000.0  # on the heaviest path, which outweighs all else
_CENTRED = 5.0  # from a fork or a join to the middle of its neighbours
_WIDTH, _FRAME_WIDTH, _NEIGHBOURS = 0.15, 0.3, 0.002  # of the picture, of a frame, between items
_STUB = 0.15  # from a box's side to where its edge turns
_IN_FRAME = 0.05  # from the middle of a frame to that of its first row
_ALIKE = 0.6  # between the sides of two frames in a row that have as many members
_SLIDE, _EASY_SLIDE = 3.0, 0.02  # an anchor leaves its place only to make its line straight
_NO_STEP, _CLEAR_STEP = 12.0, 400.0  # a small step is closed, or else opened
_KEPT = 40.0  # for two vertices that would change sides

_ROUNDS = 6  # of mending steps; each may cause a few new ones
_SAME = 1e-4  # pixels; the solver's error


def guess_x(layered: LayeredGraph, last: LayeredGraph | None, cutoff: Deadline) -> None:
    """Guess the x's before routing: as in the ``last`` attempt, or with each edge as one link."""
    if last is not None:
        for row, earlier in zip(layered.rows, last.rows, strict=True):
            for item, was in zip(
                row, (i for i in earlier if not isinstance(i, DummyNode)), strict=True
            ):
                item.x = was.x
        return
    problem = _Problem(layered, cutoff)
    for e, weight in enumerate(problem.weights):
        problem.pull_ends(e, weight)
    problem.centre()
    problem.solve()


def assign_x(
    layered: LayeredGraph, cutoff: Deadline, kept: Sequence[Sequence[int]] = (), finish: bool = True
) -> None:
    """Give every item its x. Without ``finish``, only the first round is solved.

    Each of the ``kept`` sets of vertices stays clear of passing the next, if it can.
    """
    problem = _Problem(layered, cutoff)
    problem.pull_links()
    problem.centre()
    problem.keep(kept)
    problem.solve()
    rounds = 0
    while finish:
        has_changed = problem.clear_frame_labels()
        if rounds < _ROUNDS and not cutoff.expired:
            has_changed |= problem.mend_steps(rounds)
        if not has_changed:
            break
        problem.solve()
        rounds += 1
    for row in map(solid, layered.rows):
        for before, item, after in zip(row, row[1:], row[2:], strict=False):
            if isinstance(item, Bridge):
                item.x = (
                    before.x + before.half_extent[HIGH] + after.x - after.half_extent[LOW]
                ) / 2


class _Problem:
    """The linear program, with a position for each item and anchor."""

    def __init__(self, layered: LayeredGraph, cutoff: Deadline) -> None:
        self.layered, self.program, self.walls = layered, TimedProgram(cutoff), layered.walls()
        self.at: dict[Item | Anchor, Position] = {}
        self.slides: dict[Stop, tuple[int, int]] = {}
        self.straightened: dict[Link, tuple[int, int] | None] = {}
        self.children: dict[Box, set[Box]] = defaultdict(set)
        self.parents: dict[Box, set[Box]] = defaultdict(set)
        self._find_neighbours()
        self.level = layered.level_of_row()
        self.weights = list(map(self._weight, range(layered.graph.m)))
        self._keep_order()
        self._shape_frames()

    def _find_neighbours(self) -> None:
        """List each box's children and parents. An invisible leaf beside an only child counts."""
        layered = self.layered
        ahead = [
            (e, *ends)
            for e in range(layered.graph.m)
            if (ends := layered.ends(e))[0].row < ends[1].row
        ]
        inner = {tail for _, tail, _ in ahead}
        frame = layered.groups.of_vertex
        shown = Counter(
            (tail, frame[head.vertex]) for e, tail, head in ahead if layered.diagram.is_shown[e]
        )
        for e, tail, head in ahead:
            is_holder = head.is_ghost and head not in inner and shown[tail, frame[head.vertex]] == 1
            if layered.diagram.is_shown[e] or is_holder:
                self.children[tail].add(head)
                self.parents[head].add(tail)

    def _weight(self, e: int) -> float:
        """Return the cost of a pixel by which an edge is not straight."""
        hints, (tail, head) = self.layered.hints, self.layered.ends(e)
        if e in self.layered.main:
            return _MAIN
        weight = (
            max(hints.weight[e], _WEIGHTLESS)
            if hints.shares is None
            else self.layered.importance[e]
        )
        if tail.row == head.row:
            return weight / 2
        if hints.are_grouped(tail.vertex, head.vertex):
            return weight * _GROUP
        if not hints.constrains[e]:
            weight *= _BACK
        if not self.layered.diagram.is_shown[e]:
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
        """Tell whether an edge runs from one frame to another."""
        frames = self.layered.groups.of_vertex[[tail.vertex, head.vertex]]
        return bool(frames[0] != frames[1] and NO_GROUP not in frames)

    def _keep_order(self) -> None:
        """Give each item a variable, and keep the items of each row in order and apart."""
        layered, program, at = self.layered, self.program, self.at
        for walls in self.walls.values():
            at.update(dict.fromkeys(walls, (program.variable(), 0.0)))
        end = program.variable(_WIDTH), 0.0
        start = program.variable(), 0.0
        program.keep_apart(start, end, 0)
        for row in filter(None, layered.rows):
            at.update((item, (program.variable(), 0.0)) for item in row if item not in at)
            chains = [solid(row)]
            if len(chains[0]) < len(row):  # ghosts keep their places among all but the dummies
                chains.append([item for item in row if not isinstance(item, DummyNode | Bridge)])
            for chain in filter(None, chains):
                program.keep_apart(start, at[chain[0]], chain[0].half_extent[LOW])
                program.keep_apart(at[chain[-1]], end, chain[-1].half_extent[HIGH])
                for a, b in pairwise(chain):
                    clear = a.half_extent[HIGH] + a.margin + b.margin + b.half_extent[LOW]
                    program.keep_apart(at[a], at[b], clear)
                    program.shorten(at[a], at[b], _NEIGHBOURS)

    def _shape_frames(self) -> None:
        """Keep frames narrow and their contents centred, and line up those along the flow."""
        layered, program, at = self.layered, self.program, self.at
        parent = layered.groups.parent
        for g in range(len(layered.groups)):
            low, high = self.walls[g, LOW], self.walls[g, HIGH]
            program.shorten(at[low[0]], at[high[0]], _FRAME_WIDTH)
            first = layered.rows[low[0].row]
            inner = at[first[low[0].place + 1]], at[first[high[0].place - 1]]
            program.pull(inner, (at[low[0]], at[high[0]]), _IN_FRAME)
            h = int(layered.groups.end[g])
            if h == len(parent) or parent[h] != parent[g]:
                continue
            sibling = self.walls[h, LOW]
            if sibling[0].row > low[-1].row or sibling[-1].row < low[0].row:
                is_alike = self._members(g) == self._members(h)
                for side in (LOW, HIGH) if is_alike else (LOW,):
                    one, other = (at[self.walls[frame, side][0]] for frame in (g, h))
                    program.pull([one], [other], _ALIKE if is_alike else _IN_FRAME)

    def _members(self, g: int) -> int:
        return int(self.layered.groups.holds(g, self.layered.groups.of_vertex).sum())

    def pull_ends(self, e: int, cost: float) -> None:
        """Pull an edge's two boxes into line."""
        tail, head = self.layered.ends(e)
        if tail is not head:
            self.program.pull([self.at[tail]], [self.at[head]], cost)

    def pull_links(self) -> None:
        """Pull each link straight."""
        layered, program, at = self.layered, self.program, self.at
        for box in layered.boxes:
            for side in BEFORE, AFTER:
                self._add_anchors(box, box.anchors[side])
        degree = Counter(
            (stop, link.channel) for link in layered.links.values() for stop in link.stops
        )
        for link in layered.links.values():
            a, b = link.stops
            cost = max(self.weights[e] for e in link.edges)
            if isinstance(a, DummyNode) and isinstance(b, DummyNode) and not link.turns_back:
                cost = max(cost, 1) * _BETWEEN_DUMMIES
            # Of equal places for a jog, the best is a bracket that is there anyway, then the last.
            is_bracket = degree[a, link.channel] + degree[b, link.channel] > 2
            if is_bracket:
                cost *= _IN_BRACKET
            elif not isinstance(b, Anchor):
                cost *= _NOT_LAST
            program.pull([at[a]], [at[b]], cost)
        for dummy in layered.items():
            if isinstance(dummy, DummyNode) and dummy.anchor:
                program.pull([at[dummy]], [at[dummy.anchor.box]], _STUB)
        for e, weight in enumerate(self.weights):
            if e not in layered.routes:
                self.pull_ends(e, weight)
            elif weight >= _CHAIN and not layered.has_port(e):
                self.pull_ends(e, weight)  # whatever else ends beside it

    def _add_anchors(self, box: Box, anchors: list[Anchor]) -> None:
        """Let anchors slide along their side, unless they are alone, pinned or have labels."""
        program, (variable, _) = self.program, self.at[box]
        labels = (a.carries is not None or a.darts[0] in self.layered.end_label_at for a in anchors)
        is_fixed = any(labels) or box.vertex in self.layered.outside_label_at
        if is_fixed or (len(anchors) == 1 and not anchors[0].tip.port):
            self.at.update((anchor, (variable, anchor.offset)) for anchor in anchors)
            return
        for anchor in anchors:
            if anchor.is_pinned:
                self.at[anchor] = variable, anchor.offset
                continue
            position = self.at[anchor] = program.variable(), 0.0
            program.keep_apart((variable, anchor.span[0]), position, 0)
            program.keep_apart(position, (variable, anchor.span[1]), 0)
            self.slides[anchor] = program.pull([position], [(variable, anchor.home)], _SLIDE)
        for a, b in pairwise(anchors):
            program.keep_apart(self.at[a], self.at[b], a.half_extent[1] + b.half_extent[0])

    def centre(self) -> None:
        """Pull a box to the middle of the neighbours that only it has, on one level.

        Not so if weights or an author have singled out one of them, or if they use ports.
        """
        layered, weight, left_out = self.layered, {}, set()
        for e in np.flatnonzero(layered.diagram.is_shown).tolist():
            tail, head = layered.ends(e)
            weight[pair := frozenset((tail, head))] = layered.hints.weight[e]
            is_grouped = layered.hints.are_grouped(tail.vertex, head.vertex)
            if is_grouped or e in layered.main or layered.has_port(e):
                left_out.add(pair)
        for ahead, behind in (self.children, self.parents), (self.parents, self.children):
            for box in layered.boxes:
                others = sorted(ahead[box], key=lambda other: (other.row, other.place))
                pairs = {frozenset((box, other)) for other in others}
                if len(others) < 2 or pairs & left_out or any(len(behind[o]) > 1 for o in others):
                    continue
                weights = {weight[pair] for pair in pairs & weight.keys()}
                if len(weights) == len({other.row for other in others}) == 1:
                    half = len(others) // 2
                    middle = [others[half]] if len(others) % 2 else [others[0], others[-1]]
                    self.program.pull([self.at[box]], [self.at[o] for o in middle], _CENTRED)
                    layered.centred |= pairs

    def keep(self, sets: Sequence[Sequence[int]]) -> None:
        """Keep each set of vertices before the next, at a cost if that fails."""
        for first, second in pairwise(sets):
            between = self.program.variable(), 0.0
            for v in first:
                self.program.keep_apart(self.at[self.layered.boxes[v]], between, 0, _KEPT)
            for v in second:
                self.program.keep_apart(between, self.at[self.layered.boxes[v]], 0, _KEPT)

    def solve(self) -> None:
        """Solve the program as it is now, and move the items and anchors."""
        guess = {variable: thing.x - shift for thing, (variable, shift) in self.at.items()}
        solution = self.program.solve_or_approach(guess)
        x = np.array([solution[variable] + shift for variable, shift in self.at.values()])
        for thing, value in zip(self.at, x.tolist(), strict=True):
            if isinstance(thing, Anchor):
                thing.offset = value - thing.box.x
            else:
                thing.x = value

    def mend_steps(self, rounds: int) -> bool:
        """Pull each small step straight, or widen it if it has come back.

        Returns whether the program has changed.
        """
        program, step, has_changed = self.program, STEP * self.layered.gap, False
        for link in self.layered.links.values():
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
                    self.straightened[link] = program.pull([self.at[a]], [self.at[b]], _NO_STEP)
                    for stop in filter(self.slides.__contains__, link.stops):
                        program.set_cost(self.slides[stop], _EASY_SLIDE)
                    has_changed = True
            elif (pull := self.straightened[link]) and b.x - a.x < step - _SAME:
                program.set_cost(pull, 0)
                program.keep_apart(self.at[a], self.at[b], step, _CLEAR_STEP)
                self.straightened[link], has_changed = None, True
        return (rounds == 0 and self._line_up_boxes()) or has_changed

    def _line_up_boxes(self) -> bool:
        """Let the anchors give way where a straight edge joins two boxes nearly in line."""
        layered, has_changed = self.layered, False
        for e in layered.routes:
            tail, head = layered.anchors[2 * e], layered.anchors[2 * e + 1]
            is_near = _SAME < abs(tail.box.x - head.box.x) < STEP * layered.gap
            if is_near and abs(tail.x - head.x) < _SAME and not (tail.tip.port or head.tip.port):
                self.pull_ends(e, 1)
                for anchor in (*tail.siblings, *head.siblings):
                    self.program.set_cost(self.slides.get(anchor, ()), _EASY_SLIDE)
                has_changed = True
        return has_changed

    def clear_frame_labels(self) -> bool:
        """Make room for a frame's label between two of the lines that enter through its side.

        Returns whether the program has changed.
        """
        layered, way, has_changed = self.layered, self.layered.diagram.top[Y], False
        if not way or not len(layered.groups):
            return False
        passing = defaultdict(list)  # by channel and row
        for link in layered.links.values():
            for stop in () if link.turns_back else link.stops:
                passing[link.channel, stop.row].append((stop, link.edges[0]))
        for g in np.flatnonzero(layered.diagram.frame_label[:, X]).tolist():
            low, high = (self.walls[g, side][-(way > 0)] for side in (LOW, HIGH))
            lines = [
                stop
                for stop, e in passing[low.row + (way > 0), low.row]
                if low.x < stop.x < high.x and not self._is_hidden(e, g)
            ]
            posts = [low, *sorted(lines, key=lambda stop: stop.x), high]
            need = layered.diagram.frame_label[g, X] + 2 * BESIDE
            if all(b.x - a.x < need - _SAME for a, b in pairwise(posts)):
                free = (pair for pair in pairwise(posts) if not _are_at_one_box(*pair))
                a, b = max(free, key=lambda pair: round(pair[1].x - pair[0].x, 3))
                self.program.keep_apart(self.at[a], self.at[b], need)
                has_changed = True
        return has_changed

    def _is_hidden(self, e: int, g: int) -> bool:
        """Tell whether an edge is shown to end before it enters this frame."""
        frames = {self.layered.frame_at(2 * e), self.layered.frame_at(2 * e + 1)} - {NO_GROUP}
        ends = self.layered.groups.of_vertex[self.layered.graph.vertex[2 * e : 2 * e + 2]]
        is_near_end = len(self.layered.routes[e]) <= 2 and self.layered.groups.holds(g, ends).any()
        return bool(is_near_end) and any(f <= g < self.layered.groups.end[f] for f in frames)


def _are_at_one_box(a: Item | Stop, b: Item | Stop) -> bool:
    """Tell whether both are anchors of one box, and so can't move apart."""
    return isinstance(a, Anchor) and isinstance(b, Anchor) and a.box is b.box
