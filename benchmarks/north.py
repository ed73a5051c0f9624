"""The North DAGs: `layout_pcod` in every style, and our layouts beside OGDF's, ELK's and dot's.

python benchmarks/north.py north-graphml.tgz [--half] [--only styles]
"""

from __future__ import annotations

import argparse
import tarfile
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from statistics import median

import comparison
import engines
import igraph
import networkx
from common import cpu_timed, print_table
from comparison import BENDS, COUNTS, Trial
from geometry import crossings
from north_dags import read_north

import pcod_ogdf as pcod
from pcod_ogdf.options import STYLES

BASE = "layout_pcod"
ENGINES = {
    BASE: engines.layout,
    "draw": engines.picture,
    "PlanarizationLayout": engines.planarization_layout,
    "ELK": engines.elk,
    "ELK, merged": engines.merging_elk,
    "dot": engines.dot,
}
KINDS = ("planar", "not planar")


def style_row(style: str, kind: str, graphs: list[igraph.Graph]) -> list[object]:
    layouts, seconds = zip(
        *(cpu_timed(pcod.layout_pcod, g, style=style) for g in graphs), strict=True
    )
    drawings = list(zip(graphs, layouts, strict=True))
    crossed = [crossings(engines.polylines(*drawing)) for drawing in drawings]
    bends = [len(route) for layout in layouts for route in layout.edge_routing]
    return [
        *(style, kind, sum(engines.is_faulty(*drawing, style) for drawing in drawings)),
        *map(sum, zip(*crossed, strict=True)),
        *(f"{bends.count(1) / len(bends):.1%}", max(bends), 1000 * median(seconds)),
    ]


def styles(kinds: dict[str, list[igraph.Graph]]) -> None:
    engines.installed({BASE: engines.layout})
    header = ["style", "graphs", "faulty", "crossing points", "crossing pairs", "one bend"]
    rows = (style_row(style, *kind) for style in STYLES for kind in kinds.items())
    print_table([*header, "most bends", "median ms"], rows)


def peer_rows(chosen: list[Trial]) -> Iterator[list[object]]:
    for engine in chosen[0]:
        yield [
            engine,
            *(comparison.total(chosen, figure, engine) for figure in COUNTS.values()),
            *comparison.bend_cells(chosen, engine),
            comparison.size_ratio(chosen, "area", engine, BASE),
            comparison.time_ratio(chosen, engine, BASE),
            comparison.total(chosen, "seconds", engine) / comparison.total(chosen, "seconds", BASE),
        ]


def peers(kinds: dict[str, list[igraph.Graph]]) -> None:
    working = engines.installed(ENGINES)
    results = {kind: list(comparison.trials(graphs, working)) for kind, graphs in kinds.items()}
    results["all"] = list(chain(*results.values()))
    for kind, done in results.items():
        header = [kind, *COUNTS, *BENDS, "area", "median time", "total time"]
        print_table(header, peer_rows([trial for _, trial in done]) if done else [])
    comparison.exit_on_faults(results["all"])


def by_planarity(graphs: list[igraph.Graph]) -> dict[str, list[igraph.Graph]]:
    kinds: dict[str, list[igraph.Graph]] = {kind: [] for kind in KINDS}
    for graph in graphs:
        kinds[KINDS[not networkx.is_planar(networkx.Graph(graph.get_edgelist()))]].append(graph)
    return {kind: members for kind, members in kinds.items() if members}


def main() -> None:
    parts = {part.__name__: part for part in (styles, peers)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("dags", type=Path, help="the archive of GraphML files, or their folder")
    parser.add_argument("--half", action="store_true", help="those whose name has an even CRC-32")
    parser.add_argument("--every", type=int, default=1, help="take only every so many graphs")
    parser.add_argument("--only", choices=parts)
    given = parser.parse_args()
    try:
        graphs = read_north(given.dags, given.half)[:: given.every]
    except (OSError, tarfile.TarError, pcod.PCODError) as error:
        parser.error(f"{given.dags} can't be read: {error}")
    if not graphs:
        parser.error(f"{given.dags} has no file with a name like g.10.0.graphml")
    kinds = by_planarity(graphs)
    for kind, members in kinds.items():
        print(f"{kind}: {len(members)} graphs, {sum(g.ecount() for g in members):,} edges")
    for name in [given.only] if given.only else parts:
        parts[name](kinds)


if __name__ == "__main__":
    main()
