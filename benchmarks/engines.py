"""Our layouts and the peers', behind one signature. All get the same boxes and their own defaults.

Times are CPU time. ELK needs Node.js and elkjs, where NODE_PATH or the working folder leads to it.
"""

from __future__ import annotations

import json
import subprocess
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import igraph
import numpy as np
from common import cpu_timed
from geometry import Drawn, Points, hits_a_box

import pcod_ogdf as pcod
from pcod_ogdf.native.loader import ogdf_python

Engine = Callable[[igraph.Graph], Drawn]

_CURVE_PIECES = 7  # odd, since two symmetric curves cross in their middles


class EngineError(Exception):
    """A peer is not installed, or gave up."""


def boxes(graph: igraph.Graph) -> Points:
    """Each vertex's width and height in pixels: room for its name on one line."""
    return np.array([(20 + 7.5 * len(name), 30) for name in graph.vs["name"]])


def installed(engines: dict[str, Engine]) -> dict[str, Engine]:
    """Those that work, with a note for each other one. This also loads their libraries."""
    pcod.layout_pcod(igraph.Graph.Ring(6))  # the paper's way loads OGDF
    graph = igraph.Graph.Full(6).as_directed("acyclic")
    graph.vs["name"] = list("abcdef")
    working = {}
    for name, engine in engines.items():
        try:
            engine(graph)
            working[name] = engine
        except (EngineError, FileNotFoundError) as error:
            print(f"{name} is skipped: {error}")
    return working


def picture(graph: igraph.Graph, **options: Any) -> Drawn:
    look = {"vertex_label": None, "vertex_shape": "rectangle", "vertex_size": boxes(graph).tolist()}
    result, seconds = cpu_timed(pcod.draw, graph, **look, **options)
    return _ours(graph, result.layout, seconds)


def layout(graph: igraph.Graph, **options: Any) -> Drawn:
    return _ours(graph, *cpu_timed(pcod.layout_pcod, graph, vertex_size=boxes(graph), **options))


def _ours(graph: igraph.Graph, result: pcod.PCODLayout, seconds: float) -> Drawn:
    centres, lines = np.array(result.coords, dtype=float), polylines(graph, result)
    is_crowded = hits_a_box(graph.get_edgelist(), boxes(graph), centres, lines)
    has_fault = is_crowded or is_faulty(graph, result)
    return Drawn(centres, lines, seconds, is_faulty=has_fault, layout=result)


def polylines(graph: igraph.Graph, result: pcod.PCODLayout) -> list[Points]:
    routes = zip(graph.get_edgelist(), result.edge_routing, strict=True)
    return [np.array([result[u], *bends, result[v]], dtype=float) for (u, v), bends in routes]


def is_faulty(graph: igraph.Graph, result: pcod.PCODLayout, style: str = "free") -> bool:
    """Whether the drawing is invalid, lacks the style, or is wrong about its own counts."""
    try:
        report = pcod.verify(graph, result)
    except pcod.InvalidDrawingError:
        return True
    has_style = {"free": True, "upward": report.upward, "quasi-upward": report.quasi_upward}[style]
    return not has_style or (result.crossings, result.bends) != (report.crossings, report.bends)


def dot(graph: igraph.Graph) -> Drawn:
    """The time includes starting the program."""
    inches = (boxes(graph) / 72).tolist()
    source = [
        'digraph { node [shape=box fixedsize=true label=""] edge [arrowhead=none]',
        *(f"{v} [width={width} height={height}]" for v, (width, height) in enumerate(inches)),
        *(f"{u} -> {v} [id={e}]" for e, (u, v) in enumerate(graph.get_edgelist())),
        "}",
    ]
    command, text = ["dot", "-Tjson0"], "\n".join(source)
    answer, seconds = cpu_timed(subprocess.run, command, input=text, text=True, capture_output=True)
    if answer.returncode:
        raise EngineError(answer.stderr.strip())
    result = json.loads(answer.stdout)
    nodes = sorted(result["objects"], key=lambda node: int(node["name"]))
    edges = sorted(result["edges"], key=lambda edge: int(edge["id"]))
    centres = np.vstack([_positions(node) for node in nodes])
    return Drawn(centres, [_flattened(_positions(edge)) for edge in edges], seconds, is_curved=True)


def _positions(item: dict[str, str]) -> Points:
    return np.array([pair.split(",") for pair in item["pos"].split()], dtype=float)


def _flattened(controls: Points) -> Points:
    """A polyline along a chain of cubic Bezier curves."""
    t, k = np.linspace(0, 1, _CURVE_PIECES + 1)[:, None], np.arange(4)
    weights = (1, 3, 3, 1) * t**k * (1 - t) ** (3 - k)
    return np.vstack([weights @ controls[i : i + 4] for i in range(0, len(controls) - 1, 3)])


def elk(graph: igraph.Graph, merges_edges: bool = False) -> Drawn:
    """ELK Layered, running down like dot. The time is taken inside a process that stays."""
    sizes, worker = boxes(graph), _elk_worker()
    request = {
        "id": "graph",
        "layoutOptions": {
            "elk.algorithm": "layered",
            "elk.direction": "DOWN",
            "elk.layered.mergeEdges": merges_edges,
        },
        "children": [
            {"id": f"v{v}", "width": width, "height": height}
            for v, (width, height) in enumerate(sizes.tolist())
        ],
        "edges": [
            {"id": f"e{e}", "sources": [f"v{u}"], "targets": [f"v{v}"]}
            for e, (u, v) in enumerate(graph.get_edgelist())
        ],
    }
    print(json.dumps(request), file=worker.stdin, flush=True)
    result = json.loads(worker.stdout.readline() or '{"error": "Node.js has ended"}')
    if "error" in result:
        raise EngineError(result["error"])
    sections = (edge["sections"][0] for edge in result["edges"])
    lines = [_xy([s["startPoint"], *s.get("bendPoints", []), s["endPoint"]]) for s in sections]
    return Drawn(_xy(result["children"]) + sizes / 2, lines, result["seconds"])


def merging_elk(graph: igraph.Graph) -> Drawn:
    """With ``mergeEdges``, the edges of a vertex share a port, and so run in bundles like ours."""
    return elk(graph, merges_edges=True)


def _xy(items: list[dict[str, float]]) -> Points:
    return np.array([(item["x"], item["y"]) for item in items], dtype=float)


@cache
def _elk_worker() -> subprocess.Popen[str]:
    """It ends with its input, and so with this process."""
    script = Path(__file__).with_name("elk_worker.js").read_text("utf-8")
    command = ["node", "--stack-size=4000", "--eval", script]  # ELK recurses along paths
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def planarization_layout(graph: igraph.Graph) -> Drawn:
    ogdf = _ogdf()
    copy = ogdf.Graph()
    nodes = [copy.newNode() for _ in range(graph.vcount())]
    edges = [copy.newEdge(nodes[u], nodes[v]) for u, v in graph.get_edgelist()]
    wanted = ogdf.GraphAttributes.nodeGraphics | ogdf.GraphAttributes.edgeGraphics
    attributes = ogdf.GraphAttributes(copy, wanted)
    for node, (width, height) in zip(nodes, boxes(graph).tolist(), strict=True):
        attributes.width[node], attributes.height[node] = width, height
    _, seconds = cpu_timed(ogdf.PlanarizationLayout().call, attributes)
    centres = np.array([(attributes.x[node], attributes.y[node]) for node in nodes])
    # Its routes begin and end on the boxes.
    lines = [np.array([(p.m_x, p.m_y) for p in attributes.bends(e)]) for e in edges]
    return Drawn(centres, lines, seconds)


@cache
def _ogdf() -> Any:
    module = ogdf_python()
    module.cppinclude("ogdf/planarity/PlanarizationLayout.h")
    return module.ogdf
