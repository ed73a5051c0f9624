"""Frames on the grid: a first grid in which they are valid, and edges that end at one.

The graph has its frames' corners (spacing/framed.py), the lower one first. Frames are
valid if they nest or lie apart as their groups do, and each holds its members and no other vertex.
A jog belongs to the innermost group that holds both ends of its edge, and may enter other frames.
"""

from __future__ import annotations

import numpy as np

from ...model.arrays import BoolArray, FloatArray, IntArray, ints, sum_by
from ...model.digraph import Digraph
from ...model.groups import NO_GROUP, Groups
from ..spacing.framed import with_corners, without_corners
from .orders import GridOrders, X, Y


def group_of_edges(graph: Digraph, groups: Groups) -> IntArray:
    """Return the innermost group around both ends of each edge, in a graph without corners."""
    return groups.around(groups.of_vertex[graph.tail], groups.of_vertex[graph.head])


def with_hubs(graph: Digraph, groups: Groups) -> Digraph:
    """Add a vertex for each group that points to its members, and so keeps them together."""
    outer = np.concatenate((groups.of_vertex, groups.parent))
    spokes = np.stack((graph.n + outer, np.arange(len(outer))), axis=1)[outer != NO_GROUP]
    return Digraph(len(outer), np.append(graph.vertex, spokes))


def in_strips(orders: GridOrders, groups: Groups, axis: int) -> GridOrders:
    """Add valid frames to a grid without any. Only the order along this axis changes.

    Each group gets a strip to itself, about where its members were.
    """
    group, keys = _group_of_items(orders, groups), orders.rank.astype(np.float64)
    count, total = (
        sum_by(group + 1, w, len(groups) + 1) for w in (np.ones(len(group)), keys[:, axis])
    )
    for g in reversed(range(len(groups))):
        for sums in count, total:
            sums[groups.parent[g] + 1] += sums[g + 1]
    strips: list[tuple[tuple[float, int], ...]] = []
    for g, parent in enumerate(groups.parent.tolist()):
        outer = () if parent == NO_GROUP else strips[parent]
        strips.append((*outer, (total[g + 1] / count[g + 1], g)))
    strips.append(())  # for the items in no group
    places = [
        (*strips[g], (x, -1)) for g, x in zip(group.tolist(), keys[:, axis].tolist(), strict=True)
    ]
    keys[sorted(range(len(places)), key=places.__getitem__), axis] = np.arange(len(places))
    return with_boxes(orders, keys, tight_boxes(orders, keys, groups, 0.25))


def tight_boxes(orders: GridOrders, keys: FloatArray, groups: Groups, margin: float) -> FloatArray:
    """Return the least and the greatest coordinates of each frame, at most ``margin`` out.

    Keys that are NaN are left out.
    """
    group, step = _group_of_items(orders, groups), margin / max(map(len, groups.paths))
    low, high = np.full((2, len(groups) + 1, 2), [[[np.inf]], [[-np.inf]]])
    np.fmin.at(low, group, keys - step)
    np.fmax.at(high, group, keys + step)
    for g, parent in reversed(list(enumerate(groups.parent.tolist()))):
        low[parent] = np.minimum(low[parent], low[g] - step)
        high[parent] = np.maximum(high[parent], high[g] + step)
    return np.concatenate((low, high), axis=1)[:-1]


def with_boxes(orders: GridOrders, keys: FloatArray, boxes: FloatArray) -> GridOrders:
    """Return the grid that has these frames, and the items of one without any at ``keys``."""
    n, sides = orders.graph.n, np.zeros(2 * len(boxes), dtype=np.int64)
    keys = np.concatenate((keys[:n], boxes.reshape(-1, 2), keys[n:]))
    return GridOrders.by_keys(
        with_corners(orders.graph, len(boxes)), np.append(orders.jog_count, sides), keys
    )


def unframed(orders: GridOrders, frames: int) -> GridOrders:
    """Return a grid without its frames' corners and sides."""
    return orders.of_subgraph(without_corners(orders.graph, frames)) if frames else orders


def are_valid(orders: GridOrders, groups: Groups) -> bool:
    """Tell whether the frames nest as their groups do, and hold just their members."""
    plain = unframed(orders, len(groups))
    n, corners = plain.graph.n, slice(plain.graph.n, orders.graph.n)
    low, high = orders.rank[corners].reshape(-1, 2, 2).transpose(1, 0, 2)
    rank, group = np.delete(orders.rank, corners, axis=0), _group_of_items(plain, groups)
    for g in range(len(groups)):
        inside, is_member = ((low[g] < rank) & (rank < high[g])).all(axis=1), groups.holds(g, group)
        inner, later = slice(g + 1, groups.end[g]), slice(groups.end[g], None)
        if (
            (is_member & ~inside).any()
            or (inside & ~is_member)[:n].any()
            or not ((low[g] < low[inner]) & (high[inner] < high[g])).all()
            or ((low[g] < high[later]) & (low[later] < high[g])).all(axis=1).any()
        ):
            return False
    return True


def with_private_ends(orders: GridOrders, groups: Groups, has_label: BoolArray) -> GridOrders:
    """Let each edge that is shown to end at a frame cross it on a line that it doesn't share.

    A jog's row and column are such lines, and one jog serves both ends. Needs at most one jog on
    each of these edges.
    """
    if groups.at_dart is None:
        return orders
    graph, first_corner = orders.graph, len(groups.of_vertex)
    at_frames = groups.at_dart.reshape(-1, 2)
    for e in np.flatnonzero((at_frames != NO_GROUP).any(axis=1)).tolist():
        ends = orders.rank[graph.vertex[2 * e : 2 * e + 2]]  # the tail, then the head
        has_jog, item = orders.jog_count[e] > 0, graph.n + orders.jog_count[:e].sum()
        is_shared = [np.count_nonzero(end == end[e]) > 1 for end in (graph.tail, graph.head)]
        # A new jog starts just inside the edge's bend.
        jog = np.array([ends[0, X], ends[1, Y]]) + np.sign(ends[1] - ends[0]) * (1, -1) / 2
        jog = orders.rank[item].astype(float) if has_jog else jog
        is_needed = has_jog or has_label[e]
        for end in np.flatnonzero(at_frames[e] != NO_GROUP).tolist():
            corner = first_corner + 2 * at_frames[e, end]
            low, high = orders.rank[corner : corner + 2]
            # The tail's trunk runs along Y, and the head's bar along X.
            along, across, other = (Y, X, ends[1]) if end == 0 else (X, Y, ends[0])
            if is_shared[end] and not low[along] < jog[along] < high[along]:
                # The edge must leave this end's line inside the frame.
                jog[along] = np.clip(jog[along], low[along] + 0.5, high[along] - 0.5)
                is_needed = True
            if is_shared[1 - end] and low[along] < other[along] < high[along]:
                # It must join the other end's line outside the frame.
                if other[across] > high[across]:
                    jog[across] = max(jog[across], high[across] + 0.5)
                else:
                    jog[across] = min(jog[across], low[across] - 0.5)
                is_needed = True
        if is_needed:
            keys = np.delete(orders.rank.astype(float), [item] if has_jog else [], axis=0)
            count = np.where(np.arange(graph.m) == e, 1, orders.jog_count)
            orders = GridOrders.by_keys(graph, count, np.insert(keys, item, jog, axis=0))
    return orders


def _group_of_items(orders: GridOrders, groups: Groups) -> IntArray:
    """Return the innermost group of each vertex and jog, in a grid without frames."""
    return ints(
        np.append(groups.of_vertex, group_of_edges(orders.graph, groups).repeat(orders.jog_count))
    )
