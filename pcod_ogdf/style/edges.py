"""The styles of the edges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from ..model.errors import warn
from . import values
from .annotations import Annotations, Settings
from .contrast import FOR_TEXT, line_on, standing_out
from .heads import NORMAL, THIN, Head, Part, filled, parts_of
from .labels.content import Content, of_lines, plain_text
from .labels.label import Label
from .lanes import End
from .marks import Color, Point
from .ports import Attachment
from .properties import Properties

PROPERTIES = (
    *("color", "width", "style", "arrow_size", "arrow_width", "arrowhead", "arrowtail"),
    *("arrow_color", "head_label", "tail_label", "head_port", "tail_port"),
)

_WIDTH, _FONT_SIZE = 1.4, 12.5
_INKS = values.color("#8a3d0b"), values.color("#f5c08f")
_LABEL_PADDING = (7.0, 1.0)
_MOST_COLORS = 12  # that run side by side
_HEAD_SLOPE = 0.42
_BETWEEN_WIDE_LINES = 10.0
_NO_LABEL = Label()


@dataclass(frozen=True)
class EdgeStyle:
    """The style of an edge. ``dashes`` count in its width."""

    label: Label
    color: Color
    width: float
    dashes: tuple[float, ...]
    ends: tuple[End, ...]  # at its tail and at its head
    link: str
    tooltip: str
    visible: bool

    @property
    def label_size(self) -> Point:
        return self.label.size(_LABEL_PADDING)

    @property
    def spacing(self) -> float:
        """Return the spacing at which lines stay apart, and a port holds a head and a curve."""
        heads = (end.head.unit * max(1.5, 2 * end.head.slope) for end in self.ends)
        lines = min(3 * self.width, self.width + _BETWEEN_WIDE_LINES)
        return max(lines, *heads) if self.visible else 0.0

    def recolored(self, color: Color, keeps_fill: Sequence[bool]) -> EdgeStyle:
        """Return the style in another colour, which also fills each head but those that keep it."""
        ends = []
        for end, keeps in zip(self.ends, keeps_fill, strict=True):
            parts = tuple(p._replace(fill=color) if p.fill[3] else p for p in end.head.parts)
            ends.append(end if keeps else replace(end, head=replace(end.head, parts=parts)))
        return replace(self, color=color, ends=tuple(ends))


@dataclass(frozen=True)
class Surroundings:
    """What the rest of the picture says about the edges, as they are written."""

    vertex: Sequence[int]  # for each dart
    attachments: Sequence[Attachment]
    at_frame: Sequence[bool]  # for each edge, whether it ends at a frame
    is_turned: Sequence[bool]  # whether the graph lists it from its head
    grounds: Sequence[tuple[Color, ...]]  # the colours behind it


def edge_styles(
    given: Properties,
    settings: Settings,
    around: Surroundings,
    arrows: bool | None,
    directed: bool,
    has_scale: bool,
) -> list[EdgeStyle]:
    """Read the edges' styles.

    ``arrows`` is the keyword. If it is left open, an undirected edge has the heads that it names.
    ``has_scale`` tells whether the widths come from data.
    """
    texts, styles = Annotations(given, settings, _FONT_SIZE), given.read("style", values.style)
    colors, widths = given.read("color", settings.color), given.read("width", values.length)
    sizes, slopes = (given.read(name, values.length) for name in ("arrow_size", "arrow_width"))
    kinds = [given.read(name, parts_of) for name in ("arrowtail", "arrowhead")]
    fills = given.read("arrow_color", settings.color)
    end_labels = [given.read(name, values.label) for name in ("tail_label", "head_label")]
    usual = (), NORMAL if values.or_default(arrows, directed) else ()
    found, crowded = [], _crowded(around.vertex, colors)
    for e, grounds in enumerate(around.grounds):
        width, visible = values.or_default(widths[e], _WIDTH), styles[e] != "invisible"
        dashes = values.DASHES.get(styles[e] or "", ())
        unit, slope = _head_size(width, has_scale)
        unit *= 0.0 if arrows is False else values.or_default(sizes[e], 1.0)
        slope *= values.or_default(slopes[e], 1.0)
        label = partial(texts.label, e, standing_out(_INKS, grounds, FOR_TEXT), grounds[-1])
        content, ends = texts.contents[e], []
        for end in 0, 1:
            parts = values.or_default(kinds[end][e], usual[end])
            if (fill := fills[e]) and fill != colors[e]:
                parts = filled(parts, fill)
            stroke = None if 2 * e + end in crowded else colors[e], dashes
            plain = _plain_end(parts, unit, slope, stroke, width)

            # An end that may miss its cell names that cell too.
            (port, cell), lines = around.attachments[2 * e + end], end_labels[end][e] or ()
            with_cell = (cell, *lines) if cell and (cell,) != lines else lines
            if around.at_frame[e] and with_cell:  # no room is kept beside a frame
                content, with_cell, cell = _joined(content, with_cell, end), (), ""
            if not with_cell and not port:
                ends.append(plain)
                continue
            full, short = (label(of_lines(x)) if x else _NO_LABEL for x in (with_cell, lines))
            ends.append(End(plain.head, full, stroke, port, short if cell else None, width))
        found.append(
            EdgeStyle(
                label=label(content) if content and visible else _NO_LABEL,
                color=colors[e] or line_on(grounds),
                width=width,
                dashes=dashes,
                ends=tuple(ends[::-1] if around.is_turned[e] else ends),
                link=texts.links[e],
                tooltip=texts.tooltips[e],
                visible=visible,
            )
        )
    return found


def _head_size(width: float, has_scale: bool) -> tuple[float, float]:
    """Return the length of a line's normal head, and half its width as a share of that.

    The longest head sets the spacing of the whole picture. So on a scale, which always has wide
    lines, heads grow blunt rather than long.
    """
    if not has_scale:
        return 7 + 2 * max(width, THIN), _HEAD_SLOPE
    length = 8.7 + 0.52 * width
    return length, (3 + 0.7 * width) / length


def _crowded(vertex: Sequence[int], colors: Sequence[Color | None]) -> set[int]:
    """Find the darts at which edges of more colours meet than can run side by side."""
    if len(set(colors)) <= _MOST_COLORS:
        return set()
    met = Counter(end for end, _ in {((v, d % 2), colors[d // 2]) for d, v in enumerate(vertex)})
    crowded = {d for d, v in enumerate(vertex) if met[v, d % 2] > _MOST_COLORS}
    if crowded:
        warn(
            f"edges of more than {_MOST_COLORS} colours meet at vertex {vertex[min(crowded)]}; "
            "they share a line there, and show their colours only where they run alone"
        )
    return crowded


@lru_cache(maxsize=256)
def _plain_end(
    parts: tuple[Part, ...], unit: float, slope: float, stroke: Hashable, width: float
) -> End:
    """Make an end without a label or a port, which all edges of its kind then share."""
    return End(Head(parts, unit, slope) if parts and unit else Head(), ink=stroke, line_width=width)


def _joined(content: Content, end_label: tuple[str, ...], end: int) -> Content:
    """Put the label of a tail before an edge's label, or that of a head after it."""
    lines = plain_text(content).splitlines()
    return of_lines([*lines, *end_label] if end else [*end_label, *lines])
