"""The JSON that the command writes, and reads back as an embedding."""

from __future__ import annotations

import json
from itertools import zip_longest
from types import SimpleNamespace
from typing import Any

import igraph

from ..files.decoding import decode
from ..files.limits import MAX_BYTES, broken
from ..layout import PCODLayout
from ..model.embedding import Embedding
from ..model.errors import PCODError
from ..model.verify import directed_by_geometry
from ..pickles import points_or_none

VERSION = 1  # grows when a key changes its meaning or goes away


def to_json(graph: igraph.Graph, layout: PCODLayout) -> bytes:
    """Write one line for each key. An undirected edge is listed from the end that is its tail."""
    assert layout._record is not None
    record, turn = layout._record, layout._record.turned
    if turn is None:
        turn = directed_by_geometry(record.drawing).graph.tail != record.drawing.graph.tail
    record = record.with_edges_turned(turn)
    drawing = record.drawing
    figures = ("bends", "split_complexity", "crossings", "junctions", "method", "optimal")
    document = {
        "version": VERSION,
        "directed": graph.is_directed(),
        **{name: getattr(layout, name) for name in figures},
        "names": graph.vs["name"],
        "labels": graph.vs["label"],
        "coords": layout.coords,
        "edges": drawing.graph.vertex.reshape(-1, 2).tolist(),
        "edge_labels": graph.es["label"],
        "routes": drawing.routes(),
        "label_coords": points_or_none(record.labels),
        "groups": [
            {"path": path, "box": box, "label_coords": centre}
            for (path, box), centre in zip_longest(
                layout.groups.items(), points_or_none(record.frame_labels) or ()
            )
        ],
        "direction": record.direction,
    }
    if record.rectangles is not None:  # beside a picture
        boxes = record.rectangles.tolist()
        document |= {"spacing": record.spacing, "boxes": boxes, "lines": record.lines}
    lines = (f'"{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in document.items())
    return ("{\n  " + ",\n  ".join(lines) + "\n}\n").encode()


def read_embedding(path: str, graph: igraph.Graph) -> Embedding:
    """Read ``rotation`` and ``outer_dart``, or a sketch's ``coords`` and ``routes``."""
    with open(path, "rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        document = _document(decode(data, None))
        if "rotation" in document:
            return Embedding(document["rotation"], document.get("outer_dart"))
        sketch = SimpleNamespace(coords=document["coords"], edge_routing=_routes(document, graph))
        sketch.method = document.get("method")
        return Embedding.from_layout(graph, sketch)
    except PCODError as error:
        raise type(error)(f"{path}: {error}", **error.witness) from None


def _document(text: str) -> dict[str, Any]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise broken(error.lineno, f"the JSON is broken: {error.msg}") from None
    except (RecursionError, ValueError):
        raise broken(None, "the JSON is nested too deeply, or has too long a number") from None
    if not isinstance(document, dict) or not {"rotation", "coords"} & document.keys():
        raise broken(None, 'an embedding is a JSON object with "rotation" or with "coords"')
    if document.get("version", VERSION) != VERSION:
        raise broken(None, f"the file is not of version {VERSION}; update pcod_ogdf")
    return document


def _routes(document: dict[str, Any], graph: igraph.Graph) -> Any:
    """Return the routes, each from the source of the graph's edge to its target."""
    routes, edges = document.get("routes"), [list(edge) for edge in graph.get_edgelist()]
    try:
        listed = document.get("edges", edges)
        turned = [edge != mine for edge, mine in zip(listed, edges, strict=True)]
        if any(edge not in (mine, mine[::-1]) for edge, mine in zip(listed, edges, strict=True)):
            raise ValueError
        if routes is None:
            return None
        return [route[::-1] if turn else route for route, turn in zip(routes, turned, strict=True)]
    except (TypeError, ValueError, KeyError):
        raise broken(None, 'its "edges" and "routes" are not those of the graph') from None
