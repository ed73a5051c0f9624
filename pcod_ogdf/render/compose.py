"""From a drawing that has room for its boxes and labels to a scene."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..model.arrays import FloatArray
from ..model.groups import NO_GROUP
from ..model.record import STEPS, Boxes, DrawingRecord
from ..style import Style, lanes, shapes
from ..style.labels.content import plain_text
from ..style.legend import Block
from ..style.marks import CLEAR, Point, Shape, towards
from ..style.vertices import VertexStyle
from .lines import Route, edges_along, segment_of
from .scene import Frame, Scene, Vertex, frame_id, vertex_id

_FRAME_RADIUS, _BELOW_TITLE, _BEFORE_LEGEND = 8.0, 14.0, 28.0
_HALF_STROKE = 1  # room for the outer half of an outline

# Each vertex's size, the vertices, and the route of each visible edge.
_Fitted = tuple[list[Point], list[Vertex], dict[int, Route]]


def compose(
    record: DrawingRecord, style: Style, bounds: FloatArray | None = None
) -> tuple[Scene, DrawingRecord]:
    """Return the scene of a drawing, and its record as it is shown on the canvas.

    ``bounds`` replace those of the style.
    """
    record, (width, height), legend = _on_canvas(
        record, style.bounds if bounds is None else bounds, style
    )
    assert record.labels is not None
    fit = _fit_on_levels if record.boxes else _fit_on_grid
    sizes, vertices, routes = fit(
        record, _points(record.drawing.coords), _points(record.labels), style
    )
    edges, ink, trim, lines = edges_along(routes, _parents(record, of_edges=True), style)
    frames, frame_trim = _frames(record, style)
    top = height - style.margin - _HALF_STROKE
    heading = style.title.typeset((width / 2, top - style.title.extent[1] / 2))
    scene = Scene(
        width,
        height,
        style.background,
        style.directed,
        tuple(vertices),
        tuple(edges),
        tuple(ink),
        tuple(frames),
        title=" ".join(plain_text(style.title.content).split()),
        heading=(*heading.texts, *legend.texts),
        trim=(*trim, *frame_trim, *heading.shapes, *legend.shapes),
    )
    coords, half_extent = record.drawing.coords, np.reshape(sizes, (-1, 2)) / 2
    return scene, replace(
        record,
        spacing=style.spacing,
        rectangles=np.hstack((coords - half_extent, coords + half_extent)),
        lines=[lines.get(e, []) for e in range(len(style.edges))],
        flow=coords[0] + [(0, 0), STEPS[record.direction or "down"]] if record.boxes else None,
    )


def _on_canvas(
    record: DrawingRecord, bounds: FloatArray, style: Style
) -> tuple[DrawingRecord, Point, Block]:
    """Move everything inside the margins. Returns the canvas's size and the legend too."""
    assert record.labels is not None
    drawing, corners = record.drawing, record.frames.reshape(-1, 2)
    points = np.concatenate((drawing.points, corners, record.labels, record.frame_labels))
    no_size = np.zeros((len(drawing.bends) + len(corners), 2))
    label_size = style.label_size
    if record.boxes:
        bounds = _bounds_on_levels(record.boxes, style)
        label_size = np.reshape([edge.label.size((2, 2)) for edge in style.edges], (-1, 2))
    others = np.concatenate((no_size, label_size / 2, corners[::2] * 0))
    before, after = (np.concatenate((side, others)) for side in bounds)
    border = style.margin + _HALF_STROKE
    low, high = np.zeros((2, 2))
    if len(points):
        low, high = np.nanmin(points - before, axis=0), np.nanmax(points + after, axis=0)
    legend = style.legend.typeset((high - low).tolist(), _BEFORE_LEGEND)
    if style.legend.keys:
        low[1] = min(low[1], high[1] - legend.size[1])
        high[0] += _BEFORE_LEGEND + legend.size[0]
    title_width, title_height = style.title.size((0, _BELOW_TITLE))
    beside = max(title_width - (high - low)[0], 0) / 2
    shift = (border - low + (beside, 0)).round(9)
    points += shift
    width, height = np.ceil(high + shift + border + (beside, title_height) - 1e-9).tolist()
    counts = len(drawing.points), len(corners), len(record.labels)
    moved, corners, labels, titles = np.split(points, np.cumsum(counts))
    record = replace(
        record,
        drawing=drawing.with_points(moved),
        frames=corners.reshape(-1, 4),
        labels=labels,
        frame_labels=titles,
    )
    return record, (width, height), legend.at(*(high + shift - (legend.size[0], 0)).tolist())


def _bounds_on_levels(boxes: Boxes, style: Style) -> FloatArray:
    """Return how far each box and the labels beside it extend: left and down, right and up."""
    bounds = np.stack((boxes.size, boxes.size)) / 2
    labels = [end.at_its_port.label for edge in style.edges for end in edge.ends]
    labels += [vertex.outside_label for vertex in style.vertices]
    at = np.concatenate((boxes.end_label, boxes.outside_label))
    for v, label, offset in zip(
        (*style.vertex, *range(len(style.vertices))), labels, at, strict=True
    ):
        if label:
            bounds[:, v] = np.fmax(
                bounds[:, v], np.divide(label.extent, 2) + np.outer((-1, 1), offset)
            )
    return bounds


def _fit_on_grid(
    record: DrawingRecord, centres: list[Point], labels: list[Point], style: Style
) -> _Fitted:
    """Make the vertices, and cut the edges, which run from centre to centre, at their outlines."""
    lines = [
        [
            centres[style.vertex[2 * e]],
            *((x, y) for x, y in bends),
            centres[style.vertex[2 * e + 1]],
        ]
        for e, bends in enumerate(record.drawing.routes())
    ]
    sizes, at_cells = _move_onto_lanes(lines, labels, style)
    vertices = []
    for v, ((x, y), parent) in enumerate(zip(centres, _parents(record), strict=True)):
        outside = x, y
        if label := style.vertices[v].outside_label:
            (right, up), (width, height) = style.outside_corner(v), label.extent
            outside = x + right + width / 2, y + up + height / 2
        vertices.append(_vertex(v, parent, style.vertices[v], (x, y), sizes[v], outside))

    frame_at_dart, routes = _frame_at_dart(record), {}
    for e in (e for e, edge in enumerate(style.edges) if edge.visible):
        line, depths = lines[e], []
        for end, bend, v in (0, 1, style.vertex[2 * e]), (-1, -2, style.vertex[2 * e + 1]):
            line[end] = shapes.leaving(vertices[v].shape, line[end], line[bend])
            axis = abs(line[end][0] - line[bend][0]) < 1e-6
            clear = style.clear_of_sides(v, sizes[v]) if axis else sizes[v][0] / 2
            depths.append(clear - abs(line[end][axis] - centres[v][axis]))
        for d, step in (2 * e, -1), (2 * e + 1, 1):
            if frame_at_dart[d] != NO_GROUP:
                line = _up_to_frame(line[::step], record.frames[frame_at_dart[d]].tolist())[::step]
        ends = [
            end.at_its_port if d in at_cells else end
            for d, end in enumerate(style.edges[e].ends, 2 * e)
        ]
        routes[e] = Route(line, labels[e], ends, depths)
    return sizes, vertices, routes


def _move_onto_lanes(
    lines: list[list[Point]], labels: list[Point], style: Style
) -> tuple[list[Point], set[int]]:
    """Shift the lines and their labels in place.

    Returns the sizes of the boxes, which grow to take the lanes, and the darts that reach a cell.
    """
    sizes = [vertex.size for vertex in style.vertices]
    if not style.spreads:
        return sizes, set()
    # A table grows first, since its cells move with it.
    for v in {v for d, v in enumerate(style.vertex) if style.edges[d // 2].ends[d % 2].cell}:
        sizes[v] = lanes.grown(sizes[v], style.lanes[v].tolist())
    ends = [edge.ends if edge.visible else None for edge in style.edges]
    shifts, at_cells = lanes.offsets(lines, ends, style.vertex, sizes, style.lanes.tolist())
    for d, shift in shifts.items():
        e, v = d // 2, style.vertex[d]
        labels[e] = _shift_end(lines[e], d % 2, shift, labels[e])
        sizes[v] = lanes.grown(sizes[v], shift)
    return sizes, at_cells


def _fit_on_levels(
    record: DrawingRecord, centres: list[Point], labels: list[Point], style: Style
) -> _Fitted:
    """Make the vertices, and extend the edges from the borders of the boxes to the outlines."""
    boxes, coords = record.boxes, record.drawing.coords
    assert boxes
    sizes, outside = _points(boxes.size), _points(coords + boxes.outside_label)
    end_labels = _points(coords[list(style.vertex)] + boxes.end_label)
    vertices = [
        _vertex(v, parent, style.vertices[v], centres[v], sizes[v], outside[v])
        for v, parent in enumerate(_parents(record))
    ]
    frame_at_dart, routes = _frame_at_dart(record), {}
    for e, points in enumerate(record.drawing.routes()):
        line = [(x, y) for x, y in points]
        if not line:
            continue
        for d, end, bend in (2 * e, 0, 1), (2 * e + 1, -1, -2):
            v = style.vertex[d]
            if frame_at_dart[d] == NO_GROUP and all(sizes[v]):
                depth = sizes[v][line[end][0] == line[bend][0]]
                far_side = towards(line[end], line[bend], -depth)
                line[end] = shapes.leaving(vertices[v].shape, far_side, line[end])
        ends = [end.at_its_port for end in style.edges[e].ends]
        routes[e] = Route(line, labels[e], ends, end_labels=end_labels[2 * e : 2 * e + 2])
    return sizes, vertices, routes


def _points(table: FloatArray) -> list[Point]:
    return [(x, y) for x, y in table.tolist()]


def _parents(record: DrawingRecord, of_edges: bool = False) -> list[str]:
    """List the id of the innermost frame around each vertex, or around each edge."""
    graph, groups = record.drawing.graph, record.groups
    if not groups:
        return [""] * (graph.m if of_edges else graph.n)
    group = groups.of_vertex
    if of_edges:
        group = groups.around(group[graph.tail], group[graph.head])
    return list(map(frame_id, group.tolist()))


def _frame_at_dart(record: DrawingRecord) -> list[int]:
    """List for each dart the group at whose frame its edge is shown to end."""
    if record.groups is None or record.groups.at_dart is None:
        return [NO_GROUP] * (2 * record.drawing.graph.m)
    return list(record.groups.at_dart.tolist())


def _shift_end(line: list[Point], end: int, shift: Point, label: Point) -> Point:
    """Move the first or the last segment, and return the label's centre, which may move with it."""
    first = end * (len(line) - 2)
    carries_label = not math.isnan(label[0]) and segment_of(line, label) == first
    line[first : first + 2] = [(x + shift[0], y + shift[1]) for x, y in line[first : first + 2]]
    return (label[0] + shift[0], label[1] + shift[1]) if carries_label else label


def _vertex(
    v: int, parent: str, style: VertexStyle, centre: Point, size: Point, outside: Point
) -> Vertex:
    """Make a vertex's shapes and texts. ``outside`` is the centre of its outside label."""
    is_table = style.label.is_table and style.shape in shapes.BOXES
    frame = shapes.outlined(style.shape, centre, size, is_table, style.paint)
    if not style.visible:
        return Vertex(style.name, (frame,), (), visible=False, id=vertex_id(v), parent=parent)
    rings = 2 * shapes.RING * max(style.frame_count - 1, 0)
    label = style.label.typeset(
        shapes.text_centre(style.shape, centre, size),
        frame.stroke if frame.stroke[3] else None,
        (size[0] - rings, size[1] - rings) if is_table else None,
    )
    parts = [frame, *label.shapes]
    if is_table and label.fills:  # they cover half of the frame's line
        parts.append(replace(frame, fill=CLEAR))
    parts += shapes.inner_lines(style.shape, centre, size, frame, style.frame_count)
    texts = label.texts
    if style.outside_label:
        beside = style.outside_label.typeset(outside)
        texts, parts = texts + beside.texts, parts + beside.shapes
    return Vertex(
        style.name,
        tuple(parts),
        tuple(texts),
        id=vertex_id(v),
        parent=parent,
        link=style.link,
        tooltip=style.tooltip,
    )


def _frames(record: DrawingRecord, style: Style) -> tuple[list[Frame], list[Shape]]:
    """Return the frames of the groups, and the fills and rules in their labels."""
    frames, trim = [], []
    for g, frame in enumerate(style.frames):
        assert record.groups
        left, bottom, right, top = record.frames[g].tolist()
        corners = (left, bottom), (right, bottom), (right, top), (left, top)
        radius = min(_FRAME_RADIUS, (right - left) / 4, (top - bottom) / 4)
        x, y = record.frame_labels[g].tolist()
        label = frame.label.typeset((x, y))
        frames.append(
            Frame(
                frame.name,
                Shape((corners,), frame.line, frame.width, frame.fill, radius, True, frame.dashes),
                tuple(label.texts),
                id=frame_id(g),
                parent=frame_id(record.groups.parent[g]),
                link=frame.link,
                tooltip=frame.tooltip,
            )
        )
        trim += label.shapes
    return frames, trim


def _up_to_frame(line: list[Point], box: Sequence[float]) -> list[Point]:
    """Return the part of a polyline before it first enters the box."""
    left, bottom, right, top = box
    for i, (x, y) in enumerate(line):
        if i and left < x < right and bottom < y < top:
            before = line[i - 1]
            return [
                *line[:i],
                (min(max(before[0], left), right), min(max(before[1], bottom), top)),
            ]
    return line
