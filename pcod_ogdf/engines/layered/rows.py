"""Phase 1: makes a row for each level, with its boxes and the walls of the frames that span it.

Precondition: each vertex has a level, and each vertex and frame a place in the order.

Postcondition: in each row, a frame's members lie between its two walls, and nothing else does.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...model.digraph import Digraph
from ...model.groups import NO_GROUP, Groups
from ..spacing.diagram import Diagram
from .hints import Hints
from .layered_graph import HIGH, LOW, SIDES, Box, Item, LayeredGraph, Wall, X
from .layering import Layering
from .weighting import importance, main_paths

# In gaps. What is invisible keeps just enough to hold its place in the order.
_BOX_MARGIN, _WALL_MARGIN, _UNSEEN_MARGIN = 0.7, 0.45, 0.15


def make_rows(
    graph: Digraph, groups: Groups, diagram: Diagram, hints: Hints, layering: Layering
) -> LayeredGraph:
    """Make the layered graph, as yet without edges."""
    # An invisible child leaves its sibling well to one side.
    takes_room = diagram.size.any(axis=1) | (graph.degree > 0)
    margins = (np.where(takes_room, _BOX_MARGIN, _UNSEEN_MARGIN) * diagram.gap).tolist()
    boxes = [
        Box(row=row, margin=margins[v], vertex=v, size=diagram.size[v].tolist())
        for v, row in enumerate(layering.level.tolist())
    ]
    has_line = set(graph.vertex[diagram.is_shown.repeat(2)].tolist())

    # What lies directly in each frame in each row: its place, a tie-break, and the thing.
    inside: dict[tuple[int, int], list[tuple[float, int, Box | int]]] = defaultdict(list)
    for box, g, place in zip(
        boxes, groups.of_vertex.tolist(), layering.place.tolist(), strict=True
    ):
        box.half_extent = {side: box.size[abs(side[1])] / 2 for side in SIDES}
        box.is_ghost = not any(box.size) and box.vertex not in has_line
        inside[box.row, g].append((place, box.vertex, box))
    for g, parent in enumerate(groups.parent.tolist()):
        levels = layering.level[groups.holds(g, groups.of_vertex)]
        for row in range(levels.min(), levels.max() + 1):
            inside[row, parent].append((layering.frame_place[g], graph.n + g, g))

    def items(row: int, g: int) -> Iterator[Item]:
        """List what a frame holds in a row, in order."""
        for _, _, thing in sorted(inside[row, g]):
            if isinstance(thing, Box):
                yield thing
                continue
            is_shown = diagram.is_frame_shown[thing]
            margin = diagram.gap * (_WALL_MARGIN if is_shown else _UNSEEN_MARGIN)
            low, high = (
                Wall(row=row, margin=margin, frame=thing, side=side) for side in (LOW, HIGH)
            )
            if diagram.top == LOW:  # the label runs along this wall
                low.half_extent[HIGH] = max(diagram.frame_label[thing, X] - margin, 0)
            yield from (low, *items(row, thing), high)

    rows = [list(items(row, NO_GROUP)) for row in range(layering.level.max() + 1)]
    factors, main = np.ones(graph.m), set()
    if hints.shares is not None:
        factors = importance(hints.shares)
        main = main_paths(graph, hints.shares, layering.level, diagram.is_shown)
    layered = LayeredGraph(graph, groups, diagram, hints, rows, boxes, factors.tolist(), main)
    layered.number()
    return layered


def add_label_rows(layered: LayeredGraph, channels: set[int]) -> None:
    """Insert a row in each of these channels, with the walls that pass through it."""
    for c in sorted(channels, reverse=True):
        going_on = {item.frame for item in layered.rows[c] if isinstance(item, Wall)}
        walls = (item for item in layered.rows[c - 1] if isinstance(item, Wall))
        layered.rows.insert(c, [replace(wall) for wall in walls if wall.frame in going_on])
    layered.number()
