"""What a process pays: its start, memory over many layouts, time limits, and time per vertex.

python benchmarks/process.py
"""

from __future__ import annotations

import argparse
import compileall
import multiprocessing
import random
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import igraph
import numpy as np
from common import peak_megabytes, print_table, process_seconds, timed

import pcod_ogdf as pcod
from pcod_ogdf import generators
from pcod_ogdf.options import STYLES

IMPORTS = "import igraph, ogdf_python"
FIRST_LAYOUT = "import igraph, pcod_ogdf; igraph.Graph.Ring(6, directed=True).layout('pcod')"
# The command keeps igraph and ogdf_python from importing these, and skips Python's shutdown.
LEAN_IMPORTS = f"""import os, sys
sys.modules.update(dict.fromkeys(["matplotlib", "plotly", "cairo", "cairocffi", "wcwidth"]))
{IMPORTS}
os._exit(0)"""
EXAMPLES = Path(__file__).parents[1] / "examples"


def startup() -> None:
    """Whole processes, in turns, against the one that only imports igraph and ogdf_python."""
    python, folder = [sys.executable, "-c"], Path(sys.executable).parent
    compileall.compile_dir(Path(pcod.__file__).parent, quiet=1)  # as pip does
    commands: dict[str, list[Any]] = {
        IMPORTS: [*python, IMPORTS],
        "the same without matplotlib and shutdown": [*python, LEAN_IMPORTS],
        "pcod turnstile.gv": [folder / "pcod", "turnstile.gv"],
        "pcod shop.csv": [folder / "pcod", "shop.csv"],
        "pcod-dot -Tsvg turnstile.gv": [folder / "pcod-dot", "-Tsvg", "turnstile.gv"],
        "pcod-dot -Tpng turnstile.gv": [folder / "pcod-dot", "-Tpng", "turnstile.gv"],
        "a script's first layout, with OGDF": [*python, FIRST_LAYOUT],
    }
    rounds = [[process_seconds(own, EXAMPLES) for own in commands.values()] for _ in range(5)]
    medians = np.median(rounds, axis=0)
    rows = (
        [name, *np.stack((own, own / medians[0])).T.reshape(-1).tolist()]
        for name, own in zip(commands, medians, strict=True)
    )
    print_table(["new process", "s", "ratio", "CPU s", "ratio"], rows)


def loads_ogdf(path: str) -> bool:
    warnings.simplefilter("ignore")
    pcod.draw(pcod.read_graph(path))
    return "ogdf_python" in sys.modules


def share_with_ogdf(paths: list[str]) -> None:
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        print_table(["files", "load OGDF"], [[len(paths), sum(pool.map(loads_ogdf, paths, 1))]])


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
    pcod.layout_pcod(igraph.Graph.Ring(6))  # loads OGDF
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
    parser.add_argument("files", nargs="*", help="only count those whose picture loads OGDF")
    arguments = parser.parse_args()
    if arguments.files:
        return share_with_ogdf(arguments.files)
    for name in [arguments.only] if arguments.only else parts:
        parts[name]()


if __name__ == "__main__":
    main()
