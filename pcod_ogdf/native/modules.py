"""The caller's own OGDF objects as arrays, and back. Importing this loads OGDF."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from ..model.arrays import FloatArray, IntArray, ints, offsets
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import PCODError
from ..model.groups import Path
from . import toolchain
from .loader import LOCK, allow_subclasses, ogdf_python

Columns = dict[str, list[Any]]

with LOCK:
    _cppyy, _ogdf = ogdf_python().cppyy, ogdf_python().ogdf
    allow_subclasses()
    _cppyy.include(str(toolchain.BINDINGS / "ogdf" / "modules.h"))
    _pcod = _cppyy.gbl.pcod
    LayoutModule: Any = _pcod.LastingLayoutModule
    PlanRepModule: Any = _pcod.LastingPlanRepModule


@dataclass(frozen=True, eq=False)
class GraphArrays:
    """See the C++ class of this name."""

    node_index: IntArray
    edge_index: IntArray
    vertex: IntArray
    around: IntArray
    piece_count: IntArray
    size: FloatArray
    outer_dart: int | None


def read_graph(attributes: Any, outer: Any = None) -> GraphArrays:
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
    with LOCK:
        return bool(_pcod.isDirected(attributes))


def read_looks(attributes: Any) -> tuple[Columns, Columns, Columns, list[int]]:
    """The C++ `LookColumns` of the nodes, the edges and the clusters; and the clusters' indices."""

    def columns(found: Any) -> Columns:
        names = "fill", "pattern", "stroke", "strokeType", "strokeWidth", "shape", "arrow"
        own = {name: _array(getattr(found, name), np.float64).tolist() for name in names}
        return own | {"label": [_text(found.label[i]) for i in range(found.label.size())]}

    with LOCK:
        looks = _pcod.readLooks(attributes)
        nodes, edges, clusters = map(columns, (looks.nodes, looks.edges, looks.clusters))
        return nodes, edges, clusters, _array(looks.clusterIndex).tolist()


def _text(label: Any) -> str:
    """OGDF keeps the bytes of a file, and GML's are Latin-1."""
    try:
        return str(label.decode("utf-8"))
    except UnicodeDecodeError:
        return str(label.decode("latin-1"))


def read_drawing(attributes: Any, graph: Digraph) -> Drawing:
    """``graph`` is the one that `read_graph` has found in these attributes."""
    with LOCK:
        values = _array(_pcod.readPoints(attributes), np.float64)
    coords, counts, bends = np.split(values, (2 * graph.n, 2 * graph.n + graph.m))
    return Drawing(graph, coords.reshape(-1, 2), bends.reshape(-1, 2), offsets(ints(counts)))


def write_graph(attributes: Any, drawing: Drawing) -> None:
    with LOCK:
        _pcod.writeGraph(attributes, *_buffers(drawing))


def read_clusters(attributes: Any) -> list[Path] | None:
    """For each node the indices of its clusters, outermost first; None if there can be none."""
    of_node, parent, _ = _cluster_arrays(attributes)
    if not parent:
        return None
    paths = {c: _cluster_path(c, parent) for c in set(of_node)}
    return [paths[c] for c in of_node]


def read_cluster_boxes(attributes: Any) -> dict[Path, tuple[float, ...]]:
    """Of the clusters that hold a node, if all of them have a box."""
    boxes = _cluster_arrays(attributes)[2]
    paths = {
        path[: i + 1] for path in set(read_clusters(attributes) or ()) for i in range(len(path))
    }
    found = {path: tuple(boxes[cast(int, path[-1])].tolist()) for path in sorted(paths)}
    return found if all(a < c and b < d for a, b, c, d in found.values()) else {}


def write_clusters(
    attributes: Any, indices: Sequence[Any], frames: FloatArray, extent: FloatArray
) -> None:
    """The root gets the whole ``extent``, and a cluster without nodes an empty box."""
    _, parent, boxes = _cluster_arrays(attributes)
    boxes[:] = 0
    boxes[ints(parent) < 0, 2:], boxes[list(indices)] = extent, frames
    with LOCK:
        _pcod.writeClusters(attributes, boxes.reshape(-1))


def _cluster_arrays(attributes: Any) -> tuple[list[int], list[int], FloatArray]:
    with LOCK:
        found = _pcod.readClusters(attributes)
        boxes = _array(found.box, np.float64).reshape(-1, 4)
        return _array(found.ofNode).tolist(), _array(found.parent).tolist(), boxes


def _cluster_path(cluster: int, parent: list[int]) -> Path:
    path = []
    while parent[cluster] >= 0:
        path.append(cluster)
        cluster = parent[cluster]
    return tuple(reversed(path))


def read_planarization(planarization: Any, outer: Any) -> GraphArrays:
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


def write_planarization(planarization: Any, layout: Any, drawing: Drawing) -> None:
    _require_type(layout, _ogdf.Layout, "ogdf.Layout")
    with LOCK:
        _pcod.writePlanarization(planarization, layout, *_buffers(drawing))


def _require_type(value: Any, kind: Any, name: str) -> None:
    if not isinstance(value, kind) or not _cppyy.addressof(value):
        raise PCODError(f"an {name} is needed here, not a {type(value).__name__}")


def _entry(outer: Any) -> Any:
    if not outer:
        return _cppyy.nullptr
    _require_type(outer, _ogdf.AdjElement, "ogdf.adjEntry")
    return outer


def _arrays(found: Any, outer: Any) -> GraphArrays:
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
    count = vector.size()
    return np.frombuffer(vector.data(), dtype, count).copy() if count else np.empty(0, dtype)


def _buffers(drawing: Drawing) -> tuple[FloatArray, IntArray]:
    """Each has one value to spare, since cppyy refuses an empty array."""
    return np.append(drawing.points, 0.0), np.append(drawing.edge_bends, 0).astype(np.int32)
