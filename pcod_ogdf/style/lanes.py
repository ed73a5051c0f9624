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

from ..engines.spacing.diagram import Port
from ..engines.spacing.separation import Slot, placed
from .heads import WIDEST_USUAL_LINE, Head
from .labels.label import Label
from .marks import Point

_PITCH, _BETWEEN = 10.0, 3.0  # the least between lanes, and between their heads or labels
_SHOULDER = 7.0  # from the outermost lane to the box's corner
_USUAL_RADIUS, _LARGEST_RADIUS = 0.7, 1.35  # of the spacing; a larger curve cuts the next line
_RADIUS_PER_WIDTH = 3.2  # with less, no background shows between a curve and two such lines
LABEL_PADDING, BEFORE_LABEL = (5.0, 0.0), 6.0


@dataclass(frozen=True)
class End:
    """One end of an edge.

    If its port is a table's cell, the ``label`` first names that cell. A line that does reach the
    cell needs no such name, and has the ``label_at_cell`` instead.
    """

    head: Head = field(default_factory=Head)
    label: Label = field(default_factory=Label)
    ink: Hashable = None
    port: Port | None = None
    label_at_cell: Label | None = None
    line_width: float = 0.0

    @property
    def kind(self) -> Hashable:
        """What ends must have in common to share a lane."""
        return self.head.parts, self.label.content, self.ink, self.cell

    @property
    def cell(self) -> Port | None:
        """The port, if it is a table's cell."""
        return None if self.label_at_cell is None else self.port

    @property
    def at_its_port(self) -> End:
        """The end as it is drawn if it reaches its port."""
        if self.label_at_cell is None or self.port is None:
            return self
        return End(self.head, self.label_at_cell, self.ink, self.port, line_width=self.line_width)

    def width(self, axis: int) -> float:
        """Return the width of its lane, if lanes lie side by side along this axis."""
        line = _PITCH + max(self.line_width - WIDEST_USUAL_LINE, 0)
        return max(line, max(self.head.width, self.label.size(LABEL_PADDING)[axis]) + _BETWEEN)

    def length(self, axis: int) -> float:
        """Return the length that it needs beyond the room that every port has for a normal head."""
        if self.label:
            return self.head.length + BEFORE_LABEL + self.label.size(LABEL_PADDING)[1 - axis]
        return max(self.head.length - self.head.unit, 0)


@dataclass(frozen=True)
class Spread:
    """The room that the lanes of a vertex's two ports on one axis need.

    The outermost ``lane`` lies this far from the middle, and the ``edge`` of its head or label that
    far. They extend ``length`` beyond the box.
    """

    lane: float = 0.0
    edge: float = 0.0
    length: float = 0.0

    @staticmethod
    def of(ends: Sequence[End], axis: int, side: float) -> Spread:
        """Measure the lanes of these ends, at a side of a box that has this length."""
        if not ends:
            return Spread()
        widths = _widths(ends, axis).values()
        lane = (sum(widths) - min(widths)) / 2
        has_label = any(end.label for end in ends)
        edge = lane + max(widths) / 2 if lane or has_label else 0
        for cell in (end.cell for end in ends):
            if cell and any(not direct[axis] for direct in cell.direct):
                lane = max(
                    lane,
                    min(abs(cell.low[axis] + cell.high[axis]) * side, side - 2 * _SHOULDER) / 2,
                )
        return Spread(lane, edge, max(end.length(axis) for end in ends))


def default_radius(spacing: float, widest_line: float) -> float:
    """Return the radius of the curves in which edges leave and join their bundles."""
    for_wide_lines = min(_RADIUS_PER_WIDTH * widest_line, _LARGEST_RADIUS * spacing)
    return max(_USUAL_RADIUS * spacing, for_wide_lines)


def box_for(lane: float) -> float:
    """Return the side of a box on which lanes end this far from its middle."""
    return 2 * (lane + _SHOULDER) if lane else 0


def grown(size: Point, lanes: Iterable[float]) -> Point:
    """Return the size of a box that takes lanes this far from its middle, along x and y."""
    width, height = (max(side, box_for(abs(lane))) for side, lane in zip(size, lanes, strict=True))
    return width, height


def offsets(
    routes: Sequence[Sequence[Point]],
    ends: Sequence[Sequence[End] | None],
    vertex: Sequence[int],
    sizes: Sequence[Point],
    room: Sequence[Sequence[float]],
) -> tuple[dict[int, Point], set[int]]:
    """Return the shift of each dart onto its lane, and the darts that reach their cells.

    A vertex's lanes keep within its ``room`` along x and y.
    """
    ports: dict[tuple[int, int, int], list[tuple[int, End, float]]] = {}
    for d, v in enumerate(vertex):
        if (pair := ends[d // 2]) is None:
            continue
        route = routes[d // 2]
        centre, bend, beyond = route[:-4:-1] if d % 2 else route[:3]
        axis = int(abs(bend[0] - centre[0]) > abs(bend[1] - centre[1]))
        if abs(bend[axis] - centre[axis]) < 1e-6:
            step = bend[1 - axis] - centre[1 - axis]
            # An edge that turns off early takes an outer lane, so that it crosses no other.
            outward = (1 if beyond[axis] > bend[axis] else -1) / (abs(step) or 1)
            port = v, axis, 1 if step > 0 else -1
            ports.setdefault(port, []).append((d, pair[d % 2], outward))
    shifts, at_cells = {}, set()
    for (v, axis, sign), darts in ports.items():
        pulls: dict[Hashable, list[float]] = {}
        for _, end, outward in darts:
            pulls.setdefault(end.kind, []).append(outward)
        order = sorted(pulls, key=lambda kind: fmean(pulls[kind]))
        side = (sign, 0) if axis else (0, sign)
        reaching = {d for d, end, _ in darts if end.cell and side in end.cell.direct}
        kinds = {end.kind: (end, d in reaching) for d, end, _ in darts}
        at = reaching and _at_cells(
            [kinds[kind] for kind in order], axis, sizes[v][axis], room[v][axis]
        )
        at_cells |= reaching if at else set()
        if not at:
            widths = _widths((end for _, end, _ in darts), axis)
            slots = [Slot(-inf, 0, inf, widths[kind] / 2, widths[kind] / 2) for kind in order]
            at = dict(zip(order, placed(slots) or (), strict=True))
        for d, end, _ in darts:
            shifts[d] = (0.0, at[end.kind]) if axis else (at[end.kind], 0.0)
    return shifts, at_cells


def _at_cells(
    ends: Sequence[tuple[End, bool]], axis: int, side: float, room: float
) -> dict[Hashable, float]:
    """Place each kind's lane, at its cell if its end is marked. Return none if they don't fit."""
    slots = {}
    for end, reaches in ends:
        low, high = -room, room
        if reaches and (cell := end.cell):
            low = max(low, cell.low[axis] * side + _BETWEEN)
            high = min(high, cell.high[axis] * side - _BETWEEN)
        wish = (cell.low[axis] + cell.high[axis]) * side / 2 if reaches and cell else 0
        half = (end.at_its_port if reaches else end).width(axis) / 2
        slots[end.kind] = Slot(low, wish, high, half, half)
    order = sorted(slots, key=lambda kind: slots[kind].wish)
    return dict(zip(order, placed([slots[kind] for kind in order]) or (), strict=False))


def _widths(ends: Iterable[End], axis: int) -> dict[Hashable, float]:
    """Return the width of each kind's lane."""
    widths: dict[Hashable, float] = {}
    for end in ends:
        widths[end.kind] = max(widths.get(end.kind, 0), end.width(axis))
    return widths
