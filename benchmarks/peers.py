"""Our default beside other layouts: time, peak memory, crossings, bends and area.

    python benchmarks/peers.py north.jsonl

Each layout runs in a process of its own. All drawings are measured the same way, from their lines.
"""

from __future__ import annotations

import argparse
import multiprocessing
import os
from collections.abc import Callable, Iterator
from functools import partial
from multiprocessing.connection import Connection

import igraph
import numpy as np
import peer_layouts
from common import peak_megabytes, print_table, read_corpus, timed
from peer_layouts import Drawn, Line

import pcod_ogdf as pcod
from pcod_ogdf import generators

_MOST_SEGMENTS = 40_000  # counting crossings takes quadratic time


def ours(graph: igraph.Graph, style: str) -> Drawn:
    layout, seconds = timed(pcod.layout_pcod, graph, style=style, compact=True)
    return Drawn(peer_layouts.polylines(graph, layout), seconds)


LAYOUTS: dict[str, Callable[[igraph.Graph], Drawn]] = {
    "pcod": partial(ours, style="free"),
    "pcod, upward": partial(ours, style="upward"),
    "PlanarizationLayout": peer_layouts.planarization_layout,
    "dot, ortho": peer_layouts.dot_ortho,
    "Sugiyama": peer_layouts.sugiyama,
    "planar_layout": peer_layouts.networkx_planar,
}


def crossings(lines: list[Line]) -> float:
    """The points at which two segments cross, each counted once."""
    segments = np.concatenate([np.stack((line[:-1], line[1:]), axis=1) for line in lines])
    if len(segments) > _MOST_SEGMENTS:
        return np.nan
    start = segments[:, 0] @ (1, 1j)
    way = segments[:, 1] @ (1, 1j) - start
    points = set()
    with np.errstate(divide="ignore", invalid="ignore"):
        for i in range(len(way)):
            apart, slant = start[:i] - start[i], (way[i].conj() * way[:i]).imag
            own, other = ((apart.conj() * w).imag / slant for w in (way[:i], way[i]))
            inside = (abs(own - 0.5) < 0.5 - 1e-7) & (abs(other - 0.5) < 0.5 - 1e-7)
            inside &= abs(slant) > 1e-9 * abs(way[i] * way[:i])
            points.update(np.round(start[i] + own[inside] * way[i], 6).tolist())
    return len(points)


def bends(line: Line) -> int:
    steps = np.diff(np.array(line) @ (1, 1j))
    steps = steps[abs(steps) > 1e-9]
    return int((abs(np.angle(steps[1:] / steps[:-1])) > 1e-3).sum())


def cells(lines: list[Line]) -> int:
    """Rows times columns: the area without regard to each layout's units."""
    x, y = np.concatenate(lines).round(6).T
    return len(set(x)) * len(set(y))


def measure(layout: str, graphs: list[igraph.Graph], results: Connection) -> None:
    LAYOUTS[layout](igraph.Graph.Ring(4, directed=True, circular=False))  # loads the library
    drawings = [LAYOUTS[layout](graph) for graph in graphs]
    results.send((sum(drawn.seconds for drawn in drawings), peak_megabytes()))
    lines = [drawn.lines for drawn in drawings]
    per_edge = np.mean([bends(line) for drawing in lines for line in drawing])
    crossed = sum(map(crossings, lines))
    area = int(np.median(list(map(cells, lines))))
    results.send(("not counted" if np.isnan(crossed) else crossed, float(per_edge), area))
    os._exit(0)


def compare(
    graphs: list[igraph.Graph], layouts: list[str], patience: int
) -> Iterator[list[object]]:
    context, our_time = multiprocessing.get_context("spawn"), None
    for layout in layouts:
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=measure, args=(layout, graphs, sender))
        process.start()
        sender.close()
        try:
            if receiver.poll(patience):
                seconds, megabytes = receiver.recv()
                our_time = our_time or seconds
                yield [layout, seconds, seconds / our_time, megabytes, *receiver.recv()]
            else:
                yield [layout, f"over {patience}", *[""] * 5]
        except EOFError:
            yield [layout, "failed", *[""] * 5]
        process.kill()
        process.join()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", nargs="?")
    parser.add_argument("--sizes", type=int, nargs="*", default=[1_000, 3_000, 100_000])
    parser.add_argument("--patience", type=int, default=120, help="seconds for one table row")
    arguments = parser.parse_args()
    suites = {}
    if arguments.corpus:
        corpus = read_corpus(arguments.corpus)
        suites["North, planar"] = [graph for graph in corpus if graph["planar"]], list(LAYOUTS)
        suites["North, not planar"] = (
            [g for g in corpus if not g["planar"]][::5],
            list(LAYOUTS)[:-1],
        )
    for n in arguments.sizes:
        graph, _ = generators.flip_edges(*generators.uniform_triangulation(n))
        able = [name for name in LAYOUTS if name != "pcod, upward"]
        suites[f"{n:,} vertices"] = [graph], able if n <= 10_000 else ["pcod", "planar_layout"]
    columns = ["s", "time / ours", "peak MB", "crossings", "bends per edge", "median cells"]
    for name, (graphs, layouts) in suites.items():
        print_table([name, *columns], compare(graphs, layouts, arguments.patience))


if __name__ == "__main__":
    main()
