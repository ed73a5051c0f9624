"""Whether a picture is to be on levels, and what its file loses if it is not."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from numbers import Real
from typing import Any

import igraph
import numpy as np

from ..driver.on_levels import Levels
from ..look import Look
from ..look.on_levels import diagram_of
from ..look.values import Values
from ..look.whole import TURNED
from ..model.arrays import FloatArray
from ..model.errors import PCODError
from ..model.hints import DEFAULT_LEVELS, Hints
from ..options import Options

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
    graph: igraph.Graph, keywords: Mapping[str, Any], look: Look, options: Options
) -> Levels | None:
    """None if the picture is not to be on levels."""
    wish = keywords.get("levels")
    if wish is None:
        wish = "auto" if _is_from_dot(graph) else False
    given = {name: keywords[name] for name in _OF_THE_PAPER if keywords.get(name) is not None}
    if isinstance(wish, str) and wish == "auto":
        previous = options.previous
        if any(_SILENT.get(name) != value for name, value in given.items()):
            return None
        if previous and not previous.is_on_levels:
            return None
        has_ports = any(end.port for edge in look.edges for end in edge.ends)
        return levels_of(graph, look, bool(previous or has_ports or _arranged_by(graph, look)))
    if isinstance(wish, bool | np.bool_) and not wish:
        return None
    for name, value in given.items():
        if not any(value == own for own in _OF_THE_PAPER[name]):
            raise PCODError(
                f"levels can't go with {name}={value!r:.40}, which only a PCOD can honour. Leave "
                "one of them out.",
                option="levels",
            )
    return levels_of(
        graph, look, True, None if isinstance(wish, bool | np.bool_) else _numbers(graph, wish)
    )


def levels_of(
    graph: igraph.Graph, look: Look, is_wanted: bool, numbers: FloatArray | None = None
) -> Levels:
    turned = np.array(graph.es[TURNED], dtype=bool) if TURNED in graph.es.attributes() else None
    return Levels(diagram_of(look), Hints.of(graph, numbers), is_wanted, turned)


def warn_of_lost_arrangement(graph: igraph.Graph, look: Look, cause: str | None) -> None:
    """For a picture that is not on levels. ``cause`` is why, if they were wanted."""
    lost = _arranged_by(graph, look) if _is_from_dot(graph) else []
    if any(end.port and not end.cell for edge in look.edges for end in edge.ends):
        lost.append("points of the compass")
    if lost or cause:
        because = f", because {cause}" if cause else ""
        what = f", so these are not followed: {', '.join(lost)}" if lost else ""
        warnings.warn(f"the picture is not on levels{because}{what}", stacklevel=2)


def _is_from_dot(graph: igraph.Graph) -> bool:
    return DEFAULT_LEVELS in graph.attributes() and str(graph[DEFAULT_LEVELS]) == "auto"


def _arranged_by(graph: igraph.Graph, look: Look) -> list[str]:
    return [
        *Hints.of(graph).used,
        *["invisible edges"] * any(not edge.visible for edge in look.edges),
    ]


def _numbers(graph: igraph.Graph, wish: Any) -> FloatArray:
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
        found = Values("vertex", graph.vs, {"vertex_levels": wish}).read("levels", number)
    except PCODError as error:
        raise PCODError(str(error).removeprefix("vertex_"), option="levels") from None
    return np.array([np.nan if own is None else own for own in found], dtype=float)
