"""Makes a graph of GML's parsed lists: their data, graphics, groups and directions."""

from __future__ import annotations

import re

import igraph

from ...model.errors import warn
from ...model.groups import Path
from .. import yed
from ..builder import Builder, Wanted, choose_graph
from ..data import mark_undirected, of_file, truth
from ..limits import broken, quoted, require_few_items, require_within
from ..unshown import Unshown
from . import graphics
from .parsing import List, lists

_ITEM = re.compile(  # or a comment or a string, which may hide one
    r'#[^\n]*|"[^"]*"|(?<![^\s\[\]"])(?:(?P<vertices>node)|(?P<edges>edge))\s*\[', re.IGNORECASE
)


def read_gml(text: str, wanted: Wanted = None) -> igraph.Graph:
    """Return the wanted graph of a GML file."""
    require_few_items(text, _ITEM, "[")
    is_by_yed = text.startswith("Creator") and '"yFiles"' in text[:30]
    builder = Builder()
    graphs = _graphs(text, is_by_yed, builder.unshown)
    if not graphs:
        raise broken(None, "the file has no list 'graph [ ... ]'")
    names = [top.values.get("name") or top.values.get("label", "") for top, _ in graphs]
    top, items = graphs[choose_graph(names, [top.line for top, _ in graphs], wanted)]
    edges = [item for item in items if item.role == "edge"]
    _add_nodes(builder, [item for item in items if item.role == "node"], edges, is_by_yed)
    for edge in edges:
        builder.unshown.place = f"the edge in line {edge.line}"
        source, target, values = edge.take("source"), edge.take("target"), edge.values
        if edge.graphics:
            style = yed.of_edge(_with_label(edge), builder.unshown)
            values = yed.with_style(values, style, "edge", is_by_yed)
        builder.add_edge(source, target, values, edge.line)
    directed = top.values.get("directed")
    if directed not in (None, "0", "1"):
        raise broken(top.line, f"directed is {quoted(directed)}, not 0 or 1")
    data = {
        key: value for key, value in top.values.items() if key not in ("directed", "multigraph")
    }
    graph = builder.graph(directed == "1", of_file(data))
    # igraph sorts the ends of undirected edges, whatever attributes they have.
    if not (directed == "0" and text.startswith('Creator "igraph')):
        _mark_directions(graph, top, edges)
    return graph


def _mark_directions(graph: igraph.Graph, top: List, edges: list[List]) -> None:
    """Direct each edge by its key ``directed``, or else the graph's, or else by its arrow."""
    of_graph = truth(top.values.get("directed"))
    of_edges = [truth(edge.values.get("directed")) for edge in edges]
    directed = []
    for edge, stated in zip(edges, of_edges, strict=True):
        default = edge.has_arrow if of_graph is None else of_graph
        directed.append(default if stated is None else stated)
    mark_undirected(graph, directed)
    is_by_default = graph["undirected"] and of_graph is None and False not in of_edges
    if is_by_default and "multigraph" not in top.values and any(graph.is_mutual(loops=False)):
        warn(
            f"line {top.line}: the graph is undirected, as GML's default is, yet it has edges "
            "both ways; if their directions count, add 'directed 1'"
        )


def _graphs(text: str, is_by_yed: bool, unshown: Unshown) -> list[tuple[List, list[List]]]:
    """Return each graph's list with those of its nodes and edges."""
    graphs: list[tuple[List, list[List]]] = []
    items: list[List] = []
    for closed, outer in lists(text):
        if closed.role == "graph":
            graphs.append((closed, items))
            items = []
        elif closed.role in ("node", "edge"):
            items.append(closed)
        elif closed.role != "data":
            _add_graphics(outer, closed, is_by_yed)
        elif closed.key == "rootcluster":
            if "cluster" in closed.values:
                unshown.add("OGDF's clusters")
        elif outer.role == "file":
            unshown.add(f"the list {quoted(closed.key)} beside the graph")
    return graphs


def _add_graphics(owner: List, inner: List, is_by_yed: bool) -> None:
    """Give a node or an edge the graphics of a list inside it."""
    require_within(len(owner.graphics), "graphics in one node or edge", owner.line)
    if inner.role == "labelgraphics":
        owner.graphics += tuple(graphics.of_label(inner.values))
    elif owner.role == "edge":
        owner.has_arrow = graphics.has_arrow(inner.values)
        owner.graphics += tuple(graphics.of_edge(inner.values, is_by_yed))
    else:
        owner.graphics += tuple(graphics.of_node(inner.values))


def _add_nodes(builder: Builder, nodes: list[List], edges: list[List], is_by_yed: bool) -> None:
    """Add the nodes to the builder, as vertices or as groups."""
    named = [(node.take("id"), node) for node in nodes]
    # As yEd writes groups, a node's gid is the id of one that says isGroup 1.
    may_hold = {name for name, node in named if truth(node.values.get("isGroup"))}
    gids = ((name, str(node.values.get("gid", ""))) for name, node in named)
    parents = {name: gid for name, gid in gids if gid in may_hold}
    groups = set(parents.values())
    ends = {edge.values.get(end) for edge in edges for end in ("source", "target")}
    for name, node in named:
        builder.unshown.place = f"node {quoted(name)}"
        values, path = node.values, _path(name, parents, node.line)
        if node.graphics:
            style = yed.of_node(_with_label(node), builder.unshown, name in groups)
            values = yed.with_style(values, style, "vertex", is_by_yed)
        builder.add_node(path, values, node.line, is_group=name in groups, has_edge=name in ends)


def _with_label(item: List) -> list[yed.Graphic]:
    """Return an item's graphics. Its key ``label`` is the text of the first label, by default."""
    result = list(item.graphics)
    first = next((i for i, graphic in enumerate(result) if graphic.tag == "nodelabel"), None)
    if first is not None and "text" not in result[first].given:
        result[first] = result[first]._replace(text=item.values.get("label", ""))
    return result


def _path(name: str, parents: dict[str, str], line: int) -> Path:
    """Return the ids of the groups around a node, from the outermost, and then its own."""
    path = [name]
    while path[-1] in parents:
        if parents[path[-1]] in path:
            raise broken(line, f"the group {quoted(path[-1])} lies inside itself")
        path.append(parents[path[-1]])
        require_within(len(path), "levels of nesting", line)
    return tuple(reversed(path))
