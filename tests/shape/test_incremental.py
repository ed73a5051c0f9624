from itertools import groupby

import numpy as np
import pytest
from helpers import assert_draws, assert_layout, digraph, plane

from pcod_ogdf import NotModalError, layout_pcod
from pcod_ogdf import generators as gen
from pcod_ogdf.embed.augment.biconnect import biconnected, subdivided
from pcod_ogdf.generators.instance import instance, only_plane
from pcod_ogdf.native.algorithms import st_ordering
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.incremental import incremental


def multigraphs(count):
    for seed in range(count):
        n = 1 + seed % 13
        yield only_plane(*gen.random_multigraph(n, n + seed % 29, seed=seed))


def without_loops(graph):
    return subdivided(graph, np.flatnonzero(graph.tail == graph.head))


def test_random_multigraphs_are_drawn_in_their_embedding():
    splits = {assert_draws(incremental(graph)).split_complexity for graph in multigraphs(200)}
    assert splits == {0, 1, 2}


def test_the_bound_holds_with_every_outer_face_and_st_edge():
    for graph in multigraphs(60):
        for dart in range(2 * graph.m):
            shape = incremental(graph.with_outer_dart(dart))
            shape.check()
            assert shape.split_complexity <= 2


def test_the_random_multigraphs_cover_the_ten_cases():
    cases = set()
    for graph in multigraphs(200):
        whole = biconnected(without_loops(graph))
        rank = st_ordering(whole, whole.outer_dart)[whole.vertex]
        for darts in whole.rotation():
            below = [rank[d ^ 1] < rank[d] for d in darts]
            for i in (i for i in range(len(darts)) if below[i] and not below[i - 1]):
                from_below = (darts[i:] + darts[:i])[: sum(below)]
                cases.add("".join(sign for sign, _ in groupby("+-"[d % 2] for d in from_below)))
    assert cases == {signs[:k] for signs in ("+-+-+", "-+-+-") for k in range(1, 6)}


def test_no_zigzag_is_left_and_the_ilp_is_never_beaten():
    for graph in multigraphs(40):
        shape = incremental(graph)
        assert shape.without_zigzags().bends == shape.bends
        assert shape.bends >= ilp(graph, objective="bends").representation.bends


@pytest.mark.parametrize("example", [gen.loop_example, gen.parallel_example, lambda: gen.g_k(4)])
def test_the_papers_examples(example):
    graph, embedding = example()
    layout = layout_pcod(graph, method="incremental", embedding=embedding)
    assert_layout(graph, layout, embedding)
    assert (layout.method, layout.split_complexity) == ("incremental", 2)


def test_a_single_edge_and_a_single_loop():
    for dart in 0, 1:
        assert assert_draws(incremental(plane([(0, 1)], [[0], [1]], dart))).bends == 1
        assert assert_draws(incremental(plane([(0, 0)], [[0, 1]], dart))).split_complexity <= 2


def test_a_loop_that_turns_five_times_takes_no_step_aside():
    """Edge 0 shares the North port. Branching off it to the left would cost seven bends."""
    shape = incremental(plane([(0, 0)] * 3, [[0, 1, 5, 4, 3, 2]], 0))
    assert_draws(shape)
    assert shape.edge_bends.tolist() == [5, 3, 3]


def test_a_6_modal_vertex_is_refused():
    with pytest.raises(NotModalError):
        incremental(plane([(0, 0)] * 3, [range(6)], 1))


def test_biconnecting_keeps_the_embedding_and_the_modalities():
    for graph in map(without_loops, multigraphs(200)):
        whole = biconnected(graph)
        only_plane(*instance(whole))  # checks Euler's formula
        assert not (whole.tail == whole.head).any()
        assert not whole.to_igraph().articulation_points()
        assert np.array_equal(whole.modality[: graph.n], graph.modality)
        assert not whole.modality[graph.n :].any()
        old_next = whole.next[: 2 * graph.m].copy()
        while (new := old_next >= 2 * graph.m).any():
            old_next[new] = whole.next[old_next[new]]
        assert np.array_equal(old_next, graph.next)


def test_ogdfs_st_ordering_does_not_recurse():
    n = 200_000
    cycle = digraph([(v, (v + 1) % n) for v in range(n)])
    assert np.array_equal(st_ordering(cycle, 2 * n - 1), np.arange(n))
