"""A file's picture says what the file says, or one warning names what it doesn't."""

import warnings

import pytest
from picture_geometry import bounds, texts
from test_files import read

import pcod_ogdf as pcod
from pcod_ogdf import FileFormatError, PCODError, cli
from pcod_ogdf.style.contrast import contrast

pytestmark = pytest.mark.filterwarnings("error")


def scene_of(text, **options):
    return pcod.draw(read(text), **options)._scene


def said(item):
    return [text.text for text in item.label]


def stated(item):
    return {key: value for key, value in item.attributes().items() if value is not None}


def headed(scene):
    """For each edge, the names of the vertices at which it has a head."""

    def nearest(shape):
        x, y = shape.pieces[0][0]
        boxes = {v.name: bounds(v.shapes[0].pieces[0]) for v in scene.vertices}
        gaps = {n: max(a - x, x - c, b - y, y - d) for n, (a, b, c, d) in boxes.items()}
        return min(gaps, key=gaps.get)

    heads = ([s for s in (edge.arrow, *edge.marks) if s and s.closed] for edge in scene.edges)
    return [sorted(map(nearest, shapes)) for shapes in heads]


def test_heads_are_where_dir_puts_them():
    text = """digraph { a -> b [dir=back, arrowtail=empty]; b -> c [dir=both]
        c -> d [dir=both, arrowhead=none]; d -> e [arrowtail=dot]; e -> f [dir=none] }"""
    assert read(text).get_edgelist() == [(v, v + 1) for v in range(5)]
    assert headed(scene_of(text)) == [["a"], ["b", "c"], ["c"], ["e"], []]


def test_an_undirected_file_keeps_its_ends_and_the_command_agrees(tmp_path):
    path, output = tmp_path / "er.gv", tmp_path / "er.svg"
    path.write_text('graph { a; b; c; c -- a [dir=forward]; c -- b [taillabel="N"]; a -- b }')
    graph = pcod.read_graph(path)
    picture = pcod.draw(graph)
    assert headed(picture._scene) == [["a"], [], []] and graph.is_directed()
    (label,), layout = picture._scene.edges[1].end_labels, picture.layout
    distances = [abs(label.x - x) + abs(label.y - y) for x, y in layout]
    assert distances[2] < distances[1]
    layout = pcod.draw(graph, levels=False).layout
    for (tail, _), route in zip(graph.get_edgelist(), layout.edge_routing, strict=True):
        assert route[0][0] == layout[tail][0] or route[0][1] == layout[tail][1]
    assert pcod.verify(graph, layout).bends == 3
    assert pcod.draw(graph, previous=picture).svg() == picture.svg()
    assert cli.main([str(path), "-o", str(output)]) == 0 and output.read_text() == picture.svg()
    assert headed(pcod.draw(graph, arrows=True)._scene) == [["a"], ["b"], ["b"]]


def test_records():
    scene = scene_of(r"""digraph { node [shape=record]
        if [label="{loop:\l\ \ i \< n\l|{<y>yes|<n>no}}"]; gaps [label="<a>|<b>"]
        Tank [label=<{Tank|level : int \| None<br ALIGN="LEFT"/>|<i>fill</i>()<br ALIGN="LEFT"/>}>]
        if:y:s -> Tank:n; if:n -> gaps:b }""")
    branch, gaps, tank = scene.vertices
    assert said(branch) == ["loop:", "  i < n", "yes", "no"] and said(gaps) == []
    first, second, yes, no = branch.label
    assert first.anchor == pytest.approx(second.anchor) and second.y > yes.y == no.y
    assert said(tank) == ["Tank", "level : int | None", "fill", "()"]
    left, right = (edge.line.pieces[0][0][0] for edge in scene.edges)
    assert left < (yes.x + no.x) / 2 < right and not any(e.end_labels for e in scene.edges)
    one, two = scene_of('digraph { rankdir=LR; a [shape=record, label="1|2"] }').vertices[0].label
    assert one.y > two.y


def test_escapes():
    graph = read(r"""digraph G { "a\nb&amp;c"; "x\\y"; p [label=<D:\new\Notes \N>]
        7 [name=seven]; 8 [name=eight, label=own]; q [label="&#92;n \G"] }""")
    assert graph.vs["label"] == ["a\nb&c", "x\\y", r"D:\new\Notes p", "seven", "own", r"\n G"]
    assert graph.vs["name"] == [r"a\nb&amp;c", r"x\\y", "p", "7", "8", "q"]


def test_long_strings_and_comments():
    long = "\u00e9\u6f22 x" * 24_000
    graph = read(f'digraph {{ /*{long}*/ a [label="{long}"]; b [label=<{long}>] //{long}\n}}')
    assert graph.vs["label"] == [long, long]


def test_looks_in_dot():
    graph = read("""digraph { label="Plan"; bgcolor=black; node [fontsize=10]; ranksep=2
        a [shape=doubleoctagon, style="dashed,filled", xlabel=x, URL="\\N.html", tooltip="t\\nu"]
        b [shape=box, fontname="Courier-Bold", fontsize=20, colorscheme=blues3, color=3, pos="1,2"]
        c [style=invis]; a -> c [style=invis, weight=3] }""")
    assert (graph["title"], graph["background"]) == ("Plan", "black")
    assert [stated(vertex) for vertex in graph.vs] == [
        {"name": "a", "label": "a", "shape": "octagon", "frame_count": 2, "style": "dashed"}
        | {"color": "lightgrey", "outside_label": "x", "url": "a.html", "tooltip": "t\nu"},
        {"name": "b", "label": "b", "shape": "rectangle", "label_font": "bold mono"}
        | {"label_size": 28, "frame_color": "#3182bdff"},
        {"name": "c", "label": "c", "shape": "circle", "style": "invisible"},
    ]
    picture = pcod.draw(graph)
    assert list(texts(picture.svg())) == ["a", "x", "b", "Plan"] and not picture._scene.edges


@pytest.mark.parametrize("sheet", ['bgcolor="#202020"', "bgcolor=transparent", ""])
def test_a_dark_theme(sheet):
    scene = scene_of(f"digraph {{ {sheet} node [fontcolor=white] edge [color=white] a -> b }}")
    box, (text,) = scene.vertices[0].shapes[0], scene.vertices[0].label
    assert contrast(text.color, box.fill) > 3
    assert contrast(scene.edges[0].line.stroke, scene.background) > 3


def test_one_warning_names_all_that_is_not_shown():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        scene_of("""digraph { a [image="a.png", shape=promoter]; b [image="b.png", color=rouge]
            c [shape=record, label="{x"]; a -> b [color="red:blue", arrowhead=hook] }""")
    (message,) = (str(warning.message) for warning in caught)
    for thing in "images (node 'a')", "'promoter'", "'rouge'", "braces", "of a list", "'hook'":
        assert thing in message


@pytest.mark.parametrize(
    "text",
    [
        'digraph one { a }\n// }\nstrict digraph "1" { b } digraph { c }',
        """<graphml><graph id="one"><node id="a"/></graph>
        <graph id="1"><node id="b"/></graph><graph><node id="c"/></graph></graphml>""",
        """graph [ name "one" node [ id "a" ] ]
        graph [ label "1" node [ id "b" ] ] graph [ node [ id "c" ] ]""",
    ],
    ids=["dot", "graphml", "gml"],
)
def test_a_choice_among_several_graphs(text):
    for wanted, name in ("one", "a"), (1, "a"), ("1", "b"), ("3", "c"):
        assert read(text, graph=wanted).vs["name"] == [name]
    with pytest.raises(FileFormatError, match="the graph option: 1 'one', 2 '1', 3"):
        read(text)
    with pytest.raises(FileFormatError, match="there is no graph '4'; the file has 1 'one'"):
        read(text, graph=4)


def test_wrong_choices():
    with pytest.raises(PCODError, match="graph must be"):
        read("a,b", graph=1.5)
    with pytest.raises(FileFormatError, match="there is no graph '2'"):
        read("a,b", graph=2)
    with pytest.raises(FileFormatError, match="line 3: syntax error"):
        read("digraph { a }\ndigraph {\nb -- c }", graph=2)


YED = """<graphml xmlns:y="urn:y"><graph edgedefault="directed">
<node id="g"><data key="d"><y:ProxyAutoBoundsNode><y:Realizers>
  <y:GroupNode><y:Fill color="#102030"/><y:NodeLabel>Depot</y:NodeLabel></y:GroupNode>
  <y:GroupNode><y:Fill color="#FFFFFF"/><y:NodeLabel>Closed</y:NodeLabel></y:GroupNode>
  </y:Realizers></y:ProxyAutoBoundsNode></data>
  <graph><node id="a"><data key="d"><y:ShapeNode><y:Fill color="#00FF00"/>
    <y:BorderStyle color="#0000FF" type="dashed" width="3.0"/><y:Shape type="hexagon"/>
    <y:NodeLabel>&lt;html&gt;&lt;b&gt;Pack&lt;/b&gt;&lt;br&gt;it&lt;/html&gt;</y:NodeLabel>
  </y:ShapeNode></data></node></graph></node>
<node id="b"><data key="d"><y:ShapeNode><y:NodeLabel hasText="false"/></y:ShapeNode></data></node>
<edge source="a" target="b"><data key="e"><y:PolyLineEdge>
  <y:LineStyle color="#FF0000" type="dotted" width="1.0"/>
  <y:Arrows source="white_diamond" target="crows_foot_many"/>
  <y:EdgeLabel>ships</y:EdgeLabel><y:EdgeLabel modelPosition="thead">n</y:EdgeLabel>
</y:PolyLineEdge></data></edge></graph></graphml>"""
YED_GML = """Creator "yFiles" graph [ directed 1
node [ id "g" label "Depot" graphics [ fill "#102030" ] isGroup 1 ]
node [ id "a" label "<html><b>Pack</b><br>it</html>" gid "g"
  graphics [ type "hexagon" fill "#00FF00" outline "#0000FF" outlineStyle "dashed" outlineWidth 3 ]
  LabelGraphics [ text "<html><b>Pack</b><br>it</html>" ] ]
node [ id "b" label "" graphics [ type "rectangle" ] ]
edge [ source "a" target "b" label "ships" graphics [ fill "#FF0000" style "dotted"
  sourceArrow "white_diamond" targetArrow "crows_foot_many" ]
  LabelGraphics [ text "ships" ] LabelGraphics [ text "n" position "thead" ] ] ]"""


@pytest.mark.parametrize("text", [YED, YED_GML], ids=["graphml", "gml"])
def test_yed(text):
    graph = read(text)
    assert graph.vs["label"] == ["Pack\nit", ""] and graph.vs["shape"] == ["hexagon", "rectangle"]
    look = [graph.vs[0][key] for key in ("color", "frame_color", "frame_width", "style")]
    assert look == ["#00ff00", "#0000ff", 3, "dashed"]
    assert stated(graph.es[0]) == {
        **{"label": "ships", "head_label": "n", "color": "#ff0000", "style": "dotted"},
        **{"arrowtail": "odiamond", "arrowhead": "crow"},
    }
    scene = pcod.draw(graph)._scene
    (frame,) = scene.frames
    assert said(frame) == ["Depot"] and frame.shape.fill[:3] == (16 / 255, 32 / 255, 48 / 255)
    assert contrast(frame.label[0].color, frame.shape.fill) > 3
    assert [text.font for text in scene.vertices[0].label] == [{"bold"}, set()]


def test_yeds_classes_and_what_it_has_beyond_ours():
    node = '<node id="{}"><data key="d">{}</data></node>'
    uml = "<y:UMLClassNode><y:NodeLabel>Tank</y:NodeLabel><y:UML><y:AttributeLabel>level"
    uml += "</y:AttributeLabel><y:MethodLabel>fill()</y:MethodLabel></y:UML></y:UMLClassNode>"
    nodes = node.format("a", uml) + node.format("b", "<y:ImageNode/>")
    with pytest.warns(UserWarning, match=r"not shown: images \(node 'b'\)"):
        scene = scene_of(f'<graphml xmlns:y="urn:y"><graph>{nodes}</graph></graphml>')
    assert said(scene.vertices[0]) == ["Tank", "level", "fill()"]


def test_gml_groups_that_are_wrong_or_ogdfs():
    with pytest.raises(FileFormatError, match="lies inside itself"):
        read("graph [ node [ id 1 isGroup 1 gid 2 ] node [ id 2 isGroup 1 gid 1 ] ]")
    with pytest.warns(UserWarning, match="OGDF's clusters"):
        read('graph [ node [ id 1 ] ] rootcluster [ cluster [ id 1 vertex "1" ] ]')


def test_gephis_mutual_edges_have_two_heads():
    scene = scene_of("Source,Target,Type\na,b,Mutual\nb,c,Directed\nc,d,Undirected\n")
    assert headed(scene) == [["a", "b"], ["c"], []]
