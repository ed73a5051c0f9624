"""What a process pays: its start, memory over many layouts, time limits, and time per vertex.

python benchmarks/process.py
"""

from __future__ import annotations

import argparse
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

import igraph
from common import cpu_timed, peak_megabytes, print_table, timed

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.options import STYLES

IMPORTS = "import igraph, ogdf_python"
FIRST_LAYOUT = (
    "import igraph, pcod_ogdf; igraph.Graph.Full(6).as_directed('acyclic').layout('pcod')"
)
# The command keeps igraph and ogdf_python from importing these, and skips Python's shutdown.
LIKE_THE_COMMAND = """import os, sys
sys.modules.update(dict.fromkeys(["matplotlib", "plotly", "cairo", "cairocffi"]))
{}
os._exit(0)"""
SMALL_FILE = Path(__file__).parents[1] / "examples" / "order.graphml"


def startup() -> None:
    """Each row sets our work against the bare imports, in a process that starts and ends alike."""
    python, pcod_command = [sys.executable, "-c"], Path(sys.executable).with_name("pcod")
    pairs = {
        "a script's first layout": ([*python, FIRST_LAYOUT], [*python, IMPORTS]),
        f"pcod {SMALL_FILE.name}": (
            [pcod_command, SMALL_FILE],
            [*python, LIKE_THE_COMMAND.format(IMPORTS)],
        ),
    }

    def seconds(command: list[Any]) -> float:
        return cpu_timed(subprocess.run, command, check=True, capture_output=True)[1]

    def row(name: str) -> list[object]:
        rounds = [list(map(seconds, pairs[name])) for _ in range(5)]
        ours, imports = map(median, zip(*rounds, strict=True))
        return [name, ours, imports, ours / imports]

    print_table(["new process", "CPU s", "the imports alone", "ratio"], map(row, pairs))


def memory() -> None:
    def peaks() -> Iterator[list[object]]:
        rng = random.Random(0)
        for count in range(1, 3_001):
            edges = [sorted(rng.sample(range(8), 2)) for _ in range(rng.randint(6, 18))]
            pcod.layout_pcod(igraph.Graph(edges, directed=True), style=rng.choice(STYLES))
            if count in (100, 1_000, 3_000):
                yield [count, peak_megabytes()]

    print_table(["layouts", "peak MB"], peaks())


def seconds_or_refusal(graph: igraph.Graph, **options: Any) -> float | str:
    try:
        return timed(pcod.layout_pcod, graph, **options)[1]
    except pcod.TooLargeError:
        return "refused"


def time_limit() -> None:
    random.seed(0)
    mixed = generators.flip_edges(*generators.uniform_triangulation(20_000))[0]
    smaller = generators.add_two_cycles(*generators.uniform_triangulation(5_000))[0]
    crossed = igraph.Graph.Barabasi(600, 2, directed=True)
    many = igraph.disjoint_union([generators.random_tree(12, seed=s)[0] for s in range(500)])
    cases = [
        ("triangulation", mixed, {}),
        ("triangulation", mixed, {"method": "flow"}),
        ("with 2-cycles", smaller, {"method": "ilp"}),
        *(("scale-free", crossed, {"style": style}) for style in STYLES),
        ("scale-free", crossed, {"method": "ilp"}),
        ("500 trees", many, {}),
    ]
    limits = (0, 0.5, 2)
    pcod.layout_pcod(igraph.Graph.Full(6))
    rows = (
        [
            *(name, graph.ecount(), ", ".join(options.values())),
            *(seconds_or_refusal(graph, time_limit=t, **options) for t in limits),
        ]
        for name, graph, options in cases
    )
    print_table(["graph", "edges", "options", *(f"s with limit {t}" for t in limits)], rows)


def meshes() -> None:
    makers = {
        "square mesh": lambda n: igraph.Graph.Lattice(
            [round(n**0.5)] * 2, circular=False, directed=True, mutual=False
        ),
        "triangulation": lambda n: generators.flip_edges(*generators.uniform_triangulation(n))[0],
    }
    sizes = (10_000, 20_000, 45_000, 100_000)

    def row(name: str) -> list[object]:
        graphs = [makers[name](n) for n in sizes]
        rounds = [[timed(pcod.layout_pcod, g)[1] / g.vcount() for g in graphs] for _ in range(2)]
        least = list(map(min, *rounds))
        return [name, *(each / least[-1] for each in least)]

    pcod.layout_pcod(makers["triangulation"](20))
    print_table(["time per vertex", *(f"{n:,}" for n in sizes)], map(row, makers))


def main() -> None:
    parts = {part.__name__: part for part in (startup, memory, time_limit, meshes)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    for name in [only] if only else parts:
        parts[name]()


if __name__ == "__main__":
    main()
