"""The quotient of a graph by its groups."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import igraph
import numpy as np

from .. import attributes as marks
from ..attributes import FOLDED, GROUP_STYLES, HEAD_PATH, IS_DIFF, KEY, MERGED, PATH, TAIL_PATH
from ..model.arrays import BoolArray, IntArray, ints, no_garbage_collection
from ..model.digraph import Digraph, has_directions
from ..model.errors import PCODError, warn
from ..model.groups import Path
from ..picture.from_file import has_groups
from ..values import column, is_same, members_of, names_of
from ..weights import WEIGHT, default_weights
from . import graphs
from .comparison import ADDED, AT_ENDS, KEPT, REMOVED, changes_of

# A folded vertex takes these from its group, and never from its members.
_OF_THE_GROUP = ("label_markup", "label_font", "label_size", "label_align", "url", "tooltip")
# These go together, or a label could vanish on its ground: the group's, or else the members'.
_COLORS = ("color", "frame_color", "label_color")
# These describe a single vertex, even if all members agree.
_OF_ONE_VERTEX = (
    *("shape", "size", "frame_count", "outside_label"),
    *(marks.RANKS, marks.GROUP, marks.ORDERING),
)


def fold(graph: Any, depth: int = 1, opened: Any = (), groups: Any = None) -> igraph.Graph:
    """Turn each group at some depth into one vertex, and merge the edges that become parallel.

    ``vs["members"]`` lists the names that each vertex stands for. ``es["weight"]`` is the sum of
    the merged edges' weights, where a missing one is 1. Edges inside a folded group are dropped.
    Any other attribute stays if all that are merged agree on it.

    Args:
        graph: whatever `draw` takes. It is not modified.
        depth: 1 for the outermost groups. Those around the folded ones keep their frames.
        opened: one group or several, by name or by path, which keep their frames and show their
            children, folded.
        groups: as for `draw`; by default the graph's own, from a file or from `group_by_prefix`.

    >>> graph = fold([("a", "x"), ("b", "x"), ("a", "b")], groups={"a": "ui", "b": "ui"})
    >>> graph.vs["name"], graph.vs["members"], graph.es["weight"]
    (['ui', 'x'], [['a', 'b'], ['x']], [2])
    """
    graphs.require_count("depth", depth, 1)
    result = graphs.copy_of(graph)
    if groups is None and not has_groups(result) and result.vcount():
        raise PCODError(
            "the graph has no groups to fold; pass groups, or call group_by_prefix first",
            option="groups",
        )
    paths = graphs.paths_of(result, groups)
    graphs.with_names(result)  # only now: a function for the groups must not get numbers
    if groups is not None:
        graphs.regroup(result, paths, {})
    group_names = graphs.names_of_groups(result, paths)
    into = _folded_groups(paths, depth, opened, group_names)
    if paths and max(map(len, paths)) < depth:
        warn(f"nothing is folded, because no group lies at depth {depth}")
    graphs.remember_names(result, paths)

    # A folded vertex takes the place of its first member.
    number: dict[Hashable, int] = {}
    new_vertex = ints([number.setdefault(path or v, len(number)) for v, path in enumerate(into)])
    columns = _vertex_columns(result, new_vertex, into, group_names)
    result.contract_vertices(new_vertex.tolist())
    for name, values in columns.items():
        result.vs[name] = values
    is_folded = np.array([isinstance(key, tuple) for key in number], dtype=bool)
    _merge_edges(result, is_folded)
    return result


def _folded_groups(
    paths: Sequence[Path], depth: int, opened: Any, names: Mapping[Path, list[Hashable]]
) -> list[Path | None]:
    """Return for each vertex the group that it is folded into, if any."""
    groups = list(names)
    found = graphs.look_up(() if opened is None else opened, [*names.values()], "opened", "group")
    is_open = set(graphs.with_ancestors(groups[g] for g in found))
    into = {}
    for path in set(paths):
        candidates = (path[:length] for length in range(depth, len(path) + 1))
        into[path] = next((group for group in candidates if group not in is_open), None)
    return [into[path] for path in paths]


def _vertex_columns(
    graph: igraph.Graph,
    new_vertex: IntArray,
    into: Sequence[Path | None],
    group_names: Mapping[Path, list[Hashable]],
) -> dict[str, list[Any]]:
    """Return the attributes of the folded graph's vertices."""
    old = {name: graph.vs[name] for name in graph.vs.attributes()}
    parts = _classes(new_vertex)
    columns = {name: _common(values, parts) for name, values in old.items()}
    # A vertex that was folded before hands on its members.
    stands_for = [
        members or [name] for name, members in zip(names_of(graph), members_of(graph), strict=True)
    ]
    columns["members"] = [list(stands_for[part[0]]) for part in parts]

    visible, changes = graphs.is_visible(graph.vs), changes_of(graph, graph.vs)
    taken = {name for name, path in zip(names_of(graph), into, strict=True) if not path}
    for v, part in enumerate(parts):
        if not (path := into[part[0]]):
            continue
        shown = [u for u in part if visible[u]] or part
        values = {name: _common(old[name], [shown])[0] for name in old}
        values |= dict.fromkeys(old.keys() & {*_OF_ONE_VERTEX, *_OF_THE_GROUP})
        values |= _style_of_folded(path, graph[GROUP_STYLES].get(path, {}), values)
        name = group_names[path][0]
        while name in taken:
            name = f"{name}/"
        taken.add(name)
        values |= {"name": name, PATH: path[:-1], FOLDED: path}
        values["members"] = [member for u in shown for member in stands_for[u]]
        if KEY in old:
            values[KEY] = name
        if marks.POSITION in old:
            values[marks.POSITION] = _centre([old[marks.POSITION][u] for u in part])
        if marks.FOCUSED in old:
            values[marks.FOCUSED] = any(old[marks.FOCUSED][u] for u in part)
        if IS_DIFF in graph.attributes():
            values |= _change_of_folded(graph, shown, changes, stands_for)
        for attribute, value in values.items():
            if attribute not in columns:
                columns[attribute] = [None] * len(parts)
            columns[attribute][v] = value
    columns.setdefault(FOLDED, [None] * len(parts))
    return columns


def _style_of_folded(
    path: Path, of_group: Mapping[str, Any], of_members: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the label and the colours of a folded vertex, from those of its frame."""
    style = {name: of_group[name] for name in _OF_THE_GROUP if name in of_group}
    label = of_group.get("label")
    if label is None:
        label = path[-1]
    elif label == "":  # a frame may go without a label, but a box needs one
        label = str(path[-1]).removeprefix("cluster").lstrip("_-") or path[-1]
    if of_group.get("color") not in (None, "none"):
        style |= {name: of_group.get(name) for name in _COLORS}
    elif of_members.get("color") is None:
        frame = of_group.get("frame_color")
        style |= {"frame_color": None if frame == "none" else frame, "label_color": None}
    is_worth_keeping = {name for name, value in style.items() if value is not None} | {*of_members}
    return {"label": label} | {name: style[name] for name in style if name in is_worth_keeping}


def _centre(positions: Sequence[Any]) -> tuple[float, ...] | None:
    points = [point for point in positions if isinstance(point, tuple | list)]
    return tuple(np.mean(points, axis=0).tolist()) if points else None


def _change_of_folded(
    graph: igraph.Graph, part: Sequence[int], changes: Any, stands_for: Sequence[Sequence[Any]]
) -> dict[str, Any]:
    """Return how a group has changed, and if it is kept, how many members came and went."""
    if len(kinds := {changes[u] for u in part}) == 1 and KEPT not in kinds:
        return {"change": kinds.pop()}
    counts: Counter[str] = Counter()
    for u in part:
        counts[changes[u]] += len(stands_for[u])
        earlier = graph.vs[u].attributes()
        counts[ADDED] += earlier.get("members_added") or 0
        counts[REMOVED] += earlier.get("members_removed") or 0
    return {"change": KEPT, "members_added": counts[ADDED], "members_removed": counts[REMOVED]}


@no_garbage_collection()
def _merge_edges(graph: igraph.Graph, is_folded: BoolArray) -> None:
    """Merge the parallel edges of a graph whose vertices have been contracted."""
    given = default_weights(graph)
    weights = np.ones(graph.ecount()) if given is None else given
    counts = ints([count or 1 for count in column(graph.es, MERGED)])
    is_labelled_by_weight = given is not None and all(
        map(is_same, column(graph.es, "label"), graph.es[WEIGHT])
    )
    # The weights are data from now on, and a reduction's back edges are out of date.
    graphs.remove_columns(graph.es, marks.DOT_WEIGHT, marks.BACK, MERGED, WEIGHT)
    if is_labelled_by_weight:
        graphs.remove_columns(graph.es, "label")
    whole = Digraph.from_igraph(graph)
    _let_go_of_members(graph, whole, is_folded)

    visible, changes = graphs.is_visible(graph.es), changes_of(graph, graph.es)
    is_touched = is_folded[whole.tail] | is_folded[whole.head]
    is_inner = is_touched & (whole.tail == whole.head)
    inner = int(counts[is_inner & visible & (changes != REMOVED)].sum())
    graphs.add_note(graph, (inner, "edge inside a folded group", "edges inside folded groups"))

    left = np.flatnonzero(~is_touched | (visible & ~is_inner))
    old = {name: graph.es[name] for name in graph.es.attributes()}
    new_edge = _parallel_classes(graph, whole, left, is_touched)
    parts = [left[part].tolist() for part in _classes(new_edge)]
    columns = {name: _common(values, parts) for name, values in old.items()}

    # In a diff, an edge that still exists weighs what it does now.
    exists = changes[left] != REMOVED
    counted = exists | (np.bincount(new_edge, exists)[new_edge] == 0)
    sums = np.bincount(new_edge, weights[left] * counted, len(parts))
    columns[WEIGHT] = [int(total) if total.is_integer() else total for total in sums.tolist()]
    columns[MERGED] = ints(np.bincount(new_edge, counts[left] * counted, len(parts))).tolist()
    if is_labelled_by_weight:
        columns["label"] = columns[WEIGHT]
    if IS_DIFF in graph.attributes():
        columns["change"] = [change or KEPT for change in columns["change"]]
    firsts = [part[0] for part in parts]
    if KEY in old:
        names, ends = names_of(graph), graph.get_edgelist()
        columns[KEY] = [
            key if key and not is_touched[e] else (names[ends[e][0]], names[ends[e][1]])
            for key, e in zip(columns[KEY], firsts, strict=True)
        ]
    graph.delete_edges(np.delete(np.arange(whole.m), firsts).tolist())
    for name, values in columns.items():
        graph.es[name] = values


def _let_go_of_members(graph: igraph.Graph, whole: Digraph, is_folded: BoolArray) -> None:
    """Clear the ports at folded vertices, and the frames that are folded as the ends of edges."""
    frames = set(graphs.with_ancestors(graphs.paths_of(graph)))
    for end, (ports, frame) in enumerate(zip(AT_ENDS, (TAIL_PATH, HEAD_PATH), strict=True)):
        at_folded = np.flatnonzero(is_folded[whole.vertex[end::2]]).tolist()
        for name in set(ports).intersection(graph.es.attributes()):
            graph.es[at_folded][name] = None
        if frame in graph.es.attributes():
            graph.es[frame] = [path if path in frames else None for path in graph.es[frame]]


def _parallel_classes(
    graph: igraph.Graph, whole: Digraph, edges: IntArray, is_touched: BoolArray
) -> IntArray:
    """Number the edges so that those to be merged agree, in the order of their first ones.

    Between two vertices that stay, edges that differ in more than their weight stay apart.
    """
    ends = whole.vertex.reshape(-1, 2)[edges]
    ends = ends if has_directions(graph) else np.sort(ends, axis=1)
    pairs = ends[:, 0] * whole.n + ends[:, 1]
    _, pair, sizes = np.unique(pairs, return_inverse=True, return_counts=True)
    keys: list[Hashable] = pair.tolist()
    columns = [graph.es[name] for name in graph.es.attributes() if name not in (KEY, marks.ROW)]
    for i in np.flatnonzero(~is_touched[edges] & (sizes[pair] > 1)).tolist():
        keys[i] = keys[i], *(repr(values[edges[i]]) for values in columns)
    number: dict[Hashable, int] = {}
    return ints([number.setdefault(key, len(number)) for key in keys])


def _classes(numbers: IntArray) -> list[list[int]]:
    """List for each number, from 0 up, the places that have it."""
    classes: list[list[int]] = [[] for _ in range(numbers.max(initial=-1) + 1)]
    for place, number in enumerate(numbers.tolist()):
        classes[number].append(place)
    return classes


def _common(values: Sequence[Any], parts: Sequence[Sequence[int]]) -> list[Any]:
    """Return for each part the value that all its items have, or None."""
    return [
        values[part[0]]
        if len(part) == 1 or all(is_same(values[part[0]], values[i]) for i in part)
        else None
        for part in parts
    ]
