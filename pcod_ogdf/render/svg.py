"""The scene as SVG."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from html import escape

from ..look.marks import Color, Shape, Text, hex_color, number
from ..look.text import FONTS, MONO_FONTS
from .scene import Edge, Frame, Scene, Vertex

_ANCHORS = {-1: ' text-anchor="start"', 0: "", 1: ' text-anchor="end"'}
_FONTS = {
    "bold": ' font-weight="bold"',
    "italic": ' font-style="italic"',
    "mono": f' font-family="{", ".join(map(repr, MONO_FONTS))}, monospace"',
}


def to_svg(scene: Scene, overlay: Iterable[str] = ()) -> str:
    width, height = number(scene.width), number(scene.height)
    fonts = ", ".join(f"'{font}'" for font in FONTS)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="pcod-picture" width="{width}" '
        f'height="{height}" viewBox="0 0 {width} {height}" fill="none" role="img">',
        f"<title>{escape(scene.title or _summary(scene), quote=False)}</title>",
        '<g class="pcod-backdrop">',
        *(path_element(shape, scene) for shape in scene.backdrop()),
        '</g>\n<g class="pcod-edges">',
        *(path_element(shape, scene) for shape in scene.edge_shapes()),
        '</g>\n<g class="pcod-vertices">',
        *(path_element(shape, scene) for shape in scene.vertex_shapes()),
        f'</g>\n<g font-family="{fonts}, sans-serif" text-anchor="middle">',
        *(_text(text, scene) for text in scene.texts()),
        "</g>",
        *(list(overlay) or _links(scene)),  # an overlay has the links itself
        "</svg>\n",
    ]
    return "\n".join(lines)


def _summary(scene: Scene) -> str:
    """What a screen reader says of a picture without a title."""
    n, m = sum(vertex.visible for vertex in scene.vertices), len(scene.edges)
    return f"Graph with {n} {'vertex' if n == 1 else 'vertices'} and {m} edge{'s' * (m != 1)}"


def path_data(shape: Shape, height: float | None = None) -> str:
    """The outline in SVG's path notation; given the sheet's ``height``, with y growing downward."""
    top, sign = (0.0, 1) if height is None else (height, -1)
    parts = []
    for step, points in shape.outline():
        parts.append(step)
        for x, y in points:
            parts.append(f"{number(x)},{number(top + sign * y)} ")
    return "".join(parts).rstrip()


def path_element(shape: Shape, scene: Scene) -> str:
    paint = _paint("fill", shape.fill)
    if shape.is_stroked:
        paint += f'{_paint("stroke", shape.stroke)} stroke-width="{number(shape.width)}"'
    if shape.dashes:
        paint += f' stroke-dasharray="{" ".join(number(d * shape.width) for d in shape.dashes)}"'
    return f'<path d="{path_data(shape, scene.height)}"{paint}/>'


def _links(scene: Scene) -> Iterator[str]:
    """Over each item with a link or a tooltip, an unseen shape that has them."""
    items: list[tuple[Frame | Edge | Vertex, Shape]] = [
        *((frame, frame.shape) for frame in scene.frames),
        *((edge, edge.line) for edge in scene.edges),
        *((vertex, vertex.shapes[0]) for vertex in scene.vertices),
    ]
    for item, shape in items:
        if item.link or item.tooltip:
            whole = replace(shape, pieces=(sum(shape.pieces, ()),))  # through an edge's label
            events = '"all"' if shape.closed else '"stroke" stroke-width="11"'
            title = f"<title>{escape(item.tooltip, quote=False)}</title>" if item.tooltip else ""
            area = (
                f'<path d="{path_data(whole, scene.height)}" pointer-events={events}>{title}</path>'
            )
            yield f'<a href="{escape(item.link)}">{area}</a>' if item.link else area


def _text(text: Text, scene: Scene) -> str:
    has_spaces = "  " in f" {text.text} "
    keep_spaces = ' xml:space="preserve" style="white-space:pre"' if has_spaces else ""
    style = _ANCHORS[text.align] + "".join(_FONTS[word] for word in _FONTS if word in text.font)
    return (
        f'<text x="{number(text.anchor)}" y="{number(scene.height - text.y)}" '
        f'font-size="{number(text.size)}"{_paint("fill", text.color)}{style}{keep_spaces}>'
        f"{escape(text.text, quote=False)}</text>"
    )


@lru_cache(maxsize=1024)
def _paint(name: str, color: Color) -> str:
    opacity = f' {name}-opacity="{number(color[3])}"' if color[3] < 1 else ""
    return f' {name}="{hex_color(color)}"{opacity}' if color[3] else ""
