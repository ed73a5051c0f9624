"""Pictures that keep their order after an edit."""

import json
import math
import pickle
import random
from pathlib import Path

import igraph
import pytest
from helpers import against, assert_layout
from picture_geometry import assert_frames, assert_picture, swapped_pairs

import pcod_ogdf as pcod
from pcod_ogdf import cli

STORED = Path(__file__).parents[1] / "release" / "stored" / "3c2ca4d"
_random = random.Random(0)
EDGES = sorted({(f"m{v}", f"m{_random.randrange(v)}") for v in range(1, 24) for _ in range(2)})


def graph_of(edges):
    return igraph.Graph.TupleList(edges, directed=True)


def places(graph, picture):
    return dict(zip(graph.vs["name"], picture.layout.coords, strict=True))


@pytest.fixture(scope="module")
def before():
    return pcod.draw(graph_of(EDGES))


def redrawn(graph, previous, **options):
    picture = pcod.draw(graph, previous=previous, **options)
    assert_layout(graph, picture.layout)
    assert_picture(graph, picture)
    return picture


def test_an_unchanged_graph_gives_the_unchanged_picture(before):
    graph = graph_of(EDGES)
    assert redrawn(graph, before, seed=9).svg() == before.svg()
    assert redrawn(graph, pickle.loads(pickle.dumps(before.layout))).svg() == before.svg()
    reordered = graph_of(EDGES[::-1])
    assert places(reordered, redrawn(reordered, before)) == places(graph, before)


def test_a_renamed_vertex_keeps_its_place(before):
    graph = graph_of(EDGES)
    graph.vs.find("m5")["name"] = "m?"
    assert redrawn(graph, before).layout.coords == before.layout.coords


@pytest.mark.parametrize(
    "edges",
    [
        [*EDGES, ("m7", "leaf")],
        [*EDGES, ("m23", "m2"), ("m4", "m4"), EDGES[0]],
        [edge for edge in EDGES if "m9" not in edge],
        [*EDGES, ("m20", "x"), ("x", "y"), ("y", "m0"), ("p", "q")],
    ],
    ids=["leaf", "edges", "removal", "path and component"],
)
def test_an_edit_keeps_the_arrangement_and_about_the_size(before, edges):
    graph = graph_of(edges)
    after = redrawn(graph, before)
    assert swapped_pairs(places(graph_of(EDGES), before), places(graph, after)) <= 0.04 * 276
    assert math.prod(after.size) < 1.35 * math.prod(before.size)
    assert not {end for edge in against(graph, after.layout, "down") for end in edge} & {
        v.index for v in graph.vs if not v["name"].startswith("m")
    }


def test_a_label_that_grows_only_pushes(before):
    graph = graph_of(EDGES)
    after = redrawn(
        graph,
        before,
        vertex_label={"m3": "a much longer\nlabel"}
        | {f"m{v}": f"m{v}" for v in range(24) if v != 3},
    )
    assert swapped_pairs(places(graph, before), places(graph, after)) == 0
    assert after.layout.crossings == before.layout.crossings
    (width, height), (old_width, old_height) = after.size, before.size
    assert width > old_width and height >= old_height


def test_groups_may_come_and_change(before):
    graph, previous = graph_of(EDGES), before
    for paths in (
        [(f"g{v % 3}",) for v in range(24)],
        [("g0",) if v == 1 else (f"g{v % 3}",) for v in range(24)],
        [("all", f"g{v % 3}") for v in range(24)],
        [()] * 24,
    ):
        previous = redrawn(graph, previous, groups=paths)
        assert_frames(graph, previous.layout, paths, previous)
        assert not against(graph, previous.layout, "down")


def test_a_layout_without_boxes_or_names_gives_its_arrangement():
    graph = igraph.Graph(graph_of(EDGES).get_edgelist(), directed=True)
    layout = pcod.layout_pcod(graph, direction="down")
    graph.add_vertex()
    graph.add_edge(3, 24)
    for after in redrawn(graph, layout).layout, pcod.layout_pcod(graph, previous=layout):
        assert swapped_pairs(dict(enumerate(layout)), dict(enumerate(after))) <= 0.04 * 276


def test_a_stranger_draws_a_warning_and_a_fresh_layout(before):
    graph = graph_of([("a", "b"), ("b", "c")])
    with pytest.warns(UserWarning, match="shares no vertex"):
        assert pcod.draw(graph, previous=before).svg() == pcod.draw(graph).svg()


@pytest.mark.parametrize(
    ("previous", "message"),
    [
        (7, "not a int"),
        ("{", "not JSON"),
        ("nowhere.json", "can't be read"),
        ({"names": []}, 'no "coords"'),
        ({"coords": [[0, 0]], "version": 2}, "version is 2"),
        ({"coords": [[0, float("nan")]]}, "finite"),
        ({"coords": [[0, 0, 0]]}, "rows of 2"),
        ({"coords": [[0, 0]], "names": ["a", "b"]}, "as many names"),
        ({"coords": [[0, 0]], "edges": [[0, 4]], "routes": [[]]}, "edges do not fit"),
        ({"coords": [[0, 0]], "routes": [["x"]]}, "routes"),
        ({"coords": [[0, 0]], "groups": [3]}, "groups"),
    ],
)
def test_a_broken_previous_gets_a_clear_error(previous, message):
    with pytest.raises(pcod.PCODError, match=f"previous .*{message}"):
        pcod.draw(graph_of([("a", "b")]), previous=previous)


def test_the_papers_way_takes_no_previous(before):
    with pytest.raises(pcod.PCODError, match="previous can't be honoured"):
        pcod.layout_pcod(graph_of(EDGES), method="flow", previous=before)


def test_a_build_keeps_its_diagram_stable(tmp_path):
    source, svg, state = tmp_path / "app.gv", tmp_path / "app.svg", tmp_path / "app.json"
    command = [str(source), "-o", str(svg), "-o", str(state), "--previous", str(state)]
    text = "subgraph cluster_x { label=X; a -> b [label=go] } b -> c -> d; a -> d; a -> e"
    source.write_text(f"digraph {{ {text} }}")
    assert cli.main(command) == 0
    first, stored = svg.read_text(), json.loads(state.read_text())
    assert stored["coords"] == pcod.draw(pcod.read_graph(source)).layout.coords
    assert cli.main([*command, "--seed", "5"]) == 0 and svg.read_text() == first
    source.write_text(f"digraph {{ c -> f; {text} }}")
    assert cli.main(command) == 0
    was, now = (
        dict(zip(d["names"], d["coords"], strict=True))
        for d in (stored, json.loads(state.read_text()))
    )
    assert "f" in now and swapped_pairs(was, now) == 0


def test_json_of_the_last_release_is_a_previous():
    graph, stored = pcod.read_graph(STORED / "door.csv"), STORED / "door.json"
    was = dict(zip(graph.vs["name"], json.loads(stored.read_text())["coords"], strict=True))
    assert swapped_pairs(was, places(graph, redrawn(graph, stored))) == 0
    assert pcod.layout_pcod(graph, previous=stored).coords == list(was.values())
