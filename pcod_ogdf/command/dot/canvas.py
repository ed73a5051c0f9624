"""A graph's picture as dot's callers know it: its size, and the names and links of its parts."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, NamedTuple

from ...files.dot.attributes import Item, number_in
from ...files.dot.clusters import all_subgraphs
from ...files.dot.labels import with_names
from ...files.dot.reading import NODE_FONT_PIXELS, commonest_font_size, graph_of_parsed
from ...files.dot.vocabulary import LINKS
from ...files.unshown import Unshown
from ...picture import draw
from ...render.scene import Edge, Frame, Scene, Vertex
from ...style.marks import POINTS_PER_INCH, Shape, Text
from ...style.text import without_entities

_DEFAULT_PAD, _WIDEST_PAD = 4 / POINTS_PER_INCH, 10  # inches
_SIZE = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*(?:,\s*(\d+\.?\d*|\.\d+))?\s*(!?)")
_TARGETS = ("target", "edgetarget", "labeltarget", "headtarget", "tailtarget")
# Doxygen resolves "\ref A::b" afterwards. Its colons would make it look like an unsafe scheme.
_REFERENCE, _COLON = ("\\ref ", "@ref "), "%3A"


class Naming(NamedTuple):
    """What dot's output calls a node, an edge or a cluster. ``classes`` begins with that word."""

    id: str
    title: str
    classes: str
    link: str
    tooltip: str
    target: str


@dataclass(frozen=True)
class Canvas:
    """A graph's scene, with what dot's formats need beyond it."""

    scene: Scene
    points: float  # for each of the scene's pixels, before the zoom
    zoom: float  # to the graph's attribute size
    namings: dict[str, Naming]  # by the ids of the scene's items
    name: str
    attributes: dict[str, Any]  # of the graph
    dpi: float | None
    style_sheet: str

    @staticmethod
    def of(parsed: dict[str, Any]) -> Canvas:
        """Draw a graph that Graphviz has parsed."""
        style_sheet = parsed["given"].pop("stylesheet", "")  # the reader would report it as lost
        _shield_references(parsed)
        graph, given = graph_of_parsed(parsed), parsed["given"]
        nodes = [Item(attributes, {}, Unshown()) for _, attributes in parsed["nodes"]]
        points = commonest_font_size(nodes) / NODE_FONT_PIXELS
        pad = number_in(given, "pad")
        pad = _DEFAULT_PAD if pad is None else min(max(pad, 0), _WIDEST_PAD)
        picture = draw(graph, margin=pad * POINTS_PER_INCH / points)
        zoom = _zoom(given.get("size", ""), *(side * points for side in picture.size))
        clusters = [str(path[-1]) for path in picture.layout.groups]
        namings = _namings(picture._scene, parsed, clusters)
        dpi = max(number_in(given, "dpi") or number_in(given, "resolution") or 0, 0) or None
        return Canvas(
            picture._scene, points, zoom, namings, parsed["name"], given, dpi, style_sheet
        )

    def at(self, dpi: float) -> Scene:
        """Return the scene with so many units to the inch."""
        scene, factor = self.scene, self.points * self.zoom * dpi / POINTS_PER_INCH
        width, height = (max(1, side * factor) for side in (scene.width, scene.height))
        return replace(_scaled(scene, factor, 1 / self.points), width=width, height=height)


def _namings(scene: Scene, parsed: dict[str, Any], clusters: list[str]) -> dict[str, Naming]:
    """Name each item as dot would. ``clusters`` has the name of each frame's subgraph."""
    nodes, namings = parsed["nodes"], {}

    def add(
        item: Vertex | Edge | Frame, kind: str, usual_id: str, given: Any, **names: str
    ) -> None:
        """Name one item. The ``names`` replace DOT's escapes, and the first is its title."""
        given_id, target = (
            without_entities(with_names(text, {"G": parsed["name"], **names}))
            for text in (given.get("id", ""), next(filter(None, map(given.get, _TARGETS)), ""))
        )
        link, tooltip = item.link, item.tooltip
        if link.startswith(_REFERENCE):
            link = link.replace(_COLON, ":")
        if link and not tooltip:
            tooltip = " ".join(text.text for text in item.label)
        title, classes = next(iter(names.values())), f"{kind} {given.get('class', '')}".strip()
        namings[item.id] = Naming(given_id or usual_id, title, classes, link, tooltip, target)

    subgraphs = {subgraph["name"]: subgraph for subgraph in all_subgraphs(parsed)}
    for g, (frame, name) in enumerate(zip(scene.frames, clusters, strict=True), 1):
        given = subgraphs[name]["given"]
        if "id" in subgraphs[name]["inherited"]:
            given = given | {"id": ""}  # that is the graph's
        add(frame, "cluster", f"clust{g}", given, G=name)
    for edge in scene.edges:
        tail, head, given = parsed["edges"][edge.number]
        ends = {"T": nodes[tail][0], "H": nodes[head][0]}
        name = ("->" if parsed["directed"] else "--").join(ends.values())
        add(edge, "edge", f"edge{edge.number + 1}", given, E=name, **ends)
    for v, (vertex, (name, given)) in enumerate(zip(scene.vertices, nodes, strict=True), 1):
        add(vertex, "node", f"node{v}", given, N=name)
    return namings


def has_images(parsed: dict[str, Any]) -> bool:
    """Tell whether a graph shows image files, which only Graphviz can."""
    return any(
        key in ("image", "shapefile", "_background")
        or (given.get(f"{key} is html") and re.search(r"<\s*img\b", value, re.IGNORECASE))
        for given in _all_attributes(parsed)
        for key, value in given.items()
    )


def _all_attributes(parsed: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the attributes of the graph and of each subgraph, node and edge."""
    yield from (owner["given"] for owner in (parsed, *all_subgraphs(parsed)))
    yield from (item[-1] for item in (*parsed["nodes"], *parsed["edges"]))


def _shield_references(parsed: dict[str, Any]) -> None:
    """Escape the colons in Doxygen's references, in place. `_namings` restores them."""
    for given in _all_attributes(parsed):
        for key in LINKS:
            if given.get(key, "").startswith(_REFERENCE):
                given[key] = given[key].replace(":", _COLON)


def _zoom(size: str, width: float, height: float) -> float:
    """Return the factor that fits a picture into ``size``. Only with a ``!`` does it grow."""
    if not (found := _SIZE.match(size[:100])):
        return 1
    zoom = POINTS_PER_INCH * min(float(found[1]) / width, float(found[2] or found[1]) / height)
    return min(zoom, math.inf if found[3] else 1) or 1


def _scaled(value: Any, factor: float, point: float) -> Any:
    """Scale a scene or any part of one. Small fonts thin no line to less than a ``point``."""
    if isinstance(value, Shape):
        pieces = tuple(tuple((x * factor, y * factor) for x, y in piece) for piece in value.pieces)
        width = max(value.width, min(value.width, 1) * point) * factor
        return replace(value, pieces=pieces, width=width, radius=value.radius * factor)
    if isinstance(value, Text):
        lengths = {name: getattr(value, name) * factor for name in ("x", "y", "size", "width")}
        return replace(value, **lengths)
    if isinstance(value, tuple):
        return tuple(_scaled(part, factor, point) for part in value)
    if is_dataclass(value) and not isinstance(value, type):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
        return replace(value, **{name: _scaled(parts[name], factor, point) for name in parts})
    return value
