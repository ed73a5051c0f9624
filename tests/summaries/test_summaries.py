"""The five summaries, as functions from a graph to a graph."""

import io
import itertools
import pickle
import random
import warnings
from collections import Counter

import igraph
import networkx as nx
import pandas as pd
import pytest

import pcod_ogdf as pcod
from pcod_ogdf import PCODError, diff, focus, fold, group_by_prefix, transitive_reduction
from pcod_ogdf.attributes import BACK, NOTES

pytestmark = pytest.mark.filterwarnings("error::pcod_ogdf.PCODWarning")

IMPORTS = [
    ("app.ui.menu", "app.db.sql.query", 3),
    ("app.ui.menu", "app.ui", 1),
    ("app.ui", "app.db.store", 4),
    ("app.db.store", "app.db.sql.query", 2),
    ("app.db.store", "app.ui.menu", 1),
    ("app.main", "app.ui", 5),
    ("app.main", "app.db.store", 1),
]
TWICE = igraph.Graph(2, directed=True, vertex_attrs={"name": ["a", "a"]})
ARRANGED = """digraph { rankdir=LR; compound=true; label="Shop"
  subgraph cluster_web { label="Web tier"; style=filled; fillcolor=gold; URL="web.html"
    a [shape=record, label="<p> p|<q> q"]; b; {rank=same; a; b} }
  subgraph cluster_db { c [color=red]; d [style=invis] }
  e [shape=record, label="<in> in|<out> out"]; f; g; {rank=same; f; g}
  a:p -> e:in [label=calls]; a -> b; e:out -> c [lhead=cluster_db, style=dashed]
  e -> f [label=x]; e -> f [label=y]; e -> g; f -> d [style=invis]; g -> g
}"""


def random_code_base(seed, n=14, m=30):
    rng = random.Random(seed)
    names = [".".join([*rng.choices("pqr", k=rng.randrange(3)), f"m{v}"]) for v in range(n)]
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(m)]
    weights = [rng.randint(1, 9) for _ in edges]
    return igraph.Graph(
        n, edges, directed=True, vertex_attrs={"name": names}, edge_attrs={"weight": weights}
    )


def named_edges(graph, attribute=None):
    pairs = [tuple(graph.vs[ends]["name"]) for ends in graph.get_edgelist()]
    return dict(zip(pairs, graph.es[attribute], strict=True)) if attribute else pairs


def reaches(graph):
    return [set(graph.subcomponent(v, "out")) for v in range(graph.vcount())]


def test_names_are_grouped_by_their_prefixes():
    def grouped(*names, depth=None):
        graph = group_by_prefix(igraph.Graph(len(names), vertex_attrs={"name": names}), depth)
        return graph.vs["group_path"], graph.vs["label"]

    names = "app", "app.ui", "app.ui.menu", "app.db.sql.query", "app.main"
    assert grouped(*names) == (
        [(), ("ui",), ("ui",), ("db", "sql"), ()],
        ["app", "ui", "menu", "query", "main"],
    )
    assert grouped(*names, depth=1)[1][3] == "sql.query"
    assert grouped("src/lib/a.c", "src/b.c", "c.h") == (
        [("src", "lib"), ("src",), ()],
        ["a.c", "b.c", "c.h"],
    )
    assert grouped() == ([], [])


def test_a_label_of_the_user_outlives_grouping():
    graph = group_by_prefix('digraph { "a.x" [label=Start]; "a.x" -> "b.y" }')
    assert graph.vs["label"] == ["Start", "y"]
    assert set(pcod.draw(graph).layout.groups) == {("a",), ("b",)}


def test_fold_sums_the_weights_between_packages():
    graph = fold(group_by_prefix(IMPORTS))
    assert graph.vs["name"] == ["app.ui", "app.db", "app.main"]
    assert graph.vs["label"] == ["ui", "db", "main"]
    assert graph.vs["members"] == [
        ["app.ui.menu", "app.ui"],
        ["app.db.sql.query", "app.db.store"],
        ["app.main"],
    ]
    assert graph.get_edgelist() == [(0, 1), (1, 0), (2, 0), (2, 1)]
    assert graph.es["weight"] == graph.es["label"] == [7, 1, 5, 1]
    assert graph[NOTES] == ("2 edges inside folded groups are not shown",)


@pytest.mark.parametrize("opened", ["db", "app.db", ["db"], ("db",), [("db",)]])
def test_an_opened_group_keeps_its_frame_and_folds_its_children(opened):
    graph = fold(group_by_prefix(IMPORTS), opened=opened)
    assert graph.vs["name"] == ["app.ui", "app.db.sql", "app.db.store", "app.main"]
    assert list(pcod.draw(graph).layout.groups) == [("db",)]


@pytest.mark.parametrize("seed", range(12))
def test_fold_is_the_quotient_and_can_be_done_in_steps(seed):
    graph = group_by_prefix(random_code_base(seed))
    top = {v["name"]: (v["group_path"] or [v["name"]])[0] for v in graph.vs}
    expected = Counter()
    for (u, v), weight in zip(named_edges(graph), graph.es["weight"], strict=True):
        if top[u] != top[v] or top[u] == u:
            expected[top[u], top[v]] += weight
    for folded in fold(graph), fold(fold(graph, 2)):
        assert named_edges(folded, "weight") == expected and folded.ecount() == len(expected)
        assert {name: v["name"] for v in folded.vs for name in v["members"]} == top


def test_fold_keeps_what_still_applies():
    graph = fold(ARRANGED)
    web, db = graph.vs[:2]
    assert (web["label"], web["url"], web["shape"]) == ("Web tier", "web.html", None)
    assert web["color"] == pcod.read_graph(io.StringIO(ARRANGED))["groups"]["cluster_web",]["color"]
    assert (db["label"], db["members"], db["style"]) == ("db", ["c"], None)
    calls, stores = graph.es[:2]
    assert (calls["label"], calls["tail_port"], calls["head_port"]) == ("calls", None, "in")
    assert (stores["style"], stores["tail_port"], stores["head_group"]) == ("dashed", "out", None)
    assert graph.es["label"][2:] == ["x", "y", None, None]
    picture = pcod.draw(graph)
    x = {name: point[0] for name, point in zip(graph.vs["name"], picture.layout, strict=True)}
    assert x["cluster_web"] < x["e"] < x["f"] == x["g"]
    assert ">Shop<" in picture.svg()


def test_a_folded_vertex_takes_no_other_vertex_s_name():
    graph = fold([("a", "team"), ("b", "team")], groups={"a": "team", "b": "team"})
    assert graph.vs["name"] == ["team/", "team"]


def test_opposite_edges_of_an_undirected_graph_merge():
    graph = fold(igraph.Graph([(0, 2), (1, 3), (3, 0)]), groups=["a", "b", "b", "a"])
    assert (graph.ecount(), graph.es["weight"], graph.vs["members"]) == (1, [2], [[0, 3], [1, 2]])


@pytest.mark.parametrize(
    "colors",
    [
        {"app.db": "red", "app.main": "blue"},
        {"db": "red", "app.main": "blue"},
        {("db",): "red", "app.main": "blue"},
        {"app.db.store": "red", "app.db.sql.query": "red", "app.main": "blue"},
        pd.Series({"app.db.store": "red", "app.main": "blue"}),
    ],
)
def test_a_value_by_name_finds_its_folded_vertex(colors):
    graph = fold(group_by_prefix(IMPORTS))
    expected = pcod.draw(graph, vertex_color=[None, "red", "blue"])
    assert pcod.draw(graph, vertex_color=colors).svg() == expected.svg()


@pytest.mark.parametrize("form", [dict, pd.Series])
@pytest.mark.parametrize(
    "name, value",
    [("color", "gold"), ("label", "Data"), ("label_markup", "<b>Data</b>"), ("style", "dashed")],
)
def test_a_groups_value_by_name_finds_its_folded_vertex(name, value, form):
    graph = fold(group_by_prefix(IMPORTS))
    plain = pcod.draw(graph).svg()
    expected = pcod.draw(graph, **{f"vertex_{name}": {"db": value}}).svg()
    assert pcod.draw(graph, **{f"group_{name}": form({"db": value})}).svg() == expected != plain
    assert pcod.draw(graph).svg() == plain


def test_a_folded_groups_value_yields_to_the_vertexs_and_is_checked():
    graph, own = fold(group_by_prefix(IMPORTS)), {"vertex_color": {"db": "red"}}
    assert (
        pcod.draw(graph, group_color={"db": "gold"}, **own).svg() == pcod.draw(graph, **own).svg()
    )
    with pytest.raises(PCODError, match=r"group_color: .*glod"):
        pcod.draw(graph, group_color={"db": "glod"})
    with pytest.raises(PCODError, match="no group 'bd'"):
        pcod.draw(graph, group_color={"bd": "gold"})


def test_values_for_what_is_left_out_are_no_typos():
    graph = focus(group_by_prefix(IMPORTS), "app.main", 0, 0)
    edge_color = {("app.ui", "app.db.store"): "red"}
    pcod.draw(graph, vertex_color={"app.ui": "red"}, edge_color=edge_color)
    pcod.draw(fold(group_by_prefix(IMPORTS), opened="db"), group_color={"ui": "red"})
    with pytest.warns(pcod.PCODWarning, match="'app.mian' is no vertex"):
        pcod.draw(graph, vertex_color={"app.mian": "red"})


def test_a_column_of_the_whole_frame_finds_the_edges_that_are_left():
    frame = pd.DataFrame({"from": [*"aab"], "to": [*"cbc"], "via": ["road", "rail", "air"]})
    graph = transitive_reduction(frame)
    expected = pcod.draw(graph, edge_label=["rail", "air"])
    assert pcod.draw(graph, edge_label=frame["via"]).svg() == expected.svg()


def test_numbers_and_nodes_keep_their_meaning():
    path = igraph.Graph([(0, 1), (1, 2), (2, 3), (3, 4)], directed=True)
    graph = focus(path, 3)
    assert graph.vs["name"] == [2, 3, 4]
    colored = pcod.draw(graph, vertex_color={0: "blue", 2: "red"})
    assert colored.svg() == pcod.draw(graph, vertex_color=["red", None, None]).svg()
    graph = focus(nx.DiGraph([((0, 0), (0, 1)), ((0, 1), (1, 1))]), (0, 0))
    colored = pcod.draw(graph, vertex_color={(0, 1): "red", (1, 1): "blue"})
    assert colored.svg() == pcod.draw(graph, vertex_color=[None, "red"]).svg()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("up", "down"), [(0, 0), (1, 1), (2, 0), (1, 3), (None, 1), (None, None)])
def test_focus_keeps_the_edges_on_short_ways(seed, up, down):
    graph = random_code_base(seed, m=18)
    steps, named = graph.distances(mode="out"), (0, 1)

    def is_within(count, limit):
        return count + 1 <= (graph.vcount() if limit is None else limit)

    kept = [
        e.index
        for e in graph.es
        if {e.source, e.target} <= set(named)
        or any(is_within(steps[v][e.source], down) for v in named)
        or any(is_within(steps[e.target][v], up) for v in named)
    ]
    part = focus(graph, graph.vs[named]["name"], up, down)
    assert named_edges(part) == [named_edges(graph)[e] for e in kept]
    assert set(part.vs["name"]) == {*graph.vs[named]["name"], *itertools.chain(*named_edges(part))}


def test_focus_takes_groups_folded_or_not():
    graph = group_by_prefix(IMPORTS)
    assert focus(graph, "db", 0, 0).vs["name"] == ["app.db.sql.query", "app.db.store"]
    assert focus(graph, "app.ui", 0, 0).vs["name"] == ["app.ui.menu", "app.ui"]
    for name in "db", "app.db", "app.db.store":
        assert focus(fold(graph), name, 0, 1).vs["name"] == ["app.ui", "app.db"]
    assert focus(graph, "db", 0, 0)[NOTES] == ("3 other vertices and 6 other edges are not shown",)


def test_focus_goes_both_ways_in_an_undirected_graph():
    assert focus("graph { a -- b -- c -- d -- e \n}", "d", 0, 2).vs["name"] == [*"bcde"]


@pytest.mark.parametrize("seed", range(25))
def test_the_reduction_keeps_reachability_and_the_lightest_back_edges(seed):
    graph = random_code_base(seed, n=6, m=14)
    reduced = transitive_reduction(graph)
    assert reaches(reduced) == reaches(graph)
    least = min(
        sum(e["weight"] for e in graph.es if rank[e.target] < rank[e.source])
        for rank in itertools.permutations(range(6))
    )
    assert sum(e["weight"] for e in reduced.es if e[BACK]) == least
    forward = reduced.subgraph_edges([e for e in reduced.es if not (e[BACK] or e.is_loop())], False)
    assert forward.is_dag()
    for e in range(forward.ecount()):
        assert reaches(forward - forward.es[e]) != reaches(forward)


@pytest.mark.parametrize("seed", range(4))
def test_the_reduction_of_a_dag_is_the_one_of_networkx(seed):
    dag = nx.DiGraph(sorted(edge) for edge in nx.gnm_random_graph(40, 200, seed).edges)
    reduced, expected = transitive_reduction(dag), nx.transitive_reduction(dag).edges
    assert set(named_edges(reduced)) == {(str(u), str(v)) for u, v in expected}
    assert reduced[NOTES] == (f"{200 - len(expected)} implied edges are not shown",)


def test_an_invisible_edge_implies_nothing():
    graph = transitive_reduction("digraph { a -> b [style=invis]; b -> c; a -> c \n}")
    assert graph.ecount() == 3


def test_diff_marks_vertices_and_edges():
    old = 'digraph { subgraph cluster_x { gone } gone [color=red]; a -> gone; a -> b [label="1"]\n}'
    graph = diff(old, 'digraph { a -> b [label="2"]; a -> b [label="1"]; b -> new\n}')
    assert graph.vs["name"] == ["a", "b", "new", "gone"]
    assert graph.vs["change"] == ["kept", "kept", "added", "removed"]
    assert graph.es["change"] == ["added", "kept", "added", "removed"]
    assert graph.vs[3]["frame_color"] and list(pcod.draw(graph).layout.groups) == [("cluster_x",)]


def test_diff_matches_across_kinds_of_input():
    assert set(diff(nx.DiGraph([(1, 2)]), "digraph { 1 -> 2 \n}").vs["change"]) == {"kept"}
    assert diff(nx.Graph(["ab", "bc"]), nx.Graph(["cb", "ba"])).es["change"] == ["kept", "kept"]
    counted = "digraph {{ Node1 [label={}]; Node2 [label={}]; Node{} -> Node{} \n}}".format
    assert diff(counted("f", "g", 1, 2), counted("g", "f", 2, 1)).es["change"] == ["kept"]


@pytest.mark.parametrize("seed", range(8))
def test_diff_and_fold_commute(seed):
    whole = group_by_prefix(random_code_base(seed, m=25))
    old, new = whole.subgraph(range(11)), whole.subgraph(range(2, 14))
    new.delete_edges(range(0, new.ecount(), 3))

    def described(graph):
        vertices = {
            v["name"]: (v["change"], {*v["members"]}, v.attributes().get("members_added"))
            for v in graph.vs
        }
        return vertices, named_edges(graph, "change"), named_edges(graph, "weight")

    assert described(fold(diff(old, new))) == described(diff(fold(old), fold(new)))


def test_the_reduction_of_a_diff_hides_no_change():
    old, new = ["ab", "bc", "ac", "cd", "bd"], ["ab", "bc", "ac", "bd", "ad"]
    graph = transitive_reduction(diff(*([tuple(edge) for edge in edges] for edges in (old, new))))
    assert {"".join(ends): change for ends, change in named_edges(graph, "change").items()} == {
        **dict.fromkeys(("ab", "bc", "bd"), "kept"),
        **{"ad": "added", "cd": "removed"},
    }


STEPS = {
    "group": group_by_prefix,
    "fold": lambda graph: fold(group_by_prefix(graph)),
    "focus": lambda graph: focus(graph, graph.vs[0]["name"], 2, 2),
    "reduce": transitive_reduction,
    "diff": lambda graph: diff(random_code_base(1, 8, 9), graph),
}


@pytest.mark.parametrize(("first", "second"), [*itertools.permutations(STEPS, 2)])
def test_summaries_compose_and_leave_their_input_alone(first, second):
    graph = STEPS[first](random_code_base(1, 9, 13))
    before = pickle.dumps(graph)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "nothing is folded")
        result = STEPS[second](graph)
    assert pickle.dumps(graph) == before
    pcod.verify(result, pcod.draw(result).layout)
    pcod.verify(result, pcod.layout_pcod(result))


def test_an_empty_graph_stays_empty():
    empty = igraph.Graph(directed=True)
    assert transitive_reduction(fold(group_by_prefix(diff(empty, empty)))).vcount() == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda g: focus(g, "app.db.stor"), "no vertex or group 'app.db.stor'. Did .*db.store'"),
        (lambda g: fold(g, opened=["app.dbb"]), "no group 'app.dbb'. Did you mean 'app.db'"),
        (lambda g: focus(g, []), "at least one"),
        (lambda g: focus(g, [["db"]]), "can't be a name"),
        (lambda g: focus(g, "db", upstream=-1), "upstream must be a whole number"),
        (lambda g: fold(g, 0), "depth must be a whole number, at least 1"),
        (lambda g: fold(g, "db"), "depth must be a whole number"),
        (lambda g: fold(IMPORTS), "no groups to fold"),
        (lambda g: group_by_prefix(igraph.Graph(2)), "needs names"),
        (lambda g: transitive_reduction(g.as_undirected()), "needs a directed graph"),
        (lambda g: transitive_reduction(igraph.Graph(20_001, directed=True)), "limit .* 20,000"),
        (lambda g: diff(g, g.as_undirected()), "one of the two graphs is directed"),
        (lambda g: diff(g, diff(g, g)), "a diff already"),
        (lambda g: diff(g, TWICE), "new graph has 2 with the name 'a'"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(PCODError, match=message):
        call(group_by_prefix(IMPORTS))


def test_folding_too_deep_warns():
    with pytest.warns(pcod.PCODWarning, match="no group lies at depth 3"):
        assert fold(group_by_prefix(IMPORTS), 3).vcount() == 5


def test_a_function_for_the_groups_gets_what_it_gets_in_draw():
    graph = igraph.Graph.TupleList([("a.x", "b.y"), ("a.z", "b.y")], directed=True)
    named = fold(graph, groups=lambda name: name.split(".")[0])
    assert named.vs["members"] == [["a.x", "a.z"], ["b.y"]]
    nodes, parity = nx.DiGraph([(1, 2), (3, 2)]), lambda node: node % 2
    assert fold(nodes, groups=parity).vs["members"] == [[1, 3], [2]]
    assert set(pcod.draw(nodes, groups=parity).layout.groups) == {(0,), (1,)}
    unnamed = igraph.Graph([(0, 2), (1, 2)], directed=True, vertex_attrs={"team": list("aab")})
    assert fold(unnamed, groups=lambda vertex: vertex["team"]).vs["members"] == [[0, 1], [2]]


def test_a_folded_graph_can_do_without_its_members():
    graph = fold([("a", "x"), ("b", "x")], groups={"a": ("app", "ui"), "b": ("app", "db")}, depth=2)
    del graph.vs["members"]
    assert "#ff0000" in pcod.draw(graph, vertex_color={"x": "red"}).svg()
    assert focus(graph, "ui").vs["name"] == ["app/ui", "x"]
    assert fold(graph).vs["members"] == [["app/ui", "app/db"], ["x"]]
    assert diff(graph, graph).vs["change"] == ["kept"] * 3
