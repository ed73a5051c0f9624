"""No engine's picture suggests an edge that the graph does not have."""

import random

import igraph
import pytest
from reading import crossing_points, false_edges

import pcod_ogdf as pcod

ALONG = {"down": 1, "up": 1, "right": 0, "left": 0}
SEEDS = range(8)


def random_graph(rng, n, m):
    """A connected graph, with any loops, parallel edges and cycles that chance gives it."""
    edges = [(rng.randrange(v), v) for v in range(1, n)]
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(m - len(edges))]
    return with_labels(rng, igraph.Graph(edges, directed=True))


def with_labels(rng, graph):
    graph.vs["name"] = [f"{v}{'x' * rng.randrange(8)}" for v in range(graph.vcount())]
    if rng.random() < 0.5:
        graph.es["color"] = rng.choices(["black", "red"], k=graph.ecount())
    if rng.random() < 0.3:
        graph.es["label"] = rng.choices(["", "", "label"], k=graph.ecount())
    return graph


def assert_truthful(graph, picture, along=None):
    assert all(picture.lines)
    assert false_edges(graph.get_edgelist(), picture.boxes, picture.lines, along) == set()


@pytest.mark.parametrize("seed", SEEDS)
def test_planar(seed):
    rng = random.Random(seed)
    graph = igraph.Graph.Lattice([4, 3], circular=False)  # 4-modal however its edges run
    edges = [edge[:: rng.choice((1, -1))] for edge in graph.get_edgelist() if rng.random() < 0.9]
    graph = with_labels(rng, igraph.Graph(12, edges, directed=True))
    picture = pcod.draw(graph, allow_crossings=False)
    assert picture.layout.crossings == 0
    assert_truthful(graph, picture)


@pytest.mark.parametrize("seed", SEEDS)
def test_planarized(seed):
    graph = random_graph(random.Random(seed), 10, 34)
    picture = pcod.draw(graph, method="flow")
    assert picture.layout.method == "flow" and picture.layout.crossings
    assert_truthful(graph, picture)


@pytest.mark.parametrize("seed", SEEDS)
def test_on_the_grid_and_revised(seed):
    rng, direction = random.Random(seed), list(ALONG)[seed % 4]
    graph = random_graph(rng, 14, 32)
    groups = rng.choices(["a", "b", None], k=14) if seed % 3 == 0 else None
    picture = pcod.draw(graph, direction=direction, groups=groups)
    assert picture.layout.method == "grid"
    assert_truthful(graph, picture)

    graph.delete_edges(rng.sample(range(graph.ecount()), 2))
    graph.add_edges([rng.sample(range(14), 2) for _ in range(3)])
    assert_truthful(graph, pcod.draw(graph, direction=direction, groups=groups, previous=picture))


@pytest.mark.parametrize("seed", SEEDS)
def test_on_levels(seed):
    rng, direction = random.Random(seed), list(ALONG)[seed % 4]
    graph = random_graph(rng, *rng.choice([(12, 26), (30, 90)]))  # large diagrams bundle more
    picture = pcod.draw(graph, levels=True, direction=direction)
    assert picture.layout.method == "levels"
    assert_truthful(graph, picture, ALONG[direction])
    assert picture.layout.crossings == len(crossing_points(picture.lines))


# The edges 0 -> 2 and 1 -> 3, from y = 0 to y = 90.
@pytest.mark.parametrize(
    "first, second, expected",
    [
        # They cross.
        ([(0, 0), (0, 30), (60, 30), (60, 90)], [(30, 0), (30, 90)], set()),
        # They run together for a while, exactly or nearly.
        *(
            (
                [(0, 0), (0, 90)],
                [(30, 0), (30, 30), (x, 30), (x, 60), (30, 60), (30, 90)],
                {(0, 3), (1, 2)},
            )
            for x in (0, 0.5)
        ),
        # One turns off where the other comes in.
        (
            [(0, 0), (0, 40), (30, 40), (30, 90)],
            [(-30, 0), (-30, 20), (-15, 20), (-15, 40), (0, 40), (0, 90)],
            {(0, 3), (1, 2)},
        ),
        # They run against each other on one track.
        (
            [(0, 0), (0, 40), (40, 40), (40, 90)],
            [(60, 0), (60, 40), (20, 40), (20, 90)],
            {(0, 3), (1, 2)},
        ),
    ],
)
def test_the_reader_finds_planted_false_edges(first, second, expected):
    assert false_edges([(0, 2), (1, 3)], [], [first, second], along=1) == expected


def test_the_reader_minds_brackets_and_boxes():
    fork = [[(30, 0), (30, 40), (x, 40), (x, 90)] for x in (0, 60)]
    edges = [(0, 2), (0, 3), (1, 3)]
    assert not false_edges(edges, [], [*fork, [(90, 0), (90, 60), (60, 60), (60, 90)]], along=1)
    on_its_track = [(90, 0), (90, 40), (60, 40), (60, 90)]
    assert false_edges(edges, [], [*fork, on_its_track], along=1) == {(1, 2)}
    boxes = [(0, 0, 0, 0), (0, 0, 0, 0), (-5, 40, 5, 50)]
    assert false_edges([(0, 1)], boxes, [[(0, 0), (0, 90)]]) == {(0, 2), (2, 1)}


@pytest.mark.parametrize("levels", [True, False])
def test_the_reader_finds_a_false_edge_planted_in_a_picture(levels):
    graph = igraph.Graph([(0, 1), (0, 2), (3, 4), (3, 2)], directed=True)
    picture = pcod.draw(graph, levels=levels)
    # The line to 4 now first runs along with the one from 0 to 1.
    lines = list(picture.lines)
    borrowed, start, end = lines[0], lines[2][0], lines[2][-1]
    lines[2] = [start, (borrowed[0][0], start[1]), *borrowed, (borrowed[-1][0], end[1]), end]
    assert (0, 4) in false_edges(graph.get_edgelist(), picture.boxes, lines)
