"""What the default does: its choice of method and embedding, and bundled crossings."""

import random

import igraph
import numpy as np
import pytest
from helpers import assert_layout

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.options import STYLES
from pcod_ogdf.shape.search import choice, effort
from pcod_ogdf.shape.search.draft import Draft


def triangulation(n):
    return generators.flip_edges(*generators.uniform_triangulation(n))


def bipartite(a, b):
    return igraph.Graph([(u, a + v) for u in range(a) for v in range(b)], directed=True)


@pytest.mark.parametrize(
    ("make", "style", "method", "optimal"),
    [
        (lambda: triangulation(60), "free", "ilp", True),
        (lambda: triangulation(700), "free", "flow", False),
        (lambda: generators.random_tree(2000), "free", "tree", True),
        (lambda: generators.uniform_triangulation(700), "free", "l-drawing", True),
        (lambda: generators.uniform_triangulation(700), "upward", "bitonic", True),
    ],
)
def test_the_method_goes_by_size_and_class(make, style, method, optimal):
    graph, embedding = make()
    layout = pcod.layout_pcod(graph, embedding=embedding, style=style)
    assert_layout(graph, layout, embedding)
    assert (layout.method, layout.optimal) == (method, optimal)


@pytest.mark.parametrize(("method", "bound"), [("matching", 1), ("incremental", 2)])
def test_beyond_the_flow_come_the_constructions(method, bound, monkeypatch):
    monkeypatch.setattr(effort, "_FLOW", 100)
    simple, multigraph = triangulation(700), generators.random_multigraph(700, 2000)
    graph, embedding = simple if method == "matching" else multigraph
    layout = pcod.layout_pcod(graph, embedding=embedding)
    assert assert_layout(graph, layout, embedding).split_complexity <= bound
    assert layout.method == method


def test_a_flow_beyond_the_papers_bound_gives_way(monkeypatch):
    def wound_up(goal, *arguments):
        draft = best_draft(goal, *arguments)
        turning = draft.turning + 8 * (goal.plane.degree[goal.plane.head] == 1)
        return Draft(goal, draft.angle, turning, draft.cover)

    best_draft = choice.best_draft
    monkeypatch.setattr(choice, "best_draft", wound_up)
    monkeypatch.setattr(effort, "_ILP_ALL_COMPONENTS", 0)
    graph, embedding = generators.loop_example()
    layout = pcod.layout_pcod(graph, embedding=embedding)
    assert (layout.method, layout.split_complexity) == ("incremental", 2)


@pytest.mark.parametrize("seed", range(20))
def test_a_graph_with_an_l_drawing_gets_one(seed):
    graph, _ = generators.bimodal_graph(25, seed=seed)
    layout = pcod.layout_pcod(graph)
    assert assert_layout(graph, layout).bends == graph.ecount()


def test_a_free_embedding_beats_the_bad_ones_of_the_paper():
    for make, bends in (generators.loop_example, 5), (generators.parallel_example, 10):
        assert pcod.layout_pcod(make()[0]).bends == bends
    assert pcod.layout_pcod(generators.g_k(2)[0]).split_complexity == 0


@pytest.mark.parametrize("style", STYLES)
def test_bundles_cross_less_than_any_planarization(style):
    graph = bipartite(3, 10)  # its crossing number is 20
    layout = pcod.layout_pcod(graph, style=style)
    assert 0 < assert_layout(graph, layout).crossings < 20


@pytest.mark.parametrize("method", ["flow", "ilp"])
@pytest.mark.parametrize("style", STYLES)
def test_a_named_method_shapes_the_grids_crossings(method, style):
    for seed in range(4):
        rng = random.Random(seed)
        edges = [(rng.randrange(v), v) for v in range(1, 9) for _ in range(3)]
        graph = igraph.Graph([*edges, *bipartite(3, 3).get_edgelist()], directed=True)
        layout = pcod.layout_pcod(graph, method=method, style=style, seed=seed)
        report = assert_layout(graph, layout)
        assert report.crossings > 0 and (report.quasi_upward or style == "free")
        assert layout.method == method


@pytest.mark.parametrize("n", [30, 3000])
def test_a_path_is_no_staircase(n):
    layout = pcod.layout_pcod(igraph.Graph.Ring(n, directed=True, circular=False), compact=True)
    assert (np.ptp(layout.coords, axis=0) + 1).prod() < n * n / 5
