"""Users' own data, which stay attributes and must not be taken for ours."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ..look import KEYWORDS
from ..model import groups, hints

_OF_OURS = ("undirected", groups.LOOKS, hints.DEFAULT_LEVELS, hints.SETTINGS)  # of the graph
SHOWN = {
    "graph": frozenset(("title", "background", "rankdir", *_OF_OURS)),
    **{
        kind: frozenset(name.partition("_")[2] for name in KEYWORDS if name.startswith(f"{kind}_"))
        | {groups.PATH, groups.TAIL_PATH, groups.HEAD_PATH}
        for kind in ("vertex", "edge")
    },
}


def set_aside(data: Mapping[str, Any], names: Collection[str]) -> dict[str, Any]:
    """The data with these ``names`` get others, which no picture reads. So do DOT's hints."""
    return {
        f"data_{name}" if name in names or name.startswith("dot_") else name: value
        for name, value in data.items()
    }


def of_file(data: Mapping[str, Any]) -> dict[str, Any]:
    """The attributes for a file's data about its graph."""
    return set_aside(of_graph(data), _OF_OURS)


def of_graph(data: Mapping[Any, Any]) -> dict[str, Any]:
    """A graph's ``label`` is its title. networkx keeps what DOT said in a dictionary ``graph``."""
    inner = data.get("graph")
    merged = {**(inner if isinstance(inner, Mapping) else {}), **data}
    own = {key: value for key, value in merged.items() if isinstance(key, str)}
    for theirs, ours in ("label", "title"), ("bgcolor", "background"):
        if isinstance(own.get(theirs), str) and own[theirs]:
            own.setdefault(ours, own[theirs])
    return own
