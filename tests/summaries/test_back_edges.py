"""Which edges run against the flow: by weight, or as a reduction has chosen."""

import pickle
import random

import igraph
import numpy as np
import pytest

import pcod_ogdf as pcod
from pcod_ogdf.attributes import BACK
from pcod_ogdf.engines import feedback
from pcod_ogdf.model.digraph import Digraph

CYCLE = [("a", "b", 9), ("b", "c", 2), ("c", "d", 7), ("d", "a", 5)]


def tangle(seed, n=9, m=28):
    rng = random.Random(seed)
    graph = igraph.Graph(n, [rng.sample(range(n), 2) for _ in range(m)], directed=True)
    graph.es["weight"] = [rng.choice((1, 2, 5, 40, 300)) for _ in range(m)]
    return graph


def back_weight(graph):
    weights, digraph = np.array(graph.es["weight"], dtype=float), Digraph.from_igraph(graph)
    is_back = feedback.lightest_back_edges(digraph, weights)
    assert digraph.with_edges_turned(is_back).to_igraph().is_dag()
    return weights[is_back].sum()


def least_weight(graph):
    return sum(graph.es[graph.feedback_arc_set("weight", method="ip")]["weight"])


def test_small_tangles_are_solved_exactly_and_the_heuristic_comes_close(monkeypatch):
    graphs = [tangle(seed, 14, 60) for seed in range(15)]
    least = list(map(least_weight, graphs))
    assert list(map(back_weight, graphs)) == least
    monkeypatch.setattr(feedback, "_EXACT_EDGES", 0)
    assert sum(least) < sum(map(back_weight, graphs)) < 1.25 * sum(least)


def test_a_tangle_beyond_the_budget_never_reaches_the_exact_method(monkeypatch):
    methods, by_igraph = [], feedback._by_igraph
    monkeypatch.setattr(feedback, "_by_igraph", lambda *a: methods.append(a[2]) or by_igraph(*a))
    graph = tangle(0, 200, 3000)
    greedy = sum(graph.es[graph.feedback_arc_set("weight")]["weight"])
    assert back_weight(graph) < greedy and methods == ["eades"]


@pytest.mark.parametrize("direction", ["down", "up", "right", "left"])
@pytest.mark.parametrize("levels", [False, True])
def test_the_lightest_edge_of_a_cycle_runs_back(direction, levels):
    picture = pcod.draw(CYCLE, direction=direction, levels=levels)
    assert pickle.loads(pickle.dumps(picture)).back_edges == picture.back_edges == [1]


@pytest.mark.parametrize(
    ("weights", "back"),
    [
        ([9, 8, -7, -2], 3),
        ([3, None, 2, float("nan")], None),
        ({("c", "d"): 0.5}, 2),
        (np.array([0, 1, 1, 1]), 0),
        (["4", "5", "3", "6"], 2),
    ],
)
def test_weights_count_by_their_size_and_missing_ones_as_one(weights, back):
    (found,) = pcod.draw(CYCLE, direction="down", weights=weights).back_edges
    assert found in ((1, 3) if back is None else (back,))


def test_layouts_take_weights_only_when_asked():
    graph = tangle(3)
    plain = igraph.Graph(graph.vcount(), graph.get_edgelist(), directed=True)
    assert graph.layout_pcod(direction="down").coords == plain.layout_pcod(direction="down").coords
    assert pcod.draw(graph, weights=False).layout.coords == pcod.draw(plain).layout.coords
    layout = graph.layout_pcod(direction="right", weights="weight")
    back = [e.index for e in graph.es if layout[e.target][0] <= layout[e.source][0]]
    assert sum(graph.es[back]["weight"]) == least_weight(graph)
    assert pcod.draw(graph, layout).back_edges == back
    for _ in range(4):
        layout.rotate(90)
        assert pcod.draw(graph, pickle.loads(pickle.dumps(layout))).back_edges == back


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("levels", [False, True])
def test_the_picture_of_a_reduction_has_its_back_edges(seed, levels):
    graph = tangle(seed)
    if seed % 2:
        del graph.es["weight"]
    reduced = pcod.transitive_reduction(graph)
    chosen = [e.index for e in reduced.es if e[BACK]]
    assert chosen and pcod.draw(reduced, levels=levels).back_edges == chosen


def test_marks_that_are_out_of_date_are_ignored():
    graph = pcod.transitive_reduction([("a", "b", 5), ("b", "c", 1)])
    graph.add_edge("c", "a", weight=9)
    assert pcod.draw(graph, direction="down").back_edges == [1]


def test_loops_and_undirected_edges_never_run_back():
    assert pcod.draw([("a", "a"), ("a", "b")]).back_edges == []
    assert pcod.draw(igraph.Graph.Full(5)).back_edges == []


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, 2], "2 values for 4 edges"),
        ("load", "names the attribute 'load'"),
        ([1, 2, "heavy", 4], "edge 2 has 'heavy'"),
        ([1, 2, 3, float("inf")], "finite"),
        (3, "a value for each edge"),
    ],
)
def test_bad_weights_are_named(weights, message):
    with pytest.raises(pcod.PCODError, match=message):
        pcod.draw(CYCLE, weights=weights)


def test_an_attribute_that_holds_no_numbers_only_warns():
    graph = igraph.Graph([(0, 1)], directed=True, edge_attrs={"weight": ["heavy"]})
    with pytest.warns(pcod.PCODWarning, match="'weight' is ignored"):
        pcod.draw(graph)
