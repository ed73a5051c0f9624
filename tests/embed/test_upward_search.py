"""The search for an upward embedding, and the upward planarization."""

from dataclasses import replace
from itertools import permutations, product
from math import factorial, prod

import numpy as np
import pytest
from helpers import assert_layout, digraph

import pcod_ogdf as pcod
from pcod_ogdf.deadline import Deadline
from pcod_ogdf.embed.upward import search as upward_search
from pcod_ogdf.embed.upward.angles import large_angles, upward_outer_face
from pcod_ogdf.embed.upward.kernel import kernel_of
from pcod_ogdf.embed.upward_search import embed_upward
from pcod_ogdf.generators import bimodal_graph
from pcod_ogdf.generators.upward import upward_graph
from pcod_ogdf.model.digraph import Digraph, Origin
from pcod_ogdf.model.errors import BudgetError, NotPlanarError, NotUpwardError, TooLargeError
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.native.algorithms import sat_rotation

# Planar and 2-modal, but the source and the sink are opposite corners of an octahedron.
OCTAHEDRON = [(1, 2), (2, 3), (1, 4), (4, 3)] + [e for v in (1, 2, 3, 4) for e in ((0, v), (v, 5))]
# A wheel whose spokes alternate.
WHEEL = [(1, 0), (0, 2), (3, 0), (0, 4), (1, 2), (3, 2), (3, 4), (1, 4)]


def tournament(n):
    return digraph([(a, b) for b in range(n) for a in range(b)])


def random_dag(n, m, seed):
    """Connected, and perhaps with parallel edges."""
    random = np.random.default_rng(seed)
    later = np.append(np.arange(1, n), random.integers(1, n, m - n + 1))
    ends = np.sort(random.permutation(n)[np.stack((random.integers(later), later), axis=1)])
    return digraph(random.permutation(n)[ends])


def planar_dag(n, seed):
    """Acyclic by a random order of the vertices, and so often not upward."""
    graph, _ = bimodal_graph(n, seed=seed, density=0.6)
    return digraph(np.sort(np.random.default_rng(seed).permutation(n)[graph.get_edgelist()]))


def assert_upward(found, graph):
    pieces, start = found.routes
    assert np.array_equal(found.tail[pieces[start[:-1]]], graph.tail)
    assert np.array_equal(found.head[pieces[start[1:] - 1]], graph.head)
    assert np.array_equal(pieces, np.arange(found.m))
    assert (found.degree[graph.n :] == 4).all()
    assert found.n - found.m + found.face_count == 2
    large_angles(found)


def is_upward_planar(graph):
    try:
        assert_upward(embed_upward(graph, allow_crossings=False), graph)
    except (NotUpwardError, NotPlanarError):
        return False
    return True


def by_brute_force(graph):
    darts = [np.flatnonzero(graph.vertex == v).tolist() for v in range(graph.n)]
    for rotation in product(*([(d[0], *p) for p in permutations(d[1:])] for d in darts)):
        plane = PlaneDigraph.from_rotation(graph, rotation, 0)
        is_plane = plane.modality.max() <= 2 and plane.n - plane.m + plane.face_count == 2
        if is_plane and upward_outer_face(plane):
            return True
    return False


def test_the_answer_is_that_of_trying_all_rotations():
    graphs = [planar_dag(5 + seed % 3, seed) for seed in range(200)]
    few = [g for g in graphs if prod(factorial(d - 1) for d in g.degree.tolist()) <= 600]
    answers = [is_upward_planar(graph) for graph in few]
    assert answers == [by_brute_force(graph) for graph in few]
    assert 0 < sum(answers) < len(answers)


def test_the_answer_is_that_of_the_sat_test_on_the_whole_graph():
    graphs = [planar_dag(8 + seed % 6, seed) for seed in range(120)]
    answers = [is_upward_planar(graph) for graph in graphs]
    assert answers == [sat_rotation(graph) is not None for graph in graphs]
    assert 10 < sum(answers) < 110


def test_upward_planar_graphs_get_no_crossing():
    for seed in range(80):
        graph = Digraph.from_igraph(upward_graph(4 + seed, seed=seed)[0])
        doubled = digraph(np.append(graph.vertex, graph.vertex[: 2 * (seed % 5)]))
        found = embed_upward(doubled, seed=seed)
        assert found.crossings == 0
        assert_upward(found, doubled)


def test_a_single_source_or_sink_is_decided_at_any_size():
    edges = np.array(upward_graph(2000, seed=4, density=0.9)[0].get_edgelist())
    reached = digraph(edges).to_igraph().subcomponent(int(np.bincount(edges[:, 0]).argmax()), "out")
    edges = np.unique(edges[np.isin(edges[:, 0], reached)], return_inverse=True)[1].reshape(-1, 2)
    assert kernel_of(digraph(edges)).core.m > 2 * upward_search.SAT_EDGES
    for ends in edges, edges[:, ::-1]:
        assert embed_upward(digraph(ends), deadline=Deadline.after(0)).crossings == 0


def test_trees_and_series_parallel_graphs_have_no_kernel():
    edges = [(0, 1), (1, 2), (0, 2), (0, 2), (2, 3), (4, 3), (4, 5), (6, 1)]
    assert kernel_of(digraph(edges)).core.m == 0


def test_the_errors_differ_and_speak_in_the_callers_numbers():
    def error_of(edges):
        graph = digraph(edges)
        graph = replace(graph, origin=Origin(vertices=100 + np.arange(graph.n)))
        with pytest.raises(pcod.PCODError) as error:
            embed_upward(graph, allow_crossings=False)
        return error.value

    assert isinstance(error_of(tournament(5).vertex), NotPlanarError)
    no_face, alternates = error_of([*OCTAHEDRON, (6, 0)]), error_of(WHEEL)
    assert isinstance(no_face, NotUpwardError) and "quasi-upward" in str(no_face)
    assert no_face.witness["vertices"] == list(range(100, 106))
    assert isinstance(alternates, NotUpwardError) and "vertex 100" in str(alternates)
    with pytest.raises(NotUpwardError, match="quasi-upward"):
        embed_upward(digraph([(0, 1), (1, 0)]))


def test_one_block_refutes_a_graph_too_large_for_the_sat_test():
    graph, _ = upward_graph(300, seed=1, density=0.5)
    edges = [*OCTAHEDRON, *(np.array(graph.get_edgelist()) + 5)]
    with pytest.raises(NotUpwardError) as error:
        embed_upward(digraph(edges), allow_crossings=False)
    assert error.value.witness["vertices"] == list(range(6))


def test_not_found_is_another_error_than_none(monkeypatch):
    # Each block is upward with its sink outside, and neither has room for the other at vertex 3.
    block = np.array([(0, 1), (0, 2), (0, 3), (1, 3), (2, 3), (1, 4), (2, 4), (3, 4), (0, 4)])
    graph = digraph([*block, *np.where(block == 3, 3, block + 5 - (block > 3))])
    with pytest.raises(NotUpwardError):
        embed_upward(graph, allow_crossings=False)
    with pytest.raises(BudgetError, match="time_limit"):
        embed_upward(graph, allow_crossings=False, deadline=Deadline.after(0))
    monkeypatch.setattr(upward_search, "SAT_EDGES", 10)
    with pytest.raises(BudgetError, match="budget"):
        embed_upward(graph, allow_crossings=False)


def test_every_dag_is_planarized_with_split_complexity_one():
    crossed = 0
    for seed in range(70):
        n = 5 + seed % 14
        graph = random_dag(n, n + 4 + seed % 17, seed)
        found = embed_upward(graph, seed=seed)
        assert_upward(found, graph)
        if found.crossings:
            crossed += 1
            network = graph.to_igraph()
            layout = pcod.layout_pcod(network, style="upward", method="flow", seed=seed)
            assert assert_layout(network, layout).upward and layout.split_complexity <= 1
    assert crossed > 25


def test_bundles_beat_the_crossing_number():
    crossing_number_of_k10 = 60
    assert (
        pcod.layout_pcod(tournament(10).to_igraph(), style="upward").crossings
        < crossing_number_of_k10 / 2
    )


def test_the_seed_alone_decides():
    graph = random_dag(20, 45, 0)
    first, second = (embed_upward(graph, seed=7) for _ in range(2))
    assert np.array_equal(first.vertex, second.vertex) and np.array_equal(first.next, second.next)


def test_an_expired_deadline_still_gives_a_planarization():
    graph = random_dag(60, 120, 0)
    hurried = embed_upward(graph, deadline=Deadline.after(0))
    assert_upward(hurried, graph)
    assert hurried.crossings > embed_upward(graph).crossings


@pytest.mark.parametrize("graph", [tournament(200), random_dag(6000, 15_000, 0)])
def test_hopeless_graphs_are_refused(graph):
    with pytest.raises(TooLargeError, match="too far from planar"):
        embed_upward(graph)


def test_the_default_layout_is_upward():
    for seed in range(8):
        graph = random_dag(14, 32, seed).to_igraph()
        assert assert_layout(graph, pcod.layout_pcod(graph, style="upward")).upward
