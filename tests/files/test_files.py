"""`read_graph`: the same graph however it was saved, and one line for whatever is wrong."""

import codecs
import gzip
import io
import pickle
import sys
from pathlib import Path

import igraph
import networkx
import pytest

from pcod_ogdf import FileFormatError, PCODError
from pcod_ogdf.files import read_graph
from pcod_ogdf.identity import label_or_name, with_labels

EDGES = [("Größe", "007", "prüfen"), ("007", "7", None), ("7", "NA", "€5"), ("NA", "Größe", None)]
CLEAN = {
    "csv": "source,target,label\nGröße,007,prüfen\n007,7,\n7,NA,€5\nNA,Größe,\n",
    "gv": """digraph {
        "Größe" -> 007 [label="prüfen"]; 007 -> 7
        7 -> NA [label="€5"]; NA -> "Größe" }""",
    "gml": """graph [ directed 1
        node [ id "Größe" ] node [ id 007 ] node [ id 7 ] node [ id "NA" ]
        edge [ source "Größe" target 007 label "prüfen" ] edge [ source 007 target 7 ]
        edge [ source 7 target "NA" label "€5" ] edge [ source "NA" target "Größe" ] ]""",
    "graphml": """<?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE graphml SYSTEM "graphml.dtd">
        <graphml><key id="d" for="edge" attr.name="Label"/><graph>
        <edge source="Größe" target="007"><data key="d">prüfen</data></edge>
        <node id="Größe"/><node id="007"/><node id="7"/><node id="NA"/>
        <edge source="007" target="7"/><edge source="7" target="NA"><data key="d">€5</data></edge>
        <edge source="NA" target="Größe"/></graph></graphml>""",
}
SAVED = {
    "utf-8": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def read(content, **options):
    return read_graph(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def edges_of(graph):
    names = graph.vs["name"]
    return [(names[edge.source], names[edge.target], edge["label"]) for edge in graph.es]


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("suffix", CLEAN)
def test_every_format_however_it_is_saved(suffix, saved):
    graph = read(SAVED[saved](CLEAN[suffix]))
    assert graph.is_directed() and edges_of(graph) == EDGES
    assert graph.vs["name"] == graph.vs["label"] == ["Größe", "007", "7", "NA"]


def test_paths_standard_input_and_text_files(tmp_path, monkeypatch):
    path = tmp_path / "misnamed.CSV"
    path.write_bytes(CLEAN["gml"].encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN["csv"].encode("utf-16"))))
    for source in path, str(path), "-", io.StringIO(CLEAN["graphml"]):
        assert edges_of(read_graph(source)) == EDGES


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parents[2].glob("examples/*.*")), ids=lambda path: path.name
)
def test_the_examples(path):
    assert read_graph(path).is_connected("weak")


@pytest.mark.parametrize(
    "text",
    [
        "FROM;TO;Label\na;b c;x\nb c;d;\n",
        "label\tTarget\tSource\nx\tb c\ta\n\td\tb c\n",
        "Orders, March\n\n;;\nsource;target;label\na;b c;x\n;;\nb c;d\n",
        "Orders, March\nsource,target,label\na,b c,x\nb c,d\n",
        "Exported:,today,\n,,\n,From Node,To Node,Label,\n1,a,b c,x,\n2,b c,d,,\n",
        'sep=|\n"source_id"|"target_id"|"label"\n"a" | "b c" |"x"\n b\xa0c | d \n',
        "# made by a script\n# source,target,label\na,b c,x\n# the rest\nb c,d\n",
        "source,target,label\na,b c,x\n\ufeffsource,target,label\nb c,d",
        "source,source name,target,label\na,A,b c,x\nb c,B,d\n",
        'source,target,label\n="a",b c,x\nb c,d\n',
        "a,b c,x\nb c,d\n",
        "My orders\n\na;b c;x\nb c;d\n",
        "a\tb c\tx\nb c\td\n",
    ],
)
def test_edge_lists_as_people_write_them(text):
    assert edges_of(read(text)) == [("a", "b c", "x"), ("b c", "d", None)]


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("#1,#2\n#2,#3\n", [("#1", "#2"), ("#2", "#3")]),
        ("source,a\na,target\n", [("source", "a"), ("a", "target")]),
        ("source,target\nsource,target\nsource,a\n", [("source", "target"), ("source", "a")]),
        ('to;from\n"a;""1""";"b\nc"\n', [("b\nc", 'a;"1"')]),
        ("source;target\nSmith, J;Doe, K\n", [("Smith, J", "Doe, K")]),
        ("% a matrix\n1  2\n2 3\n", [("1", "2"), ("2", "3")]),
        (
            'from,to\n#,a\n"# of a",b\n# 5" disks,c\n#end\n',
            [("#", "a"), ("# of a", "b"), ('# 5" disks', "c")],
        ),
        ("a,b\nc,d\n", [("a", "b"), ("c", "d")]),
        ("way from here to there,a\na,b\n", [("way from here to there", "a"), ("a", "b")]),
        ("from,to\ncafe\u0301,caf\u00e9\n", [("café", "café")]),
        ("source,target\n", []),
    ],
)
def test_cells_stay_text(text, ends):
    assert [edge[:2] for edge in edges_of(read(text))] == ends


def test_other_columns_and_headings():
    text = "Package;Needs;Why;Width;Code\na;b;x;1.5;007\nb;c;;2;12\n"
    graph = read(text, columns=("needs", "PACKAGE", "Why"))
    assert edges_of(graph) == [("b", "a", "x"), ("c", "b", None)]
    assert (graph.es["width"], graph.es["code"]) == ([1.5, 2], ["007", "12"])


def test_an_unknown_header_draws_a_warning():
    with pytest.warns(UserWarning, match="line 1: 'boss, worker' is read as an edge"):
        assert read("boss,worker\na,b\nb,c\nb,d\n").ecount() == 4


def test_other_code_pages_are_named_or_declared():
    table, xml = "from,to\n Київ,Львів\n", '<graphml><graph><node id="Київ"/></graph></graphml>'
    assert read(table.encode("cp1251"), encoding="cp1251").vs["name"] == ["Київ", "Львів"]
    declared = f'<?xml version="1.0" encoding="koi8-u"?>{xml}'
    assert read(declared.encode("koi8-u")).vs["name"] == ["Київ"]
    assert read("digraph { charset=latin1; àáâãä }".encode("latin1")).vs["name"] == ["àáâãä"]


@pytest.mark.filterwarnings("ignore:not shown")
def test_dot_labels_and_looks():
    graph = read(r"""/* } */ strict digraph G {
        plain; text [label="<b>x</b> &amp; \N\nin \G\l"]; empty [label=""]; "%7" // }
        html [label=<<table><tr><td><b>a</b> &lt;</td><td>b</td></tr>
            <tr><td>c<br/>d</td></tr></table>>]
        record [shape=record, label="<in> left|mid\|dle|<out> List\<T\>"]
        red [shape=doublecircle, style=filled, color="0 1 1", fontcolor=nosuchcolour]
        subgraph cluster { red -> plain [label="\E", style=dashed, penwidth=3, color="blue:red"] }
        plain:port:n -> { text "%7" } [dir=none]; plain -> text
    }""")
    assert dict(zip(graph.vs["name"], graph.vs["label"], strict=True)) == {
        "plain": "plain",
        "text": "<b>x</b> & text\nin G",
        "empty": "",
        "%7": "%7",
        "html": "a < | b\nc\nd",
        "record": "left | mid|dle | List<T>",
        "red": "red",
    }
    assert edges_of(graph) == [
        ("red", "plain", "red->plain"),
        ("plain", "text", None),
        ("plain", "%7", None),
    ]
    assert (graph.vs[6]["shape"], graph.vs[6]["color"]) == ("doublecircle", "#ff0000")
    assert [graph.es[0][key] for key in ("style", "width", "color")] == ["dashed", 3, "blue"]
    assert graph.es["arrow_size"] == [None, 0, 0]


def test_yed_groups_labels_and_typed_data():
    graph = read("""<graphml xmlns:y="urn:y">
        <key id="g" for="node" yfiles.type="nodegraphics"/>
        <key id="s" for="node" attr.name="size" attr.type="double"><default>4</default></key>
        <graph edgedefault="undirected">
          <node id="n0"><data key="g"><y:ShapeNode><y:NodeLabel>List&lt;T&gt;</y:NodeLabel>
            </y:ShapeNode></data>
            <graph><node id="n0::n0"><data key="s">9</data></node></graph></node>
          <edge source="n0::n0" target="n0" directed="true">
            <data key="e"><y:Line><y:EdgeLabel>in</y:EdgeLabel></y:Line></data></edge>
          <edge source="n0" target="n0"/>
        </graph></graphml>""")
    assert (graph.vs["label"], graph.vs["size"]) == (["List<T>", "n0::n0"], [4, 9])
    assert edges_of(graph) == [("n0::n0", "n0", "in"), ("n0", "n0", None)]
    assert graph.es["arrow_size"] == [None, 0]


@pytest.mark.parametrize("suffix", ["graphml", "gml", "dot"])
@pytest.mark.parametrize("directed", [True, False])
def test_files_that_igraph_and_networkx_write(suffix, directed, tmp_path):
    names, path = ['a "b" & c', "007", "完了"], tmp_path / f"graph.{suffix}"
    graph = igraph.Graph([(1, 0), (1, 2), (1, 2)], directed, vertex_attrs={"label": names})
    writers = [lambda: graph.write(str(path))]
    if suffix != "dot":
        other = networkx.MultiDiGraph([(names[1], names[i]) for i in (0, 2, 2)])
        writers.append(lambda: getattr(networkx, f"write_{suffix}")(other, path))
    for write, is_directed in zip(writers, (directed, True), strict=False):
        write()
        found = read_graph(path)
        assert found.is_directed() and found["undirected"] != is_directed
        assert dict(zip(found.vs["label"], found.degree(), strict=True)) == dict(
            zip(names, (1, 3, 2), strict=True)
        )


def test_igraphs_names_are_the_identifiers(tmp_path):
    igraph.Graph.TupleList([("a", "b")], directed=True).write(str(tmp_path / "graph.graphml"))
    assert edges_of(read_graph(tmp_path / "graph.graphml")) == [("a", "b", None)]


GRAPH = "<graphml><graph>\n{}\n</graph></graphml>"
BROKEN = [
    (" \n", None, "empty"),
    (b"PK\x03\x04...", None, "save the sheet as CSV"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 1, "not valid"),
    (gzip.compress(b"a,b\n" * 99)[:-9], None, "gzip file is damaged"),
    ('{"nodes": [], "links": []}', None, "not DOT, GraphML, GML or an edge list"),
    ("from,to\n Київ,Львів\n".encode("cp1251"), 2, "name its encoding"),
    ("from,to\nGröße,b\n".encode("mac_roman"), 2, "name its encoding"),
    ("from,to\nö,ü\n".encode() + b"a,\xf6\n", 3, "0xF6 is not valid utf-8"),
    ("source,target\na,b\nc\n", 3, "'c' has no target"),
    ("source,target\n\n,b\n", 3, "'b' has no source"),
    ("source,target\na,b,c\n", 2, "3 cells for 2 columns"),
    ('source,target\na,"b\nc,d\n', 2, "quotation mark"),
    ("src,origin,to\na,b,c\n", 1, "both 'src' and 'origin'"),
    ("source,target,from,to\na,b,c,d\n", 1, "ambiguous: both 'source' to 'target' and 'from'"),
    ("caller,callee,source,target\na,b,c,d\n", 1, "ambiguous"),
    ("source,source,target\na,b,c\n", 1, "ambiguous"),
    ("source,target,label,Label\na,b,c,d\n", 1, "two columns"),
    ("a,b\nsource,target\nb,c\n", 1, "line 2 looks like the header"),
    ("left,right\n1,2\n2,3\n", 1, "looks like a header"),
    ("source,sink\na,b\n", 1, "looks like a header"),
    ("a,b;c,d\n", 1, "semicolons or by commas"),
    ("a,b,c,d\n", 1, "4 columns"),
    ("a\na,b\n", 1, "'a' has no target"),
    ("a,b\nb,c\nc;d\n", 3, "'c;d' has no target"),
    ("this is no graph\n", 1, "not a source and a target"),
    ("digraph {\na -- b }", 2, "syntax error near '--'"),
    ("digraph {\n1a -> b }", 2, "double quotes"),
    ('digraph {\na [label="b]\n}', 2, "never closed"),
    ("digraph {\n{ a }", 1, "never closed"),
    ("digraph { a }\ndigraph { b }", 2, "a second graph begins"),
    ("digraph { a }\nb -> c", 2, "follows the end"),
    ("<?xml version='1.0'?>\n<gexf/>", 2, "not GraphML"),
    ("<graphml/>", None, "no <graph>"),
    ("<graphml><graph>\n<node id='a'/>", 2, "ends inside <graph>"),
    (GRAPH.format("<node id='a & b'/>"), 2, "XML is broken"),
    (GRAPH.format("<node/>"), 2, "<node> has no id"),
    (GRAPH.format("<node id='a'/><node id='a'/>"), 2, "second node"),
    (GRAPH.format("<node id='a'/><edge source='a' target='b'/>"), 2, "no node has that id"),
    (GRAPH.format("<hyperedge/>"), 2, "hyperedge"),
    (GRAPH.format("</graph><graph>"), 2, "second graph"),
    ("<graphml>\n<graph edgedefault='both'/></graphml>", 2, "not directed or undirected"),
    ("<!DOCTYPE graphml SYSTEM 'a'>" + GRAPH.format("<node id='a&nbsp;'/>"), 2, "undefined entity"),
    ("graph [\nnode [ id 1 ]", 1, "never closed"),
    ("graph [\nnode [ id 1\nnode [ id 2 ] ] ]", 3, "not directly inside"),
    ('graph [\nnode [ id 1 label "a ] ]', 2, "quotation mark"),
    ("graph [\nnode [ id ] ]", 2, "no value"),
    ("graph [ node [ id 1 ]\nedge [ source 1 ] ]", 2, "has no target"),
    ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "no node has that id"),
    ("graph [ ]\ngraph [ ]", 2, "second graph"),
]


@pytest.mark.parametrize(("content", "line", "cause"), BROKEN, ids=[case[2] for case in BROKEN])
def test_one_line_names_the_cause_and_the_place(content, line, cause):
    with pytest.raises(FileFormatError, match=cause) as error:
        read(content)
    assert error.value.witness["line"] == line
    assert str(error.value).startswith(f"the input, line {line}: " if line else "the input: ")
    assert "\n" not in str(error.value)


def test_wrong_arguments(tmp_path):
    for message, use in {
        r"missing\.csv: it can't be read: No such file": lambda: read_graph(
            tmp_path / "missing.csv"
        ),
        "Is a directory": lambda: read_graph(tmp_path),
        "a path or an open file": lambda: read_graph(0),
        "format must be one of": lambda: read("a,b", format="xlsx"),
        "is not an encoding": lambda: read("a,b", encoding="klingon"),
        "columns must be": lambda: read("a,b", columns="ab"),
        "no row has the headings": lambda: read("a,b", columns=["a", "c"]),
        "columns are for edge lists": lambda: read("graph [ ]", columns=["a", "b"]),
    }.items():
        with pytest.raises(PCODError, match=message):
            use()


def test_numbered_names_keep_their_labels_in_the_pickles_of_earlier_releases():
    now = pickle.dumps(with_labels(["n0", "n1"], ["mill", "oven"]), protocol=0)
    earlier = now.replace(b"pcod_ogdf.identity", b"pcod_ogdf.model.identity")
    names = pickle.loads(earlier)
    assert earlier != now and names == ["n0", "n1"]
    assert list(map(label_or_name, names)) == ["mill", "oven"]
