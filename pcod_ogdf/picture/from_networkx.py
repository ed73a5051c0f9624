"""A networkx graph as an igraph one. It needs no import of networkx."""

from __future__ import annotations

from typing import Any

import igraph

from ..files.data import of_graph
from ..look.values import KEY, text
from ..model.errors import PCODError


def as_igraph(graph: Any) -> igraph.Graph:
    """Vertices and edges keep the order of ``graph.nodes`` and ``graph.edges``."""
    if isinstance(graph, igraph.Graph):
        return graph
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_multigraph")):
        raise PCODError(
            f"the graph must be an igraph.Graph or a networkx graph, not a {type(graph).__name__}. "
            "Files are read by read_graph."
        )
    number = {node: v for v, node in enumerate(graph.nodes)}
    keyed = {"keys": True} if graph.is_multigraph() else {}
    edges = list(graph.edges(data=True, **keyed))
    ends = [(number[edge[0]], number[edge[1]]) for edge in edges]
    result = igraph.Graph(len(number), ends, directed=graph.is_directed())
    set_attributes([data for _, data in graph.nodes(data=True)], result.vs)
    set_attributes([edge[-1] for edge in edges], result.es)
    own_names = graph.nodes(data="name")
    result.vs["name"] = [_name(node) if name is None else name for node, name in own_names]
    result.vs[KEY] = list(number)
    result.es[KEY] = [edge[:-1] for edge in edges]
    for name, value in of_graph(getattr(graph, "graph", {})).items():
        result[name] = value
    return result


def _name(node: Any) -> Any:
    """A node without a text of its own stays itself, so that its picture can warn of it."""
    try:
        return text(node)
    except ValueError:
        return node


def set_attributes(rows: list[dict[Any, Any]], items: Any) -> None:
    for name in dict.fromkeys(name for row in rows for name in row if isinstance(name, str)):
        items[name] = [row.get(name) for row in rows]
