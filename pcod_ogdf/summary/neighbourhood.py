"""The part of a graph around some of its vertices or groups."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import igraph
import numpy as np

from ..attributes import FOCUSED, FOLDED
from ..model.arrays import BoolArray, FloatArray, interleaved
from ..model.digraph import Digraph, has_directions, with_source
from ..model.errors import PCODError
from ..model.groups import Path
from ..values import column, members_of, names_of
from . import graphs


def focus(
    graph: Any, names: Any, upstream: int | None = 1, downstream: int | None = 1
) -> igraph.Graph:
    """Keep the vertices or groups named, and the ways of a few steps to them and from them.

    An edge stays if it lies on such a way, or joins two of the named vertices. The picture notes
    how much is left out. In an undirected graph, the larger of the two limits counts.

    Args:
        graph: whatever `draw` takes. It is not modified.
        names: one or several. A group is named as for `fold`, and a folded one by a member too.
        upstream: the most steps from a vertex to a named one, or None for no limit.
        downstream: the most steps from a named vertex to another, likewise.

    Raises:
        PCODError: for an unknown name, with the nearest ones.

    >>> focus([("a", "b"), ("b", "c"), ("c", "d"), ("a", "c")], "b").vs["name"]
    ['a', 'b', 'c']
    """
    graphs.require_count("upstream", upstream, 0, or_none=True)
    graphs.require_count("downstream", downstream, 0, or_none=True)
    result = graphs.named_copy_of(graph)
    paths = graphs.paths_of(result)
    is_named, is_named_alone = _named(result, paths, names)

    # The ways follow visible edges; in an undirected graph, in both directions.
    whole, visible = Digraph.from_igraph(result), graphs.is_visible(result.es)
    tail, head = whole.tail[visible], whole.head[visible]
    if not has_directions(result):
        tail, head = np.append(tail, head), np.append(head, tail)
    onward, back = (Digraph(whole.n, interleaved(*ends)) for ends in ((tail, head), (head, tail)))
    leads_on = _steps(onward, is_named) < (np.inf if downstream is None else downstream)
    is_led_to = _steps(back, is_named) < (np.inf if upstream is None else upstream)
    on_way = leads_on[whole.tail] | is_led_to[whole.head]
    if not has_directions(result):
        on_way |= leads_on[whole.head] | is_led_to[whole.tail]

    stays = is_named.copy()
    stays[whole.vertex[np.repeat(on_way & visible, 2)]] = True
    is_inner = is_named[whole.tail] & is_named[whole.head]
    edge_stays = (on_way | is_inner | ~visible) & stays[whole.tail] & stays[whole.head]

    graphs.remember_names(result, paths)
    graphs.add_note(
        result,
        ((graphs.is_visible(result.vs) & ~stays).sum(), "other vertex", "other vertices"),
        ((visible & ~edge_stays).sum(), "other edge", "other edges"),
    )
    result.vs[FOCUSED] = is_named_alone.tolist()
    result.delete_edges(np.flatnonzero(~edge_stays).tolist())
    result.delete_vertices(np.flatnonzero(~stays).tolist())
    return result


def _named(graph: igraph.Graph, paths: Sequence[Path], names: Any) -> tuple[BoolArray, BoolArray]:
    """Mark the vertices that the names mean, and those of them that are not meant as a group."""
    groups, folded = graphs.names_of_groups(graph, paths), column(graph.vs, FOLDED)
    of_folded = graphs.names_of_groups(graph, filter(None, folded))
    keys: list[list[Hashable]] = []
    for name, path, members in zip(names_of(graph), folded, members_of(graph), strict=True):
        keys.append([name, *of_folded[path], *members] if path else [name])
    # A vertex may be called what the picture shows, if that is nothing's name.
    taken = {key for row in (*keys, *groups.values()) for key in row}
    for row, label in zip(keys, column(graph.vs, "label"), strict=True):
        if isinstance(label, str) and label and label not in taken:
            row.append(label)

    found = graphs.look_up(names, [*keys, *groups.values()], "focus", "vertex or group")
    if not found:
        raise PCODError("focus: name at least one vertex or group", option="focus")
    n, group_paths = graph.vcount(), list(groups)
    chosen = {group_paths[item - n] for item in found if item >= n}
    holds = {path: not chosen.isdisjoint(graphs.with_ancestors([path])) for path in set(paths)}
    in_group = np.array([holds[path] for path in paths], dtype=bool)
    is_named = in_group.copy()
    is_named[[item for item in found if item < n]] = True
    return is_named, is_named & ~in_group


def _steps(graph: Digraph, is_start: BoolArray) -> FloatArray:
    """Count the edges on the shortest way from any start to each vertex."""
    network = with_source(graph, np.flatnonzero(is_start)).to_igraph()
    return np.array(network.distances(graph.n)[0][: graph.n], dtype=float) - 1
