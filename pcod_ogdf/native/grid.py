"""The inner loops of the search on the grid; see bindings/grid."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arrays import BoolArray, IntArray
from ..model.deadline import NEVER, Deadline
from ..model.digraph import Digraph
from .bridge import call, real

_JOB = "grid/annealing"

Arguments = dict[str, ArrayLike]


class Prices(NamedTuple):
    """What the search pays for. An edge or a link runs back if it ends at a lower rank."""

    crossing: float
    junction: float  # on top of its crossing
    jog: float
    further_jog: float  # an edge's second and later ones
    ink: float  # for each row or column that a line passes
    backward_x: float
    backward_y: float
    detour_x: float  # for a jog at which its edge turns back
    detour_y: float
    first_link_back: float  # along y
    later_link_back: float
    before_entry: float  # for each vertex that precedes the entry along the flow
    frame: float  # a factor on the price of a crossing with a frame
    trespass: float  # for what would make a frame invalid


class Schedule(NamedTuple):
    """A unit of ``work`` takes a few nanoseconds. An item moves at most ``window`` ranks."""

    work: float
    hot: float
    cold: float
    window: int
    seed: int
    deadline: Deadline
    free_items: ArrayLike = ()  # by default all items move, and all edges may gain a jog
    free_edges: ArrayLike = ()


class SizePrices(NamedTuple):
    """The prices of the logarithms of a sheet's area, of its edges' length and of its ``zoom``.

    That is its height, or its width over ``aspect``, but no less than ``screen``. A move is tried
    even if it costs about ``boldness``, in case it makes the sheet smaller.
    """

    area: float
    length: float
    zoom: float
    aspect: float
    screen: float
    boldness: float


class Cells(NamedTuple):
    """How far each vertex reaches along x and y, where a line reaches one cell; see sheet.h."""

    reach: IntArray
    frame_width: IntArray  # the least, for its label
    claim: IntArray  # how much of its row each vertex keeps for itself


def grid_arguments(graph: Digraph, jog_count: IntArray, rank: IntArray) -> Arguments:
    column, row = rank.T
    return dict(n=graph.n, vertex=graph.vertex, jog_count=jog_count, column=column, row=row)  # noqa: C408


def frame_arguments(
    end: ArrayLike = (), of_vertex: ArrayLike = (), of_edge: ArrayLike = ()
) -> Arguments:
    return {"group_end": end, "vertex_group": of_vertex, "edge_group": of_edge}


def search_arguments(
    needs_jog: BoolArray,
    backward_percent: IntArray,
    entry: int | None,
    prices: Prices,
    schedule: Schedule,
) -> Arguments:
    deadline = schedule.deadline
    return {
        **_priced(backward_percent, entry, prices),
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
    """The jog counts and the ranks."""
    jog_count, *rank = call(_JOB, "untangle", **arguments)
    return jog_count, np.stack(rank, axis=1)


def tighten(
    arguments: Arguments, cells: Cells, prices: SizePrices
) -> tuple[IntArray, IntArray, IntArray]:
    """The jog counts, the ranks, and each vertex's claim."""
    jog_count, *rank, claim = call(
        _JOB,
        "tighten",
        **arguments,
        reach=cells.reach,
        frame_width=cells.frame_width,
        **_reals(prices),
    )
    return jog_count, np.stack(rank, axis=1), claim


def sweep(arguments: Arguments, cells: Cells) -> IntArray:
    """Each item's coordinates, in cells."""
    return np.stack(call(_JOB, "sweep", **arguments, **cells._asdict()), axis=1)


def cost(
    arguments: Arguments, backward_percent: IntArray, entry: int | None, prices: Prices
) -> float:
    (halves,) = call(_JOB, "cost", **arguments, **_priced(backward_percent, entry, prices))
    return float(halves.astype(np.int32).view(np.float64)[0])


def _priced(backward_percent: IntArray, entry: int | None, prices: Prices) -> Arguments:
    own: Arguments = {"backward_percent": backward_percent, "entry": -1 if entry is None else entry}
    return own | _reals(prices)


def _reals(prices: Prices | SizePrices) -> Arguments:
    return {name: real(price) for name, price in prices._asdict().items()}
