"""The flow method, its two solvers, and the search for a small shape."""

import numpy as np
import pytest
from helpers import assert_draws

from pcod_ogdf import generators
from pcod_ogdf.metrics.compaction import compact
from pcod_ogdf.native.algorithms import min_cost_flow
from pcod_ogdf.shape.flow import flow, network
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.network_flow import primal_dual
from pcod_ogdf.shape.search.draft import Draft, Goal
from pcod_ogdf.shape.search.improvement import shrink

MAKERS = {
    "free": lambda seed: generators.random_multigraph(12, 30, seed=seed),
    "quasi-upward": lambda seed: generators.bimodal_graph(12, seed=seed),
    "upward": lambda seed: generators.upward_graph(14, seed=seed),
}


def only_plane(instance):
    graph, embedding = instance
    return embedding.planes(graph)[0]


def area(shape):
    return (compact(shape, distinct=False).points.max(axis=0) + 1).prod()


@pytest.mark.parametrize("style", MAKERS)
@pytest.mark.parametrize("seed", range(15))
def test_flow_and_shrinking_keep_the_style_and_the_embedding(style, seed):
    plane = only_plane(MAKERS[style](seed))
    draft = Draft.of(Goal(plane, style, "bends"), flow(plane, style=style, objective="bends"))
    smaller, _ = shrink(draft, 500, None, seed)
    fewest = ilp(plane, style=style, objective="bends").representation.bends
    before, after = (assert_draws(d.representation()) for d in (draft, smaller))
    assert fewest <= after.bends <= before.bends
    for report in before, after:
        assert style == "free" or getattr(report, style.replace("-", "_"))


def test_flow_is_within_five_percent_on_a_triangulation_with_two_cycles():
    graph = generators.flip_edges(*generators.uniform_triangulation(300))
    plane = only_plane(generators.add_two_cycles(*graph))
    assert flow(plane).bends <= 1.05 * ilp(plane, objective="bends").representation.bends


def test_both_solvers_find_flows_of_the_same_cost(monkeypatch):
    costs = []

    def both(supply, ends, capacity, cost):
        sent = primal_dual(supply, ends, capacity, cost)
        assert ((sent >= 0) & (sent <= capacity)).all()
        out, into = (np.bincount(end, sent, len(supply)) for end in ends.T)
        assert np.array_equal(out - into, supply)
        costs.append((sent @ cost, min_cost_flow(supply, ends, capacity, cost) @ cost))
        return sent

    monkeypatch.setattr(network, "min_cost_flow", both)
    for seed in range(10):
        assert_draws(flow(only_plane(MAKERS["free"](seed))))
    assert costs and all(ours == simplex for ours, simplex in costs)


def test_shrinking_saves_a_third_of_the_area():
    ratios = []
    for seed in range(12):
        plane = only_plane(generators.bimodal_graph(30, seed=seed, density=0.3))
        shape = ilp(plane).representation
        smaller, _ = shrink(Draft.of(Goal(plane, "free", "split"), shape), 3000, None, seed)
        assert smaller.representation().bends == shape.bends
        ratios.append(area(smaller.representation()) / area(shape))
    assert np.median(ratios) < 2 / 3
