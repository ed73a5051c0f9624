"""What users see of the grid: directions, junctions, trees, packing and limits."""

import json
import random
from itertools import combinations, pairwise

import igraph
import numpy as np
import pytest
from helpers import against, assert_layout
from picture_geometry import assert_picture, bounds, paths, touch

import pcod_ogdf as pcod
from pcod_ogdf import cli, generators
from pcod_ogdf.embed import limits
from pcod_ogdf.style import Style

DIRECTIONS = ["down", "up", "right", "left"]


def named(graph):
    graph.vs["name"] = [f"item {v}" for v in range(graph.vcount())]
    return graph


def dependencies(n, m, seed=0):
    """An acyclic graph in which a few vertices are needed by many."""
    rng = random.Random(seed)
    edges = {(v, rng.randrange(v)) for v in range(1, n)}
    while len(edges) < m:
        v = rng.randrange(1, n)
        edges.add((v, int(v * rng.random() ** 2)))
    return named(igraph.Graph(n, sorted(edges), directed=True))


def program(statements, seed):
    """The control flow of nested branches and loops, and the edges that close the loops."""
    rng, edges, closing, count = random.Random(seed), [], [], iter(range(1, 10**6))

    def block(last, size):
        while size > 0:
            inner, (a, b, c) = rng.randint(0, size // 2), (next(count) for _ in range(3))
            size -= inner + 1
            if rng.random() < 0.6:
                edges.extend([(last, a), (last, b), (block(a, inner), c), (b, c)])
            else:
                closing.append((block(b, inner), a))
                edges.extend([(last, a), (a, b), (a, c), closing[-1]])
            last = c
        return last

    block(0, statements)
    return named(igraph.Graph(edges, directed=True)), closing


def checked(graph, **options):
    picture = pcod.draw(graph, **options)
    assert_layout(graph, picture.layout)
    if graph.ecount() < 200:
        assert_picture(graph, picture)
    return picture


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_a_dense_graph_has_one_direction_and_one_bend(direction):
    graph = dependencies(30, 110)
    layout = checked(graph, direction=direction).layout
    assert not against(graph, layout, direction)
    assert layout.method == "grid" and layout.junctions > 0 and layout.split_complexity <= 1
    assert np.mean([len(route) == 1 for route in layout.edge_routing]) > 0.9


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_the_fewest_edges_run_back_in_most_small_graphs_and_one_more_in_the_rest(direction):
    excess = []
    for seed in range(10):
        rng = random.Random(seed)
        graph = igraph.Graph([rng.sample(range(12), 2) for _ in range(30)], directed=True)
        layout = pcod.layout_pcod(graph, direction=direction)
        assert_layout(graph, layout)
        fewest = len(graph.feedback_arc_set(method="ip"))
        excess.append(len(against(graph, layout, direction)) - fewest)
    assert set(excess) <= {0, 1} and excess.count(0) >= 8


def test_auto_keeps_a_planar_graph_planar_and_down_keeps_it_flowing():
    # No upward drawing is planar: incoming and outgoing edges alternate around the hub.
    wheel = [(0, 1), (2, 0), (0, 3), (4, 0), (2, 1), (2, 3), (4, 3), (4, 1)]
    graph = igraph.Graph(wheel, directed=True)
    auto, down = checked(graph).layout, checked(graph, direction="down").layout
    assert auto.crossings == 0 and len(against(graph, auto, "down")) == 1
    assert down.crossings == 1 and not against(graph, down, "down")


def test_a_machine_starts_with_its_first_state_however_many_edges_reset_it():
    resets = [(v, 0) for v in range(1, 9)]
    graph = named(igraph.Graph([*pairwise(range(9)), *resets], directed=True))
    assert sorted(against(graph, checked(graph).layout, "down")) == resets
    assert against(graph, checked(graph, direction="down").layout, "down") == [(0, 1)]


@pytest.mark.parametrize("direction", ["auto", "right"])
def test_no_cycle_walls_in_the_entry(direction):
    edges = [(0, 1), (1, 2), (1, 3), (2, 3), (3, 4), (4, 3), (4, 5), (5, 2), (5, 3)]
    graph = named(igraph.Graph(edges, directed=True))
    for seed in range(5):
        x, y = np.array(checked(graph, direction=direction, seed=seed).layout.coords).T
        assert (x.argmin() if direction == "right" else y.argmax()) == 0


@pytest.mark.parametrize("statements", [4, 12, 300])
def test_only_the_ends_of_a_programs_loops_run_back(statements):
    graph, closing = program(statements, seed=statements)
    layout = checked(graph).layout
    assert layout.crossings == 0 and sorted(against(graph, layout, "down")) == sorted(closing)
    assert np.argmax(np.array(layout.coords)[:, 1]) == 0


def test_a_cycle_begins_with_its_first_vertex():
    graph = igraph.Graph.Ring(6, directed=True)
    assert against(graph, checked(graph).layout, "down") == [(5, 0)]


@pytest.mark.parametrize("n", [12, 400])
def test_a_planar_st_graph_flows_without_crossings(n):
    graph, _ = generators.st_graph(n, seed=n)
    layout = checked(graph).layout
    assert layout.crossings == 0 and not against(graph, layout, "down")


def test_a_planar_graph_that_has_no_flow_still_has_no_crossing():
    graph, _ = generators.random_multigraph(150, 400, seed=1)
    assert checked(graph).layout.crossings == 0


@pytest.mark.parametrize("direction", ["auto", "right"])
@pytest.mark.parametrize("kind", ["out", "in"])
@pytest.mark.parametrize(("n", "children"), [(63, 2), (121, 3), (1500, 2), (700, 9)])
def test_a_tree_hangs_from_its_root_and_is_no_strip(n, children, kind, direction):
    graph = named(igraph.Graph.Tree(n, children, kind))
    picture = checked(graph, direction=direction)
    assert not against(graph, picture.layout, "down" if direction == "auto" else direction)
    assert (picture.layout.crossings, picture.layout.bends) == (0, n - 1)
    assert 1 / 3 < picture.size[0] / picture.size[1] < 5


@pytest.mark.parametrize("rest", [[], [(41, 0), (41, 42), (42, 0)]], ids=["tree", "grid"])
def test_leaves_read_in_the_order_of_the_input(rest):
    graph = named(igraph.Graph([(0, leaf) for leaf in range(1, 41)] + rest, directed=True))
    heights = [y for _, y in checked(graph).layout.coords[1:41]]
    assert all(upper > lower for upper, lower in pairwise(heights))


def test_components_are_packed_by_their_real_sizes():
    graph = igraph.Graph([(2 * i, 2 * i + 1) for i in range(40)], directed=True)
    graph.add_vertices(20)
    labels = ["a long label " * 2 if v % 10 == 0 else "x" for v in range(100)]
    picture = checked(graph, vertex_label=labels)
    assert 1.1 < picture.size[0] / picture.size[1] < 2.3
    corners = [vertex.shapes[0].pieces[0] for vertex in picture._scene.vertices]
    areas = [bounds(sum((corners[v] for v in part), ())) for part in graph.components("weak")]
    assert not any(touch(a, b) for a, b in combinations(areas, 2))
    assert sum((c - a) * (d - b) for a, b, c, d in areas) > 0.4 * picture.size[0] * picture.size[1]


def test_layouts_are_strict_unless_asked():
    graph = dependencies(15, 50)
    strict, loose = pcod.layout_pcod(graph), pcod.layout_pcod(graph, junctions=True)
    assert assert_layout(graph, strict).junctions == 0 < assert_layout(graph, loose).junctions
    assert strict.split_complexity == 1 and loose.bends < strict.bends
    assert pcod.draw(graph, corner_radius=0).layout.junctions == 0
    assert pcod.draw(graph, loose).layout.junctions == loose.junctions
    loose.junctions = 0
    with pytest.raises(pcod.InvalidDrawingError, match="two bundles cross"):
        pcod.verify(graph, loose)


def test_an_edge_with_a_label_never_turns_at_a_junction():
    graph = dependencies(12, 40)
    labels = [f"e{e}" for e in range(40)]
    assert checked(graph, edge_label=labels).layout.junctions == 0


def test_a_junction_has_a_dot_and_a_bundle_is_drawn_once():
    graph = dependencies(15, 50)
    picture = checked(graph, edge_style="dashed", arrows=False)
    dots = [path for path in paths(picture.svg(), "edges") if path.get("fill")]
    assert len(dots) == picture.layout.junctions > 0
    straight = []
    for shape in picture._scene.ink[:50]:
        at = None
        for step, points in shape.outline():
            if step == "L" and np.abs(np.subtract(at, points[0])).sum() > 1e-6:
                straight.append(bounds([at, points[0]]))
            at = points[-1]
    for a, b in combinations(straight, 2):
        overlap = np.minimum(a[2:], b[2:]) - np.maximum(a[:2], b[:2])
        assert overlap.min() < -1e-6 or overlap.max() < 1e-6
    assert picture.render("html").decode().count("\u2192") == 50


@pytest.mark.parametrize(
    "options",
    [{"method": "ilp"}, {"allow_crossings": False}, {"style": "upward"}, {"direction": "north"}],
)
def test_what_cannot_be_honoured_is_refused(options):
    with pytest.raises(pcod.PCODError, match="direction"):
        pcod.layout_pcod(igraph.Graph([(0, 1)], directed=True), **{"direction": "down", **options})


def test_styles_and_sources_on_top_keep_their_meaning():
    graph = dependencies(12, 35)
    assert assert_layout(graph, checked(graph, style="upward").layout).upward
    both = checked(graph, style="upward", direction="right").layout
    assert assert_layout(graph, both).upward and not against(graph, both, "right")
    for more in {}, {"direction": "down"}:
        turned = checked(graph, style="upward", sources_on_top=True, **more).layout
        assert not against(graph, turned, "down")


@pytest.mark.parametrize(("rankdir", "direction"), [("LR", "right"), ("BT", "up"), ("RL", "left")])
def test_rankdir_sets_a_pictures_direction(rankdir, direction, tmp_path):
    path = tmp_path / "flow.gv"
    path.write_text(f"digraph {{ rankdir={rankdir}; a -> b -> c -> d; a -> c; b -> d }}")
    graph = pcod.read_graph(path)
    assert not against(graph, checked(graph, levels=False).layout, direction)
    assert not against(graph, pcod.draw(graph).layout, direction)
    assert not against(graph, pcod.draw(graph, direction="down").layout, "down")
    with pytest.warns(UserWarning, match="rankdir"):
        pcod.draw(graph, method="ilp")


def test_the_command_and_the_ogdf_module_know_both_options(tmp_path):
    from ogdf_python import ogdf

    from pcod_ogdf.ogdf import PCODModule, to_igraph

    graph, path = dependencies(12, 40), tmp_path / "graph.csv"
    path.write_text("from,to\n" + "".join(f"{u},{v}\n" for u, v in graph.get_edgelist()))
    out = tmp_path / "out.json"
    assert cli.main([str(path), "--direction", "left", "--junctions", "-o", str(out)]) == 0
    drawing = json.loads(out.read_text())
    assert drawing["junctions"] > 0 and drawing["version"] == 1
    assert all(drawing["coords"][v][0] < drawing["coords"][u][0] for u, v in drawing["edges"])

    G = ogdf.Graph()
    nodes = [G.newNode() for _ in graph.vs]
    for u, v in graph.get_edgelist():
        G.newEdge(nodes[u], nodes[v])
    attributes = ogdf.GraphAttributes(G)
    PCODModule(direction="right", junctions=True).call(attributes)
    copy, layout = to_igraph(attributes)
    assert not against(copy, layout, "right") and pcod.verify(copy, layout).junctions > 0


def test_the_seed_alone_decides_and_a_generous_time_limit_changes_nothing():
    graph = dependencies(25, 70)
    first = pcod.draw(graph, seed=3).svg()
    assert pcod.draw(graph, seed=4).svg() != first == pcod.draw(graph, seed=3, time_limit=900).svg()


def test_with_no_time_the_direction_still_holds():
    graph = dependencies(300, 1500)
    assert not against(graph, checked(graph, time_limit=0).layout, "down")


def test_a_tangle_beyond_the_limit_is_refused():
    n = limits.MAX_TANGLED_VERTICES + 1
    with pytest.raises(pcod.TooLargeError, match="25,000 vertices and 125,000 edges"):
        pcod.layout_pcod(dependencies(n, 3 * n))


@pytest.mark.parametrize(("limit", "size"), [("VERTICES", 200), ("EDGES", 2000)])
def test_a_tangle_at_the_limit_is_drawn_and_one_more_is_not(limit, size, monkeypatch):
    graph = dependencies(200, 2000)
    monkeypatch.setattr(limits, "MAX_CROSSINGS", 1000)  # so this graph is far from planar
    monkeypatch.setattr(limits, f"MAX_TANGLED_{limit}", size)
    assert not against(graph, pcod.layout_pcod(graph, direction="down", time_limit=0), "down")
    monkeypatch.setattr(limits, f"MAX_TANGLED_{limit}", size - 1)
    with pytest.raises(pcod.TooLargeError, match="far from planar") as refusal:
        pcod.layout_pcod(graph, direction="down", time_limit=0)
    assert refusal.value.witness["limit"] == size - 1


def test_a_picture_is_refused_before_its_labels_are_measured(monkeypatch):
    monkeypatch.delattr(Style, "of")
    n = limits.MAX_TANGLED_VERTICES + 1
    with pytest.raises(pcod.TooLargeError, match="25,000 vertices and 125,000 edges"):
        pcod.draw(dependencies(n, 3 * n) + 3)
    with pytest.raises(pcod.TooLargeError, match="limit is 1,000,000"):
        pcod.draw(igraph.Graph(limits.MAX_VERTICES + 1, directed=True), method="flow")


@pytest.mark.parametrize("seed", range(8))
def test_two_children_lie_on_both_sides_of_their_parent_in_their_order(seed):
    rng, leaves, edges = random.Random(seed), [0], []
    while len(edges) < 60:
        parent, first = leaves.pop(rng.randrange(len(leaves))), len(edges) + 1
        edges += [(parent, first), (parent, first + 1)]
        leaves += [first, first + 1]
    direction = ("down", "right", "up", "left")[seed % 4]
    tree = igraph.Graph([edge[:: 1 if seed < 4 else -1] for edge in edges], directed=True)
    picture = pcod.draw(tree, vertex_label="a long label", direction=direction)
    assert_layout(tree, picture.layout)
    across = [x if direction in ("down", "up") else -y for x, y in picture.layout]
    assert all(across[v] < across[parent] < across[v + 1] for parent, v in edges[::2])
