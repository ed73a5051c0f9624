"""The steps by which the paper's experiment makes a triangulation hard to draw.

A step takes a connected graph with its embedding and returns a new pair, without attributes.
"""

from __future__ import annotations

from collections.abc import Iterable

import igraph
import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.embedding import Embedding
from ..model.plane import PlaneDigraph
from .growing import GrowingDigraph
from .instance import Instance, at_least, instance, only_plane


def st_oriented(graph: igraph.Graph, embedding: Embedding) -> Instance:
    """Return the graph directed so that the embedding is upward-planar, loops apart.

    A biconnected graph gets an st-orientation in which the outer dart's edge runs from s to t.
    """
    plane = only_plane(graph, embedding)
    return instance(reoriented(plane, orient(plane)))


def flip_edges(graph: igraph.Graph, embedding: Embedding, *, seed: int = 0) -> Instance:
    """In random order, turn each edge round with probability 1/2 if all stays 4-modal."""
    plane = only_plane(graph, embedding)
    plane.require_modality(4)
    random = np.random.default_rng(at_least(0, "seed", seed))
    edges = random.permutation(plane.m)[random.random(plane.m) < 0.5]
    return instance(with_reversals(plane, edges.tolist(), 4))


def with_reversals(plane: PlaneDigraph, edges: Iterable[int], most: int) -> PlaneDigraph:
    """Turn these edges round one after the other, each only if its ends stay ``most``-modal."""
    vertex, following, previous = plane.vertex.tolist(), plane.next.tolist(), plane.prev.tolist()
    modality = plane.modality.tolist()
    incoming = bytearray((0, 1)) * plane.m

    def turn(edge: int) -> None:
        """Turn one edge round, and update the modalities of its ends."""
        for d in 2 * edge, 2 * edge + 1:
            incoming[d] ^= 1
            if following[d] != d:
                for neighbour in previous[d], following[d]:
                    modality[vertex[d]] += 1 if incoming[d] != incoming[neighbour] else -1

    for edge in edges:
        turn(edge)
        if max(modality[vertex[2 * edge]], modality[vertex[2 * edge + 1]]) > most:
            turn(edge)
    return reoriented(plane, np.array(incoming[::2], dtype=bool))


def add_two_cycles(graph: igraph.Graph, embedding: Embedding, *, seed: int = 0) -> Instance:
    """In random order, put a reversed copy beside each edge, if 4-modality allows it.

    Loops and edges that are in a 2-cycle already get none. Afterwards no further copy fits.
    """
    plane = only_plane(graph, embedding)
    plane.require_modality(4)
    random = np.random.default_rng(at_least(0, "seed", seed))
    growing = GrowingDigraph(plane)
    vertex, outer = growing.vertex, plane.outer_dart
    present = set(graph.get_edgelist())
    # Each dart stands for the side of its edge on its left. A side that is refused stays so:
    # only a higher modality would open it.
    for d in random.permutation(2 * plane.m).tolist():
        reverse = vertex[d | 1], vertex[d & ~1]
        if reverse not in present and growing.add_reverse(d):
            present.add(reverse)
            outer = growing.next[d] if d == outer else outer
    return instance(growing.plane(outer))
