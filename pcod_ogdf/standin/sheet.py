"""A graph's picture as dot's callers know it: its size, and the names and links of its parts."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, NamedTuple

from ..files.dot.attributes import Item
from ..files.dot.clusters import all_subgraphs
from ..files.dot.labels import with_names
from ..files.dot.reading import graph_of
from ..files.dot.vocabulary import LINKS
from ..files.unshown import Unshown
from ..look.marks import Shape, Text
from ..look.text import without_entities
from ..picture import draw
from ..render.scene import Edge, Frame, Scene, Vertex

POINTS_PER_INCH = 72

_FONT_POINTS, _FONT_PIXELS = 14, 14  # dot's default size, and what a picture makes of the commonest
_PAD = 4 / POINTS_PER_INCH  # dot's default
_SIZE = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*(?:,\s*(\d+\.?\d*|\.\d+))?\s*(!?)")
_TARGETS = ("target", "edgetarget", "labeltarget", "headtarget", "tailtarget")
# Doxygen resolves "\ref A::b" afterwards. Its colons would make it look like an unsafe scheme.
_REFERENCE, _COLON = ("\\ref ", "@ref "), "%3A"


class Part(NamedTuple):
    """A node, an edge or a cluster. ``classes`` begins with that word."""

    item: Vertex | Edge | Frame
    title: str
    id: str
    classes: str
    target: str

    @property
    def link(self) -> str:
        link = self.item.link
        return link.replace(_COLON, ":") if link.startswith(_REFERENCE) else link

    @property
    def tooltip(self) -> str:
        """For a link, dot falls back on the label."""
        return self.item.tooltip or " ".join(text.text for text in self.item.label if self.link)


@dataclass(frozen=True)
class Sheet:
    """``points`` is the size of one of the scene's pixels, before the ``zoom`` to ``size``."""

    scene: Scene
    points: float
    zoom: float
    parsed: dict[str, Any]
    clusters: list[str]  # the name of each frame
    dpi: float | None
    style_sheet: str

    @staticmethod
    def of(parsed: dict[str, Any]) -> Sheet:
        style_sheet = parsed["given"].pop("stylesheet", "")  # the reader would report it as lost
        _shield_references(parsed)
        graph, given = graph_of(parsed), parsed["given"]
        points = _commonest_font(parsed) / _FONT_PIXELS
        pad = _PAD if (pad := _number(given, "pad")) is None else min(max(pad, 0), 10)
        picture = draw(graph, margin=pad * POINTS_PER_INCH / points)
        zoom = _zoom(given.get("size", ""), *(side * points for side in picture.size))
        clusters = [str(path[-1]) for path in picture.layout.groups]
        dpi = max(_number(given, "dpi") or _number(given, "resolution") or 0, 0) or None
        return Sheet(picture._scene, points, zoom, parsed, clusters, dpi, style_sheet)

    def at(self, dpi: float) -> Scene:
        """The scene with so many units to the inch."""
        scene, factor = self.scene, self.points * self.zoom * dpi / POINTS_PER_INCH
        width, height = (max(1, side * factor) for side in (scene.width, scene.height))
        return replace(_scaled(scene, factor, 1 / self.points), width=width, height=height)

    def parts(self, scene: Scene) -> Iterator[Part]:
        """Those of a scene from `at`, from the bottom to the top."""
        parsed = self.parsed
        nodes, of_clusters = parsed["nodes"], {own["name"]: own for own in all_subgraphs(parsed)}

        def part(item: Any, kind: str, usual_id: str, given: Any, **names: str) -> Part:
            title = names[{"node": "N", "edge": "E", "cluster": "G"}[kind]]
            own_id, target = (
                without_entities(with_names(text, {"G": parsed["name"], **names}))
                for text in (given.get("id", ""), next(filter(None, map(given.get, _TARGETS)), ""))
            )
            classes = f"{kind} {given.get('class', '')}".strip()
            return Part(item, title, own_id or usual_id, classes, target)

        for f, (frame, name) in enumerate(zip(scene.frames, self.clusters, strict=True), 1):
            given, inherited = of_clusters[name]["given"], of_clusters[name]["inherited"]
            given = given | {"id": ""} if "id" in inherited else given  # that is the graph's
            yield part(frame, "cluster", f"clust{f}", given, G=name)
        for edge in scene.edges:
            tail, head, given = parsed["edges"][edge.number]
            ends = {"T": nodes[tail][0], "H": nodes[head][0]}
            name = ("->" if parsed["directed"] else "--").join(ends.values())
            yield part(edge, "edge", f"edge{edge.number + 1}", given, E=name, **ends)
        for v, (vertex, (name, given)) in enumerate(zip(scene.vertices, nodes, strict=True), 1):
            if vertex.visible:
                yield part(vertex, "node", f"node{v}", given, N=name)


def has_images(parsed: dict[str, Any]) -> bool:
    return any(
        key in ("image", "shapefile", "_background")
        or (given.get(f"{key} is html") and re.search(r"<\s*img\b", value, re.IGNORECASE))
        for given in _all_attributes(parsed)
        for key, value in given.items()
    )


def _all_attributes(parsed: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield from (owner["given"] for owner in (parsed, *all_subgraphs(parsed)))
    yield from (item[-1] for item in (*parsed["nodes"], *parsed["edges"]))


def _shield_references(parsed: dict[str, Any]) -> None:
    for given in _all_attributes(parsed):
        for key in LINKS:
            if given.get(key, "").startswith(_REFERENCE):
                given[key] = given[key].replace(":", _COLON)


def _number(given: Mapping[str, Any], key: str) -> float | None:
    return Item(given, {}, Unshown()).number(key)


def _commonest_font(parsed: dict[str, Any]) -> float:
    sizes = Counter(_number(given, "fontsize") or _FONT_POINTS for _, given in parsed["nodes"])
    return max(1, max(sizes, key=sizes.__getitem__, default=_FONT_POINTS))


def _zoom(size: str, width: float, height: float) -> float:
    """``size`` is a bound in inches. With a ``!``, a smaller picture grows to meet it."""
    if not (found := _SIZE.match(size[:100])):
        return 1
    zoom = POINTS_PER_INCH * min(float(found[1]) / width, float(found[2] or found[1]) / height)
    return min(zoom, math.inf if found[3] else 1) or 1


def _scaled(value: Any, factor: float, point: float) -> Any:
    """A scene, or any part of one. Small fonts shrink it, but no line to less than a ``point``."""
    if isinstance(value, Shape):
        pieces = tuple(tuple((x * factor, y * factor) for x, y in own) for own in value.pieces)
        width = max(value.width, min(value.width, 1) * point) * factor
        return replace(value, pieces=pieces, width=width, radius=value.radius * factor)
    if isinstance(value, Text):
        lengths = {name: getattr(value, name) * factor for name in ("x", "y", "size", "width")}
        return replace(value, **lengths)
    if isinstance(value, tuple):
        return tuple(_scaled(own, factor, point) for own in value)
    if is_dataclass(value) and not isinstance(value, type):
        parts = {
            own.name: _scaled(getattr(value, own.name), factor, point) for own in fields(value)
        }
        return replace(value, **parts)
    return value
