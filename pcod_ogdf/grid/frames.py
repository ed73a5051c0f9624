"""Frames on the grid: a first grid in which they are valid, and edges that end at one.

The graph has its frames' corners (model/framed.py), the one with the lower ranks first. Frames are
valid if they nest or lie apart as their groups do, and each holds its members and no other vertex.
A jog belongs to the innermost group that holds both ends of its edge, and may enter other frames.
"""

from __future__ import annotations

import numpy as np

from ..model.arrays import BoolArray, FloatArray, IntArray, ints, offsets, sum_by
from ..model.digraph import Digraph
from ..model.framed import with_corners, without_corners
from ..model.groups import NO_GROUP, Groups
from .orders import Orders, X, Y


def group_of_edges(graph: Digraph, groups: Groups) -> IntArray:
    """For a graph without corners."""
    return groups.around(groups.of_vertex[graph.tail], groups.of_vertex[graph.head])


def with_hubs(graph: Digraph, groups: Groups) -> Digraph:
    """With a vertex for each group that points to its members, and so keeps them together."""
    outer = np.concatenate((groups.of_vertex, groups.parent))
    spokes = np.stack((graph.n + outer, np.arange(len(outer))), axis=1)[outer != NO_GROUP]
    return Digraph(len(outer), np.append(graph.vertex, spokes))


def in_lanes(orders: Orders, groups: Groups, axis: int) -> Orders:
    """With valid frames, from a grid without any. Only the order along this axis changes.

    Each group gets a lane of its own, about where its members were.
    """
    group, keys = _group_of_items(orders, groups), orders.rank.astype(np.float64)
    count, total = (
        sum_by(group + 1, w, len(groups) + 1) for w in (np.ones(len(group)), keys[:, axis])
    )
    for g in reversed(range(len(groups))):
        for sums in count, total:
            sums[groups.parent[g] + 1] += sums[g + 1]
    lanes: list[tuple[tuple[float, int], ...]] = []
    for g, parent in enumerate(groups.parent.tolist()):
        lanes.append(
            (*(lanes[parent] if parent != NO_GROUP else ()), (total[g + 1] / count[g + 1], g))
        )
    lanes.append(())
    places = [
        (*lanes[g], (x, -1)) for g, x in zip(group.tolist(), keys[:, axis].tolist(), strict=True)
    ]
    keys[sorted(range(len(places)), key=places.__getitem__), axis] = np.arange(len(places))
    return with_boxes(orders, keys, tight_boxes(orders, keys, groups, 0.25))


def tight_boxes(orders: Orders, keys: FloatArray, groups: Groups, margin: float) -> FloatArray:
    """For each group the least and the greatest coordinates of its frame: at most ``margin`` out.

    Keys that are NaN are left out.
    """
    group, step = _group_of_items(orders, groups), margin / max(map(len, groups.paths))
    low, high = np.full((2, len(groups) + 1, 2), [[[np.inf]], [[-np.inf]]])
    np.fmin.at(low, group, keys - step)
    np.fmax.at(high, group, keys + step)
    for g, parent in reversed(list(enumerate(groups.parent.tolist()))):
        low[parent], high[parent] = (
            np.minimum(low[parent], low[g] - step),
            np.maximum(high[parent], high[g] + step),
        )
    return np.concatenate((low, high), axis=1)[:-1]


def with_boxes(orders: Orders, keys: FloatArray, boxes: FloatArray) -> Orders:
    """The grid of a graph without corners, whose items lie at ``keys``, with these frames."""
    n, sides = orders.graph.n, np.zeros(2 * len(boxes), dtype=np.int64)
    keys = np.concatenate((keys[:n], boxes.reshape(-1, 2), keys[n:]))
    return Orders.by_keys(
        with_corners(orders.graph, len(boxes)), np.append(orders.jog_count, sides), keys
    )


def unframed(orders: Orders, frames: int) -> Orders:
    return orders.of_subgraph(without_corners(orders.graph, frames)) if frames else orders


def are_valid(orders: Orders, groups: Groups) -> bool:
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


def with_private_ends(orders: Orders, groups: Groups, has_label: BoolArray) -> Orders:
    """An edge that is shown to end at a frame gets a jog, if it would cross it in a bundle."""
    if groups.at_dart is None:
        return orders
    graph, first_corner = orders.graph, len(groups.of_vertex)
    for d in np.flatnonzero(groups.at_dart != NO_GROUP).tolist():
        e, links, start = d // 2, orders.links, offsets(orders.jog_count + 1)
        corner = first_corner + 2 * groups.at_dart[d]
        low, high = orders.rank[corner : corner + 2]

        # The edge's items, and its polyline: each item, and the bend of the link that follows.
        stops = np.append(links.tail[start[e] : start[e + 1]], graph.head[e])
        path = np.repeat(orders.rank[stops], 2, axis=0)[:-1]
        path[1::2, Y] = path[2::2, Y]

        # The segment that crosses the frame. It is a part of a trunk, along Y, or of a bar.
        inside = np.flatnonzero(((low < path) & (path < high)).all(axis=1))
        segment = int(inside[0] - 1 if d % 2 else inside[-1])
        link, axis = segment // 2, X if segment % 2 else Y
        ends, owner = (links.head, stops[link + 1]) if axis == X else (links.tail, stops[link])
        is_alone = np.count_nonzero(ends == owner) == 1
        if is_alone and (orders.jog_count[e] or not has_label[e]):
            continue

        # The jog lies half a rank beside that line, and half a rank from the frame's side. So the
        # edge crosses the side on the jog's own row or column.
        tail, head = orders.rank[stops[link : link + 2]]
        inward = np.sign(head - tail) * (1, -1) / 2
        outer_end = path[segment + 1 - d % 2]
        side = low[axis] if outer_end[axis] < low[axis] else high[axis]
        jog = np.array([tail[X], head[Y]]) + inward
        jog[axis] = side + inward[axis]
        keys = np.insert(orders.rank.astype(float), graph.n + start[e] - e + link, jog, axis=0)
        orders = Orders.by_keys(graph, orders.jog_count + (np.arange(graph.m) == e), keys)
    return orders


def _group_of_items(orders: Orders, groups: Groups) -> IntArray:
    return ints(
        np.append(groups.of_vertex, group_of_edges(orders.graph, groups).repeat(orders.jog_count))
    )
