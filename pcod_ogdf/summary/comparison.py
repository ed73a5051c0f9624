"""Two versions of a graph in one."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Sequence
from typing import Any

import igraph
import numpy as np
from numpy.typing import NDArray

from .. import attributes as marks
from ..attributes import BACK, EARLIER_NAMES, GROUP_STYLES, IS_DIFF, KEY, PATH, RANKS
from ..identity import label_or_name, with_labels
from ..model.arrays import no_garbage_collection
from ..model.digraph import has_directions
from ..model.errors import PCODError
from ..picture.from_file import has_groups
from ..values import column, earlier_names, matching_keys, members_of, names_of
from . import graphs

ADDED, REMOVED, KEPT = "added", "removed", "kept"
# Of an end of an edge: what only makes sense at the vertex that it was written for.
AT_ENDS = ("tail_port", marks.COMPASS[0]), ("head_port", marks.COMPASS[1])


def diff(old: Any, new: Any) -> igraph.Graph:
    """Put two versions of a graph into one, whose picture shows what has changed.

    Vertices are matched by name, and edges by their ends. The attribute ``change`` of both is
    ``"added"``, ``"removed"`` or ``"kept"``. What is kept has its new attributes.

    Args:
        old: whatever `draw` takes. It is not modified.
        new: likewise.

    >>> diff([("a", "b"), ("b", "c")], [("a", "b"), ("a", "c")]).es["change"]
    ['kept', 'added', 'removed']
    """
    before, result = graphs.named_copy_of(old), graphs.named_copy_of(new)
    if has_directions(before) != has_directions(result):
        raise PCODError("one of the two graphs is directed, and the other is not")
    for graph in before, result:
        if IS_DIFF in graph.attributes():
            raise PCODError("diff compares two versions of a graph, but one is a diff already")
    _name_alike(before, result)
    _merge_groups(before, result)
    # The old ranks and rows have numbers of their own, and a reduction's choice is for one version.
    graphs.remove_columns(before.vs, RANKS)
    graphs.remove_columns(before.es, marks.ROW)
    for graph in before, result:
        graphs.remove_columns(graph.es, BACK)

    place = _add_removed_vertices(before, result)
    _add_removed_edges(before, result, place)
    result[IS_DIFF] = True
    result[EARLIER_NAMES] = frozenset((*earlier_names(before), *earlier_names(result)))
    return result


def changes_of(graph: igraph.Graph, items: igraph.VertexSeq | igraph.EdgeSeq) -> NDArray[Any]:
    """Return how each vertex or edge has changed. Unless the graph is a diff, all are kept."""
    is_diff = IS_DIFF in graph.attributes()
    return np.array(column(items, "change") if is_diff else [KEPT] * len(items), dtype=object)


def _name_alike(before: igraph.Graph, after: igraph.Graph) -> None:
    """Give both graphs names that can be matched, and raise if one has a name twice."""
    # Identifiers that only count, as Node7 does, may mean another vertex in each version.
    labels = [
        [label_or_name(name) for name in with_labels(graph.vs["name"], column(graph.vs, "label"))]
        for graph in (before, after)
    ]
    pairs = list(zip((before, after), labels, strict=True))
    if all(
        len(set(texts)) == len(texts) and texts != list(map(str, graph.vs["name"]))
        for graph, texts in pairs
    ):
        for graph, texts in pairs:
            graph.vs["name"] = texts
    for graph, version in (before, "old"), (after, "new"):
        for name, count in Counter(names_of(graph)).most_common(1):
            if count > 1:
                raise PCODError(
                    f"diff matches vertices by name, but the {version} graph has {count} with the "
                    f"name {name!r:.60}"
                )
    if (KEY in before.vs.attributes()) != (KEY in after.vs.attributes()):
        graph = after if KEY in before.vs.attributes() else before
        graph.vs[KEY] = names = graph.vs["name"]
        graph.es[KEY] = [(names[u], names[v]) for u, v in graph.get_edgelist()]


def _merge_groups(before: igraph.Graph, after: igraph.Graph) -> None:
    """Let the new graph know the old one's groups, so that a removed vertex keeps its frame."""
    if has_groups(before):
        styles = {**before[GROUP_STYLES], **graphs.group_styles(after)}
        after.vs[PATH], after[GROUP_STYLES] = graphs.paths_of(after), styles


def _add_removed_vertices(before: igraph.Graph, after: igraph.Graph) -> list[int]:
    """Complete and mark the new graph's vertices. Returns the number that each old one has now."""
    number = {name: v for v, name in enumerate(names_of(after))}
    matches = matching_keys([[name] for name in names_of(before)], number)
    removed = [u for u, found in enumerate(matches) if not found]
    further = iter(range(after.vcount(), after.vcount() + len(removed)))
    place = [number[found[0]] if found else next(further) for found in matches]
    changes = [ADDED] * after.vcount() + [REMOVED] * len(removed)
    kept = [(u, v) for u, v in enumerate(place) if v < after.vcount()]
    after.add_vertices(len(removed), _values(before.vs, removed))
    for _, v in kept:
        changes[v] = KEPT
    after.vs["change"] = changes

    # A folded vertex stands for its members of both versions.
    old_members, new_members = members_of(before), members_of(after)
    for u, v in kept:
        if old_members[u] and new_members[v]:
            old, new = dict.fromkeys(old_members[u]), dict.fromkeys(new_members[v])
            after.vs[v].update_attributes(
                members=list(new | old),
                members_added=len(new.keys() - old.keys()),
                members_removed=len(old.keys() - new.keys()),
            )
    return place


@no_garbage_collection()
def _add_removed_edges(before: igraph.Graph, after: igraph.Graph, place: Sequence[int]) -> None:
    """Complete and mark the new graph's edges. Among parallel ones, equal labels match first."""
    old_ends = [(place[u], place[v]) for u, v in before.get_edgelist()]
    old_keys, new_keys = _edge_keys(before, old_ends), _edge_keys(after, after.get_edgelist())
    changes, is_removed = [ADDED] * after.ecount(), [True] * before.ecount()
    for length in 3, 2:  # the ends and the label, and then the ends alone
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for e, key in enumerate(new_keys):
            if changes[e] == ADDED:
                waiting[key[:length]].append(e)
        for e, key in enumerate(old_keys):
            if is_removed[e] and (twins := waiting.get(key[:length])):
                changes[twins.popleft()], is_removed[e] = KEPT, False

    removed = np.flatnonzero(is_removed).tolist()
    values = _values(before.es, removed)
    # A port names a field of a label, which may be gone.
    old_labels, new_labels = column(before.vs, "label"), column(after.vs, "label")
    ends = before.get_edgelist()
    for end, names in enumerate(AT_ENDS):
        for name in set(names) & values.keys():
            for i, u in enumerate(ends[e][end] for e in removed):
                if str(old_labels[u]) != str(new_labels[place[u]]):
                    values[name][i] = None
    after.add_edges([old_ends[e] for e in removed], values)
    after.es["change"] = changes + [REMOVED] * len(removed)


def _edge_keys(graph: igraph.Graph, ends: Sequence[tuple[int, int]]) -> list[tuple[int, int, str]]:
    if not has_directions(graph):
        ends = [(min(pair), max(pair)) for pair in ends]
    labels = column(graph.es, "label")
    return [(u, v, str(label)) for (u, v), label in zip(ends, labels, strict=True)]


def _values(items: igraph.VertexSeq | igraph.EdgeSeq, chosen: list[int]) -> dict[str, list[Any]]:
    """Return all attributes of the chosen items."""
    columns = ((name, items[name]) for name in items.attributes())
    return {name: [values[i] for i in chosen] for name, values in columns}
