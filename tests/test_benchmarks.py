"""The benchmarks import, read what they say, and measure drawings whose figures are known."""

import importlib
import shutil
from pathlib import Path

import igraph
import numpy as np
import pytest

FOLDER = Path(__file__).parents[1] / "benchmarks"


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    return importlib.import_module


def lines(*routes):
    return [np.array(route, dtype=float) for route in routes]


@pytest.mark.parametrize("name", sorted(file.stem for file in FOLDER.glob("*.py")))
def test_imports(load, name):
    assert load(name).__doc__


def test_swapped_pairs_are_matched_by_name(load):
    old, new = (igraph.Graph(4, vertex_attrs={"name": list(names)}) for names in ("abcd", "xcba"))
    before, after = (
        load("geometry").Drawn(centres, [], 0)
        for centres in lines([(0, 0), (1, 1), (2, 2), (3, 3)], [(9, 9), (2, 0.5), (0, 1), (0, 0)])
    )
    assert load("diagrams").swapped_share(old, before, new, after) == pytest.approx(1 / 3)


def test_two_bundles_cross_in_one_point_and_six_pairs(load):
    trunk = [[(0, -1), (0, y), (9, y)] for y in (1, 2)]
    bar = [[(x, -9), (x, 0), (-1, 0)] for x in (1, 2, 3)]
    assert load("geometry").crossings(lines(*trunk, *bar)) == (1, 6)


def test_a_branch_is_no_crossing(load):
    assert load("geometry").crossings(lines([(0, 0), (0, 2)], [(0, 0), (0, 1), (1, 1)])) == (0, 0)


def test_a_bus_of_unrelated_edges_suggests_a_false_one(load):
    def over_bus(start, end):
        return [(start, 2), (start, 1), (end, 1), (end, 0)]

    false_edges, edges = load("geometry").false_edges, [(0, 2), (1, 2), (1, 3)]
    assert false_edges(edges, lines(over_bus(0, 2), over_bus(1, 2), over_bus(1, 3))) == {(0, 3)}
    assert not false_edges(edges, lines(over_bus(0, 1), over_bus(2, 1), over_bus(2, 3)))


def test_our_bundles_and_junctions_suggest_no_false_edge(load):
    graph = load("tangled").dependency_graph(12)
    layout = graph.layout("pcod", direction="down", junctions=True)
    routes = load("engines").polylines(graph, layout)
    assert layout.junctions and not load("geometry").false_edges(graph.get_edgelist(), routes)


def test_figures(load):
    geometry = load("geometry")
    routes = lines([(0, 0), (0, 10), (0, 20), (30, 20)], [(30, 19), (30, 0), (2, 0)])
    drawn = geometry.Drawn(np.array([(0.0, 0.0), (30.0, 20.0)]), routes, seconds=1)
    figures = geometry.measure([(0, 1), (1, 0)], np.array([(4.0, 2.0)] * 2), drawn)
    assert (figures.area, figures.zoom, figures.length) == (34 * 22, 22, 47 + 47)
    assert (figures.backward, figures.bends) == (1, [1, 1])


@pytest.mark.parametrize(
    ("third", "is_hit"), [((9, 0), False), ((0, 5), True), ((10, 10.5), True), ((1, 1), True)]
)
def test_a_box_on_an_edge_or_a_box_is_found(load, third, is_hit):
    centres, route = np.array([(0, 0), (9, 9), third]), lines([(0, 0), (0, 9), (9, 9)])
    assert load("geometry").hits_a_box([(0, 1)], np.full((3, 2), 2), centres, route) == is_hit


def test_our_crossings_are_counted_as_the_package_does(load):
    engines, graph = load("engines"), load("tangled").dependency_graph(12)
    layout = graph.layout("pcod")
    points, pairs = load("geometry").crossings(engines.polylines(graph, layout))
    assert 0 < layout.crossings == points <= pairs
    assert not engines.is_faulty(graph, layout)
    layout.edge_routing[0][0][0] += 0.5
    assert engines.is_faulty(graph, layout)


def test_a_missing_peer_is_skipped(load, monkeypatch, tmp_path, capsys):
    engines = load("engines")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert engines.installed({"dot": engines.dot}) == {}
    assert "dot is skipped" in capsys.readouterr().out


@pytest.mark.parametrize("packing", [None, "gztar", "zip"])
def test_north_dags_keep_their_directions(load, tmp_path, packing):
    path = tmp_path / "north"
    path.mkdir()
    for name in "g.10.0", "g.10.4":
        (path / f"{name}.graphml").write_text(
            '<graphml><graph id="G"><node id="n0"/><node id="n1"/>'
            '<edge source="n1" target="n0"/></graph></graphml>'
        )
    if packing:
        path = Path(shutil.make_archive(tmp_path / "packed", packing, tmp_path, "north"))
    read_north = load("north_dags").read_north
    assert [graph.get_edgelist() for graph in read_north(path)] == [[(1, 0)]] * 2
    assert [graph["name"] for graph in read_north(path, half=True)] == ["g.10.0"]


def test_graphs_of_code(load, tmp_path):
    code, package = load("code_graphs"), tmp_path / "shop"
    package.mkdir()
    (package / "__init__.py").write_text("from .cart import Cart")
    (package / "price.py").write_text("import os\ndef net(x):\n while x: x = f(x)\n return x")
    (package / "cart.py").write_text(
        "from . import price\n"
        "def tax(): pass\n"
        "class Cart(base.Bag):\n def total(self): self.sum()\n def sum(self): tax(); len([])"
    )
    modules = list(code.read_modules(package))
    assert dict(code.imports(modules)) == {"shop": [("shop", "cart"), ("cart", "price")]}
    calls = [("Cart.total", "Cart.sum"), ("Cart.sum", "tax")]
    assert dict(code.calls(modules))["shop.cart"] == calls
    assert dict(code.classes(modules)) == {"shop": [("Bag", "Cart")]}
    flow = igraph.Graph.TupleList(dict(code.control_flow(modules))["shop.price.net"], directed=True)
    assert not flow.is_dag() and flow.indegree().count(0) <= 1
