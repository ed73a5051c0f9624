"""Translates DOT's attributes to those that pictures read, and notes what has no place there."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ...attributes import POINTS
from ...style import values
from ...style.heads import parts_of
from ...style.labels.markup import font_of
from ...style.labels.vocabulary import Vocabulary
from ...style.marks import POINTS_PER_INCH, hex_color
from ...style.text import without_entities
from ..data import SHOWN, WIDEST_LINE, is_color, set_aside, without_none
from ..limits import quoted
from ..unshown import Unshown
from . import labels
from .labels import Text
from .vocabulary import CLUSTER, COMPUTED, EDGE, GRAPH, LINKS, NODE, TOOLTIPS

_NOTES = (" is html", " in scheme")  # how the keys end that worker.py adds
_SAME_SHAPES = (
    *("doublecircle", "diamond", "pentagon", "hexagon", "octagon", "parallelogram", "egg"),
    *("cylinder", "note", "folder", "tab", "box3d", "component", "star"),
)
_SHAPES = {
    **{name: name for name in _SAME_SHAPES},
    **dict.fromkeys(("box", "rect", "rectangle", "square", "msquare", "record"), "rectangle"),
    **dict.fromkeys(("circle", "ellipse", "oval", "point", "mcircle"), "circle"),
    **dict.fromkeys(("plaintext", "plain", "none"), "hidden"),
    **dict.fromkeys(("doubleoctagon", "tripleoctagon"), "octagon"),
    **dict.fromkeys(("cds", "rarrow"), "pointer-right"),
    **{"larrow": "pointer-left", "mrecord": "rounded", "mdiamond": "diamond"},
    **{name: f"{name}-up" for name in ("triangle", "trapezium", "house")},
    **{f"inv{name}": f"{name}-down" for name in ("triangle", "trapezium", "house")},
    "septagon": "heptagon",
}
_POLYGONS = ("triangle-up", "rectangle", "pentagon", "hexagon", "heptagon", "octagon")
# Graphviz marks the corners of the last three. Here they have a second frame.
_FRAMES = {"tripleoctagon": 3, "doubleoctagon": 2, "mdiamond": 2, "msquare": 2, "mcircle": 2}
_STYLES = {
    "solid": "",
    "dashed": "dashed",
    "dotted": "dotted",
    "invis": "invisible",
    "invisible": "invisible",
}
_OTHER_STYLES = ("striped", "wedged", "diagonals", "tapered")
_COMPASS = (*POINTS, "c", "_")
_BLANK_SIZE = 22.0  # pixels, of a node without text: enough to be told from a point
_POINT_COLOR = "#566478"  # of a point with a size, which must not look like a blank node
_BOLD_WIDTH = 2.5  # pixels
_MOST_FRAMES, _LARGEST_HEAD = 10, 5  # more would crowd out the rest of the picture
_NUMBER = re.compile(r"\s*[+-]?([0-9]{1,9}(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,2})?")
_FRACTION = r"([01]?\.\d+|[01]\.?)"
_HSV = re.compile(rf"{_FRACTION}[ ,]+{_FRACTION}[ ,]+{_FRACTION}")


def number_in(given: Mapping[str, Any], key: str) -> float | None:
    """Return the number with which an attribute begins, as Graphviz reads it, or None."""
    found = _NUMBER.match(given.get(key, ""))
    return float(found[0]) if found else None


@dataclass(frozen=True)
class Item:
    """A node, an edge or a graph. ``names`` has what ``\\N`` and the like stand for."""

    given: Mapping[str, Any]
    names: Mapping[str, str]
    unshown: Unshown

    @property
    def styles(self) -> list[str]:
        """Return the words of the attribute ``style``."""
        return re.findall("[a-z]+", self.given.get("style", "").lower())

    def text(self, key: str) -> Text:
        """Return the label in an attribute, which may be a string or HTML."""
        if key not in self.given:
            return Text("")
        if self.given.get(f"{key} is html"):
            return labels.of_html(self.given[key], self.names, self.unshown)
        return labels.of_string(self.given[key], self.names)

    def labelled(self, label: Text) -> Item:
        """Return the item in which ``\\L`` stands for this label."""
        return Item(
            self.given, {**self.names, "L": label.plain.replace("\\", "\\\\")}, self.unshown
        )

    def styled(self, key: str, font: str | None = None) -> str | None:
        """Return a label as one text that knows its fonts, or None if it is not given.

        ``font`` begins the names of the attributes for its colour and its face.
        """
        if key not in self.given:
            return None
        color = self.color(f"{font}color") if font else None
        face = font_of(self.given.get(f"{font}name", "") if font else "")
        return self.text(key).styled(self.unshown, values.color(color) if color else None, face)

    def data(self, words: Vocabulary, kind: str, inherited: Collection[str] = ()) -> dict[str, Any]:
        """Return the attributes that no picture shows, as data, and note those that are missed."""
        keys = [key for key in self.given if key not in words.shown and key not in inherited]
        if not keys:
            return {}
        self.unshown.add(*words.lost(keys, None))
        kept = (key for key in keys if key not in COMPUTED and not key.endswith(_NOTES))
        return set_aside({key: self.given[key] for key in kept}, SHOWN[kind])

    def number(self, key: str) -> float | None:
        """Return the number in an attribute, or None."""
        return number_in(self.given, key)

    def color(self, *keys: str) -> str | None:
        """Return the colour of the first key that is given, as igraph writes it, or None."""
        key = next((key for key in keys if key in self.given), None)
        if key is None:
            return None
        listed = [part.partition(";")[0].strip().lower() for part in self.given[key].split(":")]
        is_edge = "E" in self.names  # where even red:red means two lines
        if len(set(listed)) > 1 or (len(listed) > 1 and is_edge):
            self.unshown.add("all but the first colour of a list")
        name = self.given.get(f"{key} in scheme") or next(filter(None, listed), "")
        name = name.removeprefix("/x11/")
        name = name[:9] if name.startswith("#") else name  # Graphviz reads no further
        if hsv := _HSV.fullmatch(name):
            red, green, blue = colorsys.hsv_to_rgb(*(min(float(part), 1) for part in hsv.groups()))
            return hex_color((red, green, blue, 1))
        if name in ("none", "transparent", "invis"):
            return "none"
        if is_color(name):
            return name
        self.unshown.add(f"the colour {quoted(name)}")
        return None

    def width(self) -> float | None:
        """Return the width of the item's line, from ``penwidth`` or its style, or None."""
        old = re.search(rf"setlinewidth\s*\(({_NUMBER.pattern})", self.given.get("style", ""))
        width = self.number("penwidth")
        if width is None and old:
            width = float(old[1])
        elif width is None and "bold" in self.styles:
            width = _BOLD_WIDTH
        return None if width is None else min(max(width, 0), WIDEST_LINE)

    def common(self, label: Text) -> dict[str, Any]:
        """Return the attributes that nodes, edges and clusters have alike."""
        given, styles, face = self.given, self.styles, self.given.get("fontname", "")
        self.unshown.add(*(f"the style {name!r}" for name in styles if name in _OTHER_STYLES))
        if re.match("symbol$|zapfdingbats|w[ie][nb]g?dings", face, re.IGNORECASE):
            self.unshown.add(f"the font {quoted(face)}")
        names = {**self.names, "L": label.plain}
        links = [labels.with_names(given[key], names) for key in LINKS if key in given]
        if len(set(links)) > 1:
            self.unshown.add("all but one link of an edge")
        tips = [self.labelled(label).text(key).plain for key in TOOLTIPS if key in given]
        lines = [_STYLES[name] for name in styles if name in _STYLES]
        last_line = lines[-1] if lines else ""
        return {
            "label_markup": label.markup,
            "label_color": self.color("fontcolor"),
            "label_font": " ".join(sorted(font_of(face))) or None,
            "style": "invisible" if "invisible" in lines else last_line or None,
            "url": without_entities(links[0]) if links else None,
            "tooltip": "\n".join(dict.fromkeys(tips)).strip() or None,
        }


def of_graph(graph: Item) -> dict[str, Any]:
    """Return the graph's attributes: its title, its background, its direction and its data."""
    return graph.data(GRAPH, "graph") | without_none(
        title=graph.styled("label", "font"),
        background=graph.color("bgcolor"),
        rankdir=graph.given.get("rankdir"),
    )


def label_of_node(node: Item, is_sideways: bool) -> Text:
    """Return a node's label. The fields of a record are stacked if the graph ``is_sideways``."""
    given, shape = node.given, node.given.get("shape", "").lower()
    if shape == "point":
        return Text("")
    if given.get("label") == "\\N" and "name" in given and node.names["N"].isdecimal():
        return Text(given["name"])  # as igraph writes it
    is_html = bool(given.get("label is html"))
    if shape in ("record", "mrecord") and not (is_html and "<table" in given["label"].lower()):
        return labels.of_record(
            given.get("label", ""), is_html, is_sideways, node.names, node.unshown
        )
    return node.text("label")


def of_node(node: Item, label: Text) -> dict[str, Any]:
    """Return the attributes of a node with this label."""
    name, count = node.given.get("shape", "").lower(), node.number("peripheries")
    shape, is_filled = _shape(node, name), "filled" in node.styles or "radial" in node.styles
    frames = _FRAMES.get(name) if count is None else int(min(max(count, 0), _MOST_FRAMES))
    if shape in ("circle", None) and frames == 2:
        shape, frames = "doublecircle", None
    if shape == "hidden" and (label.is_table or is_filled or frames):
        shape, frames = "rectangle", frames or (None if label.is_table else 0)
    if shape == "rectangle" and "rounded" in node.styles:
        shape = "rounded"
    fill = node.color("fillcolor", "color") if is_filled or name == "point" else None
    size = _size(node, label, name, shape)
    if name == "point" and size is not None:
        fill = fill or _POINT_COLOR
    kept = node.data(NODE, "vertex") | without_none(group=node.given.get("group"))
    return kept | without_none(
        **node.common(label),
        size=size,
        label=label.plain,
        outside_label=node.labelled(label).styled("xlabel"),
        shape=shape,
        color=fill or ("lightgrey" if is_filled and name != "point" else None),
        frame_color=hex_color(label.border) if label.border else node.color("color"),
        frame_width=node.width(),
        frame_count=frames,
    )


def of_edge(edge: Item, directed: bool, ends: tuple[Text, Text]) -> dict[str, Any]:
    """Return the attributes of an edge. ``ends`` has the labels of its tail and its head."""
    if not edge.given:
        return {}
    label = edge.text("label")
    edge = edge.labelled(label)
    label = label.above(edge.text("xlabel"))
    way = edge.given.get("dir", "").lower()
    if way not in ("forward", "back", "both", "none"):
        way = "forward" if directed else "none"
    head = _head(edge, "arrowhead") if way in ("forward", "both") else "none"
    tail = _head(edge, "arrowtail") if way in ("back", "both") else "none"
    # An undirected graph has no heads anyway, so there only an explicit wish is kept.
    is_stated = directed or "dir" in edge.given or "arrowhead" in edge.given
    is_bare = is_stated and head == tail == "none"
    size = 0 if is_bare else edge.number("arrowsize")
    kept = edge.data(EDGE, "edge") | without_none(weight=edge.given.get("weight"))
    with suppress(KeyError, ValueError):
        kept["weight"] = values.number(edge.given["weight"])
    return kept | without_none(
        **edge.common(label),
        label=label.plain or None,
        tail_label=edge.styled("taillabel", "labelfont"),
        head_label=edge.styled("headlabel", "labelfont"),
        tail_port=_port(edge.given.get("tailport", ""), ends[0]),
        head_port=_port(edge.given.get("headport", ""), ends[1]),
        color=edge.color("color"),
        width=edge.width(),
        arrowhead=None if is_bare or head == ("normal" if directed else "none") else head,
        arrowtail=None if tail == "none" else tail,
        arrow_color=None if head == tail == "none" else edge.color("fillcolor"),
        arrow_size=None if size is None else min(max(size, 0), _LARGEST_HEAD),
    )


def of_cluster(cluster: Item, inherited: Collection[str]) -> dict[str, Any]:
    """Return a cluster's style. ``inherited`` names the attributes that it has from the graph."""
    label, is_filled = cluster.text("label"), "filled" in cluster.styles
    fill = cluster.color("fillcolor", "color", "bgcolor") if is_filled else cluster.color("bgcolor")
    line = cluster.color("pencolor", "color") if cluster.number("peripheries") != 0 else "none"
    if not fill and is_filled:
        fill = "lightgrey"
    elif not fill and (line == "none" or cluster.width() == 0):
        fill = "none"  # its author wants no box, so it doesn't get the default tint
    return cluster.data(CLUSTER, "vertex", inherited) | without_none(
        **cluster.common(label),
        label="" if "invis" in cluster.styles else label.plain,
        color=fill,
        frame_color=line,
        frame_width=cluster.width(),
    )


def _size(node: Item, label: Text, name: str, shape: str | None) -> float | None:
    """Return the size of a node without text. ``name`` is DOT's word for its ``shape``."""
    inches = [node.number("width"), node.number("height")]
    sides = [POINTS_PER_INCH * side for side in inches if side is not None]
    if name == "point":
        return min(max(min(sides), 0), 2 * POINTS_PER_INCH) if sides else None
    if label.plain or label.markup or shape == "hidden" or "invis" in node.styles:
        return None
    return max(min([_BLANK_SIZE, *sides]), 0)


def _shape(node: Item, name: str) -> str | None:
    """Return our name for the shape with DOT's ``name``, and note what is lost of it."""
    if node.number("orientation") and name not in ("circle", "point"):
        node.unshown.add("the orientation of a shape")
    if name != "polygon":
        if name and name not in _SHAPES:
            node.unshown.add(f"the shape {quoted(name)}")
        return _SHAPES.get(name, "rectangle") if name else None
    sides, skew, distortion = (node.number(key) for key in ("sides", "skew", "distortion"))
    sides = int(4 if sides is None else sides)
    if sides == 4 and bool(skew) != bool(distortion):
        return "parallelogram" if skew else f"trapezium-{'down' if (distortion or 0) > 0 else 'up'}"
    if skew or distortion:
        node.unshown.add("the skew and distortion of a polygon")
    if sides > 8:
        node.unshown.add("the corners of a polygon with more than eight")
    return _POLYGONS[sides - 3] if 3 <= sides <= 8 else "circle"


def _head(edge: Item, key: str) -> str:
    """Return the arrowhead in an attribute. An unknown one is noted, and becomes the usual."""
    name: str = edge.given.get(key, "normal")
    try:
        return name if parts_of(name) else "none"
    except ValueError:
        edge.unshown.add(f"the head {quoted(name)}")
        return "normal"


def _port(given: str, label: Text) -> str | None:
    """Return the cell that a port names, without a point of the compass, or None."""
    name, _, last = given.rpartition(":")
    if given.lower() in label.ports:
        return given or None
    name = name if last in _COMPASS else given
    return name if name and name.lower() not in label.whole else None
