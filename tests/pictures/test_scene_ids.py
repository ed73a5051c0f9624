"""The ids and parents of a scene's items, and what the writers make of them."""

import json
import pickle
import re
from pathlib import Path
from xml.etree import ElementTree

import igraph
import pytest

import pcod_ogdf as pcod
from pcod_ogdf.picture import FORMATS

STORED = Path(__file__).parents[1] / "release" / "stored"
PATH = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]
GROUPS = {"b": "outer", "c": ("outer", "inner"), "d": ("outer", "inner")}


@pytest.fixture(scope="module", params=["grid", "levels", "released pickle"])
def nested(request):
    """A path into two nested groups and out again. Only the innermost edge has a label."""
    if request.param == "released pickle":
        return pickle.loads((STORED / "8da8745" / "nested_picture.pickle").read_bytes())
    graph = igraph.Graph.TupleList(PATH, directed=True)
    labels = [None, None, "in", None]
    return pcod.draw(graph, groups=GROUPS, edge_label=labels, levels=request.param == "levels")


def svg_in(page):
    return ElementTree.fromstring(re.search("<svg.*</svg>", page, re.DOTALL)[0])


def elements_of(svg, item_id):
    return [element for element in svg.iter() if item_id in element.get("data-id", "").split()]


def test_the_viewer_knows_each_items_parent(nested):
    page = nested.render("html").decode()
    data = json.loads(re.search('id="graph">(.*?)</script>', page)[1])
    items = *data["frames"], *data["vertices"], *data["edges"]
    assert {item["id"]: item.get("parent") for item in items} == {
        **{"g0": None, "g1": "g0"},
        **{"v0": None, "v1": "g0", "v2": "g1", "v3": "g1", "v4": None},
        **{"e0": None, "e1": "g0", "e2": "g1", "e3": None},
    }
    for item in items:
        shape, *others = elements_of(svg_in(page), item["id"])
        assert shape.get("d")
        assert " ".join(other.text for other in others if other.text) == item.get("text", "")


def test_hovering_over_a_frame_lights_the_edges_that_cross_it(nested):
    cell = svg_in(nested._repr_html_())
    targets = cell.iterfind(".//*[@class='pcod-hover']/{*}path")
    classes = {target.findtext("{*}title"): target.get("class") for target in targets}
    highlights = cell.findall(".//*[@class='pcod-highlight']//{*}path")

    def lit_edges(name):
        """The edges whose highlight has this class. Only a line's highlight is not closed."""
        lines = [path.get("class").split() for path in highlights if "z" not in path.get("d")]
        return [word[1:] for words in lines if name in words for word in words if word[:2] == "oe"]

    assert [lit_edges(name) for name in classes["outer"].split()] == [["e0"], ["e3"]]
    assert [lit_edges(name) for name in classes["inner"].split()] == [["e1"], ["e3"]]


def test_no_svg_has_an_id_that_could_clash_on_a_page(nested):
    for page in nested.svg(), nested._repr_html_(), nested.render("html").decode():
        assert not [element for element in svg_in(page).iter() if element.get("id")]


def test_what_edges_share_belongs_to_all_of_them():
    graph = igraph.Graph([(0, 3), (1, 3), (2, 3)], directed=True)
    picture = pcod.draw(
        graph, direction="down", edge_head_label="n", edge_style=[None, "invisible", None]
    )
    svg = svg_in(picture.render("html").decode())
    assert not elements_of(svg, "e1")
    for edge in "e0", "e2":
        assert [element.text for element in elements_of(svg, edge) if element.text] == ["n"]


@pytest.mark.parametrize("release", ["3c2ca4d", "b65eff4"])
def test_the_earliest_pickles_get_ids_too(release):
    picture = pickle.loads((STORED / release / "picture.pickle").read_bytes())
    assert all(map(picture.render, FORMATS)) and "pcod-highlight" in picture._repr_html_()
    svg = svg_in(picture.render("html").decode())
    assert [len(elements_of(svg, f"e{e}")) for e in range(4)] == [2] * 4  # a line and a head
