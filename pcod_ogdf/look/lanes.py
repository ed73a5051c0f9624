"""Edges of one port that end differently run side by side, in a lane for each kind of end.

An end is a head and a label. The label lies on its lane, just outside the box. Before the layout
it is open which side of its vertex an edge takes, so the room is that for all on one side.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from statistics import fmean

from .heads import Head
from .labels.label import Label
from .marks import Point

_PITCH, _BETWEEN = 10.0, 3.0  # the least between lanes, and between their heads or labels
_SHOULDER = 7.0  # from the outermost lane to the box's corner
LABEL_PADDING, BEFORE_LABEL = (5.0, 0.0), 6.0


@dataclass(frozen=True)
class End:
    head: Head = field(default_factory=Head)
    label: Label = field(default_factory=Label)

    @property
    def kind(self) -> Hashable:
        return self.head.parts, self.label.content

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
    def of(ends: Sequence[End], across: int) -> Spread:
        if not ends:
            return Spread()
        widths = _widths(ends, across).values()
        lane = (sum(widths) - min(widths)) / 2
        has_label = any(end.label for end in ends)
        edge = lane + max(widths) / 2 if lane or has_label else 0
        return Spread(lane, edge, max(end.length(across) for end in ends))


def box_for(lane: float) -> float:
    """The side of a box on which lanes end this far from its middle."""
    return 2 * (lane + _SHOULDER) if lane else 0


def offsets(
    routes: Sequence[Sequence[Point]], ends: Sequence[Sequence[End] | None], vertex: Sequence[int]
) -> dict[int, Point]:
    """For each dart that shares its port with another kind of end, the shift onto its lane."""
    ports: dict[tuple[int, int, bool], list[tuple[int, End, float]]] = {}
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
            ports.setdefault((v, across, step > 0), []).append((d, pair[d % 2], outward))
    shifts = {}
    for (_, across, _), darts in ports.items():
        pulls: dict[Hashable, list[float]] = {}
        for _, end, outward in darts:
            pulls.setdefault(end.kind, []).append(outward)
        if len(pulls) > 1:
            widths = _widths((end for _, end, _ in darts), across)
            order = sorted(pulls, key=lambda kind: fmean(pulls[kind]))
            edges = accumulate(widths[kind] for kind in order)
            at = {kind: edge - widths[kind] / 2 for kind, edge in zip(order, edges, strict=True)}
            middle = (at[order[0]] + at[order[-1]]) / 2
            for d, end, _ in darts:
                shifts[d] = (0.0, at[end.kind] - middle) if across else (at[end.kind] - middle, 0.0)
    return shifts


def _widths(ends: Iterable[End], across: int) -> dict[Hashable, float]:
    widths: dict[Hashable, float] = {}
    for end in ends:
        widths[end.kind] = max(widths.get(end.kind, 0), end.width(across))
    return widths
