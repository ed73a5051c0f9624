"""Tables and GML as other tools write them: no edge is lost, invented or given a direction."""

import csv
import io
import itertools
import random
import tracemalloc
import warnings

import igraph
import networkx
import numpy as np
import pytest
from test_file_limits import garbled
from test_files import edges_of, read

from pcod_ogdf import FileFormatError, TooLargeError, draw, read_graph
from pcod_ogdf.files import limits
from pcod_ogdf.files.tables.rows import require_few_rows

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CHAIN = [("mill", "oven"), ("oven", "shop")]


def ends_of(graph):
    return [edge[:2] for edge in edges_of(graph)]


def heads_of(graph):
    """For each edge, whether it has one."""
    sizes = [edge.attributes().get("arrow_size") for edge in graph.es]
    return [not graph["undirected"] and size != 0 for size in sizes]


def written(write, graph, **options):
    file = io.BytesIO()
    write(graph, file, **options)
    return file.getvalue()


@pytest.mark.parametrize("kind", ["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
def test_networkx_gml_has_its_graphs_directions(kind):
    graph = getattr(networkx, kind)([*CHAIN, ("oven", "mill")])
    found = read(written(networkx.write_gml, graph))
    assert heads_of(found) == [graph.is_directed()] * graph.number_of_edges()


@pytest.mark.parametrize(
    ("of_graph", "first", "second", "heads"),
    [
        ("", "", "", [False, False]),
        ("", "directed 1", "directed 1", [True, True]),
        ("", "directed 0", "directed 1", [False, True]),
        ("directed 1", "", "directed 0", [True, False]),
        ("directed 1", 'directed "false"', 'directed "by Ann"', [False, True]),
        ("directed 1", "directed 0", "directed 0", [False, False]),
        ("directed 0", "directed 1", "", [True, False]),
        ("", 'graphics [ targetArrow "standard" ]', 'graphics [ arrow "none" ]', [True, False]),
        ("", "graphics [ target_arrow 0 ]", "graphics [ target_arrow 3 ]", [False, True]),
        ("directed 0", 'graphics [ arrow "last" ]', "", [False, False]),
    ],
)
def test_directions_in_gml(of_graph, first, second, heads):
    graph = read(f"""graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
        edge [ source 2 target 1 {first} ] edge [ source 2 target 3 {second} ] {of_graph} ]""")
    assert heads_of(graph) == heads and graph["undirected"] != any(heads)
    assert ends_of(graph) == [("2", "1"), ("2", "3")]


def test_gml_that_has_forgotten_to_say_directed():
    with pytest.warns(UserWarning, match="add 'directed 1'"):
        graph = read("""graph [ node [ id 1 ] node [ id 2 ]
            edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]""")
    assert graph["undirected"]


def test_igraphs_undirected_gml_gains_no_direction_from_an_attribute(tmp_path):
    igraph.Graph([(0, 1)], edge_attrs={"directed": [1]}).write_gml(str(tmp_path / "graph.gml"))
    assert read_graph(tmp_path / "graph.gml")["undirected"]


@pytest.mark.parametrize(
    ("column", "first", "second", "heads"),
    [
        ("Type", "Undirected", "undirected", [False, False]),
        ("Type", "Directed", "Undirected", [True, False]),
        ("TYPE", "UNDIRECTED", "", [False, True]),
        ("type", "calls", "imports", [True, True]),
        ("directed", "False", "True", [False, True]),
        ("Directed", "0", "0", [False, False]),
    ],
)
def test_directions_in_a_table(column, first, second, heads):
    graph = read(f"Source,Target,{column}\nmill,oven,{first}\noven,shop,{second}\n")
    assert heads_of(graph) == heads and graph["undirected"] != any(heads)
    assert ends_of(graph) == CHAIN and column.lower() in graph.es.attributes()


@pytest.mark.parametrize("delimiter", [" ", "\t", ",", ";", "|", ", "])
def test_networkx_edge_lists(delimiter):
    data = {
        "weight": -2.5e-7,
        "label": 'it\'s "a, b": {c}\n',
        "color": (1, 0, 0),
        "n": 3,
        "x": None,
    }
    graph = networkx.DiGraph(CHAIN)
    assert ends_of(read(written(networkx.write_edgelist, graph, delimiter=delimiter))) == CHAIN
    graph.edges[CHAIN[1]].update(data)
    found = read(written(networkx.write_edgelist, graph, delimiter=delimiter))
    assert ends_of(found) == CHAIN and found.es[1].attributes() == data


@pytest.mark.parametrize("data", [True, False, ["weight"]])
def test_networkx_nodes_that_are_tuples(data):
    graph = networkx.grid_2d_graph(2, 2)
    networkx.set_edge_attributes(graph, 2, "weight")
    found = read(written(networkx.write_edgelist, graph, data=data))
    assert ends_of(found) == [(str(u), str(v)) for u, v in graph.edges]


def test_what_is_no_literal_stays_text(tmp_path):
    call = f"open({str(tmp_path / 'made')!r}, 'w')"
    graph = read(f"a b {{'call': {call}, 'power': 9**9**9, 'half': '\\ud800', 'label': 7}}\n")
    assert graph.es[0].attributes() == {
        "call": call,
        "power": "9**9**9",
        "half": "'\\ud800'",
        "label": "7",
    }
    assert not (tmp_path / "made").exists()


def test_numpys_scalars_are_their_values():
    data = {"weight": np.float64(1.5), "label": np.str_("x"), "is_new": np.True_}
    graph = read(written(networkx.write_edgelist, networkx.DiGraph([("a", "b", data)])))
    assert graph.es[0].attributes() == data


def test_braces_in_a_cell_are_no_dictionary():
    assert ends_of(read("{1},{}\n{},{}\n", format="csv")) == [("{1}", "{}"), ("{}", "{}")]
    assert ends_of(read("main,void f() {}\n")) == [("main", "void f() {}")]
    assert edges_of(read("p;q;{0,1}\nq;p;{}\n", format="csv")) == [
        ("p", "q", "{0,1}"),
        ("q", "p", "{}"),
    ]


def test_sif(tmp_path):
    path = tmp_path / "bakery.SIF"
    path.write_text("mill feeds oven  shop\nwell\n\noven heats oven\n")
    graph = read_graph(path)
    assert graph.vs["name"] == ["mill", "oven", "shop", "well"]
    assert edges_of(graph) == [
        ("mill", "oven", "feeds"),
        ("mill", "shop", "feeds"),
        ("oven", "oven", "heats"),
    ]
    path.write_text("target\tkind\tsource\noven\tfeeds\tmill\n")
    assert ends_of(read_graph(path)) == CHAIN[:1]


def test_sif_is_told_by_its_content_unless_the_format_is_named():
    text = "old mill\tinteracts with\toven\n# 2\tpp\toven\nwell\n"
    assert edges_of(read(text)) == [("old mill", "oven", "interacts with"), ("# 2", "oven", "pp")]
    assert edges_of(read("a\tpp\tb\n", format="tsv")) == [("a", "pp", "b")]


@pytest.mark.parametrize(
    "text",
    [
        ":START_ID,:END_ID\nmill,oven\noven,shop\n",
        "since:int,to:END_ID(Place),at:START_ID(Place)\n1,oven,mill\n2,shop,oven\n",
        "_start,_end\nmill,oven\noven,shop\n",
        '"V1","V2"\n"mill","oven"\n"oven","shop"\n',
        '"";"X1";"X2"\n"1";"mill";"oven"\n"2";"oven";"shop"\n',
        '"V1" "V2"\n"1" "mill" "oven"\n"2" "oven" "shop"\n',
        '"to"\t"from"\n"4"\t"oven"\t"mill"\n"9"\t"shop"\t"oven"\n',
        "0,1\nmill,oven\noven,shop\n",
        ",0,1\n0,mill,oven\n1,oven,shop\n",
        "Node 1,Node 2\nmill,oven\noven,shop\n",
        "# source target\nmill oven\noven shop\n",
        "# target source weight\noven mill 1\nshop oven 2\n",
        "# roads from town to town\nmill oven 1e-05\n# and so on\noven shop 2\n",
    ],
)
def test_headers_of_other_tools(text):
    assert ends_of(read(text)) == CHAIN


def test_neo4js_types_and_spaces():
    graph = read(":START_ID(Person),role:string,:END_ID(Film),:TYPE\n1,Ann,1,ACTS\n2,,1,WROTE\n")
    assert edges_of(graph) == [("1 (Person)", "1 (Film)", "ACTS"), ("2", "1 (Film)", "WROTE")]
    assert graph.es["role"] == ["Ann", None]


@pytest.mark.parametrize(
    "text", ["V1,V2\nV2,V3\n", "X1,X2\nY1,X2\n", "0,1\n", "0,1\n1,2\n", "start,end\nend,start\n"]
)
def test_vertices_that_are_named_like_headings(text):
    assert ends_of(read(text)) == [tuple(line.split(",")) for line in text.split()]


@pytest.mark.parametrize("dialect", ["excel", "excel-tab", "unix"])
def test_below_a_header_a_full_row_is_an_edge(dialect):
    rows = [("# of loaves", "a, b", None), ("% sold", '5" tin', "x"), ("// ", "#", None)]
    file = io.StringIO()
    csv.writer(file, dialect).writerows([("source", "target", "label"), *rows])
    assert edges_of(read(file.getvalue())) == [(a.strip(), b, label) for a, b, label in rows]


@pytest.mark.parametrize(
    ("text", "count", "message"),
    [
        ("# of tins,a\na,b\n% sold,b\n", 1, "line 1: '# of tins,a' and 1 more are skipped"),
        ("from,to,label\na,b,x\n# of tins,a\n", 1, "line 3: .* is skipped as a comment"),
        ("from to\na b\n% a\n", 1, "line 3: .* is skipped as a comment"),
        ("a b {}\n# b c {}\n", 1, "line 2: .* is skipped as a comment"),
        ("x,y\nfrom,to\na,b\n", 1, "line 1: 'x, y' is skipped as a title"),
        ("boss,worker\nAnn,Bob\n", 2, "line 1: 'boss, worker' is read as an edge"),
        ("u,v\na,b\nb,c\nd,e\n", 4, "line 1: 'u, v' is read as an edge"),
        ("a,b,weight\na,b,1\nb,c,2\n", 3, "line 1: 'a, b, weight' is read as an edge"),
        ("0,1\n5,6\n6,7\n", 3, "line 1: '0, 1' is read as an edge"),
        ("V1,V2\n" + "a,b\n" * 60 + "V2,a\n", 61, "line 1: 'V1, V2' is read as the header"),
        ("a\tfeeds\tb\nb\tfeeds\tc\n", 2, "if the target comes last"),
    ],
)
def test_one_warning_where_a_row_may_be_misread(text, count, message):
    with pytest.warns(UserWarning, match=message) as caught:
        assert read(text).ecount() == count
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("text", "format", "message"),
    [
        ("a b {}\nold mill oven {}\n", None, "line 2: .* another delimiter"),
        ("a b {'x': 1, 2}\n", None, "line 1: '2' in the dictionary"),
        ("a pp b\nb c\n", "sif", "line 2: 'b c' has no target"),
        ('"source","target"\n1,2,5\n2,3,7\n', None, "line 2: the row has 3 cells for 2 columns"),
    ],
)
def test_what_is_refused(text, format, message):
    with pytest.raises(FileFormatError, match=message):
        read(text, format=format)


def test_igraphs_lgl_is_not_taken_for_an_edge_list(tmp_path):
    igraph.Graph.TupleList([("a", "b", 2)], weights=True).write_lgl(str(tmp_path / "graph.lgl"))
    with pytest.raises(FileFormatError, match="this is not DOT"):
        read_graph(tmp_path / "graph.lgl")


@pytest.mark.parametrize(
    ("header", "row"),
    [("from,to\n", "a,b\n"), ("", "a,b\n"), ("", "a b {}\n"), ("", "a pp b\n")],
)
def test_too_many_edges_are_refused_before_any_is_kept(header, row, monkeypatch):
    most = 20_000
    monkeypatch.setitem(limits.LIMITS, "edges", most)
    assert read(header + row * most + "\n" * 9).ecount() == most
    file = io.BytesIO((header + row * 2 * most).encode())
    tracemalloc.start()
    try:
        with pytest.raises(TooLargeError, match=f"line {most + 1 + bool(header)}: .* 20,000 edges"):
            read_graph(file)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50 * most  # a kept edge takes over 150 bytes


def test_gml_is_counted_without_its_strings_and_comments(monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "edges", 2)
    edge = 'edge [ source 1 target 1 label "edge [" hedge [ ] ] # edge [\n'
    assert read(f"graph [ directed 1 node [ id 1 ]\n{2 * edge}]").ecount() == 2
    with pytest.raises(TooLargeError, match=r"line 4: .* 2 edges"):  # before the node's fault
        read(f"graph [ node [ ]\n{3 * edge}]")


@pytest.mark.parametrize(
    "text",
    [
        "a b {'w': (1, 2.5), 'label': 'x\\ty'}\nb (0, 1) {'n': np.int64(3)}\n",
        "a\tpp\tb\tc\nd\nb\tpd\ta\n",
        ":START_ID(A),:END_ID(B),:TYPE,directed\n1,1,x,0\n# 2,1,y,1\n",
        '"V1" "V2" "V3"\n"1" "a" "b" 2\n"2" "b" "c" 3\n',
    ],
)
def test_a_garbled_table_gives_a_graph_or_an_error_of_ours(text):
    rng, outcomes = random.Random(text), set()
    for _ in range(500):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                graph = read(garbled(text.encode(), rng))
            except FileFormatError:
                outcomes.add("refused")
            else:
                assert all(isinstance(label, str | None) for label in graph.es["label"])
                outcomes.add("read")
    assert len(outcomes) == 2


@pytest.mark.parametrize(
    "header",
    [
        "caller,callee,source",
        "parent,child,target",
        "from,to,source",
        "src,dst,Source",
        "origin,destination,source",
        "from_id,to_id,source",
        "source,target,destination",
        "from,to,subject",
    ],
)
def test_a_complete_pair_of_headings_wins(header):
    graph = read(f"{header}\nmill,oven,x\noven,shop,y\n")
    assert ends_of(graph) == CHAIN and graph.es[header.split(",")[2].lower()] == ["x", "y"]


@pytest.mark.parametrize(
    "text",
    [
        "head,relation,tail\nParis,in,France\n",
        "Head\tTail\tRelation\nParis\tFrance\tin\n",
        "head,type,tail\nParis,in,France\n",
        "head,label,tail\nParis,in,France\n",
        "head_id,relation_id,tail_id\nParis,in,France\n",
        "subject predicate object\nParis in France\n",
        "tail,head,label\nParis,France,in\n",
    ],
)
def test_triples_run_from_head_to_tail(text):
    assert edges_of(read(text)) == [("Paris", "France", "in")]


@pytest.mark.parametrize(
    ("text", "way"),
    [("head,tail\nb,a\n", "tail to head"), ("tail,rel,head\nb,x,a\n", "head to tail")],
)
def test_head_and_tail_that_could_be_either(text, way):
    with pytest.warns(UserWarning, match=f"is read from {way}"):
        assert ends_of(read(text)) == [("a", "b")]
    assert ends_of(read(text, columns=way.split(" to ")[::-1])) == [("b", "a")]


TYPED = ["1.10", "2.0", "1e3", "+4", "12345678901234567891", "3"]


@pytest.mark.parametrize(
    ("page", "edge"),
    [
        ("from,to,head_label,version\n{}", "a,b,{0},{0}\n"),
        ("graph [ node [ id 1 ] {} ]", "edge [ source 1 target 1 head_label {0} version {0} ]"),
        (
            '<graphml><key id="head_label" attr.type="double"/>'
            '<key id="version" attr.type="float"/><graph><node id="a"/>{}</graph></graphml>',
            '<edge source="a" target="a"><data key="head_label">{0}</data>'
            '<data key="version">{0}</data></edge>',
        ),
    ],
    ids=["csv", "gml", "graphml"],
)
def test_a_number_is_shown_as_it_was_typed(page, edge):
    graph = read(page.format("".join(map(edge.format, TYPED))))
    assert graph.es["version"][:4] == [1.1, 2, 1000, 4]
    edges = draw(graph, edge_label="version")._scene.edges
    assert sorted(edge.label[0].text for edge in edges) == sorted(TYPED)
    assert sorted(edge.end_labels[0].text for edge in edges) == sorted(TYPED)


@pytest.mark.parametrize("mark", ["", "NA", "<NA>", "n/a", "#N/A", "NULL", "\\N"])
def test_a_missing_number_leaves_its_column_numbers(mark):
    graph = read(f"from,to,weight\na,b,900\nb,a,{mark}\nb,c,40\n")
    assert graph.es["weight"] == [900, None, 40]
    assert draw(graph, edge_width="weight").back_edges == [1]


def test_marks_for_missing_numbers_are_text_elsewhere():
    graph = read("from,to,region,only,label\nNA,b,NA,NA,NA\nb,c,EU,NA,1\n")
    assert graph.vs[0]["name"] == "NA"
    assert graph.es[0].attributes() == dict.fromkeys(("region", "only", "label"), "NA")


def test_no_column_is_lost():
    graph = read("from,to,Weight,weight,,why,label\na,b,1,2,x,y,z\n", columns=("from", "to", "why"))
    own = {"weight": 1, "weight_4": 2, "column_5": "x", "label": "y", "label_7": "z"}
    assert graph.es[0].attributes() == own


def test_a_table_in_markdown():
    assert ends_of(read("| from | to |\n|:---|---|\n| mill | oven |\n| oven | shop |\n")) == CHAIN


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("flowchart TD\n  A --> B\n  B -->|yes| C\n", "Mermaid"),
        ("graph LR;\nA-->B;\n", "Mermaid"),
        ("---\ntitle: x\n---\nstateDiagram-v2\n[*] --> A\n", "Mermaid"),
        ("```mermaid\nerDiagram\nA ||--o{ B : has\n```\n", "Mermaid"),
        ("@startuml\nA -> B : x, y\n@enduml\n", "PlantUML"),
        ("a -> b: x, y\nb -> c: z, w\n", "has an arrow"),
        ("a ->b\nb ->c\n", "has an arrow"),
        ("a -- b; b -- c\n", "has an arrow"),
        ("B -->|yes| C\nB -->|no| A\n", "has an arrow"),
        ("a\t=>\tb\n", "has an arrow"),
        ("a \u2192 b, c\n", "has an arrow"),
        ("source <- target\na <- b\n", "has an arrow"),
        ("app: lib\nlib: libc\n", "makefile"),
        ("1 mill\n2 oven\n#\n1 2\n", "Trivial Graph Format"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 5\n", "Matrix Market"),
        (written(networkx.write_adjlist, networkx.DiGraph([(0, 1), (0, 2)])), "adjacency list"),
        (written(networkx.write_multiline_adjlist, networkx.DiGraph(CHAIN)), "adjacency list"),
        (written(networkx.write_pajek, networkx.DiGraph(CHAIN)), "Pajek"),
    ],
    ids=itertools.count(),
)
def test_no_other_language_passes_as_a_table(text, cause):
    with pytest.raises(FileFormatError, match=cause):
        read(text)


def test_arrows_in_labels_and_below_a_header_are_text():
    assert edges_of(read("p;q;0 -> 1\nq;p;1 -> 0\n"))[0] == ("p", "q", "0 -> 1")
    assert ends_of(read("from,to\np->next,a --> b\n")) == [("p->next", "a --> b")]


@pytest.mark.parametrize(
    "row",
    [
        "a,b\n",
        '"a","b"\n',
        "a,b\nfrom,to\n",
        "a,b\nx\n",
        'a,"b\nc,d"\n',
        'a,"b\nc,d"\n\n# x,y,z\n,\nfrom,to\n',
    ],
)
def test_rows_are_counted_without_being_split(row, monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "edges", 30_000)
    require_few_rows("from,to\n" + row * 30_000, ",", ["from", "to"])
    with pytest.raises(TooLargeError) as error:
        require_few_rows("from,to\n" + row * 60_000, ",", ["from", "to"])
    assert error.value.witness["line"] == 2 + 30_000 * row.count("\n")
