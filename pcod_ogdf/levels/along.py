"""Gives the rows, the tracks and the frames their y, and the links their corners.

Needs every item's x. Going out from a row there come its heads and labels, the brackets that turn
back to it, and the ends of its frames. The channel's other brackets lie between two such fringes.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..model.arrays import FloatArray
from .board import HIGH, LOW, PITCH, Board, Box, Link, Wall, Y, side_along
from .brackets import Bracket, brackets_of

# In gaps.
_LEVELS = 2.4  # the least between the boxes of two levels
_TURN = 0.8  # from a head or a label to the first track
_CLEAR = 0.25, 0.5, 0.9  # across a channel without tracks, where no, one or two frames end
_ALIGNED = 2.0  # frames that lie side by side end alike if one has to grow by no more
_PADDING, _UNSEEN_PADDING = 0.9, 0.2  # inside a frame


class Along:
    def __init__(self, board: Board) -> None:
        self.board, self.walls = board, board.walls()
        links: dict[tuple[int, int | None], list[Link]] = defaultdict(list)
        for link in board.links.values():
            links[link.channel, link.stops[0].row if link.turns_back else None].append(link)
        # By channel, and by the row to which they turn back, if they do.
        self.brackets: dict[tuple[int, int | None], list[Bracket]] = defaultdict(list)
        for (c, row), own in links.items():
            near = (item for items in board.rows[max(c - 1, 0) : c + 1] for item in items)
            walls = sorted({item.x for item in near if isinstance(item, Wall)})
            self.brackets[c, row] = brackets_of(own, walls, board.gap)
        self.padding = np.zeros((len(board.groups), 2))  # more of it, before and after each frame
        self.outside = np.zeros(len(board.groups) + 1)  # for the heads that end at a frame
        for d in board.anchors:
            g, length = board.frame_at(d), board.diagram.tips[d].head_length
            self.outside[g] = max(self.outside[g], length)

    def place(self) -> tuple[list[float], FloatArray]:
        """Each row's y, and each frame's box."""
        board, gap = self.board, self.board.gap
        ends = np.zeros((len(board.groups), 2))
        turning: dict[Bracket, float] = {}
        fringes = [
            [self._fringe(r, way, ends, turning) for way in (-1, 1)] for r in range(len(board.rows))
        ]
        heights = [
            max((i.size[Y] for i in row if isinstance(i, Box)), default=0) for row in board.rows
        ]
        extra, ys, last_level = self._room_for_minlen(), [0.0], 0 if heights[0] else None
        for c in range(1, len(board.rows)):
            (start, closes), (end, opens) = fringes[c - 1][1], fringes[c][0]
            brackets = self.brackets[c, None]
            tracks = PITCH * gap * max((bracket.track for bracket in brackets), default=0)
            clear = 2 * _TURN if brackets else _CLEAR[closes + opens]
            y = ys[-1] + start + tracks + clear * gap + end
            if heights[c]:
                if last_level is not None:
                    y = max(
                        y, ys[last_level] + (heights[last_level] + heights[c]) / 2 + _LEVELS * gap
                    )
                last_level = c
            ys.append(y + extra[c])
            first = (ys[c - 1] + start + ys[c] - end - tracks) / 2
            self._set_corners(brackets, {b: first + PITCH * gap * b.track for b in brackets})
        for (_, row), brackets in self.brackets.items():
            if row is not None:
                self._set_corners(brackets, {b: ys[row] + turning[b] for b in brackets})
        frames = [
            (
                low[0].x,
                ys[low[0].row] - ends[g, 0],
                self.walls[g, HIGH][0].x,
                ys[low[-1].row] + ends[g, 1],
            )
            for g in range(len(board.groups))
            for low in [self.walls[g, LOW]]
        ]
        return ys, np.reshape(frames, (-1, 4))

    def _fringe(
        self, r: int, way: int, ends: FloatArray, turning: dict[Bracket, float]
    ) -> tuple[float, bool]:
        """How far a row reaches one way, and whether a frame ends there.

        Fills in how far from the row those frames end, and its brackets turn.
        """
        board, gap, side, row = self.board, self.board.gap, side_along(Y, way), self.board.rows[r]
        reach = max((item.reach[side] for item in row), default=0)
        brackets = self.brackets[r + (way > 0), r]
        deepest = max((bracket.track for bracket in brackets), default=0)
        for bracket in brackets:
            depth = bracket.track if way > 0 else deepest - bracket.track
            turning[bracket] = way * (reach + (_TURN + PITCH * depth) * gap)
        reach = max((abs(turning[bracket]) for bracket in brackets), default=reach)

        # From the innermost frame outward: how far each one's contents reach.
        inner: list[float] = [0]
        ending: list[list[int]] = [[]]
        end, farthest = ends[:, int(way > 0)], 0.0
        for item in row:
            if not isinstance(item, Wall):
                # Heads may lie in a frame's padding.
                solid = item.size[Y] / 2 if isinstance(item, Box) else 0
                inner[-1] = max(inner[-1], solid, item.reach[side] - gap / 2)
            elif item.side == LOW:
                inner.append(0)
                ending.append([])
            else:
                frames, g = ending.pop(), item.frame
                own = max(inner.pop(), nested := self._align(frames, end))
                low = self.walls[g, LOW][-(way > 0)]
                if low.row == r:
                    over = (b for b in brackets if b.span[0] < item.x and low.x < b.span[1])
                    own = max([own, *(abs(turning[bracket]) for bracket in over)])
                    own += gap * (_PADDING if board.diagram.is_frame_shown[g] else _UNSEEN_PADDING)
                    if side == board.diagram.top and (height := board.diagram.frame_label[g, Y]):
                        own += max(height - gap / 2, 0)
                    end[g] = own + self.padding[g, int(way > 0)]
                    ending[-1].append(g)
                farthest = max(farthest, nested)
        farthest = max(farthest, self._align(ending[0], end))
        return max(reach, farthest), farthest > 0

    def _align(self, frames: list[int], end: FloatArray) -> float:
        """Lines up the ends of sibling frames. Returns how far they and their heads reach."""
        for g in frames:
            end[g] += (lack := end[frames].max() - end[g]) * (lack <= _ALIGNED * self.board.gap)
        return float((end[frames] + self.outside[frames]).max(initial=0))

    def _room_for_minlen(self) -> list[float]:
        """For each channel: the room of the empty levels that an edge's least length asks for."""
        board, extra = self.board, [0.0] * len(self.board.rows)
        level = {row: i for i, row in enumerate(sorted({box.row for box in board.boxes}))}
        for e, minlen in enumerate(board.hints.minlen):
            first, last = sorted(box.row for box in board.ends(e)) if minlen > 1 else (0, 0)
            if first < last and board.hints.constrains[e]:
                missing = minlen - (level[last] - level[first])
                extra[last] = max(extra[last], missing * _LEVELS * board.gap)
        return extra

    @staticmethod
    def _set_corners(brackets: list[Bracket], y: dict[Bracket, float]) -> None:
        halves = {bracket.rest for bracket in brackets}
        for bracket in (bracket for bracket in brackets if bracket not in halves):
            for link in bracket.links:
                first, last = sorted(link.stops, key=lambda stop: stop.row)
                corners = [(first.x, y[bracket])]
                if rest := bracket.rest:
                    corners += (rest.before[0], y[bracket]), (rest.before[0], y[rest])
                corners.append((last.x, corners[-1][1]))
                link.corners = corners if first is link.stops[0] else corners[::-1]
