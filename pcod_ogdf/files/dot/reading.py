"""Makes a graph of what Graphviz has parsed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

import igraph

from ...attributes import HEAD_PATH, PATH, TAIL_PATH
from ..builder import Builder, Wanted
from ..limits import quoted, require_within
from . import arrangement, attributes, clusters
from .attributes import Item
from .outline import one_graph
from .parsing import parse

_GRAPHVIZ_POINTS = 14.0  # its default font size
NODE_FONT_PIXELS, _EDGE_FONT_PIXELS = 14.0, 12.5  # a picture's
_LEAST_RATIO, _MOST_RATIO = 0.6, 4  # to the commonest size: all text stays legible at one zoom

_Translated = tuple[Item, dict[str, Any]]  # a node or an edge, and our attributes for it


def read_dot(text: str, wanted: Wanted = None) -> igraph.Graph:
    """Return the wanted graph of a DOT file."""
    return graph_of_parsed(parse(one_graph(text, wanted)))


def graph_of_parsed(parsed: dict[str, Any]) -> igraph.Graph:
    """Return the graph for a result of `parse`."""
    builder = Builder()
    title, directed, unshown = parsed["name"], parsed["directed"], builder.unshown
    of_graph = attributes.of_graph(Item(parsed["given"], {"G": title}, unshown))
    is_sideways = of_graph.get("rankdir", "").upper() in ("LR", "RL")
    clusters.end_edges_at_frames(parsed)
    paths = clusters.add_clusters(builder, parsed)
    path_of_cluster = {path[-1]: path for path in builder.groups}
    names = [name for name, _ in parsed["nodes"]]
    # igraph numbers the nodes that it writes, and their names are an attribute.
    are_numbered = names == list(map(str, range(len(names))))
    characters = 0  # counted as they come, since escapes and defaults multiply a file's text

    labels, nodes = [], []
    hints = arrangement.of_nodes(parsed)
    for v, (name, given) in enumerate(parsed["nodes"]):
        unshown.place = f"node {quoted(name)}"
        node = Item(given, {"N": name, "G": title}, unshown)
        labels.append(attributes.label_of_node(node, is_sideways))
        values = attributes.of_node(node, labels[v])
        if paths[v]:
            values[PATH] = paths[v]
        values |= hints[v]
        if "name" in values and not are_numbered:
            values["data_name"] = values.pop("name")
        builder.add_vertex(name, values)
        nodes.append((node, values))
        characters += _characters(values)
        require_within(characters, "characters in its labels")

    labelled_edges = []
    for tail, head, given in parsed["edges"]:
        name = names[tail] + ("->" if directed else "--") + names[head]
        unshown.place = f"edge {quoted(name)}"
        edge = Item(given, {"T": names[tail], "H": names[head], "E": name, "G": title}, unshown)
        ends = labels[tail], labels[head]
        values = attributes.of_edge(edge, directed, ends) | arrangement.of_edge(edge, ends)
        for key, attribute in ("ltail", TAIL_PATH), ("lhead", HEAD_PATH):
            if key in given:
                values[attribute] = path_of_cluster.get(given[key], (given[key],))
        builder.add_edge(names[tail], names[head], values)
        if "label" in values:
            labelled_edges.append((edge, values))
        characters += _characters(values)
        require_within(characters, "characters in its labels")

    # What depends on the whole graph goes into the dictionaries that the builder holds.
    _size_labels(nodes, NODE_FONT_PIXELS)
    _size_labels(labelled_edges, _EDGE_FONT_PIXELS)
    _round_default_shapes(nodes)
    if "background" not in of_graph:
        _darken_green_labels(nodes + labelled_edges)
    return builder.graph(directed, of_graph | arrangement.of_graph(parsed["given"]))


def _characters(values: dict[str, Any]) -> int:
    """Return the length of all texts among the values."""
    return sum(len(value) for value in values.values() if isinstance(value, str))


def commonest_font_size(items: Sequence[Item]) -> float:
    """Return the size, in points, that most of these nodes or edges have."""
    counts = Counter(map(_font_size, items))
    return max(counts, key=counts.__getitem__, default=_GRAPHVIZ_POINTS)


def _font_size(item: Item) -> float:
    return max(item.number("fontsize") or _GRAPHVIZ_POINTS, 1)


def _size_labels(items: Sequence[_Translated], usual: float) -> None:
    """Give the labels sizes in proportion, so that the commonest is the ``usual`` one."""
    commonest = commonest_font_size([item for item, _ in items])
    for item, values in items:
        if (size := _font_size(item)) != commonest:
            values["label_size"] = usual * min(max(size / commonest, _LEAST_RATIO), _MOST_RATIO)


def _darken_green_labels(items: Sequence[_Translated]) -> None:
    """Give green text the green of Graphviz's SVG, since X11's is too pale on white."""
    for _, values in items:
        if values.get("label_color") == "green":
            values["label_color"] = "#008000"


def _round_default_shapes(nodes: Sequence[_Translated]) -> None:
    """Make the nodes without a shape round, as in Graphviz, if that tells them from boxes."""
    if any(v.get("shape") == "rectangle" and "label_markup" not in v for _, v in nodes):
        for _, values in nodes:
            values.setdefault("shape", "circle")
