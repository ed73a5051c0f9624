"""When a picture is on levels, and what a program can do with one."""

import io
import json
import math
import pickle
import random
import signal
import warnings
from contextlib import nullcontext
from itertools import combinations, pairwise

import igraph
import numpy as np
import pytest
from helpers import assert_same_embedding
from picture_geometry import bounds, swapped_pairs, touch
from random_diagrams import ALONG, assert_diagram, random_dot

import pcod_ogdf as pcod
from pcod_ogdf import cli
from pcod_ogdf.engines import on_levels
from pcod_ogdf.engines.layered import engine, layering
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.verify_levels import require_valid_levels
from pcod_ogdf.native import graphviz, highs
from pcod_ogdf.picture import FORMATS

SMALL = "digraph { subgraph cluster_x { label=X; a -> b } a -> c [label=go]; b -> d; c -> d }"
ARRANGED = "digraph { a -> b -> c; {rank=same; a; d} d -> c [constraint=false]; c -> e:w }"


def read(text):
    return pcod.read_graph(io.StringIO(text))


def as_dot(edges):
    return read(f"digraph {{ {';'.join(f'vertex_{u} -> vertex_{v}' for u, v in edges)} }}")


def test_dot_is_on_levels_by_default_and_other_graphs_are_not():
    assert pcod.draw(read(SMALL)).layout.method == "levels"
    graph = igraph.Graph.TupleList(["ab", "ac"], directed=True)
    assert pcod.draw(graph).layout.method == "grid"
    assert pcod.draw(graph, levels="auto").layout.method == "levels"
    assert pcod.layout_pcod(read(SMALL)).method != "levels"


def test_auto_leaves_dense_and_wide_graphs_to_the_grid_unless_they_are_arranged():
    rng = random.Random(1)
    dense = as_dot({tuple(sorted(rng.sample(range(20), 2))) for _ in range(90)})
    wide = as_dot((0, v) for v in range(1, 60))
    assert pcod.draw(dense).layout.method == pcod.draw(wide).layout.method == "grid"
    wide.vs["dot_ordering"] = "out"
    assert pcod.draw(wide).layout.method == "levels"


@pytest.mark.parametrize(
    "options",
    [
        *({"levels": False}, {"style": "upward"}, {"method": "flow"}, {"allow_crossings": False}),
        *({"junctions": False}, {"view": "G_R"}, {"arrows": False}, {"compact": False}),
    ],
)
def test_the_papers_options_keep_levels_off_and_one_warning_names_the_loss(options):
    with pytest.warns(UserWarning) as caught:
        assert pcod.draw(read(ARRANGED), **options).layout.method != "levels"
    assert [str(warning.message) for warning in caught] == [
        "the picture is not on levels, so these are not followed: rank, constraint, points of the "
        "compass"
    ]


@pytest.mark.parametrize(
    "options, message",
    [
        ({"levels": True, "method": "ilp"}, "levels can't go with method='ilp'"),
        ({"levels": True, "view": "G_R"}, "levels can't go with view"),
        ({"levels": "year"}, "levels must be True, False, 'auto'"),
        ({"levels": 3}, "levels must be True, False, 'auto'"),
        ({"levels": [1, 2]}, "levels: it has 2 values, but needs 3"),
        ({"levels": [1, 2, "x"]}, "levels: 'x' is not a number"),
    ],
)
def test_a_bad_wish_is_named(options, message):
    with pytest.raises(pcod.PCODError, match=message):
        pcod.draw(igraph.Graph([(0, 1), (1, 2)], directed=True), **options)


@pytest.mark.parametrize(
    "script, cause",
    [("import os; os.abort()", "Graphviz failed"), ("while True: pass", "needs more than 1 s")],
)
def test_if_graphviz_fails_the_grid_draws_with_a_warning(monkeypatch, tmp_path, script, cause):
    graph = read(ARRANGED)
    (tmp_path / "layering_script.py").write_text(script)
    monkeypatch.setattr(layering, "__file__", str(tmp_path / "layering.py"))
    monkeypatch.setattr(layering, "_SECONDS", 1)
    with pytest.warns(UserWarning, match=f"not on levels, because .*{cause}.*followed: rank"):
        layout = pcod.draw(graph).layout
    assert layout.method == "grid" and pcod.verify(graph, layout)


def test_a_limit_in_the_second_run_of_graphviz_leaves_the_first_order(monkeypatch):
    graph = read("digraph { subgraph cluster_1 {a; d} subgraph cluster_2 {b; c} a -> b -> c -> d }")
    runs, run = [], graphviz.run

    def only_once(*arguments, **limits):
        runs.append(arguments)
        return graphviz.Done(-signal.SIGXCPU, b"", "") if runs[1:] else run(*arguments, **limits)

    monkeypatch.setattr(graphviz, "run", only_once)
    assert_diagram(graph, pcod.draw(graph, levels=True), along=1)
    assert len(runs) == 2


def test_after_the_time_limit_nothing_is_polished(monkeypatch):
    graph, attempts, make_rows = read(SMALL), [], engine.make_rows
    graph.add_edge("d", "a")
    monkeypatch.setattr(engine, "make_rows", lambda *a: attempts.append(a) or make_rows(*a))
    assert_diagram(graph, pcod.draw(graph, levels=True, time_limit=1e-9), along=1)
    assert len(attempts) == 1
    pcod.draw(graph, levels=True)
    assert len(attempts) > 2


@pytest.mark.parametrize("seed", range(12))
def test_without_any_time_a_valid_diagram_is_finished_without_the_solver(monkeypatch, seed):
    text, rankdir, _ = random_dot(seed, size=14)
    graph = read(text)
    monkeypatch.setattr(engine, "_GRACE", 0)
    monkeypatch.setattr(highs, "run", None)
    assert_diagram(graph, pcod.draw(graph, levels=True, time_limit=1e-9), ALONG[rankdir])


def test_beyond_the_limit_the_grid_draws_with_a_warning():
    path = igraph.Graph.Ring(on_levels.MAX_VERTICES + 1, directed=True, circular=False)
    with pytest.warns(UserWarning, match="limit is 5,000 vertices"):
        assert pcod.draw(path, levels=True).layout.method == "grid"


def test_the_same_input_gives_the_same_picture_in_another_process_of_graphviz():
    first = pcod.draw(read(ARRANGED)).svg()
    graphviz._server.process.kill()
    graphviz._server.process.wait()
    assert pcod.draw(read(ARRANGED)).svg() == first


@pytest.mark.parametrize("format", FORMATS)
def test_every_format(format):
    content = pcod.draw(read(SMALL)).render(format)
    assert b"go" in content if format not in ("png", "pdf") else content[1:4] in (b"PNG", b"PDF")


@pytest.mark.parametrize("levels", [True, False])
def test_lines_run_from_border_to_border(levels):
    graph = read(SMALL)
    picture = pcod.draw(graph, levels=levels, vertex_shape="rectangle")
    for (x, y), box in zip(picture.layout, picture.boxes, strict=True):
        assert (box[0] + box[2], box[1] + box[3]) == pytest.approx((2 * x, 2 * y))
    for ends, line in zip(graph.get_edgelist(), picture.lines, strict=True):
        for v, point in zip(ends, (line[0], line[-1]), strict=True):
            low, high = np.reshape(picture.boxes[v], (2, 2))
            assert np.maximum(low - point, point - high).max() == pytest.approx(0, abs=0.6)


def test_a_layout_is_pickled_transformed_and_drawn_again():
    graph = read(SMALL)
    picture = pcod.draw(graph)
    layout = pickle.loads(pickle.dumps(picture.layout)).copy()
    assert pcod.draw(graph, layout).svg() == picture.svg()
    layout.rotate(90)
    layout.scale(3)
    layout.translate(5, 7)
    assert pcod.verify(graph, layout).bends == picture.layout.bends
    a, b, c, d = pcod.draw(graph, layout, vertex_label="a much longer label").layout
    assert a[0] < b[0] == c[0] < d[0] and b[1] < c[1]
    assert pcod.verify(graph, picture.layout).bends == picture.layout.bends
    layout.rotate(30)
    with pytest.raises(pcod.InvalidDrawingError):
        pcod.draw(graph, layout)


def test_a_picture_on_levels_serves_as_a_sketch_and_for_a_view(tmp_path):
    text = "digraph { a -> {b c d} -> e; e -> {f g} }"
    graph = read(text)
    layout = pcod.draw(graph).layout
    embedding = pcod.Embedding.from_layout(graph, layout)
    straight = pcod.Embedding.from_layout(graph, layout.coords)
    assert_same_embedding(embedding.planes(graph)[0], straight.planes(graph)[0])
    assert pcod.draw(graph, layout, view="G_R").layout.method == "grid"
    source, stored = tmp_path / "a.gv", tmp_path / "a.json"
    source.write_text(text)
    assert cli.main([str(source), "-o", str(stored), "-o", str(tmp_path / "a.svg")]) == 0
    assert cli.main([str(source), "--embedding", str(stored), "-o", str(tmp_path / "b.svg")]) == 0


def test_verify_refuses_lines_that_suggest_other_edges():
    graph = igraph.Graph.TupleList(["ac", "bd"], directed=True)
    layout = pcod.draw(graph, levels=True).layout
    (start, end), (other, _) = layout.edge_routing
    y = (start[1] + end[1]) / 2
    for route, fault in (
        (
            [start, [start[0], y + 5], [other[0], y + 5], [other[0], y], [start[0], y], end],
            "runs into",
        ),
        ([start, [start[0] + 3, y], end], "neither horizontal nor vertical"),
        ([start, [start[0], y]], "does not reach"),
    ):
        layout.edge_routing[0] = route
        with pytest.raises(pcod.InvalidDrawingError, match=fault):
            pcod.verify(graph, layout)


def test_the_sweep_finds_the_same_contacts_with_boxes_as_a_test_of_all_pairs():
    graph, outcomes = Digraph.from_igraph(igraph.Graph(6, [(0, 1)], directed=True)), set()
    for seed in range(400):
        rng = random.Random(seed)
        corners = [(rng.randrange(9), rng.randrange(9)) for _ in range(6)]
        boxes = [(x, y, x + rng.randint(1, 2), y + rng.randint(1, 2)) for x, y in corners]
        (x, y), (x2, y2) = corners[:2]
        line = list(dict.fromkeys([(x, y), (x, y2), (x2, y2)]))
        is_faulty = any(
            touch(box, bounds(pair)) for box in boxes[2:] for pair in pairwise(line)
        ) or any(
            all(a[i] < b[i + 2] and b[i] < a[i + 2] for i in (0, 1))
            for a, b in combinations(boxes, 2)
        )
        outcomes.add(is_faulty)
        refusal = pytest.raises(pcod.InvalidDrawingError, match=r"touches vertex|overlap")
        with refusal if is_faulty else nullcontext():
            require_valid_levels(graph, [line], np.array(boxes, float), np.empty((0, 4)), along=1)
    assert outcomes == {True, False}


def test_the_command_writes_boxes_and_lines_and_reads_them_back(tmp_path):
    source, svg, stored = (tmp_path / name for name in ("a.gv", "a.svg", "a.json"))
    command = [str(source), "-o", str(svg), "-o", str(stored), "--previous", str(stored)]

    def run(text, *more):
        source.write_text(text)
        assert cli.main([*command, *more]) == 0
        return json.loads(stored.read_text())

    picture, first = pcod.draw(read(SMALL)), run(SMALL)
    assert (first["version"], first["method"], first["direction"]) == (1, "levels", "down")
    assert first["lines"] == [list(map(list, line)) for line in picture.lines]
    assert first["boxes"] == list(map(list, picture.boxes))
    swapped = run(SMALL.replace("digraph {", "digraph { c;"))
    assert dict(zip(swapped["names"], swapped["coords"], strict=True)) == dict(
        zip(first["names"], first["coords"], strict=True)
    )
    assert run(SMALL, "--no-levels")["method"] == "grid"


def test_an_edit_swaps_few_pairs():
    shares = []
    for seed in range(8):
        rng = random.Random(seed)
        edges = [(rng.randrange(v), v) for v in [*range(1, 12), 7, 10]]
        before = pcod.draw(graph := as_dot(edges), levels=True)
        was = dict(zip(graph.vs["name"], before.layout, strict=True))
        edges = rng.sample(edges, len(edges) - seed % 2) + [(rng.randrange(12), 12)] * (
            1 - seed % 2
        )
        after = pcod.draw(graph := as_dot(edges), previous=before)
        assert after.layout.method == "levels" and pcod.verify(graph, after.layout)
        now = dict(zip(graph.vs["name"], after.layout, strict=True))
        shares.append(swapped_pairs(was, now) / math.comb(len(was), 2))
    assert np.mean(shares) <= 0.05


def test_a_changed_ordering_outranks_the_previous_picture():
    before = pcod.draw(read("digraph { ordering=out; r -> a; r -> b }"))
    _, b, a = pcod.draw(read("digraph { ordering=out; r -> b; r -> a }"), previous=before).layout
    assert b[0] < a[0]


@pytest.mark.parametrize("levels", [True, False])
def test_a_new_direction_and_a_smaller_spacing_take_effect(levels):
    text = "digraph { %s a -> b -> c; a -> d -> c }"
    before = pcod.draw(read(text % ""), levels=levels, spacing=40)
    sideways = pcod.draw(read(text % "rankdir=LR"), levels=levels, previous=before)
    assert sideways.svg() == pcod.draw(read(text % "rankdir=LR"), levels=levels).svg()
    back = pcod.draw(read(text % ""), levels=levels, previous=sideways)
    assert back.svg() == pcod.draw(read(text % ""), levels=levels).svg()
    closer = pcod.draw(read(text % ""), levels=levels, previous=before, spacing=10)
    assert math.prod(closer.size) < 0.7 * math.prod(before.size)


def test_an_upward_style_keeps_a_files_rankdir():
    graph = read("digraph { rankdir=LR; a -> b -> c; d -> c; a -> e }")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        layout = pcod.draw(graph, style="upward").layout
    assert pcod.verify(graph, layout).upward
    assert all(layout[u][0] < layout[v][0] for u, v in graph.get_edgelist())
