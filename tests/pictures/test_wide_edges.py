"""Bundles of wide and thin edges stay legible, judged by the pixels of their pictures."""

import io
import math
from itertools import product

import igraph
import numpy as np
import pytest
from matplotlib import image

import pcod_ogdf as pcod

ZOOM = 4
WHITE, BLACK, RED = (1, 1, 1), (0, 0, 0), (1, 0, 0)
THIN, MIDDLING, WIDE = 1, 300, 1000  # weights, which become widths of about 1, 4 and 8 pixels


def color_reader(picture):
    """Return a function from a point of the picture to its colour."""
    pixels = image.imread(io.BytesIO(picture.render("png", dpi=96 * ZOOM)))[..., :3]
    return lambda x, y: tuple(pixels[int(ZOOM * (picture.size[1] - y)), int(ZOOM * x)].round(1))


def junction(weights, **options):
    """Edge 0 turns from the trunk of edge 1 into the bar of edge 2. The last two set the scale."""
    graph = igraph.Graph([(0, 2), (0, 3), (1, 2), (3, 4), (4, 5)], directed=True)
    layout = igraph.Layout([(1, 5), (0, 4), (5, 3), (2, 2), (3, 1), (4, 0)])
    layout.edge_routing = [[(1, 3)], [(1, 2)], [(0, 3)], [(2, 1)], [(3, 0)]]
    layout.junctions = 1
    return pcod.draw(
        graph,
        layout,
        edge_width=[*weights, THIN, WIDE],
        edge_color="black",
        vertex_size=30,
        **options,
    )


@pytest.mark.parametrize("weights", [*product((THIN, MIDDLING, WIDE), repeat=3)], ids=str)
def test_a_junction_shows_its_curve_and_its_dot(weights):
    picture = junction(weights)
    color_at, (x, y) = color_reader(picture), picture.lines[0][1]
    lines = {edge.number: edge.line for edge in picture._scene.edges}
    to_curve = (1 - math.sqrt(0.5)) * lines[0].radius
    assert color_at(x + to_curve, y + to_curve) == BLACK
    assert WHITE in [color_at(x + step, y + step) for step in np.arange(2.5, to_curve, 0.25)]
    # A mere crossing is black in the middle, and white just beyond its corners.
    beyond = color_at(x - lines[1].width / 2 - 0.5, y - lines[2].width / 2 - 0.5)
    assert (color_at(x, y), beyond) in ((BLACK, BLACK), (WHITE, WHITE))


@pytest.mark.parametrize(
    "weights", [(THIN, WIDE, MIDDLING), (WIDE, THIN, WIDE), (WIDE, MIDDLING, THIN)]
)
def test_forward_and_back_edges_both_show_in_their_bundle(weights):
    """The back edge 1 shares the bar into vertex 2 with two forward edges."""
    graph = igraph.Graph([(0, 2), (3, 2), (1, 2), (0, 1), (1, 3)], directed=True)
    layout = igraph.Layout([(0, 3), (1, 2), (5, 1), (2, 0)])
    layout.edge_routing = [[(0, 1)], [(2, 1)], [(1, 1)], [(0, 2)], [(1, 0)]]
    layout.junctions = 1
    picture = pcod.draw(
        graph,
        layout,
        edge_width=[*weights, THIN, WIDE],
        edge_color="black",
        back_edge_color="red",
        vertex_size=60,
    )
    assert list(picture.back_edges) == [1]
    color_at, (x, y) = color_reader(picture), picture.lines[1][-1]
    assert {BLACK, RED} <= {color_at(x - 15, y + step) for step in np.arange(0, 5, 0.25)}


def test_a_back_edge_is_not_hidden_by_a_line_that_is_hardly_thinner():
    graph = igraph.Graph([(0, 1), (1, 2), (2, 3), (3, 1)], directed=True)
    widths = [1, 8, 8, 1.3]
    picture = pcod.draw(
        graph, edge_width=widths, back_edge_color="red", direction="down", weights=widths
    )
    assert list(picture.back_edges) == [3] == [picture._scene.edges[-1].number]


def test_a_wide_line_does_not_fill_an_open_head():
    options = {"edge_color": "black", "edge_arrowhead": "vee", "direction": "down"}
    picture = pcod.draw(igraph.Graph([(0, 1)], directed=True), edge_width=8, **options)
    (bend, _), (x, y) = picture.lines[0][-2:]
    assert color_reader(picture)(x + math.copysign(20, bend - x), y + 3) == WHITE


def test_wide_lanes_keep_apart():
    graph = igraph.Graph([(0, 1), (0, 2)], directed=True)
    picture = pcod.draw(graph, edge_width=8, edge_color=["red", "blue"], direction="down")
    one, other = (line[0] for line in picture.lines)
    assert math.dist(one, other) - 8 >= 7


@pytest.mark.parametrize("size", range(30, 90, 12))
def test_a_wide_dashed_edge_reaches_its_head(size):
    graph = igraph.Graph([(0, 1)], directed=True)
    options = {"edge_color": "black", "edge_style": "dashed", "direction": "down"}
    picture = pcod.draw(graph, edge_width=8, vertex_size=size, **options)
    color_at, (x, y) = color_reader(picture), picture.lines[0][-1]
    back = np.sign(picture.lines[0][-2][0] - x)
    assert {color_at(x + back * step, y) for step in range(4, 26)} == {BLACK}


def test_a_thin_edge_does_not_fill_the_gaps_of_a_wide_one():
    graph = igraph.Graph([(0, 1), (0, 2)], directed=True)
    layout = igraph.Layout([(0, 2), (1, 1), (2, 0)])
    layout.edge_routing = [[(0, 1)], [(0, 0)]]
    options = {"edge_color": "black", "edge_style": "dashed", "spacing": 150, "corner_radius": 20}
    picture = pcod.draw(graph, layout, edge_width=[8, 1], **options)
    color_at, (x, top) = color_reader(picture), picture.lines[0][0]
    for y in np.arange(top - 80, top - 2):
        assert color_at(x, y) == color_at(x + 3, y)
