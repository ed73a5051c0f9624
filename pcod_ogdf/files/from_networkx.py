"""Turns a networkx graph into an igraph one, without importing networkx."""

from __future__ import annotations

from typing import Any

import igraph

from ..attributes import KEY
from ..style.values import text
from .data import of_graph


def of_networkx(graph: Any) -> igraph.Graph:
    """Return an igraph graph, in the order of ``graph.nodes`` and ``graph.edges``."""
    number = {node: v for v, node in enumerate(graph.nodes)}
    keyed = {"keys": True} if graph.is_multigraph() else {}
    edges = list(graph.edges(data=True, **keyed))
    ends = [(number[edge[0]], number[edge[1]]) for edge in edges]
    result = igraph.Graph(len(number), ends, directed=graph.is_directed())
    set_attributes([data for _, data in graph.nodes(data=True)], result.vs)
    set_attributes([edge[-1] for edge in edges], result.es)
    names = graph.nodes(data="name")
    result.vs["name"] = [_name(node) if name is None else name for node, name in names]
    result.vs[KEY] = list(number)
    result.es[KEY] = [edge[:-1] for edge in edges]
    for name, value in of_graph(getattr(graph, "graph", {})).items():
        result[name] = value
    return result


def _name(node: Any) -> Any:
    """Return a node's text. One that has none stays itself, so that its picture can warn of it."""
    try:
        return text(node)
    except ValueError:
        return node


def set_attributes(rows: list[dict[Any, Any]], items: Any) -> None:
    """Give igraph's vertices or edges the attributes in a dictionary for each."""
    for name in dict.fromkeys(name for row in rows for name in row if isinstance(name, str)):
        items[name] = [row.get(name) for row in rows]
