"""Directions for the edges of undirected graphs."""

import igraph
import numpy as np
import pytest
from helpers import assert_layout, digraph, plane

from pcod_ogdf import layout_pcod
from pcod_ogdf.embed.orientation import orient, reoriented
from pcod_ogdf.embed.upward import large_angles
from pcod_ogdf.generators import random_multigraph, uniform_triangulation
from pcod_ogdf.generators.instance import only_plane


def scrambled(count):
    """Plane multigraphs that have 4-modal directions, with random ones."""
    for seed in range(count):
        n = 1 + seed % 11
        graph = only_plane(*random_multigraph(n, n + seed % (5 if seed % 2 else 23), seed=seed))
        yield reoriented(graph, np.random.default_rng(seed).random(graph.m) < 0.5)


def oriented(edges):
    flips = orient(digraph(edges))
    turned = [edge[::-1] if flip else edge for edge, flip in zip(edges, flips, strict=True)]
    return igraph.Graph(turned, directed=True)


def test_plane_graphs_become_4_modal_and_without_loops_upward():
    loopless = 0
    for graph in scrambled(600):
        result = reoriented(graph, orient(graph))
        assert result.modality.max() <= 4
        if not (graph.tail == graph.head).any():
            loopless += 1
            assert result.modality.max() <= 2 and result.to_igraph().is_dag()
            large_angles(result)  # raises unless the embedding is upward
    assert loopless > 50


def test_nested_loops_stay_2_modal():
    nest = plane([(0, 0)] * 4, [[0, 3, 4, 7, 6, 5, 2, 1]], 0)
    assert reoriented(nest, orient(nest)).modality.tolist() == [2]


def test_five_loops_side_by_side_have_no_4_modal_directions():
    flower = plane([(0, 0)] * 5, [range(10)], 1)
    assert reoriented(flower, orient(flower)).modality.max() > 4


def test_a_tree_points_away_from_its_centre():
    graph = oriented([(0, 1), (1, 2), (3, 2), (4, 3), (5, 3)])
    assert graph.indegree() == [1, 1, 0, 1, 1, 1]


def test_hanging_trees_point_away_from_the_core():
    graph = oriented([(0, 1), (1, 2), (2, 3), (3, 4), (4, 2), (5, 4)])
    assert graph.is_dag()
    assert {(1, 0), (2, 1), (4, 5)} <= set(graph.get_edgelist())


@pytest.mark.parametrize("name", ["Petersen", "Octahedral", "Zachary"])
def test_any_graph_becomes_acyclic_with_one_source(name):
    graph = oriented(igraph.Graph.Famous(name).get_edgelist())
    assert graph.is_dag() and graph.indegree().count(0) == 1


def test_an_undirected_planar_graph_can_be_drawn_upward():
    edges = uniform_triangulation(25, seed=3)[0].as_undirected().get_edgelist()
    graph = oriented(edges)
    layout = layout_pcod(graph, style="upward", allow_crossings=False)
    assert assert_layout(graph, layout).upward
