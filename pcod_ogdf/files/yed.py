"""Translates yEd's graphics to the attributes that pictures read."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple

from igraph.drawing.colors import known_colors

from ..look.labels import markup
from ..look.labels.content import Styled, plain_text
from .data import SHOWN, set_aside
from .limits import broken, quoted
from .unshown import Unshown
from .vocabulary import YED, YED_ATTRIBUTES, YED_PROPERTIES


class Graphic(NamedTuple):
    """One of yEd's elements. Its tag and the keys of ``given`` are in lower case."""

    tag: str
    given: Mapping[str, str]
    text: str = ""


LABELS = ("nodelabel", "edgelabel", "label.text", "attributelabel", "methodlabel")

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
_COLOR = re.compile("#([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})", re.IGNORECASE)
_GREY = re.compile(r"#([0-9a-f]{2})\1\1(..)?", re.IGNORECASE)
_NEAR_END = 0.25  # of a segment's length
_EMPTY_BOX = (30.0, 30.0)


def of_element(tag: str, given: Mapping[str, str], is_checked: bool) -> list[Graphic]:
    """What matters of an element in <data>. One inside a harmless one is not ``is_checked``."""
    things = []
    if tag.endswith(("nodestyle", "edgestyle")):
        things.append("the styles of yEd Live")
    elif is_checked:
        things += YED.lost([tag], "the element <{}>")
    if tag in YED_ATTRIBUTES:
        things += YED_ATTRIBUTES[tag].lost(given, f"the attribute '{{}}' of <{tag}>")
    is_kept = tag in YED.shown or tag.endswith(("node", "edge"))
    return [*[Graphic(tag, given)] * (is_kept and tag not in LABELS), *lost(things)]


def lost(things: Iterable[str]) -> list[Graphic]:
    """They are warned of once it is known whose they are, and that they are in use."""
    return [Graphic("lost", {}, thing) for thing in things]


def is_drawn(graphics: Sequence[Graphic]) -> bool:
    return any(graphic.tag.endswith(("node", "edge")) for graphic in graphics)


def over(
    data: Mapping[str, Any], look: Mapping[str, Any], kind: str, is_all: bool
) -> dict[str, Any]:
    """Graphics hide data of the same name. If they are ``is_all``, as in yEd, no data are looks."""
    hidden = {name for name in look if data.get(name, look[name]) != look[name]}
    hidden |= SHOWN[kind] - {"label", "url", "tooltip"} if is_all else set()
    return dict.fromkeys(hidden & data.keys()) | set_aside(data, hidden) | dict(look)


def of_node(graphics: Sequence[Graphic], unshown: Unshown, is_group: bool) -> dict[str, Any]:
    graphics = _active(graphics)
    found = _common(graphics, unshown)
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
        elif tag == "property" and given.get("name") == "doubleBorder":
            found["frame_count"] = 2 if given.get("value") == "true" else None
        elif tag == "invisible":
            found["style"] = "invisible"
    labels = _labels(graphics)
    uml = next((graphic.given for graphic in graphics if graphic.tag == "uml"), {})
    cells = [g for g in graphics if g.tag in ("attributelabel", "methodlabel")]
    cells += [g for g in labels[1:] if g.given.get("configuration", "").endswith("attributes")]
    if labels:
        # The bar behind the name of a group or an entity is only decoration.
        found |= _label(labels[0], unshown, has_bar=is_group or bool(cells))
    if cells or uml:
        kind, constraint = uml.get("stereotype"), uml.get("constraint")
        name = (
            kind and f"\u00ab{kind}\u00bb",
            found.get("label"),
            constraint and f"{{{constraint}}}",
        )
        details = [] if uml.get("omitdetails") == "true" else [cell.text for cell in cells]
        found |= _compartments("\n".join(filter(None, name)), details)
    others = [_styled(label, unshown) for label in labels[1:] if label not in cells]
    found["outside_label"] = others[0] if len(others) == 1 else "\n".join(others) or None
    return _without_none(found)


def unlabelled(graphics: Sequence[Graphic]) -> dict[str, Any]:
    """For a node without any label: yEd shows an empty box, not the id."""
    return {"label": "", "shape": "rectangle", "size": _EMPTY_BOX} if is_drawn(graphics) else {}


def of_edge(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    found = _common(graphics, unshown)
    for tag, given, _ in graphics:
        if tag == "linestyle":
            found |= _line(given, "", unshown)
        elif tag == "arrows":
            tail, head = (_head(given.get(end, "none"), unshown) for end in ("source", "target"))
            found |= {"arrowtail": None if tail == "none" else tail, "arrowhead": head}
            if tail == head == "none":
                found |= {"arrowhead": None, "arrow_size": 0}
        elif tag == "invisible":
            found["style"] = "invisible"
    labels, is_straight = _labels(graphics), all(graphic.tag != "point" for graphic in graphics)
    for label in labels:
        key = _end_of(label.given, is_straight, is_alone=len(labels) == 1)
        if key in found:
            found[key] += "\n" + _label(label, unshown)["label"]
        else:
            found |= _label(label, unshown) if key == "label" else {key: _styled(label, unshown)}
    return _without_none(found)


def _active(graphics: Sequence[Graphic]) -> Sequence[Graphic]:
    """A group has one look for when it is open and one for when it is closed."""
    starts = [i for i, g in enumerate(graphics) if g.tag.endswith("node") and "proxy" not in g.tag]
    if len(starts) < 2:
        return graphics
    looks = {str(n): graphics[i:j] for n, (i, j) in enumerate(pairwise([*starts, len(graphics)]))}
    active = next((g.given.get("active", "") for g in graphics if g.tag == "realizers"), "")
    return looks.get(active, looks["0"])


def _common(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    """Warns of what is lost. A label that is switched off hides one among the data too."""
    unshown.add(*(graphic.text for graphic in graphics if graphic.tag == "lost"))
    names = (
        g.given.get("name", "").rpartition(".")[2].lower() for g in graphics if g.tag == "property"
    )
    unshown.add(*YED_PROPERTIES.lost(names, "yEd's property '{}'"))
    is_off = not _labels(graphics) and any(g.text and g.tag in LABELS[:3] for g in graphics)
    return {"label": ""} if is_off else {}


def _labels(graphics: Sequence[Graphic]) -> list[Graphic]:
    shown = (g for g in graphics if g.text and g.given.get("visible") != "false")
    return [graphic for graphic in shown if graphic.tag in LABELS[:3]]


def _label(label: Graphic, unshown: Unshown, has_bar: bool = False) -> dict[str, Any]:
    given, ink = label.given, _color(label.given.get("textcolor"), unshown)
    ground = given.get("backgroundcolor") if given.get("hasbackgroundcolor") != "false" else None
    if ground and not (has_bar or _GREY.fullmatch(ground)):
        unshown.add("the colour behind a label")
    if ground and ink and _GREY.fullmatch(ink):
        ink = None  # it was chosen for that ground
    face = f"{given.get('fontfamily', '')} {given.get('fontstyle', '')}"
    found = {
        "label": label.text,
        # Black is yEd's default. Left open, the text suits its ground.
        "label_color": None if ink == "#000000" else ink,
        "label_font": " ".join(sorted(markup.font_of(face))) or None,
        "label_align": given["alignment"] if given.get("alignment") in ("left", "right") else None,
    }
    source = None
    if label.text[:6].lower() == "<html>":
        source = re.sub(r"(?is)<head\b.*?(</head>|\Z)", "", label.text)
        source = re.sub(r"(?i)<table\b(?![^<>]*border)", '<table border="0"', source)
    if given.get("underlinedtext") == "true":
        source = "<u>" + (source or html.escape(label.text).replace("\n", "<br/>")) + "</u>"
    if source:
        things: set[str] = set()
        try:
            found |= {"label": plain_text(markup.parse(source, things)), "label_markup": source}
        except ValueError as error:
            raise broken(None, f"the label of {unshown.place} can't be read: {error}") from None
        unshown.add(*sorted(things))
    return found


def _styled(label: Graphic, unshown: Unshown) -> str:
    """One value, for a label that has no attribute for its markup."""
    own = _label(label, unshown)
    content = markup.parse(own.get("label_markup", ""))
    return Styled.of(content) if content and isinstance(content, tuple) else str(own["label"])


def _compartments(name: str, texts: Sequence[str]) -> dict[str, str]:
    def row(text: str, align: str) -> str:
        lines = "".join(f'{html.escape(line)}<br align="{align}"/>' for line in text.splitlines())
        return f"<tr><td>{lines}</td></tr>"

    rows = row(name, "center") + "".join(row(text, "left") for text in texts)
    return {
        "label": "\n".join(filter(None, (name, *texts))),
        "label_markup": f"<table>{rows}</table>",
    }


def _end_of(given: Mapping[str, str], is_straight: bool, is_alone: bool) -> str:
    """The attribute for an edge's label. An only one leaves the middle only if it is told to."""
    position, preferred = given.get("modelposition", ""), given.get("preferredplacement", "")
    is_near = {"source": False, "target": False}
    with suppress(KeyError, ValueError):
        ratio, segment = float(given["smart ratio"]), given["smart segment"]
        is_near["source"] = ratio <= _NEAR_END and (is_straight or segment == "0")
        is_near["target"] = ratio >= 1 - _NEAR_END and (is_straight or segment == "-1")
    for key, end in ("tail_label", "source"), ("head_label", "target"):
        is_placed = re.fullmatch(f"{end[0]}(head|tail|centr)", position)
        if is_placed or (not is_alone and (is_near[end] or preferred.startswith(end))):
            return key
    return "label"


def _line(given: Mapping[str, str], prefix: str, unshown: Unshown) -> dict[str, Any]:
    width = None
    with suppress(ValueError):
        width = float(given.get("width", ""))
    return {
        f"{prefix}color": "none" if _is_colorless(given) else _color(given.get("color"), unshown),
        f"{prefix}width": min(width, 99) if width and width > 0 and width != 1 else None,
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
