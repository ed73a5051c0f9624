"""A good shape fast: min-cost flow and local improvement, in turns."""

from __future__ import annotations

import math

import numpy as np

from ...embed.upward.angles import large_angles
from ...model.arrays import IntArray, group_of
from ...model.deadline import NEVER, Deadline
from ...model.declaration import require_choice
from ...model.plane import PlaneDigraph
from ...model.representation import EAST, NORTH, Representation
from ...options import OBJECTIVES, STYLES
from ..headings import crossing_strand
from ..search.draft import Draft, Goal
from ..search.improvement import cooling, sweep
from .network import rebalance

__all__ = ["flow"]

# Up to so many edges: the rounds of flow and improvement, and the sweeps in each.
_EFFORT = ((2_500, 4, 20), (25_000, 2, 10), (math.inf, 1, 8))
_HOTTEST = 4.0  # bends of noise


def flow(
    plane: PlaneDigraph,
    *,
    style: str = "free",
    objective: str = "split",
    seed: int = 0,
    deadline: Deadline = NEVER,
) -> Representation:
    """A shape with nearly the fewest bends that keeps the embedding, in any of the three styles.

    >>> from pcod_ogdf.generators import loop_example
    >>> graph, embedding = loop_example()
    >>> flow(embedding.planes(graph)[0]).bends
    7
    """
    require_choice("style", style, STYLES)
    require_choice("objective", objective, OBJECTIVES)
    return best_draft(Goal(plane, style, objective), seed, deadline).representation()


def best_draft(goal: Goal, seed: int, deadline: Deadline, first: Draft | None = None) -> Draft:
    """Never worse than ``first``, if that is given."""
    random = np.random.default_rng(seed)
    rounds, sweeps = next((r, s) for most, r, s in _EFFORT if goal.plane.m <= most)
    if goal.plane.crossings:
        rounds = min(rounds, 2)  # sweeps are slower there, and later rounds gain less
    draft, drafts = first or _first_draft(goal, random, deadline), [first] if first else []
    for _ in range(rounds):
        noise = cooling(1, 0) if deadline.expired else cooling(sweeps, _HOTTEST)
        draft = sweep(draft, noise, int(random.integers(2**31)))
        # In the upward style the large angles leave a flow nothing to move.
        if goal.style != "upward" and any(draft.rank) and not deadline.expired:
            draft = sweep(rebalance(draft, deadline), cooling(2, 0), int(random.integers(2**31)))
        drafts.append(draft)
        if not any(draft.rank) or deadline.expired:
            break
    return min(drafts, key=lambda draft: draft.rank)


def _first_draft(goal: Goal, random: np.random.Generator, deadline: Deadline) -> Draft:
    """Closed faces with few bends, but no covered bends yet."""
    plane = goal.plane
    plane.require_modality(4 if goal.style == "free" else 2)
    incoming = np.arange(2 * plane.m) % 2
    # All edges leave North and arrive from the West, until `sweep` moves them.
    heading = np.where(
        plane.at_crossing, _crossing_headings(plane), np.where(incoming, EAST, NORTH)
    )
    port = heading + 2 * incoming
    angle = plane.least_angle if goal.style == "free" else (port[plane.next] - port) % 4
    draft = Draft(goal, angle, heading[1::2] - heading[0::2], np.zeros_like(angle))
    if goal.style != "upward":
        return rebalance(draft, deadline, random, bend_or_end=False)
    angle[large_angles(plane)] = 4
    return draft


def _crossing_headings(plane: PlaneDigraph) -> IntArray:
    """At each crossing, the route that is nearer to its tail runs North, as an L would."""
    if not plane.crossings:
        return np.zeros(2 * plane.m, dtype=np.int64)
    pieces, start = plane.routes
    route = group_of(start)
    progress = np.empty(plane.m)
    progress[pieces] = (np.arange(len(pieces)) - start[route] + 0.5) / np.diff(start)[route]
    strand = crossing_strand(plane)
    from_tail = plane.is_trunk & ~plane.at_crossing[0::2]
    lateness = np.repeat(np.where(from_tail, -9, progress), 2)
    key = 2 * plane.vertex + strand
    mean = np.bincount(key, lateness, 2 * plane.n) / np.maximum(
        np.bincount(key, None, 2 * plane.n), 1
    )
    return strand + (mean[0::2] <= mean[1::2])[plane.vertex]
