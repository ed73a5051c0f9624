"""A directed multigraph as one array of darts, and its connected components."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import igraph
import numpy as np

from ..identity import with_labels
from .arrays import BoolArray, IntArray, interleaved, ints, inverse, offsets


def darts_of(edges: IntArray) -> IntArray:
    """Return, for each of these edges, its dart at the tail and then its dart at the head."""
    return interleaved(2 * edges, 2 * edges + 1)


def turned_darts(turn: BoolArray) -> IntArray:
    """Return the permutation of the darts that swaps the two ends of the marked edges."""
    return np.arange(2 * len(turn)) ^ np.repeat(turn, 2)


@dataclass(frozen=True, eq=False)
class Origin:
    """How the caller numbers and names the parts of a component; errors speak in these terms."""

    vertices: IntArray | None = None
    edges: IntArray | None = None
    names: Sequence[object] | None = None  # indexed by the caller's vertex numbers

    def vertex(self, v: int) -> int:
        """Return the caller's number of vertex ``v``."""
        return int(v if self.vertices is None else self.vertices[v])

    def edge(self, e: int) -> int:
        """Return the caller's number of edge ``e``."""
        return int(e if self.edges is None else self.edges[e])

    def dart(self, d: int) -> int:
        """Return the caller's number of dart ``d``."""
        return 2 * self.edge(d // 2) + int(d) % 2

    def name(self, v: int) -> str:
        """Return what a message calls vertex ``v``: ``3``, or ``3 ('idle')`` if it has a name."""
        number = self.vertex(v)
        name = None if self.names is None else self.names[number]
        return str(number) if name is None else f"{number} ({name!r})"

    def listing(self, vertices: Sequence[int], separator: str = ", ", most: int = 12) -> str:
        """Return the names of the first ``most`` of these vertices, for a message."""
        shown = [self.name(v) for v in vertices[:most]]
        return separator.join([*shown, "..."] if len(vertices) > most else shown)


@dataclass(frozen=True, eq=False)
class Digraph:
    """A directed multigraph: ``n`` vertices, and for each dart its ``vertex``.

    Edge ``e`` has the dart ``2e`` at its tail and ``2e + 1`` at its head, so ``d ^ 1`` is the other
    end of dart ``d`` and even darts are outgoing.
    """

    n: int
    vertex: IntArray
    origin: Origin = field(default=Origin(), kw_only=True, repr=False)

    @staticmethod
    def from_igraph(graph: igraph.Graph) -> Digraph:
        """Return the graph with igraph's numbers, and with its vertices' names for messages."""
        names = graph.vs["name"] if "name" in graph.vs.attributes() else None
        if names and "label" in graph.vs.attributes():
            names = with_labels(names, graph.vs["label"])
        darts = ints(graph.get_edgelist()).reshape(-1)
        return Digraph(graph.vcount(), darts, origin=Origin(names=names))

    def to_igraph(self, directed: bool = True) -> igraph.Graph:
        """Return an ``igraph.Graph`` with the same numbers, and without attributes."""
        darts = iter(self.vertex.tolist())
        return igraph.Graph(n=self.n, edges=zip(darts, darts, strict=True), directed=directed)

    def with_edges_turned(self, turn: BoolArray) -> Digraph:
        """Return the graph in which the edges marked in ``turn`` are reversed."""
        return Digraph(self.n, self.vertex[turned_darts(turn)], origin=self.origin)

    @property
    def m(self) -> int:
        """Return the number of edges."""
        return len(self.vertex) // 2

    @property
    def tail(self) -> IntArray:
        """Return the tail of each edge."""
        return self.vertex[0::2]

    @property
    def head(self) -> IntArray:
        """Return the head of each edge."""
        return self.vertex[1::2]

    @property
    def original_darts(self) -> IntArray:
        """Return the caller's number of each dart."""
        edges = np.arange(self.m) if self.origin.edges is None else self.origin.edges
        return darts_of(edges)

    @cached_property
    def degree(self) -> IntArray:
        """Return the number of darts at each vertex; a loop has two."""
        return ints(np.bincount(self.vertex, minlength=self.n))

    @cached_property
    def is_simple(self) -> bool:
        """Return whether there is no loop, no parallel edge and no 2-cycle."""
        low, high = np.minimum(self.tail, self.head), np.maximum(self.tail, self.head)
        pairs = np.sort(low * self.n + high)
        return not ((low == high).any() or (pairs[1:] == pairs[:-1]).any())


def says_undirected(graph: igraph.Graph) -> bool:
    """Return whether `read_graph` has marked the graph's directions as meaningless."""
    return "undirected" in graph.attributes() and graph["undirected"] is True


def has_directions(graph: igraph.Graph) -> bool:
    """Return whether the graph is directed, and its directions mean something."""
    return graph.is_directed() and not says_undirected(graph)


def with_source(graph: Digraph, heads: IntArray) -> Digraph:
    """Add a last vertex with an edge to each of these, so that one traversal starts at them all."""
    spokes = interleaved(np.full_like(heads, graph.n), heads)
    return Digraph(graph.n + 1, np.append(graph.vertex, spokes))


def component_of(graph: Digraph) -> IntArray:
    """Return the number of each vertex's weakly connected component."""
    return ints(graph.to_igraph().connected_components(mode="weak").membership)


def components(graph: Digraph, component: IntArray | None = None) -> list[Digraph]:
    """Return the components that have an edge. Each keeps the order of its vertices and edges.

    Their ``origin`` tells which vertices and edges of ``graph`` they hold. ``component`` may
    number them otherwise, to join some.
    """
    component = component_of(graph) if component is None else component
    vertices = np.argsort(component, kind="stable")
    edges = np.argsort(component[graph.tail], kind="stable")
    vertex_start = offsets(np.bincount(component))
    edge_start = offsets(np.bincount(component[graph.tail], minlength=len(vertex_start) - 1))
    local = inverse(vertices) - vertex_start[component]
    darts = local[graph.vertex[darts_of(edges)]]
    spans = zip(pairwise(vertex_start.tolist()), pairwise(edge_start.tolist()), strict=True)
    return [
        Digraph(
            end - first,
            darts[2 * first_edge : 2 * edge_end],
            origin=Origin(vertices[first:end], edges[first_edge:edge_end], graph.origin.names),
        )
        for (first, end), (first_edge, edge_end) in spans
        if edge_end > first_edge
    ]
