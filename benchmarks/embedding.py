"""The topology stage of the free style: its time, and what it does with large graphs.

python benchmarks/embedding.py north.jsonl
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from statistics import median

import igraph
import numpy as np
from common import print_table, read_corpus, timed
from peer_layouts import planarization_layout

from pcod_ogdf import TooLargeError
from pcod_ogdf.embed.modal import embed_modal
from pcod_ogdf.generators import add_two_cycles, flip_edges, uniform_triangulation
from pcod_ogdf.model.components import components
from pcod_ogdf.model.digraph import Digraph


def corpus_rows(graphs: list[igraph.Graph]) -> Iterator[list[object]]:
    for name, is_planar in ("planar", True), ("not planar", False):
        chosen = [graph for graph in graphs if graph["planar"] == is_planar]
        runs = [timed(embed_modal, Digraph.from_igraph(graph)) for graph in chosen]
        seconds = [seconds for _, seconds in runs]
        peer = sum(planarization_layout(graph).seconds for graph in chosen)
        crossings = sum(plane.crossings for plane, _ in runs)
        yield [name, crossings, 1000 * median(seconds), sum(seconds), peer, sum(seconds) / peer]


def large_graphs(n: int) -> Iterator[tuple[str, igraph.Graph]]:
    triangulation = flip_edges(*uniform_triangulation(10 * n))
    yield "4-modal triangulation", triangulation[0]
    yield "the same with 2-cycles", add_two_cycles(*triangulation)[0]

    random, side = np.random.default_rng(0), round(n**0.5)
    grid = igraph.Graph.Lattice([side, side], circular=False).get_edgelist()
    cells = (random.integers(side - 1, size=(n // 10, 2)) @ (side, 1)).tolist()
    diagonals = [edge for v in cells for edge in ((v, v + side + 1), (v + 1, v + side))]
    far = random.integers(side * side, size=(3 * n, 2)).tolist()
    tree = [(int(random.integers(v)), v) for v in range(1, side * side)]
    yield "grid, a tenth of its cells with both diagonals", igraph.Graph(grid + diagonals)
    yield "grid and 50 random edges", igraph.Graph(grid + far[:50])
    yield "tree and 300 random edges", igraph.Graph(tree + far[:300])
    yield "random graph", igraph.Graph(far)
    yield "K200", igraph.Graph.Full(200)


def crossings_of(graph: Digraph) -> int | str:
    try:
        return embed_modal(graph).crossings
    except TooLargeError:
        return "refused"


def large_rows(n: int) -> Iterator[list[object]]:
    for name, graph in large_graphs(n):
        part = max(components(Digraph.from_igraph(graph)), key=lambda part: part.m)
        yield [name, part.n, part.m, *timed(crossings_of, part)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus")
    parser.add_argument("--vertices", type=int, default=10_000, help="of the large graphs")
    arguments = parser.parse_args()
    k5 = igraph.Graph.Full(5)
    embed_modal(Digraph.from_igraph(k5))  # loads the libraries
    planarization_layout(k5)
    print_table(
        ["graphs", "unmerged crossings", "median ms", "seconds", "PlanarizationLayout", "ratio"],
        corpus_rows(read_corpus(arguments.corpus)),
    )
    print_table(
        ["graph", "vertices", "edges", "unmerged crossings", "seconds"],
        large_rows(arguments.vertices),
    )


if __name__ == "__main__":
    main()
