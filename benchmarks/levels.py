"""Diagrams on levels beside dot: a folder of DOT files, single edits, and large graphs.

    python benchmarks/levels.py /usr/share/doc/graphviz/examples/graphs/directed

Times run from the DOT text to the SVG, on the clock. Ours are taken in a process that has loaded
its libraries, and dot's are those of its program.
"""

from __future__ import annotations

import argparse
import gzip
import io
import json
import random
import subprocess
import warnings
from itertools import combinations
from pathlib import Path
from statistics import fmean, median

import igraph
import numpy as np
from common import in_new_process, print_table, timed

import pcod_ogdf as pcod

# Each is a name, the number of vertices, and the further edges for each vertex of a tree.
LARGE = (("tree", 2_000, 0), ("tree", 5_000, 0), ("DAG", 1_000, 1), ("DAG", 5_000, 1))
WINDOW = 40  # a further edge comes from one of so many vertices before its head's parent
DOT_SECONDS = 120


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--no-large", action="store_true")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    files = sorted(arguments.folder.glob("*.gv*"))
    texts = [(gzip.decompress if f.suffix == ".gz" else bytes)(f.read_bytes()) for f in files]
    if not texts:
        parser.error(f"{arguments.folder} has no DOT file")
    pcod.draw(igraph.Graph.Ring(6), direction="any")  # loads the libraries
    drawn(texts[0])

    rows = [row for row in map(compared, texts) if row]
    kept, swapped, ours, dots = zip(*rows, strict=True)
    print_table(
        ("files", "on levels", "level mates kept", "swapped by an edit", "seconds", "dot's"),
        [
            (
                len(texts),
                len(rows),
                mean_share(kept),
                mean_share(swapped),
                median(ours),
                median(dots),
            )
        ],
    )
    if not arguments.no_large:
        header = "graph", "vertices", "edges", "method", "seconds", "dot's", "megabytes"
        print_table(header, map(large, LARGE))


def drawn(text: bytes, **options: object) -> tuple[igraph.Graph, pcod.Picture]:
    graph = pcod.read_graph(io.BytesIO(text), format="dot")
    picture = pcod.draw(graph, **options)
    picture.svg()
    return graph, picture


def by_dot(text: bytes, format: str) -> bytes:
    command = ["dot", "-q", f"-T{format}"]
    return subprocess.run(command, input=text, capture_output=True, timeout=DOT_SECONDS).stdout


def mean_share(shares: tuple[float | None, ...]) -> str:
    return f"{fmean(share for share in shares if share is not None):.1%}"


def compared(text: bytes) -> tuple[float | None, float | None, float, float] | None:
    """Return a file's shares of kept and of swapped pairs, and both times; None on the grid."""
    (graph, picture), seconds = timed(drawn, text)
    if picture.layout.method != "levels":
        return None
    pcod.verify(graph, picture.layout)
    theirs = json.loads(by_dot(text, "json0").decode(errors="replace"), strict=False)
    at = [item["pos"].split(",") for item in theirs["objects"] if "pos" in item]
    along = int(theirs.get("rankdir") not in ("LR", "RL"))
    # The pairs of vertices that share a level in dot's picture.
    mates = [(u, v) for u, v in combinations(range(len(at)), 2) if at[u][along] == at[v][along]]
    kept = [picture.layout[u][along] == picture.layout[v][along] for u, v in mates]
    swapped = swapped_by_edits(graph, picture) if graph.ecount() > 1 else None
    return fmean(kept) if kept else None, swapped, seconds, timed(by_dot, text, "svg")[1]


def swapped_by_edits(graph: igraph.Graph, picture: pcod.Picture) -> float:
    """Return the mean share of pairs that swap after a new edge, a new leaf, or one edge less."""
    rng, n, shares = random.Random(0), graph.vcount(), []
    for edit in range(3):
        other = graph.copy()
        if edit == 2:
            other.delete_edges(rng.randrange(graph.ecount()))
        else:
            other.add_vertices(["new"] * edit)
            other.add_edge(rng.randrange(n), n if edit else rng.randrange(n))
        layouts = picture.layout, pcod.draw(other, previous=picture).layout
        was, now = (np.round(np.array(coords[:n])[:, None] - coords[:n], 3) for coords in layouts)
        shares.append((was * now < 0).any(axis=2).sum() / max(n * (n - 1), 1))
    return fmean(shares)


def large(case: tuple[str, int, int]) -> tuple[object, ...]:
    """Time a random large graph on levels and in dot, and return its row of the table."""
    name, n, more = case
    rng = random.Random(0)
    parents = {v: rng.randrange(v) for v in range(1, n)}
    if more:  # deep and narrow, so that its edges stay within the limit of passed levels
        parents = {v: max(v - rng.randint(1, 2 * WINDOW), 0) for v in parents}
    edges = [(u, v) for v, u in parents.items()]
    edges += [(max(u - rng.randint(1, WINDOW), 0), v) for u, v in edges * more]
    text = f"digraph {{ {';'.join(f'{u}->{v}' for u, v in edges)} }}".encode()
    (method, seconds), megabytes = in_new_process(time_on_levels, text)
    try:
        dots: object = timed(by_dot, text, "svg")[1]
    except subprocess.TimeoutExpired:
        dots = f"over {DOT_SECONDS}"
    return name, n, len(edges), method, seconds, dots, megabytes


def time_on_levels(text: bytes) -> tuple[str, float]:
    drawn(b"digraph { a -> b }")
    (_, picture), seconds = timed(drawn, text, levels=True)
    return picture.layout.method, seconds


if __name__ == "__main__":
    main()
