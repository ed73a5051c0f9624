"""From a drawing that has room for its boxes and labels to a scene."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..look import Look, lanes, shapes
from ..look.frames import FrameLook
from ..look.labels.content import plain_text
from ..look.marks import CLEAR, Point, Shape
from ..model.arrays import FloatArray, IntArray
from ..model.drawing import Drawing
from ..model.groups import NO_GROUP
from .lines import Course, edges_along, segment_of
from .scene import Frame, Scene, Vertex

_FRAME_RADIUS, _BELOW_TITLE = 8.0, 14.0


@dataclass(frozen=True, eq=False)
class Geometry:
    """A drawing with room for its look. ``labels`` has centres: the edges', then the frames'."""

    drawing: Drawing
    labels: FloatArray
    frames: FloatArray = field(default_factory=lambda: np.empty((0, 4)))
    frame_at_dart: IntArray | None = None  # where an edge is shown to end, as in `Groups`
    sheet: Point = (0, 0)


def on_sheet(geometry: Geometry, bounds: FloatArray, look: Look) -> Geometry:
    """Everything moved inside the margins of a sheet. ``bounds`` are as in `Look`."""
    drawing, corners = geometry.drawing, geometry.frames.reshape(-1, 2)
    points = np.concatenate((drawing.points, corners, geometry.labels))
    no_size = np.zeros((len(drawing.bends) + len(corners), 2))
    others = np.concatenate((no_size, look.label_size / 2, corners[::2] * 0))
    before, after = (np.concatenate((own, others)) for own in bounds)
    border = look.margin + 1  # for the outer half of a stroke
    low, high = np.zeros((2, 2))
    if len(points):
        low, high = np.nanmin(points - before, axis=0), np.nanmax(points + after, axis=0)
    title_width, title_height = look.title.size((0, _BELOW_TITLE))
    beside = max(title_width - (high - low)[0], 0) / 2
    shift = (border - low + (beside, 0)).round(9)
    points += shift
    width, height = np.ceil(high + shift + border + (beside, title_height) - 1e-9).tolist()
    own, corners, labels = np.split(points, np.cumsum([len(drawing.points), len(corners)]))
    return Geometry(
        drawing.with_points(own),
        labels,
        corners.reshape(-1, 4),
        geometry.frame_at_dart,
        (width, height),
    )


def compose(geometry: Geometry, look: Look) -> Scene:
    drawing, boxes = geometry.drawing, geometry.frames.tolist()
    labels = [(x, y) for x, y in geometry.labels.tolist()]
    centres = [(x, y) for x, y in drawing.coords.tolist()]
    routes = [
        [centres[look.vertex[2 * e]], *map(tuple, bends), centres[look.vertex[2 * e + 1]]]
        for e, bends in enumerate(drawing.routes())
    ]

    # 1. Edges move onto their lanes, and boxes grow to take them.
    sizes = [vertex.size for vertex in look.vertices]
    if look.lanes.any():
        ends = [edge.ends if edge.visible else None for edge in look.edges]
        for d, shift in lanes.offsets(routes, ends, look.vertex).items():
            e, v = d // 2, look.vertex[d]
            labels[e] = _shift_end(routes[e], d % 2, shift, labels[e])
            width, height = (lanes.box_for(abs(step)) for step in shift)
            sizes[v] = max(sizes[v][0], width), max(sizes[v][1], height)
    vertices = tuple(_vertex(v, centres[v], size, look) for v, size in enumerate(sizes))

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
                route = _up_to_frame(route[::way], boxes[at_dart[2 * e + end]])[::way]
        courses[e] = Course(route, labels[e], depths)
    edges, ink, trim = edges_along(courses, look)

    # 3. The frames and the title.
    frames = []
    for box, centre, frame in zip(boxes, labels[len(routes) :], look.frames, strict=True):
        label = frame.label.typeset(centre)
        frames.append(
            Frame(frame.name, _frame(box, frame), tuple(label.texts), frame.link, frame.tooltip)
        )
        trim += label.shapes
    width, height = geometry.sheet
    heading = look.title.typeset((width / 2, height - look.margin - 1 - look.title.extent[1] / 2))
    return Scene(
        width,
        height,
        look.background,
        look.directed,
        vertices,
        tuple(edges),
        tuple(ink),
        tuple(frames),
        title=" ".join(plain_text(look.title.content).split()),
        heading=tuple(heading.texts),
        trim=tuple(trim),
    )


def _shift_end(route: list[Point], end: int, shift: Point, label: Point) -> Point:
    """Moves the first or the last segment. Returns the label's centre, which may move with it."""
    first = end * (len(route) - 2)
    carries_label = label[0] == label[0] and segment_of(route, label) == first  # NaN for none
    route[first : first + 2] = [(x + shift[0], y + shift[1]) for x, y in route[first : first + 2]]
    return (label[0] + shift[0], label[1] + shift[1]) if carries_label else label


def _vertex(v: int, centre: Point, size: Point, look: Look) -> Vertex:
    own = look.vertices[v]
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
        (x, y), (width, height) = look.outside_corner(v), own.outside_label.extent
        texts += own.outside_label.typeset(
            (centre[0] + x + width / 2, centre[1] + y + height / 2)
        ).texts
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
