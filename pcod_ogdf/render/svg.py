"""The scene as SVG."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from html import escape
from itertools import groupby

from ..look.marks import Color, Shape, Text, hex_color, number
from ..look.text import FONTS, MONO_FONTS
from .scene import Edge, Frame, Scene, Vertex
from .speech import description, spoken, summary

FONT_FAMILY = f"{', '.join(map(repr, FONTS))}, sans-serif"

_ANCHORS = {-1: ' text-anchor="start"', 0: "", 1: ' text-anchor="end"'}
_FONTS = {
    "bold": ' font-weight="bold"',
    "italic": ' font-style="italic"',
    "mono": f' font-family="{", ".join(map(repr, MONO_FONTS))}, monospace"',
}


def to_svg(scene: Scene, overlay: Iterable[str] = (), short: bool = False) -> str:
    """A ``short`` one looks the same, but its elements share their paint and are hard to edit."""
    width, height = number(scene.width), number(scene.height)
    # A screen reader takes an image as a whole, and would not find the links inside.
    has_links = any(item.link for item, _ in _items(scene))

    def paths(shapes: list[Shape]) -> Iterable[str]:
        data = short_path_data if short else path_data
        parts = ((f'<path d="{data(own, scene.height)}"', paint_of(own), "/>") for own in shapes)
        return _elements(parts, short)

    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="pcod-picture" width="{width}" '
        f'height="{height}" viewBox="0 0 {width} {height}" fill="none" '
        f'role="{"group" if has_links else "img"}">',
        f"<title>{escape(scene.title or summary(scene), quote=False)}</title>",
        f"<desc>{escape(description(scene), quote=False)}</desc>",
        '<g class="pcod-backdrop">',
        *paths(scene.backdrop()),
        '</g>\n<g class="pcod-edges">',
        *paths(scene.edge_shapes()),
        '</g>\n<g class="pcod-vertices">',
        *paths(scene.vertex_shapes()),
        f'</g>\n<g font-family="{FONT_FAMILY}" text-anchor="middle">',
        *_elements((text_parts(text, scene.height) for text in scene.texts()), short),
        "</g>",
        *(list(overlay) or _links(scene)),  # an overlay has the links itself
        "</svg>\n",
    ]
    return ("" if short else "\n").join(lines)


def _elements(parts: Iterable[tuple[str, str, str]], short: bool) -> Iterator[str]:
    """Each comes as its opening, the attributes that it may share with the next, and its rest."""
    for style, group in groupby(parts, key=lambda part: part[1]):
        run = list(group)
        if short and len(run) > 1:
            yield f"<g{style}>{''.join(opening + rest for opening, _, rest in run)}</g>"
        else:
            yield from map("".join, run)


def path_data(shape: Shape, height: float | None = None) -> str:
    """The outline in SVG's path notation; given the sheet's ``height``, with y growing downward."""
    top, sign = (0.0, 1) if height is None else (height, -1)
    parts = []
    for step, points in shape.outline():
        parts.append(step)
        for x, y in points:
            parts.append(f"{number(x)},{number(top + sign * y)} ")
    return "".join(parts).rstrip()


def short_path_data(shape: Shape, height: float) -> str:
    """The same to a tenth of a pixel, with each step counted from the one before."""
    parts, here = [], (0, 0)
    for step, points in shape.outline():
        tenths = [(round(10 * x), round(10 * (height - y))) for x, y in points]
        moves = [value for x, y in tenths for value in (x - here[0], y - here[1])]
        if step == "M":
            parts.append("M" + _numbers(tenths[0]))
        elif step == "L" and 0 in moves:
            parts.append("hv"[not moves[0]] + _numbers([sum(moves)]) if any(moves) else "")
        else:
            parts.append(step.lower() + _numbers(moves))
        here = tenths[-1] if tenths else here
    return "".join(parts)


def _numbers(tenths: Iterable[int]) -> str:
    return " ".join(number(value / 10) for value in tenths).replace(" -", "-")


def paint_of(shape: Shape) -> str:
    paint = _paint("fill", shape.fill)
    if shape.is_stroked:
        paint += f'{_paint("stroke", shape.stroke)} stroke-width="{number(shape.width)}"'
    if shape.dashes:
        paint += f' stroke-dasharray="{" ".join(number(d * shape.width) for d in shape.dashes)}"'
    return paint


def unbroken(line: Shape) -> Shape:
    """An edge's line, through its label too."""
    return replace(line, pieces=(sum(line.pieces, ()),))


def area(data: str, tooltip: str, link: str = "", name: str = "", attributes: str = "") -> str:
    """An unseen path for the pointer. A screen reader calls its ``link`` by the ``name``."""
    title = f"<title>{escape(tooltip, quote=False)}</title>" if tooltip else ""
    path = f'<path d="{data}"{attributes}>{title}</path>'
    return f'<a href="{escape(link)}" aria-label="{escape(name)}">{path}</a>' if link else path


def _items(scene: Scene) -> Iterator[tuple[Frame | Edge | Vertex, Shape]]:
    yield from ((frame, frame.shape) for frame in scene.frames)
    yield from ((edge, edge.line) for edge in scene.edges)
    yield from ((vertex, vertex.shapes[0]) for vertex in scene.vertices)


def _links(scene: Scene) -> Iterator[str]:
    """Over each item with a link or a tooltip, an unseen shape that has them."""
    for item, shape in _items(scene):
        if item.link or item.tooltip:
            data = path_data(unbroken(shape), scene.height)
            events = '"all"' if shape.closed else '"stroke" stroke-width="11"'
            name = spoken(item, scene)
            yield area(data, item.tooltip, item.link, name, f" pointer-events={events}")


def text_parts(text: Text, height: float) -> tuple[str, str, str]:
    """The element's opening, the attributes of its style, and its rest."""
    has_spaces = "  " in f" {text.text} "
    keep_spaces = ' xml:space="preserve" style="white-space:pre"' if has_spaces else ""
    style = _ANCHORS[text.align] + "".join(_FONTS[word] for word in _FONTS if word in text.font)
    return (
        f'<text x="{number(text.anchor)}" y="{number(height - text.y)}"',
        f' font-size="{number(text.size)}"{_paint("fill", text.color)}{style}',
        f"{keep_spaces}>{escape(text.text, quote=False)}</text>",
    )


@lru_cache(maxsize=1024)
def _paint(name: str, color: Color) -> str:
    opacity = f' {name}-opacity="{number(color[3])}"' if color[3] < 1 else ""
    return f' {name}="{hex_color(color)}"{opacity}' if color[3] else ""
