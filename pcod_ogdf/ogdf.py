"""The entry point for OGDF pipelines. Importing it loads OGDF."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

import igraph
import numpy as np

from .engines.given_planarization import draw_planarization
from .engines.pipeline import draw_graph
from .engines.spacing.fitting import make_room
from .engines.spacing.framed import with_frames, without_frames
from .model.arrays import FloatArray, offsets
from .model.digraph import Digraph, Origin
from .model.drawing import Drawing
from .model.embedding import Embedding
from .model.errors import PCODError, warn
from .model.groups import Groups, Path
from .model.verify import count_junctions
from .native import modules
from .native.modules import let_errors_through, passed_to_caller, plane_of
from .native.styles import copy_styles
from .options import Options, groups_for, topology_shape_metrics_because, vertex_sizes
from .weights import steering_weights

__all__ = ["PCODModule", "PCODPlanRepModule", "to_igraph"]


class PCODModule(modules.LayoutModule):
    """An ``ogdf.LayoutModule`` with the options of `layout_pcod`.

    The sizes are the nodes' own unless ``vertex_size`` is given. With ``keep_embedding``, the
    graph's adjacency lists are the embedding, counter-clockwise with y up. Vertices and edges are
    numbered by their positions in ``G.nodes`` and ``G.edges``. The clusters of
    ``ClusterGraphAttributes`` are the default ``groups``, and get their boxes.

    >>> from ogdf_python import ogdf
    >>> G = ogdf.Graph()
    >>> edge = G.newEdge(G.newNode(), G.newNode())
    >>> GA = ogdf.GraphAttributes(G)
    >>> PCODModule().call(GA)
    >>> GA.bends(edge).size()
    1

    Reference: Cornelsen and Diatzko, "Planar Confluent Orthogonal Drawings of 4-Modal Digraphs",
    GD 2022, arXiv 2208.13446.
    """

    @Options.as_keywords()
    def __init__(self, *, keep_embedding: bool = False, **options: Any) -> None:
        # These three are read when the graph is known.
        size, groups = options.pop("vertex_size", None), options.pop("groups", None)
        weights = options.pop("weights", None)
        chosen = Options(**options)
        if keep_embedding and chosen.embedding is not None:
            raise PCODError("give an embedding or keep_embedding=True, but not both")
        super().__init__()
        self.__python_owns__ = False  # so that an owner in C++ keeps this object alive
        self._options, self._keep_embedding, self._size = chosen, keep_embedding, size
        self._groups, self._weights = groups, weights

    def call(self, attributes: Any, outer: Any = None) -> None:
        """Set the nodes' coordinates and the edges' bends. After an error, nothing has changed.

        With ``keep_embedding``, the ``rightFace`` of the adjEntry ``outer`` is drawn outside; by
        default it is the largest face.
        """
        if outer and not self._keep_embedding:
            raise PCODError("an outer face needs an embedding; pass keep_embedding=True")
        arrays = modules.read_graph(attributes, outer)
        graph = _digraph(arrays)
        sizes = vertex_sizes(arrays.size if self._size is None else self._size, graph.n)
        weights = self._weights
        if weights is not None:
            weights = steering_weights(graph.to_igraph(), weights)
        options = replace(self._options, vertex_size=sizes, weights=weights)
        if self._keep_embedding:
            darts, start = arrays.around.tolist(), offsets(graph.degree).tolist()
            rotation = [darts[a:b] for a, b in pairwise(start)]
            options = replace(options, embedding=Embedding(rotation, arrays.outer_dart))
        groups, clusters = self._groups_in(attributes, graph.n, options)
        record = draw_graph(
            graph, replace(options, groups=groups), directed=modules.is_directed(attributes)
        )
        half_extent = np.concatenate((sizes / 2, np.zeros((2 * len(record.frames), 2))))
        framed, extent = _from_origin(with_frames(record.drawing, record.frames), half_extent)
        drawing, frames = without_frames(framed, len(record.frames))
        modules.write_graph(attributes, drawing)
        if clusters is not None:
            indices = [path[-1] for path in groups.paths] if groups else []
            modules.write_clusters(attributes, indices, frames, extent)

    def _groups_in(
        self, attributes: Any, n: int, options: Options
    ) -> tuple[Groups | None, list[Path] | None]:
        """Return the keyword's groups; or else the clusters, and each node's path in them."""
        if self._groups is not None:
            return groups_for(igraph.Graph(n), self._groups), None
        clusters = modules.read_clusters(attributes)
        if clusters and any(clusters) and (cause := topology_shape_metrics_because(vars(options))):
            warn(f"the clusters get no frames with {cause}")
            return None, None
        return (Groups.of(clusters) or None) if clusters else None, clusters


class PCODPlanRepModule(modules.PlanRepModule):
    """The shape and the metrics alone, as an ``ogdf.LayoutPlanRepModule``.

    It draws the planarization and the embedding that it is handed. If they have no PCOD, it changes
    them a little and warns. ``separation`` is the least distance between parallel lines.

    >>> from ogdf_python import cppinclude, ogdf
    >>> _ = cppinclude("ogdf/planarity/PlanarizationLayout.h")
    >>> G = ogdf.Graph()
    >>> edge = G.newEdge(G.newNode(), G.newNode())
    >>> GA, pipeline = ogdf.GraphAttributes(G), ogdf.PlanarizationLayout()
    >>> pipeline.setPlanarLayouter(PCODPlanRepModule())
    >>> pipeline.call(GA)
    >>> GA.bends(edge).size()
    1
    """

    @Options.as_keywords("style", "method", "objective", "compact", "time_limit", "seed")
    def __init__(self, **options: Any) -> None:
        chosen = Options(**options)
        super().__init__()
        self.__python_owns__ = False
        self._options = chosen
        let_errors_through()

    def call(self, planarization: Any, outer: Any, layout: Any) -> None:
        """Draw the PlanRep's current component into ``layout``, and take its crossings out."""
        with passed_to_caller():
            self._draw(planarization, outer, layout)

    def _draw(self, planarization: Any, outer: Any, layout: Any) -> None:
        gap = self.separation()
        if not 0 < gap < math.inf:
            raise PCODError(f"the separation must be a positive number, not {gap}")
        arrays = modules.read_planarization(planarization, outer)
        sizes = vertex_sizes(arrays.size, len(arrays.size))
        if len(arrays.vertex):
            options = replace(self._options, vertex_size=sizes)
            drawing, change = draw_planarization(plane_of(arrays), options)
            if change:
                warn(change)
            drawing = make_room(drawing, sizes, distinct=not options.compact, gap=gap)
        else:
            drawing = Drawing.from_routes(_digraph(arrays), [(0, 0)], [])
        # The packer puts the components' extents edge to edge.
        drawing, extent = _from_origin(drawing, sizes / 2, margin=gap / 2)
        modules.write_planarization(planarization, layout, drawing)
        self.setExtent(*extent.tolist())


def to_igraph(attributes: Any) -> tuple[igraph.Graph, igraph.Layout]:
    """Convert ``ogdf.GraphAttributes`` to a graph and a layout, as `verify` and `draw` take them.

    The vertices have ``index``, their index in OGDF, and ``size``. Labels, shapes, colours,
    strokes, arrows and clusters become the attributes that `read_graph` gives. OGDF can't declare
    ``junctions``, so the layout counts its own.
    """
    arrays = modules.read_graph(attributes)
    drawing = modules.read_drawing(attributes, _digraph(arrays))
    graph = drawing.graph.to_igraph(directed=modules.is_directed(attributes))
    graph.vs["index"], graph.vs["size"] = arrays.node_index.tolist(), arrays.size.tolist()
    # igraph lists an undirected edge from its lower end.
    is_turned = (drawing.graph.tail > drawing.graph.head) & (not graph.is_directed())
    copy_styles(attributes, graph, is_turned.tolist())
    drawing = drawing.with_edges_turned(is_turned)
    layout = igraph.Layout(drawing.coords.tolist(), 2)
    layout.edge_routing = drawing.routes()
    layout.groups = modules.read_cluster_boxes(attributes)
    layout.junctions = count_junctions(drawing)
    return graph, layout


def _digraph(arrays: modules.GraphArrays) -> Digraph:
    index = arrays.node_index
    has_gaps = (index != np.arange(len(index))).any()
    names = [f"index {i}" for i in index.tolist()] if has_gaps else None
    return Digraph(len(index), arrays.vertex, origin=Origin(names=names))


def _from_origin(
    drawing: Drawing, half_extent: FloatArray, margin: float = 0
) -> tuple[Drawing, FloatArray]:
    """Move a drawing with its boxes and a margin to (0, 0). Returns it and its size."""
    if drawing.graph.n == 0:
        return drawing, np.zeros(2)
    outline = np.concatenate(
        (drawing.coords - half_extent, drawing.coords + half_extent, drawing.bends)
    )
    low, high = outline.min(axis=0) - margin, outline.max(axis=0) + margin
    return drawing.with_points(drawing.points - low), high - low
