"""What was released keeps working.

Each folder in stored/ was written by the commit that it is named for; never edit them. A release's
names.json lists the names that are new or changed since the one before.
"""

import importlib
import inspect
import json
import pickle
import shutil
from functools import reduce
from pathlib import Path

import igraph
import numpy as np
import pytest
from helpers import assert_layout

import pcod_ogdf as pcod
from pcod_ogdf import cli, experiment, generators
from pcod_ogdf.command import arguments
from pcod_ogdf.experiment import command

RELEASES = FIRST, SECOND = [Path(__file__).parent / "stored" / c for c in ("3c2ca4d", "b65eff4")]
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
def test_keywords_of_a_picture(released):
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
