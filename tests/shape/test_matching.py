"""Three bends for every simple digraph: the steps of the proof, the method and the guarantee."""

from itertools import chain, combinations

import igraph
import numpy as np
import pytest
from helpers import assert_draws, assert_layout
from shape import small_planes as small

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.deadline import NEVER
from pcod_ogdf.generators.instance import only_plane
from pcod_ogdf.model.arrays import ints
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.shape.flow import flow
from pcod_ogdf.shape.flow.rounds import repaired
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.matching import CORNER_WEIGHT, matching, tokens_needed, with_three_bends
from pcod_ogdf.shape.search import effort
from pcod_ogdf.shape.search.draft import Draft, Goal


def simple_instance(n, seed):
    """Return nested 2-cycles, or a graph with bridges, cut vertices and faces of two edges."""
    if seed % 2:
        return generators.nested_two_cycles(n, seed=seed)
    flipped = generators.flip_edges(*generators.bimodal_graph(n, seed=seed), seed=seed)
    return generators.add_two_cycles(*flipped, seed=seed) if seed % 4 else flipped


def slack(plane, angle, faces):
    """Return need(S) - t(S), after checking the counting identity for this set of faces."""
    trapped = sum(touched <= faces for touched in small.tokens(plane, angle))
    spare = tokens_needed(plane, angle)[list(faces)].sum() - trapped
    weights = CORNER_WEIGHT[small.corner_angles(plane, angle, faces)].sum()
    euler = small.euler_characteristic(plane, faces)
    assert 2 * spare == weights - 4 * euler + 8 * (plane.outer_face in faces)
    return spare


@pytest.mark.parametrize("seed", range(30))
def test_the_counting_identity_on_random_sets_of_faces(seed):
    random, is_simple = np.random.default_rng(seed), seed % 3 > 0
    made = (
        simple_instance(12, seed) if is_simple else generators.random_multigraph(8, 20, seed=seed)
    )
    plane = only_plane(*made)
    angle = small.random_angles(plane, random)
    assert slack(plane, angle, set(range(plane.face_count))) == 0
    for share in np.linspace(0.1, 0.9, 9):
        faces = set(np.flatnonzero(random.random(plane.face_count) < share))
        assert slack(plane, angle, faces) >= 0 or not is_simple


def test_the_enumeration_agrees_with_tuttes_count_of_rooted_maps():
    """With up to two edges every map is 4-modal, however its edges are directed."""
    for m, rooted_maps in (1, 2), (2, 9):
        planes = small.all_planes(m, simple=False)
        codes = {small.code_from(plane, root) for plane in planes for root in range(2 * m)}
        assert len(codes) == rooted_maps * 2**m


@pytest.mark.parametrize("m", [1, 2, 3])
def test_a_small_multigraph_has_a_matching_unless_hall_and_an_obstacle_forbid_it(m):
    for plane, angle in small.all_cases(m, simple=False):
        faces = range(plane.face_count)
        subsets = chain.from_iterable(combinations(faces, k + 1) for k in faces)
        meets_hall = min(slack(plane, angle, set(subset)) for subset in subsets) >= 0
        has_matching = small.matched(plane, angle) is not None
        assert has_matching == meets_hall != small.has_obstacle(plane, angle)


def test_every_simple_digraph_with_four_edges_has_a_matching():
    assert all(small.matched(*case) for case in small.all_cases(4, simple=True))


@pytest.mark.parametrize("seed", range(40))
def test_any_angles_can_be_drawn_with_three_bends(seed):
    plane = only_plane(*simple_instance(4 + seed, seed))
    shape = small.matched(plane, small.random_angles(plane, np.random.default_rng(seed)))
    assert assert_draws(shape).split_complexity <= 1


def pinned(plane, angle):
    """Return the graph with leaves that fill each angle, so that the ILP can't choose another."""
    vertex, rotation = plane.vertex.tolist(), [[] for _ in range(plane.n)]
    for d in plane.around.tolist():
        darts = rotation[vertex[d]]
        darts.append(d)
        for _ in range(angle[d] - 1):
            is_incoming = darts[-1] % 2 == 0
            darts.append(len(vertex) + is_incoming)
            vertex += (len(rotation), vertex[d]) if is_incoming else (vertex[d], len(rotation))
            rotation.append([darts[-1] ^ 1])
    graph = Digraph(len(rotation), ints(vertex))
    return PlaneDigraph.from_rotation(graph, rotation, plane.outer_dart)


def test_the_ilp_agrees_on_multigraphs():
    answers = []
    for seed in range(80):
        n = 1 + seed % 6
        plane = only_plane(*generators.random_multigraph(n, n + seed % 7, seed=seed))
        angle = small.random_angles(plane, np.random.default_rng(seed))
        answers.append(small.matched(plane, angle) is not None)
        assert answers[-1] == (ilp(pinned(plane, angle)).representation.split_complexity <= 1)
        assert answers[-1] != small.has_obstacle(plane, angle)
    assert 10 <= sum(answers) <= 70


@pytest.mark.parametrize("seed", range(20))
def test_the_method_keeps_a_given_embedding_or_finds_one(seed):
    graph, embedding = simple_instance(5 + 3 * seed, seed)
    for given in embedding, None:
        layout = pcod.layout_pcod(graph, method="matching", embedding=given)
        report = assert_layout(graph, layout, given)
        assert (layout.method, report.crossings) == ("matching", 0)
        assert report.split_complexity <= 1


def test_the_edge_that_winds_round_g_k_gets_three_bends():
    assert assert_draws(matching(only_plane(*generators.g_k(6)))).split_complexity == 1


@pytest.mark.parametrize(
    ("more", "message", "witness"),
    [((3, 3), r"edge 4 is a loop at vertex 3 \('d'\)", [4]), ((3, 2), "edges 2 and 4", [2, 4])],
)
def test_loops_and_parallel_edges_are_refused_with_a_witness(more, message, witness):
    graph = igraph.Graph([(0, 1), (2, 3), (3, 2), (3, 4), more], directed=True)
    graph.vs["name"] = list("abcde")
    with pytest.raises(pcod.GraphClassError, match=message) as caught:
        pcod.layout_pcod(graph, method="matching")
    assert caught.value.witness == {"edges": witness}


def test_the_method_never_falls_back():
    with pytest.raises(pcod.NotPlanarError):
        pcod.layout_pcod(igraph.Graph.Full(5, directed=True), method="matching")
    star = igraph.Graph([(0, v) if v % 2 else (v, 0) for v in range(1, 7)], directed=True)
    alternating = pcod.Embedding([[0, 3, 4, 7, 8, 11], [1], [2], [5], [6], [9], [10]], 0)
    with pytest.raises(pcod.NotModalError):
        pcod.layout_pcod(star, method="matching", embedding=alternating)


def test_a_repair_keeps_the_angles_and_most_edges():
    plane = only_plane(*generators.g_k(5))
    fewest = ilp(plane, objective="bends").representation
    repaired = with_three_bends(fewest)
    assert fewest.split_complexity >= 7 and assert_draws(repaired).split_complexity == 1
    assert np.array_equal(repaired.angle, fewest.angle)
    assert np.mean(repaired.turning == fewest.turning) > 0.75
    assert np.array_equal(with_three_bends(repaired).turning, repaired.turning)


@pytest.mark.parametrize("time_limit", [0, None])
@pytest.mark.parametrize("is_large", [False, True])
def test_auto_guarantees_three_bends(time_limit, is_large, monkeypatch):
    if is_large:
        monkeypatch.setattr(effort, "_FLOW", 0)
        monkeypatch.setattr(effort, "_ILP_ALL_COMPONENTS", 0)
    for graph, embedding in generators.g_k(4), *(simple_instance(150, seed) for seed in range(3)):
        for given in embedding, None:
            layout = pcod.layout_pcod(graph, embedding=given, time_limit=time_limit)
            assert assert_layout(graph, layout, given).split_complexity <= 1


def test_a_flow_with_a_few_edges_of_five_bends_is_repaired_at_a_small_cost():
    plane = only_plane(*generators.nested_two_cycles(1000, seed=1))
    fewest_in_all = flow(plane, objective="bends")
    shape = repaired(
        Draft.of(Goal(plane, "free", "split"), fewest_in_all), 0, NEVER
    ).representation()
    assert (fewest_in_all.split_complexity, assert_draws(shape).split_complexity) == (2, 1)
    assert shape.bends <= 1.01 * fewest_in_all.bends


@pytest.mark.parametrize(
    "keywords", [{"method": "flow"}, {"method": "ilp"}, {"direction": "auto"}], ids=str
)
def test_whatever_starts_from_a_rushed_flow_has_three_bends(keywords):
    graph = generators.flip_edges(*generators.uniform_triangulation(3000))[0]
    layout = pcod.layout_pcod(graph, time_limit=0, **keywords)
    report = assert_layout(graph, layout)
    assert (report.crossings, report.split_complexity) == (0, 1)


def test_the_fewest_bends_in_all_are_not_given_up_for_the_bound():
    graph, embedding = generators.g_k(2)
    layout = pcod.layout_pcod(graph, embedding=embedding, objective="bends")
    assert (layout.bends, layout.split_complexity) == (36, 4)
