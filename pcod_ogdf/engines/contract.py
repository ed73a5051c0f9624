"""What an engine is: a function from a `Task` to the `DrawingRecord` of a drawing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..deadline import Deadline
from ..model.arrays import BoolArray, FloatArray
from ..model.digraph import Digraph
from ..model.groups import Groups
from ..model.record import DrawingRecord
from ..options import Options
from .flow import Flow
from .kept import Kept
from .layered.hints import Hints
from .spacing.diagram import Diagram
from .spacing.framed import with_corners, without_frame_edges
from .spacing.room import Room


@dataclass(frozen=True, eq=False)
class Levels:
    """What the layered engine needs to know of a picture."""

    diagram: Diagram
    hints: Hints
    is_wanted: bool  # or else only if levels read better
    turned: BoolArray | None = None  # the undirected edges that a file has named from their heads
    given: tuple[FloatArray, FloatArray] | None = None  # a layout's vertices and frames


@dataclass(frozen=True, eq=False)
class Task:
    """One graph to draw, or one of its components."""

    graph: Digraph
    groups: Groups | None
    options: Options
    directed: bool
    deadline: Deadline  # which all engines share
    room: Room | None = None  # for the whole graph, in its numbers
    is_picture: bool = False
    levels: Levels | None = None
    kept: Kept | None = None
    # For the whole graph, in its numbers: these edges run against the flow, and no others do.
    all_back_edges: BoolArray | None = None
    all_edges: int = 0  # of all components, which share the budgets
    screen: float = 0  # the height, in gaps, of a screen that would hold all components

    @property
    def frames(self) -> int:
        return len(self.groups or ())

    @property
    def flow(self) -> Flow:
        return Flow.of(self.options)

    @property
    def weights(self) -> FloatArray | None:
        """The weight of each edge of ``graph``, or None if all are alike. Frames' sides have 0."""
        return self._for_edges(self.options.weights)

    @property
    def back_edges(self) -> BoolArray | None:
        """The edges of ``graph`` that run against the flow, or None if the engine may choose."""
        return self._for_edges(self.all_back_edges)

    def _for_edges(self, values: Any) -> Any:
        """Pick the values of this task's edges from those of the caller's graph."""
        if values is None:
            return None
        edges = self.graph.original_darts[0::2] // 2
        padded = np.append(values, np.zeros(1, dtype=values.dtype))
        return padded[np.minimum(edges, len(values))]

    def framed(self, turn: BoolArray) -> Task:
        """Return the task for a PCOD: with these edges turned, and the frames' corners added."""
        groups = self.groups and self.groups.with_edges_turned(turn)
        return replace(
            self,
            graph=with_corners(self.graph.with_edges_turned(turn), self.frames),
            groups=groups,
            room=self.room and replace(self.room, groups=groups),
        )

    def unframed(self, record: DrawingRecord, turn: BoolArray) -> DrawingRecord:
        """Undo `framed` for the drawing that an engine has made of it."""
        heights = self.room.frame_label_size[:, 1] if self.room else np.zeros(self.frames)
        has_flow = self.options.direction != "any" and not self.options.is_topology_shape_metrics
        record = without_frame_edges(record, heights).with_edges_turned(turn)
        return replace(record, direction=self.flow.name if has_flow else None)


# An engine returns None for a graph that it leaves to the next one.
Engine = Callable[[Task], DrawingRecord | None]


def turned_edges(
    graph: Digraph, parts: Sequence[Digraph], rule: Callable[[Digraph], BoolArray]
) -> BoolArray:
    """Choose, by a rule for each component, the undirected edges that run from their heads."""
    turn = np.zeros(graph.m, dtype=bool)
    for part in parts:
        turn[part.origin.edges] = rule(part)
    return turn
