"""A directed multigraph as one array of darts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import igraph
import numpy as np

from .arrays import BoolArray, IntArray, ints
from .identity import with_labels


def darts_of(edges: IntArray) -> IntArray:
    """For each of these edges, its dart at the tail and then its dart at the head."""
    return (2 * edges[:, None] + np.arange(2)).reshape(-1)


def says_undirected(graph: igraph.Graph) -> bool:
    """As `read_graph` marks a file whose directions mean nothing."""
    return "undirected" in graph.attributes() and graph["undirected"] is True


@dataclass(frozen=True, eq=False)
class Origin:
    """How the caller numbers and names the parts of a component; errors speak in these terms."""

    vertices: IntArray | None = None
    edges: IntArray | None = None
    names: Sequence[object] | None = None  # indexed by the caller's vertex numbers

    def vertex(self, v: int) -> int:
        return int(v if self.vertices is None else self.vertices[v])

    def edge(self, e: int) -> int:
        return int(e if self.edges is None else self.edges[e])

    def dart(self, d: int) -> int:
        return 2 * self.edge(d // 2) + int(d) % 2

    def name(self, v: int) -> str:
        """``3``, or ``3 ('idle')`` if the vertex has a name."""
        number = self.vertex(v)
        name = None if self.names is None else self.names[number]
        return str(number) if name is None else f"{number} ({name!r})"

    def listing(self, vertices: Sequence[int], separator: str = ", ", most: int = 12) -> str:
        """The first few of these vertices, for a message."""
        shown = [self.name(v) for v in vertices[:most]]
        return separator.join([*shown, "..."] if len(vertices) > most else shown)


@dataclass(frozen=True, eq=False)
class Digraph:
    """``n`` vertices, and for each dart its ``vertex``.

    Edge ``e`` has the dart ``2e`` at its tail and ``2e + 1`` at its head, so ``d ^ 1`` is the other
    end of dart ``d`` and even darts are outgoing.
    """

    n: int
    vertex: IntArray
    origin: Origin = field(default=Origin(), kw_only=True, repr=False)

    @staticmethod
    def from_igraph(graph: igraph.Graph) -> Digraph:
        names = graph.vs["name"] if "name" in graph.vs.attributes() else None
        if names and "label" in graph.vs.attributes():
            names = with_labels(names, graph.vs["label"])
        darts = ints(graph.get_edgelist()).reshape(-1)
        return Digraph(graph.vcount(), darts, origin=Origin(names=names))

    def to_igraph(self, directed: bool = True) -> igraph.Graph:
        darts = iter(self.vertex.tolist())
        return igraph.Graph(n=self.n, edges=zip(darts, darts, strict=True), directed=directed)

    def with_edges_turned(self, turn: BoolArray) -> Digraph:
        darts = np.arange(2 * self.m) ^ np.repeat(turn, 2)
        return Digraph(self.n, self.vertex[darts], origin=self.origin)

    @property
    def m(self) -> int:
        return len(self.vertex) // 2

    @property
    def tail(self) -> IntArray:
        return self.vertex[0::2]

    @property
    def head(self) -> IntArray:
        return self.vertex[1::2]

    @property
    def original_darts(self) -> IntArray:
        """The caller's number for each dart."""
        edges = np.arange(self.m) if self.origin.edges is None else self.origin.edges
        return darts_of(edges)

    @cached_property
    def degree(self) -> IntArray:
        return ints(np.bincount(self.vertex, minlength=self.n))

    @cached_property
    def is_simple(self) -> bool:
        """Whether there is no loop, no parallel edge and no 2-cycle."""
        low, high = np.minimum(self.tail, self.head), np.maximum(self.tail, self.head)
        pairs = np.sort(low * self.n + high)
        return not ((low == high).any() or (pairs[1:] == pairs[:-1]).any())
