"""The styles of the groups' frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import igraph

from ..attributes import FOLDED, GROUP_STYLES
from ..model.errors import warn
from ..model.groups import Path
from ..values import NamedGroups, column, is_series
from . import values
from .annotations import COMMON_PROPERTIES, Annotations, Settings
from .contrast import FOR_TEXT, WHITE, is_dark, over, standing_out
from .labels.content import plain_text
from .labels.label import Label
from .marks import CLEAR, Color, Point
from .properties import Properties

PROPERTIES = (*COMMON_PROPERTIES, "color", "frame_color", "frame_width", "style")

_FILL, _FILL_ON_DARK = (0.35, 0.45, 0.6, 0.07), (0.7, 0.8, 1.0, 0.07)  # nested fills add up
_LINES = values.color("#8591a4"), values.color("#6d7a8e"), values.color("#aab6c8")
_INKS = values.color("#3c4859"), WHITE
_LABEL_PADDING = (4.0, 8.0)


@dataclass(frozen=True)
class FrameStyle:
    """The style of a group's frame. ``name`` is what the viewer and screen readers call it."""

    name: str
    label: Label
    fill: Color
    line: Color
    width: float
    dashes: tuple[float, ...]
    ground: Color  # what lies behind its members
    link: str
    tooltip: str

    @property
    def label_size(self) -> Point:
        return self.label.size(_LABEL_PADDING)


def frame_styles(
    graph: igraph.Graph,
    paths: Sequence[Path],
    options: Mapping[str, Any],
    settings: Settings,
    canvas: Color,
) -> list[FrameStyle]:
    """Read the keywords that begin with ``group_``, or else what a file has said."""
    stored = graph[GROUP_STYLES] if GROUP_STYLES in graph.attributes() else None
    if not isinstance(stored, Mapping):
        stored = {}
    items = NamedGroups(graph, paths)
    for key in PROPERTIES:
        items.table[key] = [stored.get(path, {}).get(key) for path in paths]
    given = Properties(items, options)
    names = [_name(path, is_shown=not given.is_given("label")) for path in paths]
    texts = Annotations(given, settings, 13.0, None if given.is_off("label") else names)
    fills, lines = given.read("color", settings.color), given.read("frame_color", settings.color)
    widths, styles = given.read("frame_width", values.length), given.read("style", values.style)
    found: list[FrameStyle] = []
    grounds: dict[Path, Color] = {}
    for g, path in enumerate(paths):
        outside, visible = grounds.get(path[:-1], canvas), styles[g] != "invisible"
        fill = fills[g] or (_FILL_ON_DARK if is_dark(outside) else _FILL)
        ground = grounds[path] = over(fill, outside) if visible else outside
        ink = standing_out(_INKS, (ground,), FOR_TEXT)
        found.append(
            FrameStyle(
                " ".join(plain_text(texts.contents[g]).splitlines() or names[g]),
                texts.label(g, ink, ground) if visible else Label(),
                fill if visible else CLEAR,
                (lines[g] or standing_out(_LINES, (outside,))) if visible else CLEAR,
                values.or_default(widths[g], 1.1),
                values.DASHES.get(styles[g] or "", ()),
                ground,
                texts.links[g] if visible else "",
                texts.tooltips[g] if visible else "",
            )
        )
    return found


def with_folded_styles(
    graph: igraph.Graph, options: Mapping[str, Any], settings: Settings, canvas: Color
) -> igraph.Graph:
    """Return the graph with the attributes that ``group_`` keywords give folded groups by name.

    They count as a file's styles of those groups do, so the ``vertex_`` keywords outrank them.
    """
    folded = [v for v, path in enumerate(column(graph.vs, FOLDED)) if path]
    by_name = {
        keyword: value
        for keyword, value in options.items()
        if keyword.startswith("group_") and (isinstance(value, Mapping) or is_series(value))
    }
    if not folded or not by_name:
        return graph
    paths = graph.vs[folded][FOLDED]
    frame_styles(graph, paths, by_name, settings, canvas)  # refuses what a frame would refuse
    given, styled = Properties(NamedGroups(graph, paths), by_name), graph.copy()
    for name in PROPERTIES:
        for g, value in given.data(name).items():
            styled.vs[folded[g]][name] = value
    for g in given.data("label_markup"):
        styled.vs[folded[g]]["label"] = None  # markup would give way to another text
    return styled


def _name(path: Path, is_shown: bool) -> tuple[str, ...]:
    """Return the lines of a group's name, or none if it has no text."""
    try:
        return values.label(path[-1])
    except ValueError as error:
        if is_shown:
            warn(f"a group's name is not shown: {error}")
        return ()
