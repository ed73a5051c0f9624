"""Theorem 6: upward shapes with split complexity at most one, from a bitonic st-ordering.

An st-ordering is *bitonic* if each vertex's successors, from left to right, rise to an *apex* and
then fall. It gives an upward L-drawing (Chaplick et al., GD 2017). Where a *valley* rules it out,
transitive edges are subdivided (Gronemann, GD 2016), and those are the edges with three bends.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..embed.augment.saturation import saturate
from ..embed.upward.angles import large_angles
from ..model.arrays import BoolArray, IntArray, group_of, interleaved, ints, inverse
from ..model.digraph import Digraph
from ..model.errors import GraphClassError
from ..model.plane import PlaneDigraph
from ..model.representation import EAST, LEFT, NONE, NORTH, RIGHT, WEST, Representation, port_walk

__all__ = ["bitonic"]


def bitonic(plane: PlaneDigraph) -> Representation:
    """Return an upward shape with at most three bends on each edge.

    For a plane st-graph it has the fewest bends, and takes linear time. With more sources or sinks,
    a flow places their large angles first, and the bends are the fewest for those angles.

    >>> doubled = Digraph(2, ints([0, 1, 0, 1]))
    >>> bitonic(PlaneDigraph.from_rotation(doubled, [[0, 2], [1, 3]], 2)).bends
    4
    """
    if plane.crossings:
        raise GraphClassError('method="bitonic" draws no crossings; use method="auto"')
    large = large_angles(plane)
    st_graph = saturate(plane, large)
    fans = _Fans.of(st_graph)
    apices = _choose_apices(fans, is_real=np.arange(st_graph.m) < plane.m)
    height = _bitonic_ordering(st_graph, apices)
    first_turn, last_turn = _l_drawing(st_graph, fans, height)
    return _without_added_edges(plane, large, first_turn[: plane.m], last_turn[: plane.m])


@dataclass(frozen=True, eq=False)
class _Fans:
    """The outgoing darts of a vertex form a fan, and so do its incoming ones."""

    darts: IntArray  # fan by fan, counter-clockwise: outgoing darts run from right to left
    start: IntArray
    on_left: IntArray  # for each dart, how many of its fan lie on its left
    on_right: IntArray

    @staticmethod
    def of(plane: PlaneDigraph) -> _Fans:
        """Return the fans of a plane st-graph."""
        at_s_or_t = (plane.modality[plane.vertex] == 0) & (plane.face == plane.outer_face)
        darts, start = port_walk(plane, ints(~plane.is_switch | at_s_or_t))
        position = inverse(darts)
        fan = group_of(start)[position]
        before, after = position - start[fan], start[fan + 1] - 1 - position
        outgoing = np.arange(len(darts)) % 2 == 0
        return _Fans(
            darts, start, np.where(outgoing, after, before), np.where(outgoing, before, after)
        )


@dataclass(frozen=True, eq=False)
class _Apices:
    """Where each edge lies in the successor list of its tail, and what that costs."""

    side: IntArray  # LEFT or RIGHT of the apex, or NONE for the apex
    subdivided: BoolArray


def _choose_apices(fans: _Fans, is_real: BoolArray) -> _Apices:
    """Choose the apices that leave the fewest real edges in a valley.

    An edge with a neighbour on its right at both ends is the whole left side of a face. Its head
    then lies above the next successor, so left of the apex it has to be subdivided; and mirrored.
    """
    falls = (fans.on_right[0::2] > 0) & (fans.on_right[1::2] > 0)
    rises = (fans.on_left[0::2] > 0) & (fans.on_left[1::2] > 0)
    darts, fan = fans.darts, group_of(fans.start)
    fall, rise = (falls & is_real)[darts // 2], (rises & is_real)[darts // 2]
    # The falls after a dart and the rises before it, up to a constant for each fan.
    conflicts = ints(np.cumsum(rise)) - ints(rise) - ints(np.cumsum(fall))
    lopsided = np.abs(fans.on_left - fans.on_right)[darts]
    position = np.arange(len(darts))
    cost = conflicts * len(darts) + lopsided
    is_best = cost == np.minimum.reduceat(cost, fans.start[:-1])[fan]
    apex = np.maximum.reduceat(np.where(is_best, position, 0), fans.start[:-1])
    side = np.sign(position - apex[fan])[inverse(darts)[0::2]]
    return _Apices(side, (side == LEFT) & falls | (side == RIGHT) & rises)


def _bitonic_ordering(plane: PlaneDigraph, apices: _Apices) -> IntArray:
    """Return for each edge the rank of its head, or of the vertex that subdivides it."""
    split = np.flatnonzero(apices.subdivided)
    successor = plane.head.copy()
    successor[split] = plane.n + np.arange(len(split))
    # One more edge across each face makes every successor list climb towards its apex.
    lower = np.flatnonzero(apices.side)
    higher = np.where(apices.side == LEFT, plane.prev[0::2], plane.next[0::2])[lower] // 2
    tails = np.concatenate((plane.tail, successor[split], successor[lower]))
    heads = np.concatenate((successor, plane.head[split], successor[higher]))
    extended = Digraph(plane.n + len(split), interleaved(tails, heads))
    return inverse(ints(extended.to_igraph().topological_sorting()))[successor]


def _l_drawing(plane: PlaneDigraph, fans: _Fans, height: IntArray) -> tuple[IntArray, IntArray]:
    """Return the turn by which each edge branches off, `NONE` for an apex, and its last turn."""
    on_left, on_right = fans.on_left, fans.on_right
    # An edge branches off away from the higher successors, and enters from its own side.
    leaves_left = (on_right[0::2] > 0) & (height[plane.prev[0::2] // 2] > height)
    leaves_right = (on_left[0::2] > 0) & (height[plane.next[0::2] // 2] > height)
    is_apex = ~leaves_left & ~leaves_right
    first = np.where(leaves_left | is_apex & (on_left[0::2] < on_right[0::2]), LEFT, RIGHT)
    enters_alone = (on_left + on_right)[1::2] == 0
    last = np.where(enters_alone, first, np.where(on_left[1::2] > on_right[1::2], LEFT, RIGHT))

    # Along a path either turn will do. Alternating ones keep the drawing narrow.
    in_path = np.flatnonzero(enters_alone & (plane.degree[plane.tail] == 2) & ~plane.is_switch[::2])
    in_path = in_path[np.argsort(height[in_path])]
    turn = last.data
    for edge, before in zip(in_path.tolist(), (plane.next[2 * in_path] // 2).tolist(), strict=True):
        turn[edge] = -turn[before]
    return np.where(is_apex, NONE, first), last


def _without_added_edges(
    plane: PlaneDigraph, large: IntArray, first_turn: IntArray, last_turn: IntArray
) -> Representation:
    """Return the shape of the real edges, without the bends that no neighbour needs any more."""
    port = np.full(2 * plane.m, NORTH)
    port[1::2] = np.where(last_turn == LEFT, EAST, WEST)
    angle = (port[plane.next] - port) % 4
    angle[large[angle[large] == 0]] = 4
    is_outermost = np.where(last_turn == LEFT, angle[1::2], angle[plane.prev[1::2]]) > 0
    at_head = np.where(is_outermost, NONE, -last_turn)
    first_bend = interleaved(first_turn, at_head)
    return Representation.from_turning(plane, angle, last_turn, first_bend)
