"""The scene as HTML, in which hovering over a vertex, an edge, a bundle or a frame lights edges.

An invisible target lights the highlights with which it shares a class. Edges, vertices and frames
are numbered in one row: ``o7`` is item 7 or what leaves it, in orange, and ``i7`` what enters it,
in blue. That takes no script and no id, so it works in notebooks, and two pictures on one page
can't disturb each other.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from ..look.marks import Point, Shape, number
from .scene import Edge, Frame, Scene, Vertex
from .speech import spoken
from .svg import area, short_path_data, to_svg, unbroken

_COLORS = {"i": "#0d6be6", "o": "#e8590d"}  # the later one wins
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
    """For a notebook, which stores the SVG beside it. So it is no longer than the SVG.

    A small one may be twice as long.
    """
    hint = _HINT if max(scene.width, scene.height) > _CELL_PIXELS else ""

    def fragment(hover: Iterable[str]) -> str:
        # The two classes keep a notebook's MathJax from reading "$5 or $6" as a formula.
        svg = to_svg(scene, hover, short=True)
        return f'<div class="tex2jax_ignore mathjax_ignore">{_FIT}{svg}{hint}</div>\n'

    plain = len(to_svg(scene))
    room = max(plain, min(2 * plain, _SMALL)) - len(fragment([""]))
    return fragment(overlay(scene, room))


def overlay(scene: Scene, room: int) -> list[str]:
    """The most that fits in so many characters, or nothing."""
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
    lit: dict[Shape, dict[str, None]] = defaultdict(dict)  # the classes of each highlight

    def target(item: Vertex | Edge | Frame, shape: Shape, darts: Iterable[int], own: int) -> str:
        """It lights the edges of these darts. ``own`` is its number."""
        names: dict[str, None] = {}
        for e, is_head in (divmod(d, 2) for d in darts):
            edge, name = scene.edges[e], f"{'i' if is_head and scene.directed else 'o'}{own}"
            names[name] = lit[edge.line][name] = None
            if with_ends:
                ends = (scene.vertices[v] for v in (edge.tail, edge.head))
                for part in *edge.heads, *(end.shapes[0] for end in ends if end.visible):
                    lit[part][name] = None
        title, classes = item.tooltip or _name(item, scene), f' class="{" ".join(names)}"'
        return area(_data(shape, scene), title, item.link, spoken(item, scene), classes)

    # Later targets lie on top. Areas take the pointer inside too, and lines only along them.
    yield '<g class="pcod-hover" pointer-events="all" stroke-width="6">'
    ends = [v for edge in scene.edges for v in (edge.tail, edge.head)]
    for f, frame in enumerate(scene.frames, len(scene.edges) + len(scene.vertices)):
        inside = _members(frame, scene)
        darts = (d for d, v in enumerate(ends) if inside[v] and not inside[ends[d ^ 1]])
        yield target(frame, frame.shape, darts, f)
    yield '<g pointer-events="stroke" stroke-width="11">'
    for e, edge in enumerate(scene.edges):
        if with_edges or edge.link or edge.tooltip:
            yield target(edge, unbroken(edge.line), [2 * e], e)
    for stretch, edges in _shared_stretches(scene) if with_edges else ():
        names = " ".join(f"o{e}" for e in edges)
        yield area(
            _data(Shape((stretch,)), scene), f"{len(edges)} edges", attributes=f' class="{names}"'
        )
    yield "</g>"
    at_vertex: list[list[int]] = [[] for _ in scene.vertices]
    for d, v in enumerate(ends):
        at_vertex[v].append(d)
    for v, vertex in enumerate(scene.vertices):
        if vertex.visible:
            yield target(
                vertex, replace(vertex.shapes[0], radius=0), at_vertex[v], len(scene.edges) + v
            )
    yield "</g>"
    yield from _highlights(lit, scene)


def _highlights(lit: Mapping[Shape, Iterable[str]], scene: Scene) -> Iterator[str]:
    heads = {part for edge in scene.edges for part in edge.heads if part.fill[3]}
    groups: dict[str, list[str]] = defaultdict(list)
    for shape, names in lit.items():
        width = number(shape.width + (1.0 if shape.closed else 1.4))
        dashes = " ".join(number(dash * shape.width) for dash in shape.dashes)
        paint = f' stroke-width="{width}"' + f' stroke-dasharray="{dashes}"' * bool(dashes)
        paint += ' fill="none"' * (shape in heads)  # for the style sheet to replace
        groups[paint].append(f'<path class="{" ".join(names)}" d="{_data(shape, scene)}"/>')
    yield '<g class="pcod-highlight" pointer-events="none">'
    yield from (f"<g{paint}>{''.join(paths)}</g>" for paint, paths in groups.items())
    yield f"</g><style>{_STYLE}"
    used = dict.fromkeys(name for names in lit.values() for name in names)
    for kind, color in _COLORS.items():
        rules = [f"g:has(.{name}:hover)~* .{name}" for name in used if name[0] == kind]
        for i in range(0, len(rules), _LONGEST_LIST):
            yield ",".join(rules[i : i + _LONGEST_LIST]) + f"{{--pcod:{color}}}"
    yield "</style>"


def _shared_stretches(scene: Scene) -> Iterator[tuple[tuple[Point, Point], list[int]]]:
    """Each stretch of a row or a column along which the same two or more edges run."""
    # For each row and column, and each place on it, the edges that begin or end to run there.
    changes: dict[tuple[int, float], dict[float, list[int]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for e, edge in enumerate(scene.edges):
        for p, q in pairwise(unbroken(edge.line).pieces[0]):
            along = int(abs(p[1] - q[1]) > abs(p[0] - q[0]))
            for point in p, q:
                changes[along, round(p[1 - along], 2)][round(point[along], 2)].append(e)
    for (along, level), line in changes.items():
        running: set[int] = set()
        for start, stop in pairwise(sorted(line)):
            for e in line[start]:
                running ^= {e}
            if len(running) > 1:
                p, q = ((level, at) if along else (at, level) for at in (start, stop))
                yield (p, q), sorted(running)


def _name(item: Vertex | Edge | Frame, scene: Scene) -> str:
    if not isinstance(item, Edge):
        return item.name
    link = " \u2192 " if scene.directed else " \u2013 "
    return scene.vertices[item.tail].name + link + scene.vertices[item.head].name


def _members(frame: Frame, scene: Scene) -> list[bool]:
    (left, bottom), _, (right, top), _ = frame.shape.pieces[0]
    corners = (vertex.shapes[0].pieces[0][0] for vertex in scene.vertices)
    return [left < x < right and bottom < y < top for x, y in corners]


def _data(shape: Shape, scene: Scene) -> str:
    return short_path_data(shape, scene.height)
