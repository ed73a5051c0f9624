"""Decides what an input's data mean: a style, a title, an edge's direction, or nothing to us."""

from __future__ import annotations

import html
import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import igraph
from igraph.drawing.colors import known_colors

from .. import attributes
from ..style import KEYWORDS
from ..values import column

_SET_BY_READERS = (  # attributes of the graph
    "undirected",
    attributes.GROUP_STYLES,
    attributes.DEFAULT_LEVELS,
    attributes.SETTINGS,
)
_PATHS = {attributes.PATH, attributes.TAIL_PATH, attributes.HEAD_PATH}
# The attributes that pictures read.
SHOWN = {
    "graph": {"title", "background", "rankdir", *_SET_BY_READERS},
    "vertex": {key.removeprefix("vertex_") for key in KEYWORDS if key.startswith("vertex_")}
    | _PATHS,
    "edge": {key.removeprefix("edge_") for key in KEYWORDS if key.startswith("edge_")} | _PATHS,
}
WIDEST_LINE = 99  # pixels; a picture would take more for a datum, and ignore all widths
_HEX_COLOR = re.compile("#([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})")
_TRUTH = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


def set_aside(data: Mapping[str, Any], names: Collection[str]) -> dict[str, Any]:
    """Return the data with ``data_`` before these names and DOT's hints, so that none is drawn."""
    return {
        f"data_{name}" if name in names or name.startswith("dot_") else name: value
        for name, value in data.items()
    }


def of_file(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return the graph attributes for a file's data, apart from those that readers set."""
    return set_aside(of_graph(data), _SET_BY_READERS)


def of_graph(data: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the graph attributes for data about a graph, whose ``label`` is its title."""
    from_dot = data.get("graph")  # where networkx keeps what a DOT file said
    merged = {**from_dot, **data} if isinstance(from_dot, Mapping) else data
    result = {key: value for key, value in merged.items() if isinstance(key, str)}
    for theirs, ours in ("label", "title"), ("bgcolor", "background"):
        if isinstance(result.get(theirs), str) and result[theirs]:
            result.setdefault(ours, result[theirs])
    return result


def without_none(**values: Any) -> dict[str, Any]:
    """Return the keywords that have a value."""
    return {name: value for name, value in values.items() if value is not None}


def markup_of(text: str) -> str:
    """Return plain text as markup."""
    return html.escape(text).replace("\n", "<br/>")


def is_color(name: str) -> bool:
    """Return whether a word in lower case is one of X11's colours, or a hexadecimal one."""
    return name in known_colors or bool(_HEX_COLOR.fullmatch(name))


def truth(value: Any) -> bool | None:
    """Return what a cell or a key such as ``directed`` says, or None if it is no yes or no."""
    return _TRUTH.get(str(value).lower().removesuffix(".0"))


def mark_undirected(graph: igraph.Graph, directed: Sequence[bool]) -> None:
    """Mark the graph as undirected if no edge is ``directed``, or else take single edges' heads."""
    if directed:
        graph["undirected"] = not any(directed)
    if any(directed) and not all(directed):
        undirected = [e for e, has_head in enumerate(directed) if not has_head]
        graph.es.select(undirected)["arrow_size"] = 0


def edge_directions(graph: igraph.Graph) -> list[bool]:
    """Return whether each edge of a table is directed, by Gephi's column Type or one "directed"."""
    kinds, flags = column(graph.es, "type"), column(graph.es, "directed")
    return [
        (kind is None or str(kind).lower() != "undirected")
        and (flag is None or truth(flag) is not False)
        for kind, flag in zip(kinds, flags, strict=True)
    ]
