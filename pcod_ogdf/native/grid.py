"""The inner loops of the search on the grid; see bindings/grid."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..deadline import NEVER, Deadline
from ..model.arrays import BoolArray, IntArray
from ..model.digraph import Digraph
from .bridge import call, real

_JOB = "grid/annealing"

Arguments = dict[str, ArrayLike]


class Costs(NamedTuple):
    """What the search pays for. An edge or a link runs back if it ends at a lower rank."""

    crossing: float
    junction: float  # on top of its crossing
    jog: float
    further_jog: float  # an edge's second and later ones
    ink: float  # for each row or column that a line passes
    span: float  # for each vertex between the two ends of an edge, along either axis
    backward_x: float
    backward_y: float
    detour_x: float  # for a jog at which its edge turns back
    detour_y: float
    first_link_back: float  # along y
    later_link_back: float
    before_entry: float  # for each vertex that precedes the entry along the flow
    frame: float  # a factor on the cost of a crossing with a frame
    trespass: float  # for what would make a frame invalid


class EdgeFactors(NamedTuple):
    """How much of the usual `Costs` each edge pays."""

    backward_percent: IntArray  # negative for an edge that should run back
    length_percent: IntArray  # for its span, and for its length on the canvas


class Schedule(NamedTuple):
    """A run of the annealer. A unit of ``work`` takes a few nanoseconds."""

    work: float
    hot: float
    cold: float
    window: int  # the most ranks that an item moves at once
    seed: int
    deadline: Deadline
    free_items: ArrayLike = ()  # by default all items move, and all edges may gain a jog
    free_edges: ArrayLike = ()


class CanvasCosts(NamedTuple):
    """The factors on the logarithms of a canvas's area, of its edges' length and of its ``zoom``.

    That is its height, or its width over ``aspect``, but no less than ``screen``. A move is tried
    even if it costs about ``boldness``, in case it makes the canvas smaller.
    """

    area: float
    length: float
    zoom: float
    aspect: float
    screen: float
    boldness: float


class Cells(NamedTuple):
    """The room that the vertices need, where a line's half-extent is one cell; see canvas.h."""

    half_extent: IntArray
    frame_width: IntArray  # the least, for its label
    claim: IntArray  # how much of its row each vertex keeps for itself


def grid_arguments(graph: Digraph, jog_count: IntArray, rank: IntArray) -> Arguments:
    column, row = rank.T
    return dict(n=graph.n, vertex=graph.vertex, jog_count=jog_count, column=column, row=row)  # noqa: C408


def frame_arguments(
    end: ArrayLike = (), of_vertex: ArrayLike = (), of_edge: ArrayLike = ()
) -> Arguments:
    return {"group_end": end, "vertex_group": of_vertex, "edge_group": of_edge}


def cost_arguments(costs: Costs, factors: EdgeFactors, entry: int | None) -> Arguments:
    return {**_reals(costs), **factors._asdict(), "entry": -1 if entry is None else entry}


def schedule_arguments(schedule: Schedule, needs_jog: BoolArray) -> Arguments:
    deadline = schedule.deadline
    return {
        "needs_jog": needs_jog,
        "work": real(schedule.work),
        "hot": real(schedule.hot),
        "cold": real(schedule.cold),
        "window": min(schedule.window, 2**24),
        "seed": schedule.seed,
        "free_items": schedule.free_items,
        "free_edges": schedule.free_edges,
        "milliseconds": -1 if deadline == NEVER else min(1000 * deadline.remaining, 2**30),
    }


def untangle(arguments: Arguments) -> tuple[IntArray, IntArray]:
    """Anneal a grid, and return its jog counts and its ranks."""
    jog_count, *rank = call(_JOB, "untangle", **arguments)
    return jog_count, np.stack(rank, axis=1)


def tighten(
    arguments: Arguments, cells: Cells, costs: CanvasCosts
) -> tuple[IntArray, IntArray, IntArray]:
    """Anneal a grid for a small canvas. Returns the jog counts, the ranks and the claims."""
    jog_count, *rank, claim = call(
        _JOB,
        "tighten",
        **arguments,
        half_extent=cells.half_extent,
        frame_width=cells.frame_width,
        **_reals(costs),
    )
    return jog_count, np.stack(rank, axis=1), claim


def sweep(arguments: Arguments, cells: Cells) -> IntArray:
    """Return each item's coordinates, in cells."""
    return np.stack(call(_JOB, "sweep", **arguments, **cells._asdict()), axis=1)


def cost(arguments: Arguments) -> float:
    """Count the whole cost of a grid."""
    (halves,) = call(_JOB, "cost", **arguments)
    return float(halves.astype(np.int32).view(np.float64)[0])


def _reals(costs: Costs | CanvasCosts) -> Arguments:
    return {name: real(value) for name, value in costs._asdict().items()}
