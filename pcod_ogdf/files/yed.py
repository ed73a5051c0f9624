"""Translates yEd's graphics to the attributes that pictures read."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from igraph.drawing.colors import known_colors

from ..look.labels import markup
from ..look.labels.content import plain_text
from .limits import broken, quoted
from .unshown import Unshown


class Graphic(NamedTuple):
    """One of yEd's elements. Its tag and the keys of ``given`` are in lower case."""

    tag: str
    given: Mapping[str, str]
    text: str = ""


LABELS = ("nodelabel", "edgelabel", "label.text", "attributelabel", "methodlabel")
TAGS = (*LABELS, "fill", "borderstyle", "linestyle", "shape", "arrows", "uml")

_SHAPES = {
    **{name: name for name in ("rectangle", "diamond", "hexagon", "octagon", "parallelogram")},
    **dict.fromkeys(("ellipse", "oval", "circle", "start1", "start2", "terminator"), "circle"),
    **dict.fromkeys(("roundrectangle", "roundedrectangle", "round_rectangle"), "rounded"),
    **dict.fromkeys(("rect", "process", "big_entity", "small_entity"), "rectangle"),
    **dict.fromkeys(("decision", "rhombus", "rhomb", "relationship"), "diamond"),
    **dict.fromkeys(("document", "annotation"), "note"),
    **dict.fromkeys(("database", "directdata"), "cylinder"),
    **dict.fromkeys(("attribute", "onpagereference"), "circle"),
    **dict.fromkeys(("trapezoid2", "manualoperation"), "trapezium-down"),
    **dict.fromkeys(("star5", "star6", "star8"), "star"),
    **dict.fromkeys(("data", "parallelogram2"), "parallelogram"),
    **{"triangle": "triangle-up", "triangle2": "triangle-down", "trapezoid": "trapezium-up"},
    **{"fatarrow": "pointer-right", "fatarrow2": "pointer-left", "rectangle3d": "box3d"},
    **{"preparation": "hexagon", "offpagereference": "house-down", "pentagon": "pentagon"},
}
_PLAIN_NODES = re.compile("(shiny|bevel|panel|demogroup)", re.IGNORECASE)  # boxes with a gloss
_HEADS = {
    **dict.fromkeys(("standard", "delta", "short"), "normal"),
    **{"none": "none", "white_delta": "onormal", "plain": "vee"},
    **{"diamond": "diamond", "white_diamond": "odiamond", "concave": "curve", "convex": "icurve"},
    **{"circle": "dot", "transparent_circle": "odot", "t_shape": "tee"},
    **dict.fromkeys(("dash", "skewed_dash", "crows_foot_one"), "nonetee"),
    **{"crows_foot_many": "crow", "crows_foot_optional": "noneodot"},
    **{"crows_foot_one_optional": "teeodot", "crows_foot_one_mandatory": "teetee"},
    **{"crows_foot_many_optional": "crowodot", "crows_foot_many_mandatory": "crowtee"},
}
_STYLES = {"dashed": "dashed", "dash": "dashed", "dotted": "dotted", "dot": "dotted"}
_STYLES |= dict.fromkeys(("dashed_dotted", "dasheddotted", "dashdot"), "dashed")
_NOT_SHOWN = {
    **dict.fromkeys(("imagenode", "svgnode"), "images"),
    "tablenode": "the rows and columns of a table",
}
_COLOR = re.compile("#([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})", re.IGNORECASE)
_EMPTY_BOX = (30.0, 30.0)


def is_graphic(tag: str) -> bool:
    return tag in TAGS or tag.endswith(("node", "edge", "nodestyle", "edgestyle"))


def of_node(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    """Of a group too, which has a second look for when it is closed."""
    found: dict[str, Any] = {}
    kinds = [i for i, g in enumerate(graphics) if g.tag.endswith("node") and "proxy" not in g.tag]
    graphics = graphics[: kinds[1]] if len(kinds) > 1 else graphics
    for tag, given, _ in graphics:
        if tag == "fill":
            is_clear = given.get("transparent") == "true" or _is_colorless(given)
            found["color"] = "none" if is_clear else _color(given.get("color"), unshown)
        elif tag == "borderstyle":
            found |= _line(given, "frame_", unshown)
        elif tag == "shape" or ("configuration" in given and tag.endswith("node")):
            found["shape"] = _shape(given.get("type") or given.get("configuration", ""), unshown)
        elif tag == "umlnotenode":
            found["shape"] = "note"
        elif tag.endswith("nodestyle"):
            unshown.add("the styles of yEd Live")
        if tag in _NOT_SHOWN:
            unshown.add(_NOT_SHOWN[tag])
    labels = _labels(graphics)
    found |= _label(labels[0], unshown) if labels else {}
    cells = [g for g in graphics if g.tag in ("attributelabel", "methodlabel")]
    cells += [g for g in labels[1:] if g.given.get("configuration", "").endswith("attributes")]
    if cells:
        kind = "".join(g.given.get("stereotype", "") for g in graphics if g.tag == "uml")
        name = f"\u00ab{kind}\u00bb\n" * bool(kind) + found.get("label", "")
        found |= _compartments(name, [cell.text for cell in cells])
    others = [_label(label, unshown)["label"] for label in labels[1:] if label not in cells]
    found["outside_label"] = "\n".join(others) or None
    return _without_none(found)


def unlabelled(graphics: Sequence[Graphic]) -> dict[str, Any]:
    """For a node without any label: yEd shows an empty box, not the id."""
    is_drawn = any(graphic.tag.endswith("node") for graphic in graphics)
    return {"label": "", "shape": "rectangle", "size": _EMPTY_BOX} if is_drawn else {}


def of_edge(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for tag, given, _ in graphics:
        if tag == "linestyle":
            found |= _line(given, "", unshown)
        elif tag == "arrows":
            tail, head = (_head(given.get(end, "none"), unshown) for end in ("source", "target"))
            found |= {"arrowtail": None if tail == "none" else tail, "arrowhead": head}
            if tail == head == "none":
                found |= {"arrowhead": None, "arrow_size": 0}
        elif tag.endswith("edgestyle"):
            unshown.add("the styles of yEd Live")
    labels = _labels(graphics)
    for label in labels:
        own = _label(label, unshown)
        key = _end_of(label.given) if len(labels) > 1 else "label"
        if key in found:
            found[key] += "\n" + own["label"]
        else:
            found |= own if key == "label" else {key: own["label"]}
    return _without_none(found)


def _labels(graphics: Sequence[Graphic]) -> list[Graphic]:
    shown = (g for g in graphics if g.text and g.given.get("visible") != "false")
    return [graphic for graphic in shown if graphic.tag in LABELS[:3]]


def _label(label: Graphic, unshown: Unshown) -> dict[str, Any]:
    given, ink = label.given, _color(label.given.get("textcolor"), unshown)
    face = f"{given.get('fontfamily', '')} {given.get('fontstyle', '')}"
    found = {
        "label": label.text,
        # Black is yEd's default. Left open, the text suits its ground.
        "label_color": None if ink == "#000000" else ink,
        "label_font": " ".join(sorted(markup.font_of(face))) or None,
        "label_align": given["alignment"] if given.get("alignment") in ("left", "right") else None,
    }
    if label.text[:6].lower() == "<html>":
        source = re.sub(r"(?is)<head\b.*?(</head>|\Z)", "", label.text)
        source = re.sub(r"(?i)<table\b(?![^<>]*border)", '<table border="0"', source)
        lost: set[str] = set()
        try:
            found |= {"label": plain_text(markup.parse(source, lost)), "label_markup": source}
        except ValueError as error:
            raise broken(None, f"the label of {unshown.place} can't be read: {error}") from None
        unshown.add(*sorted(lost))
    return found


def _compartments(name: str, texts: Sequence[str]) -> dict[str, str]:
    def row(text: str, align: str) -> str:
        lines = "".join(f'{html.escape(line)}<br align="{align}"/>' for line in text.splitlines())
        return f"<tr><td>{lines}</td></tr>"

    rows = row(name, "center") + "".join(row(text, "left") for text in texts)
    return {
        "label": "\n".join(filter(None, (name, *texts))),
        "label_markup": f"<table>{rows}</table>",
    }


def _end_of(given: Mapping[str, str]) -> str:
    place = given.get("modelposition", ""), given.get("preferredplacement", "")
    for key, end in ("tail_label", "source"), ("head_label", "target"):
        if re.fullmatch(f"{end[0]}(head|tail|centr)", place[0]) or place[1].startswith(end):
            return key
    return "label"


def _line(given: Mapping[str, str], prefix: str, unshown: Unshown) -> dict[str, Any]:
    width = None
    with suppress(ValueError):
        width = float(given.get("width", ""))
    return {
        f"{prefix}color": "none" if _is_colorless(given) else _color(given.get("color"), unshown),
        f"{prefix}width": min(width, 99) if width and width > 1 else None,
        "style": _STYLES.get(given.get("type", "").lower()),
    }


def _is_colorless(given: Mapping[str, str]) -> bool:
    return given.get("hascolor") == "false"


def _color(value: str | None, unshown: Unshown) -> str | None:
    if value and not (_COLOR.fullmatch(value) or value.lower() in known_colors):
        unshown.add(f"the colour {quoted(value)}")
        return None
    return value.lower() if value else None


def _shape(name: str, unshown: Unshown) -> str:
    shape = _SHAPES.get(name.rpartition(".")[2].lower())
    if name and shape is None and not _PLAIN_NODES.match(name):
        unshown.add(f"the shape {quoted(name)}")
    return shape or "rectangle"


def _head(name: str, unshown: Unshown) -> str:
    if name not in _HEADS:
        unshown.add(f"the head {quoted(name)}")
    return _HEADS.get(name, "normal")


def _without_none(found: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in found.items() if value is not None}
