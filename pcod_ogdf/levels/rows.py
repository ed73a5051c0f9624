"""The first rows: one for each level, with its boxes and the walls of the frames that span it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..geometry.diagram import Diagram
from ..model.digraph import Digraph
from ..model.groups import NO_GROUP, Groups
from ..model.hints import Hints
from .board import HIGH, LOW, SIDES, Board, Box, Item, Wall, X
from .order import Order

# In gaps. What is invisible keeps just enough to hold its place in the order.
_BOX_MARGIN, _WALL_MARGIN, _UNSEEN_MARGIN = 0.7, 0.45, 0.15


def board_of(graph: Digraph, groups: Groups, diagram: Diagram, hints: Hints, order: Order) -> Board:
    # An invisible child leaves its sibling well to one side.
    margin = np.where(diagram.size.any(axis=1) | (graph.degree > 0), _BOX_MARGIN, _UNSEEN_MARGIN)
    boxes = [
        Box(row=row, margin=own * diagram.gap, vertex=v, size=size)
        for v, (row, own, size) in enumerate(
            zip(order.level.tolist(), margin.tolist(), diagram.size.tolist(), strict=True)
        )
    ]

    has_line = set(graph.vertex[diagram.is_shown.repeat(2)].tolist())

    # What lies directly in each frame in each row: its place, a tie-break, and the thing.
    inside: dict[tuple[int, int], list[tuple[float, int, Box | int]]] = defaultdict(list)
    for box, g, place in zip(boxes, groups.of_vertex.tolist(), order.place.tolist(), strict=True):
        box.reach = {side: box.size[abs(side[1])] / 2 for side in SIDES}
        box.is_ghost = not any(box.size) and box.vertex not in has_line
        inside[box.row, g].append((place, box.vertex, box))
    for g, parent in enumerate(groups.parent.tolist()):
        levels = order.level[groups.holds(g, groups.of_vertex)]
        for row in range(levels.min(), levels.max() + 1):
            inside[row, parent].append((order.frame_place[g], graph.n + g, g))

    def items(row: int, g: int) -> Iterator[Item]:
        for _, _, thing in sorted(inside[row, g]):
            if isinstance(thing, Box):
                yield thing
                continue
            own = diagram.gap * (_WALL_MARGIN if diagram.is_frame_shown[thing] else _UNSEEN_MARGIN)
            low, high = (Wall(row=row, margin=own, frame=thing, side=side) for side in (LOW, HIGH))
            if diagram.top == LOW:  # the label runs along this wall
                low.reach[HIGH] = max(diagram.frame_label[thing, X] - own, 0)
            yield from (low, *items(row, thing), high)

    rows = [list(items(row, NO_GROUP)) for row in range(order.level.max() + 1)]
    board = Board(graph, groups, diagram, hints, rows, boxes)
    board.number()
    return board


def add_label_rows(board: Board, channels: set[int]) -> None:
    """A row in each of these channels, with the walls that pass through it."""
    for c in sorted(channels, reverse=True):
        going_on = {item.frame for item in board.rows[c] if isinstance(item, Wall)}
        walls = (item for item in board.rows[c - 1] if isinstance(item, Wall))
        board.rows.insert(c, [replace(wall) for wall in walls if wall.frame in going_on])
    board.number()
