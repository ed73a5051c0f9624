"""Phase 4: spaces the anchors along each side of each box, and measures every item.

Precondition: the edges are routed.

Postcondition: each anchor has its offset, and a box has grown if its anchors did not fit. The
labels at a box or on a bridge have their places, and the half-extents include them. `put_labels`
adds the others once there are x's.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from statistics import median_low

from ..spacing.diagram import Side
from ..spacing.separation import Slot, placed
from .layered_graph import (
    AFTER,
    BEFORE,
    BESIDE,
    PITCH,
    SIDES,
    STEP,
    Anchor,
    Box,
    Bridge,
    DummyNode,
    Item,
    LayeredGraph,
    Wall,
    X,
    Y,
    side_along,
    solid,
)

_SHOULDER = 6.0  # pixels from an anchor to the end of its side, or of its cell
_LOOP = 0.7  # gaps from a loop's heads to its far side
_GIVES_WAY = 0.2  # moving a frame's side matters this much less than moving a line
_SLIDE = 0.25  # of a cell: how far from its middle an anchor may slide
_JOINT = 0.2  # pixels; lines that meet at an invisible vertex stay two lines
_GROWTH = 1.06  # small steps, so that a box ends up little larger than it must be


def settle_anchors(layered: LayeredGraph) -> None:
    """Order and space the anchors, and find the half-extents of boxes and bridges."""
    _rank(layered)
    for box in layered.boxes:
        for anchors in box.anchors.values():
            anchors.sort(key=lambda anchor: (anchor.wish, anchor.rank))
            for anchor in anchors:
                _measure(layered, anchor)
    bridges = [item for item in layered.items() if isinstance(item, Bridge)]
    for bridge in bridges:
        _pin(layered, bridge)
    for anchor in (layered.anchors[2 * e + end] for e in layered.main for end in (0, 1)):
        # To the middle, so that the path is one line; but a port may need that place.
        anchor.is_pinned = not any(sibling.tip.port for sibling in anchor.siblings)
    for e in layered.loops:
        _widen_loop(layered, e)
    for box in layered.boxes:
        _fit(layered, box)
    for bridge in bridges:
        _straighten(layered, bridge)

    # Now that the anchors are in place, the labels follow.
    for box in layered.boxes:
        _extend_box(layered, box)
    for e in layered.loops:
        _extend_over_loop(layered, e)


def _rank(layered: LayeredGraph) -> None:
    """Order the anchors of each side so that their lines don't cross there."""
    goals: dict[Anchor, list[tuple[float, ...]]] = defaultdict(list)
    for link in layered.links.values():
        for stop, other in link.stops, link.stops[::-1]:
            if isinstance(stop, DummyNode):
                if anchor := stop.anchor:
                    way = 1 if link.channel > stop.row else -1
                    anchor.rank = 2 * way, -way * abs(stop.place - anchor.box.place)
            elif link.turns_back:  # these lie outermost, and nest
                way = 1 if (other.place, stop is link.stops[0]) > (stop.place, False) else -1
                goals[stop].append((way, -other.place, way * link.edges[0]))
            else:  # of two lines side by side, the one that follows the flow comes first
                goals[stop].append(
                    (0, other.place, link.stops[0].row > link.stops[1].row, link.edges[0])
                )
    for anchor, found in goals.items():
        anchor.rank = median_low(found)


def _labels(layered: LayeredGraph, anchor: Anchor) -> list[list[float]]:
    """Return the sizes of an anchor's end label, and of the label that it carries."""
    carried = (
        [0.0, 0.0] if anchor.carries is None else layered.diagram.label[anchor.carries].tolist()
    )
    return [layered.diagram.end_label[anchor.darts[0]].tolist(), carried]


def _label_way(layered: LayeredGraph, anchor: Anchor) -> int:
    """Return the sign of the side of an anchor's labels: outside, for the outermost."""
    anchors = anchor.siblings
    return (anchor is anchors[-1]) - (anchor is anchors[0]) or layered.beside(anchor.axis)


def _measure(layered: LayeredGraph, anchor: Anchor) -> None:
    """Find the room that an anchor needs along its side, with its head and labels."""
    half = anchor.tip.head_width / 2
    anchor.half_extent = [max(PITCH / 2 * layered.gap, half + BESIDE / 2)] * 2
    if width := max(size[anchor.axis] for size in _labels(layered, anchor)):
        anchor.half_extent[_label_way(layered, anchor) > 0] = half + 2 * BESIDE + width


def _pin(layered: LayeredGraph, bridge: Bridge) -> None:
    """Give each edge of a bridge one offset for both its ends, and room for its label."""
    pairs = [(layered.anchors[2 * e], layered.anchors[2 * e + 1]) for e in bridge.edges]
    slots, ways = [], []
    for i, (e, pair) in enumerate(zip(bridge.edges, pairs, strict=True)):
        ways.append((i == len(pairs) - 1) - (i == 0) or layered.beside(Y))
        extent = [max(anchor.half_extent[end] for anchor in pair) for end in (0, 1)]
        if height := layered.diagram.label[e, Y]:
            extent[ways[i] > 0] = max(extent[ways[i] > 0], height + 2 * BESIDE)
        pair[0].half_extent = pair[1].half_extent = extent
        slots.append(Slot(-1e9, 0, 1e9, *extent))
    for e, pair, way, offset in zip(bridge.edges, pairs, ways, placed(slots) or (), strict=True):
        pair[0].offset = pair[1].offset = offset
        width, height = layered.diagram.label[e].tolist()
        layered.label_at[e] = bridge, 0, offset + way * (BESIDE + height / 2)
        for side in SIDES[:2]:
            bridge.extend(side, width / 2)


def _loop_ends(layered: LayeredGraph, e: int) -> list[Anchor]:
    """Return a loop's two anchors, in the order of their side."""
    tail, head = layered.anchors[2 * e], layered.anchors[2 * e + 1]
    return sorted((tail, head), key=tail.siblings.index)


def _is_narrow(first: Anchor, last: Anchor) -> bool:
    """Tell whether a loop's anchors are neighbours at one port."""
    return first.wish == last.wish and first.siblings[first.siblings.index(first) + 1] is last


def _widen_loop(layered: LayeredGraph, e: int) -> None:
    """Make room for a loop's label, beyond its far side and clear of the next loop's."""
    first, last = _loop_ends(layered, e)
    half, beyond = STEP / 2 * layered.gap, layered.diagram.label[e, Y] / 2 + BESIDE
    is_narrow = _is_narrow(first, last)
    inner = half if is_narrow else max(half, beyond)
    first.half_extent = [
        max(first.half_extent[0], beyond - half * is_narrow),
        max(first.half_extent[1], inner),
    ]
    last.half_extent = [
        max(last.half_extent[0], half),
        max(last.half_extent[1], (beyond - half) * is_narrow),
    ]


def _fit(layered: LayeredGraph, box: Box) -> None:
    """Grow a box until its anchors fit. A square one stays square."""
    is_square = box.size[X] == box.size[Y] > 0
    while crowded := [
        side
        for side, anchors in box.anchors.items()
        if anchors and not _spaced(layered, box, anchors)
    ]:
        for axis in (X, Y) if is_square else {X if side[Y] else Y for side in crowded}:
            box.size[axis] = box.size[axis] * _GROWTH + 1
    if any(box.anchors.values()):
        box.size = [max(length, _JOINT) for length in box.size]


def _spaced(layered: LayeredGraph, box: Box, anchors: list[Anchor]) -> bool:
    """Give the anchors of one side their offsets, and tell whether they fit."""
    slots = []
    for anchor in anchors:
        axis, port, size = anchor.axis, anchor.tip.port, box.size[anchor.axis]
        if port and port.is_part(axis):
            half = (port.high[axis] - port.low[axis]) * size / 2 - _SHOULDER
        else:
            half = min(size / 2 - _SHOULDER, layered.diagram.straight[box.vertex, axis] * size / 2)
        wish, half = anchor.wish * size, max(half, 0)
        anchor.span = wish - half, wish + half
        if anchor.is_pinned and abs(anchor.offset) > half:
            return False
        least, most = (anchor.offset,) * 2 if anchor.is_pinned else anchor.span
        slots.append(Slot(least, wish, most, *anchor.half_extent))
    offsets = placed(slots)
    for anchor, offset in zip(anchors, offsets or (), strict=False):
        anchor.offset = anchor.home = anchor.offset if anchor.is_pinned else offset
        if port := anchor.tip.port:
            size, (least, most) = box.size[anchor.axis], anchor.span
            near = _SLIDE * (port.high[anchor.axis] - port.low[anchor.axis]) * size
            wish = anchor.wish * size
            anchor.span = min(max(least, wish - near), offset), max(min(most, wish + near), offset)
    return offsets is not None


def _straighten(layered: LayeredGraph, bridge: Bridge) -> None:
    """Straighten an edge between two cells, if an end that is alone on its side can follow."""
    e = bridge.edges[0]
    pair = layered.anchors[2 * e], layered.anchors[2 * e + 1]
    spans = [a.span if len(a.siblings) == 1 else (a.offset, a.offset) for a in pair]
    least, most = max(span[0] for span in spans), min(span[1] for span in spans)
    if not pair[0].is_pinned and least <= most:
        pair[0].offset = pair[1].offset = (least + most) / 2


def _extend_box(layered: LayeredGraph, box: Box) -> None:
    """Place the labels at a box, and extend it over them and over the heads."""
    for side, anchors in box.anchors.items():
        out = Y if side[Y] else X
        box.extend(side, box.size[out] / 2)
        for anchor in anchors:
            axis, way, length = anchor.axis, _label_way(layered, anchor), box.size[out] / 2 + 1
            if side[Y] and abs(anchor.offset + way * anchor.half_extent[way > 0]) > box.size[X] / 2:
                length = max(length, _overhang(box, (way, 0), side[Y]))  # two labels at one corner
            for i, size in enumerate(_labels(layered, anchor)):
                if any(size):
                    distance = anchor.tip.head_width / 2 + BESIDE + size[axis] / 2
                    aside = anchor.offset + way * distance
                    ahead, length = side[out] * (length + size[out] / 2), length + size[out]
                    at = (aside, ahead) if axis == X else (ahead, aside)
                    if anchor.carries is not None and i:
                        layered.label_at[anchor.carries] = box, *at
                    else:
                        layered.end_label_at.update(dict.fromkeys(anchor.darts, at))
            box.extend(side, max(length - 1, box.size[out] / 2 + anchor.tip.head_length))
            for sign, room in zip((-1, 1), anchor.half_extent, strict=True):
                if room > PITCH * layered.gap:  # a label, which may overhang
                    box.extend(side_along(axis, sign), sign * anchor.offset + room - BESIDE)
    if layered.diagram.outside_label[box.vertex].any():
        _put_outside_label(layered, box)


def _overhang(box: Box, side: Side, way: int) -> float:
    """Return how far the anchors of a side extend along it, one way."""
    return max(
        (way * anchor.offset + anchor.half_extent[way > 0] for anchor in box.anchors[side]),
        default=0,
    )


def _put_outside_label(layered: LayeredGraph, box: Box) -> None:
    """Put a vertex's outside label above it, and to the right of edges that end there."""
    size = layered.diagram.outside_label[box.vertex].tolist()
    top, right = layered.diagram.top, layered.diagram.right
    up, aside = (Y, X) if top[Y] else (X, Y)
    at = [0.0, 0.0]
    if box.anchors[top]:
        at[aside] = right[aside] * (_overhang(box, top, right[aside]) + size[aside] / 2)
    # It clears the end labels on both sides.
    left = -right[X], -right[Y]
    lowest = max(box.size[up] / 2, _overhang(box, left, top[up]), _overhang(box, right, top[up]))
    at[up] = top[up] * (lowest + 1 + size[up] / 2)
    layered.outside_label_at[box.vertex] = at[X], at[Y]
    _cover(box, at, size)


def loop_length(layered: LayeredGraph, e: int) -> float:
    """Return the distance from a box's middle to a loop's far side, which clears what it spans."""
    first, last = _loop_ends(layered, e)
    needs = (
        max(anchor.tip.head_length, sum(size[X] for size in _labels(layered, anchor)) + 1)
        for anchor in first.siblings
        if first.offset <= anchor.offset <= last.offset
    )
    return first.box.size[X] / 2 + max(needs) + _LOOP * layered.gap


def _extend_over_loop(layered: LayeredGraph, e: int) -> None:
    """Place a loop's label, and extend its box over both."""
    first, last = _loop_ends(layered, e)
    box, size, length = first.box, layered.diagram.label[e].tolist(), loop_length(layered, e)
    box.extend(first.side, length)
    if any(size):
        y = (first.offset + last.offset) / 2 if _is_narrow(first, last) else first.offset
        x = first.side[X] * (length + BESIDE + size[X] / 2)
        layered.label_at[e] = box, x, y
        _cover(box, [x, y], size)


def put_labels(layered: LayeredGraph) -> None:
    """Put each dummy node's label on the side with room, given the x's without labels."""
    for row in map(solid, layered.rows):
        for i, dummy in enumerate(row):
            if not isinstance(dummy, DummyNode) or dummy.labelled is None:
                continue
            size = layered.diagram.label[dummy.labelled].tolist()
            # With this room, it is plainly nearer to its line than to others.
            need = size[X] + 2 * BESIDE
            lack = dict.fromkeys((-1, 1), 0.0)
            for way in (way for way in lack if 0 <= i + way < len(row)):
                other = row[i + way]
                room = (
                    abs(other.x - dummy.x)
                    - other.half_extent[-way, 0]
                    - other.margin
                    - dummy.margin
                )
                lack[way] = max(need - room, 0) * (_GIVES_WAY if isinstance(other, Wall) else 1)
                lack[way] += need * (_boxes_of(other) == _boxes_of(dummy) != set())
            way = layered.beside(X)
            way = -way if lack[-way] < lack[way] - layered.gap / 2 else way
            layered.label_at[dummy.labelled] = dummy, way * (BESIDE + size[X] / 2), 0
            dummy.half_extent |= {(way, 0): need, BEFORE: size[Y] / 2, AFTER: size[Y] / 2}


def _boxes_of(item: Item) -> set[Box]:
    """Return the two boxes that a dummy node joins directly. Such lines stay side by side."""
    stops = (item.previous, item.following) if isinstance(item, DummyNode) else ()
    boxes = {stop.box for stop in stops if isinstance(stop, Anchor)}
    return boxes if len(boxes) == 2 else set()


def _cover(item: Item, centre: Sequence[float], size: Sequence[float]) -> None:
    """Extend an item over a rectangle."""
    for side in SIDES:
        axis = Y if side[Y] else X
        item.extend(side, side[axis] * centre[axis] + size[axis] / 2)
