"""Phase 6, coordinate assignment in y: stacks the rows, the tracks and the ends of the frames.

Going out from a row there come its heads and labels, the brackets that turn back to it, and the
ends of its frames. That is its fringe. A channel's other brackets lie between two fringes.

Precondition: every item has its x.

Postcondition: each row has its y, each frame its rectangle, and each link its corners.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...model.arrays import FloatArray
from .brackets import Bracket, brackets_of
from .layered_graph import HIGH, LOW, PITCH, Box, LayeredGraph, Link, Wall, Y, side_along

# In gaps.
_LEVELS = 2.4  # the least between the boxes of two levels
_TURN = 0.8  # from a head or a label to the first track
_CLEAR = 0.25, 0.5, 0.9  # across a channel without tracks, where no, one or two frames end
_ALIGNED = 2.0  # frames that lie side by side end alike if one has to grow by no more
_PADDING, _UNSEEN_PADDING = 0.9, 0.2  # inside a frame


class YCoordinates:
    """The brackets of a layered graph. `place` may be called again after `padding` has grown."""

    def __init__(self, layered: LayeredGraph) -> None:
        self.layered, self.walls = layered, layered.walls()
        links: dict[tuple[int, int | None], list[Link]] = defaultdict(list)
        for link in layered.links.values():
            links[link.channel, link.stops[0].row if link.turns_back else None].append(link)
        # By channel, and by the row to which they turn back, if they do.
        self.brackets: dict[tuple[int, int | None], list[Bracket]] = defaultdict(list)
        for (c, row), in_channel in links.items():
            near = (item for items in layered.rows[max(c - 1, 0) : c + 1] for item in items)
            walls = sorted({item.x for item in near if isinstance(item, Wall)})
            self.brackets[c, row] = brackets_of(in_channel, walls, layered.gap)
        self.padding = np.zeros((len(layered.groups), 2))  # more of it, before and after each frame
        self.outside = np.zeros(len(layered.groups) + 1)  # for the heads that end at a frame
        for d in layered.anchors:
            g, length = layered.frame_at(d), layered.diagram.tips[d].head_length
            self.outside[g] = max(self.outside[g], length)

    def place(self) -> tuple[list[float], FloatArray]:
        """Return each row's y and each frame's rectangle, and give the links their corners."""
        layered, gap = self.layered, self.layered.gap
        ends = np.zeros((len(layered.groups), 2))
        turning: dict[Bracket, float] = {}
        fringes = [
            [self._fringe(r, way, ends, turning) for way in (-1, 1)]
            for r in range(len(layered.rows))
        ]
        heights = [
            max((i.size[Y] for i in row if isinstance(i, Box)), default=0) for row in layered.rows
        ]
        extra, ys, last_level = self._room_for_minlen(), [0.0], 0 if heights[0] else None
        for c in range(1, len(layered.rows)):
            (start, closes), (end, opens) = fringes[c - 1][1], fringes[c][0]
            brackets = self.brackets[c, None]
            tracks = PITCH * gap * max((bracket.track for bracket in brackets), default=0)
            clear = 2 * _TURN if brackets else _CLEAR[closes + opens]
            y = ys[-1] + start + tracks + clear * gap + end
            if heights[c]:
                if last_level is not None:
                    boxes = (heights[last_level] + heights[c]) / 2
                    y = max(y, ys[last_level] + boxes + _LEVELS * gap)
                last_level = c
            ys.append(y + extra[c])
            first = (ys[c - 1] + start + ys[c] - end - tracks) / 2
            self._set_corners(brackets, {b: first + PITCH * gap * b.track for b in brackets})
        for (_, row), brackets in self.brackets.items():
            if row is not None:
                self._set_corners(brackets, {b: ys[row] + turning[b] for b in brackets})
        frames = []
        for g, (before, after) in enumerate(ends):
            low, high = self.walls[g, LOW], self.walls[g, HIGH]
            frames.append((low[0].x, ys[low[0].row] - before, high[0].x, ys[low[-1].row] + after))
        return ys, np.reshape(frames, (-1, 4))

    def _fringe(
        self, r: int, way: int, ends: FloatArray, turning: dict[Bracket, float]
    ) -> tuple[float, bool]:
        """Return how far a row extends one way, and whether a frame ends there.

        Fills in how far from the row those frames end, and its brackets turn.
        """
        layered, gap, side, row = (
            self.layered,
            self.layered.gap,
            side_along(Y, way),
            self.layered.rows[r],
        )
        extent = max((item.half_extent[side] for item in row), default=0)
        brackets = self.brackets[r + (way > 0), r]
        deepest = max((bracket.track for bracket in brackets), default=0)
        for bracket in brackets:
            depth = bracket.track if way > 0 else deepest - bracket.track
            turning[bracket] = way * (extent + (_TURN + PITCH * depth) * gap)
        extent = max((abs(turning[bracket]) for bracket in brackets), default=extent)

        # From the innermost frame outward: how far each one's contents extend.
        inner: list[float] = [0]
        ending: list[list[int]] = [[]]
        end, farthest = ends[:, int(way > 0)], 0.0
        for item in row:
            if not isinstance(item, Wall):
                # Heads may lie in a frame's padding.
                solid = item.size[Y] / 2 if isinstance(item, Box) else 0
                inner[-1] = max(inner[-1], solid, item.half_extent[side] - gap / 2)
            elif item.side == LOW:
                inner.append(0)
                ending.append([])
            else:
                frames, g = ending.pop(), item.frame
                length = max(inner.pop(), nested := self._align(frames, end))
                low = self.walls[g, LOW][-(way > 0)]
                if low.row == r:
                    over = (b for b in brackets if b.span[0] < item.x and low.x < b.span[1])
                    length = max([length, *(abs(turning[bracket]) for bracket in over)])
                    length += gap * (
                        _PADDING if layered.diagram.is_frame_shown[g] else _UNSEEN_PADDING
                    )
                    if side == layered.diagram.top and (
                        height := layered.diagram.frame_label[g, Y]
                    ):
                        length += max(height - gap / 2, 0)
                    end[g] = length + self.padding[g, int(way > 0)]
                    ending[-1].append(g)
                farthest = max(farthest, nested)
        farthest = max(farthest, self._align(ending[0], end))
        return max(extent, farthest), farthest > 0

    def _align(self, frames: list[int], end: FloatArray) -> float:
        """Line up the ends of sibling frames, and return how far they and their heads extend."""
        for g in frames:
            if (lack := end[frames].max() - end[g]) <= _ALIGNED * self.layered.gap:
                end[g] += lack
        return float((end[frames] + self.outside[frames]).max(initial=0))

    def _room_for_minlen(self) -> list[float]:
        """Return for each channel the room of the empty levels that ``minlen`` asks for."""
        layered, extra = self.layered, [0.0] * len(self.layered.rows)
        level = layered.level_of_row()
        for e, minlen in enumerate(layered.hints.minlen):
            first, last = sorted(box.row for box in layered.ends(e)) if minlen > 1 else (0, 0)
            if first < last and layered.hints.constrains[e]:
                missing = minlen - (level[last] - level[first])
                extra[last] = max(extra[last], missing * _LEVELS * layered.gap)
        return extra

    @staticmethod
    def _set_corners(brackets: list[Bracket], y: dict[Bracket, float]) -> None:
        """Give each link the corners on its bracket's track."""
        halves = {bracket.rest for bracket in brackets}
        for bracket in (bracket for bracket in brackets if bracket not in halves):
            for link in bracket.links:
                first, last = sorted(link.stops, key=lambda stop: stop.row)
                corners = [(first.x, y[bracket])]
                if rest := bracket.rest:
                    corners += (rest.before[0], y[bracket]), (rest.before[0], y[rest])
                corners.append((last.x, corners[-1][1]))
                link.corners = corners if first is link.stops[0] else corners[::-1]
