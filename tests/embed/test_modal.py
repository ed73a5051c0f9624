"""The cheap attempts, the further embeddings, loops and parallel edges, and the witnesses."""

from itertools import combinations
from random import Random

import igraph
import networkx as nx
import numpy as np
import pytest
from helpers import digraph

from pcod_ogdf.embed.modal import embed_modal, other_embeddings, two_modal_embedding
from pcod_ogdf.embed.upward_search import embed_upward
from pcod_ogdf.generators import flip_edges, random_multigraph, uniform_triangulation
from pcod_ogdf.model.digraph import Digraph, components
from pcod_ogdf.model.errors import NotModalError, NotPlanarError, PCODError
from pcod_ogdf.shape.ilp import ilp

WHEEL = [(0, 1), (2, 0), (0, 3), (4, 0), (1, 2), (2, 3), (3, 4), (4, 1)]  # 4-modal at its hub


def is_plane(plane):
    return plane.crossings == 0 and plane.face_count == plane.m - plane.n + 2


def behind_a_triangle(edges):
    """The graph as a second component, so that its numbers are not the caller's."""
    edges = [(0, 1), (1, 2), (2, 0), *((a + 3, b + 3) for a, b in edges)]
    return edges, components(digraph(edges))[1]


@pytest.mark.parametrize("most", [2, 4])
def test_loops_and_two_cycles_to_leaves_are_nested(most):
    petals = [edge for leaf in range(1, 9) for edge in ((0, leaf), (leaf, 0))]
    for edges in [(0, 0)], [(0, 0)] * 7, petals, petals * 2 + [(0, 0), (1, 1)] * 5:
        plane = embed_modal(digraph(edges), most, allow_crossings=False)
        assert is_plane(plane)
        assert plane.modality.max() == 2


def test_they_are_nested_at_a_4_modal_vertex_too():
    petals = [edge for leaf in range(5, 25) for edge in ((0, leaf), (leaf, 0), (0, 0))]
    plane = embed_modal(digraph(WHEEL + petals), allow_crossings=False)
    assert is_plane(plane)
    assert plane.modality.max() == 4


@pytest.mark.parametrize(
    "extra", [[(0, 0)], [(0, 0), (0, 0), (1, 1), (3, 3)], [(0, 1), (0, 1), (2, 3)], [(3, 3)] * 4]
)
def test_a_loop_or_a_parallel_edge_costs_only_its_three_bends(extra):
    edges = [(0, 1), (1, 2), (0, 2), (2, 3), (1, 3), *extra]
    shape = ilp(embed_modal(digraph(edges)), objective="bends").representation
    assert shape.edge_bends.sum() == len(edges) + 2 * len(extra)


def test_a_two_modal_embedding_is_preferred():
    star = digraph([(0, v) if v % 2 else (v, 0) for v in range(1, 12)])
    for seed in range(5):
        assert embed_modal(star, 4, seed=seed).modality.max() == 2
    assert two_modal_embedding(digraph(WHEEL)) is None


def test_the_largest_face_is_outside():
    plane = embed_modal(digraph([(v, (v + 1) % 9) for v in range(9)] + [(0, 2), (2, 5)]))
    assert plane.face_size[plane.outer_face] == plane.face_size.max()


@pytest.mark.parametrize("most", [2, 4])
def test_other_embeddings_are_modal_different_and_repeatable(most):
    graph = digraph(
        [(0, v) for v in range(2, 6)] + [(v, 1) for v in range(2, 6)] + [(6, 0), (7, 0)]
    )
    planes = list(other_embeddings(graph, most, 3))
    assert len(planes) >= 10
    assert all(is_plane(plane) and plane.modality.max() <= most for plane in planes)
    rotations = {array.tobytes() for plane in planes for array in (plane.next, plane.prev)}
    assert len(rotations) == 2 * len(planes)
    again = other_embeddings(graph, most, 3)
    assert all(np.array_equal(a.next, b.next) for a, b in zip(planes, again, strict=True))


@pytest.mark.parametrize("seed", range(5))
def test_other_embeddings_of_multigraphs(seed):
    graph = Digraph.from_igraph(random_multigraph(12, 20, seed=seed)[0])
    planes = list(other_embeddings(graph, 4, seed))
    assert planes
    assert all(is_plane(plane) and plane.modality.max() <= 4 for plane in planes)


def test_other_embeddings_end_where_there_is_no_choice():
    triangulation = Digraph.from_igraph(flip_edges(*uniform_triangulation(50))[0])
    for graph in triangulation, digraph(WHEEL), digraph([(0, 1)]), digraph([(0, 0)]):
        assert len(list(other_embeddings(graph, 4))) == 1
    assert not list(other_embeddings(digraph(WHEEL), 2))
    assert not list(other_embeddings(digraph(list(combinations(range(5), 2))), 4))


@pytest.mark.parametrize("seed", range(30))
def test_the_witness_of_non_planarity_is_a_kuratowski_subgraph(seed):
    random = Random(seed)
    base = igraph.Graph.Famous("Petersen") if seed % 2 else igraph.Graph.Full(5)
    n = base.vcount()
    edges = base.get_edgelist() * 2 + [(random.randrange(n), random.randrange(n)) for _ in range(9)]
    random.shuffle(edges)
    edges, part = behind_a_triangle(edges)
    with pytest.raises(NotPlanarError, match="allow_crossings=True") as error:
        embed_modal(part, allow_crossings=False)
    witness = error.value.witness
    subgraph = nx.Graph([edges[e] for e in witness["edges"]])
    assert sorted(v for v, degree in subgraph.degree if degree > 2) == witness["vertices"]
    for v in set(subgraph) - set(witness["vertices"]):
        subgraph.add_edge(*subgraph[v])
        subgraph.remove_node(v)
    kinds = {"K5": nx.complete_graph(5), "K3,3": nx.complete_bipartite_graph(3, 3)}
    assert nx.is_isomorphic(subgraph, kinds[witness["kind"]])


def test_the_witness_against_two_modality_has_no_such_embedding_itself():
    edges, part = behind_a_triangle([(0, 0), (1, 5), (5, 2), *WHEEL, (0, 1)])
    with pytest.raises(NotModalError, match="no 2-modal embedding") as error:
        embed_modal(part, 2, allow_crossings=False)
    assert error.value.witness["vertex"] == 3
    (subgraph,) = components(digraph([edges[e] for e in error.value.witness["edges"]]))
    assert two_modal_embedding(subgraph) is None


def test_bad_arguments_are_named():
    with pytest.raises(PCODError, match="2 or 4"):
        embed_modal(digraph(WHEEL), 3)
    with pytest.raises(PCODError, match="2 or 4"):
        list(other_embeddings(digraph(WHEEL), 6))


def all_other_embeddings(graph):
    return list(other_embeddings(graph, 4))


@pytest.mark.parametrize(
    "embed", [embed_modal, embed_upward, all_other_embeddings, two_modal_embedding]
)
def test_what_is_no_digraph_with_an_edge_is_refused(embed):
    for graph in digraph([], 0), digraph([], 1):
        with pytest.raises(PCODError, match="have an edge"):
            embed(graph)
    with pytest.raises(PCODError, match="must be a Digraph, not a Graph"):
        embed(igraph.Graph(WHEEL, directed=True))


@pytest.mark.parametrize("embed", [embed_modal, embed_upward, all_other_embeddings])
def test_a_disconnected_graph_is_refused(embed):
    k5 = list(combinations(range(5), 2))
    for graph in digraph([(0, 1), (2, 3)]), digraph([*k5, (5, 6)]), digraph(k5, 6):
        with pytest.raises(PCODError, match="connected"):
            embed(graph)
