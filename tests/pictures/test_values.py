"""Values from Python: which item a key means, and what only looks like a colour or a size."""

import math

import igraph
import matplotlib
import networkx
import numpy as np
import pytest

import pcod_ogdf
from pcod_ogdf import PCODError, draw, layout_pcod
from pcod_ogdf.files import inputs
from pcod_ogdf.options import groups_for
from pcod_ogdf.style.properties import Properties
from pcod_ogdf.values import Edges, Vertices

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def graph_of(names, edges, directed=True):
    return igraph.Graph(len(names), edges, directed, vertex_attrs={"name": names})


def spread(graph, kind, table):
    graph, _ = inputs.graph_of(graph)
    items = Vertices(graph) if kind == "vertex" else Edges(graph)
    return Properties(items, {f"{kind}_label": table}).read("label", str)


@pytest.mark.parametrize(
    ("names", "table", "expected"),
    [
        ([1, 2, 0], {0: "x"}, [None, None, "x"]),
        ([1.0, 0.0, 5.0], {0: "x", 2: "y"}, [None, "x", "y"]),
        ([10, 20, 30], {0: "x", 30: "y"}, ["x", None, "y"]),
        (["1", "0", "a"], {0: "x", "a": "y"}, ["x", None, "y"]),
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
    for column, options in ([400], {}), ([(3000, 40)], {}), ([900], {"vertex_size": "size"}):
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


def labels_of(graph, **options):
    scene = draw(graph, **options)._scene
    return [" ".join(text.text for text in item.label) for item in (*scene.vertices, *scene.edges)]


def test_a_missing_key_leaves_what_would_be_shown_without_the_keyword():
    graph = graph_of(["a", "b"], [(0, 1), (1, 0)])
    assert labels_of(graph, vertex_label={"b": "B"})[:2] == ["a", "B"]
    assert labels_of(graph, vertex_label=[None, ""])[:2] == ["a", ""]
    graph.vs["label"], graph.es["label"], graph.vs["color"] = ["A", "x"], ["go", "back"], "red"
    graph.vs["label_markup"] = ["<b>A</b>", "<b>x</b>"]
    options = {"vertex_label": {"b": "B"}, "edge_label": {1: "return"}}
    assert labels_of(graph, **options) == ["A", "B", "go", "return"]
    assert labels_of(graph, vertex_label=None, edge_label=[None, "x"]) == ["", "", "", "x"]
    assert labels_of(graph, vertex_label="n", vertex_label_markup={"b": "m"})[:2] == ["n", "m"]
    a, b = draw(graph, vertex_color={"b": "blue"}, **options)._scene.vertices
    assert (a.shapes[0].fill, b.shapes[0].fill) == ((1, 0, 0, 1), (0, 0, 1, 1))
    assert (a.label[0].font, b.label[0].font) == ({"bold"}, set())


@pytest.mark.parametrize(
    ("names", "index", "expected"),
    [
        (["a", "b", "c"], ["c", "a", "b"], ["y", "z", "x"]),
        (["a", "b", "c"], ["c", "gone", "a"], ["z", None, "x"]),
        (["a", "b", "c"], [0, 1, 2], ["x", "y", "z"]),
        (["a", "b", "c"], [3, 7, 9], ["x", "y", "z"]),
        ([2, 0, 1], [0, 1, 2], ["z", "x", "y"]),
        ([1, 2, 3], [0, 1, 2], ["x", "y", "z"]),
        (["10", "30", "20"], [10, 20, 30], ["x", "z", "y"]),
    ],
)
def test_a_series_whose_index_names_the_vertices_is_a_dictionary(names, index, expected):
    pandas = pytest.importorskip("pandas")
    graph, series = graph_of(names, []), pandas.Series(["x", "y", "z"], index)
    assert spread(graph, "vertex", series) == expected
    groups = groups_for(graph, series)
    assert [groups.path_of(v) for v in range(3)] == [(x,) if x else () for x in expected]


def test_a_series_of_sizes_for_a_bare_layout():
    pandas, graph = pytest.importorskip("pandas"), graph_of(["a", "b", "c"], [(0, 1), (1, 2)])
    by_name = layout_pcod(graph, vertex_size=pandas.Series({"c": 90, "a": 10, "b": 10}))
    assert by_name.coords == layout_pcod(graph, vertex_size=[10, 10, 90]).coords
    assert by_name.coords != layout_pcod(graph, vertex_size=[90, 10, 10]).coords


def test_other_series_and_views():
    pandas = pytest.importorskip("pandas")
    graph = graph_of(["a", "b"], [(0, 1), (1, 0)])
    by_ends = pandas.Series({("b", "a"): "x", ("a", "b"): pandas.NA})
    assert spread(graph, "edge", by_ends) == [None, "x"]
    assert spread(graph, "vertex", graph.get_vertex_dataframe()["name"][::-1]) == ["a", "b"]
    with pytest.warns(UserWarning, match="counts by position"):
        assert spread(graph, "edge", pandas.Series(["x", "y"], [1, 0])) == ["x", "y"]
    for index, cause in (["a", "a"], "a name twice"), (["p"], "needs 2"):
        with pytest.raises(PCODError, match=cause):
            draw(graph, vertex_label=pandas.Series("x", index))
    star = networkx.star_graph(2)
    assert spread(star, "vertex", star.degree) == ["2", "1", "1"]


def test_a_function_is_called_with_each_item():
    graph = graph_of(["a", "b"], [(0, 1)])
    options = {"vertex_label": lambda v: v["name"] * 2, "edge_label": lambda e: e.target}
    assert labels_of(graph, **options) == ["aa", "bb", "1"]
    graph = networkx.MultiDiGraph([("a", "b")])
    assert labels_of(graph, vertex_label=str.upper, edge_label=str) == ["A", "B", "('a', 'b', 0)"]
    frames = draw(graph, groups=lambda node: node * 2, group_label=str.upper)._scene.frames
    assert [frame.label[0].text for frame in frames] == ["AA", "BB"]


@pytest.mark.parametrize("thing", [object(), len, lambda: 0, int, (1, object()), iter(())])
def test_no_default_repr_is_drawn(thing):
    graph = graph_of(["a"], [(0, 0)])
    for name in "vertex_label", "edge_head_label", "vertex_tooltip", "edge_url":
        with pytest.raises(PCODError, match=f"{name}: .* is no text"):
            draw(graph, **{name: {0: thing}})
    with pytest.raises(PCODError, match="is no text"):
        draw(graph, title=thing)
    graph.vs["label"] = [thing]
    with pytest.warns(UserWarning, match="is no text"):
        assert labels_of(graph) == ["a", ""]


def test_nodes_and_groups_that_have_no_text():
    graph = networkx.DiGraph([(object(), "b")])
    with pytest.warns(UserWarning, match="is no text"):
        assert " at 0x" not in draw(graph, groups=[object(), None]).render("html").decode()
    assert labels_of(graph, vertex_label=["x", "y"]) == ["x", "y", ""]


def test_a_networkx_graphs_own_attributes():
    settings = {"title": "Flow", "rankdir": "LR", "background": "black", "groups": 3}
    as_dot = {"graph": {"label": "Flow", "rankdir": "LR", "bgcolor": "black"}}
    plain = networkx.DiGraph([("a", "b"), ("b", "c")])
    expected = draw(plain, title="Flow", direction="right", background="black").svg()
    for attributes in settings, as_dot:
        assert draw(networkx.DiGraph(plain, **attributes)).svg() == expected


@pytest.mark.parametrize("name", ["vertex_color", "vertex_label", "vertex_size", "edge_color"])
def test_an_unknown_key_draws_a_warning(name):
    graph = graph_of(["idle", "busy"], [(0, 1)])
    value = {"vertex_size": 30, "vertex_label": "x"}.get(name, "red")
    with pytest.warns(pcod_ogdf.PCODWarning, match=f"{name}: 'bussy' is no") as caught:
        assert draw(graph, **{name: {"bussy": value}}).svg() == draw(graph).svg()
    assert {warning.filename for warning in caught} == {__file__}
    assert ("Did you mean 'busy'?" in str(caught[0].message)) == name.startswith("vertex")


def test_a_number_finds_the_name_that_a_file_keeps_as_text():
    assert spread(graph_of(["10", "20"], []), "vertex", {20: "x"}) == [None, "x"]


@pytest.mark.parametrize("name", ["arrows", "sources_on_top", "legend", "compact", "junctions"])
def test_a_word_is_no_switch(name):
    with pytest.raises(PCODError, match=f"{name} must be True or False, not 'false'"):
        draw(graph_of(["a"], []), **{name: "false"})


def test_a_bare_layout_takes_sizes_in_the_forms_of_a_picture():
    graph = graph_of(["a", "b", "c"], [(0, 1), (1, 2)])
    listed = layout_pcod(graph, vertex_size=[(10, 10), (0, 0), (90, 20)]).coords
    table = {"c": (90, 20), "a": 10}
    assert layout_pcod(graph, vertex_size=table).coords == listed
    assert layout_pcod(graph, vertex_size=lambda v: table.get(v["name"], 0)).coords == listed
