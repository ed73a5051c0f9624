"""The embeddings of a component among which the shape stage chooses."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

import numpy as np

from ..deadline import Deadline
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from .modality.embedding import first_embedding, further_embeddings
from .multi_edges import thinned
from .upward.angles import upward_outer_face
from .upward.search import Untangle, upward_embedding


def embeddings(
    graph: Digraph, kind: str, *, insist: bool, seed: int, deadline: Deadline, untangle: Untangle
) -> Iterator[PlaneDigraph]:
    """Yield embeddings without crossings of this ``kind``: "4-modal", "2-modal" or "upward".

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
    """Yield new rotation systems, and in between the known ones with ever smaller faces outside."""
    waiting = deque([_other_outer_faces(first)])
    for count, plane in enumerate(rotations):
        yield plane
        waiting.append(_other_outer_faces(plane))
        if count % 2:
            yield from _take_turn(waiting)
    while waiting:
        yield from _take_turn(waiting)


def _take_turn(waiting: deque[Iterator[PlaneDigraph]]) -> Iterator[PlaneDigraph]:
    """Yield the next embedding of the first source, which then queues again unless it is spent."""
    source = waiting.popleft()
    plane = next(source, None)
    if plane is not None:
        waiting.append(source)
        yield plane


def _other_outer_faces(plane: PlaneDigraph) -> Iterator[PlaneDigraph]:
    """Yield the rotation system with each other face outside, the largest first."""
    for face in np.argsort(-plane.face_size, kind="stable").tolist():
        if face != plane.outer_face:
            yield plane.with_outer_face(face)
