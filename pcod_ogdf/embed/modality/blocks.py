"""A 4-modal embedding, block by block.

At a cut vertex only one block may be 4-modal (see gluing.py). Going from the leaves of the
block tree to its root, a block takes that right at its upper cut vertex only if it has to. This
loses no solution.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...model.arrays import IntArray, close_cycles, interleaved, ints, offsets
from ...model.digraph import Digraph, darts_of
from ...model.errors import NotModalError
from ...model.plane import PlaneDigraph
from ...native.algorithms import block_of
from .gluing import glued
from .rotations import random_rotation
from .search import BlockSearch
from .words import Budget, Impossible


@dataclass(frozen=True, eq=False)
class _Block:
    """A biconnected component, and the numbers of its vertices and edges in the whole graph."""

    graph: Digraph
    vertices: IntArray
    edges: IntArray
    top: int | None  # its cut vertex towards the root, as the block numbers it


def rotation_by_blocks(graph: Digraph, random: np.random.Generator, budget: Budget) -> IntArray:
    """Return a 4-modal rotation of a connected planar graph without loops.

    Raises `NotModalError` if there is none, or `BudgetError`.
    """
    block = block_of(graph)
    # Each block gets a copy of each of its vertices, and `copy` has that of each dart.
    copies, copy, degree = np.unique(
        block.repeat(2) * graph.n + graph.vertex, return_inverse=True, return_counts=True
    )
    # Any rotation will do for bridges and cycles.
    following = close_cycles(np.argsort(copy, kind="stable"), offsets(degree))
    allowed = np.full(graph.n, 4)
    for part in _branching_blocks(graph, block, copies, copy):
        try:
            in_block = _rotation(part, allowed[part.vertices], random, budget)
        except Impossible as error:
            raise _not_modal_error(graph, part, error.vertex) from None
        darts = darts_of(part.edges)
        following[darts] = darts[in_block]
        at_top = np.flatnonzero(part.graph.vertex == part.top)
        if ((at_top ^ in_block[at_top]) % 2).sum() > 2:
            allowed[part.vertices[part.top]] = 2

    apart = PlaneDigraph(len(copies), copy, following, 0)
    return glued(graph.vertex, following, apart.face_size[apart.face], 4)


def _rotation(
    part: _Block, allowed: IntArray, random: np.random.Generator, budget: Budget
) -> IntArray:
    """Return a rotation of a block within the ``allowed`` modalities, or raise `Impossible`.

    It is 2-modal at the top if it can be.
    """
    following = random_rotation(part.graph, random, two_modal=True)
    if following is not None:
        return following
    budget.spend(part.graph.m)
    search = BlockSearch(part.graph, budget)
    if part.top is not None and allowed[part.top] == 4:
        modest = allowed.tolist()
        modest[part.top] = 2
        try:
            return search.rotation(modest)
        except Impossible:
            pass
    return search.rotation(allowed.tolist())


def _branching_blocks(
    graph: Digraph, block: IntArray, copies: IntArray, copy: IntArray
) -> Iterator[_Block]:
    """Yield the blocks with more edges than vertices, each before the one above it."""
    owner, vertex = np.divmod(copies, graph.n)
    vertex_start, edge_start = offsets(np.bincount(owner)), offsets(np.bincount(block))
    by_block = np.argsort(block, kind="stable")
    root = int(np.diff(edge_start).argmax())
    joins = interleaved(vertex, graph.n + owner)
    tree = Digraph(graph.n + len(edge_start) - 1, joins).to_igraph(directed=False)
    visited, _, parent = tree.bfs(graph.n + root)
    upward = ints(visited[::-1]) - graph.n
    upward = upward[upward >= 0]
    is_branching = np.diff(edge_start) > np.diff(vertex_start)
    for b in upward[is_branching[upward]].tolist():
        vertices = vertex[vertex_start[b] : vertex_start[b + 1]]
        edges = by_block[edge_start[b] : edge_start[b + 1]]
        darts = copy[darts_of(edges)] - vertex_start[b]
        top = None if b == root else int(np.searchsorted(vertices, parent[graph.n + b]))
        yield _Block(Digraph(len(vertices), darts), vertices, edges, top)


def _not_modal_error(graph: Digraph, part: _Block, at: int) -> NotModalError:
    """Return the error for a search that has failed at the block's vertex ``at``."""
    origin, v = graph.origin, int(part.vertices[at])
    return NotModalError(
        "the graph is planar but has no 4-modal embedding: in each of its embeddings, incoming and "
        "outgoing edges alternate six times or more around some vertex. The search for one came to "
        f"an end at vertex {origin.name(v)}. Pass allow_crossings=True, with the method auto, "
        "to draw it with crossings.",
        vertex=origin.vertex(v),
    )
