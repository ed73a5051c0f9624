"""`draw` takes what people hold, and `previous` keeps the arrangement of any layout."""

import io
import random
import subprocess
import sys
import warnings
from pathlib import Path

import igraph
import networkx
import numpy as np
import pygraphviz
import pytest
from matplotlib.figure import Figure

from pcod_ogdf import FileFormatError, PCODError, draw, layout_pcod, plot, read_graph, verify
from pcod_ogdf.files.inputs import graph_of

DOT = 'digraph { a -> b [label="go"]; b -> c }'
CHAIN = [("a", "b", "go"), ("b", "c", "")]


def shown(picture):
    """Each edge's tail, head and label."""
    scene = picture._scene
    names = [vertex.name for vertex in scene.vertices]
    return sorted(
        (names[edge.tail], names[edge.head], " ".join(text.text for text in edge.label))
        for edge in scene.edges
    )


def same_by_its_graph(given, **options):
    """The picture, which must be the same if the input is turned into a graph first."""
    picture = draw(given, **options)
    assert draw(graph_of(given)[0], **options).svg() == picture.svg()
    return picture


def swapped(before, after):
    before, after = np.array(before), np.array(after)
    products = np.sign(before[:, None] - before) * np.sign(after[:, None] - after)
    return (products < 0).any(axis=2).sum() / (len(before) * (len(before) - 1))


@pytest.mark.parametrize(
    "given",
    [
        DOT,
        DOT.encode(),
        "// a comment\n" + DOT,
        "from,to,label\na,b,go\nb,c,\n",
        pygraphviz.AGraph(DOT),
        [("a", "b", "go"), ["b", "c"]],
        {("a", "b", "go"), ("b", "c", None)},
        [("a", "b", {"label": "go"}), ("b", "c", {})],
        networkx.DiGraph([("a", "b", {"label": "go"}), ("b", "c")]).edges(data=True),
        [{"to": "b", "from": "a", "label": "go"}, {"from": "b", "to": "c"}],
        {"a": {"b": "go"}, "b": ["c"]},
        {"a": {"b": {"label": "go"}}, "b": "c", "c": None},
        {"target": ["b", "c"], "source": ["a", "b"], "label": ["go", None]},
    ],
    ids=lambda given: type(given).__name__,
)
def test_a_graph_in_any_form(given):
    assert shown(draw(given)) == CHAIN
    same_by_its_graph(given, edge_color="label")


def test_a_path_or_an_open_file(tmp_path):
    path = tmp_path / "{a}.gv"
    path.write_text(DOT)
    assert draw(path).svg() == draw(str(path)).svg() == draw(read_graph(path)).svg()
    assert draw(graph_of(io.StringIO(DOT))[0]).svg() == same_by_its_graph(path).svg()
    with path.open() as file:
        assert len(plot(file, ax=Figure().add_subplot()).texts) == 4
    with pytest.raises(FileFormatError, match=r"missing\.gv: it can't be read"):
        draw("missing.gv")


def test_the_objects_of_graphviz_and_pydot():
    graphviz, pydot = pytest.importorskip("graphviz"), pytest.importorskip("pydot")
    built = graphviz.Digraph()
    built.edge("a", "b", "go")
    built.edge("b", "c")
    parsed = pydot.graph_from_dot_data(DOT)
    for given in built, graphviz.Source(DOT), parsed, parsed[0]:
        assert shown(same_by_its_graph(given)) == CHAIN

    placed = graphviz.Digraph(engine="neato")
    placed.node("a", pos="2,0")
    placed.node("b", pos="0,2")
    placed.edge("a", "b")
    assert swapped([(2, 0), (0, 2)], same_by_its_graph(placed).layout.coords) == 0


def test_vertices_stay_the_objects_that_they_were():
    labels = {"vertex_label": {0: "zero"}, "edge_label": {(7, 0): "go"}}
    picture = same_by_its_graph(np.array([[7, 0], [0, 1]]), **labels)
    assert shown(same_by_its_graph(networkx.DiGraph([(7, 0), (0, 1)]), **labels)) == shown(picture)
    assert shown(picture) == [("0", "1", ""), ("7", "0", "go")]
    assert [vertex.label[0].text for vertex in picture._scene.vertices] == ["7", "zero", "1"]
    assert shown(draw(zip("ab", "bc", strict=True), edge_label="".join)) == [
        ("a", "b", "ab"),
        ("b", "c", "bc"),
    ]
    assert shown(draw({(0, 0): (0, 1), (0, 1): []})) == [("(0, 0)", "(0, 1)", "")]
    assert len(draw({"alone": [], "source": ["target"], "target": []}).boxes) == 3
    assert len(draw({"source": ["target"], "target": ["sink"]}).boxes) == 3
    assert shown(draw(networkx.DiGraph(["ab"]).edges)) == [("a", "b", "")]
    assert shown(draw(networkx.DiGraph(["ab"]).adj)) == [("a", "b", "")]
    assert draw([]).boxes == draw({}).boxes == []


def test_data_frames():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"Event": ["go", None], "To": ["b", "c"], "From": ["a", "b"]})
    assert shown(draw(frame)) == CHAIN
    assert shown(draw(pandas.DataFrame(CHAIN))) == CHAIN
    assert shown(draw(pandas.DataFrame([(0, 1), (1, 2)]))) == [("0", "1", ""), ("1", "2", "")]

    frame = pandas.DataFrame({"boss": ["a", "b"], "hand": ["b", "c"], "Cost in $": [2, 1]})
    with pytest.warns(UserWarning, match="from the column 'boss' to 'hand'"):
        draw(frame)
    frame = frame.rename(columns={"boss": "parent", "hand": "child"}).sort_values("Cost in $")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for label in "Cost in $", frame["Cost in $"], lambda edge: edge["Cost in $"]:
            picture = same_by_its_graph(frame, edge_label=label)
            assert shown(picture) == [("a", "b", "2"), ("b", "c", "1")]
    kinds = pandas.Categorical(["high", "low"], ["low", "high"])
    for option, name in (
        ("edge_color", "Risk"),
        ("edge_color", "risk"),
        ("edge_label_color", "Risk"),
    ):
        picture = same_by_its_graph(frame.assign(Risk=kinds), **{option: name}, legend=True)
        title, *categories = (text.text for text in picture._scene.heading)
        assert title.startswith(name) and categories == ["low", "high"]
    assert not same_by_its_graph(frame.assign(Type="Undirected"))._scene.directed

    for bad, message in (
        (frame.assign(child=["b", None]), "edge 1 has no target"),
        (frame[["parent"]], "needs columns for sources and targets"),
        (frame.assign(caller=1, callee=2), "could be meant"),
        (networkx.to_pandas_adjacency(networkx.DiGraph(["ab"])), "looks like a matrix"),
    ):
        with pytest.raises(PCODError, match=message):
            draw(bad)


@pytest.mark.parametrize(
    "index", [[1, 0], ["x", "x"], [0.5, float("nan")], [("b", "c"), ("a", "b")]], ids=str
)
@pytest.mark.filterwarnings("error")
def test_a_column_follows_the_rows_whatever_their_index(index):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"]}, index=pandas.Index(index))
    weights = pandas.Series([3, 1], frame.index)
    picture = same_by_its_graph(frame, edge_label=frame["from"].str.upper(), weights=weights)
    assert shown(picture) == [("a", "b", "A"), ("b", "c", "B")]


def test_columns_that_differ_by_case_keep_their_values():
    graph, _ = graph_of({"from": ["a"], "to": ["b"], "Cost": [1], "cost": [2]})
    assert (graph.es["Cost"], graph.es["cost"]) == ([1], [2])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (None, "must be a graph of igraph.*not a NoneType"),
        (["ab", "bc"], "edge 0 is 'ab'"),
        ([(1, 2), (3,)], r"edge 1 is \(3,\)"),
        (np.eye(4), "For a matrix"),
        ([([1], 2)], "a list, which can't name a vertex"),
        ([(1, float("nan"))], "edge 0 has no target"),
    ],
)
def test_what_is_no_graph(given, message):
    with pytest.raises(PCODError, match=message):
        draw(given)


def test_no_library_is_imported_for_the_objects_of_another():
    code = (
        "import sys, pcod_ogdf; pcod_ogdf.files.inputs.graph_of([(1, 2)]); "
        "print({'pandas', 'networkx', 'graphviz', 'pydot', 'pygraphviz', 'cppyy'} & {*sys.modules})"
    )
    root = Path(__file__).parents[2]
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=120, cwd=root)
    assert run.stdout.strip() == b"set()"


def test_the_attributes_of_ogdf():
    from pcod_ogdf.ogdf import PCODModule, to_igraph  # isort: skip
    from ogdf_python import ogdf

    graph = ogdf.Graph()
    a, b, c = (graph.newNode() for _ in range(3))
    graph.newEdge(a, b)
    graph.newEdge(b, c)
    attributes = ogdf.GraphAttributes(graph, ogdf.GraphAttributes.all)
    attributes.label[a], attributes.fillColor[a] = "first", ogdf.Color("#ff0000")
    fresh = same_by_its_graph(attributes)  # all nodes lie on one point
    assert ">first<" in fresh.svg() and 'fill="#ff0000"' in fresh.svg()
    assert fresh.layout[0][1] > fresh.layout[2][1]

    PCODModule(direction="up").call(attributes)
    assert same_by_its_graph(attributes).svg() == draw(*to_igraph(attributes)).svg()
    assert draw(attributes).layout[0][1] < draw(attributes).layout[2][1]
    assert draw(attributes, direction="auto").layout.coords == fresh.layout.coords

    changed, layout = graph_of(attributes)
    assert layout is not None
    changed.delete_vertices(0)
    assert graph_of(changed) == (changed, None)


@pytest.mark.parametrize("kind", ["fr", "circle", "grid", "sugiyama", "rt"])
@pytest.mark.parametrize("n", [6, 24])
def test_any_layout_keeps_its_arrangement(kind, n):
    random.seed(n)
    graph = igraph.Graph.Erdos_Renyi(n, m=3 * n // 2, directed=True)
    given = graph.layout(kind)
    for layout in (
        draw(graph, previous=given, direction="right").layout,
        layout_pcod(graph, previous=given),
    ):
        verify(graph, layout)
        assert swapped(given.coords, layout.coords) <= 0.05


def test_positions_are_matched_by_vertex():
    graph = networkx.DiGraph([(2, 0), (0, "coords"), ("coords", (1, 1))])
    positions = {(1, 1): np.array([0, 1e-9]), "coords": (3, 0), 0: [1, 3], 2: (2, 2)}
    wanted = [positions[node] for node in graph]
    assert swapped(wanted, draw(graph, previous=positions).layout.coords) == 0
    for names in None, "abcd":
        plain = igraph.Graph([(0, 1), (1, 2), (2, 3)], directed=True)
        if names:
            plain.vs["name"] = list(names)
        for previous in dict(reversed([*enumerate(wanted)])), wanted, np.array(wanted):
            assert swapped(wanted, layout_pcod(plain, previous=previous).coords) == 0
    verify(plain, layout_pcod(plain, previous=[(0, 0)] * 4))
    with pytest.warns(UserWarning, match="only x and y count"):
        draw(plain, previous=plain.layout("sphere"))
    with pytest.raises(PCODError, match="finite numbers"):
        draw(plain, previous={"a": (0, float("nan"))})


def test_positions_that_cannot_be_kept_draw_a_warning():
    chain, falling = [(0, 1), (1, 2)], {0: (0, 2), 1: (1, 1), 2: (2, 0)}
    with pytest.warns(UserWarning, match="don't suit a drawing with style='upward'"):
        draw(chain, previous=falling, style="upward")


def test_the_positions_of_neato():
    nodes = 'a [pos="2,0!"]; b [pos="0,1!"]; c [pos="1,2!"]; a -> b -> c -> d'
    picture = draw(f"digraph {{ layout=neato; rankdir=LR; {nodes} }}")
    assert picture.layout.method == "grid"
    assert swapped([(2, 0), (0, 1), (1, 2)], picture.layout.coords[:3]) == 0
    with pytest.warns(UserWarning, match="positions are not followed with method='ilp'"):
        draw(f"digraph {{ layout=neato; {nodes} }}", method="ilp")


def test_hints_lead_to_what_works():
    graph = igraph.Graph.Ring(4, directed=True)
    for layout in graph.layout("circle"), graph.layout("sphere"), {0: (0, 0)}:
        with pytest.raises(PCODError, match="pass it as previous=layout"):
            draw(graph, layout)
    for theirs, ours in ("node_color", "vertex_color"), ("pos", "previous"), ("cmap", "palette"):
        with pytest.raises(PCODError, match=f"Did you mean '{ours}'"):
            draw(graph, **{theirs: 1})


@pytest.mark.parametrize(
    ("short", "long"), [("LR", "right"), ("rl", "left"), ("TB", "down"), ("BT", "up")]
)
def test_the_directions_of_graphviz(short, long):
    assert draw(CHAIN, direction=short).svg() == draw(CHAIN, direction=long).svg()
