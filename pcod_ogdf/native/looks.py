"""The looks in OGDF's attributes, under the names that pictures read. Importing this loads OGDF.

OGDF can't tell a value that was set from its default. So a property is left to the picture if all
nodes, all edges or all clusters have the default, and is otherwise kept for all of them.
"""

from __future__ import annotations

import warnings
from typing import Any

import igraph

from ..model.groups import LOOKS, PATH
from .modules import Columns, read_clusters, read_looks

# These follow the order of OGDF's enumerations.
_SHAPES = (
    *("rectangle", "rounded", "ellipse", "triangle-up", "pentagon", "hexagon", "octagon"),
    *("diamond", "trapezium-up", "parallelogram", "triangle-down", "trapezium-down"),
    *("parallelogram", "rectangle"),
)
_STROKES = "invisible", "solid", "dashed", "dotted", "dashed", "dashed"
_ARROWS = (
    ("none", "none"),
    ("none", "normal"),
    ("normal", "none"),
    ("normal", "normal"),
    (None,) * 2,
)
_NONE, _SOLID, _UNDEFINED = 0, 1, 4  # of strokes and patterns; of arrows
# From this enumerator on, a picture shows only something similar.
_UNSHOWN = {
    "shape": (12, "images and inverted parallelograms"),
    "strokeType": (4, "the dots between dashes"),
    "pattern": (2, "fill patterns"),
}
_WHITE, _BLACK, _GRAY = 0xFFFFFFFF, 0x000000FF, 0x808080FF


def copy_looks(attributes: Any, graph: igraph.Graph, is_turned: list[bool]) -> None:
    """``is_turned`` marks the edges that the graph lists from their targets."""
    nodes, edges, clusters, indices = read_looks(attributes)
    shapes = [_SHAPES[int(shape)] for shape in nodes["shape"]]
    of_nodes = {"label": nodes["label"], "shape": shapes, **_area(nodes, _BLACK, _SOLID)}
    of_edges = {"label": edges["label"], **_stroke(edges, _BLACK), **_heads(edges, is_turned)}
    for items, columns in (graph.vs, of_nodes), (graph.es, of_edges):
        for name in filter(columns.get, columns):
            items[name] = columns[name]

    paths = read_clusters(attributes) or []
    if any(paths):
        columns = {"label": _if_set(clusters["label"], ""), **_area(clusters, _GRAY, _NONE)}
        row: dict[Any, int] = {index: i for i, index in enumerate(indices)}
        graph.vs[PATH] = paths
        graph[LOOKS] = {
            path[: depth + 1]: {name: own[row[index]] for name, own in columns.items() if own}
            for path in dict.fromkeys(paths)
            for depth, index in enumerate(path)
        }

    lost = [
        what
        for name, (first, what) in _UNSHOWN.items()
        if max((*nodes[name], *edges[name], *clusters[name]), default=0) >= first
    ]
    if lost:
        warnings.warn(f"a picture does not show OGDF's {'; '.join(lost)}", stacklevel=3)


def _stroke(given: Columns, usual: int) -> Columns:
    return {
        "color": list(map(_color, _if_set(given["stroke"], usual))),
        "width": [round(width, 4) for width in _if_set(given["strokeWidth"], 1)],  # from a float
        "style": [_STROKES[int(kind)] for kind in _if_set(given["strokeType"], _SOLID)],
    }


def _area(given: Columns, usual_stroke: int, usual_pattern: int) -> Columns:
    """Of nodes or clusters. A cluster's colour counts though its pattern is still None."""
    stroke = _stroke(given, usual_stroke)
    fills = [
        0 if pattern == _NONE and (usual_pattern != _NONE or fill == _WHITE) else fill
        for fill, pattern in zip(given["fill"], given["pattern"], strict=True)
    ]
    # Only the frame is invisible, not what it holds.
    is_bare = [kind == _NONE for kind in given["strokeType"]]
    widths = stroke["width"] or [None] * len(is_bare) * any(is_bare)
    return {
        "color": list(map(_color, _if_set(fills, 0 if usual_pattern == _NONE else _WHITE))),
        "frame_color": stroke["color"],
        "frame_width": [0 if bare else width for bare, width in zip(is_bare, widths, strict=False)],
        "style": ["solid" if style == "invisible" else style for style in stroke["style"]],
    }


def _heads(edges: Columns, is_turned: list[bool]) -> Columns:
    arrows = zip(_if_set(edges["arrow"], _UNDEFINED), is_turned, strict=False)
    ends = [_ARROWS[int(arrow)][:: -1 if turned else 1] for arrow, turned in arrows]
    return {"arrowtail": [tail for tail, _ in ends], "arrowhead": [head for _, head in ends]}


def _if_set(column: list[Any], default: Any) -> list[Any]:
    return column if any(value != default for value in column) else []


def _color(packed: float) -> str:
    digits = f"{int(packed):08x}"
    return "none" if digits.endswith("00") else "#" + digits.removesuffix("ff")
