"""From what Graphviz has parsed to a graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

import igraph

from ...model.groups import HEAD_PATH, PATH, TAIL_PATH
from ..builder import Builder
from ..choice import Wanted
from ..limits import quoted, require_within
from . import arrangement, attributes, clusters
from .attributes import Item
from .outline import one_graph
from .parsing import parse

_GRAPHVIZ_POINTS, _NODE_PIXELS, _EDGE_PIXELS = 14.0, 14.0, 12.5


def read_dot(text: str, wanted: Wanted = None) -> igraph.Graph:
    return graph_of(parse(one_graph(text, wanted)))


def graph_of(parsed: dict[str, Any]) -> igraph.Graph:
    builder = Builder()
    title, directed, unshown = parsed["name"], parsed["directed"], builder.unshown
    of_graph = attributes.of_graph(Item(parsed["given"], {"G": title}, unshown))
    is_sideways = of_graph.get("rankdir", "").upper() in ("LR", "RL")
    clusters.end_edges_at_frames(parsed)
    names = [name for name, _ in parsed["nodes"]]
    paths = clusters.add_clusters(builder, parsed)
    # igraph numbers the nodes that it writes, and their names are an attribute.
    are_counted = names == list(map(str, range(len(names))))
    named = {path[-1]: path for path in builder.groups}

    labels, nodes, edges, written = [], [], [], 0
    places = arrangement.of_nodes(parsed)
    for (name, given), path, place in zip(parsed["nodes"], paths, places, strict=True):
        node, unshown.place = Item(given, {"N": name, "G": title}, unshown), f"node {quoted(name)}"
        labels.append(attributes.label_of_node(node, is_sideways))
        own = attributes.of_node(node, labels[-1]) | ({PATH: path} if path else {}) | place
        if "name" in own and not are_counted:
            own["data_name"] = own.pop("name")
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
    return builder.graph(directed, own=of_graph | arrangement.of_graph(parsed["given"]))


def _length(own: dict[str, Any]) -> int:
    return sum(len(value) for value in own.values() if isinstance(value, str))


def _size_labels(items: Sequence[tuple[Item, dict[str, Any]]], usual: float) -> None:
    """The commonest font size becomes the picture's own, and the others keep their proportion."""
    points = [max(item.number("fontsize") or _GRAPHVIZ_POINTS, 1) for item, _ in items]
    for common, _ in Counter(points).most_common(1):
        for size, (_, own) in zip(points, items, strict=True):
            if size != common:
                own["label_size"] = usual * min(max(size / common, 0.6), 4)
