"""One component on the grid: its orders, the search for a small canvas, and its coordinates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, ints, inverse, offsets, ranges
from ...model.drawing import Drawing
from ...model.groups import Groups
from ...native import grid as native
from ...native.grid import CanvasCosts, Cells
from ..spacing.bars import LINE_HALF_EXTENT
from ..spacing.canvas import SCREEN
from .frames import unframed, with_private_ends
from .orders import GridOrders, X, Y
from .search import Search
from .trees import is_rooted_tree, tree_coordinates

_CELLS_IN_A_BOX, _CELLS_IN_THE_LARGEST = 4, 500  # at most, in its half-extent
# With 50 vertices, a canvas that is 3% smaller each way is worth a crossing.
# Where there are many crossings, each matters less.
_SIZE_PER_ROOT_OF_N, _SIZE_PER_CROSSING = 2.0, 0.5
_WEIGHTED_LENGTH = 2  # weights ask for short edges, so length then counts more than area
_WORK_PER_VERTEX_SQUARED = 60_000  # each move is followed by a sweep over all vertices
_HOT, _COLD = 0.7, 0.04  # in crossings; mild, so that the untangled orders are not forgotten


@dataclass(frozen=True, eq=False)
class Needs:
    """The room that a component needs, in gaps between parallel lines."""

    half_extent: FloatArray  # how far each vertex keeps others away, along x and y
    frame_width: FloatArray  # for each frame's label
    has_label: BoolArray
    stays_visible: BoolArray  # the edges that must not turn at a junction
    screen: float  # the height of a screen that would hold all components
    wants_small_canvas: bool = True


class Placed(NamedTuple):
    """A drawing that has the room that it needs, in gaps. A flow runs towards higher values."""

    drawing: Drawing
    crossings: int
    junctions: int


def draw_component(search: Search, needs: Needs) -> Placed:
    """Draw a connected graph that has an edge. Keeps what `Search` guarantees."""
    graph, flow = search.graph, search.aim.flow
    has_back_edges = search.back_edges is not None and search.back_edges.any()
    if is_rooted_tree(graph) and not (search.groups or has_back_edges or all(flow)):
        axis = X if flow[X] else Y
        centres = tree_coordinates(graph, needs.half_extent, axis, needs.screen, search.weights)
        tree = GridOrders.by_keys(graph, np.zeros(graph.m, dtype=np.int64), centres)
        return Placed(tree.drawing(centres), 0, 0)
    return placed(search, search.orders(), needs)


def placed(search: Search, orders: GridOrders, needs: Needs) -> Placed:
    """Give a grid its coordinates, after a search for a small canvas if that is wanted."""
    graph, flow, cell = search.graph, search.aim.flow, _cell_size(needs.half_extent)
    if search.weights is not None:
        orders = _with_heavy_parallels_first(orders, search.weights)
    half_extent, frame_width = (
        ints(np.ceil(length / cell - 1e-9)) for length in (needs.half_extent, needs.frame_width)
    )
    cells = Cells(half_extent, frame_width, np.zeros(graph.n, dtype=np.int64))
    if needs.wants_small_canvas:
        orders, cells = _tightened(search, orders, cells, needs.screen / cell)
    if not flow[X]:
        orders = _from_the_left(orders, search.groups)
    orders, cells = _with_twins_in_order(orders, cells, search)
    if search.groups:
        orders = with_private_ends(orders, search.groups, needs.has_label)
    orders = orders.with_corner_jogs(orders.is_junction & needs.stays_visible)
    at = native.sweep(search.grid_arguments(orders), cells).astype(np.float64) * cell
    plain = unframed(orders, len(frame_width))
    return Placed(orders.drawing(at), plain.crossings, int(plain.is_junction.sum()))


def size_cost(orders: GridOrders) -> float:
    """Return how many more crossings a canvas is worth that is e = 2.72 times smaller."""
    return _SIZE_PER_ROOT_OF_N * math.sqrt(orders.graph.n) + _SIZE_PER_CROSSING * orders.crossings


def _cell_size(half_extent: FloatArray) -> float:
    """Choose the sweeps' unit. They take time for each cell, so large boxes get large cells."""
    typical, largest = float(np.median(half_extent[:, Y])), float(half_extent.max())
    return max(LINE_HALF_EXTENT, typical / _CELLS_IN_A_BOX, largest / _CELLS_IN_THE_LARGEST)


def _tightened(
    search: Search, orders: GridOrders, cells: Cells, screen: float
) -> tuple[GridOrders, Cells]:
    """Anneal once more, with the size of the canvas in the cost."""
    graph, aim = search.graph, search.aim
    costs = aim.costs() if orders.crossings or search.groups else aim.planar_costs()
    size = size_cost(orders)
    length = size if search.weights is None else _WEIGHTED_LENGTH * size
    work = min(_WORK_PER_VERTEX_SQUARED * graph.n**2, search.most_work)
    jog_count, rank, claim = native.tighten(
        search.arguments(orders, costs, work, _HOT, _COLD),
        cells,
        CanvasCosts(area=size, length=length, zoom=size, aspect=SCREEN, screen=screen, boldness=1),
    )
    return GridOrders(graph, jog_count, rank), cells._replace(claim=claim)


def _from_the_left(orders: GridOrders, groups: Groups | None) -> GridOrders:
    """Mirror a grid, if need be, so that groups mostly lie in order, or else edges run right."""
    if not groups:
        return orders.mirrored(X) if 2 * orders.backward(X) > orders.graph.m else orders
    corners = np.arange(len(groups.of_vertex), orders.graph.n).reshape(-1, 2)
    if np.sign(np.diff(orders.rank[corners, X].sum(axis=1))).sum() >= 0:
        return orders
    mirrored = orders.mirrored(X)
    mirrored.rank[corners, X] = mirrored.rank[corners[:, ::-1], X]  # the first is the left one
    return mirrored


def _with_heavy_parallels_first(orders: GridOrders, weights: FloatArray) -> GridOrders:
    """Let parallel edges swap their routes, so that the heaviest has the fewest jogs."""
    graph, count = orders.graph, orders.jog_count
    ends = graph.tail * graph.n + graph.head
    by_weight = np.lexsort((-np.pad(weights, (0, graph.m - len(weights))), ends))
    route = np.lexsort((count, ends))[inverse(by_weight)]
    jogs = graph.n + ranges(offsets(count)[route], count[route])
    return GridOrders(graph, count[route], orders.rank[np.append(np.arange(graph.n), jogs)])


def _with_twins_in_order(
    orders: GridOrders, cells: Cells, search: Search
) -> tuple[GridOrders, Cells]:
    """Let vertices with the same edges change places, so that they read in the input's order."""
    graph, links, groups = orders.graph, orders.links, search.groups
    # Twins have the same sum of random numbers, one for each neighbour, direction and weight.
    token = np.random.default_rng(0).integers(2**63, size=(links.n, 2), dtype=np.uint64)
    signature = np.zeros(links.n, dtype=np.uint64)
    darts = np.arange(2 * links.m)
    factor = 2 * _kinds_of_edges(search).repeat(2 * (orders.jog_count + 1)).astype(np.uint64) + 1
    np.add.at(signature, links.vertex, factor * token[links.vertex[darts ^ 1], darts % 2])
    signature = signature[: graph.n]
    if groups:
        signature[: len(groups.of_vertex)] += (groups.of_vertex + 1).astype(np.uint64)
    # Among twins, the lowest number takes the place that is read first.
    is_source = np.bincount(graph.head, minlength=graph.n) == 0
    reading = np.where(is_source, orders.rank[: graph.n, X], orders.rank[: graph.n, Y])
    place = np.arange(links.n)
    place[np.argsort(signature, kind="stable")] = np.lexsort((reading, signature))
    twinned = GridOrders(graph, orders.jog_count, orders.rank[place])
    return twinned, cells._replace(claim=cells.claim[place[: graph.n]])


def _kinds_of_edges(search: Search) -> IntArray:
    """Number the edges, alike if they have the same weight and the same way to run."""
    kinds, m = np.zeros(search.graph.m, dtype=np.int64), search.plain.m
    if search.weights is not None:
        kinds[:m] = 2 * np.unique(search.weights, return_inverse=True)[1]
    if search.back_edges is not None:
        kinds[:m] += search.back_edges
    return kinds
