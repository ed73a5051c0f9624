"""The attributes of the vertices as text, for the viewer's panel."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import igraph

from ..attributes import GROUP, ORDERING, PATH, RANKS
from ..render.scene import Scene
from ..style import KEYWORDS, values
from ..values import is_missing

# The picture and the panel's heading show these. A size or a colour may be a datum as well.
_SHOWN = {name.removeprefix("vertex_") for name in KEYWORDS if name.startswith("vertex_")}
_SHOWN = _SHOWN - {"label", "size", "color"} | {"name", RANKS, GROUP, ORDERING}
_LONGEST = 300  # characters


def with_attributes(scene: Scene, graph: igraph.Graph) -> Scene:
    """Add the vertices' attributes to the scene, but for those that begin with an underscore."""
    columns = [
        (_text(name), tuple(map(_path if name == PATH else _text, graph.vs[name])))
        for name in graph.vs.attributes()
        if name not in _SHOWN and not name.startswith("_")
    ]
    return replace(scene, attributes=tuple(column for column in columns if any(column[1])))


def _path(value: Any) -> str:
    """Return the text for a path of groups."""
    return " / ".join(map(_text, value)) if isinstance(value, tuple) else _text(value)


def _text(value: Any) -> str:
    """Return a value as text of limited length. A missing value has none."""
    if is_missing(value):
        return ""
    try:
        text = "\n".join(values.label(value))
    except ValueError:  # its text would only be an address
        text = f"({type(value).__name__})"
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "\u2026"
