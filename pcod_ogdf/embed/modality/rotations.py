"""The cheap attempts at a modal embedding: one planarity test each."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from ...deadline import NEVER, Deadline
from ...model.arrays import BoolArray, IntArray, cycles, ints, inverse
from ...model.digraph import Digraph, darts_of
from ...model.errors import BudgetError
from ...native.planarity import planar_rotation
from ..multi_edges import Thinned, halved, may_alternate
from .choice import choose_options
from .words import EDGE, STEPS_PER_EDGE, TWO_CYCLE, Budget, Impossible


def any_rotation(graph: Digraph) -> IntArray:
    """Return a planar rotation of a graph that is known to have one."""
    following = planar_rotation(graph)
    if following is None:
        raise ValueError("the graph is not planar")
    return following


def random_rotation(
    graph: Digraph, random: np.random.Generator, two_modal: BoolArray | bool = False
) -> IntArray | None:
    """Return a random planar rotation in which these vertices are 2-modal, if there is one."""
    if graph.m == 0:
        return graph.vertex
    larger = halved(graph, may_alternate(graph) & two_modal)
    # The planarity test is deterministic, so it gets the edges and vertices in a random order.
    dart = darts_of(random.permutation(larger.m))
    shuffled = planar_rotation(Digraph(larger.n, random.permutation(larger.n)[larger.vertex[dart]]))
    if shuffled is None:
        return None
    following = dart[shuffled[inverse(dart)]]
    # Where a rotation meets the edge between two halves, it goes on around the other half.
    result = following[: 2 * graph.m]
    link = result >= 2 * graph.m
    result[link] = following[result[link] ^ 1]
    return result


def with_two_cycles(
    simple: Thinned,
    following: IntArray,
    most: int,
    random: np.random.Generator,
    deadline: Deadline = NEVER,
) -> IntArray | None:
    """Turn each 2-cycle so that this rotation of the simple graph becomes ``most``-modal.

    ``simple.graph`` has no loops and no parallel edges. Returns its rotation, or None.
    """
    core = simple.core
    # However they turn, each 2-cycle adds one change of direction at either end.
    is_change = (following ^ np.arange(len(following))) % 2 == 1
    is_two_cycle = np.bincount(simple.group) > 1
    in_two_cycle = is_two_cycle.repeat(2)
    changes = core.vertex[is_change & ~in_two_cycle & ~in_two_cycle[following]]
    least = np.bincount(np.concatenate((changes, core.vertex[in_two_cycle])))
    if least.max(initial=0) > most:
        return None
    if core.m == simple.graph.m:
        return following
    order, start = cycles(following)
    darts = order.tolist()
    rotation = [darts[a:b] for a, b in pairwise(start.tolist())]
    # Each 2-cycle prefers one of its two options at random.
    kinds = EDGE, TWO_CYCLE, TWO_CYCLE[::-1]
    kind = np.where(is_two_cycle, random.integers(1, 3, core.m), 0)
    budget = Budget(STEPS_PER_EDGE * core.m, deadline)
    try:
        choice = choose_options(
            rotation, [kinds[k] for k in kind.tolist()], [most] * len(rotation), budget
        )
    except (Impossible, BudgetError):
        return None
    # The edge that stands for a 2-cycle gets a rank below or above its partner's.
    rank = np.ones(simple.graph.m, dtype=np.int64)
    rank[simple.kept] = 2 * (ints(choice) ^ (kind == 2))
    return simple.restore(following, rank)
