"""The scene as HTML, in which hovering over a vertex, an edge, a bundle or a frame lights edges.

An invisible target lights the highlights among its later siblings. That takes no script and no id,
so it works in notebooks, and two pictures on one page can't disturb each other.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape

from ..look.marks import CLEAR, Color, Point, Shape
from .scene import Edge, Frame, Scene, Vertex
from .svg import path_data, path_element, to_svg

_OUTGOING, _INCOMING = (0.91, 0.35, 0.05, 1.0), (0.05, 0.42, 0.9, 1.0)
_MOST_EDGES = 2000
_CELL_PIXELS = 1200  # a larger picture is shrunk to fit a notebook
_HINT = "<p><small>To pan, zoom and search, show <code>picture.explore()</code>.</small></p>"
_STYLE = """<style>
.pcod-picture { max-width: 100%; height: auto }
.pcod-picture:has(.pcod-target:hover) .pcod-edges { opacity: 0.35 }
.pcod-target:hover ~ .pcod-highlight, .pcod-target:hover ~ g .pcod-highlight { display: inline }
</style>"""


def to_html_fragment(scene: Scene) -> str:
    """For a notebook. It needs no script."""
    hint = _HINT if max(scene.width, scene.height) > _CELL_PIXELS else ""
    # The two classes keep a notebook's MathJax from reading "$5 or $6" as a formula.
    svg = to_svg(scene, overlay(scene))
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{svg}{hint}</div>\n'


def overlay(scene: Scene) -> list[str]:
    """The targets and the highlights, if there are few: they make a picture five times as long."""
    return (
        ['<g class="pcod-hover">', *_overlay(scene), "</g>"]
        if len(scene.edges) <= _MOST_EDGES
        else []
    )


@dataclass(frozen=True)
class _End:
    """An edge as seen from one of its vertices: it runs from ``port`` to ``bend``."""

    edge: Edge
    port: Point
    bend: Point
    other: int
    color: Color


def _overlay(scene: Scene) -> Iterator[str]:
    yield _STYLE
    for frame in scene.frames:
        target = _noted(frame, frame.shape, frame.name, scene)
        yield f"<g>{target}{''.join(_crossing(frame, scene))}</g>"
    ports: list[dict[object, list[_End]]] = [{} for _ in scene.vertices]
    link = " \u2192 " if scene.directed else " \u2013 "
    for edge in scene.edges:
        points = tuple(point for piece in edge.line.pieces for point in piece)
        title = scene.vertices[edge.tail].name + link + scene.vertices[edge.head].name
        target = _noted(edge, replace(edge.line, pieces=(points,)), title, scene)
        yield f"<g>{target}{_highlight(edge, {edge.tail, edge.head}, _OUTGOING, scene)}</g>"

        incoming = _INCOMING if scene.directed and edge.tail != edge.head else _OUTGOING
        at_tail = _End(edge, points[0], points[1], edge.head, _OUTGOING)
        at_head = _End(edge, points[-1], points[-2], edge.tail, incoming)
        for v, end in (edge.tail, at_tail), (edge.head, at_head):
            heading = tuple((b > a) - (b < a) for a, b in zip(end.port, end.bend, strict=True))
            ports[v].setdefault((end.port, heading), []).append(end)
    for vertex, its_ports in zip(scene.vertices, ports, strict=True):
        bundles = "".join(f"<g>{''.join(_bundle(ends, scene))}</g>" for ends in its_ports.values())
        target = _noted(vertex, vertex.shapes[0], vertex.name, scene) if vertex.visible else ""
        yield f"<g>{target}{bundles}</g>"


def _crossing(frame: Frame, scene: Scene) -> Iterator[str]:
    """The edges that leave a frame, and those that enter it."""
    (left, bottom), _, (right, top), _ = frame.shape.pieces[0]
    corners = (vertex.shapes[0].pieces[0][0] for vertex in scene.vertices)
    is_member = [left < x < right and bottom < y < top for x, y in corners]
    for edge in scene.edges:
        if is_member[edge.tail] != is_member[edge.head]:
            color = _INCOMING if scene.directed and is_member[edge.head] else _OUTGOING
            yield _highlight(edge, {edge.tail, edge.head}, color, scene)


def _bundle(ends: list[_End], scene: Scene) -> Iterator[str]:
    """From the port outward, each shared stretch and then the edge that leaves after it."""
    ends = sorted(ends, key=lambda end: math.dist(end.port, end.bend))
    start = ends[0].port
    for i, end in enumerate(ends):
        if (count := len(ends) - i) > 1:
            yield _target(Shape(((start, end.bend),)), f"{count} edges", scene)
        yield _highlight(end.edge, {end.other}, end.color, scene)
        start = end.bend


def _noted(item: Vertex | Edge | Frame, shape: Shape, name: str, scene: Scene) -> str:
    """An item's own target, with its tooltip and its link."""
    target = _target(shape, item.tooltip or name, scene)
    link = f'<a class="pcod-target" href="{escape(item.link)}">{target}</a>'
    return link if item.link else target


def _target(shape: Shape, title: str, scene: Scene) -> str:
    width, events = (6, "all") if shape.closed else (11, "stroke")
    return (
        f'<path class="pcod-target" d="{path_data(shape, scene.height)}" stroke-width="{width}" '
        f'pointer-events="{events}"><title>{escape(title, quote=False)}</title></path>'
    )


def _highlight(edge: Edge, vertices: set[int], color: Color, scene: Scene) -> str:
    shapes = [replace(edge.line, stroke=color, width=edge.line.width + 1.4)]
    for part in edge.heads:
        fill = color if part.fill[3] else CLEAR
        shapes.append(replace(part, fill=fill, stroke=color, width=part.width + 1.0))
    for frame in (
        scene.vertices[v].shapes[0] for v in sorted(vertices) if scene.vertices[v].visible
    ):
        shapes.append(replace(frame, fill=CLEAR, stroke=color, width=frame.width + 1.0))
    paths = "".join(path_element(shape, scene) for shape in shapes)
    return f'<g class="pcod-highlight" display="none" pointer-events="none">{paths}</g>'
