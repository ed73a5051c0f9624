"""From what Graphviz has parsed to a graph."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import igraph

from ...model.groups import HEAD_PATH, PATH, TAIL_PATH, Path
from ..builder import Builder
from ..choice import Wanted
from ..limits import quoted, require_within
from . import arrangement, attributes
from .attributes import Item
from .outline import one_graph
from .parsing import parse

_INHERITED = ("label", "bgcolor", "URL", "href", "tooltip", "_background")
_GRAPHVIZ_POINTS, _NODE_PIXELS, _EDGE_PIXELS = 14.0, 14.0, 12.5


def read_dot(text: str, wanted: Wanted = None) -> igraph.Graph:
    parsed, builder = parse(one_graph(text, wanted)), Builder()
    title, directed, unshown = parsed["name"], parsed["directed"], builder.unshown
    of_graph = attributes.of_graph(Item(parsed["given"], {"G": title}, unshown))
    is_sideways = of_graph.get("rankdir", "").upper() in ("LR", "RL")
    names = [name for name, _ in parsed["nodes"]]
    paths: list[Path] = [()] * len(names)
    _disinherit(parsed, parsed["given"])
    _add_clusters(builder, parsed, (), paths, names)
    named = {path[-1]: path for path in builder.groups}

    labels, nodes, edges, written = [], [], [], 0
    places = arrangement.of_nodes(parsed)
    for (name, given), path, place in zip(parsed["nodes"], paths, places, strict=True):
        node, unshown.place = Item(given, {"N": name, "G": title}, unshown), f"node {quoted(name)}"
        labels.append(attributes.label_of_node(node, is_sideways))
        own = attributes.of_node(node, labels[-1]) | ({PATH: path} if path else {}) | place
        builder.add_vertex(name, own)
        nodes.append((node, own))
        require_within(written := written + _length(own), "characters in its labels")
    for tail, head, given in parsed["edges"]:
        ends = names[tail], names[head]
        escapes = {"T": ends[0], "H": ends[1], "E": ("--", "->")[directed].join(ends), "G": title}
        edge, unshown.place = Item(given, escapes, unshown), f"edge {quoted(escapes['E'])}"
        own = attributes.of_edge(edge, directed, (labels[tail], labels[head]))
        own |= arrangement.of_edge(edge, (labels[tail], labels[head]))
        for key, attribute in ("ltail", TAIL_PATH), ("lhead", HEAD_PATH):
            if key in given:
                own[attribute] = named.get(given[key], (given[key],))
        builder.add_edge(*ends, own)
        edges += [(edge, own)] * ("label" in own)
        require_within(written := written + _length(own), "characters in its labels")

    _size_labels(nodes, _NODE_PIXELS)
    _size_labels(edges, _EDGE_PIXELS)
    for _, own in () if "background" in of_graph else (*nodes, *edges):
        if own.get("label_color") == "green":
            own["label_color"] = "#008000"  # as in Graphviz's SVG; X11's can't be read on white
    # Without a shape a node is an ellipse. That means something only beside boxes.
    if any(own.get("shape") == "rectangle" and "label_markup" not in own for _, own in nodes):
        for _, own in nodes:
            own.setdefault("shape", "circle")
    graph = builder.graph(directed)
    for key, value in (of_graph | arrangement.of_graph(parsed["given"])).items():
        graph[key] = value
    return graph


def _length(own: dict[str, Any]) -> int:
    return sum(len(value) for value in own.values() if isinstance(value, str))


def _size_labels(items: Sequence[tuple[Item, dict[str, Any]]], usual: float) -> None:
    """The commonest font size becomes the picture's own, and the others keep their proportion."""
    points = [max(item.number("fontsize") or _GRAPHVIZ_POINTS, 1) for item, _ in items]
    for common, _ in Counter(points).most_common(1):
        for size, (_, own) in zip(points, items, strict=True):
            if size != common:
                own["label_size"] = usual * min(max(size / common, 0.6), 4)


def _clusters(above: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Other subgraphs only hand on the clusters inside them."""
    for subgraph in above["subgraphs"]:
        yield from (subgraph,) if subgraph["is_cluster"] else _clusters(subgraph)


def _disinherit(above: dict[str, Any], of_graph: dict[str, Any]) -> None:
    """Clusters inherit the graph's title and background, which are shown once."""
    for cluster in _clusters(above):
        for key in _INHERITED:
            if key in of_graph and cluster["given"].get(key) == of_graph[key]:
                del cluster["given"][key]
                cluster["given"].pop(f"{key} is html", None)
        _disinherit(cluster, of_graph)


def _add_clusters(
    builder: Builder, above: dict[str, Any], path: Path, paths: list[Path], names: list[str]
) -> None:
    """A node that is named in two clusters stays in the first, as it does for Graphviz."""
    for cluster in _clusters(above):
        own, given = (*path, cluster["name"]), cluster["given"]
        builder.unshown.place = f"cluster {quoted(cluster['name'])}"
        item = Item(given, {"G": cluster["name"]}, builder.unshown)
        builder.groups[own] = attributes.of_cluster(item)
        for v in cluster["members"]:
            if paths[v] == path:
                paths[v] = own
            elif paths[v][: len(path)] == path:
                both = " and ".join(quoted(str(name)) for name in (paths[v][len(path)], own[-1]))
                message = f"the clusters {both} overlap: {quoted(names[v])} is only in the first"
                warnings.warn(message, stacklevel=2)
        _add_clusters(builder, cluster, own, paths, names)
