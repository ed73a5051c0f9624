"""The scene as SVG, and as HTML in which hovering highlights edges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from html import escape

from .scene import CLEAR, Color, Edge, Scene, Shape, Text, hex_color, number
from .text import FONTS

_OUTGOING, _INCOMING = (0.91, 0.35, 0.05, 1.0), (0.05, 0.42, 0.9, 1.0)
_TARGET_WIDTH = 11.0

# Each target holds its own highlight. With no script and no id, pictures on one page can't meet.
_HOVER_STYLE = """<style>
.pcod-picture { max-width: 100%; height: auto }
.pcod-picture:has(.pcod-target:hover) .pcod-edges { opacity: 0.35 }
.pcod-target:hover > .pcod-highlight { display: inline }
</style>"""


def to_svg(scene: Scene, *, hover: bool = False) -> str:
    width, height = number(scene.width), number(scene.height)
    fonts = ", ".join(f"'{font}'" for font in FONTS)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="pcod-picture" width="{width}" '
        f'height="{height}" viewBox="0 0 {width} {height}" fill="none">',
        *(_shape(shape, scene) for shape in scene.backdrop()),
        '<g class="pcod-edges">',
        *(_shape(shape, scene) for shape in scene.edge_shapes()),
        '</g>\n<g class="pcod-vertices">',
        *(_shape(shape, scene) for shape in scene.vertex_shapes()),
        f'</g>\n<g font-family="{fonts}, sans-serif" text-anchor="middle">',
        *(_text(text, scene) for text in scene.texts()),
        "</g>",
        *((_HOVER_STYLE, *_targets(scene)) if hover else ()),
        "</svg>\n",
    ]
    return "\n".join(lines)


def to_html_fragment(scene: Scene) -> str:
    # The two classes keep a notebook's MathJax from reading "$5 or $6" as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{to_svg(scene, hover=True)}</div>\n'


def to_html(scene: Scene) -> str:
    return (
        '<!DOCTYPE html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>Graph</title>\n'
        "<style>body .pcod-picture.pcod-picture { max-width: none }</style>\n"
        f"</head>\n<body>\n{to_html_fragment(scene)}</body>\n</html>\n"
    )


def path_data(shape: Shape, height: float | None = None) -> str:
    """The outline in SVG's path notation; given the sheet's ``height``, with y growing downward."""
    return "".join(
        step + " ".join(f"{number(x)},{number(y if height is None else height - y)}" for x, y in to)
        for step, to in shape.outline()
    )


def _shape(shape: Shape, scene: Scene, extra: str = "") -> str:
    paint = _paint("fill", shape.fill)
    if shape.is_stroked:
        paint += f'{_paint("stroke", shape.stroke)} stroke-width="{number(shape.width)}"'
    if shape.dashes:
        paint += f' stroke-dasharray="{" ".join(number(d * shape.width) for d in shape.dashes)}"'
    return f'<path d="{path_data(shape, scene.height)}"{paint}{extra}/>'


def _text(text: Text, scene: Scene) -> str:
    has_spaces = "  " in f" {text.text} "
    keep_spaces = ' xml:space="preserve" style="white-space:pre"' if has_spaces else ""
    return (
        f'<text x="{number(text.x)}" y="{number(scene.height - text.y)}" '
        f'font-size="{number(text.size)}"{_paint("fill", text.color)}{keep_spaces}>'
        f"{escape(text.text, quote=False)}</text>"
    )


def _paint(name: str, color: Color) -> str:
    opacity = f' {name}-opacity="{number(color[3])}"' if color[3] < 1 else ""
    return f' {name}="{hex_color(color)}"{opacity}' if color[3] else ""


def _targets(scene: Scene) -> Iterator[str]:
    """An invisible target over each edge and vertex, with what lights up while it is hovered."""
    lit: list[list[Shape]] = [[] for _ in scene.vertices]
    for edge in scene.edges:
        incoming = _INCOMING if scene.directed else _OUTGOING
        outward = [*_lit_edge(edge, _OUTGOING), _lit_frame(scene, edge.head, _OUTGOING)]
        lit[edge.tail] += outward
        if edge.tail != edge.head:
            lit[edge.head] += [*_lit_edge(edge, incoming), _lit_frame(scene, edge.tail, incoming)]
        whole = (tuple(point for piece in edge.line.pieces for point in piece),)
        area = _shape(replace(edge.line, pieces=whole, width=0, dashes=()), scene, _EDGE_AREA)
        names = scene.vertices[edge.tail].name, scene.vertices[edge.head].name
        title = (" \u2192 " if scene.directed else " \u2013 ").join(names)
        shapes = [*outward, _lit_frame(scene, edge.tail, _OUTGOING)]
        yield _target("edge", title, area, shapes, scene)
    for vertex, shapes in zip(scene.vertices, lit, strict=True):
        area = _shape(replace(vertex.shapes[0], fill=CLEAR, width=0), scene, _VERTEX_AREA)
        yield _target("vertex", vertex.name, area, shapes, scene)


_EDGE_AREA = f' stroke-width="{number(_TARGET_WIDTH)}" pointer-events="stroke"'
_VERTEX_AREA = ' stroke-width="6" pointer-events="all"'


def _target(kind: str, title: str, area: str, shapes: list[Shape], scene: Scene) -> str:
    highlight = "".join(_shape(shape, scene) for shape in dict.fromkeys(shapes))
    return (
        f'<g class="pcod-target pcod-{kind}"><title>{escape(title, quote=False)}</title>{area}'
        f'<g class="pcod-highlight" display="none" pointer-events="none">{highlight}</g></g>'
    )


def _lit_edge(edge: Edge, color: Color) -> list[Shape]:
    line = replace(edge.line, stroke=color, width=edge.line.width + 1.4)
    arrow = edge.arrow and replace(edge.arrow, fill=color, stroke=color, width=1.0)
    return [line, arrow] if arrow else [line]


def _lit_frame(scene: Scene, v: int, color: Color) -> Shape:
    frame = scene.vertices[v].shapes[0]
    return replace(frame, fill=CLEAR, stroke=color, width=frame.width + 1.0)
