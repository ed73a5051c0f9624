"""Groups, from every entry point to their frames."""

import json
import pickle
from itertools import pairwise

import igraph
import networkx
import pytest
from helpers import against, assert_layout
from picture_geometry import assert_frames, assert_picture, bounds, texts, touch

import pcod_ogdf as pcod
from pcod_ogdf import cli

EDGES = [("web", "api"), ("api", "cache"), ("api", "db"), ("jobs", "db"), ("db", "backup")]
PATHS = [(), ("server",), ("server", "data"), ("server", "data"), ("server",), ("offsite",)]


@pytest.fixture
def graph():
    return igraph.Graph.TupleList(EDGES, directed=True)


def read(tmp_path, text, name="graph.gv"):
    (tmp_path / name).write_text(text)
    return pcod.read_graph(tmp_path / name)


def on_border(point, box):
    return touch((*point, *point), box) and any(point[i % 2] == box[i] for i in range(4))


@pytest.mark.parametrize("direction", ["auto", "up", "left", "right"])
def test_frames_hold_their_members_in_every_direction(graph, direction):
    picture = pcod.draw(graph, groups=PATHS, direction=direction, edge_label="ab")
    assert_layout(graph, picture.layout)
    assert_picture(graph, picture)
    assert_frames(graph, picture.layout, PATHS, picture)
    assert not against(graph, picture.layout, direction.replace("auto", "down"))
    shown = texts(picture.svg())
    for path, (_, _, _, top) in picture.layout.groups.items():
        assert 0 < top - (picture.size[1] - float(shown[path[-1]].get("y"))) < 25


def test_every_form_of_groups(graph):
    names = [None, "a", "a", "b", "b", float("nan")]
    graph.vs["team"] = names
    forms = [names, "team", {"api": "a", "cache": ("a",), "db": "b", 4: "b"}]
    for form in forms:
        assert_frames(graph, pcod.layout_pcod(graph, groups=form), [(), *zip("aabb"), ()])
    clustering = igraph.VertexClustering(graph, [0, 0, 1, 1, 3, 3])
    assert pcod.draw(graph, groups=clustering).layout.groups.keys() == {(0,), (1,), (3,)}
    keyed = networkx.DiGraph([(5, (1, 2)), ((1, 2), 0)])
    assert_frames(
        igraph.Graph(3), _bare(pcod.draw(keyed, groups={0: "x"}).layout), [(), (), ("x",)]
    )
    graph.vs["group"] = names
    assert pcod.draw(graph).layout.groups == pcod.draw(graph, groups=[None] * 6).layout.groups == {}


def _bare(layout):
    layout.edge_routing = []
    return layout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"groups": [{"a", "b"}] * 6}, "overlap in vertex 0"),
        ({"groups": "nothing"}, "attribute 'nothing'"),
        ({"groups": ["a"]}, "1 values for 6 vertices"),
        ({"groups": {"server": ["api"]}}, "no vertex"),
        ({"groups": 3}, "for each vertex"),
        ({"groups": [{}] * 6}, "vertex 0"),
        ({"groups": [tuple(range(101))] * 6}, "limit is 100"),
        ({"groups": PATHS, "method": "ilp"}, "method='ilp'"),
        ({"groups": PATHS, "allow_crossings": False}, "allow_crossings"),
        ({"groups": PATHS, "group_color": {"client": "red"}}, "no group 'client'"),
    ],
)
def test_bad_groups_get_an_error_that_says_why(graph, options, message):
    with pytest.raises(pcod.PCODError, match=message):
        pcod.draw(graph, **options)


def test_a_cover_that_overlaps_is_refused(graph):
    with pytest.raises(pcod.PCODError, match="overlap in vertex 1"):
        pcod.layout_pcod(graph, groups=igraph.VertexCover(graph, [[0, 1], [1, 2]]))


def test_frames_take_a_look(graph):
    looks = {"group_label": {"data": "<State>"}, "group_color": {("server",): "#102030"}}
    picture = pcod.draw(graph, groups=PATHS, group_style="dashed", group_frame_color="red", **looks)
    server, data, _ = picture._scene.frames
    assert data.label[0].text == "<State>" and server.label[0].color == (1, 1, 1, 1)
    assert server.shape.dashes and server.shape.stroke == (1, 0, 0, 1)
    assert "State" in picture.render("tikz").decode() and picture.render("png")
    assert "server" not in texts(pcod.draw(graph, groups=PATHS, group_label=None).svg())


def test_transforms_pickles_and_pictures_carry_the_frames_along(graph):
    layout = pickle.loads(pickle.dumps(pcod.layout_pcod(graph, groups=PATHS)))
    turned = layout.copy()
    turned.rotate(180)
    turned.fit_into((300, 200))
    assert turned.groups != layout.groups
    assert_layout(graph, turned)
    assert_frames(graph, turned, PATHS)
    picture = pcod.draw(graph, turned)
    assert_frames(graph, picture.layout, PATHS, picture)


def test_verify_checks_the_frames():
    graph = igraph.Graph([(0, 1), (1, 2)], directed=True)
    layout = igraph.Layout([(0, 4), (2, 2), (4, 0)])
    layout.edge_routing = [[(0, 2)], [(2, 0)]]
    layout.groups = {("a",): (-1, 1, 3, 5), ("a", "b"): (1, 1.5, 2.5, 3)}
    assert pcod.verify(graph, layout).bends == 2
    faults = {
        "is not inside": {("a", "b"): (1, 0.5, 2.5, 3)},
        "meets": {("c",): (2.7, -1, 5, 1.2)},
        "touches the vertex": {("a",): (0, 1, 3, 5)},
        "running along": {("c",): (2.5, -1, 3.5, 0)},
        "is missing": {("x", "y"): (8, 8, 9, 9)},
        "is not \\(x_min": {("a",): (3, 1, -1, 5)},
    }
    for message, change in faults.items():
        wrong = igraph.Layout(layout.coords)
        wrong.edge_routing, wrong.groups = layout.edge_routing, layout.groups | change
        with pytest.raises(pcod.InvalidDrawingError, match=message):
            pcod.verify(graph, wrong)
    tampered = pcod.layout_pcod(graph, groups=["a", None, None])
    tampered.groups[("a",)] = (-50, -50, 50, 50)
    with pytest.raises(pcod.InvalidDrawingError, match="no member"):
        pcod.verify(graph, tampered)


def test_dot_clusters_are_drawn_without_being_asked(tmp_path):
    graph = read(
        tmp_path,
        """digraph { label="Title"
        subgraph cluster_a { label="Outer"; style=filled; color=yellow; a
          subgraph plain { subgraph cluster_b { label="Inner"; style=dashed; b; c } } }
        subgraph cluster_c { d } subgraph cluster_empty { label="" } subgraph other { e }
        a -> b -> c -> d -> e }""",
    )
    paths = [("cluster_a",), *[("cluster_a", "cluster_b")] * 2, ("cluster_c",), ()]
    picture = pcod.draw(graph)
    assert_frames(graph, picture.layout, paths, picture)
    outer, inner, bare = picture._scene.frames
    assert (outer.label[0].text, inner.label[0].text, bare.label) == ("Outer", "Inner", ())
    assert outer.shape.fill == (1, 1, 0, 1) and inner.shape.dashes
    assert pcod.draw(graph, groups=False).layout.groups == pcod.layout_pcod(graph).groups == {}
    with pytest.warns(UserWarning, match="groups are not drawn"):
        assert pcod.draw(graph, method="flow").layout.groups == {}


@pytest.mark.parametrize("no_line", ["peripheries=0", "color=None", "pencolor=transparent"])
def test_a_cluster_without_line_and_fill_shows_only_its_label(tmp_path, no_line):
    graph = read(
        tmp_path,
        f"""digraph {{ subgraph cluster_a {{ {no_line}; a }}
        subgraph cluster_b {{ {no_line}; label=B; b }} a -> b }}""",
    )
    picture = pcod.draw(graph)
    assert picture.layout.groups.keys() == {("cluster_a",), ("cluster_b",)}
    frames = picture._scene.frames
    assert [(bool(frame.label), frame.shape.fill[3]) for frame in frames] == [(False, 0), (True, 0)]


def test_a_node_in_two_clusters_draws_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="overlap: 'b'"):
        graph = read(
            tmp_path, "digraph { subgraph cluster1 { a -> b } subgraph cluster2 { b -> c } }"
        )
    assert graph.vs["group_path"] == [("cluster1",), ("cluster1",), ("cluster2",)]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["digraph", "graph"])
def test_an_edge_to_a_cluster_ends_at_its_frame_on_a_line_of_its_own(tmp_path, kind, seed):
    text = f"""{kind} {{ compound=true
        subgraph cluster_a {{ a1 -> a2 }} subgraph cluster_b {{ b1 -> b2 }}
        s -> a1 [lhead=cluster_a, label=in]; s -> a2; t -> a1; a2 -> b2; a1 -> b1
        a2 -> b1 [ltail=cluster_a, lhead=cluster_b, label=across] }}"""
    graph = read(tmp_path, text.replace("->", "--") if kind == "graph" else text)
    graph = graph.as_undirected("each") if kind == "graph" else graph
    picture = pcod.draw(graph, seed=seed, levels=False, direction=("down", "right")[seed % 2])
    assert assert_layout(graph, picture.layout).split_complexity <= 1
    frames, edges = picture.layout.groups, picture._scene.edges
    for label, clusters in ("in", ["cluster_a"]), ("across", ["cluster_a", "cluster_b"]):
        (edge,) = [edge for edge in edges if edge.label and edge.label[0].text == label]
        assert len(edge.line.pieces) == 2
        tip = edge.arrow.pieces[0][0] if edge.arrow else edge.line.pieces[-1][-1]
        for cluster in clusters:
            (end,) = [p for p in (edge.line.pieces[0][0], tip) if on_border(p, frames[(cluster,)])]
            others = [line for other in edges if other is not edge for line in other.line.pieces]
            assert not any(
                touch((*end, *end), bounds(s)) for line in others for s in pairwise(line)
            )


def test_nested_graphml_has_groups_and_edges_to_them(tmp_path):
    graph = read(
        tmp_path,
        """<graphml><key id="l" attr.name="label"/><graph edgedefault="directed">
        <node id="start"/>
        <node id="running"><data key="l">Running</data><graph>
          <node id="fast"/><node id="inner"><graph><node id="slow"/></graph></node></graph></node>
        <edge source="fast" target="slow"/><edge source="start" target="running"/>
        </graph></graphml>""",
        "states.graphml",
    )
    assert graph.vs["name"] == ["start", "running", "fast", "slow"]
    picture = pcod.draw(graph)
    assert picture.layout.groups.keys() == {("running",), ("running", "inner")}
    assert [frame.name for frame in picture._scene.frames] == ["Running", "inner"]
    tips = [edge.arrow.pieces[0][0] for edge in picture._scene.edges]
    assert sum(on_border(tip, picture.layout.groups[("running",)]) for tip in tips) == 1


def test_the_ogdf_module_fills_in_the_boxes_of_clusters():
    from ogdf_python import ogdf

    from pcod_ogdf.ogdf import PCODModule, to_igraph

    G = ogdf.Graph()
    nodes = [G.newNode() for _ in range(5)]
    for u, v in (0, 1), (1, 2), (0, 3), (3, 4), (2, 4):
        G.newEdge(nodes[u], nodes[v])
    clusters = ogdf.ClusterGraph(G)
    outer = clusters.newCluster(clusters.rootCluster())
    inner, empty = clusters.newCluster(outer), clusters.newCluster(outer)
    for v, cluster in (1, outer), (3, inner), (4, inner):
        clusters.reassignNode(nodes[v], cluster)
    attributes = ogdf.ClusterGraphAttributes(clusters, ogdf.ClusterGraphAttributes.all)
    PCODModule().call(attributes)
    graph, layout = to_igraph(attributes)
    first, both = (outer.index(),), (outer.index(), inner.index())
    assert_frames(graph, layout, [(), first, (), both, both])
    assert pcod.verify(graph, layout).bends >= 5
    assert attributes.width(empty) == 0 < attributes.width(inner) < attributes.width(outer)


def test_the_command_groups_by_an_attribute_or_by_prefix(tmp_path):
    path, out = tmp_path / "graph.gml", tmp_path / "out.json"
    path.write_text(
        'graph [ directed 1 node [ id 0 name "a.x" team "red" ] node [ id 1 name "b.y" team "red" ]'
        " edge [ source 0 target 1 ] ]"
    )
    for option, paths in (["--groups", "team"], [["red"]]), (["--group-by-prefix"], [["a"], ["b"]]):
        assert cli.main([str(path), "-o", str(out), *option]) == 0
        assert [frame["path"] for frame in json.loads(out.read_text())["groups"]] == paths
