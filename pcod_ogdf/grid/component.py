"""One component on the grid: its orders, the search for a small sheet, and its coordinates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geometry.bars import LINE_REACH
from ..geometry.sheet import SCREEN
from ..model.arrays import BoolArray, FloatArray, ints
from ..model.drawing import Drawing
from ..model.groups import Groups
from ..native import grid as native
from ..native.grid import Cells, SizePrices
from .frames import unframed, with_private_ends
from .orders import Orders, X, Y
from .search import Search
from .trees import is_rooted_tree, tree_coordinates

_CELLS_IN_A_BOX, _CELLS_IN_THE_LARGEST = 4, 500  # at most, from its centre to its reach
# With 50 vertices, a sheet that is 3% smaller each way is worth a crossing.
# Where there are many crossings, each matters less.
_SIZE_PER_ROOT_OF_N, _SIZE_PER_CROSSING = 2.0, 0.5
_WORK_PER_VERTEX_SQUARED = 60_000
_HOT, _COLD = 0.7, 0.04


@dataclass(frozen=True, eq=False)
class Needs:
    """The room that a component needs, in gaps between parallel lines."""

    reach: FloatArray  # how far each vertex keeps others away, along x and y
    frame_width: FloatArray  # for each frame's label
    has_label: BoolArray
    stays_visible: BoolArray  # the edges that must not turn at a junction
    screen: float  # the height of a screen that would hold all components
    wants_small_sheet: bool = True


class Placed(NamedTuple):
    """A drawing that has the room that it needs, in gaps. A flow runs towards higher values."""

    drawing: Drawing
    crossings: int
    junctions: int


def draw_component(search: Search, needs: Needs) -> Placed:
    """Needs a connected graph with an edge. Keeps what `Search` guarantees."""
    graph, flow = search.graph, search.aim.flow
    if not search.groups and is_rooted_tree(graph) and not all(flow):
        centres = tree_coordinates(graph, needs.reach, X if flow[X] else Y, needs.screen)
        tree = Orders.by_keys(graph, np.zeros(graph.m, dtype=np.int64), centres)
        return Placed(tree.drawing(centres), 0, 0)

    orders, cell = search.orders(), _cell_size(needs.reach)
    reach, frame_width = (
        ints(np.ceil(length / cell - 1e-9)) for length in (needs.reach, needs.frame_width)
    )
    cells = Cells(reach, frame_width, np.zeros(graph.n, dtype=np.int64))
    if needs.wants_small_sheet:
        orders, cells = _tightened(search, orders, cells, needs.screen / cell)
    if not flow[X]:
        orders = _from_the_left(orders, search.groups)
    orders, cells = _with_twins_in_order(orders, cells, search.groups)
    if search.groups:
        orders = with_private_ends(orders, search.groups, needs.has_label)
    orders = orders.with_corner_jogs(orders.is_junction & needs.stays_visible)
    at, plain = (
        native.sweep(search.grid_arguments(orders), cells),
        unframed(orders, len(frame_width)),
    )
    return Placed(
        orders.drawing(at.astype(np.float64) * cell), plain.crossings, int(plain.is_junction.sum())
    )


def size_price(orders: Orders) -> float:
    """The search accepts this many more crossings for a sheet that is e = 2.72 times smaller."""
    return _SIZE_PER_ROOT_OF_N * math.sqrt(orders.graph.n) + _SIZE_PER_CROSSING * orders.crossings


def _cell_size(reach: FloatArray) -> float:
    """The sweeps take time for each cell, so large boxes get large cells."""
    typical, largest = float(np.median(reach[:, Y])), float(reach.max())
    return max(LINE_REACH, typical / _CELLS_IN_A_BOX, largest / _CELLS_IN_THE_LARGEST)


def _tightened(search: Search, orders: Orders, cells: Cells, screen: float) -> tuple[Orders, Cells]:
    """Annealed once more, with the size of the sheet in the cost."""
    graph, aim = search.graph, search.aim
    prices = aim.prices() if orders.crossings or search.groups else aim.planar_prices()
    size = size_price(orders)
    work = min(_WORK_PER_VERTEX_SQUARED * graph.n**2, search.most_work)
    jog_count, rank, claim = native.tighten(
        search.arguments(orders, prices, work, _HOT, _COLD),
        cells,
        SizePrices(area=size, length=size, zoom=size, aspect=SCREEN, screen=screen, boldness=1),
    )
    return Orders(graph, jog_count, rank), cells._replace(claim=claim)


def _from_the_left(orders: Orders, groups: Groups | None) -> Orders:
    """Mirrored, if need be, so that groups mostly lie in their order, or else edges run right."""
    if not groups:
        return orders.mirrored(X) if 2 * orders.backward(X) > orders.graph.m else orders
    corners = np.arange(len(groups.of_vertex), orders.graph.n).reshape(-1, 2)
    if np.sign(np.diff(orders.rank[corners, X].sum(axis=1))).sum() >= 0:
        return orders
    mirrored = orders.mirrored(X)
    mirrored.rank[corners, X] = mirrored.rank[corners[:, ::-1], X]  # the first is the left one
    return mirrored


def _with_twins_in_order(
    orders: Orders, cells: Cells, groups: Groups | None
) -> tuple[Orders, Cells]:
    """Vertices with the same neighbours may change places, so they read in the input's order."""
    graph, links = orders.graph, orders.links
    # Twins have the same sum of random numbers, one for each neighbour and direction.
    token = np.random.default_rng(0).integers(2**63, size=(links.n, 2), dtype=np.uint64)
    signature = np.zeros(links.n, dtype=np.uint64)
    darts = np.arange(2 * links.m)
    np.add.at(signature, links.vertex, token[links.vertex[darts ^ 1], darts % 2])
    signature = signature[: graph.n]
    if groups:
        signature[: len(groups.of_vertex)] += (groups.of_vertex + 1).astype(np.uint64)
    # Among twins, the lowest number takes the place that is read first.
    is_source = np.bincount(graph.head, minlength=graph.n) == 0
    reading = np.where(is_source, orders.rank[: graph.n, X], orders.rank[: graph.n, Y])
    place = np.arange(links.n)
    place[np.argsort(signature, kind="stable")] = np.lexsort((reading, signature))
    twinned = Orders(graph, orders.jog_count, orders.rank[place])
    return twinned, cells._replace(claim=cells.claim[place[: graph.n]])
