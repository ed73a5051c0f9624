"""A planarization is made modal, and stays a planarization of the same graph."""

from dataclasses import replace

import numpy as np
import pytest

from pcod_ogdf.deadline import Deadline
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.embed.modality.rotations import any_rotation
from pcod_ogdf.embed.repair import repaired
from pcod_ogdf.embed.rerouting import Rerouting
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.plane import PlaneDigraph


def ends(plane):
    pieces, start = plane.routes
    return plane.tail[pieces[start[:-1]]].tolist(), plane.head[pieces[start[1:] - 1]].tolist()


def assert_planarization_of(plane, given):
    assert plane.face_count == plane.m - plane.n + 2 and ends(plane) == ends(given)
    assert (plane.vertex[plane.next] == plane.vertex).all()
    if plane.crossings:
        entering, leaving = plane.passages
        assert (plane.next[plane.next[entering]] == leaving).all()
        assert len(entering) == 2 * plane.crossings


def embedded(edges):
    graph = Digraph(np.max(edges) + 1, np.ravel(edges))
    return PlaneDigraph(graph.n, graph.vertex, any_rotation(graph), 0)


def wheel(spokes):
    rim = [(v, v % spokes + 1) for v in range(1, spokes + 1)]
    return embedded([(0, v) if v % 2 else (v, 0) for v, _ in rim] + rim)


@pytest.mark.parametrize("most", [2, 4])
@pytest.mark.parametrize("seed", range(12))
def test_random_embeddings_of_planarizations(seed, most):
    random = np.random.default_rng(seed)
    tree = [random.permutation((v, random.integers(v))) for v in range(1, 9)]
    graph = Digraph(9, np.concatenate((np.ravel(tree), random.integers(9, size=2 * seed + 8))))
    plane = embed_modal(graph)
    given = Rerouting(replace(plane, next=any_rotation(plane))).plane()  # without its touches
    assert_planarization_of(given, plane)
    result = repaired(given, most)
    assert_planarization_of(result, given)
    assert result.modality.max() <= most
    assert (result is given) == (given.modality.max() <= most)


def test_one_edge_moves_and_the_rest_keeps_its_embedding():
    given = embedded([*np.column_stack(ends(wheel(4))), (5, 1), (1, 6), (7, 1), (1, 8)])
    rotation = given.rotation()
    rotation[1] = [*(d for d in rotation[1] if d < 16), 17, 18, 21, 22]
    given = PlaneDigraph.from_rotation(given, rotation, 10)
    result = repaired(given, 4)
    assert given.modality[1] == 6 and result.crossings == 0
    assert 0 < (result.next != given.next).sum() <= 3 and result.face[10] == result.outer_face


@pytest.mark.parametrize("deadline", [Deadline(), Deadline(0)])
def test_a_hub_that_alternates_at_every_edge(deadline):
    result = repaired(wheel(20), 4, deadline=deadline)
    assert_planarization_of(result, wheel(20))
    assert result.modality.max() == 4 and result.crossings <= 20
