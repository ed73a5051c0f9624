"""GML. igraph's reader needs a real file and numbers for ids, and reads the label 007 as 7.0."""

from __future__ import annotations

import re
import warnings

import igraph

from ..model.groups import PATH, Path
from . import data, gml_graphics, yed
from .builder import Builder
from .choice import Wanted, chosen
from .counting import count_first
from .edges import mark_undirected, truth
from .gml_lists import List, lists
from .limits import broken, quoted, require_within
from .unshown import Unshown

_OF_THE_FORMAT = ("directed", "multigraph")
_OPENING = re.compile(r'#[^\n]*|"[^"]*"|(?<![^\s\[\]"])(?:(node)|(edge))\s*\[', re.IGNORECASE)


def read_gml(text: str, wanted: Wanted = None) -> igraph.Graph:
    count_first(text, "[", _OPENING)
    is_by_yed = text.startswith("Creator") and '"yFiles"' in text[:30]
    builder = Builder()
    graphs = _graphs(text, is_by_yed, builder.unshown)
    if not graphs:
        raise broken(None, "the file has no list 'graph [ ... ]'")
    names = [top.values.get("name") or top.values.get("label", "") for top, _ in graphs]
    graph, items = graphs[chosen(names, wanted, graphs[:2][-1][0].line)]
    edges = [item for item in items if item.role == "edge"]
    _add_nodes(builder, [item for item in items if item.role == "node"], edges, is_by_yed)
    for edge in edges:
        builder.unshown.place = f"the edge in line {edge.line}"
        ends, values = (edge.take("source"), edge.take("target")), edge.values
        if edge.graphics:
            look = yed.of_edge(_with_texts(edge), builder.unshown)
            values = yed.over(values, look, "edge", is_by_yed)
        builder.add_edge(*ends, values, edge.line)
    stated = [truth(edge.values.get("directed")) for edge in edges]
    has_arrow = [edge.has_arrow for edge in edges]
    directed = graph.values.get("directed")
    if directed not in (None, "0", "1"):
        raise broken(graph.line, f"directed is {quoted(directed)}, not 0 or 1")
    own = {key: value for key, value in graph.values.items() if key not in _OF_THE_FORMAT}
    result = builder.graph(directed == "1", own=data.of_file(own))
    if directed == "0" and text.startswith('Creator "igraph'):
        return result  # igraph sorts the ends of such edges, whatever attributes they have
    defaults = has_arrow if directed is None else [directed == "1"] * len(stated)
    pairs = zip(stated, defaults, strict=True)
    mark_undirected(result, [default if own is None else own for own, default in pairs])
    is_default = directed is None and result["undirected"] and False not in stated
    if is_default and "multigraph" not in graph.values and any(result.is_mutual(loops=False)):
        warnings.warn(
            f"line {graph.line}: the graph is undirected, as GML's default is, yet it has edges "
            "both ways; if their directions count, add 'directed 1'",
            stacklevel=2,
        )
    return result


def _graphs(text: str, is_by_yed: bool, unshown: Unshown) -> list[tuple[List, list[List]]]:
    """Each graph with its nodes and edges."""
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
            unshown.add(*["OGDF's clusters"] * ("cluster" in closed.values))
        elif outer.role == "file":
            unshown.add(f"the list {quoted(closed.key)} beside the graph")
    return graphs


def _add_graphics(owner: List, graphics: List, is_by_yed: bool) -> None:
    require_within(len(owner.graphics), "graphics in one node or edge", owner.line)
    if graphics.role == "labelgraphics":
        owner.graphics += tuple(gml_graphics.of_label(graphics.values))
    elif owner.role == "edge":
        owner.has_arrow = gml_graphics.has_arrow(graphics.values)
        owner.graphics += tuple(gml_graphics.of_edge(graphics.values, is_by_yed))
    else:
        owner.graphics += tuple(gml_graphics.of_node(graphics.values))


def _add_nodes(builder: Builder, nodes: list[List], edges: list[List], is_by_yed: bool) -> None:
    """As yEd writes groups, a node's ``gid`` is the id of one that says ``isGroup 1``."""
    names = [node.take("id") for node in nodes]
    may_hold = {
        n for n, node in zip(names, nodes, strict=True) if truth(node.values.get("isGroup"))
    }
    pairs = zip(names, (str(node.values.get("gid", "")) for node in nodes), strict=True)
    parents = {name: parent for name, parent in pairs if parent in may_hold}
    groups = set(parents.values())
    ends = {edge.values.get(end) for edge in edges if groups for end in ("source", "target")}
    for name, node in zip(names, nodes, strict=True):
        builder.unshown.place = f"node {quoted(name)}"
        values, path = node.values, _path(name, parents, node.line)
        if node.graphics:
            look = yed.of_node(_with_texts(node), builder.unshown, name in groups)
            values = yed.over(values, look, "vertex", is_by_yed)
        if name in groups:
            builder.add_group(path, values, name in ends, node.line)
        else:
            builder.add_vertex(name, values | ({PATH: path[:-1]} if path[1:] else {}), node.line)


def _with_texts(item: List) -> list[yed.Graphic]:
    """The first LabelGraphics are for the key ``label``, unless they have a text of their own."""
    graphics = list(item.graphics)
    for i in [i for i, own in enumerate(graphics) if own.tag == "nodelabel"][:1]:
        if "text" not in graphics[i].given:
            graphics[i] = graphics[i]._replace(text=item.values.get("label", ""))
    return graphics


def _path(name: str, parents: dict[str, str], line: int) -> Path:
    path = [name]
    while path[-1] in parents:
        if parents[path[-1]] in path:
            raise broken(line, f"the group {quoted(path[-1])} lies inside itself")
        path.append(parents[path[-1]])
        require_within(len(path), "levels of nesting", line)
    return tuple(reversed(path))
