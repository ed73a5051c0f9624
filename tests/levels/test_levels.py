"""Diagrams on levels keep what their authors have arranged. All is judged from the geometry."""

import io
import math
import random
import warnings
from itertools import pairwise

import igraph
import networkx
import pytest
from random_diagrams import ALONG, assert_diagram, run_case

import pcod_ogdf as pcod


class Drawn:
    """A DOT text on levels. ``along`` grows with the flow, and ``across`` in reading order."""

    def __init__(self, body, rankdir="TB", **options):
        self.graph = pcod.read_graph(io.StringIO(f"digraph {{ rankdir={rankdir}; {body} }}"))
        self.picture = picture = pcod.draw(self.graph, **options)
        assert_diagram(self.graph, picture, ALONG[rankdir])
        self.at = dict(zip(self.graph.vs["name"], picture.layout.coords, strict=True))
        self.box = dict(zip(self.graph.vs["name"], picture.boxes, strict=True))
        turned = {
            name: {"TB": (x, -y), "BT": (x, y), "LR": (-y, x), "RL": (-y, -x)}[rankdir]
            for name, (x, y) in self.at.items()
        }
        self.across, self.along = ({v: p[i] for v, p in turned.items()} for i in (0, 1))
        self.bends = [len(line) - 2 for line in picture.lines]

    def text(self, words):
        (found,) = [text for text in self.picture._scene.texts() if text.text == words]
        return found


@pytest.mark.parametrize("seed", [*range(24), 220, 241, 331, 335, 525, 541])
def test_random_diagrams(seed):
    assert run_case(seed) == "levels"


@pytest.mark.parametrize("rankdir", ALONG)
def test_chains_are_straight_and_forks_and_joins_centred(rankdir):
    drawn = Drawn('s -> t -> a; a -> {"a wide one" c} -> d; d -> {x y z}', rankdir)
    across, along = drawn.across, drawn.along
    assert along["s"] < along["t"] < along["a"] < along["c"] == along["a wide one"] < along["d"]
    assert across["x"] < across["y"] < across["z"] and across["a wide one"] < across["c"]
    middle = (across["a wide one"] + across["c"]) / 2
    assert [across[v] for v in "stady"] == pytest.approx([middle] * 5)
    assert drawn.bends[:2] == [0, 0] and max(drawn.bends) == 2


def test_an_edge_that_leaves_a_fork_gets_an_arrowhead_of_its_own():
    lines = Drawn("a -> {c d}; b -> d").picture.lines
    assert math.dist(lines[1][-1], lines[2][-1]) >= 10


def test_undirected_edges_do_not_join():
    graph = pcod.read_graph(io.StringIO("graph { a -- c; b -- c }"))
    one, other = pcod.draw(graph).lines
    assert math.dist(one[-1], other[-1]) >= 10


def test_ranks_hold_and_an_invisible_chain_orders_them():
    drawn = Drawn(
        "1990 -> 2000 -> 2010 [style=invis]; {rank=same; 1990; a} {rank=same; 2010; b}"
        "{rank=same; 2000; c} {rank=sink; z} {rank=source; s} a -> b; c -> b; z -> a; c -> s"
    )
    along = drawn.along
    assert [along[v] for v in "acb"] == [along[year] for year in ("1990", "2000", "2010")]
    assert along["s"] < along["a"] < along["c"] < along["b"] < along["z"]
    assert drawn.picture.lines[:2] == [[], []]


def test_a_rank_may_cut_through_clusters():
    drawn = Drawn(
        "subgraph cluster_1 {a -> b -> c} subgraph cluster_2 {x -> y} {rank=same; c; x} a -> y"
    )
    assert drawn.along["c"] == drawn.along["x"] and len(drawn.picture.layout.groups) == 2


@pytest.mark.parametrize("children", ["abc", "cab"])
def test_ordering_keeps_the_order_of_the_edges(children):
    edges = ";".join(f"r -> {child}" for child in children)
    across = Drawn(f"ordering=out; a; b; c; {edges}; a -> x; b -> y; c -> x").across
    assert "".join(sorted("abc", key=across.get)) == children


@pytest.mark.parametrize("edges, way", [("r -> far; r -> a", -1), ("r -> a; r -> far", 1)])
def test_ordering_holds_for_an_edge_that_passes_its_sibling(edges, way):
    drawn = Drawn(f"ordering=out; {edges}; a -> far; a -> x; a -> y")
    line, (x, y) = drawn.picture.lines[way > 0], drawn.at["a"]
    (passing,) = [p[0] for p, q in pairwise(line) if p[1] > y > q[1]]
    assert way * (passing - x) > 0


def test_constraint_and_minlen():
    along = Drawn("a -> b; b -> c [constraint=false]; x -> y -> z; x -> far [minlen=2]").along
    assert along["c"] == along["a"] and along["far"] == along["z"]
    short, long = (Drawn(f"a -> b [minlen={minlen}]").along for minlen in (1, 3))
    assert long["b"] - long["a"] > 2 * (short["b"] - short["a"])


@pytest.mark.parametrize(
    "main", ["a -> c -> e [weight=9]", "{node [group=main] a c e} a -> c -> e"]
)
def test_weight_and_group_make_a_path_straight(main):
    across = Drawn(f"{main}; a -> b; c -> d; a -> x").across
    assert across["a"] == across["c"] == across["e"]


def test_an_invisible_child_keeps_its_sibling_to_one_side_and_takes_little_room():
    hidden = 'node [style=invis, label="a label that nobody sees"] edge [style=invis]'
    left = Drawn(f"r; c; r -> c; {hidden} r -> gap")
    right = Drawn(f"r; {{{hidden} r -> gap}} r -> c")
    assert left.across["c"] < left.across["r"] - 10 and right.across["c"] > right.across["r"] + 10
    assert left.picture.size[0] < 120


def test_points_and_blank_nodes_have_their_sizes():
    drawn = Drawn('p [shape=point, width=0.25]; b [label=""]; j [label="", width=0.1]; p -> b -> j')
    widths = [box[2] - box[0] for box in drawn.picture.boxes]
    assert widths == pytest.approx([18, 22, 7.2])


def test_clusters_keep_their_order_and_a_legend_reads_from_the_top():
    across = Drawn("subgraph cluster_1 {a} subgraph cluster_2 {b} r -> a; r -> b").across
    assert across["a"] < across["b"]
    legend = Drawn("subgraph cluster_key {a -> x; b -> y; c -> z}", "LR")
    assert legend.across["a"] < legend.across["b"] < legend.across["c"] and not any(legend.bends)


def test_edges_follow_the_flow_through_lanes():
    along = Drawn(
        "subgraph cluster_1 {ask; read} subgraph cluster_2 {check; answer}"
        "ask -> check -> answer -> read",
        "LR",
    ).along
    assert along["ask"] < along["check"] < along["answer"] < along["read"]


def test_edges_start_and_end_at_their_cells():
    table = 'shape=record, label="<id>id|<name>name|<owner>owner"'
    drawn = Drawn(f"node [{table}] a:owner -> b:id; a:id -> b:name; b:owner -> b:id", "LR")
    scene = drawn.picture._scene
    for line, ends in zip(drawn.picture.lines, [(2, 3), (0, 4), (5, 3)], strict=True):
        for (x, y), cell in zip((line[0], line[-1]), ends, strict=True):
            box, text = drawn.picture.boxes[cell // 3], scene.vertices[cell // 3].label[cell % 3]
            assert min(abs(x - box[0]), abs(x - box[2])) < 1e-6
            assert abs(y - (text.y + 5)) < (box[3] - box[1]) / 6
    assert len(scene.texts()) == 6


@pytest.mark.parametrize("rankdir", ["TB", "RL"])
@pytest.mark.parametrize("point, side", [("w", 0), ("s", 1), ("e", 2), ("n", 3)])
def test_points_of_the_compass(rankdir, point, side):
    drawn = Drawn(f"node [shape=box] a:{point} -> b:{point}", rankdir)
    (line,) = drawn.picture.lines
    assert line[0][side % 2] == pytest.approx(drawn.box["a"][side])
    assert line[-1][side % 2] == pytest.approx(drawn.box["b"][side])


def test_a_cycle_closes_at_its_end_with_a_plain_edge():
    drawn = Drawn("body; start -> test -> body -> step -> test; test -> done")
    assert drawn.along["test"] < drawn.along["body"] < drawn.along["step"]
    assert drawn.bends[3] <= 2


def test_a_cycle_through_a_cluster_of_an_arranged_graph_closes_at_its_end_too():
    along = Drawn(
        "start; subgraph cluster_1 {a b} start -> {a b} -> end -> start; {rank=same; end; note}"
    ).along
    assert along["start"] < along["a"] < along["end"] == along["note"]


def test_a_two_cycle_and_parallel_edges_are_lines_side_by_side():
    drawn = Drawn("a -> b [label=there]; b -> a [label=back]; b -> c; b -> c")
    assert drawn.bends == [0, 0, 0, 0]
    there, back, one, other = (line[0][0] for line in drawn.picture.lines)
    assert drawn.text("there").x < there < back < drawn.text("back").x or (
        drawn.text("back").x < back < there < drawn.text("there").x
    )
    assert abs(one - other) >= 10


def test_neighbours_in_a_row_are_joined_directly_and_labels_leave_lines_whole():
    drawn = Drawn(
        "{rank=same; a -> b [label=go]; b -> c; c -> a [label=again]} a -> a [label=stay]"
    )
    assert drawn.bends == [0, 0, 2, 2]
    assert all(len(edge.line.pieces) == 1 for edge in drawn.picture._scene.edges)


def test_an_edge_between_frames_ends_at_both():
    drawn = Drawn(
        "compound=true; subgraph cluster_1 {a -> b} subgraph cluster_2 {c -> d}"
        "b -> c [ltail=cluster_1, lhead=cluster_2, label=across]",
        "LR",
    )
    first, second = drawn.picture.layout.groups.values()
    (start, _), (end, _) = drawn.picture.lines[2]
    assert (start, end) == pytest.approx((first[2], second[0]))
    assert start < drawn.text("across").x < end


def test_there_are_no_tiny_steps():
    rng = random.Random(0)
    for _ in range(5):
        graph = igraph.Graph([(rng.randrange(v), v) for v in [*range(1, 14), 9, 12]], directed=True)
        labels = ["x" * rng.randint(1, 12) for _ in graph.vs]
        lines = pcod.draw(graph, levels=True, vertex_label=labels).lines
        assert min(math.dist(*pair) for line in lines for pair in pairwise(line)) > 10


@pytest.mark.parametrize("form", ["attribute", "list", "dictionary", "networkx"])
def test_levels_from_data(form):
    years = {"a": 1990, "b": 2010, "c": 2000, "d": 2000, "e": 1990.5}
    edges = ["ab", "bc", "cd", "ed"]
    graph = igraph.Graph(directed=True)
    graph.add_vertices(list(years), {"year": list(years.values())})
    graph.add_edges(edges)
    levels = {"attribute": "year", "list": list(years.values())}.get(form, years)
    if form == "networkx":
        graph = networkx.DiGraph()
        graph.add_nodes_from(years)
        graph.add_edges_from(edges)
    a, b, c, d, e = (y for _, y in pcod.draw(graph, levels=levels).layout)
    assert a > e > c == d > b


def test_a_vertex_without_a_number_follows_its_edges():
    graph = igraph.Graph.TupleList(["ax", "xb", "ba"], directed=True)
    a, x, b = (y for _, y in pcod.draw(graph, levels={"a": 1, "b": 2}).layout)
    assert a > x > b


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    "edges, n", [([], 1), ([], 4), ([(0, 0)], 1), ([(0, 1), (2, 3), (3, 2)], 5)]
)
def test_the_smallest_graphs(directed, edges, n):
    graph = igraph.Graph(n, edges, directed=directed)
    assert_diagram(graph, pcod.draw(graph, levels=True), along=1)


def test_an_empty_graph_and_an_undirected_tree():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert pcod.draw(igraph.Graph(), levels=True).boxes == []
    tree = igraph.Graph([(0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (2, 6)])
    picture = pcod.draw(tree, levels=True)
    assert_diagram(tree, picture, along=1)
    assert picture.layout.crossings == 0


def test_a_cell_that_no_side_stands_for_is_named_at_the_edges_end():
    table = "left|{above|{x|<p>inner|y}|below}|right"
    drawn = Drawn(f'b [shape=record, label="{table}"] a -> b:p')
    assert [text.text for text in drawn.picture._scene.edges[0].end_labels] == ["inner"]
