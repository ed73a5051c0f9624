"""Other libraries' layouts, each with its default settings, as polylines."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any

import igraph
import numpy as np
from common import timed

from pcod_ogdf.native.loader import ogdf_python

Line = list[list[float]]


@dataclass(frozen=True)
class Drawn:
    """Each edge's points from end to end, and the time of the layout call alone."""

    lines: list[Line]
    seconds: float


def planarization_layout(graph: igraph.Graph) -> Drawn:
    ogdf = _ogdf()
    copy = ogdf.Graph()
    nodes = [copy.newNode() for _ in range(graph.vcount())]
    edges = [copy.newEdge(nodes[u], nodes[v]) for u, v in graph.get_edgelist()]
    wanted = ogdf.GraphAttributes.nodeGraphics | ogdf.GraphAttributes.edgeGraphics
    attributes = ogdf.GraphAttributes(copy, wanted)
    _, seconds = timed(ogdf.PlanarizationLayout().call, attributes)
    # Its routes begin and end on the boxes of the nodes.
    return Drawn([[[p.m_x, p.m_y] for p in attributes.bends(e)] for e in edges], seconds)


@cache
def _ogdf() -> Any:
    module = ogdf_python()
    module.cppinclude("ogdf/planarity/PlanarizationLayout.h")
    return module.ogdf


def dot_ortho(graph: igraph.Graph) -> Drawn:
    import pygraphviz

    copy = pygraphviz.AGraph(directed=True, strict=False, splines="ortho")
    copy.add_edges_from(graph.get_edgelist())
    _, seconds = timed(copy.layout, "dot")
    curves = [[p for p in edge.attr["pos"].split() if p[0] not in "se"] for edge in copy.edges()]
    return Drawn([[list(map(float, p.split(","))) for p in c[::3]] for c in curves], seconds)


def sugiyama(graph: igraph.Graph) -> Drawn:
    layout, seconds = timed(graph.layout_sugiyama)
    return Drawn(polylines(graph, layout), seconds)


def networkx_planar(graph: igraph.Graph) -> Drawn:
    import networkx

    position, seconds = timed(networkx.planar_layout, networkx.Graph(graph.get_edgelist()))
    return Drawn([[list(position[v]) for v in edge] for edge in graph.get_edgelist()], seconds)


def polylines(graph: igraph.Graph, layout: Any) -> list[Line]:
    coords = layout.coords
    routes = zip(graph.get_edgelist(), layout.edge_routing, strict=True)
    return [
        [coords[u], *np.reshape(bends, (-1, 2)).tolist(), coords[v]] for (u, v), bends in routes
    ]
