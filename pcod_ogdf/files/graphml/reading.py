"""Makes a graph of GraphML's parsed elements: their data, yEd's graphics, groups and ports."""

from __future__ import annotations

from typing import Any

import igraph

from ...style.labels import markup
from ...style.labels.content import cells_of
from .. import yed
from ..builder import Builder, Wanted, choose_graph
from ..data import of_file
from ..limits import quoted
from ..unshown import Unshown
from .parsing import Element, parse

_ENDS = {"source": "tail", "target": "head"}  # GraphML's words, and those of our attributes


def read_graphml(text: str, wanted: Wanted = None) -> igraph.Graph:
    """Return the wanted graph of a GraphML file."""
    document = parse(text)
    names = [top.given.get("id", "") for top, _ in document.graphs]
    lines = [top.line for top, _ in document.graphs]
    top, items = document.graphs[choose_graph(names, lines, wanted)]
    nodes = {item.given["id"]: item for item in items if item.tag == "node"}
    edges = [item for item in items if item.tag == "edge"]
    directed = any(edge.directed for edge in edges) if edges else top.directed
    used_ports = {
        (edge.given.get(end), edge.given.get(f"{end}port")) for edge in edges for end in _ENDS
    }
    with_edges = {name for name, _ in used_ports}
    node_defaults = document.defaults("node", "all")
    edge_defaults = document.defaults("edge", "all")

    builder = Builder()
    builder.unshown.add(*(graphic.text for graphic in top.graphics))
    for item in items:
        if item.tag == "node":
            _add_node(builder, item, node_defaults, has_edge=item.given["id"] in with_edges)
            _note_lost_ports(item, used_ports, builder.unshown)
            continue
        source, target = item.required("source"), item.required("target")
        builder.unshown.place = f"the edge in line {item.line}"
        style = yed.of_edge(item.graphics, builder.unshown) if item.graphics else {}
        attributes = _with_style(item, style, edge_defaults)
        if directed and not item.directed and not attributes.get("arrowhead"):
            attributes["arrow_size"] = 0
        _add_ports(attributes, item, nodes)
        builder.add_edge(source, target, attributes, item.line)
    of_graph = of_file(document.defaults("graph") | document.data | top.data)
    return builder.graph(directed, of_graph, (node_defaults, edge_defaults))


def _add_node(builder: Builder, node: Element, defaults: dict[str, Any], has_edge: bool) -> None:
    """Add a node to the builder, as a vertex or as a group."""
    builder.unshown.place = f"node {quoted(node.given['id'])}"
    style = yed.of_node(node.graphics, builder.unshown, node.is_group) if node.graphics else {}
    if yed.is_drawn(node.graphics) and not {"label", "name"} & {*style, *node.data, *defaults}:
        style = yed.EMPTY_BOX | style
    attributes = _with_style(node, style, {} if node.is_group else defaults)
    builder.add_node(node.path, attributes, node.line, is_group=node.is_group, has_edge=has_edge)


def _with_style(item: Element, style: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    """Return the attributes of a node or an edge: its data, under the style of yEd's graphics."""
    data = item.data
    if all(isinstance(data.get(key), int) and 0 <= data[key] < 256 for key in "rgb"):  # Gephi's
        data.setdefault("color", "#" + bytes(data[key] for key in "rgb").hex())
    if not item.graphics:
        return data
    if data.get("description"):
        data.setdefault("tooltip", data["description"])
    kind = "vertex" if item.tag == "node" else "edge"
    return yed.with_style(defaults | data, style, kind, is_by_yed=yed.is_drawn(item.graphics))


def _add_ports(attributes: dict[str, Any], edge: Element, nodes: dict[str, Element]) -> None:
    """Show an edge's ports as labels at its ends, unless they name cells of the nodes' tables."""
    for end, ours in _ENDS.items():
        name, node = edge.given.get(f"{end}port"), nodes.get(edge.given[end])
        if not (name and node):
            continue
        port = next((port for port in node.ports if port.given.get("name") == name), None)
        text = _text_of_port(port) if port else name
        if name.lower() in _named_cells(node):
            attributes[f"{ours}_port"] = name
        elif text:
            label = attributes.get(f"{ours}_label")
            attributes[f"{ours}_label"] = text if label in (None, "", text) else f"{text}\n{label}"


def _note_lost_ports(node: Element, used: set[tuple[Any, Any]], unshown: Unshown) -> None:
    """Note what no edge shows of a node's ports. ``used`` has pairs of a node's id and a port."""
    for port in node.ports:
        name = port.given.get("name")
        if _text_of_port(port) and (name is None or (node.given["id"], name) not in used):
            unshown.add("ports without an edge")
        if port.data.keys() - {"label", "name", "Label", "Name"}:
            unshown.add("the data of ports")


def _text_of_port(port: Element) -> str:
    """Return a port's label, or else its name."""
    # yEd Live gives every end of an edge a port, with a place inside and a serial number as name.
    name = "" if port.has_content else port.given.get("name", "")
    return str(port.data.get("label") or port.data.get("name") or name)


def _named_cells(node: Element) -> set[str]:
    """Return the ports of the cells in a node's ``label_markup``, in lower case."""
    try:
        content = markup.parse(str(node.data.get("label_markup", "")))
    except ValueError:
        return set()
    return {cell.port.lower() for cell in cells_of(content)}
