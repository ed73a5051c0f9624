"""The style of the whole picture, and the room that its layout must leave."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import Any

import igraph
import numpy as np

from ..attributes import COMPASS, TURNED
from ..engines.spacing.room import Room
from ..model.arrays import BoolArray, FloatArray
from ..model.digraph import has_directions
from ..model.drawing import Drawing
from ..model.errors import warn
from ..model.groups import NO_GROUP, Groups
from ..values import Edges, Vertices
from . import edges, frames, values, vertices
from .annotations import COMMON_PROPERTIES, Settings
from .coloring import Coloring
from .contrast import WHITE, contrast, ink_on, over
from .edges import EdgeStyle, Surroundings, edge_styles
from .frames import FrameStyle, frame_styles, with_folded_styles
from .labels.content import of_lines
from .labels.label import Label
from .labels.wrapping import Wrap
from .lanes import End, Spread, box_for, default_radius
from .legend import Legend, Samples, Swatch
from .marks import CLEAR, Color, Point
from .options import FROM_GRAPH, PictureOptions, parsed_by
from .palettes import Palette
from .ports import attachments_of
from .properties import Properties
from .sizing import scale_sizes, scale_widths
from .summaries import Summary, notes_of
from .vertices import VertexStyle, vertex_annotations, vertex_styles

KEYWORDS = (
    *(f"vertex_{name}" for name in (*COMMON_PROPERTIES, *vertices.PROPERTIES)),
    *(f"edge_{name}" for name in (*COMMON_PROPERTIES, *edges.PROPERTIES)),
    *(f"group_{name}" for name in frames.PROPERTIES),
    *(name for name in PictureOptions.declared() if not name.startswith(("vertex_", "edge_"))),
)

_SPACING = 16.0  # between parallel lines
_USUAL = Spread(), Spread()
_DARK_CANVAS = values.color("#1e2430")
_UNSEEN = 1.3  # a contrast below which a line is lost
_TITLE_SIZE, _TITLE_LINES = 17.0, 2.5  # a title's lines are so many times as long as a label's
_BESIDE = 8.0  # from the middle of a port to an outside label


@dataclass(frozen=True)
class Style:
    """All that a picture shows, before it has a layout.

    Each dart has its ``vertex``, and the ``lane_axes`` along which its port's lanes may spread.
    """

    vertices: list[VertexStyle]
    edges: list[EdgeStyle]
    frames: list[FrameStyle]
    vertex: Sequence[int]
    title: Label
    directed: bool
    lane_axes: Sequence[tuple[int, ...]]
    spacing: float
    corner_radius: float
    margin: float
    background: Color
    legend: Legend
    back_edge_color: Color | None

    @staticmethod
    def of(
        graph: igraph.Graph,
        options: Mapping[str, Any],
        groups: Groups | None = None,
        drawing: Drawing | None = None,
    ) -> Style:
        """Read the `KEYWORDS` among the options, and the graph's attributes."""
        chosen = PictureOptions.of(options)
        palette = chosen.palette or Palette()
        settings = Settings(partial(values.color, palette=palette.indexed), chosen.wrap or Wrap())
        background = _background(graph, options, settings.color)
        canvas = over(background, WHITE)
        framed = frame_styles(graph, groups.paths if groups else (), options, settings, canvas)
        graph = with_folded_styles(graph, options, settings, canvas)
        behind_vertices, behind_edges = _grounds(graph, groups, framed, canvas)
        of_vertices, of_edges = (
            Properties(Vertices(graph), options),
            Properties(Edges(graph), options),
        )

        # 1. Data become colours and pixels, and the marks of a summary become defaults.
        coloring = Coloring(palette, canvas, bool(chosen.legend))
        color_keys = [*coloring.apply(of_vertices), *coloring.apply(of_edges)]
        summary = Summary(graph, of_vertices, of_edges)
        summary.style_vertices(behind_vertices)
        labels = vertex_annotations(of_vertices, settings)
        size_key = scale_sizes(of_vertices, labels, canvas)
        width_key = scale_widths(of_edges, summary.weights, summary.unit, canvas)
        has_scale = width_key is not None
        summary.style_edges([behind[-1] for behind in behind_edges], has_scale)

        # 2. Each vertex and each edge gets its style.
        boxes = vertex_styles(of_vertices, labels, settings, behind_vertices, summary)
        around = _surroundings(graph, groups, of_edges, boxes, behind_edges)
        directed = has_directions(graph)
        lines = edge_styles(of_edges, settings, around, chosen.arrows, directed, has_scale)
        spacing = chosen.spacing or max([_SPACING, *(edge.spacing for edge in lines)])
        widest = max((edge.width for edge in lines if edge.visible), default=0)
        back_edge_color = None
        if chosen.back_edge_color is not None:
            back_edge_color = parsed_by(settings.color)("back_edge_color", chosen.back_edge_color)

        # 3. The legend explains colours only if it is asked to.
        diff_key = summary.key(canvas, has_scale)
        wanted = diff_key, *(color_keys if chosen.legend else ()), size_key, width_key
        keys = [] if chosen.legend is False else [key for key in wanted if key]
        if chosen.legend and not keys and back_edge_color is None:
            warn(
                "there is no legend, because no colour comes from data; give vertex_color or "
                "edge_color categories or numbers. To choose their colours, use palette"
            )
        return Style(
            vertices=boxes,
            edges=lines,
            frames=framed,
            vertex=[v for pair in graph.get_edgelist() for v in pair],
            title=_title(graph, chosen.title, settings.wrap, canvas),
            directed=directed,
            lane_axes=_lane_axes(graph, drawing),
            spacing=spacing,
            corner_radius=values.or_default(chosen.corner_radius, default_radius(spacing, widest)),
            margin=chosen.margin,
            background=background,
            legend=Legend((*keys, *notes_of(graph)), canvas, bool(keys or chosen.legend)),
            back_edge_color=back_edge_color,
        )

    def with_back_edges(self, back: BoolArray) -> Style:
        """Return the style with these edges in the ``back_edge_color``. No size changes."""
        color = self.back_edge_color
        if color is None or not back.any():
            return self
        # A head that a forward edge shares must stay of its kind, or it would need a second lane.
        shared = {
            (v, self.edges[d // 2].ends[d % 2].kind)
            for d, v in enumerate(self.vertex)
            if not back[d // 2]
        }
        styles = list(self.edges)
        for e in np.flatnonzero(back).tolist():
            ends = zip(self.vertex[2 * e : 2 * e + 2], styles[e].ends, strict=True)
            styles[e] = styles[e].recolored(color, [(v, end.kind) in shared for v, end in ends])
        key = Samples((Swatch.of_line(("back edge",), color, 2.6),))
        return replace(self, edges=styles, legend=self.legend.with_key(key))

    @property
    def cell_aspect(self) -> float:
        """Estimate how much wider than tall a cell of the grid will be. Labels lie in the rows."""
        count = max(len(self.vertices), 1)
        width, height = self.vertex_size.sum(axis=0) / count + 1.5 * self.spacing
        width += self.label_size[:, 0].sum() / max(count, len(self.edges))
        return float(np.clip(width / height, 1 / 8, 8))

    @cached_property
    def spreads(self) -> dict[int, tuple[Spread, Spread]]:
        """Measure the lanes along x and y, at the vertices that need more than the usual room."""
        ends: dict[int, tuple[dict[int, End], dict[int, End]]] = {}
        for d, v in enumerate(self.vertex):
            if (edge := self.edges[d // 2]).visible:
                end, by_axis = edge.ends[d % 2], ends.setdefault(v, ({}, {}))
                for axis in self.lane_axes[d]:
                    by_axis[axis][id(end)] = end  # most edges share theirs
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
        """Measure each box with its lanes and outside label: left and down, then right and up."""
        sizes = np.array([vertex.size for vertex in self.vertices], dtype=float).reshape(-1, 2)
        for v, pair in self.spreads.items():
            sides = [max(box_for(spread.lane), 2 * spread.edge) for spread in pair]
            sizes[v] = np.maximum(sizes[v], sides)
        bounds = np.stack((sizes, sizes)) / 2
        for v, vertex in enumerate(self.vertices):
            if vertex.outside_label:
                corner = np.add(self.outside_corner(v), vertex.outside_label.extent)
                bounds[1, v] = np.maximum(bounds[1, v], corner)
        return bounds

    @cached_property
    def vertex_size(self) -> FloatArray:
        """Measure each vertex's room, which is centred on it and holds the ends of its edges."""
        half_extent = self.bounds[0].copy()
        for v, (vertical, level) in self.spreads.items():
            half_extent[v] += level.length, vertical.length
        return 2 * np.maximum(half_extent, self.bounds[1])

    def clear_of_sides(self, v: int, size: Point) -> float:
        """Return how far above and below a box's centre an end label is clear of all else there."""
        vertical, level = self.spreads.get(v, _USUAL)
        return max(size[1] / 2, level.edge if vertical.edge > size[0] / 2 else 0)

    def outside_corner(self, v: int) -> Point:
        """Return the step from a box's centre to the lower left corner of its outside label."""
        vertical, level = self.spreads.get(v, _USUAL)
        height = max(self.vertices[v].size[1], box_for(level.lane), 2 * level.edge)
        return vertical.edge + _BESIDE, height / 2 + 1

    @cached_property
    def lanes(self) -> FloatArray:
        """List how far each vertex's outermost lanes lie from its centre, along x and y."""
        lanes = np.zeros((len(self.vertices), 2))
        for v, pair in self.spreads.items():
            lanes[v] = pair[0].lane, pair[1].lane
        return lanes

    def room(self, groups: Groups | None = None) -> Room:
        """Return the room that a layout must leave."""
        lanes = self.lanes if self.lanes.any() else None
        room = Room(self.vertex_size, self.label_size, self.spacing, lanes=lanes)
        if not groups:
            return room
        return room.with_frames(groups, np.array([frame.label_size for frame in self.frames]))

    @cached_property
    def label_size(self) -> FloatArray:
        """Measure the room for each edge's label, which moves aside with the edge's lane."""
        sizes = np.array([edge.label_size for edge in self.edges], dtype=float).reshape(-1, 2)
        aside = self.lanes[np.array(self.vertex, dtype=int).reshape(-1, 2)].max(axis=1)
        return sizes + 2 * aside * sizes.any(axis=1, keepdims=True)


def _lane_axes(graph: igraph.Graph, drawing: Drawing | None) -> list[tuple[int, ...]]:
    """List for each dart the axes that may run across its port.

    A directed edge leaves vertically, unless a given ``drawing`` is turned.
    """
    if drawing is None:
        either: list[tuple[int, ...]] = [(0,), (1,)] if graph.is_directed() else [(0, 1)] * 2
        return either * graph.ecount()
    index, start = drawing.polylines()
    first, second = (drawing.points[index[start[:-1] + i]] for i in (0, 1))
    last, before = (drawing.points[index[start[1:] - i]] for i in (1, 2))
    steps = np.abs(np.stack((first - second, last - before), axis=1)).reshape(-1, 2)
    return [(axis,) for axis in steps.argmin(axis=1).tolist()]


def _grounds(
    graph: igraph.Graph, groups: Groups | None, framed: Sequence[FrameStyle], canvas: Color
) -> tuple[list[Color], list[tuple[Color, ...]]]:
    """Find the colour behind each vertex, and those behind each edge.

    For an edge, that of the frame which holds both its ends comes last.
    """
    if not groups:
        return [canvas] * graph.vcount(), [(canvas,)] * graph.ecount()
    grounds = [*(frame.ground for frame in framed), canvas]  # `NO_GROUP` takes the last
    behind_vertices = [grounds[g] for g in groups.of_vertex.tolist()]
    if not graph.ecount():
        return behind_vertices, []
    tail, head = groups.of_vertex[np.array(graph.get_edgelist())].T
    rows = np.stack((tail, head, groups.around(tail, head)), axis=1).tolist()
    return behind_vertices, [tuple(grounds[g] for g in row) for row in rows]


def _surroundings(
    graph: igraph.Graph,
    groups: Groups | None,
    given: Properties,
    boxes: Sequence[VertexStyle],
    grounds: Sequence[tuple[Color, ...]],
) -> Surroundings:
    """Find where each edge ends, with its darts in the order in which it was written."""
    is_turned = list(map(bool, given.attribute(TURNED, bool)))
    pairs = zip(graph.get_edgelist(), is_turned, strict=True)
    vertex = [v for pair, turned in pairs for v in (pair[::-1] if turned else pair)]
    ports = zip(given.read("tail_port", str), given.read("head_port", str), strict=True)
    compass = zip(*(given.attribute(name, str) for name in COMPASS), strict=True)
    attachments = attachments_of(boxes, vertex, [*chain(*ports)], [*chain(*compass)])
    at_frame = [False] * graph.ecount()
    if groups is not None and groups.at_dart is not None:
        at_frame = list((groups.at_dart.reshape(-1, 2) != NO_GROUP).any(axis=1))
    return Surroundings(vertex, attachments, at_frame, is_turned, grounds)


def _background(
    graph: igraph.Graph, options: Mapping[str, Any], color: Callable[[Any], Color]
) -> Color:
    """Return the keyword's background, or the graph's, or one that its lines show on."""
    if "background" in options:
        given = options["background"]
        return CLEAR if given is None else parsed_by(color)("background", given)
    found = None
    if "background" in graph.attributes() and graph["background"] is not None:
        try:
            found = color(graph["background"])
        except ValueError as error:
            warn(f"graph attribute 'background' is ignored: {error}")
    is_open = (found is None or not found[3]) and "edge_color" not in options
    if is_open and _is_white(graph.es, "color") and _is_white(graph.vs, "label_color"):
        return _DARK_CANVAS  # a dark theme that counts on a dark page
    return found or WHITE


def _is_white(items: Any, attribute: str) -> bool:
    """Tell whether an attribute gives every item a colour that is lost on white."""
    names = items[attribute] if attribute in items.attributes() else []
    if not names or not all(isinstance(name, str) for name in names):
        return False
    try:
        colors = list(map(values.color, set(names)))
    except ValueError:
        return False
    return all(c[3] == 1 and min(c) > 0.8 and contrast(c, WHITE) < _UNSEEN for c in colors)


def _title(graph: igraph.Graph, title: Any, wrap: Wrap, canvas: Color) -> Label:
    if title is FROM_GRAPH:
        title = graph["title"] if "title" in graph.attributes() else None
    lines = () if title is None or title is False else values.label(title)
    wrap = Wrap(_TITLE_LINES * wrap.width, wrap.is_asked)
    return Label(wrap(of_lines(lines), _TITLE_SIZE, frozenset()), _TITLE_SIZE, ink_on(canvas))
