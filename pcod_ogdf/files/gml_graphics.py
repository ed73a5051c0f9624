"""GML's lists ``graphics`` and ``LabelGraphics``, in the words of yEd's GraphML."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..look.labels.vocabulary import Vocabulary
from .vocabulary import GML_EDGE, GML_LABEL, GML_NODE
from .yed import Graphic, lost

# How yEd, Cytoscape and OGDF give an edge a head, and the values that mean none.
_ARROWS = ("targetarrow", "sourcearrow", "target_arrow", "source_arrow", "arrow")
_NO_ARROW = ("", "0", "none")
_NOTHING = ("", "0", "none", "solid")
_CYTOSCAPE = {"0": "none", "9": "diamond", "12": "circle", "15": "t_shape"}


def has_arrow(values: Mapping[str, Any]) -> bool:
    given = _texts(values)
    return any(given.get(key, "") not in _NO_ARROW for key in _ARROWS)


def of_node(values: Mapping[str, Any]) -> list[Graphic]:
    given = _texts(values)
    fill = _picked(given, color="fill") | _colorless(given, "hasfill")
    fill |= {"transparent": "true"} if given.get("transparent") in ("1", "true") else {}
    border = _picked(given, color="outline", type="outlinestyle", width="outlinewidth")
    border |= _picked(given, width="outline_width") | _colorless(given, "hasoutline")
    shape = given.get("customconfiguration") or given.get("type", "")
    return [
        Graphic("fill", fill),
        Graphic("borderstyle", border),
        *[Graphic("shape", {"type": shape})] * bool(shape),
        *_others(values, GML_NODE),
    ]


def of_edge(values: Mapping[str, Any], is_by_yed: bool) -> list[Graphic]:
    """yEd leaves out the heads that an edge doesn't have. Other programs leave out the usual."""
    given = _texts(values)
    line = _picked(given, color="fill", type="style", width="width") | _picked(
        given, type="stipple"
    )
    ends = _picked(given, source="sourcearrow", target="targetarrow")
    for end, code in _picked(given, source="source_arrow", target="target_arrow").items():
        ends[end] = _CYTOSCAPE.get(code, "standard")
    if given.get("arrow") in ("first", "both"):
        ends = {"source": "standard", "target": "standard" if given["arrow"] == "both" else "none"}
    is_stated = is_by_yed or any(head != "none" for head in ends.values())
    return [
        Graphic("linestyle", line),
        *[Graphic("arrows", ends)] * is_stated,
        *_others(values, GML_EDGE),
    ]


def of_label(values: Mapping[str, Any]) -> list[Graphic]:
    given = _texts(values)
    own = _picked(given, textcolor="color", fontfamily="fontname", modelposition="position")
    own |= _picked(given, backgroundcolor="fill", text="text")
    own |= {key: given[key] for key in ("fontstyle", "alignment", "configuration") if key in given}
    own["visible"] = "false" if given.get("visible") == "0" else "true"
    own["underlinedtext"] = "true" if given.get("underlinetext") in ("1", "true") else "false"
    return [Graphic("nodelabel", own, given.get("text", "")), *_unknown(given, GML_LABEL)]


def _others(values: Mapping[str, Any], words: Vocabulary) -> list[Graphic]:
    """What nodes and edges have alike."""
    given, styles = _texts(values), values.get("styleproperties")
    listed = styles.get("property") if isinstance(styles, dict) else None
    properties = listed if isinstance(listed, list) else [listed]
    return [
        *(Graphic("property", _texts(own)) for own in properties if isinstance(own, dict)),
        *[Graphic("invisible", {})] * (given.get("visible") == "0"),
        *_unknown(given, words),
    ]


def _unknown(given: Mapping[str, str], words: Vocabulary) -> list[Graphic]:
    said = (key for key, value in given.items() if value.lower() not in _NOTHING)
    return lost(words.lost(said, "the key '{}' of graphics"))


def _texts(values: Mapping[str, Any]) -> dict[str, str]:
    return {key.lower(): str(value) for key, value in values.items()}


def _picked(given: Mapping[str, str], **keys: str) -> dict[str, str]:
    return {name: given[key] for name, key in keys.items() if key in given}


def _colorless(given: Mapping[str, str], key: str) -> dict[str, str]:
    return {"hascolor": "false"} if given.get(key) == "0" else {}
