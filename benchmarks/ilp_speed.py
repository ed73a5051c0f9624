"""Our ILP against the appendix as printed, and the flow against the ILP.

python benchmarks/ilp_speed.py
"""

from __future__ import annotations

import argparse
import runpy
from collections.abc import Iterator
from pathlib import Path

from common import print_table, timed

from pcod_ogdf import generators
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.shape.flow import flow
from pcod_ogdf.shape.ilp import ilp

SAMPLERS = {"uniform": generators.uniform_triangulation, "OGDF": generators.ogdf_triangulation}
ORACLE = Path(__file__).parents[1] / "tests" / "printed_ilp.py"


def instances(sampler: str, n: int, count: int) -> Iterator[PlaneDigraph]:
    """As in the paper's experiment."""
    for seed in range(count):
        flipped = generators.flip_edges(*SAMPLERS[sampler](n, seed=seed), seed=seed)
        graph, embedding = generators.add_two_cycles(*flipped, seed=seed)
        yield from embedding.planes(graph)


def against_printed(sampler: str, count: int) -> list[object]:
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
    excess = [
        flow(plane).bends / ilp(plane, objective="bends").representation.bends - 1
        for plane in instances(sampler, 300, count)
    ]
    return [sampler, f"{sum(excess) / count:.1%}", f"{max(excess):.1%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=15, help="instances of each sampler")
    count = parser.parse_args().count
    header = ["500 vertices", "same optimum", "printed s", "ours s", "printed / ours"]
    print_table(header, (against_printed(sampler, count) for sampler in SAMPLERS))
    header = ["300 vertices", "flow's extra bends, mean", "worst"]
    print_table(header, (flow_excess(sampler, count) for sampler in SAMPLERS))


if __name__ == "__main__":
    main()
