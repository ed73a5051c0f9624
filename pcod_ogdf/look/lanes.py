"""Edges of one port that end differently run side by side, in a lane for each kind of end.

An end is a head, a label, a port, and the colour and style of its line. The label lies on its lane,
just outside the box. Before the layout it is open which side of its vertex an edge takes, so the
room is that for all on one side.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from math import inf
from statistics import fmean

from ..geometry.diagram import Port
from ..geometry.slots import Slot, placed
from .heads import Head
from .labels.label import Label
from .marks import Point

_PITCH, _BETWEEN = 10.0, 3.0  # the least between lanes, and between their heads or labels
_SHOULDER = 7.0  # from the outermost lane to the box's corner
LABEL_PADDING, BEFORE_LABEL = (5.0, 0.0), 6.0


@dataclass(frozen=True)
class End:
    """At a cell, the ``label`` names that cell first. A line that reaches it needs only its own."""

    head: Head = field(default_factory=Head)
    label: Label = field(default_factory=Label)
    ink: Hashable = None
    port: Port | None = None
    own_label: Label | None = None

    @property
    def kind(self) -> Hashable:
        return self.head.parts, self.label.content, self.ink, self.cell

    @property
    def cell(self) -> Port | None:
        return None if self.own_label is None else self.port

    @property
    def at_its_port(self) -> End:
        if self.own_label is None or self.port is None:
            return self
        return End(self.head, self.own_label, self.ink, self.port)

    def width(self, across: int) -> float:
        """Of its lane, along the axis ``across``."""
        return (
            max(_PITCH - _BETWEEN, self.head.width, self.label.size(LABEL_PADDING)[across])
            + _BETWEEN
        )

    def length(self, across: int) -> float:
        """What it needs beyond the room that every port has for a normal head."""
        if self.label:
            return self.head.length + BEFORE_LABEL + self.label.size(LABEL_PADDING)[1 - across]
        return max(self.head.length - self.head.unit, 0)


@dataclass(frozen=True)
class Spread:
    """The room that the lanes of a vertex's two ports on one axis need.

    The outermost ``lane`` lies this far from the middle, and the ``edge`` of its head or label that
    far. They reach ``length`` beyond the box.
    """

    lane: float = 0.0
    edge: float = 0.0
    length: float = 0.0

    @staticmethod
    def of(ends: Sequence[End], across: int, side: float) -> Spread:
        """``side`` is the length of the box's sides there."""
        if not ends:
            return Spread()
        widths = _widths(ends, across).values()
        lane = (sum(widths) - min(widths)) / 2
        has_label = any(end.label for end in ends)
        edge = lane + max(widths) / 2 if lane or has_label else 0
        for cell in (end.cell for end in ends):
            if cell and any(not direct[across] for direct in cell.direct):
                lane = max(
                    lane,
                    min(abs(cell.low[across] + cell.high[across]) * side, side - 2 * _SHOULDER) / 2,
                )
        return Spread(lane, edge, max(end.length(across) for end in ends))


def box_for(lane: float) -> float:
    """The side of a box on which lanes end this far from its middle."""
    return 2 * (lane + _SHOULDER) if lane else 0


def grown(size: Point, lanes: Iterable[float]) -> Point:
    """A box that takes lanes this far from its middle, along x and y."""
    width, height = (max(side, box_for(abs(lane))) for side, lane in zip(size, lanes, strict=True))
    return width, height


def offsets(
    routes: Sequence[Sequence[Point]],
    ends: Sequence[Sequence[End] | None],
    vertex: Sequence[int],
    sizes: Sequence[Point],
    room: Sequence[Sequence[float]],
) -> tuple[dict[int, Point], set[int]]:
    """The shift onto its lane for each dart that needs one, and the darts that reach their cells.

    A vertex's lanes keep within its ``room`` along x and y.
    """
    ports: dict[tuple[int, int, int], list[tuple[int, End, float]]] = {}
    for d, v in enumerate(vertex):
        if (pair := ends[d // 2]) is None:
            continue
        route = routes[d // 2]
        centre, bend, beyond = route[:-4:-1] if d % 2 else route[:3]
        across = int(abs(bend[0] - centre[0]) > abs(bend[1] - centre[1]))
        if abs(bend[across] - centre[across]) < 1e-6:
            step = bend[1 - across] - centre[1 - across]
            # An edge that turns off early takes an outer lane, so that it crosses no other.
            outward = (1 if beyond[across] > bend[across] else -1) / (abs(step) or 1)
            own = d, pair[d % 2], outward
            ports.setdefault((v, across, 1 if step > 0 else -1), []).append(own)
    shifts, at_cells = {}, set()
    for (v, across, sign), darts in ports.items():
        pulls: dict[Hashable, list[float]] = {}
        for _, end, outward in darts:
            pulls.setdefault(end.kind, []).append(outward)
        order = sorted(pulls, key=lambda kind: fmean(pulls[kind]))
        side = (sign, 0) if across else (0, sign)
        reaching = {d for d, end, _ in darts if end.cell and side in end.cell.direct}
        kinds = {end.kind: (end, d in reaching) for d, end, _ in darts}
        at = reaching and _at_cells(
            [kinds[kind] for kind in order], across, sizes[v][across], room[v][across]
        )
        at_cells |= reaching if at else set()
        if not at:
            widths = _widths((end for _, end, _ in darts), across)
            slots = [Slot(-inf, 0, inf, widths[kind] / 2, widths[kind] / 2) for kind in order]
            at = dict(zip(order, placed(slots) or (), strict=True))
        for d, end, _ in darts:
            shifts[d] = (0.0, at[end.kind]) if across else (at[end.kind], 0.0)
    return shifts, at_cells


def _at_cells(
    ends: Sequence[tuple[End, bool]], across: int, side: float, room: float
) -> dict[Hashable, float]:
    """Lanes by kind, those that are marked at their cells. It is empty if they don't fit."""
    slots = {}
    for end, reaches in ends:
        low, high = -room, room
        if reaches and (cell := end.cell):
            low = max(low, cell.low[across] * side + _BETWEEN)
            high = min(high, cell.high[across] * side - _BETWEEN)
        wish = (cell.low[across] + cell.high[across]) * side / 2 if reaches and cell else 0
        half = (end.at_its_port if reaches else end).width(across) / 2
        slots[end.kind] = Slot(low, wish, high, half, half)
    order = sorted(slots, key=lambda kind: slots[kind].wish)
    return dict(zip(order, placed([slots[kind] for kind in order]) or (), strict=False))


def _widths(ends: Iterable[End], across: int) -> dict[Hashable, float]:
    widths: dict[Hashable, float] = {}
    for end in ends:
        widths[end.kind] = max(widths.get(end.kind, 0), end.width(across))
    return widths
