"""The grid's model and its search, against the geometry of what they draw."""

import numpy as np
import pytest
from helpers import assert_draws, digraph

from pcod_ogdf.deadline import NEVER
from pcod_ogdf.engines.grid.cycles import CLOSING, OPENING, dominance, feedback_edges
from pcod_ogdf.engines.grid.orders import GridOrders, needs_jog
from pcod_ogdf.engines.grid.pendants import Pendants
from pcod_ogdf.engines.grid.planar_start import flowing
from pcod_ogdf.engines.grid.search import Aim, Search
from pcod_ogdf.engines.planarization import bundled_shape, plane_of
from pcod_ogdf.generators import bimodal_graph, st_graph
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.verify import inspect_drawing
from pcod_ogdf.native import grid as native


def any_orders(seed):
    """A connected multigraph with loops, with its vertices and jogs anywhere."""
    random = np.random.default_rng(seed)
    n = int(random.integers(2, 12))
    tree = [(v, random.integers(v))[:: random.choice((1, -1))] for v in range(1, n)]
    graph = digraph([*tree, *random.integers(n, size=(random.integers(3 * n), 2))])
    count = random.choice([0, 0, 0, 1, 2], graph.m)
    count = np.maximum(count, needs_jog(graph, count))
    return GridOrders.by_keys(graph, count, random.random((n + count.sum(), 2)))


def report_of(orders, junctions=True):
    return inspect_drawing(orders.drawing(orders.rank), junctions)


@pytest.mark.parametrize("seed", range(40))
def test_any_two_orders_are_a_drawing(seed):
    orders = any_orders(seed)
    report = report_of(orders)
    assert (report.crossings, report.junctions) == (orders.crossings, orders.is_junction.sum())
    assert report_of(orders.transposed()).crossings == report.crossings
    strict = orders.with_corner_jogs(orders.is_junction)
    assert report_of(strict, junctions=False).crossings == report.crossings
    assert np.array_equal(GridOrders.of_drawing(orders.drawing(orders.rank)).rank, orders.rank)


@pytest.mark.parametrize("seed", range(40))
def test_any_two_orders_are_a_planarization_with_a_shape(seed):
    orders = any_orders(seed)
    plane = plane_of(orders)
    assert plane.face_count == plane.m - plane.n + 2 and plane.crossings >= orders.crossings
    assert assert_draws(bundled_shape(orders)).crossings == orders.crossings


@pytest.mark.parametrize("seed", range(40))
def test_the_moves_know_their_exact_costs(seed):
    """With no heat and no cost of ink, no number of moves raises the cost counted from scratch."""
    orders = any_orders(seed)
    aim = Aim(flow_axis=seed % 2, junctions=seed % 3 == 0)
    search = Search(orders.graph, aim, orders.graph.m, np.random.default_rng(seed), NEVER)
    if seed >= 20:
        search.weights = search.random.random(orders.graph.m) ** 4
    costs = aim.costs(backward=1.3)._replace(ink=0)
    totals = [search.cost(orders, costs)]
    for _ in range(30):
        arguments = search.arguments(orders, costs, 2000, 1e-4, 1e-4)
        orders = GridOrders(orders.graph, *native.untangle(arguments))
        totals.append(search.cost(orders, costs))
    assert (np.diff(totals) < 1e-6).all()
    assert totals[-1] < totals[0] or not any_orders(seed).crossings
    report_of(orders)


@pytest.mark.parametrize("flow", [(False, False), (True, False), (False, True), (True, True)])
def test_pendant_trees_and_loops_add_no_crossing(flow):
    for seed in range(30):
        random = np.random.default_rng(seed)
        core = any_orders(seed).graph
        more = [(v, random.integers(v))[:: random.choice((1, -1))] for v in range(core.n, 30)]
        pendants = Pendants.of(digraph([*core.vertex.reshape(-1, 2), *more, (29, 29), (29, 29)]))
        count = needs_jog(pendants.core, np.zeros(pendants.core.m)).astype(int)
        keys = random.random((pendants.core.n + count.sum(), 2))
        orders = GridOrders.by_keys(pendants.core, count, keys)
        assert report_of(pendants.restored(orders, flow)).crossings == orders.crossings


def test_a_programs_loops_close_at_their_ends():
    # 1 is the head of a loop that two edges lead back to. 5 and 6 are a cycle with two ways in.
    edges = [(0, 1), (1, 2), (2, 3), (2, 1), (3, 1), (1, 4), (4, 5), (4, 6), (5, 6), (6, 5)]
    graph = digraph(edges)
    closing = dominance(graph) == CLOSING
    assert np.flatnonzero(dominance(graph) == OPENING).tolist() == [0, 1, 2, 5, 6, 7]
    assert np.flatnonzero(closing).tolist() == [3, 4]
    assert np.flatnonzero(feedback_edges(graph, np.where(closing, 30, 100)))[:2].tolist() == [3, 4]
    assert feedback_edges(graph, np.where(closing, 95, 100)).sum() == 2


@pytest.mark.parametrize("seed", range(10))
def test_the_planar_start_has_no_crossing(seed):
    random = np.random.default_rng(seed)
    for make in st_graph, bimodal_graph:
        graph = Digraph.from_igraph(make(60, seed=seed)[0])
        orders = flowing(graph, feedback_edges(graph, np.full(graph.m, 100)), random)
        report = report_of(orders, junctions=False)
        assert report.crossings == 0 and report.quasi_upward
        assert report.upward or make is bimodal_graph
