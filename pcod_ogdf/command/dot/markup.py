"""dot's conventions around our SVG, and its image maps. Tools patch both line by line.

As in dot's SVG, a unit is a point and y is negative inside the picture. Doxygen's zoomable pictures
rely on that: they drop everything up to the first title.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from itertools import pairwise

from ...render import svg
from ...render.limits import png_dpi
from ...render.scene import Edge, Frame, Scene, Vertex
from ...style.marks import PIXELS_PER_INCH, POINTS_PER_INCH, Point, Shape
from .canvas import Canvas, Naming

_BESIDE_LINE = 3  # pixels on each side of an edge that count as a click on it
_NO_NAME = "%3"  # Sphinx gives a map of this name a unique one


def to_svg(canvas: Canvas) -> str:
    """Return the SVG, in which each node, edge and cluster is a group with an id and a title."""
    scene = canvas.at(canvas.dpi or POINTS_PER_INCH)
    width, height = (math.ceil(side - 1e-6) for side in (scene.width, scene.height))
    scene = replace(scene, width=width, height=height, ink=_whole_lines(scene))
    graph_id = canvas.attributes.get("id", "graph0")
    classes = f"graph {canvas.attributes.get('class', '')}".strip()
    lines = ['<?xml version="1.0" encoding="UTF-8" standalone="no"?>']
    if canvas.style_sheet:
        lines.append(f'<?xml-stylesheet{_attributes(href=canvas.style_sheet)} type="text/css"?>')
    lines += [
        f'<svg width="{width}pt" height="{height}pt"',
        f' viewBox="0.00 0.00 {width}.00 {height}.00" xmlns="http://www.w3.org/2000/svg"'
        ' xmlns:xlink="http://www.w3.org/1999/xlink">',
        f"<g{_attributes(id=graph_id, **{'class': classes})}"
        f' transform="scale(1 1) rotate(0) translate(0 {height})">',
        f"<title>{_escaped(canvas.name)}</title>",
        *svg.item_by_item(scene, lambda item_id, marks: _group(canvas.namings[item_id], marks)),
        "</g>\n</svg>\n",
    ]
    return "\n".join(lines)


def _whole_lines(scene: Scene) -> tuple[Shape, ...]:
    """Return the ink with each edge from end to end, so that a style sheet can light all of it.

    Dashed and translucent lines stay as they are, since their overlaps would show.
    """
    ink = list(scene.ink)
    for i, edge in enumerate(scene.edges):
        if edge.line.stroke[3] == 1 and not edge.line.dashes:
            ink[i] = edge.line
    return tuple(ink)


def _group(naming: Naming, elements: Iterable[str]) -> Iterator[str]:
    """Yield the lines of an item's group, with its link around its elements."""
    yield f"<g{_attributes(id=naming.id, **{'class': naming.classes})}>"
    yield f"<title>{_escaped(naming.title)}</title>"
    if naming.link or naming.tooltip:
        link = {"xlink:href": naming.link, "xlink:title": naming.tooltip, "target": naming.target}
        # A node takes a click even without a fill.
        events = ' pointer-events="all"' if naming.classes.startswith("node") else ""
        yield f"<g{_attributes(id=f'a_{naming.id}')}{events}><a{_attributes(**link)}>"
        yield from elements
        yield "</a>\n</g>"
    else:
        yield from elements
    yield "</g>"


def to_image_map(canvas: Canvas) -> str:
    """Return the map for the PNG. Where areas overlap, the first one counts."""
    scene = canvas.at(png_dpi(canvas.at(PIXELS_PER_INCH), canvas.dpi or PIXELS_PER_INCH))
    name = canvas.name or _NO_NAME
    lines = [f"<map{_attributes(id=name, name=name)}>"]
    for item in reversed(scene.items()):
        naming = canvas.namings[item.id]
        if not (naming.link or naming.tooltip):
            continue
        for i, corners in enumerate(_areas(item)):
            attributes = _attributes(
                shape="rect" if len(corners) == 2 else "poly",
                id="" if i else naming.id,
                href=naming.link,
                target=naming.target,
                title=naming.tooltip,
            )
            coords = ",".join(f"{round(x)},{round(int(scene.height) - y)}" for x, y in corners)
            lines.append(f'<area{attributes} alt="" coords="{coords}"/>')
    return "\n".join((*lines, "</map>\n"))


def _areas(item: Vertex | Edge | Frame) -> Iterator[list[Point]]:
    """Yield an item's areas: polygons, or the corners of a `_box`."""
    if isinstance(item, Edge):
        for text in (*item.label, *item.end_labels):
            middle, half = text.y + text.size / 3, text.width / 2
            yield _box([(text.x - half, middle), (text.x + half, middle)], 0, 0.6 * text.size)
        for piece in item.line.pieces:
            yield from (_box(ends, _BESIDE_LINE, _BESIDE_LINE) for ends in pairwise(piece))
        yield from (_box(sum(head.pieces, ()), 0, 0) for head in item.heads)
        return
    corners = item.shape.pieces[0]
    is_upright = len(corners) <= 4 and all(
        p[0] == q[0] or p[1] == q[1] for p, q in pairwise(corners)
    )
    yield _box(corners, 0, 0) if is_upright else list(corners)


def _box(points: Iterable[Point], dx: float, dy: float) -> list[Point]:
    """Return the upper left and the lower right corner around the points, with a margin."""
    xs, ys = zip(*points, strict=True)
    return [(min(xs) - dx, max(ys) + dy), (max(xs) + dx, min(ys) - dy)]


def _attributes(**values: str) -> str:
    """Return the values that are not empty as XML attributes."""
    return "".join(f' {name}="{_escaped(value)}"' for name, value in values.items() if value)


def _escaped(text: str) -> str:
    """Escape a text for XML, on one line and without the characters that it forbids."""
    allowed = (c for c in text if (c >= " " and c not in "\ufffe\uffff") or c in "\t\n")
    return escape("".join(allowed)).replace("\n", "&#10;")
