"""Each construction's bound on random instances, judged from the coordinates.

    python benchmarks/bounds.py [--count 5000] [--only tree incremental]

A drawing passes if it is valid and planar, has the given embedding, the style and the paper's grid,
keeps the bound, and has no fewer bends than the ILP's minimum.
"""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from random import Random

import igraph
from common import print_table

from pcod_ogdf import Embedding, EmbeddingError, InvalidDrawingError, layout_pcod, verify
from pcod_ogdf import generators as gen
from pcod_ogdf.embed.rectangular_dual import dart_sides
from pcod_ogdf.experiment import Trial
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.shape.ilp import ilp

Instance = tuple[igraph.Graph, Embedding]


@dataclass(frozen=True)
class Construction:
    """A method and style, its bound on the split complexity, and a generator of its class."""

    method: str
    style: str
    bound: int
    make: Callable[..., Instance]
    least_n: int


def multigraph(n: int, *, seed: int) -> Instance:
    """Return a multigraph from a tree to a dense one, or one time in five the experiment's."""
    if seed % 5 == 0 and n >= 3:
        return Trial("uniform", n, seed).instance()
    extra = Random(f"edges {seed}").randint(0, (2, n, 2 * n, 40, 40)[seed % 5])
    return gen.random_multigraph(n, n + extra, seed=seed)


def simple_digraph(n: int, *, seed: int) -> Instance:
    """Return nested 2-cycles, or a graph of any density with as many 2-cycles as fit."""
    if seed % 2:
        return gen.nested_two_cycles(n, seed=seed)
    flipped = gen.flip_edges(*gen.bimodal_graph(n, seed=seed), seed=seed)
    return gen.add_two_cycles(*flipped, seed=seed)


def upward(n: int, *, seed: int) -> Instance:
    """Return an upward-plane digraph, which for even seeds is an st-graph."""
    return (gen.upward_graph if seed % 2 else gen.st_graph)(n, seed=seed)


CONSTRUCTIONS = {
    "tree": Construction("tree", "free", 0, gen.random_tree, 2),
    "incremental": Construction("incremental", "free", 2, multigraph, 1),
    "matching": Construction("matching", "free", 1, simple_digraph, 4),
    "rectangular-dual": Construction(
        "rectangular-dual", "free", 1, gen.irreducible_triangulation, 5
    ),
    "l-drawing": Construction("l-drawing", "free", 0, gen.bimodal_graph, 4),
    "quasi-upward": Construction("l-drawing", "quasi-upward", 1, gen.bimodal_graph, 4),
    "bitonic": Construction("bitonic", "upward", 1, upward, 4),
}
FEATURES = ("loops", "parallel edges", "cut vertex", "degree 12+", "side of modality 5")


def features(graph: igraph.Graph, plane: PlaneDigraph, method: str) -> Iterator[str]:
    """Yield the hard cases among `FEATURES` that an instance has."""
    present = (
        any(graph.is_loop()),
        graph.has_multiple(),
        graph.articulation_points(),
        graph.maxdegree() >= 12,
        method == "rectangular-dual" and has_side_of_modality_five(plane),
    )
    return (name for name, found in zip(FEATURES, present, strict=True) if found)


def has_side_of_modality_five(plane: PlaneDigraph) -> bool:
    """Return whether the direction changes four times along one side of a rectangle."""
    side = dart_sides(plane)
    changes = ~plane.is_switch & (side == side[plane.next])
    on_side = sorted(zip(plane.vertex[changes].tolist(), side[changes].tolist(), strict=True))
    return any(len(list(group)) == 4 for _, group in groupby(on_side))


def trial(kind: Construction, seed: int, tally: Counter[str]) -> list[str]:
    """Draw one instance, add it to the tally, and return what is wrong with the drawing."""
    n = Random(f"size {seed}").randint(kind.least_n, 100 if seed % 50 == 49 else 25)
    graph, embedding = kind.make(n, seed=seed)
    (plane,) = embedding.planes(graph)
    layout = layout_pcod(graph, method=kind.method, style=kind.style, embedding=embedding)
    try:
        report = verify(graph, layout)
        (drawn,) = Embedding.from_layout(graph, layout).planes(graph)
    except (InvalidDrawingError, EmbeddingError) as error:
        return [str(error)]
    least, proven = plane.m, True  # no edge has less than one bend
    if report.bends > least:
        best = ilp(plane, style=kind.style, objective="bends")
        least, proven = best.representation.bends, best.optimal
    tally.update(features(graph, plane, kind.method))
    tally.update({f"split {report.split_complexity}": 1, "bends": report.bends, "least": least})
    in_style = {"free": True, "upward": report.upward, "quasi-upward": report.quasi_upward}
    demands = {
        "another method ran": layout.method == kind.method,
        "crossings": report.crossings == 0,
        "embedding": (drawn.next == plane.next).all() and drawn.outer_face == plane.outer_face,
        "style": in_style[kind.style],
        "grid": report.distinct,
        "bound": report.split_complexity <= kind.bound,
        "reported bends": layout.bends == report.bends,
        "fewer bends than the ILP": proven and report.bends >= least,
    }
    return [demand for demand, met in demands.items() if not met]


def row(name: str, count: int, failures: list[str]) -> list[object]:
    """Return a construction's row of the table, and add its faults to ``failures``."""
    kind, tally, before = CONSTRUCTIONS[name], Counter[str](), len(failures)
    for seed in range(count):
        if faults := trial(kind, seed, tally):
            failures.append(f"{name}, seed {seed}: {', '.join(faults)}")
    splits = " / ".join(str(tally[f"split {k}"]) for k in range(3))
    ratio = tally["bends"] / max(tally["least"], 1)
    return [
        name,
        kind.bound,
        count,
        len(failures) - before,
        splits,
        ratio,
        *map(tally.__getitem__, FEATURES),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=5000, help="instances for each construction")
    parser.add_argument("--only", nargs="+", choices=CONSTRUCTIONS, default=list(CONSTRUCTIONS))
    given = parser.parse_args()
    failures: list[str] = []
    header = ["construction", "bound", "instances", "failed", "split 0 / 1 / 2", "bends / minimum"]
    print_table([*header, *FEATURES], (row(name, given.count, failures) for name in given.only))
    if failures:
        raise SystemExit("\n".join(failures))


if __name__ == "__main__":
    main()
