"""Values from Python: which item a key means, and what only looks like a colour or a size."""

import math

import igraph
import matplotlib
import networkx
import numpy as np
import pytest

from pcod_ogdf import PCODError, draw
from pcod_ogdf.look import values
from pcod_ogdf.picture.from_networkx import as_igraph

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def graph_of(names, edges, directed=True):
    return igraph.Graph(len(names), edges, directed, vertex_attrs={"name": names})


def spread(graph, kind, table):
    graph = as_igraph(graph)
    items = graph.vs if kind == "vertex" else graph.es
    return values.Values(kind, items, {f"{kind}_label": table}).read("label", str)


@pytest.mark.parametrize(
    ("names", "table", "expected"),
    [
        ([1, 2, 0], {0: "x"}, [None, None, "x"]),
        ([1.0, 0.0, 5.0], {0: "x", 2: "y"}, [None, "x", "y"]),
        ([10, 20, 30], {0: "x", 30: "y"}, ["x", None, "y"]),
        (["1", "0", "a"], {0: "x", "a": "y", "absent": "z"}, ["x", None, "y"]),
        ([["a"], ["b"], ["c"]], {1: "x"}, [None, "x", None]),
    ],
)
def test_a_key_is_a_name_or_else_a_number(names, table, expected):
    assert spread(graph_of(names, []), "vertex", table) == expected


def test_two_keys_for_one_vertex_draw_a_warning():
    with pytest.warns(UserWarning, match="the name 1 and the number 0 mean the same vertex"):
        assert spread(graph_of([1, 2], []), "vertex", {0: "x", 1: "y"}) == ["y", None]


def test_a_pair_means_one_edge_of_a_cycle_of_two():
    cycle = [(0, 1), (1, 0)]
    assert spread(graph_of([1, 0], cycle), "edge", {(0, 1): "x"}) == [None, "x"]
    assert spread(graph_of(["a", "b"], cycle), "edge", {(0, 1): "x"}) == ["x", None]
    assert spread(networkx.DiGraph([(1, 0), (0, 1)]), "edge", {(0, 1): "x"}) == [None, "x"]
    assert (
        draw(graph_of([1, 0], cycle), edge_label={(0, 1): "once"}).svg().count(">once</text") == 1
    )


def test_an_undirected_edge_is_found_from_either_end():
    path = graph_of([2, 0, 1], [(0, 1), (1, 2)], directed=False)
    assert spread(path, "edge", {(1, 0): "x"}) == [None, "x"]


def test_a_key_for_one_parallel_edge_beats_the_key_for_all():
    twice = graph_of(["a", "b"], [(0, 1), (0, 1)])
    assert spread(twice, "edge", {("a", "b"): "all", 1: "one"}) == ["all", "one"]
    twice = networkx.MultiGraph([("a", "b"), ("a", "b")])
    assert spread(twice, "edge", {("a", "b"): "all", ("b", "a", 1): "one"}) == ["all", "one"]


def test_a_networkx_node_keeps_its_own_name():
    graph = networkx.DiGraph([(7, 8)])
    graph.nodes[7]["name"] = "Ada"
    for options in {}, {"vertex_label": "name"}:
        svg = draw(graph, **options).svg()
        assert ">Ada</text>" in svg and ">8</text>" in svg
    assert spread(graph, "vertex", {7: "x"}) == ["x", None]


@pytest.mark.parametrize(
    ("short", "long"),
    {
        "o": "circle",
        "s": "rectangle",
        "d": "diamond",
        "^": "triangle-up",
        "v": "triangle-down",
    }.items(),
)
def test_igraphs_short_names_for_shapes(short, long):
    graph = graph_of(["a"], [])
    assert draw(graph, vertex_shape=short).svg() == draw(graph, vertex_shape=long).svg()


@pytest.mark.parametrize("missing", [math.nan, np.float32("nan")])
def test_nan_is_a_missing_value(missing):
    graph = graph_of(["a", "b"], [(0, 1)])
    plain = draw(graph, vertex_color=["red", None]).svg()
    assert draw(graph, vertex_color=["red", missing], edge_label=missing).svg() == plain


@pytest.mark.parametrize("color", [(math.nan, 0, 0), np.full(4, np.nan), "rgb(nan, 0, 0)"])
def test_nan_is_no_part_of_a_colour(color):
    graph = graph_of(["a", "b"], [(0, 1)])
    plain = draw(graph).svg()
    for name, value in ("vertex_color", [color, "red"]), ("background", color):
        with pytest.raises(PCODError, match=f"{name}: .* is not a colour"):
            draw(graph, **{name: value})
    graph.vs["color"] = [color, None]
    with pytest.warns(UserWarning, match="is not a colour"):
        assert draw(graph).svg() == plain


@pytest.mark.parametrize(
    ("kind", "name", "column"),
    [
        ("vertex", "size", [300, 48_000]),
        ("vertex", "size", ["300", "48000"]),
        ("vertex", "size", [900, 5_000_000]),
        ("edge", "width", [40, 3500]),
    ],
)
def test_an_attribute_in_other_units_is_ignored_as_a_whole(kind, name, column):
    graph = graph_of(["a", "b"], [(0, 1), (1, 0)])
    plain = draw(graph).size
    (graph.vs if kind == "vertex" else graph.es)[name] = column
    with pytest.warns(UserWarning, match=f"too large.* pass {kind}_{name}='{name}'") as caught:
        assert draw(graph).size == plain
    assert len(caught) == 1


def test_a_large_size_that_is_meant():
    graph = graph_of(["a"], [])
    for column, options in ([400], {}), ([(3000, 40)], {}), ([3000], {"vertex_size": "size"}):
        graph.vs["size"] = column
        assert draw(graph, **options).size[0] > np.max(column)


@pytest.mark.parametrize("format", ["png", "pdf"])
def test_matplotlibs_settings_neither_change_a_file_nor_are_changed(format):
    picture = draw(graph_of(["a", "b"], [(0, 1)]), edge_label="go", edge_style="dashed")
    plain = picture.render(format)
    settings = {
        "savefig.bbox": "tight",
        "savefig.pad_inches": 1.0,
        "savefig.facecolor": "black",
        "figure.autolayout": True,
        "font.weight": "bold",
        "text.antialiased": False,
        "lines.scale_dashes": False,
        "path.sketch": (1, 100, 2),
        "pdf.use14corefonts": True,
        "pdf.compression": 0,
    }
    with matplotlib.rc_context(settings):
        before = {name: matplotlib.rcParams[name] for name in settings}
        assert picture.render(format) == plain
        assert {name: matplotlib.rcParams[name] for name in settings} == before
