"""Random digraphs through OGDF's PlanarizationLayout with PCODPlanRepModule: the added crossings.

    python benchmarks/ogdf_pipeline.py [COUNT]

Graph ``seed`` has 5 to 60 vertices, and one to two and a half times as many edges. Every fourth has
loops and parallel edges. Each drawing is verified, and its crossings are counted from its points.
"""

from __future__ import annotations

import random
import sys
import warnings
from dataclasses import dataclass

from common import print_table, timed

from pcod_ogdf import verify
from pcod_ogdf.native.loader import ogdf_python
from pcod_ogdf.ogdf import PCODPlanRepModule, to_igraph

ogdf = ogdf_python().ogdf


@dataclass(frozen=True)
class Run:
    vertices: int
    is_changed: bool
    by_ogdf: int
    drawn: int
    seconds: float


class Counting(PCODPlanRepModule):
    """Counts the crossings that it is handed. The pipeline's own count misses some."""

    handed = 0

    def call(self, planarization, outer, layout):
        self.handed += planarization.numberOfNodes() - planarization.numberOfNodesInCC()
        super().call(planarization, outer, layout)


def random_digraph(seed: int) -> tuple[int, list[tuple[int, int]]]:
    rng = random.Random(seed)
    n = rng.randint(5, 60)
    m, pairs = round(n * rng.uniform(1, 2.5)), [(u, v) for u in range(n) for v in range(n)]
    if seed % 4 == 3:
        return n, rng.choices(pairs, k=m)
    return n, rng.sample([(u, v) for u, v in pairs if u != v], m)


def run(seed: int) -> Run:
    n, edges = random_digraph(seed)
    G = ogdf.Graph()
    nodes = [G.newNode() for _ in range(n)]
    for u, v in edges:
        G.newEdge(nodes[u], nodes[v])
    GA, module = ogdf.GraphAttributes(G), Counting()
    pipeline = ogdf.PlanarizationLayout()
    pipeline.setPlanarLayouter(module)
    ogdf.setSeed(seed)
    with warnings.catch_warnings(record=True) as changes:
        warnings.simplefilter("always")
        _, seconds = timed(pipeline.call, GA)
    drawn = verify(*to_igraph(GA)).crossings
    return Run(n, bool(changes), module.handed, drawn, seconds)


def row(runs: list[Run], least: int, most: int) -> tuple[object, ...]:
    runs = [run for run in runs if least <= run.vertices <= most]
    changed = [run for run in runs if run.is_changed]
    added = [run.drawn - run.by_ogdf for run in changed]
    return (
        *(f"{least} to {most}", len(runs), len(changed), sum(more <= 0 for more in added)),
        *(sum(run.by_ogdf for run in changed), sum(added), max(added, default=0)),
        sum(run.seconds for run in runs),
    )


def main(count: int = 200) -> None:
    runs = list(map(run, range(count)))
    assert all(run.is_changed or run.drawn == run.by_ogdf for run in runs)
    header = "vertices", "drawn and verified", "changed", "of those, at no cost"
    header += "OGDF's crossings in the changed", "added", "most added to one", "seconds"
    print_table(header, (row(runs, *span) for span in ((5, 20), (21, 40), (41, 60), (5, 60))))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
