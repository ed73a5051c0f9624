from collections import Counter
from math import comb

import igraph
import numpy as np
import pytest
from shape.small_planes import corner_angles, enclosed_faces

from pcod_ogdf import Embedding, GraphClassError, NotModalError, PCODError
from pcod_ogdf import generators as gen
from pcod_ogdf.embed.graph_classes import separating_triangles
from pcod_ogdf.generators.instance import only_plane
from pcod_ogdf.shape.ilp import ilp

SAMPLERS = [gen.uniform_triangulation, gen.ogdf_triangulation]


def rooted_code(plane):
    """Equal for two plane graphs exactly if they are the same rooted map."""
    order, label = [plane.outer_dart], {plane.outer_dart: 0}
    following = plane.next.tolist()
    for d in order:
        for other in following[d], d ^ 1:
            if other not in label:
                label[other] = len(order)
                order.append(other)
    return tuple((label[following[d]], label[d ^ 1]) for d in order)


@pytest.mark.parametrize("k", range(1, 6))
def test_g_k_needs_an_edge_of_split_complexity_k_plus_2(k):
    plane = only_plane(*gen.g_k(k))
    assert (plane.n, plane.m) == (14 * k - 3, 16 * k - 4)
    assert (plane.modality[: 4 * k - 1] == 4).all()
    free = ilp(plane, objective="bends")
    capped = ilp(plane, objective="bends", max_split=k + 1)
    assert free.optimal and capped.optimal
    assert (free.representation.bends, capped.representation.bends) == (18 * k, 18 * k + 2)
    assert free.representation.edge_bends[-1] == 2 * (k + 2) + 1


@pytest.mark.parametrize(("example", "bends"), [(gen.loop_example, 7), (gen.parallel_example, 14)])
def test_theorem_3(example, bends):
    best = ilp(only_plane(*example()))
    assert best.optimal
    assert (best.representation.split_complexity, best.representation.bends) == (2, bends)


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_triangulations_are_plane_st_graphs(sampler):
    for seed in range(60):
        n = 3 + seed
        graph, embedding = sampler(n, seed=seed)
        plane = only_plane(graph, embedding)
        assert (plane.n, plane.m) == (n, 3 * n - 6)
        assert plane.is_simple and graph.is_dag()
        s, t = graph.es[embedding.outer_dart // 2].tuple
        assert graph.vs(_indegree=0).indices == [s]
        assert graph.vs(_outdegree=0).indices == [t]


@pytest.mark.parametrize(("n", "maps", "critical"), [(5, 3, 13.8), (6, 13, 32.9), (7, 68, 108.5)])
def test_uniform_triangulations_are_uniform(n, maps, critical):
    """Tutte's counts of rooted triangulations, and the chi-squared test at the level 0.001."""
    each = 30
    samples = (gen.uniform_triangulation(n, seed=seed) for seed in range(each * maps))
    seen = Counter(rooted_code(only_plane(*sample)) for sample in samples)
    assert len(seen) == maps
    assert sum((times - each) ** 2 / each for times in seen.values()) < critical


def test_large_uniform_triangulations_have_the_expected_separating_triangles():
    """Counting pairs of an outer and an inner triangulation gives the exact mean."""
    n, samples = 300, 40
    inner = n - 3
    rooted = [2 * comb(4 * k + 1, k) // ((k + 1) * (3 * k + 2)) for k in range(inner + 1)]
    assert rooted[:5] == [1, 1, 3, 13, 68]
    pairs = sum((2 * k + 1) * rooted[k] * rooted[inner - k] for k in range(1, inner))
    planes = (only_plane(*gen.uniform_triangulation(n, seed=seed)) for seed in range(samples))
    counts = [len(separating_triangles(plane)) for plane in planes]
    assert abs(np.mean(counts) - pairs / rooted[inner]) < 3 * np.std(counts) / samples**0.5


def test_random_multigraphs_are_4_modal_and_varied():
    kinds = Counter()
    for seed in range(300):
        n = 1 + seed % 20
        m = n + seed % 37
        graph, embedding = gen.random_multigraph(n, m, seed=seed)
        plane = only_plane(graph, embedding)
        assert (plane.n, plane.m) == (n, m)
        assert plane.modality.max() <= 4
        kinds["loops"] += sum(graph.is_loop()) > m / 4
        kinds["parallel"] += sum(graph.is_multiple()) > m / 4
        kinds["cut vertex"] += bool(graph.articulation_points())
        kinds["biconnected"] += n > 2 and graph.is_biconnected()
        kinds["hub"] += n > 8 and graph.maxdegree() > m / 2
    assert len(kinds) == 5 and min(kinds.values()) >= 10


def test_random_trees():
    modalities = set()
    for n in range(2, 60):
        graph, embedding = gen.random_tree(n, seed=n)
        assert graph.vcount() == n and graph.is_tree("all")
        modalities.update(only_plane(graph, embedding).modality.tolist())
    assert modalities == {0, 2, 4}
    assert gen.random_tree(1)[0].vcount() == 1


def test_nested_two_cycles_separate_and_nest_and_some_are_tight():
    """A 2-cycle with the inner angles 3 and 3 meets Hall's condition with equality."""
    depths, tight = [], 0
    for seed in range(12):
        graph, embedding = gen.nested_two_cycles(40, seed=seed)
        plane = only_plane(graph, embedding)
        assert plane.n == 40 and graph.is_simple() and plane.modality.max() <= 4
        assert (plane.face_size == 3).all()
        depth = np.zeros(plane.face_count)
        for u, v in graph.get_edgelist():
            if u < v and graph.are_adjacent(v, u):
                inside = enclosed_faces(plane, [graph.get_eid(u, v), graph.get_eid(v, u)])
                depth[list(inside)] += 1
                tight += corner_angles(plane, plane.least_angle, inside) == [3, 3]
        depths.append(depth.max())
    assert min(depths) >= 1 and max(depths) >= 5 and tight >= 1


def test_flips_change_only_directions():
    for seed in range(60):
        made = gen.random_multigraph(9, 25, seed=seed) if seed % 2 else SAMPLERS[0](30, seed=seed)
        before, after = only_plane(*made), only_plane(*gen.flip_edges(*made, seed=seed))
        assert after.modality.max() <= 4
        assert rooted_code(after) == rooted_code(before)
        assert seed % 2 or 0.2 < np.mean(after.tail != before.tail) < 0.7


def test_no_further_two_cycle_fits():
    for seed in range(30):
        n = 3 + seed
        made = gen.flip_edges(*gen.uniform_triangulation(n, seed=seed), seed=seed)
        graph, embedding = gen.add_two_cycles(*made, seed=seed)
        plane = only_plane(graph, embedding)
        assert graph.is_simple() and plane.modality.max() <= 4
        assert plane.face_size[plane.outer_face] == 3
        assert (plane.face_size == 2).sum() == plane.m - (3 * n - 6) > 0
        blocked = plane.is_switch & (plane.modality[plane.vertex] == 4)
        single = ~np.repeat(graph.is_mutual(), 2)
        assert (blocked | blocked[plane.face_next])[single].all()


def test_st_oriented_undoes_directed_cycles():
    graph, embedding = gen.flip_edges(*gen.ogdf_triangulation(40))
    assert not graph.is_dag()
    assert gen.st_oriented(graph, embedding)[0].is_dag()


@pytest.mark.parametrize("make", [*SAMPLERS, gen.random_tree, gen.nested_two_cycles])
def test_the_seed_decides(make):
    first, other, again = (make(30, seed=seed) for seed in (2**40, 1, 2**40))
    assert (first[0].get_edgelist(), first[1]) == (again[0].get_edgelist(), again[1])
    assert first[1] != other[1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gen.g_k(0), "k must"),
        (lambda: gen.nested_two_cycles(3), "n must be an integer of at least 4"),
        (lambda: gen.random_tree(2.5), "n must"),
        (lambda: gen.random_multigraph(5, 3), "m must be an integer of at least 4"),
        (lambda: gen.uniform_triangulation(2), "n must"),
        (lambda: gen.ogdf_triangulation(5, seed=-1), "seed must"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(PCODError, match=message):
        call()


def test_steps_refuse_what_they_cannot_keep_4_modal():
    with pytest.raises(GraphClassError, match="connected"):
        gen.flip_edges(igraph.Graph(3, [(0, 1)], directed=True), Embedding([[0], [1], []], 0))
    flower = igraph.Graph([(0, 0)] * 3, directed=True)
    with pytest.raises(NotModalError):
        gen.add_two_cycles(flower, Embedding([range(6)], 1))
