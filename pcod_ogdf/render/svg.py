"""The scene as SVG: in layers for a picture, or item by item for the tools that expect dot's.

An item's id is written as ``data-id`` and never as ``id``, so that pictures can share a page.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from ..style.marks import Color, Shape, Text, hex_color, number
from ..style.text import FONTS, MONO_FONTS
from .scene import Edge, Frame, Layer, Scene, Vertex

_FONT_FAMILY = f"{', '.join(map(repr, FONTS))}, sans-serif"
_ANCHORS = {-1: "start", 0: "middle", 1: "end"}
_FONTS = {
    "bold": ' font-weight="bold"',
    "italic": ' font-style="italic"',
    "mono": f' font-family="{", ".join(map(repr, MONO_FONTS))}, monospace"',
}
_MOST_SPOKEN_EDGES, _LONGEST_SPOKEN_NAME = 20, 60  # nobody listens for longer
LINE_TARGET_WIDTH = 11  # pixels of an edge that take the pointer


class _Element(NamedTuple):
    """An element's text, cut around the attributes that it may share with its neighbours."""

    opening: str
    paint: str
    rest: str


def to_svg(
    scene: Scene, overlay: Sequence[str] = (), *, short: bool = False, with_ids: bool = False
) -> str:
    """Return the scene as a document with a group for each layer.

    Args:
        overlay: elements to put on top. They replace those for links and tooltips.
        short: whether to round more and to let elements share their paint, which looks the same
            but is hard to edit.
        with_ids: whether each element lists the ids of its items in ``data-id``.
    """

    def elements(layer: Layer[Shape] | Layer[Text]) -> Iterable[str]:
        found = (
            _element(mark, scene.height, ids if with_ids else (), short) for mark, ids in layer
        )
        return _sharing_paint(found) if short else map("".join, found)

    width, height = number(scene.width), number(scene.height)
    # A screen reader takes an image as a whole, and would not find the links inside.
    has_links = any(item.link for item in scene.items())
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="pcod-picture" width="{width}" '
        f'height="{height}" viewBox="0 0 {width} {height}" fill="none" '
        f'role="{"group" if has_links else "img"}">',
        f"<title>{escape(scene.title or _summary(scene), quote=False)}</title>",
        f"<desc>{escape(_description(scene), quote=False)}</desc>",
        '<g class="pcod-backdrop">',
        *elements(scene.backdrop_layer()),
        '</g>\n<g class="pcod-edges">',
        *elements(scene.edge_layer()),
        '</g>\n<g class="pcod-vertices">',
        *elements(scene.vertex_layer()),
        f'</g>\n<g font-family="{_FONT_FAMILY}" text-anchor="middle">',
        *elements(scene.text_layer()),
        "</g>",
        *(overlay or _links_and_tooltips(scene)),
        "</svg>\n",
    ]
    return ("" if short else "\n").join(lines)


def item_by_item(scene: Scene, enclose: Callable[[str, list[str]], Iterable[str]]) -> Iterator[str]:
    """Yield the scene's elements with those of each item together, and y negative.

    ``enclose`` gets an item's id and its elements, and puts them in a group. A mark that items
    share is written for each. No element inherits anything, so it can move to another document.
    """
    of_item: dict[str, list[str]] = defaultdict(list)

    def hand_out(layer: Layer[Shape] | Layer[Text]) -> list[str]:
        """Give the items their elements, and return those of no item."""
        others = []
        for mark, ids in layer:
            element = "".join(_element(mark, 0, standalone=True))
            for item_id in ids:
                of_item[item_id].append(element)
            if not ids:
                others.append(element)
        return others

    def groups(items: Iterable[Frame | Edge | Vertex]) -> Iterator[str]:
        return (line for item in items for line in enclose(item.id, of_item[item.id]))

    texts = scene.text_layer()
    if any(shape.fill[3] for shape in scene.trim):
        # The fills in the labels of edges and frames lie above all items, and so their text must.
        vertices = {vertex.id for vertex in scene.vertices}
        texts = [(text, [i for i in ids if i in vertices]) for text, ids in texts]
    canvas, junctions = hand_out(scene.backdrop_layer()), hand_out(scene.edge_layer())
    on_top = hand_out(scene.vertex_layer()) + hand_out(texts)
    yield from canvas
    yield from groups((*scene.frames, *scene.edges))
    yield from junctions
    yield from groups(vertex for vertex in scene.vertices if vertex.visible)
    yield from ('<g pointer-events="none">', *on_top, "</g>")


# Elements


def _element(
    mark: Shape | Text,
    height: float,
    ids: Sequence[str] = (),
    short: bool = False,
    standalone: bool = False,
) -> _Element:
    """Return a mark's element. Unless ``standalone``, it inherits the defaults of `to_svg`."""
    owners = f' data-id="{" ".join(ids)}"' if ids else ""
    if isinstance(mark, Shape):
        data = short_path_data(mark, height) if short else path_data(mark, height)
        paint = _paint("fill", mark.fill, standalone)
        if mark.is_stroked:
            paint += f'{_paint("stroke", mark.stroke)} stroke-width="{number(mark.width)}"'
        return _Element(f'<path{owners} d="{data}"', paint + dash_array(mark), "/>")

    paint = f' font-size="{number(mark.size)}"{_paint("fill", mark.color, standalone)}'
    if mark.align or standalone:
        paint += f' text-anchor="{_ANCHORS[mark.align]}"'
    paint += "".join(_FONTS[word] for word in _FONTS if word in mark.font)
    if standalone and "mono" not in mark.font:
        paint += f' font-family="{_FONT_FAMILY}"'
    has_spaces = "  " in f" {mark.text} "
    keep_spaces = ' xml:space="preserve" style="white-space:pre"' if has_spaces else ""
    return _Element(
        f'<text{owners} x="{number(mark.anchor)}" y="{number(height - mark.y)}"',
        paint,
        f"{keep_spaces}>{escape(mark.text, quote=False)}</text>",
    )


def _sharing_paint(elements: Iterable[_Element]) -> Iterator[str]:
    """Yield the elements, with each run of equal paint in a group that has it."""
    for paint, group in groupby(elements, key=lambda element: element.paint):
        run = list(group)
        if len(run) > 1:
            yield f"<g{paint}>{''.join(element.opening + element.rest for element in run)}</g>"
        else:
            yield "".join(run[0])


@lru_cache(maxsize=1024)
def _paint(name: str, color: Color, spell_out_none: bool = False) -> str:
    """Return the attributes for a fill or a stroke."""
    if not color[3]:
        return f' {name}="none"' if spell_out_none else ""
    opacity = f' {name}-opacity="{number(color[3])}"' if color[3] < 1 else ""
    return f' {name}="{hex_color(color)}"{opacity}'


def dash_array(shape: Shape) -> str:
    """Return the attribute for a shape's dashes, if it has any."""
    if not shape.dashes:
        return ""
    return f' stroke-dasharray="{" ".join(number(dash * shape.width) for dash in shape.dashes)}"'


def path_data(shape: Shape, height: float | None = None) -> str:
    """Return the outline in SVG's path notation. With the canvas's ``height``, y grows downward."""
    top, sign = (0.0, 1) if height is None else (height, -1)
    parts = []
    for step, points in shape.outline():
        parts.append(step)
        for x, y in points:
            parts.append(f"{number(x)},{number(top + sign * y)} ")
    return "".join(parts).rstrip()


def short_path_data(shape: Shape, height: float) -> str:
    """Return `path_data` to a tenth of a pixel, with each step counted from the one before."""
    parts, here = [], (0, 0)
    for step, points in shape.outline():
        tenths = [(round(10 * x), round(10 * (height - y))) for x, y in points]
        moves = [value for x, y in tenths for value in (x - here[0], y - here[1])]
        if step == "M":
            parts.append("M" + _numbers(tenths[0]))
        elif step != "L" or all(moves):
            parts.append(step.lower() + _numbers(moves))
        elif any(moves):
            parts.append(("h" if moves[0] else "v") + _numbers([sum(moves)]))
        here = tenths[-1] if tenths else here
    return "".join(parts)


def _numbers(tenths: Iterable[int]) -> str:
    return " ".join(number(value / 10) for value in tenths).replace(" -", "-")


# Links, tooltips, and what a screen reader says


def pointer_target(data: str, attributes: str, tooltip: str, link: str = "", name: str = "") -> str:
    """Return an unseen path for the pointer. A screen reader calls its ``link`` by the ``name``."""
    title = f"<title>{escape(tooltip, quote=False)}</title>" if tooltip else ""
    path = f'<path d="{data}"{attributes}>{title}</path>'
    return f'<a href="{escape(link)}" aria-label="{escape(name)}">{path}</a>' if link else path


def _links_and_tooltips(scene: Scene) -> Iterator[str]:
    """Yield a target over each item that has a link or a tooltip."""
    for item in scene.items():
        if item.link or item.tooltip:
            events = ' pointer-events="all"'
            if isinstance(item, Edge):
                events = f' pointer-events="stroke" stroke-width="{LINE_TARGET_WIDTH}"'
            data = path_data(item.shape, scene.height)
            yield pointer_target(data, events, item.tooltip, item.link, spoken_name(item, scene))


def spoken_name(item: Vertex | Edge | Frame, scene: Scene) -> str:
    """Return what a screen reader calls an item: what is written on it, if anything is."""
    label = " ".join(" ".join(line.text for line in item.label).split())
    if len(label) > _LONGEST_SPOKEN_NAME:
        label = label[:_LONGEST_SPOKEN_NAME] + "\u2026"
    if not isinstance(item, Edge):
        return label or item.name.strip() or "unnamed"
    tail, head = (spoken_name(scene.vertices[v], scene) for v in (item.tail, item.head))
    name = f"{tail} {'to' if scene.directed else 'with'} {head}"
    return f"{name} ({label})" if label else name


def _summary(scene: Scene) -> str:
    n, m = sum(vertex.visible for vertex in scene.vertices), len(scene.edges)
    return f"Graph with {_counted(n, 'vertex', 'vertices')} and {_counted(m, 'edge', 'edges')}"


def _description(scene: Scene) -> str:
    """Return the kind and the size of the graph, and its first edges between labelled vertices."""
    text = f"{'A directed' if scene.directed else 'An undirected'} {_summary(scene).lower()}"
    if scene.frames:
        text += f", in {_counted(len(scene.frames), 'group', 'groups')}"
    labelled = [e for e in scene.edges if all(scene.vertices[v].label for v in (e.tail, e.head))]
    if names := [spoken_name(edge, scene) for edge in labelled[:_MOST_SPOKEN_EDGES]]:
        text += f": {'; '.join(names)}"
        if len(names) < len(scene.edges):
            text += f"; and {len(scene.edges) - len(names)} more"
    return text + "."


def _counted(count: int, singular: str, plural: str) -> str:
    return f"{count} {singular if count == 1 else plural}"
