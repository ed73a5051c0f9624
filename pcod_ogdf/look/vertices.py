"""How vertices look."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import shapes, values
from .contrast import FOR_LINES, contrast, ink_on, over, standing_out
from .labels.content import of_lines, plain_text
from .labels.label import Label
from .marks import CLEAR, Color, Point, Shape
from .texts import Settings, Texts

PROPERTIES = (
    *("size", "shape", "color", "frame_color", "frame_width", "frame_count", "style"),
    "outside_label",
)

_FILL, _FRAME = values.color("#eaf2fd"), values.color("#3f6fb5")
_DARK_FILL, _LIGHT_FRAME = values.color("#2a3850"), values.color("#8db4ee")
_ILLEGIBLE = 1.5  # a contrast at which the default fill gives way to a label's colour
_DOT, _MOST_FRAMES = 11.0, 10
_PADDING, _TIGHT_PADDING = (20.0, 12.0), (6.0, 2.0)


@dataclass(frozen=True)
class VertexLook:
    """``paint`` has the colours and the line of its outer frame, but no points."""

    name: str
    label: Label
    shape: str
    size: Point
    paint: Shape
    frame_count: int
    outside_label: Label
    link: str
    tooltip: str
    visible: bool


def vertex_texts(given: values.Values, settings: Settings) -> Texts:
    if given.is_off("label"):
        return Texts(given, settings, 14.0)
    # Where a label stands in for it, a name need not be text.
    has_labels = given.given("label") or given.has_attribute("label")
    return Texts(
        given, settings, 14.0, given.attribute("name", _name if has_labels else values.label)
    )


def vertex_looks(
    given: values.Values, texts: Texts, settings: Settings, grounds: Sequence[Color]
) -> list[VertexLook]:
    """``grounds`` has the colour behind each vertex."""
    names = given.attribute("name", _name)
    kinds, sizes = given.read("shape", values.choice(shapes.NAMES)), given.read("size", values.size)
    fills, frames = given.read("color", settings.color), given.read("frame_color", settings.color)
    widths, counts = given.read("frame_width", values.length), given.read("frame_count", _count)
    styles, outside = given.read("style", values.style), given.read("outside_label", values.label)
    looks, nothing = [], Label()
    for v, ground in enumerate(grounds):
        size, text = sizes[v], plain_text(texts.contents[v])
        is_dot = not texts.contents[v] and (size is None or size[0] == size[1])
        shape = values.first(kinds[v], "circle" if is_dot else "rectangle")
        usual = standing_out((_FRAME, _LIGHT_FRAME), (ground,))
        is_solid = is_dot and size is None and shape == "circle"
        fill = fills[v] or (usual if is_solid else _fill_for(texts.inks[v], ground))
        frame = frames[v] or (usual if fills[v] is None else _frame_for(fill, ground))
        visible = styles[v] != "invisible"
        if shape == "hidden" or not visible:
            fill = frame = CLEAR
        inside = over(fill, ground)
        label = texts.label(v, ink_on(inside), inside)
        count = values.first(counts[v], 2 if shape == "doublecircle" else 1)
        width = values.first(widths[v], 1.2) * bool(count)
        beside = nothing
        if visible and (lines := outside[v]):
            content = settings.wrap(of_lines(lines), 12.5, label.font)
            own = texts.inks[v]
            ink = own if own and contrast(own, ground) >= FOR_LINES else ink_on(ground)
            beside = Label(content, 12.5, ink, label.font, -1)
        looks.append(
            VertexLook(
                " ".join(names[v] or text.splitlines() or (str(v),)),
                label,
                shape,
                _box_size(label, shape, size, count, len(text) < 3),
                Shape((), frame, width, fill, dashes=values.DASHES.get(styles[v] or "", ())),
                count,
                beside,
                texts.links[v] * visible,
                texts.tooltips[v] * visible,
                visible,
            )
        )
    return looks


def _name(value: Any) -> tuple[str, ...]:
    try:
        return values.label(value)
    except ValueError:
        return ()


def _fill_for(ink: Color | None, ground: Color) -> Color:
    if values.is_dark(ground):
        is_lost = ink and contrast(ink, _DARK_FILL) < min(FOR_LINES, contrast(ink, _FILL))
        return _FILL if is_lost else _DARK_FILL
    return _DARK_FILL if ink and ink[3] and contrast(ink, _FILL) < _ILLEGIBLE else _FILL


def _frame_for(fill: Color, ground: Color) -> Color:
    """A darker shade of the fill, or on a dark ground a lighter one."""
    darker = (over((0, 0, 0, share), fill) for share in (0.4, 0.5))
    return standing_out((*darker, over((1, 1, 1, 0.5), fill)), (ground,))


def _box_size(label: Label, shape: str, given: Point | None, frames: int, is_short: bool) -> Point:
    """A box grows beyond its given size only if its label would not fit."""
    padding = _PADDING if given is None and shape != "hidden" else _TIGHT_PADDING
    if label.is_table and shape in shapes.BOXES:
        width, height = label.extent
    elif label or (
        given is None and shape not in (*shapes.BOXES, "circle", "doublecircle", "hidden")
    ):
        width, height = shapes.around_text(shape, label.extent if label else (6, 6), padding)
    else:
        width = height = 0.0
    if shape.endswith("circle") and width < (1.25 if is_short else 1) * height:
        width = height
    elif shape.endswith("circle") and is_short and width < 1.5 * height:
        height = width  # so that the numbers of a tree all lie in circles
    if given is None:
        width, height = max(width, min(height, 30.0), _DOT), max(height, _DOT)
    across, up = (side * max(frames - 1, 0) for side in shapes.ring_room(shape))
    least = given or (0.0, 0.0)
    return max(width + across, least[0]), max(height + up, least[1])


def _count(value: Any) -> int:
    if values.length(value) not in range(_MOST_FRAMES + 1):
        raise ValueError(f"{value!r} is not a whole number from 0 to {_MOST_FRAMES}")
    return int(values.length(value))
