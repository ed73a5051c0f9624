"""A minimum feedback arc set: the lightest edges that must run against the flow."""

from __future__ import annotations

import numpy as np

from ..embed.multi_edges import edge_subgraph
from ..model.arrays import (
    BoolArray,
    FloatArray,
    IntArray,
    interleaved,
    ints,
    inverse,
    no_garbage_collection,
    offsets,
)
from ..model.digraph import Digraph, components
from .grid.cycles import topological_ranks

# igraph's exact method has no limit of its own. Its time grows steeply with the number of back
# edges: a tenth of a second for 25, and seconds for 40.
_EXACT_BACK_EDGES = 25
_EXACT_EDGES = 3_000  # in all the components that are solved exactly
_SIFTED_DARTS = 250_000  # looked at in all rounds of sifting, which takes a fifth of a second
_EADES_VERTICES = 8_000  # igraph's heuristic takes quadratic time: 0.05 s at this size
_NOTHING = 1e-9  # of the largest weight: what a weight of 0 counts, so that few such edges run back


def lightest_back_edges(graph: Digraph, weights: FloatArray) -> BoolArray:
    """Choose edges of little weight, such that turning them round leaves no cycle but the loops.

    Their weight is the least possible in each strong component that needs few of them. In the
    others, a local search lowers it within a budget. The same input always gives the same edges.
    """
    weights = np.maximum(weights / (weights.max(initial=0) or 1), _NOTHING)
    net, net_weights = _net_edges(graph, weights)
    strong = ints(net.to_igraph().connected_components(mode="strong").membership)
    on_cycle = np.flatnonzero(strong[net.tail] == strong[net.head])
    cyclic, cyclic_weights = edge_subgraph(net, on_cycle), net_weights[on_cycle]

    is_back = _by_heuristics(cyclic, cyclic_weights)
    budget = _EXACT_EDGES
    for part in sorted(components(cyclic), key=lambda part: part.m):
        edges = part.origin.edges
        if part.m <= budget and is_back[edges].sum() <= _EXACT_BACK_EDGES:
            budget -= part.m
            is_back[edges] = _by_igraph(part, cyclic_weights[edges], "ip")

    # What the weights leave open, such as a balanced 2-cycle, follows the order of the vertices.
    forward = edge_subgraph(net, np.delete(np.arange(net.m), on_cycle[is_back]))
    rank = topological_ranks(forward, np.arange(graph.n))
    return np.asarray(rank[graph.head] < rank[graph.tail])


def _net_edges(graph: Digraph, weights: FloatArray) -> tuple[Digraph, FloatArray]:
    """Join each two vertices by at most one edge, which weighs what the heavier way has more.

    In any order of the vertices one of the two ways runs back, so only the difference matters.
    """
    low, high = np.minimum(graph.tail, graph.head), np.maximum(graph.tail, graph.head)
    pairs, pair = np.unique(low * graph.n + high, return_inverse=True)
    rising = np.zeros(len(pairs))
    np.add.at(rising, pair, weights * np.sign(graph.head - graph.tail))
    counts = abs(rising) > _NOTHING / 2
    ends = interleaved(*np.divmod(pairs[counts], max(graph.n, 1)))
    return Digraph(graph.n, ends).with_edges_turned(rising[counts] < 0), abs(rising[counts])


def _by_igraph(graph: Digraph, weights: FloatArray, method: str) -> BoolArray:
    is_back = np.zeros(graph.m, dtype=bool)
    # The solver's tolerances are absolute, and would swallow small differences.
    scaled = weights * (1e4 / weights.max())
    is_back[graph.to_igraph().feedback_arc_set(scaled.tolist(), method=method)] = True
    return is_back


def _by_heuristics(graph: Digraph, weights: FloatArray) -> BoolArray:
    """Sift two orders, and take the better: by net weight, and Eades, Lin and Smyth's (1993)."""
    if not graph.m:
        return np.zeros(0, dtype=bool)
    gain = np.bincount(graph.head, weights, graph.n) - np.bincount(graph.tail, weights, graph.n)
    ranks = [inverse(np.argsort(gain, kind="stable"))]
    if graph.n <= _EADES_VERTICES:
        forward = np.flatnonzero(~_by_igraph(graph, weights, "eades"))
        ranks.append(topological_ranks(edge_subgraph(graph, forward), ranks[0]))
    rounds = _SIFTED_DARTS // (2 * graph.m)
    if rounds < len(ranks):  # too few for both, and the second is usually the better start
        ranks = ranks[-1:]
    sifted = (_sifted(graph, weights, rank, rounds // len(ranks)) for rank in ranks)
    guesses = (rank[graph.head] < rank[graph.tail] for rank in sifted)
    return min(guesses, key=lambda is_back: weights[is_back].sum())


@no_garbage_collection()
def _sifted(graph: Digraph, weights: FloatArray, rank: IntArray, rounds: int) -> IntArray:
    """Move each vertex to its best place in the order, until none gains or the rounds are over."""
    darts, start = np.argsort(graph.vertex, kind="stable"), offsets(graph.degree).tolist()
    neighbours = graph.vertex[darts ^ 1].tolist()
    # Passing a head turns its edge back, and passing a tail turns it forward.
    costs = np.where(darts % 2, -weights[darts // 2], weights[darts // 2]).tolist()
    for _ in range(rounds):
        place, has_moved = rank.astype(float).tolist(), False
        for v in np.flatnonzero(graph.degree).tolist():
            span = slice(start[v], start[v + 1])
            passed = sorted(zip([place[u] for u in neighbours[span]], costs[span], strict=True))
            if (better := _better_place(place[v], passed)) is not None:
                place[v], has_moved = better, True
        rank = inverse(np.argsort(place, kind="stable"))
        if not has_moved:
            break
    return rank


def _better_place(now: float, passed: list[tuple[float, float]]) -> float | None:
    """Return the cheapest place among neighbours, given with the cost of passing each, if new."""
    cost = cost_now = least = 0.0
    best = 0  # how many neighbours lie before it
    for i, (place, step) in enumerate(passed, 1):
        cost += step
        if place < now:
            cost_now = cost
        if cost < least:
            least, best = cost, i
    if least > cost_now - _NOTHING / 2:
        return None
    before = passed[best - 1][0] if best else passed[0][0] - 1
    after = passed[best][0] if best < len(passed) else before + 1
    return (before + after) / 2
