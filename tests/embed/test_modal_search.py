"""The search for modal embeddings, against brute force."""

from itertools import combinations, permutations, product
from random import Random

import igraph
import numpy as np
import pytest
from helpers import digraph

from pcod_ogdf.deadline import NEVER, Deadline
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.embed.modality import embedding as modal
from pcod_ogdf.embed.modality.blocks import rotation_by_blocks
from pcod_ogdf.embed.modality.choice import _Search, _Table, choose_options
from pcod_ogdf.embed.modality.words import TWO_CYCLE, Budget, Impossible, modality
from pcod_ogdf.generators import (
    add_two_cycles,
    flip_edges,
    random_multigraph,
    uniform_triangulation,
)
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.errors import BudgetError, NotModalError
from pcod_ogdf.model.plane import PlaneDigraph

COLOURINGS = np.indices([3] * 9).reshape(9, -1)


def assert_plane(plane, graph, most):
    assert plane.crossings == 0
    assert np.array_equal(plane.vertex, graph.vertex)
    assert np.array_equal(plane.vertex[plane.next], graph.vertex)
    assert len(plane.around) == 2 * graph.m
    assert plane.face_count == graph.m - graph.n + 2
    assert plane.modality.max() <= most


def has_embedding(edges, most):
    """Puts each edge into every face in every way; each edge must touch an earlier one."""
    vertex = [v for edge in edges for v in edge]

    def face(following, d):
        found = set()
        while d not in found:
            found.add(d)
            d = following[d] ^ 1
        return found

    def extend(following, e):
        if e == len(edges):
            return True
        rings = [[d for d in following if vertex[d] == v] or [None] for v in edges[e]]
        for a, b in product(*rings):
            if a is not None and b is not None and b not in face(following, a):
                continue
            grown = dict(following)
            for d, corner in (2 * e, a), (2 * e + 1, b):
                grown[d] = grown.get(corner, d)
                grown[d if corner is None else corner] = d
            changes = [vertex[d] for d, after in grown.items() if (d ^ after) % 2]
            if max(map(changes.count, edges[e])) <= most and extend(grown, e + 1):
                return True
        return False

    return extend({}, 0)


def small_graph(random, most):
    """Each new vertex joins one to three corners of a triangle, and those mostly include 0."""
    pairs, triangles = [(0, 1), (0, 2), (1, 2)], [(0, 1, 2), (0, 1, 2)]
    for v in range(3, random.randint(5, 8)):
        a, b, c = triangles.pop(min(random.randrange(len(triangles)) for _ in range(2)))
        triangles = sorted([*triangles, (a, b, v), (a, c, v), (b, c, v)])
        pairs += [(u, v) for u in random.choice([(a, b, c)] * 4 + [(a, b), (a, c), (a,)])]
    edges = []
    for a, b in pairs:
        both = [(a, b), (b, a)]
        share = 0.05 if most == 2 else 0.6 if a == 0 else 0.25
        edges += both if random.random() < share else [random.choice(both)]
    return edges if len(edges) <= 21 else small_graph(random, most)


@pytest.mark.parametrize("most", [2, 4])
def test_the_answer_is_that_of_brute_force(most):
    random, answers = Random(most), []
    for seed in range(200):
        edges = small_graph(random, most)
        graph = digraph(edges)
        answers.append(has_embedding(edges, most))
        if not answers[-1]:
            with pytest.raises(NotModalError):
                embed_modal(graph, most, allow_crossings=False, seed=seed)
            continue
        assert_plane(embed_modal(graph, most, allow_crossings=False, seed=seed), graph, most)
        # The cheap attempts mostly succeed, so the complete search is also asked by itself.
        if most == 4:
            found = rotation_by_blocks(graph, np.random.default_rng(seed), Budget(10**6, NEVER))
            assert_plane(PlaneDigraph(graph.n, graph.vertex, found, 0), graph, most)
    assert 10 <= sum(answers) <= len(answers) - 10


def test_the_choice_of_options_is_that_of_brute_force():
    random, answers = Random(0), []
    options = (TWO_CYCLE, (("o", "o"), ("i", "i")), (("o", "i"), ("i", "o"), ("oi", "o")))
    for _ in range(400):
        chosen = [random.choice(options) for _ in range(8)]
        rotation = [[] for _ in range(5)]
        for e in range(8):
            for end, v in enumerate(random.sample(range(5), 2)):
                rotation[v].insert(random.randint(0, len(rotation[v])), 2 * e + end)
        if max(map(len, rotation)) > 4:
            continue
        most = [random.choice((2, 4)) if len(darts) < 3 else 4 for darts in rotation]
        for v in range(5):  # an edge with a fixed word
            rotation[v].append(2 * len(chosen))
            chosen.append(((random.choice(("o", "oi", "oio")), "o"),))

        def is_fine(choice, rotation=rotation, chosen=chosen, most=most):
            words = ("".join(chosen[d // 2][choice[d // 2]][d % 2] for d in ds) for ds in rotation)
            return all(modality(word) <= limit for word, limit in zip(words, most, strict=True))

        answers.append(any(map(is_fine, product(*(range(len(of_edge)) for of_edge in chosen)))))
        if answers[-1]:
            assert is_fine(choose_options(rotation, chosen, most, Budget(10**6, NEVER)))
        else:
            with pytest.raises(Impossible):
                choose_options(rotation, chosen, most, Budget(10**6, NEVER))
    assert 10 <= sum(answers) <= len(answers) - 10


def test_jumping_back_loses_no_solution():
    """Small digraphs hardly ever need a second guess, so the search gets 3-colouring to do."""
    random, answers = Random(0), []
    for _ in range(60):
        graph = igraph.Graph(9, random.sample(list(combinations(range(9), 2)), 17))
        search = _Search([0b111] * 9, Budget(10**6, NEVER))
        differ = _Table((("o",), ("o",)), 4, search.budget)
        differ.rows = list(permutations((1, 2, 4), 2))
        for v, ends in enumerate(graph.get_edgelist()):
            search.constrain(v, differ, list(ends))
        tails, heads = np.array(graph.get_edgelist()).T
        answers.append((COLOURINGS[tails] != COLOURINGS[heads]).all(axis=0).any())
        if answers[-1]:
            colour = np.array(search.solve())
            assert (colour[tails] & colour[heads] == 0).all()
        else:
            with pytest.raises(Impossible):
                search.solve()
    assert 10 <= sum(answers) <= len(answers) - 10


def equalities(n, flipped):
    """A cycle of 2-cycles at tight vertices: each copies its neighbour, or is its opposite."""
    rotation = [[2 * v, 2 * ((v - 1) % n) + 1] for v in range(n)]
    options = [TWO_CYCLE] * n
    options[0] = (("oi", "io"), ("io", "oi")) if flipped else TWO_CYCLE
    return rotation, options, [2] * n


def test_a_contradiction_around_a_long_cycle_is_found():
    assert choose_options(*equalities(3000, False), Budget(10**5, NEVER)) == [0, 1] * 1500
    with pytest.raises(Impossible):
        choose_options(*equalities(3000, True), Budget(10**5, NEVER))
    with pytest.raises(BudgetError, match="budget of 100 steps"):
        choose_options(*equalities(3000, True), Budget(100, NEVER))


@pytest.mark.parametrize("seed", range(40))
def test_a_hidden_embedding_is_found_again(seed):
    n = 10 + 5 * seed
    instance = random_multigraph(n, n * (2 + seed % 3), seed=seed)
    if seed % 2:
        instance = add_two_cycles(*instance, seed=seed)
    graph = Digraph.from_igraph(instance[0])
    assert_plane(embed_modal(graph, allow_crossings=False, seed=seed), graph, 4)
    assert_plane(embed_modal(graph, allow_crossings=True, seed=seed), graph, 4)


@pytest.mark.parametrize("n", [4, 30, 3000])
def test_the_two_cycles_of_a_triangulation_are_turned(n):
    instance = add_two_cycles(*flip_edges(*uniform_triangulation(n)))
    graph = Digraph.from_igraph(instance[0])
    assert_plane(embed_modal(graph, allow_crossings=False), graph, 4)


def wheel(hub, first, spokes):
    """Its spokes are outgoing and incoming in turn."""
    rim = [(first + i, first + (i + 1) % spokes) for i in range(spokes)]
    return [(hub, v) if v % 2 else (v, hub) for v, _ in rim] + rim


def test_only_one_block_at_a_cut_vertex_may_be_4_modal():
    for blocks in permutations([wheel(0, 1, 4), [(0, 5), (5, 0)], [(0, 6), (6, 7), (7, 0)]]):
        graph = digraph([edge for block in blocks for edge in block])
        assert_plane(embed_modal(graph, allow_crossings=False), graph, 4)
    with pytest.raises(NotModalError) as error:
        embed_modal(digraph(wheel(0, 1, 4) + wheel(0, 5, 4)), allow_crossings=False)
    assert error.value.witness["vertex"] == 0


def test_the_proof_names_the_vertex():
    with pytest.raises(NotModalError, match="no 4-modal embedding") as error:
        embed_modal(digraph(wheel(6, 0, 6)), allow_crossings=False)
    assert error.value.witness["vertex"] == 6


def test_a_search_that_runs_out_says_so(monkeypatch):
    graph = digraph(wheel(6, 0, 6))
    with pytest.raises(BudgetError, match="time_limit"):
        embed_modal(graph, allow_crossings=False, deadline=Deadline.after(0))
    monkeypatch.setattr(modal, "SEARCH_STEPS", 0)
    monkeypatch.setattr(modal, "STEPS_PER_EDGE", 0)
    graph = digraph(wheel(0, 1, 4) + wheel(0, 5, 4))
    with pytest.raises(BudgetError, match="may or may not"):
        embed_modal(graph, allow_crossings=False)
    assert embed_modal(graph).modality.max() == 4


def test_a_deep_decomposition_needs_no_recursion():
    n = 20_000
    edges = [(v, v + 1) for v in range(7, n)] + [(0, 7), (n, 1), *wheel(6, 0, 6)]
    with pytest.raises(NotModalError):
        embed_modal(digraph(edges), allow_crossings=False)


def test_a_search_that_runs_out_of_time_is_no_proof_against_a_two_modal_embedding():
    graph = digraph([(1, 2), (0, 1), (2, 3), (3, 1), (2, 0), (3, 0), (2, 1), (1, 0)])
    plane = embed_modal(graph, 2, allow_crossings=False, deadline=Deadline.after(0))
    assert plane.modality.max() == 2
