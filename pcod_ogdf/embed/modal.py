"""Finding a 2-modal or 4-modal embedding, with crossings where there is none."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model.arrays import IntArray, inverse
from ..model.deadline import NEVER, Deadline
from ..model.digraph import Digraph
from ..model.errors import BudgetError, PCODError
from ..model.plane import PlaneDigraph
from .kuratowski import not_planar_error, not_two_modal_error
from .limits import require_crossings
from .modal_blocks import route_blocks
from .modal_rotations import may_alternate, random_rotation, with_two_cycles
from .modal_routing import Routing
from .modal_words import Budget
from .multi_edges import Thinned, thinned
from .planarization import Planarizer

__all__ = ["embed_modal", "other_embeddings", "two_modal_embedding"]

SEARCH_STEPS = 2_000_000
STEPS_PER_EDGE = 100
_ATTEMPTS = 200
_PATIENCE = 12  # attempts in a row that bring no new embedding


def two_modal_embedding(graph: Digraph, seed: int = 0) -> PlaneDigraph | None:
    """A 2-modal embedding of a connected digraph with an edge, or None if it has none.

    There is one exactly if the graph stays planar when each vertex is split into an in-half and an
    out-half joined by an edge. The largest face is outside.

    >>> bowtie = Digraph(5, np.array([0, 1, 1, 2, 2, 0, 0, 3, 3, 4, 4, 0]))
    >>> int(two_modal_embedding(bowtie).modality.max())
    2
    """
    thin = thinned(graph, directed=True)
    following = random_rotation(thin.core, np.random.default_rng(seed), two_modal=True)
    return None if following is None else _plane(thin, Routing(following))


def embed_modal(
    graph: Digraph,
    most: int = 4,
    *,
    allow_crossings: bool = True,
    seed: int = 0,
    deadline: Deadline = NEVER,
) -> PlaneDigraph:
    """An embedding of a connected digraph with an edge, of modality at most ``most``: 2 or 4.

    A plane digraph has a PCOD exactly if it is 4-modal (Section 1 of the paper). The result is
    2-modal if that is possible without crossings, and has its largest face outside. If no embedding
    is found, it is a `Planarization`, or `TooLargeError` is raised. Without ``allow_crossings``
    the error is `NotPlanarError`, `NotModalError` if there is proof that no embedding exists, or
    `BudgetError`.

    >>> k5 = Digraph(5, np.array([v for b in range(5) for a in range(b) for v in (a, b)]))
    >>> embed_modal(k5).crossings
    1
    """
    if most not in (2, 4):
        raise PCODError(f"most must be 2 or 4, not {most!r}")
    thin = thinned(graph, directed=True)
    random = np.random.default_rng(seed)
    following, is_planar = _first_attempt(thin.core, most, random, deadline)
    if following is not None:
        return _plane(thin, Routing(following))
    if allow_crossings:
        planarizer = Planarizer(thin, random, deadline)
    elif not is_planar:
        raise not_planar_error(graph)
    elif most == 2:
        raise not_two_modal_error(graph)
    else:
        planarizer = None
    core = replace(thin.core, origin=graph.origin)
    budget = Budget(SEARCH_STEPS + STEPS_PER_EDGE * core.m, deadline)
    return _plane(thin, route_blocks(core, most, random, budget, planarizer))


def other_embeddings(graph: Digraph, most: int, seed: int = 0) -> Iterator[PlaneDigraph]:
    """Further ``most``-modal embeddings without crossings, each with its largest face outside.

    They are drawn at random until no new ones turn up. None is the mirror image of another.

    >>> star = Digraph(5, np.array([0, 1, 0, 2, 0, 3, 0, 4]))
    >>> len(list(other_embeddings(star, 4)))
    3
    """
    thin = thinned(graph, directed=True)
    core, simple = thin.core, thinned(thin.core, directed=False)
    random = np.random.default_rng([seed, 1])
    is_unique = core.degree.max() <= 2 or core.m == simple.core.m == 3 * core.n - 6
    seen: set[bytes] = set()
    misses = 0
    for attempt in range(1 if is_unique else _ATTEMPTS):
        if most == 2 or attempt % 2:
            share = 1 if most == 2 else 2 * random.random()
            following = random_rotation(core, random, random.random(core.n) < share)
        else:
            following = _turn_two_cycles(simple, random_rotation(simple.core, random), [most], random, NEVER)
        misses += 1
        if following is not None and following.tobytes() not in seen:
            seen.update((following.tobytes(), inverse(following).tobytes()))
            plane = _plane(thin, Routing(following))
            if plane.modality.max() <= most:
                misses = 0
                yield plane
        if misses == _PATIENCE:
            return


def _first_attempt(
    core: Digraph, most: int, random: np.random.Generator, deadline: Deadline
) -> tuple[IntArray | None, bool]:
    """A rotation if one is found with little effort, and whether the graph is planar."""
    following = random_rotation(core, random, two_modal=True)
    if following is not None:
        return following, True
    simple = thinned(core, directed=False)
    planar = random_rotation(simple.core, random)
    return _turn_two_cycles(simple, planar, [4] if most == 4 else [], random, deadline), planar is not None


def _turn_two_cycles(simple, planar, limits, random, deadline):
    for most in limits if planar is not None else ():
        try:
            return with_two_cycles(simple, planar, most, random, Budget(STEPS_PER_EDGE * simple.core.m, deadline))
        except BudgetError:
            return None


def _plane(thin: Thinned, routing: Routing) -> PlaneDigraph:
    plane = routing.restored(thin).plane(thin.graph)
    return plane.with_outer_dart(plane.face_darts(int(plane.face_size.argmax()))[0])
