"""How our default picture reads beside ELK's and dot's, on graphs of Python code.

python benchmarks/readability.py [--packages igraph numpy] [--count 20] [--kinds] [--each]
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from functools import partial
from statistics import median

import comparison
import engines
import igraph
from code_graphs import KINDS, code_graphs, installed_package, standard_library
from common import print_table
from comparison import BENDS, COUNTS, SIZES, Trial

OURS = "draw"
PEERS = {"ELK": engines.elk, "ELK, merged": engines.merging_elk, "dot": engines.dot}
Sets = dict[str, list[Trial]]


def density(graph: igraph.Graph) -> str:
    return "dense" if graph.ecount() >= 2 * graph.vcount() else "sparse"


def total_rows(sets: Sets) -> Iterator[list[object]]:
    for name, chosen in sets.items():
        for engine in chosen[0]:
            counts = (comparison.total(chosen, figure, engine) for figure in COUNTS.values())
            milliseconds = 1000 * median(trial[engine].seconds for trial in chosen)
            yield [name, engine, *counts, *comparison.bend_cells(chosen, engine), milliseconds]


def ratio_rows(sets: Sets) -> Iterator[list[object]]:
    for name, chosen in sets.items():
        for peer in (engine for engine in chosen[0] if engine != OURS):
            sizes = (comparison.size_ratio(chosen, figure, OURS, peer) for figure in SIZES)
            counts = (count_ratio(chosen, figure, peer) for figure in COUNTS.values())
            yield [name, peer, *sizes, *counts, comparison.time_ratio(chosen, OURS, peer)]


def misleading_rows(sets: Sets) -> Iterator[list[object]]:
    for name, chosen in sets.items():
        counts = (sum(trial[engine].false_edges > 0 for trial in chosen) for engine in chosen[0])
        yield [f"of {len(chosen)} {name}", *counts]


def count_ratio(chosen: list[Trial], figure: str, peer: str) -> float | str:
    ours, theirs = (comparison.total(chosen, figure, engine) for engine in (OURS, peer))
    return ours / theirs if theirs else f"{ours} / 0"


def compare_pictures(graphs: list[igraph.Graph], given: argparse.Namespace) -> None:
    options = {"direction": given.direction} if given.direction else {}
    working = engines.installed({OURS: partial(engines.picture, **options), **PEERS})
    results = list(comparison.trials(graphs, working))
    sets: Sets = {}
    for graph, trial in results:
        names = [graph["name"]] * given.each + [graph["kind"]] * given.kinds + [density(graph)]
        for name in names:
            sets.setdefault(name, []).append(trial)
    print_table(["graphs", "ours over", *SIZES, *COUNTS, "time"], ratio_rows(sets))
    print_table(["graphs", "engine", *COUNTS, *BENDS, "median ms"], total_rows(sets))
    print_table(["with false edges", *working], misleading_rows(sets))
    comparison.exit_on_faults(results)


def census(graphs: list[igraph.Graph]) -> Iterator[list[object]]:
    for name in sorted(set(map(density, graphs))):
        members = [graph for graph in graphs if density(graph) == name]
        kinds = (sum(graph["kind"] == kind for graph in members) for kind in KINDS)
        sizes = sum(g.vcount() for g in members), sum(g.ecount() for g in members)
        yield [name, *kinds, *sizes]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--packages", nargs="+", default=[], help="beside the standard library")
    parser.add_argument("--count", type=int, default=20, help="the most graphs of one kind")
    parser.add_argument("--direction", choices=("down", "up", "right", "left", "any"))
    parser.add_argument("--kinds", action="store_true", help="add rows for each kind of graph")
    parser.add_argument("--each", action="store_true", help="add rows for each graph")
    given = parser.parse_args()
    roots = [*standard_library(), *map(installed_package, given.packages)]
    graphs = code_graphs(roots, given.count)
    print_table(["graphs", *KINDS, "vertices", "edges"], census(graphs))
    compare_pictures(graphs, given)


if __name__ == "__main__":
    main()
