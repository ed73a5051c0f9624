"""The steps by which the paper's experiment makes a triangulation hard to draw.

Each takes a connected graph with its embedding and returns a new pair, without attributes.
"""

from __future__ import annotations

import igraph
import numpy as np

from ..embed.orientation import orient, reoriented
from ..model.embedding import Embedding
from .growing import Growing
from .instance import Instance, at_least, instance, only_plane


def st_oriented(graph: igraph.Graph, embedding: Embedding) -> Instance:
    """The graph directed so that the embedding is upward-planar, loops apart.

    A biconnected graph gets an st-orientation in which the outer dart's edge runs from s to t.
    """
    plane = only_plane(graph, embedding)
    return instance(reoriented(plane, orient(plane)))


def flip_edges(graph: igraph.Graph, embedding: Embedding, *, seed: int = 0) -> Instance:
    """In random order, turn each edge round with probability 1/2 if all stays 4-modal."""
    plane = only_plane(graph, embedding)
    plane.require_modality(4)
    random = np.random.default_rng(at_least(0, "seed", seed))
    vertex, following, previous = plane.vertex.tolist(), plane.next.tolist(), plane.prev.tolist()
    modality = plane.modality.tolist()
    incoming = bytearray((0, 1)) * plane.m

    def turn(edge: int) -> None:
        for d in 2 * edge, 2 * edge + 1:
            incoming[d] ^= 1
            if following[d] != d:
                changes = (incoming[d] ^ incoming[previous[d]]) + (
                    incoming[d] ^ incoming[following[d]]
                )
                modality[vertex[d]] += 2 * changes - 2

    for edge in random.permutation(plane.m)[random.random(plane.m) < 0.5].tolist():
        turn(edge)
        if max(modality[vertex[2 * edge]], modality[vertex[2 * edge + 1]]) > 4:
            turn(edge)
    return instance(reoriented(plane, np.array(incoming[::2], dtype=bool)))


def add_two_cycles(graph: igraph.Graph, embedding: Embedding, *, seed: int = 0) -> Instance:
    """In random order, put a reversed copy beside each edge, if 4-modality allows it.

    Loops and edges that are in a 2-cycle already get none. Afterwards no further copy fits.
    """
    plane = only_plane(graph, embedding)
    plane.require_modality(4)
    random = np.random.default_rng(at_least(0, "seed", seed))
    growing = Growing(plane)
    vertex, outer = growing.vertex, plane.outer_dart
    present = set(graph.get_edgelist())
    # Each dart stands for the side of its edge on its left. A side that is refused stays so:
    # only a higher modality would open it.
    for d in random.permutation(2 * plane.m).tolist():
        reverse = vertex[d | 1], vertex[d & ~1]
        corners = (d, growing.prev[d ^ 1]) if d % 2 else (growing.prev[d ^ 1], d)
        if reverse not in present and growing.add_edge(*corners):
            present.add(reverse)
            outer = growing.next[d] if d == outer else outer
    return instance(growing.plane(outer))
