"""The layout options that a file has set in its graph, as far as the caller's own leave room."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import igraph

from ..attributes import GROUP_STYLES, HEAD_PATH, PATH, POSITION, TAIL_PATH
from ..model.digraph import Digraph
from ..model.errors import warn
from ..model.groups import NO_GROUP, Groups
from ..options import RANKDIR, groups_for, topology_shape_metrics_because


def options_of_file(
    graph: igraph.Graph, asked: Mapping[str, Any], sources_on_top: bool = False
) -> dict[str, Any]:
    """Read ``direction``, ``groups`` and ``previous`` from ``rankdir``, clusters and ``pos``."""
    cause, found = topology_shape_metrics_because(asked), {}
    rankdir = graph["rankdir"] if "rankdir" in graph.attributes() else None
    direction: Any = None if "direction" in asked else RANKDIR.get(str(rankdir).upper())
    if cause and direction not in (None, "down"):
        warn(f"rankdir={rankdir} is not followed with {cause}")
    # An upward style has its own vertical flow, and with frames it leaves no room for another.
    style = asked.get("style", "free")
    has_frames = asked.get("groups", has_groups(graph)) is not False
    is_sideways = direction in ("left", "right")
    if style != "free" and is_sideways and has_frames and not cause:
        warn(f"rankdir={rankdir} is not followed with both style={style!r} and groups")
    is_overruled = (style != "free" and (has_frames or not is_sideways)) or (
        sources_on_top and direction == "up"
    )
    if direction and not cause and not is_overruled:
        found["direction"] = direction
    groups = None if "groups" in asked else _groups(graph)
    if groups and cause:
        warn(f"the file's groups are not drawn with {cause}")
    elif groups:
        found["groups"] = groups
    positions = {} if "previous" in asked else positions_of(graph)
    if positions and cause:
        warn(f"the file's positions are not followed with {cause}")
    elif positions:
        found["previous"] = positions
    return found


def positions_of(graph: igraph.Graph) -> dict[Any, Any]:
    """Return the positions that a file has given, by vertex. One alone is no arrangement."""
    attributes = graph.vs.attributes()
    if POSITION not in attributes:
        return {}
    names = graph.vs["name"] if "name" in attributes else range(graph.vcount())
    pairs = zip(names, graph.vs[POSITION], strict=True)
    found = {name: point for name, point in pairs if isinstance(point, tuple | list)}
    return found if len(found) > 1 else {}


def has_groups(graph: igraph.Graph) -> bool:
    has_styles = GROUP_STYLES in graph.attributes() and isinstance(graph[GROUP_STYLES], Mapping)
    return has_styles and PATH in graph.vs.attributes()


def _groups(graph: igraph.Graph) -> Groups | None:
    """Read a file's groups, with the frames at which its edges end."""
    groups = groups_for(graph, PATH) if has_groups(graph) else None
    if groups is None or not {TAIL_PATH, HEAD_PATH} & set(graph.es.attributes()):
        return groups
    paths: list[Any] = [None] * 2 * graph.ecount()
    for end, name in enumerate((TAIL_PATH, HEAD_PATH)):
        if name in graph.es.attributes():
            paths[end::2] = graph.es[name]
    darts = Digraph.from_igraph(graph).vertex
    for e in range(graph.ecount()) if not graph.is_directed() else ():
        # igraph lists an undirected edge from its lower end, whichever the file named first.
        tail, head = paths[2 * e : 2 * e + 2]
        first = groups.path_of(darts[2 * e])
        if (tail and first[: len(tail)] != tail) or (head and first[: len(head)] == head):
            paths[2 * e : 2 * e + 2] = head, tail
    groups = groups.ending_at_frames(darts, paths)
    assert groups.at_dart is not None
    for d, path in enumerate(paths):
        if path and groups.at_dart[d] == NO_GROUP:
            warn(
                f"edge {d // 2} is drawn to its vertex, not to the frame {path[-1]!r}, because it "
                "does not cross that frame"
            )
            break
    return groups
