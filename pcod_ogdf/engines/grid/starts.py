"""First grids for the search. Along an axis with a flow, only feedback edges run back."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...deadline import Deadline
from ...embed.multi_edges import edge_subgraph, thinned
from ...model.arrays import BoolArray, FloatArray, IntArray, ints, inverse, offsets, sum_by
from ...model.digraph import Digraph, component_of, with_source
from ...native.algorithms import cycle_lengths
from .cycles import topological_ranks
from .orders import GridOrders, needs_jog

_PIVOTS = 24  # enough for a map that only has to be a start
_SMOOTHING_ROUNDS = 12  # in each, a column moves halfway to the mean of its neighbours


def layered(graph: Digraph, feedback: BoolArray, random: np.random.Generator) -> GridOrders:
    """Put the rows in topological order, and each column near those of the neighbours."""
    shuffle = random.permutation(graph.n)
    firsts = np.unique(component_of(graph)[inverse(shuffle)], return_index=True)[1]
    network = with_source(Digraph(graph.n, shuffle[graph.vertex]), firsts)
    column = inverse(ints(network.to_igraph(directed=False).dfs(graph.n)[0][1:]))[shuffle]
    other = graph.vertex[np.arange(2 * graph.m) ^ 1]
    for _ in range(_SMOOTHING_ROUNDS):
        mean = sum_by(graph.vertex, column[other], graph.n) / np.maximum(graph.degree, 1)
        column = inverse(np.argsort(column + mean, kind="stable"))
    dag = edge_subgraph(graph.with_edges_turned(feedback), np.flatnonzero(graph.tail != graph.head))
    row = topological_ranks(dag, column)
    return _with_fewest_jogs(graph, np.stack((column, row), axis=1))


def unfolded(graph: Digraph, feedback: BoolArray, random: np.random.Generator) -> GridOrders:
    """Make a grid from a map of the graph's distances: pivot MDS (Brandes and Pich, 2006).

    Annealing mends local faults, but it can't unfold a large mesh; this does. Edges on no short
    cycle are left out where they can be, because shortcuts would fold the map.
    """
    simple = thinned(graph, directed=False).core
    length = cycle_lengths(simple)
    is_kept = length <= graph.n
    is_kept[simple.to_igraph().spanning_tree(length.tolist(), return_tree=False)] = True
    network = edge_subgraph(simple, np.flatnonzero(is_kept)).to_igraph(directed=False)
    distances, nearest = [], random.random(graph.n)
    for _ in range(min(_PIVOTS, graph.n)):
        distances.append(np.array(network.distances(int(nearest.argmax()))[0], dtype=float))
        nearest = distances[0] if len(distances) == 1 else np.minimum(nearest, distances[-1])
    squares = np.array(distances) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes = squares.T @ np.linalg.eigh(squares @ squares.T)[1][:, -2:]
    axes /= np.sqrt(np.abs(axes).max(axis=0)) + 1e-9
    place = (axes * np.where(axes[0] < 0, -1, 1)) @ (1, 1j)

    # Turned so that edges run diagonally, which gives their corners room, and with the flow.
    step = (place[graph.head] - place[graph.tail]) * np.where(feedback, -1, 1)
    turns = np.exp(-1j * np.angle(-(step**4).sum()) / 4) * 1j ** np.arange(4)
    place *= max(turns, key=lambda turn: np.count_nonzero((step * turn).imag > 0))
    keys = np.stack((place.real, place.imag), axis=1)
    keys = (keys / (np.abs(keys).max() or 1)).round(6)  # libraries differ in the last digits
    return _with_fewest_jogs(graph, keys)


def _with_fewest_jogs(graph: Digraph, keys: FloatArray | IntArray) -> GridOrders:
    """Put the vertices in the order of their keys. Only loops and parallel edges get a jog."""
    plain = GridOrders.by_keys(graph, np.zeros(graph.m, dtype=np.int64), keys)
    return plain.with_corner_jogs(needs_jog(graph, plain.jog_count))


def papers_drawing(
    graph: Digraph, random: np.random.Generator, deadline: Deadline
) -> GridOrders | None:
    """Make a grid without crossings and without a flow, if a 4-modal embedding is found."""
    from ...embed.modality.embedding import first_embedding  # here, for a quicker start
    from ...metrics.compaction import compact
    from ...shape.flow import flow

    seed = int(random.integers(2**31))
    plane = first_embedding(thinned(graph, directed=True), 4, False, seed, deadline)
    if plane is None:
        return None
    drawing = compact(flow(plane, seed=seed, deadline=deadline), distinct=False, improve=False)
    return replace(GridOrders.of_drawing(drawing), graph=graph)


def in_flow_order(
    orders: GridOrders, feedback: BoolArray, axis: int, must_run_back: bool = False
) -> GridOrders:
    """Move as few items as the flow along this axis needs. That may add crossings.

    A feedback edge may run either way, unless it ``must_run_back``. If it has a jog, its first link
    runs on.
    """
    links, start = orders.links, offsets(orders.jog_count + 1)
    runs_on = np.repeat(~feedback, orders.jog_count + 1)
    runs_on[start[:-1]] |= orders.jog_count > 0
    pairs = links.vertex.reshape(-1, 2)[runs_on]
    if must_run_back:
        pairs = np.concatenate((pairs, orders.graph.vertex.reshape(-1, 2)[feedback, ::-1]))
    rank = orders.rank.copy()
    rank[:, axis] = topological_ranks(Digraph(links.n, pairs.reshape(-1)), rank[:, axis])
    return GridOrders(orders.graph, orders.jog_count, rank)
