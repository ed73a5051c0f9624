"""The shapes of vertices: how large each must be for its text, its outline, and where edges end."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from .marks import CLEAR, Point, Shape

RING = 3.0  # from one frame to the next inside it
_BOX_RADIUS, _ROUNDED_RADIUS, _TABLE_RADIUS = 5.0, 11.0, 1.5
_FOLD, _LID = 8.0, 5.0
STACK = "stack"  # of three cards, for a folded vertex
_CARD = 2.5  # each lies so far above the one in front of it, and to its right

Outline = Callable[[float, float], Sequence[Point]]  # from half the width and half the height


@dataclass(frozen=True)
class _Form:
    """A shape other than a box or a circle, with ``details`` that are lines inside its outline.

    Its size is the text's times ``stretch``, plus ``extra``.
    """

    outline: Outline
    stretch: Point = (1, 1)
    extra: Point = (20, 12)
    details: tuple[Outline, ...] = ()
    text_height: float = 0  # of the text's middle above the centre, in half heights
    text_shift: float = 0  # and in pixels, both upward and to the right


def _scaled(*corners: Point) -> Outline:
    """Make an outline from corners between -1 and 1."""
    return lambda x, y: [(a * x, b * y) for a, b in corners]


def _mirrored(half: Outline) -> Outline:
    """Complete an outline from its right half, which runs from the bottom to the top."""
    return lambda x, y: [*half(x, y), *((-a, b) for a, b in reversed(half(x, y)) if a)]


def _flipped(form: _Form, x_sign: int, y_sign: int) -> _Form:
    def outline(x: float, y: float) -> list[Point]:
        return [(x_sign * a, y_sign * b) for a, b in reversed(form.outline(x, y))]

    return replace(form, outline=outline, text_height=y_sign * form.text_height)


def _arc(x: float, y: float, level: float, start: int, steps: int = 16) -> list[Point]:
    """Trace half an ellipse, counterclockwise from the angle ``start`` times pi."""
    angles = (math.pi * (start + i / steps) for i in range(steps + 1))
    return [(x * math.cos(angle), level + y * math.sin(angle)) for angle in angles]


def _cut(x: float, y: float, most: float) -> float:
    """Return how far a slanted side may cut into a box."""
    return min(most, x / 2, 0.8 * y)


def _octagon(x: float, y: float) -> list[Point]:
    a, b = _cut(x, y, 12), _cut(x, y * 0.7, 9)
    return [(x - a, -y), (x, b - y), (x, y - b), (x - a, y)]


def _egg(x: float, y: float) -> list[Point]:
    return [*_arc(x, 1.3 * y, -0.3 * y, 0, 24), *_arc(x, 0.7 * y, -0.3 * y, 1, 24)[1:-1]]


def _star(x: float, y: float) -> list[Point]:
    right = (0, -0.62), (0.62, -1), (0.48, -0.28), (1, 0.24), (0.3, 0.34), (0, 1)
    return list(_mirrored(_scaled(*right))(x, y))


def _tabbed(left: Callable[[float], float], right: Callable[[float], float]) -> Outline:
    """Make the outline of a box with a tab on top, whose sides depend on its width."""

    def outline(x: float, y: float) -> list[Point]:
        top = y - min(_LID, y)
        tab = [(right(x), top), (right(x) - 2, y), (left(x) + 2, y), (left(x), top)]
        return list(dict.fromkeys([(-x, -y), (x, -y), (x, top), *tab, (-x, top)]))

    return outline


def _plug(level: float) -> Outline:
    return lambda x, y: [
        (-x, level * y - 2.5),
        (8 - x, level * y - 2.5),
        (8 - x, level * y + 2.5),
        (-x, level * y + 2.5),
    ]


def _stack(x: float, y: float) -> list[Point]:
    a, b = _CARD, 2 * _CARD
    right = [(x - b, -y), (x - b, a - y), (x - a, a - y), (x - a, b - y), (x, b - y), (x, y)]
    return [*right, *((-u, -v) for u, v in right)]


def _card(depth: int) -> Outline:
    """Return the top and the right side of a card that lies so many in front of the last."""
    d, rest = depth * _CARD, (3 - depth) * _CARD
    return lambda x, y: [(rest - x, y - d), (x - d, y - d), (x - d, rest - y)]


_BOX = _scaled((-1, -1), (1, -1), (1, 1), (-1, 1))
_TRIANGLE = _Form(_scaled((-1, -1), (1, -1), (0, 1)), (2, 2.2), (12, 4), text_height=-0.5)
_TRAPEZIUM = _Form(_mirrored(lambda x, y: [(x, -y), (x - _cut(x, y, 14), y)]), extra=(40, 12))
_HOUSE = _Form(
    _mirrored(lambda x, y: [(x, -y), (x, y - min(12, y)), (0, y)]), extra=(20, 22), text_height=-0.2
)
_POINTER = _Form(
    lambda x, y: [(-x, -y), (x - _cut(x, y, 12), -y), (x, 0), (x - _cut(x, y, 12), y), (-x, y)],
    extra=(32, 12),
)
_FORMS = {
    "diamond": _Form(_scaled((0, -1), (1, 0), (0, 1), (-1, 0)), (1.6, 2.6), (6.4, 0)),
    "triangle-up": _TRIANGLE,
    "triangle-down": _flipped(_TRIANGLE, 1, -1),
    "pentagon": _Form(
        _mirrored(_scaled((0.72, -1), (1, 0.3), (0, 1))), (1.3, 1.9), (14, 8), (), -0.1
    ),
    "hexagon": _Form(
        _mirrored(lambda x, y: [(x - _cut(x, y, 12), -y), (x, 0), (x - _cut(x, y, 12), y)]),
        extra=(34, 12),
    ),
    "heptagon": _Form(
        _mirrored(_scaled((0.55, -1), (1, -0.3), (0.85, 0.6), (0, 1))), (1.25, 1.8), (14, 8)
    ),
    "octagon": _Form(_mirrored(_octagon), extra=(28, 14)),
    "parallelogram": _Form(
        lambda x, y: [(-x, -y), (x - _cut(x, y, 14), -y), (x, y), (_cut(x, y, 14) - x, y)],
        extra=(38, 12),
    ),
    "trapezium-up": _TRAPEZIUM,
    "trapezium-down": _flipped(_TRAPEZIUM, 1, -1),
    "house-up": _HOUSE,
    "house-down": _flipped(_HOUSE, 1, -1),
    "pointer-right": _POINTER,
    "pointer-left": _flipped(_POINTER, -1, 1),
    "egg": _Form(_egg, (1.3, 1.7), (16, 8), text_height=-0.1),
    "star": _Form(_star, (2, 2.9), (14, 8), text_height=-0.08),
    "cylinder": _Form(
        lambda x, y: [*_arc(x, _LID, _LID - y, 1), *_arc(x, _LID, y - _LID, 0)],
        extra=(20, 28),
        details=(lambda x, y: _arc(x, _LID, y - _LID, 1),),
        text_height=-0.1,
    ),
    "note": _Form(
        lambda x, y: [(-x, -y), (x, -y), (x, y - _FOLD), (x - _FOLD, y), (-x, y)],
        extra=(24, 14),
        details=(lambda x, y: [(x - _FOLD, y), (x - _FOLD, y - _FOLD), (x, y - _FOLD)],),
    ),
    "folder": _Form(
        _tabbed(lambda x: max(x - 26, 6), lambda x: x), extra=(24, 18), text_height=-0.12
    ),
    "tab": _Form(
        _tabbed(lambda x: -x, lambda x: min(22 - x, -6)),
        extra=(24, 18),
        details=(lambda x, y: [(-x, y - _LID), (min(22 - x, -6), y - _LID)],),
        text_height=-0.12,
    ),
    "box3d": _Form(
        lambda x, y: [(-x, -y), (x - 5, -y), (x, 5 - y), (x, y), (5 - x, y), (-x, y - 5)],
        extra=(26, 18),
        details=(
            lambda x, y: [(-x, y - 5), (x - 5, y - 5), (x - 5, -y)],
            lambda x, y: [(x - 5, y - 5), (x, y)],
        ),
        text_height=-0.1,
    ),
    "component": _Form(_BOX, extra=(30, 14), details=(_plug(0.5), _plug(-0.5))),
    STACK: _Form(_stack, extra=(22, 16), details=(_card(1), _card(2)), text_shift=-_CARD),
}
BOXES = ("rectangle", "rounded", STACK)  # edges may end all along their sides; a table fills them
_ROUND = ("circle", "doublecircle")

NAMES = {
    **{name: name for name in (*BOXES, *_ROUND, *_FORMS, "hidden") if name != STACK},
    **dict.fromkeys(("box", "rect", "square"), "rectangle"),
    **dict.fromkeys(("ellipse", "oval"), "circle"),
    **dict.fromkeys(("triangle", "up-triangle"), "triangle-up"),
    "down-triangle": "triangle-down",
    **dict.fromkeys(("none", "plaintext"), "hidden"),
    # igraph's other names
    **dict.fromkeys(("s", "rectangular"), "rectangle"),
    **dict.fromkeys(("o", "circular"), "circle"),
    **dict.fromkeys(("d", "rhombus"), "diamond"),
    **dict.fromkeys(("^", "arrow", "arrow-up", "up-arrow"), "triangle-up"),
    **dict.fromkeys(("v", "arrow-down", "down-arrow"), "triangle-down"),
    **dict.fromkeys(("null", "empty"), "hidden"),
}


def around_text(shape: str, text: Point, padding: Point) -> Point:
    """Return the size that encloses a text. Only boxes and circles take the ``padding``."""
    if form := _FORMS.get(shape):
        return form.stretch[0] * text[0] + form.extra[0], form.stretch[1] * text[1] + form.extra[1]
    width, height = text[0] + padding[0], text[1] + padding[1]
    if shape in _ROUND:
        radius = min(width, height) / 2
        if height > width:  # the round ends are above and below
            return width, height + 2 * (radius - math.sqrt(radius**2 - (0.45 * text[0]) ** 2))
        width += 2 * (radius - math.sqrt(radius**2 - (0.4 * text[1]) ** 2))
    return width, height


def ring_room(shape: str) -> Point:
    """Return what a further frame adds to the size. Slanted sides need more."""
    wider, taller = _FORMS[shape].stretch if shape in _FORMS else (1, 1)
    return 2 * RING * wider**2, 2 * RING * min(taller, 1.4)


def text_centre(shape: str, centre: Point, size: Point) -> Point:
    if (form := _FORMS.get(shape)) is None:
        return centre
    return centre[0] + form.text_shift, centre[1] + form.text_shift + form.text_height * size[1] / 2


def outlined(shape: str, centre: Point, size: Point, is_table: bool, paint: Shape) -> Shape:
    """Draw the outer frame, in the colours and the line of ``paint``."""
    (x, y), shortest = centre, min(size)
    outline = _FORMS[shape].outline if shape in _FORMS else _BOX
    corners = tuple((x + a, y + b) for a, b in outline(size[0] / 2, size[1] / 2))
    if shape in _FORMS:
        radius = 0.0
    elif shape in _ROUND:
        radius = shortest / 2
    elif shape == "rounded":
        radius = min(_ROUNDED_RADIUS, shortest / 2.6)
    else:
        radius = min(_TABLE_RADIUS if is_table else _BOX_RADIUS, shortest / 4)
    return Shape((corners,), paint.stroke, paint.width, paint.fill, radius, True, paint.dashes)


def inner_lines(shape: str, centre: Point, size: Point, frame: Shape, count: int) -> list[Shape]:
    """Draw the further frames, of ``count`` in all, and details such as a cylinder's lid."""
    lines = []
    for i in range(1, min(count, math.ceil(min(size) / (2 * RING)))):
        corners, radius = _inset(frame.pieces[0], i * RING), max(frame.radius - i * RING, 0)
        lines.append(replace(frame, pieces=(corners,), fill=CLEAR, radius=radius))
    for detail in _FORMS[shape].details if shape in _FORMS else ():
        points = tuple((centre[0] + a, centre[1] + b) for a, b in detail(size[0] / 2, size[1] / 2))
        lines.append(replace(frame, pieces=(points,), fill=CLEAR, closed=False))
    return lines


def leaving(frame: Shape, start: Point, goal: Point) -> Point:
    """Find where the line from a point inside the frame towards the goal leaves it for good."""
    corners, length = frame.pieces[0], math.dist(start, goal) or 1
    dx, dy = (goal[0] - start[0]) / length, (goal[1] - start[1]) / length
    local = [
        ((x - start[0]) * dx + (y - start[1]) * dy, (y - start[1]) * dx - (x - start[0]) * dy)
        for x, y in corners
    ]
    far = 0.0
    for (along, beside), (next_along, next_beside) in zip(
        local, [*local[1:], local[0]], strict=True
    ):
        if beside * next_beside <= 1e-12 and beside != next_beside:
            far = max(far, along + (next_along - along) * beside / (beside - next_beside))
    if frame.radius and dx and dy:  # only in the view of the rectangular dual
        far = frame.radius if math.isclose(math.dist(*corners[::2]), frame.radius * 8**0.5) else far
    elif frame.radius:
        into_corner = frame.radius - min(abs(beside) for _, beside in local)
        far -= frame.radius - math.sqrt(frame.radius**2 - max(into_corner, 0) ** 2)
    return start[0] + far * dx, start[1] + far * dy


def _inset(corners: Sequence[Point], distance: float) -> tuple[Point, ...]:
    """Move each side of a counterclockwise outline inward."""
    normals = []
    for p, q in zip(corners, [*corners[1:], corners[0]], strict=True):
        length = math.dist(p, q) or 1
        normals.append(((p[1] - q[1]) / length, (q[0] - p[0]) / length))
    moved = []
    for (x, y), (a, b), (c, d) in zip(corners, [normals[-1], *normals], normals, strict=False):
        share = distance / max(1 + a * c + b * d, 0.02)
        moved.append((x + share * (a + c), y + share * (b + d)))
    return tuple(moved)
