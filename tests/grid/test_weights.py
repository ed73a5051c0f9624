"""Weights on the grid: the lightest edges run back, and heavy ones are short."""

import random

import igraph
import numpy as np
import pytest
from helpers import against, assert_layout

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.engines.pipeline import draw_graph
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.options import Options

DIRECTIONS = ["down", "up", "right", "left"]


def weighted(graph, seed=0):
    """Give the edges skewed weights, of which no two sets have the same sum."""
    rng = random.Random(seed)
    graph.es["weight"] = [rng.lognormvariate(2, 1.5) for _ in graph.es]
    return graph


def tangle(n, m, seed):
    """A weighted multigraph with loops, many cycles and a few pendant vertices."""
    rng = random.Random(seed)
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(m)]
    edges += [(v, rng.randrange(v))[:: rng.choice((1, -1))] for v in range(n, n + 3)]
    return weighted(igraph.Graph(edges, directed=True), seed)


def lightest(graph):
    edges = graph.es[graph.feedback_arc_set("weight", method="ip")]
    return sorted(edge.tuple for edge in edges if not edge.is_loop())


def weighted_length(graph, layout):
    lines = ([layout[e.source], *layout.edge_routing[e.index], layout[e.target]] for e in graph.es)
    return np.dot([np.abs(np.diff(line, axis=0)).sum() for line in lines], graph.es["weight"])


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(
    "groups", [None, [("a", "b"), "a", "c", None] * 3], ids=["plain", "groups"]
)
def test_exactly_the_lightest_edges_run_back(direction, groups):
    graph = tangle(9, 26, DIRECTIONS.index(direction))
    options = {"direction": direction, "groups": groups}
    bare = pcod.layout_pcod(graph, weights="weight", **options)
    for layout in bare, pcod.draw(graph, levels=False, **options).layout:
        assert_layout(graph, layout)
        assert sorted(against(graph, layout, direction)) == lightest(graph)


@pytest.mark.parametrize(
    "options",
    [
        {"direction": "up", "style": "quasi-upward"},
        {"direction": "right", "style": "quasi-upward"},
        {"direction": "down", "time_limit": 1e-6},
    ],
    ids=str,
)
def test_neither_a_style_nor_haste_changes_the_back_edges(options):
    graph = tangle(9, 26, 5)
    layout = pcod.layout_pcod(graph, weights="weight", **options)
    assert assert_layout(graph, layout).quasi_upward or "style" not in options
    assert sorted(against(graph, layout, options["direction"])) == lightest(graph)


@pytest.mark.parametrize("edges", [[(0, 1), (0, 2), (2, 3)], [(0, 1), (0, 2), (2, 3), (1, 2)]])
@pytest.mark.parametrize("e", range(3))
def test_a_given_back_edge_runs_back_even_if_it_closes_no_cycle(edges, e):
    graph = Digraph.from_igraph(igraph.Graph(edges, directed=True))
    back = np.arange(graph.m) == (e if graph.m == 3 else 2 * (e > 0))
    y = draw_graph(graph, Options(direction="down", back_edges=back)).drawing.coords[:, 1]
    assert np.array_equal(np.sign(y[graph.head] - y[graph.tail]), np.where(back, 1, -1))


def test_components_of_one_shape_may_differ_in_their_back_edges():
    graph = igraph.Graph.Ring(3, directed=True) * 3
    graph.es["weight"] = [1, 5, 5, 5, 1, 5, 5, 5, 1]
    layout = pcod.draw(graph, levels=False).layout
    assert against(graph, layout, "down") == [(0, 1), (4, 5), (8, 6)]


def test_twins_with_other_weights_do_not_change_places():
    graph = igraph.Graph([(0, 1), (1, 0), (0, 2), (2, 0)], directed=True)
    for weights, back in ([9, 1, 1, 9], [(1, 0), (0, 2)]), ([1, 9, 9, 1], [(0, 1), (2, 0)]):
        layout = pcod.layout_pcod(graph, weights=weights, direction="down")
        assert against(graph, layout, "down") == back


@pytest.mark.parametrize("heavy", range(3))
def test_the_heaviest_of_parallel_edges_has_one_bend(heavy):
    graph = igraph.Graph([(0, 1)] * 3, directed=True)
    layout = pcod.layout_pcod(graph, weights=[1 + (e == heavy) for e in range(3)], direction="down")
    assert_layout(graph, layout)
    assert len(layout.edge_routing[heavy]) == 1


@pytest.mark.parametrize("seed", range(4))
def test_auto_keeps_a_planar_graph_free_of_crossings(seed):
    graph = weighted(generators.bimodal_graph(12, seed=seed)[0], seed)
    assert assert_layout(graph, pcod.draw(graph, levels=False).layout).crossings == 0


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (tangle(16, 45, 0), {}),
        (tangle(16, 45, 1), {"direction": "right", "vertex_size": (40, 20)}),
        (igraph.Graph.Tree(40, 6, "out"), {"direction": "down", "vertex_size": (40, 20)}),
        (igraph.Graph.Tree(40, 6, "in"), {"direction": "down", "vertex_size": (40, 20)}),
        (igraph.Graph.Tree(40, 6), {}),
        (generators.bimodal_graph(20, seed=1)[0], {}),
    ],
    ids=["dense", "boxes", "out-tree", "in-tree", "undirected", "planar"],
)
def test_heavy_edges_are_short(graph, options):
    graph = weighted(graph)
    layout = pcod.layout_pcod(graph, weights="weight", **options)
    assert_layout(graph, layout)
    without = pcod.layout_pcod(graph, **options)
    assert weighted_length(graph, layout) < weighted_length(graph, without)


@pytest.mark.parametrize("style", ["free", "upward", "quasi-upward"])
def test_weights_cost_a_planar_drawing_no_crossing_and_no_bend(style):
    make = generators.st_graph if style == "upward" else generators.bimodal_graph
    graph = weighted(make(20, seed=2)[0])
    report = assert_layout(graph, pcod.layout_pcod(graph, style=style, weights="weight"))
    assert report.crossings == 0 and report.bends <= pcod.layout_pcod(graph, style=style).bends
    assert {"free": True, "upward": report.upward, "quasi-upward": report.quasi_upward}[style]


@pytest.mark.parametrize("options", [{"method": "flow"}, {"allow_crossings": False}], ids=str)
def test_the_papers_methods_ignore_weights(options):
    graph = weighted(generators.bimodal_graph(12, seed=0)[0])
    layout = pcod.layout_pcod(graph, weights="weight", **options)
    assert layout.coords == pcod.layout_pcod(graph, **options).coords


@pytest.mark.parametrize("weights", [[0, 0, 0, 0, 0, 1], [1e-300, 1, 1e300, 1, 5, 1], [-9, 1] * 3])
def test_extreme_weights_give_a_valid_drawing(weights):
    graph = igraph.Graph([(0, 1), (1, 2), (2, 0), (1, 3), (3, 2), (4, 3)], directed=True)
    for direction in "any", "auto", "left":
        assert_layout(graph, pcod.draw(graph, weights=weights, direction=direction).layout)


@pytest.mark.parametrize("light", range(3))
def test_where_planarity_turns_an_edge_back_it_is_a_light_one(light):
    """One source and one sink on no common face: without crossings, not all edges can run down."""
    square = [(1, 3), (1, 4), (2, 3), (2, 4)]
    graph = igraph.Graph(
        [*square, *((0, v) for v in range(1, 5)), *((v, 5) for v in range(1, 5))], directed=True
    )
    graph.es["weight"] = [1 if light + 1 in edge else 100 for edge in graph.get_edgelist()]
    layout = pcod.draw(graph, levels=False).layout
    assert layout.crossings == 0
    assert all(light + 1 in edge for edge in against(graph, layout, "down"))


@pytest.mark.parametrize(("weights", "back"), [([9, 1], (3, 0)), ([1, 9], (2, 3))])
def test_a_new_cycle_in_an_edit_turns_its_lighter_edge_back(weights, back):
    graph = igraph.Graph([(0, 1), (1, 2)], directed=True, edge_attrs={"weight": [5, 6]})
    previous = pcod.draw(graph, levels=False, direction="down")
    graph.add_vertex()
    graph.add_edges([(2, 3), (3, 0)], {"weight": weights})
    layout = pcod.draw(graph, previous=previous, direction="down").layout
    assert against(graph, layout, "down") == [back]
