"""What was released keeps working.

Each folder in stored/ was written by the commit that it is named for; never edit them. A release's
names.json lists the names that are new or changed since the one before.
"""

import importlib
import inspect
import json
import pickle
import shutil
import subprocess
import sys
from functools import reduce
from pathlib import Path
from xml.etree import ElementTree

import igraph
import numpy as np
import pytest
from helpers import assert_layout

import pcod_ogdf as pcod
from pcod_ogdf import cli, experiment, generators
from pcod_ogdf.command import arguments
from pcod_ogdf.experiment import command
from pcod_ogdf.picture import FORMATS

STORED = Path(__file__).parent / "stored"
RELEASES = FIRST, SECOND, THIRD = [STORED / c for c in ("3c2ca4d", "b65eff4", "8da8745")]
NAMES = [
    item for path in RELEASES for item in json.loads((path / "names.json").read_text()).items()
]
OPTIONS = [json.loads((path / "options.json").read_text()) for path in RELEASES]


def parameters(function):
    """Each parameter as names.json spells it."""
    for parameter in inspect.signature(function).parameters.values():
        prefix = {
            parameter.VAR_POSITIONAL: "*",
            parameter.VAR_KEYWORD: "**",
            parameter.KEYWORD_ONLY: "keyword ",
        }.get(parameter.kind, "")
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        yield prefix + parameter.name + default


@pytest.mark.parametrize("name, released", NAMES, ids=[name for name, _ in NAMES])
def test_names_and_signatures(name, released):
    module, path = name.split(":")
    found = reduce(getattr, path.split("."), importlib.import_module(module))
    if released is None:
        return
    now = list(parameters(found.__init__ if isinstance(found, type) else found))
    positional = [p for p in released if not p.startswith(("keyword ", "*"))]
    assert now[: len(positional)] == positional
    assert set(released) <= set(now)
    assert all("=" in added for added in set(now) - set(released))


@pytest.mark.parametrize("program, module", [("pcod", arguments), ("experiment", command)])
@pytest.mark.parametrize("released", OPTIONS)
def test_command_options(program, module, released):
    actions = module._parser()._option_string_actions
    for option, choices in released[program].items():
        assert option in actions
        assert set(choices or ()) <= set(actions[option].choices or ())


@pytest.mark.parametrize("released", OPTIONS)
def test_none_is_the_default_of_every_keyword(released):
    graph = igraph.Graph([(0, 1)], directed=True)
    assert pcod.draw(graph, **dict.fromkeys(released["draw"])).layout.bends == 1


def test_pickled_layout():
    layout = pickle.loads((FIRST / "layout.pickle").read_bytes())
    graph = igraph.Graph.Full(5)
    graph.to_directed("acyclic")
    graph.add_edges([(4, 4), (4, 0)])
    assert layout.coords == [[2, 4], [3, 3], [6, 6], [5, 1], [1, 0]]
    assert (layout.bends, layout.crossings, layout.method, layout.optimal) == (16, 1, "ilp", True)
    assert all(hasattr(layout, name) for name in vars(pcod.PCODLayout()))
    layout = layout.copy()
    layout.rotate(180)
    assert_layout(graph, layout)
    assert pcod.draw(graph, layout).layout.bends == 16


def test_pickled_layout_with_frames_and_junctions():
    layout = pickle.loads((SECOND / "layout.pickle").read_bytes())
    graph = igraph.Graph([(a, b) for a in range(3) for b in range(3, 6)], directed=True)
    assert layout.coords == [[2, 8], [4, 9], [5, 10], [9, 3], [8, 2], [3, 4]]
    assert layout.groups == {
        ("a",): (1, 7, 7, 11),
        ("b",): (0, 0, 11, 6),
        ("b", "c"): (6, 1, 10, 5),
    }
    assert assert_layout(graph, layout).junctions == layout.junctions == 3
    assert pcod.draw(graph, layout).layout.groups.keys() == layout.groups.keys()
    groups = ["a", "a", "a", ("b", "c"), ("b", "c"), "b"]
    again = pcod.layout_pcod(graph, groups=groups, junctions=True, previous=layout)
    assert (again.coords, again.groups) == (layout.coords, layout.groups)


def test_json_beside_a_picture_serves_as_previous(tmp_path):
    stored, output = SECOND / "shop.json", tmp_path / "again.json"
    outputs = ["-o", str(output), "-o", str(tmp_path / "again.svg")]
    assert cli.main([str(SECOND / "shop.gv"), "--previous", str(stored), "--seed=5", *outputs]) == 0
    before, after = (json.loads(path.read_text()) for path in (stored, output))
    for key in before.keys() - {"coords", "routes", "label_coords", "groups"}:
        assert after[key] == before[key]
    assert np.allclose(after["coords"], before["coords"])
    assert np.allclose(np.concatenate(after["routes"]), np.concatenate(before["routes"]))
    for now, was in zip(after["groups"], before["groups"], strict=True):
        assert (now["path"], now["box"]) == (was["path"], pytest.approx(was["box"]))


def test_pickled_layout_on_levels():
    layout = pickle.loads((THIRD / "layout.pickle").read_bytes())
    graph = pcod.read_graph(THIRD / "kiosk.gv")
    stored = json.loads((THIRD / "kiosk.json").read_text())
    assert (layout.method, layout.coords) == ("levels", stored["coords"])
    assert pcod.verify(graph, layout).bends == layout.bends == stored["bends"]
    for picture in pcod.draw(graph, layout), pcod.draw(graph, previous=layout):
        assert picture.layout.method == "levels"
        assert_same_order(picture.layout.coords, layout.coords)
    layout.rotate(90)
    assert pcod.verify(graph, pickle.loads(pickle.dumps(layout))).bends == stored["bends"]


def test_json_on_levels_serves_as_previous(tmp_path):
    stored, output = THIRD / "kiosk.json", tmp_path / "again.json"
    outputs = ["-o", str(output), "-o", str(tmp_path / "again.svg")]
    assert cli.main([str(THIRD / "kiosk.gv"), "--previous", str(stored), *outputs]) == 0
    before, after = (json.loads(path.read_text()) for path in (stored, output))
    assert before.keys() <= after.keys()
    for key in "version", "method", "direction", "spacing", "names", "edges", "edge_labels":
        assert after[key] == before[key]
    assert_same_order(after["coords"], before["coords"])


def assert_same_order(after, before):
    after, before = np.round(after, 3), np.round(before, 3)
    assert ((after[:, None] - after) * (before[:, None] - before) >= 0).all()


@pytest.mark.parametrize("name", ["picture", "grid_picture"])
def test_pickled_picture(name):
    picture = pickle.loads((THIRD / f"{name}.pickle").read_bytes())
    assert isinstance(picture, pcod.Picture) and len(picture.boxes) == len(picture.layout)
    assert len(picture.lines) == len(picture.layout.edge_routing)
    # The stored TikZ is what the release itself made of this picture.
    assert picture.render("tikz") == (THIRD / f"{name}.tikz").read_bytes()
    texts = {text.text for text in ElementTree.fromstring(picture.svg()).iter()}
    assert texts >= ({"scan", "basket", "Till"} if name == "picture" else {"a", "four", "g"})
    assert all(map(picture.render, FORMATS)) and picture._repr_html_()
    assert pickle.loads(pickle.dumps(picture)).svg() == picture.svg()


def test_pickled_graph_from_a_file():
    graph = pickle.loads((THIRD / "graph.pickle").read_bytes())
    assert (
        ">1.10</text>"
        in pcod.draw(graph, vertex_label="n", edge_head_port=None, edge_tail_port=None).svg()
    )


def test_pickles_open_before_the_package_is_imported():
    script = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb')).layout.method)"
    command = [sys.executable, "-c", script, THIRD / "picture.pickle"]
    assert subprocess.check_output(command, text=True) == "levels\n"


def test_pickled_embedding():
    embedding = pickle.loads((FIRST / "embedding.pickle").read_bytes())
    graph, _ = generators.g_k(1)
    assert (list(embedding.rotation[0]), embedding.outer_dart) == ([4, 0, 7, 8, 11, 22], 5)
    assert assert_layout(graph, pcod.layout_pcod(graph, embedding=embedding), embedding).bends == 20


def test_json_drawing(tmp_path):
    stored, output = FIRST / "door.json", tmp_path / "again.json"
    assert cli.main([str(FIRST / "door.csv"), "--embedding", str(stored), "-o", str(output)]) == 0
    before, after = (json.loads(path.read_text()) for path in (stored, output))
    assert before.keys() <= after.keys()
    for key in before.keys() - {"coords", "routes"}:
        assert after[key] == before[key]


def test_experiment_folder(tmp_path):
    folder = shutil.copytree(FIRST / "experiment", tmp_path / "experiment")
    rows = [json.loads(line) for line in (folder / "records.jsonl").read_text().splitlines()]
    trials = [experiment.Trial(**row["trial"]) for row in rows]
    resumed = experiment.run(trials, folder)
    assert [record.ilp_seconds for record in resumed] == [row["ilp_seconds"] for row in rows]
    # A stored trial still names the same instance.
    for old, new in zip(resumed, experiment.run(trials, tmp_path / "fresh"), strict=True):
        assert (old.edges, old.split_edges) == (new.edges, new.split_edges)
