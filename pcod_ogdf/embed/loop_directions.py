"""Directions for the loops of an undirected plane graph.

A loop has an outgoing and an incoming end, so it can raise its vertex's modality whichever way it
runs. Five loops side by side have no 4-modal directions at all.
"""

from __future__ import annotations

from collections import Counter, deque
from typing import Any

import numpy as np

from ..model.arrays import BoolArray
from ..model.plane import PlaneDigraph

_VISITS = 50  # how often one vertex may be mended before the search gives it up

# For a stretch of darts: (whether the first is incoming, changes of direction) -> the least cost,
# and the edges to turn for it, as nested pairs so that stretches join in constant time.
_Table = dict[tuple[int, int], tuple[int, Any]]


def with_loops_directed(plane: PlaneDigraph, flip: BoolArray) -> BoolArray:
    """Return ``flip`` with the best directions for the loops.

    Other edges turn only to reach 4-modality. Each vertex is solved exactly. An edge that it turns
    sends the other end back to be mended, and costs more each time, so that two vertices don't go
    on undoing each other's work.
    """
    queue = deque(np.unique(plane.tail[plane.tail == plane.head]).tolist())
    if not queue:
        return flip
    vertex, rotation = plane.vertex.tolist(), plane.rotation()
    turned, turn_cost = flip.tolist(), [1] * plane.m
    queued, visits = set(queue), Counter[int]()
    while queue:
        v = queue.popleft()
        queued.remove(v)
        visits[v] += 1
        for edge in _edges_to_turn(rotation[v], turned, turn_cost):
            turned[edge] = not turned[edge]
            # The degree lets a hub outbid its many neighbours.
            turn_cost[edge] = 2 * turn_cost[edge] + len(rotation[v])
            other = vertex[2 * edge] + vertex[2 * edge + 1] - v
            if other != v and other not in queued and visits[other] < _VISITS:
                queued.add(other)
                queue.append(other)
    return np.array(turned)


def _edges_to_turn(darts: list[int], turned: list[bool], turn_cost: list[int]) -> list[int]:
    """Return the cheapest edges whose turning makes a vertex with these darts 4-modal.

    Ties go to the least modality. Loops cost nothing. If there is no way, no edge turns.
    """
    present, opened = set(darts), set()
    # Loops nest like brackets. The stack has a table for the darts so far within each open one.
    stack: list[_Table | None] = [None]
    for d in darts:
        edge, incoming = d // 2, (d % 2) ^ turned[d // 2]
        if d ^ 1 not in present:
            table: _Table = {(incoming, 0): (0, None), (1 - incoming, 0): (turn_cost[edge], edge)}
        elif edge in opened:
            table = _looped(stack.pop(), edge, 1 - incoming)
        else:
            opened.add(edge)
            stack.append(None)
            continue
        stack[-1] = _joined(stack[-1], table)
    whole = stack[0]
    if not whole:
        return []
    # Closing the ring makes the number of changes even.
    best = min(whole, key=lambda key: (whole[key][0], key[1] + key[1] % 2))
    return _flattened(whole[best][1])


def _flattened(pairs: Any) -> list[int]:
    """Return the edges in nested pairs."""
    pending, edges = [pairs], []
    while pending:
        item = pending.pop()
        if isinstance(item, tuple):
            pending += item
        elif item is not None:
            edges.append(item)
    return edges


def _looped(inside: _Table | None, edge: int, starts_incoming: int) -> _Table:
    """Return the table of a stretch with a loop round it."""
    table: _Table = {}
    for first in 0, 1:
        opening: _Table = {(first, 0): (0, None if first == starts_incoming else edge)}
        table |= _joined(_joined(opening, inside), {(1 - first, 0): (0, None)})
    return table


def _joined(left: _Table | None, right: _Table | None) -> _Table:
    """Return the table of one stretch after another. None is the stretch without darts."""
    if left is None or right is None:
        return left or right or {}
    table: _Table = {}
    for (first, changes), (cost, edges) in left.items():
        for (second, more_changes), (more_cost, more_edges) in right.items():
            last = (first + changes) % 2
            key = first, changes + (last != second) + more_changes
            if key[1] <= 4 and (key not in table or cost + more_cost < table[key][0]):
                table[key] = cost + more_cost, (edges, more_edges)
    return table
