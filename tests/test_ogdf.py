"""The modules for OGDF pipelines."""

import gc
import importlib
import itertools
import random
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers import assert_same_embedding

from pcod_ogdf import (
    Embedding,
    GraphClassError,
    NotModalError,
    NotPlanarError,
    NotUpwardError,
    PCODError,
    draw,
    layout_pcod,
    verify,
)
from pcod_ogdf.generators import random_multigraph
from pcod_ogdf.native.loader import ogdf_python
from pcod_ogdf.ogdf import PCODModule, PCODPlanRepModule, to_igraph

ogdf = ogdf_python().ogdf
for header in ("packing/SimpleCCPacker", "planarity/PlanarizationLayout"):
    ogdf_python().cppinclude(f"ogdf/{header}.h")

K5 = list(itertools.combinations(range(5), 2))
MIXED = [(0, 1), (1, 2), (2, 0), (0, 1), (2, 2), (4, 5), (5, 4), (6, 6)]  # and vertex 3 alone
SIX_MODAL_STAR = [(0, 1), (2, 0), (0, 3), (4, 0), (0, 5), (6, 0)]
SIX_MODAL_WHEEL = SIX_MODAL_STAR + [(v, v % 6 + 1) for v in range(1, 7)]


def build(edges, n=None, gaps=False):
    """The attributes, with nodes of many sizes. They keep their graph alive as ``G``."""
    G, nodes, rng = ogdf.Graph(), [], random.Random(len(edges))
    for _ in range(n or max(map(max, edges)) + 1):
        spare = G.newNode() if gaps else None
        nodes.append(G.newNode())
        if gaps:
            G.delNode(spare)
    for u, v in edges:
        if gaps:
            G.delEdge(G.newEdge(nodes[v], nodes[u]))
        G.newEdge(nodes[u], nodes[v])
    GA = ogdf.GraphAttributes(G, ogdf.GraphAttributes.all)
    for v in nodes:
        GA.width[v], GA.height[v] = rng.uniform(10, 90), rng.uniform(10, 40)
    GA.G = G
    return GA


def assert_drawn(GA):
    """A valid drawing in the first quadrant, with every box clear of all but its own edges."""
    graph, layout = to_igraph(GA)
    centres, reach = np.array(layout.coords), np.array(graph.vs["size"]) / 2
    low, high = centres - reach, centres + reach
    assert low.min() > -1e-9

    def boxes_at(a, b):
        meets = (np.minimum(a, b) <= high) & (low <= np.maximum(a, b))
        return set(np.flatnonzero(meets.all(axis=1)))

    assert all(boxes_at(low[v], high[v]) == {v} for v in range(len(centres)))
    for (u, v), route in zip(graph.get_edgelist(), layout.edge_routing, strict=True):
        assert boxes_at(centres[u], route[0]) == {u} and boxes_at(centres[v], route[-1]) == {v}
        assert not any(boxes_at(a, b) for a, b in itertools.pairwise([route[0], *route]))
    return verify(graph, layout)


def planarization_layout(**options):
    pipeline = ogdf.PlanarizationLayout()
    pipeline.setPlanarLayouter(PCODPlanRepModule(**options))
    return pipeline


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize(
    "make", [PCODModule, lambda: ogdf.SimpleCCPacker(PCODModule()), planarization_layout]
)
def test_components_loops_and_parallel_edges(make, gaps):
    GA, module = build(MIXED, gaps=gaps), make()
    assert isinstance(module, ogdf.LayoutModule)
    for _ in range(2):  # old bends are replaced
        module.call(GA)
        assert assert_drawn(GA).crossings == 0
    assert to_igraph(GA)[0].get_edgelist() == MIXED


def test_the_drawing_is_that_of_layout_pcod():
    GA = build(K5, gaps=True)
    PCODModule(style="upward", compact=True, seed=3)(GA)
    graph, layout = to_igraph(GA)
    expected = layout_pcod(graph, style="upward", compact=True, seed=3, vertex_size="size")
    assert np.ptp(np.array(layout.coords) - expected.coords, axis=0) == pytest.approx(0, abs=1e-9)
    assert assert_drawn(GA).upward


def test_the_direction_up_reads_downward_in_ogdfs_svg():
    GA = build([(0, 1), (1, 2), (0, 2)])
    for v in GA.G.nodes:
        GA.label[v] = str(v.index())
    PCODModule(direction="up").call(GA)
    labels = ElementTree.fromstring(GA._repr_svg_()).iterfind(".//{*}text")
    assert [text.text for text in sorted(labels, key=lambda t: float(t.get("y")))] == list("012")


def test_the_empty_graph():
    G = ogdf.Graph()
    GA = ogdf.GraphAttributes(G)
    PCODModule().call(GA)
    assert verify(*to_igraph(GA)).rows == 0


def test_undirected_attributes_need_no_crossing_for_their_directions():
    GA = build(SIX_MODAL_WHEEL)
    GA.directed = False
    PCODModule(allow_crossings=False).call(GA)
    assert assert_drawn(GA).crossings == 0


@pytest.mark.parametrize("seed", range(5))
def test_the_graphs_own_embedding_is_kept(seed):
    graph, embedding = random_multigraph(6, 12, seed=seed)
    GA = build(graph.get_edgelist(), gaps=True)
    darts = [adj for e in GA.G.edges for adj in (e.adjSource(), e.adjTarget())]
    for around in embedding.rotation:
        for before, after in itertools.pairwise(around):
            GA.G.moveAdjAfter(darts[after], darts[before])
    PCODModule(keep_embedding=True).call(GA, darts[embedding.outer_dart])
    assert_drawn(GA)
    drawn = Embedding.from_layout(*to_igraph(GA))
    assert_same_embedding(drawn.planes(graph)[0], embedding.planes(graph)[0])


def test_an_error_changes_nothing_and_names_the_index():
    GA = build(SIX_MODAL_STAR, gaps=True)
    with pytest.raises(NotModalError, match=r"vertex 0 \('index 1'\)"):
        PCODModule(keep_embedding=True).call(GA)
    assert to_igraph(GA)[1].coords == [[0, 0]] * 7
    with pytest.raises(NotPlanarError):
        ogdf.SimpleCCPacker(PCODModule(allow_crossings=False)).call(build(K5, n=6))


def test_wrong_use_is_refused():
    GA, other = build([(0, 1)]), build([(0, 1)])
    foreign = other.G.firstEdge().adjSource()
    for message, use in {
        "style must be": lambda: PCODModule(style="round"),
        "not both": lambda: PCODModule(embedding=Embedding([], None), keep_embedding=True),
        "GraphAttributes is needed": lambda: PCODModule().call(GA.G),
        "nodeGraphics": lambda: PCODModule().call(ogdf.GraphAttributes(GA.G, 0)),
        "keep_embedding=True": lambda: PCODModule().call(GA, foreign),
        "another graph": lambda: PCODModule(keep_embedding=True).call(GA, foreign),
        "adjEntry is needed": lambda: PCODModule(keep_embedding=True).call(GA, 1),
        "initCC": lambda: PCODPlanRepModule().call(ogdf.PlanRep(GA), None, ogdf.Layout()),
    }.items():
        with pytest.raises(PCODError, match=message):
            use()
    GA.width[GA.G.firstNode()] = float("nan")
    with pytest.raises(PCODError, match="vertex 0 has"):
        PCODModule().call(GA)
    del GA.G
    with pytest.raises(PCODError, match="has been destroyed"):
        PCODModule().call(GA)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_module_and_its_two_owners_may_go_in_any_order(order):
    module = PCODModule(method="tree")
    alive = dict(enumerate([module, ogdf.SimpleCCPacker(module), ogdf.SimpleCCPacker(module)]))
    del module
    for doomed in order:
        for key in alive:
            GA = build([(0, 1)])
            alive[key].call(GA)
            assert assert_drawn(GA).bends == 1
        del alive[doomed]
        gc.collect(0)


def test_ogdf_calls_a_subclass():
    calls = []

    class Counting(PCODModule):
        def call(self, attributes):
            calls.append(attributes.constGraph().numberOfNodes())
            super().call(attributes)

    GA = build(MIXED)
    ogdf.SimpleCCPacker(Counting()).call(GA)
    assert calls == [3, 1, 2, 1]
    assert_drawn(GA)


def test_graph_io_and_the_notebook_view(tmp_path):
    GA = build(MIXED)
    GA.label[GA.G.firstNode()] = "Größe"
    PCODModule().call(GA)
    path = str(tmp_path / "drawing.gml")
    assert ogdf.GraphIO.write(GA, path)
    G = ogdf.Graph()
    read = ogdf.GraphAttributes(G, ogdf.GraphAttributes.all)
    assert ogdf.GraphIO.read(read, G, path)
    assert [GA.bends(e).size() for e in GA.G.edges] == [
        sum(not any(p == read.point(v) for v in (e.source(), e.target())) for p in read.bends(e))
        for e in G.edges
    ]
    assert GA._repr_svg_().count("<path") == len(MIXED)
    assert ">Größe<" in draw(*to_igraph(GA)).svg()


@pytest.mark.parametrize("compact", [False, True])
def test_planarization_layout_keeps_its_crossings(compact):
    # Sources and sinks are 4-modal in any embedding.
    GA = build([(u, v) for u in range(4) for v in range(4, 9)], gaps=True)
    pipeline = planarization_layout(compact=compact)
    pipeline.call(GA)
    assert assert_drawn(GA).crossings == pipeline.numberOfCrossings() >= 8


def test_separation_is_the_distance_between_lines():
    GA, module = build([(0, 1)] * 3), PCODPlanRepModule(compact=True)
    module.separation(100)
    pipeline = ogdf.PlanarizationLayout()
    pipeline.setPlanarLayouter(module)
    pipeline.call(GA)
    bends = np.concatenate(to_igraph(GA)[1].edge_routing)
    assert min(np.abs(a - b).max() for a, b in itertools.combinations(bends, 2)) >= 100 - 1e-6
    module.separation(0)
    with pytest.raises(PCODError, match="separation must be"):
        pipeline.call(GA)


def test_an_error_comes_out_of_the_pipeline_as_it_was_raised():
    pipeline = planarization_layout(style="upward")
    pipeline.call(build([(0, 1)]))  # from now on, cppyy would raise a TypeError
    with pytest.raises(NotUpwardError, match="directed cycle") as error:
        pipeline.call(build([*K5, (4, 5), (5, 4)], gaps=True))
    assert sorted(error.value.witness["cycle"]) == [9, 11]
    GA = build(K5)
    pipeline.call(GA)
    assert assert_drawn(GA).upward


def test_a_star_that_is_not_4_modal_is_reordered_with_a_warning():
    GA = build(SIX_MODAL_STAR, gaps=True)
    with pytest.warns(UserWarning, match="not 4-modal at node 1, .*: 0, where OGDF had 0") as said:
        planarization_layout(method="tree").call(GA)
    assert assert_drawn(GA).crossings == 0 and said[0].filename == __file__


def test_a_wheel_without_a_4_modal_embedding_gets_one_crossing():
    GA = build(SIX_MODAL_WHEEL)
    with pytest.warns(UserWarning, match="1, where OGDF had 0"):
        planarization_layout().call(GA)
    assert assert_drawn(GA).crossings == 1
    with pytest.raises(GraphClassError):
        planarization_layout(method="incremental").call(GA)


@pytest.mark.parametrize("seed", range(15))
def test_the_pipeline_draws_every_graph(seed, recwarn):
    rng, style = random.Random(seed), ("free", "quasi-upward", "upward")[seed % 3]
    n = rng.randint(6, 20)
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(2 * n)]
    if style == "upward":
        edges = [(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]]
    GA, pipeline = build(edges, n, gaps=seed % 2), planarization_layout(style=style, method="flow")
    ogdf.setSeed(seed)
    pipeline.call(GA)
    report = assert_drawn(GA)
    assert report.upward or style != "upward"
    for warning in recwarn:
        assert "so it has been changed" in str(warning.message)


def test_clique_replacement_is_refused():
    GA = build([*itertools.combinations(range(7), 2), (0, 7), (7, 8), (1, 8)])
    pipeline = planarization_layout()
    pipeline.minCliqueSize(4)
    with pytest.raises(PCODError, match="cliques replaced"):
        pipeline.call(GA, GA.G)


def test_a_plan_rep_that_is_not_planar_is_refused():
    GA = build(K5)
    planarization = ogdf.PlanRep(GA)
    planarization.initCC(0)
    with pytest.raises(NotPlanarError, match="not embedded in the plane"):
        PCODPlanRepModule().call(planarization, None, ogdf.Layout(planarization))


def test_a_crossing_that_an_embedder_made_a_touch_is_dropped():
    GA = build([(0, 1), (2, 3), (1, 2), (3, 0)])
    planarization = ogdf.PlanRep(GA)
    planarization.initCC(0)
    first, second = (planarization.copy(GA.G.edges[e]) for e in (0, 1))
    ogdf_python().cppdef(
        "void cross(ogdf::PlanRep& p, ogdf::edge e, ogdf::edge f) { p.insertCrossing(e, f, true); }"
    )
    ogdf_python().cppyy.gbl.cross(planarization, first, second)
    touch = planarization.lastNode()
    darts = {adj.twinNode().index(): adj for adj in touch.adjEntries}
    for before, after in (0, 1), (1, 2), (2, 3):
        planarization.moveAdjAfter(darts[after], darts[before])
    layout = ogdf.Layout(planarization)
    PCODPlanRepModule().call(planarization, darts[0], layout)
    assert planarization.numberOfNodes() == 4
    assert [layout.bends(e).size() for e in planarization.edges] == [1] * 4


def test_a_share_of_the_benchmarks_graphs(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / "benchmarks")
    benchmark = importlib.import_module("ogdf_pipeline")
    seeds = [seed for seed in range(100) if benchmark.random_digraph(seed)[0] <= 16][:12]
    runs = list(map(benchmark.run, seeds))
    assert {run.is_changed for run in runs} == {False, True}
    assert all(run.drawn <= run.by_ogdf + 3 for run in runs)
    assert all(run.drawn == run.by_ogdf for run in runs if not run.is_changed)
