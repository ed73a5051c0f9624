"""What all summaries do with a graph: copy it, find what a name means, and note what is gone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import igraph
import numpy as np

from ..attributes import EARLIER_NAMES, GROUP_STYLES, HEAD_PATH, LAYOUT, NOTES, PATH, TAIL_PATH
from ..files.inputs import graph_of
from ..model.arrays import BoolArray
from ..model.errors import PCODError
from ..model.groups import Path
from ..options import groups_for
from ..picture.from_file import has_groups
from ..values import column, earlier_names, matching_keys, names_of, suggestion


def copy_of(given: Any) -> igraph.Graph:
    """Make a graph to work on from whatever `draw` takes. A layout that it has brought is void."""
    graph = graph_of(given)[0].copy()
    if LAYOUT in graph.attributes():
        del graph[LAYOUT]
    return graph


def named_copy_of(given: Any) -> igraph.Graph:
    """Make a `copy_of` in which unnamed vertices keep their present numbers as names."""
    return with_names(copy_of(given))


def with_names(graph: igraph.Graph) -> igraph.Graph:
    """Name the vertices by their numbers, in place, unless they have names."""
    if "name" not in graph.vs.attributes():
        graph.vs["name"] = range(graph.vcount())
    return graph


def remove_columns(items: igraph.VertexSeq | igraph.EdgeSeq, *names: str) -> None:
    for name in set(names).intersection(items.attributes()):
        del items[name]


def is_visible(items: igraph.VertexSeq | igraph.EdgeSeq) -> BoolArray:
    """Tell for each item whether it is shown. The others only serve an author's arrangement."""
    styles = column(items, "style")
    return np.array([not (isinstance(s, str) and s == "invisible") for s in styles], dtype=bool)


def paths_of(graph: igraph.Graph, groups: Any = None) -> list[Path]:
    """Return each vertex's group, by the keyword ``groups`` or else by the graph's own."""
    found = groups_for(
        graph, PATH if groups is None and has_groups(graph) else groups, by_name=True
    )
    if found is None:
        return [()] * graph.vcount()
    paths = [*found.paths, ()]  # `NO_GROUP` takes the last
    return [paths[g] for g in found.of_vertex.tolist()]


def group_styles(graph: igraph.Graph) -> Mapping[Path, Mapping[str, Any]]:
    return graph[GROUP_STYLES] if has_groups(graph) else {}


def regroup(graph: igraph.Graph, paths: Sequence[Path], styles: Mapping[Path, Any]) -> None:
    """Replace the graph's groups. Edges that ended at the old frames go to their vertices."""
    graph.vs[PATH], graph[GROUP_STYLES] = paths, styles
    remove_columns(graph.es, TAIL_PATH, HEAD_PATH)


def with_ancestors(paths: Iterable[Path]) -> list[Path]:
    """List these groups and all that hold them, each once."""
    prefixes = (path[: i + 1] for path in dict.fromkeys(paths) for i in range(len(path)))
    return list(dict.fromkeys(prefixes))


def names_of_groups(graph: igraph.Graph, paths: Iterable[Path]) -> dict[Path, list[Hashable]]:
    """List what a caller may call each of these groups and their ancestors, the best name first."""
    styles, names = group_styles(graph), {}
    for path in with_ancestors(paths):
        style, joined = styles.get(path, {}), "/".join(map(str, path))
        whole = style.get("name", joined if path[1:] else path[0])
        label = style.get("label") if isinstance(style.get("label"), str) else None
        spellings = whole, path, joined, ".".join(map(str, path)), path[-1], label or whole
        names[path] = list(dict.fromkeys(spellings))
    return names


def look_up(asked: Any, keys: Sequence[Sequence[Hashable]], option: str, kind: str) -> list[int]:
    """Find the items that one name, or each of several, means. ``keys`` has each item's names.

    Of the items that share a name, those count that have it earliest among their keys.
    """
    is_one = isinstance(asked, str | bytes) or not isinstance(asked, Iterable)
    if isinstance(asked, tuple) and _is_hashable(asked):  # a path, or a node of networkx
        is_one = any(asked in row for row in keys)
    names = [asked] if is_one else list(asked)
    for name in names:
        if not _is_hashable(name):
            raise PCODError(f"{option}: {name!r:.60} can't be a name", option=option)
    meanings: dict[Hashable, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for item, (row, found) in enumerate(zip(keys, matching_keys(keys, set(names)), strict=True)):
        for name in found:
            meanings[name][row.index(name) if name in row else 0].append(item)
    for name in names:
        if name not in meanings:
            hint = suggestion(name, dict.fromkeys(key for row in keys for key in row))
            raise PCODError(f"{option}: there is no {kind} {name!r:.60}.{hint}", option=option)
    return [item for name in names for item in meanings[name][min(meanings[name])]]


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def require_count(name: str, value: Any, least: int, *, or_none: bool = False) -> None:
    is_count = isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= least
    if not is_count and not (or_none and value is None):
        other = ", or None for no limit" if or_none else ""
        raise PCODError(
            f"{name} must be a whole number, at least {least}{other}; not {value!r:.40}",
            option=name,
        )


def remember_names(graph: igraph.Graph, paths: Sequence[Path]) -> None:
    """Keep the names of today's vertices and groups, so that a value for one is never a typo."""
    groups = with_ancestors(paths)
    names = (*earlier_names(graph), *names_of(graph), *groups, *(path[-1] for path in groups))
    graph[EARLIER_NAMES] = frozenset(names)


def add_note(graph: igraph.Graph, *counted: tuple[int, str, str]) -> None:
    """Note what is not shown. Each count comes with its noun in the singular and in the plural."""
    parts = [f"{count:,} {one if count == 1 else many}" for count, one, many in counted if count]
    if parts:
        verb = "is" if sum(count for count, _, _ in counted) == 1 else "are"
        earlier = graph[NOTES] if NOTES in graph.attributes() else ()
        graph[NOTES] = (*earlier, f"{' and '.join(parts)} {verb} not shown")
