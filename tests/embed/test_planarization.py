"""Modal planarizations, and the limits."""

import subprocess
import sys
from itertools import combinations
from random import Random

import igraph
import numpy as np
import pytest
from helpers import assert_draws, assert_layout, digraph

from pcod_ogdf import layout_pcod
from pcod_ogdf.deadline import Deadline
from pcod_ogdf.embed import limits
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.model.arrays import cycles
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.errors import TooLargeError
from pcod_ogdf.shape.flow import flow


def checked(edges, most=4, **options):
    """The planarization, once it is seen to be a modal drawing of these edges."""
    graph = digraph(edges)
    plane = embed_modal(graph, most, **options)
    pieces, start = plane.routes
    assert np.array_equal(pieces, np.arange(plane.m))
    assert np.array_equal(plane.tail[start[:-1]], graph.tail)
    assert np.array_equal(plane.head[start[1:] - 1], graph.head)
    assert np.array_equal(plane.vertex[plane.next], plane.vertex)
    assert len(cycles(plane.next)[1]) - 1 == plane.n == graph.n + plane.crossings
    assert plane.face_count == plane.m - plane.n + 2
    assert plane.modality[: graph.n].max() <= most
    if plane.crossings:
        entering, leaving = plane.passages
        assert (plane.degree[graph.n :] == 4).all()
        assert np.array_equal(plane.next[plane.next[entering]], leaving)
    return plane


def complete(n):
    return list(combinations(range(n), 2))


def random_edges(random, n, extra):
    pairs = [(v, random.randrange(v)) for v in range(1, n)]
    pairs += [(random.randrange(n), random.randrange(n)) for _ in range(extra)]
    pairs += random.choices(pairs, k=random.randrange(n))
    return [pair[:: random.choice((1, -1))] for pair in pairs]


def grid(k):
    return igraph.Graph.Lattice([k, k], circular=False).get_edgelist()


@pytest.mark.parametrize("most", [2, 4])
@pytest.mark.parametrize("seed", range(20))
def test_any_multigraph_is_planarized_and_drawn(most, seed):
    random = Random(seed)
    n = random.randint(4, 20)
    plane = checked(random_edges(random, n, random.randint(n, 2 * n)), most, seed=seed)
    assert_draws(flow(plane, style="free" if most == 4 else "quasi-upward"))


@pytest.mark.parametrize(
    ("edges", "fewest"),
    [
        (complete(5), 1),
        (complete(6), 3),
        ([(a, b) for a in range(3) for b in range(3, 6)], 1),
        (igraph.Graph.Famous("Petersen").get_edgelist(), 2),
        (igraph.Graph.Famous("Heawood").get_edgelist(), 3),
    ],
)
def test_no_more_crossings_than_the_crossing_number(edges, fewest):
    graph = igraph.Graph(edges, directed=True)
    assert assert_layout(graph, layout_pcod(graph)).crossings <= fewest


def test_a_planar_graph_that_alternates_too_often_gets_one_crossing():
    rim = [(v, (v + 1) % 6) for v in range(6)]
    assert checked(rim + [(6, v) if v % 2 else (v, 6) for v in range(6)]).crossings == 1


def crossing_points(edges):
    graph = igraph.Graph(edges, directed=True)
    return assert_layout(graph, layout_pcod(graph)).crossings


def test_loops_and_two_cycles_to_leaves_add_no_crossing():
    leaves = [edge for leaf in range(5, 45) for edge in ((leaf % 5, leaf), (leaf, leaf % 5))]
    assert crossing_points(complete(5) + leaves + [(v % 7, v % 7) for v in range(30)]) == 1


def test_parallel_edges_cross_as_one_line():
    assert crossing_points(complete(5) * 3) == 1


def test_blocks_stay_out_of_each_others_way():
    assert (
        crossing_points([(4 * i + a, 4 * i + b) for i in range(20) for a, b in complete(5)]) <= 22
    )


@pytest.mark.parametrize("most", [2, 4])
def test_a_large_mesh_stays_flat(most):
    k, random = 30, Random(0)
    cells = random.sample([v for v in range(k * (k - 1)) if (v + 1) % k], 40)
    diagonals = [edge for v in cells for edge in ((v, v + k + 1), (v + 1, v + k))]
    assert checked(grid(k) + diagonals, most).crossings <= 3 * len(cells)
    far = [sorted(random.sample(range(k * k), 2)) for _ in range(10)]
    straight = sum(abs(a % k - b % k) + abs(a // k - b // k) for a, b in far)
    assert crossing_points(grid(k) + far) <= straight


@pytest.mark.parametrize("edges", [complete(12), [*grid(30), (31, 868), (58, 841)]])
def test_a_deadline_that_has_passed_still_gives_a_planarization(edges):
    assert checked(edges, deadline=Deadline.after(0)).crossings > 0


def test_bundles_make_a_dense_graph_cheaper_than_its_crossing_number():
    graph = igraph.Graph([(a, b) for a in range(6) for b in range(6, 12)], directed=True)
    assert assert_layout(graph, layout_pcod(graph)).crossings < 36


def test_another_process_gets_the_same_planarization():
    graphs = [random_edges(Random(0), 30, 40), random_edges(Random(1), 400, 130)]
    script = f"""
import numpy as np
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.model.digraph import Digraph
for edges in {graphs}[::-1]:
    print(embed_modal(Digraph(int(np.max(edges)) + 1, np.ravel(edges)), seed=5).next.tolist())
"""
    there = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    here = [str(checked(edges, seed=5).next.tolist()) for edges in graphs]
    assert there.stdout.splitlines()[:-3:-1] == here


@pytest.mark.parametrize(
    "edges",
    [
        lambda: complete(200),
        lambda: complete(5) * 400,
        lambda: [(a, b) for a in range(3) for b in range(3, 1500)],
        lambda: random_edges(Random(0), 30_000, 30_000),
    ],
    ids=["K200", "parallel", "K3,n", "expander"],
)
def test_too_many_crossings_are_refused(edges):
    with pytest.raises(TooLargeError, match="too far from planar") as error:
        embed_modal(digraph(edges()))
    assert error.value.witness["crossings"] > error.value.witness["limit"] == limits.MAX_CROSSINGS


def test_the_estimate_tells_a_mesh_from_an_expander():
    random, n = Random(0), 150 * 150
    limits.require_crossings(digraph(grid(150) + [(v, n - 1 - v) for v in range(300)]))
    with pytest.raises(TooLargeError):
        limits.require_crossings(digraph(random_edges(random, n, 2 * n)))


def test_too_many_vertices_or_edges_are_refused():
    limits.require_size(Digraph(limits.MAX_VERTICES, np.zeros(2 * limits.MAX_EDGES, np.int8)))
    with pytest.raises(TooLargeError, match="vertices"):
        limits.require_size(digraph([(0, 1)], limits.MAX_VERTICES + 1))
    with pytest.raises(TooLargeError, match="edges"):
        limits.require_size(Digraph(1, np.zeros(2 * limits.MAX_EDGES + 2, np.int8)))
