"""DOT as real tools write it, and its words beside those that Graphviz draws."""

import pickle
import random
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from test_faithful import said, scene_of, stated
from test_files import edges_of, read

import pcod_ogdf as pcod
from pcod_ogdf.files.dot import vocabulary
from pcod_ogdf.style.marks import hex_color

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_widths_of_lines():
    graph = read("""digraph { a [style="setlinewidth(0.5),filled"]; b [style="dashed,solid"]
        a -> b [style="setlinewidth( .25 )"]; a -> b [penwidth="5e-1"] }""")
    assert (graph.vs["frame_width"], graph.es["width"]) == ([0.5, None], [0.25, 0.5])
    assert "style" not in graph.vs.attributes()


@pytest.mark.parametrize(
    "form",
    [
        'digraph {{ a [label="{}"] }}',
        'digraph {{ a [shape=record, label="{}"] }}',
        "digraph {{ a [label=<<b>{}</b>>] }}",
        'graph [ node [ id 1 label "{}" ] ]',
    ],
)
def test_only_html_4s_exact_entities(form):
    kept = "&current; &num; &not_found; &copy=1 &AMP; &#0; &#xD800; &#9999999;"
    (label,) = read(form.format(f"{kept} &eacute;&#233;&#xE9;&amp;lt;")).vs["label"]
    assert label == f"{kept} \xe9\xe9\xe9&lt;"


@pytest.mark.parametrize("levels", [False, True])
def test_a_head_has_its_own_fill(levels):
    scene = scene_of(
        """digraph { edge [dir=back, arrowtail=diamond, color=black]
        Car -> Wheel; Car -> Driver [fillcolor=white]; Car -> Door [fillcolor=black] }""",
        levels=levels,
    )
    wheel, driver, door = (edge.marks[0] for edge in scene.edges)
    assert wheel.fill == door.fill == driver.stroke == (0, 0, 0, 1) and driver.fill == (1, 1, 1, 1)
    assert driver.pieces != wheel.pieces


def test_a_cells_border_has_its_colour_and_its_dashes():
    (vertex,) = scene_of("""digraph { a [shape=plain, label=<<table color="blue"><tr><td>x</td>
        <td color="red" style="dashed">y</td><td>z</td></tr></table>>] }""").vertices
    pens = {(hex_color(shape.stroke), bool(shape.dashes)) for shape in vertex.shapes}
    assert pens == {("#0000ff", False), ("#ff0000", True)}


def test_invisible_cells_and_tables():
    scene = scene_of("""digraph { node [shape=plain]
        a [label=<<table><tr><td>seen</td><td port="p" style="INVIS" bgcolor="red">no</td>
            <td><table style="invisible"><tr><td>no</td></tr></table></td></tr></table>>]
        b [label=<<table style="invis"><tr><td>no</td></tr></table>>]; a:p -> b }""")
    assert [text.text for text in scene.texts()] == ["seen"]
    assert (1, 0, 0, 1) not in [shape.fill for shape in scene.shapes()]
    assert not scene.vertices[1].shapes[0].is_stroked


def test_every_kind_of_label_keeps_its_fonts():
    graph = read("""digraph { label=<E = mc<sup>2</sup>>; fontcolor=blue; a [xlabel=<x<sub>1</sub>>]
        a -> b [headlabel=<10<sup>3</sup>>, taillabel=t, labelfontcolor=red, labelfontname=Courier
            label=<<b>one</b>>, xlabel=two] }""")
    assert (graph["title"], graph.es["head_label"]) == ("E = mc\xb2", ["10\xb3"])
    scene = pcod.draw(pickle.loads(pickle.dumps(graph)))._scene
    (edge,) = scene.edges
    for base, small in scene.heading, edge.end_labels[1:]:
        assert small.y > base.y and small.size < base.size
    _, base, small = scene.vertices[0].label
    assert small.y < base.y and small.text == "1"
    assert (edge.end_labels[0].color, edge.end_labels[0].font) == ((1, 0, 0, 1), {"mono"})
    assert scene.heading[0].color == (0, 0, 1, 1)
    assert [(text.text, text.font) for text in edge.label] == [("one", {"bold"}), ("two", set())]


@pytest.mark.parametrize("levels", [False, True])
def test_words_are_struck_out_in_every_kind_of_label(levels):
    text = "digraph { label=<<s>t</s>>; a [xlabel=<<s>x</s>>]; a -> b [taillabel=<<s>old</s>>] }"
    scene = scene_of(text, levels=levels)
    strokes = [shape.pieces[0] for shape, _ in scene.vertex_layer() if not shape.closed]
    struck = [
        own.text
        for own in scene.texts()
        for (left, y), (right, _) in strokes
        if left < own.x < right and own.y < y < own.y + own.size / 2
    ]
    assert struck == ["x", "old", "t"]


def test_the_escape_for_the_label():
    graph = read(r"""digraph { a [label=A, xlabel="\L!"]
        a -> b [label="x\\n", headlabel="\L", taillabel="(\L)", tooltip="\L"] }""")
    assert graph.vs["outside_label"][0] == "A!"
    assert [graph.es[0][key] for key in ("head_label", "tail_label")] == [r"x\n", r"(x\n)"]


def test_edges_that_end_at_clusters():
    text = """graph { %s e -- clusterB; subgraph clusterA { a; b } subgraph clusterB { c }
        { rank=same; clusterA -- clusterB } }"""
    graph = read(text % "layout=fdp")
    assert graph.vs["name"] == ["e", "a", "b", "c"]
    assert graph.vs["group_path"] == [None, ("clusterA",), ("clusterA",), ("clusterB",)]
    assert graph.es["tail_group"] == [None, ("clusterA",)]
    assert graph.es["head_group"] == [("clusterB",)] * 2
    assert len(pcod.draw(graph)._scene.frames) == 2
    with pytest.warns(UserWarning, match="add layout=fdp"):
        assert read(text % "").vcount() == 6


def test_a_cluster_may_repeat_what_the_graph_says():
    scene = scene_of("""digraph { label=Shop; bgcolor=ivory
        subgraph cluster_a { label=Shop; a } subgraph cluster_b { b
        subgraph cluster_c { label=Shop; bgcolor=ivory; c } } }""")
    assert [said(frame) for frame in scene.frames] == [["Shop"], [], ["Shop"]]
    assert [frame.shape.fill == scene.background for frame in scene.frames] == [False, False, True]


def test_colour_schemes_inside_tables():
    (vertex,) = scene_of("""digraph { a [colorscheme=blues9, shape=plain, label=<<table color="9">
        <tr><td bgcolor="3">color="3"</td><td BGCOLOR='/reds3/3'><font color="1">y</font></td></tr>
        </table>>] }""").vertices
    assert [hex_color(shape.fill) for shape in vertex.shapes[1:3]] == ["#c6dbef", "#de2d26"]
    assert said(vertex) == ['color="3"', "y"] and hex_color(vertex.label[1].color) == "#f7fbff"
    assert hex_color(vertex.shapes[0].stroke) == "#08306b"


def test_own_data_stay_attributes_and_are_not_drawn():
    graph = read("""digraph { owner=Ann; title=no; levels=3; subgraph cluster { team=x; b }
        a [team=core, size=900, frame_color=red, name=no, rank=7, lp="1,2"]
        a -> b [weight=2.50, width=9, since=1999] }""")
    assert (graph["owner"], graph["data_title"], graph["levels"]) == ("Ann", "no", "auto")
    assert stated(graph.vs[1]) == {"name": "a", "label": "a", "team": "core", "rank": "7"} | {
        "data_size": "900",
        "data_frame_color": "red",
        "data_name": "no",
    }
    assert (graph.es["weight"], graph.es["data_width"]) == ([2.5], ["9"])
    assert graph["groups"]["cluster",]["team"] == "x"
    scene = pcod.draw(graph, edge_label="weight")._scene
    assert [text.text for text in scene.texts()] == ["b", "a", "2.50"]


@pytest.mark.parametrize(
    ("words", "form"),
    [
        (vocabulary.NODE, "digraph {{ a [{}] }}"),
        (vocabulary.EDGE, "digraph {{ a -> b [{}] }}"),
        (vocabulary.CLUSTER, "digraph {{ subgraph cluster {{ graph [{}]; a }} }}"),
        (vocabulary.GRAPH, "digraph {{ graph [{}]; a }}"),
    ],
    ids=["node", "edge", "cluster", "graph"],
)
def test_the_table_of_attributes(words, form):
    assert len({*words.shown, *words.harmless, *words.warned}) == sum(
        map(len, (words.shown, words.harmless, words.warned))
    )
    harmless = read(form.format(" ".join(f"{word}=1" for word in words.harmless)))
    assert pcod.draw(harmless).svg() == pcod.draw(read(form.format(""))).svg()
    for word, thing in words.warned.items():
        with pytest.warns(UserWarning, match=f"not shown: {thing}"):
            read(form.format(f"{word}=x"))


def test_html_that_nobody_thought_of_draws_a_warning():
    with pytest.warns(UserWarning, match="CSS .*; the attribute 'glow' of a tag .*<blink>"):
        read('digraph { a [label=<<blink>x</blink><font glow="1" style="color:red">y</font>>] }')


@pytest.mark.parametrize(
    ("settings", "pin", "expected"),
    [
        ("", "", None),
        ("", "!", (72, -180)),
        ("layout=neato", "", (72, -180)),
        ('layout=fdp; bb="0,0,9,9"', "", (1, -2.5)),
        ("layout=neato; inputscale=36", "", (2, -5)),
    ],
)
def test_positions_are_kept_where_the_engine_reads_them(settings, pin, expected):
    graph = read(f'graph {{ {settings} a [pos="1,-2.5{pin}"]; b [pos=x] }}')
    assert [vertex.attributes().get("dot_pos") for vertex in graph.vs] == [expected, None]


ESCAPE = "\\"
PIECES = [
    *("ab", "Gr\xf6\xdfe", "007", "1.10", " ", " ", "x y", "&amp;", "&lt;", "&#65;", "&eacute;"),
    *(r"\n", r"\l", r"\r", r"\\", r"\"", r"\q", r"\G", "%", "'", "#", ";", "=", "//", "*"),
]


def random_dot(rng):
    def string(*more):
        return '"w' + "".join(rng.choices([*PIECES, *more], k=rng.randrange(6))) + '"'

    def html():
        words = (rng.choice(("k", "a&amp;b", "&#66;", "1.10", r"\G")) for _ in range(3))
        form = rng.choice(
            (
                "<b>{}</b> {}<br/><i>{}</i>",
                '<table><tr><td>{}</td><td style="invis">{}!</td></tr><tr><td>{}</td></tr></table>',
                "{}<sup>{}</sup> <s>{}</s>",
            )
        )
        return f"<{form.format(*words)}>"

    def flat(*more):
        return rng.choice((string(*more), "<u<sub>2</sub> <b>v</b>>"))

    names = [string() for _ in range(5)]
    statements = []
    for name in names:
        own = rng.choice(
            (
                "",
                f"label={string(ESCAPE + 'N', '|', '<', '{')}",
                f"label={html()}",
                f"shape=record, label={string('|', *(ESCAPE + sign for sign in '|<{ '))}",
                f"shape=point, xlabel={flat()}",
                f"label={string()}, xlabel={flat(ESCAPE + 'L')}",
                f"style=invis, xlabel={string()}",
                f"title={string()}, tooltip={string()}",
            )
        )
        statements.append(f"{name} [{own}]")
    statements[0] = (
        f"subgraph cluster_a {{ label={rng.choice((string(), html()))}; {statements[0]} }}"
    )
    for _ in range(4):
        keys = rng.sample(("xlabel", "headlabel", "taillabel"), rng.randrange(3))
        own = [f"label={rng.choice((string(ESCAPE + 'T', ESCAPE + 'E'), html()))}"]
        own += [f"{key}={flat(ESCAPE + 'H')}" for key in keys] + ["style=invis"] * (
            rng.random() < 0.2
        )
        statements.append(f"{rng.choice(names)} -> {rng.choice(names)} [{', '.join(own)}]")
    return "digraph G {\n" + "\n".join(statements) + f"\nlabel={flat()} }}"


def words_in(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return {word for text in texts for word in re.findall(r"\S+", text.text or "")}


DRAW = """import sys, pygraphviz
for path in sys.argv[1:]:
    pygraphviz.AGraph(path).draw(path + ".svg", prog="dot")"""


def test_the_words_are_those_that_graphviz_draws(tmp_path):
    paths = [tmp_path / f"{seed}.gv" for seed in range(30)]
    for seed, path in enumerate(paths):
        path.write_text(random_dot(random.Random(seed)), encoding="utf-8")
    subprocess.run([sys.executable, "-c", DRAW, *paths], check=True, timeout=120)
    for path in paths:
        theirs = words_in(path.with_suffix(".gv.svg").read_bytes().replace(b"&eacute;", b"&#233;"))
        assert words_in(pcod.draw(pcod.read_graph(path)).svg()) == theirs, path.read_bytes()


def test_igraphs_names():
    graph = read('digraph { 0 [name="a", label=A]; 1 [name="b"]; 1 -> 0 }')
    assert edges_of(graph) == [("b", "a", None)] and graph.vs["label"] == ["A", "b"]
