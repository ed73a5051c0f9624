"""The scene as HTML, in which hovering over a vertex, an edge, a bundle or a frame lights edges.

An invisible target lights the highlights with which it shares a class. A class is an item's id
after a letter: ``ov7`` is what leaves vertex 7, in orange, and ``iv7`` what enters it, in blue.
That takes no script, so it works in notebooks. Each rule looks only at the siblings of its
target's group, so two pictures on one page can't disturb each other.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ..style.marks import Point, Shape, number
from .scene import Edge, Frame, Scene, Vertex
from .svg import LINE_TARGET_WIDTH, dash_array, pointer_target, short_path_data, spoken_name, to_svg

_IN, _OUT = "i", "o"
_COLORS = {_IN: "#0d6be6", _OUT: "#e8590d"}  # the later one wins
_WIDER_OUTLINE, _WIDER_LINE = 1.0, 1.4  # pixels by which a highlight covers what it lights
_MOST_EDGES, _MOST_VERTICES = 2000, 1000  # beyond, a browser lags behind the pointer
_LONGEST_LIST = 500  # of selectors; Chromium ignores the end of a very long one
_CELL_PIXELS = 1200  # a larger picture is shrunk to fit a notebook
_SMALL = 50_000  # characters that no notebook minds
# Whether edges and bundles are targets, and whether an edge's heads and vertices light up with it.
_DETAILS = (True, True), (False, True), (False, False)
_HINT = (
    "<p><small>To pan, zoom and search, show <code>picture.explore()</code>, or open the file of "
    '<code>picture.save("graph.html")</code>.</small></p>'
)
_FIT = "<style>.pcod-picture{max-width:100%;height:auto}</style>"
_STYLE = (
    ".pcod-picture:has(.pcod-hover:hover) .pcod-edges{opacity:.35}"
    ".pcod-hover~g path{stroke:var(--pcod);vector-effect:non-scaling-stroke}"
    ".pcod-hover~g [fill] path{fill:var(--pcod,none)}"
)


def to_html_fragment(scene: Scene) -> str:
    """Return the HTML for a notebook's cell.

    The notebook stores the SVG beside it, so it is no longer than that, or twice as long if small.
    """
    hint = _HINT if max(scene.width, scene.height) > _CELL_PIXELS else ""

    def fragment(hover: Sequence[str]) -> str:
        # The two classes keep a notebook's MathJax from reading "$5 or $6" as a formula.
        svg = to_svg(scene, hover, short=True)
        return f'<div class="tex2jax_ignore mathjax_ignore">{_FIT}{svg}{hint}</div>\n'

    plain = len(to_svg(scene))
    room = max(plain, min(2 * plain, _SMALL)) - len(fragment([""]))
    return fragment(overlay(scene, room))


def overlay(scene: Scene, room: int) -> list[str]:
    """Return the most detailed overlay that fits in so many characters, or none."""
    if len(scene.edges) > _MOST_EDGES or len(scene.vertices) > _MOST_VERTICES:
        return []
    for detail in _DETAILS:
        parts, length = [], 0
        for part in _overlay(scene, *detail):
            parts.append(part)
            if (length := length + len(part)) > room:
                break
        else:
            return ["".join(parts)]
    return []


def _overlay(scene: Scene, with_edges: bool, with_ends: bool) -> Iterator[str]:
    """Yield the targets, and then the highlights."""
    lit: dict[Shape, dict[str, None]] = defaultdict(dict)  # the classes of each highlight
    edges_of = _edges_of_items(scene)

    def target(item: Vertex | Edge | Frame, shape: Shape) -> str:
        """Return an item's target, and note what it lights."""
        classes: dict[str, None] = {}
        for edge, way in edges_of[item.id]:
            name = way + item.id
            classes[name] = lit[edge.line][name] = None
            if with_ends:
                ends = (scene.vertices[v] for v in (edge.tail, edge.head))
                for part in *edge.heads, *(end.shape for end in ends if end.visible):
                    lit[part][name] = None
        return pointer_target(
            short_path_data(shape, scene.height),
            f' class="{" ".join(classes)}"',
            item.tooltip or _name(item, scene),
            item.link,
            spoken_name(item, scene),
        )

    # Later targets lie on top. Areas take the pointer inside too, and lines only along them.
    yield '<g class="pcod-hover" pointer-events="all" stroke-width="6">'
    yield from (target(frame, frame.shape) for frame in scene.frames)
    yield f'<g pointer-events="stroke" stroke-width="{LINE_TARGET_WIDTH}">'
    for edge in scene.edges:
        if with_edges or edge.link or edge.tooltip:
            yield target(edge, edge.shape)
    for stretch, edges in _shared_stretches(scene) if with_edges else ():
        data = short_path_data(Shape((stretch,)), scene.height)
        names = " ".join(_OUT + edge_id for edge_id in edges)
        yield pointer_target(data, f' class="{names}"', f"{len(edges)} edges")
    yield "</g>"
    for vertex in scene.vertices:
        if vertex.visible:
            yield target(vertex, replace(vertex.shape, radius=0))
    yield "</g>"
    yield from _highlights(lit, scene)


def _edges_of_items(scene: Scene) -> dict[str, list[tuple[Edge, str]]]:
    """Return for each id the edges that its item lights, each with `_IN` or `_OUT`."""
    parent = {item.id: item.parent for item in (*scene.frames, *scene.vertices)}
    edges_of = defaultdict(list)
    for edge in scene.edges:
        edges_of[edge.id].append((edge, _OUT))
        for v, way in (edge.tail, _OUT), (edge.head, _IN if scene.directed else _OUT):
            # The edge leaves its vertex, and each frame around that up to its own parent.
            item_id = scene.vertices[v].id
            while item_id not in (edge.parent, ""):
                edges_of[item_id].append((edge, way))
                item_id = parent[item_id]
    return edges_of


def _highlights(lit: Mapping[Shape, Iterable[str]], scene: Scene) -> Iterator[str]:
    """Yield the shapes with their classes, and the style sheet that lights them."""
    filled_heads = {part for edge in scene.edges for part in edge.heads if part.fill[3]}
    groups: dict[str, list[str]] = defaultdict(list)
    for shape, names in lit.items():
        width = shape.width + (_WIDER_OUTLINE if shape.closed else _WIDER_LINE)
        paint = f' stroke-width="{number(width)}"{dash_array(shape)}'
        if shape in filled_heads:
            paint += ' fill="none"'  # for the style sheet to replace
        data = short_path_data(shape, scene.height)
        groups[paint].append(f'<path class="{" ".join(names)}" d="{data}"/>')
    yield '<g class="pcod-highlight" pointer-events="none">'
    yield from (f"<g{paint}>{''.join(paths)}</g>" for paint, paths in groups.items())
    yield f"</g><style>{_STYLE}"
    used = dict.fromkeys(name for names in lit.values() for name in names)
    for way, color in _COLORS.items():
        rules = [f"g:has(.{name}:hover)~* .{name}" for name in used if name.startswith(way)]
        for i in range(0, len(rules), _LONGEST_LIST):
            yield ",".join(rules[i : i + _LONGEST_LIST]) + f"{{--pcod:{color}}}"
    yield "</style>"


def _shared_stretches(scene: Scene) -> Iterator[tuple[tuple[Point, Point], list[str]]]:
    """Yield each stretch of a row or a column where the same edges run together, with their ids."""
    # For each row and column, and each place on it, the edges that begin or end to run there.
    changes: dict[tuple[int, float], dict[float, list[str]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for edge in scene.edges:
        for p, q in pairwise(edge.shape.pieces[0]):
            axis = int(abs(p[1] - q[1]) > abs(p[0] - q[0]))
            for point in p, q:
                changes[axis, round(p[1 - axis], 2)][round(point[axis], 2)].append(edge.id)
    for (axis, track), places in changes.items():
        running: set[str] = set()
        for start, stop in pairwise(sorted(places)):
            for edge_id in places[start]:
                running ^= {edge_id}
            if len(running) > 1:
                p, q = ((track, at) if axis else (at, track) for at in (start, stop))
                yield (p, q), sorted(running)


def _name(item: Vertex | Edge | Frame, scene: Scene) -> str:
    """Return the tooltip of an item that has none."""
    if not isinstance(item, Edge):
        return item.name
    link = " \u2192 " if scene.directed else " \u2013 "
    return scene.vertices[item.tail].name + link + scene.vertices[item.head].name
