"""What frames cost, and how far a picture moves after an edit, on graphs of Python code.

python benchmarks/diagrams.py [--packages igraph numpy] [--count 20]
"""

from __future__ import annotations

import argparse
import random
from collections.abc import Callable, Iterator
from functools import partial
from statistics import mean, median

import comparison
import engines
import igraph
import numpy as np
from code_graphs import code_graphs, installed_package, standard_library
from common import print_table
from geometry import Drawn, measure

import pcod_ogdf as pcod

KEPT = "draw with previous"
EDITS_IN_A_ROW = 20


def add_leaf(graph: igraph.Graph, rng: random.Random) -> None:
    parent = rng.randrange(graph.vcount())
    graph.add_edge(parent, graph.add_vertex(f"new {rng.randrange(10**6)}"))


def add_edge(graph: igraph.Graph, rng: random.Random) -> None:
    graph.add_edge(*rng.sample(range(graph.vcount()), 2))


def remove_vertex(graph: igraph.Graph, rng: random.Random) -> None:
    graph.delete_vertices(rng.randrange(graph.vcount()))


EDITS = (add_leaf, add_edge, remove_vertex)
Edit = Callable[[igraph.Graph, random.Random], None]


def edited(graph: igraph.Graph, edit: Edit, rng: random.Random) -> igraph.Graph:
    result = graph.copy()
    edit(result, rng)
    return result


def swapped_share(old: igraph.Graph, before: Drawn, new: igraph.Graph, after: Drawn) -> float:
    """Return the share of the pairs of vertices in both that have changed sides or heights."""
    _, in_old, in_new = np.intersect1d(old.vs["name"], new.vs["name"], return_indices=True)
    was, now = (
        (at[:, None] - at).round(1) for at in (before.centres[in_old], after.centres[in_new])
    )
    return float((was * now < 0).any(axis=2).sum() / (len(in_old) * (len(in_old) - 1)))


def area(graph: igraph.Graph, drawn: Drawn) -> float:
    if drawn.is_faulty:
        raise SystemExit(f"{graph['name']}: the drawing is faulty")
    return measure(graph.get_edgelist(), engines.boxes(graph), drawn).area


def one_edit(graphs: list[igraph.Graph]) -> Iterator[list[object]]:
    """Yield for each engine how far its pictures move and grow after one edit."""
    ours = {KEPT: engines.picture, "draw": engines.picture}
    for name, engine in engines.installed({**ours, "ELK": engines.elk, "dot": engines.dot}).items():
        rng, shares, growths = random.Random(0), [], []
        for graph in graphs:
            before = engine(graph)
            again = partial(engines.picture, previous=before.layout) if name == KEPT else engine
            for new in (edited(graph, edit, rng) for edit in EDITS):
                after = again(new)
                shares.append(swapped_share(graph, before, new, after))
                growths.append(area(new, after) / area(graph, before))
        yield [name, f"{mean(shares):.1%}", f"{max(shares):.1%}", median(growths)]


def worn_over_fresh(graph: igraph.Graph, rng: random.Random) -> float:
    """Return a picture's area after many edits, as a multiple of a fresh one's."""
    drawn = engines.picture(graph)
    for _ in range(EDITS_IN_A_ROW):
        graph = edited(graph, rng.choice(EDITS), rng)
        drawn = engines.picture(graph, previous=drawn.layout)
    return area(graph, drawn) / area(graph, engines.picture(graph))


def packages(graph: igraph.Graph) -> list[tuple[str, ...]]:
    """Return each module's package, or each method's class."""
    return [tuple(name.split(".")[:-1]) for name in graph.vs["name"]]


def frames(graphs: list[igraph.Graph]) -> Iterator[list[object]]:
    """Yield for each kind of graph what frames cost in size, time and crossings."""

    def framed(graph: igraph.Graph) -> Drawn:
        return engines.picture(graph, groups=packages(graph))

    for kind in ("imports", "calls"):
        chosen = [g for g in graphs if g["kind"] == kind and len(set(packages(g))) > 1]
        results = list(comparison.trials(chosen, {"framed": framed, "bare": engines.picture}))
        trials = [trial for _, trial in results]
        if any(trial["framed"].is_faulty for trial in trials):
            raise SystemExit("a drawing with frames is faulty")
        sizes = (comparison.size_ratio(trials, size, "framed", "bare") for size in comparison.SIZES)
        points = (comparison.total(trials, "crossing_points", way) for way in ("framed", "bare"))
        yield [kind, len(trials), *sizes, comparison.time_ratio(trials, "framed", "bare"), *points]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--packages", nargs="+", default=[], help="beside the standard library")
    parser.add_argument("--count", type=int, default=20, help="the most graphs of one kind")
    given = parser.parse_args()
    roots = [*standard_library(), *map(installed_package, given.packages)]
    graphs = code_graphs(roots, given.count)
    pcod.draw(igraph.Graph.Ring(6), direction="any")  # loads the libraries
    header = ["with frames", "graphs", *comparison.SIZES, "time", "crossing points", "without"]
    print_table(header, frames(graphs))
    header = ["after one edit", "pairs swapped, mean", "worst", "area / before, median"]
    print_table(header, one_edit(graphs))
    rng = random.Random(0)
    ratios = [worn_over_fresh(graph, rng) for graph in graphs]
    row = [EDITS_IN_A_ROW, median(ratios), max(ratios), sum(ratio > 1.5 for ratio in ratios)]
    print_table(["edits in a row", "area / fresh, median", "worst", "graphs above 1.5"], [row])


if __name__ == "__main__":
    main()
