"""Rectangular duals, judged from their coordinates, and the recognition of their graphs."""

from itertools import combinations

import igraph
import numpy as np
import pytest

from pcod_ogdf import Embedding
from pcod_ogdf.embed.graph_classes import separating_triangles
from pcod_ogdf.embed.rectangular_dual import rectangular_dual
from pcod_ogdf.generators import bimodal_graph, irreducible_triangulation
from pcod_ogdf.model.errors import GraphClassError, NotPlanarError, PCODError

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]
WHEEL = [*SQUARE, (4, 0), (4, 1), (4, 2), (4, 3)]
POINTS = [(0, 0), (8, 0), (8, 8), (0, 8), (5, 4), (4, 1)]


def sketched(edges):
    graph = igraph.Graph(edges, directed=True)
    return graph, Embedding.from_layout(graph, POINTS[: graph.vcount()])


def neighbours_by_geometry(boxes):
    """For each rectangle, those that it touches, counter-clockwise. They must tile a rectangle."""
    low, high = boxes[:, :2], boxes[:, 2:]
    assert (low < high).all()
    assert (low.min(axis=0) == 0).all()
    assert (high - low).prod(axis=1).sum() == high.max(axis=0).prod()
    start, end = np.maximum(low[:, None], low), np.minimum(high[:, None], high)
    around = [[] for _ in boxes]
    for u, v in np.argwhere((start <= end).all(axis=2) & ~np.eye(len(boxes), dtype=bool)):
        assert np.count_nonzero(start[u, v] < end[u, v]) == 1, "an overlap, or four at one point"
        x, y = start[u, v] + end[u, v] - low[u] - high[u]
        around[u].append((np.arctan2(y, x), v))
    return [[v for _, v in sorted(contacts)] for contacts in around]


def assert_dual(graph, embedding):
    boxes = rectangular_dual(graph, embedding)
    assert boxes.shape == (graph.vcount(), 4)
    (plane,) = embedding.planes(graph)
    for found, darts in zip(neighbours_by_geometry(boxes), plane.rotation(), strict=True):
        given = [plane.vertex[d ^ 1] for d in darts]
        first = found.index(given[0])
        assert found[first:] + found[:first] == given
    on_border = (boxes[:, :2] == 0) | (boxes[:, 2:] == boxes[:, 2:].max(axis=0))
    outer = plane.vertex[plane.face_darts(plane.outer_face)]
    assert set(np.flatnonzero(on_border.any(axis=1))) == set(outer)
    return boxes


def is_slicing(boxes):
    """Whether straight cuts, each right through its part, take the floor plan apart."""
    parts = [boxes]
    while parts:
        part = parts.pop()
        cuts = (
            (part[:, axis] < at, part[:, axis + 2] > at) for axis in (0, 1) for at in part[:, axis]
        )
        before = next((a for a, b in cuts if a.any() and not (a & b).any()), None)
        if before is not None:
            parts += part[before], part[~before]
        elif len(part) > 1:
            return False
    return True


def test_random_triangulations_are_tiled_in_their_embedding():
    duals = [assert_dual(*irreducible_triangulation(5 + s % 40, seed=s)) for s in range(120)]
    assert 20 < sum(map(is_slicing, duals)) < 100


def test_pinwheel_has_no_slicing_plan():
    blades = [(5 + i, w) for i in range(4) for w in (4, 5 + (i + 1) % 4, i, (i + 1) % 4)]
    graph = igraph.Graph(SQUARE + blades)
    points = [*POINTS[:5], (4, 2), (6, 4), (4, 6), (2, 4)]
    assert not is_slicing(assert_dual(graph, Embedding.from_layout(graph, points)))


@pytest.mark.parametrize("edges", [WHEEL, [*SQUARE, (0, 2)], [*SQUARE, (1, 3)]])
@pytest.mark.parametrize("outer_dart", [1, 3, 5, 7])
def test_smallest_graphs_from_each_outer_dart(edges, outer_dart):
    graph, embedding = sketched(edges)
    assert_dual(graph, Embedding(embedding.rotation, outer_dart))


def test_embedding_is_optional_and_directions_play_no_part():
    for seed in range(20):
        graph = irreducible_triangulation(5 + seed, seed=seed)[0].as_undirected()
        touching = neighbours_by_geometry(rectangular_dual(graph))
        assert list(map(sorted, touching)) == list(map(sorted, graph.get_adjlist()))


@pytest.mark.parametrize(
    ("edges", "kind", "vertices"),
    [
        ([*WHEEL, (5, 0), (5, 1), (5, 4)], "triangle", [0, 1, 4]),
        ([*SQUARE, (0, 2), (4, 0), (4, 1), (4, 2)], "triangle", [0, 1, 2]),
        (WHEEL[:-1], "face", [0, 2, 3, 4]),
        (WHEEL[1:], "face", [0, 1, 2, 3, 4]),
        (SQUARE, "face", [0, 1, 2, 3]),
        (SQUARE[:2], "face", [0, 1, 1, 2]),
    ],
)
def test_other_plane_graphs_are_refused_with_a_witness(edges, kind, vertices):
    with pytest.raises(GraphClassError, match=kind) as caught:
        rectangular_dual(*sketched(edges))
    assert sorted(caught.value.witness[kind]) == vertices


@pytest.mark.parametrize(
    ("graph", "error", "key"),
    [
        (igraph.Graph(), GraphClassError, "components"),
        (igraph.Graph(1), GraphClassError, "components"),
        (igraph.Graph(6, WHEEL), GraphClassError, "components"),
        (igraph.Graph([*WHEEL, (4, 4)]), GraphClassError, "edges"),
        (igraph.Graph([*WHEEL, (0, 1)]), GraphClassError, "edges"),
        (igraph.Graph.Full(4), GraphClassError, "face"),
        (igraph.Graph.Full(5), NotPlanarError, "edges"),
    ],
)
def test_other_graphs_are_refused(graph, error, key):
    with pytest.raises(error) as caught:
        rectangular_dual(graph)
    assert key in caught.value.witness


def test_wrong_types_are_refused():
    graph, embedding = sketched(WHEEL)
    for arguments in (WHEEL, embedding), (graph, embedding.rotation):
        with pytest.raises(PCODError, match="list"):
            rectangular_dual(*arguments)


def test_separating_triangles_are_the_three_cycles_that_bound_no_face():
    for seed in range(100):
        graph, embedding = bimodal_graph(4 + seed % 16, seed=seed)
        (plane,) = embedding.planes(graph)
        near = list(map(set, graph.get_adjlist(mode="all")))
        cycles = {
            (u, v, w)
            for u, v, w in combinations(range(plane.n), 3)
            if v in near[u] and w in near[u] & near[v]
        }
        faces = {tuple(sorted(plane.vertex[plane.face_darts(f)])) for f in range(plane.face_count)}
        darts = separating_triangles(plane)
        assert sorted(tuple(sorted(row)) for row in plane.vertex[darts]) == sorted(cycles - faces)
        assert np.array_equal(plane.vertex[darts ^ 1], np.roll(plane.vertex[darts], -1, axis=1))
