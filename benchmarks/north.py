"""The North DAGs in every style: faults, crossings, bends, area and time.

python benchmarks/north.py north.jsonl pcod_check.py
"""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from statistics import median
from types import ModuleType
from typing import Any

import igraph
from common import judge, load_checker, print_table, read_corpus, timed
from peer_layouts import planarization_layout

import pcod_ogdf as pcod
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.metrics.compaction import compact
from pcod_ogdf.model.components import components
from pcod_ogdf.model.deadline import NEVER
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.options import STYLES
from pcod_ogdf.shape.ilp import ilp


@dataclass(frozen=True)
class Run:
    graph: igraph.Graph
    layout: pcod.PCODLayout
    report: Any
    seconds: float
    is_faulty: bool


def run(checker: ModuleType, graph: igraph.Graph, style: str, **options: Any) -> Run:
    layout, seconds = timed(pcod.layout_pcod, graph, style=style, **options)
    report = judge(checker, graph, layout)
    has_style = style == "free" or getattr(report, style.replace("-", "_"))
    is_truthful = (layout.crossings, layout.bends) == (report.crossings, report.bends)
    is_faulty = bool(report.faults) or not has_style or not is_truthful
    return Run(graph, layout, report, seconds, is_faulty)


def summary(name: str, runs: list[Run]) -> list[object]:
    bends = [len(route) for run in runs for route in run.layout.edge_routing]
    seconds = [run.seconds for run in runs]
    return [
        *(name, len(runs), sum(run.is_faulty for run in runs)),
        sum(run.report.crossings for run in runs),
        f"{bends.count(1) / len(bends):.1%}",
        max(bends),
        sum(run.layout.optimal for run in runs),
        *(1000 * median(seconds), max(seconds), sum(seconds)),
    ]


def arbitrary_area(graph: igraph.Graph) -> float:
    """Rows times columns of the first optimal shape that the solver finds."""
    (part,) = components(Digraph.from_igraph(graph))
    plane = embed_modal(part, 4, allow_crossings=False, seed=0, deadline=NEVER)
    return float((compact(ilp(plane).representation, distinct=False).points.max(axis=0) + 1).prod())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus")
    parser.add_argument("checker")
    parser.add_argument("--styles", nargs="+", choices=STYLES, default=STYLES)
    parser.add_argument("--every", type=int, default=1, help="take only every so many graphs")
    parser.add_argument("--no-peer", action="store_true", help="leave out PlanarizationLayout")
    arguments = parser.parse_args()
    checker, graphs = load_checker(arguments.checker), read_corpus(arguments.corpus)
    graphs = graphs[:: arguments.every]
    planar = [graph for graph in graphs if graph["planar"]]

    rows, total = [], {}
    for style in arguments.styles:
        pcod.layout_pcod(igraph.Graph.Full(6).as_directed("acyclic"), style=style)  # loads OGDF
        runs = [run(checker, graph, style) for graph in graphs]
        total[style] = sum(run.seconds for run in runs)
        rows.append(summary(style, runs))
        rows.append(summary(f"{style}, planar graphs", [r for r in runs if r.graph["planar"]]))
    counts = ["graphs", "faulty", "crossings", "edges with one bend", "most bends", "optimal"]
    print_table(["style", *counts, "median ms", "slowest s", "all s"], rows)
    peers = graphs[0]["crossings"]
    print("\nThe peers' crossings:", {p: sum(g["crossings"][p] for g in graphs) for p in peers})

    if "free" in total:
        reports = [run(checker, graph, "free", compact=True).report for graph in planar]
        ours = median(report.rows * report.columns for report in reports)
        arbitrary = median(map(arbitrary_area, planar))
        print(f"Median area, planar graphs: {ours:g}, against {arbitrary:g} for any optimal shape")
    if "free" in total and not arguments.no_peer:
        planarization_layout(planar[0])
        peer = sum(planarization_layout(graph).seconds for graph in graphs)
        print(f"PlanarizationLayout: {peer:.0f} s, {peer / total['free']:.1f} times our free style")


if __name__ == "__main__":
    main()
