"""A start loads only what the picture needs, and no picture depends on what was loaded."""

import os
import random
import subprocess
import sys
import textwrap
from pathlib import Path

import igraph
import networkx
import pytest

import pcod_ogdf as pcod
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.native import planarity

CALLS = Path(__file__).parents[1] / "examples" / "calls.csv"
LAUNCHERS = {
    "script": [Path(sys.executable).with_name("pcod")],
    "module": [sys.executable, "-m", "pcod_ogdf"],
}


def launch(launcher, *flags):
    """Run the command as a user does. Return its output and the modules that it has imported."""
    environment = {**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    done = subprocess.run(
        [*LAUNCHERS[launcher], CALLS, *flags], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-500:]
    return done.stdout, {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


@pytest.mark.parametrize(
    ("launcher", "flags", "color"),
    [
        ("script", ["--edge-color", "seconds", "--palette", "magma"], "#000004"),
        ("module", ["--edge-color", "tab:orange"], "#ff7f0e"),
    ],
)
def test_the_command_finds_matplotlibs_colours(launcher, flags, color):
    svg, _ = launch(launcher, *flags)
    assert f'stroke="{color}"' in svg


def test_the_command_does_not_load_matplotlib_for_igraph_or_ogdf():
    _, modules = launch("script", "--method", "flow")
    assert {"igraph", "ogdf_python"} <= modules
    assert "matplotlib.colors" not in modules


def test_common_pictures_need_neither_ogdf_nor_a_compiler():
    script = """
        import io, sys, igraph, pcod_ogdf as pcod
        diagram = pcod.read_graph(io.StringIO("digraph { a -> b -> c -> a; {rank=same; b c} }"))
        tree = igraph.Graph.Tree(30, 3, mode="out")
        planar = igraph.Graph([(0, 1), (0, 2), (1, 3), (2, 3), (3, 0), (1, 2)], directed=True)
        dense = igraph.Graph.Full(7).as_directed("acyclic")
        print(*(pcod.draw(graph).layout.method for graph in (diagram, tree, planar, dense)))
        print(*{"cppyy", "ogdf_python"} & set(sys.modules))
    """
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(script)],
        env={**os.environ, "PATH": "/nowhere", "CXX": ""},
        capture_output=True,
        text=True,
    )
    assert (done.stdout.split(), done.stderr) == (["levels", "grid", "grid", "grid"], "")


def random_digraph(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 14)
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n, 3 * n))]
    return igraph.Graph(n, edges, directed=True)


def test_only_a_graph_that_is_not_planar_has_a_dense_minor():
    found = []
    for graph in map(random_digraph, range(1000)):
        has_one = planarity.has_dense_minor(Digraph.from_igraph(graph))
        if networkx.is_planar(networkx.Graph(graph.get_edgelist())):
            assert not has_one
        else:
            found.append(has_one)
    assert 0.25 < sum(found) / len(found) < 1


@pytest.mark.parametrize(
    "graph",
    [
        igraph.Graph.Full_Bipartite(3, 3, directed=True, mode="out"),  # no count shows it up
        igraph.Graph.Famous("Heawood").as_directed("acyclic"),
        igraph.Graph.Famous("Octahedron").as_directed("acyclic"),
        igraph.Graph.Full(6),
        *map(random_digraph, range(8)),
    ],
)
def test_the_drawing_is_the_same_before_and_after_ogdf_is_loaded(graph, monkeypatch):
    pictures = set()
    for is_loaded in False, True:
        monkeypatch.setattr(planarity, "is_loaded", lambda answer=is_loaded: answer)
        pictures.add(pcod.draw(graph).svg())
    assert len(pictures) == 1
