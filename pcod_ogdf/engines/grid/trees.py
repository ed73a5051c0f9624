"""A tree with its real boxes, built from the leaves up. Each edge has one bend, and none crosses.

A vertex's successors branch off its trunk, and its predecessors off its bar, like the teeth of a
comb. If that line runs with the flow, the teeth take both sides of it. Otherwise the line runs both
ways, and all teeth point the same way. Subtrees are rectangles. Along a side they stand on shelves,
the first one outermost, so that they read in the order of the input. Two children always lie on
opposite sides of their parent, the first one towards lower values, as a binary tree needs it.
With weights, more than two children may be sorted so that the heavy ones lie near their parent.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ...model.arrays import FloatArray
from ...model.digraph import Digraph
from ..spacing.bars import LINE_HALF_EXTENT
from ..spacing.canvas import SCREEN, canvas_cost
from ..spacing.room import emphasis_of
from .orders import X, Y

# The styles to try, the most promising first, since a large tree gets only a few.
_ASPECTS = (3.0, 0.3, 0.01, 8.0, 1.7, 0.55)
# Over the side of a square that holds all boxes.
_BREADTHS = (1.5, 0.9, 2.2, 1.2, 0.6, 1.8, 3.0, 5.0, 8.0)
_VERTICES_IN_ALL_TRIES = 60_000
_ZOOM = 3  # its weight against the area, in logarithms
_LENGTH = 4  # that of the edges' length, if they have weights
_ROOMY = 36  # gaps; a screen shows this height without zooming out
_STRIP = 3.0  # a canvas that is so much longer than a screen's shape is a strip
_PICTURE_OVER_BOXES = 5  # about how much larger the picture of a binary tree is than its boxes
_UNUSUAL = 0.25  # what folding or tucking has to gain, in the same logarithms
_SMALL_BESIDE = 0.3  # of a subtree's depth: its siblings, if it may be tucked in after them


@dataclass(frozen=True)
class _Style:
    aspect: float = 1.0  # the width over the height that each comb aims at
    breadth: float = math.inf  # across the flow; a broader comb is folded into rows
    tucks: bool = False  # whether a dominant subtree comes last, and extends round its siblings


def is_rooted_tree(graph: Digraph) -> bool:
    """Tell whether all edges of a connected graph point away from one vertex, or towards it."""
    ends = graph.tail, graph.head
    return graph.m < graph.n and any(np.bincount(end).max() == 1 for end in ends)


def tree_coordinates(
    tree: Digraph,
    half_extent: FloatArray,
    flow_axis: int,
    screen: float,
    weights: FloatArray | None,
) -> FloatArray:
    """Place a rooted tree so that along ``flow_axis`` every head follows its tail.

    A few styles are built, and the one with the cheapest canvas wins. ``half_extent`` and
    ``screen`` are those of `Needs`.
    """
    is_out_tree = np.bincount(tree.head).max() == 1
    axis, child_end = (Y, tree.head) if is_out_tree else (X, tree.tail)
    root = int(np.bincount(child_end, minlength=tree.n).argmin())
    order, _, parent = tree.to_igraph(directed=False).bfs(root)
    children: list[list[int]] = [[] for _ in order]
    for v in np.sort(child_end).tolist():
        children[parent[v]].append(v)
    sizes, boxes = half_extent.tolist(), 4 * half_extent.prod(axis=1).sum()

    def built(style: _Style, siblings: list[list[int]] = children) -> _Combs:
        combs = _Combs(siblings, sizes, axis, flow_axis, style)
        for v in reversed(order):
            combs.join(v)
        return combs

    def cost(combs: _Combs) -> float:
        width, height = map(sum, combs.extent[root])
        if combs.is_loose:  # its rows will close up, about halfway to what the boxes need
            height = math.sqrt(height * min(height, _PICTURE_OVER_BOXES * boxes / width))
        is_zoomed = max(width / SCREEN, height, screen) > _ROOMY
        strip = max(0, abs(math.log(width / SCREEN / height)) - math.log(_STRIP)) * is_zoomed
        unusual = _UNUSUAL * (combs.style.tucks + (combs.style.breadth < math.inf))
        return round(canvas_cost(width, height, _ZOOM, max(screen, _ROOMY)) + strip + unusual, 9)

    best = built(_Style())
    if max(map(len, children)) > 1 and tree.n > 3:
        tries = max(1, _VERTICES_IN_ALL_TRIES // tree.n)
        best = min(best, built(_Style(tucks=True)), key=cost)
        style = best.style
        for aspect in _ASPECTS[: tries - 1]:
            best = min(best, built(replace(style, aspect=aspect)), key=cost)
        unfolded = sum(best.extent[root][1 - flow_axis])
        side = math.sqrt(boxes) / (1 if flow_axis == Y else SCREEN)
        for breadth in side * np.array(_BREADTHS[: tries + 1]):
            if breadth < unfolded:
                best = min(best, built(replace(style, breadth=breadth)), key=cost)
    if weights is not None:
        emphasis = np.zeros(tree.n)
        emphasis[child_end] = emphasis_of(weights)

        def weighted_cost(combs: _Combs) -> float:
            length = np.abs(combs.offset).sum(axis=1) @ emphasis
            return cost(combs) + _LENGTH * math.log(length)

        others = [built(best.style, siblings) for siblings in _by_weight(children, emphasis)]
        best = min(best, *others, key=weighted_cost)
    offset = best.offset
    for v in order[1:]:
        offset[v] = [step + above for step, above in zip(offset[v], offset[parent[v]], strict=True)]
    return np.array(offset)


def _by_weight(children: list[list[int]], weight: FloatArray) -> list[list[list[int]]]:
    """Sort all siblings in three ways: with the heaviest first, last, and in the middle.

    Which of these places is nearest to the parent depends on the comb. Two keep their sides.
    """
    first, last, middle = [], [], []
    for some in children:
        rising = sorted(some, key=weight.__getitem__)
        is_free = len(some) > 2
        first.append(rising[::-1] if is_free else some)
        last.append(rising if is_free else some)
        middle.append(rising[::2] + rising[1::2][::-1] if is_free else some)
    return [first, last, middle]


@dataclass
class _Side:
    """One side of a comb: the way that its line runs, and the way that its teeth point."""

    way: int
    teeth: int
    end: float  # how far along the line its subtrees, or the parent's box, extend
    budget: float  # how far across it a shelf may extend
    shelf: list[int] = field(default_factory=list)
    width: float = 0  # of that shelf
    last: float = -math.inf  # where the latest tooth branches off


class _Combs:
    """A tree's combs in one style. Their lines all run along ``axis``."""

    def __init__(
        self,
        children: list[list[int]],
        half_extent: list[list[float]],
        axis: int,
        flow_axis: int,
        style: _Style,
    ) -> None:
        self.children, self.half_extent, self.style = children, half_extent, style
        self.axis, self.across, self.with_flow = axis, 1 - axis, axis == flow_axis
        self.flow = 1 if axis == Y else -1  # from a parent to its children
        # For each axis, how far a subtree extends from its root: backward and forward.
        self.extent = [[[x, x], [y, y]] for x, y in half_extent]
        self.offset = [[0.0, 0.0] for _ in children]  # from the parent
        self.is_loose = False  # whether a subtree lies over its sibling, with room left beside both

    def join(self, v: int) -> None:
        """Arrange the subtrees of ``v``, and find the extent of the whole."""
        children = self.children[v]
        if len(children) == 1:
            self._tuck(v, children[0], self.half_extent[v][self.axis])
        elif children and self.with_flow:
            self._on_both_sides(v, children)
        elif children:
            self._both_ways(v, children)
        for child in children:
            for axis, extent in enumerate(self.extent[v]):
                (back, forth), step = self.extent[child][axis], self.offset[child][axis]
                extent[:] = max(extent[0], back - step), max(extent[1], forth + step)

    def _length(self, child: int) -> float:
        """Return a subtree's size along the combs' lines."""
        return sum(self.extent[child][self.axis])

    def _width(self, child: int) -> float:
        """Return a subtree's size across the combs' lines."""
        return sum(self.extent[child][self.across])

    def _budget(self, children: list[int]) -> float:
        """Return how far the comb would extend across its line with the wanted proportions."""
        area = sum(self._length(child) * self._width(child) for child in children)
        return math.sqrt(area * self.style.aspect**self.flow)

    def _tuck(self, v: int, child: int, floor: float, way: int = 0) -> None:
        """Place a comb's last tooth, with room only for its box: pointing ``way``, or centred."""
        axis, across, half_extent = self.axis, self.across, self.half_extent
        along, aside = (
            floor + half_extent[child][axis],
            LINE_HALF_EXTENT + half_extent[child][across],
        )
        back, forth = self.extent[child][across if self.with_flow else axis]
        centring = way or (1 if back >= forth else -1)
        if self.with_flow:
            along, aside = self.flow * along, centring * aside
        else:
            along, aside = (
                centring * along,
                self.flow * max(aside, half_extent[v][across] + LINE_HALF_EXTENT),
            )
        self.offset[child][axis], self.offset[child][across] = along, aside

    def _on_both_sides(self, v: int, children: list[int]) -> None:
        """Arrange a comb whose line runs with the flow, with teeth on both sides."""
        floor, breadth, deepest = self.half_extent[v][self.axis], self.style.breadth, -1
        way = dict(zip(children, (-1, 1), strict=True)) if len(children) == 2 else {}
        if self.style.tucks:
            deepest = max(children, key=self._length)
            others = [child for child in children if child != deepest]
            if max(map(self._length, others)) <= _SMALL_BESIDE * self._length(deepest):
                children = others
        if len(children) == len(way) and sum(map(self._width, children)) > breadth:
            # The broader subtree goes below the other. Only its root stays on its side.
            *children, deepest = sorted(children, key=self._width)
        budget = min(self._budget(children), breadth) / 2
        sides = [_Side(self.flow, teeth, floor, budget) for teeth in (-1, 1)]
        widest = sorted(map(self._width, children))[-2:]
        if sum(widest) > breadth and widest[0] > breadth / 4 and not way:
            sides = [_Side(self.flow, 1, floor, breadth)]
        for child in children[:: self.flow]:
            after = max(side.last for side in sides) + 2 * LINE_HALF_EXTENT
            best = min(sides, key=lambda side: (self._place(child, side), side.width))
            self._add(child, sides[way[child] > 0] if way else best, after)
        for side in sides:
            self._close(side)
        if deepest >= 0 and deepest not in children:
            self._tuck(v, deepest, max(side.end for side in sides), way.get(deepest, 0))

    def _both_ways(self, v: int, children: list[int]) -> None:
        """Arrange a comb whose line runs both ways across the flow."""
        lengths = list(map(self._length, children))
        total, half, passed = sum(lengths), 0, 0.0
        while passed + lengths[half] / 2 < total / 2:
            half, passed = half + 1, passed + lengths[half]
        budget = self._budget(children)
        if len(children) == 2 and total > self.style.breadth:
            return self._one_over_the_other(v, children)
        if len(children) == 2:
            half = 1
        elif total > self.style.breadth:
            shelves = int(self.style.breadth / max(lengths))
            depth = sum(map(self._width, children))
            half, budget = (half, max(budget, depth / shelves)) if shelves > 1 else (0, math.inf)
        for way, some in (-1, children[:half][::-1]), (1, children[half:]):
            side = _Side(way, self.flow, self.half_extent[v][self.axis], budget)
            for child in some:
                self._add(child, side, -math.inf)
            self._close(side)

    def _one_over_the_other(self, v: int, children: list[int]) -> None:
        """Put the longer of two subtrees beyond the other. Only its root stays on its side."""
        self.is_loose = True
        near, far = sorted(children, key=self._length)
        way, floor = children.index(far) * 2 - 1, self.half_extent[v][self.axis]
        side = _Side(-way, self.flow, floor, math.inf)
        self._add(near, side, -math.inf)
        self._close(side)
        clear = max(self._width(near) + LINE_HALF_EXTENT, self.half_extent[v][self.across])
        self.offset[far][self.axis] = way * (floor + self.half_extent[far][self.axis])
        self.offset[far][self.across] = self.flow * (
            clear + self.extent[far][self.across][self.flow < 0]
        )

    def _fits(self, child: int, side: _Side) -> bool:
        """Tell whether the side's open shelf has room for this subtree."""
        needed = self._width(child) / 2 + self.half_extent[child][self.across]
        return bool(side.shelf) and side.width + needed <= side.budget

    def _place(self, child: int, side: _Side) -> float:
        """Return how far along the line the child would branch off on this side."""
        floor = side.last + LINE_HALF_EXTENT if self._fits(child, side) else side.end
        return floor + self.extent[child][self.axis][side.way < 0]

    def _add(self, child: int, side: _Side, after: float) -> None:
        """Put a subtree on the open shelf, or on a new one, no nearer than ``after``."""
        place = max(self._place(child, side), after)
        if not self._fits(child, side):
            self._close(side)
        side.shelf.append(child)
        side.width, side.last = side.width + self._width(child), place
        side.end = max(side.end, place + self.extent[child][self.axis][side.way > 0])
        self.offset[child][self.axis] = side.way * place

    def _close(self, side: _Side) -> None:
        """Line up the open shelf's subtrees, the first one outermost."""
        distance = LINE_HALF_EXTENT
        for child in reversed(side.shelf):
            inward, outward = self.extent[child][self.across][:: side.teeth]
            self.offset[child][self.across] = side.teeth * (distance + inward)
            distance += inward + outward
        side.shelf, side.width = [], 0
