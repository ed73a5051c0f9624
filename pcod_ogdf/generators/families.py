"""The paper's lower-bound examples (Theorems 1 and 3)."""

from __future__ import annotations

import igraph

from ..model.embedding import Embedding
from .instance import Instance, at_least

_OUT, _IN = 0, 1


def g_k(k: int) -> Instance:
    """Return G_k, whose bend-minimum PCODs all have split complexity at least ``k + 2``.

    The path s_1, x_1, t_1, y_1, ..., s_k, x_k, t_k has the first vertex numbers, and the edge
    that winds round it, from s_1 to t_k, is the last edge.

    >>> graph, embedding = g_k(2)
    >>> graph.vcount(), graph.ecount()
    (25, 28)
    """
    top = 4 * at_least(1, "k", k) - 2
    edges: list[tuple[int, int]] = []

    def join(v: int, w: int, end: int) -> int:
        """Add an edge, and return its dart at ``v``, which is the given end."""
        edges.append((w, v) if end == _IN else (v, w))
        return 2 * len(edges) - 2 + end

    # The path runs upward. Its edges point from each s to the t on either side.
    upward = [_OUT if v % 4 < 2 else _IN for v in range(top + 1)]
    step = [join(v, v + 1, upward[v]) for v in range(top)]
    transitive = {v: join(v, v + 2, upward[v]) for v in range(0, top, 2)}
    rotation: list[list[int]] = [[] for _ in range(top + 1)]
    for v in range(top + 1):
        darts = rotation[v]
        darts += [transitive[v - 2] ^ 1] if v - 2 in transitive else []
        darts += [transitive[v]] if v in transitive else []
        darts += step[v : v + 1]
        # The leaves, on the left of the path, make each of its vertices 4-modal.
        for i in range(2 if v % 2 else 3):
            darts.append(join(v, len(rotation), (upward[v] + 1 + i) % 2))
            rotation.append([darts[-1] ^ 1])
        darts += [step[v - 1] ^ 1] if v else []
    winding = join(0, top, _OUT)
    rotation[0].append(winding)
    rotation[top].insert(1, winding ^ 1)
    return igraph.Graph(edges, directed=True), Embedding(rotation, transitive[0] ^ 1)


def loop_example() -> Instance:
    """Return a loop, edge 0, that needs five bends: two leaves inside it take up its ports."""
    graph = igraph.Graph([(0, 0), (1, 0), (0, 2)], directed=True)
    return graph, Embedding([[0, 3, 4, 1], [2], [5]], 1)


def parallel_example() -> Instance:
    """Return two parallel edges, 0 and 1, of which one needs five bends."""
    edges = [(0, 1), (0, 1), (2, 0), (0, 3), (4, 0), (1, 5), (6, 1), (1, 7)]
    rotation = [[0, 5, 6, 9, 2], [1, 3, 10, 13, 14], [4], [7], [8], [11], [12], [15]]
    return igraph.Graph(edges, directed=True), Embedding(rotation, 1)
