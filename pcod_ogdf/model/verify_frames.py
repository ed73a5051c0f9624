"""Judges the frames of a layout's groups by their geometry."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np

from .arrays import BoolArray, FloatArray, IntArray, group_of
from .drawing import Drawing
from .errors import InvalidDrawingError
from .groups import NO_GROUP, Groups, Path


def frames_of(layout: Any, drawing: Drawing) -> tuple[Groups | None, FloatArray]:
    """Return the groups that ``layout.groups`` shows and their boxes, or raise if one is invalid.

    Frames nest as their paths do, or lie apart. No vertex or bend lies on one, and an edge between
    two members stays inside. If the layout knows each vertex's group, that is where it lies.
    """
    frames = getattr(layout, "groups", None) or {}
    if not isinstance(frames, Mapping) or not all(
        isinstance(path, tuple) and path for path in frames
    ):
        raise InvalidDrawingError("a layout's groups must map paths, as tuples, to boxes")
    if not frames:
        return None, np.empty((0, 4))
    nested = Groups.of(list(frames))
    boxes = np.array([_box(frames, path) for path in nested.paths])
    of_vertex = np.full(drawing.graph.n, NO_GROUP)
    for g, path in enumerate(nested.paths):  # in preorder, so the innermost frame comes last
        _require_nested(nested, boxes, g)
        of_vertex[_vertices_inside(drawing, path, boxes[g])] = g
        _require_none_along(drawing, path, boxes[g])
    groups = Groups(nested.paths, of_vertex)
    if members := getattr(getattr(layout, "_record", None), "groups", None):
        _require_members(groups, members)
    return groups, boxes


def _box(frames: Mapping[Path, Any], path: Path) -> FloatArray:
    """Return a group's box, or raise if it is missing or malformed."""
    try:
        box = np.array(frames[path], dtype=np.float64).reshape(4)
    except KeyError:
        _refuse(path, "is missing, though a group inside it has one")
    except (TypeError, ValueError):
        box = np.full(4, np.nan)
    if not (np.isfinite(box).all() and (box[:2] < box[2:]).all()):
        _refuse(path, "is not (x_min, y_min, x_max, y_max)")
    return box


def _require_nested(groups: Groups, boxes: FloatArray, g: int) -> None:
    """Raise unless the frame of ``g`` holds those of its subgroups, and avoids the later ones."""
    low, high, path = boxes[:, :2], boxes[:, 2:], groups.paths[g]
    inner, later = slice(g + 1, groups.end[g]), slice(groups.end[g], None)
    is_inside = ((low[g] < low[inner]) & (high[inner] < high[g])).all(axis=1)
    for h in np.flatnonzero(~is_inside).tolist():
        _refuse(groups.paths[inner][h], f"is not inside that of {path!r}")
    meets = ((low[g] <= high[later]) & (low[later] <= high[g])).all(axis=1)
    for h in np.flatnonzero(meets).tolist():
        _refuse(path, f"meets that of {groups.paths[later][h]!r}")


def _vertices_inside(drawing: Drawing, path: Path, box: FloatArray) -> BoolArray:
    """Return which vertices a frame holds. Raise if a corner is on it, or an inner edge leaves."""
    graph, points, n = drawing.graph, drawing.points, drawing.graph.n
    is_inside = np.asarray(((box[:2] < points) & (points < box[2:])).all(axis=1))
    is_on_frame = ((box[:2] <= points) & (points <= box[2:])).all(axis=1) & ~is_inside
    for i in np.flatnonzero(is_on_frame):
        corner = "vertex" if i < n else "bend"
        _refuse(path, f"touches the {corner} at {tuple(points[i].tolist())}")
    joins_members = is_inside[graph.tail] & is_inside[graph.head]
    edge = group_of(drawing.bend_start)  # of each bend
    for e in edge[joins_members[edge] & ~is_inside[n:]].tolist():
        _refuse(path, f"is left by edge {e}, which joins two of its members", edges=[e])
    return is_inside[:n]


def _require_none_along(drawing: Drawing, path: Path, box: FloatArray) -> None:
    """Raise if an edge runs along a side of the frame."""
    index, start = drawing.polylines()
    edge: IntArray = group_of(start)[1:]
    low, high = np.sort(drawing.points[np.stack((index[:-1], index[1:]))], axis=0)
    on_a_side = ((low == high) & ((low == box[:2]) | (low == box[2:]))).any(axis=1)
    meets = ((low <= box[2:]) & (box[:2] <= high)).all(axis=1)
    for e in edge[on_a_side & meets & (edge == group_of(start)[:-1])].tolist():
        _refuse(path, f"has edge {e} running along it", edges=[e])


def _require_members(groups: Groups, members: Groups) -> None:
    """Raise unless each vertex lies in the frame of the group that it is a member of."""
    for v in range(min(len(groups.of_vertex), len(members.of_vertex))):
        found, path = groups.path_of(v), members.path_of(v)
        if found[: len(path)] != path:
            _refuse(path, f"does not hold its member {v}", vertices=[v])
        if found != path:
            _refuse(found, f"holds vertex {v}, which is no member", vertices=[v])


def _refuse(path: Path, fault: str, **witness: Any) -> NoReturn:
    """Raise `InvalidDrawingError` for a fault of the frame with this path."""
    raise InvalidDrawingError(f"the frame of {path!r} {fault}", group=path, **witness)
