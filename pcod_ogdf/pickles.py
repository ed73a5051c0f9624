"""The form of a layout's record in a pickle: plain data, but for `identity.Counted` names."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .model.arrays import FloatArray, ints
from .model.digraph import Digraph, Origin
from .model.drawing import Drawing
from .model.groups import Groups
from .model.record import DrawingRecord, is_on_levels


def state_of_record(record: DrawingRecord | None) -> dict[str, Any]:
    """Return the entries of a layout's state that stand for its record."""
    if record is None:
        return {}
    graph, groups = record.drawing.graph, record.groups
    rectangles = _listed(record.rectangles)
    origin = {
        "names": graph.origin.names,
        "darts": graph.vertex.astype("<i4").tobytes(),
        "direction": record.direction,
        "labels": points_or_none(record.labels),
        "frame_labels": points_or_none(record.frame_labels),
        "spacing": record.spacing,
        "boxes": rectangles,
        "lines": record.lines,
        "turned": _listed(record.turned),
        "at_frames": _listed(groups.at_dart) if groups else None,
    }
    return {
        "_origin": origin,
        "_paths": list(map(groups.path_of, range(graph.n))) if groups else None,
        "_boxes": rectangles if is_on_levels(record) else [],
        "_flow": _listed(record.flow),
    }


def record_from_state(state: dict[str, Any]) -> DrawingRecord | None:
    """Take those entries out of a layout's state, and return the record. Any may be missing."""
    origin, paths, boxes, flow = (
        state.pop(name, None) for name in ("_origin", "_paths", "_boxes", "_flow")
    )
    if not origin or "darts" not in origin:
        return None
    darts = ints(np.frombuffer(origin["darts"], "<i4"))
    n = len(state["_coords"])
    graph = Digraph(n, darts, origin=Origin(names=origin.get("names")))
    groups = Groups.of(paths) if paths else None
    if groups and origin.get("at_frames"):
        groups = Groups(groups.paths, groups.of_vertex, ints(origin["at_frames"]))
    rectangles = boxes or origin.get("boxes")
    return DrawingRecord(
        Drawing.from_routes(graph, np.zeros((n, 2)), [()] * graph.m),  # the layout has the points
        state["method"],
        direction=origin.get("direction"),
        groups=groups,
        labels=None if origin.get("labels") is None else _table(origin["labels"]),
        frame_labels=_table(origin.get("frame_labels") or []),
        spacing=origin.get("spacing"),
        rectangles=None if rectangles is None else np.reshape(rectangles, (-1, 4)),
        lines=origin.get("lines"),
        turned=None if origin.get("turned") is None else np.array(origin["turned"], dtype=bool),
        flow=None if flow is None else _table(flow),
    )


def points_or_none(table: FloatArray | None) -> list[list[float] | None] | None:
    """List a table's points, with None for NaN."""
    if table is None:
        return None
    return [None if math.isnan(x) else [x, y] for x, y in table.tolist()]


def _table(points: list[list[float] | None]) -> FloatArray:
    return np.reshape([point or (np.nan, np.nan) for point in points], (-1, 2)).astype(np.float64)


def _listed(array: np.ndarray | None) -> Any:
    return None if array is None else array.tolist()
