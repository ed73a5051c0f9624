"""The layered graph: its rows, the items in them, and the links between them.

A row is a level, or lies between two and holds labels. Channel ``c`` is the space before row ``c``.
An edge leaves its tail at an anchor, passes each row at a dummy node, and ends at an anchor of its
head. Those are its stops, and a link joins two of them within one channel. The edges of a bundle
run as one, and so share their stops.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...model.arrays import BoolArray
from ...model.digraph import Digraph
from ...model.groups import NO_GROUP, Groups
from ..spacing.diagram import Diagram, Side, Tip
from .hints import Hints

X, Y = 0, 1
LOW, HIGH, BEFORE, AFTER = SIDES = (-1, 0), (1, 0), (0, -1), (0, 1)  # in x, and in y

# In gaps: the distance between neighbouring lines, and the shortest segment between two bends.
PITCH, STEP = 0.75, 0.9
BESIDE = 3.0  # pixels from a line or a head to its label


@dataclass(eq=False, kw_only=True)
class Item:
    """Something in a row. It has a half-extent towards each side, and a margin beyond it in x."""

    row: int
    margin: float
    half_extent: dict[Side, float] = field(default_factory=lambda: dict.fromkeys(SIDES, 0.0))
    x: float = 0
    place: int = 0  # among the items of its row

    def extend(self, side: Side, distance: float) -> None:
        """Make the half-extent towards a side at least this distance."""
        self.half_extent[side] = max(self.half_extent[side], distance)


@dataclass(eq=False, kw_only=True)
class Box(Item):
    """A vertex."""

    vertex: int
    size: list[float]
    anchors: dict[Side, list[Anchor]] = field(default_factory=lambda: {side: [] for side in SIDES})
    is_ghost: bool = False  # nothing of it is seen, so lines may pass over it


@dataclass(eq=False, kw_only=True)
class Wall(Item):
    """A frame's side, in one of the rows that the frame spans."""

    frame: int
    side: Side


@dataclass(eq=False, kw_only=True)
class Bridge(Item):
    """Room for the edges that run directly between two neighbours in a row, and their labels."""

    ends: tuple[Box, Box]
    edges: list[int]


@dataclass(eq=False, kw_only=True)
class DummyNode(Item):
    """Where edges pass a row. One with an ``anchor`` ends there, and turns into that box's side.

    More edges may come along from the tail bundle ``fork``, or join up to the head bundle ``join``.
    """

    anchor: Anchor | None = None
    fork: Hashable = None
    join: Hashable = None
    previous: Stop | None = None
    following: Stop | None = None
    labelled: int | None = None  # the edge whose label lies beside it


@dataclass(eq=False)
class Anchor:
    """Where a bundle meets a box. ``rank`` sorts the anchors of a side that have the same port."""

    box: Box
    side: Side
    tip: Tip
    darts: list[int] = field(default_factory=list)
    rank: tuple[float, ...] = ()
    offset: float = 0  # from the middle of the side
    home: float = 0  # the offset that it has unless it slides
    is_pinned: bool = False  # to its offset
    span: tuple[float, float] = (0, 0)  # the offsets that it may take
    half_extent: list[float] = field(default_factory=lambda: [0.0, 0.0])  # along the side
    carries: int | None = None  # an edge whose label lies beside it, for want of a dummy node

    @property
    def axis(self) -> int:
        """The axis along which its side runs."""
        return X if self.side[Y] else Y

    @property
    def siblings(self) -> list[Anchor]:
        """All anchors of its side, itself included."""
        return self.box.anchors[self.side]

    @property
    def wish(self) -> float:
        """The middle of its port, as a share of the side."""
        port = self.tip.port
        return (port.low[self.axis] + port.high[self.axis]) / 2 if port else 0

    @property
    def row(self) -> int:
        return self.box.row

    @property
    def place(self) -> float:
        return self.box.place + self.wish

    @property
    def x(self) -> float:
        return self.box.x + self.offset


Stop = DummyNode | Anchor


@dataclass(eq=False)
class Link:
    """One step of some edges. ``stops`` are in their direction; ``corners`` are filled in last."""

    channel: int
    stops: tuple[Stop, Stop]
    edges: list[int] = field(default_factory=list)
    corners: list[tuple[float, float]] = field(default_factory=list)

    @property
    def turns_back(self) -> bool:
        return self.stops[0].row == self.stops[1].row


@dataclass(frozen=True)
class Choices:
    """What one attempt does differently from the first."""

    sideways: Mapping[int, bool] = field(default_factory=dict)  # by dart: whether it takes a side
    late: tuple[int, ...] = ()  # the edges that are routed last, through any frame


@dataclass(eq=False)
class LayeredGraph:
    """What the phases work on. The first makes the rows, and the others fill in the rest."""

    graph: Digraph
    groups: Groups
    diagram: Diagram
    hints: Hints
    rows: list[list[Item]]
    boxes: list[Box]
    importance: list[float]  # for each edge: a factor on the costs of its line
    main: set[int]  # the edges of the heaviest paths, straight unless a port is in the way
    anchors: dict[int, Anchor] = field(default_factory=dict)  # by dart
    links: dict[tuple[Stop, Stop], Link] = field(default_factory=dict)
    routes: dict[int, list[Link]] = field(default_factory=dict)  # by edge
    loops: list[int] = field(default_factory=list)  # those that stay on one side of their box
    centred: set[frozenset[Box]] = field(default_factory=set)  # the pairs of centred fans
    two_cycles: set[frozenset[Box]] = field(default_factory=set)  # between neighbouring levels
    label_at: dict[int, tuple[Item, float, float]] = field(default_factory=dict)  # by edge
    end_label_at: dict[int, tuple[float, float]] = field(default_factory=dict)  # from the box
    outside_label_at: dict[int, tuple[float, float]] = field(default_factory=dict)

    @property
    def gap(self) -> float:
        return self.diagram.gap

    def ends(self, e: int) -> tuple[Box, Box]:
        """Return the boxes of an edge's tail and head."""
        return self.boxes[self.graph.vertex[2 * e]], self.boxes[self.graph.vertex[2 * e + 1]]

    def is_ordered(self, dart: int) -> bool:
        """Tell whether an author's ``ordering`` fixes this end's place among its siblings."""
        return self.hints.is_ordered(self.graph.vertex[dart], dart)

    def level_of_row(self) -> dict[int, int]:
        """Number the rows that hold vertices."""
        return {row: i for i, row in enumerate(sorted({box.row for box in self.boxes}))}

    def has_port(self, e: int) -> bool:
        return any(tip.port for tip in self.diagram.tips[2 * e : 2 * e + 2])

    def frame_at(self, dart: int) -> int:
        """Return the frame at which an edge is shown to end, or `NO_GROUP`."""
        return NO_GROUP if self.groups.at_dart is None else int(self.groups.at_dart[dart])

    @cached_property
    def is_closed(self) -> BoolArray:
        """For each frame, and last for none: whether foreign lines had better go round it.

        Authors put invisible vertices into a frame that lines are meant to pass.
        """
        is_closed = np.append(self.diagram.is_frame_shown, False).astype(bool)
        is_closed[self.groups.of_vertex[[box.is_ghost for box in self.boxes]]] = False
        return is_closed

    def items(self) -> Iterator[Item]:
        return (item for row in self.rows for item in row)

    def number(self) -> None:
        """Tell each item its row and its place in it."""
        for r, row in enumerate(self.rows):
            for place, item in enumerate(row):
                item.row, item.place = r, place

    def walls(self) -> dict[tuple[int, Side], list[Wall]]:
        """List the walls of each side of each frame, from its first row to its last."""
        found: dict[tuple[int, Side], list[Wall]] = {}
        for item in self.items():
            if isinstance(item, Wall):
                found.setdefault((item.frame, item.side), []).append(item)
        return found

    def beside(self, axis: int) -> int:
        """Return the sign of the side on which a label likes to lie: above, or to the right."""
        return self.diagram.top[axis] or self.diagram.right[axis]


def solid(row: list[Item]) -> list[Item]:
    """Return the items that lines must keep clear of."""
    return [item for item in row if not (isinstance(item, Box) and item.is_ghost)]


def side_along(axis: int, sign: int) -> Side:
    """Return the side that faces this way along an axis."""
    return (0, sign) if axis == Y else (sign, 0)
