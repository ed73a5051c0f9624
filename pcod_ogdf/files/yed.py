"""Translates yEd's graphics to the attributes that pictures read. GML's come this way too."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple

from ..style.labels import markup
from ..style.labels.content import Styled, plain_text
from ..style.labels.vocabulary import Vocabulary
from .data import SHOWN, WIDEST_LINE, is_color, markup_of, set_aside, without_none
from .limits import quoted
from .unshown import Unshown

# What becomes of the words that yEd puts into <data>, in lower case. One that is not here draws a
# warning, unless it stands inside a harmless element.
ELEMENTS = Vocabulary(
    shown="""shapenode genericnode groupnode genericgroupnode proxyautoboundsnode proxyshapenode
        realizers umlclassnode umlnotenode polylineedge arcedge bezieredge splineedge quadcurveedge
        genericedge fill borderstyle linestyle shape arrows uml nodelabel edgelabel attributelabel
        methodlabel styleproperties property label.text point smartedgelabelmodelparameter""",
    harmless="""geometry path bendstyle arc state insets borderinsets nodebounds dropshadow
        labelmodel modelparameter preferredplacementdescriptor selected image svgnodeproperties
        svgmodel table line rectd list bend static nodeviewstate edgeviewstate portviewstate
        freenodeportlocationmodelparameter""",
    warned={
        "images": "imagenode svgnode nodelabelicon icon",
        "the rows and columns of a table": "tablenode",
        "the styles of yEd Live": "graphmlreference",
    },
)
_LABEL = Vocabulary(
    shown="""alignment backgroundcolor configuration fontfamily fontstyle hasbackgroundcolor hastext
        modelposition preferredplacement textcolor underlinedtext visible""",
    harmless="""anchorx anchory autoflipping autosizepolicy borderdistance bottominset contentheight
        contentwidth distance fontsize haslinecolor height horizontaltextposition icontextgap
        leftinset linecolor modelname ratio rightinset rotationangle topinset upx upy
        verticaltextposition width x xml:space y""",
    warned={"images": "icondata"},
)
_LINE = Vocabulary(shown="color hascolor type width", harmless="raised")
_ATTRIBUTES = {
    "nodelabel": _LABEL,
    "edgelabel": _LABEL,
    "fill": Vocabulary(shown="color hascolor transparent", harmless="color2"),
    "borderstyle": _LINE,
    "linestyle": _LINE,
    "shape": Vocabulary(shown="type"),
    "arrows": Vocabulary(shown="source target"),
    "uml": Vocabulary(
        shown="constraint omitdetails stereotype",
        harmless="clipcontent hasdetailscolor use3deffect",
    ),
}
# By the last part of their names.
_PROPERTIES = Vocabulary(
    shown="doubleborder",
    harmless="""shadow_painting shadow radius color header_color group_depth_color_enabled
        gradient_style autoflipping orientation""",
)


class Graphic(NamedTuple):
    """One of yEd's elements. Its tag and the keys of ``given`` are in lower case."""

    tag: str
    given: Mapping[str, str]
    text: str = ""


_PLAIN_LABELS = ("nodelabel", "edgelabel", "label.text")
_UML_LABELS = ("attributelabel", "methodlabel")
LABELS = (*_PLAIN_LABELS, *_UML_LABELS)
EMPTY_BOX = {"label": "", "shape": "rectangle", "size": (30.0, 30.0)}  # a node without any label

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
_GREY = re.compile(r"#([0-9a-f]{2})\1\1(..)?", re.IGNORECASE)
_NEAR_END = 0.25  # of a segment's length: a label so near an end belongs to that end


def of_element(tag: str, given: Mapping[str, str], is_checked: bool) -> list[Graphic]:
    """Return what matters of an element in <data>. Only if it ``is_checked`` must it be known."""
    things = []
    if tag.endswith(("nodestyle", "edgestyle")):
        things.append("the styles of yEd Live")
    elif is_checked:
        things += ELEMENTS.lost([tag], "the element <{}>")
    if tag in _ATTRIBUTES:
        things += _ATTRIBUTES[tag].lost(given, f"the attribute '{{}}' of <{tag}>")
    is_kept = tag in ELEMENTS.shown or tag.endswith(("node", "edge"))
    if is_kept and tag not in LABELS:  # a label is added once its text is known
        return [Graphic(tag, given), *lost(things)]
    return lost(things)


def lost(things: Iterable[str]) -> list[Graphic]:
    """Return notes of things that are not shown, which are warned of once their owner is known."""
    return [Graphic("lost", {}, thing) for thing in things]


def is_drawn(graphics: Sequence[Graphic]) -> bool:
    """Return whether the graphics hold a whole node or edge of yEd's, and not just notes."""
    return any(graphic.tag.endswith(("node", "edge")) for graphic in graphics)


def with_style(
    data: Mapping[str, Any], style: Mapping[str, Any], kind: str, is_by_yed: bool
) -> dict[str, Any]:
    """Return the attributes of an item with data and a style. Data that differ are set aside.

    yEd shows only its graphics, so in its files all data that are named like a style are set aside.
    """
    hidden = {name for name in style if name in data and data[name] != style[name]}
    if is_by_yed:
        hidden |= SHOWN[kind] - {"label", "url", "tooltip"}
    cleared = dict.fromkeys(hidden & data.keys())  # or a default would show in their place
    return cleared | set_aside(data, hidden) | dict(style)


def of_node(graphics: Sequence[Graphic], unshown: Unshown, is_group: bool) -> dict[str, Any]:
    """Return the attributes for a node's graphics."""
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
    return without_none(**found | _node_labels(graphics, unshown, is_group))


def _node_labels(graphics: Sequence[Graphic], unshown: Unshown, is_group: bool) -> dict[str, Any]:
    """Return the attributes for a node's labels: one inside, perhaps a table, and the others."""
    labels = _labels(graphics)
    uml = next((graphic.given for graphic in graphics if graphic.tag == "uml"), {})
    cells = [g for g in graphics if g.tag in _UML_LABELS]
    cells += [g for g in labels[1:] if g.given.get("configuration", "").endswith("attributes")]
    # The bar behind the name of a group or an entity is only decoration.
    found = _label(labels[0], unshown, has_bar=is_group or bool(cells)) if labels else {}
    if cells or uml:
        stereotype, constraint = uml.get("stereotype"), uml.get("constraint")
        heading = (
            stereotype and f"\u00ab{stereotype}\u00bb",
            found.get("label"),
            constraint and f"{{{constraint}}}",
        )
        details = [] if uml.get("omitdetails") == "true" else [cell.text for cell in cells]
        found |= _compartments("\n".join(filter(None, heading)), details)
    others = [_styled(label, unshown) for label in labels[1:] if label not in cells]
    # Joining even a single one would lose its fonts.
    found["outside_label"] = others[0] if len(others) == 1 else "\n".join(others) or None
    return found


def of_edge(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    """Return the attributes for an edge's graphics."""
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
        if key == "label":
            below = _label(label, unshown)
            found |= _stacked(found, below) if key in found else below
        elif key in found:
            found[key] += "\n" + _label(label, unshown)["label"]
        else:
            found[key] = _styled(label, unshown)
    return without_none(**found)


def _active(graphics: Sequence[Graphic]) -> Sequence[Graphic]:
    """Return the graphics of a group's current state. It has some for open, and some for closed."""
    starts = [i for i, g in enumerate(graphics) if g.tag.endswith("node") and "proxy" not in g.tag]
    if len(starts) < 2:
        return graphics
    states = {str(n): graphics[i:j] for n, (i, j) in enumerate(pairwise([*starts, len(graphics)]))}
    active = next((g.given.get("active", "") for g in graphics if g.tag == "realizers"), "")
    return states.get(active, states["0"])


def _common(graphics: Sequence[Graphic], unshown: Unshown) -> dict[str, Any]:
    """Note what is lost of a node or an edge, and return the attributes that both may have."""
    unshown.add(*(graphic.text for graphic in graphics if graphic.tag == "lost"))
    names = (
        g.given.get("name", "").rpartition(".")[2].lower() for g in graphics if g.tag == "property"
    )
    unshown.add(*_PROPERTIES.lost(names, "yEd's property '{}'"))
    # A label that is switched off hides one among the data too.
    is_off = not _labels(graphics) and any(g.text and g.tag in _PLAIN_LABELS for g in graphics)
    return {"label": ""} if is_off else {}


def _labels(graphics: Sequence[Graphic]) -> list[Graphic]:
    """Return the labels that are visible and have a text."""
    shown = (g for g in graphics if g.text and g.given.get("visible") != "false")
    return [graphic for graphic in shown if graphic.tag in _PLAIN_LABELS]


def _label(label: Graphic, unshown: Unshown, has_bar: bool = False) -> dict[str, Any]:
    """Return the attributes for a label's text, colour, font and alignment."""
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
        source = "<u>" + (source or markup_of(label.text)) + "</u>"
    if source:
        found |= {"label": plain_text(unshown.parse_label(source)), "label_markup": source}
    return found


def _stacked(above: Mapping[str, Any], below: Mapping[str, Any]) -> dict[str, Any]:
    """Return the text and, if either has some, the markup for one label above another."""
    stacked = {"label": f"{above['label']}\n{below['label']}"}
    if "label_markup" in above or "label_markup" in below:
        parts = (part.get("label_markup") or markup_of(part["label"]) for part in (above, below))
        stacked["label_markup"] = "".join(f"<div>{part}</div>" for part in parts)
    return stacked


def _styled(label: Graphic, unshown: Unshown) -> str:
    """Return a label as one text that knows its fonts, for an attribute without markup."""
    found = _label(label, unshown)
    content = markup.parse(found.get("label_markup", ""))
    return Styled.of(content) if content and isinstance(content, tuple) else str(found["label"])


def _compartments(name: str, texts: Sequence[str]) -> dict[str, str]:
    """Return the attributes for a table with a heading and a row for each text, as in UML."""

    def row(text: str, align: str) -> str:
        """Return the markup of a row with one cell."""
        lines = "".join(f'{html.escape(line)}<br align="{align}"/>' for line in text.splitlines())
        return f"<tr><td>{lines}</td></tr>"

    rows = row(name, "center") + "".join(row(text, "left") for text in texts)
    return {
        "label": "\n".join(filter(None, (name, *texts))),
        "label_markup": f"<table>{rows}</table>",
    }


def _end_of(given: Mapping[str, str], is_straight: bool, is_alone: bool) -> str:
    """Return the attribute for an edge's label, by its place: at the tail, the head or between.

    An edge's only label leaves the middle only if it is told to.
    """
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
    """Return the attributes for an edge's line or a border, whose names have the ``prefix``."""
    width = None
    with suppress(ValueError):
        width = float(given.get("width", ""))
    return {
        f"{prefix}color": "none" if _is_colorless(given) else _color(given.get("color"), unshown),
        f"{prefix}width": min(width, WIDEST_LINE) if width and width > 0 and width != 1 else None,
        "style": _STYLES.get(given.get("type", "").lower()),
    }


def _is_colorless(given: Mapping[str, str]) -> bool:
    """Return whether a fill or a line is switched off."""
    return given.get("hascolor") == "false"


def _color(value: str | None, unshown: Unshown) -> str | None:
    """Return a colour in lower case, or None, with a note, if it is unknown."""
    if value and not is_color(value.lower()):
        unshown.add(f"the colour {quoted(value)}")
        return None
    return value.lower() if value else None


def _shape(name: str, unshown: Unshown) -> str:
    """Return our name for a shape. An unknown one is noted, and becomes a rectangle."""
    shape = _SHAPES.get(name.rpartition(".")[2].lower())
    if name and shape is None and not _PLAIN_NODES.match(name):
        unshown.add(f"the shape {quoted(name)}")
    return shape or "rectangle"


def _head(name: str, unshown: Unshown) -> str:
    """Return our name for an arrowhead. An unknown one is noted, and becomes the usual."""
    if name not in _HEADS:
        unshown.add(f"the head {quoted(name)}")
    return _HEADS.get(name, "normal")
