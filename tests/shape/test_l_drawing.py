"""Planar L-drawings of 2-modal digraphs, and Theorem 7, which makes them quasi-upward."""

from itertools import pairwise, product

import igraph
import numpy as np
import pytest
from helpers import assert_draws, assert_layout

from pcod_ogdf import Embedding, layout_pcod
from pcod_ogdf.embed.augment.bimodal_triangulation import bimodal_triangulation
from pcod_ogdf.embed.graph_classes import separating_triangles
from pcod_ogdf.embed.orientation import reoriented
from pcod_ogdf.generators import bimodal_graph
from pcod_ogdf.model.arrays import close_cycles, ints, offsets
from pcod_ogdf.model.errors import GraphClassError, NotModalError, PCODError
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.l_drawing import l_drawing
from pcod_ogdf.shape.quasi_upward import quasi_upward

STYLES = ["free", "quasi-upward"]
TRIANGLE = [(0, 1), (1, 2), (2, 0)]
K4 = [*TRIANGLE, (3, 0), (3, 1), (3, 2)]


@pytest.fixture(scope="module")
def planes():
    instances = (bimodal_graph(4 + seed % 36, seed=seed) for seed in range(250))
    return [embedding.planes(graph)[0] for graph, embedding in instances]


def in_dart_order(edges):
    """Each vertex has its edges in the order given, which must be planar."""
    vertex = ints(edges).reshape(-1)
    following = close_cycles(np.argsort(vertex, kind="stable"), offsets(np.bincount(vertex)))
    return PlaneDigraph(int(vertex.max()) + 1, vertex, following, 0)


def sketched(edges, points):
    graph = igraph.Graph(edges, directed=True)
    return Embedding.from_layout(graph, points).planes(graph)[0]


def assert_both_bounds(plane):
    shape = l_drawing(plane)
    shape.check()
    assert shape.bends == plane.m
    shape = quasi_upward(plane)
    shape.check()
    assert shape.split_complexity <= 1


def test_random_graphs_include_the_hard_kinds(planes):
    def has_inner_source_or_sink(plane):
        outer = plane.vertex[plane.face_darts(plane.outer_face)]
        return bool(set(np.flatnonzero(plane.modality == 0)) - set(outer))

    for kind in (
        lambda plane: plane.m == plane.n - 1,
        lambda plane: plane.m >= plane.n and bool(plane.to_igraph().articulation_points()),
        lambda plane: not plane.to_igraph().is_dag(),
        lambda plane: len(separating_triangles(plane)) >= 15,
        has_inner_source_or_sink,
    ):
        assert sum(map(kind, planes)) >= 15


def test_one_bend_on_every_edge(planes):
    for plane in planes:
        assert assert_draws(l_drawing(plane)).bends == plane.m


def test_quasi_upward_with_at_most_three_bends(planes):
    for plane in planes:
        report = assert_draws(quasi_upward(plane))
        assert report.quasi_upward and report.split_complexity <= 1


def test_quasi_upward_never_has_fewer_bends_than_the_optimum(planes):
    for plane in [plane for plane in planes if plane.n <= 12][:30]:
        optimum = ilp(plane, style="quasi-upward", objective="bends").representation
        assert quasi_upward(plane).bends >= optimum.bends


def test_quasi_upward_swings_the_cheaper_way(planes):
    # A fixed way round takes 1.53 bends for each edge of the trees, and 1.87 in the triangulations.
    trees = [plane for plane in planes if plane.m < plane.n]
    triangulations = [plane for plane in planes if plane.m == 3 * plane.n - 6]
    for kind, most in (trees, 1.4), (triangulations, 1.83):
        assert sum(quasi_upward(plane).bends for plane in kind) < most * sum(p.m for p in kind)


def test_triangulation_is_two_modal_but_for_harmless_saddles(planes):
    for plane in planes:
        full = bimodal_triangulation(plane)
        assert full.is_simple and (full.face_size == 3).all() and full.m == 3 * full.n - 6
        assert np.array_equal(full.vertex[: 2 * plane.m], plane.vertex)
        saddles = np.flatnonzero(full.modality > 2)
        assert (saddles >= plane.n).all() and (full.degree[saddles] == 4).all()
        assert not np.isin(saddles, full.vertex[separating_triangles(full)]).any()


@pytest.mark.parametrize(
    "edges",
    [
        TRIANGLE[:1],
        TRIANGLE[:2],
        TRIANGLE,
        K4[3:],
        [(0, 1), (1, 2), (2, 3), (3, 0)],
        K4,
        [*K4, (4, 0), (4, 1), (4, 3)],
    ],
)
def test_every_orientation_and_outer_face_of_small_graphs(edges):
    points = [(0, 0), (8, 0), (4, 8), (4, 4), (4, 2)]
    base = sketched(edges, points[: np.max(edges) + 1])
    for flips in product((False, True), repeat=base.m):
        plane = reoriented(base, np.array(flips))
        for face in range(plane.face_count if plane.modality.max() <= 2 else 0):
            assert_both_bounds(plane.with_outer_dart(plane.face_darts(face)[0]))


def test_long_paths_cycles_and_hubs():
    n = 20_000
    path = list(pairwise(range(n)))
    zigzag = [(u, v) if u % 2 else (v, u) for u, v in path]
    star = [(0, v) if v < n // 2 else (v, 0) for v in range(1, n)]
    for edges in path, zigzag, [*path, (n - 1, 0)], star:
        assert_both_bounds(in_dart_order(edges))


def test_triangles_nested_as_deep_as_they_can_be():
    n = 30_000
    edges, rotation = [(0, 1)], [[0], [1]]
    for v in range(2, n):  # inside the triangle of 0, 1 and v - 1
        dart = 2 * len(edges)
        edges += (v, 0), (v, 1)
        rotation.append([dart, dart + 2])
        rotation[0].append(dart + 1)
        rotation[1].append(dart + 3)
        if v > 2:
            edges.append((v - 1, v))
            rotation[v - 1].insert(1, dart + 4)
            rotation[v].append(dart + 5)
    rotation[0].reverse()
    (plane,) = Embedding(rotation, 1).planes(igraph.Graph(edges, directed=True))
    assert len(separating_triangles(plane)) == n - 4
    assert_both_bounds(plane)


@pytest.mark.parametrize("style", STYLES)
def test_through_layout_pcod(style):
    graph, embedding = bimodal_graph(60, seed=2, density=0.6)
    several = igraph.disjoint_union([graph, igraph.Graph(5, [(0, 1)], directed=True), graph])
    for given, drawn in (embedding, graph), (None, graph), (None, several):
        layout = layout_pcod(drawn, style=style, method="l-drawing", embedding=given)
        report = assert_layout(drawn, layout, given)
        assert layout.method == "l-drawing"
        if style == "free":
            assert layout.bends == drawn.ecount() and layout.optimal
        else:
            assert report.quasi_upward and layout.split_complexity <= 1


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("extra", "reason", "edges"),
    [((3, 3), "loop at vertex 3", [3]), ((3, 2), "2-cycle", [1, 3]), ((2, 3), "parallel", [1, 3])],
)
def test_multigraphs_are_refused_with_their_edges(style, extra, reason, edges):
    graph = igraph.Graph([(0, 1), (2, 3), (3, 4), extra], directed=True)
    with pytest.raises(GraphClassError, match=reason) as caught:
        layout_pcod(graph, style=style, method="l-drawing")
    assert caught.value.witness["edges"] == edges


@pytest.mark.parametrize("style", STYLES)
def test_four_modal_vertex_is_named(style):
    graph = igraph.Graph([(4, 0), (1, 4), (4, 2), (3, 4)], directed=True)
    embedding = Embedding([[1], [2], [5], [6], [0, 3, 4, 7]], 0)
    with pytest.raises(NotModalError, match="not 2-modal") as caught:
        layout_pcod(graph, style=style, method="l-drawing", embedding=embedding)
    assert caught.value.witness == {"vertex": 4, "modality": 4}

    graph.add_edges([(0, 1), (1, 2), (2, 3), (3, 0)])  # a wheel has no other embedding
    with pytest.raises(NotModalError) as caught:
        layout_pcod(graph, style=style, method="l-drawing")
    assert caught.value.witness["vertex"] == 4


def test_generator_repeats_and_checks_its_arguments():
    (first, a), (second, b) = (bimodal_graph(30, seed=5) for _ in range(2))
    assert (first.get_edgelist(), a) == (second.get_edgelist(), b)
    assert [bimodal_graph(30, density=d)[0].ecount() for d in (0, 1)] == [29, 84]
    for wrong in {"n": 3}, {"seed": -1}, {"density": 1.5}, {"density": "1"}:
        with pytest.raises(PCODError):
            bimodal_graph(**{"n": 9, **wrong})
