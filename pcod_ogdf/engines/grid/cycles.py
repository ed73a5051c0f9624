"""Which edges run against the flow: those that close the cycles."""

from __future__ import annotations

from heapq import heapify, heappop, heappush

import numpy as np

from ...embed.multi_edges import edge_subgraph
from ...model.arrays import BoolArray, IntArray, interleaved, ints, inverse, offsets
from ...model.digraph import Digraph, with_source

CLOSING, OPENING = -1, 1


def entries_of(graph: Digraph) -> IntArray:
    """Return the sources, and the first vertex of each cycle that nothing leads into."""
    strong = ints(graph.to_igraph().connected_components(mode="strong").membership)
    first = np.unique(strong, return_index=True)[1]
    return np.delete(first, strong[graph.head[strong[graph.tail] != strong[graph.head]]])


def dominance(graph: Digraph) -> IntArray:
    """Tell for each edge whether one of its ends dominates the other.

    It is `CLOSING` if every way to its tail has passed its head, `OPENING` if every way to its head
    passes its tail, and else 0. The ways begin at the entries. In a program, closing edges end its
    loops. A tangle of cycles may have neither kind, and a graph without cycles needs none.
    """
    if graph.to_igraph().is_dag():
        return np.zeros(graph.m, dtype=np.int64)
    network = with_source(graph, entries_of(graph)).to_igraph()
    dominator = ints(network.dominator(graph.n)[: graph.n])
    tree = Digraph(graph.n + 1, interleaved(dominator, np.arange(graph.n)))
    visited = tree.to_igraph().dfs(graph.n)[0]
    size, parent = [1] * tree.n, dominator.tolist()
    for v in reversed(visited[1:]):
        size[parent[v]] += size[v]
    enter = inverse(ints(visited))
    below = enter[graph.tail] - enter[graph.head]
    closes = (below >= 0) & (below < ints(size)[graph.head])
    return CLOSING * closes + OPENING * ((below < 0) & (-below < ints(size)[graph.tail]))


def feedback_edges(graph: Digraph, weight: IntArray) -> BoolArray:
    """Choose edges of little weight, such that turning them round leaves no cycle but the loops.

    The better of two guesses: Eades, Lin and Smyth's (1993), and theirs after all lighter edges. A
    usual edge weighs 100.
    """
    network = graph.to_igraph()
    if network.is_dag():
        return np.zeros(graph.m, dtype=bool)
    strong = ints(network.connected_components(mode="strong").membership)
    guesses = []
    for taken in (graph.tail == graph.head), weight < 100:
        left = np.flatnonzero(~taken & (strong[graph.tail] == strong[graph.head]))
        cyclic = edge_subgraph(graph, left).to_igraph()
        taken[left[cyclic.feedback_arc_set(weight[left].tolist(), method="eades")]] = True
        taken |= graph.tail == graph.head
        rest = edge_subgraph(graph, np.flatnonzero(~taken))
        rank = topological_ranks(rest, np.arange(graph.n))
        guesses.append(rank[graph.head] <= rank[graph.tail])
    return min(reversed(guesses), key=lambda guess: weight[guess].sum())


def topological_ranks(dag: Digraph, wish: IntArray) -> IntArray:
    """Rank the vertices in an order that follows the edges, and otherwise the ranks ``wish``."""
    by_tail = np.argsort(dag.tail, kind="stable")
    start = offsets(np.bincount(dag.tail, minlength=dag.n)).tolist()
    heads, vertex = wish[dag.head[by_tail]].tolist(), inverse(wish).tolist()
    waiting = np.bincount(wish[dag.head], minlength=dag.n).tolist()
    ready = [place for place, count in enumerate(waiting) if not count]
    heapify(ready)
    order = []
    while ready:
        v = vertex[heappop(ready)]
        order.append(v)
        for place in heads[start[v] : start[v + 1]]:
            waiting[place] -= 1
            if not waiting[place]:
                heappush(ready, place)
    return inverse(ints(order))
