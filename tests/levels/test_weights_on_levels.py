"""On levels, light edges run back, heavy ones are short, and the heaviest path is straight."""

import io
import random
from itertools import combinations, pairwise, permutations

import igraph
import networkx
import pytest
from picture_geometry import bounds, text_box, touch
from random_diagrams import ALONG, assert_diagram, grown, random_dot

import pcod_ogdf as pcod

PROCESS = [
    *(("start", "order", 900), ("order", "check", 850), ("check", "pay", 700)),
    *(("pay", "ship", 690), ("ship", "end", 650), ("order", "cancel", 50), ("check", "ask", 150)),
    *(("ask", "check", 20), ("ask", "cancel", 130), ("cancel", "end", 180), ("ship", "order", 40)),
]


def weighted(rows):
    return igraph.Graph.TupleList(rows, directed=True, weights=True)


def read(body):
    return pcod.read_graph(io.StringIO(f"digraph {{ {body} }}"))


def random_graph(rng, n, m):
    edges = [(rng.randrange(v), v)[:: rng.choice((1, -1))] for v in range(1, n)]
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(m - len(edges))]
    weights = [1000 ** rng.random() for _ in edges]
    return igraph.Graph(edges, directed=True, edge_attrs={"weight": weights})


def not_downward(graph, picture):
    y = [y for _, y in picture.layout]
    return [e.index for e in graph.es if not e.is_loop() and y[e.target] >= y[e.source]]


@pytest.mark.parametrize("seed", range(10))
def test_the_least_weight_runs_back_and_all_else_forward_also_through_groups(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, 6, 16)
    groups = rng.choices([("a",), ("a", "x"), ("b",), ()], k=6) if seed % 2 else None
    picture = pcod.draw(graph, levels=True, groups=groups)
    assert_diagram(graph, picture, along=1)
    edges = list(zip(graph.get_edgelist(), graph.es["weight"], strict=True))
    least = min(
        sum(weight for (u, v), weight in edges if rank[v] < rank[u])
        for rank in permutations(range(6))
    )
    assert sum(graph.es[not_downward(graph, picture)]["weight"]) == pytest.approx(least)


@pytest.mark.parametrize("seed", range(10))
def test_the_heaviest_path_is_one_line_and_wide_edges_keep_apart(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, 10, 24)
    widths = rng.choices([1, 8], k=graph.ecount())
    labels = rng.choices(["", "", "label"], k=graph.ecount())
    picture = pcod.draw(graph, levels=True, edge_width=widths, edge_label=labels)
    assert_diagram(graph, picture, along=1)

    forward = networkx.DiGraph()
    for e in sorted(graph.es, key=lambda e: e["weight"]):  # the heaviest of parallel edges stays
        if picture.layout[e.target][1] < picture.layout[e.source][1]:
            forward.add_edge(*e.tuple, weight=e["weight"], line=picture.lines[e.index])
    path = networkx.dag_longest_path(forward)
    xs = [x for pair in pairwise(path) for x, _ in forward.edges[pair]["line"]]
    assert xs == pytest.approx([picture.layout[path[0]][0]] * len(xs))

    segments = [
        (width / 2, bounds(pair))
        for width, line in zip(widths, picture.lines, strict=True)
        for pair in pairwise(line)
    ]
    for (one, a), (other, b) in combinations(segments, 2):
        shared = [min(a[i + 2], b[i + 2]) - max(a[i], b[i]) for i in (0, 1)]
        assert not (max(shared) > 0.1 and -(one + other + 2) < min(shared) < -1e-6)
    for area in (text_box(edge.label) for edge in picture._scene.edges if edge.label):
        assert not any(touch(area, grown(segment, half + 1.5)) for half, segment in segments)


@pytest.mark.parametrize("direction, across", [("down", 0), ("left", 1)])
def test_the_main_route_of_a_process_is_straight_and_stays_so(direction, across):
    graph = weighted(PROCESS)
    picture = pcod.draw(graph, levels=True, direction=direction, edge_width="weight")
    assert len({point[across] for line in picture.lines[:5] for point in line}) == 1
    again = pcod.draw(graph, picture.layout, edge_width="weight")
    assert (again.boxes, again.lines) == (picture.boxes, picture.lines)


def test_previous_keeps_the_back_edges():
    graph = weighted([("a", "b", 1), ("b", "c", 50), ("c", "a", 60)])
    picture = pcod.draw(graph, levels=True)
    assert not_downward(graph, picture) == [0]
    assert pcod.draw(graph, levels=True, previous=picture).svg() == picture.svg()


@pytest.mark.parametrize("into, out_of, mate", [(9, 1, "b"), (1, -9, "c")])
def test_the_heavier_edge_is_the_short_one(into, out_of, mate):
    chain = [(u, v, 2) for u, v in pairwise("abcd")]
    graph = weighted([*chain, ("a", "x", into), ("x", "d", out_of)])
    y = dict(
        zip(graph.vs["name"], (y for _, y in pcod.draw(graph, levels=True).layout), strict=True)
    )
    assert y["x"] == y[mate]


def test_a_reductions_back_edges_hold_even_after_an_edit():
    graph = pcod.transitive_reduction(weighted([("a", "b", 1), ("b", "c", 50), ("c", "a", 60)]))
    assert not_downward(graph, pcod.draw(graph, levels=True, weights=False)) == [0]
    graph.add_edge("b", "a")
    assert not_downward(graph, pcod.draw(graph, levels=True, weights=False)) == [0]


def test_given_levels_outrank_weights():
    graph = weighted([("a", "b", 1), ("b", "a", 50)])
    assert not_downward(graph, pcod.draw(graph, levels=[1, 2])) == [1]


def test_dots_weights_keep_their_meaning_unless_the_caller_speaks():
    text = "a -> b; b -> c [weight=9]; c -> a [weight=9]; b -> d; b -> e [weight=9]"
    graph, plain = read(text), read(text.replace("[weight=9]", ""))
    assert not_downward(graph, pcod.draw(graph)) == [2]
    assert pcod.draw(graph, weights=False).lines == pcod.draw(plain).lines
    assert pcod.draw(graph).lines != pcod.draw(plain).lines
    options = {"weights": [9, 1, 9, 9, 1], "levels": True}
    assert not_downward(graph, pcod.draw(graph, **options)) == [1]
    assert pcod.draw(graph, **options).lines == pcod.draw(plain, **options).lines


@pytest.mark.filterwarnings("error")
def test_ignored_weights_are_no_lost_arrangement():
    pcod.draw(read("a -> b [weight=9]; b -> c"), weights=False, levels=False)


@pytest.mark.parametrize("seed", range(10))
def test_weights_go_with_ports_labels_frames_and_hints(seed):
    text, rankdir, _ = random_dot(seed)
    graph = pcod.read_graph(io.StringIO(text))
    weights = random.Random(seed).choices([0, 1, 7, 5000], k=graph.ecount())
    assert_diagram(graph, pcod.draw(graph, levels=True, weights=weights), ALONG[rankdir])
