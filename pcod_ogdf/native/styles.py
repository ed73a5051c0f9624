"""The styles in OGDF's attributes, under the names that pictures read. Importing this loads OGDF.

OGDF can't tell a value that was set from its default. So a property is left to the picture if all
nodes, all edges or all clusters have the default, and is otherwise kept for all of them.
"""

from __future__ import annotations

from typing import Any

import igraph

from ..attributes import GROUP_STYLES, PATH
from ..model.errors import warn
from .modules import Columns, read_clusters, read_styles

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
    (None, None),
)
_NONE, _SOLID, _UNDEFINED = 0, 1, 4  # of strokes and patterns; of arrows
# From this enumerator on, a picture shows only something similar.
_UNSHOWN = {
    "shape": (12, "images and inverted parallelograms"),
    "strokeType": (4, "the dots between dashes"),
    "pattern": (2, "fill patterns"),
}
_CLEAR, _WHITE, _BLACK, _GRAY = 0x00000000, 0xFFFFFFFF, 0x000000FF, 0x808080FF


def copy_styles(attributes: Any, graph: igraph.Graph, is_turned: list[bool]) -> None:
    """Copy the styles of nodes, edges and clusters into attributes of ``graph``.

    ``is_turned`` marks the edges that the graph lists from their targets. What a picture can't show
    gets a warning.
    """
    nodes, edges, clusters, indices = read_styles(attributes)
    shapes = [_SHAPES[int(shape)] for shape in nodes["shape"]]
    of_nodes = {"label": nodes["label"], "shape": shapes, **_area(nodes, _BLACK, _SOLID)}
    of_edges = {"label": edges["label"], **_stroke(edges, _BLACK), **_heads(edges, is_turned)}
    for items, columns in (graph.vs, of_nodes), (graph.es, of_edges):
        for name, column in columns.items():
            if column:
                items[name] = column

    paths = read_clusters(attributes) or []
    if any(paths):
        columns = {"label": _if_set(clusters["label"], ""), **_area(clusters, _GRAY, _NONE)}
        row: dict[Any, int] = {index: i for i, index in enumerate(indices)}
        columns = {name: column for name, column in columns.items() if column}
        graph.vs[PATH] = paths
        graph[GROUP_STYLES] = {
            path[: depth + 1]: {name: column[row[index]] for name, column in columns.items()}
            for path in dict.fromkeys(paths)
            for depth, index in enumerate(path)
        }

    lost = [
        what
        for name, (first, what) in _UNSHOWN.items()
        if max((*nodes[name], *edges[name], *clusters[name]), default=0) >= first
    ]
    if lost:
        warn(f"a picture does not show OGDF's {'; '.join(lost)}")


def _stroke(given: Columns, usual: int) -> Columns:
    """Return the colours, widths and dashes of lines; ``usual`` is OGDF's default colour."""
    return {
        "color": list(map(_color, _if_set(given["stroke"], usual))),
        "width": [round(width, 4) for width in _if_set(given["strokeWidth"], 1)],  # from a float
        "style": [_STROKES[int(kind)] for kind in _if_set(given["strokeType"], _SOLID)],
    }


def _area(given: Columns, usual_stroke: int, usual_pattern: int) -> Columns:
    """Return the fills and frames of nodes or clusters, given OGDF's defaults for them."""
    stroke = _stroke(given, usual_stroke)
    is_filled_by_default = usual_pattern != _NONE
    # A cluster has no pattern by default, so a colour that was set counts without one.
    fills = [
        _CLEAR if pattern == _NONE and (is_filled_by_default or fill == _WHITE) else fill
        for fill, pattern in zip(given["fill"], given["pattern"], strict=True)
    ]
    # An invisible stroke hides only the frame, not what it holds.
    is_bare = [kind == _NONE for kind in given["strokeType"]]
    widths = stroke["width"]
    if any(is_bare):
        widths = widths or [None] * len(is_bare)
        widths = [0 if bare else width for bare, width in zip(is_bare, widths, strict=True)]
    return {
        "color": list(map(_color, _if_set(fills, _WHITE if is_filled_by_default else _CLEAR))),
        "frame_color": stroke["color"],
        "frame_width": widths,
        "style": ["solid" if style == "invisible" else style for style in stroke["style"]],
    }


def _heads(edges: Columns, is_turned: list[bool]) -> Columns:
    """Return the arrowheads at both ends of each edge."""
    arrows = zip(_if_set(edges["arrow"], _UNDEFINED), is_turned, strict=False)
    ends = [
        _ARROWS[int(arrow)][::-1] if turned else _ARROWS[int(arrow)] for arrow, turned in arrows
    ]
    return {"arrowtail": [tail for tail, _ in ends], "arrowhead": [head for _, head in ends]}


def _if_set(column: list[Any], default: Any) -> list[Any]:
    """Return the column, or an empty one if it holds nothing but the default."""
    return column if any(value != default for value in column) else []


def _color(packed: float) -> str:
    """Return a colour that is packed as 0xRRGGBBAA in the form that pictures read."""
    digits = f"{int(packed):08x}"
    return "none" if digits.endswith("00") else "#" + digits.removesuffix("ff")
