"""How edges look."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from . import values
from .contrast import FOR_TEXT, standing_out
from .heads import NORMAL, THIN, Head, Part, filled, parts_of
from .labels.content import Content, of_lines, plain_text
from .labels.label import Label
from .lanes import End
from .marks import Color, Point
from .ports import Place
from .texts import Settings, Texts

PROPERTIES = (
    *("color", "width", "style", "arrow_size", "arrow_width", "arrowhead", "arrowtail"),
    *("arrow_color", "head_label", "tail_label", "head_port", "tail_port"),
)

_LINES = values.color("#566478"), values.color("#aab6c8")
_INKS = values.color("#8a3d0b"), values.color("#f5c08f")
_LABEL_PADDING = (7.0, 1.0)
_MOST_COLORS = 12
_NO_LABEL = Label()


@dataclass(frozen=True)
class EdgeLook:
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
        """Lines must stay apart, and a port must hold an arrowhead and a curve."""
        heads = (end.head.unit * max(1.5, 2 * end.head.slope) for end in self.ends)
        return max(3 * self.width, *heads) * self.visible


@dataclass(frozen=True)
class Darts:
    """What the rest of the picture says about the edges, as they are written."""

    vertex: Sequence[int]
    places: Sequence[Place]
    at_frame: Sequence[bool]  # for each edge, whether it ends at a frame
    is_turned: Sequence[bool]  # whether the graph lists it from its head
    grounds: Sequence[tuple[Color, ...]]  # the colours behind it


def edge_looks(
    given: values.Values, settings: Settings, darts: Darts, arrows: bool | None, directed: bool
) -> list[EdgeLook]:
    """``arrows`` is the keyword. If it is left open, an undirected edge has the heads it names."""
    texts, styles = Texts(given, settings, 12.5), given.read("style", values.style)
    colors, widths = given.read("color", settings.color), given.read("width", values.length)
    sizes, slopes = (given.read(name, values.length) for name in ("arrow_size", "arrow_width"))
    kinds = [given.read(name, parts_of) for name in ("arrowtail", "arrowhead")]
    fills = given.read("arrow_color", settings.color)
    lines = [given.read(name, values.label) for name in ("tail_label", "head_label")]
    usual = (), NORMAL if values.first(arrows, directed) else ()
    looks, crowded = [], _crowded(darts.vertex, colors)
    for e, grounds in enumerate(darts.grounds):
        width, visible = values.first(widths[e], 1.4), styles[e] != "invisible"
        unit = (arrows is not False) * values.first(sizes[e], 1.0) * (7 + 2 * max(width, THIN))
        slope, ink = 0.42 * values.first(slopes[e], 1.0), standing_out(_INKS, grounds, FOR_TEXT)
        content, ends, dashes = texts.contents[e], [], values.DASHES.get(styles[e] or "", ())
        for end in 0, 1:
            (port, cell), own = darts.places[2 * e + end], lines[end][e] or ()
            said = (cell, *own) if cell and (cell,) != own else own
            stroke = None if 2 * e + end in crowded else colors[e], dashes
            parts, fill = values.first(kinds[end][e], usual[end]), fills[e]
            plain = _headed(
                filled(parts, fill) if fill and fill != colors[e] else parts, unit, slope, stroke
            )
            if darts.at_frame[e] and said:  # no room is kept beside a frame
                content, said, cell = _joined(content, said, end), (), ""
            label, own_label = (
                texts.label(e, ink, grounds[-1], of_lines(words)) if words else _NO_LABEL
                for words in (said, own)
            )
            is_plain = not label and not port
            ends.append(
                plain
                if is_plain
                else End(plain.head, label, stroke, port, own_label if cell else None)
            )
        looks.append(
            EdgeLook(
                texts.label(e, ink, grounds[-1], content) if content and visible else _NO_LABEL,
                colors[e] or standing_out(_LINES, grounds),
                width,
                dashes,
                tuple(ends[::-1] if darts.is_turned[e] else ends),
                texts.links[e],
                texts.tooltips[e],
                visible,
            )
        )
    return looks


def _crowded(vertex: Sequence[int], colors: Sequence[Color | None]) -> set[int]:
    """The darts at which edges of more colours meet than can run side by side."""
    if len(set(colors)) <= _MOST_COLORS:
        return set()
    met = Counter(end for end, _ in {((v, d % 2), colors[d // 2]) for d, v in enumerate(vertex)})
    crowded = {d for d, v in enumerate(vertex) if met[v, d % 2] > _MOST_COLORS}
    if crowded:
        warnings.warn(
            f"edges of more than {_MOST_COLORS} colours meet at vertex {vertex[min(crowded)]}; "
            "they share a line there, and show their colours only where they run alone",
            stacklevel=2,
        )
    return crowded


@lru_cache(maxsize=256)
def _headed(parts: tuple[Part, ...], unit: float, slope: float, stroke: Hashable) -> End:
    return End(Head(parts, unit, slope) if parts and unit else Head(), ink=stroke)


def _joined(content: Content, said: tuple[str, ...], end: int) -> Content:
    own = plain_text(content).splitlines()
    return of_lines([*own, *said] if end else [*said, *own])
