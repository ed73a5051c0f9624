"""What weights from data ask of the lines: which path is straight, and how much an edge counts."""

from __future__ import annotations

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray
from ...model.digraph import Digraph, component_of

# Counts span orders of magnitude. Within these bounds, light edges still get tidy lines.
_LEAST, _MOST = 0.5, 8.0


def importance(shares: FloatArray) -> FloatArray:
    """Return a factor on the costs of each edge's line, which is 1 for an edge of usual weight."""
    usual = np.median(shares[shares > 0])
    return np.asarray(np.sqrt(shares / usual).clip(_LEAST, _MOST))


def main_paths(
    graph: Digraph, shares: FloatArray, level: IntArray, is_shown: BoolArray
) -> set[int]:
    """Return the edges of each component's heaviest path along the flow.

    A component whose edges all weigh the same has none, and so keeps its centred forks.
    """
    edges = np.flatnonzero(is_shown & (level[graph.tail] < level[graph.head]))
    edges = edges[level[graph.tail[edges]].argsort(kind="stable")].tolist()
    tail, head, weight = graph.tail.tolist(), graph.head.tolist(), shares.tolist()
    component = component_of(graph).tolist()
    total, last_edge = [0.0] * graph.n, {}  # of the heaviest path that ends at each vertex
    weights: dict[int, set[float]] = {}  # by component
    for e in edges:
        weights.setdefault(component[head[e]], set()).add(weight[e])
        if total[tail[e]] + weight[e] > total[head[e]]:
            total[head[e]], last_edge[head[e]] = total[tail[e]] + weight[e], e

    path = set()
    for v in sorted(last_edge, key=lambda v: -total[v]):
        if len(weights.pop(component[v], ())) > 1:
            while v in last_edge:
                path.add(last_edge[v])
                v = tail[last_edge[v]]
    return path
