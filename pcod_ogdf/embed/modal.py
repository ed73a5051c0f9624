"""Finding a 2-modal or 4-modal embedding."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..model.arrays import BoolArray, IntArray, close_cycles, cycles, inverse, offsets
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.errors import BudgetError
from ..model.plane import PlaneDigraph
from ..native.planarity import planar_rotation
from .kuratowski import not_planar_error
from .multi_edges import thinned

__all__ = ["embed_modal", "other_embeddings", "two_modal_embedding"]


def two_modal_embedding(graph: Digraph, seed: int = 0) -> PlaneDigraph | None:
    thin = thinned(graph, directed=True)
    following = _split_rotation(thin.core, np.ones(graph.n, bool), np.random.default_rng(seed))
    return None if following is None else _plane(graph, thin.restore(following))


def embed_modal(
    graph: Digraph, most: int, *, allow_crossings: bool, seed: int, deadline: Deadline
) -> PlaneDigraph:
    plane = two_modal_embedding(graph, seed) or next(other_embeddings(graph, most, seed), None)
    if plane is not None:
        return plane
    if planar_rotation(graph) is None:
        raise not_planar_error(graph)
    raise BudgetError("no embedding was found")


def other_embeddings(graph: Digraph, most: int, seed: int) -> Iterator[PlaneDigraph]:
    thin = thinned(graph, directed=True)
    random = np.random.default_rng(seed)
    for _ in range(64):
        split = random.random(graph.n) < (1 if most == 2 else random.random() * 2 - 0.5)
        following = _split_rotation(thin.core, split, random)
        if following is not None:
            plane = _plane(graph, thin.restore(following))
            if plane.modality.max() <= most:
                yield plane


def _plane(graph: Digraph, following: IntArray) -> PlaneDigraph:
    plane = PlaneDigraph(graph.n, graph.vertex, following, 0, origin=graph.origin)
    return plane.with_outer_dart(plane.face_darts(int(plane.face_size.argmax()))[0])


def _split_rotation(
    graph: Digraph, split: BoolArray, random: np.random.Generator
) -> IntArray | None:
    if graph.m == 0:
        return graph.vertex
    halved = np.flatnonzero(split)
    in_half = np.arange(graph.n)
    in_half[halved] = graph.n + np.arange(len(halved))
    ends = np.stack(
        (np.append(graph.tail, halved), np.append(in_half[graph.head], in_half[halved])), axis=1
    )
    edges = random.permutation(len(ends))
    n = graph.n + len(halved)
    shuffled = planar_rotation(Digraph(n, random.permutation(n)[ends[edges]].reshape(-1)))
    if shuffled is None:
        return None
    dart = (2 * edges[:, None] + (0, 1)).reshape(-1)
    following = dart[shuffled[inverse(dart)]]
    result = following[: 2 * graph.m]
    for _ in range(2):
        link = result >= 2 * graph.m
        result[link] = following[result[link] ^ 1]
    return result
