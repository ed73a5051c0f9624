"""The summaries' speed on a large code base, its overview's, and the weight that runs upward."""

from __future__ import annotations

import argparse
import csv
import statistics
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import igraph
import numpy as np
from common import cpu_timed, print_table, process_seconds

import pcod_ogdf as pcod

OVERVIEW = "--group-by-prefix", "--fold", "--reduce", "--back-edge-color", "red"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="edge lists with a column weight")
    parser.add_argument("--edges", type=int, default=100_000)
    arguments = parser.parse_args()
    header = ("function", "CPU s", "times igraph's reading of the same rows")
    print_table(header, function_speeds(arguments.edges))
    header = ("overview of", "s on the clock", "times Python's start with igraph and NumPy")
    print_table(header, overview_speeds(arguments.files))
    if arguments.files:
        header = ("upward weight / least", "grid", "levels", "grid, weights=False")
        print_table(header, upward_weights(arguments.files))


def code_base(modules: int, edges: int, seed: int = 0) -> list[tuple[str, str, int]]:
    """Make imports in 20 packages of 10 subpackages each, of which one in twenty runs back."""
    random = np.random.default_rng(seed)
    names = [f"app.p{20 * v // modules}.s{200 * v // modules}.m{v}" for v in range(modules)]
    ends = np.sort(random.integers(modules, size=(edges, 2)), axis=1)
    ends[::20] = ends[::20, ::-1]
    weights = random.zipf(2.5, edges).tolist()
    return [(names[u], names[v], weight) for (u, v), weight in zip(ends, weights, strict=True)]


def function_speeds(edges: int) -> Iterator[tuple[object, ...]]:
    rows = code_base(edges // 5, edges)
    graph, reading = cpu_timed(igraph.Graph.TupleList, rows, directed=True, weights=True)
    older, grouped = graph.copy(), pcod.group_by_prefix(graph)
    older.delete_edges(range(0, edges, 10))
    older.delete_vertices(range(0, older.vcount(), 50))
    calls = {
        "group_by_prefix": (pcod.group_by_prefix, graph),
        "fold": (pcod.fold, grouped),
        "fold, depth 2": (pcod.fold, grouped, 2),
        "focus on a package": (pcod.focus, grouped, "p7", None, None),
        "transitive_reduction": (pcod.transitive_reduction, graph),
        "diff": (pcod.diff, older, graph),
    }
    for name, call in calls.items():
        seconds = min(cpu_timed(*call)[1] for _ in range(3))
        yield name, seconds, seconds / reading


def overview_speeds(files: Sequence[Path]) -> Iterator[tuple[object, ...]]:
    """Time the whole command, as the best of three runs."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        made = folder / "600 random modules.csv"
        with made.open("w", newline="") as file:
            csv.writer(file).writerows([("from", "to", "weight"), *code_base(600, 2_700)])

        def best(*words: object) -> float:
            return min(process_seconds([sys.executable, *words], folder)[0] for _ in range(3))

        # As the command starts: otherwise igraph would load matplotlib.
        start = best("-c", "import pcod_command; pcod_command.prepare(); import igraph, numpy")
        for path in made, *files:
            seconds = best("-m", "pcod_ogdf", path.resolve(), *OVERVIEW, "-o", "overview.svg")
            yield path.stem, seconds, seconds / start


def upward_weights(files: Sequence[Path]) -> Iterator[tuple[object, ...]]:
    """Fold each file by its prefixes, if it has any, and compare with igraph's exact minimum."""
    table = []
    for path in files:
        graph = pcod.group_by_prefix(path)
        graph = pcod.fold(graph) if any(graph.vs["group_path"]) else graph
        graph.delete_edges(graph.es.select(_is_loop=True))
        weights = np.array(graph.es["weight"])
        tail, head = np.transpose(graph.get_edgelist())
        least = weights[graph.feedback_arc_set("weight", method="ip")].sum()
        if not least:
            continue
        row = []
        for options in {}, {"levels": True}, {"weights": False}:
            y = np.array(pcod.draw(graph, **options).layout.coords)[:, 1]
            row.append(float(weights[y[head] >= y[tail]].sum() / least))
        table.append(row)
        yield path.stem, *row
    yield "geometric mean", *map(statistics.geometric_mean, zip(*table, strict=True))


if __name__ == "__main__":
    main()
