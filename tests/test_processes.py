"""The same drawings in every thread and process, and what a process loads."""

import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import igraph
import pytest

import pcod_ogdf as pcod
from pcod_ogdf import generators

GRAPHS = [
    *(generators.random_multigraph(12, 26, seed=seed)[0] for seed in range(4)),
    *(igraph.Graph.Full(n).as_directed("acyclic") for n in (6, 7)),
    igraph.Graph.De_Bruijn(2, 4),
    igraph.Graph.Famous("Heawood"),
]
POOLS = {
    "threads": partial(ThreadPoolExecutor, 4),
    "processes": partial(ProcessPoolExecutor, 2, multiprocessing.get_context("spawn")),
}


@pytest.mark.parametrize("pool", POOLS)
def test_a_pool_gives_the_drawings_of_serial_calls(pool):
    with POOLS[pool]() as executor:
        for style, graphs in ("free", GRAPHS), ("upward", GRAPHS[4:6] + GRAPHS[7:]):
            layout = partial(pcod.layout_pcod, style=style, seed=5)
            serial = [vars(layout(graph)) for graph in graphs]
            assert list(map(vars, executor.map(layout, graphs * 2))) == serial * 2


def test_cppyy_loads_with_the_first_job_of_ogdfs_and_prints_nothing():
    script = (
        "import sys, igraph, pcod_ogdf; print('cppyy' in sys.modules); "
        "igraph.Graph.Ring(3, directed=True).layout('pcod'); print('cppyy' in sys.modules)"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (result.returncode, result.stdout.split()) == (0, ["False", "True"])
