"""Theorem 4: every 4-modal multigraph has a PCOD with split complexity at most two.

The vertices are stacked in an st-ordering, and each edge gets a column between its ends. The shape
near a vertex depends only on which of its edges come from below, so all vertices are done at once.

Directions are counted in quarter turns from East, without wrapping: going counter-clockwise round a
vertex from its leftmost edge from below, the ports never decrease. An edge turns from its port to
`_DOWN` or `_UP`, the direction of its column.
"""

from __future__ import annotations

import numpy as np

from ..embed.augment.biconnect import biconnected, subdivided
from ..model.arrays import BoolArray, IntArray, group_of, ints, inverse
from ..model.errors import GraphClassError
from ..model.plane import PlaneDigraph
from ..model.representation import LEFT, NONE, RIGHT, Representation, port_walk
from ..native.algorithms import st_ordering

__all__ = ["incremental"]

_DOWN, _UP = -1, 1
_EAST, _NORTH, _WEST, _SOUTH = -4, -3, -2, -1
# The ten cases of the paper's figure: the port of the leftmost edge from below. Each further class
# of edges takes the next port. The first vertex has nothing below, and is drawn like + or -.
_FIRST_PORT = ints(
    (
        (_SOUTH, _SOUTH, _NORTH, _NORTH, _NORTH),  # +  +-  +-+  +-+-  +-+-+
        (_WEST, _WEST, _WEST, _WEST, _EAST),  # -  -+  -+-  -+-+  -+-+-
    )
)


def incremental(plane: PlaneDigraph) -> Representation:
    """Return a shape with at most five bends on each edge, in linear time (Theorem 4).

    It takes every 4-modal plane digraph, with loops, parallel edges and cut vertices.

    >>> from pcod_ogdf.generators import loop_example
    >>> graph, embedding = loop_example()
    >>> incremental(embedding.planes(graph)[0]).split_complexity
    2
    """
    if plane.crossings:
        raise GraphClassError("method 'incremental' draws no crossings; use method='auto'")
    plane.require_modality(4)
    loops = np.flatnonzero(plane.tail == plane.head)
    loopless = subdivided(plane, loops)
    whole = biconnected(loopless)
    rank = st_ordering(whole, whole.outer_dart)
    from_below = rank[whole.vertex[np.arange(2 * whole.m) ^ 1]] < rank[whole.vertex]
    place, port = _ports(whole, from_below)

    # The added edges come last, and go; the angles on their two sides merge.
    kept, following = slice(2 * loopless.m), loopless.next
    angle = port[following] - port[kept] + 4 * (place[following] <= place[kept])
    near = (np.where(from_below, _DOWN, _UP) - port)[kept]
    turning = near[0::2] - near[1::2]

    # A loop is its two halves, and a bend in place of the vertex between them.
    second_half = plane.m + np.arange(len(loops))
    turning[loops] += 2 - angle[2 * second_half] + turning[second_half]
    dart = np.arange(2 * plane.m)
    dart[2 * loops + 1] = 2 * second_half + 1
    angle, near, turning = angle[dart], near[dart], turning[: plane.m]

    # Keeping only the net turning and the covered bends is what eliminates the zig-zags.
    first_bend = _first_bends(plane, angle, near, turning)
    return Representation.from_turning(plane, angle, turning, first_bend)


def _ports(plane: PlaneDigraph, from_below: BoolArray) -> tuple[IntArray, IntArray]:
    """Return each dart's place and port, counting from its vertex's leftmost edge from below."""
    leftmost = np.flatnonzero(from_below & ~from_below[plane.prev])
    # The outer dart's edge runs up the left side, from the first vertex to the last.
    firsts = np.append(leftmost, (plane.next[plane.outer_dart], plane.outer_dart ^ 1))
    first = firsts[inverse(plane.vertex[firsts])]

    position, start = inverse(plane.around), plane.start[:-1]
    vertex = plane.vertex
    place = (position - position[first][vertex]) % plane.degree[vertex]
    darts = inverse(start[vertex] + place)
    changes = plane.least_angle[darts]
    changes = np.cumsum(changes) - changes
    changes = changes[start[vertex] + place] - changes[start][vertex]

    below = np.bincount(vertex[from_below], minlength=plane.n)
    last_below = darts[start + np.maximum(below - 1, 0)]
    port = _FIRST_PORT[first % 2, changes[last_below]][vertex] + changes
    # Where ports are to spare, the edges upward skip the two that point away from their columns.
    first_above = darts[start + below % plane.degree]
    skips = (plane.modality < 4) & (port[first_above] <= _SOUTH)
    return place, port + 2 * (skips[vertex] & ~from_below)


def _first_bends(
    plane: PlaneDigraph, angle: IntArray, near: IntArray, turning: IntArray
) -> IntArray:
    """Return which way each dart first bends, given its net turning ``near`` its vertex.

    Of the edges whose port points along their columns, one runs straight and the others step aside.
    The paper leaves open which. We let as many as can step to the side that they turn to anyway.
    A loop that turns five times must: stepping the other way, it would keep seven bends.
    """
    first_bend = np.sign(near)
    darts, start = port_walk(plane, angle)
    straight = near[darts] == 0
    darts = darts[straight]
    if len(darts) == 0:
        return first_bend
    _, count = np.unique(group_of(start)[straight], return_counts=True)
    first = np.cumsum(count) - count
    run = np.repeat(np.arange(len(count)), count)

    wish = turning[darts // 2]  # only tails have such ports
    wish = np.where(np.abs(wish) == 5, wish * plane.m, wish)
    # Up to a constant, the cost of stepping right before a dart and left after it.
    cost = 2 * np.cumsum(wish) - wish
    index = np.arange(len(darts))
    cheapest = cost == np.minimum.reduceat(cost, first)[run]
    trunk = np.maximum.reduceat(np.where(cheapest, index, 0), first)[run]
    first_bend[darts] = np.where(index < trunk, RIGHT, LEFT)
    first_bend[darts[index == trunk]] = NONE
    return first_bend
