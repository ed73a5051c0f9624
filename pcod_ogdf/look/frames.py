"""How the frames of groups look."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import igraph

from ..model.errors import PCODError
from ..model.groups import LOOKS, Path
from ..model.keyed import by_item, is_keyed
from . import texts as common
from . import values
from .contrast import FOR_TEXT, WHITE, over, standing_out
from .labels.content import plain_text
from .labels.label import Label
from .marks import CLEAR, Color, Point
from .texts import Settings, Texts

PROPERTIES = (*common.PROPERTIES, "color", "frame_color", "frame_width", "style")

_FILL, _FILL_ON_DARK = (0.35, 0.45, 0.6, 0.07), (0.7, 0.8, 1.0, 0.07)  # nested fills add up
_LINES = values.color("#8591a4"), values.color("#6d7a8e"), values.color("#aab6c8")
_INKS = values.color("#3c4859"), WHITE
_LABEL_PADDING = (4.0, 8.0)


@dataclass(frozen=True)
class FrameLook:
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


def frame_looks(
    graph: igraph.Graph,
    paths: Sequence[Path],
    options: Mapping[str, Any],
    settings: Settings,
    sheet: Color,
) -> list[FrameLook]:
    """From the keywords ``group_`` and a property, or else from what a file has said."""
    own = graph[LOOKS] if LOOKS in graph.attributes() and isinstance(graph[LOOKS], Mapping) else {}
    table = igraph.Graph(len(paths)).vs
    for key in PROPERTIES:
        table[key] = [own.get(path, {}).get(key) for path in paths]
    keywords = {f"group_{name}" for name in PROPERTIES} & options.keys()
    given = values.Values(
        "group", table, {key: _for_each(options[key], paths, key) for key in keywords}
    )
    names = [_name(path, is_shown=not given.given("label")) for path in paths]
    texts = Texts(given, settings, 13.0, None if given.is_off("label") else names)
    fills, lines = given.read("color", settings.color), given.read("frame_color", settings.color)
    widths, styles = given.read("frame_width", values.length), given.read("style", values.style)
    looks: list[FrameLook] = []
    grounds: dict[Path, Color] = {}
    for g, path in enumerate(paths):
        outside, visible = grounds.get(path[:-1], sheet), styles[g] != "invisible"
        fill = fills[g] or (_FILL_ON_DARK if values.is_dark(outside) else _FILL)
        ground = grounds[path] = over(fill, outside) if visible else outside
        ink = standing_out(_INKS, (ground,), FOR_TEXT)
        looks.append(
            FrameLook(
                " ".join(plain_text(texts.contents[g]).splitlines() or names[g]),
                texts.label(g, ink, ground) if visible else Label(),
                fill if visible else CLEAR,
                (lines[g] or standing_out(_LINES, (outside,))) if visible else CLEAR,
                values.first(widths[g], 1.1),
                values.DASHES.get(styles[g] or "", ()),
                ground,
                texts.links[g] * visible,
                texts.tooltips[g] * visible,
            )
        )
    return looks


def _name(path: Path, is_shown: bool) -> tuple[str, ...]:
    try:
        return values.label(path[-1])
    except ValueError as error:
        if is_shown:
            warnings.warn(f"a group's name is not shown: {error}", stacklevel=2)
        return ()


def _for_each(value: Any, paths: Sequence[Path], keyword: str) -> Any:
    """A dictionary may call a group by its path, or by its own name. A function gets the name."""
    if is_keyed(value):
        found = by_item(value, [[path, path[-1]] for path in paths], keyword)
        return [found.get(g, values.LEFT_OUT) for g in range(len(paths))]
    if values.is_function(value):
        return [value(path[-1]) for path in paths]
    if not isinstance(value, Mapping):
        return value
    names: set[Hashable] = {*paths, *(path[-1] for path in paths)}
    for key in value.keys() - names if paths else ():
        raise PCODError(f"{keyword}: there is no group {key!r}", option=keyword)
    return [value.get(path, value.get(path[-1], values.LEFT_OUT)) for path in paths]
