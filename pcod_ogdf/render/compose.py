"""From a drawing that has room for its boxes and labels to a scene."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..geometry.diagram import Boxes
from ..look import Look, lanes, shapes
from ..look.frames import FrameLook
from ..look.labels.content import plain_text
from ..look.legend import Block
from ..look.marks import CLEAR, Point, Shape, towards
from ..look.vertices import VertexLook
from ..model.arrays import FloatArray, IntArray
from ..model.drawing import Drawing
from ..model.groups import NO_GROUP
from .lines import Course, edges_along, segment_of
from .scene import Frame, Scene, Vertex

_FRAME_RADIUS, _BELOW_TITLE, _BEFORE_LEGEND = 8.0, 14.0, 28.0


@dataclass(frozen=True, eq=False)
class Geometry:
    """A drawing with room for its look. ``labels`` has centres: the edges', then the frames'.

    On levels it has ``boxes``, and its routes begin and end at their borders.
    """

    drawing: Drawing
    labels: FloatArray
    frames: FloatArray = field(default_factory=lambda: np.empty((0, 4)))
    frame_at_dart: IntArray | None = None  # where an edge is shown to end, as in `Groups`
    boxes: Boxes | None = None
    sheet: Point = (0, 0)
    legend: Block = field(default_factory=Block)


class Composed(NamedTuple):
    scene: Scene
    boxes: list[tuple[float, float, float, float]]  # of the vertices
    lines: list[list[Point]]  # of the edges; one that is not shown has no points


def on_sheet(geometry: Geometry, bounds: FloatArray, look: Look) -> Geometry:
    """Everything moved inside the margins of a sheet. ``bounds`` are as in `Look`."""
    drawing, corners = geometry.drawing, geometry.frames.reshape(-1, 2)
    points = np.concatenate((drawing.points, corners, geometry.labels))
    no_size = np.zeros((len(drawing.bends) + len(corners), 2))
    label_size = look.label_size
    if geometry.boxes:
        bounds = _bounds_on_levels(geometry.boxes, look)
        label_size = np.reshape([edge.label.size((2, 2)) for edge in look.edges], (-1, 2))
    others = np.concatenate((no_size, label_size / 2, corners[::2] * 0))
    before, after = (np.concatenate((own, others)) for own in bounds)
    border = look.margin + 1  # for the outer half of a stroke
    low, high = np.zeros((2, 2))
    if len(points):
        low, high = np.nanmin(points - before, axis=0), np.nanmax(points + after, axis=0)
    legend = look.legend.typeset((high - low)[1])
    if look.legend.keys:
        low[1] = min(low[1], high[1] - legend.size[1])
        high[0] += _BEFORE_LEGEND + legend.size[0]
    title_width, title_height = look.title.size((0, _BELOW_TITLE))
    beside = max(title_width - (high - low)[0], 0) / 2
    shift = (border - low + (beside, 0)).round(9)
    points += shift
    width, height = np.ceil(high + shift + border + (beside, title_height) - 1e-9).tolist()
    own, corners, labels = np.split(points, np.cumsum([len(drawing.points), len(corners)]))
    return replace(
        geometry,
        drawing=drawing.with_points(own),
        labels=labels,
        frames=corners.reshape(-1, 4),
        sheet=(width, height),
        legend=legend.at(*(high + shift - (legend.size[0], 0)).tolist()),
    )


def _bounds_on_levels(boxes: Boxes, look: Look) -> FloatArray:
    bounds = np.stack((boxes.size, boxes.size)) / 2
    labels = [end.at_its_port.label for edge in look.edges for end in edge.ends]
    labels += [vertex.outside_label for vertex in look.vertices]
    at = np.concatenate((boxes.end_label, boxes.outside_label))
    for v, label, offset in zip(
        (*look.vertex, *range(len(look.vertices))), labels, at, strict=True
    ):
        if label:
            bounds[:, v] = np.fmax(
                bounds[:, v], np.divide(label.extent, 2) + np.outer((-1, 1), offset)
            )
    return bounds


def compose(geometry: Geometry, look: Look) -> Composed:
    boxes = geometry.frames.tolist()
    labels = [(x, y) for x, y in geometry.labels.tolist()]
    centres = [(x, y) for x, y in geometry.drawing.coords.tolist()]
    fitted = _fitted_on_levels if geometry.boxes else _fitted_on_grid
    sizes, vertices, courses = fitted(geometry, centres, labels, look)
    edges, ink, trim, lines = edges_along(courses, look)

    frames = []
    for box, centre, frame in zip(boxes, labels[len(look.edges) :], look.frames, strict=True):
        label = frame.label.typeset(centre)
        frames.append(
            Frame(frame.name, _frame(box, frame), tuple(label.texts), frame.link, frame.tooltip)
        )
        trim += label.shapes
    width, height = geometry.sheet
    heading = look.title.typeset((width / 2, height - look.margin - 1 - look.title.extent[1] / 2))
    scene = Scene(
        width,
        height,
        look.background,
        look.directed,
        tuple(vertices),
        tuple(edges),
        tuple(ink),
        tuple(frames),
        title=" ".join(plain_text(look.title.content).split()),
        heading=(*heading.texts, *geometry.legend.texts),
        trim=(*trim, *heading.shapes, *geometry.legend.shapes),
    )
    around = [
        (x - w / 2, y - h / 2, x + w / 2, y + h / 2)
        for (x, y), (w, h) in zip(centres, sizes, strict=True)
    ]
    return Composed(scene, around, [lines.get(e, []) for e in range(len(look.edges))])


def _fitted_on_grid(
    geometry: Geometry, centres: list[Point], labels: list[Point], look: Look
) -> tuple[list[Point], list[Vertex], dict[int, Course]]:
    routes: list[list[Point]] = [
        [centres[look.vertex[2 * e]], *((x, y) for x, y in bends), centres[look.vertex[2 * e + 1]]]
        for e, bends in enumerate(geometry.drawing.routes())
    ]

    # 1. Edges move onto their lanes, and boxes grow to take them.
    sizes, at_cells = [vertex.size for vertex in look.vertices], set[int]()
    if look.spreads:
        ends = [edge.ends if edge.visible else None for edge in look.edges]
        for v in {v for d, v in enumerate(look.vertex) if look.edges[d // 2].ends[d % 2].cell}:
            sizes[v] = lanes.grown(
                sizes[v], look.lanes[v].tolist()
            )  # first, since its cells move with it
        shifts, at_cells = lanes.offsets(routes, ends, look.vertex, sizes, look.lanes.tolist())
        for d, shift in shifts.items():
            e, v = d // 2, look.vertex[d]
            labels[e] = _shift_end(routes[e], d % 2, shift, labels[e])
            sizes[v] = lanes.grown(sizes[v], shift)
    vertices = []
    for v, ((x, y), size) in enumerate(zip(centres, sizes, strict=True)):
        outside = x, y
        if label := look.vertices[v].outside_label:
            (right, up), (width, height) = look.outside_corner(v), label.extent
            outside = x + right + width / 2, y + up + height / 2
        vertices.append(_vertex(look.vertices[v], (x, y), size, outside))

    # 2. They end at the frames of their vertices, or of groups.
    at_dart = None if geometry.frame_at_dart is None else geometry.frame_at_dart.tolist()
    courses = {}
    for e in (e for e, edge in enumerate(look.edges) if edge.visible):
        route, depths = routes[e], []
        for end, bend, v in (0, 1, look.vertex[2 * e]), (-1, -2, look.vertex[2 * e + 1]):
            route[end] = shapes.leaving(vertices[v].shapes[0], route[end], route[bend])
            axis = abs(route[end][0] - route[bend][0]) < 1e-6
            clear = look.clear_of_sides(v, sizes[v]) if axis else sizes[v][0] / 2
            depths.append(clear - abs(route[end][axis] - centres[v][axis]))
        for end, way in (0, -1), (1, 1):
            if at_dart and at_dart[2 * e + end] != NO_GROUP:
                route = _up_to_frame(route[::way], geometry.frames[at_dart[2 * e + end]].tolist())[
                    ::way
                ]
        own = [
            end.at_its_port if d in at_cells else end
            for d, end in enumerate(look.edges[e].ends, 2 * e)
        ]
        courses[e] = Course(route, labels[e], own, depths)
    return sizes, vertices, courses


def _fitted_on_levels(
    geometry: Geometry, centres: list[Point], labels: list[Point], look: Look
) -> tuple[list[Point], list[Vertex], dict[int, Course]]:
    """The lines go on from the borders of the boxes to the outlines of their shapes."""
    boxes, coords = geometry.boxes, geometry.drawing.coords
    assert boxes
    sizes, outside, end_labels = (
        [(x, y) for x, y in table.tolist()]
        for table in (
            boxes.size,
            coords + boxes.outside_label,
            coords[list(look.vertex)] + boxes.end_label,
        )
    )
    vertices = list(map(_vertex, look.vertices, centres, sizes, outside))
    courses = {}
    for e, points in enumerate(geometry.drawing.routes()):
        route = [(x, y) for x, y in points]
        for d, end, bend in ((2 * e, 0, 1), (2 * e + 1, -1, -2)) if route else ():
            v, at = look.vertex[d], geometry.frame_at_dart
            if (at is None or at[d] == NO_GROUP) and all(sizes[v]):
                depth = sizes[v][route[end][0] == route[bend][0]]
                far_side = towards(route[end], route[bend], -depth)
                route[end] = shapes.leaving(vertices[v].shapes[0], far_side, route[end])
        if route:
            ends = [end.at_its_port for end in look.edges[e].ends]
            courses[e] = Course(route, labels[e], ends, end_labels=end_labels[2 * e : 2 * e + 2])
    return sizes, vertices, courses


def _shift_end(route: list[Point], end: int, shift: Point, label: Point) -> Point:
    """Moves the first or the last segment. Returns the label's centre, which may move with it."""
    first = end * (len(route) - 2)
    carries_label = label[0] == label[0] and segment_of(route, label) == first  # NaN for none
    route[first : first + 2] = [(x + shift[0], y + shift[1]) for x, y in route[first : first + 2]]
    return (label[0] + shift[0], label[1] + shift[1]) if carries_label else label


def _vertex(own: VertexLook, centre: Point, size: Point, outside: Point) -> Vertex:
    """``outside`` is the centre of its outside label."""
    is_table = own.label.is_table and own.shape in shapes.BOXES
    frame = shapes.outlined(own.shape, centre, size, is_table, own.paint)
    if not own.visible:
        return Vertex(own.name, (frame,), (), visible=False)
    rings = 2 * shapes.RING * max(own.frame_count - 1, 0)
    label = own.label.typeset(
        shapes.text_centre(own.shape, centre, size),
        frame.stroke if frame.stroke[3] else None,
        (size[0] - rings, size[1] - rings) if is_table else None,
    )
    parts = [frame, *label.shapes]
    if is_table and label.fills:  # they cover half of the frame's line
        parts.append(replace(frame, fill=CLEAR))
    parts += shapes.inner_lines(own.shape, centre, size, frame, own.frame_count)
    texts = label.texts
    if own.outside_label:
        beside = own.outside_label.typeset(outside)
        texts, parts = texts + beside.texts, parts + beside.shapes
    return Vertex(own.name, tuple(parts), tuple(texts), own.link, own.tooltip)


def _frame(box: Sequence[float], look: FrameLook) -> Shape:
    left, bottom, right, top = box
    corners = (left, bottom), (right, bottom), (right, top), (left, top)
    radius = min(_FRAME_RADIUS, (right - left) / 4, (top - bottom) / 4)
    return Shape((corners,), look.line, look.width, look.fill, radius, True, look.dashes)


def _up_to_frame(route: list[Point], box: Sequence[float]) -> list[Point]:
    """The part of a polyline before it first enters the box."""
    left, bottom, right, top = box
    for i, (x, y) in enumerate(route):
        if i and left < x < right and bottom < y < top:
            before = route[i - 1]
            return [
                *route[:i],
                (min(max(before[0], left), right), min(max(before[1], bottom), top)),
            ]
    return route
