"""The look of the whole picture, and the room that its layout must leave."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from typing import Any

import igraph
import numpy as np

from ..geometry.room import Room
from ..model.arrays import FloatArray
from ..model.digraph import says_undirected
from ..model.drawing import Drawing
from ..model.groups import NO_GROUP, Groups
from ..model.hints import COMPASS
from . import edges, frames, texts, values, vertices
from .coloring import Coloring
from .contrast import WHITE, contrast, ink_on, over
from .edges import Darts, EdgeLook, edge_looks
from .frames import FrameLook, frame_looks
from .labels.content import of_lines
from .labels.label import Label
from .labels.wrapping import Wrap
from .lanes import End, Spread, box_for
from .legend import Legend
from .marks import CLEAR, Color, Point
from .options import FROM_GRAPH, PictureOptions, parsed_by
from .palettes import Palette
from .ports import places_of
from .texts import Settings
from .vertices import VertexLook, vertex_looks, vertex_texts

KEYWORDS = (
    *(f"vertex_{name}" for name in (*texts.PROPERTIES, *vertices.PROPERTIES)),
    *(f"edge_{name}" for name in (*texts.PROPERTIES, *edges.PROPERTIES)),
    *(f"group_{name}" for name in frames.PROPERTIES),
    *(name for name in PictureOptions.declared() if not name.startswith(("vertex_", "edge_"))),
)
TURNED = "_pcod_turned"  # marks the edges that an undirected copy lists from their heads

_USUAL = Spread(), Spread()
_DARK_SHEET = values.color("#1e2430")
_UNSEEN = 1.3  # a contrast below which a line is lost
_TITLE_SIZE, _TITLE_LINES = 17.0, 2.5  # a title's lines are so many times as long as a label's
_BESIDE = 8.0  # from the middle of a port to an outside label


@dataclass(frozen=True)
class Look:
    """Each dart has its ``vertex``, and the axes ``across`` which its port may lie."""

    vertices: list[VertexLook]
    edges: list[EdgeLook]
    frames: list[FrameLook]
    vertex: Sequence[int]
    title: Label
    directed: bool
    across: Sequence[tuple[int, ...]]
    spacing: float
    corner_radius: float
    margin: float
    background: Color
    legend: Legend

    @staticmethod
    def of(
        graph: igraph.Graph,
        options: Mapping[str, Any],
        groups: Groups | None = None,
        drawing: Drawing | None = None,
    ) -> Look:
        """From the `KEYWORDS` among the options, and from the graph's attributes."""
        own = PictureOptions.of(options)
        palette = own.palette or Palette()
        color = partial(values.color, palette=palette.indexed)
        settings = Settings(color, own.wrap or Wrap())
        background = _background(graph, options, color)
        sheet = over(background, WHITE)
        options, keys = Coloring(palette, sheet, own.legend).applied(graph, options)
        framed = frame_looks(graph, groups.paths if groups else (), options, settings, sheet)
        grounds = [*(frame.ground for frame in framed), sheet]  # `NO_GROUP` takes the last
        group = groups.of_vertex.tolist() if groups else [NO_GROUP] * graph.vcount()

        of_vertices = values.Values("vertex", graph.vs, options)
        of_edges = values.Values("edge", graph.es, options)
        labels, pairs = vertex_texts(of_vertices, settings), graph.get_edgelist()
        is_turned = [bool(turned) for turned in of_edges.attribute(TURNED, bool)]
        written = [
            v for pair, turn in zip(pairs, is_turned, strict=True) for v in pair[:: 1 - 2 * turn]
        ]
        boxes = vertex_looks(of_vertices, labels, settings, [grounds[g] for g in group])
        ports = zip(of_edges.read("tail_port", str), of_edges.read("head_port", str), strict=True)
        compass = zip(*(of_edges.attribute(name, str) for name in COMPASS), strict=True)
        darts = Darts(
            written,
            places_of(boxes, written, [*chain(*ports)], [*chain(*compass)]),
            _at_frames(groups, len(pairs)),
            is_turned,
            _behind_edges(pairs, groups, grounds),
        )
        directed = graph.is_directed() and not says_undirected(graph)
        lines = edge_looks(of_edges, settings, darts, own.arrows, directed)
        if own.legend and not keys:
            warnings.warn(
                "there is no legend, because no colour comes from data; give vertex_color or "
                "edge_color categories or numbers. To choose their colours, use palette",
                stacklevel=2,
            )
        needed = max((edge.spacing for edge in lines), default=0)
        spacing = own.spacing or max(16.0, needed)
        return Look(
            vertices=boxes,
            edges=lines,
            frames=framed,
            vertex=[v for pair in pairs for v in pair],
            title=_title(graph, own.title, settings.wrap, sheet),
            directed=directed,
            across=_across(graph, drawing),
            spacing=spacing,
            corner_radius=0.7 * spacing if own.corner_radius is None else own.corner_radius,
            margin=own.margin,
            background=background,
            legend=Legend(keys if own.legend else (), sheet),
        )

    @property
    def cell_aspect(self) -> float:
        """About how much wider than tall a cell of the grid will be. Labels lie in the rows."""
        count = max(len(self.vertices), 1)
        width, height = self.vertex_size.sum(axis=0) / count + 1.5 * self.spacing
        width += self.label_size[:, 0].sum() / max(count, len(self.edges))
        return float(np.clip(width / height, 1 / 8, 8))

    @cached_property
    def spreads(self) -> dict[int, tuple[Spread, Spread]]:
        """Across x and across y, for the vertices whose ports may need more than the usual room."""
        ends: dict[int, tuple[dict[int, End], dict[int, End]]] = {}
        for d, v in enumerate(self.vertex):
            if (edge := self.edges[d // 2]).visible:
                end, own = edge.ends[d % 2], ends.setdefault(v, ({}, {}))
                for across in self.across[d]:
                    own[across][id(end)] = end  # most edges share theirs
        spreads, known = {}, {}
        for v, (vertical, level) in ends.items():
            width, height = size = self.vertices[v].size
            if (key := (tuple(vertical), tuple(level), size)) not in known:
                pair = (
                    Spread.of([*vertical.values()], 0, width),
                    Spread.of([*level.values()], 1, height),
                )
                known[key] = None if pair == _USUAL else pair
            if spread := known[key]:
                spreads[v] = spread
        return spreads

    @cached_property
    def bounds(self) -> FloatArray:
        """How far each box, its lanes and its outside label reach: left and down, right and up."""
        sizes = np.array([vertex.size for vertex in self.vertices], dtype=float).reshape(-1, 2)
        for v, pair in self.spreads.items():
            sizes[v] = np.maximum(sizes[v], [max(box_for(own.lane), 2 * own.edge) for own in pair])
        bounds = np.stack((sizes, sizes)) / 2
        for v, vertex in enumerate(self.vertices):
            if vertex.outside_label:
                corner = np.add(self.outside_corner(v), vertex.outside_label.extent)
                bounds[1, v] = np.maximum(bounds[1, v], corner)
        return bounds

    @cached_property
    def vertex_size(self) -> FloatArray:
        """Of the room for each vertex, which is centred on it and holds the ends of its edges."""
        reach = self.bounds[0].copy()
        for v, (vertical, level) in self.spreads.items():
            reach[v] += level.length, vertical.length
        return 2 * np.maximum(reach, self.bounds[1])

    def clear_of_sides(self, v: int, size: Point) -> float:
        """How far above and below the centre an end label meets neither the box nor its sides'."""
        vertical, level = self.spreads.get(v, _USUAL)
        return max(size[1] / 2, level.edge if vertical.edge > size[0] / 2 else 0)

    def outside_corner(self, v: int) -> Point:
        """From the centre to the lower left corner of the outside label, which is above the box."""
        vertical, level = self.spreads.get(v, _USUAL)
        height = max(self.vertices[v].size[1], box_for(level.lane), 2 * level.edge)
        return vertical.edge + _BESIDE, height / 2 + 1

    @cached_property
    def lanes(self) -> FloatArray:
        lanes = np.zeros((len(self.vertices), 2))
        for v, pair in self.spreads.items():
            lanes[v] = pair[0].lane, pair[1].lane
        return lanes

    def room(self, groups: Groups | None = None) -> Room:
        lanes = self.lanes if self.lanes.any() else None
        room = Room(self.vertex_size, self.label_size, self.spacing, lanes=lanes)
        return (
            room.with_frames(groups, np.array([frame.label_size for frame in self.frames]))
            if groups
            else room
        )

    @cached_property
    def label_size(self) -> FloatArray:
        """Of the room for each edge's label, which moves aside with the edge's lane."""
        sizes = np.array([edge.label_size for edge in self.edges], dtype=float).reshape(-1, 2)
        aside = self.lanes[np.array(self.vertex, dtype=int).reshape(-1, 2)].max(axis=1)
        return sizes + 2 * aside * sizes.any(axis=1, keepdims=True)


def _across(graph: igraph.Graph, drawing: Drawing | None) -> list[tuple[int, ...]]:
    """A directed edge leaves vertically, unless a given ``drawing`` is turned."""
    if drawing is None:
        either: list[tuple[int, ...]] = [(0,), (1,)] if graph.is_directed() else [(0, 1)] * 2
        return either * graph.ecount()
    index, start = drawing.polylines()
    first, second = (drawing.points[index[start[:-1] + i]] for i in (0, 1))
    last, before = (drawing.points[index[start[1:] - i]] for i in (1, 2))
    steps = np.abs(np.stack((first - second, last - before), axis=1)).reshape(-1, 2)
    return [(axis,) for axis in steps.argmin(axis=1).tolist()]


def _at_frames(groups: Groups | None, m: int) -> list[bool]:
    if groups is None or groups.at_dart is None:
        return [False] * m
    return list((groups.at_dart.reshape(-1, 2) != NO_GROUP).any(axis=1))


def _behind_edges(
    pairs: Sequence[tuple[int, int]], groups: Groups | None, grounds: Sequence[Color]
) -> list[tuple[Color, ...]]:
    """The colours behind an edge's ends, and last that of the frame which holds both."""
    if not groups or not pairs:
        return [(grounds[NO_GROUP],)] * len(pairs)
    tail, head = groups.of_vertex[np.array(pairs)].T
    rows = np.stack((tail, head, groups.around(tail, head)), axis=1).tolist()
    return [tuple(grounds[g] for g in row) for row in rows]


def _background(
    graph: igraph.Graph, options: Mapping[str, Any], color: Callable[[Any], Color]
) -> Color:
    if "background" in options:
        given = options["background"]
        return CLEAR if given is None else parsed_by(color)("background", given)
    own = None
    if "background" in graph.attributes() and graph["background"] is not None:
        try:
            own = color(graph["background"])
        except ValueError as error:
            warnings.warn(f"graph attribute 'background' is ignored: {error}", stacklevel=2)
    is_open = (own is None or not own[3]) and "edge_color" not in options
    if is_open and _is_white(graph.es, "color") and _is_white(graph.vs, "label_color"):
        return _DARK_SHEET  # a dark theme that counts on a dark page
    return own or WHITE


def _is_white(items: Any, attribute: str) -> bool:
    names = items[attribute] if attribute in items.attributes() else []
    if not names or not all(isinstance(name, str) for name in names):
        return False
    try:
        colors = list(map(values.color, set(names)))
    except ValueError:
        return False
    return all(own[3] == 1 and min(own) > 0.8 and contrast(own, WHITE) < _UNSEEN for own in colors)


def _title(graph: igraph.Graph, title: Any, wrap: Wrap, sheet: Color) -> Label:
    if title is FROM_GRAPH:
        title = graph["title"] if "title" in graph.attributes() else None
    lines = () if title is None or title is False else values.label(title)
    wrap = Wrap(_TITLE_LINES * wrap.width, wrap.is_asked)
    return Label(wrap(of_lines(lines), _TITLE_SIZE, frozenset()), _TITLE_SIZE, ink_on(sheet))
