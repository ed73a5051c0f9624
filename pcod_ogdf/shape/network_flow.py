"""Maximum flow, and min-cost flow on large networks, from igraph.

OGDF's network simplex takes quadratic time. With costs as small as ours, the primal-dual method is
done after a few rounds, each in about linear time.
"""

from __future__ import annotations

import igraph
import numpy as np

from ..deadline import NEVER, Deadline
from ..model.arrays import IntArray, ints, sum_by
from ..model.digraph import Digraph


def primal_dual(
    supply: IntArray, ends: IntArray, capacity: IntArray, cost: IntArray, deadline: Deadline = NEVER
) -> IntArray:
    """Return the flow on each arc of a min-cost flow. No cost may be negative.

    After the deadline, what is left of the supply is sent regardless of its cost.
    """
    n, arcs = len(supply), len(ends)
    tail, head = np.concatenate((ends, ends[:, ::-1])).T
    residual = np.concatenate((capacity, np.zeros_like(capacity)))  # reverse arcs hold the flow
    reduced = np.concatenate((cost, -cost))
    excess = supply.copy()
    while excess.any():
        tight = np.flatnonzero(residual)
        if not deadline.expired:
            senders = np.flatnonzero(excess > 0)
            weights = np.append(reduced[tight], np.zeros(len(senders))).tolist()
            from_source = np.full(len(senders), n), senders
            network = _network(n + 1, (tail[tight], head[tight]), from_source)
            distance = np.array(network.distances(n, weights=weights)[0])
            reached = np.isfinite(distance)
            potential = ints(np.where(reached, distance, distance[reached].max()))
            reduced += potential[tail] - potential[head]
            tight = tight[reduced[tight] == 0]

        flow, value = maximum_flow(excess, tail[tight], head[tight], residual[tight])
        if value == 0:
            raise RuntimeError("the network has no flow, which is a bug in pcod_ogdf")
        residual[tight] -= flow
        residual[(tight + arcs) % (2 * arcs)] += flow
        excess += sum_by(head[tight], flow, n) - sum_by(tail[tight], flow, n)
    return residual[arcs:]


def maximum_flow(
    supply: IntArray, tail: IntArray, head: IntArray, capacity: IntArray
) -> tuple[IntArray, int]:
    """Send as much as possible from positive to negative supplies.

    Returns the flow on each arc, and the amount that is sent.
    """
    source, sink = len(supply), len(supply) + 1
    senders, takers = np.flatnonzero(supply > 0), np.flatnonzero(supply < 0)
    from_source = np.full(len(senders), source), senders
    to_sink = takers, np.full(len(takers), sink)
    network = _network(sink + 1, (tail, head), from_source, to_sink)
    limits = np.concatenate((capacity, supply[senders], -supply[takers])).tolist()
    # Graph.maxflow would spend as long again on describing the cut.
    value, flow, *_ = igraph.GraphBase.maxflow(network, source, sink, limits)
    return ints(flow[: len(tail)]), int(value)


def _network(n: int, *arcs: tuple[IntArray, IntArray]) -> igraph.Graph:
    """Return the graph with these arcs, which come as pairs of tails and heads."""
    return Digraph(n, np.concatenate(arcs, axis=1).T.reshape(-1)).to_igraph()
