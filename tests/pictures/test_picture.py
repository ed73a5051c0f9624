"""What `draw` shows, and how it reads its options."""

import copy
import pickle
import re

import igraph
import networkx
import pytest
from helpers import assert_layout
from picture_geometry import assert_room, box, paths, texts

from pcod_ogdf import GraphClassError, InvalidDrawingError, PCODError, layout_pcod
from pcod_ogdf.generators import irreducible_triangulation, parallel_example, random_multigraph
from pcod_ogdf.metrics.orthogonal_graph import orthogonal_graph
from pcod_ogdf.model.from_layout import drawing_of
from pcod_ogdf.model.sketch import representations
from pcod_ogdf.picture import draw


def named(*edges):
    return igraph.Graph.TupleList(edges, directed=True)


def extent(path):
    """The rectangle around an SVG path."""
    x, y = zip(
        *(map(float, p) for p in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get("d"))), strict=True
    )
    return min(x), min(y), max(x), max(y)


def box_sizes(picture):
    return [(r - left, b - t) for left, t, r, b in map(extent, paths(picture.svg(), "vertices"))]


def fills(picture):
    return [path.get("fill") for path in paths(picture.svg(), "vertices")]


def arrows(picture):
    return [path for path in paths(picture.svg(), "edges") if path.get("fill")]


def strokes(picture):
    return sorted(
        path.get("stroke") for path in paths(picture.svg(), "edges") if path.get("stroke")
    )


def test_loops_and_parallel_edges_can_all_be_read():
    graph = named(*[("idle", "idle")] * 2, *[("idle", "busy")] * 2, ("busy", "idle"))
    graph.es["label"] = ["tick", "ping", "start", "resume", "stop"]
    picture = draw(graph)
    layout, written = picture.layout, texts(picture.svg())
    labels = {}
    for e, label in enumerate(graph.es["label"]):
        x, baseline = (float(written[label].get(axis)) for axis in "xy")
        labels[e] = box((x, picture.size[1] - baseline + 4), (5 * len(label), 13))
    assert_layout(graph, layout)
    assert_room(
        graph.get_edgelist(), layout.coords, layout.edge_routing, box_sizes(picture), labels
    )


def test_boxes_follow_their_labels():
    labels = ["ii", "WWWW", "WWWW\nWWWW\nWWWW", "状態遷移図の例", "W" * 80, ""]
    small, word, block, wide, long, dot = box_sizes(draw(igraph.Graph(6), vertex_label=labels))
    assert small[0] < word[0] == pytest.approx(block[0], abs=0.02)
    assert block[1] > 2 * word[1]
    assert wide[0] > 7 * 14 and long[0] > 80 * 0.94 * 14
    assert dot == pytest.approx((11, 11))


def test_vertex_size_is_in_pixels_and_grows_only_for_the_label():
    picture = draw(named(("a", "a rather long name")), vertex_size=(50, 40))
    fixed, grown = box_sizes(picture)
    assert fixed == pytest.approx((50, 40)) and grown[0] > 100 and grown[1] == pytest.approx(40)


@pytest.mark.parametrize("shape", ["circle", "rectangle", "diamond", "triangle-up", "hidden"])
def test_every_shape_has_room(shape):
    graph, _ = random_multigraph(7, 13, seed=2)
    picture = draw(graph, vertex_shape=shape, vertex_label=[f"state {v}" for v in range(7)])
    layout = picture.layout
    assert_room(graph.get_edgelist(), layout.coords, layout.edge_routing, box_sizes(picture))


def test_bends_are_rounded_unless_told_otherwise():
    graph, _ = random_multigraph(8, 18, seed=3)
    picture = draw(graph)
    curves = sum(path.get("d").count("C") for path in paths(picture.svg(), "edges"))
    assert curves == picture.layout.bends
    assert all(
        "C" not in path.get("d") for path in paths(draw(graph, corner_radius=0).svg(), "edges")
    )


def test_each_port_has_one_arrowhead():
    star = igraph.Graph.Star(9, mode="in")
    picture = draw(star)
    centre = picture.layout[0]
    ports = {route[-1][0] > centre[0] for route in picture.layout.edge_routing}
    assert len(arrows(picture)) == len(ports) <= 2
    assert not arrows(draw(star, arrows=False)) and not arrows(draw(star.as_undirected()))
    assert len(arrows(draw(star, edge_arrow_size=[1] + [0] * 7))) == 1


def test_attributes_and_keywords():
    graph = named(("a", "b"), ("b", "c"))
    graph.vs["color"], graph.vs["other"] = ["red", "#00ff00", None], ["blue"] * 3
    graph.es["width"], graph.es["weight"] = [1, 4], [2.0, 0.5]
    picture = draw(graph, edge_label="weight")
    assert fills(picture)[:2] == ["#ff0000", "#00ff00"]
    assert {path.get("stroke-width") for path in paths(picture.svg(), "edges")} >= {"1", "4"}
    assert set(texts(picture.svg())) == {"a", "b", "c", "2", "0.5"}
    for blue in ("blue", "other", (0, 0, 1), ["blue"], dict.fromkeys("abc", "blue")):
        assert fills(draw(graph, vertex_color=blue)) == ["#0000ff"] * 3
    assert fills(draw(graph, vertex_color=[0, 255, 0], palette="gray"))[:2] == [
        "#000000",
        "#ffffff",
    ]
    assert "#ff0000" in strokes(draw(graph, edge_color={("b", "c"): "red"}))
    assert not texts(draw(graph, vertex_label=None).svg())


def test_an_attribute_meant_for_something_else_only_warns():
    graph = named(("a", "b"))
    graph.vs["size"] = ["large", "small"]
    with pytest.warns(UserWarning, match="'size' is ignored"):
        assert draw(graph).svg() == draw(named(("a", "b"))).svg()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vertex_colour": "red"}, "Did you mean 'vertex_color'"),
        ({"vertex_color": "reddish"}, "vertex_color: 'reddish' is not a colour"),
        ({"edge_width": [1, 2, 3]}, "3 values, but needs 2"),
        ({"edge_width": -1}, "edge_width"),
        ({"vertex_size": float("inf")}, "vertex_size"),
        ({"vertex_shape": "cloud"}, "rectangle"),
        ({"spacing": 0}, "spacing"),
        ({"style": "down"}, "style must be one of"),
        ({"compact": "yes"}, "compact must be"),
        ({"view": "dual"}, "view must be one of"),
        ({"layout": "kk"}, "layout_pcod"),
        ({"layout": igraph.Layout([(0, 0), (1, 1), (2, 0)])}, "layout_pcod"),
        ({"layout": igraph.Layout([(0, 0)])}, "1 points for 3 vertices"),
        ({"layout": igraph.Layout([(0, 0)]), "seed": 1}, "seed can't change"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(PCODError, match=message):
        draw(named(("a", "b"), ("b", "c")), **options)


@pytest.mark.parametrize("on_top", [False, True])
def test_sources_on_top(on_top):
    graph = named(("root", "a"), ("root", "b"), ("a", "leaf"), ("b", "leaf"))
    for picture in (
        draw(graph, style="upward", sources_on_top=on_top),
        draw(graph, layout_pcod(graph, style="upward"), sources_on_top=on_top),
    ):
        written = texts(picture.svg())
        assert (float(written["root"].get("y")) < float(written["leaf"].get("y"))) == on_top
        assert (picture.layout[0][1] > picture.layout[3][1]) == on_top


def test_a_given_layout_or_embedding_is_kept():
    graph, embedding = random_multigraph(9, 17, seed=5)
    layout = layout_pcod(graph, embedding=embedding)
    before = copy.copy(layout)
    assert assert_layout(graph, draw(graph, layout).layout, embedding).distinct
    assert (layout.coords, layout.edge_routing) == (before.coords, before.edge_routing)
    assert_layout(graph, draw(graph, embedding=embedding).layout, embedding)
    assert assert_layout(graph, draw(graph, compact=False).layout).distinct
    layout.rotate(90)
    assert draw(graph, layout).layout.bends == layout.bends
    layout[0] = layout[1]
    with pytest.raises(InvalidDrawingError, match="vertex 0 and vertex 1 share"):
        draw(graph, layout)
    layout = before
    layout.rotate(30)
    with pytest.raises(InvalidDrawingError, match="multiples of 90"):
        draw(graph, layout)


def test_a_layout_made_for_the_boxes_is_only_shifted():
    graph, _ = random_multigraph(9, 15, seed=6)
    layout = layout_pcod(graph, vertex_size=(60, 30), compact=True)
    shown = draw(graph, layout, vertex_size=(60, 30), spacing=15).layout
    shown.translate([a - b for a, b in zip(layout[0], shown[0], strict=True)])
    assert [*shown] == [pytest.approx(point, abs=0.01) for point in layout]


@pytest.mark.parametrize("n", [0, 1, 30])
def test_graphs_without_edges(n):
    graph = igraph.Graph(n, directed=True)
    for picture in draw(graph), draw(graph, layout_pcod(graph)), draw(graph, view="G_R"):
        assert len(box_sizes(picture)) == n and max(picture.size) < 3 * min(picture.size)


def test_pictures_repeat_pickle_and_leave_the_graph_alone():
    graph = named(("a", "b"), ("b", "c"), ("c", "a"), ("a", "d"))
    picture = draw(graph)
    assert picture.svg() == draw(graph).svg() == pickle.loads(pickle.dumps(picture)).svg()
    assert (graph.vs.attributes(), graph.es.attributes()) == (["name"], [])


@pytest.mark.parametrize("kind", [networkx.DiGraph, networkx.MultiDiGraph, networkx.Graph])
def test_networkx(kind):
    graph = kind()
    graph.add_node((0, 1), color="red")
    graph.add_node(7, label="seven")
    graph.nodes[7][3] = "an attribute's name need not be text"
    graph.add_edge((0, 1), 7, label="go")
    graph.add_edge(7, "end")
    picture = draw(graph, vertex_color={7: "blue"}, edge_color={(7, "end"): "red"})
    assert set(texts(picture.svg())) == {"(0, 1)", "seven", "end", "go"}
    assert fills(picture)[1] == "#0000ff" and fills(draw(graph))[0] == "#ff0000"
    assert strokes(picture).count("#ff0000") == 1
    assert bool(arrows(picture)) == graph.is_directed()


def marks(picture, n):
    """The centres of what a view adds to the ``n`` vertices, with y upward."""
    found = map(extent, paths(picture.svg(), "vertices")[n:])
    return sorted(
        (round((a + c) / 2), round(picture.size[1] - (b + d) / 2)) for a, b, c, d in found
    )


def test_the_view_of_g_r_marks_its_dummy_vertices():
    graph, _ = random_multigraph(8, 20, seed=7)
    picture = draw(graph, view="G_R")
    (shape,) = representations(drawing_of(graph, picture.layout, PCODError))
    assert len(marks(picture, 8)) == len(orthogonal_graph(shape).dummies) > 0


def test_the_view_of_independent_bends_marks_every_second_one():
    graph, embedding = parallel_example()
    picture = draw(graph, embedding=embedding, view="independent-bends")
    second = sorted(bend for route in picture.layout.edge_routing for bend in route[1::2])
    assert len(second) >= 2
    assert marks(picture, 8) == [pytest.approx(bend, abs=0.6) for bend in second]


def test_the_view_of_the_rectangular_dual_tiles_the_sheet():
    graph, embedding = irreducible_triangulation(12, seed=1)
    for given in ({"embedding": embedding}, {}):
        picture = draw(graph, view="rectangular-dual", margin=0, background=None, **given)
        rooms = [extent(path) for path in paths(picture.svg(), "backdrop")]
        area = sum((c - a) * (d - b) for a, b, c, d in rooms)
        assert area == pytest.approx((picture.size[0] - 2) * (picture.size[1] - 2), rel=0.01)
        for (a, b, c, d), (x, y) in zip(rooms, picture.layout, strict=True):
            assert a < x < c and b < picture.size[1] - y < d
    with pytest.raises(GraphClassError):
        draw(named(("a", "b")), view="rectangular-dual")


def test_a_hierarchy_reads_from_the_top_down():
    graph = igraph.Graph.Tree(7, 2, mode="out")
    layout = draw(graph, vertex_label=range(7)).layout
    assert all(layout[u][1] > layout[v][1] for u, v in graph.get_edgelist())
    assert (assert_layout(graph, layout).bends, layout.optimal) == (6, True)


@pytest.mark.parametrize("seed", range(3))
def test_looks_cost_no_bend_and_no_crossing(seed):
    graph, _ = random_multigraph(7, 12, seed=seed)
    shown, plain = draw(graph, objective="bends").layout, layout_pcod(graph, objective="bends")
    assert assert_layout(graph, shown).crossings == 0 and shown.bends <= plain.bends
