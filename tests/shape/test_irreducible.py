"""Theorem 5: split complexity at most one on 4-modal irreducible triangulations."""

from itertools import pairwise, product

import igraph
import numpy as np
import pytest
from helpers import assert_draws, assert_layout

from pcod_ogdf import Embedding, layout_pcod
from pcod_ogdf.embed.rectangular_dual import dart_sides
from pcod_ogdf.generators import irreducible_triangulation
from pcod_ogdf.model.errors import GraphClassError, NotModalError, PCODError
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.irreducible import _run_deltas, irreducible

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


def random_plane(n, seed):
    graph, embedding = irreducible_triangulation(n, seed=seed)
    return embedding.planes(graph)[0]


def side_modality(plane):
    """The most runs of one direction on one side of a rectangle."""
    side = dart_sides(plane)
    changes = (side == side[plane.next]) & ~plane.is_switch & (plane.face != plane.outer_face)
    return 1 + np.bincount((8 * plane.vertex + side)[changes], minlength=1).max()


def double_fan(outgoing):
    """A path from vertex 1 to vertex 3, joined to 0 and 2; the edges at 0 run as given."""
    count = len(outgoing)
    path = [1, *range(4, count + 2), 3]
    spokes = [(0, v) if out else (v, 0) for v, out in zip(path, outgoing, strict=True)]
    graph = igraph.Graph([*spokes, *((2, v) for v in path), *pairwise(path)], directed=True)
    points = [(0, -1), (0, 0), (0, 1), (count - 1, 0), *((x, 0) for x in range(1, count - 1))]
    return graph, Embedding.from_layout(graph, points)


def test_random_triangulations_get_at_most_three_bends_on_each_edge():
    planes = [random_plane(5 + seed % 30, seed) for seed in range(250)]
    for plane in planes:
        assert assert_draws(irreducible(plane)).split_complexity <= 1
    assert sum(side_modality(plane) == 5 for plane in planes) >= 20


def test_never_fewer_bends_than_the_optimum():
    for seed in range(30):
        plane = random_plane(5 + seed % 10, seed)
        assert irreducible(plane).bends >= ilp(plane, objective="bends").representation.bends


@pytest.mark.parametrize("outgoing", [(1, 0), (0, 1, 0), (1, 0, 1, 0, 1), (0, 1, 1, 0, 1, 0)])
def test_outer_vertex_on_each_side_of_the_dual(outgoing):
    graph, embedding = double_fan(outgoing)
    (plane,) = embedding.planes(graph)
    for dart in plane.face_darts(plane.outer_face):
        assert assert_draws(irreducible(plane.with_outer_dart(dart))).split_complexity <= 1


def test_port_rule_has_a_solution_for_every_four_modal_rectangle():
    def runs(side):
        yield ()
        for first, count in product((0, 1), range(1, 6)):
            yield tuple(side + (first + i) % 2 for i in range(count))

    solved = 0
    for sides in product(*map(runs, (0, 2, 4, 6))):
        kinds = sum(sides, ())
        if not kinds or sum((a ^ b) & 1 for a, b in pairwise(kinds + kinds[:1])) > 4:
            continue
        deltas = _run_deltas(kinds)
        ports = [(kind & 6) - delta for kind, delta in zip(kinds, deltas, strict=True)]
        assert ports == sorted(ports) and ports[-1] - ports[0] <= 8
        for kind, delta, port in zip(kinds, deltas, ports, strict=True):
            assert port % 4 == (1 if kind % 2 else 3)
            assert abs(delta) <= (5 if kind ^ 1 in kinds else 3)
        solved += 1
    assert solved > 1000


@pytest.mark.parametrize("compact", [False, True])
def test_through_layout_pcod(compact):
    graph, embedding = irreducible_triangulation(60, seed=3)
    for given in embedding, None:
        layout = layout_pcod(graph, method="rectangular-dual", embedding=given, compact=compact)
        assert_layout(graph, layout, given)
        assert (layout.method, layout.split_complexity) == ("rectangular-dual", 1)


def test_hubs_of_high_degree():
    graph, embedding = double_fan([v // 600 % 2 for v in range(3000)])
    shape = irreducible(embedding.planes(graph)[0])
    shape.check()
    assert shape.split_complexity <= 1


def test_six_modal_vertex_is_named():
    graph, embedding = double_fan((1, 0) * 3)
    with pytest.raises(NotModalError) as caught:
        layout_pcod(graph, method="rectangular-dual", embedding=embedding)
    assert caught.value.witness == {"vertex": 0, "modality": 6}


def test_witness_is_in_the_callers_numbers_and_names():
    edges = [*SQUARE, (4, 0), (4, 1), (4, 2), (4, 3), (5, 0), (5, 1), (5, 4)]
    graph = igraph.Graph([(u + 2, v + 2) for u, v in edges], directed=True)
    graph.vs["name"] = list("abcdefgh")
    with pytest.raises(GraphClassError, match=r"separating triangle.*6 \('g'\)") as caught:
        layout_pcod(graph, method="rectangular-dual")
    assert sorted(caught.value.witness["triangle"]) == [2, 3, 6]


def test_outer_face_must_be_the_quadrangle():
    plane = random_plane(9, 0)
    inside_out = plane.with_outer_dart(plane.outer_dart ^ 1)
    with pytest.raises(GraphClassError, match="outer face, with 3 sides"):
        irreducible(inside_out)


def test_generator_repeats_and_checks_its_arguments():
    (first, a), (second, b) = (irreducible_triangulation(30, seed=5) for _ in range(2))
    assert (first.get_edgelist(), a) == (second.get_edgelist(), b)
    for n, seed in (4, 0), (7.5, 0), (9, None):
        with pytest.raises(PCODError):
            irreducible_triangulation(n, seed=seed)
