"""What a notebook's cell stores, and what screen readers are told."""

import re
from xml.etree import ElementTree

import igraph
import numpy as np
import pandas as pd
import pytest
from picture_geometry import SVG, texts

from pcod_ogdf.picture import draw
from pcod_ogdf.render import hover


def staircase(n, span):
    """Each vertex leads to the next few. The layout is given, so it takes no search."""
    edges = [(u, v) for u in range(n) for v in range(u + 1, min(u + 1 + span, n))]
    layout = igraph.Layout([(v, -v) for v in range(n)])
    layout.edge_routing = [[(u, -v)] for u, v in edges]
    layout.junctions = sum(u + span > v and v - span < u and u > 0 and v < n - 1 for u, v in edges)
    return draw(igraph.Graph(edges, directed=True), layout, vertex_label=range(n))


def svg_in(page):
    return ElementTree.fromstring(re.search("<svg.*</svg>", page, re.DOTALL)[0])


def test_a_small_picture_has_all_its_hover():
    picture = staircase(5, 2)
    cell = picture._repr_html_()
    assert "<title>0 \u2192 1</title>" in cell and "<title>2 edges</title>" in cell
    assert len(cell) <= 2 * len(picture.svg()) and "explore()" not in cell


@pytest.mark.parametrize(("n", "span"), [(300, 4), (300, 1)])
def test_a_large_cell_stays_within_twice_the_svg(n, span):
    picture = staircase(n, span)
    cell = picture._repr_html_()
    assert len(cell) + len(picture._repr_svg_()) <= 2 * len(picture.svg())
    assert "<title>299</title>" in cell and "pcod-highlight" in cell and "explore()" in cell
    assert texts(ElementTree.tostring(svg_in(cell))).keys() == texts(picture.svg()).keys()


def test_without_room_for_hover_the_links_stay(monkeypatch):
    monkeypatch.setattr(hover, "_MOST_EDGES", 0)
    cell = draw(igraph.Graph([(0, 1)]), edge_url="a.html")._repr_html_()
    assert "pcod-highlight" not in cell and 'href="a.html"' in cell


def test_links_have_names_and_lie_in_no_image():
    graph = igraph.Graph.TupleList([('"a" <b>', "c")], directed=True)
    urls = dict.fromkeys(("vertex_url", "edge_url", "group_url"), "https://example.org")
    picture = draw(graph, groups=["g", None], edge_label="calls", **urls)
    page = picture.render("html").decode()
    for svg in map(svg_in, (picture.svg(), picture._repr_html_(), page)):
        names = [link.get("aria-label") for link in svg.iter(SVG + "a")]
        assert names == ["g", '"a" <b> to c (calls)', '"a" <b>', "c"] and svg.get("role") == "group"
    assert '<html lang="en">' in page and svg_in(draw(graph).svg()).get("role") == "img"


def test_the_svg_describes_what_is_shown():
    def described(picture):
        return svg_in(picture.svg()).find(SVG + "desc").text

    graph = igraph.Graph.TupleList([("a", "b & c")])
    size = "An undirected graph with 2 vertices and 1 edge"
    assert described(draw(graph, groups=["g", "g"])) == f"{size}, in 1 group: a with b & c."
    assert described(draw(graph, vertex_label="")) == f"{size}."
    assert described(staircase(30, 1)).endswith("; 19 to 20; and 9 more.")


def test_the_viewer_gets_the_attributes_as_text():
    graph = igraph.Graph(2)
    graph.vs["name"], graph.vs["shape"], graph.vs["_key"], graph.vs["empty"] = "n", "box", 1, None
    graph.vs["lines"], graph.vs["other"] = [3.0, float("nan")], [object(), "x" * 1000]
    graph.vs["group_path"] = [("a", "b"), ()]
    graph.vs["missing"], graph.vs["never"] = [pd.NA, np.float32("nan")], pd.NaT
    assert dict(draw(graph)._scene.attributes) == {
        "lines": ("3", ""),
        "other": ("(object)", "x" * 300 + "\u2026"),
        "group_path": ("a / b", ""),
    }
