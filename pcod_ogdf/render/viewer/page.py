"""The viewer's page: the SVG, what the script needs to know about it, and the script."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from typing import Any

from ...style.marks import Point, hex_color
from ..hover import overlay
from ..scene import Edge, Frame, Scene, Vertex
from ..svg import short_path_data, to_svg

_HOVER_ROOM = 100_000  # characters, for the few who see the page without its script
_CONTROLS = """<div id="controls" hidden>
<input id="find" type="search" placeholder="Find a vertex ( / )" aria-label="Find a vertex">
<span id="matches" aria-live="polite"></span>
<button id="upstream" aria-pressed="false" title="Everything that leads here (u)">Upstream</button>
<button id="downstream" aria-pressed="false" title="Everything beyond (d)">Downstream</button>
<button id="alone" aria-pressed="false" title="Hide all but what is pinned and its neighbours (n)"
>Neighbourhood</button>
<button id="out" aria-label="Zoom out" title="Zoom out (-)">&minus;</button>
<button id="in" aria-label="Zoom in" title="Zoom in (+)">+</button>
<button id="fit" title="Fit the window (0)">Fit</button>
</div>
<aside id="panel" aria-label="The pinned vertex" hidden></aside>
<div id="status" role="status" hidden></div>"""


def to_html(scene: Scene) -> str:
    """Return the page. Where scripts are off, it still has the highlights that CSS can give."""
    style, script = (
        files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js")
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    policy += f"script-src 'sha256-{digest}'"
    data = json.dumps(_data(scene), separators=(",", ":")).replace("<", "\\u003c")
    background = hex_color(scene.background) if scene.background[3] else "white"
    svg = to_svg(scene, overlay(scene, _HOVER_ROOM), with_ids=True)
    lines = (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<title>{escape(scene.title or "Graph")}</title>\n<link rel="icon" href="data:,">',
        f'<style>\n{style}</style>\n</head>\n<body style="background: {background}">',
        f'<div id="stage">\n{svg}</div>\n{_CONTROLS}',
        f'<script type="application/json" id="graph">{data}</script>',
        f"<script>{script}</script>\n</body>\n</html>\n",
    )
    return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class Embedded:
    """The page in a notebook's cell."""

    page: str
    height: int

    def _repr_html_(self) -> str:
        return (
            '<iframe sandbox="allow-scripts allow-popups" title="Graph" '
            f'srcdoc="{escape(self.page)}" '
            f'style="width: 100%; height: {self.height}px; border: 1px solid #ccd"></iframe>'
        )


def _data(scene: Scene) -> dict[str, Any]:
    """Return what the script needs to know about the items, in the SVG's coordinates."""

    def flat(points: Iterable[Point]) -> list[float]:
        return [round(value, 1) for x, y in points for value in (x, scene.height - y)]

    def common(item: Vertex | Edge | Frame) -> dict[str, str]:
        entries = {
            "id": item.id,
            "parent": item.parent,
            "text": " ".join(line.text for line in item.label),
            "link": item.link,
            "tip": item.tooltip,
        }
        return {key: value for key, value in entries.items() if value}

    def box(item: Vertex | Frame) -> dict[str, Any]:
        corners = flat(item.shape.pieces[0])
        xs, ys = corners[0::2], corners[1::2]
        return {
            "name": item.name,
            "box": [min(xs), min(ys), max(xs), max(ys)],
            "outline": short_path_data(item.shape, scene.height),
            **common(item),
        }

    def heads(edge: Edge, filled: bool) -> str:
        parts = (part for part in edge.heads if bool(part.fill[3]) == filled)
        return "".join(short_path_data(part, scene.height) for part in parts)

    def line(edge: Edge) -> dict[str, Any]:
        return {
            "ends": [edge.tail, edge.head],
            "points": flat(edge.shape.pieces[0]),
            "path": short_path_data(edge.line, scene.height) + heads(edge, filled=False),
            "head": heads(edge, filled=True),
            **common(edge),
        }

    return {
        "size": [scene.width, scene.height],
        "directed": scene.directed,
        "vertices": [box(vertex) if vertex.visible else None for vertex in scene.vertices],
        "attributes": scene.attributes,
        "edges": list(map(line, scene.edges)),
        "frames": list(map(box, scene.frames)),
    }
