"""The embeddings of a component among which the shape stage chooses."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from .modality.embedding import first_embedding, further_embeddings
from .multi_edges import thinned
from .upward.angles import upward_outer_face
from .upward.search import Untangle, upward_embedding


def embeddings(
    graph: Digraph, kind: str, *, insist: bool, seed: int, deadline: Deadline, untangle: Untangle
) -> Iterator[PlaneDigraph]:
    """Embeddings without crossings of this ``kind``: "4-modal", "2-modal" or "upward". It is lazy.

    If we ``insist``, there is at least one, or else an error says why not.
    """
    most = 4 if kind == "4-modal" else 2
    thin = thinned(graph, directed=True)
    if kind == "upward":
        first = upward_embedding(graph, insist, seed, deadline, untangle)
    else:
        first = first_embedding(thin, most, insist, seed, deadline)
    if first is None:
        return
    yield first
    rotations = further_embeddings(thin, most, seed)
    if kind == "upward":
        yield from filter(None, map(upward_outer_face, rotations))
    else:
        yield from _with_outer_faces(first, rotations)


def _with_outer_faces(
    first: PlaneDigraph, rotations: Iterator[PlaneDigraph]
) -> Iterator[PlaneDigraph]:
    """New rotation systems, and in between the known ones with ever smaller faces outside."""
    waiting = [_other_outer_faces(first)]
    for count, plane in enumerate(rotations):
        yield plane
        waiting.append(_other_outer_faces(plane))
        if count % 2:
            yield from _one_of(waiting)
    while waiting:
        yield from _one_of(waiting)


def _one_of(waiting: list[Iterator[PlaneDigraph]]) -> Iterator[PlaneDigraph]:
    source = waiting.pop(0)
    for plane in source:
        waiting.append(source)
        yield plane
        return


def _other_outer_faces(plane: PlaneDigraph) -> Iterator[PlaneDigraph]:
    for face in np.argsort(-plane.face_size, kind="stable").tolist():
        if face != plane.outer_face:
            yield plane.with_outer_face(face)
