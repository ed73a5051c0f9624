"""A sheet as SVG and as an image map, both laid out as dot's, since tools patch them line by line.

As in dot's SVG, a unit is a point and y is negative inside the picture. Doxygen's zoomable pictures
rely on that: they drop everything up to the first title.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise

from ..look.marks import PIXELS_PER_INCH, Point, Shape, Text
from ..render import svg
from ..render.pixels import resolution
from ..render.scene import Edge, Frame, Scene, Vertex
from .sheet import POINTS_PER_INCH, Part, Sheet

_BESIDE_LINE = 3  # pixels on each side of an edge that count as a click on it
_NO_NAME = "%3"  # Sphinx gives a map of this name one of its own


def to_svg(sheet: Sheet) -> str:
    scene, given = sheet.at(sheet.dpi or POINTS_PER_INCH), sheet.parsed["given"]
    width, height = (math.ceil(side - 1e-6) for side in (scene.width, scene.height))
    parts, ink = list(sheet.parts(scene)), iter(scene.ink)
    # The fills in the labels of edges and clusters come above all lines, and so their text must.
    is_lifted = any(shape.fill[3] for shape in scene.trim)
    lifted: list[Text] = []

    def group(part: Part) -> Iterator[str]:
        item, texts = part.item, list(part.item.label)
        if isinstance(item, Edge):
            # A whole line can be lit by a style sheet. But where dashes overlap, they would fill.
            own_ink, is_plain = next(ink), item.line.stroke[3] == 1 and not item.line.dashes
            shapes, texts = (
                [item.line if is_plain else own_ink, *item.heads],
                [*texts, *item.end_labels],
            )
        else:
            shapes = [item.shape] if isinstance(item, Frame) else list(item.shapes)
        if is_lifted and not isinstance(item, Vertex):
            lifted.extend(texts)
            texts = []
        return _group(part, _marks(shapes, texts))

    below = [line for part in parts if not isinstance(part.item, Vertex) for line in group(part)]
    classes = f"graph {given.get('class', '')}".strip()
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
        *[f'<?xml-stylesheet{_attributes(href=sheet.style_sheet)} type="text/css"?>']
        * bool(sheet.style_sheet),
        f'<svg width="{width}pt" height="{height}pt"',
        f' viewBox="0.00 0.00 {width}.00 {height}.00" xmlns="http://www.w3.org/2000/svg"'
        ' xmlns:xlink="http://www.w3.org/1999/xlink">',
        f"<g{_attributes(id=given.get('id', 'graph0'), **{'class': classes})}"
        f' transform="scale(1 1) rotate(0) translate(0 {height})">',
        f"<title>{_escaped(sheet.parsed['name'])}</title>",
        *_marks([_page(width, height, scene)] * bool(scene.background[3]), ()),
        *below,
        *_marks(ink, ()),  # the dots of junctions are left
        *(line for part in parts if isinstance(part.item, Vertex) for line in group(part)),
        '<g pointer-events="none">',
        *_marks(scene.trim, (*lifted, *scene.heading)),
        "</g>\n</g>\n</svg>\n",
    ]
    return "\n".join(lines)


def to_image_map(sheet: Sheet) -> str:
    """For the PNG. Where areas overlap, the first one counts."""
    inches = sheet.at(PIXELS_PER_INCH)
    scene = sheet.at(resolution(inches, sheet.dpi or PIXELS_PER_INCH))
    name = sheet.parsed["name"] or _NO_NAME
    lines = [f"<map{_attributes(id=name, name=name)}>"]
    for part in reversed([part for part in sheet.parts(scene) if part.link or part.tooltip]):
        for i, corners in enumerate(_areas(part.item)):
            own = _attributes(
                shape="rect" if len(corners) == 2 else "poly",
                id="" if i else part.id,
                href=part.link,
                target=part.target,
                title=part.tooltip,
            )
            coords = ",".join(f"{round(x)},{round(int(scene.height) - y)}" for x, y in corners)
            lines.append(f'<area{own} alt="" coords="{coords}"/>')
    return "\n".join((*lines, "</map>\n"))


def _page(width: int, height: int, scene: Scene) -> Shape:
    corners = (0, 0), (width, 0), (width, height), (0, height)
    return Shape((corners,), fill=scene.background, closed=True)


def _group(part: Part, marks: Iterable[str]) -> Iterator[str]:
    yield f"<g{_attributes(id=part.id, **{'class': part.classes})}>"
    yield f"<title>{_escaped(part.title)}</title>"
    if part.link or part.tooltip:
        link = {"xlink:href": part.link, "xlink:title": part.tooltip, "target": part.target}
        events = ' pointer-events="all"' * isinstance(part.item, Vertex)  # even without a fill
        yield f"<g{_attributes(id=f'a_{part.id}')}{events}><a{_attributes(**link)}>"
        yield from marks
        yield "</a>\n</g>"
    else:
        yield from marks
    yield "</g>"


def _marks(shapes: Iterable[Shape], texts: Iterable[Text]) -> Iterator[str]:
    """Each has all its attributes, so that it can be moved to another document."""
    for shape in shapes:
        unfilled = ' fill="none"' * (not shape.fill[3])
        yield f'<path{unfilled}{svg.paint_of(shape)} d="{svg.path_data(shape, 0)}"/>'
    for text in texts:
        opening, style, rest = svg.text_parts(text, 0)
        usual = (("font-family", svg.FONT_FAMILY), ("text-anchor", "middle"), ("fill", "none"))
        yield (
            opening
            + "".join(f' {k}="{v}"' for k, v in usual if f" {k}=" not in style)
            + style
            + rest
        )


def _areas(item: Vertex | Edge | Frame) -> Iterator[list[Point]]:
    """Polygons, or the upper left and the lower right corner of rectangles."""
    if isinstance(item, Edge):
        for text in (*item.label, *item.end_labels):
            middle, reach = text.y + text.size / 3, text.width / 2
            yield _box([(text.x - reach, middle), (text.x + reach, middle)], 0, 0.6 * text.size)
        for piece in item.line.pieces:
            yield from (_box(ends, _BESIDE_LINE, _BESIDE_LINE) for ends in pairwise(piece))
        yield from (_box(sum(head.pieces, ()), 0, 0) for head in item.heads)
        return
    corners = (item.shape if isinstance(item, Frame) else item.shapes[0]).pieces[0]
    is_upright = len(corners) <= 4 and all(
        p[0] == q[0] or p[1] == q[1] for p, q in pairwise(corners)
    )
    yield _box(corners, 0, 0) if is_upright else list(corners)


def _box(points: Iterable[Point], dx: float, dy: float) -> list[Point]:
    xs, ys = zip(*points, strict=True)
    return [(min(xs) - dx, max(ys) + dy), (max(xs) + dx, min(ys) - dy)]


def _attributes(**values: str) -> str:
    return "".join(f' {name}="{_escaped(value)}"' for name, value in values.items() if value)


def _escaped(text: str) -> str:
    """On one line, and without the characters that XML forbids."""
    allowed = (c for c in text if (c >= " " and c not in "\ufffe\uffff") or c in "\t\n")
    return escape("".join(allowed)).replace("\n", "&#10;")
