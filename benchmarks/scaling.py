"""How the constructions scale, from `layout_pcod` to coordinates.

    python benchmarks/scaling.py [--only tree bitonic] [--families path star] [--find-embedding]

Each size runs in a new process, after a small layout has loaded OGDF. The time is the least of the
repeats. The memory is the process's peak, with the input and the libraries.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial

import igraph
from common import in_new_process, print_table

from pcod_ogdf import Embedding, layout_pcod
from pcod_ogdf import generators as gen

Instance = tuple[igraph.Graph, Embedding]
_Families = dict[str, Callable[[int], Instance]]


def outgoing_first(edges: list[tuple[int, int]]) -> Instance:
    """Return a 2-modal instance, for graphs in which every rotation is planar."""
    graph = igraph.Graph(edges, directed=True)
    rotation: list[list[int]] = [[] for _ in range(graph.vcount())]
    for end in 0, 1:
        for e, edge in enumerate(edges):
            rotation[edge[end]].append(2 * e + end)
    return graph, Embedding(rotation, 0)


def path(n: int) -> Instance:
    return outgoing_first([(v, v + 1) for v in range(n - 1)])


def star(n: int) -> Instance:
    return outgoing_first([(0, v) if v % 2 else (v, 0) for v in range(1, n)])


def cycle(n: int) -> Instance:
    return outgoing_first([(v, (v + 1) % n) for v in range(n)])


def acyclic_cycle(n: int) -> Instance:
    return outgoing_first([(0, n - 1), *((v, v + 1) for v in range(n - 1))])


def flipped_triangulation(n: int) -> Instance:
    return gen.flip_edges(*gen.uniform_triangulation(n))


def with_two_cycles(n: int) -> Instance:
    return gen.add_two_cycles(*flipped_triangulation(n))


_THIN: _Families = {"path": path, "star": star, "cycle": cycle}
_BIMODAL: _Families = {"triangulation": partial(gen.bimodal_graph, density=1), **_THIN}
_SIMPLE: _Families = {
    "triangulation": flipped_triangulation,
    "2-cycles": with_two_cycles,
    "nested": gen.nested_two_cycles,
    **_THIN,
}
# name: method, style, families
CONSTRUCTIONS: dict[str, tuple[str, str, _Families]] = {
    "tree": ("tree", "free", {"random": gen.random_tree, "path": path, "star": star}),
    "incremental": (
        "incremental",
        "free",
        {**_SIMPLE, "multigraph": lambda n: gen.random_multigraph(n, 2 * n)},
    ),
    "matching": ("matching", "free", _SIMPLE),
    "rectangular-dual": (
        "rectangular-dual",
        "free",
        {"triangulation": gen.irreducible_triangulation},
    ),
    "l-drawing": ("l-drawing", "free", _BIMODAL),
    "quasi-upward": ("l-drawing", "quasi-upward", _BIMODAL),
    "bitonic": (
        "bitonic",
        "upward",
        {"triangulation": gen.uniform_triangulation, **_THIN, "cycle": acyclic_cycle},
    ),
}


def least_time(call: Callable[[], object], given: argparse.Namespace) -> float:
    """Return the seconds of the fastest of the repeated calls."""
    clock = time.process_time if given.cpu_time else time.perf_counter
    times = []
    for _ in range(given.repeats):
        start = clock()
        result = call()
        times.append(clock() - start)
        del result  # freeing it is not part of the layout
    return min(times)


def time_ours(name: str, small: Instance, large: Instance, given: argparse.Namespace) -> float:
    """Time a construction on the large instance, after the small one has loaded OGDF."""
    method, style, _ = CONSTRUCTIONS[name]

    def call(graph: igraph.Graph, embedding: Embedding) -> object:
        kept = None if given.find_embedding else embedding
        return layout_pcod(graph, method=method, style=style, embedding=kept)

    call(*small)
    return least_time(partial(call, *large), given)


def rows(given: argparse.Namespace) -> Iterator[list[object]]:
    """Yield the times and the memory for each construction and family."""
    for name in given.only:
        for family, make in CONSTRUCTIONS[name][2].items():
            if given.families and family not in given.families:
                continue
            (small, _), (large, megabytes) = (
                in_new_process(time_ours, name, make(50), make(n), given) for n in given.sizes
            )
            yield [name, family, small, large, large / small, megabytes]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    families = sorted({family for *_, makers in CONSTRUCTIONS.values() for family in makers})
    parser.add_argument("--only", nargs="+", choices=CONSTRUCTIONS, default=list(CONSTRUCTIONS))
    parser.add_argument("--families", nargs="+", choices=families, help="default: all")
    parser.add_argument("--sizes", nargs=2, type=int, default=(10_000, 100_000), metavar="N")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--find-embedding", action="store_true", help="don't pass the embedding")
    parser.add_argument("--cpu-time", action="store_true", help="for a busy machine")
    given = parser.parse_args()

    small, large = given.sizes
    header = ["construction", "graph", f"s at {small:,}", f"s at {large:,}", "growth"]
    print_table([*header, "peak MB"], rows(given))


if __name__ == "__main__":
    main()
