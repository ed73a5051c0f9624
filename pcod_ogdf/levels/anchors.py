"""Spaces the anchors along each side of each box, and finds what every item reaches.

Needs the lanes. A box grows if its anchors don't fit. Afterwards the labels at a box or on a
bridge have their places.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from statistics import median_low

from ..geometry.diagram import Side
from ..geometry.slots import Slot, placed
from .board import (
    AFTER,
    BEFORE,
    BESIDE,
    PITCH,
    SIDES,
    STEP,
    Anchor,
    Board,
    Box,
    Bridge,
    Item,
    Lane,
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
_GROWTH = 1.06


def settle_anchors(board: Board) -> None:
    _rank(board)
    for box in board.boxes:
        for anchors in box.anchors.values():
            anchors.sort(key=lambda anchor: (anchor.wish, anchor.rank))
            for anchor in anchors:
                _measure(board, anchor)
    bridges = [item for item in board.items() if isinstance(item, Bridge)]
    for bridge in bridges:
        _pin(board, bridge)
    for e in board.loops:
        _widen_loop(board, e)
    for box in board.boxes:
        _fit(board, box)
    for bridge in bridges:
        _straighten(board, bridge)
    for box in board.boxes:
        _reach(board, box)
    for e in board.loops:
        _reach_of_loop(board, e)


def _rank(board: Board) -> None:
    """Orders the anchors of a side so that their lines don't cross there."""
    goals: dict[Anchor, list[tuple[float, ...]]] = defaultdict(list)
    for link in board.links.values():
        for own, other in link.stops, link.stops[::-1]:
            if isinstance(own, Lane):
                if anchor := own.anchor:
                    way = 1 if link.channel > own.row else -1
                    anchor.rank = 2 * way, -way * abs(own.place - anchor.box.place)
            elif link.turns_back:  # these lie outermost, and nest
                way = 1 if (other.place, own is link.stops[0]) > (own.place, False) else -1
                goals[own].append((way, -other.place, way * link.edges[0]))
            else:  # of two lines side by side, the one that follows the flow comes first
                goals[own].append(
                    (0, other.place, link.stops[0].row > link.stops[1].row, link.edges[0])
                )
    for anchor, own_goals in goals.items():
        anchor.rank = median_low(own_goals)


def _labels(board: Board, anchor: Anchor) -> list[list[float]]:
    """The sizes of its end label, and of the label that it carries."""
    carried = [0.0, 0.0] if anchor.carries is None else board.diagram.label[anchor.carries].tolist()
    return [board.diagram.end_label[anchor.darts[0]].tolist(), carried]


def _label_way(board: Board, anchor: Anchor) -> int:
    """The outermost of several anchors have their labels on the outside."""
    anchors = anchor.box.anchors[anchor.side]
    return (anchor is anchors[-1]) - (anchor is anchors[0]) or board.beside(anchor.axis)


def _measure(board: Board, anchor: Anchor) -> None:
    half = anchor.tip.head_width / 2
    anchor.reach = [max(PITCH / 2 * board.gap, half + BESIDE / 2)] * 2
    if width := max(size[anchor.axis] for size in _labels(board, anchor)):
        anchor.reach[_label_way(board, anchor) > 0] = half + 2 * BESIDE + width


def _pin(board: Board, bridge: Bridge) -> None:
    """Gives each edge of a bridge one offset for both its ends, and room for its label."""
    pairs = [(board.anchors[2 * e], board.anchors[2 * e + 1]) for e in bridge.edges]
    slots, ways = [], []
    for i, (e, pair) in enumerate(zip(bridge.edges, pairs, strict=True)):
        ways.append((i == len(pairs) - 1) - (i == 0) or board.beside(Y))
        reach = [max(anchor.reach[end] for anchor in pair) for end in (0, 1)]
        if height := board.diagram.label[e, Y]:
            reach[ways[i] > 0] = max(reach[ways[i] > 0], height + 2 * BESIDE)
        pair[0].reach = pair[1].reach = reach
        slots.append(Slot(-1e9, 0, 1e9, *reach))
    for e, pair, way, offset in zip(bridge.edges, pairs, ways, placed(slots) or (), strict=True):
        pair[0].offset = pair[1].offset = offset
        width, height = board.diagram.label[e].tolist()
        board.label_at[e] = bridge, 0, offset + way * (BESIDE + height / 2)
        for side in SIDES[:2]:
            bridge.reach_out(side, width / 2)


def _widen_loop(board: Board, e: int) -> None:
    """A loop's label lies beyond its far side, and must not meet the next loop's."""
    first, last = sorted((board.anchors[d] for d in (2 * e, 2 * e + 1)), key=lambda a: a.wish)
    half, beyond = STEP / 2 * board.gap, board.diagram.label[e, Y] / 2 + BESIDE
    anchors = first.box.anchors[first.side]
    is_narrow = first.wish == last.wish and anchors[anchors.index(first) + 1] is last
    inner = half if is_narrow else max(half, beyond)
    first.reach = [max(first.reach[0], beyond - half * is_narrow), max(first.reach[1], inner)]
    last.reach = [max(last.reach[0], half), max(last.reach[1], (beyond - half) * is_narrow)]


def _fit(board: Board, box: Box) -> None:
    is_square = box.size[X] == box.size[Y] > 0
    while crowded := [
        side for side, own in box.anchors.items() if own and not _spaced(board, box, own)
    ]:
        for axis in (X, Y) if is_square else {X if side[Y] else Y for side in crowded}:
            box.size[axis] = box.size[axis] * _GROWTH + 1
    if any(box.anchors.values()):
        box.size = [max(length, _JOINT) for length in box.size]


def _spaced(board: Board, box: Box, anchors: list[Anchor]) -> bool:
    """Gives the anchors of one side their offsets, if they fit."""
    slots = []
    for anchor in anchors:
        axis, port, size = anchor.axis, anchor.tip.port, box.size[anchor.axis]
        if port and port.is_part(axis):
            half = (port.high[axis] - port.low[axis]) * size / 2 - _SHOULDER
        else:
            half = min(size / 2 - _SHOULDER, board.diagram.straight[box.vertex, axis] * size / 2)
        wish, half = anchor.wish * size, max(half, 0)
        anchor.span = wish - half, wish + half
        if anchor.is_pinned and abs(anchor.offset) > half:
            return False
        least, most = (anchor.offset,) * 2 if anchor.is_pinned else anchor.span
        slots.append(Slot(least, wish, most, *anchor.reach))
    offsets = placed(slots)
    for anchor, offset in zip(anchors, offsets or (), strict=False):
        anchor.offset = anchor.home = anchor.offset if anchor.is_pinned else offset
        if port := anchor.tip.port:
            size, (least, most) = box.size[anchor.axis], anchor.span
            near = _SLIDE * (port.high[anchor.axis] - port.low[anchor.axis]) * size
            wish = anchor.wish * size
            anchor.span = min(max(least, wish - near), offset), max(min(most, wish + near), offset)
    return offsets is not None


def _straighten(board: Board, bridge: Bridge) -> None:
    """An edge between two cells runs straight, if an end that is alone on its side can follow."""
    e = bridge.edges[0]
    pair = board.anchors[2 * e], board.anchors[2 * e + 1]
    spans = [a.span if len(a.box.anchors[a.side]) == 1 else (a.offset, a.offset) for a in pair]
    least, most = max(span[0] for span in spans), min(span[1] for span in spans)
    if not pair[0].is_pinned and least <= most:
        pair[0].offset = pair[1].offset = (least + most) / 2


def _reach(board: Board, box: Box) -> None:
    """Of the box with its heads and labels."""
    for side, anchors in box.anchors.items():
        out = Y if side[Y] else X
        box.reach_out(side, box.size[out] / 2)
        for anchor in anchors:
            axis, way, length = anchor.axis, _label_way(board, anchor), box.size[out] / 2 + 1
            if side[Y] and abs(anchor.offset + way * anchor.reach[way > 0]) > box.size[X] / 2:
                length = max(length, _overhang(box, (way, 0), side[Y]))  # two labels at one corner
            for i, size in enumerate(_labels(board, anchor)):
                if any(size):
                    aside = anchor.offset + way * (
                        anchor.tip.head_width / 2 + BESIDE + size[axis] / 2
                    )
                    ahead, length = side[out] * (length + size[out] / 2), length + size[out]
                    at = (aside, ahead) if axis == X else (ahead, aside)
                    if anchor.carries is not None and i:
                        board.label_at[anchor.carries] = box, *at
                    else:
                        board.end_label_at.update(dict.fromkeys(anchor.darts, at))
            box.reach_out(side, max(length - 1, box.size[out] / 2 + anchor.tip.head_length))
            for sign, reach in zip((-1, 1), anchor.reach, strict=True):
                if reach > PITCH * board.gap:  # a label, which may overhang
                    box.reach_out(side_along(axis, sign), sign * anchor.offset + reach - BESIDE)
    if board.diagram.outside_label[box.vertex].any():
        _put_outside_label(board, box)


def _overhang(box: Box, side: Side, way: int) -> float:
    """How far the anchors of a side reach along it, one way."""
    return max(
        (way * anchor.offset + anchor.reach[way > 0] for anchor in box.anchors[side]), default=0
    )


def _put_outside_label(board: Board, box: Box) -> None:
    """Above the box. If edges end there, it moves to their right."""
    size, top, right = (
        board.diagram.outside_label[box.vertex].tolist(),
        board.diagram.top,
        board.diagram.right,
    )
    up, aside = (Y, X) if top[Y] else (X, Y)
    at = [0.0, 0.0]
    if box.anchors[top]:
        at[aside] = right[aside] * (_overhang(box, top, right[aside]) + size[aside] / 2)
    # It clears the end labels on both sides.
    left = -right[X], -right[Y]
    lowest = max(box.size[up] / 2, _overhang(box, left, top[up]), _overhang(box, right, top[up]))
    at[up] = top[up] * (lowest + 1 + size[up] / 2)
    board.outside_label_at[box.vertex] = at[X], at[Y]
    _cover(box, at, size)


def loop_length(board: Board, e: int) -> float:
    """From the middle of its box to its far side, which clears what ends between its own ends."""
    first, last = sorted((board.anchors[d] for d in (2 * e, 2 * e + 1)), key=lambda a: a.offset)
    needs = (
        max(anchor.tip.head_length, sum(size[X] for size in _labels(board, anchor)) + 1)
        for anchor in first.box.anchors[first.side]
        if first.offset <= anchor.offset <= last.offset
    )
    return first.box.size[X] / 2 + max(needs) + _LOOP * board.gap


def _reach_of_loop(board: Board, e: int) -> None:
    first, last = sorted((board.anchors[d] for d in (2 * e, 2 * e + 1)), key=lambda a: a.offset)
    box, size, length = first.box, board.diagram.label[e].tolist(), loop_length(board, e)
    box.reach_out(first.side, length)
    if any(size):
        anchors = box.anchors[first.side]
        is_narrow = first.wish == last.wish and anchors[anchors.index(first) + 1] is last
        y = (first.offset + last.offset) / 2 if is_narrow else first.offset
        x = first.side[X] * (length + BESIDE + size[X] / 2)
        board.label_at[e] = box, x, y
        _cover(box, [x, y], size)


def put_labels(board: Board) -> None:
    """Needs the x's that the lanes have without their labels. Each takes the side with room."""
    for row in map(solid, board.rows):
        for i, lane in enumerate(row):
            if not isinstance(lane, Lane) or lane.labelled is None:
                continue
            size = board.diagram.label[lane.labelled].tolist()
            need = (
                size[X] + 2 * BESIDE
            )  # so that it is plainly nearer to its own line than to others
            lack = dict.fromkeys((-1, 1), 0.0)
            for way in (way for way in lack if 0 <= i + way < len(row)):
                other = row[i + way]
                room = abs(other.x - lane.x) - other.reach[-way, 0] - other.margin - lane.margin
                lack[way] = max(need - room, 0) * (_GIVES_WAY if isinstance(other, Wall) else 1)
                lack[way] += need * (_boxes_of(other) == _boxes_of(lane) != set())
            way = board.beside(X)
            way = -way if lack[-way] < lack[way] - board.gap / 2 else way
            board.label_at[lane.labelled] = lane, way * (BESIDE + size[X] / 2), 0
            lane.reach |= {(way, 0): need, BEFORE: size[Y] / 2, AFTER: size[Y] / 2}


def _boxes_of(item: Item) -> set[Box]:
    """The two boxes that a lane joins directly. Lines between the same two stay side by side."""
    stops = (item.previous, item.following) if isinstance(item, Lane) else ()
    boxes = {stop.box for stop in stops if isinstance(stop, Anchor)}
    return boxes if len(boxes) == 2 else set()


def _cover(item: Item, centre: Sequence[float], size: Sequence[float]) -> None:
    for side in SIDES:
        axis = Y if side[Y] else X
        item.reach_out(side, side[axis] * centre[axis] + size[axis] / 2)
