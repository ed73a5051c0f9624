"""What the driver hands to an engine, and what it gets back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..geometry.diagram import Boxes
from ..geometry.room import Room
from ..model.arrays import BoolArray, FloatArray
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.groups import Groups
from ..options import Options
from .flow import Flow


@dataclass(frozen=True, eq=False)
class Task:
    """One graph to draw. If it has ``groups``, it has their corners too (model/framed.py)."""

    graph: Digraph
    groups: Groups | None
    options: Options
    directed: bool
    room: Room | None  # for the whole graph, in its numbers
    flow: Flow
    deadline: Deadline
    all_edges: int = 0  # of all components, which share the budgets
    screen: float = 0  # the height, in gaps, of a screen that would hold all components

    @property
    def frames(self) -> int:
        return len(self.groups or ())


@dataclass(frozen=True, eq=False)
class Result:
    """The drawing lies on a bare grid, unless it ``has_room`` for its boxes, in gaps.

    If it ``has_flow``, that runs towards higher coordinates until the driver has turned it.
    """

    drawing: Drawing
    method: str
    optimal: bool
    crossings: int
    junctions: int = 0
    has_room: bool = False
    has_flow: bool = False
    labels: FloatArray | None = None  # their centres: the edges', then two rows for each frame
    frames: FloatArray | None = None
    direction: str | None = None  # that it was drawn for
    boxes: Boxes | None = None  # on levels, where the routes begin and end at their borders
    turned: BoolArray | None = None  # on levels: the undirected edges that run from their heads
    instead_because: str | None = None  # why it is not on levels, though they were wanted


# An engine returns None for a graph that it leaves to the next one.
Engine = Callable[[Task], Result | None]
