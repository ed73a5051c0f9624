"""Serves the layout modules in ogdf.py: OGDF's objects as arrays and back, and their errors.

The C++ side is bindings/ogdf/modules.h. Importing this loads OGDF.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

import numpy as np

from ..model.arrays import FloatArray, IntArray, close_cycles, ints, offsets
from ..model.digraph import Digraph, Origin
from ..model.drawing import Drawing
from ..model.errors import NotPlanarError, PCODError
from ..model.groups import Path
from ..model.plane import Planarization, PlaneDigraph, with_largest_face_outside
from . import toolchain
from .loader import LOCK, allow_subclasses, ogdf_python

Columns = dict[str, list[Any]]

_calls = threading.local()  # ``errors`` is a list while this thread is in OGDF's pipeline

with LOCK:
    _cppyy, _ogdf = ogdf_python().cppyy, ogdf_python().ogdf
    allow_subclasses()
    _cppyy.include(str(toolchain.BINDINGS / "ogdf" / "modules.h"))
    _pcod = _cppyy.gbl.pcod
    LayoutModule: Any = _pcod.LastingLayoutModule
    PlanRepModule: Any = _pcod.LastingPlanRepModule


@dataclass(frozen=True, eq=False)
class GraphArrays:
    """One of OGDF's graphs, numbered by position and so without the gaps of its indices."""

    node_index: IntArray  # in the caller's graph
    edge_index: IntArray  # likewise; only of a planarization
    vertex: IntArray  # of each dart
    around: IntArray  # all darts, in the order of the adjacency lists
    piece_count: IntArray  # of each edge; only of a planarization
    size: FloatArray  # the width and the height of each node
    outer_dart: int | None


# GraphAttributes


def read_graph(attributes: Any, outer: Any = None) -> GraphArrays:
    """Return the graph of some ``GraphAttributes``; ``outer`` is an adjEntry of its outer face."""
    _require_type(attributes, _ogdf.GraphAttributes, "ogdf.GraphAttributes")
    flags = _ogdf.GraphAttributes.nodeGraphics | _ogdf.GraphAttributes.edgeGraphics
    if not attributes.has(flags):
        raise PCODError(
            "the GraphAttributes have no room for coordinates and bends; make them with "
            "GraphAttributes.nodeGraphics | GraphAttributes.edgeGraphics"
        )
    with LOCK:
        if not _pcod.hasGraph(attributes):
            raise PCODError(
                "the Graph of these GraphAttributes has been destroyed; they don't keep it alive, "
                "so keep a reference to it"
            )
        return _arrays(_pcod.readGraph(attributes, _entry(outer)), outer)


def is_directed(attributes: Any) -> bool:
    """Return whether the attributes call their graph directed."""
    with LOCK:
        return bool(_pcod.isDirected(attributes))


def read_drawing(attributes: Any, graph: Digraph) -> Drawing:
    """Return the coordinates and bends of the ``graph`` that `read_graph` has found here."""
    with LOCK:
        values = _array(_pcod.readPoints(attributes), np.float64)
    coords, counts, bends = np.split(values, (2 * graph.n, 2 * graph.n + graph.m))
    return Drawing(graph, coords.reshape(-1, 2), bends.reshape(-1, 2), offsets(ints(counts)))


def write_graph(attributes: Any, drawing: Drawing) -> None:
    """Store a drawing's coordinates and bends in the attributes."""
    with LOCK:
        _pcod.writeGraph(attributes, *_buffers(drawing))


def read_styles(attributes: Any) -> tuple[Columns, Columns, Columns, list[int]]:
    """Return the styles of the nodes, the edges and the clusters; and the clusters' indices."""

    def columns(found: Any) -> Columns:
        """Return the C++ ``StyleColumns`` as lists, by their names."""
        names = "fill", "pattern", "stroke", "strokeType", "strokeWidth", "shape", "arrow"
        numbers = {name: _array(getattr(found, name), np.float64).tolist() for name in names}
        return numbers | {"label": [_text(found.label[i]) for i in range(found.label.size())]}

    with LOCK:
        styles = _pcod.readStyles(attributes)
        nodes, edges, clusters = map(columns, (styles.nodes, styles.edges, styles.clusters))
        return nodes, edges, clusters, _array(styles.clusterIndex).tolist()


# Clusters


def read_clusters(attributes: Any) -> list[Path] | None:
    """Return the indices of each node's clusters, outermost first; None if there can be none."""
    of_node, parent, _ = _cluster_arrays(attributes)
    if not parent:
        return None
    paths = {c: _cluster_path(c, parent) for c in set(of_node)}
    return [paths[c] for c in of_node]


def read_cluster_boxes(attributes: Any) -> dict[Path, tuple[float, ...]]:
    """Return the boxes of the clusters that hold a node; none unless all of them have one."""
    boxes = _cluster_arrays(attributes)[2]
    paths = {
        path[: i + 1] for path in set(read_clusters(attributes) or ()) for i in range(len(path))
    }
    found = {path: tuple(boxes[cast(int, path[-1])].tolist()) for path in sorted(paths)}
    return found if all(x0 < x1 and y0 < y1 for x0, y0, x1, y1 in found.values()) else {}


def write_clusters(
    attributes: Any, indices: Sequence[Any], frames: FloatArray, extent: FloatArray
) -> None:
    """Store the ``frames`` as the boxes of the clusters with these indices.

    The root gets the whole ``extent``, and a cluster without nodes an empty box.
    """
    _, parent, boxes = _cluster_arrays(attributes)
    boxes[:] = 0
    boxes[ints(parent) < 0, 2:] = extent
    boxes[list(indices)] = frames
    with LOCK:
        _pcod.writeClusters(attributes, boxes.reshape(-1))


def _cluster_arrays(attributes: Any) -> tuple[list[int], list[int], FloatArray]:
    """Return each node's cluster, and by index each cluster's parent and box."""
    with LOCK:
        found = _pcod.readClusters(attributes)
        boxes = _array(found.box, np.float64).reshape(-1, 4)
        return _array(found.ofNode).tolist(), _array(found.parent).tolist(), boxes


def _cluster_path(cluster: int, parent: list[int]) -> Path:
    """Return the clusters from below the root down to this one."""
    path = []
    while parent[cluster] >= 0:
        path.append(cluster)
        cluster = parent[cluster]
    return tuple(reversed(path))


# PlanRep


def read_planarization(planarization: Any, outer: Any) -> GraphArrays:
    """Return the current component of a ``PlanRep``, with its crossings as the last vertices."""
    _require_type(planarization, _ogdf.PlanRep, "ogdf.PlanRep")
    with LOCK:
        if not _pcod.isPlainPlanarization(planarization):
            raise PCODError(
                "the PlanRep must hold one component with nothing but crossings added; call its "
                "initCC, and don't have cliques replaced or vertices expanded"
            )
        found = _pcod.readPlanarization(planarization, _entry(outer))
        # For a single node, OGDF's embedders leave whatever the variable held before.
        return _arrays(found, outer if planarization.numberOfNodes() > 1 else None)


def plane_of(arrays: GraphArrays) -> PlaneDigraph:
    """Return the plane digraph that `read_planarization` has read, or raise `NotPlanarError`.

    Errors name the nodes and edges by their indices in the PlanRep's original.
    """
    degree, real_n = np.bincount(arrays.vertex), len(arrays.node_index)
    origin = Origin(
        np.pad(arrays.node_index, (0, len(degree) - real_n), constant_values=-1),
        np.repeat(arrays.edge_index, arrays.piece_count),
    )
    n, following = len(degree), close_cycles(arrays.around, offsets(degree))
    plane = PlaneDigraph(n, arrays.vertex, following, 0, origin=origin)
    if n > real_n:
        pieces, start = np.arange(plane.m), offsets(arrays.piece_count)
        plane = Planarization(n, arrays.vertex, following, 0, real_n, pieces, start, origin=origin)
    if plane.face_count != plane.m - plane.n + 2:
        raise NotPlanarError(
            f"the component of node {origin.vertex(0)} is not embedded in the plane; "
            "run a crossing minimization and an embedder on it first",
            vertex=origin.vertex(0),
        )
    if arrays.outer_dart is None:
        return with_largest_face_outside(plane)
    return plane.with_outer_dart(arrays.outer_dart)


def write_planarization(planarization: Any, layout: Any, drawing: Drawing) -> None:
    """Store a drawing of a ``PlanRep``'s current component in an ``ogdf.Layout``."""
    _require_type(layout, _ogdf.Layout, "ogdf.Layout")
    with LOCK:
        _pcod.writePlanarization(planarization, layout, *_buffers(drawing))


# Values on their way to and from C++


def _require_type(value: Any, kind: Any, name: str) -> None:
    """Raise `PCODError` unless the value is an object of this C++ class, and no null pointer."""
    if not isinstance(value, kind) or not _cppyy.addressof(value):
        raise PCODError(f"an {name} is needed here, not a {type(value).__name__}")


def _entry(outer: Any) -> Any:
    """Return an optional adjEntry as C++ takes it."""
    if not outer:
        return _cppyy.nullptr
    _require_type(outer, _ogdf.AdjElement, "ogdf.adjEntry")
    return outer


def _arrays(found: Any, outer: Any) -> GraphArrays:
    """Copy the C++ ``GraphArrays``, and raise if the adjEntry ``outer`` was not among its darts."""
    if outer and found.outerDart < 0:
        raise PCODError("the adjEntry of the outer face belongs to another graph")
    return GraphArrays(
        node_index=ints(_array(found.nodeIndex)),
        edge_index=ints(_array(found.edgeIndex)),
        vertex=ints(_array(found.vertex)),
        around=ints(_array(found.around)),
        piece_count=ints(_array(found.pieceCount)),
        size=_array(found.size, np.float64).reshape(-1, 2),
        outer_dart=found.outerDart if found.outerDart >= 0 else None,
    )


def _array(vector: Any, dtype: Any = np.int32) -> Any:
    """Copy a ``std::vector`` of numbers into an array."""
    count = vector.size()
    return np.frombuffer(vector.data(), dtype, count).copy() if count else np.empty(0, dtype)


def _text(label: Any) -> str:
    """Decode a label. OGDF keeps the bytes of a file, and GML's are Latin-1."""
    try:
        return str(label.decode("utf-8"))
    except UnicodeDecodeError:
        return str(label.decode("latin-1"))


def _buffers(drawing: Drawing) -> tuple[FloatArray, IntArray]:
    """Return a drawing's points and its edges' numbers of bends, for C++.

    Each has one value to spare, since cppyy refuses an empty array.
    """
    return np.append(drawing.points, 0.0), np.append(drawing.edge_bends, 0).astype(np.int32)


@contextmanager
def passed_to_caller() -> Iterator[None]:
    """Keep an error from the body of a method that OGDF calls, for `let_errors_through`."""
    errors = getattr(_calls, "errors", None)
    if errors:
        raise errors[0]  # cppyy is trying the same overload again
    try:
        yield
    except BaseException as error:
        if errors is not None:
            errors.append(error)
        raise


@cache
def let_errors_through() -> None:
    """Wrap ``PlanarizationLayout.call``, once, so that it raises the errors that were kept.

    cppyy takes a Python module's error for an overload that doesn't fit, and would raise a
    `TypeError` that quotes it.
    """
    with LOCK:
        ogdf_python().cppinclude("ogdf/planarity/PlanarizationLayout.h")
        pipeline = _ogdf.PlanarizationLayout
    original = pipeline.call

    def call(self: Any, *args: Any, **kwds: Any) -> None:
        """Run OGDF's pipeline, and raise a module's error in place of cppyy's."""
        enclosing, _calls.errors = getattr(_calls, "errors", None), []
        try:
            original(self, *args, **kwds)
        except BaseException:
            if _calls.errors:
                raise _calls.errors[0] from None
            raise
        finally:
            _calls.errors = enclosing

    call.__doc__ = original.__doc__
    pipeline.call = call
