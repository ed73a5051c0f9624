"""Our ILP against the appendix as printed, the flow against the ILP, and the cost of a repair.

python benchmarks/ilp_speed.py [--only repair]
"""

from __future__ import annotations

import argparse
import runpy
from collections.abc import Iterator
from pathlib import Path

from common import print_table, timed

from pcod_ogdf import generators
from pcod_ogdf.deadline import NEVER
from pcod_ogdf.experiment import Trial
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.shape.flow import flow
from pcod_ogdf.shape.flow.rounds import repaired
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.search.draft import Draft, Goal

SAMPLERS = {"uniform": generators.uniform_triangulation, "OGDF": generators.ogdf_triangulation}
TABLES = ("printed", "flow", "repair")
ORACLE = Path(__file__).parents[1] / "tests" / "printed_ilp.py"


def instances(sampler: str, n: int, count: int) -> Iterator[PlaneDigraph]:
    """Yield instances as in the paper's experiment."""
    for seed in range(count):
        flipped = generators.flip_edges(*SAMPLERS[sampler](n, seed=seed), seed=seed)
        graph, embedding = generators.add_two_cycles(*flipped, seed=seed)
        yield from embedding.planes(graph)


def against_printed(sampler: str, count: int) -> list[object]:
    """Return how often the two programs agree, and their mean times."""
    printed_optimum = runpy.run_path(str(ORACLE))["printed_optimum"]
    same, printed_time, our_time = 0, 0.0, 0.0
    for plane in instances(sampler, 500, count):
        expected, seconds = timed(printed_optimum, plane)
        printed_time += seconds
        solution, seconds = timed(ilp, plane)
        our_time += seconds
        bends = solution.representation.edge_bends
        same += solution.optimal and expected == ((bends == 5).sum(), (bends == 3).sum())
    means = printed_time / count, our_time / count
    return [sampler, f"{same} of {count}", *means, printed_time / our_time]


def flow_excess(sampler: str, count: int) -> list[object]:
    """Return how many more bends than the fewest the flow makes, on average and at worst."""
    excess = [
        flow(plane).bends / ilp(plane, objective="bends").representation.bends - 1
        for plane in instances(sampler, 300, count)
    ]
    return [sampler, f"{sum(excess) / count:.1%}", f"{max(excess):.1%}"]


def repair_growth(sampler: str, count: int) -> list[object]:
    """Return what it costs to repair a flow that has paid no heed to edges with five bends."""
    too_bent, growth = [], []
    for seed in range(count):
        graph, embedding = Trial(sampler, 2000, seed).instance()
        (plane,) = embedding.planes(graph)
        shape = flow(plane, objective="bends")
        draft = repaired(Draft.of(Goal(plane, "free", "split"), shape), seed, NEVER)
        too_bent.append(int((shape.edge_bends > 3).sum()))
        growth.append(draft.representation().bends / shape.bends - 1)
    return [sampler, sum(too_bent) / count, f"{sum(growth) / count:.2%}", f"{max(growth):.2%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=15, help="instances of each sampler")
    parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES)
    given = parser.parse_args()
    if "printed" in given.only:
        header = ["500 vertices", "same optimum", "printed s", "ours s", "printed / ours"]
        print_table(header, (against_printed(sampler, given.count) for sampler in SAMPLERS))
    if "flow" in given.only:
        header = ["300 vertices", "flow's extra bends, mean", "worst"]
        print_table(header, (flow_excess(sampler, given.count) for sampler in SAMPLERS))
    if "repair" in given.only:
        header = ["2,000 vertices", "edges beyond three bends", "growth of bends, mean", "worst"]
        samplers = "uniform", "ogdf", "nested"
        print_table(header, (repair_growth(sampler, given.count) for sampler in samplers))


if __name__ == "__main__":
    main()
