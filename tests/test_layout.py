"""`layout_pcod` and `PCODLayout`, as an igraph user meets them."""

import copy
import pickle

import igraph
import numpy as np
import pytest
from helpers import assert_layout

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.options import METHODS, STYLES

EDGES = [(0, 1), (1, 2), (2, 0), (0, 3), (3, 3), (0, 1), (4, 5)]


@pytest.fixture
def graph():
    return igraph.Graph(7, EDGES, directed=True, vertex_attrs={"name": list("abcdefg")})


def test_every_way_to_ask_gives_the_same_layout(graph):
    before = pickle.dumps(graph)
    layout = pcod.layout_pcod(graph, seed=3)
    assert isinstance(layout, igraph.Layout)
    assert assert_layout(graph, layout).distinct
    for other in (
        graph.layout("pcod", seed=3),
        graph.layout_pcod(seed=3),
        graph.layout(pcod.layout_pcod, seed=3),
    ):
        assert vars(other) == vars(layout)
    assert pickle.dumps(graph) == before


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [0, 1, 5])
def test_graphs_without_edges(n, method):
    graph = igraph.Graph(n, directed=True)
    layout = pcod.layout_pcod(graph, method=method, vertex_size=(3, 2) if n % 2 else None)
    assert_layout(graph, layout)
    assert (layout.dim, layout.edge_routing, layout.optimal) == (2, [], True)


def test_many_components_are_packed_into_a_block(graph):
    many = igraph.Graph(7, EDGES, directed=True) * 300
    layout = pcod.layout_pcod(many, compact=True)
    report = assert_layout(many, layout)
    assert report.bends == 300 * pcod.layout_pcod(graph).bends
    assert 0.5 < report.columns / report.rows < 3


@pytest.mark.parametrize("style", STYLES)
def test_an_undirected_graph_is_routed_from_source_to_target(style):
    graph = igraph.Graph.Famous("Petersen") + igraph.Graph.Lattice([3, 4], circular=False)
    layout = pcod.layout_pcod(graph, style=style)
    assert_layout(graph, layout)
    for (source, target), route in zip(graph.get_edgelist(), layout.edge_routing, strict=True):
        steps = np.diff([layout[source], *route, layout[target]], axis=0)
        assert (np.count_nonzero(steps, axis=1) == 1).all()


def test_an_undirected_graph_keeps_its_embedding():
    wheel = igraph.Graph([(0, v) for v in range(1, 7)] + [(v, v % 6 + 1) for v in range(1, 7)])
    sketch = [(0, 0), *igraph.Graph(6).layout_circle()]
    embedding = pcod.Embedding.from_layout(wheel, sketch)
    drawn = pcod.Embedding.from_layout(wheel, pcod.layout_pcod(wheel, embedding=embedding))
    (given,), (kept,) = embedding.planes(wheel), drawn.planes(wheel)
    assert (given.next.tolist(), given.outer_face) == (kept.next.tolist(), kept.outer_face)


@pytest.mark.parametrize(
    "duplicate",
    [copy.copy, copy.deepcopy, igraph.Layout.copy, lambda x: pickle.loads(pickle.dumps(x))],
)
def test_a_copy_has_routes_of_its_own(graph, duplicate):
    layout = pcod.layout_pcod(graph)
    other = duplicate(layout)
    assert type(other) is pcod.PCODLayout and vars(other) == vars(layout)
    other.translate(5, 5)
    assert vars(layout) == vars(pcod.layout_pcod(graph))


@pytest.mark.parametrize(
    "transform",
    [
        lambda layout: layout.mirror(1),
        lambda layout: layout.rotate(90),
        lambda layout: layout.rotate(33, origin=(1, 2)),
        lambda layout: layout.scale(2, 3),
        lambda layout: layout.translate(4, -1),
        lambda layout: layout.center(7, 7),
        lambda layout: layout.fit_into((0, 0, 300, 200), keep_aspect_ratio=False),
        lambda layout: layout.transform(lambda p: [p[0] + p[1], 2 * p[1]]),
    ],
)
def test_a_transform_moves_the_bends_as_it_moves_the_vertices(graph, transform):
    def points():
        return np.array([*layout, *(bend for route in layout.edge_routing for bend in route)])

    layout = pcod.layout_pcod(graph)
    before = np.column_stack((points(), np.ones(len(points()))))
    transform(layout)
    affine = np.linalg.lstsq(before[:7], points()[:7], rcond=None)[0]
    assert np.allclose(before @ affine, points())
    assert not np.allclose(before[:, :2], points())


def test_a_half_turn_is_exact_and_the_bounds_hold_the_bends():
    loop = igraph.Graph([(0, 0)], directed=True)
    layout = pcod.layout_pcod(loop)
    layout.rotate(180)
    assert_layout(loop, layout)
    assert layout.bounding_box().shape == (1, 1)


def test_vertex_sizes_in_every_form(graph):
    graph.vs["box"] = [(40, 20)] * 7
    forms = [(40, 20), [(40, 20)] * 7, np.tile([40, 20], (7, 1)), "box"]
    first, *others = (pcod.layout_pcod(graph, vertex_size=form).coords for form in forms)
    assert all(other == first for other in others)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"style": "sideways"}, "style must be one of 'free'"),
        ({"method": None}, "method must be one of"),
        ({"objective": ["split"]}, "objective must be one of"),
        ({"method": "tree", "style": "upward"}, "can't draw the style 'upward'"),
        ({"embedding": [[0]]}, "must be an Embedding"),
        ({"compact": "no"}, "True or False"),
        ({"time_limit": -1}, "at least 0"),
        ({"time_limit": float("nan")}, "at least 0"),
        ({"seed": 1.5}, "seed must be an integer"),
        ({"vertex_size": "size"}, "names the attribute 'size'"),
        ({"vertex_size": "name"}, "vertex_size must be"),
        ({"vertex_size": [1, 2, 3]}, "its shape is"),
        ({"vertex_size": (1, float("nan"))}, "vertex 0 has"),
        ({"style": "upward"}, r"loop 3 \('d'\)"),
    ],
)
def test_bad_options_are_named(graph, options, message):
    with pytest.raises(pcod.PCODError, match=message):
        pcod.layout_pcod(graph, **options)


def test_only_igraph_graphs_are_laid_out():
    with pytest.raises(pcod.PCODError, match="not a list"):
        pcod.layout_pcod(EDGES)


def test_an_error_crosses_processes_with_its_witness():
    with pytest.raises(pcod.GraphClassError) as caught:
        pcod.layout_pcod(generators.g_k(1)[0], method="tree")
    assert pickle.loads(pickle.dumps(caught.value)).witness == caught.value.witness != {}
