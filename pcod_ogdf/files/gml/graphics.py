"""Translates GML's lists ``graphics`` and ``LabelGraphics`` to the elements of yEd's GraphML."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...style.labels.vocabulary import Vocabulary
from ..yed import Graphic, lost

# What becomes of the keys that GML's report, yEd, Cytoscape, Gephi and OGDF have in these lists, in
# lower case. One that is not here draws a warning.
_NODE = Vocabulary(
    shown="""type customconfiguration fill hasfill transparent outline hasoutline outlinestyle
        outlinewidth outline_width styleproperties visible""",
    harmless="""x y z w h d center width height fill2 fillbg raisedborder dropshadowcolor
        dropshadowoffsetx dropshadowoffsety topborderinset bottomborderinset leftborderinset
        rightborderinset linewidth anchor closed closedwidth closedheight line""",
    warned={"images": "image bitmap", "patterns": "pattern stipple"},
)
_EDGE = Vocabulary(
    shown="""fill width style stipple arrow sourcearrow targetarrow source_arrow target_arrow
        styleproperties visible""",
    harmless="""type line smooth smoothbends splinesteps capstyle joinstyle arctype archeight
        arcratio outline linewidth customconfiguration x y z w h d""",
    warned={"UML's generalizations": "generalization"},
)
_LABEL = Vocabulary(
    shown="""text color fill fontname fontstyle alignment position configuration underlinetext
        visible""",
    harmless="""type anchor model fontsize outline autosizepolicy borderdistance contentwidth
        contentheight rotationangle ratio distance x y w h topinset bottominset leftinset
        rightinset""",
    warned={"images": "icon image"},
)

# How yEd, Cytoscape and OGDF give an edge a head, and the values that mean none.
_ARROWS = ("targetarrow", "sourcearrow", "target_arrow", "source_arrow", "arrow")
_NO_ARROW = ("", "0", "none")
_NOTHING = ("", "0", "none", "solid")  # a key with such a value asks for nothing
_CYTOSCAPE = {"0": "none", "9": "diamond", "12": "circle", "15": "t_shape"}  # its heads' codes


def has_arrow(values: Mapping[str, Any]) -> bool:
    """Return whether an edge's graphics give it a head at either end."""
    given = _texts(values)
    return any(given.get(key, "") not in _NO_ARROW for key in _ARROWS)


def of_node(values: Mapping[str, Any]) -> list[Graphic]:
    """Return yEd's elements for a node's ``graphics``."""
    given = _texts(values)
    fill = _picked(given, color="fill") | _colorless(given, "hasfill")
    if given.get("transparent") in ("1", "true"):
        fill["transparent"] = "true"
    border = _picked(given, color="outline", type="outlinestyle", width="outlinewidth")
    border |= _picked(given, width="outline_width") | _colorless(given, "hasoutline")
    graphics = [Graphic("fill", fill), Graphic("borderstyle", border)]
    if shape := given.get("customconfiguration") or given.get("type"):
        graphics.append(Graphic("shape", {"type": shape}))
    return graphics + _common(values, _NODE)


def of_edge(values: Mapping[str, Any], is_by_yed: bool) -> list[Graphic]:
    """Return yEd's elements for an edge's ``graphics``."""
    given = _texts(values)
    line = _picked(given, color="fill", type="style", width="width")
    line |= _picked(given, type="stipple")
    ends = _picked(given, source="sourcearrow", target="targetarrow")
    for end, code in _picked(given, source="source_arrow", target="target_arrow").items():
        ends[end] = _CYTOSCAPE.get(code, "standard")
    if given.get("arrow") in ("first", "both"):
        ends = {"source": "standard", "target": "standard" if given["arrow"] == "both" else "none"}
    graphics = [Graphic("linestyle", line)]
    # yEd leaves out the heads that an edge doesn't have. Other programs leave out the usual.
    if is_by_yed or any(head != "none" for head in ends.values()):
        graphics.append(Graphic("arrows", ends))
    return graphics + _common(values, _EDGE)


def of_label(values: Mapping[str, Any]) -> list[Graphic]:
    """Return yEd's elements for a list ``LabelGraphics``."""
    given = _texts(values)
    label = _picked(given, textcolor="color", fontfamily="fontname", modelposition="position")
    label |= _picked(given, backgroundcolor="fill", text="text")
    label |= {
        key: given[key] for key in ("fontstyle", "alignment", "configuration") if key in given
    }
    label["visible"] = "false" if given.get("visible") == "0" else "true"
    label["underlinedtext"] = "true" if given.get("underlinetext") in ("1", "true") else "false"
    return [Graphic("nodelabel", label, given.get("text", "")), *_unknown(given, _LABEL)]


def _common(values: Mapping[str, Any], words: Vocabulary) -> list[Graphic]:
    """Return the elements for the keys that nodes and edges have alike."""
    given, styles = _texts(values), values.get("styleproperties")
    listed = styles.get("property") if isinstance(styles, dict) else None
    properties = listed if isinstance(listed, list) else [listed]
    graphics = [Graphic("property", _texts(p)) for p in properties if isinstance(p, dict)]
    if given.get("visible") == "0":
        graphics.append(Graphic("invisible", {}))
    return graphics + _unknown(given, words)


def _unknown(given: Mapping[str, str], words: Vocabulary) -> list[Graphic]:
    """Return a note of each key that asks for something that is not shown."""
    said = (key for key, value in given.items() if value.lower() not in _NOTHING)
    return lost(words.lost(said, "the key '{}' of graphics"))


def _texts(values: Mapping[str, Any]) -> dict[str, str]:
    """Return the values as text, under keys in lower case."""
    return {key.lower(): str(value) for key, value in values.items()}


def _picked(given: Mapping[str, str], **keys: str) -> dict[str, str]:
    """Return those of the named keys that are given, each under its keyword."""
    return {name: given[key] for name, key in keys.items() if key in given}


def _colorless(given: Mapping[str, str], key: str) -> dict[str, str]:
    """Return yEd's attribute for no colour, if this switch is off."""
    return {"hascolor": "false"} if given.get(key) == "0" else {}
