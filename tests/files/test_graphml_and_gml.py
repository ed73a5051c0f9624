"""The parts of GraphML, of yEd's graphics and of GML: each is shown, kept or warned about."""

import pytest
from test_faithful import said, scene_of, stated
from test_files import edges_of, read

from pcod_ogdf import draw

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def graphml(content, keys=""):
    return (
        f'<graphml xmlns:y="urn:y">{keys}<graph edgedefault="directed">{content}</graph></graphml>'
    )


def yed_node(graphics, data="", name="a"):
    return f'<node id="{name}">{data}<data key="g">{graphics}</data></node>'


def yed_edge(graphics):
    line = f'<data key="g"><y:PolyLineEdge>{graphics}</y:PolyLineEdge></data>'
    return graphml(f'<node id="a"/><node id="b"/><edge source="a" target="b">{line}</edge>')


def test_gml_keys_differ_by_case_and_may_repeat():
    graph = read("""graph [ directed 1
        node [ id 0 ID "E-17" Label "kind" label "egg" tag 1 tag "b" ]
        Node [ Id 1 Label "hen" size_of [ w 2 ] ]
        edge [ source 0 target 1 Source "book" id 7 name "x" name "y" label "p" label "q" ] ]""")
    assert edges_of(graph) == [("0", "1", "p\nq")] and graph.vs["label"] == ["egg", "hen"]
    assert [graph.vs[0][key] for key in ("ID", "Label", "tag")] == ["E-17", "kind", [1, "b"]]
    assert [graph.es[0][key] for key in ("Source", "id", "name")] == ["book", 7, ["x", "y"]]
    assert graph.vs[1]["size_of"] == {"w": 2}


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            '<data key="title">Flow</data><data key="background">ivory</data><node id="a"/>'
            '<node id="b"/><edge source="a" target="b"/><data key="undirected">own</data>',
            '<key id="r" for="graph" attr.name="rankdir"><default>LR</default></key>',
        ),
        """graph [ directed 1 label "Flow" rankdir "LR" background "ivory" undirected "own"
        node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" ] ]""",
    ],
    ids=["graphml", "gml"],
)
def test_a_graphs_own_data(text):
    graph = read(text)
    expected = draw(read("a,b"), title="Flow", direction="right", background="ivory")
    assert draw(graph).svg() == expected.svg() and graph["data_undirected"] == "own"


def test_ports_are_end_labels():
    cell = "&lt;table&gt;&lt;td port='in'&gt;inlet&lt;/td&gt;&lt;td&gt;x&lt;/td&gt;&lt;/table&gt;"
    scene = scene_of(
        graphml(f"""<node id="a"><port name="ok"><data key="label">success</data>
        <port name="err"/></port></node><node id="b"><data key="label_markup">{cell}</data></node>
        <node id="c"><port name="p0"><data key="place"><y:Static/></data></port></node>
        <edge source="a" sourceport="ok" target="b" targetport="in"/>
        <edge source="a" sourceport="err" target="c" targetport="p0"/>""")
    )
    assert [[text.text for text in edge.end_labels] for edge in scene.edges] == [
        ["success", "inlet"],
        ["err"],
    ]


def test_descriptions_xml_attributes_and_keys_with_one_id():
    keys = """<key id="k" for="node" attr.name="age" attr.type="int"><desc>In years</desc></key>
        <key id="k" for="edge" attr.name="note"/>"""
    content = """<node id="a" labels=":Person"><desc>Ann</desc><data key="k">007</data></node>
        <edge source="a" target="a" label="KNOWS"><data key="k">x</data></edge>"""
    graph = read(graphml(content, keys))
    own = {"name": "a", "label": "a", "labels": ":Person", "tooltip": "Ann", "age": 7}
    assert stated(graph.vs[0]) == own and stated(graph.es[0]) == {"label": "KNOWS", "note": "x"}
    assert said(draw(graph, vertex_label="age")._scene.vertices[0]) == ["007"]


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            yed_node(
                '<y:ShapeNode><y:Fill color="#00FF00"/>'
                "<y:NodeLabel>New</y:NodeLabel></y:ShapeNode>",
                '<data key="label">old</data><data key="color">red</data>',
            ),
            '<key id="size" for="node" attr.type="int"><default>500</default></key>',
        ),
        """Creator "yFiles" graph [ node [ id 0 label "old" color "red" size 500
        graphics [ fill "#00FF00" ] LabelGraphics [ text "New" ] LabelGraphics [ ] ] ]""",
    ],
    ids=["graphml", "gml"],
)
def test_what_yed_shows_comes_before_the_data(text):
    graph = read(text)
    assert [graph.vs[0][f"data_{key}"] for key in ("label", "color", "size")] == ["old", "red", 500]
    picture = draw(graph)
    (vertex,) = picture._scene.vertices
    assert said(vertex) == ["New"] and vertex.shapes[0].fill == (0, 1, 0, 1)
    assert max(picture.size) < 200


@pytest.mark.parametrize(("active", "label"), [(0, "Open"), (1, "Closed")])
def test_a_group_has_its_active_look(active, label):
    looks = "".join(
        f'<y:GroupNode><y:NodeLabel backgroundColor="#99CCFF">{text}</y:NodeLabel></y:GroupNode>'
        for text in ("Open", "Closed")
    )
    proxy = f'<y:ProxyAutoBoundsNode><y:Realizers active="{active}">{looks}</y:Realizers>'
    node = yed_node(f"{proxy}</y:ProxyAutoBoundsNode>", '<graph><node id="b"/></graph>')
    assert said(scene_of(graphml(node)).frames[0]) == [label]


def test_yeds_entities_and_classes():
    weak = """<y:GenericNode configuration="com.yworks.entityRelationship.attribute">
        <y:NodeLabel underlinedText="true">a&lt;b</y:NodeLabel><y:StyleProperties>
        <y:Property name="doubleBorder" value="true"/>
        <y:Property name="y.view.ShadowNodePainter.SHADOW_PAINTING" value="true"/>
        </y:StyleProperties></y:GenericNode>"""
    uml = """<y:UMLClassNode><y:NodeLabel>Shape</y:NodeLabel><y:UML constraint="abstract"
        omitDetails="{}"><y:AttributeLabel>x</y:AttributeLabel></y:UML></y:UMLClassNode>"""
    nodes = map(yed_node, (weak, uml.format("false"), uml.format("true")), ("",) * 3, "abc")
    key, whole, short = scene_of(graphml("".join(nodes))).vertices
    assert said(key) == ["a<b"] and "underline" in key.label[0].font
    assert sum(shape.closed for shape in key.shapes) == 2
    assert (said(whole), said(short)) == (["Shape", "{abstract}", "x"], ["Shape", "{abstract}"])


def test_yeds_labels_at_the_ends_of_an_edge():
    graph = read(yed_edge('<y:EdgeLabel modelPosition="thead">1..*</y:EdgeLabel>'))
    assert stated(graph.es[0]) == {"head_label": "1..*"}
    label = """<y:EdgeLabel>{}<y:ModelParameter>
        <y:SmartEdgeLabelModelParameter ratio="{}" segment="{}"/>
        </y:ModelParameter></y:EdgeLabel>"""
    places = ("1", 1.0, -1), ("N", 0.0, 0), ("has", 1.0, 0)
    bends = "<y:Path>" + '<y:Point x="1" y="1"/>' * 2000 + "</y:Path>"
    graph = read(yed_edge(bends + "".join(label.format(*place) for place in places)))
    assert stated(graph.es[0]) == {"head_label": "1", "tail_label": "N", "label": "has"}


@pytest.mark.parametrize(
    ("text", "thing"),
    [
        (graphml('<node id="a"><port name="p"/></node>'), "ports without an edge"),
        (graphml('<node id="a"><extra/></node>'), "the element <extra>"),
        (graphml('<layer/><node id="a"/>'), "the element <layer>"),
        (graphml(yed_node("<svg><circle/></svg>")), r"the element <svg> \(node 'a'\)$"),
        (graphml('<node id="a"/><edge source="a" target="a"><graph/></edge>'), "that a graph lies"),
        (yed_edge('<y:LineStyle glow="1"/>'), "the attribute 'glow' of <linestyle>"),
        (yed_edge('<y:EdgeLabel iconData="1">x</y:EdgeLabel>'), "images"),
        (yed_edge('<y:EdgeLabel backgroundColor="#FF0000">x</y:EdgeLabel>'), "the colour behind"),
        (yed_edge('<y:Property name="com.yworks.bpmn.type"/>'), "yEd's property 'type'"),
        ("graph [ node [ id 1 graphics [ glow 1 ] ] ]", "the key 'glow' of graphics"),
        ('graph [ node [ id 1 graphics [ bitmap "a" ] ] ]', "images"),
        ("graph [ node [ id 1 ] ] legend [ a 1 ]", "the list 'legend'"),
    ],
    ids=lambda value: value[-24:],
)
def test_any_other_part_draws_a_warning(text, thing):
    with pytest.warns(UserWarning, match=f"not shown: {thing}"):
        read(text)


@pytest.mark.parametrize("texts", [("<html><b>x</b>", "a < b"), ("x", "<html><b>a &lt; b</b>")])
def test_all_labels_of_an_edge_of_yed_are_shown_beside_html(texts):
    labels = "".join(f"<y:EdgeLabel><![CDATA[{text}]]></y:EdgeLabel>" for text in texts)
    graph = read(f"""<graphml><graph><node id="u"/><node id="v"/><edge source="u" target="v">
        <data key="g"><y:PolyLineEdge>{labels}</y:PolyLineEdge></data></edge></graph></graphml>""")
    assert graph.es["label"] == ["x\na < b"]
    (edge,) = draw(graph)._scene.edges
    assert [text.text for text in edge.label] == ["x", "a < b"]
