"""Finding a 2-modal or 4-modal embedding without crossings."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...deadline import NEVER, Deadline
from ...model.arrays import IntArray, inverse
from ...model.digraph import Digraph
from ...model.errors import BudgetError, NotModalError, PCODError
from ...model.plane import PlaneDigraph, with_largest_face_outside
from ..graph_classes import require_connected, require_edge
from ..kuratowski import not_planar_error, not_two_modal_error
from ..multi_edges import Thinned, thinned
from .blocks import rotation_by_blocks
from .rotations import random_rotation, with_two_cycles
from .words import STEPS_PER_EDGE, Budget

SEARCH_STEPS = 2_000_000  # for the hard parts of the complete search, whatever the graph's size
_ATTEMPTS = 200  # at further embeddings
_PATIENCE = 12  # attempts in a row that bring no new embedding
_PATIENT_UP_TO = 500  # edges; a larger graph with a choice rarely repeats itself


def two_modal_embedding(graph: Digraph, seed: int = 0) -> PlaneDigraph | None:
    """Return a 2-modal embedding of a connected digraph with an edge, or None if it has none.

    There is one exactly if the graph stays planar when each vertex is split into an in-half and an
    out-half joined by an edge. The largest face is outside.

    >>> bowtie = Digraph(5, np.array([0, 1, 1, 2, 2, 0, 0, 3, 3, 4, 4, 0]))
    >>> int(two_modal_embedding(bowtie).modality.max())
    2
    """
    require_edge(graph)
    thin = thinned(graph, directed=True)
    following = random_rotation(thin.core, np.random.default_rng(seed), two_modal=True)
    return None if following is None else _plane(thin, following)


def first_embedding(
    thin: Thinned, most: int, insist: bool, seed: int, deadline: Deadline
) -> PlaneDigraph | None:
    """Return a ``most``-modal embedding without crossings, with its largest face outside.

    If none is found, raise the error that says why if we ``insist``, and else return None.
    """
    graph, random = thin.graph, np.random.default_rng(seed)
    # These take about linear time, less than crossings would, so only an error can save any.
    following, is_planar = _first_attempts(thin, most, random, deadline if insist else NEVER)
    if following is not None:
        return _plane(thin, following)
    if not is_planar or most == 2:
        if insist:
            raise not_two_modal_error(graph) if is_planar else not_planar_error(graph)
        return None
    core = replace(thin.core, origin=graph.origin)
    budget = Budget(SEARCH_STEPS + STEPS_PER_EDGE * core.m, deadline)
    try:
        return _plane(thin, rotation_by_blocks(core, random, budget))
    except (NotModalError, BudgetError):
        if insist:
            raise
        return None


def other_embeddings(graph: Digraph, most: int, seed: int = 0) -> Iterator[PlaneDigraph]:
    """Yield ``most``-modal embeddings without crossings, each with its largest face outside.

    They are drawn at random until no new ones turn up. None is the mirror image of another.

    >>> star = Digraph(5, np.array([0, 1, 0, 2, 0, 3, 0, 4]))
    >>> len(list(other_embeddings(star, 4)))
    3
    """
    require_input(graph, most)
    yield from further_embeddings(thinned(graph, directed=True), most, seed)


def further_embeddings(thin: Thinned, most: int, seed: int) -> Iterator[PlaneDigraph]:
    """Yield the `other_embeddings` of a graph that is checked and thinned."""
    core, simple = thin.core, thin.simple
    random = np.random.default_rng([seed, 1])
    is_unique = core.degree.max() <= 2 or core.m == simple.core.m == 3 * core.n - 6
    seen: set[bytes] = set()
    misses = 0
    for attempt in range(1 if is_unique else _ATTEMPTS):
        if most == 2 or attempt % 2:
            # Splitting a random share of the vertices makes at least those 2-modal.
            share = 1 if most == 2 else 2 * random.random()
            following = random_rotation(core, random, two_modal=random.random(core.n) < share)
        elif (planar := random_rotation(simple.core, random)) is not None:
            following = with_two_cycles(simple, planar, most, random)
        else:
            return
        misses += 1
        if following is not None and _digest(following) not in seen:
            seen.update((_digest(following), _digest(inverse(following))))
            plane = _plane(thin, following)
            if plane.modality.max() <= most:
                misses = 0
                yield plane
        if misses * max(core.m, _PATIENT_UP_TO) >= _PATIENCE * _PATIENT_UP_TO and misses > 1:
            return


def require_input(graph: Digraph, most: int) -> None:
    """Raise `PCODError` unless the graph is connected with an edge, and ``most`` is 2 or 4."""
    if most not in (2, 4):
        raise PCODError(f"the modality must be 2 or 4, not {most!r}")
    require_connected(graph)


def _first_attempts(
    thin: Thinned, most: int, random: np.random.Generator, deadline: Deadline
) -> tuple[IntArray | None, bool]:
    """Return a rotation if one is found with little effort, and whether the graph is planar."""
    # A triangulation has one embedding, so splitting its vertices would only cost time.
    core = thin.core
    most_edges, is_triangulation = 3 * core.n - 6, False
    if core.n >= 4 and core.m >= most_edges:
        if thin.simple.core.m > most_edges:
            return None, False
        is_triangulation = thin.simple.core.m == most_edges
    following = None if is_triangulation else random_rotation(core, random, two_modal=True)
    if following is not None:
        return following, True
    simple = thin.simple
    planar = random_rotation(simple.core, random)
    if planar is None:
        return None, False
    if is_triangulation:
        following = with_two_cycles(simple, planar, 2, random, deadline)
        if following is None and most == 2 and simple.core.m < core.m:
            # That search may have given up, and only splitting the vertices is a proof.
            following = random_rotation(core, random, two_modal=True)
    if following is None and most == 4:
        following = with_two_cycles(simple, planar, 4, random, deadline)
    return following, True


def _digest(following: IntArray) -> bytes:
    """Return a short key by which a rotation is recognised."""
    return hashlib.blake2b(following.tobytes(), digest_size=16).digest()


def _plane(thin: Thinned, following: IntArray) -> PlaneDigraph:
    """Return the whole graph's embedding for a rotation of its core, its largest face outside."""
    graph = thin.graph
    plane = PlaneDigraph(graph.n, graph.vertex, thin.restore(following), 0, origin=graph.origin)
    return with_largest_face_outside(plane)
