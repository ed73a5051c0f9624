"""The styles of the vertices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import shapes, values
from .annotations import Annotations, Settings
from .contrast import FOR_LINES, contrast, ink_on, is_dark, over, standing_out
from .labels.content import of_lines, plain_text
from .labels.label import Label
from .marks import CLEAR, Color, Point, Shape
from .properties import Properties
from .summaries import Summary

PROPERTIES = (
    *("size", "shape", "color", "frame_color", "frame_width", "frame_count", "style"),
    "outside_label",
)

_FILL, _FRAME = values.color("#eaf2fd"), values.color("#3f6fb5")
_DARK_FILL, _LIGHT_FRAME = values.color("#2a3850"), values.color("#8db4ee")
_ILLEGIBLE = 1.5  # a contrast at which the default fill gives way to a label's colour
FONT_SIZE, _OUTSIDE_FONT_SIZE, _FRAME_WIDTH = 14.0, 12.5, 1.2
_NO_LABEL = Label()
_DOT, _MOST_FRAMES = 11.0, 10
_PADDING, _TIGHT_PADDING = (20.0, 12.0), (6.0, 2.0)


@dataclass(frozen=True)
class VertexStyle:
    """The style of a vertex. ``paint`` has the colours and the line of its frame, but no points."""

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


def vertex_annotations(given: Properties, settings: Settings) -> Annotations:
    """Read the vertices' labels, which by default are their names."""
    if given.is_off("label"):
        return Annotations(given, settings, FONT_SIZE)
    # Where a label is shown in its place, a name need not be text.
    has_labels = given.is_given("label") or given.has_attribute("label")
    return Annotations(
        given,
        settings,
        FONT_SIZE,
        given.attribute("name", values.label_or_nothing if has_labels else values.label),
    )


def vertex_styles(
    given: Properties,
    texts: Annotations,
    settings: Settings,
    grounds: Sequence[Color],
    summary: Summary,
) -> list[VertexStyle]:
    """Read the vertices' styles. ``grounds`` has the colour behind each."""
    names = given.attribute("name", values.label_or_nothing)
    kinds, sizes = given.read("shape", values.choice(shapes.NAMES)), given.read("size", values.size)
    fills, frames = given.read("color", settings.color), given.read("frame_color", settings.color)
    widths, counts = given.read("frame_width", values.length), given.read("frame_count", _count)
    styles, outside = given.read("style", values.style), given.read("outside_label", values.label)
    found = []
    for v, ground in enumerate(grounds):
        size, text, visible = sizes[v], plain_text(texts.contents[v]), styles[v] != "invisible"
        is_dot = not texts.contents[v] and (size is None or size[0] == size[1])
        shape = kinds[v] or summary.shape_of(v) or ("circle" if is_dot else "rectangle")

        usual = standing_out((_FRAME, _LIGHT_FRAME), (ground,))
        is_solid = is_dot and size is None and shape == "circle"
        fill = fills[v] or (usual if is_solid else _fill_for(texts.inks[v], ground))
        frame = frames[v] or (usual if fills[v] is None else _frame_for(fill, ground))
        if shape == "hidden" or not visible:
            fill = frame = CLEAR
        count = values.or_default(counts[v], 2 if shape == "doublecircle" else 1)
        width = values.or_default(widths[v], _FRAME_WIDTH) if count else 0.0

        inside = over(fill, ground)
        label = summary.marked(v, texts.label(v, ink_on(inside), inside), inside)
        beside = _NO_LABEL
        if visible and (lines := outside[v]):
            content = settings.wrap(of_lines(lines), _OUTSIDE_FONT_SIZE, label.font)
            ink = texts.inks[v]
            if not ink or contrast(ink, ground) < FOR_LINES:
                ink = ink_on(ground)
            beside = Label(content, _OUTSIDE_FONT_SIZE, ink, label.font, -1)
        found.append(
            VertexStyle(
                name=" ".join(names[v] or text.splitlines() or (str(v),)),
                label=label,
                shape=shape,
                size=_box_size(label, shape, size, count, is_short=len(text) < 3),
                paint=Shape((), frame, width, fill, dashes=values.DASHES.get(styles[v] or "", ())),
                frame_count=count,
                outside_label=beside,
                link=texts.links[v] if visible else "",
                tooltip=texts.tooltips[v] if visible else "",
                visible=visible,
            )
        )
    return found


def _fill_for(ink: Color | None, ground: Color) -> Color:
    """Return the default fill that suits the ground, unless the label would be lost on it."""
    if is_dark(ground):
        is_lost = ink and contrast(ink, _DARK_FILL) < min(FOR_LINES, contrast(ink, _FILL))
        return _FILL if is_lost else _DARK_FILL
    return _DARK_FILL if ink and ink[3] and contrast(ink, _FILL) < _ILLEGIBLE else _FILL


def _frame_for(fill: Color, ground: Color) -> Color:
    """Return a darker shade of the fill, or on a dark ground a lighter one."""
    darker = (over((0, 0, 0, share), fill) for share in (0.4, 0.5))
    return standing_out((*darker, over((1, 1, 1, 0.5), fill)), (ground,))


def _box_size(label: Label, shape: str, given: Point | None, frames: int, is_short: bool) -> Point:
    """Measure a box. It grows beyond its given size only if its label would not fit."""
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
    wider, taller = (side * max(frames - 1, 0) for side in shapes.ring_room(shape))
    least = given or (0.0, 0.0)
    return max(width + wider, least[0]), max(height + taller, least[1])


def _count(value: Any) -> int:
    if values.length(value) not in range(_MOST_FRAMES + 1):
        raise ValueError(f"{value!r} is not a whole number from 0 to {_MOST_FRAMES}")
    return int(values.length(value))
