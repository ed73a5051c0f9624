"""Reads the keyword ``levels``, and warns of what a file loses if it is not on levels."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import igraph
import numpy as np

from ..attributes import DEFAULT_LEVELS, TURNED
from ..engines.contract import Levels
from ..engines.layered.hints import Hints
from ..model.arrays import FloatArray
from ..model.errors import PCODError, warn
from ..model.record import is_on_levels
from ..options import Options
from ..style import Style
from ..style.on_levels import diagram_of
from ..style.properties import Properties
from ..values import Vertices

# The options that speak of the paper's model, each with the values that levels can honour too.
_OF_THE_PAPER: dict[str, tuple[Any, ...]] = {
    "style": ("free",),
    "method": ("auto",),
    "embedding": (),
    "allow_crossings": (True,),
    "compact": (True,),
    "junctions": (True,),
    "view": (),
    "arrows": (True, False),
}
_SILENT = {"allow_crossings": True, "compact": True, "arrows": True}  # these say nothing of it


def levels_for(
    graph: igraph.Graph, keywords: Mapping[str, Any], style: Style, options: Options
) -> Levels | None:
    """Return what the layered engine needs, or None if the keywords rule levels out."""
    wish = keywords.get("levels")
    if wish is None:
        wish = "auto" if _is_from_dot(graph) else False
    given = {name: keywords[name] for name in _OF_THE_PAPER if keywords.get(name) is not None}
    if isinstance(wish, str) and wish == "auto":
        previous = options.previous
        if any(_SILENT.get(name) != value for name, value in given.items()):
            return None
        if previous and not is_on_levels(previous):
            return None
        has_ports = any(end.port for edge in style.edges for end in edge.ends)
        levels = levels_of(graph, style, options, is_wanted=False)
        is_wanted = previous or has_ports or _arranged_by(levels.hints, style)
        return replace(levels, is_wanted=bool(is_wanted))
    if isinstance(wish, bool | np.bool_) and not wish:
        return None
    for name, value in given.items():
        if not any(value == allowed for allowed in _OF_THE_PAPER[name]):
            raise PCODError(
                f"levels can't go with {name}={value!r:.40}, which only a PCOD can honour. Leave "
                "one of them out.",
                option="levels",
            )
    numbers = None if isinstance(wish, bool | np.bool_) else _numbers(graph, wish)
    return levels_of(graph, style, options, is_wanted=True, numbers=numbers)


def levels_of(
    graph: igraph.Graph,
    style: Style,
    options: Options,
    is_wanted: bool,
    numbers: FloatArray | None = None,
) -> Levels:
    """Gather what the layered engine needs from a graph's attributes and its style."""
    turned = np.array(graph.es[TURNED], dtype=bool) if TURNED in graph.es.attributes() else None
    return Levels(diagram_of(style), _hints(graph, options, numbers), is_wanted, turned)


def _hints(graph: igraph.Graph, options: Options, numbers: FloatArray | None = None) -> Hints:
    """Read the arrangement. DOT's weights count only if the caller has said nothing of weights."""
    hints = Hints.of(graph, numbers)
    return hints if options.has_dot_weights else hints.without_weights()


def warn_of_lost_arrangement(
    graph: igraph.Graph, style: Style, options: Options, cause: str | None
) -> None:
    """Name what a picture that is not on levels loses. ``cause`` is why, if they were wanted."""
    lost = _arranged_by(_hints(graph, options), style) if _is_from_dot(graph) else []
    if any(end.port and not end.cell for edge in style.edges for end in edge.ends):
        lost.append("points of the compass")
    if lost or cause:
        because = f", because {cause}" if cause else ""
        what = f", so these are not followed: {', '.join(lost)}" if lost else ""
        warn(f"the picture is not on levels{because}{what}")


def _is_from_dot(graph: igraph.Graph) -> bool:
    """Tell whether the graph's file makes ``levels="auto"`` the default."""
    return DEFAULT_LEVELS in graph.attributes() and str(graph[DEFAULT_LEVELS]) == "auto"


def _arranged_by(hints: Hints, style: Style) -> list[str]:
    """Name the means by which an author has arranged the graph."""
    has_invisible = any(not edge.visible for edge in style.edges)
    return [*hints.used, "invisible edges"] if has_invisible else hints.used


def _numbers(graph: igraph.Graph, wish: Any) -> FloatArray:
    """Read a level for each vertex, with NaN where there is none."""

    def number(value: Any) -> float:
        if (
            isinstance(value, str)
            and value.strip().removeprefix("-").replace(".", "", 1).isdecimal()
        ):
            return float(value)
        if not isinstance(value, Real) or abs(value) == np.inf:
            raise ValueError(f"{value!r:.40} is not a number")
        return float(value)

    if isinstance(wish, Real) or (isinstance(wish, str) and wish not in graph.vs.attributes()):
        raise PCODError(
            "levels must be True, False, 'auto', a number for each vertex, or one of the "
            f"vertices' attributes {graph.vs.attributes()}, not {wish!r:.40}",
            option="levels",
        )
    try:
        found = Properties(Vertices(graph), {"vertex_levels": wish}).read("levels", number)
    except PCODError as error:
        raise PCODError(str(error).removeprefix("vertex_"), option="levels") from None
    return np.array([np.nan if level is None else level for level in found], dtype=float)
