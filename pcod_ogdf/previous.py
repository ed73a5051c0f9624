"""Reads the keyword ``previous``, in any of its forms, as the `DrawingRecord` of a drawing."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import igraph
import numpy as np

from .identity import with_labels
from .model.arrays import FloatArray, ints, offsets
from .model.digraph import Digraph, Origin
from .model.drawing import Drawing
from .model.errors import PCODError, warn
from .model.groups import Groups
from .model.record import LEVELS, DrawingRecord

POSITIONS = "positions"  # the method of a record that has only those, from another kind of layout
UNKNOWN_END = -1  # of each edge, where a layout has routes but does not know its graph

_FARTHEST = 1e15
_KINDS = "a Picture, a layout, a dictionary of positions or the JSON of the command pcod"


def record_of(value: Any) -> DrawingRecord:
    """Read a picture, a layout, positions, or JSON that is parsed, or text, or a file's path."""
    if isinstance(value, DrawingRecord):
        return value
    if isinstance(value, Drawing):
        return DrawingRecord(value)
    layout = getattr(value, "layout", value)
    if isinstance(layout, igraph.Layout):
        return _of_layout(layout) if _has_bends(layout) else _of_positions(layout.coords)
    if isinstance(value, list | np.ndarray):
        return _of_positions(value)
    if isinstance(value, str | bytes | os.PathLike):
        value = _parsed(value)
    if not isinstance(value, Mapping):
        raise PCODError(
            f"previous must be {_KINDS}, not a {type(value).__name__}", option="previous"
        )
    if value and all(map(_is_point, value.values())):
        return _of_positions(list(value.values()), list(value))
    return _of_json(value)


def _of_layout(layout: igraph.Layout) -> DrawingRecord:
    """Read a layout's public attributes, which a caller may have edited, into its record."""
    known: DrawingRecord | None = getattr(layout, "_record", None)
    names = edges = None
    if known:
        names, edges = known.drawing.graph.origin.names, known.drawing.graph.vertex.reshape(-1, 2)
    drawing = _drawing(layout.coords, getattr(layout, "edge_routing", []), names, edges)
    groups, frames = _frames(getattr(layout, "groups", {}))
    record = known or DrawingRecord(drawing)
    has_titles = len(record.frame_labels) == len(frames)
    return replace(
        record,
        drawing=drawing,
        method=getattr(layout, "method", ""),
        groups=groups,
        frames=frames,
        frame_labels=record.frame_labels if has_titles else _centres(None, len(frames)),
    )


def _of_json(document: Mapping[str, Any]) -> DrawingRecord:
    """Read the record of a JSON drawing."""
    if document.get("version", 1) != 1:
        raise _broken(
            f"its version is {document['version']!r:.20}, and this release reads version 1"
        )
    if "coords" not in document:
        raise _broken('it has no "coords", and not all its values are points')
    try:
        boxes = {tuple(frame["path"]): frame["box"] for frame in document.get("groups", ())}
        titles = [frame.get("label_coords") for frame in document.get("groups", ())]
    except (TypeError, KeyError):
        raise _broken('its "groups" are not a list of paths and boxes') from None
    names, direction, spacing = map(document.get, ("names", "direction", "spacing"))
    if isinstance(names, list):
        names = with_labels(names, document.get("labels"))
    drawing = _drawing(document["coords"], document.get("routes", []), names, document.get("edges"))
    groups, frames = _frames(boxes)
    return DrawingRecord(
        drawing,
        LEVELS if document.get("method") == LEVELS else "",
        direction=direction if isinstance(direction, str) else None,
        groups=groups,
        frames=frames,
        labels=_centres(document.get("label_coords"), drawing.graph.m),
        frame_labels=_centres(titles, len(frames)),
        spacing=spacing if isinstance(spacing, int | float) else None,
    )


def _of_positions(points: Any, keys: Sequence[Hashable] | None = None) -> DrawingRecord:
    """Keep only the two orders of the points, however small the steps between them are."""
    if getattr(points, "ndim", 1) and all(map(_is_point, points)):
        if any(len(point) > 2 for point in points):
            warn("previous has more than two dimensions; only x and y count")
        points = [point[:2] for point in points]
    drawing = _drawing(points, [], keys, None)
    ranks = [np.unique(axis, return_inverse=True)[1] for axis in drawing.coords.T]
    return DrawingRecord(drawing.with_points(np.stack(ranks, axis=1).astype(np.float64)), POSITIONS)


def _has_bends(layout: igraph.Layout) -> bool:
    """Tell whether a layout is ours, or routed like a PCOD. igraph's Sugiyama has routes too."""
    routes = getattr(layout, "edge_routing", None)
    try:
        return hasattr(layout, "_record") or all(len(route) % 2 for route in routes or [()])
    except TypeError:
        return True  # so that they are refused as routes


def _is_point(value: Any) -> bool:
    is_listed = isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1
    return is_listed and len(value) > 1 and all(isinstance(part, Real) for part in value)


def _parsed(source: Any) -> Any:
    """Parse JSON from its text or from a file."""
    is_text = isinstance(source, bytes) or (isinstance(source, str) and source.lstrip()[:1] in "{[")
    try:
        return json.loads(source if is_text else Path(source).read_bytes())
    except OSError as error:
        raise _broken(f"{os.fspath(source)!r:.200} can't be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise _broken(f"it is not JSON: {error}") from None


def _drawing(coords: Any, routes: Any, names: Any, edges: Any) -> Drawing:
    """Check that the parts fit together, and make them a drawing."""
    points = _numbers(coords, 2, "coordinates")
    if not isinstance(routes, Sequence):
        raise _broken("its routes have the wrong form")
    if names is not None and (not isinstance(names, list | tuple) or len(names) != len(points)):
        raise _broken(f"it has {len(points)} points, but not as many names")
    ends = np.full(2 * len(routes), UNKNOWN_END)
    if edges is not None:
        given = _numbers(edges, 2, "edges").reshape(-1)
        is_vertex = (given >= 0) & (given < len(points)) & (given % 1 == 0)
        if len(given) != len(ends) or not is_vertex.all():
            raise _broken("its edges do not fit its vertices and its routes")
        ends = ints(given)
    bends = [_numbers(route, 2, "routes") for route in routes]
    graph = Digraph(len(points), ends, origin=Origin(names=names))
    start = offsets([len(route) for route in bends])
    return Drawing(graph, points, np.concatenate([np.empty((0, 2)), *bends]), start)


def _frames(boxes: Any) -> tuple[Groups, FloatArray]:
    """Read the boxes by their paths as groups, whose members are not known, and their frames."""
    if not isinstance(boxes, Mapping):
        raise _broken("its groups have the wrong form")
    return Groups(list(boxes), ints([])), _numbers(list(boxes.values()), 4, "frames")


def _centres(labels: Any, count: int) -> FloatArray:
    """Read a list of points or None as a table with NaN."""
    centres = np.full((count, 2), np.nan)
    if isinstance(labels, list) and len(labels) == count:
        there = [i for i, centre in enumerate(labels) if centre is not None]
        centres[there] = _numbers([labels[i] for i in there], 2, "labels")
    return centres


def _numbers(rows: Any, width: int, what: str) -> FloatArray:
    """Read rows of so many finite numbers, or raise an error that names ``what`` they are."""
    try:
        table = np.array(rows, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        table = np.empty(())
    has_rows = table.shape == (0,) or table.shape[1:] == (width,)
    if not has_rows or not (np.abs(table) < _FARTHEST).all():
        raise _broken(f"its {what} are not rows of {width} finite numbers")
    return table.reshape(-1, width)


def _broken(cause: str) -> PCODError:
    return PCODError(f"previous is not {_KINDS}: {cause}", option="previous")
