"""What networkx and igraph write from random graphs reads as they read it back."""

import io
import math
import random
import warnings
from collections import Counter

import igraph
import networkx
import pytest
from test_files import read
from test_tables import written

from pcod_ogdf import read_graph

pytestmark = pytest.mark.filterwarnings("error:not shown")

SEEDS = range(60)
PIECES = [
    *("a", "Gr\xf6\xdfe", "\u6f22", "\U0001f600", "007", "1.10", "NA", "nan", "true", "x y"),
    *("&", "&amp;", "&num;", "&#65;", "<b>", "]]>", '"', "'", "[", "]", "{", "#", "%", ";", "\\"),
    *("-->", "node", "edge [", "graph", ",", "|", "="),
]
KEYS = [
    *("ID", "Id", "id", "Label", "LABEL", "Name", "Source", "TARGET", "source", "text", "type"),
    *("node", "Edge", "Graph", "Directed", "gid", "weight", "Weight", "x_1", "data", "e5", "NAN"),
]
NUMBERS = [0, 1, -7, 2**40, 1.5, 2.0, 1e-07, -1e300, math.inf]


def string(rng, pieces=PIECES):
    return "".join(rng.choices(pieces, k=rng.randint(1, 3)))


def plain(rng):
    padded = rng.choice((" {} ", "{}\nmore", "", "{}", "{}", "{}")).format(string(rng))
    return rng.choice((padded, rng.choice(NUMBERS)))


def nested(rng):
    several = [plain(rng) for _ in range(rng.randrange(4))]
    return rng.choice((plain(rng), plain(rng), several, {"label": plain(rng), "k": {"v": 1}}))


def random_graph(rng, value, pieces=PIECES):
    def data():
        return {key: value(rng) for key in rng.sample(KEYS, rng.randrange(5))}

    graph = rng.choice((networkx.DiGraph, networkx.MultiDiGraph, networkx.Graph))()
    graph.graph.update({"owner": value(rng), "Year": value(rng)})
    graph.add_nodes_from((string(rng, pieces), data()) for _ in range(5))
    graph.add_edges_from((*rng.choices(list(graph), k=2), data()) for _ in range(6))
    return graph


def assert_has(item, data):
    """Ours may have more, such as a ``label`` for their ``Label``."""
    own = item.attributes()
    assert {key: own.get(key) for key in data} == data


def assert_reads_as(ours, theirs, names):
    assert names == list(theirs) and ours["undirected"] != theirs.is_directed()
    for vertex, (_, data) in zip(ours.vs, theirs.nodes(data=True), strict=True):
        assert_has(vertex, data)
    for edge, (u, v, data) in zip(ours.es, theirs.edges(data=True), strict=True):
        assert (names[edge.source], names[edge.target]) == (u, v)
        assert_has(edge, data)
    assert (ours["owner"], ours["Year"]) == (theirs.graph["owner"], theirs.graph["Year"])


@pytest.mark.filterwarnings("ignore:.*add 'directed 1'")
def test_networkx_gml():
    for seed in SEEDS:
        text = written(networkx.write_gml, random_graph(random.Random(seed), nested))
        ours = read(text)
        assert_reads_as(ours, networkx.read_gml(io.BytesIO(text)), ours.vs["label"])


def test_networkx_graphml():
    for seed in SEEDS:
        rng = random.Random(seed)
        graph = random_graph(rng, lambda rng: rng.choice((plain(rng), plain(rng), True)))
        text = written(networkx.write_graphml, graph, named_key_ids=False)
        theirs = networkx.read_graphml(io.BytesIO(text), force_multigraph=graph.is_multigraph())
        ours = read(text)
        # A name among the data is the identifier if all nodes have one.
        is_named = all("Name" in data for _, data in graph.nodes(data=True))
        assert_reads_as(ours, theirs, list(theirs) if is_named else ours.vs["name"])


@pytest.mark.parametrize("delimiter", ["\t", " "])
def test_networkx_edge_lists(delimiter):
    pieces = [p for p in PIECES if "#" not in p and delimiter not in p and p != "%"]
    for seed in SEEDS:
        graph = random_graph(random.Random(seed), lambda rng: rng.choice((1.5, 7, "a: b")), pieces)
        text = written(networkx.write_edgelist, graph, delimiter=delimiter)
        theirs = networkx.read_edgelist(
            io.BytesIO(text), delimiter=delimiter, create_using=networkx.MultiDiGraph
        )
        if text.startswith((b"{", b"[", b'"')):  # as JSON and quoted tables begin
            continue
        ours, names = read(text), read(text).vs["name"]
        found = [(names[e.source], names[e.target], e.attributes()) for e in ours.es]
        assert Counter(map(as_text, found)) == Counter(map(as_text, theirs.edges(data=True)))


def as_text(edge):
    return str((*edge[:2], sorted(item for item in edge[2].items() if item[1] is not None)))


def random_igraph(rng, pieces=PIECES):
    names = list(dict.fromkeys(string(rng, pieces) for _ in range(5)))
    ends = [rng.choices(range(len(names)), k=2) for _ in range(6)]
    graph = igraph.Graph(len(names), ends, directed=True, vertex_attrs={"name": names})
    for items in graph.vs, graph.es:
        for key in rng.sample(KEYS, 3):
            is_text = rng.random() < 0.5
            items[key] = [string(rng, pieces) if is_text else rng.choice(NUMBERS) for _ in items]
    return graph


@pytest.mark.parametrize("format", ["graphml", "gml", "ncol"])
def test_igraph(format, tmp_path):
    path = str(tmp_path / f"graph.{format}")
    for seed in SEEDS:
        pieces = PIECES[4:9] if format == "ncol" else PIECES
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            graph = random_igraph(random.Random(seed), pieces)
            graph.write(path, format, **{"weights": None} if format == "ncol" else {})
            theirs = igraph.Graph.Read(
                path, format, **{"directed": True} if format == "ncol" else {}
            )
            ours = read_graph(path)
        assert ours.get_edgelist() == theirs.get_edgelist(), seed
        for own, other in zip((*ours.vs, *ours.es), (*theirs.vs, *theirs.es), strict=True):
            # It reads the nodes' ids as an attribute, and a gid as a number.
            data = {k: v for k, v in other.attributes().items() if k not in ("id", "gid")}
            assert_has(own, data)


def test_igraphs_dot(tmp_path):
    """It can't read that back, so the graph itself is the measure. DOT has only text."""
    path, pieces = str(tmp_path / "graph.dot"), [p for p in PIECES if p != "\\"]
    for seed in SEEDS[:20]:
        graph = random_igraph(random.Random(seed), pieces)
        graph.write_dot(path)
        ours = read_graph(path)
        assert ours.get_edgelist() == graph.get_edgelist()
        for own, other in zip((*ours.vs, *ours.es), (*graph.vs, *graph.es), strict=True):
            for key, value in other.attributes().items():
                assert own[key] == value or float(own[key]) == float(value), (seed, key)
